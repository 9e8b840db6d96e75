"""What has become of the documents since some moment, at a cost that follows the runs made since."""

from typing import NamedTuple
from zlib import crc32

import sqlalchemy as sa

from lexacq.store import tables as t
from lexacq.store.documents import LIVE

_DOCUMENT, _RUN = t.Document.__table__, t.RunRow.__table__
_WAITING = ("new", "kept", "tagged")


class Milestone(NamedTuple):
    """Where the documents stood at some moment."""

    last_run: int
    past: int  # tells it from the same run's number in a copy that went another way, and changes with an undo
    last_document: int  # none up to it was on its way through a run
    live: int  # how many documents counted


def milestone(connection: sa.Connection, earlier: Milestone | None) -> Milestone:
    """The present one. `earlier` spares the count if nothing has changed."""
    lasts = (sa.select(sa.func.max(table.c.id)) for table in (_RUN, _DOCUMENT))
    run, document = (connection.execute(last).scalar() or 0 for last in lasts)
    waiting = connection.execute(sa.select(_DOCUMENT.c.id).where(_DOCUMENT.c.state.in_(_WAITING))).scalars().all()
    settled = min(waiting) - 1 if waiting else document
    present = Milestone(run, _past(connection, run), settled, earlier.live if earlier else 0)
    if present == earlier and not waiting:
        return present
    live = connection.execute(sa.select(sa.func.count()).where(_DOCUMENT.c.state == LIVE)).scalar_one()
    return present._replace(live=live)


def states_since(connection: sa.Connection, earlier: Milestone) -> dict[int, str] | None:
    """The state of each later document, and of each that one of those displaced. None if any may have changed."""
    if _past(connection, earlier.last_run) != earlier.past:
        return None
    states: dict[int, str] = {}
    for column in (_DOCUMENT.c.id, _DOCUMENT.c.superseded_by_id):
        query = sa.select(_DOCUMENT.c.id, _DOCUMENT.c.state).where(column > earlier.last_document)
        states |= {row.id: row.state for row in connection.execute(query)}
    return states


def _past(connection: sa.Connection, run: int) -> int:
    started = connection.execute(sa.select(_RUN.c.started_at).where(_RUN.c.id == run)).scalar()
    undone = connection.execute(sa.select(_RUN.c.id).where(_RUN.c.state == "undone").order_by(_RUN.c.id)).scalars()
    return crc32(repr((started, list(undone))).encode())
