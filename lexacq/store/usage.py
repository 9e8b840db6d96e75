"""How often each run met each accepted entry."""

from collections import Counter
from collections.abc import Collection, Sequence

import sqlalchemy as sa

from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.spread import SpreadTally, editions_of

_USAGE, _DOCUMENT = t.Usage.__table__, t.Document.__table__


class UsageTally:
    """The changes that some documents make to their runs' rows."""

    def __init__(self, connection: sa.Connection, documents: Collection[int]) -> None:
        self._connection, self._editions = connection, editions_of(connection, documents)
        self._runs: dict[int, int] = dict(bulk.select(connection, t.Document, "id run_id", "id", documents))
        runs = set(self._runs.values())
        self._uses, self._documents = ({run: Counter[int]() for run in runs} for _ in range(2))
        self._spreads = {run: SpreadTally(connection) for run in runs}

    def count(self, document: int, entries: Sequence[int], uses: Sequence[int], sign: int) -> None:
        """`sign` is -1 for a document that is taken out. Give them in the order of their ids."""
        run = self._runs[document]
        frequencies, documents = self._uses[run], self._documents[run]
        for entry, count in zip(entries, uses, strict=True):
            frequencies[entry] = frequencies.get(entry, 0) + sign * count
            documents[entry] = documents.get(entry, 0) + sign
        self._spreads[run].count(document, self._editions[document], entries, uses, sign)

    def save(self) -> None:
        connection = self._connection
        for run, frequencies in self._uses.items():
            documents, spreads = self._documents[run], self._spreads[run].packed(run)
            for row in bulk.select(connection, t.Usage, "entry_id frequency documents", "run_id", [run]):
                frequencies[row.entry_id] += row.frequency
                documents[row.entry_id] += row.documents
            bulk.delete(connection, t.Usage, "run_id", [run])
            # An entry may have gone since the document was tagged.
            present = [row.id for row in bulk.select(connection, t.EntryRow, "id", "id", frequencies)]
            rows = ((e, run, frequencies[e], documents[e], spreads.get(e)) for e in present if documents[e] > 0)
            bulk.insert(connection, t.Usage, "entry_id run_id frequency documents spread", rows)


def run_sizes(connection: sa.Connection, last_run: int, count: int) -> dict[int, int]:
    """The Arabic documents of each of the latest `count` runs, up to `last_run`, that have any."""
    query = (
        sa.select(_DOCUMENT.c.run_id, sa.func.count())
        .where(_DOCUMENT.c.state == "counted", _DOCUMENT.c.lang == "ar", _DOCUMENT.c.run_id <= last_run)
        .group_by(_DOCUMENT.c.run_id)
        .order_by(_DOCUMENT.c.run_id.desc())
        .limit(count)
    )
    return dict(connection.execute(query).all())


def documents_by_entry(connection: sa.Connection, run: int, least: int) -> dict[int, int]:
    """For the entries that the run met in at least so many documents."""
    query = sa.select(_USAGE.c.entry_id, _USAGE.c.documents).where(_USAGE.c.run_id == run, _USAGE.c.documents >= least)
    return dict(connection.execute(query).all())


def documents_by_entry_and_run(connection: sa.Connection, runs: Collection[int]) -> dict[int, Counter[int]]:
    found: dict[int, Counter[int]] = {}
    for entry, run, documents in bulk.select(connection, t.Usage, "entry_id run_id documents", "run_id", runs):
        found.setdefault(entry, Counter())[run] = documents
    return found
