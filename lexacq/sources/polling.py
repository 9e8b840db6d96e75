"""Polls a feed and fetches its articles. Stores nothing: the caller keeps each feed's state."""

import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from functools import partial
from typing import Self

import httpx

from lexacq.errors import LexacqError
from lexacq.sources.addresses import is_bare_site, is_front_page, is_url, outlet_of, without_login, without_password
from lexacq.sources.articles import check_destination, completed, has_article, is_page, linked_page
from lexacq.sources.dates import parse_date
from lexacq.sources.discovery import feed_links
from lexacq.sources.documents import Document, Failure
from lexacq.sources.encoding import decode
from lexacq.sources.feed_text import says_more
from lexacq.sources.feeds import parse_feed
from lexacq.sources.fetching import DisallowedError, Fetcher, PausedError, utc_now
from lexacq.sources.files import explain, read_feed_file
from lexacq.sources.listings import ONLY_LINKS, Feed, Listing
from lexacq.sources.markup import read_page
from lexacq.sources.options import FetchOptions, ReadOptions
from lexacq.sources.records import Item, failure, make_document, storable
from lexacq.sources.sitemaps import gather
from lexacq.sources.web import FetchError, Response, TemporaryError, web_address

__all__ = ["Deferred", "FeedState", "FetchOptions", "Poll", "Poller"]

UPDATE_GAP = timedelta(minutes=1)  # publishing systems stamp "updated" some seconds after "published"
MAX_TRIES = 7  # polls, so a week of nights: a page that fails for longer is not coming back


@dataclass(frozen=True, slots=True)
class Deferred:
    """A listing whose article could not be fetched for now. Later polls try it, whether or not the feed has it."""

    listing: Listing
    tries: int


@dataclass(frozen=True, slots=True)
class FeedState:
    """What one poll leaves for the next. Store it only after the poll's documents."""

    url: str
    etag: str = ""
    last_modified: str = ""
    deferred: tuple[Deferred, ...] = ()
    is_added: bool = False  # the operator called it a feed, so a page at its address is no article
    news_at: datetime | None = None  # when it last had something new


@dataclass(frozen=True, slots=True)
class Poll:
    """`error` says why the feed itself failed. Then, and if it is unchanged, the only items are deferred ones."""

    state: FeedState
    title: str
    items: list[Item]
    error: str

    @property
    def failure(self) -> list[Failure]:
        return [Failure(storable(without_password(self.state.url)), self.error)] if self.error else []

    @property
    def trouble(self) -> str:
        """The feed's own error, or else the first of its articles'."""
        messages = [item.message for item in (*self.failure, *self.items) if isinstance(item, Failure)]
        return "".join(messages[:1]) + (f" (and {len(messages) - 1} more)" if messages[1:] else "")


@dataclass(frozen=True, slots=True)
class _Download:
    feed: Feed
    state: FeedState
    items: list[Item] = field(default_factory=list)  # a single article, or the failures of an index's sitemaps


@dataclass(frozen=True, slots=True)
class _Wanted:
    """A listing that may hold something new."""

    listing: Listing
    place: str  # in the feed, for messages
    stored: str  # the article's text in the lexicon; empty if it is not there
    needs_page: bool


class Poller:
    """Use one for a whole run, from one thread: it remembers each host's robots.txt and last request."""

    def __init__(
        self,
        options: FetchOptions | None = None,
        reading: ReadOptions | None = None,
        sleep: Callable[[float], None] = time.sleep,
        pauses: Mapping[str, datetime] | None = None,
    ) -> None:
        self._options = options or FetchOptions()
        self._reading = reading or ReadOptions()
        self._fetcher = Fetcher(self._options, sleep, pauses)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._fetcher.close()

    @property
    def pauses(self) -> dict[str, datetime]:
        """Until when each server has asked to be left alone. Give them to the next run's poller."""
        return self._fetcher.pauses

    def poll(self, state: FeedState, stored_text: Callable[[str], str]) -> Poll:
        """Reads a feed's URL, an article's URL or a feed file. `stored_text(url)` is "" for an unknown article."""
        name = without_password(state.url)
        self._fetcher.forgive()
        fetch = "://" in state.url if self._options.fetch_articles is None else self._options.fetch_articles
        url, error = None, ""
        try:
            url = web_address(state.url) if "://" in state.url else None
            download = self._download(url, state, name, fetch)
        except Exception as caught:  # whatever one feed does to a parser, the others must still be read
            error = _message(caught, name)
            download = _Download(Feed(name), state)
        feed, new_state, items = download.feed, download.state, list(download.items)

        earlier = {item.listing.url: item for item in state.deferred}
        deferred, has_news = [], False
        for wanted in _to_read(feed, state, stored_text):
            listing = wanted.listing
            if not wanted.needs_page or not (fetch or listing.url in earlier):
                found = self._own_text(feed, wanted)
            else:
                tries = earlier[listing.url].tries if listing.url in earlier else 0
                found, again = self._fetch_or_defer(feed, wanted, url, tries)
                deferred += [again] if again else []
            items += found
            has_news |= bool(listing.url) and not wanted.stored and any(isinstance(item, Document) for item in found)
        if feed.damage:
            items.append(failure(name, feed.damage))
        if feed.damage or feed.sitemaps:  # read it whole next time; an index may not change when its sitemaps do
            new_state = replace(new_state, etag="", last_modified="")
        news_at = state.news_at if error else _news_at(feed, state.news_at, has_news)
        return Poll(replace(new_state, deferred=tuple(deferred), news_at=news_at), feed.title, items, error)

    def _download(self, url: httpx.URL | None, state: FeedState, name: str, fetch: bool) -> _Download:
        if url is None:
            feed = read_feed_file(state.url, self._reading)
        else:
            conditions = {"If-None-Match": state.etag, "If-Modified-Since": state.last_modified}
            response = self._fetcher.fetch(url, url, {key: value for key, value in conditions.items() if value})
            if response.status == 304:
                return _Download(Feed(name), state)
            text = decode(response.body, name, self._reading.encoding, response.charset)
            if is_page(response, text):
                return _Download(Feed(name), state, [self._single_article(state, name, response, text)])
            feed = parse_feed(text, name, without_password(response.address), self._reading.date_order)
            etag, last_modified = (storable(response.headers.get(key, "")) for key in ("etag", "last-modified"))
            state = replace(state, etag=etag, last_modified=last_modified)
        if not feed.is_sitemap:
            return _Download(feed, state)
        if not fetch:
            raise LexacqError(ONLY_LINKS)
        feed, failures = gather(feed, partial(self._listed_sitemap, name, url), self._options)
        return _Download(feed, state, list(failures))

    def _listed_sitemap(self, index: str, index_url: httpx.URL | None, link: str) -> Feed | Failure:
        name = without_password(link[:300])
        try:
            response = self._fetcher.fetch(web_address(link), index_url, robots=True)
            text = decode(response.body, name, self._reading.encoding, response.charset)
            return parse_feed(text, name, without_password(response.address))
        except Exception as error:  # as in `poll`
            return Failure(storable(index), _message(error, name))

    def _single_article(self, state: FeedState, name: str, response: Response, text: str) -> Item:
        page, address = read_page(text), without_password(response.address)
        if state.is_added:
            title = f' ("{page.title[:80]}")' if page.title else ""
            raise LexacqError(f"answers with a web page{title}, not a feed; try `lexacq feeds discover`")
        check_destination(state.url, response)
        if is_front_page(address) and (links := feed_links(text, address)):
            raise LexacqError(f"is a home page, not a feed; it points to {links[0]}")
        if not page.text.strip():
            raise LexacqError("is neither a feed nor a page with an article")
        return make_document(name, name, self._reading, text=page.text, title=page.title, url=address, date=page.date)

    def _fetch_or_defer(
        self, feed: Feed, wanted: _Wanted, feed_url: httpx.URL | None, tries: int
    ) -> tuple[list[Item], Deferred | None]:
        listing = wanted.listing
        try:
            return self._article(feed, wanted, feed_url), None
        except TemporaryError as cause:
            tries += not isinstance(cause, PausedError)  # a request that was not sent is no try
            summary = self._own_text(feed, wanted)
            if tries >= MAX_TRIES:
                return [*summary, _failed(feed, listing, f"{cause}; given up after {tries} polls")], None
            failed = _failed(feed, listing, f"{cause}; it will be tried again on the next poll")
            return [*summary, failed] if listing.may_be_full else [failed], Deferred(listing, tries)
        except Exception as error:  # as in `poll`
            outlet = outlet_of(error.address) if isinstance(error, FetchError) else ""
            summary = self._own_text(feed, wanted, outlet)
            if isinstance(error, DisallowedError):
                return summary, None
            return [*summary, _failed(feed, listing, f"{error}; the article was not fetched")], None

    def _article(self, feed: Feed, wanted: _Wanted, feed_url: httpx.URL | None) -> list[Item]:
        """It keeps the listed address, by which the next poll knows it, but its outlet is where that led."""
        response = self._fetcher.fetch(web_address(wanted.listing.url), feed_url, robots=True)
        page = linked_page(wanted.listing, response, wanted.stored)
        listing, outlet = completed(wanted.listing, page, self._reading.date_order), outlet_of(response.address)
        summary = self._own_text(feed, replace(wanted, listing=listing), outlet)
        if not has_article(listing, page):
            return summary
        item = feed.item(replace(listing, text=page.text), self._reading, wanted.place, outlet)
        return [*summary, item] if isinstance(item, Failure) else [item]

    def _own_text(self, feed: Feed, wanted: _Wanted, outlet: str = "") -> list[Item]:
        """The feed's own text, unless it would replace a better one."""
        if wanted.stored and not wanted.listing.is_full and says_more(wanted.stored, wanted.listing.text):
            return []
        return [feed.item(wanted.listing, self._reading, wanted.place, outlet)]


def _to_read(feed: Feed, state: FeedState, stored_text: Callable[[str], str]) -> Iterator[_Wanted]:
    """The feed's listings that may hold something new, and then the deferred ones."""
    last_poll = parse_date(state.last_modified) or state.news_at
    waiting = {item.listing.url: item.listing for item in state.deferred}
    met: set[tuple[str, str]] = set()
    for number, listing in enumerate(feed.listings, 1):
        if (listing.url, listing.text) in met:
            continue
        met.add((listing.url, listing.text))
        stored = stored_text(without_login(listing.url)) if is_url(listing.url) else ""
        was_deferred = waiting.pop(listing.url, None) is not None
        is_due = was_deferred or not stored or _is_updated(listing, last_poll, feed.is_sitemap)
        if is_due or listing.is_full or (listing.may_be_full and listing.text != stored):
            yield _Wanted(listing, f"item {number}", stored, needs_page=is_due and _has_more_on_page(listing))
    for link, listing in waiting.items():
        yield _Wanted(listing, "an earlier item", stored_text(without_login(link)), needs_page=True)


def _is_updated(listing: Listing, last_poll: datetime | None, in_sitemap: bool) -> bool:
    """Whether the feed says that the article changed after it was published, or after the feed was last read."""
    if listing.updated is None or (listing.published and listing.updated - listing.published <= UPDATE_GAP):
        return False
    if listing.published and not in_sitemap:  # a sitemap lists too many to fetch them again at every poll
        return True
    return last_poll is not None and listing.updated > last_poll


def _has_more_on_page(listing: Listing) -> bool:
    """Some feeds give the site's bare address as every item's link."""
    return not listing.is_full and bool(listing.url) and not is_bare_site(listing.url)


def _news_at(feed: Feed, before: datetime | None, has_news: bool) -> datetime:
    """By the feed's own dates; by the clock where it has none, or brings news without moving them."""
    now = utc_now()
    dates = [date for listing in feed.listings if (date := listing.last_change) and date <= now]
    if dates and (before is None or max(dates) > before):
        return max(dates)
    return now if has_news or before is None else before


def _message(error: Exception, name: str) -> str:
    message = explain(error, name).message
    return without_password(message if message.startswith(name) else f"{name}: {message}")


def _failed(feed: Feed, listing: Listing, cause: str) -> Failure:
    return failure(without_password(listing.url[:300]), without_password(cause), feed.name)
