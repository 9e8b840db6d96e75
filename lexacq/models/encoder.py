"""A small convolutional network that gives each token a vector of its context.

At run time weights and activations are multiples of powers of two, small enough that every sum is exact in 32-bit
floats. A token's result then does not depend on the batch that it is in, or on the BLAS library's order of additions.
"""

from dataclasses import dataclass, field

import numpy as np

from lexacq.models.arrays import Floats, Indexes
from lexacq.models.weights import Weights

#: How far each layer looks to either side.
REACH = (1, 1, 2)
#: Empty rows between sentences, so that no layer sees across.
PADDING = max(REACH)
_STEP, _LIMIT = 32.0, 15.0


@dataclass(frozen=True, slots=True)
class Layout:
    """Where a batch's tokens lie among padded rows."""

    rows: Indexes
    padding: Indexes
    size: int

    @classmethod
    def of(cls, lengths: Indexes) -> "Layout":
        rows = np.arange(lengths.sum()) + PADDING * np.repeat(np.arange(1, len(lengths) + 1), lengths)
        size = int(rows[-1]) + 1 + PADDING
        empty = np.ones(size, bool)
        empty[rows] = False
        return cls(rows, np.flatnonzero(empty), size)

    def spread(self, values: Indexes, filler: int = 0) -> Indexes:
        padded = np.full(self.size, filler)
        padded[self.rows] = values
        return padded


@dataclass(slots=True)
class Trace:
    """What training keeps of a forward pass."""

    random: np.random.Generator
    dropout: float
    inputs: list[Floats] = field(default_factory=list)
    masks: list[Floats] = field(default_factory=list)
    active: list[Floats] = field(default_factory=list)

    def drop(self, values: Floats) -> Floats:
        kept = self.random.random(values.shape, np.float32) >= self.dropout
        self.masks.append(kept * np.float32(1 / (1 - self.dropout)))
        self.inputs.append(values * self.masks[-1])
        return self.inputs[-1]


def initial(random: np.random.Generator, width: int, outputs: int) -> Weights:
    def matrix(columns: int, scale: float) -> Floats:
        return (random.standard_normal((width, columns)) * scale / np.sqrt(width)).astype(np.float32)

    weights = {"output": matrix(outputs, 0.3)}
    for layer in range(len(REACH)):
        weights |= {f"layer{layer}": matrix(3 * width, 0.5), f"bias{layer}": np.zeros(width, np.float32)}
    return weights


def fixed(values: Floats) -> Floats:
    """Rounds in place to the grid on which sums are exact."""
    values *= _STEP
    np.rint(values, out=values)
    values *= 1 / _STEP
    return np.clip(values, -_LIMIT, _LIMIT, out=values)


def encode(weights: Weights, hidden: Floats, layout: Layout, trace: Trace | None = None) -> Floats:
    """`hidden` has a padded row for each token, and is overwritten."""
    width = hidden.shape[1]
    for layer, reach in enumerate(REACH):
        hidden[layout.padding] = 0
        source = trace.drop(hidden) if trace else fixed(hidden)
        matrix = weights[f"layer{layer}"]
        mixed = source @ matrix[:, :width]
        mixed[reach:] += source[:-reach] @ matrix[:, width : 2 * width]
        mixed[:-reach] += source[reach:] @ matrix[:, 2 * width :]
        mixed += weights[f"bias{layer}"]
        hidden += np.maximum(mixed, 0, out=mixed)
        if trace:
            trace.active.append(mixed > 0)
    return (trace.drop(hidden) if trace else fixed(hidden)) @ weights["output"]


def backpropagate(weights: Weights, slope: Floats, layout: Layout, trace: Trace) -> tuple[Floats, Weights]:
    """From the loss's slope at the output, its slope at the input and at each weight."""
    slopes = {"output": trace.inputs[-1].T @ slope}
    slope = (slope @ weights["output"].T) * trace.masks[-1]
    width = slope.shape[1]
    for layer, reach in reversed(list(enumerate(REACH))):
        inner = slope * trace.active[layer]
        spread = np.zeros((len(inner), 3 * width), np.float32)
        spread[:, :width] = inner
        spread[:-reach, width : 2 * width] = inner[reach:]
        spread[reach:, 2 * width :] = inner[:-reach]
        slopes[f"bias{layer}"] = inner.sum(axis=0)
        slopes[f"layer{layer}"] = trace.inputs[layer].T @ spread
        slope = slope + (spread @ weights[f"layer{layer}"].T) * trace.masks[layer]
        slope[layout.padding] = 0
    return slope, slopes


def embed(table: Floats, rows: Indexes) -> Floats:
    """The sum of a table's rows, for each line of `rows`."""
    total = table[rows[:, 0]]
    for column in range(1, rows.shape[1]):
        total += table[rows[:, column]]
    return total
