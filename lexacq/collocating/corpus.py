"""The links of the documents that a question is about, and the pairs that a word is in."""

from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lexacq.arabic.script.letters import name_key, without_marks
from lexacq.collocating.links import REACH, Links, Numbers, joined
from lexacq.collocating.relations import RELATIONS
from lexacq.collocating.rules import RULES
from lexacq.collocating.shelf import latest

RELATION_NAMES = list(RELATIONS)
_LATER = np.array([RELATION_NAMES.index(rule.later) for rule in RULES])
_EARLIER = np.array([RELATION_NAMES.index(rule.earlier) for rule in RULES])
_NONE = np.empty(0, np.int32)
_NOTHING = Links([], _NONE, _NONE, _NONE, _NONE, _NONE, _NONE.astype(np.uint8))


class Word(NamedTuple):
    lemma: str
    pos: str


class Pairs(NamedTuple):
    """Uses of a word with a partner. Places count the corpus's words."""

    places: Numbers
    partner_places: Numbers
    partners: Numbers  # their numbers as words
    relations: Numbers  # places in RELATION_NAMES

    def where(self, kept: Numbers | slice) -> "Pairs":
        return Pairs(*(column[kept] for column in self))


class Span(NamedTuple):
    document: int
    first: int  # tokens
    last: int
    last_lemma: str  # a name's has the words that follow its first token


class Corpus:
    def __init__(self, parts: Sequence[Links], documents: Mapping[int, int]) -> None:
        """`documents` has the id for each mark that is wanted, the newest first."""
        wanted = np.array(list(documents), np.int64)
        links = joined([_NOTHING, *parts])
        places = latest(links.marks, links.stamps, wanted)
        self._links = links if len(places) == len(links.marks) else links.of_documents(places)
        marks = self._links.marks.tolist()
        self._ids, self._starts = [documents[mark] for mark in marks], self._links.starts
        present, ranks = set(marks), {mark: rank for rank, mark in enumerate(documents)}
        #: The ids of the wanted documents that have no links.
        self.missing = sorted(number for mark, number in documents.items() if mark not in present)
        self._ages = np.array([ranks[mark] for mark in marks], np.intp)
        self.frequencies = np.bincount(self._links.words, minlength=len(links.vocabulary))

    @property
    def size(self) -> int:
        """Its documents."""
        return len(self._ids)

    @cached_property
    def _keys(self) -> str:
        """A line for each word. Searching it is quicker than making a dictionary that is used once."""
        return name_key(without_marks("\n" + "\n".join(self._links.vocabulary)))

    def word(self, number: int) -> Word:
        return Word(*self._links.vocabulary[number].split("\t"))

    def spelt(self, key: str) -> list[int]:
        """The words that are in use and have this key, whatever their vowels."""
        numbers, line, at = [], 0, 0
        while (found := self._keys.find(f"\n{key}\t", at)) >= 0:
            line += self._keys.count("\n", at, found)
            numbers.append(line)
            line, at = line + 1, found + 1
        return [number for number in numbers if self.frequencies[number]]

    def pairs(self, words: Collection[int]) -> Pairs:
        """The newest document's first."""
        links, numbers = self._links.links, self._links.words
        is_sought = np.zeros(len(self.frequencies), bool)
        is_sought[list(words)] = True
        places = np.flatnonzero(is_sought[numbers])
        linked = places[links[places] > 0]
        own, partners, relations = [linked], [linked - links[linked] % REACH], [_EARLIER[links[linked] // REACH]]
        for reach in range(1, REACH):
            later = places[places + reach < len(links)] + reach
            later = later[links[later] % REACH == reach]
            own.append(later - reach)
            partners.append(later)
            relations.append(_LATER[links[later] // REACH])
        partner_places = np.concatenate(partners)
        found = Pairs(np.concatenate(own), partner_places, numbers[partner_places], np.concatenate(relations))
        found = found.where(~is_sought[found.partners])
        return found.where(np.lexsort((found.partner_places, found.places, self.ages(found.places))))

    def ages(self, places: Numbers) -> Numbers:
        """For each place, the rank of its document: 0 is the newest."""
        ages: Numbers = self._ages[self._documents(places)]
        return ages

    def spans(self, pairs: Pairs) -> list[Span]:
        """From the first word of each pair to the last."""
        firsts, lasts = np.minimum(pairs.places, pairs.partner_places), np.maximum(pairs.places, pairs.partner_places)
        documents = self._documents(firsts)
        starts = self._starts[documents]
        ids = [self._ids[document] for document in documents.tolist()]
        lemmas = [self.word(number).lemma for number in self._links.words[lasts].tolist()]
        return list(map(Span, ids, self._tokens(starts, firsts), self._tokens(starts, lasts), lemmas))

    def _documents(self, places: Numbers) -> Numbers:
        return np.searchsorted(self._starts, places, side="right") - 1

    def _tokens(self, starts: Numbers, places: Numbers) -> list[int]:
        steps = self._links.steps
        return [int(steps[start : place + 1].sum()) for start, place in zip(starts, places, strict=True)]
