"""A run's first step: stores what the sources give, before anything is done with it."""

import hashlib
from collections.abc import Iterable, Sequence
from datetime import datetime

from lexacq.progress import Progress
from lexacq.sources.addresses import canonical_url
from lexacq.sources.documents import Document, Failure, Skipped
from lexacq.store.database import Database
from lexacq.store.document_states import Labels, NewDocument, body_at, insert_new, relabel, with_digests

#: Characters of text stored in one transaction.
INTAKE_SIZE = 2_000_000
#: A file of a million broken lines needs no million messages.
FAILURES_KEPT = 1000


class Intake:
    """Stores one run's documents, and counts all else that its sources gave."""

    def __init__(
        self, database: Database, run: int, started: datetime, progress: Progress, compress_text: bool
    ) -> None:
        self.database, self._run, self._started, self._progress = database, run, started, progress
        self._compress_text = compress_text
        self.met_again = 0  # documents that the lexicon already had, exactly as they are
        self.characters = 0  # of those that it stored
        self.skipped = 0
        self.failed = 0
        self.failures: list[Failure] = []  # the first of them
        self.feeds = 0  # that answered
        self.unread_date = ""  # the least of those that left a document undated, as an example

    def take(self, items: Iterable[Document | Failure | Skipped]) -> None:
        """When it returns, all these documents are safely stored."""
        held: list[Document] = []
        size = 0
        for item in items:
            if isinstance(item, Document):
                held.append(item)
                self.unread_date = min(filter(None, (self.unread_date, item.unread_date)), default="")
                size += len(item.text)
                self._progress.advance()
                if size >= INTAKE_SIZE:
                    self._store(held)
                    held, size = [], 0
            elif isinstance(item, Skipped):
                self.skipped += 1
            else:
                self.failed += 1
                if self.failed <= FAILURES_KEPT:
                    self.failures.append(item)
        if held:
            self._store(held)

    def stored_text(self, url: str) -> str:
        """The article that any run has stored from this URL; empty if there is none."""
        address = address_of(url)
        with self.database.read() as connection:
            return body_at(connection, address) if address else ""

    def _store(self, documents: Sequence[Document]) -> None:
        """Where a run meets one text under several dates or outlets, the least labels stand, whichever came first."""
        rows: dict[str, NewDocument] = {}
        for document in documents:
            row = _as_stored(document, self._started)
            rows[row.digest] = min(row, rows.get(row.digest, row))
        with self.database.write() as connection:
            relabelled = {}
            for known in with_digests(connection, rows):
                labels = rows.pop(known.digest).labels
                if known.state == "new" and labels < known.labels:
                    relabelled[known.id] = labels
            relabel(connection, relabelled)
            insert_new(connection, self._run, rows.values(), self._compress_text)
        self.characters += sum(len(row.text) for row in rows.values())
        self.met_again += len(documents) - len(rows)


def address_of(url: str) -> str:
    """What identifies an article by its URL; "" if the URL is missing, or a site's front page."""
    canonical = canonical_url(url) if url else ""
    return _digest(canonical) if "/" in canonical or "?" in canonical else ""


def _as_stored(document: Document, started: datetime) -> NewDocument:
    title = " ".join(document.title.split())
    text = f"{title}\n{document.text}" if title else document.text
    address = address_of(document.url)
    labels = Labels(
        document.date or started,
        document.source,
        document.id,
        document.url,
        document.lang,
        title,
        document.date is None,
    )
    return NewDocument(labels, address, _digest("\0".join((address or document.id, text))), text)


def _digest(text: str) -> str:
    return hashlib.blake2b(text.encode(), digest_size=16).hexdigest()
