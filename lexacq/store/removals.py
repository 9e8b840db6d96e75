"""Removes entries, and remembers which, so that a copy of the lexicon can be kept in step."""

from collections.abc import Collection
from datetime import datetime
from typing import Any, NamedTuple

import sqlalchemy as sa

from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.changes import mark_changed
from lexacq.store.database import now, stamp
from lexacq.store.filters import Filters, named_run

_REMOVAL = t.Removal.__table__


class Removed(NamedTuple):
    id: int
    removed_at: datetime


def remove_entries(connection: sa.Connection, ids: Collection[int]) -> None:
    """Every deletion of an entry goes through here."""
    moment = stamp(now())
    rows = bulk.select(connection, t.EntryRow, "id lemma pos name_class status", "id", ids)
    bulk.insert(connection, t.Removal, "entry_id lemma pos name_class status removed_at", ((*r, moment) for r in rows))
    bulk.delete(connection, t.EntryRow, "id", ids)
    mark_changed(connection, by_person=False, touched=ids)


def forget_removals(connection: sa.Connection, ids: Collection[int]) -> None:
    """For entries that come back under their old ids."""
    bulk.delete(connection, t.Removal, "entry_id", ids)


def removals_query(connection: sa.Connection, filters: Filters) -> sa.Select[Any]:
    """Dates apply to the removal; status and class to the entry as it last was."""
    filters.allow("removed", "changed_since", "since", "until", "status", "classes", "ids")
    row = _REMOVAL.c
    query = sa.select(row.entry_id.label("id"), row.lemma, row.pos, row.name_class.label("class"), row.status)
    query = query.add_columns(row.removed_at).where(*filters.on_days(row.removed_at))
    if filters.changed_since is not None:
        query = query.where(row.removed_at > named_run(connection, filters.changed_since).ended_at)
    if filters.status:
        query = query.where(row.status.in_(filters.status))
    if filters.classes:
        query = query.where(row.name_class.in_(filters.classes) | row.pos.in_(filters.classes))
    if filters.ids is not None:
        query = query.where(bulk.among(row.entry_id, filters.ids))
    return query.order_by(row.entry_id)


def removed_since(connection: sa.Connection, filters: Filters) -> list[Removed]:
    """What an export of changes must take back. A copy may hold an entry under an earlier status or class."""
    if filters.changed_since is None:
        return []
    query = removals_query(connection, Filters(changed_since=filters.changed_since, ids=filters.ids))
    return [Removed(row.id, row.removed_at) for row in connection.execute(query)]
