"""Finds entries, and reads what the main table says of them without their stems and attributes."""

from collections.abc import Collection
from datetime import date
from typing import Any, NamedTuple

import sqlalchemy as sa

from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.filters import Filters, counted

_ENTRY = t.EntryRow.__table__
#: The tables that hold whole entries.
ENTRY_TABLES = {"words": _ENTRY.c.name_class == "", "names": _ENTRY.c.name_class != "", "entries": sa.true()}


class EntrySummary(NamedTuple):
    id: int
    lemma: str
    key: str
    pos: str
    name_class: str
    status: str
    gloss: str
    revision: int
    merged_into_id: int | None
    learned_run_id: int | None
    confidence: float | None
    frequency: int  # this and `documents` count its evidence, of which the seed's words have none
    documents: int

    @property
    def kind(self) -> str:
        """Its class of name, or else its part of speech."""
        return self.name_class or self.pos


class Counts(NamedTuple):
    """What the news says of an entry, the seed's words included."""

    confidence: float | None
    frequency: int
    documents: int
    witnesses: int
    outlets: int
    first_seen: date | None
    last_seen: date | None


class Headword(NamedTuple):
    id: int
    lemma: str
    pos: str


class StemOwner(NamedTuple):
    entry_id: int
    affix_groups: str


class Total(NamedTuple):
    status: str
    pos: str
    name_class: str
    entries: int


def with_ids(connection: sa.Connection, ids: Collection[int]) -> list[EntrySummary]:
    return _summaries(connection, "id", ids)


def with_keys(connection: sa.Connection, keys: Collection[str]) -> list[EntrySummary]:
    return _summaries(connection, "key", keys)


def merged_into(connection: sa.Connection, entry: int) -> list[EntrySummary]:
    return _summaries(connection, "merged_into_id", [entry])


def learned_in(connection: sa.Connection, run: int) -> list[EntrySummary]:
    return _summaries(connection, "learned_run_id", [run])


def learned_ids(connection: sa.Connection) -> tuple[set[int], set[int]]:
    """Those of words, and those of names."""
    words, names = set[int](), set[int]()
    query = sa.select(_ENTRY.c.id, _ENTRY.c.name_class).where(_ENTRY.c.status == "learned")
    for number, name_class in connection.execute(query):
        (names if name_class else words).add(number)
    return words, names


def of_class(connection: sa.Connection, name_class: str) -> list[EntrySummary]:
    return _summaries(connection, "name_class", [name_class])


def _summaries(connection: sa.Connection, column: str, values: Collection[int] | Collection[str]) -> list[EntrySummary]:
    """In the order of their ids."""
    rows = bulk.select(connection, t.EntryRow, " ".join(EntrySummary._fields), column, values)
    return sorted(map(EntrySummary._make, rows))


def count_new_candidates(connection: sa.Connection, run: int) -> int:
    # With the status as a condition, SQLite would walk its index, and so every candidate.
    query = sa.select(sa.func.count(sa.case((_ENTRY.c.status == "candidate", 1)))).where(_ENTRY.c.first_run_id == run)
    return connection.execute(query).scalar_one()


def stem_owners(connection: sa.Connection, keys: Collection[str]) -> list[StemOwner]:
    """One for each stem with one of these keys."""
    return list(map(StemOwner._make, bulk.select(connection, t.Stem, " ".join(StemOwner._fields), "key", keys)))


def longer_names(connection: sa.Connection, key: str, limit: int) -> list[int]:
    """The entries whose keys begin with these words, among those that follow this key in its index."""
    following = sa.select(_ENTRY.c.id, _ENTRY.c.key).where(_ENTRY.c.key > key).order_by(_ENTRY.c.key).limit(limit)
    return [number for number, own in connection.execute(following) if own.startswith(f"{key} ")]


def headwords(connection: sa.Connection, table: str, filters: Filters) -> list[Headword]:
    """Of one of `ENTRY_TABLES`, in the order of their ids."""
    query = sa.select(*_columns(Headword._fields)).where(ENTRY_TABLES[table], *filters.on_entries(connection))
    return list(map(Headword._make, connection.execute(query.order_by(_ENTRY.c.id))))


def counts_of(connection: sa.Connection, ids: Collection[int]) -> dict[int, Counts]:
    query = sa.select(_ENTRY.c.id, *_columns(Counts._fields)).where(bulk.among(_ENTRY.c.id, ids))
    return {number: Counts(*rest) for number, *rest in connection.execute(query)}


def _columns(names: Collection[str]) -> list[sa.ColumnElement[Any]]:
    return [counted(name).label(name) if name in ("frequency", "documents") else _ENTRY.c[name] for name in names]


def reason_for(connection: sa.Connection, entry: int) -> str:
    """Why the learner proposed it."""
    return str(connection.execute(sa.select(_ENTRY.c.reason).where(_ENTRY.c.id == entry)).scalar_one())


def totals(connection: sa.Connection) -> list[Total]:
    kinds = (_ENTRY.c.status, _ENTRY.c.pos, _ENTRY.c.name_class)
    query = sa.select(*kinds, sa.func.count()).group_by(*kinds).order_by(*kinds)
    return list(map(Total._make, connection.execute(query)))
