"""Stores what the sources give, before anything is done with it."""

import hashlib
from collections.abc import Sequence
from datetime import datetime

import sqlalchemy as sa

from lexacq.documents import Document
from lexacq.sources.addresses import canonical_url
from lexacq.store import bulk
from lexacq.store import tables as t

_COLUMNS = "id run_id state digest external_id url address source published_at lang tokens unknown_tokens title text"


def address_of(url: str) -> str:
    """What identifies an article by its URL; "" if the URL is missing, or a site's front page."""
    canonical = canonical_url(url) if url else ""
    return _digest(canonical) if "/" in canonical or "?" in canonical else ""


def body_of(text: str, title: str) -> str:
    return text[len(title) + 1 :] if title else text


def store_documents(connection: sa.Connection, run: int, started: datetime, documents: Sequence[Document]) -> int:
    """Returns how many the lexicon already had, exactly as they are."""
    rows = {}
    for document in documents:
        title = " ".join(document.title.split())
        text = f"{title}\n{document.text}" if title else document.text
        address = address_of(document.url)
        digest = _digest("\0".join((address or document.id, text)))
        published = bulk.stamp(document.date or started)
        rows[digest] = (
            run,
            "new",
            digest,
            document.id,
            document.url,
            address,
            document.source,
            published,
            document.lang,
            0,
            0,
            title,
            text,
        )
    earlier = dict(bulk.select(connection, t.Document, "digest run_id", "digest", rows))
    new = [row for digest, row in rows.items() if digest not in earlier]
    bulk.insert(
        connection,
        t.Document,
        _COLUMNS,
        ((number, *row) for number, row in enumerate(new, bulk.next_id(connection, t.Document))),
    )
    return len(documents) - len(new)


def is_stored(connection: sa.Connection, url: str) -> bool:
    address = address_of(url)
    return bool(address) and next(bulk.select(connection, t.Document, "id", "address", [address]), None) is not None


def _digest(text: str) -> str:
    return hashlib.blake2b(text.encode(), digest_size=16).hexdigest()
