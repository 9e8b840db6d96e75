"""Boosted decision trees whose every level asks one question, so that a row's leaves are found in a few array steps."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexacq.nn.arrays import Floats, Indexes
from lexacq.nn.weights import Weights

DEPTH = 6
#: A measurement is cut at no more than so many quantiles.
BINS = 16
#: Each tree is grown on this share of the rows, and each level chooses among this share of the measurements.
ROW_SHARE, COLUMN_SHARE = 0.5, 0.12
#: The share of its own correction that a tree makes, and the weight of the nothing that every leaf starts with.
PACE, PRIOR = 0.08, 3.0

Sums = NDArray[np.float64]


class _Question(NamedTuple):
    gain: float
    column: int
    bin: int


def logits(model: Mapping[str, NDArray[Any]], rows: Sums) -> Sums:
    answers = rows.take(model["asked"], axis=1) > model["limits"]
    leaves = np.packbits(answers, axis=2, bitorder="little")[:, :, 0]
    found: Sums = model["leaves"][np.arange(leaves.shape[1]), leaves].sum(axis=1, dtype=np.float64)
    return found


def fit(rows: Floats, right: Floats, importance: Floats, count: int) -> Weights:
    """Minimises the log loss by Newton's steps, one tree for each."""
    random = np.random.default_rng(0)
    limits = [_limits(column) for column in rows.T]
    bins = np.array([np.searchsorted(own, column) for own, column in zip(limits, rows.T, strict=True)], np.uint8)
    importance, sums = importance / importance.mean(), np.zeros(len(rows))
    trees, values = [], []
    for _ in range(count):
        chances = 1 / (1 + np.exp(-sums))
        slopes, curves = (right - chances) * importance, chances * (1 - chances) * importance
        sample = np.flatnonzero(random.random(len(rows)) < ROW_SHARE)
        trees.append(_grown(bins, sample, slopes[sample], curves[sample], random))
        leaves = sum((bins[q.column] > q.bin).astype(np.intp) << level for level, q in enumerate(trees[-1]))
        size = 1 << DEPTH
        values.append(PACE * np.bincount(leaves, slopes, size) / (np.bincount(leaves, curves, size) + PRIOR))
        sums += values[-1][leaves]
    return {
        "asked": np.array([[q.column for q in tree] for tree in trees], np.intp),
        "limits": np.array([[limits[q.column][q.bin] for q in tree] for tree in trees], np.float32),
        "leaves": np.array(values, np.float32),
    }


def _limits(column: Floats) -> Floats:
    """Midway between values that occur, so that rounding moves none across. Those that are not needed are infinite."""
    values = np.unique(np.round(column, 4))
    if len(values) > BINS:
        rare = column[column > values[0]]  # most measurements are mostly 0
        quantiles = np.quantile(np.round(rare, 4), np.arange(1, BINS - 1) / (BINS - 1), method="lower")
        places = np.unique([0, *np.searchsorted(values, quantiles)])
    else:
        places = np.arange(len(values))
    places = places[places < len(values) - 1]
    limits = np.full(BINS, np.inf, np.float32)
    limits[: len(places)] = (values[places] + values[places + 1]) / 2
    return limits


def _grown(
    bins: NDArray[np.uint8], sample: Indexes, slopes: Sums, curves: Sums, random: np.random.Generator
) -> list[_Question]:
    questions, leaves = [], np.zeros(len(sample), np.intp)
    for level in range(DEPTH):
        columns = random.choice(len(bins), max(1, round(COLUMN_SHARE * len(bins))), replace=False).tolist()
        options = []
        for column in columns:
            cells, size = leaves * BINS + bins[column][sample], BINS << level
            gains = _gains(*(np.bincount(cells, part, size).reshape(-1, BINS) for part in (slopes, curves)))
            best = int(np.argmax(gains))
            options.append(_Question(float(gains[best]), column, best))
        questions.append(max(options))
        leaves |= (bins[questions[-1].column][sample] > questions[-1].bin).astype(np.intp) << level
    return questions


def _gains(slopes: NDArray[Any], curves: NDArray[Any]) -> Sums:
    """Of cutting after each bin. The arguments have a row of sums for each leaf."""
    below, below_curves = slopes.cumsum(axis=1), curves.cumsum(axis=1)
    above, above_curves = below[:, -1:] - below, below_curves[:, -1:] - below_curves
    gains: Sums = (below**2 / (below_curves + PRIOR) + above**2 / (above_curves + PRIOR)).sum(axis=0)
    return gains
