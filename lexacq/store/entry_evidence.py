"""The evidence of single entries: reads it, moves it from one to another, and counts it again."""

from collections.abc import Collection, Iterable, Mapping, Sequence

import sqlalchemy as sa

from lexacq.learner.evidence import Evidence, Source, Support, best_examples, support
from lexacq.learner.observations import ATTRIBUTE, NAME
from lexacq.learner.settings import Thresholds
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.evidence_rows import Spelling, ids_of, made_whole, rows_with, spelling_code
from lexacq.store.examples import set_examples
from lexacq.store.sources import SourceReader

#: The columns of `Support`, and their values for an entry without evidence.
SUPPORT_COLUMNS, NO_SUPPORT = " ".join(Support._fields), Support(0, 0, 0, 0, None, None)
#: An entry's documents and witnesses are counted while its samples leave out no more, and estimated from then on.
MOST_COUNTED = 1000

_EVIDENCE = t.Evidence.__table__


def filed_under(connection: sa.Connection, entry: int) -> list[Evidence]:
    """With every posting, the commonest first."""
    forms = made_whole(connection, (row.evidence() for row in rows_with(connection, "entry_id", [entry])))
    return sorted(forms, key=lambda form: (-form.uses, form.form, form.kind))


def commonest_spellings(connection: sa.Connection, entry: int, limit: int) -> list[str]:
    """Those of a word or name, without reading their postings."""
    query = sa.select(_EVIDENCE.c.form).where(_EVIDENCE.c.entry_id == entry, _EVIDENCE.c.kind.in_(("word", "name")))
    query = query.order_by(_EVIDENCE.c.frequency.desc(), _EVIDENCE.c.form).limit(limit)
    return list(connection.execute(query).scalars())


def forms_seen(connection: sa.Connection, entry: int) -> list[str]:
    """All that the news has of it but its attributes, the commonest first, without reading their postings."""
    rows = bulk.select(connection, t.Evidence, "kind form frequency", "entry_id", [entry])
    return [row.form for row in sorted(rows, key=lambda row: (-row.frequency, row.form)) if row.kind != ATTRIBUTE]


def entries_holding(connection: sa.Connection, form: str) -> list[int]:
    """Those that this spelling is filed under, as a name, a term or a word."""
    seen = (_EVIDENCE.c.kind.in_(("word", "name", "term")), _EVIDENCE.c.form == form, _EVIDENCE.c.entry_id.is_not(None))
    query = sa.select(_EVIDENCE.c.entry_id).where(_EVIDENCE.c.code == spelling_code(NAME, form), *seen)
    return list(connection.execute(query.order_by(_EVIDENCE.c.kind)).scalars())


def sources_of(connection: sa.Connection, forms: Iterable[Evidence]) -> dict[int, Source]:
    return SourceReader(connection).of(forms)


def refile(connection: sa.Connection, moves: Mapping[Spelling, int]) -> None:
    rows = ((moves[spelling], number) for spelling, number in ids_of(connection, moves).items())
    bulk.update(connection, t.Evidence, "entry_id", rows)


def recount(connection: sa.Connection, entries: Collection[int], examples: int = Thresholds().examples) -> None:
    filed: dict[int, list[Evidence]] = {entry: [] for entry in entries}
    for row in rows_with(connection, "entry_id", entries):
        filed[row.entry_id or 0].append(row.evidence())
    sources = sources_of(connection, (form for forms in filed.values() for form in forms))
    set_support(connection, filed, sources)
    set_examples(connection, {entry: best_examples(forms, sources, examples) for entry, forms in filed.items()})


def supports(
    connection: sa.Connection, filed: Collection[list[Evidence]], sources: Mapping[int, Source]
) -> list[Support]:
    """Takes all the evidence of each of several entries."""
    counted = [form for forms in filed if sum([own.left_out for own in forms]) <= MOST_COUNTED for form in forms]
    whole = dict(zip(counted, made_whole(connection, counted), strict=True))
    return [
        support(forms, sources, [whole.get(form, form) for form in forms]) if forms else NO_SUPPORT for forms in filed
    ]


def set_support(connection: sa.Connection, filed: Mapping[int, list[Evidence]], sources: Mapping[int, Source]) -> None:
    rows = ((*own, entry) for entry, own in zip(filed, supports(connection, filed.values(), sources), strict=True))
    bulk.update(connection, t.EntryRow, SUPPORT_COLUMNS, rows)


def has_evidence(connection: sa.Connection, entry: int, returning: Iterable[Sequence[str]]) -> bool:
    """`returning` has the spellings that are about to be filed under it."""
    filed = connection.execute(sa.select(_EVIDENCE.c.id).where(_EVIDENCE.c.entry_id == entry).limit(1)).first()
    return bool(filed or ids_of(connection, {(kind, form) for kind, form in returning}))
