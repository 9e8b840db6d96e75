"""Finds the feeds and sitemaps of a site, starting from any of its pages."""

import re
from collections.abc import Iterable
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import datetime

import httpx
import lxml.etree
import lxml.html

from lexacq.errors import LexacqError
from lexacq.sources.addresses import absolute_url, canonical_url, is_url, without_password
from lexacq.sources.articles import is_page
from lexacq.sources.encoding import decode
from lexacq.sources.feeds import parse_feed
from lexacq.sources.fetching import Fetcher
from lexacq.sources.listings import Feed
from lexacq.sources.options import FetchOptions
from lexacq.sources.web import FetchError, web_address

MAX_CANDIDATES = 30  # from each kind of hint: a page of feeds may list hundreds, and each takes a request
USUAL_FEEDS = ("/feed", "/rss", "/rss.xml", "/feed.xml", "/atom.xml")
USUAL_SITEMAPS = ("/sitemap.xml", "/sitemap_index.xml", "/news-sitemap.xml", "/sitemap-news.xml")
_FEED_TYPE = re.compile(r"application/(?:(?:rss|atom|rdf)\+xml|feed\+json)|text/xml", re.I)
_FEED_WORD = re.compile(r"(?<![a-z])(?:rss|atom(?![a-z])|feeds?(?![a-z]))", re.I)


@dataclass(frozen=True, slots=True)
class FoundFeed:
    """A feed or sitemap that was fetched and could be read."""

    url: str  # without any login
    kind: str  # feed, sitemap, news sitemap or sitemap index
    title: str
    items: int  # articles, or an index's sitemaps
    newest: datetime | None


def discover(url: httpx.URL, options: FetchOptions) -> list[FoundFeed]:
    """Feeds first, then sitemaps. Raises if there are none, with the page's own error if it had one."""
    with closing(Fetcher(options)) as fetcher:
        return _Search(fetcher, url).run()


class _Search:
    def __init__(self, fetcher: Fetcher, start: httpx.URL) -> None:
        self._fetcher, self._start = fetcher, start
        self._tried = {str(start)}
        self._found: dict[str, FoundFeed] = {}

    def run(self) -> list[FoundFeed]:
        site, trouble = self._start, "no feed or sitemap found"
        try:
            site, links = self._visit(self._start, robots=False)
        except LexacqError as error:  # a site that turns crawlers away from its pages often still serves its feeds
            links, trouble = [], f"{error}; {trouble}"
        if not self._found:
            self._try(self._try(links))  # a link named "RSS" often leads to a page that lists the feeds
            with suppress(FetchError):
                self._try(absolute_url(link, str(site)) for link in self._fetcher.robots(site, self._start).sitemaps)
            kinds = {found.kind for found in self._found.values()}
            guesses = (() if "feed" in kinds else USUAL_FEEDS) + (() if kinds - {"feed"} else USUAL_SITEMAPS)
            self._try(str(site.join(path)) for path in guesses)
        if not self._found:
            raise LexacqError(without_password(f"{self._start}: {trouble}"))
        return sorted(self._found.values(), key=lambda found: found.kind != "feed")

    def _try(self, links: Iterable[str]) -> list[str]:
        """Notes those that are feeds, and returns the likely links of those that are pages."""
        further: list[str] = []
        for link in [link for link in dict.fromkeys(links) if link not in self._tried][:MAX_CANDIDATES]:
            self._tried.add(link)
            with suppress(LexacqError):
                further += self._visit(web_address(link), robots=True)[1]
        return further

    def _visit(self, url: httpx.URL, robots: bool) -> tuple[httpx.URL, list[str]]:
        """Where the address leads, and the likely links if a page is there."""
        response = self._fetcher.fetch(url, self._start, robots=robots)
        text = decode(response.body, "the page", None, response.charset)
        if is_page(response, text):
            return response.url, feed_links(text, response.address)
        feed = parse_feed(text, "the page", response.address)
        self._found.setdefault(canonical_url(response.address), _described(feed, response.address))
        return response.url, []


def feed_links(markup: str, address: str) -> list[str]:
    """What a page declares as its feeds and sitemaps, and then its links that look like feeds."""
    try:
        parser = lxml.html.HTMLParser(encoding="utf-8", huge_tree=True)
        tree = lxml.html.document_fromstring(markup.encode("utf-8", "replace"), parser=parser)
    except lxml.etree.ParserError:
        return []
    base = next((absolute_url(tag.get("href", ""), address) for tag in tree.iter("base")), "") or address
    declared = [
        tag
        for tag in tree.iter("link")
        if "sitemap" in tag.get("rel", "").lower().split()
        or ("alternate" in tag.get("rel", "").lower().split() and _FEED_TYPE.match(tag.get("type", "").strip()))
    ]
    named = [tag for tag in tree.iter("a") if _FEED_WORD.search(f"{tag.get('href', '')} {tag.text or ''}")]
    links = (absolute_url(tag.get("href", ""), base) for tag in (*declared, *named))
    return [link for link in links if is_url(link) and "/comments/feed" not in link]


def _described(feed: Feed, address: str) -> FoundFeed:
    if not feed.is_sitemap:
        kind = "feed"
    elif feed.sitemaps:
        kind = "sitemap index"
    else:
        kind = "news sitemap" if any(listing.published for listing in feed.listings) else "sitemap"
    listed = feed.sitemaps or feed.listings
    newest = max(filter(None, (listing.last_change for listing in listed)), default=None)
    return FoundFeed(address, kind, feed.title, len(listed), newest)
