"""Compares the spellings of names."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import lru_cache

from lexacq.arabic.script.letters import ARTICLE, has_arabic, name_key
from lexacq.learner.transcription import levelled, omits_at_most, skeleton

#: Longer strings are descriptions, or two names run together.
LONGEST_NAME = 8
#: Two spellings of a foreign name differ by at most one long vowel, and one more if they have so many letters.
LONG_NAME = 7
#: A Latin spelling shares at least this much of its consonants with the Arabic.
LATIN_LIKENESS = 0.6

_PROCLITICS = "وبل"
_BEFORE_HOST = re.compile(f"^و?(?:لل|{ARTICLE})")
# Both scripts' consonants in groups so broad that any transcription keeps them.
_ARABIC_CONSONANTS = str.maketrans("بپتطثدضذجغقكگخسصشزظچفڤرلمن", "bbtttdddkkkkkkssssssffrlmn")
_LATIN_CONSONANTS = str.maketrans("pgjqcxzv", "bkkkkksf")
_NO_CONSONANT = re.compile("[^btdksfrlmn]")


def is_plausible(text: str) -> bool:
    return has_arabic(text) and 2 < len(text) < 80 and text.count(" ") < LONGEST_NAME


def sounds(name: str) -> str:
    """A name's key, with the letters that transcribers choose between made one."""
    return levelled(name_key(name).replace("تش", "ش").replace("اءي", "اي")).replace(" ", "")


@lru_cache(maxsize=1 << 16)
def link(name: str) -> str:
    """Spellings that may be one name share it."""
    return skeleton(sounds(name).replace("ه", "ا")) + "/name" if len(name) > 4 else sounds(name) + "/name"


def vowels_apart(one: str, other: str) -> bool:
    """Whether the `sounds` of two spellings that share a link differ only by a few long vowels that one omits."""
    one, other = (word[:-1] + word[-1].replace("ه", "ا") for word in (one, other))
    return omits_at_most(2 if min(len(one), len(other)) >= LONG_NAME else 1, one, other)


def without_proclitic(name: str) -> str:
    """What is left if the first letter is a clitic after all; "" if it cannot be one."""
    if name[0] not in _PROCLITICS or len(name.split()[0]) < 4:
        return ""
    return "ا" + name[1:] if name.startswith("لل") else name[1:]


@lru_cache(maxsize=1 << 16)
def hosts(name: str) -> tuple[str, ...]:
    """The keys of its words without the article and what is joined to that: للشغل gives شغل."""
    return tuple([_BEFORE_HOST.sub("", word) for word in name_key(name).split()])


def is_abridged(short: Sequence[str], full: Sequence[str]) -> bool:
    """Whether `short` has some of the words of `full`, in their order."""
    words = iter(full)
    return len(short) < len(full) and all(word in words for word in short)


def sounds_like(name: str, latin: str) -> bool:
    """Whether a Latin spelling transcribes a name: غوغل and Google."""
    arabic = _NO_CONSONANT.sub("", name.translate(_ARABIC_CONSONANTS))
    lower = re.sub(r"([a-z])\1", r"\1", latin.lower()).replace("ph", "f")
    readings = (lower, latin.lower(), lower.replace("c", "s"))
    consonants = (_NO_CONSONANT.sub("", reading.translate(_LATIN_CONSONANTS)) for reading in readings)
    return any(SequenceMatcher(None, arabic, own).ratio() >= LATIN_LIKENESS for own in consonants)
