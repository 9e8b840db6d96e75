"""The Arabic-English dictionary that every lexicon has in its glosses, and the lemmas of each root."""

import re

from lexacq.entries import Entry
from lexacq.european.tables import function_words
from lexacq.search.keys import key_of, keys_of, stem_of
from lexacq.search.terms import name_keys
from lexacq.snapshot import Snapshot

#: A gloss that shares only a stem with a word, or has it among other words, counts this much.
BY_STEM, IN_PHRASE = 0.75, 0.5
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
        self._english: dict[str, list[str]] = {}
        self._arabic: dict[str, list[tuple[str, str]]] = {}  # by an English stem or phrase: the sense and the lemma
        self._roots: dict[str, set[str]] = {}
        self._roots_of: dict[str, set[str]] = {}
        for entry in snapshot:
            if entry.pos not in _CONTENT:
                continue
            lemma = phrase_key(entry.lemma, "ar") if entry.pos == "PROPN" or " " in entry.lemma else key_of(entry.lemma)
            if entry.root:
                self._roots.setdefault(entry.root, set()).add(lemma)
                self._roots_of.setdefault(lemma, set()).add(entry.root)
            for sense in senses(entry):
                self._english.setdefault(lemma, []).append(sense)
                if " " in sense:
                    self._arabic.setdefault(sense, []).append((sense, lemma))
                # One word of a name's gloss does not translate the name: Lang Son is no son.
                if " " not in sense or (" " not in lemma and entry.pos != "PROPN"):
                    for word in content_words(sense, "en"):
                        self._arabic.setdefault(stem_of(word, "en"), []).append((sense, lemma))

    def english(self, lemma: str) -> Weighted:
        return dict.fromkeys(self._english.get(lemma, ()), 1.0)

    def arabic(self, english: str) -> Weighted:
        found: Weighted = {}
        for sense, lemma in self._arabic.get(english if " " in english else stem_of(english, "en"), ()):
            words = len(content_words(sense, "en"))
            offer(found, lemma, 1.0 if sense == english else BY_STEM if words <= 1 else IN_PHRASE / (words - 1))
        return found

    def kin(self, lemma: str) -> set[str]:
        """The lemmas that share a root with it."""
        return set().union(*(self._roots[root] for root in self._roots_of.get(lemma, ())))
