"""The feeds that the operator added, and what each poll leaves behind for the next."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from datetime import datetime

import sqlalchemy as sa

from lexacq.sources.addresses import without_password
from lexacq.sources.feeds import Entry
from lexacq.sources.polling import Deferred, FeedState, Poll
from lexacq.sources.records import storable
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.database import now

_FEED, _DEFERRED = t.Feed.__table__, t.Deferred.__table__


@dataclass(frozen=True, slots=True)
class Feed:
    """A feed that is polled by every `ingest` without sources."""

    id: int
    url: str  # with any password starred out
    title: str
    added_at: datetime
    polled_at: datetime | None
    last_error: str  # empty if the last poll went well
    waiting: int  # articles that could not be fetched yet


def feed_urls(connection: sa.Connection) -> dict[int, str]:
    """By number, passwords included."""
    return dict(connection.execute(sa.select(_FEED.c.id, _FEED.c.url).order_by(_FEED.c.id)).all())


def list_feeds(connection: sa.Connection) -> list[Feed]:
    counted = connection.execute(sa.select(_DEFERRED.c.feed, sa.func.count()).group_by(_DEFERRED.c.feed))
    waiting: dict[str, int] = dict(counted.all())
    return [
        Feed(
            row.id,
            without_password(row.url),
            row.title,
            row.added_at,
            row.polled_at,
            row.last_error,
            waiting.get(_key(row.url), 0),
        )
        for row in connection.execute(sa.select(_FEED).order_by(_FEED.c.id)).all()
    ]


def add_feeds(connection: sa.Connection, feeds: Iterable[tuple[str, str]]) -> list[int]:
    """Takes (URL, title) pairs, and returns the numbers of those that were not there yet."""
    # An exported list has its passwords starred out, and is still the same list.
    known = {spelling for url in feed_urls(connection).values() for spelling in (url, without_password(url))}
    added = []
    for url, title in feeds:
        if url not in known:
            known.add(url)
            added.append(bulk.next_id(connection, t.Feed))
            connection.execute(_FEED.insert().values(id=added[-1], url=url, title=storable(title), added_at=now()))
    return added


def remove_feed(connection: sa.Connection, number: int, url: str) -> None:
    connection.execute(_FEED.delete().where(_FEED.c.id == number))
    connection.execute(_DEFERRED.delete().where(_DEFERRED.c.feed == _key(url)))


def load_state(connection: sa.Connection, url: str) -> FeedState:
    """A feed that was never added is always read whole, but its deferred articles are kept too."""
    row = connection.execute(sa.select(_FEED.c.etag, _FEED.c.last_modified).where(_FEED.c.url == storable(url))).first()
    rows = connection.execute(sa.select(_DEFERRED).where(_DEFERRED.c.feed == _key(url)).order_by(_DEFERRED.c.id))
    etag, last_modified = row or ("", "")
    return FeedState(url, etag, last_modified, tuple(_decoded(row.item, row.tries) for row in rows))


def save_poll(connection: sa.Connection, poll: Poll) -> None:
    """Only after the poll's documents are stored: the next request will not bring them again."""
    state, own = poll.state, _FEED.c.url == storable(poll.state.url)
    connection.execute(
        _FEED.update()
        .where(own)
        .values(etag=state.etag, last_modified=state.last_modified, polled_at=now(), last_error=storable(poll.trouble))
    )
    connection.execute(_FEED.update().where(own, _FEED.c.title == "").values(title=poll.title))
    connection.execute(_DEFERRED.delete().where(_DEFERRED.c.feed == _key(state.url)))
    rows = (
        (number, _key(state.url), _encoded(item), item.tries)
        for number, item in enumerate(state.deferred, bulk.next_id(connection, t.Deferred))
    )
    bulk.insert(connection, t.Deferred, "id feed item tries", rows)


def _key(url: str) -> str:
    return storable(without_password(url))


def _encoded(item: Deferred) -> str:
    return json.dumps(asdict(item.entry) | {"lang": item.lang}, default=datetime.isoformat)


def _decoded(text: str, tries: int) -> Deferred:
    values = json.loads(text)
    lang = values.pop("lang")
    dates = {name: values[name] and datetime.fromisoformat(values[name]) for name in ("published", "updated")}
    return Deferred(Entry(**values | dates), lang, tries)
