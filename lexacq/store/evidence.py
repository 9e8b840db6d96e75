"""Adds documents' observations to the evidence, takes them out again, and loads the families that changed."""

import json
import struct
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import chain
from typing import Any

import sqlalchemy as sa

from lexacq.learner.evidence import Evidence, Posting, Source, families
from lexacq.learner.observations import decode
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.spread import SpreadTally, editions_of
from lexacq.store.undated import undated_ids

_COLUMNS = "id kind form entry_id links detail votes postings"
_POSTING = struct.Struct(f"<{len(Posting._fields)}I")
_dumps = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), sort_keys=True).encode


class Ledger:
    """The evidence, within one transaction."""

    def __init__(self, connection: sa.Connection) -> None:
        self._connection = connection
        rows = connection.exec_driver_sql("SELECT id, kind, form, links FROM evidence").all()
        self._ids: dict[tuple[str, str], int] = {(kind, form): number for number, kind, form, _ in rows}
        self._links: dict[int, str] = {row[0]: row[3] for row in rows}
        self._first_new = max(self._links, default=0) + 1
        self._loaded: dict[int, Evidence] = {}
        self._filed: dict[int, int | None] = {}
        self._changed: set[int] = set()

    def empty(self) -> None:
        """Forgets all that was counted, but not where each spelling is filed: entries are recognised by that."""
        for number, kind, form, entry in self._connection.exec_driver_sql(
            "SELECT id, kind, form, entry_id FROM evidence"
        ):
            self._loaded[number] = Evidence(kind, form, id=number, entry_id=entry)
            self._filed[number] = entry
            self._changed.add(number)

    def count(self, added: Collection[int], removed: Collection[int]) -> None:
        """Folds in the observations of the documents `added`, and out those of `removed`."""
        usage: dict[int, tuple[Counter[int], Counter[int]]] = {}
        tallies: dict[int, SpreadTally] = defaultdict(lambda: SpreadTally(self._connection))
        editions = editions_of(self._connection, {*added, *removed})
        next_id = self._first_new
        for sign, documents in ((-1, removed), (1, added)):
            for part in self._observations(documents):
                self._load({self._ids.get(s[:2], 0) for _, _, sightings, _, _ in part for s in sightings})
                for document, run, sightings, entries, uses in part:
                    for sighting in sightings:
                        number = self._ids.get(sighting[:2])
                        if number is None:
                            number = self._ids[sighting[:2]] = next_id
                            self._loaded[number] = Evidence(sighting.kind, sighting.form, id=number)
                            next_id += 1
                        evidence = self._loaded[number]
                        evidence.add(document, sighting) if sign > 0 else evidence.remove(document, sighting)
                        self._changed.add(number)
                    frequencies, spread = usage.setdefault(run, (Counter(), Counter()))
                    for entry, count in zip(entries, uses, strict=True):
                        frequencies[entry] += sign * count
                        spread[entry] += sign
                    tallies[run].count(document, editions[document], entries, uses, sign)
        self._links |= {number: self._loaded[number].links for number in self._changed}
        self._count_usage(usage, tallies)

    def changed_families(self, everything: bool = False) -> list[list[Evidence]]:
        """Evidence that has lost its last document is still in them, with no postings."""
        groups = families(self._links, self._links if everything else self._changed)
        self._load(chain.from_iterable(groups))
        return [[self._loaded[number] for number in group] for group in groups]

    def filed_under(self, entries: Collection[int]) -> dict[int, list[Evidence]]:
        """As it stands now, unsaved changes included."""
        self._load(row[0] for row in bulk.select(self._connection, t.Evidence, "id", "entry_id", entries))
        found: dict[int, list[Evidence]] = {entry: [] for entry in entries}
        for evidence in self._loaded.values():
            if evidence.entry_id in found and evidence.postings:
                found[evidence.entry_id].append(evidence)
        return found

    def sources(self) -> dict[int, Source]:
        rows = self._connection.exec_driver_sql("SELECT id, source, published_at, digest FROM document")
        return as_sources(rows, undated_ids(self._connection))

    def save(self) -> None:
        changed = [self._loaded[number] for number in sorted(self._changed)]
        bulk.delete(self._connection, t.Evidence, "id", [e.id for e in changed if not e.postings])
        rows = [
            (e.kind, e.form, e.entry_id, e.links, e.detail, _dumps(e.votes), _packed(e.postings), e.uses, e.id)
            for e in changed
            if e.postings
        ]
        bulk.insert(
            self._connection,
            t.Evidence,
            "kind form entry_id links detail votes postings frequency id",
            (row for row in rows if row[-1] >= self._first_new),
        )
        bulk.update(
            self._connection,
            t.Evidence,
            "entry_id links detail votes postings frequency",
            (row[2:] for row in rows if row[-1] < self._first_new),
        )
        refiled = [
            e for number, e in self._loaded.items() if number not in self._changed and e.entry_id != self._filed[number]
        ]
        bulk.update(self._connection, t.Evidence, "entry_id", ((e.entry_id, e.id) for e in refiled))

    def _observations(self, documents: Collection[int]) -> Iterator[list[Any]]:
        ordered = sorted(documents)
        runs = dict(bulk.select(self._connection, t.Document, "id run_id", "id", ordered))
        for start in range(0, len(ordered), 2000):
            rows = bulk.select(
                self._connection, t.Observation, "document_id data", "document_id", ordered[start : start + 2000]
            )
            yield [(document, runs[document], *decode(data)) for document, data in rows]

    def _load(self, numbers: Any) -> None:
        missing = {number for number in numbers if number and number not in self._loaded}
        for number, kind, form, entry, links, detail, votes, postings in bulk.select(
            self._connection, t.Evidence, _COLUMNS, "id", missing
        ):
            self._loaded[number] = Evidence(
                kind, form, links, detail, json.loads(votes), unpacked(postings), number, entry
            )
            self._filed[number] = entry

    def _count_usage(
        self, usage: dict[int, tuple[Counter[int], Counter[int]]], tallies: dict[int, SpreadTally]
    ) -> None:
        for run, (frequencies, spread) in usage.items():
            packed = tallies[run].packed(run)
            for entry, frequency, documents in bulk.select(
                self._connection, t.Usage, "entry_id frequency documents", "run_id", [run]
            ):
                frequencies[entry] += frequency
                spread[entry] += documents
            bulk.delete(self._connection, t.Usage, "run_id", [run])
            # An entry may have gone since the document was tagged.
            present = [row[0] for row in bulk.select(self._connection, t.EntryRow, "id", "id", frequencies)]
            bulk.insert(
                self._connection,
                t.Usage,
                "entry_id run_id frequency documents spread",
                ((e, run, frequencies[e], spread[e], packed.get(e)) for e in present if spread[e] > 0),
            )


def as_sources(rows: Iterable[Any], undated: Collection[int]) -> dict[int, Source]:
    """Takes each document's id, source, published_at and digest."""
    return {
        number: Source(outlet, "" if number in undated else str(published)[:10], digest)
        for number, outlet, published, digest in rows
    }


def _packed(postings: list[Posting]) -> bytes:
    """Seven little-endian 32-bit numbers for each."""
    return b"".join([_POSTING.pack(*posting) for posting in postings])


def unpacked(data: bytes) -> list[Posting]:
    return [tuple.__new__(Posting, values) for values in _POSTING.iter_unpack(data)]
