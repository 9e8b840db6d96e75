"""Links the words of Arabic nominal chains: a construct to its complement, an adjective to the noun it agrees with."""

from functools import partial

import numpy as np

from lexacq.arabic.entries import Entry
from lexacq.arabic.readings import TOKENIZER, Reading
from lexacq.arabic.script.letters import ARTICLE, fold, unvowelled
from lexacq.nn.arrays import Indexes
from lexacq.tagging.batch import Batch
from lexacq.tagging.reading_table import PerReading

_NOUN, _NAME, _ADJECTIVE, _OPENS, _ARTICLE, _DEFINITE, _FREE = (1 << bit for bit in range(7))
_FEMININE, _PLURAL, _ACCUSATIVE, _IN_NAME, _GOES_ON, _PASSED_OVER = (1 << bit for bit in range(7, 13))
_NOMINAL = _NOUN | _NAME | _ADJECTIVE
_KINDS = {"NOUN": _NOUN, "PROPN": _NAME, "ADJ": _ADJECTIVE}
_QUOTES = frozenset('"«»“”')


def word_class(reading: Reading) -> str:
    """Inside a name a word keeps its own: جامعة "university" is a noun in جامعة القاهرة."""
    return reading.entry.pos if reading.pos == "PROPN" and reading.entry.pos in _KINDS else reading.pos


def is_nationality(entry: Entry) -> bool:
    """فرنسي "French": the seed tells it from other adjectives in ي only by the capital of its gloss."""
    return entry.pos == "ADJ" and entry.gloss[:1].isupper() and unvowelled(entry.lemma).endswith("ي")


def _facts(determiners: frozenset[str], reading: Reading, token: str) -> int:
    split, features, ending = reading.split, reading.features, reading.ending
    if reading.step == TOKENIZER:
        return _PASSED_OVER * (token in _QUOTES)
    if fold(split.host) in determiners:
        return _PASSED_OVER * (not split.classes)
    if not (kind := _KINDS.get(word_class(reading), 0)):
        return 0
    article = split.host.startswith(ARTICLE) if reading.pos == "PROPN" else "Definite=Def" in features
    accusative = ending is not None and ending.group == "accusative"
    # A sound plural or dual that keeps its ن, like a word with the article or a pronoun, takes no complement.
    keeps_nun = ending is not None and ending.suffix.endswith("ن")
    return (
        kind
        | _OPENS * (bool(split.before) and split.before[0].pos != "PROPN")
        | _ARTICLE * article
        | _DEFINITE * (article or kind == _NAME or bool(split.after))
        | _FREE * (article or accusative or keeps_nun or bool(split.after))
        | _FEMININE * ("Gender=Fem" in features)
        | _PLURAL * ("Number=Plur" in features)
        | _ACCUSATIVE * accusative
    )


class ArabicLinker:
    def __init__(self) -> None:
        self._facts: PerReading | None = None

    def heads(self, batch: Batch) -> Indexes:
        """For each token the one that it depends on, or -1. A head always comes before its dependents."""
        if batch.heads is None:
            batch.heads = self._linked(batch)
        return batch.heads

    def _linked(self, batch: Batch) -> Indexes:
        if self._facts is None:  # one linker serves one tagger, and so one grammar
            self._facts = PerReading(partial(_facts, batch.grammar.lists.determiners if batch.grammar else frozenset()))
        array = batch.values(self._facts)
        for match in batch.idioms:
            if match.entry.pos not in (*_KINDS, "ADV"):  # عن طريق "by way of" has no noun in it
                array[match.first : match.last + 1] = 0
        for mention in batch.mentions:
            array[mention.first : mention.end] |= _IN_NAME
            array[mention.first + 1 : mention.end] |= _GOES_ON
        words = np.flatnonzero(array & _PASSED_OVER == 0)
        array, sentences = array[words], batch.sentence_start_array()[words]
        nominal = array & _NOMINAL > 0
        follows = nominal[1:] & nominal[:-1] & (array[1:] & _OPENS == 0) & (sentences[1:] == sentences[:-1])
        facts: list[int] = array.tolist()
        among_words = [-1] * len(facts)
        for at in (np.flatnonzero(follows) + 1).tolist():
            among_words[at] = (_qualified if facts[at] & _ADJECTIVE else _completed)(at, facts, among_words)
        heads = np.full(len(batch.tokens), -1, np.intp)
        heads[words] = np.append(words, -1)[among_words]
        return heads


def _completed(at: int, facts: list[int], heads: list[int]) -> int:
    """The head of a noun or a name."""
    own, before = facts[at], facts[at - 1]
    if own & _NAME:
        if before & _NAME:
            if own & _IN_NAME and before & _IN_NAME and not own & _GOES_ON:
                return -1
            first = heads[at - 1]
            return first if first >= 0 and facts[first] & _NAME else at - 1
        if before & _ADJECTIVE:  # الرئيس الأمريكي أوباما "the American president Obama"
            return heads[at - 1]
        return at - 1
    if own & _ACCUSATIVE or before & (_FREE | _NAME):
        return -1
    return at - 1 if before & _NOUN else -1


def _qualified(at: int, facts: list[int], heads: list[int]) -> int:
    """The nearest noun that an adjective agrees with, among the word before it and that word's heads."""
    own = facts[at]
    nearest, definite = -1, False
    noun = at - 1
    while noun >= 0:
        other = facts[noun]
        if not other & _ADJECTIVE:
            definite = definite or bool(other & _DEFINITE)  # a construct is as definite as its complement
            if definite == bool(own & _ARTICLE):
                # After a name, an adjective is mostly its noun's: مدينة وهران الجزائرية "the Algerian city of Oran".
                passes = other & _NAME and not own & _GOES_ON and heads[noun] >= 0 and _agrees(own, facts[heads[noun]])
                if _agrees(own, other) and not passes:
                    return noun
                nearest = noun if nearest < 0 else nearest
        noun = heads[noun]
    return nearest


def _agrees(adjective: int, noun: int) -> bool:
    if noun & _NAME:  # whose gender is not known
        return True
    if noun & _PLURAL:  # a plural of things takes a feminine singular
        return bool(adjective & (_FEMININE | _PLURAL))
    return not adjective & _PLURAL and adjective & _FEMININE == noun & _FEMININE
