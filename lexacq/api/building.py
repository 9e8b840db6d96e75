"""Making a lexicon and growing it."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from lexacq.api.tagging import Folder
from lexacq.documents import Document, Failure, Skipped
from lexacq.errors import LexacqError, UsageError
from lexacq.grammar import Grammar, load_grammar
from lexacq.ingestion.pipeline import Pipeline
from lexacq.ingestion.run import Run, Summary
from lexacq.ingestion.undo import undo_run
from lexacq.learner.settings import Thresholds
from lexacq.progress import Progress
from lexacq.script.letters import has_arabic, spelling
from lexacq.seed import seed_entries
from lexacq.sources.encoding import read_text
from lexacq.sources.files import read_source
from lexacq.sources.language import detect_language
from lexacq.sources.options import ReadOptions
from lexacq.store.database import Database
from lexacq.store.location import Where
from lexacq.store.lock import run_lock
from lexacq.tagging.tagger import paused_collector

Source = str | os.PathLike[str] | Document


def init(
    db: Where = None, *, without: str | os.PathLike[str] | Iterable[str] = (), progress: Progress | None = None
) -> int:
    """Creates a seeded lexicon, and returns how many entries it has.

    `without` is a file whose first column lists unvowelled lemmas to leave out, or a list of such lemmas.
    """
    lemmas = (
        _first_column(Path(without))
        if isinstance(without, str | os.PathLike)
        else [spelling(lemma) for lemma in without]
    )
    with Database(db) as database:
        if database.exists():
            raise LexacqError(f"{database.location}: there is a lexicon there already")
        with run_lock(database):
            return _create(database, load_grammar(), lemmas, progress or Progress())


def ingest(
    sources: Source | Iterable[Source],
    *,
    db: Where = None,
    jobs: int | None = None,
    thresholds: Thresholds | None = None,
    rules_only: bool = False,
    rules: Folder = None,
    weights: Folder = None,
    scheduler: str | None = None,
    wait: float = 0,
    progress: Progress | None = None,
    **reading: str | None,
) -> Summary:
    """Reads files, folders or `Document`s, and learns from them. Creates the lexicon if there is none.

    A source that fails does not stop the others: see `Summary.failures`. `reading` takes `encoding`, `lang`,
    `source`, `element`, and `text_field` and its kin.
    """
    listed = [sources] if isinstance(sources, str | os.PathLike | Document) else list(sources)
    if jobs is not None and jobs < 1:
        raise UsageError(f"jobs must be 1 or more, not {jobs}")
    options = ReadOptions(**reading)  # type: ignore[arg-type]
    names = [os.fspath(source) for source in listed if not isinstance(source, Document)]
    if len(names) == len(listed) and not any(name == "-" or os.path.lexists(name) for name in names):
        raise LexacqError("; ".join(f"{name}: no such file or folder" for name in names) or "no sources were given")
    with _pipeline(db, rules, wait, progress, create=True) as pipeline:
        pipeline = replace(
            pipeline,
            thresholds=thresholds or Thresholds(),
            rules_only=rules_only,
            weights=os.fspath(weights) if weights else None,
            jobs=jobs,
            scheduler=scheduler,
        )
        run = Run(pipeline, names)
        pipeline.progress.stage("Reading")
        run.take(item for source in listed for item in _read(source, options))
        return run.finish()


def undo(
    run: int,
    *,
    db: Where = None,
    thresholds: Thresholds | None = None,
    rules_only: bool = False,
    rules: Folder = None,
    wait: float = 0,
    progress: Progress | None = None,
) -> int:
    """Takes a run's documents and their evidence out, and keeps people's decisions. Returns how many documents went."""
    with _pipeline(db, rules, wait, progress, create=False) as pipeline:
        return undo_run(replace(pipeline, thresholds=thresholds or Thresholds(), rules_only=rules_only), run)


@contextmanager
def _pipeline(db: Where, rules: Folder, wait: float, progress: Progress | None, create: bool) -> Iterator[Pipeline]:
    grammar, progress = load_grammar(rules), progress or Progress()
    with Database(db) if create else Database.open(db) as database:
        database.exists()  # refuses another program's database before a lock file appears beside it
        with run_lock(database, wait):
            if not database.exists():
                _create(database, grammar, (), progress)
            yield Pipeline(database, grammar, progress=progress)


def _create(database: Database, grammar: Grammar, without: Iterable[str], progress: Progress) -> int:
    from lexacq.store.create import create

    progress.stage("Loading the seed lexicon")
    with paused_collector():
        seed = seed_entries(grammar, list(without))
        create(database, seed, grammar)
    return len(seed)


def _read(source: Source, options: ReadOptions) -> Iterable[Document | Failure | Skipped]:
    if not isinstance(source, Document):
        return read_source(os.fspath(source), options)
    if not source.text.strip():
        return [Skipped(source.origin)]
    return [replace(source, lang=source.lang or detect_language(source.text))]


def _first_column(path: Path) -> list[str]:
    cells = (re.split("[\t,;]", line.strip())[0].strip().strip('"') for line in read_text(path).splitlines())
    lemmas = [" ".join(spelling(cell).split()) for cell in cells if has_arabic(cell) and not cell.startswith("#")]
    if not lemmas:
        raise LexacqError(f"{path}: its first column has no Arabic lemmas")
    return lemmas
