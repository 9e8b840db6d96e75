"""Makes readings of the cache's records, a few thousand tokens at a time."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, partial
from itertools import accumulate, chain, pairwise
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from lexacq.arabic.readings import Reading, TokenReadings, new_reading, new_token_readings
from lexacq.arabic.snapshot import Snapshot
from lexacq.arabic.tokenizer.clitics import Split, new_split
from lexacq.cache.layer import encoded
from lexacq.cache.records import Records
from lexacq.nn.arrays import Indexes, picked
from lexacq.tagging.context.attributes import TOKEN_COLUMNS, Costly
from lexacq.tagging.reading_table import ReadingTable
from lexacq.tagging.recall.record import READING, UNLISTED, Record, key_of
from lexacq.tagging.recall.stamps import Stamps
from lexacq.tagging.recall.values import Values, unpacked

_Shared = TypeVar("_Shared")
_new_record: Callable[[Iterable[Any]], Record] = partial(tuple.__new__, Record)


class Recalled(NamedTuple):
    tokens: list[TokenReadings]
    costly: Costly
    shapes: Indexes  # of their readings, in the table


class _SharedParts(Generic[_Shared]):
    """The shapes, or the cuts, that have been read."""

    def __init__(
        self, records: Records, read: Callable[[bytes], _Shared], names: Callable[[Iterable[Record]], list[int]]
    ) -> None:
        self._records, self._read, self.names = records, read, names
        self.by_name: dict[int, _Shared] = {}

    def whole(self, records: dict[int, Record]) -> dict[int, Record]:
        """Reads what the records name, and gives those that lack nothing."""
        new = list(set(self.names(records.values())).difference(self.by_name))
        values = self._records.get(list(map(key_of, new))) if new else []
        self.by_name.update((name, self._read(value)) for name, value in zip(new, values, strict=True) if value)
        if all(values):
            return records
        return {at: record for at, record in records.items() if self.by_name.keys() >= set(self.names([record]))}


class Reader:
    def __init__(
        self, records: Records, snapshot: Snapshot, stamps: Stamps, values: Values, table: ReadingTable
    ) -> None:
        self._records, self._snapshot, self._stamps, self._table = records, snapshot, stamps, table
        self._shapes = _SharedParts(records, values.shape, lambda own: _rows(own)["shape"].tolist())
        self._cuts = _SharedParts(records, values.cut, _cut_names)
        self._shape_numbers: dict[int, int] = {}
        self._entry = lru_cache(maxsize=1 << 14)(values.entry)

    def records(self, tokens: Sequence[str]) -> dict[int, Record]:
        """Those that still hold, by the places of their tokens."""
        values = self._records.get(list(map(encoded, tokens)))
        records = {at: _new_record(unpacked(value)) for at, value in enumerate(values) if value}
        older = [at for at, record in records.items() if record.lexicon != self._stamps.lexicon]
        for at, stamp in zip(older, self._stamps.of([records[at].asked.split("\n") for at in older]), strict=True):
            if records[at].stamp != stamp:
                del records[at]
        return self._cuts.whole(self._shapes.whole(records))

    def recalled(self, records: Sequence[Record]) -> Recalled:
        rows, splits = _rows(records), self._splits(records)
        counts = [len(record.readings) // READING.itemsize for record in records]
        first_splits = [0, *accumulate([len(record.hosts) for record in records[:-1]])]
        names = rows["shape"].tolist()
        listed, unlisted = self._snapshot.entry, map(self._entry, chain.from_iterable([r.entries for r in records]))
        columns = (
            picked(splits, np.repeat(first_splits, counts) + rows["split"]),
            [next(unlisted) if number == UNLISTED else listed(number) for number in rows["entry"].tolist()],
            rows["cost"].tolist(),
            map(self._shapes.by_name.__getitem__, names),
        )
        readings = [
            new_reading((split, entry, pos, features, cost, step, rule, ending, fault))
            for split, entry, cost, (pos, features, step, rule, ending, fault) in zip(*columns, strict=True)
        ]
        tokens = []
        for record, (start, end), first in zip(records, pairwise([0, *accumulate(counts)]), first_splits, strict=True):
            name_splits = [splits[first + at] for at in record.name_splits]
            best = readings[start + record.best]
            tokens.append(new_token_readings((record.spelling, readings[start:end], best, record.is_open, name_splits)))
        codes = np.frombuffer(b"".join([record.codes for record in records]), np.uint32)
        costly = Costly(codes.reshape(len(records), len(TOKEN_COLUMNS)), rows["codes"])
        return Recalled(tokens, costly, self._numbered(names, readings))

    def _splits(self, records: Sequence[Record]) -> list[Split]:
        hosts = chain.from_iterable([record.hosts for record in records])
        cuts = map(self._cuts.by_name.__getitem__, _cut_names(records))
        return [
            new_split((before, host, after, classes, cost, undesired))
            for host, (before, after, classes, cost, undesired) in zip(hosts, cuts, strict=True)
        ]

    def _numbered(self, names: list[int], readings: list[Reading]) -> Indexes:
        """The table's numbers for these shapes. It is asked about one reading of each."""
        known = self._shape_numbers
        examples = {name: reading for name, reading in zip(names, readings, strict=True) if name not in known}
        known.update(zip(examples, self._table.shapes_of(list(examples.values())).tolist(), strict=True))
        return np.fromiter(map(known.__getitem__, names), np.intp, len(names))


def _rows(records: Iterable[Record]) -> NDArray[Any]:
    return np.frombuffer(b"".join([record.readings for record in records]), READING)


def _cut_names(records: Iterable[Record]) -> list[int]:
    names: list[int] = np.frombuffer(b"".join([record.cuts for record in records]), np.uint64).tolist()
    return names
