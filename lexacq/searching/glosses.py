"""The Arabic-English dictionary that every lexicon has in its glosses, and the lemmas of each root."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple

from lexacq import __version__
from lexacq.arabic.entries import Entry
from lexacq.arabic.packing import unpack
from lexacq.arabic.script.letters import ARTICLE
from lexacq.arabic.snapshot import Snapshot
from lexacq.arabic.tiers import ENTRIES
from lexacq.cache import shelf
from lexacq.cache.layer import Layer
from lexacq.cache.stack import Maker, Stack, in_memory
from lexacq.searching.keys import STEM, key_of, keys_of, stem_of
from lexacq.searching.terms import name_keys
from lexacq.tagging.european.tables import function_words

#: A gloss that shares only a stem with a word, or has it among other words, counts this much.
BY_STEM, IN_PHRASE = 0.75, 0.5
#: What is left of that where one stem only begins the other, by at least so many letters; and how many such count.
NEAR_STEM, SHORTEST_SHARED, MOST_NEAR = 0.6, 5, 6
#: What a homograph loses for each unit of commonness below the commonest, and the least that it keeps.
RARER, RAREST = 0.1, 0.4
#: Raise it when the keys of lemmas or senses change, so that cached indexes are made again.
INDEX_LAYOUT = 1
#: A layer with fewer keys is indexed in less time than its index takes to keep.
FEWEST_CACHED = 200

#: The index gives entries' numbers by lemma, root and English term, and English stems by their first characters.
_LEMMAS, _ROOTS, _TERMS, _BEGINNINGS = "lemmas", "roots", "terms", "beginnings"
_BEGINNING = len(STEM) + SHORTEST_SHARED
_REMARK, _SENSES = re.compile(r"\([^)]*\)|\[[^\]]*\]"), re.compile("[;,/]")
_CONTENT = ("NOUN", "ADJ", "VERB", "PROPN", "ADV", "NUM")

#: Words or phrases as keys joined by spaces, each with a weight from 0 to 1.
Weighted = dict[str, float]


def offer(found: Weighted, phrase: str, weight: float) -> None:
    if weight > found.get(phrase, 0.0):
        found[phrase] = weight


def phrase_key(text: str, lang: str) -> str:
    """A dictionary's word or phrase as keys, without remarks and articles: "to take (sth) over" gives "take over"."""
    text = _REMARK.sub(" ", text)
    if lang == "ar":
        return " ".join(name_keys(text))
    keys = keys_of(text)
    while len(keys) > 1 and lang == "en" and keys[0] in ("to", "be", "a", "an", "the", "become"):
        keys = keys[1:]
    return " ".join(keys)


def content_words(phrase: str, lang: str) -> list[str]:
    words = phrase.split()
    if len(words) == 1:
        return words
    listed = function_words(lang)
    return [word for word in words if len(word) > 2 and listed.get(word, ("ADJ",))[-1] in ("ADJ", "NUM")]


def senses(entry: Entry) -> list[str]:
    return [key for sense in _SENSES.split(_REMARK.sub(" ", entry.gloss)) if (key := phrase_key(sense, "en"))]


class _Described(NamedTuple):
    entry: Entry
    lemma: str  # as a key
    senses: list[str]

    @classmethod
    def of(cls, entry: Entry) -> "_Described":
        lemma = phrase_key(entry.lemma, "ar") if entry.pos == "PROPN" or " " in entry.lemma else key_of(entry.lemma)
        return cls(entry, lemma, senses(entry))

    def terms(self) -> Iterator[tuple[str, str]]:
        """The English stems and phrases that it is found by, each with its sense."""
        for sense in self.senses:
            if " " in sense:
                yield sense, sense
            # One word of a name's gloss does not translate the name: Lang Son is no son.
            if " " not in sense or (" " not in self.lemma and self.entry.pos != "PROPN"):
                yield from ((stem_of(word, "en"), sense) for word in content_words(sense, "en"))


class Glosses:
    """It finds entries through an index of each of the snapshot's layers, which is made once and cached.

    A later layer may have changed an entry, so the index only says where to look.
    """

    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self._indexes = [(first, _index_of(layer)) for first, layer in snapshot.layers()]
        self._described = cache(_Described.of)
        self._with_lemma, self._glossed_by = cache(self._with_lemma_now), cache(self._glossed_by_now)
        self._of_root, self._meanings = cache(self._of_root_now), cache(self._meanings_now)
        self._commonest = cache(self._commonest_now)

    def english(self, lemma: str) -> Weighted:
        found: Weighted = {}
        for item in self._with_lemma(lemma):
            for sense in item.senses:
                offer(found, sense, self._share(item))
        return found

    def arabic(self, english: str) -> Weighted:
        found: Weighted = {}
        stems = {english: 1.0} if " " in english else self._near(stem_of(english, "en"))
        for stem, nearness in stems.items():
            for sense, item in self._glossed_by(stem):
                words = len(content_words(sense, "en"))
                weight = 1.0 if sense == english else BY_STEM if words <= 1 else IN_PHRASE / (words - 1)
                offer(found, item.lemma, nearness * weight * self._share(item))
        return found

    def kin(self, lemma: str) -> dict[str, bool]:
        """The lemmas that share a root with it, and whether their glosses show that they share a meaning too."""
        own = self._meanings(lemma)
        roots = {item.entry.root for item in self._with_lemma(lemma) if item.entry.root}
        lemmas = sorted(set().union(*map(self._of_root, roots)) - {lemma})
        return {other: not own.isdisjoint(self._meanings(other)) for other in lemmas}

    def _listed(self, table: str, key: str) -> list[_Described]:
        numbers = {first + int(number) for first, index in self._indexes for number in index.get(table, key).split()}
        return [self._described(entry) for entry in self._snapshot.accepted(numbers) if entry.pos in _CONTENT]

    def _with_lemma_now(self, lemma: str) -> list[_Described]:
        return [item for item in self._listed(_LEMMAS, lemma) if item.lemma == lemma]

    def _glossed_by_now(self, term: str) -> list[tuple[str, _Described]]:
        return [(sense, item) for item in self._listed(_TERMS, term) for own, sense in item.terms() if own == term]

    def _of_root_now(self, root: str) -> set[str]:
        return {item.lemma for item in self._listed(_ROOTS, root) if item.entry.root == root}

    def _meanings_now(self, lemma: str) -> set[str]:
        own = (sense for item in self._with_lemma(lemma) for sense in item.senses)
        return {stem_of(word, "en")[:_BEGINNING] for sense in own for word in content_words(sense, "en")}

    def _commonest_now(self, lemma: str) -> float:
        """Of the entries with this key. The index lacks most learned ones, which are found by their spellings."""
        snapshot, spellings = self._snapshot, (lemma, lemma.removesuffix("ه"), ARTICLE + lemma)
        spelt = [entry for letters in spellings for entry, _ in snapshot.stems(letters)]
        spelt += map(snapshot.entry, snapshot.namesakes.get(lemma, ()))
        learned = [self._described(entry) for entry in spelt if entry.status == "learned" and entry.pos in _CONTENT]
        return max(
            0.0, *(item.entry.commonness for item in (*self._with_lemma(lemma), *learned) if item.lemma == lemma)
        )

    def _share(self, item: _Described) -> float:
        """Keys have no vowels, so a rare word's key mostly stands for a commoner word."""
        if item.entry.status != "seed" or item.entry.pos == "PROPN":
            return 1.0  # people's entries have no count, and are meant
        return max(RAREST, 1 - RARER * (self._commonest(item.lemma) - item.entry.commonness))

    def _near(self, stem: str) -> Weighted:
        """A stem, and those that begin it or that it begins: the stemmer keeps multiply from multiplication."""
        found = {stem[:size]: NEAR_STEM for size in range(max(SHORTEST_SHARED + 1, len(stem) - 3), len(stem))}
        if len(stem) > SHORTEST_SHARED:
            alike = {other for _, index in self._indexes for other in index.get(_BEGINNINGS, stem[:_BEGINNING]).split()}
            longer = filter(self._glossed_by, sorted(other for other in alike if other.startswith(stem)))
            found |= dict.fromkeys(islice(longer, MOST_NEAR), NEAR_STEM)
        return found | {stem: 1.0}


def _index_of(layer: Layer) -> Stack:
    """It leaves out the learned entries that have neither gloss nor root, which are nearly all that a lexicon gains."""

    def build(make: Maker) -> Stack:
        items: dict[tuple[str, str], set[str]] = defaultdict(set)
        for part in Stack([layer]).parts(ENTRIES):
            for number, entry in zip(part, map(unpack, part.values()), strict=True):
                if entry.pos in _CONTENT and (entry.status != "learned" or entry.gloss or entry.root):
                    for table, key, item in _postings(number, _Described.of(entry)):
                        items[table, key].add(item)
        tables: dict[str, dict[str, str]] = defaultdict(dict)
        for (table, key), own in items.items():
            tables[table][key] = " ".join(sorted(own))
        return Stack().changed(tables, make)

    if layer.keys < FEWEST_CACHED:
        return build(in_memory)
    return shelf.kept("glosses", f"{INDEX_LAYOUT}-{__version__}-{layer.name}", build)


def _postings(number: str, item: _Described) -> Iterator[tuple[str, str, str]]:
    yield _LEMMAS, item.lemma, number
    if item.entry.root:
        yield _ROOTS, item.entry.root, number
    for term, _ in item.terms():
        yield _TERMS, term, number
        if term[0] == STEM and len(term) >= _BEGINNING:
            yield _BEGINNINGS, term[:_BEGINNING], term
