"""Gradient descent: Adam for matrices, AdaGrad for tables of which a batch touches a few rows."""

import numpy as np

from lexacq.nn.arrays import Floats, Indexes
from lexacq.nn.weights import Weights


class Optimiser:
    def __init__(self, weights: Weights) -> None:
        self.weights = weights
        #: Multiplies every rate; the trainer lowers it towards the end.
        self.pace = 1.0
        self._means = {name: np.zeros_like(values) for name, values in weights.items()}
        self._squares = {name: np.zeros_like(values) for name, values in weights.items()}
        self._steps = 0

    def dense(self, slopes: Weights, rate: float) -> None:
        self._steps += 1
        rate *= self.pace * np.sqrt(1 - 0.99**self._steps) / (1 - 0.9**self._steps)
        for name, slope in slopes.items():
            mean, square = self._means[name], self._squares[name]
            mean += 0.1 * (slope - mean)
            square += 0.01 * (slope * slope - square)
            self.weights[name] -= np.float32(rate) * (
                mean / (np.sqrt(square) + np.float32(1e-6)) + np.float32(0.02) * self.weights[name]
            )

    def sparse(self, name: str, indexes: Indexes, slopes: Floats, rate: float, damping: float = 0.1) -> None:
        """For a table of numbers. An index may repeat."""
        sums = self._means[name]
        np.add.at(sums, indexes, slopes)
        total = sums[indexes]
        sums[indexes] = 0
        squares = self._squares[name][indexes] + total * total
        self._squares[name][indexes] = squares
        self.weights[name][indexes] -= np.float32(rate * self.pace) * total / np.sqrt(squares + np.float32(damping))

    def rows(self, name: str, rows: Indexes, slopes: Floats, rate: float) -> None:
        """For a table of vectors. Line `i` of `rows` lists the rows that were summed to get the slope `slopes[i]`."""
        flat = rows.ravel()
        order = np.argsort(flat, kind="stable")
        ordered = flat[order]
        starts = np.flatnonzero(np.diff(ordered, prepend=-1))
        self._move_rows(name, ordered[starts], np.add.reduceat(slopes[order // rows.shape[1]], starts, axis=0), rate)

    def few_rows(self, name: str, rows: Indexes, slopes: Floats, rate: float) -> None:
        """As `rows`, and several times faster for a few hundred lines, though its cost grows with their square."""
        touched, which = np.unique(rows, return_inverse=True)
        uses = np.zeros((len(touched), len(rows)), np.float32)
        for column in which.reshape(rows.shape).T:
            uses[column, np.arange(len(rows))] += 1
        self._move_rows(name, touched, uses @ slopes, rate)

    def _move_rows(self, name: str, touched: Indexes, total: Floats, rate: float) -> None:
        squares = self._squares[name][touched, 0] + (total * total).mean(axis=1)
        self._squares[name][touched, 0] = squares
        self.weights[name][touched] -= (
            total * (np.float32(rate * self.pace) / np.sqrt(squares + np.float32(0.01)))[:, None]
        )
