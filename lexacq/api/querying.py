"""Reading a lexicon: one word, its totals, or a whole table."""

import os
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

from lexacq.api.current import Folder, current_snapshot
from lexacq.arabic.entries import Entry
from lexacq.arabic.grammar import load_grammar
from lexacq.arabic.morphology.token_analyser import TokenAnalyser
from lexacq.arabic.script.letters import name_key, spelling
from lexacq.errors import UsageError
from lexacq.store.location import Location, Where

# The store is imported where it is used: without a lexicon, `lookup` starts without SQLAlchemy.
if TYPE_CHECKING:
    from lexacq.reviewing.lookup import Summary
    from lexacq.store.filters import Wanted


@dataclass(frozen=True, slots=True)
class Found:
    """An entry that a word may belong to."""

    lemma: str
    pos: str
    name_class: str
    status: str
    source: str
    gloss: str
    root: str
    pattern: str
    gender: str
    inflection: str
    stems: tuple[str, ...]
    attributes: dict[str, str]
    id: int | None = None  # None without a lexicon
    readings: tuple[str, ...] = ()  # how the word is a form of it: its split and features
    evidence: dict[str, Any] = field(default_factory=dict)  # confidence, frequency, documents and the rest
    forms: tuple[str, ...] = ()  # as seen in the news
    examples: tuple[str, ...] = ()
    base_id: int | None = None  # the entry that it is derived from
    base: str = ""  # and that entry's lemma
    derivation: str = ""  # such as "active participle"
    vowels_derived: bool = False  # no source or person gave the lemma its vowels

    def _repr_html_(self) -> str:
        return Matches([self])._repr_html_()


class Matches(list[Found]):
    """A list that a notebook shows as cards."""

    def _repr_html_(self) -> str:
        from lexacq.templates import render

        return render("matches.html", matches=self)


def lookup(word: str, *, db: Where = None, rules: Folder = None) -> list[Found]:
    """The entries, of any status, that a word or name is a form of. With no lexicon, the seed's.

    Vowels and clitics may be on it or not: `lookup("وبكتابه")` "and with his book" finds كِتاب.
    """
    letters = " ".join(spelling(word).split())
    if not letters:
        raise UsageError("there is no word to look up")
    grammar = load_grammar(rules)
    snapshot = current_snapshot(db, grammar)
    entries: dict[Entry, list[str]] = {}
    if " " not in letters:
        for reading in TokenAnalyser(grammar, snapshot).read(word.strip()).known:
            if reading.entry.source and reading.pos == reading.entry.pos:
                entries.setdefault(reading.entry, []).append(
                    " ".join(filter(None, ("+".join(reading.split.words), reading.features, reading.fault)))
                )
    if (number := snapshot.name_keys.get(name_key(letters), -1)) >= 0:
        entries.setdefault(snapshot.entry(number), [])
    entries |= {entry: [] for entry in snapshot.idioms() if name_key(entry.lemma) == name_key(letters)}
    if Location.of(db).may_exist():
        from lexacq.reviewing.lookup import matching, summarised
        from lexacq.store.database import Database

        with Database(db) as database:
            if database.exists():
                readings = {entry.id: texts for entry, texts in reversed(entries.items())}
                with database.read() as connection:
                    stored = summarised(connection, matching(connection, letters, [entry.id for entry in entries]))
                found = [_with_evidence(item, readings.get(item.entry.id, [])) for item in stored]
                return Matches(found + [_found(entry, texts) for entry, texts in entries.items() if not entry.id])
    return Matches(_found(entry, texts) for entry, texts in entries.items())


def _found(e: Entry, readings: list[str]) -> Found:
    stems = tuple(dict.fromkeys(stem.form for stem in e.stems if stem.groups != "name-part"))
    return Found(
        e.lemma,
        e.pos,
        e.name_class,
        e.status,
        e.source,
        e.gloss,
        e.root,
        e.pattern,
        e.gender,
        e.inflection,
        stems,
        dict(e.attributes),
        e.id or None,
        tuple(readings),
    )


def _with_evidence(stored: "Summary", readings: list[str]) -> Found:
    return replace(
        _found(stored.entry, readings),
        evidence={name: value for name, value in stored.evidence.items() if value},
        forms=tuple(stored.forms),
        examples=tuple(stored.examples),
        **stored.derivation,
    )


def queue_rows(db: Where, *, limit: int | None, **filters: Unpack["Wanted"]) -> list[dict[str, Any]]:
    """`Lexicon.queue` without pandas, which is slow to import. Days are given as times, as they are there."""
    from lexacq.reviewing.queue import queue_view
    from lexacq.store.database import Database
    from lexacq.store.filters import Filters

    with Database.open(db) as database, database.read() as connection:
        queue = queue_view(connection, Filters.of(filters), limit)
    rows = ([datetime.combine(value, time()) if type(value) is date else value for value in row] for row in queue.rows)
    return [dict(zip(queue.columns, row, strict=True)) for row in rows]


def stats(db: Where = None) -> dict[str, Any]:
    """Totals: `runs`, `documents` and `tokens`; `words` and `names` by status, then by part of speech or class.

    So `stats()["names"]["learned"]["PER"]` is the number of people that were learned.
    """
    from lexacq.store import documents, entry_queries, runs
    from lexacq.store.database import Database

    with Database.open(db) as database, database.read() as connection:
        totals: dict[str, Any] = {"words": {}, "names": {}}
        for status, pos, name_class, count in entry_queries.totals(connection):
            totals["names" if name_class else "words"].setdefault(status, {})[name_class or pos] = count
        finished = sum(run.state == "finished" for run in runs.list_runs(connection))
        return totals | {"runs": finished} | documents.live_totals(connection)._asdict()


def export(
    table: str,
    output: str | os.PathLike[str] | None = None,
    *,
    db: Where = None,
    format: str | None = None,
    rules: Folder = None,
    **filters: Unpack["Wanted"],
) -> int:
    """Writes a table to the file `output`, or to standard output. Returns how many rows, entries or lines it had.

        lexacq.export("words", "words.xlsx", status=["learned", "approved"], min_frequency=5)

    `table` is words, names, entries (both of those), or another of the manual's tables. `format` is table, csv, tsv,
    jsonl, parquet, xlsx, lift, dmlex, tei, unimorph, hunspell or spacy; by default the one that the file's name ends
    with, else csv. The filters are `status`, `classes`, `run`, `since`, `until`, `min_frequency`, `max_frequency`,
    `changed_since`, `contains` and `ids`.
    """
    from lexacq.exchange import formats
    from lexacq.store.database import Database
    from lexacq.store.filters import Filters

    path = None if output is None or output == "-" or output == Path("-") else Path(output)
    chosen, wanted = formats.choose_format(format, path), Filters.of(filters)
    with Database.open(db) as database, database.read() as connection:
        path = path and database.location.other_file(path)
        return formats.write(connection, table, wanted, chosen, path, load_grammar(rules))
