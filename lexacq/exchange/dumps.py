"""Every table of a lexicon in one file that either database can be restored from.

A dump is gzipped JSON Lines: a heading; then for each table an object that names it and its columns, followed by
its rows as arrays; then an object that counts the rows.
"""

import base64
import gzip
import json
import zlib
from collections.abc import Callable, Iterator
from datetime import date, datetime
from itertools import islice
from pathlib import Path
from types import SimpleNamespace
from typing import Any, BinaryIO, cast

import sqlalchemy as sa

from lexacq.errors import LexacqError
from lexacq.exchange.views import in_order, python_type
from lexacq.sources.encoding import os_reason
from lexacq.store import bulk
from lexacq.store.database import HEAD, VERSION_TABLE, Database
from lexacq.store.tables import metadata

FORMAT = "lexacq dump"
#: Rows held in memory at once.
BATCH = 5000
#: Three times as fast as gzip's default, for a file a sixth larger.
COMPRESSION = 3

_WRITE: dict[type, Callable[[Any], str]] = {
    bytes: lambda data: base64.b64encode(data).decode(),
    datetime: bulk.stamp,
    date: date.isoformat,
}


def write_dump(connection: sa.Connection, file: BinaryIO) -> int:
    """Returns how many rows it wrote. Equal lexicons give equal bytes."""
    encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=lambda v: _WRITE[type(v)](v)).encode
    count = 0
    with gzip.GzipFile("", "wb", COMPRESSION, file, mtime=0) as packed:

        def put(*values: Any) -> None:
            packed.write("".join([encode(value) + "\n" for value in values]).encode())

        put({"format": FORMAT, "schema": HEAD})
        for table in metadata.sorted_tables:
            put({"table": table.name, "columns": table.c.keys()})
            query = table.select().order_by(*in_order(connection, table.primary_key))
            for rows in connection.execute(query.execution_options(yield_per=BATCH)).partitions():
                put(*map(tuple, rows))
                count += len(rows)
        put({"rows": count})
    return count


def read_dump(database: Database, path: Path) -> int:
    """Fills an empty database in one transaction. A dump of an older release is restored, then migrated."""
    from alembic.util import CommandError

    from lexacq.store.migrate import migrate

    lines = _lines(path)
    heading = next(lines, None)
    if not isinstance(heading, dict) or heading.get("format") != FORMAT:
        raise LexacqError(f"{path}: not a dump; make one with `lexacq dump`")
    with database.write(creating=True) as connection:
        if sa.inspect(connection).get_table_names():
            raise LexacqError(f"{database.location}: there is a lexicon there already; restore into a new one")
        try:
            migrate(connection, str(heading.get("schema")))
        except CommandError:
            raise LexacqError(f"{path}: a newer release of lexacq wrote this dump; upgrade lexacq") from None
        schema = sa.MetaData()
        schema.reflect(connection)
        try:
            count = _fill(connection, {n: table for n, table in schema.tables.items() if n != VERSION_TABLE}, lines)
        except (ValueError, KeyError, TypeError, IndexError, OverflowError, sa.exc.ProgrammingError) as error:
            raise _damaged(path) from error
        migrate(connection)
    return count


def _damaged(path: Path) -> LexacqError:
    return LexacqError(f"{path}: the dump is damaged or cut short; nothing was restored")


def _lines(path: Path) -> Iterator[Any]:
    started = False
    try:
        with path.open("rb") as raw:
            for line in gzip.GzipFile(fileobj=raw) if raw.peek(2)[:2] == b"\x1f\x8b" else raw:
                yield json.loads(line)
                started = True
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise _damaged(path) from None
    except (ValueError, RecursionError):
        if started:
            raise _damaged(path) from None
    except OSError as error:
        raise LexacqError(f"{path}: {os_reason(error)}") from None


def _fill(connection: sa.Connection, waiting: dict[str, sa.Table], lines: Iterator[Any]) -> int:
    count = 0
    heading: dict[str, Any] = next(lines, {})

    def rows() -> Iterator[list[Any]]:
        nonlocal heading
        heading = {}
        for line in lines:
            if isinstance(line, dict):
                heading = line
                return
            yield line

    while "table" in heading:
        count += _fill_table(connection, waiting.pop(heading["table"]), heading["columns"], rows())
    # Reading to the end makes gzip verify its checksum.
    if waiting or heading["rows"] != count or list(lines):
        raise ValueError("rows are missing")
    return count


def _fill_table(connection: sa.Connection, table: sa.Table, columns: list[str], rows: Iterator[list[Any]]) -> int:
    model = cast(Any, SimpleNamespace(__table__=table))
    binary = [at for at, name in enumerate(columns) if python_type(table.c[name]) is bytes]
    keys = [column.name for column in table.primary_key]
    # A row may refer to a later row of its own table, so those references are set last.
    later: dict[str, list[tuple[Any, ...]]] = {
        key.parent.name: [] for key in table.foreign_keys if key.column.table is table
    }
    count = 0
    while batch := list(islice(rows, BATCH)):
        for row in batch:
            if len(row) != len(columns):
                raise ValueError("a row does not fit its table")
            for at in binary:
                row[at] = None if row[at] is None else base64.b64decode(row[at], validate=True)
            for name, references in later.items():
                if (target := row[columns.index(name)]) is not None:
                    references.append((target, *(row[columns.index(key)] for key in keys)))
                    row[columns.index(name)] = None
        bulk.insert(connection, model, " ".join(columns), batch)
        count += len(batch)
    for name, references in later.items():
        bulk.update(connection, model, name, references, by=" ".join(keys))
    if connection.dialect.name == "postgresql" and count and (serial := table.autoincrement_column) is not None:
        sequence = sa.func.pg_get_serial_sequence(f'"{table.name}"', serial.name)
        connection.execute(sa.select(sa.func.setval(sequence, sa.func.max(serial))))
    return count
