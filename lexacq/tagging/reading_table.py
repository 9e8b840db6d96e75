"""Numbers readings, so that the passes that visit every token can be array lookups instead of loops."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lexacq.arabic.readings import Reading
from lexacq.nn.arrays import Growing, Indexes, Numbering, picked


class ReadingTable:
    """Readings by number, each with the token as it was written, and with the number of its shape.

    A reading's *shape* is all that it says but for its host, its cost and which entry it is of. A night's half million
    readings have some thousands of shapes.
    """

    def __init__(self) -> None:
        self.readings: list[Reading] = []
        self.tokens: list[str] = []
        #: The first reading of each shape.
        self.examples: list[Reading] = []
        self._numbers: dict[object, int] = {}
        self._shape_numbers, self._shapes = Numbering(), Growing(np.int32)

    def extend(self, readings: Sequence[Reading], tokens: Sequence[str]) -> None:
        self.readings += readings
        self.tokens += tokens

    def added(self, reading: Reading, token: str) -> int:
        """Its number."""
        self.readings.append(reading)
        self.tokens.append(token)
        return len(self.readings) - 1

    def number(self, reading: Reading, token: str) -> int:
        """For a reading that was made on the way; one that is equal to an earlier one gets its number."""
        number = self._numbers.setdefault((reading, token), len(self.readings))
        return self.added(reading, token) if number == len(self.readings) else number

    @property
    def shapes(self) -> NDArray[np.int32]:
        if new := self.readings[len(self._shapes) :]:
            shapes = [
                (before, after, classes, undesired, e.pos, e.status, pos, features, step, basis(rule), ending, fault)
                for (before, _, after, classes, _, undesired), e, pos, features, _, step, rule, ending, fault in new
            ]
            numbers, firsts = self._shape_numbers.of(shapes)
            self.examples += picked(new, firsts)
            self._shapes.extend(numbers)
        return self._shapes.array


@lru_cache(maxsize=1 << 15)
def basis(rule: str) -> str:
    """What a reading rests on, without the words that its rule names."""
    if rule in ("rules", "arramooz", "arwikicats", "contraction"):
        return rule
    return " ".join(word for word in ("pattern", "nisba", "plural", "feminine", " of ") if word in rule)


class Remembered:
    """An integer, never negative, for each number in a table. It is computed when it is first needed."""

    def __init__(self) -> None:
        self._table: ReadingTable | None = None
        self._values = Growing(np.int64)

    def values(self, table: ReadingTable, numbers: NDArray[Any], at: Callable[[Indexes], list[int]]) -> NDArray[Any]:
        """`at` gives the values for some places in `numbers`."""
        if table is not self._table:
            self._table, self._values = table, Growing(np.int64)
        if (more := int(numbers.max(initial=0)) + 1 - len(self._values)) > 0:
            self._values.extend(np.full(more, -1))
        values = self._values.array
        found = values.take(numbers)
        if len(missing := np.flatnonzero(found < 0)):
            firsts = np.sort(missing[np.unique(numbers[missing], return_index=True)[1]])
            values[numbers[firsts]] = at(firsts)
            found[missing] = values.take(numbers[missing])
        return found


class PerReading(Remembered):
    """A function of a reading and its token."""

    def __init__(self, function: Callable[[Reading, str], int]) -> None:
        super().__init__()
        self._function = function

    def of(self, table: ReadingTable, numbers: Indexes) -> NDArray[Any]:
        def at(places: Indexes) -> list[int]:
            new = numbers[places]
            return list(map(self._function, picked(table.readings, new), picked(table.tokens, new)))

        return self.values(table, numbers, at)


class PerShape(Remembered):
    """A function of no more of a reading than its shape."""

    def __init__(self, function: Callable[[Reading], int]) -> None:
        super().__init__()
        self._function = function

    def of(self, table: ReadingTable, numbers: Indexes) -> NDArray[Any]:
        shapes = table.shapes.take(numbers)
        return self.values(table, shapes, lambda at: list(map(self._function, picked(table.examples, shapes[at]))))
