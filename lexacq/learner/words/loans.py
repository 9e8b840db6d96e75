"""Which spellings are one loan: باليستي and بالستي "ballistic", ميغاواط and ميغاوات "megawatt"."""

from collections.abc import Container, Iterator

from lexacq.arabic.script.letters import fold
from lexacq.learner.transcription import LONG_VOWELS, SAME_SOUNDS, levelled, omits_at_most, skeleton

#: Loans with fewer consonants than this are too often different words, unless they have so many letters.
FEWEST_CONSONANTS, LONG = 4, 7
#: Two spellings differ by at most so many long vowels that one of them omits.
VOWELS_APART = 2


def loan_link(lemma: str) -> str:
    """Spellings that may be one loan share it. "" for a short word."""
    consonants = skeleton(levelled(fold(lemma)))
    is_distinct = len(consonants.rstrip("يها")) >= FEWEST_CONSONANTS or len(lemma) >= LONG
    return f"{consonants}/loan" if is_distinct else ""


def is_same_loan(one: str, other: str) -> bool:
    if not loan_link(one) or loan_link(one) != loan_link(other):
        return False
    return omits_at_most(VOWELS_APART, levelled(fold(one)), levelled(fold(other)))


def respellings(lemma: str, stems: Container[str]) -> set[str]:
    """The keys among `stems` that are one or two transcriber's choices from this one."""
    key = fold(lemma)
    once = set(_respelt(key))
    known = (other for other in once.union(*map(_respelt, once)) if other in stems or other.removesuffix("ه") in stems)
    return {other for other in known if other != key and is_same_loan(key, other)}


def _respelt(key: str) -> Iterator[str]:
    for at, letter in enumerate(key):
        head, tail = key[:at], key[at + 1 :]
        if at:
            yield from (head + vowel + letter + tail for vowel in LONG_VOWELS)
        if at and tail and letter in LONG_VOWELS:
            yield head + tail
        yield from (head + other + tail for letters in SAME_SOUNDS if letter in letters for other in letters)
