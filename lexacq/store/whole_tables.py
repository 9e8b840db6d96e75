"""Reads every table whole, and fills those of a new lexicon: the database's side of a dump."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from types import SimpleNamespace
from typing import Any, NamedTuple, cast

import sqlalchemy as sa

from lexacq.store import bulk
from lexacq.store.head import HEAD, VERSION_TABLE
from lexacq.store.tables import metadata
from lexacq.store.texts import stored
from lexacq.store.views import in_order, python_type

#: Rows held in memory at once.
BATCH = 5000


class WholeTable(NamedTuple):
    name: str
    columns: list[str]
    batches: Iterator[list[tuple[Any, ...]]]


def every_table(connection: sa.Connection) -> Iterator[WholeTable]:
    """Each after those that it refers to, with its rows in the order of their keys."""
    for table in metadata.sorted_tables:
        query = table.select().order_by(*in_order(connection, table.primary_key))
        batches = connection.execute(query.execution_options(yield_per=BATCH)).partitions()
        yield WholeTable(table.name, table.c.keys(), (list(map(tuple, rows)) for rows in batches))


class Restorer:
    """Takes the tables as the database has them, since they may be those of an older release."""

    def __init__(self, connection: sa.Connection, packs_text: bool) -> None:
        self._connection, self._packs_text, schema = connection, packs_text, sa.MetaData()
        schema.reflect(connection)
        #: The tables that are still to be filled.
        self.waiting = {name: table for name, table in schema.tables.items() if name != VERSION_TABLE}

    def fill(self, table: str, columns: list[str], rows: Iterator[list[Any]], as_bytes: Callable[[Any], bytes]) -> int:
        """Returns how many rows it wrote. `as_bytes` decodes the values of binary columns."""
        if table == "document" and self._packs_text:
            rows = _with_stored_text(rows, columns.index("text"), self._connection.dialect)
        try:
            return _fill_table(self._connection, self.waiting.pop(table), columns, rows, as_bytes)
        except sa.exc.ProgrammingError as error:
            raise ValueError("a value does not fit its column") from error


@contextmanager
def restoring(connection: sa.Connection, schema: str) -> Iterator[Restorer]:
    """Makes the tables of that format, and once they are filled, migrates them to this release's."""
    from lexacq.store.migrate import migrate

    migrate(connection, schema)
    yield Restorer(connection, packs_text=schema == HEAD)  # a migration may read the text
    migrate(connection)


def _with_stored_text(rows: Iterator[list[Any]], at: int, dialect: sa.Dialect) -> Iterator[list[Any]]:
    for row in rows:
        if isinstance(row[at], str):
            row[at] = stored(row[at], dialect)
        yield row


def _fill_table(
    connection: sa.Connection,
    table: sa.Table,
    columns: list[str],
    rows: Iterator[list[Any]],
    as_bytes: Callable[[Any], bytes],
) -> int:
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
                row[at] = None if row[at] is None else as_bytes(row[at])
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
