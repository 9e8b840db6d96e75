"""Analyses each distinct token once, and keeps its readings for the models to score in bulk."""

from collections.abc import Callable, Sequence
from itertools import chain, repeat

import numpy as np

from lexacq.arabic.readings import TokenReadings
from lexacq.nn.arrays import Growing, Indexes, Numbering, picked
from lexacq.nn.vectors import DIMENSIONS
from lexacq.tagging.context.attributes import READING_COLUMNS, TOKEN_COLUMNS, Analysed, Describer
from lexacq.tagging.reading_table import ReadingTable


class Vocabulary:
    """Numbers tokens and their readings. Token 0 stands for the edge of a sentence."""

    def __init__(self, analyse: Callable[[str], TokenReadings], describer: Describer) -> None:
        self._analyse = analyse
        self._describer = describer
        self._numbers = Numbering()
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
        numbers, firsts = self._numbers.of(tokens)
        if len(firsts):
            self._add(picked(tokens, firsts))
        return numbers

    def _add(self, tokens: list[str]) -> None:
        analysed = list(map(self._analyse, tokens))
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
        self.table.extend(readings, list(chain.from_iterable(map(repeat, tokens, sizes))))
        described = self._describer.describe(Analysed(analysed, readings, counts, starts, best, self.table, numbers))
        self.token_codes.extend(described.tokens)
        self.reading_codes.extend(described.readings)
        self.vectors.extend(described.vectors)
        self.gaps.extend(described.gaps)
        self.leads.extend(described.leads)
