"""Making a lexicon and growing it."""

import os
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import fields, replace
from pathlib import Path

from lexacq.api.current import Folder
from lexacq.api.lemma_lists import read_lemmas
from lexacq.arabic.grammar import Grammar, load_grammar
from lexacq.arabic.script.letters import spelling
from lexacq.errors import LexacqError, UsageError
from lexacq.ingestion.crew import Crew
from lexacq.ingestion.indexing import prepare_next_command
from lexacq.ingestion.pipeline import Pipeline
from lexacq.ingestion.plan import NOTHING_TO_READ, make_plan
from lexacq.ingestion.record import Call
from lexacq.ingestion.relearning import Relearned, advise_once, refuse_unfinished, relearn_all
from lexacq.ingestion.run import Summary, perform_run
from lexacq.ingestion.settings import load_settings
from lexacq.ingestion.source_documents import is_address
from lexacq.ingestion.undo import undo_run
from lexacq.learner.settings import Thresholds
from lexacq.processes import check_jobs
from lexacq.progress import Progress
from lexacq.searching import is_installed
from lexacq.seed import seed_entries
from lexacq.seed.version import seed_version
from lexacq.sources.documents import Document
from lexacq.sources.options import ReadOptions
from lexacq.store.backup import copy_lexicon
from lexacq.store.database import Database
from lexacq.store.location import Where
from lexacq.store.lock import run_lock
from lexacq.store.seed_record import read_seed_record
from lexacq.tagging.tagger import WORD_LEARNER_FILE, paused_collector, weights_file

Source = str | os.PathLike[str] | Document


def init(
    db: Where = None,
    *,
    without: str | os.PathLike[str] | Iterable[str] = (),
    update: bool = False,
    progress: Progress | None = None,
) -> int:
    """Creates a seeded lexicon, and returns how many entries it has.

    `without` is a file whose first column lists unvowelled lemmas to leave out, or a list of such lemmas.
    With `update`, an existing lexicon gets this release's seed instead, and the size of that seed is returned.
    """
    if update:
        if without:
            raise UsageError("an update keeps out what was left out at first, and no more; reject other entries")
        with Database.open(db) as database, run_lock(database, load_settings().wait):
            return _update(database, load_grammar(), progress or Progress())
    lemmas = (
        read_lemmas(Path(without)) if isinstance(without, str | os.PathLike) else [spelling(lemma) for lemma in without]
    )
    with Database(db) as database:
        database.refuse_existing()
        with run_lock(database):
            return _create(database, load_grammar(), lemmas, progress or Progress())


def ingest(
    sources: Source | Iterable[Source] | None = None,
    *,
    db: Where = None,
    jobs: int | None = None,
    thresholds: Thresholds | None = None,
    rules_only: bool = False,
    rules: Folder = None,
    weights: Folder = None,
    scheduler: str | None = None,
    fetch_articles: bool | None = None,
    dry_run: bool = False,
    report: str | os.PathLike[str] | None = None,
    wait: float | None = None,
    progress: Progress | None = None,
    **reading: str | None,
) -> Summary:
    """Reads files, folders, feeds or `Document`s, and learns from them. Creates the lexicon if there is none.

        summary = lexacq.ingest(["monday.jsonl", "archive/"])
        print(summary.words, summary.names, summary.failures)

    Without `sources` it polls the added feeds, and finishes a run that was cut short. A source that fails does not
    stop the others: see `Summary.failures`. What is left out comes from the settings file.

    - `dry_run` works on a temporary copy, and changes nothing.
    - `report` is a file or a folder for the run's page of HTML.
    - `fetch_articles` says whether to fetch an article of which a feed has only a summary.
    - `scheduler` is the address of a Dask scheduler whose workers do the tagging.
    - `reading` says how to read files: `encoding`; `lang` and `source` for documents that name no language or outlet;
      `date_order`; the XML `element` of an article; and `text_field`, `title_field`, `id_field`, `url_field`,
      `source_field` and `date_field`.
    """
    settings, progress = load_settings(), progress or Progress()
    listed = None if sources is None else _listed(sources)
    check_jobs(jobs)
    if unknown := set(reading) - {field.name for field in fields(ReadOptions)}:
        raise UsageError(f"ingest has no option {min(unknown)}")
    ReadOptions(date_order=reading.get("date_order"))  # a wrong order is refused before a run begins
    call = Call(
        thresholds or settings.thresholds,
        rules_only,
        _weights_folder(weights),
        {name: value for name, value in reading.items() if value is not None},
    )
    fetching = (
        settings.fetching if fetch_articles is None else replace(settings.fetching, fetch_articles=fetch_articles)
    )
    grammar = load_grammar(rules)
    with _trial(db, progress) if dry_run else Database(db) as database:
        # Asked first, so that another program's database is refused before a lock file appears beside it.
        if not database.exists() and listed is None:
            raise UsageError(NOTHING_TO_READ)
        with run_lock(database, settings.wait if wait is None else wait):
            if not database.exists():
                database.refuse_encoding()
                _create(database, grammar, (), progress)
            with database.read() as connection:
                plan = make_plan(connection, listed, call)
            # A dry run updates its copy, or it would foretell what the seed has.
            _update_if_due(database, grammar, progress, quietly=dry_run)
            if not dry_run:
                advise_once(database, progress)
            with Crew(jobs or settings.jobs, scheduler) as crew:
                pipeline = Pipeline(database, grammar, plan.call, crew, progress)
                pipeline = replace(pipeline, indexing=False) if dry_run else pipeline
                summary = replace(perform_run(pipeline, plan, fetching, settings.compress_text), dry_run=dry_run)
        if report is None and settings.report_folder and not dry_run:
            report = f"{settings.report_folder}{os.sep}"
        return _with_report(database, summary, report) if report else summary


def relearn(
    db: Where = None,
    *,
    jobs: int | None = None,
    thresholds: Thresholds | None = None,
    rules_only: bool = False,
    rules: Folder = None,
    weights: Folder = None,
    scheduler: str | None = None,
    wait: float | None = None,
    progress: Progress | None = None,
) -> Relearned:
    """Reads the stored documents again with this release, and decides again all that no person decided.

    Entries that stay keep their ids. If it is cut short the lexicon is as it was, and the same call goes on from where
    it stopped. The options are those of `ingest`.
    """
    settings, progress = load_settings(), progress or Progress()
    check_jobs(jobs)
    call, grammar = Call(thresholds or settings.thresholds, rules_only, _weights_folder(weights)), load_grammar(rules)
    with Database.open(db) as database, run_lock(database, settings.wait if wait is None else wait):
        refuse_unfinished(database)
        _update_if_due(database, grammar, progress)
        with Crew(jobs or settings.jobs, scheduler) as crew:
            return relearn_all(Pipeline(database, grammar, call, crew, progress))


def undo(
    run: int,
    *,
    db: Where = None,
    rules: Folder = None,
    weights: Folder = None,
    wait: float | None = None,
    progress: Progress | None = None,
) -> int:
    """Takes a run's documents and their evidence out, and keeps people's decisions. Returns how many documents went.

    Entries are decided with the thresholds and weights of the last run that remains; `weights` says where that run's
    are, if they have moved.
    """
    settings, grammar = load_settings(), load_grammar(rules)
    with Database.open(db) as database, run_lock(database, settings.wait if wait is None else wait):
        folder = os.fspath(weights) if weights else None
        with Crew(settings.jobs) as crew:
            return undo_run(Pipeline(database, grammar, Call(weights=folder), crew, progress or Progress()), run)


def _weights_folder(weights: Folder) -> str | None:
    """A wrong one is refused before a run begins."""
    weights_file(WORD_LEARNER_FILE, weights)
    return str(Path(weights).absolute()) if weights else None


def _listed(sources: Source | Iterable[Source]) -> list[str | Document]:
    listed: list[str | Document] = []
    for source in [sources] if isinstance(sources, str | os.PathLike | Document) else sources:
        if not isinstance(source, str | os.PathLike | Document):
            raise UsageError(f"a source is a path, a URL or a lexacq.Document, not a {type(source).__name__}")
        listed.append(source if isinstance(source, Document) else os.fspath(source))
    if not any(isinstance(s, Document) or s == "-" or is_address(s) or os.path.lexists(s) for s in listed):
        raise LexacqError("; ".join(f"{name}: no such file or folder" for name in listed) or "no sources were given")
    return listed


@contextmanager
def _trial(db: Where, progress: Progress) -> Iterator[Database]:
    """A copy of the lexicon that is thrown away; an empty database if there is none."""
    with tempfile.TemporaryDirectory(prefix="lexacq-") as folder:
        path = Path(folder) / "dry-run.db"
        with Database(db) as database:
            if database.exists():
                progress.stage("Copying the lexicon")
                copy_lexicon(database, path, path)
        with Database(path) as copy:
            yield copy


def _with_report(database: Database, summary: Summary, place: str | os.PathLike[str]) -> Summary:
    from lexacq.ingestion.report.page import write_report

    try:
        return replace(summary, report=str(write_report(database, summary.run, place, summary.dry_run)))
    except LexacqError as error:  # the run is stored, and its summary must still be seen
        return replace(summary, failed=summary.failed + 1, failures=(str(error), *summary.failures))


def _create(database: Database, grammar: Grammar, without: Sequence[str], progress: Progress) -> int:
    from lexacq.store.create import create

    progress.stage("Loading the seed lexicon")
    with paused_collector():
        seed = seed_entries(grammar, without)
        create(database, seed, seed_version(), without)
    prepare_next_command(database, grammar, is_installed())
    return len(seed)


def _update_if_due(database: Database, grammar: Grammar, progress: Progress, quietly: bool = False) -> None:
    with database.read() as connection:
        is_due = read_seed_record(connection).version != seed_version()
    if is_due:
        _update(database, grammar, progress, quietly)


def _update(database: Database, grammar: Grammar, progress: Progress, quietly: bool = False) -> int:
    from lexacq.ingestion.seed_update import describe, update_seed

    progress.stage("Updating the seed lexicon")
    with paused_collector():
        size, changes = update_seed(database, seed_entries(grammar, []), seed_version(), grammar)
    if any(changes) and not quietly:
        progress.note(describe(changes))
    return size
