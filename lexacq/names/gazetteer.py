"""Finds the lexicon's names in a run of tokens."""

from typing import NamedTuple

from lexacq.batch import Batch
from lexacq.entries import Entry
from lexacq.grammar.clitics import CLASSES
from lexacq.readings import TokenReadings
from lexacq.script.letters import name_key
from lexacq.snapshot import Snapshot

_NAME_CLITICS = CLASSES["conjunction"] | CLASSES["preposition"]


class Listed(NamedTuple):
    first: int
    end: int
    entry: Entry


class Gazetteer:
    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self._beginnings: dict[str, tuple[str, ...]] = {}
        self._keys: dict[str, str] = {}

    def find(self, batch: Batch) -> list[Listed]:
        """Every match, overlapping ones too, by where they start and then by length."""
        if len(self._keys) > 200_000:
            self._beginnings, self._keys = {}, {}
        names, beginnings, keys, tokens = self._snapshot.name_keys, self._beginnings, self._keys, batch.tokens
        for token, options in dict(zip(tokens, batch.options, strict=True)).items():
            if token not in keys:
                keys[token] = name_key(options.spelling)
                if found := self._hosts(options):
                    beginnings[token] = found
        matches = []
        for first in [at for at, token in enumerate(tokens) if token in beginnings]:
            for key in beginnings[tokens[first]]:
                end, number = first + 1, names.get(key)
                while number is not None:
                    if number >= 0:
                        matches.append(Listed(first, end, self._snapshot.entry(number)))
                    if end == batch.sentence_ends[first]:
                        break
                    key += " " + keys[tokens[end]]
                    end, number = end + 1, names.get(key)
        return matches

    def _hosts(self, options: TokenReadings) -> tuple[str, ...]:
        hosts = {
            name_key(r.split.host): None
            for r in options.readings
            if not r.split.classes & ~_NAME_CLITICS and r.fault != "run-together"
        }
        return tuple(host for host in hosts if host in self._snapshot.name_keys)
