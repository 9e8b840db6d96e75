"""Feature hashing, and arrays that grow."""

from collections.abc import Hashable, Iterable, Sequence
from functools import cache
from itertools import count, repeat
from typing import Any, TypeVar
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from lexacq.nn.hashing import code as code

Codes = NDArray[np.uint32]
Floats = NDArray[np.float32]
Indexes = NDArray[np.intp]
_Item = TypeVar("_Item")


def codes_of(texts: Iterable[str]) -> Codes:
    """The `code` of each."""
    return np.fromiter(map(crc32, map(str.encode, texts, repeat("utf-8"), repeat("surrogatepass"))), np.uint32)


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


def picked(items: Sequence[_Item], places: NDArray[Any]) -> list[_Item]:
    return [items[at] for at in places.tolist()]


def in_order(values: Indexes) -> Indexes:
    """A stable `argsort` of values that are not negative. In few bits it takes linear time."""
    return np.argsort(values.astype(np.min_scalar_type(values.max(initial=0))), kind="stable")


def places_in(known: Codes, codes: Codes) -> Indexes:
    """Where each code is among the sorted `known`, or some place with another code."""
    order = np.argsort(codes)  # a search is several times faster next to the last one
    places = np.empty(len(codes), np.intp)
    places[order] = np.searchsorted(known, codes[order])
    return np.minimum(places, len(known) - 1)


class Numbering:
    """Numbers things from 0, in the order in which they are first met."""

    def __init__(self) -> None:
        self._numbers: dict[Hashable, int] = {}

    def of(self, things: Sequence[Hashable]) -> tuple[Indexes, Indexes]:
        """Their numbers, and the first place of each that is new."""
        known = self._numbers
        numbers = np.fromiter(map(known.get, things, repeat(-1)), np.intp, len(things))
        if not len(missing := np.flatnonzero(numbers < 0)):
            return numbers, missing
        new = picked(things, missing)
        known.update(zip(dict.fromkeys(new), count(len(known))))
        numbers[missing] = np.fromiter(map(known.__getitem__, new), np.intp, len(new))
        return numbers, missing[np.unique(numbers[missing], return_index=True)[1]]


class Growing:
    """An array that is appended to along its first axis, in amortised constant time."""

    def __init__(self, dtype: type, *row: int) -> None:
        self._data: NDArray[Any] = np.empty((1024, *row), dtype)
        self._size = 0

    def extend(self, rows: NDArray[Any]) -> None:
        size = self._size + len(rows)
        if size > len(self._data):
            # What is not written takes no memory, whereas each copy touches new pages.
            data = np.empty((size * 4, *self._data.shape[1:]), self._data.dtype)
            data[: self._size] = self.array
            self._data = data
        self._data[self._size : size] = rows
        self._size = size

    @property
    def array(self) -> NDArray[Any]:
        return self._data[: self._size]

    def __len__(self) -> int:
        return self._size
