"""Alembic's environment.

lexacq passes it an open transaction. To write a migration, run from the checkout:

    LEXACQ_DB=scratch.db alembic -c db/alembic.ini revision --autogenerate --rev-id 0002 -m "what changes"
"""

from alembic import context
from sqlalchemy import Connection

from lexacq.store.database import VERSION_TABLE, Database
from lexacq.store.tables import metadata


def run(connection: Connection) -> None:
    context.configure(
        connection=connection,
        target_metadata=metadata,
        version_table=VERSION_TABLE,
        render_as_batch=True,
        transactional_ddl=True,
    )
    context.run_migrations()


if given := context.config.attributes.get("connection"):
    run(given)
else:
    with Database(None) as database, database.write(creating=True) as own:
        run(own)
