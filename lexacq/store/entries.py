"""Moves entries between their tables and the shape that the language stages use."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

import sqlalchemy as sa

from lexacq.arabic.entries import ATTRIBUTES, NOMINAL, Entry, Stem
from lexacq.arabic.script.letters import entry_key
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.changes import mark_changed
from lexacq.store.database import now, stamp
from lexacq.store.tables import Row

_CONTENT = "lemma key pos name_class status source gloss root pattern commonness"
_PARTS: tuple[type[Row], ...] = (
    t.Noun,
    t.Verb,
    t.Particle,
    t.Expression,
    t.Derivation,
    t.Stem,
    *t.NAME_TABLES.values(),
)


def take_ids(connection: sa.Connection, count: int) -> range:
    lexicon = t.Lexicon.__table__
    first = connection.execute(sa.select(lexicon.c.next_entry_id)).scalar_one()
    connection.execute(lexicon.update().values(next_entry_id=first + count))
    return range(first, first + count)


def insert_entries(
    connection: sa.Connection, entries: Sequence[Entry], extra: dict[str, Sequence[Any]] | None = None
) -> None:
    """Gives each entry its id. `extra` has, for more columns of the main table, a value for each entry."""
    for entry, number in zip(entries, take_ids(connection, len(entries)), strict=True):
        entry.id = number
    insert_numbered(connection, entries, extra)


def insert_numbered(
    connection: sa.Connection, entries: Sequence[Entry], extra: dict[str, Sequence[Any]] | None = None
) -> None:
    """For entries whose ids came from `take_ids`."""
    defaults = {"frequency": 0, "documents": 0, "witnesses": 0, "outlets": 0, "reason": "", "basis": "", "checksum": 0}
    defaults |= {"edited": False, "revision": 1, "changed_at": stamp(now())}
    others = {column: [value] * len(entries) for column, value in defaults.items()} | (extra or {})
    rows = ((entry.id, *_content(entry), *rest) for entry, *rest in zip(entries, *others.values(), strict=True))
    bulk.insert(connection, t.EntryRow, f"id {_CONTENT} {' '.join(others)}", rows)
    _insert_parts(connection, entries)
    mark_changed(connection, by_person=False, touched=[entry.id for entry in entries])


def replace_entries(connection: sa.Connection, entries: Sequence[Entry]) -> None:
    """Rewrites the entries with these ids, and raises their revisions. Their counts stay."""
    ids = [entry.id for entry in entries]
    revisions = dict(bulk.select(connection, t.EntryRow, "id revision", "id", ids))
    changed = stamp(now())
    bulk.update(
        connection,
        t.EntryRow,
        f"{_CONTENT} revision changed_at",
        ((*_content(e), revisions[e.id] + 1, changed, e.id) for e in entries),
    )
    for model in _PARTS:
        bulk.delete(connection, model, "entry_id", ids)
    _insert_parts(connection, entries)
    mark_changed(connection, by_person=False, touched=ids)


def _content(e: Entry) -> tuple[Any, ...]:
    return (
        e.lemma,
        entry_key(e.lemma),
        e.pos,
        e.name_class,
        e.status,
        e.source,
        e.gloss,
        e.root,
        e.pattern,
        round(e.commonness, 2),
    )


def _insert_parts(connection: sa.Connection, entries: Sequence[Entry]) -> None:
    bulk.insert(
        connection,
        t.Noun,
        "entry_id gender inflection",
        ((e.id, e.gender, e.inflection) for e in entries if e.pos in NOMINAL),
    )
    bulk.insert(connection, t.Verb, "entry_id inflection", ((e.id, e.inflection) for e in entries if e.pos == "VERB"))
    particles = (e for e in entries if e.governs or e.pos not in (*NOMINAL, "VERB", "PROPN"))
    bulk.insert(connection, t.Particle, "entry_id governs", ((e.id, e.governs) for e in particles))
    bulk.insert(connection, t.Expression, "entry_id rule", ((e.id, e.rule) for e in entries if e.rule))
    _insert_derivations(connection, entries)
    stems = (
        (e.id, place, s.form, entry_key(s.form), s.groups, s.features)
        for e in entries
        for place, s in enumerate(e.stems)
    )
    bulk.insert(connection, t.Stem, "entry_id place form key affix_groups features", stems)
    for name_class, model in t.NAME_TABLES.items():
        columns = ATTRIBUTES[name_class]
        rows = ((e.id, *map(dict(e.attributes).get, columns)) for e in entries if e.name_class == name_class)
        bulk.insert(connection, model, f"entry_id {' '.join(columns)}", rows)


def _insert_derivations(connection: sa.Connection, entries: Sequence[Entry]) -> None:
    """An undo may bring back an entry whose base has gone since."""
    derived = [e for e in entries if e.base_id or e.derivation or e.vowels_derived]
    bases = {row.id for row in bulk.select(connection, t.EntryRow, "id", "id", {e.base_id for e in derived})}
    rows = ((e.id, e.base_id if e.base_id in bases else None, e.derivation, e.vowels_derived) for e in derived)
    bulk.insert(connection, t.Derivation, "entry_id base_id kind vowels_derived", rows)


def read_entries(
    connection: sa.Connection, statuses: Collection[str] = (), ids: Iterable[int] | None = None
) -> list[Entry]:
    """The entries with one of these statuses, or with these ids, in the order of their ids."""
    main = t.EntryRow.__table__
    if ids is not None:
        listed = sorted(ids)
        return [
            entry
            for start in range(0, len(listed), 5000)
            for entry in _read(connection, main.c.id.in_(listed[start : start + 5000]))
        ]
    return _read(connection, main.c.status.in_(statuses))


def _read(connection: sa.Connection, condition: sa.ColumnElement[bool]) -> list[Entry]:
    main = t.EntryRow.__table__

    def parts(model: Any, columns: Iterable[str], *order: str) -> Sequence[Any]:
        table = model.__table__
        query = sa.select(table.c.entry_id, *(table.c[name] for name in columns)).join(
            main, main.c.id == table.c.entry_id
        )
        return connection.execute(query.where(condition).order_by(*(table.c[name] for name in order))).all()

    columns = ("id", "lemma", "pos", "name_class", "status", "source", "gloss", "root", "pattern", "commonness")
    entries = {
        number: Entry(
            lemma,
            pos,
            name_class=kind,
            status=status,
            source=source,
            gloss=gloss,
            root=root,
            pattern=pattern,
            commonness=common,
            id=number,
        )
        for number, lemma, pos, kind, status, source, gloss, root, pattern, common in connection.execute(
            sa.select(*(main.c[name] for name in columns)).where(condition).order_by(main.c.id)
        )
    }
    for number, form, groups, features in parts(t.Stem, ("form", "affix_groups", "features"), "entry_id", "place"):
        entries[number].stems += (Stem(form, groups, features),)
    for number, gender, inflection in parts(t.Noun, ("gender", "inflection")):
        entries[number].gender, entries[number].inflection = gender, inflection
    for number, inflection in parts(t.Verb, ("inflection",)):
        entries[number].inflection = inflection
    for number, governs in parts(t.Particle, ("governs",)):
        entries[number].governs = governs
    for number, rule in parts(t.Expression, ("rule",)):
        entries[number].rule = rule
    for number, base, kind, vowels_derived in parts(t.Derivation, ("base_id", "kind", "vowels_derived")):
        derived = entries[number]
        derived.base_id, derived.derivation, derived.vowels_derived = base or 0, kind, vowels_derived
    for name_class, model in t.NAME_TABLES.items():
        for number, *values in parts(model, ATTRIBUTES[name_class]):
            entries[number].attributes = tuple(
                (name, value) for name, value in zip(ATTRIBUTES[name_class], values, strict=True) if value
            )
            entries[number].gender = dict(entries[number].attributes).get("gender", "")
    return list(entries.values())
