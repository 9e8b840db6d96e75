"""Reads web archives: the pages in WARC and ARC files, and the texts in Common Crawl's WET files."""

import re
from collections.abc import Iterator
from typing import Any

from lexacq.errors import LexacqError
from lexacq.sources.dates import date_of_article, date_readings
from lexacq.sources.documents import Item, Skipped
from lexacq.sources.encoding import decode
from lexacq.sources.markup import Page, read_page
from lexacq.sources.options import ReadOptions, size_in_words
from lexacq.sources.records import failure, make_document
from lexacq.sources.streams import BLOCK, Stream

MAGIC = re.compile(rb"WARC/\d\.\d+\r?\n|filedesc://")
_ARC_2 = re.compile(rb"filedesc://.*\n2 ")  # warcio takes its records for those of version 1, and misreads them
_FRONT_PAGE = re.compile(r"\w+://[^/?]+/?(?:(?:ar|index\.\w+)/?)?")
_CHARSET = re.compile(r"""charset\s*=\s*["']?([\w-]+)""", re.I)
_CUT_SHORT = "is cut short"


def read_warc(stream: Stream, name: str, options: ReadOptions) -> Iterator[Item]:
    """Requests, redirects, error pages, pictures and scripts are passed over."""
    from warcio.archiveiterator import ArchiveIterator
    from warcio.exceptions import ArchiveLoadFailed

    if _ARC_2.match(stream.peek(512)):
        raise LexacqError(f"{name}: is an ARC file of version 2, which is not read; convert it to WARC")
    number = 0
    try:
        for number, record in enumerate(ArchiveIterator(stream, arc2warc=True), 1):
            origin = f"{name}, record {number}"
            item = _item(record, origin, name, options) if _is_article(record) else None
            while record.raw_stream.read(BLOCK):
                pass
            if getattr(record.raw_stream, "limit", 0):  # warcio ends a short record in silence
                yield failure(origin, _CUT_SHORT, name)
            elif item:
                yield item
    except ArchiveLoadFailed as error:
        raise LexacqError(f"{name}: the web archive is damaged after record {number}") from error


def _content_type(record: Any) -> str:
    return str((record.http_headers or record.rec_headers).get_header("Content-Type") or "")


def _is_article(record: Any) -> bool:
    kind = _content_type(record).lower()
    if record.rec_type == "conversion":
        return kind.startswith("text/plain")
    if record.rec_type == "response" and record.http_headers:
        kind = kind or record.rec_headers.get_header("WARC-Identified-Payload-Type") or ""
        return record.http_headers.get_statuscode() == "200" and "html" in kind
    return bool(record.rec_type == "resource" and "html" in kind)


def _item(record: Any, origin: str, name: str, options: ReadOptions) -> Item:
    url = record.rec_headers.get_header("WARC-Target-URI") or ""
    if _FRONT_PAGE.fullmatch(url):
        return Skipped(origin)
    try:
        text = _text(record, origin, options)
    except LexacqError as error:
        return failure(origin, str(error).removeprefix(f"{origin}: "), name)
    page = Page(text) if record.rec_type == "conversion" else read_page(text)
    # The article stood there on the day of its capture, which is the nearest date that is known.
    has_date = date_readings(page.date) or date_of_article(None, url)
    date = page.date if has_date else record.rec_headers.get_header("WARC-Date")
    return make_document(name, origin, options, text=page.text, title=page.title, url=url, date=date)


def _text(record: Any, origin: str, options: ReadOptions) -> str:
    from warcio.bufferedreaders import BufferedReader

    if record.rec_headers.get_header("WARC-Truncated") or record.rec_headers.get_header("WARC-Segment-Number"):
        raise LexacqError(f"{_CUT_SHORT}: the crawler kept only a part of the page here")
    packing = ((record.http_headers and record.http_headers.get_header("Content-Encoding")) or "").lower()
    if packing in ("br", "zstd") and packing not in BufferedReader.get_supported_decompressors():
        advice = "; `pip install brotli` to read it" if packing == "br" else ""
        raise LexacqError(f"the page is compressed with {packing}, which cannot be read{advice}")
    limit = options.limits.page_bytes
    data = record.content_stream().read(limit + 1)
    if len(data) > limit:
        raise LexacqError(f"is over the limit of {size_in_words(limit)} for a page")
    charset = _CHARSET.search(_content_type(record))
    return decode(data, origin, options.encoding, declared=charset[1] if charset else None)
