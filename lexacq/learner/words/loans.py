"""Which spellings are one loan: باليستي and بالستي "ballistic", ميغاواط and ميغاوات "megawatt"."""

import re
from collections.abc import Container, Iterator

from lexacq.arabic.script.letters import fold

#: Letters that stand for one foreign sound.
SAME_SOUNDS = ("جغقگ", "تطث", "فڤ", "بپ", "سص")
#: Loans with fewer consonants than this are too often different words, unless they have so many letters.
FEWEST_CONSONANTS, LONG = 4, 7
#: Two spellings differ by at most so many long vowels that one of them omits.
VOWELS_APART = 2
LONG_VOWELS = "اوي"

_SOUNDS = {ord(letter): letters[0] for letters in SAME_SOUNDS for letter in letters}
_INNER_VOWELS = re.compile(f"(?<=.)[{LONG_VOWELS}]+(?=.)")


def loan_link(lemma: str) -> str:
    """Spellings that may be one loan share it. "" for a short word."""
    skeleton = _INNER_VOWELS.sub("", fold(lemma).translate(_SOUNDS))
    is_distinct = len(skeleton.rstrip("يها")) >= FEWEST_CONSONANTS or len(lemma) >= LONG
    return f"{skeleton}/loan" if is_distinct else ""


def is_same_loan(one: str, other: str) -> bool:
    if not loan_link(one) or loan_link(one) != loan_link(other):
        return False
    shorter, longer = sorted((fold(word).translate(_SOUNDS) for word in (one, other)), key=len)
    letters = iter(longer)
    return len(longer) - len(shorter) <= VOWELS_APART and all(letter in letters for letter in shorter)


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
