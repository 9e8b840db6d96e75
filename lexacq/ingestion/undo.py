"""Takes a run's documents, and all that they taught, back out."""

from dataclasses import replace

import sqlalchemy as sa

from lexacq.errors import LexacqError
from lexacq.ingestion.pipeline import Pipeline
from lexacq.ingestion.record import Call, call_in_force
from lexacq.store import bulk
from lexacq.store import tables as t


def undo_run(pipeline: Pipeline, run: int) -> int:
    """Returns how many documents went. Articles that they had displaced, as copies or older versions, come back."""
    runs, document = t.Run.__table__, t.Document.__table__
    with pipeline.database.write() as connection:
        _check(connection, run, str(pipeline.database.location))
        # The entries are left as the last remaining run would have decided them.
        before = call_in_force(connection)
        connection.execute(runs.update().where(runs.c.id == run).values(state="undone"))
        call = call_in_force(connection) or before or Call()
        pipeline = replace(
            pipeline, thresholds=call.thresholds, rules_only=call.rules_only, weights=pipeline.weights or call.weights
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
        withdrawn = [number for number, row in own.items() if row.state == "counted"]
        pipeline.count(connection, None, withdrawn, before is not None and before.thresholds != call.thresholds)
        bulk.delete(connection, t.Document, "id", own)
        # Or the feeds would answer "not modified" for articles that are no longer here.
        connection.execute(t.Feed.__table__.update().values(etag="", last_modified=""))
        entry = t.Entry.__table__
        for column in (entry.c.first_run_id, entry.c.learned_run_id):  # what other nights support too
            connection.execute(entry.update().where(column == run).values({column: None}))
    if any(state == "new" for state, _, _ in fates):
        pipeline.sort()
        pipeline.tag()
        with pipeline.database.write() as connection:
            pipeline.count(connection, None)
    pipeline.index()
    return len(own)


def _check(connection: sa.Connection, run: int, lexicon: str) -> None:
    runs = t.Run.__table__
    states = dict(connection.execute(sa.select(runs.c.id, runs.c.state)).all())
    if run not in states:
        raise LexacqError(f"{lexicon}: there is no run {run}; see `lexacq runs`")
    if states[run] == "undone":
        raise LexacqError(f"{lexicon}: run {run} is undone already")
    if states[run] == "interrupted":
        heir = min(number for number, state in states.items() if number > run and state != "interrupted")
        raise LexacqError(f"{lexicon}: run {run} was cut short, and run {heir} took its documents over; undo that")
    if states[run] != "running" and "running" in states.values():
        raise LexacqError(f"{lexicon}: the last run was cut short; finish it with `lexacq ingest`, or undo it first")
