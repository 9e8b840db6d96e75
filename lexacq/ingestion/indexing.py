"""Keeps the search index in step with runs. Search is an extra, and no trouble with its index may fail a run."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import TYPE_CHECKING

from lexacq.arabic.grammar import Grammar
from lexacq.errors import LexacqError
from lexacq.progress import Progress
from lexacq.searching.analysers import Analysers
from lexacq.searching.folder import index_folder
from lexacq.searching.terms import Terms
from lexacq.store.database import Database
from lexacq.store.snapshots import load_snapshot, refresh_snapshot
from lexacq.tagging.tagger import paused_collector

if TYPE_CHECKING:
    from lexacq.searching.index import Writer

#: Seconds that a run waits for a search that is bringing the index up to date.
PATIENCE = 10


@contextmanager
def indexing_tagged(database: Database, again: bool) -> Iterator[Callable[[list[tuple[int, Terms]]], None]]:
    """Gives a function that indexes documents as they are tagged. What it fails to, `update_index` makes up."""
    from lexacq.searching.index import Index
    from lexacq.searching.upkeep import add_tagged

    writer: Writer | None = None

    def add(tagged: list[tuple[int, Terms]]) -> None:
        if writer:
            with suppress(LexacqError):
                add_tagged(database, writer, tagged, again)

    stack = ExitStack()
    with suppress(LexacqError):
        writer = stack.enter_context(Index(index_folder(database)).writing(PATIENCE))
    try:
        yield add
    finally:  # what was tagged before a failure is kept, in the index as in the database
        with suppress(LexacqError):
            stack.close()


def update_index(
    database: Database, grammar: Grammar, rules_only: bool, weights: str | None, progress: Progress
) -> None:
    """Drops what a run or `undo` took out. Adds other languages' documents, and what a crash left unindexed."""
    from lexacq.searching.index import Index
    from lexacq.searching.upkeep import catch_up

    analysers = Analysers(grammar, lambda: load_snapshot(database, grammar), rules_only, weights)
    try:
        with Index(index_folder(database)).writing(PATIENCE) as writer:
            catch_up(database, writer, analysers, progress)
    except LexacqError as error:
        warnings.warn(f"the search index is behind, until the next run or `lexacq index`: {error}", stacklevel=1)


def prepare_next_command(database: Database, grammar: Grammar, for_search: bool) -> None:
    """Caches what the next lookup or search would otherwise have to make."""
    with paused_collector():
        snapshot = refresh_snapshot(database, grammar)
        if snapshot and for_search:
            from lexacq.searching.glosses import Glosses
            from lexacq.tagging.european.forms import Forms

            Glosses(snapshot)
            Forms("en").keep()
