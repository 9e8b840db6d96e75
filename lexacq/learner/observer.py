"""Turns tagged documents into observations."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import groupby

import numpy as np

from lexacq.batch import Batch
from lexacq.entries import NEWS
from lexacq.learner import name_forms, word_forms
from lexacq.learner.observations import ATTRIBUTE, NAME, TERM, WORD, Observed, Sighting
from lexacq.memo import PerReading
from lexacq.models.arrays import code
from lexacq.names.attributes import AttributeReader
from lexacq.names.mentions import Mention
from lexacq.readings import TOKENIZER, Reading
from lexacq.script.letters import ARTICLE, key, name_key, unvowelled
from lexacq.tagging.tagger import Tagger, paused_collector

#: The words on either side of a use that make its context.
CONTEXT = 3
#: No word of fewer letters is worth learning; such tokens are abbreviations and pieces of foreign names.
SHORTEST_WORD = 3

_ARABIC, _UNKNOWN, _TERM_HEAD, _TERM_TAIL = 1, 2, 4, 8


class _Notes:
    """One document's sightings, while it is read."""

    def __init__(self) -> None:
        self.sightings: dict[tuple[str, str], Sighting] = {}
        self.usage: Counter[int] = Counter()
        self.tokens = self.unknown = 0

    def add(self, sighting: Sighting) -> None:
        identity = sighting[:2]
        earlier = self.sightings.get(identity)
        if earlier:
            votes = dict(earlier.votes)
            for name, count in sighting.votes.items():
                votes[name] = votes.get(name, 0) + count
            kept = (
                sighting
                if sighting.context and (not earlier.context or sighting.context < earlier.context)
                else earlier
            )
            links = max(earlier.links, sighting.links, key=len)
            sighting = Sighting(
                *identity, links, max(earlier.detail, sighting.detail), votes, earlier.uses + sighting.uses, *kept[6:]
            )
        self.sightings[identity] = sighting


class Observer:
    def __init__(self, tagger: Tagger) -> None:
        self._tagger = tagger
        self._facts = PerReading(_facts)
        self._described: dict[str, tuple[str, str]] = {}

    def observe(self, texts: list[str], also: Callable[[Batch], None] | None = None) -> list[Observed]:
        """`also` sees every tagged batch, for a caller that needs more of the same pass."""
        notes = [_Notes() for _ in texts]
        with paused_collector():
            for batch in self._tagger.batches(texts):
                self._read(batch, notes)
                if also:
                    also(batch)
        return [
            Observed(
                sorted(n.sightings.values(), key=lambda s: s[:2]), dict(sorted(n.usage.items())), n.tokens, n.unknown
            )
            for n in notes
        ]

    def _read(self, batch: Batch, notes: list[_Notes]) -> None:
        facts = batch.values(self._facts)
        flags, ids = facts & 15, facts >> 4
        starts = [start for segment in batch.segments for start in segment.starts]
        reader = AttributeReader(self._tagger.grammar, self._tagger.snapshot, batch)
        in_name = np.zeros(len(flags), bool)
        for mention in batch.witnessed:
            in_name[mention.first : mention.end] = True
        for match in batch.idioms:
            flags[match.first : match.last + 1] &= ~(_TERM_HEAD | _TERM_TAIL)
        flags[batch.bounds[:-1]] &= ~_TERM_TAIL
        doubtful = np.array([options.is_open for options in batch.options]) | np.isin(ids, self._approved(batch, ids))

        def sighting(
            kind: str,
            form: str,
            links: str,
            detail: str,
            votes: dict[str, int],
            first: int,
            end: int,
            witness: bool = True,
            uses: int = 1,
        ) -> Sighting:
            opening, closing = batch.sentence_starts[first], batch.sentence_ends[first]
            around = (
                batch.options[max(opening, first - CONTEXT) : first] + batch.options[end : min(closing, end + CONTEXT)]
            )
            context = code(key(" ".join([options.spelling for options in around]))) | 1 if witness else 0
            span = (starts[first], starts[end - 1] + len(batch.tokens[end - 1]))
            return Sighting(
                kind,
                form,
                links,
                detail,
                votes,
                uses,
                context,
                *span,
                starts[opening],
                starts[closing - 1] + len(batch.tokens[closing - 1]),
            )

        witnessed, mentions, idioms = (_by_first(items) for items in (batch.witnessed, batch.mentions, batch.idioms))
        for document, first, end in _documents(batch):
            own = notes[document]
            own.tokens += int((flags[first:end] & _ARABIC > 0).sum())
            own.unknown += int((flags[first:end] & _UNKNOWN > 0).sum())
            own.usage.update(number for number in ids[first:end].tolist() if number)
            own.usage.update(match.entry.id for match in idioms(first, end) if match.entry.id)
            own.usage.update(
                m.entry.id for m in mentions(first, end) if m.entry and m.entry.id and m.entry.id != ids[m.first]
            )
            for at in (first + np.flatnonzero(doubtful[first:end])).tolist():
                options = batch.options[at]
                if len(options.spelling) >= SHORTEST_WORD:
                    links, detail = self._describe(batch, at)
                    if links:
                        own.add(
                            sighting(
                                WORD,
                                options.spelling,
                                links,
                                detail,
                                word_forms.votes(options, batch.odds(at), bool(in_name[at])),
                                at,
                                at + 1,
                            )
                        )
            texts = {id(mention): reader.text(mention) for mention in witnessed(first, end)}
            full_names = name_forms.full_names([texts[id(m)] for m in witnessed(first, end) if m.name_class == "PER"])
            for mention in witnessed(first, end):
                if name_forms.is_plausible(text := texts[id(mention)]):
                    span = reader.entry_span(mention)
                    links, detail, votes = name_forms.describe(text, mention, span, batch, full_names)
                    own.add(sighting(NAME, text, links, detail, votes, span.first, span.end))
                    for name, value in reader.read(mention):
                        own.add(
                            sighting(
                                ATTRIBUTE,
                                "\t".join((text, mention.name_class, name, value)),
                                name_forms.link(text),
                                "",
                                {},
                                span.first,
                                span.end,
                            )
                        )
            for mention in mentions(first, end):
                if (
                    id(mention) not in texts
                    and not in_name[mention.first : mention.end].all()
                    and _is_recurrence(mention)
                ):
                    text = reader.text(mention)
                    own.add(
                        sighting(NAME, text, name_forms.link(text), "", {}, mention.first, mention.end, witness=False)
                    )
            pairs = (
                (flags[first : end - 1] & _TERM_HEAD > 0)
                & (flags[first + 1 : end] & _TERM_TAIL > 0)
                & ~in_name[first : end - 1]
                & ~in_name[first + 1 : end]
            )
            for at, uses in _recurring(first + np.flatnonzero(pairs), ids):
                form, links, detail = _term(batch.readings[at], batch.readings[at + 1])
                own.add(sighting(TERM, form, links, detail, {}, at, at + 2, uses=uses))

    def _approved(self, batch: Batch, ids: np.ndarray) -> list[int]:  # type: ignore[type-arg]
        """Learned words that a person approved go on gathering evidence, though they leave no doubt."""
        numbers, places = np.unique(ids, return_index=True)
        entries = [batch.readings[at].entry for at in places.tolist()]
        return [
            number
            for number, entry in zip(numbers.tolist(), entries, strict=True)
            if entry.source == NEWS and entry.status == "approved" and entry.pos != "PROPN"
        ]

    def _describe(self, batch: Batch, at: int) -> tuple[str, str]:
        token = batch.tokens[at]
        if token not in self._described:
            if len(self._described) > 100_000:
                self._described = {}
            analysis, options = self._tagger.analysis, batch.options[at]
            # The bare spelling's readings, so that the record does not depend on which token came first.
            if token != options.spelling or options.readings[-1].pos == "PROPN" or not options.is_open:
                _, known, guesses, _ = analysis.reader.read(options.spelling, doubtful=True)
                options = options._replace(readings=known + guesses)
            self._described[token] = word_forms.describe(options, analysis.reader.guesser)
        return self._described[token]


def _facts(reading: Reading, _: str) -> int:
    """The id of a reading's entry, above four flags."""
    if reading.step == TOKENIZER:
        return 0
    split, entry = reading.split, reading.entry
    plain = entry.source != "rules" and not split.after and not reading.is_guess and not reading.fault.startswith("run")
    head = plain and reading.pos == "NOUN" and not entry.governs
    tail = (
        plain
        and not split.before
        and (reading.pos == "ADJ" or (reading.pos == "NOUN" and split.host.startswith(ARTICLE)))
    )
    return entry.id << 4 | _ARABIC | _UNKNOWN * reading.is_guess | _TERM_HEAD * head | _TERM_TAIL * tail


def _is_recurrence(mention: Mention) -> bool:
    return mention.entry is None or mention.entry.status != "seed"


def _documents(batch: Batch) -> Iterator[tuple[int, int, int]]:
    """Each document's number, first token and end."""
    sentence = 0
    for document, group in groupby(batch.documents):
        count = len(list(group))
        yield document, batch.bounds[sentence], batch.bounds[sentence + count]
        sentence += count


def _by_first(items):  # type: ignore[no-untyped-def]
    firsts = np.array([item.first for item in items], np.intp)
    return lambda first, end: items[np.searchsorted(firsts, first) : np.searchsorted(firsts, end)]


def _recurring(places: np.ndarray, ids: np.ndarray) -> Iterator[tuple[int, int]]:  # type: ignore[type-arg]
    """A term is what an article is about, so the article repeats it. Gives the first use and the count of each."""
    _, firsts, counts = np.unique(ids[places] << 32 | ids[places + 1], return_index=True, return_counts=True)
    return zip(places[firsts[counts > 1]].tolist(), counts[counts > 1].tolist(), strict=True)


def _term(head: Reading, tail: Reading) -> tuple[str, str, str]:
    """A term's form without the article where it takes none, its link, and its rule with the lemmas' commonness."""
    words = [
        head.split.host.removeprefix(ARTICLE) if head.ending and head.ending.prefix else head.split.host,
        tail.split.host,
    ]
    if tail.pos == "ADJ":
        words = [words[0], words[1].removeprefix(ARTICLE)] if tail.ending and tail.ending.prefix else words
    lemmas = [unvowelled(head.lemma), unvowelled(tail.lemma)]
    rule = f"[{lemmas[0]}] {f'[{lemmas[1]}]' if tail.pos == 'ADJ' else words[1]}"
    return " ".join(words), f"{name_key(rule)}/term", f"{rule}\t{head.entry.commonness + tail.entry.commonness:.1f}"
