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
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

from lexacq.errors import LexacqError
from lexacq.sources.encoding import os_reason
from lexacq.store.database import Connection, Database, stamp
from lexacq.store.head import HEAD
from lexacq.store.whole_tables import Restorer, every_table, restoring

FORMAT = "lexacq dump"
_ADVICE = "restore into a new one"
#: Three times as fast as gzip's default, for a file a sixth larger.
COMPRESSION = 3

_WRITE: dict[type, Callable[[Any], str]] = {
    bytes: lambda data: base64.b64encode(data).decode(),
    datetime: stamp,
    date: date.isoformat,
}


def write_dump(connection: Connection, file: BinaryIO) -> int:
    """Returns how many rows it wrote. Equal lexicons give equal bytes."""
    encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=lambda v: _WRITE[type(v)](v)).encode
    count = 0
    with gzip.GzipFile("", "wb", COMPRESSION, file, mtime=0) as packed:

        def put(*values: Any) -> None:
            packed.write("".join([encode(value) + "\n" for value in values]).encode())

        put({"format": FORMAT, "schema": HEAD})
        for table in every_table(connection):
            put({"table": table.name, "columns": table.columns})
            for rows in table.batches:
                put(*rows)
                count += len(rows)
        put({"rows": count})
    return count


def read_dump(database: Database, path: Path) -> int:
    """Fills an empty database in one transaction. A dump of an older release is restored, then migrated."""
    from lexacq.store.migrate import is_known

    database.refuse_existing(_ADVICE)
    lines = _lines(path)
    heading = next(lines, None)
    if not isinstance(heading, dict) or heading.get("format") != FORMAT:
        raise LexacqError(f"{path}: not a dump; make one with `lexacq dump`")
    schema = str(heading.get("schema"))
    if not is_known(schema):
        raise LexacqError(f"{path}: a newer release of lexacq wrote this dump; upgrade lexacq")
    with database.creating(_ADVICE) as connection, restoring(connection, schema) as restorer:
        try:
            return _fill(restorer, lines)
        except (ValueError, KeyError, TypeError, IndexError, OverflowError) as error:
            raise _damaged(path) from error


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


def _fill(restorer: Restorer, lines: Iterator[Any]) -> int:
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
        count += restorer.fill(heading["table"], heading["columns"], rows(), partial(base64.b64decode, validate=True))
    # Reading to the end makes gzip verify its checksum.
    if restorer.waiting or heading["rows"] != count or list(lines):
        raise ValueError("rows are missing")
    return count
