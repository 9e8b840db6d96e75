"""Parses RSS, Atom and JSON Feed, and tells them from sitemaps. Fetches nothing."""

import io
import json
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from lexacq.errors import LexacqError
from lexacq.sources.addresses import absolute_url, is_url
from lexacq.sources.date_order import order_shown
from lexacq.sources.dates import DATE_CHARS, date_of_article, date_readings, parse_date
from lexacq.sources.feed_tags import ABSTRACT, BASE, retagged
from lexacq.sources.feed_text import choose_text, title_text
from lexacq.sources.language import language_code, settle_language
from lexacq.sources.listings import Feed, Listing
from lexacq.sources.records import storable
from lexacq.sources.sitemaps import parse_sitemap
from lexacq.sources.xml_stream import ENTITIES_REFUSED

_ROOT = re.compile(r"<(?:\w+:)?(?:rss|feed|RDF|(?P<sitemap>urlset|sitemapindex))[\s>]")


@dataclass(frozen=True, slots=True)
class _Entry:
    """A listing, and its dates as they were written."""

    listing: Listing
    published: object
    updated: object


def parse_feed(text: str, name: str, base: str = "", date_order: str | None = None) -> Feed:
    """`base` is the address that relative links start from."""
    if text.lstrip().startswith("{"):
        with suppress(ValueError, RecursionError):
            if is_json_feed(value := json.loads(text, strict=False)):
                return json_feed(value, name, base, date_order)
    elif root := _ROOT.search(text):
        if "<!ENTITY" in text[: root.start()]:
            raise LexacqError(f"{name}: {ENTITIES_REFUSED}")
        text = text[root.start() :]
        return parse_sitemap(text, name, base) if root["sitemap"] else _xml_feed(text, name, base, date_order)
    raise LexacqError(f"{name}: is not an RSS, Atom or JSON feed, or a sitemap")


def _xml_feed(text: str, name: str, base: str, date_order: str | None) -> Feed:
    """`text` starts at the root, so there is no DTD, and no declaration of another encoding."""
    import feedparser

    # A stream, since feedparser opens or fetches a string, and even bytes, that look like a path or a URL.
    parsed = feedparser.parse(
        io.BytesIO(retagged(text, base).encode("utf-8", "replace")),
        response_headers={"content-type": "application/xml; charset=utf-8"},
        resolve_relative_uris=False,
        sanitize_html=False,
    )
    # As plain dicts, since feedparser's own lookup answers for "updated" with "published".
    entries = [_xml_entry(dict(entry), parsed.feed.get("language") or "") for entry in parsed.entries]
    listings = _dated(entries, date_order)
    damage = ""
    if parsed.bozo and not re.search(r"</(?:\w+:)?(?:rss|feed|RDF)\s*>", text):
        damage = "the feed is cut short"
        if len(listings) > len(re.findall(r"</(?:item|entry)\s*>", text)):
            listings.pop()
    return Feed(name, title_text(parsed.feed.get("title", "")), listings, damage)


def _dated(entries: list[_Entry], date_order: str | None) -> list[Listing]:
    """05/03/2024 is settled as in a file: by the user's word, the day in the link, or the feed's other dates."""
    shown = order_shown(written for entry in entries for written in (entry.published, entry.updated))

    def read(written: object, url: str) -> datetime | None:
        if not date_readings(written):  # the page may give the time, where the link gives only the day
            return None
        return date_of_article(written, url, date_order) or parse_date(written, shown)

    listings = []
    for entry in entries:
        published, updated = read(entry.published, entry.listing.url), read(entry.updated, entry.listing.url)
        unread = "" if published or updated else storable(str(entry.published or entry.updated or ""))[:DATE_CHARS]
        listings.append(replace(entry.listing, published=published, updated=updated, unread_date=unread))
    return listings


def _xml_entry(fields: Mapping[str, Any], feed_lang: str) -> _Entry:
    title = title_text(fields.get("title", ""))
    content = max((part.get("value", "") for part in fields.get("content", [])), key=len, default="")
    # feedparser copies the content into a missing summary, and gives only a real one its details.
    summary = fields.get("summary", "") if "summary_detail" in fields else ""
    chosen = choose_text(title, content, summary, fields.get(ABSTRACT, ""))
    lang = fields.get("language") or fields.get("title_detail", {}).get("language") or feed_lang
    listing = Listing(
        url=storable(_link(fields, settle_language(f"{title} {chosen.text}", lang))),
        title=title,
        text=chosen.text,
        is_full=chosen.is_full,
        may_be_full=chosen.may_be_full,
        id=fields.get("id", ""),
        lang=lang,
    )
    return _Entry(listing, fields.get("published"), fields.get("updated"))


def _link(fields: Mapping[str, Any], lang: str) -> str:
    """The item's page. Atom allows an alternate link for each language; `lang` is that of the item's text."""
    if is_url(original := str(fields.get("feedburner_origlink", ""))):  # the link itself leads to a click counter
        return original
    pages = [
        link
        for link in fields.get("links", [])
        if link.get("rel") == "alternate" and "html" in link.get("type", "") and link.get("href", "").strip()
    ]
    for wanted in (lang, "", "ar", None):
        for link in pages:
            if wanted in (None, language_code(link.get("hreflang", ""))):
                return absolute_url(link["href"], link.get(BASE, ""))
    permalink: str = fields.get("id", "") if fields.get("guidislink") else ""
    return permalink if is_url(permalink) else ""


def is_json_feed(value: Mapping[str, object]) -> bool:
    return isinstance(value.get("items"), list) and "jsonfeed.org" in str(value.get("version"))


def json_feed(value: Mapping[str, Any], name: str, base: str = "", date_order: str | None = None) -> Feed:
    lang = _field(value, "language")
    entries = [_json_entry(item, lang, base) for item in value["items"] if isinstance(item, dict)]
    return Feed(name, title_text(_field(value, "title")), _dated(entries, date_order))


def _json_entry(item: Mapping[str, Any], feed_lang: str, base: str) -> _Entry:
    title = title_text(_field(item, "title"))
    chosen = choose_text(title, _field(item, "content_text", "content_html"), _field(item, "summary"))
    listing = Listing(
        url=storable(absolute_url(_field(item, "url", "external_url"), base)),
        title=title,
        text=chosen.text,
        is_full=chosen.is_full,
        may_be_full=chosen.may_be_full,
        id=_field(item, "id"),
        lang=_field(item, "language") or feed_lang,
    )
    return _Entry(listing, item.get("date_published"), item.get("date_modified"))


def _field(record: Mapping[str, Any], *keys: str) -> str:
    return next((str(record[key]) for key in keys if isinstance(record.get(key), str | int) and record[key]), "")
