"""Feature hashing, and arrays that grow."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lexacq.nn.hashing import code as code

Codes = NDArray[np.uint32]
Floats = NDArray[np.float32]
Indexes = NDArray[np.intp]


@cache
def multiplier(*names: object) -> np.uint32:
    """An odd number of its own for each use of an attribute, so that features do not collide by symmetry."""
    return np.uint32((code(repr(names)) * 0x9E3779B1 & 0xFFFFFFFF) | 1)


def scrambled(values: NDArray[Any]) -> Codes:
    """Small integers as well-spread codes."""
    mixed = (values.astype(np.uint32) + np.uint32(0x7F4A7C15)) * np.uint32(0x85EBCA6B)
    mixed ^= mixed >> np.uint32(15)
    mixed *= np.uint32(0xC2B2AE35)
    return mixed ^ (mixed >> np.uint32(13))


def letter_matrix(words: Sequence[str], width: int) -> Codes:
    """The first `width` code points of each word, padded with 0."""
    return np.array(words, dtype=f"<U{width}").view(np.uint32).reshape(len(words), width)


def ranges(starts: Indexes, counts: Indexes) -> Indexes:
    """`arange(start, start + count)` for each pair, joined."""
    ends = np.cumsum(counts)
    return np.repeat(starts - ends + counts, counts) + np.arange(ends[-1] if len(ends) else 0)


class Growing:
    """An array that is appended to along its first axis, in amortised constant time."""

    def __init__(self, dtype: type, *row: int) -> None:
        self._data: NDArray[Any] = np.empty((1024, *row), dtype)
        self._size = 0

    def extend(self, rows: NDArray[Any]) -> None:
        size = self._size + len(rows)
        if size > len(self._data):
            data = np.empty((size * 3 // 2, *self._data.shape[1:]), self._data.dtype)
            data[: self._size] = self.array
            self._data = data
        self._data[self._size : size] = rows
        self._size = size

    @property
    def array(self) -> NDArray[Any]:
        return self._data[: self._size]

    def __len__(self) -> int:
        return self._size
