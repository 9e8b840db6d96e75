"""The lexicon as flat tables, each in a stable order."""

import json
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import groupby
from typing import Any

import sqlalchemy as sa

from lexacq.arabic.entries import ATTRIBUTES, NEWS, VARIANT, Stem
from lexacq.arabic.morphology.declension import name_stems
from lexacq.learner.observations import ATTRIBUTE
from lexacq.store import tables as t
from lexacq.store.bulk import among
from lexacq.store.derivations import derivation_columns, with_derivations
from lexacq.store.entry_queries import ENTRY_TABLES
from lexacq.store.evidence_rows import made_whole, streamed
from lexacq.store.examples import sentence
from lexacq.store.filters import Filters, counted, named_run
from lexacq.store.removals import removals_query
from lexacq.store.seed_spellings import seed_spellings
from lexacq.store.seed_words import grown_seed_words
from lexacq.store.undated import IS_UNDATED, KNOWN_TIME

entry, stem, document = t.EntryRow.__table__, t.Stem.__table__, t.Document.__table__
_COUNTS = ("witnesses", "outlets", "first_seen", "last_seen")
ALL_ATTRIBUTES = tuple(dict.fromkeys(name for names in ATTRIBUTES.values() for name in names))


@dataclass(frozen=True, slots=True)
class View:
    columns: dict[str, type]  # each one's name, and the type of its values
    rows: Iterator[Sequence[Any]]

    def records(self) -> Iterator[dict[str, Any]]:
        return (dict(zip(self.columns, row, strict=True)) for row in self.rows)


def listed_stems(connection: sa.Connection, table: str, filters: Filters) -> dict[int, list[Stem]]:
    """By entry: for "words" the plural and variant stems of nouns and adjectives, and for "names" all."""
    query = sa.select(stem.c.entry_id, stem.c.form, stem.c.affix_groups, stem.c.features).join(entry)
    if table == "words":
        is_listed = stem.c.features.contains("Plur") | stem.c.features.contains(VARIANT)
        query = query.where(is_listed, entry.c.pos.in_(("NOUN", "ADJ")))
    query = query.where(ENTRY_TABLES[table], *filters.on_entries(connection)).order_by(stem.c.entry_id, stem.c.place)
    found = {
        number: [Stem(*row[1:]) for row in rows]
        for number, rows in groupby(connection.execute(query), key=lambda row: row.entry_id)
    }
    if table == "names":
        for number, spellings in seed_spellings(connection, filters.on_entries(connection)).items():
            found.setdefault(number, []).extend(name_stems(spellings))
    elif table == "words":
        for number, word in grown_seed_words(connection, filters.on_entries(connection)).items():
            found.setdefault(number, []).extend(word.stems)
    return found


def trends(connection: sa.Connection, filters: Filters) -> View:
    """Each entry's uses on each day, for the entries that have evidence."""
    evidence = t.Evidence.__table__
    days = {
        number: moment.date()
        for number, moment in connection.execute(sa.select(document.c.id, document.c.published_at).where(~IS_UNDATED))
    }
    identity = (entry.c.id, entry.c.lemma, entry.c.pos, entry.c.name_class, entry.c.status)
    query = sa.select(*identity).select_from(evidence.join(entry))
    query = query.where((entry.c.source == NEWS) | (entry.c.name_class != ""), *filters.on_entries(connection))
    uses: Counter[tuple[Any, ...]] = Counter()
    for form, own in streamed(connection, query):
        for posting in made_whole(connection, [form])[0].postings:
            day = days.get(posting.document)
            if day and (filters.since or date.min) <= day <= (filters.until or date.max):
                uses[*own, day] += posting.uses
    columns = {"entry_id": int} | dict.fromkeys(("lemma", "pos", "class", "status"), str) | {"day": date, "uses": int}
    return View(columns, ((*row, count) for row, count in sorted(uses.items())))


def python_type(column: sa.ColumnElement[Any]) -> type:
    return getattr(column.type, "impl_instance", column.type).python_type


def in_order(connection: sa.Connection, columns: Iterable[sa.ColumnElement[Any]]) -> list[sa.ColumnElement[Any]]:
    """Text sorts by its code points on either database, whatever the server's locale."""
    by_locale = connection.dialect.name == "postgresql"
    return [column.collate("C") if by_locale and python_type(column) is str else column for column in columns]


def _streamed(connection: sa.Connection, query: Any) -> View:
    columns = {name: python_type(column) for name, column in query.selected_columns.items()}
    return View(columns, iter(connection.execute(query.execution_options(yield_per=2000))))


def _counts() -> list[sa.ColumnElement[Any]]:
    totals = (counted(name).label(name) for name in ("frequency", "documents"))
    return [entry.c.confidence, *totals, *(entry.c[name] for name in _COUNTS)]


def _provenance() -> list[sa.ColumnElement[Any]]:
    example = t.Example.__table__
    best = (
        sa.select(sentence(example))
        .select_from(example.join(document))
        .where(example.c.entry_id == entry.c.id, example.c.place == 0)
    )
    runs = (entry.c.first_run_id.label("first_run"), entry.c.learned_run_id.label("learned_run"))
    return [entry.c.source, entry.c.reason, best.scalar_subquery().label("example"), entry.c.revision, *runs]


def _words(connection: sa.Connection, filters: Filters) -> View:
    return _streamed(connection, _word_rows(connection, filters).order_by(entry.c.id))


def _terms(connection: sa.Connection, filters: Filters) -> View:
    """The words that the learner proposed as multiword terms, the likeliest first."""
    is_term = (entry.c.source == NEWS) & entry.c.id.in_(sa.select(t.Expression.__table__.c.entry_id))
    best_first = (entry.c.confidence.desc().nulls_last(), entry.c.witnesses.desc(), entry.c.id)
    return _streamed(connection, _word_rows(connection, filters).where(is_term).order_by(*best_first))


def _word_rows(connection: sa.Connection, filters: Filters) -> sa.Select[Any]:
    noun, verb = t.Noun.__table__, t.Verb.__table__
    return (
        sa.select(entry.c.id, entry.c.lemma, entry.c.pos, sa.func.coalesce(noun.c.gender, "").label("gender"))
        .add_columns(entry.c.root, entry.c.pattern)
        .add_columns(sa.func.coalesce(noun.c.inflection, verb.c.inflection, "").label("inflection"))
        .add_columns(entry.c.status, entry.c.gloss, *_counts(), *_provenance(), *derivation_columns())
        .select_from(with_derivations(entry.outerjoin(noun).outerjoin(verb)))
        .where(ENTRY_TABLES["words"], *filters.on_entries(connection))
    )


def _names(connection: sa.Connection, filters: Filters) -> View:
    tables = [model.__table__ for model in t.NAME_TABLES.values()]
    joined: sa.FromClause = entry
    for table in tables:
        joined = joined.outerjoin(table, table.c.entry_id == entry.c.id)
    attributes = [
        sa.func.coalesce(*(table.c[name] for table in tables if name in table.c), "").label(name)
        for name in ALL_ATTRIBUTES
    ]
    query = (
        sa.select(entry.c.id, entry.c.lemma.label("name"), entry.c.name_class.label("class"), entry.c.status)
        .add_columns(*attributes, entry.c.gloss, *_counts(), *_provenance())
        .select_from(joined)
        .where(ENTRY_TABLES["names"], *filters.on_entries(connection))
        .order_by(entry.c.id)
    )
    return _streamed(connection, query)


def _entries(connection: sa.Connection, filters: Filters) -> View:
    """Words and names together."""
    rest = (entry.c[name] for name in ("source", "reason", "edited", "merged_into_id", "revision", "changed_at"))
    query = sa.select(entry.c.id, *_identity(), entry.c.gloss, entry.c.root, entry.c.pattern, *_counts(), *rest)
    query = query.add_columns(*derivation_columns()).select_from(with_derivations(entry))
    return _streamed(connection, query.where(*filters.on_entries(connection)).order_by(entry.c.id))


def _identity() -> list[sa.ColumnElement[Any]]:
    return [entry.c.lemma, entry.c.pos, entry.c.name_class.label("class"), entry.c.status]


Maker = Callable[[sa.Connection, Filters], View]


def _of_entries(
    model: Any, columns: str = "", order: str = "", cited: bool = False, only: sa.ColumnElement[bool] | None = None
) -> Maker:
    """A table whose rows belong to entries, with each one's lemma and status."""
    table = model.__table__
    own = [table.c[name] for name in columns.split()] or [column for column in table.c if column.name != "entry_id"]

    def make(connection: sa.Connection, filters: Filters) -> View:
        query = sa.select(table.c.entry_id, *_identity(), *own)
        joined = table.join(entry, table.c.entry_id == entry.c.id)
        if cited:
            query = query.add_columns(sentence(table).label("sentence"), document.c.source.label("outlet"))
            query = query.add_columns(document.c.url, KNOWN_TIME.label("published_at"))
            joined = joined.join(document, table.c.document_id == document.c.id)
        query = query if only is None else query.where(only)
        ordered = in_order(connection, (table.c[name] for name in order.split()))
        query = query.select_from(joined).where(*filters.on_entries(connection))
        return _streamed(connection, query.order_by(table.c.entry_id, *ordered))

    return make


def _evidence(connection: sa.Connection, filters: Filters) -> View:
    """Every spelling that the learner has weighed, those that made no entry too."""
    evidence = t.Evidence.__table__
    query = (
        sa.select(evidence.c.kind, evidence.c.form, evidence.c.frequency, evidence.c.entry_id, *_identity())
        .select_from(evidence.outerjoin(entry))
        .where(*replace(filters, min_frequency=None, max_frequency=None).on_entries(connection))
        .where(evidence.c.frequency >= (filters.min_frequency or 0))
        .order_by(*in_order(connection, (evidence.c.kind, evidence.c.form)))
    )
    if filters.max_frequency is not None:
        query = query.where(evidence.c.frequency <= filters.max_frequency)
    columns = {name: python_type(column) for name, column in query.selected_columns.items()} | {"votes": str}
    as_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), sort_keys=True).encode
    return View(columns, ((*own, as_json(form.votes)) for form, own in streamed(connection, query)))


def _usage(connection: sa.Connection, filters: Filters) -> View:
    usage = t.Usage.__table__
    query = (
        sa.select(usage.c.entry_id, *_identity(), usage.c.run_id, usage.c.frequency, usage.c.documents)
        .select_from(usage.join(entry))
        .where(*replace(filters, run=None, changed_since=None).on_entries(connection))
        .where(*filters.on_runs(connection, usage.c.run_id))
    )
    return _streamed(connection, query.order_by(usage.c.entry_id, usage.c.run_id))


def _history(connection: sa.Connection, filters: Filters) -> View:
    """Dates and `changed_since` apply to when a change was made; the other filters to its entry as it is now."""
    history = t.History.__table__
    query = (
        sa.select(*(column for column in history.c if column.name != "id"))
        .select_from(history.outerjoin(entry, entry.c.id == history.c.entry_id))
        .where(*replace(filters, since=None, until=None, changed_since=None, ids=None).on_entries(connection))
        .where(*filters.on_days(history.c.made_at))
        .order_by(history.c.id)
    )
    if filters.ids is not None:
        query = query.where(among(history.c.entry_id, filters.ids))
    if filters.changed_since is not None:
        query = query.where(history.c.made_at > named_run(connection, filters.changed_since).ended_at)
    return _streamed(connection, query)


def _removed(connection: sa.Connection, filters: Filters) -> View:
    return _streamed(connection, removals_query(connection, filters))


def _whole(
    model: Any, name: str, run: str = "", moment: sa.ColumnElement[Any] | None = None, left_out: Sequence[str] = ()
) -> Maker:
    """A table that does not belong to entries. `run` and `moment` are the columns that it can be filtered by."""
    table = model.__table__

    def make(connection: sa.Connection, filters: Filters) -> View:
        filters.allow(name, *("run", "changed_since") * bool(run), *("since", "until") * (moment is not None))
        query = sa.select(*(column for column in table.c if column.name not in left_out))
        query = query.where(*(filters.on_runs(connection, table.c[run]) if run else ()))
        query = query.where(*(() if moment is None else filters.on_days(moment)))
        return _streamed(connection, query.order_by(*in_order(connection, table.primary_key)))

    return make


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
STORED_VIEWS: dict[str, Maker] = {
    "words": _words,
    "terms": _terms,
    "names": _names,
    "entries": _entries,
    "nouns": _of_entries(t.Noun),
    "verbs": _of_entries(t.Verb),
    "particles": _of_entries(t.Particle),
    "expressions": _of_entries(t.Expression),
    **{name: _of_entries(t.NAME_TABLES[kind]) for name, kind in _NAME_VIEWS.items()},
    "stems": _of_entries(t.Stem, "form affix_groups features", "place"),
    # A name's second class is filed the evidence of its attributes, which is no spelling.
    "forms": _of_entries(t.Evidence, "form frequency", "kind form", only=t.Evidence.__table__.c.kind != ATTRIBUTE),
    "attributes": _of_entries(
        t.Attribute, "name value witnesses first_seen last_seen document_id", "name value", cited=True
    ),
    "examples": _of_entries(t.Example, "document_id", "place", cited=True),
    "evidence": _evidence,
    "usage": _usage,
    "history": _history,
    "removed": _removed,
    "documents": _whole(t.Document, "documents", "run_id", KNOWN_TIME, left_out=("digest", "address")),
    "runs": _whole(t.RunRow, "runs", "id", t.RunRow.__table__.c.started_at, left_out=["waited"]),
    "failures": _whole(t.Failure, "failures", "run_id"),
    "feeds": _whole(t.Feed, "feeds", moment=t.Feed.__table__.c.added_at),  # passwords included
    "dictionaries": _whole(t.Dictionary, "dictionaries", moment=t.Dictionary.__table__.c.added_at),
    "translations": _whole(t.Translation, "translations"),
}
