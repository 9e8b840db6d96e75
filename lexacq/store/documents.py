"""Reads stored documents."""

from collections.abc import Collection
from datetime import date, datetime
from typing import Literal, NamedTuple

import sqlalchemy as sa

from lexacq.sources.addresses import without_password
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.filters import Filters
from lexacq.store.texts import plain
from lexacq.store.undated import IS_UNDATED, KNOWN_TIME, undated_ids

_DOCUMENT = t.Document.__table__
#: The state of the documents that count as evidence, and that search shows.
LIVE = "counted"


class Listed(NamedTuple):
    """What the search index needs of a document."""

    id: int
    digest: str
    lang: str
    source: str
    published_at: datetime | None  # None if it is undated


class Totals(NamedTuple):
    documents: int
    tokens: int
    unknown_tokens: int


class StoredDocument(NamedTuple):
    id: int
    digest: str
    lang: str
    source: str
    published_at: datetime
    state: str
    external_id: str
    url: str  # with any password starred out
    title: str
    text: str  # its title, a line break and its body
    undated: bool

    @property
    def listed(self) -> Listed:
        return Listed(self.id, self.digest, self.lang, self.source, None if self.undated else self.published_at)

    @property
    def public_id(self) -> str:
        """The one that it came with; failing that its URL, and then its number."""
        return self.external_id or self.url or str(self.id)

    @property
    def body(self) -> str:
        return self.text[len(self.title) + 1 :] if self.title else self.text


def read_documents(connection: sa.Connection, ids: Collection[int]) -> dict[int, StoredDocument]:
    """Those that exist, whatever their state."""
    rows = bulk.select(connection, t.Document, " ".join(StoredDocument._fields), "id", ids)
    return {
        row.id: StoredDocument(*row)._replace(
            published_at=bulk.moment(row.published_at),
            url=without_password(row.url),
            text=plain(row.text),
            undated=bool(row.undated),
        )
        for row in rows
    }


def list_documents(
    connection: sa.Connection, field: Literal["id", "state"], values: Collection[int] | Collection[str]
) -> list[Listed]:
    """Those whose field has one of these values."""
    rows = list(bulk.select(connection, t.Document, " ".join(Listed._fields), field, values))
    undated = undated_ids(connection, None if LIVE in values else [row.id for row in rows])
    return [
        Listed(row.id, row.digest, row.lang, row.source, None if row.id in undated else bulk.moment(row.published_at))
        for row in rows
    ]


def live_arabic(connection: sa.Connection, filters: Filters) -> list[int]:
    """By run and day. The newest day first, and within a day the last that was stored, as in the search index."""
    wanted = (*filters.on_days(KNOWN_TIME), *filters.on_runs(connection, _DOCUMENT.c.run_id))
    query = sa.select(_DOCUMENT.c.id).where(_DOCUMENT.c.state == LIVE, _DOCUMENT.c.lang == "ar", *wanted)
    newest_first = (sa.func.date(KNOWN_TIME).desc().nulls_last(), _DOCUMENT.c.id.desc())
    return list(connection.execute(query.order_by(*newest_first)).scalars())


def last_stored_day(connection: sa.Connection) -> date:
    """The date of the dated document that was stored last. There must be one."""
    query = sa.select(_DOCUMENT.c.published_at).where(~IS_UNDATED).order_by(_DOCUMENT.c.id.desc()).limit(1)
    published: datetime = connection.execute(query).scalar_one()
    return published.date()


def live_outlets(connection: sa.Connection) -> list[str]:
    query = sa.select(_DOCUMENT.c.source).where(_DOCUMENT.c.state == LIVE, _DOCUMENT.c.source != "")
    return list(connection.execute(query.distinct().order_by(_DOCUMENT.c.source)).scalars())


def live_totals(connection: sa.Connection) -> Totals:
    sums = (sa.func.coalesce(sa.func.sum(_DOCUMENT.c[name]), 0) for name in ("tokens", "unknown_tokens"))
    return Totals(*connection.execute(sa.select(sa.func.count(), *sums).where(_DOCUMENT.c.state == LIVE)).one())
