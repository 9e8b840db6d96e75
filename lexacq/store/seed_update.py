"""Writes a new seed into an existing lexicon. `learner.reseeding` says what becomes of each entry."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

import sqlalchemy as sa

from lexacq.arabic.entries import ATTRIBUTES, STATUSES, Entry
from lexacq.learner.evidence import Evidence
from lexacq.learner.reconciling import is_learners
from lexacq.learner.reseeding import Held, Owner, Reseeding
from lexacq.store import bulk, entry_evidence, history
from lexacq.store import tables as t
from lexacq.store.attribute_links import link_all_attributes, unlink_attributes
from lexacq.store.changes import mark_changed
from lexacq.store.entries import insert_entries, read_entries, replace_entries
from lexacq.store.removals import remove_entries
from lexacq.store.states import State
from lexacq.store.tables import Row

#: The `reason` of an entry that an update merged. It tells such an entry from one that a person rejected.
MERGED = "the seed has it as another entry"

_ENTRY, _EVIDENCE, _ATTRIBUTE = t.EntryRow.__table__, t.Evidence.__table__, t.Attribute.__table__
_USES: tuple[type[Row], ...] = (t.Usage, t.Evidence, t.Example, t.Attribute, t.History)


class SeedChanges(NamedTuple):
    """How many entries an update dealt with, in each way."""

    added: int
    revised: int
    adopted: int
    merged: int
    removed: int


def read_held(connection: sa.Connection) -> list[Held]:
    columns = (_ENTRY.c[name] for name in ("id", "edited", "merged_into_id", "reason", "frequency"))
    rows = {row.id: row for row in connection.execute(sa.select(*columns))}
    earlier, filed = _earlier_states(connection, rows), _learners_evidence(connection)
    held = []
    for entry in read_entries(connection, STATUSES):
        row = rows[entry.id]
        if row.edited or entry.id in earlier:
            owner = Owner.PERSON
        elif entry.status == "rejected" and row.reason == MERGED:
            owner = Owner.NOBODY if row.merged_into_id else Owner.SEED  # what it went into may have been undone
        elif is_learners(entry.source, entry.status, row.edited):
            owner = Owner.LEARNER
        else:
            owner = Owner.SEED if entry.status == "seed" else Owner.PERSON
        held.append(Held(entry, owner, earlier.get(entry.id, ()), filed.get(entry.id, ()), row.frequency))
    return held


def _earlier_states(connection: sa.Connection, ids: Collection[int]) -> dict[int, list[Entry]]:
    found: dict[int, list[Entry]] = {}
    for change in history.of_entries(connection, ids):
        if change.stands and change.before and change.before != change.after:
            found.setdefault(change.entry_id, []).append(State.from_json(change.before).entry)
    return found


def _learners_evidence(connection: sa.Connection) -> dict[int, list[Evidence]]:
    query = (
        sa.select(_EVIDENCE.c.entry_id, _EVIDENCE.c.kind, _EVIDENCE.c.form, _EVIDENCE.c.detail)
        .select_from(_EVIDENCE.join(_ENTRY))
        .where(_ENTRY.c.status.in_(("candidate", "learned")))
        .order_by(_EVIDENCE.c.frequency.desc(), _EVIDENCE.c.id)
    )
    found: dict[int, list[Evidence]] = {}
    for number, kind, form, detail in connection.execute(query):
        found.setdefault(number, []).append(Evidence(kind, form, detail=detail))
    return found


def write_reseeding(connection: sa.Connection, plan: Reseeding) -> SeedChanges:
    rewritten = [*plan.revised, *plan.adopted]
    replace_entries(connection, rewritten)
    bulk.update(
        connection,
        t.EntryRow,
        "confidence reason checksum merged_into_id",
        ((None, "", 0, None, entry.id) for entry in rewritten),
    )
    insert_entries(connection, plan.added)
    _merge(connection, plan.merged)
    _drop_foreign_values(connection, {*plan.merged.values(), *(entry.id for entry in rewritten)})
    unlink_attributes(connection, [*plan.merged, *(entry.id for entry in rewritten if entry.pos == "PROPN")])
    unused = plan.lacking - _referred_to(connection)
    remove_entries(connection, unused)
    changes = SeedChanges(len(plan.added), len(plan.revised), len(plan.adopted), len(plan.merged), len(unused))
    if any(changes):
        link_all_attributes(connection)
        mark_changed(connection, by_person=True, touched=set(plan.merged.values()))
    return changes


def _merge(connection: sa.Connection, targets: Mapping[int, int]) -> None:
    """As a person's merge leaves them: rejected and without spellings, their evidence with the other entry."""
    pairs = [(target, source) for source, target in targets.items()]
    gaining = {targets[row[0]] for row in bulk.select(connection, t.Evidence, "entry_id", "entry_id", targets)}
    emptied = [replace(entry, status="rejected", stems=()) for entry in read_entries(connection, ids=targets)]
    replace_entries(connection, emptied)
    bulk.update(connection, t.EntryRow, "merged_into_id", pairs, by="merged_into_id")
    bulk.update(connection, t.EntryRow, "merged_into_id reason", ((target, MERGED, source) for target, source in pairs))
    bulk.update(connection, t.Evidence, "entry_id", pairs, by="entry_id")
    _move_values(connection, targets)
    entry_evidence.recount(connection, sorted({*targets, *gaining}))
    # An entry with a basis is counted from its evidence, so the counts follow an undo.
    bases = dict(bulk.select(connection, t.EntryRow, "id basis", "id", {*targets, *gaining}))
    inherited = ((bases[source], target) for target, source in pairs if target in gaining and not bases[target])
    bulk.update(connection, t.EntryRow, "basis", (row for row in inherited if row[0]))


def _move_values(connection: sa.Connection, targets: Mapping[int, int]) -> None:
    """Of a value that both entries have, the other's sentence stays."""
    rows = list(bulk.select(connection, t.Attribute, "entry_id name value", "entry_id", {*targets, *targets.values()}))
    present, moves = set(map(tuple, rows)), []
    for source, name, value in rows:
        if source in targets and (targets[source], name, value) not in present:
            present.add((targets[source], name, value))
            moves.append((targets[source], source, name, value))
    bulk.update(connection, t.Attribute, "entry_id", moves, by="entry_id name value")
    bulk.delete(connection, t.Attribute, "entry_id", targets)


def _drop_foreign_values(connection: sa.Connection, ids: Collection[int]) -> None:
    """A name whose class has changed keeps only the attributes of its new one."""
    for name_class, names in ATTRIBUTES.items():
        of_class = sa.select(_ENTRY.c.id).where(_ENTRY.c.name_class == name_class, bulk.among(_ENTRY.c.id, ids))
        foreign = (_ATTRIBUTE.c.entry_id.in_(of_class), _ATTRIBUTE.c.name.not_in(names))
        connection.execute(_ATTRIBUTE.delete().where(*foreign))


def _referred_to(connection: sa.Connection) -> set[int]:
    """The entries that runs met, people noted or other entries point at. An entry's own parts do not count."""
    columns = [model.__table__.c.entry_id for model in _USES]
    columns += [_ENTRY.c.merged_into_id, t.Derivation.__table__.c.base_id]
    for model in t.NAME_TABLES.values():
        links = (link.parent for link in model.__table__.foreign_keys if link.references(_ENTRY))
        columns += [column for column in links if not column.primary_key]
    return {number for column in columns for number in connection.execute(sa.select(column).distinct()).scalars()}
