"""A short log of which entries changed, by which a cached snapshot is brought up to date instead of being rebuilt.

Every change gives the lexicon a new random mark, and its row leads from the old mark to the new. So a copy that went
its own way, or a transaction that was rolled back, is never taken for this lexicon's past.
"""

import secrets
from collections.abc import Collection, Iterator
from typing import NamedTuple

import sqlalchemy as sa

from lexacq.store import bulk
from lexacq.store import tables as t

#: A run or a decision makes two to five. A snapshot from further back is rebuilt.
KEPT_CHANGES = 5000
#: A change of more entries, such as a new seed, is not logged: rebuilding costs no more than following it.
MOST_LOGGED = 50_000

_LEXICON, _CHANGE = t.Lexicon.__table__, t.EntryChange.__table__


class Step(NamedTuple):
    before: str
    by_person: bool
    entries: str  # their ids, joined by spaces


def mark_changed(connection: sa.Connection, by_person: bool, touched: Collection[int] = ()) -> None:
    """Makes the next tagging see a change to these entries, or to the evidence that is filed under them.

    Call it in the same transaction. The functions that insert, replace and remove entries do so themselves.
    """
    if not touched and not by_person:
        return
    before = connection.execute(sa.select(_LEXICON.c.learned_version)).scalar_one()
    after = _new_mark(connection, by_person)
    if len(touched) <= MOST_LOGGED:
        number = bulk.next_id(connection, t.EntryChange)
        row = (number, before, after, by_person, " ".join(map(str, sorted(touched))))
        bulk.insert(connection, t.EntryChange, "id before after by_person entries", [row])
        connection.execute(_CHANGE.delete().where(_CHANGE.c.id <= number - KEPT_CHANGES))


def _new_mark(connection: sa.Connection, by_person: bool) -> str:
    """Unless a step is logged that leads to it, the snapshot is rebuilt."""
    mark, columns = secrets.token_hex(8), ("base_version", "learned_version") if by_person else ("learned_version",)
    connection.execute(_LEXICON.update().values(dict.fromkeys(columns, mark)))
    return mark


def steps_back(connection: sa.Connection, mark: str) -> Iterator[Step]:
    """The changes that led to this mark, the last first, as far as the log has them all."""
    query, size = sa.select(_CHANGE).order_by(_CHANGE.c.id.desc()), 8
    rows = connection.execute(query.limit(size)).all()
    while rows:
        for row in rows:
            if row.after != mark:
                return
            mark = row.before
            yield Step(row.before, row.by_person, row.entries)
        size *= 2
        rows = connection.execute(query.where(_CHANGE.c.id < rows[-1].id).limit(size)).all()
