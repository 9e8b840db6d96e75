"""What statements need to know of the models, as plain values. It has no index and no check: migrations make those."""

import json
from typing import Any, ClassVar, NamedTuple

import sqlalchemy as sa

from lexacq.cache.records import Records
from lexacq.resources import cache_folder, code_digest
from lexacq.store.texts import StoredText

#: Apart from the other records, so that no command waits for a process that is writing those.
FILE = "tables.sqlite"
#: A type takes the name of the first of these that it is, or that it is stored as.
_TYPES: dict[str, Any] = {
    kind.__name__: kind
    for kind in (
        StoredText,
        sa.BigInteger,
        sa.Integer,
        sa.Float,
        sa.Boolean,
        sa.String,
        sa.LargeBinary,
        sa.DateTime,
        sa.Date,
    )
}


class Row:
    __table__: ClassVar[sa.Table]


class Outline(NamedTuple):
    columns: dict[str, list[dict[str, Any]]]  # by table
    models: dict[str, str]  # the table of each
    name_models: dict[str, str]  # by class of name


def current_outline() -> Outline:
    records = Records(cache_folder() / FILE, code_digest("store/tables/*.py"))
    return Outline(*json.loads(records.kept(b"outline", lambda: json.dumps(declared_outline()).encode())))


def declared_outline() -> Outline:
    import lexacq.store.tables.declared as declared

    return Outline(
        {name: list(map(_outlined, table.columns)) for name, table in declared.metadata.tables.items()},
        {
            m.__name__: m.__table__.name
            for m in (*vars(declared).values(), *declared.NAME_TABLES.values())
            if _is_model(m)
        },
        {name_class: model.__name__ for name_class, model in declared.NAME_TABLES.items()},
    )


def tables_of(outline: Outline) -> dict[str, Any]:
    """By the names that `declared` has for them."""
    metadata = sa.MetaData()
    tables = {name: sa.Table(name, metadata, *(_column(**one) for one in own)) for name, own in outline.columns.items()}
    models = {model: type(model, (Row,), {"__table__": tables[table]}) for model, table in outline.models.items()}
    name_tables = {name_class: models[model] for name_class, model in outline.name_models.items()}
    return models | {"metadata": metadata, "NAME_TABLES": name_tables, "Row": Row}


def _is_model(value: object) -> bool:
    return isinstance(value, type) and hasattr(value, "__table__")


def _outlined(column: sa.Column[Any]) -> dict[str, Any]:
    types = (column.type, getattr(column.type, "impl", None))
    return {
        "name": column.name,
        "kind": next(name for name, kind in _TYPES.items() if any(isinstance(own, kind) for own in types)),
        "references": [key.target_fullname for key in column.foreign_keys],
        "has_server_default": column.server_default is not None,
        "default": getattr(column.default, "arg", None),
        **{option: getattr(column, option) for option in ("primary_key", "nullable", "autoincrement")},
    }


def _column(name: str, kind: str, references: list[str], has_server_default: bool, **options: Any) -> sa.Column[Any]:
    server_default = sa.FetchedValue() if has_server_default else None
    return sa.Column(name, _TYPES[kind], *map(sa.ForeignKey, references), server_default=server_default, **options)
