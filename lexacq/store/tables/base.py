"""What all tables share."""

from collections.abc import Iterable
from typing import Any, ClassVar

from sqlalchemy import CheckConstraint, DateTime, Index, MetaData, Table, text
from sqlalchemy.orm import registry
from sqlmodel import Field, SQLModel

# Named constraints, because SQLite can only alter a table by rebuilding it from their names.
metadata = MetaData(
    naming_convention={
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "pk": "pk_%(table_name)s",
    }
)


class Row(SQLModel, registry=registry(metadata=metadata)):
    """A registry of lexacq's own, so that a program's other SQLModel tables cannot clash with these."""

    __table__: ClassVar[Table]
    # Rows are read and written in bulk, so every command would pay for validators that it never uses.
    model_config = {"defer_build": True}


def one_of(column: str, values: Iterable[str]) -> CheckConstraint:
    return CheckConstraint(f"{column} IN ({', '.join(repr(value) for value in values)})", name=column)


def part_of(table: str, primary_key: bool = False, index: bool = False) -> Any:
    """A reference to the row that this one belongs to, and goes with."""
    return Field(foreign_key=f"{table}.id", ondelete="CASCADE", primary_key=primary_key, index=index)


def link_to(table: str, index: bool = True) -> Any:
    """An optional reference. Indexed, or every deletion in `table` would scan this one."""
    return Field(default=None, foreign_key=f"{table}.id", ondelete="SET NULL", index=index)


def sparse_index(table: str, column: str) -> Index:
    """For a column that is mostly empty."""
    filled = text(f"{column} IS NOT NULL")
    return Index(f"ix_{table}_{column}", column, sqlite_where=filled, postgresql_where=filled)


def moment(nullable: bool = False, index: bool = False) -> Any:
    """A time in UTC, stored without a zone."""
    return Field(default=None, sa_type=DateTime, nullable=nullable, index=index)
