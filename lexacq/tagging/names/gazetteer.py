"""Finds the lexicon's names in a run of tokens."""

from typing import NamedTuple

import numpy as np

from lexacq.arabic.entries import Entry
from lexacq.arabic.readings import Reading, TokenReadings
from lexacq.arabic.script.letters import name_key
from lexacq.arabic.snapshot import Snapshot
from lexacq.tagging.batch import Batch
from lexacq.tagging.reading_table import PerReading


class Listed(NamedTuple):
    first: int
    end: int
    entry: Entry


class Gazetteer:
    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self._begins = PerReading(self._begins_name)
        self._options: dict[str, TokenReadings] = {}
        self._beginnings: dict[tuple[str, ...], int] = {(): 0}
        self._keys: list[tuple[str, ...]] = [()]

    def find(self, batch: Batch) -> list[Listed]:
        """Every match, overlapping ones too, by where they start."""
        names, options, matches = self._snapshot.name_keys, batch.options, []
        self._options = dict(zip(batch.tokens, options, strict=True))
        numbers = batch.values(self._begins)
        firsts = np.flatnonzero(numbers)
        for first, beginnings in zip(firsts.tolist(), numbers[firsts].tolist(), strict=True):
            for key in self._keys[beginnings]:
                end, number = first + 1, names.get(key)
                while number is not None:
                    if number >= 0:
                        namesakes = self._snapshot.namesakes[key]
                        matches += [Listed(first, end, self._snapshot.entry(own)) for own in namesakes]
                    if end == batch.sentence_ends[first]:
                        break
                    key = f"{key} {name_key(options[end].spelling)}"
                    end, number = end + 1, names.get(key)
        return matches

    def _begins_name(self, _: Reading, token: str) -> int:
        """Where in `_keys` the keys are with which the token may begin a name, however it was read."""
        names = self._snapshot.name_keys
        options = self._options[token]
        hosts = [name_key(r.split.host) for r in options.readings if r.pos == "PROPN" and r.fault != "run-together"]
        if not options.best.split.after:
            hosts.append(
                name_key(options.best.split.host if options.best.fault != "run-together" else options.spelling)
            )
        listed = [host for host in hosts if host in names]
        if not listed:
            return 0
        keys = tuple(sorted(set(listed)))
        if keys not in self._beginnings:
            self._beginnings[keys] = len(self._keys)
            self._keys.append(keys)
        return self._beginnings[keys]
