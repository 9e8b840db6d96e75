"""Numbers readings, so that the passes that visit every token can be array lookups instead of loops."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lexacq.arabic.readings import Reading
from lexacq.nn.arrays import Growing, Indexes


class ReadingTable:
    """Readings by number, each with the token as it was written."""

    def __init__(self) -> None:
        self.readings: list[Reading] = []
        self.tokens: list[str] = []
        self._numbers: dict[object, int] = {}

    def extend(self, readings: Sequence[Reading], tokens: Sequence[str]) -> None:
        self.readings += readings
        self.tokens += tokens

    def number(self, reading: Reading, token: str) -> int:
        """For a reading that was made on the way; one that is equal to an earlier one gets its number."""
        number = self._numbers.setdefault((reading, token), len(self.readings))
        if number == len(self.readings):
            self.extend((reading,), (token,))
        return number


class PerReading:
    """An integer function of a reading, computed once for each. It must not return a negative number."""

    def __init__(self, function: Callable[[Reading, str], int]) -> None:
        self._function = function
        self._table: ReadingTable | None = None
        self._values = Growing(np.int64)

    def of(self, table: ReadingTable, numbers: Indexes) -> NDArray[Any]:
        if table is not self._table:
            self._table, self._values = table, Growing(np.int64)
        self._values.extend(np.full(len(table.readings) - len(self._values), -1))
        values = self._values.array
        found = values[numbers]
        if new := list(dict.fromkeys(numbers[found < 0].tolist())):
            readings, tokens, function = table.readings, table.tokens, self._function
            values[new] = [function(readings[number], tokens[number]) for number in new]
            found = values[numbers]
        return found
