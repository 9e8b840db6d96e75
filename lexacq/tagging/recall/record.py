"""What the cache has for a token.

What many readings share, a shape or a cut, has a record of its own. It is named by the hash of its value, so that
processes need not agree on numbers.
"""

import hashlib
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from lexacq.tagging.context.attributes import COSTLY_COLUMNS

#: `split` counts within its token's. `entry` is a number in the snapshot, or `UNLISTED`.
READING = np.dtype(
    [("shape", "u8"), ("split", "u2"), ("entry", "i8"), ("cost", "f8"), ("codes", "u4", len(COSTLY_COLUMNS))]
)
UNLISTED = -1


class Record(NamedTuple):
    lexicon: bytes  # see `Stamps`
    stamp: int
    asked: str  # keys, a line each
    spelling: str
    is_open: bool
    codes: bytes
    readings: bytes  # an array of `READING`
    best: int
    entries: Sequence[tuple[Any, ...]]  # the unlisted ones, in their readings' order
    cuts: bytes  # the names of the cuts that, with `hosts`, make the splits of the readings and any more for names
    hosts: Sequence[str]
    name_splits: Sequence[int]


def name_of(value: bytes) -> int:
    return int.from_bytes(hashlib.blake2b(value, digest_size=8).digest()) >> 1


def key_of(name: int) -> bytes:
    """A token's key is its UTF-8, which never begins so."""
    return b"\xff" + name.to_bytes(8)
