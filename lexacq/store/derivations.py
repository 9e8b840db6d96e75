"""What an entry is derived from, as it is shown.

The stored link is left alone when its base is merged or rejected, and is followed here, so an undo restores it.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

import sqlalchemy as sa

from lexacq.store import bulk
from lexacq.store import tables as t

_ENTRY, _DERIVATION = t.EntryRow.__table__, t.Derivation.__table__
_LINKED, _BASE = _ENTRY.alias("linked"), _ENTRY.alias("base")


class Derivation(NamedTuple):
    base_id: int | None = None
    base: str = ""  # its lemma
    derivation: str = ""
    vowels_derived: bool = False


def with_derivations(entries: sa.FromClause) -> sa.FromClause:
    """Joins what `derivation_columns` needs to a clause that has the main table."""
    standing = _BASE.c.id == sa.func.coalesce(_LINKED.c.merged_into_id, _LINKED.c.id)
    return (
        entries.outerjoin(_DERIVATION, _DERIVATION.c.entry_id == _ENTRY.c.id)
        .outerjoin(_LINKED, _LINKED.c.id == _DERIVATION.c.base_id)
        .outerjoin(_BASE, standing & (_BASE.c.status != "rejected") & (_BASE.c.id != _ENTRY.c.id))
    )


def derivation_columns() -> list[sa.ColumnElement[Any]]:
    """The fields of `Derivation`."""
    return [
        _BASE.c.id.label("base_id"),
        sa.func.coalesce(_BASE.c.lemma, "").label("base"),
        sa.func.coalesce(_DERIVATION.c.kind, "").label("derivation"),
        sa.func.coalesce(_DERIVATION.c.vowels_derived, sa.false()).label("vowels_derived"),
    ]


def derivations(connection: sa.Connection, ids: Iterable[int]) -> dict[int, Derivation]:
    """One for each of these entries; it is empty for most."""
    query = sa.select(_ENTRY.c.id, *derivation_columns()).select_from(with_derivations(_ENTRY))
    rows = connection.execute(query.where(bulk.among(_ENTRY.c.id, ids)))
    return {number: Derivation(*rest) for number, *rest in rows}
