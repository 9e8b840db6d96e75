"""Simulates a lexicon of many years, and times a poll, a night, opening the queue and a search on it.

    python benchmarks/decade.py DATA LEXICON [--words 1e9] [--postgresql URL]

LEXICON is a grown SQLite lexicon. A copy of it, in $TMPDIR or in the empty database at URL, gets its own rows again and
again under changed spellings: runs, documents, evidence and the learner's entries with all that belongs to them.
A billion words take some 40 GB.

Real news repeats its spellings, so the tables are larger than they would be. The families that new articles touch
are those of LEXICON, so they are smaller than they would be. The copied documents are indexed by the terms of a few.
"""

import argparse
import os
from itertools import cycle
from pathlib import Path

import sqlalchemy as sa
from ingestion import UNREAD, ready
from measuring import MB, Readings, ingest, lexacq, python, scratch_folder

from lexacq.arabic.entries import NEWS
from lexacq.arabic.grammar import load_grammar
from lexacq.searching.analysers import Analysers
from lexacq.searching.folder import index_folder
from lexacq.searching.index import Index
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.changes import MOST_LOGGED, mark_changed
from lexacq.store.database import Database
from lexacq.store.documents import LIVE, list_documents, live_totals, read_documents
from lexacq.store.snapshots import load_snapshot

#: The documents whose terms stand in the index for those of all copies.
TAGGED = 300
QUERY = "أسعار النفط"
OPEN_QUEUE = """
import sys, time, lexacq, lexacq.reviewing.widget
started = time.perf_counter()
lexacq.Lexicon(sys.argv[1]).review()
print(f"{time.perf_counter() - started:.2f} s")
"""
_SIZE_ON_SERVER = "SELECT pg_database_size(current_database())"
_LETTERS = "بتثجحخدذرزسشصضطظعغفقكلمن"
_NUMBERED = {"run": t.RunRow, "document": t.Document, "entry": t.EntryRow, "evidence": t.Evidence}
_RESPELT = {"lemma", "key", "form", "basis", "digest", "address", "external_id"}
_HASHES = {"code", "value"}
_COPIED = (
    *(t.RunRow, t.Document, t.Fingerprint, t.Observation, t.EntryRow, t.Noun, t.Verb, t.Expression, t.Derivation),
    *(t.Stem, *t.NAME_TABLES.values(), t.Attribute, t.Reference, t.Example, t.Usage),
    *(t.Evidence, t.Link, t.SparePosting),
)


class Multiplier:
    """Its methods take a transaction each, so that the write-ahead log stays small."""

    def __init__(self, connection: sa.Connection) -> None:
        #: The highest number in each table, by which those of each copy are shifted.
        self._sizes = {name: bulk.next_id(connection, model) - 1 for name, model in _NUMBERED.items()}
        entry = t.EntryRow.__table__.alias("learners")
        self._learners = sa.select(entry.c.id).where(entry.c.id <= self._sizes["entry"], entry.c.source == NEWS)

    def add_copy(self, connection: sa.Connection, number: int) -> None:
        for model in _COPIED:
            table = model.__table__
            columns = {column.name: self._changed(column, number) for column in table.c}
            real = sa.select(*columns.values()).where(*self._real(table))
            connection.execute(table.insert().from_select(list(columns), real))
        connection.execute(t.Lexicon.__table__.update().values(next_entry_id=bulk.next_id(connection, t.EntryRow)))

    def _target(self, column: sa.Column) -> str | None:
        """The table whose numbers it holds."""
        if column.name in ("family", "evidence_id"):
            return "evidence"
        if column.name == "document_id":
            return "document"
        targets = [column.table.name] if column.name == "id" else [key.column.table.name for key in column.foreign_keys]
        return next(iter(targets), None)

    def _real(self, table: sa.Table) -> list[sa.ColumnElement[bool]]:
        """Not the rows of earlier copies, nor the seed's. Its uses are copied, as those of other runs."""
        keys = [(column, target) for column in table.primary_key if (target := self._target(column))]
        conditions = [column <= self._sizes[target] for column, target in keys]
        if table.name != "usage":
            conditions += [column.in_(self._learners) for column, target in keys if target == "entry"]
        return conditions

    def _changed(self, column: sa.Column, number: int) -> sa.ColumnElement:
        if target := self._target(column):
            shifted = column + number * self._sizes[target]
            # The seed's names would have the copied evidence to be counted with theirs.
            seeds = None if column.table.name == "evidence" else column
            return sa.case((column.in_(self._learners), shifted), else_=seeds) if target == "entry" else shifted
        if column.name in _RESPELT:
            return sa.case((column != "", sa.literal(_mark(number)) + column), else_="")
        if column.name in _HASHES and isinstance(column.type, sa.Integer):
            bits = 47 if isinstance(column.type, sa.BigInteger) else 31
            step = sa.literal(int(0.618034 * number % 1 * 2**bits), sa.BigInteger)
            return (sa.cast(column, sa.BigInteger) + step) % sa.literal(2**bits, sa.BigInteger)
        return column


def _mark(number: int) -> str:
    """Letters with which no word begins."""
    first, rest = divmod(number, len(_LETTERS))
    return f"ظض{_LETTERS[first]}{_LETTERS[rest]}"


def multiply(database: Database, words: float) -> None:
    with database.read() as connection:
        times, multiplier = max(1, round(words / live_totals(connection).tokens)), Multiplier(connection)
    for number in range(1, times):
        with database.write() as connection:
            multiplier.add_copy(connection, number)
    with database.write() as connection:
        mark_changed(connection, by_person=False, touched=range(MOST_LOGGED + 1))  # so the snapshot is rebuilt
        if not database.location.path:
            connection.exec_driver_sql("ANALYZE")


def fill_index(database: Database) -> None:
    grammar = load_grammar()
    with database.read() as connection:
        live = list_documents(connection, "state", [LIVE])
        texts = [own.text for own in read_documents(connection, [listed.id for listed in live[:TAGGED]]).values()]
    terms = Analysers(grammar, lambda: load_snapshot(database, grammar)).terms(texts, "ar")
    with Index(index_folder(database)).writing(0) as writer:
        for listed, own in zip(live, cycle(terms)):
            writer.add(listed, own)


def describe(database: Database) -> str:
    with database.read() as connection:
        totals = live_totals(connection)
        counting = (sa.select(sa.func.count()).select_from(model) for model in (t.Evidence, t.EntryRow))
        counts = "{:,} rows of evidence, {:,} entries".format(*map(connection.scalar, counting))
        path = database.location.path
        size = path.stat().st_size if path else connection.exec_driver_sql(_SIZE_ON_SERVER).scalar_one()
    return f"{totals.tokens:,} words, {totals.documents:,} documents, {counts}, {size / MB:,.0f} MB"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("lexicon", type=Path)
    parser.add_argument("--words", type=float, default=1e9)
    parser.add_argument("--postgresql", metavar="URL")
    parser.add_argument("--articles", type=Path, help=f"a .jsonl.gz that LEXICON has not read; default DATA/{UNREAD}")
    arguments = parser.parse_args()
    articles, lexicon = (arguments.articles or arguments.data / UNREAD).resolve(), arguments.lexicon.resolve()
    with scratch_folder() as folder:
        readings = Readings.of(articles)
        db = str(ready(lexicon, "decade.db", readings))
        if arguments.postgresql:
            os.environ["LEXACQ_INDEX"] = str(folder / "indexes")
            lexacq("dump", "dump.gz", "--db", db)
            lexacq("restore", "dump.gz", "--db", db := arguments.postgresql)
        with Database.open(db) as database:
            multiply(database, arguments.words)
            fill_index(database)
            print(describe(database), flush=True)
        ingest(db, readings.first)
        print(f"a poll: {ingest(db, readings.poll)}", flush=True)
        print(f"a night: {ingest(db, readings.night)}", flush=True)
        print(f"opening the queue: {python('-c', OPEN_QUEUE, db).output.strip()}", flush=True)
        print(f"a search: {lexacq('search', QUERY, '--db', db)}")


if __name__ == "__main__":
    main()
