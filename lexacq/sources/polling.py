"""Polls a feed and fetches its articles. Stores nothing: the caller keeps each feed's state."""

import re
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Self

import httpx

from lexacq.documents import Document, Failure, Skipped
from lexacq.errors import LexacqError
from lexacq.sources.addresses import is_url, without_login, without_password
from lexacq.sources.dates import parse_date
from lexacq.sources.encoding import decode
from lexacq.sources.feeds import Entry, Feed, parse_feed
from lexacq.sources.fetching import DisallowedError, Fetcher
from lexacq.sources.files import HEAD, explain, read_feed_file
from lexacq.sources.formats import markup_format
from lexacq.sources.markup import read_page
from lexacq.sources.options import ReadOptions
from lexacq.sources.records import Item, failure, make_document, storable
from lexacq.sources.web import FetchOptions, Response, TemporaryError, web_address

__all__ = ["FeedState", "FetchOptions", "Poll", "Poller"]

UPDATE_GAP = timedelta(minutes=1)  # publishing systems stamp "updated" some seconds after "published"
_FEED_LINK = re.compile(r"<link[^<>]{0,300}application/(?:rss\+xml|atom\+xml|feed\+json)[^<>]{0,300}>", re.I)


@dataclass(frozen=True, slots=True)
class FeedState:
    """What makes the next request conditional. Store it only after the poll's documents."""

    url: str
    etag: str = ""
    last_modified: str = ""


@dataclass(frozen=True, slots=True)
class Poll:
    """`error` says why the feed itself failed, and then there are no items. An unchanged feed has neither."""

    state: FeedState
    title: str
    items: list[Document | Failure | Skipped]
    error: str


def is_updated(entry: Entry, last_poll: datetime | None) -> bool:
    """Whether the feed says that the article changed after it was published, or after the feed was last read."""
    if entry.updated is None:
        return False
    if entry.published:
        return entry.updated - entry.published > UPDATE_GAP
    return last_poll is not None and entry.updated > last_poll


class Poller:
    """Use one for a whole run, from one thread: it remembers each host's robots.txt and last request."""

    def __init__(
        self,
        options: FetchOptions | None = None,
        reading: ReadOptions | None = None,
        sleep: Callable[[float], None] = time.sleep,
    ) -> None:
        self._options = options or FetchOptions()
        self._reading = reading or ReadOptions()
        self._fetcher = Fetcher(self._options, sleep)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._fetcher.close()

    def poll(self, state: FeedState, seen: Callable[[str], bool]) -> Poll:
        """Reads a feed's URL, an article's URL or a feed file. `seen(url)` says that an article is already stored."""
        name = without_password(state.url)
        self._fetcher.forgive()
        try:
            url = web_address(state.url) if "://" in state.url else None
            found, new_state = (
                self._download(url, state, name) if url else (read_feed_file(state.url, self._reading), state)
            )
        except Exception as error:  # whatever one feed does to a parser, the others must still be read
            message = explain(error, name).message
            return Poll(state, "", [], without_password(message if message.startswith(name) else f"{name}: {message}"))
        if not isinstance(found, Feed):
            return Poll(new_state, "", found, "")

        fetch = url is not None if self._options.fetch_articles is None else self._options.fetch_articles
        items: list[Item] = []
        complete = not found.damage
        for number, is_stored in _to_read(found, seen, parse_date(state.last_modified)):
            entry = found.entries[number]
            if entry.is_full or not entry.url or not fetch:
                items.append(found.item(number, self._reading))
                continue
            try:
                items += self._article(found, number, url, is_stored)
            except TemporaryError as error:
                # No summary, or the article would count as stored and never be fetched.
                items.append(_failed(found, entry, f"{error}; it will be tried again on the next run"))
                complete = False
        if found.damage:
            items.append(failure(name, found.damage))
        # Without validators the next poll gets the whole feed again, and so the articles that are missing.
        return Poll(new_state if complete else FeedState(state.url), found.title, items, "")

    def _download(self, url: httpx.URL, state: FeedState, name: str) -> tuple[Feed | list[Item], FeedState]:
        conditions = {"If-None-Match": state.etag, "If-Modified-Since": state.last_modified}
        response = self._fetcher.fetch(url, url, {key: value for key, value in conditions.items() if value})
        if response.status == 304:
            return [], state
        etag, last_modified = (storable(response.headers.get(key, "")) for key in ("etag", "last-modified"))
        new_state = replace(state, etag=etag, last_modified=last_modified)
        text = decode(response.body, name, self._reading.encoding, response.charset)
        address = without_password(without_login(str(response.url)))
        if not _is_page(response, text):
            return parse_feed(text, name, address), new_state
        page = read_page(text)
        if response.url.path == "/" and (link := _FEED_LINK.search(text)):
            href = re.search(r"""href=["']([^"']+)""", link[0])
            raise LexacqError(f"{name}: is a home page, not a feed; it points to {href[1] if href else 'one'}")
        if not page.text.strip():
            raise LexacqError(f"{name}: is neither a feed nor a page with an article")
        item = make_document(name, name, self._reading, text=page.text, title=page.title, url=address, date=page.date)
        return [item], new_state

    def _article(self, feed: Feed, number: int, feed_url: httpx.URL | None, is_stored: bool) -> list[Item]:
        """The article; or, if it is never to be had, its summary, unless that would replace a stored text."""
        entry = feed.entries[number]
        summary = [] if is_stored else [feed.item(number, self._reading)]
        try:
            response = self._fetcher.fetch(web_address(entry.url), feed_url, robots=True)
            kind = response.headers.get("content-type", "text/html").lower()
            if "html" not in kind and "text/plain" not in kind:  # a podcast, a picture or a PDF
                return summary
            text = decode(response.body, "the page", None, response.charset)
            text = read_page(text).text if _is_page(response, text) else text
        except TemporaryError:
            raise
        except DisallowedError:
            return summary
        except Exception as error:  # as in `poll`
            return [*summary, _failed(feed, entry, f"{error}; the article was not fetched")]
        if len(text) < max(1, len(entry.text) // 2):  # a video, or a paywall's notice
            return summary
        item = feed.item(number, self._reading, text)
        return [*summary, item] if isinstance(item, Failure) else [item]


def _to_read(feed: Feed, seen: Callable[[str], bool], last_poll: datetime | None) -> Iterator[tuple[int, bool]]:
    """The entries that may hold something new, each with whether its article is stored."""
    listed: set[tuple[str, str]] = set()
    for number, entry in enumerate(feed.entries):
        if (entry.url, entry.text) in listed:
            continue
        listed.add((entry.url, entry.text))
        is_stored = is_url(entry.url) and seen(without_login(entry.url))
        if not is_stored or entry.is_full or is_updated(entry, last_poll):
            yield number, is_stored


def _is_page(response: Response, text: str) -> bool:
    """By content first: many feeds are served as text/html."""
    extension = "html" if "html" in response.headers.get("content-type", "") else ""
    head = text[:HEAD]
    return not head.lstrip().startswith("{") and "<channel" not in head and markup_format(head, extension) == "html"


def _failed(feed: Feed, entry: Entry, cause: str) -> Failure:
    return failure(without_password(entry.url[:300]), without_password(cause), feed.name)
