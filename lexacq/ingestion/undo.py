"""Takes a run's documents, and all that they taught, back out."""

from dataclasses import replace

from lexacq.errors import LexacqError
from lexacq.ingestion.pipeline import Pipeline
from lexacq.ingestion.record import Call, call_in_force
from lexacq.store import document_states, runs
from lexacq.store.database import Connection
from lexacq.store.document_states import Fate, Head
from lexacq.store.feeds import forget_validators


def undo_run(pipeline: Pipeline, run: int) -> int:
    """Returns how many documents went. Articles that they had displaced, as copies or older versions, come back."""
    with pipeline.database.write() as connection:
        _check(connection, run, str(pipeline.database.location))
        # The entries are left as the last remaining run would have decided them.
        before = call_in_force(connection)
        runs.mark_undone(connection, run)
        call = call_in_force(connection) or before or Call()
        pipeline = replace(pipeline, call=replace(call, weights=pipeline.call.weights or call.weights))
        own = {head.id: head for head in document_states.heads(connection, "run_id", [run])}
        fates = _fates_of_displaced(connection, own)
        document_states.set_fates(connection, fates)
        withdrawn = {number for number, head in own.items() if head.state == "counted"}
        document_states.set_state(connection, own.keys() - withdrawn, "duplicate")  # which no step picks up
        everything = before is not None and before.thresholds != call.thresholds
        pipeline.uncount(connection, run, withdrawn, everything)
        document_states.delete_documents(connection, own)
        forget_validators(connection)  # or the feeds would answer "not modified" for articles that are no longer here
        runs.unlink_entries(connection, run)  # those that other nights support too
    if any(fate.state == "new" for fate in fates.values()):
        pipeline.sort()
        pipeline.tag()
        with pipeline.database.write() as connection:
            pipeline.count(connection, None)
    pipeline.index(prune=True)
    return len(own)


def _fates_of_displaced(connection: Connection, leaving: dict[int, Head]) -> dict[int, Fate]:
    """Each comes back, unless a document that stays has superseded the one that displaced it."""
    displaced = document_states.heads(connection, "superseded_by_id", leaving)
    tagged = document_states.ever_tagged(connection, [head.id for head in displaced])
    fates = {}
    for head in displaced:
        successor = head.superseded_by_id
        while successor in leaving:
            successor = leaving[successor].superseded_by_id
        if head.id not in leaving:
            revived = "counted" if head.state == "counted" else "tagged" if head.id in tagged else "new"
            fates[head.id] = Fate(head.state if successor else revived, successor)
    return fates


def _check(connection: Connection, run: int, lexicon: str) -> None:
    listed = {past.id: past for past in runs.list_runs(connection)}
    states = {number: past.state for number, past in listed.items()}
    if run not in states:
        raise LexacqError(f"{lexicon}: there is no run {run}; see `lexacq runs`")
    if states[run] == "undone":
        raise LexacqError(f"{lexicon}: run {run} is undone already")
    if listed[run].sources == runs.RELEARNING:
        raise LexacqError(f"{lexicon}: run {run} was `lexacq relearn`, which brought no documents to take out")
    if states[run] == "interrupted":
        heir = min(number for number, state in states.items() if number > run and state != "interrupted")
        raise LexacqError(f"{lexicon}: run {run} was cut short, and run {heir} took its documents over; undo that")
    if states[run] != "running" and "running" in states.values():
        raise LexacqError(f"{lexicon}: the last run was cut short; finish it with `lexacq ingest`, or undo it first")
