"""Fetches the page that a listing links to, and makes sure that it is that article."""

import re
from dataclasses import replace
from datetime import timedelta

from lexacq.sources.addresses import (
    canonical_url,
    is_error_page,
    is_front_page,
    is_like_section,
    is_section_of,
    outlet_of,
)
from lexacq.sources.dates import parse_date
from lexacq.sources.encoding import decode
from lexacq.sources.feed_text import SUMMARY_CHARS, says_more
from lexacq.sources.files import HEAD
from lexacq.sources.formats import markup_format
from lexacq.sources.listings import Listing
from lexacq.sources.markup import Page, read_page
from lexacq.sources.web import FetchError, Response, TemporaryError

TELLING_WORDS = 8  # with fewer known words, a page may lack them all by chance
HEADLINE_WORDS = 3  # a shorter title may be reworded altogether
SHARED_WORDS = 0.2  # an article repeats most words of its title or summary, and a stranger only a few common ones
_WORD = re.compile(r"[^\W\d_]{4,}")  # shorter ones are mostly particles
_FEED_TAG = re.compile(r"<(?:feed\s+xml|(?:channel|urlset|sitemapindex)[\s>])")
_NOT_MARKUP = re.compile(r"<script\b.*?(?:</script|\Z)|<!--.*?(?:-->|\Z)", re.I | re.S)


def is_page(response: Response, text: str) -> bool:
    """By content first: many feeds are served as text/html."""
    extension = "html" if "html" in response.headers.get("content-type", "") else ""
    head = text[:HEAD]
    if head.lstrip().startswith("{") or _FEED_TAG.search(_NOT_MARKUP.sub("", head)):
        return False
    return markup_format(head, extension) == "html"


def check_destination(link: str, response: Response) -> None:
    """Sites send the readers of a withdrawn article to the home page, its section or an error page."""
    if canonical_url(link) == canonical_url(response.address):
        return
    if is_front_page(response.address):
        raise FetchError("redirects to the home page")
    if is_error_page(response.address):
        raise FetchError(f"redirects to the error page {response.address}")
    if is_section_of(response.address, link):
        raise FetchError(f"redirects to the section {response.address}")


def linked_page(listing: Listing, response: Response, stored: str) -> Page:
    """Empty if the answer is no text. `stored` is the article's text in the lexicon, if it is there."""
    check_destination(listing.url, response)
    kind = response.headers.get("content-type", "text/html").lower()
    if "html" not in kind and "text/plain" not in kind:  # a podcast, a picture or a PDF
        return Page("")
    text = decode(response.body, "the page", None, response.charset)
    page = read_page(text) if is_page(response, text) else Page(text)
    has_moved = canonical_url(listing.url) != canonical_url(response.address)
    if has_moved and _is_list_of_news(page, response.address, listing):
        raise FetchError(f"redirects to {response.address}, which is not the article")
    if page.text.strip() and _is_unrelated(page, listing.title, listing.text, stored[:SUMMARY_CHARS]):
        if has_moved:
            raise TemporaryError(f"redirects to {response.address}, which is not the article")
        if len(page.text) < SUMMARY_CHARS:
            raise TemporaryError("answers with a notice, not the article")
    return page


def _is_list_of_news(page: Page, address: str, listing: Listing) -> bool:
    """Such as the site's /latest, which may well quote the article, but has a title of its own."""
    if outlet_of(address) != outlet_of(listing.url) or not is_like_section(address):
        return False
    own, listed = (set(_WORD.findall(title.lower())) for title in (page.title, listing.title))
    return bool(own) and len(listed) >= HEADLINE_WORDS and own.isdisjoint(listed)


def _is_unrelated(page: Page, *known: str) -> bool:
    """Whether the page has none of the `known` texts' words to speak of, as a login form or a bot check has not."""
    vocabularies = [words for text in known if (words := set(_WORD.findall(text.lower())))]
    if len(set().union(*vocabularies)) < TELLING_WORDS:
        return False
    text = f"{page.title} {page.text}".lower()
    return all(sum(word in text for word in words) < SHARED_WORDS * len(words) for words in vocabularies)


def has_article(listing: Listing, page: Page) -> bool:
    """Whether the page's text is better than the feed's, which a video's page or a paywall's notice is not."""
    text = page.text.strip()
    if listing.may_be_full:
        return says_more(text, listing.text)
    return len(text) >= max(1, len(listing.text) // 2)


def completed(listing: Listing, page: Page, date_order: str | None) -> Listing:
    """With the page's title and date where the listing has none."""
    published = listing.published
    # A time of the last change is more exact than a page's bare date, but it may be years after the publication.
    if not published and (date := parse_date(page.date, date_order)):
        published = date if not listing.updated or listing.updated - date >= timedelta(days=1) else None
    unread = "" if published or listing.updated else page.date or listing.unread_date
    return replace(listing, title=listing.title or page.title, published=published, unread_date=unread)
