"""Makes records of readings, a few thousand tokens at a time and column by column."""

from collections.abc import Iterable, Sequence
from itertools import chain, compress, pairwise, repeat
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np
from msgpack import Packer
from numpy.typing import NDArray

from lexacq.arabic.snapshot import Snapshot
from lexacq.arabic.tokenizer.clitics import Split
from lexacq.cache.records import Records
from lexacq.nn.arrays import Growing, Indexes, Numbering, picked
from lexacq.tagging.context.attributes import Analysed, Costly
from lexacq.tagging.reading_table import Remembered
from lexacq.tagging.recall.record import READING, UNLISTED, Record, key_of, name_of
from lexacq.tagging.recall.stamps import Stamps
from lexacq.tagging.recall.values import Values

_SPLIT, _ENTRY, _HOST = attrgetter("split"), attrgetter("entry"), attrgetter("host")
_CUT = attrgetter("before", "after", "classes", "cost", "undesired")


class _Splits(NamedTuple):
    distinct: list[Split]
    bounds: Indexes  # where each token's start, and then how many they are
    of_readings: Indexes  # counted within the token's
    of_names: list[list[int]]


class Writer:
    def __init__(self, records: Records, snapshot: Snapshot, stamps: Stamps, values: Values) -> None:
        self._records, self._snapshot, self._stamps, self._values = records, snapshot, stamps, values
        self._shape_names, self._cut_numbers, self._cut_names = Remembered(), Numbering(), Growing(np.uint64)
        self._unwritten: dict[bytes, bytes] = {}

    def keep(self, tokens: Sequence[str], asked: Sequence[Sequence[str]], analysed: Analysed, costly: Costly) -> None:
        """`asked` has each token's keys, as `Stamps.of` takes them."""
        if not self._records.is_writable:
            return
        splits, entries = _splits(analysed), list(map(_ENTRY, analysed.readings))
        rows = np.empty(len(entries), READING)
        rows["shape"], rows["split"] = self._shapes(analysed), splits.of_readings
        rows["entry"] = np.fromiter(map(self._snapshot.numbers.get, entries, repeat(UNLISTED)), np.int64, len(rows))
        rows["cost"], rows["codes"] = analysed.costs, costly.readings
        of_entry = self._values.of_entry
        unlisted, bounds = np.flatnonzero(rows["entry"] == UNLISTED), np.append(analysed.starts, len(rows))
        columns: dict[str, Iterable[Any]] = {
            "lexicon": repeat(self._stamps.lexicon, len(tokens)),
            "stamp": self._stamps.of(asked),
            "asked": map("\n".join, asked),
            "spelling": map(attrgetter("spelling"), analysed.tokens),
            "is_open": map(attrgetter("is_open"), analysed.tokens),
            "codes": _bytes(costly.tokens, np.arange(len(tokens) + 1)),
            "readings": _bytes(rows, bounds),
            "best": (analysed.best - analysed.starts).tolist(),
            "entries": _pieces(list(map(of_entry, picked(entries, unlisted))), np.searchsorted(unlisted, bounds)),
            "cuts": _bytes(self._cuts(splits.distinct), splits.bounds),
            "hosts": _pieces(list(map(_HOST, splits.distinct)), splits.bounds),
            "name_splits": splits.of_names,
        }
        records = zip(*(columns[field] for field in Record._fields), strict=True)
        # Any other token may hold half a surrogate pair, or the line break that parts the keys.
        plain = list(map(str.isprintable, tokens))
        keys, values = map(str.encode, compress(tokens, plain)), map(Packer().pack, compress(records, plain))
        self._records.put(self._unwritten | dict(zip(keys, values, strict=True)))
        self._unwritten = {}

    def _shapes(self, analysed: Analysed) -> NDArray[Any]:
        def names(places: Indexes) -> list[int]:
            return [self._named(self._values.of_shape(reading)) for reading in picked(analysed.readings, places)]

        return self._shape_names.values(analysed.table, analysed.table.shapes.take(analysed.numbers), names)

    def _cuts(self, splits: list[Split]) -> NDArray[np.uint64]:
        numbers, firsts = self._cut_numbers.of(list(map(_CUT, splits)))
        self._cut_names.extend(np.array([self._named(self._values.of_cut(s)) for s in picked(splits, firsts)], "u8"))
        return self._cut_names.array.take(numbers)

    def _named(self, value: bytes) -> int:
        """Each process writes the shared parts that it uses anew, so that they do not grow old before their tokens."""
        name = name_of(value)
        self._unwritten[key_of(name)] = value
        return name


def _splits(analysed: Analysed) -> _Splits:
    """Many readings of a token have the very same object for their split, and it is kept once."""
    for_names = [token.name_splits for token in analysed.tokens]
    name_counts = np.fromiter(map(len, for_names), np.intp, len(for_names))
    uses = [*map(_SPLIT, analysed.readings), *chain.from_iterable(for_names)]
    owners = np.concatenate([np.repeat(np.arange(len(for_names)), n) for n in (analysed.counts, name_counts)])
    _, objects = np.unique(np.fromiter(map(id, uses), np.uint64, len(uses)), return_inverse=True)
    _, firsts, numbers = np.unique(owners * len(uses) + objects, return_index=True, return_inverse=True)
    bounds = np.searchsorted(owners[firsts], np.arange(len(for_names) + 1))
    of_readings, of_names = np.split(numbers - bounds[owners], [len(analysed.readings)])
    name_bounds = np.append(0, np.cumsum(name_counts))
    return _Splits(picked(uses, firsts), bounds, of_readings, _pieces(of_names.tolist(), name_bounds))


def _pieces(whole: Any, bounds: Indexes) -> list[Any]:
    return [whole[start:end] for start, end in pairwise(bounds.tolist())]


def _bytes(rows: NDArray[Any], bounds: Indexes) -> list[bytes]:
    return _pieces(rows.tobytes(), bounds * rows[0].nbytes)
