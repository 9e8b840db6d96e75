"""Nouns in ية that hide behind a known adjective: the seed reads تراتبية "hierarchy" as the feminine of تراتبي."""

from collections.abc import Sequence

from lexacq.arabic.entries import NEWS, NOMINAL
from lexacq.arabic.readings import Reading
from lexacq.arabic.script.letters import unvowelled

#: The seed has the nouns of adjectives that are commoner than this, 22,000 uses in a billion words.
COMMON_ADJECTIVE = 10.0
_FEMININES = ("ية", "يت", "يات")


def may_be_abstract(reading: Reading, _: str) -> bool:
    """A quick test of the reading that the tagger chose, which may be the noun's once it is learned."""
    if reading.entry.source == NEWS:
        return reading.entry.pos == "NOUN" and unvowelled(reading.lemma).endswith("ية")
    return _is_rare_nisba(reading)


def hidden_noun(known: Sequence[Reading]) -> str:
    """The noun that a spelling could be, if the seed's readings know it only as a rare nisba's feminine."""
    best = min(known, key=lambda reading: reading.cost)
    if not _is_rare_nisba(best) or any(map(is_feminine_noun, known)):
        return ""
    return unvowelled(best.lemma) + "ة"


def is_feminine_noun(reading: Reading) -> bool:
    return reading.lemma.endswith("ة")


def _is_rare_nisba(reading: Reading) -> bool:
    entry = reading.entry
    if entry.pos not in NOMINAL or entry.commonness >= COMMON_ADJECTIVE or reading.fault:
        return False
    return reading.split.host.endswith(_FEMININES) and unvowelled(entry.lemma).endswith("ي")
