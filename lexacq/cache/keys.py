"""The keys of one table in several stacks, as a set that is loaded only if that pays."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

from lexacq.cache.stack import MOST_LOADED, Stack

#: After so many questions a stack's keys are loaded, since a set answers twenty times faster. A sentence asks fewer.
ASKED_BEFORE_LOADING = 1500


class Keys(Collection[str]):
    def __init__(self, stacks: Sequence[Stack], table: str) -> None:
        self._table, self._patience = table, ASKED_BEFORE_LOADING
        self._loaded: set[str] = set()
        self._unloaded = [stack for stack in stacks if stack.most_keys(table)]

    @property
    def quickest(self) -> Collection[str]:
        """Itself, or the plain set if that has them all."""
        return self if self._unloaded else self._loaded

    def __contains__(self, key: Any) -> bool:
        if key in self._loaded:
            return True
        self._patience -= 1
        if not self._patience:
            self._load()
            return key in self
        for stack in self._unloaded:  # noqa: SIM110 (a generator would double the cost)
            if stack.get(self._table, key):
                return True
        return False

    def _load(self) -> None:
        small = [stack for stack in self._unloaded if stack.most_keys(self._table) <= MOST_LOADED]
        self._loaded = self._loaded.union(*(stack.keys(self._table) for stack in small))
        self._unloaded = [stack for stack in self._unloaded if stack not in small]

    def __iter__(self) -> Iterator[str]:
        return iter(self._loaded.union(*(stack.keys(self._table) for stack in self._unloaded)))

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __bool__(self) -> bool:
        """It may be true although the last key has gone."""
        return bool(self._loaded or self._unloaded)
