"""What a run took from the learner's entries and the evidence cannot give back, kept for the run's undoing.

That is the number of one that it withdrew or renamed, the runs that had proposed and learned it, and its uses.
"""

from collections.abc import Collection
from typing import Any

import msgpack
import sqlalchemy as sa

from lexacq.arabic.entries import NEWS, Entry
from lexacq.arabic.script.letters import entry_key
from lexacq.learner.reconciling import is_learners
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.entries import insert_numbered
from lexacq.store.removals import forget_removals

_KEPT = "lemma pos name_class first_run_id learned_run_id revision"
_USAGE = "entry_id run_id frequency documents spread"
_RUN, _SETBACK = t.RunRow.__table__, t.Setback.__table__


def note_setbacks(connection: sa.Connection, run: int, ids: Collection[int]) -> None:
    """Call it before these entries change. Of one that the run changes twice, the first state stays."""
    noted = connection.execute(sa.select(_SETBACK.c.entry_id).where(_SETBACK.c.run_id == run)).scalars() if ids else ()
    rows = bulk.select(connection, t.EntryRow, f"id {_KEPT}", "id", set(ids).difference(noted))
    earlier = ((run, *row) for row in rows if row.first_run_id != run)
    bulk.insert(connection, t.Setback, f"run_id entry_id {_KEPT}", earlier)


def note_removals(connection: sa.Connection, run: int, ids: Collection[int]) -> None:
    """Call it before they go."""
    note_setbacks(connection, run, ids)
    usage: dict[int, list[tuple[object, ...]]] = {}
    for row in bulk.select(connection, t.Usage, _USAGE, "entry_id", ids):
        usage.setdefault(row.entry_id, []).append(tuple(row))
    rows = ((msgpack.packb(own), run, number) for number, own in usage.items())
    bulk.update(connection, t.Setback, "usage", rows, by="run_id entry_id")


def take_back_setbacks(connection: sa.Connection, run: int) -> set[int]:
    """For a run that is marked as undone. Returns the entries, which must now be decided: some are bare rows."""
    of_run = _SETBACK.c.run_id == run
    setbacks = connection.execute(sa.select(_SETBACK).where(of_run).order_by(_SETBACK.c.entry_id)).all()
    connection.execute(_SETBACK.delete().where(of_run))
    standing = set(connection.execute(sa.select(_RUN.c.id).where(_RUN.c.state != "undone")).scalars())
    rows = bulk.select(connection, t.EntryRow, "id source status edited", "id", [own.entry_id for own in setbacks])
    is_open = {number: is_learners(*state) for number, *state in rows}
    returning = _with_free_lemmas(connection, [own for own in setbacks if is_open.get(own.entry_id, True)])

    gone = [own for own in returning if own.entry_id not in is_open]
    # Their lemmas may not be free until those before them in the list have theirs.
    bare = [Entry(f"#{own.entry_id}", own.pos, source=NEWS, status="candidate", id=own.entry_id) for own in gone]
    insert_numbered(connection, bare, {"revision": [own.revision for own in gone]})
    forget_removals(connection, [own.entry_id for own in gone])
    usage = (row for own in gone if own.usage for row in msgpack.unpackb(own.usage))
    bulk.insert(connection, t.Usage, _USAGE, ((entry, by, *counts) for entry, by, *counts in usage if by in standing))
    restored = []
    for own in returning:
        runs = [number if number in standing else None for number in (own.first_run_id, own.learned_run_id)]
        restored.append((*_identity(own), entry_key(own.lemma), *runs, 0, own.entry_id))
    # Without its checksum, the learner writes the rest of it again.
    bulk.update(connection, t.EntryRow, "lemma pos name_class key first_run_id learned_run_id checksum", restored)
    return {own.entry_id for own in returning}


def _identity(row: Any) -> tuple[str, str, str]:
    return row.lemma, row.pos, row.name_class


def _with_free_lemmas(connection: sa.Connection, setbacks: list[Any]) -> list[Any]:
    """Those that can have their lemmas back, in an order in which they can: one may free another's."""
    rows = bulk.select(connection, t.EntryRow, "id lemma pos name_class", "lemma", {own.lemma for own in setbacks})
    holders = {_identity(row): row.id for row in rows}
    held = {number: identity for identity, number in holders.items()}
    returning: dict[int, Any] = {}
    count = -1
    while count < len(returning):
        count = len(returning)
        for own in setbacks:
            if own.entry_id not in returning and holders.setdefault(_identity(own), own.entry_id) == own.entry_id:
                returning[own.entry_id] = own
                if held.get(own.entry_id, _identity(own)) != _identity(own):
                    del holders[held[own.entry_id]]
    return list(returning.values())
