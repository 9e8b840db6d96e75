"""Makes a new, seeded lexicon."""

import secrets
from collections.abc import Sequence

from lexacq.arabic.entries import Entry
from lexacq.learner.version import LEARNER_VERSION
from lexacq.store import tables as t
from lexacq.store.attribute_links import link_all_attributes
from lexacq.store.database import Database, now
from lexacq.store.entries import insert_entries
from lexacq.store.migrate import migrate
from lexacq.store.relearning import record_learner
from lexacq.store.seed_record import record_seed
from lexacq.store.snapshots import keep_seed


def create(database: Database, seed: Sequence[Entry], version: str, left_out: Sequence[str]) -> None:
    """Schema and seed go in one transaction, so an interrupted creation leaves an empty database."""
    with database.creating() as connection:
        migrate(connection)
        marks = {column: secrets.token_hex(8) for column in ("identity", "base_version", "learned_version")}
        first = {"id": 1, "created_at": now(), "next_entry_id": 1, "evidence_linked": True}
        connection.execute(t.Lexicon.__table__.insert().values(first | marks))
        record_seed(connection, version, left_out)
        record_learner(connection, LEARNER_VERSION)
        insert_entries(connection, seed)
        if not database.location.path:  # until it has statistics, PostgreSQL plans for empty tables
            connection.exec_driver_sql("ANALYZE entry, stem")
        link_all_attributes(connection)
        keep_seed(connection, seed)
