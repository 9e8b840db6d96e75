"""How Arabic spellings of one foreign word or name differ: by letters for one sound, and by long vowels."""

import re

#: Letters that stand for one foreign sound: سامسونج and سامسونغ.
SAME_SOUNDS = ("جغقگ", "تطث", "شچ", "فڤ", "بپ", "سص")
LONG_VOWELS = "اوي"

_SOUNDS = {ord(letter): letters[0] for letters in SAME_SOUNDS for letter in letters}
_INNER_VOWELS = re.compile(f"(?<=.)[{LONG_VOWELS}]+(?=.)")


def levelled(key: str) -> str:
    """With the letters that transcribers choose between made one."""
    return key.translate(_SOUNDS)


def skeleton(sounds: str) -> str:
    return _INNER_VOWELS.sub("", sounds)


def omits_at_most(letters: int, one: str, other: str) -> bool:
    """Whether the shorter of two spellings is the longer without so many letters, or fewer."""
    shorter, longer = sorted((one, other), key=len)
    left = iter(longer)
    return len(longer) - len(shorter) <= letters and all(letter in left for letter in shorter)
