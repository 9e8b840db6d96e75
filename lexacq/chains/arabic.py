"""Links the words of Arabic nominal chains: a construct to its complement, an adjective to the noun it agrees with."""

import numpy as np

from lexacq.batch import Batch
from lexacq.memo import PerReading
from lexacq.models.arrays import Indexes
from lexacq.readings import TOKENIZER, Reading
from lexacq.script.letters import ARTICLE, key

_NOUN, _NAME, _ADJECTIVE, _OPENS, _ARTICLE, _DEFINITE, _FREE, _FEMININE, _PLURAL, _ACCUSATIVE, _IN_NAME, _GOES_ON = (
    1 << bit for bit in range(12)
)
_NOMINAL = _NOUN | _NAME | _ADJECTIVE
#: Words that the tagger calls nouns, and that only quantify or negate the next: كل "all", غير "non-".
_DETERMINERS = frozenset(map(key, ("كل", "بعض", "غير", "أي", "جميع", "كافة", "عدة", "نفس")))


def _facts(reading: Reading, _: str) -> int:
    split, features = reading.split, reading.features
    kind = {"NOUN": _NOUN, "PROPN": _NAME, "ADJ": _ADJECTIVE}.get(reading.pos, 0)
    if not kind or reading.step == TOKENIZER or key(split.host) in _DETERMINERS:
        return 0
    article = "Definite=Def" in features if kind != _NAME else split.host.startswith(ARTICLE)
    accusative = reading.ending is not None and reading.ending.group == "accusative"
    # A sound plural or dual that keeps its ن, like a word with the article or a pronoun, takes no complement.
    keeps_nun = reading.ending is not None and reading.ending.suffix.endswith("ن")
    return (
        kind
        | _OPENS * any(clitic.pos != "PROPN" for clitic in split.before)
        | _ARTICLE * article
        | _DEFINITE * (article or kind == _NAME or bool(split.after))
        | _FREE * (article or accusative or keeps_nun or bool(split.after))
        | _FEMININE * ("Gender=Fem" in features)
        | _PLURAL * ("Number=Plur" in features)
        | _ACCUSATIVE * accusative
    )


class ArabicLinker:
    def __init__(self) -> None:
        self._facts = PerReading(_facts)

    def heads(self, batch: Batch) -> Indexes:
        """For each token the one that it depends on, or -1. A head always comes before its dependents."""
        array = batch.values(self._facts)
        array[batch.bounds[:-1]] |= _OPENS
        for match in batch.idioms:
            if match.entry.pos not in ("NOUN", "PROPN", "ADJ"):  # عن طريق "by way of" has no noun in it
                array[match.first : match.last + 1] = 0
        for mention in batch.mentions:
            array[mention.first : mention.end] |= _IN_NAME
            array[mention.first + 1 : mention.end] |= _GOES_ON
        nominal = array & _NOMINAL > 0
        follows = np.flatnonzero(nominal[1:] & nominal[:-1] & (array[1:] & _OPENS == 0)) + 1
        facts: list[int] = array.tolist()
        heads = [-1] * len(facts)
        for at in follows.tolist():
            heads[at] = (_qualified if facts[at] & _ADJECTIVE else _completed)(at, facts, heads)
        return np.array(heads, np.intp)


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
                if _agrees(own, other) and not (
                    other & _NAME and heads[noun] >= 0 and _agrees(own, facts[heads[noun]])
                ):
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
