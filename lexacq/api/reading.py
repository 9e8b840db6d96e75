"""Reading a lexicon: one word, its totals, or a whole table."""

import os
import sys
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from lexacq.analysis import Analysis
from lexacq.api.tagging import Folder, current_snapshot
from lexacq.entries import Entry
from lexacq.errors import UsageError
from lexacq.exchange.delimited import write_csv
from lexacq.exchange.output import replacing
from lexacq.exchange.views import Filters, view
from lexacq.grammar import load_grammar
from lexacq.script.letters import name_key, spelling
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.database import Database
from lexacq.store.entries import read_entries
from lexacq.store.location import Where


@dataclass(frozen=True, slots=True)
class Found:
    """An entry that a word may belong to."""

    lemma: str
    pos: str
    name_class: str
    status: str
    source: str
    gloss: str
    root: str
    pattern: str
    gender: str
    inflection: str
    stems: tuple[str, ...]
    attributes: dict[str, str]
    id: int | None = None  # None without a lexicon
    readings: tuple[str, ...] = ()  # how the word is a form of it: its split and features
    evidence: dict[str, Any] = field(default_factory=dict)  # confidence, frequency, documents and the rest
    forms: tuple[str, ...] = ()  # as seen in the news
    examples: tuple[str, ...] = ()


def lookup(word: str, *, db: Where = None, rules: Folder = None) -> list[Found]:
    """The entries, of any status, that a word or name is a form of. With no lexicon, the seed's."""
    letters = " ".join(spelling(word).split())
    if not letters:
        raise UsageError("there is no word to look up")
    grammar = load_grammar(rules)
    snapshot = current_snapshot(db, grammar)
    entries: dict[Entry, list[str]] = {}
    if " " not in letters:
        for reading in Analysis(grammar, snapshot).reader.read(word.strip()).known:
            if reading.entry.source and reading.pos == reading.entry.pos:
                entries.setdefault(reading.entry, []).append(
                    " ".join(filter(None, ("+".join(reading.split.words), reading.features, reading.fault)))
                )
    if (number := snapshot.name_keys.get(name_key(letters), -1)) >= 0:
        entries.setdefault(snapshot.entry(number), [])
    entries |= {entry: [] for entry in snapshot.idioms() if name_key(entry.lemma) == name_key(letters)}
    with Database(db) as database:
        if not database.exists():
            return [_found(entry, readings) for entry, readings in entries.items()]
        with database.read() as connection:
            readings = {entry.id: texts for entry, texts in reversed(entries.items())}
            ids = [entry.id for entry in entries]
            ids += [row[0] for row in bulk.select(connection, t.Entry, "id", "key", [name_key(letters)])]
            ids += [
                row[0]
                for row in bulk.select(connection, t.Stem, "entry_id affix_groups", "key", [name_key(letters)])
                if row[1].startswith("name")
            ]
            evidence = t.Evidence.__table__
            ids += connection.execute(
                sa.select(evidence.c.entry_id).where(
                    evidence.c.kind.in_(("word", "name", "term")), evidence.c.form == letters
                )
            ).scalars()
            stored = {entry.id: entry for entry in read_entries(connection, ids=set(filter(None, ids)))}
            found = [
                _with_evidence(connection, _found(stored[n], readings.get(n, [])))
                for n in dict.fromkeys(ids)
                if n in stored
            ]
            return found + [_found(entry, texts) for entry, texts in entries.items() if not entry.id]


def _found(e: Entry, readings: list[str]) -> Found:
    stems = tuple(dict.fromkeys(stem.form for stem in e.stems if stem.groups != "name-part"))
    return Found(
        e.lemma,
        e.pos,
        e.name_class,
        e.status,
        e.source,
        e.gloss,
        e.root,
        e.pattern,
        e.gender,
        e.inflection,
        stems,
        dict(e.attributes),
        e.id or None,
        tuple(readings),
    )


def _with_evidence(connection: sa.Connection, found: Found) -> Found:
    def rows(table: str) -> list[dict[str, Any]]:
        selected = view(connection, table, Filters(ids=[found.id or 0]))
        return [dict(zip(selected.columns, row, strict=True)) for row in selected.rows]

    row = rows("names" if found.name_class else "words")[0]
    counts = ("confidence", "frequency", "documents", "witnesses", "outlets", "first_seen", "last_seen", "reason")
    forms = tuple(form["form"] for form in sorted(rows("forms"), key=lambda form: -form["frequency"]))
    return replace(
        found,
        evidence={name: row[name] for name in counts if row[name]},
        forms=forms,
        examples=tuple(e["sentence"] for e in rows("examples")),
    )


def stats(db: Where = None) -> dict[str, Any]:
    """Totals: entries by status, part of speech and class; runs, documents and tokens."""
    entry, document, run = t.Entry.__table__, t.Document.__table__, t.Run.__table__
    with Database.open(db) as database, database.read() as connection:
        totals: dict[str, Any] = {"words": {}, "names": {}}
        kinds = (entry.c.status, entry.c.pos, entry.c.name_class)
        for status, pos, name_class, count in connection.execute(
            sa.select(*kinds, sa.func.count()).group_by(*kinds).order_by(*kinds)
        ):
            totals["names" if name_class else "words"].setdefault(status, {})[name_class or pos] = count
        sums = (sa.func.coalesce(sa.func.sum(document.c[name]), 0) for name in ("tokens", "unknown_tokens"))
        counted = connection.execute(sa.select(sa.func.count(), *sums).where(document.c.state == "counted")).one()
        runs = connection.execute(sa.select(sa.func.count()).where(run.c.state == "finished")).scalar_one()
        return totals | {"runs": runs} | dict(zip(("documents", "tokens", "unknown_tokens"), counted, strict=True))


def export(
    table: str,
    output: str | os.PathLike[str] | None = None,
    *,
    db: Where = None,
    format: str = "csv",
    status: str | Iterable[str] = (),
) -> int:
    """Writes a table to the file `output`, or to standard output. Returns how many rows it had."""
    if format != "csv":
        raise UsageError(f"no format {format!r}; use csv")
    filters = Filters([part for one in ([status] if isinstance(status, str) else status) for part in one.split(",")])
    with Database.open(db) as database, database.read() as connection:
        selected = view(connection, table, filters)
        if output is None:
            return write_csv(selected, sys.stdout)
        if database.location.path and Path(output).resolve() == database.location.path.resolve():
            raise UsageError(f"{output}: that is the lexicon itself; export to another file")
        # Excel reads a file as UTF-8 only if it starts with a byte-order mark.
        with replacing(Path(output)) as draft, draft.open("w", encoding="utf-8-sig", newline="") as file:
            return write_csv(selected, file)
