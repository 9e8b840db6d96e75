"""Vowel marks: comparing a writer's with a dictionary's, and seating hamza by them."""

import re
import unicodedata
from functools import lru_cache

from lexacq.arabic.script.letters import TATWEEL

FATHA = "\N{ARABIC FATHA}"
DAMMA = "\N{ARABIC DAMMA}"
KASRA = "\N{ARABIC KASRA}"
SUKUN = "\N{ARABIC SUKUN}"
SHADDA = "\N{ARABIC SHADDA}"
TANWIN = frozenset("\N{ARABIC FATHATAN}\N{ARABIC DAMMATAN}\N{ARABIC KASRATAN}")
SHORT = frozenset((FATHA, DAMMA, KASRA, SUKUN))
HAMZAS = "ءأإؤئ"

_LETTER_AND_MARKS = re.compile("([^\u064b-\u065f\u0670])([\u064b-\u065f\u0670]*)")
_IMPLIED = re.compile(
    f"[{SUKUN}\u0670]|{FATHA}(?={SHADDA}?[اىة])|{KASRA}(?={SHADDA}?ي)|{DAMMA}(?={SHADDA}?و)"
    f"|(?<=^[اإ])[{FATHA}{DAMMA}{KASRA}]|[\u064b-\u0650](?={SHADDA}?$)"
)


def syllables(word: str) -> list[tuple[str, str]]:
    """Each letter with its marks."""
    return _LETTER_AND_MARKS.findall(word.replace(TATWEEL, ""))


@lru_cache(maxsize=1 << 17)
def outline(lemma: str) -> str:
    """A lemma without the marks that dictionaries write differently, to tell whether two list the same word."""
    return _IMPLIED.sub("", unicodedata.normalize("NFC", lemma))


def agrees(written: list[str], form: str) -> bool:
    """Whether the marks that a writer put on each letter fit a vowelled form: كُتُب "books" is not كَتَبَ "wrote"."""
    expected = syllables(form)
    if len(expected) != len(written):
        return True
    is_vowelled = not SHORT.isdisjoint(form[:-2])  # then a letter with no mark is not doubled
    inner = range(3 if form.startswith("ال") else 1, len(written) - 1)
    for at, (given, (_, due)) in enumerate(zip(written, expected, strict=True)):
        if not given or not (due or is_vowelled):
            continue
        given_vowel, due_vowel = SHORT.intersection(given), SHORT.intersection(due)
        helping = at == len(written) - 1 and SUKUN in due and KASRA in given  # وصلتِ الحكومة, before the article
        if given_vowel and due_vowel and given_vowel != due_vowel and not helping:
            return False
        # At either end a doubled letter may come from the article or an ending.
        if SHADDA in given and SHADDA not in due and at in inner:
            return False
    return True


def seat_hamza(word: str) -> str:
    """Puts each ء of a vowelled word on the seat that the vowels around it demand: سُءِل gives سُئِل "was asked"."""
    if "ء" not in word:
        return word
    carrier = word.startswith(TATWEEL)  # the stem of an imperfect, whose prefix is still to come
    parts = _LETTER_AND_MARKS.findall(word)
    for at, (letter, marks) in enumerate(parts):
        if letter == "ء":
            parts[at] = (_seat(parts, at), marks)
    seated = "".join(letter + marks for letter, marks in parts)
    seated = re.sub(f"أ{FATHA}?ا", "آ", seated)
    return seated if carrier else re.sub(f"^أ{FATHA}أ{SUKUN}", "آ", seated)


def _seat(parts: list[tuple[str, str]], at: int) -> str:
    own = parts[at][1]
    if at == 0:
        return "إ" if KASRA in own else "أ"
    previous, before = parts[at - 1]
    after_long_vowel = previous in "اوي" and not SHORT.intersection(before)
    last = at == len(parts) - 1
    if last and (after_long_vowel or SUKUN in before):
        return "ء"
    if KASRA in own + before or (after_long_vowel and previous == "ي"):
        return "ئ"
    if DAMMA in own + before:
        return "ؤ"
    return "ء" if after_long_vowel else "أ"
