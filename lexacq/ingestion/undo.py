"""Takes a run's documents, and all that they taught, back out."""

import sqlalchemy as sa

from lexacq.errors import LexacqError
from lexacq.ingestion.pipeline import Pipeline
from lexacq.store import bulk
from lexacq.store import tables as t


def undo_run(pipeline: Pipeline, run: int) -> int:
    """Returns how many documents went. Articles that they had displaced, as copies or older versions, come back."""
    runs, document = t.Run.__table__, t.Document.__table__
    with pipeline.database.write() as connection:
        state = (
            connection.execute(sa.select(runs.c.state).where(runs.c.id == run)).scalar() if 0 < run < 1 << 31 else None
        )
        if state is None or state == "undone":
            raise LexacqError(
                f"{pipeline.database.location}: "
                + (f"run {run} is undone already" if state else f"there is no run {run}; see `lexacq runs`")
            )
        if connection.execute(sa.select(runs.c.id).where(runs.c.state == "running", runs.c.id != run)).first():
            raise LexacqError(
                f"{pipeline.database.location}: the last run was cut short; finish it with `lexacq ingest`, or undo it first"
            )
        own = {
            row.id: row
            for row in connection.execute(
                sa.select(document.c.id, document.c.state, document.c.superseded_by_id).where(document.c.run_id == run)
            )
        }
        tagged = {
            row[0]
            for row in bulk.select(
                connection,
                t.Observation,
                "document_id",
                "document_id",
                [r[0] for r in bulk.select(connection, t.Document, "id", "superseded_by_id", own)],
            )
        }
        fates = []
        for number, old_state, successor in bulk.select(
            connection, t.Document, "id state superseded_by_id", "superseded_by_id", own
        ):
            while successor in own:
                successor = own[successor].superseded_by_id
            if number not in own:
                revived = "counted" if old_state == "counted" else "tagged" if number in tagged else "new"
                fates.append((old_state if successor else revived, successor, number))
        bulk.update(connection, t.Document, "state superseded_by_id", fates)
        bulk.update(
            connection,
            t.Document,
            "state",
            (("duplicate", number) for number, row in own.items() if row.state != "counted"),
        )
        pipeline.count(connection, None, [number for number, row in own.items() if row.state == "counted"])
        bulk.delete(connection, t.Document, "id", own)
        connection.execute(runs.update().where(runs.c.id == run).values(state="undone"))
        entry = t.Entry.__table__
        for column in (entry.c.first_run_id, entry.c.learned_run_id):  # what other nights support too
            connection.execute(entry.update().where(column == run).values({column: None}))
    if any(state == "new" for state, _, _ in fates):
        pipeline.sort()
        pipeline.tag()
        with pipeline.database.write() as connection:
            pipeline.count(connection, None)
    return len(own)
