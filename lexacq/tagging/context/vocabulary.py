"""Analyses each distinct token once, and keeps its readings for the models to score in bulk."""

from collections.abc import Callable, Sequence
from itertools import chain, repeat
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from lexacq.arabic.readings import TokenReadings
from lexacq.nn.arrays import Growing, Indexes, Numbering, picked
from lexacq.nn.vectors import DIMENSIONS
from lexacq.tagging.context.attributes import READING_COLUMNS, TOKEN_COLUMNS, Analysed, Costly, Describer
from lexacq.tagging.reading_table import ReadingTable


class Entered(NamedTuple):
    token_numbers: Indexes
    analysed: Analysed
    costly: Costly


class Vocabulary:
    """Numbers tokens and their readings. Token 0 stands for the edge of a sentence."""

    def __init__(self, analyse: Callable[[str], TokenReadings], describer: Describer) -> None:
        self._analyse = analyse
        self._describer = describer
        self._met, self._numbers = Numbering(), Growing(np.intp)
        self.tokens: list[TokenReadings] = []
        #: Tagging adds readings of its own to the table, so a reading's number there differs from its number here.
        self.table = ReadingTable()
        self.table_numbers = Growing(np.intp)
        self.first_reading = Growing(np.intp)
        self.best_reading = Growing(np.intp)
        self.reading_count = Growing(np.intp)
        self.token_codes = Growing(np.uint32, len(TOKEN_COLUMNS))
        self.reading_codes = Growing(np.uint32, len(READING_COLUMNS))
        self.vectors = Growing(np.int8, DIMENSIONS)
        #: For each reading, how much more it costs than its token's cheapest.
        self.gaps = Growing(np.float32)
        #: What each reading's score gains by resting on a learned entry.
        self.leads = Growing(np.float32)
        self.numbers([""])

    def __len__(self) -> int:
        return len(self.tokens)

    def numbers(self, tokens: Sequence[str]) -> Indexes:
        met, firsts = self._met.of(tokens)
        if len(firsts):
            self._numbers.extend(self._add(picked(tokens, firsts)))
        numbers: Indexes = self._numbers.array.take(met)
        return numbers

    def _add(self, tokens: list[str]) -> Indexes:
        """Their numbers."""
        return self._enter(tokens, list(map(self._analyse, tokens))).token_numbers

    def _enter(
        self,
        tokens: Sequence[str],
        analysed: Sequence[TokenReadings],
        costly: Costly | None = None,
        shapes: Indexes | None = None,
    ) -> Entered:
        """`costly` and the readings' `shapes` are worked out unless they are given."""
        token_numbers = len(self.tokens) + np.arange(len(tokens))
        lists = [item.readings for item in analysed]
        sizes, readings = list(map(len, lists)), list(chain.from_iterable(lists))
        counts = np.array(sizes, np.intp)
        starts = np.cumsum(counts) - counts
        best = starts + np.array([item.readings.index(item.best) for item in analysed])
        self.first_reading.extend(len(self.gaps) + starts)
        self.best_reading.extend(len(self.gaps) + best)
        self.reading_count.extend(counts)
        self.tokens += analysed
        numbers = len(self.table.readings) + np.arange(len(readings))
        self.table_numbers.extend(numbers)
        self.table.extend(readings, list(chain.from_iterable(map(repeat, tokens, sizes))), shapes)
        costs = np.fromiter(map(attrgetter("cost"), readings), np.float64, len(readings))
        entered = Analysed(analysed, readings, costs, counts, starts, best, self.table, numbers)
        described = self._describer.describe(entered, costly)
        self.token_codes.extend(described.tokens)
        self.reading_codes.extend(described.readings)
        self.vectors.extend(described.vectors)
        self.gaps.extend(described.gaps)
        self.leads.extend(described.leads)
        return Entered(token_numbers, entered, described.costly)
