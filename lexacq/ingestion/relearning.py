"""Reads the stored documents again, and decides again all that no person decided.

New observations are gathered beside the old ones, batch by batch, and take their place in one transaction. Until
then the lexicon is as it was, so after a kill it can be used, grown, or relearned from where that stopped.
"""

import hashlib
import time
from dataclasses import dataclass

from lexacq import __version__
from lexacq.errors import LexacqError
from lexacq.ingestion.pipeline import Pipeline
from lexacq.ingestion.record import cut_short
from lexacq.learner.version import LEARNER_VERSION
from lexacq.progress import Progress
from lexacq.store import document_states, entry_queries, relearning, runs
from lexacq.store.database import Connection, Database, now
from lexacq.store.snapshots import base_snapshot, read_versions
from lexacq.tagging.tagger import SHIPPED_WEIGHTS, weights_file

ADVICE = (
    "This lexicon's evidence comes from an older learner. It goes on working as it is; "
    "`lexacq relearn` would read its documents again and improve the entries that no person decided."
)


@dataclass(frozen=True, slots=True)
class Relearned:
    """What `relearn` did."""

    run: int
    documents: int  # the Arabic ones that count
    tokens: int
    words: int  # all that now have the status `learned`
    names: int
    gained: int  # of those, the ones that did not have it before
    lost: int  # those that had it, and are now candidates or gone
    seconds: float


def advise_once(database: Database, progress: Progress) -> None:
    """Call it under the run lock, before a run observes anything."""
    with database.read() as connection:
        record, has_evidence = relearning.read_learner_record(connection), relearning.any_observed(connection)
    if record.learner_version >= LEARNER_VERSION:
        return
    if not has_evidence:
        with database.write() as connection:
            relearning.record_learner(connection, LEARNER_VERSION)
    elif record.advised_version < LEARNER_VERSION:
        progress.note(ADVICE)
        with database.write() as connection:
            relearning.record_advice(connection, LEARNER_VERSION)


def refuse_unfinished(database: Database) -> None:
    """Call it under the run lock."""
    with database.read() as connection:
        if cut_short(connection) or document_states.any_waiting(connection):
            raise LexacqError(f"{database.location}: the last run was cut short; finish it with `lexacq ingest` first")


def relearn_all(pipeline: Pipeline) -> Relearned:
    """Call it under the run lock. It is recorded as a run, whose settings all entries then stand decided by."""
    clock, started = time.monotonic(), now()
    _reread(pipeline)
    with pipeline.database.write() as connection:
        before = set.union(*entry_queries.learned_ids(connection))
        run = runs.begin_run(connection, started, runs.RELEARNING, pipeline.call.encode())
        relearning.adopt_rereadings(connection)
        read = document_states.counted_arabic(connection)
        pipeline.count_anew(connection, run, read)
        relearning.record_learner(connection, LEARNER_VERSION)
        runs.finish_run(connection, run, _counts(connection, run))
        words, names = entry_queries.learned_ids(connection)
    pipeline.index(prune=True)
    after = words | names
    return Relearned(
        run,
        documents=len(read),
        tokens=sum(read.values()),
        words=len(words),
        names=len(names),
        gained=len(after - before),
        lost=len(before - after),
        seconds=round(time.monotonic() - clock, 1),
    )


def _reread(pipeline: Pipeline) -> None:
    """With the seed and people's entries alone, as a new lexicon would: the learner's are to be decided anew."""
    database = pipeline.database
    with database.read() as connection:
        snapshot, mark = base_snapshot(connection, pipeline.grammar), _mark(connection, pipeline)
    with database.write() as connection:
        relearning.begin_rereading(connection, mark)
    with database.read() as connection:
        sizes = relearning.lengths_to_reread(connection)
    if sizes:
        pipeline.observe(sizes, snapshot, relearning.save_reread, again=True)


def _mark(connection: Connection, pipeline: Pipeline) -> str:
    """Of all that decides what is seen in a document."""
    files = [weights_file(shipped.name, pipeline.call.weights) for shipped in sorted(SHIPPED_WEIGHTS.iterdir())]
    weights = [(str(file), file.stat().st_size, file.stat().st_mtime_ns) for file in files]
    knowledge = (read_versions(connection).base_version, pipeline.grammar.digest, pipeline.call.rules_only, weights)
    return hashlib.sha256(repr((__version__, LEARNER_VERSION, knowledge)).encode()).hexdigest()[:16]


def _counts(connection: Connection, run: int) -> runs.RunCounts:
    """It brought no documents, which stay those of their own runs."""
    learned = entry_queries.learned_in(connection, run)
    names = sum(bool(entry.name_class) for entry in learned)
    candidates = entry_queries.count_new_candidates(connection, run)
    return runs.RunCounts(new_words=len(learned) - names, new_names=names, new_candidates=candidates)
