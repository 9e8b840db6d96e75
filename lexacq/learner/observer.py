"""Turns tagged documents into observations."""

from collections.abc import Callable, Iterator
from itertools import groupby

import numpy as np

from lexacq.arabic.entries import NEWS
from lexacq.arabic.readings import TOKENIZER, Reading
from lexacq.learner.glued_words import GlueFinder
from lexacq.learner.hidden_word import HiddenWordModel
from lexacq.learner.names.observing import NameObserver
from lexacq.learner.notes import Notes, Scene, between
from lexacq.learner.observations import Observed
from lexacq.learner.terms.observing import TermObserver
from lexacq.learner.words.observing import WordObserver
from lexacq.tagging.batch import Batch
from lexacq.tagging.reading_table import PerReading
from lexacq.tagging.tagger import HIDDEN_WORD_FILE, Tagger, paused_collector, weights_file

_ARABIC, _UNKNOWN, _APPROVED = 1, 2, 4
_FLAG_BITS = 3


class Observer:
    def __init__(self, tagger: Tagger) -> None:
        self.tagger = tagger
        self.facts = PerReading(_facts)
        self.terms = TermObserver(tagger.grammar)
        self.glue = GlueFinder(tagger.analysis.analyser, tagger.grammar.lists.name_links)
        self.contexts = None
        if not tagger.rules_only:
            self.contexts = HiddenWordModel.load(weights_file(HIDDEN_WORD_FILE, tagger.weights), tagger.vectors)
        self.words, self.names = WordObserver(tagger), NameObserver(tagger)

    def observe(self, texts: list[str], also: Callable[[Batch], None] | None = None) -> list[Observed]:
        """`also` sees every tagged batch, for a caller that needs more of the same pass."""
        notes = [Notes() for _ in texts]
        with paused_collector():
            for batch in self.tagger.batches(texts):
                reader = _BatchReader(self, batch)
                for document, first, end in _documents(batch):
                    reader.read(notes[document], first, end)
                if also:
                    also(batch)
        return [own.observed() for own in notes]


class _BatchReader:
    def __init__(self, observer: Observer, batch: Batch) -> None:
        self._observer, self._batch = observer, batch
        facts = batch.values(observer.facts)
        self._flags, self._ids = facts & (1 << _FLAG_BITS) - 1, facts >> _FLAG_BITS
        self._scene = Scene(batch, observer.contexts)
        self._words = observer.words.reader(self._scene, self._flags & _APPROVED > 0)
        self._names = observer.names.reader(self._scene)
        self._terms = observer.terms.reader(self._scene)

    def read(self, notes: Notes, first: int, end: int) -> None:
        batch, flags, ids = self._batch, self._flags[first:end], self._ids
        notes.tokens += int(np.count_nonzero(flags & _ARABIC))
        notes.unknown += int(np.count_nonzero(flags & _UNKNOWN))
        notes.usage.update(ids[first:end].tolist())
        notes.usage.update([match.entry.id for match in between(batch.idioms, first, end)])
        notes.usage.update(
            [m.entry.id for m in between(batch.mentions, first, end) if m.entry and m.entry.id != ids[m.first]]
        )
        del notes.usage[0]
        glued = self._observer.glue.glued(batch.options[first:end])
        self._words.read(notes, first, end, glued)
        self._names.read(notes, first, end, glued)
        self._terms.read(notes, first, end)


def _facts(reading: Reading, _: str) -> int:
    """The id of a reading's entry, above its flags."""
    if reading.step == TOKENIZER:
        return 0
    entry = reading.entry
    if entry.status == "guess":
        return _ARABIC | _UNKNOWN
    # A learned word that a person approved leaves no doubt, but goes on gathering evidence.
    approved = entry.status == "approved" and entry.source == NEWS and entry.pos != "PROPN"
    return entry.id << _FLAG_BITS | _ARABIC | _APPROVED * approved


def _documents(batch: Batch) -> Iterator[tuple[int, int, int]]:
    """Each document's number, first token and end."""
    sentence = 0
    for document, group in groupby(batch.documents):
        count = len(list(group))
        yield document, batch.bounds[sentence], batch.bounds[sentence + count]
        sentence += count
