"""Parses RSS, Atom and JSON Feed. Fetches nothing."""

import io
import json
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from typing import Any
from urllib.parse import urljoin

from lexacq.errors import LexacqError
from lexacq.sources.addresses import is_url, outlet_of
from lexacq.sources.dates import parse_date
from lexacq.sources.markup import plain_text
from lexacq.sources.options import ReadOptions
from lexacq.sources.records import Item, failure, make_document, storable
from lexacq.sources.xml_files import ENTITIES_REFUSED

FULL_TEXT_CHARS = 1500  # a description this long is the article; summaries stay under 600
_ROOT = re.compile(r"<(?:\w+:)?(?:rss|feed|RDF)[\s>]")
_CUT_SHORT = re.compile(r"(?:\.\.\.|…|اقرأ المزيد|read more)\W{0,4}$", re.I)
_CREDIT = re.compile(r"المصدر ?:.{0,40}")  # "Source: …"


@dataclass(frozen=True, slots=True)
class Entry:
    title: str
    text: str
    is_full: bool  # the text is the article, not a summary
    id: str
    url: str
    published: datetime | None
    updated: datetime | None


@dataclass(frozen=True, slots=True)
class Feed:
    name: str
    title: str
    lang: str
    entries: list[Entry]
    damage: str = ""  # why entries may be missing

    def item(self, number: int, options: ReadOptions, text: str | None = None) -> Item:
        """The document of the entry at `number`, with the fetched `text` if there is one."""
        entry = self.entries[number]
        return make_document(
            self.name,
            f"{self.name}, item {number + 1}",
            options,
            text=entry.text if text is None else text,
            title=entry.title,
            id=entry.id,
            url=entry.url,
            # The host, not the feed's title: an outlet has a feed for each section, and they are not independent.
            source=options.source or outlet_of(entry.url) or outlet_of(self.name) or self.title,
            date=entry.published or entry.updated,
            lang=self.lang,
        )

    def items(self, options: ReadOptions) -> Iterator[Item]:
        yield from (self.item(number, options) for number in range(len(self.entries)))
        if self.damage:
            yield failure(self.name, self.damage)


def parse_feed(text: str, name: str, base: str = "") -> Feed:
    """`base` is the address that relative links start from."""
    if text.lstrip().startswith("{"):
        with suppress(ValueError, RecursionError):
            if is_json_feed(value := json.loads(text, strict=False)):
                return json_feed(value, name, base)
    elif root := _ROOT.search(text):
        if "<!ENTITY" in text[: root.start()]:
            raise LexacqError(f"{name}: {ENTITIES_REFUSED}")
        return _xml_feed(text[root.start() :], name, base)
    raise LexacqError(f"{name}: is not an RSS, Atom or JSON feed")


def _xml_feed(text: str, name: str, base: str) -> Feed:
    """`text` starts at the root, so there is no DTD, and no declaration of another encoding."""
    import feedparser

    # A stream, since feedparser opens or fetches a string, and even bytes, that look like a path or a URL.
    parsed = feedparser.parse(
        io.BytesIO(text.encode("utf-8", "replace")),
        response_headers={"content-type": "application/xml; charset=utf-8"},
        resolve_relative_uris=False,
        sanitize_html=False,
    )
    entries = []
    for entry in parsed.entries:
        fields = dict(entry)  # feedparser's own lookup answers for "updated" with "published"
        link = fields.get("link", "")
        if fields.get("guidislink") and link == fields.get("id") and not is_url(link):
            link = ""
        entries.append(
            _entry(
                title=fields.get("title", ""),
                content=max((part.get("value", "") for part in fields.get("content", [])), key=len, default=""),
                summary=fields.get("summary", ""),
                id=fields.get("id", ""),
                url=_absolute(link, base),
                published=fields.get("published"),
                updated=fields.get("updated"),
            )
        )
    damage = ""
    if parsed.bozo and not re.search(r"</(?:\w+:)?(?:rss|feed|RDF)\s*>", text):
        damage = "the feed is cut short"
        if len(entries) > len(re.findall(r"</(?:item|entry)\s*>", text)):
            entries.pop()
    return Feed(name, _title(parsed.feed.get("title", "")), parsed.feed.get("language") or "", entries, damage)


def is_json_feed(value: Mapping[str, object]) -> bool:
    return isinstance(value.get("items"), list) and "jsonfeed.org" in str(value.get("version"))


def json_feed(value: Mapping[str, Any], name: str, base: str = "") -> Feed:
    def field(record: Mapping[str, Any], *keys: str) -> str:
        return next((str(record[key]) for key in keys if isinstance(record.get(key), str | int) and record[key]), "")

    entries = [
        _entry(
            title=field(item, "title"),
            content=field(item, "content_text", "content_html"),
            summary=field(item, "summary"),
            id=field(item, "id"),
            url=_absolute(field(item, "url", "external_url"), base),
            published=item.get("date_published"),
            updated=item.get("date_modified"),
        )
        for item in value["items"]
        if isinstance(item, dict)
    ]
    return Feed(name, _title(field(value, "title")), field(value, "language"), entries)


def _entry(*, title: str, content: str, summary: str, id: str, url: str, published: object, updated: object) -> Entry:
    title = _title(title)
    content, summary = _body(content, title), _body(summary, title)
    text = max(content, summary, key=len)
    is_full = bool(content or len(text) >= FULL_TEXT_CHARS) and not _CUT_SHORT.search(text[-40:])
    return Entry(title, text, is_full, id, storable(url), parse_date(published), parse_date(updated))


def _title(markup: str) -> str:
    return " ".join(plain_text(storable(markup)).split())


def _body(markup: str, title: str) -> str:
    """Without the closing lines that feeds add to every item: a credit, or a link that repeats the title."""
    lines = plain_text(storable(markup)).strip().split("\n")
    linked = bool(title) and "</a>" in markup[-300:]
    while len(lines) > 1:
        last = lines[-1]
        if not (_CREDIT.fullmatch(last) or (linked and title in last and len(last) < len(title) + 80)):
            break
        lines.pop()
    return "\n".join(lines)


def _absolute(link: str, base: str) -> str:
    with suppress(ValueError):
        return urljoin(base, link.strip()) if link.strip() else ""
    return link
