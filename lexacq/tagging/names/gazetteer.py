"""Finds the lexicon's names in a run of tokens."""

from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from lexacq.arabic.entries import Entry
from lexacq.arabic.readings import TokenReadings
from lexacq.arabic.script.letters import name_key, name_keys
from lexacq.arabic.snapshot import Snapshot
from lexacq.nn.arrays import picked
from lexacq.tagging.batch import Batch
from lexacq.tagging.reading_table import Remembered


class Listed(NamedTuple):
    first: int
    end: int
    entry: Entry


_new_listed: Callable[[tuple[int, int, Entry]], Listed] = partial(tuple.__new__, Listed)


class _Start(NamedTuple):
    """The key of some words with which names begin."""

    key: str
    entries: list[Entry]  # the names that are no more than that
    goes_on: bool


class Gazetteer:
    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self._begins = Remembered()
        self._start = lru_cache(maxsize=1 << 16)(self._start_of)
        self._numbers: dict[tuple[str, ...], int] = {(): 0}
        self._starts: list[list[_Start]] = [[]]

    def find(self, batch: Batch) -> list[Listed]:
        """Every match, overlapping ones too, by where they start."""
        options, ends, matches = batch.options, batch.sentence_ends, []
        numbers = self._begins.values(batch.table, batch.numbers, lambda at: self._begun(picked(options, at)))
        names, firsts = self._snapshot.name_beginnings, np.flatnonzero(numbers)
        for first, starts in zip(firsts.tolist(), picked(self._starts, numbers[firsts]), strict=True):
            for key, entries, goes_on in starts:
                end = first + 1
                while True:
                    for entry in entries:
                        matches.append(_new_listed((first, end, entry)))
                    if not goes_on or end == ends[first]:
                        break
                    key = f"{key} {name_key(options[end].spelling)}"
                    if key not in names:
                        break
                    end, (_, entries, goes_on) = end + 1, self._start(key)
        return matches

    def _begun(self, tokens: list[TokenReadings]) -> list[int]:
        """Where in `_starts` the keys are with which each token may begin a name, however it was read."""
        owned = [
            (at, r.split.host)
            for at, token in enumerate(tokens)
            for r in token.readings
            if r.pos == "PROPN" and r.fault != "run-together"
        ]
        owned += [
            (at, best.split.host if best.fault != "run-together" else spelling)
            for at, (spelling, _, best, _, _) in enumerate(tokens)
            if not best.split.after
        ]
        names, listed = self._snapshot.name_beginnings, defaultdict(set)
        for (at, _), key in zip(owned, name_keys([host for _, host in owned]), strict=True):
            if key in names:
                listed[at].add(key)
        numbers = [0] * len(tokens)
        for at, own in listed.items():
            keys = tuple(sorted(own))
            if keys not in self._numbers:
                self._numbers[keys] = len(self._starts)
                self._starts.append(list(map(self._start, keys)))
            numbers[at] = self._numbers[keys]
        return numbers

    def _start_of(self, key: str) -> _Start:
        snapshot = self._snapshot
        return _Start(key, list(map(snapshot.entry, snapshot.namesakes[key])), snapshot.begins_longer_name(key))
