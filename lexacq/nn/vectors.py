"""Word vectors: what raw text says about a word, by the company that it keeps. Words are stored as hashes."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from lexacq.nn import weights
from lexacq.nn.arrays import Codes, Floats, Indexes, places_in

DIMENSIONS = 48
#: A stored integer is this many times a vector's component.
SCALE = 4


@dataclass(frozen=True, slots=True)
class Vectors:
    codes: Codes  # sorted
    values: NDArray[np.int8]
    counts: NDArray[np.int8]  # how often each stood alone as a token, as a rounded logarithm to base 2

    @classmethod
    def load(cls, path: Path) -> "Vectors":
        arrays = weights.load(path, ("codes", "values", "counts"))
        return cls(arrays["codes"], arrays["values"], arrays["counts"])

    @classmethod
    def none(cls) -> "Vectors":
        return cls(np.zeros(1, np.uint32), np.zeros((1, DIMENSIONS), np.int8), np.zeros(1, np.int8))

    def save(self, path: Path) -> None:
        weights.save(path, {"codes": self.codes, "values": self.values, "counts": self.counts})

    def of(self, *options: Codes) -> NDArray[np.int8]:
        """For each word the vector of its first code that has one, else zeros."""
        found = np.zeros((len(options[0]), DIMENSIONS), np.int8)
        for codes in reversed(options):
            places, known = self._find(codes)
            found[known] = self.values[places[known]]
        return found

    def counts_of(self, codes: Codes) -> NDArray[np.int8]:
        places, known = self._find(codes)
        return self.counts[places] * known

    def _find(self, codes: Codes) -> tuple[Indexes, NDArray[np.bool_]]:
        places = places_in(self.codes, codes)
        return places, self.codes[places] == codes


def as_floats(values: NDArray[np.int8]) -> Floats:
    return values.astype(np.float32) * np.float32(1 / SCALE)
