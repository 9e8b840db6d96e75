"""Documents' texts as they are stored: packed on SQLite, to a quarter of their size. PostgreSQL compresses its own."""

from functools import lru_cache
from typing import Any

import sqlalchemy as sa
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.functions import FunctionElement

from lexacq.packing import deflated, inflated, narrowed, widened

#: The characters from which a text is packed. A shorter one, such as a headline, would save little beside its labels.
SHORTEST_PACKED = 500
#: The name of `plain` in the SQL of a connection to SQLite.
SQL_FUNCTION = "lexacq_text"


def stored(text: str, dialect: sa.Dialect) -> str | bytes:
    return deflated(narrowed(text)) if dialect.name == "sqlite" and len(text) >= SHORTEST_PACKED else text


def plain(value: str | bytes) -> str:
    return _unpacked(value) if isinstance(value, bytes) else value


@lru_cache(maxsize=64)
def _unpacked(data: bytes) -> str:
    return widened(inflated(data))


class StoredText(sa.TypeDecorator[str]):
    """Statements that SQLAlchemy builds take and give plain text."""

    impl = sa.String
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: sa.Dialect) -> Any:
        return value and stored(value, dialect)

    def process_result_value(self, value: Any, dialect: sa.Dialect) -> str | None:
        return value and plain(value)


class Plain(FunctionElement[str]):
    """A stored text, for SQL's own functions to work on."""

    type = sa.String()
    inherit_cache = True


@compiles(Plain)
def _as_it_is(element: Plain, compiler: Any, **options: Any) -> str:
    return str(compiler.process(element.clauses, **options))


@compiles(Plain, "sqlite")
def _through_function(element: Plain, compiler: Any, **options: Any) -> str:
    return f"{SQL_FUNCTION}({compiler.process(element.clauses, **options)})"
