"""Writes and reads many rows at once, straight through the driver: a night has hundreds of thousands."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import datetime
from typing import Any

import sqlalchemy as sa

from lexacq.store.tables import Row

#: Well under either database's limit on the parameters of one statement.
_IN_AT_ONCE = 5000


def moment(value: datetime | str) -> datetime:
    """A time that `select` gave: SQLite's driver leaves it as text."""
    return datetime.fromisoformat(value) if isinstance(value, str) else value


def _mark(connection: sa.Connection) -> str:
    return "?" if connection.dialect.name == "sqlite" else "%s"


def _quoted(columns: str) -> list[str]:
    return [f'"{column}"' for column in columns.split()]


def insert(connection: sa.Connection, model: type[Row], columns: str, rows: Iterable[Sequence[Any]]) -> None:
    """`columns` is joined by spaces."""
    listed, names = list(map(tuple, rows)), _quoted(columns)
    if not listed:
        return
    target = f'"{model.__table__.name}" ({", ".join(names)})'
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql(f"INSERT INTO {target} VALUES ({', '.join('?' * len(names))})", listed)
        return
    driver: Any = connection.connection.driver_connection
    try:
        with driver.cursor() as cursor, cursor.copy(f"COPY {target} FROM STDIN") as copy:
            for row in listed:
                copy.write_row(row)
    except driver.Error as error:  # COPY bypasses SQLAlchemy, whose errors the callers expect
        raise sa.exc.DatabaseError(f"COPY {target}", None, error) from None


def update(
    connection: sa.Connection, model: type[Row], columns: str, rows: Iterable[Sequence[Any]], by: str = "id"
) -> None:
    """Each row has the new values of `columns`, and then those of `by`."""
    if listed := list(map(tuple, rows)):
        changes, conditions = ([f"{name} = {_mark(connection)}" for name in _quoted(part)] for part in (columns, by))
        connection.exec_driver_sql(
            f'UPDATE "{model.__table__.name}" SET {", ".join(changes)} WHERE {" AND ".join(conditions)}', listed
        )


def select(
    connection: sa.Connection, model: type[Row], columns: str, where: str, among: Collection[Any]
) -> Iterator[Any]:
    """The rows whose column `where` has one of these values, as the driver gives them."""
    for condition, values in _conditions(connection, where, among):
        yield from connection.exec_driver_sql(
            f'SELECT {", ".join(_quoted(columns))} FROM "{model.__table__.name}" WHERE {condition}', values
        ).all()


def delete(connection: sa.Connection, model: type[Row], where: str, among: Collection[Any]) -> None:
    for condition, values in _conditions(connection, where, among):
        connection.exec_driver_sql(f'DELETE FROM "{model.__table__.name}" WHERE {condition}', values)


def delete_each(connection: sa.Connection, model: type[Row], by: str, keys: Iterable[Sequence[Any]]) -> None:
    """Each key has the values of the columns `by`."""
    if listed := list(map(tuple, keys)):
        conditions = " AND ".join(f"{name} = {_mark(connection)}" for name in _quoted(by))
        connection.exec_driver_sql(f'DELETE FROM "{model.__table__.name}" WHERE {conditions}', listed)


def among(column: sa.ColumnElement[Any], ids: Iterable[int]) -> sa.ColumnElement[bool]:
    """The numbers go into the statement itself, since there may be more than it can have parameters."""
    return column.in_(sa.bindparam(None, list(ids), expanding=True, literal_execute=True, type_=sa.Integer))


def limit_cache(connection: sa.Connection, kilobytes: int) -> None:
    """SQLite would fill its cache with pages that are read only once, if the database is large enough."""
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql(f"PRAGMA cache_size = -{kilobytes}")


def next_id(connection: sa.Connection, model: type[Row]) -> int:
    """Safe inside `Database.write`, where writers take turns."""
    return int(connection.execute(sa.select(sa.func.coalesce(sa.func.max(model.__table__.c.id), 0))).scalar_one()) + 1


def _conditions(
    connection: sa.Connection, column: str, among: Collection[Any]
) -> Iterator[tuple[str, tuple[Any, ...]]]:
    values = sorted(among)
    for start in range(0, len(values), _IN_AT_ONCE):
        part = tuple(values[start : start + _IN_AT_ONCE])
        yield f'"{column}" IN ({", ".join([_mark(connection)] * len(part))})', part
