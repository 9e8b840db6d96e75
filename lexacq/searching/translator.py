"""Translates words and finds their synonyms: by the glosses, added dictionaries and wordnets, and through English."""

from functools import cached_property
from heapq import nlargest

from lexacq.searching.analysers import Analysers
from lexacq.searching.dictionaries import Translations
from lexacq.searching.dictionary_files import LONG_CODES, WORDNET
from lexacq.searching.glosses import Glosses, Weighted, content_words, offer
from lexacq.tagging.european import LANGUAGE_NAMES
from lexacq.tagging.tagger import paused_collector

PIVOT = "en"
#: What is left of a weight after a step through a synset, and through English.
BY_SYNSET, BY_PIVOT = 0.7, 0.9
#: A synonym that someone listed, and one that only shares a translation or a synset with the word.
LISTED_SYNONYM, SYNONYM = 0.8, 0.35
#: Only so many of a word's translations are translated further.
WIDEST = 16


class Translator:
    def __init__(self, analysers: Analysers, translations: Translations) -> None:
        self._analysers, self._translations = analysers, translations

    @cached_property
    def glosses(self) -> Glosses:
        with paused_collector():
            return Glosses(self._analysers.snapshot)

    def advice(self, source: str, target: str) -> str:
        """How to add a dictionary for a pair that has none; empty if it has."""
        if source == target or self._joins(source, target):
            return ""
        lacking = [lang for lang in (source, target) if lang != PIVOT and not self._joins(lang, PIVOT)]
        if not lacking:
            return ""
        names = [f"freedict-{LONG_CODES[lang]}-eng" for lang in lacking]
        return (
            f"no dictionary joins {LANGUAGE_NAMES[source]} and {LANGUAGE_NAMES[target]}, so only names and numbers "
            f"match. Add one with `lexacq dictionary add FILE`; on Debian, `apt install dict-{' dict-'.join(names)}` "
            f"and `lexacq dictionary add {' '.join(names)}`"
        )

    def translate(self, words: Weighted, source: str, target: str) -> Weighted:
        found = self._step(words, source, target)
        if PIVOT not in (source, target):
            english: Weighted = {}
            for phrase, weight in self._step(words, source, PIVOT).items():
                offer(english, phrase, weight)
                for word in (parts := content_words(phrase, PIVOT)):
                    offer(english, word, weight / len(parts))
            for word, weight in self._step(_widest(english), PIVOT, target).items():
                offer(found, word, BY_PIVOT * weight)
        return found

    def synonyms(self, words: Weighted, lang: str) -> Weighted:
        other = "ar" if lang == PIVOT else PIVOT
        near = self._step(_widest(self._step(words, lang, other)), other, lang)
        for word, weight in self._follow(self._follow(words, lang, WORDNET), WORDNET, lang).items():
            offer(near, word, weight)
        found = {word: SYNONYM * weight for word, weight in near.items() if " " not in word}
        for word, weight in self._follow(words, lang, lang).items():
            offer(found, word, LISTED_SYNONYM * weight)
        return found

    def _joins(self, one: str, other: str) -> bool:
        links = self._translations.links
        return {one, other} == {"ar", PIVOT} or (one, other) in links or {(one, WORDNET), (other, WORDNET)} <= links

    def _step(self, words: Weighted, source: str, target: str) -> Weighted:
        found = self._follow(words, source, target)
        if (WORDNET, target) in self._translations.links:
            for word, weight in self._follow(self._follow(words, source, WORDNET), WORDNET, target).items():
                offer(found, word, BY_SYNSET * weight)
        if {source, target} == {"ar", PIVOT}:
            for word, weight in words.items():
                glossed = self.glosses.english(word) if source == "ar" else self.glosses.arabic(word)
                for other, share in glossed.items():
                    offer(found, other, weight * share)
        return found

    def _follow(self, words: Weighted, source: str, target: str) -> Weighted:
        found: Weighted = {}
        for word, translations in self._translations.of(words, source, target).items():
            for other, share in translations.items():
                offer(found, other, words[word] * share)
        return found


def _widest(words: Weighted) -> Weighted:
    return dict(nlargest(WIDEST, words.items(), key=lambda item: (item[1], item[0])))
