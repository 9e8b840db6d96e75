"""The lexicon as flat tables, each in a stable order."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import sqlalchemy as sa

from lexacq.entries import ATTRIBUTES, STATUSES
from lexacq.errors import UsageError
from lexacq.store import tables as t

entry, stem, document = t.Entry.__table__, t.Stem.__table__, t.Document.__table__
_COUNTS = ("witnesses", "outlets", "first_seen", "last_seen")
_ALL_ATTRIBUTES = tuple(dict.fromkeys(name for names in ATTRIBUTES.values() for name in names))


@dataclass(frozen=True, slots=True)
class Filters:
    status: Sequence[str] = ()
    ids: Sequence[int] | None = None

    def __post_init__(self) -> None:
        for status in self.status:
            if status not in STATUSES:
                raise UsageError(f"no status {status!r}; use one of {', '.join(STATUSES)}")

    def on_entries(self) -> list[sa.ColumnElement[bool]]:
        return [
            *([entry.c.status.in_(self.status)] if self.status else []),
            *([] if self.ids is None else [entry.c.id.in_(self.ids)]),
        ]


@dataclass(frozen=True, slots=True)
class View:
    columns: tuple[str, ...]
    rows: Iterator[Sequence[Any]]


def view(connection: sa.Connection, table: str, filters: Filters) -> View:
    if table not in VIEWS:
        raise UsageError(f"no table {table!r}; use one of {', '.join(VIEWS)}")
    return VIEWS[table](connection, filters)


def _streamed(connection: sa.Connection, query: sa.Select[Any]) -> View:
    return View(tuple(query.selected_columns.keys()), iter(connection.execute(query.execution_options(yield_per=2000))))


def _counts() -> list[sa.ColumnElement[Any]]:
    """The learner counts the entries that it has evidence for; runs count the seed's words."""
    usage = t.Usage.__table__

    def counted(name: str) -> sa.ColumnElement[Any]:
        total = (
            sa.select(sa.func.coalesce(sa.func.sum(usage.c[name]), 0))
            .where(usage.c.entry_id == entry.c.id)
            .scalar_subquery()
        )
        return sa.case((entry.c[name] > 0, entry.c[name]), else_=total).label(name)

    return [entry.c.confidence, counted("frequency"), counted("documents"), *(entry.c[name] for name in _COUNTS)]


def _sentence(table: sa.Table) -> sa.ColumnElement[str]:
    return sa.func.substr(document.c.text, table.c.sentence_start + 1, table.c.sentence_end - table.c.sentence_start)


def _best_example() -> sa.ColumnElement[Any]:
    example = t.Example.__table__
    query = (
        sa.select(_sentence(example))
        .select_from(example.join(document))
        .where(example.c.entry_id == entry.c.id, example.c.place == 0)
    )
    return query.scalar_subquery().label("example")


def _with_stems(connection: sa.Connection, query: sa.Select[Any], column: str, wanted: Callable[[Any], bool]) -> View:
    """Adds a column that lists some of each entry's stems."""
    names = tuple(query.selected_columns.keys())
    listed = (
        sa.select(stem, entry.c.lemma)
        .join(entry)
        .where(query.whereclause if query.whereclause is not None else sa.true())
    )
    listed = listed.where((entry.c.name_class != "") | stem.c.features.contains("Plur")).order_by(
        stem.c.entry_id, stem.c.place
    )
    forms = {
        number: "، ".join(
            dict.fromkeys(row.form + "ة" * (row.affix_groups.split()[0] == "feminine") for row in rows if wanted(row))
        )
        for number, rows in groupby(connection.execute(listed), key=lambda row: row.entry_id)
    }
    at = names.index("status")
    return View(
        (*names[:at], column, *names[at:]),
        ((*row[:at], forms.get(row[0], ""), *row[at:]) for row in _streamed(connection, query).rows),
    )


def _words(connection: sa.Connection, filters: Filters) -> View:
    noun, verb = t.Noun.__table__, t.Verb.__table__
    query = (
        sa.select(
            entry.c.id,
            entry.c.lemma,
            entry.c.pos,
            sa.func.coalesce(noun.c.gender, "").label("gender"),
            entry.c.root,
            entry.c.pattern,
        )
        .add_columns(
            sa.func.coalesce(noun.c.inflection, verb.c.inflection, "").label("inflection"),
            entry.c.status,
            entry.c.gloss,
            *_counts(),
        )
        .add_columns(entry.c.source, entry.c.reason, _best_example(), entry.c.revision)
        .select_from(entry.outerjoin(noun).outerjoin(verb))
        .where(entry.c.name_class == "", *filters.on_entries())
        .order_by(entry.c.id)
    )
    return _with_stems(connection, query, "plurals", lambda row: row.affix_groups != "short")


def _names(connection: sa.Connection, filters: Filters) -> View:
    tables = [model.__table__ for model in t.NAME_TABLES.values()]
    joined: sa.FromClause = entry
    for table in tables:
        joined = joined.outerjoin(table, table.c.entry_id == entry.c.id)
    attributes = [
        sa.func.coalesce(*(table.c[name] for table in tables if name in table.c), "").label(name)
        for name in _ALL_ATTRIBUTES
    ]
    query = (
        sa.select(
            entry.c.id,
            entry.c.lemma.label("name"),
            entry.c.name_class.label("class"),
            entry.c.status,
            *attributes,
            entry.c.gloss,
            *_counts(),
        )
        .add_columns(entry.c.source, entry.c.reason, _best_example(), entry.c.revision)
        .select_from(joined)
        .where(entry.c.name_class != "", *filters.on_entries())
        .order_by(entry.c.id)
    )
    return _with_stems(
        connection, query, "variants", lambda row: row.affix_groups != "name-part" and row.form != row.lemma
    )


def _of_entries(
    model: Any, columns: str, order: str, sentence: bool = False
) -> Callable[[sa.Connection, Filters], View]:
    """A table whose rows belong to entries, with each one's lemma and status."""
    table = model.__table__

    def make(connection: sa.Connection, filters: Filters) -> View:
        query = sa.select(
            table.c.entry_id,
            entry.c.lemma,
            entry.c.pos,
            entry.c.name_class.label("class"),
            entry.c.status,
            *(table.c[name] for name in columns.split()),
        )
        joined = table.join(entry, table.c.entry_id == entry.c.id)
        if sentence:
            query = query.add_columns(
                _sentence(table).label("sentence"),
                document.c.source.label("outlet"),
                document.c.url,
                document.c.published_at,
            )
            joined = joined.join(document, table.c.document_id == document.c.id)
        return _streamed(
            connection,
            query.select_from(joined)
            .where(*filters.on_entries())
            .order_by(table.c.entry_id, *(table.c[name] for name in order.split())),
        )

    return make


def _whole(model: Any, *left_out: str) -> Callable[[sa.Connection, Filters], View]:
    table = model.__table__
    return lambda connection, _: _streamed(
        connection, sa.select(*(c for c in table.c if c.name not in left_out)).order_by(*table.primary_key)
    )


def _own_columns(model: Any) -> str:
    return " ".join(name for name in model.__table__.c.keys() if name != "entry_id")  # noqa: SIM118


_NAME_VIEWS = {
    "persons": "PER",
    "organisations": "ORG",
    "political-places": "LOC",
    "natural-places": "GEO",
    "times": "TIME",
    "products": "PRODUCT",
    "events": "EVENT",
    "categories": "CATEGORY",
}
VIEWS: dict[str, Callable[[sa.Connection, Filters], View]] = {
    "words": _words,
    "names": _names,
    **{
        name: _of_entries(model, _own_columns(model), "")
        for name, model in (
            ("nouns", t.Noun),
            ("verbs", t.Verb),
            ("particles", t.Particle),
            ("expressions", t.Expression),
        )
    },
    **{
        name: _of_entries(t.NAME_TABLES[kind], _own_columns(t.NAME_TABLES[kind]), "")
        for name, kind in _NAME_VIEWS.items()
    },
    "stems": _of_entries(t.Stem, "form affix_groups features", "place"),
    "forms": _of_entries(t.Evidence, "form frequency", "id"),
    "attributes": _of_entries(
        t.Attribute, "name value witnesses first_seen last_seen document_id", "name value", sentence=True
    ),
    "examples": _of_entries(t.Example, "document_id", "place", sentence=True),
    "documents": _whole(t.Document, "digest", "address"),
    "runs": _whole(t.Run),
}
