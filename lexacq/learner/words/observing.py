"""Notes what a document shows of words that the lexicon may lack."""

from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from lexacq.arabic.entries import NEWS
from lexacq.arabic.morphology.token_analyser import DOUBTFUL, FAR_FETCHED
from lexacq.arabic.readings import TokenReadings
from lexacq.learner.notes import Notes, Scene
from lexacq.learner.observations import VOTE, WORD
from lexacq.learner.words import forms as word_forms
from lexacq.tagging.tagger import Tagger

#: No word of fewer letters is worth learning; such tokens are abbreviations and pieces of foreign names.
SHORTEST_WORD = 3
#: A rare form of a lemma this common (8,000 uses in a billion words) is just that, and no sign of a new word.
COMMON_LEMMA = 9.0


class WordObserver:
    def __init__(self, tagger: Tagger) -> None:
        self.tagger = tagger
        self._described: dict[str, tuple[str, str]] = {}

    def reader(self, scene: Scene, approved: NDArray[np.bool_]) -> "_Reader":
        return _Reader(self, scene, np.fromiter(map(attrgetter("is_open"), scene.batch.options), bool) | approved)

    def describe(self, token: str, options: TokenReadings) -> tuple[str, str]:
        """The links and detail of a token's bare spelling, so that they do not depend on which token came first."""
        if options.spelling not in self._described:
            if len(self._described) > 100_000:
                self._described = {}
            reader, readings = self.tagger.analysis.analyser, options.readings
            if token != options.spelling or readings[-1].pos == "PROPN" or not options.is_open:
                findings = reader.read(options.spelling, doubtful=True)
                readings = findings.known + findings.guesses
            if any(r.cost <= DOUBTFUL and not r.is_guess and r.entry.source != NEWS for r in readings):
                readings = []  # only its vowels were odd
            self._described[options.spelling] = word_forms.describe(readings, reader.guesser)
        return self._described[options.spelling]


class _Reader:
    def __init__(self, observer: WordObserver, scene: Scene, doubtful: NDArray[np.bool_]) -> None:
        self._observer, self._scene, self._doubtful = observer, scene, doubtful

    def read(self, notes: Notes, first: int, end: int, glued: set[str]) -> None:
        batch = self._scene.batch
        for at in (first + np.flatnonzero(self._doubtful[first:end])).tolist():
            options = batch.options[at]
            best = options.best
            explained = best.entry.commonness >= COMMON_LEMMA and not best.fault and best.cost <= FAR_FETCHED
            if len(options.spelling) >= SHORTEST_WORD and not explained and options.spelling not in glued:
                links, detail = self._observer.describe(batch.tokens[at], options)
                if links:
                    votes = (
                        {word_forms.AS_NAME: VOTE}
                        if self._scene.in_name[at]
                        else word_forms.votes(options, batch.odds(at))
                    )
                    notes.add(WORD, options.spelling, links, detail, votes, self._scene.place(at, at + 1))
