"""Numbers readings, so that the passes that visit every token can be array lookups instead of loops."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lexacq.arabic.readings import Reading
from lexacq.nn.arrays import Growing, Indexes, Numbering, picked


class ReadingTable:
    """Readings by number, each with the token as it was written, and with the number of its shape.

    A reading's *shape* is all that it says but for its host, its costs and which entry it is of. A night's half
    million readings have some tens of thousands of shapes.
    """

    def __init__(self) -> None:
        self.readings: list[Reading] = []
        self.tokens: list[str] = []
        #: A reading of each shape.
        self.examples: list[Reading] = []
        self._numbers: dict[object, int] = {}
        self._shape_numbers, self._shapes = Numbering(), Growing(np.int32)

    def extend(self, readings: Sequence[Reading], tokens: Sequence[str], shapes: Indexes | None = None) -> None:
        """`shapes` spares working them out."""
        if shapes is not None:
            self._catch_up()
            self._shapes.extend(shapes)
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
        self._catch_up()
        return self._shapes.array

    def shapes_of(self, readings: Sequence[Reading]) -> Indexes:
        shapes = [
            (before, after, classes, undesired, entry.pos, entry.status, pos, features, step, rule, ending, fault)
            for (
                before,
                _,
                after,
                classes,
                _,
                undesired,
            ), entry, pos, features, _, step, rule, ending, fault in readings
        ]
        numbers, firsts = self._shape_numbers.of(shapes)
        self.examples += picked(readings, firsts)
        return numbers

    def _catch_up(self) -> None:
        if new := self.readings[len(self._shapes) :]:
            self._shapes.extend(self.shapes_of(new))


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
