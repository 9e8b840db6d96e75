"""What a word's identity is made of.

A token's *spelling* is its letters without vowel marks, tatweel or display variants. Its *key* also ignores the
letters that writers confuse; it has the same length, so the two can be compared letter by letter.
"""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

import regex

TATWEEL = "\N{ARABIC TATWEEL}"
ARTICLE = "ال"
#: Character ranges, for use inside the brackets of a regular expression.
STANDARD_LETTERS = "\u0621-\u063a\u0641-\u064a"
#: Persian and other extended letters, and presentation forms but for brackets and whole-phrase ligatures.
LETTERS = (
    STANDARD_LETTERS + "\u066e\u066f\u0671-\u06d3\u06d5\u0750-\u077f\u08a0-\u08c9"
    "\ufb50-\ufbb1\ufbd3-\ufc5d\ufc64-\ufd3d\ufd50-\ufdc7\ufdf2-\ufdf9\ufe80-\ufefc"
)
MARKS = "\u0610-\u061a\u064b-\u065f\u0670\u06d6-\u06dc\u06df-\u06e8\u06ea-\u06ed\ufc5e-\ufc63\ufe70-\ufe7f"
#: Soft hyphen, zero-width and bidi controls, byte-order mark.
INVISIBLE = "\u00ad\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff"

_IS_STANDARD = re.compile(f"[{STANDARD_LETTERS}]*").fullmatch
#: None of these marks composes with a letter.
_IS_PLAINLY_VOWELLED = re.compile(f"[{STANDARD_LETTERS}\u064b-\u0652]*").fullmatch
_DECORATION = re.compile(f"[{TATWEEL}{INVISIBLE}]")
_MARK = re.compile(f"[{MARKS}{TATWEEL}]")
_SPACE_BEFORE_MARK = re.compile(f" (?=[{MARKS}])")
_MANY_MARKS = regex.compile(r"\P{ccc=0}{30,}")
_HAS_LETTER = re.compile(f"[{LETTERS}]").search
_VARIANTS = str.maketrans(
    {
        "\N{ARABIC LETTER KEHEH}": "ك",
        "\N{ARABIC LETTER SWASH KAF}": "ك",
        "\N{ARABIC LETTER FARSI YEH}": "ي",
        "\N{ARABIC LETTER HEH DOACHASHMEE}": "ه",
        "\N{ARABIC LETTER HEH GOAL}": "ه",
        "\N{ARABIC LETTER TEH MARBUTA GOAL}": "ة",
        "\N{ARABIC LETTER ALEF WASLA}": "ا",
    }
)


def normalized(form: Literal["NFC", "NFKC"], text: str) -> str:
    """As `unicodedata.normalize`, which alone takes quadratic time to put a long run of marks in order."""
    if len(text) > 100:
        text = _MANY_MARKS.sub(lambda run: "".join(sorted(run[0], key=unicodedata.combining)), text)
    return unicodedata.normalize(form, text)


def with_marks(text: str) -> str:
    """Standard letters with their vowel marks: ﺍﻟﺴﻼﻡ gives السلام "peace"."""
    text = _SPACE_BEFORE_MARK.sub("", normalized("NFKC", text))
    # A hamza mark composes with its seat only once the seat is a standard letter and nothing stands between.
    return normalized("NFC", _DECORATION.sub("", text).translate(_VARIANTS))


def spelling(text: str) -> str:
    """Standard letters alone: الـــرَّئيس gives الرئيس "the president"."""
    if _IS_STANDARD(text):
        return text
    return without_marks(text if _IS_PLAINLY_VOWELLED(text) else with_marks(text))


def without_marks(text: str) -> str:
    """Text without its vowel marks and tatweel, and otherwise as it is."""
    return _MARK.sub("", text)


#: The same for lemmas and stems, which recur.
unvowelled = lru_cache(maxsize=1 << 17)(without_marks)


def fold(letters: str) -> str:
    """The key of a spelling: إلى, الى and الي share one."""
    # Five times as fast as `translate`, and analysis does little else as often.
    letters = letters.replace("أ", "ا").replace("إ", "ا").replace("آ", "ا").replace("ى", "ي")
    return letters.replace("ة", "ه").replace("ؤ", "ء").replace("ئ", "ء")


def folded(words: Sequence[str]) -> list[str]:
    """The same for many, several times faster."""
    keys = fold("\n".join(words)).split("\n")
    return keys if len(keys) == len(words) else list(map(fold, words))


@lru_cache(maxsize=1 << 17)
def key(text: str) -> str:
    """The key of any text."""
    return fold(spelling(text))


@lru_cache(maxsize=1 << 15)
def name_key(letters: str) -> str:
    """The key of a name's spelling, in which عبدالله and عبد الله are one."""
    return fold(letters).replace("عبدال", "عبد ال")


def name_keys(names: Sequence[str]) -> list[str]:
    """The same for many."""
    return [key.replace("عبدال", "عبد ال") for key in folded(names)]


def entry_key(lemma: str) -> str:
    """What a lemma or stem is looked up by: no vowels, and none of the letters that writers confuse."""
    return name_key(unvowelled(lemma))


def without_hamza(letters: str) -> str:
    """The spelling with every alef bare, as careless writers have it."""
    return letters.replace("أ", "ا").replace("إ", "ا").replace("آ", "ا")


def has_arabic(text: str) -> bool:
    return _HAS_LETTER(text) is not None


def letter_offsets(text: str) -> list[int]:
    """For each letter of `spelling(text)`, where in `text` it starts. The letters of a ligature share a place."""
    if _IS_STANDARD(text):
        return list(range(len(text)))
    return [at for at, character in enumerate(text) for _ in spelling(character)]
