"""Searching the documents, and what search needs: the index and dictionaries."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, overload

from lexacq.api.current import Folder
from lexacq.arabic.grammar import Grammar, load_grammar
from lexacq.errors import LexacqError, UsageError
from lexacq.progress import Progress
from lexacq.searching import require_extra
from lexacq.store.database import Database
from lexacq.store.dictionaries import Dictionary, dictionaries
from lexacq.store.location import Where

# All else of lexacq.searching is imported once the extra is known to be there.
if TYPE_CHECKING:
    from lexacq.searching.options import Day, Names
    from lexacq.searching.results import Results, Use
    from lexacq.searching.searcher import Searcher
    from lexacq.searching.upkeep import Indexed

File = str | os.PathLike[str]


@overload
def search(  # type: ignore[overload-overlap]
    query: str,
    *,
    db: Where = ...,
    lang: str | None = ...,
    within: Names = ...,
    since: Day = ...,
    until: Day = ...,
    source: Names = ...,
    limit: int = ...,
    rules: Folder = ...,
    progress: Progress | None = ...,
) -> Results: ...
@overload
def search(
    query: Iterable[str],
    *,
    db: Where = ...,
    lang: str | None = ...,
    within: Names = ...,
    since: Day = ...,
    until: Day = ...,
    source: Names = ...,
    limit: int = ...,
    rules: Folder = ...,
    progress: Progress | None = ...,
) -> list[Results]: ...
def search(
    query: str | Iterable[str],
    *,
    db: Where = None,
    lang: str | None = None,
    within: Names = None,
    since: Day = None,
    until: Day = None,
    source: Names = None,
    limit: int = 10,
    rules: Folder = None,
    progress: Progress | None = None,
) -> Results | list[Results]:
    """The documents that answer a query best. Given many queries it answers each, and starts only once.

    `lang` is the query's language, detected unless given. `within` and `source` keep the documents of some languages
    and outlets; `since` and `until` are days, both included.
    """
    require_extra()
    from lexacq.searching import options

    asked = options.language(lang), options.languages(within), options.filters_of(since, until, source)
    options.checked_limit(limit)
    if isinstance(query, str) and not query.strip():
        raise UsageError("the query is empty")
    with _searcher(db, rules, progress) as searcher:
        if isinstance(query, str):
            return searcher.search(query, *asked, limit)
        return [searcher.search(text, *asked, limit) for text in query]


def concordance(
    word: str,
    *,
    kind: str | None = None,
    db: Where = None,
    lang: str | None = None,
    since: Day = None,
    until: Day = None,
    source: Names = None,
    limit: int | None = None,
    rules: Folder = None,
    progress: Progress | None = None,
) -> list[Use]:
    """Every use of a word with its sentence, the newest first.

    `kind` is lemma, root or name; without it, a lemma or a name. Vowels on a lemma tell it from its homographs.
    """
    require_extra()
    from lexacq.arabic.script.letters import has_arabic
    from lexacq.searching import options
    from lexacq.searching.concordance import KINDS, ROOT, sought_word, uses
    from lexacq.searching.keys import keys_of
    from lexacq.searching.query import query_language

    word = word.encode("utf-8", "ignore").decode()
    if kind not in (None, *KINDS):
        raise UsageError(f"no kind {kind!r}; use one of {', '.join(KINDS)}")
    if not keys_of(word):
        raise UsageError("there is no word to look for")
    if kind == ROOT and (not has_arabic(word) or lang not in (None, "ar")):
        raise UsageError("only Arabic words have roots")
    filters, lang = options.filters_of(since, until, source), options.language(lang)
    limit = None if limit is None else options.checked_limit(limit)
    with _searcher(db, rules, progress) as searcher:
        if lang is None:
            lang = query_language(word, list(searcher.views))
            lang = lang if lang in searcher.views else "ar"  # Arabic news has Latin words too
        return list(islice(uses(searcher, sought_word(searcher, word, kind, lang), filters), limit))


def dictionary(
    *,
    add: File | Iterable[File] = (),
    remove: str | Iterable[str] = (),
    db: Where = None,
    langs: str | None = None,
    encoding: str | None = None,
) -> list[Dictionary]:
    """Adds and removes dictionaries, and returns those that the lexicon then has.

    A file is TSV, an Open Multilingual Wordnet tab file, or a FreeDict dictionary; an installed one may be given by
    name, as "freedict-spa-eng". `langs`, as "es-en", names the first and last columns of TSV without a header.
    """
    from lexacq.searching.dictionaries import add_dictionary, remove_dictionary
    from lexacq.searching.dictionary_files import read_dictionary

    with Database.open(db) as database:
        for name in [remove] if isinstance(remove, str) else remove:
            remove_dictionary(database, name)
        for path in [add] if isinstance(add, str | os.PathLike) else add:
            add_dictionary(database, read_dictionary(Path(path), langs, encoding), os.fspath(path))
        with database.read() as connection:
            return list(dictionaries(connection))


def index(
    db: Where = None, *, rebuild: bool = False, rules: Folder = None, wait: float = 0, progress: Progress | None = None
) -> Indexed:
    """Brings the search index up to date. With `rebuild`, tags every document again with today's lexicon."""
    require_extra()
    with Database.open(db) as database:
        return _update(database, load_grammar(rules), progress, wait, rebuild)


def serve(
    db: Where = None,
    *,
    host: str = "127.0.0.1",
    port: int = 8420,
    rules: Folder = None,
    progress: Progress | None = None,
    ready: Callable[[str], None] | None = None,
) -> None:
    """Serves the search page until it is interrupted. `ready` is told its address; port 0 takes any that is free."""
    require_extra()
    from lexacq.collocating.questions import scope
    from lexacq.web.answers import Answers
    from lexacq.web.server import Server

    with _searcher(db, rules, progress) as searcher, Server(host, port, Answers(searcher)) as server:
        server.answers.sketcher.catch_up(scope(), progress or Progress())
        server.answers.warm_up()
        if ready:
            ready(server.url)
        server.serve_forever()


def _update(database: Database, grammar: Grammar, progress: Progress | None, wait: float, anew: bool) -> Indexed:
    from lexacq.searching.analysers import Analysers
    from lexacq.searching.index import index_to_search
    from lexacq.searching.upkeep import Indexed, catch_up
    from lexacq.store.snapshots import load_snapshot

    files = index_to_search(database)
    analysers = Analysers(grammar, lambda: load_snapshot(database, grammar))
    with files.writing(wait, anew) as writer:
        added, removed = catch_up(database, writer, analysers, progress or Progress())
    return Indexed(str(files.folder), writer.held.count, added, removed)


@contextmanager
def _searcher(db: Where, rules: Folder, progress: Progress | None) -> Iterator[Searcher]:
    from lexacq.searching.index import index_to_search
    from lexacq.searching.searcher import Searcher
    from lexacq.searching.upkeep import is_current

    grammar = load_grammar(rules)
    with Database.open(db) as database:
        files = index_to_search(database)
        if not is_current(database, files):
            try:
                _update(database, grammar, progress, 0, False)
            except LexacqError as error:
                if files.stamp() is None:
                    raise
                warnings.warn(f"the newest documents may be missing: {error}", stacklevel=4)
        yield Searcher(database, grammar, files)
