"""Copies a lexicon, as it is at one moment, into a SQLite file. Runs and reviewers may go on meanwhile."""

import sqlite3
from contextlib import closing
from pathlib import Path

import sqlalchemy as sa

from lexacq.errors import LexacqError
from lexacq.store import tables as t
from lexacq.store.database import Database

#: Rows held at once; a document is a few kilobytes.
ROWS_AT_ONCE = 2000


def copy_lexicon(database: Database, path: Path, name: object) -> None:
    """`path` is new or empty. Messages call it `name`."""
    with database.read() as connection:
        if database.location.path:
            source = connection.connection.driver_connection
            assert isinstance(source, sqlite3.Connection)
            try:
                with closing(sqlite3.connect(path)) as target:
                    target.execute("PRAGMA journal_mode = OFF")  # a failed copy is thrown away
                    source.backup(target)
            except sqlite3.Error as error:
                raise LexacqError(f"{name}: cannot write the copy: {error}") from None
        else:
            _copy_rows(connection, path)


def _copy_rows(source: sa.Connection, path: Path) -> None:
    from lexacq.store.migrate import migrate

    with Database(path) as copy, copy.write(creating=True) as target:
        migrate(target)
        target.exec_driver_sql("PRAGMA defer_foreign_keys = ON")  # rows refer to later rows of their own table
        for table in t.metadata.sorted_tables:
            rows = source.execute(sa.select(table).execution_options(yield_per=ROWS_AT_ONCE))
            for part in rows.mappings().partitions():
                target.execute(table.insert(), [dict(row) for row in part])
