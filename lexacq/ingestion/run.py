"""One run, from its sources to its summary."""

import time
from dataclasses import asdict, dataclass, field

from lexacq.ingestion.intake import Intake
from lexacq.ingestion.pipeline import Pipeline
from lexacq.ingestion.plan import Plan
from lexacq.ingestion.record import call_in_force
from lexacq.ingestion.source_documents import poll_feeds, read_sources
from lexacq.sources.options import FetchOptions, ReadOptions
from lexacq.store import document_states, entry_queries, runs
from lexacq.store.database import Connection, now


@dataclass(frozen=True, slots=True)
class Summary:
    """What a run did."""

    run: int
    documents: int  # new ones
    duplicates: int
    replaced: int  # earlier versions that corrections took the place of
    skipped: int  # records without text
    not_arabic: int  # of the new documents; they are stored and teach nothing
    failed: int
    tokens: int  # Arabic words
    unknown_tokens: int
    new_words: int
    new_names: int
    new_candidates: int
    seconds: float
    feeds: int = 0  # that answered, with or without news
    report: str | None = None  # the page that was written
    dry_run: bool = False
    failures: tuple[str, ...] = ()
    words: tuple[str, ...] = field(default=(), repr=False)  # what was learned, the commonest first
    names: tuple[str, ...] = field(default=(), repr=False)
    undated: int = 0  # of the new documents
    unread_date: str = ""  # one of the dates that could not be read, as it was written


def perform_run(pipeline: Pipeline, plan: Plan, fetching: FetchOptions, compress_text: bool) -> Summary:
    """Call it under the run lock. It takes over the documents of a run that was cut short."""
    database, call, clock, started = pipeline.database, pipeline.call, time.monotonic(), now()
    with database.write() as connection:
        run = runs.begin_run(connection, started, plan.names, call.encode())
        adopted = runs.take_over_dead_runs(connection, run, started)

    options = ReadOptions(**call.reading)  # type: ignore[arg-type]
    intake = Intake(database, run, started, pipeline.progress, compress_text)
    pipeline.progress.stage("Reading")
    read_sources(intake, plan.sources, options, fetching)
    if plan.feeds:
        poll_feeds(intake, plan.feeds, options, fetching)
    failures = [(_storable(failure.source), _storable(failure.message)) for failure in intake.failures]

    pipeline.sort(intake.characters)
    pipeline.tag()
    with database.write() as connection:
        earlier = call_in_force(connection)
        pipeline.count(connection, run, everything=earlier is not None and earlier.thresholds != call.thresholds)
        learned = sorted(entry_queries.learned_in(connection, run), key=lambda entry: -entry.frequency)
        own = document_states.heads(connection, "run_id", [run])
        counts = _counts(connection, run, own, intake, adopted, learned)
        runs.finish_run(connection, run, counts)
        runs.add_failures(connection, run, failures)
    pipeline.index()
    undated = sum(head.state == "counted" and bool(head.undated) for head in own)
    return Summary(
        run,
        **asdict(counts),
        seconds=round(time.monotonic() - clock, 1),
        feeds=intake.feeds,
        failures=tuple(message for _, message in failures),
        words=tuple(entry.lemma for entry in learned if not entry.name_class),
        names=tuple(entry.lemma for entry in learned if entry.name_class),
        undated=undated,
        unread_date=intake.unread_date if undated else "",
    )


def _counts(
    connection: Connection,
    run: int,
    own: list[document_states.Head],
    intake: Intake,
    adopted: int,
    learned: list[entry_queries.EntrySummary],
) -> runs.RunCounts:
    new = [head for head in own if head.state == "counted"]
    return runs.RunCounts(
        documents=len(new),
        # What an interrupted run had stored is met again, and is no copy.
        duplicates=max(0, intake.met_again - adopted) + len(own) - len(new),
        replaced=document_states.count_replaced_by(connection, run),
        skipped=intake.skipped,
        not_arabic=sum(head.lang != "ar" for head in new),
        failed=intake.failed,
        tokens=sum(head.tokens for head in new),
        unknown_tokens=sum(head.unknown_tokens for head in new),
        new_words=sum(not entry.name_class for entry in learned),
        new_names=sum(bool(entry.name_class) for entry in learned),
        new_candidates=entry_queries.count_new_candidates(connection, run),
    )


def _storable(text: str) -> str:
    """A file's name may hold bytes that are no characters."""
    return text.encode("utf-8", "backslashreplace").decode().replace("\0", "")
