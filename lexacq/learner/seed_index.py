"""Finds the entry of a new seed that a lexicon's entry is, under whatever lemma, class or source it has there."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property

from lexacq.arabic.entries import NAME_PART, NOMINAL, Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.morphology.token_analyser import TokenAnalyser
from lexacq.arabic.script.letters import entry_key, unvowelled
from lexacq.arabic.script.vowels import outline
from lexacq.arabic.snapshot import Snapshot
from lexacq.learner.evidence import Evidence
from lexacq.learner.names.listed import ListedNames
from lexacq.learner.observations import ATTRIBUTE, NAME, WORD
from lexacq.learner.words.seed_reader import SeedReader
from lexacq.seed.english import alike_english, same_english


def identity(entry: Entry) -> tuple[str, str, str]:
    """No two entries of a lexicon share it."""
    return entry.lemma, entry.pos, entry.name_class


def spellings(entry: Entry) -> set[str]:
    """The keys of its lemma and stems, but for mere parts of a name."""
    return {entry_key(entry.lemma), *(entry_key(stem.form) for stem in entry.stems if stem.groups != NAME_PART)}


class SeedIndex:
    def __init__(self, seed: Sequence[Entry], grammar: Grammar) -> None:
        self._seed, self._grammar = seed, grammar
        self._by_identity = {identity(entry): entry for entry in seed}
        self._by_spelling: dict[tuple[str, str], list[Entry]] = {}
        self._by_part: dict[str, list[Entry]] = {}
        for entry in seed:
            for letters in spellings(entry):
                self._by_spelling.setdefault((letters, _kind(entry)), []).append(entry)
            for stem in entry.stems:
                if stem.groups == NAME_PART:
                    self._by_part.setdefault(entry_key(stem.form), []).append(entry)

    def same(self, entry: Entry) -> Entry | None:
        return self._by_identity.get(identity(entry))

    def successor(self, old: Entry) -> Entry | None:
        """What an older seed's entry has become: بريطانيا "Britain" with a class, or إلاه "god" respelt as إله."""
        if old.pos == "PROPN":
            options = [new for new in self._sharing(old) if _fits_class(old, new) or _alike(old, new)]
            # بلطيق "Baltic" lives on as a part of بحر البلطيق.
            options = options or [new for new in self._by_part.get(entry_key(old.lemma), ()) if _alike(old, new)]
        else:
            options = [
                new
                for new in self._sharing(old)
                if outline(old.lemma) == outline(new.lemma) or same_english(old.gloss, new.gloss)
            ]

        def likeness(new: Entry) -> tuple[bool, bool, bool, float]:
            return (
                _alike(old, new),
                old.lemma == new.lemma,
                entry_key(old.lemma) == entry_key(new.lemma),
                new.commonness,
            )

        return max(options, key=likeness, default=None)

    def namesakes(self, entry: Entry) -> list[Entry]:
        """Those that an entry of a person's or the learner's may be, the commonest first."""
        if entry.pos == "PROPN":
            found = [new for new in self._sharing(entry) if _fits_class(entry, new)]
        else:
            found = [new for new in self._sharing(entry) if _may_be_one(entry.lemma, new.lemma)]
            if entry.vowels_derived and not found:  # they may be wrong, so they do not make it another word
                found = [new for new in self._sharing(entry) if entry_key(entry.lemma) == entry_key(new.lemma)]
        return sorted(found, key=lambda new: -new.commonness)

    def heir(self, learned: Entry, filed: Sequence[Evidence]) -> Entry | None:
        """The entry under which the learner would now file its own entry's evidence, given the commonest first."""
        if learned.pos == "PROPN":
            whole = [e.form for e in filed if e.kind == NAME and e.form.count(" ") == learned.lemma.count(" ")]
            listed = self._listed_names.find([learned.lemma, *whole], learned.name_class)
            # A second sense holds only the uses that show it. It was made beside that very entry.
            is_second_sense = bool(filed) and all(evidence.kind == ATTRIBUTE for evidence in filed)
            if listed and (not is_second_sense or _fits_class(learned, listed)):
                return self._seed[listed.id]
        for new in self.namesakes(learned):
            if entry_key(new.lemma) == entry_key(learned.lemma):
                return new
        return self._reading_all([evidence for evidence in filed if evidence.kind == WORD])

    def _reading_all(self, forms: Sequence[Evidence]) -> Entry | None:
        """The word of the first form, if the seed reads them all: a supposed noun كارثية is a form of كارثي."""
        words = []
        for form in forms:
            word = self._reader.entry_of(replace(form, entry_id=None))
            if word is None or word.pos == "PROPN":
                return None
            words.append(word)
        return self.same(words[0]) if words else None

    def _sharing(self, entry: Entry) -> Iterable[Entry]:
        """A person's short forms do not count: the surname of جاك لندن is not the city."""
        own = spellings(entry)
        if entry.pos == "PROPN" and entry.name_class == "PER":
            own = {letters for letters in own if letters.count(" ") == entry_key(entry.lemma).count(" ")}
        shared = (self._by_spelling.get((letters, _kind(entry)), ()) for letters in sorted(own))
        return dict.fromkeys(new for entries in shared for new in entries)

    @cached_property
    def _snapshot(self) -> Snapshot:
        """Its entries' ids are their places in the seed."""
        return Snapshot.of(replace(entry, id=place) for place, entry in enumerate(self._seed))

    @cached_property
    def _listed_names(self) -> ListedNames:
        return ListedNames(self._grammar, self._snapshot)

    @cached_property
    def _reader(self) -> SeedReader:
        return SeedReader(TokenAnalyser(self._grammar, self._snapshot))


def _kind(entry: Entry) -> str:
    return "NOUN" if entry.pos in NOMINAL else entry.pos


def _fits_class(old: Entry, new: Entry) -> bool:
    return old.name_class in ("", new.name_class) or {old.name_class, new.name_class} == {"LOC", "GEO"}


def _alike(old: Entry, new: Entry) -> bool:
    return alike_english(old.gloss, new.gloss)


def _may_be_one(lemma: str, other: str) -> bool:
    """The same letters, and no vowels that tell them apart."""
    is_bare = lemma == unvowelled(lemma) or other == unvowelled(other)
    return entry_key(lemma) == entry_key(other) and (is_bare or outline(lemma) == outline(other))
