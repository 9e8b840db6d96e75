"""Weighs the readings of one spelling against one another, where two lemmas claim the same form."""

from functools import lru_cache
from operator import attrgetter

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.readings import Reading
from lexacq.arabic.script.letters import unvowelled
from lexacq.arabic.script.vowels import outline

#: What a reading listed in rare-readings.tsv costs.
RARE_READING = 6.0
#: A noun in ة that is commoner than this is one that news uses, and not only a classical dictionary.
OWN_NOUN = 4.0
#: A noun in ة takes ات several times as often as the same letters without it do: تمريرات "passes".
OTHER_PLURAL = 3.0
#: If it is also within so much of their commonness, the plural is hardly ever theirs.
AS_COMMON = 1.5

_LEMMA = attrgetter("entry.lemma")


class Rivals:
    def __init__(self, grammar: Grammar) -> None:
        self._rare = grammar.rare_readings
        self._rare_lemmas = {unvowelled(lemma) for _, lemma in self._rare}
        self._has_rivals = lru_cache(maxsize=1 << 16)(self._may_have_rivals)

    def weighed(self, readings: list[Reading]) -> list[Reading]:
        if len(readings) < 2 or not any(map(self._has_rivals, map(_LEMMA, readings))):
            return readings
        lemmas = [unvowelled(reading.entry.lemma) for reading in readings]
        if not self._rare_lemmas.isdisjoint(lemmas):
            readings = [self._if_rare(reading, lemma) for reading, lemma in zip(readings, lemmas, strict=True)]
        nouns_in_ta = {
            (lemma[:-1], reading.split): reading
            for reading, lemma in zip(readings, lemmas, strict=True)
            if lemma[-1] == "ة" and _is_own_noun(reading) and (reading.split.host, lemma) not in self._rare
        }
        if not nouns_in_ta:
            return readings
        weighed = []
        for reading, lemma in zip(readings, lemmas, strict=True):
            noun = nouns_in_ta.get((lemma, reading.split))
            weighed += _beside(noun, reading) if noun else [reading]
        return weighed

    def _may_have_rivals(self, lemma: str) -> bool:
        letters = unvowelled(lemma)
        return letters in self._rare_lemmas or letters[-1] == "ة"

    def _if_rare(self, reading: Reading, lemma: str) -> Reading:
        if lemma not in self._rare_lemmas:
            return reading
        form = "*" if reading.pos == "VERB" else reading.split.host
        is_rare = (form, lemma) in self._rare or (form, outline(reading.entry.lemma)) in self._rare
        return reading._replace(cost=reading.cost + RARE_READING) if is_rare else reading


def _is_own_noun(reading: Reading) -> bool:
    entry = reading.entry
    is_spelt_right = reading.fault in ("", "unlisted-ending", "hamza-dropped")
    return entry.pos == "NOUN" and entry.status != "learned" and entry.commonness > OWN_NOUN and is_spelt_right


def _beside(noun_in_ta: Reading, reading: Reading) -> list[Reading]:
    """As a noun, جمهورية "republic" is the entry of that spelling, and not the feminine of جمهوري "republican"."""
    if reading.pos != "NOUN":
        return [reading]
    if reading.entry.pos == "ADJ" or reading.fault == "unlisted-ending":
        return []
    is_as_common = noun_in_ta.entry.commonness > reading.entry.commonness - AS_COMMON
    return [reading._replace(cost=reading.cost + (RARE_READING if is_as_common else OTHER_PLURAL))]
