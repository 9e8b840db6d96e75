"""Finds tokens that are words glued together, as a scraper leaves them where it took out a link.

تراجعسعر is تراجع سعر "the price fell". It has the shape of a foreign word, recurs in many articles, and is no evidence
for anything. Foreign names split into short words by chance, so a doubtful split counts only in a document that has
unmistakable ones.
"""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache
from math import inf, log
from typing import NamedTuple

from lexacq.arabic.morphology.token_analyser import FAR_FETCHED, TokenAnalyser
from lexacq.arabic.readings import TokenReadings
from lexacq.arabic.script.letters import ARTICLE, name_key

# A word costs minus the logarithm of its uses in a billion words, and a run of words the same by chance alone.
_NEXT_WORD = log(1e9)
#: What an unknown word costs, by its letters. A foreign word spells out its vowels and lacks the sounds that only
#: Arabic has, and an Arabic stem has few consonants. Fitted to tell a scraper's tokens from clean news's unknown words.
UNKNOWN_WORD, VOWEL, CONSONANT, NATIVE_CONSONANT, INNER_ARTICLE = -22.0, 1.5, 3.5, 4.5, 3.0
#: A document is badly glued if it has an unmistakable case, or two likely ones, in every so many tokens.
TOKENS_PER_CASE = 400
#: Long words are not found inside others by chance, short ones often are, and particles are found inside anything.
LONG_WORD, SHORT_WORD, PARTICLE = 4, 3, 2
#: The costs of a word such as في "in", of وزير "minister", of استقر "settled", and of any that a news reader knows.
COMMONEST, COMMON, EVERYDAY, FAMILIAR = -14.5, -11.0, -8.5, -6.0
LONGEST_TOKEN = 40
_VOWELS, _NATIVE_CONSONANTS = "اوي", "عحصضطظقثذءأإؤئ"
# ة and ى can only end a word, and no word has an alef before its article.
_ENDS_INSIDE = re.compile("ة[ء-ي]{2}|[ء-ي]{2}ى(?:[ء-ي]{3}|ف[يى])|ىال|^و?فى[ء-ي]{2}|[ء-ي]{3}(?<!ا)اال[ء-ي]{3}")
_ARTICLE_UNDER_CLITICS = re.compile(f"[وف]?(?:[بك]?{ARTICLE}|لل)")  # بال is also a noun, but seldom
_PRONOUN_ENDINGS = ("ها", "هم", "هما", "هن", "كم", "اتهم")  # words too, but inside a token they are its ending
_WRITERS_JOIN = re.compile("و?[لمي]ا")  # لايزال is a habit of writers, and no sign of a scraper
# Names such as نصرالدين, أبوالوفا and العبدالقادر are spelt so on purpose.
_COMPOUND_NAME = re.compile("[ء-ي]{2,4}(?:الله|الدين)|(?:[أا]بو|العبدال)[ء-ي]{3,5}")
_CACHED = 1 << 16


class _Words(NamedTuple):
    """Which words a run may have."""

    shortest: int
    dearest: float


_ANY_WORDS = _Words(PARTICLE, FAR_FETCHED)
#: The lead over an unknown word that makes a run unmistakable. Short or rare words need more.
MARGINS = {_Words(SHORT_WORD, EVERYDAY): 2.5, _Words(PARTICLE, EVERYDAY): 5.5, _ANY_WORDS: 9.0}
#: The lead that is enough in a badly glued document.
DOUBTFUL_LEAD = -1.0


class GlueFinder:
    def __init__(self, reader: TokenAnalyser, name_links: Collection[str]) -> None:
        self._reader, self._name_links = reader, name_links
        self._cost = lru_cache(_CACHED)(self._word_cost)
        self._split = lru_cache(_CACHED)(self._split_cost)

    def glued(self, document: Sequence[TokenReadings]) -> set[str]:
        """The spellings in `document` that are glued."""
        suspects = {
            token.spelling for token in document if (token.is_open or token.best.fault) and self._is_suspect(token)
        }
        sure = set(filter(self._is_unmistakable, suspects))
        likely = {letters for letters in suspects - sure if self._lead(letters, _ANY_WORDS) > 0}
        habitual = set(filter(_WRITERS_JOIN.match, suspects))
        cases = len(sure - habitual) + len(likely - habitual) // 2
        if TOKENS_PER_CASE * cases < len(document):
            return sure
        words = {token.spelling for token in document}
        return sure | {
            letters
            for letters in suspects
            if self._lead(letters, _ANY_WORDS) > DOUBTFUL_LEAD or self._holds_one_of(words, letters)
        }

    def _is_unmistakable(self, letters: str) -> bool:
        if _ENDS_INSIDE.search(letters) or self._ends_in_commonest_word(letters):
            return True
        return any(self._lead(letters, words) > margin for words, margin in MARGINS.items())

    def _ends_in_commonest_word(self, letters: str) -> bool:
        """No name ends in a long one by chance: الزينيرئيس is "Al-Zeini, head of". Many end in الله or الدين."""
        ends = (letters[at:] for at in range(LONG_WORD, len(letters) - LONG_WORD + 1))
        return any(self._cost(end) < COMMONEST and not end.startswith(ARTICLE) for end in ends)

    def _lead(self, letters: str, words: _Words) -> float:
        """How much cheaper `letters` are as a run of known words than as one unknown."""
        return _cost_as_unknown(letters) - self._split(letters, words)

    def _is_suspect(self, token: TokenReadings) -> bool:
        """Whether the lexicon cannot read it as one word. A name such as عبدالعاطي is spelt so on purpose."""
        best = token.best
        if len(token.spelling) > LONGEST_TOKEN or any(
            name_key(word.form) in self._name_links for word in best.split.before
        ):
            return False
        if _COMPOUND_NAME.fullmatch(token.spelling):
            return False
        if token.spelling.endswith("ى") and self._cost(token.spelling) < inf:  # المصرفى "banking" is not المصر فى
            return False
        return best.is_guess or best.fault == "run-together" or best.cost > FAR_FETCHED

    def _holds_one_of(self, words: set[str], letters: str) -> bool:
        """Whether `letters` are one of the document's `words` with other words before or after it."""
        for at in range(2, len(letters) - 1):
            first, second = letters[:at], letters[at:]
            for own, other in ((first, second), (second, first)):
                if own in words and len(own) >= SHORT_WORD and self._run(other, _ANY_WORDS) < FAMILIAR:
                    return True
            if at >= SHORT_WORD and second.startswith(ARTICLE):
                ends = range(len(ARTICLE) + SHORT_WORD, len(second) + 1)
                if self._cost(first) < inf and any(second[:end] in words for end in ends):
                    return True
            # A name that the lexicon lacks, before its bearer's post: كجوكوزير is "Kouchouk, minister".
            if min(at, len(second)) >= LONG_WORD and ARTICLE not in first and self._cost(second) < COMMON:
                return True
        return False

    def _split_cost(self, letters: str, words: _Words) -> float:
        """The cost of the likeliest run of two or more words that spells `letters`."""
        firsts = ((at, self._piece(letters[:at], words)) for at in range(2, len(letters) - 1))
        return min(
            (cost + _NEXT_WORD + self._run(letters[at:], words) for at, cost in firsts if cost < inf), default=inf
        )

    def _run(self, letters: str, words: _Words) -> float:
        return min(self._piece(letters, words), self._split(letters, words))

    def _piece(self, letters: str, words: _Words) -> float:
        cost = self._cost(letters) if len(letters) >= words.shortest else inf
        return cost if cost < (words.dearest if len(letters) > PARTICLE else COMMONEST) else inf

    def _word_cost(self, letters: str) -> float:
        """Learned entries do not count, so that what is observed does not depend on what was learned."""
        if letters in _PRONOUN_ENDINGS or _ARTICLE_UNDER_CLITICS.fullmatch(letters):
            return inf
        if letters.endswith("ى"):  # in Egypt it stands for ي too
            return min(self._spelling_cost(letters), self._cost(letters[:-1] + "ي"))
        return self._spelling_cost(letters)

    def _spelling_cost(self, letters: str) -> float:
        readings = self._reader.analyser.analyse(self._reader.splitter.splits(letters))
        cost = min((reading.cost for reading in readings if reading.entry.status != "learned"), default=inf)
        return cost if cost < FAR_FETCHED else inf


def _cost_as_unknown(letters: str) -> float:
    article = _ARTICLE_UNDER_CLITICS.match(letters)
    stem = letters[article.end() :] if article else letters
    return UNKNOWN_WORD + INNER_ARTICLE * (ARTICLE in stem[PARTICLE:]) + sum(map(_letter_cost, stem))


def _letter_cost(letter: str) -> float:
    return VOWEL if letter in _VOWELS else NATIVE_CONSONANT if letter in _NATIVE_CONSONANTS else CONSONANT
