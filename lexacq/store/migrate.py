"""Runs the Alembic migrations in `db/`."""

import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory

from lexacq.errors import LexacqError
from lexacq.resources import data_folder
from lexacq.store.database import Database


def configuration(connection: sa.Connection | None = None) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(data_folder("db")).replace("%", "%%"))
    return config


def migrate(connection: sa.Connection, revision: str = "head") -> None:
    command.upgrade(configuration(connection), revision)


def upgrade(database: Database, version: str) -> None:
    """Brings an older lexicon up to date in one transaction, and refuses a newer one."""
    if version not in {script.revision for script in ScriptDirectory.from_config(configuration()).walk_revisions()}:
        raise LexacqError(
            f"{database.location}: this lexicon was written by a newer release of lexacq (format {version}); "
            "upgrade lexacq. It was left untouched"
        )
    with database.migrating() as connection:
        migrate(connection)
