"""Documents' digests, by which derived files know them."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

import sqlalchemy as sa

from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.documents import LIVE, live_outlets
from lexacq.store.filters import Filters
from lexacq.store.undated import KNOWN_TIME

_DOCUMENT = t.Document.__table__


@dataclass(frozen=True, slots=True)
class Scope:
    """Which of the Arabic documents that count are wanted."""

    since: date | None = None
    until: date | None = None  # that day included
    sources: tuple[str, ...] = ()
    most: int | None = None  # only so many, the last that were stored


class Selection(NamedTuple):
    digests: dict[int, str]  # by id, the last that was stored first
    is_capped: bool


def live_digests(connection: sa.Connection, scope: Scope) -> Selection:
    query = sa.select(_DOCUMENT.c.id, _DOCUMENT.c.digest).where(_DOCUMENT.c.state == LIVE, _DOCUMENT.c.lang == "ar")
    query = query.where(*Filters(since=scope.since, until=scope.until).on_days(KNOWN_TIME))
    if wanted := {source.strip().casefold() for source in scope.sources}:
        outlets = [outlet for outlet in live_outlets(connection) if outlet.strip().casefold() in wanted]
        query = query.where(_DOCUMENT.c.source.in_(outlets))
    query = query.order_by(_DOCUMENT.c.id.desc()).limit(scope.most and scope.most + 1)
    rows = connection.execute(query).all()
    return Selection(dict(map(tuple, rows[: scope.most])), is_capped=len(rows) > (scope.most or len(rows)))


def digests_of(connection: sa.Connection, ids: Collection[int]) -> dict[int, str]:
    return dict(sorted(map(tuple, bulk.select(connection, t.Document, "id digest", "id", ids))))


def all_digests(connection: sa.Connection) -> list[str]:
    """Whatever their state: an undo may bring back a document that a correction replaced."""
    return list(connection.execute(sa.select(_DOCUMENT.c.digest)).scalars())
