"""The Arabic-English dictionary that every lexicon has in its glosses, and the lemmas of each root."""

import re
from bisect import bisect_left
from math import inf

from lexacq.arabic.entries import Entry
from lexacq.arabic.snapshot import Snapshot
from lexacq.searching.keys import STEM, key_of, keys_of, stem_of
from lexacq.searching.terms import name_keys
from lexacq.tagging.european.tables import function_words

#: A gloss that shares only a stem with a word, or has it among other words, counts this much.
BY_STEM, IN_PHRASE = 0.75, 0.5
#: What is left of that where one stem only begins the other, by at least so many letters.
NEAR_STEM, SHORTEST_SHARED = 0.6, 5
#: What a homograph loses for each unit of commonness below the commonest, and the least that it keeps.
RARER, RAREST = 0.1, 0.4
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


class Glosses:
    def __init__(self, snapshot: Snapshot) -> None:
        self._english: dict[str, list[tuple[str, float]]] = {}  # by a lemma: its senses, with their entries' commonness
        self._arabic: dict[str, list[tuple[str, str, float]]] = {}  # by a stem or phrase: sense, lemma, commonness
        self._known_meanings: dict[str, set[str]] = {}
        self._commonest: dict[str, float] = {}
        self._roots: dict[str, set[str]] = {}
        self._roots_of: dict[str, set[str]] = {}
        for entry in snapshot:
            if entry.pos in _CONTENT:
                self._add(entry)
        self._stems = sorted(key for key in self._arabic if key[0] == STEM)

    def _add(self, entry: Entry) -> None:
        lemma = phrase_key(entry.lemma, "ar") if entry.pos == "PROPN" or " " in entry.lemma else key_of(entry.lemma)
        # People's entries have no count, and are meant.
        commonness = entry.commonness if entry.status == "seed" and entry.pos != "PROPN" else inf
        self._commonest[lemma] = max(entry.commonness, self._commonest.get(lemma, 0.0))
        if entry.root:
            self._roots.setdefault(entry.root, set()).add(lemma)
            self._roots_of.setdefault(lemma, set()).add(entry.root)
        for sense in senses(entry):
            self._english.setdefault(lemma, []).append((sense, commonness))
            if " " in sense:
                self._arabic.setdefault(sense, []).append((sense, lemma, commonness))
            # One word of a name's gloss does not translate the name: Lang Son is no son.
            if " " not in sense or (" " not in lemma and entry.pos != "PROPN"):
                for word in content_words(sense, "en"):
                    self._arabic.setdefault(stem_of(word, "en"), []).append((sense, lemma, commonness))

    def english(self, lemma: str) -> Weighted:
        found: Weighted = {}
        for sense, commonness in self._english.get(lemma, ()):
            offer(found, sense, self._share(lemma, commonness))
        return found

    def arabic(self, english: str) -> Weighted:
        found: Weighted = {}
        stems = {english: 1.0} if " " in english else self._near(stem_of(english, "en"))
        for stem, nearness in stems.items():
            for sense, lemma, commonness in self._arabic.get(stem, ()):
                words = len(content_words(sense, "en"))
                weight = 1.0 if sense == english else BY_STEM if words <= 1 else IN_PHRASE / (words - 1)
                offer(found, lemma, nearness * weight * self._share(lemma, commonness))
        return found

    def kin(self, lemma: str) -> dict[str, bool]:
        """The lemmas that share a root with it, and whether their glosses show that they share a meaning too."""
        own = self._meanings(lemma)
        lemmas = set().union(*(self._roots[root] for root in self._roots_of.get(lemma, ()))) - {lemma}
        return {other: not own.isdisjoint(self._meanings(other)) for other in lemmas}

    def _meanings(self, lemma: str) -> set[str]:
        if lemma not in self._known_meanings:
            words = (word for sense, _ in self._english.get(lemma, ()) for word in content_words(sense, "en"))
            self._known_meanings[lemma] = {stem_of(word, "en")[: SHORTEST_SHARED + 1] for word in words}
        return self._known_meanings[lemma]

    def _share(self, lemma: str, commonness: float) -> float:
        """Keys have no vowels, so a rare word's key mostly stands for a commoner word."""
        return max(RAREST, 1 - RARER * max(0.0, self._commonest[lemma] - commonness))

    def _near(self, stem: str) -> Weighted:
        """A stem, and those that begin it or that it begins: the stemmer keeps multiply from multiplication."""
        found = {stem[:size]: NEAR_STEM for size in range(max(SHORTEST_SHARED + 1, len(stem) - 3), len(stem))}
        if len(stem) > SHORTEST_SHARED:
            first = bisect_left(self._stems, stem)
            found |= {other: NEAR_STEM for other in self._stems[first : first + 6] if other.startswith(stem)}
        return found | {stem: 1.0}


#: The last that were made. That takes seconds, and a notebook searches one lexicon again and again.
_last: dict[Snapshot, Glosses] = {}


def glosses_of(snapshot: Snapshot) -> Glosses:
    for earlier, glosses in list(_last.items()):
        if earlier.has_same_entries(snapshot):
            return glosses
    _last.clear()
    glosses = _last[snapshot] = Glosses(snapshot)
    return glosses
