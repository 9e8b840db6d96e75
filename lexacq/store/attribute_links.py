"""Points each attribute whose value is a name at that name's entry: a person's organisation, a company's city."""

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

import sqlalchemy as sa

from lexacq.arabic.entries import ATTRIBUTES, LINKED_ATTRIBUTES, NEWS
from lexacq.arabic.script.letters import entry_key
from lexacq.nn.hashing import code
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.tables import Row

#: The entries that are linked at once, when all are.
AT_ONCE = 20_000

_TARGET_CLASSES = frozenset(name_class for classes in LINKED_ATTRIBUTES.values() for name_class in classes)


class _Value(NamedTuple):
    holder: int
    key: str
    target: int | None


def link_all_attributes(connection: sa.Connection) -> None:
    models: list[type[Row]] = [t.Reference, *t.NAME_TABLES.values()]
    holders = [model.__table__.c.entry_id for model in models]
    for start in range(1, bulk.next_id(connection, t.EntryRow), AT_ONCE):
        query = sa.union(*(sa.select(own).where(own.between(start, start + AT_ONCE - 1)) for own in holders))
        link_attributes(connection, connection.execute(query).scalars().all())


def link_attributes(connection: sa.Connection, holders: Collection[int], targets: Collection[int] = ()) -> None:
    """The attributes of `holders` have changed, and `targets` are new or have changed. No other entries are read."""
    wanted = {*holders, *_referring_to(connection, targets)}
    values = {
        (model, column): [
            _Value(holder, entry_key(value), target)
            for holder, value, target in bulk.select(
                connection, model, f"entry_id {column} {column}_id", "entry_id", wanted
            )
            if value
        ]
        for model, column in _linked_columns()
    }
    named = _named(connection, {value.key for own in values.values() for value in own})
    for (model, column), own in values.items():
        classes = LINKED_ATTRIBUTES[column]
        found = [next((e.id for e in named.get(v.key, ()) if e.name_class in classes), None) for v in own]
        changed = ((target, value.holder) for value, target in zip(own, found, strict=True) if target != value.target)
        bulk.update(connection, model, f"{column}_id", changed, by="entry_id")
    old = set(map(tuple, bulk.select(connection, t.Reference, "code entry_id", "entry_id", wanted)))
    new = {(_code(value.key), value.holder) for own in values.values() for value in own}
    bulk.delete_each(connection, t.Reference, "code entry_id", sorted(old - new))
    bulk.insert(connection, t.Reference, "code entry_id", sorted(new - old))


def unlink_attributes(connection: sa.Connection, ids: Collection[int]) -> set[int]:
    """Attributes stop pointing at these entries, and their values stay. Returns the entries that have them."""
    holders: set[int] = set()
    for model, column in _linked_columns():
        own = [row.entry_id for row in bulk.select(connection, model, "entry_id", f"{column}_id", ids)]
        bulk.update(connection, model, f"{column}_id", ((None, number) for number in own), by="entry_id")
        holders.update(own)
    return holders


def _linked_columns() -> Iterator[tuple[type[Row], str]]:
    for name_class, model in t.NAME_TABLES.items():
        yield from ((model, column) for column in ATTRIBUTES[name_class] if column in LINKED_ATTRIBUTES)


def _code(key: str) -> int:
    return code(key) >> 1


def _referring_to(connection: sa.Connection, targets: Collection[int]) -> set[int]:
    rows = bulk.select(connection, t.EntryRow, "id key name_class", "id", targets)
    keys = {row.id: row.key for row in rows if row.name_class in _TARGET_CLASSES}
    spellings = {*keys.values(), *(row.key for row in bulk.select(connection, t.Stem, "key", "entry_id", keys))}
    return {
        row.entry_id for row in bulk.select(connection, t.Reference, "entry_id", "code", set(map(_code, spellings)))
    }


def _named(connection: sa.Connection, keys: Collection[str]) -> dict[str, list[Any]]:
    """The entries that each key spells, the likeliest first."""
    spelt = {*map(tuple, bulk.select(connection, t.Stem, "key entry_id", "key", keys))}
    spelt |= {*map(tuple, bulk.select(connection, t.EntryRow, "key id", "key", keys))}
    rows = bulk.select(connection, t.EntryRow, "id lemma key name_class status source", "id", {n for _, n in spelt})
    entries = {row.id: row for row in rows if row.name_class in _TARGET_CLASSES and row.status != "rejected"}
    named: dict[str, list[Any]] = {}
    for key, number in spelt:
        if number in entries:
            named.setdefault(key, []).append(entries[number])
    return {key: sorted(own, key=lambda entry: _rank(entry, key)) for key, own in named.items()}


def _rank(entry: Any, key: str) -> tuple[Any, ...]:
    """The numbers of the learner's entries depend on the order of runs, so they break no ties."""
    is_learners = entry.source == NEWS
    order = 0 if is_learners else entry.id
    return entry.key != key, entry.status == "candidate", is_learners, order, entry.lemma, entry.name_class
