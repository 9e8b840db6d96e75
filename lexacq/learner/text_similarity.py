"""How alike two texts are, by the runs of three words that they share."""

import re
import zlib

import numpy as np

from lexacq.arabic.script.letters import without_marks
from lexacq.nn.arrays import Codes, scrambled

#: Two texts this alike are one article, lightly edited: about one word in fourteen may differ.
SAME_ARTICLE = 0.65
#: The least hashes by which a text is indexed. Two copies fail to share two of eight less than once in 200.
FINGERPRINTS = 8

_DIRECTION_MARKS = re.compile("[\u200b-\u200f\u202a-\u202e]+")
_PUNCTUATION = re.compile("[.,:;!?()\"'«»“”،؛؟-]")


def shingles(text: str) -> Codes:
    """Sorted and distinct."""
    words = _PUNCTUATION.sub(" ", _DIRECTION_MARKS.sub("", without_marks(text))).replace("\xa0", " ").encode().split()
    codes = np.fromiter(map(zlib.crc32, words), np.uint32, len(words))
    if len(codes) < 3:
        return np.array([zlib.crc32(b" ".join(words))], np.uint32)
    return np.unique(scrambled(codes[:-2] * np.uint32(0x01000193) + codes[1:-1] * np.uint32(0x9E3779B1) + codes[2:]))


def fingerprints(codes: Codes) -> list[int]:
    """As numbers that fit a signed 32-bit column."""
    return sorted({value >> 1 for value in codes[:FINGERPRINTS].tolist()})


def similarity(one: Codes, other: Codes) -> float:
    """Jaccard's, of two texts' shingles."""
    shared = len(np.intersect1d(one, other, assume_unique=True))
    return shared / (len(one) + len(other) - shared)
