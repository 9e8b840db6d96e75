"""Remembers a function of a reading, for the passes that visit every token."""

from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from lexacq.readings import Reading

T = TypeVar("T")


class PerReading(Generic[T]):
    """Goes by identity, since hashing a reading costs more than most such functions do."""

    #: Bounds memory on a long run; the common readings come back at once.
    CAPACITY = 200_000

    def __init__(self, function: Callable[[Reading], T]) -> None:
        self._function = function
        self._values: dict[int, T] = {}
        self._alive: list[Reading] = []  # an id is unique only while its object lives

    def __call__(self, reading: Reading) -> T:
        identity = id(reading)
        return self._values[identity] if identity in self._values else self.of((reading,))[0]

    def of(self, readings: Sequence[Reading]) -> list[T]:
        if len(self._alive) > self.CAPACITY:
            self._values, self._alive = {}, []
        values, identities = self._values, list(map(id, readings))
        by_identity = dict(zip(identities, readings, strict=True))
        for identity in [identity for identity in by_identity if identity not in values]:
            values[identity] = self._function(by_identity[identity])
            self._alive.append(by_identity[identity])
        return list(map(values.__getitem__, identities))
