"""A small convolutional network that gives each token a vector of its context.

At run time weights and activations are multiples of powers of two, small enough that every sum is exact in 32-bit
floats. A token's result then does not depend on the batch that it is in, or on the BLAS library's order of additions.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from lexacq.nn.arrays import Floats, Indexes
from lexacq.nn.weights import Weights

#: How far each layer looks to either side.
REACH = (1, 1, 2, 2)
#: Empty rows between sentences, so that no layer sees across.
PADDING = max(REACH)
BLOCK = 400
# Adding this leaves a 32-bit float no bits below 1/32.
_ROUNDER = np.float32(1.5 * 2**18)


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

    random: "np.random.Generator"  # in quotes, or tagging would import that module
    dropout: float
    inputs: list[Floats] = field(default_factory=list)
    masks: list[Floats] = field(default_factory=list)
    active: list[NDArray[np.bool_]] = field(default_factory=list)

    def drop(self, values: Floats) -> Floats:
        kept = self.random.random(values.shape, np.float32) >= self.dropout
        self.masks.append(kept * np.float32(1 / (1 - self.dropout)))
        self.inputs.append(values * self.masks[-1])
        return self.inputs[-1]


def initial(random: "np.random.Generator", layers: int, width: int, outputs: int) -> Weights:
    def matrix(columns: int, scale: float) -> Floats:
        values: Floats = (random.standard_normal((width, columns)) * scale / width**0.5).astype(np.float32)
        return values

    weights = {"output": matrix(outputs, 0.3)}
    for layer in range(layers):
        weights |= {f"layer{layer}": matrix(3 * width, 0.5), f"bias{layer}": np.zeros(width, np.float32)}
    return weights


def _layers(weights: Weights) -> list[tuple[int, int]]:
    return [(layer, reach) for layer, reach in enumerate(REACH) if f"layer{layer}" in weights]


def fixed(values: Floats) -> Floats:
    """Rounds in place to the grid on which sums are exact."""
    values += _ROUNDER
    values -= _ROUNDER
    return values


def encode(weights: Weights, hidden: Floats, padding: Indexes, trace: Trace | None = None) -> Floats:
    """`hidden` has a row for each token and the rows `padding` between sentences. It is overwritten."""
    zeros = np.zeros_like(hidden)  # NumPy compares two arrays faster than an array and a number
    mixed = np.zeros_like(hidden)
    for layer, reach in _layers(weights):
        hidden[padding] = 0
        source = trace.drop(hidden) if trace else fixed(hidden)
        # One product for a row and its two neighbours is faster than three. The rows at the ends are padding.
        windows = np.concatenate((source[reach:-reach], source[: -2 * reach], source[2 * reach :]), axis=1)
        matrix = weights.get(f"stacked{layer}")
        np.matmul(windows, _stacked(weights, layer) if matrix is None else matrix, out=mixed[reach:-reach])
        mixed += weights[f"bias{layer}"]
        hidden += np.maximum(mixed, zeros, out=mixed)
        if trace:
            trace.active.append(mixed > 0)
    return (trace.drop(hidden) if trace else fixed(hidden)) @ weights["output"]


def _stacked(weights: Weights, layer: int) -> Floats:
    return np.concatenate(np.split(weights[f"layer{layer}"], 3, axis=1))


def encode_in_blocks(weights: Weights, inputs: Callable[[slice], Floats], layout: Layout) -> Floats:
    """As `encode`, a few sentences at a time so that the layers work within the processor's cache."""
    outputs = np.empty((layout.size, weights["output"].shape[1]), np.float32)
    weights = weights | {f"stacked{layer}": _stacked(weights, layer) for layer, _ in _layers(weights)}
    gaps = layout.padding[::PADDING]
    cuts = np.minimum(np.searchsorted(gaps, np.arange(0, layout.size + BLOCK, BLOCK)), len(gaps) - 1)
    for first, last in pairwise(dict.fromkeys(cuts.tolist())):
        rows = slice(int(gaps[first]), int(gaps[last]) + PADDING)
        outputs[rows] = encode(
            weights, inputs(rows), layout.padding[first * PADDING : (last + 1) * PADDING] - rows.start
        )
    return outputs


def backpropagate(weights: Weights, slope: Floats, layout: Layout, trace: Trace) -> tuple[Floats, Weights]:
    """From the loss's slope at the output, its slope at the input and at each weight."""
    slopes = {"output": trace.inputs[-1].T @ slope}
    slope = (slope @ weights["output"].T) * trace.masks[-1]
    width = slope.shape[1]
    for layer, reach in reversed(_layers(weights)):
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
    total = table.take(rows[:, 0], axis=0)
    for column in range(1, rows.shape[1]):
        total += table.take(rows[:, column], axis=0)
    return total


def embed_by_name(weights: Weights, table: str, rows: Indexes) -> Floats:
    """As `embed`, where the table may have stayed in integers. The sums are exact either way."""
    if f"{table}.step" not in weights:
        return embed(weights[table], rows)
    total = np.zeros((len(rows), weights[table].shape[1]), np.int16)
    for column in rows.T:
        total += weights[table].take(column, axis=0)
    values: Floats = np.multiply(total, weights[f"{table}.step"], dtype=np.float32)
    return values
