"""Keeps the links in step with the documents. They can be made again, so no trouble with them may fail a run."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from lexacq.arabic.grammar import Grammar
from lexacq.collocating.collector import LinkCollector
from lexacq.collocating.links import Links, mark_of
from lexacq.collocating.shelf import Shelf
from lexacq.errors import LexacqError
from lexacq.progress import Progress
from lexacq.store.database import Database
from lexacq.store.digests import all_digests, digests_of
from lexacq.store.documents import read_documents
from lexacq.store.snapshots import load_snapshot
from lexacq.tagging.tagger import Tagger, paused_collector

#: Documents tagged and saved at once.
AT_ONCE = 200


def save_links(database: Database, links: Mapping[int, Links]) -> None:
    """Takes those that a run drew from each document while it tagged it."""
    with database.read() as connection:
        digests = digests_of(connection, links)
    with _warning():
        Shelf(database).add([mark_of(digest) for digest in digests.values()], [links[number] for number in digests])


def tidy_links(database: Database, prune: bool = False) -> None:
    """After a run. With `prune`, which reads them all, also drops those of documents that are gone or read again."""
    shelf = Shelf(database)
    with _warning():
        if prune:
            with database.read() as connection:
                shelf.prune([mark_of(digest) for digest in all_digests(connection)])
        shelf.pack()


def make_links(database: Database, grammar: Grammar, documents: Sequence[int], progress: Progress) -> None:
    """Tags documents that have none: they were read by an earlier release, or restored from a dump."""
    progress.note(f"Tagging {len(documents):,} documents that have not been read for collocations. This is done once.")
    progress.stage("Finding collocations", len(documents))
    shelf, collector = Shelf(database), LinkCollector(grammar)
    with paused_collector():
        tagger = Tagger(grammar, load_snapshot(database, grammar))
        for start in range(0, len(documents), AT_ONCE):
            with database.read() as connection:
                stored = list(read_documents(connection, documents[start : start + AT_ONCE]).values())
            for batch in tagger.batches([document.text for document in stored]):
                collector.read(batch)
            shelf.add([mark_of(document.digest) for document in stored], collector.take(len(stored)))
            progress.advance(len(stored))
    shelf.pack()


@contextmanager
def _warning() -> Iterator[None]:
    try:
        yield
    except LexacqError as error:
        warnings.warn(f"`lexacq collocations` will have to tag some documents again: {error}", stacklevel=1)
