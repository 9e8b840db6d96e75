"""Lists of entries that are read through an index, so that a page costs the same however many the lexicon has."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import sqlalchemy as sa

from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.filters import Filters, counted

_ENTRY, _RUN = t.EntryRow.__table__, t.RunRow.__table__


class Listed(NamedTuple):
    """A line of a list. Its counts are those of its evidence, of which the seed's words have none."""

    id: int
    lemma: str
    pos: str
    name_class: str
    status: str
    gloss: str
    confidence: float | None
    frequency: int
    documents: int
    witnesses: int


_LISTED = sa.select(*(_ENTRY.c[name] for name in Listed._fields))


def best_attested(
    connection: sa.Connection, statuses: Iterable[str], name_class: str, limit: int, filters: Filters | None = None
) -> list[Listed]:
    """Of each status, those in the most documents. An empty class stands for words."""
    query = _LISTED.where(_ENTRY.c.name_class == name_class, *(filters.on_entries(connection) if filters else ()))
    query = query.order_by(_ENTRY.c.documents.desc(), _ENTRY.c.id.desc()).limit(limit)
    return [found for status in statuses for found in _listed(connection, query.where(_ENTRY.c.status == status))]


def newest(connection: sa.Connection, count: int, filters: Filters) -> list[Listed]:
    """Those that pass the filters among the `count` entries that were made last."""
    before = connection.execute(sa.select(_ENTRY.c.id).order_by(_ENTRY.c.id.desc()).offset(count).limit(1)).scalar()
    return _listed(connection, _LISTED.where(_ENTRY.c.id > (before or 0), _unindexed(connection, filters)))


def of_run(connection: sa.Connection, run: int, filters: Filters) -> list[Listed]:
    """Those that pass the filters among the entries that it first proposed or learned."""
    return _listed(connection, _LISTED.where(_in_run(run), _unindexed(connection, filters)))


def passing(connection: sa.Connection, filters: Filters) -> list[Listed]:
    """All that pass the filters, however many. The seed's words have the counts of the runs that met them."""
    columns = (counted(name) if name in ("frequency", "documents") else _ENTRY.c[name] for name in Listed._fields)
    return _listed(connection, sa.select(*columns).where(*filters.on_entries(connection)))


def words_learned_in(connection: sa.Connection, run: int) -> list[Listed]:
    """The words that it learned, and those that it first proposed and a person approved. The commonest first."""
    arrived = sa.func.coalesce(_ENTRY.c.learned_run_id, _ENTRY.c.first_run_id) == run
    is_accepted = _unindexed(connection, Filters(status=("learned", "approved")))
    words = _listed(connection, _LISTED.where(_in_run(run), arrived, is_accepted, _ENTRY.c.pos != "PROPN"))
    return sorted(words, key=lambda word: (-word.documents, word.lemma))


def of_root(connection: sa.Connection, spellings: Sequence[str]) -> list[Listed]:
    return _listed(connection, _LISTED.where(_ENTRY.c.root.in_(spellings)))


def spellings_of(connection: sa.Connection, entry: int, kinds: Sequence[str]) -> list[tuple[str, int]]:
    """Those that are filed under it, each with its uses, the commonest first."""
    rows = bulk.select(connection, t.Evidence, "kind form frequency", "entry_id", [entry])
    return sorted(((form, uses) for kind, form, uses in rows if kind in kinds), key=lambda pair: (-pair[1], pair[0]))


def example_documents(connection: sa.Connection, entry: int) -> list[int]:
    """Those from which the learner took its examples."""
    return [row.document_id for row in bulk.select(connection, t.Example, "document_id", "entry_id", [entry])]


def words_read(connection: sa.Connection) -> int:
    """By all the runs that stand."""
    total = sa.select(sa.func.coalesce(sa.func.sum(_RUN.c.tokens), 0)).where(_RUN.c.state == "finished")
    return int(connection.execute(total).scalar_one())


def _in_run(run: int) -> sa.ColumnElement[bool]:
    return (_ENTRY.c.first_run_id == run) | (_ENTRY.c.learned_run_id == run)


def _unindexed(connection: sa.Connection, filters: Filters) -> sa.ColumnElement[bool]:
    """As one value, so that the database cannot go by the index of a status, which has all the old entries too."""
    return sa.case((sa.and_(sa.true(), *filters.on_entries(connection)), 1), else_=0) == 1


def _listed(connection: sa.Connection, query: Any) -> list[Listed]:
    return list(map(Listed._make, connection.execute(query)))
