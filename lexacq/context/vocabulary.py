"""Analyses each distinct token once, and keeps its readings for the models to score in bulk."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from lexacq.context.attributes import READING_COLUMNS, TOKEN_COLUMNS, Describer
from lexacq.models.arrays import Growing, Indexes
from lexacq.models.vectors import DIMENSIONS
from lexacq.readings import Reading, TokenReadings


class Vocabulary:
    """Numbers tokens and their readings. Token 0 stands for the edge of a sentence."""

    def __init__(self, analyse: Callable[[str], TokenReadings], describer: Describer) -> None:
        self._analyse = analyse
        self._describer = describer
        self._numbers: dict[str, int] = {}
        self.tokens: list[TokenReadings] = []
        self.readings: list[Reading] = []
        self.first_reading = Growing(np.intp)
        self.reading_count = Growing(np.intp)
        self.token_codes = Growing(np.uint32, len(TOKEN_COLUMNS))
        self.reading_codes = Growing(np.uint32, len(READING_COLUMNS))
        self.vectors = Growing(np.int8, DIMENSIONS)
        #: For each reading, how much more it costs than its token's cheapest.
        self.gaps = Growing(np.float32)
        self._add([""])

    def __len__(self) -> int:
        return len(self.tokens)

    def numbers(self, tokens: Sequence[str]) -> Indexes:
        known = self._numbers
        if new := [token for token in dict.fromkeys(tokens) if token not in known]:
            self._add(new)
        return np.fromiter(map(known.__getitem__, tokens), np.intp, len(tokens))

    def _add(self, tokens: Iterable[str]) -> None:
        analysed = []
        for token in tokens:
            self._numbers[token] = len(self._numbers)
            analysed.append(self._analyse(token))
        counts = np.array([len(item.readings) for item in analysed], np.intp)
        self.first_reading.extend(len(self.readings) + np.cumsum(counts) - counts)
        self.reading_count.extend(counts)
        readings = [reading for item in analysed for reading in item.readings]
        self.tokens += analysed
        self.readings += readings
        described = self._describer.describe(analysed, readings, counts)
        self.token_codes.extend(described.tokens)
        self.reading_codes.extend(described.readings)
        self.vectors.extend(described.vectors)
        self.gaps.extend(described.gaps)
