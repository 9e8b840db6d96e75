"""Alembic's environment.

lexacq passes it an open transaction. To write a migration, run from the checkout:

    LEXACQ_DB=scratch.db alembic -c db/alembic.ini revision --autogenerate --rev-id 0002 -m "what changes"
"""

from typing import Literal

from alembic import context
from sqlalchemy import Connection
from sqlmodel import AutoString

from lexacq.store.database import Database
from lexacq.store.head import VERSION_TABLE
from lexacq.store.tables.declared import metadata


def plain_strings(kind: str, item: object, _: object) -> str | Literal[False]:
    """Migrations then need no SQLModel, whose string type is a plain VARCHAR."""
    return "sa.String()" if kind == "type" and isinstance(item, AutoString) else False


def run(connection: Connection) -> None:
    context.configure(
        connection=connection,
        target_metadata=metadata,
        version_table=VERSION_TABLE,
        render_as_batch=True,
        render_item=plain_strings,
        transactional_ddl=True,
    )
    context.run_migrations()


if given := context.config.attributes.get("connection"):
    run(given)
else:
    with Database(None) as database, database.migrating() as own:
        run(own)
