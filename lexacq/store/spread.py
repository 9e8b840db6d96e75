"""Where and when runs met an accepted entry: its uses in each edition, which is one outlet's news of one day.

`usage.spread` names each edition by the first of its documents that has the entry, and so leads to an example too.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date
from itertools import accumulate
from typing import NamedTuple

import sqlalchemy as sa

from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.undated import undated_ids

#: The editions that are read for one entry, the latest runs' first: two years of a word that 14 outlets use daily.
MOST_EDITIONS = 10_000

_USAGE = t.Usage.__table__


class Edition(NamedTuple):
    outlet: str
    day: date | None  # None for an outlet's undated documents


class Appearance(NamedTuple):
    """An entry in one edition."""

    edition: Edition
    uses: int
    document: int  # one that has it


class Spread(NamedTuple):
    appearances: list[Appearance]
    is_whole: bool = True  # False if those of older runs were left out


class SpreadTally:
    """The changes to one run's spreads."""

    def __init__(self, connection: sa.Connection) -> None:
        self._connection = connection
        self._uses: dict[Edition, Counter[int]] = {}
        self._firsts: dict[Edition, dict[int, int]] = {}

    def count(self, document: int, edition: Edition, entries: Sequence[int], uses: Sequence[int], sign: int) -> None:
        """`sign` is -1 for a document that is taken out. Give those that are added in the order of their ids."""
        counts, firsts = self._uses.setdefault(edition, Counter()), self._firsts.setdefault(edition, {})
        for entry, count in zip(entries, uses, strict=True):
            counts[entry] = counts.get(entry, 0) + sign * count
            if sign > 0 and entry not in firsts:
                firsts[entry] = document

    def packed(self, run: int) -> dict[int, bytes]:
        """Each entry's spread: what the run has stored, with these changes."""
        rows = bulk.select(self._connection, t.Usage, "entry_id spread", "run_id", [run])
        stored = [(entry, document, uses) for entry, data in rows for document, uses in _unpacked(data)]
        editions = editions_of(self._connection, {document for _, document, _ in stored})
        for entry, document, uses in stored:
            self._uses.setdefault(editions[document], Counter())[entry] += uses
            firsts = self._firsts.setdefault(editions[document], {})
            firsts[entry] = min(document, firsts.get(entry, document))
        pairs: dict[int, list[tuple[int, int]]] = {}
        for edition, counts in self._uses.items():
            firsts = self._firsts[edition]
            for entry, uses in counts.items():
                if uses > 0:
                    pairs.setdefault(entry, []).append((firsts[entry], uses))
        return {entry: _packed(own) for entry, own in pairs.items()}


def editions_of(connection: sa.Connection, documents: Collection[int]) -> dict[int, Edition]:
    undated = undated_ids(connection, documents)
    return {
        number: Edition(outlet, None if number in undated else bulk.moment(published).date())
        for number, outlet, published in bulk.select(connection, t.Document, "id source published_at", "id", documents)
    }


def spread_by_usage(connection: sa.Connection, entry: int) -> Spread:
    """For an entry that runs count as they meet it. Its first run is always in it."""
    own = sa.select(_USAGE.c.spread).where(_USAGE.c.entry_id == entry)
    pairs: dict[int, int] = {}
    is_whole = True
    with connection.execute(own.order_by(_USAGE.c.run_id.desc()).limit(MOST_EDITIONS + 1)) as rows:
        for data in rows.scalars():
            if len(pairs) >= MOST_EDITIONS:
                is_whole = False
                break
            pairs.update(_unpacked(data))
    if not is_whole:
        first = connection.execute(own.order_by(_USAGE.c.run_id).limit(1)).scalar_one()
        pairs.update((document, 0) for document, _ in _unpacked(first))  # for the first attestation, not the counts
    editions = editions_of(connection, pairs)
    return Spread([Appearance(editions[document], uses, document) for document, uses in pairs.items()], is_whole)


def _packed(pairs: Iterable[tuple[int, int]]) -> bytes:
    """Unsigned LEB128 numbers: for each edition, its document's id less the one before, and the uses."""
    data, previous = bytearray(), 0
    for document, uses in sorted(pairs):
        for number in (document - previous, uses):
            while number > 0x7F:
                data.append(number & 0x7F | 0x80)
                number >>= 7
            data.append(number)
        previous = document
    return bytes(data)


def _unpacked(data: bytes | None) -> Iterator[tuple[int, int]]:
    numbers, number, shift = [], 0, 0
    for byte in data or b"":
        number, shift = number | (byte & 0x7F) << shift, shift + 7
        if byte <= 0x7F:
            numbers.append(number)
            number = shift = 0
    return zip(accumulate(numbers[::2]), numbers[1::2], strict=True)
