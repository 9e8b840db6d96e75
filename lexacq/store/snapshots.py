"""A database's accepted entries as a snapshot, from the cache where it is current."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import sqlalchemy as sa

from lexacq import cached_json
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.snapshot import Snapshot, cached
from lexacq.learner.names.stems import as_learned
from lexacq.learner.names.words import NameWords
from lexacq.resources import cache_folder
from lexacq.store import tables as t
from lexacq.store.database import Database
from lexacq.store.entries import read_entries
from lexacq.store.seed_spellings import seed_spellings

#: Bytes for the snapshots of all lexicons, some ten of them. Nothing else tells that a lexicon is gone.
CACHE_ROOM = 250_000_000
#: Fewer learned entries are added to the base's snapshot in less time than it takes to write one with them.
FEWEST_CACHED = 500
_FILE_NAME = re.compile(r"(base|learned)-\w+\.\d+\.[\w-]+\.json").fullmatch


class Versions(NamedTuple):
    """Random marks: of this lexicon, of the state of the seed and people's entries, and of that of all entries."""

    identity: str
    base_version: str
    learned_version: str


def read_versions(connection: sa.Connection) -> Versions:
    return Versions(*connection.execute(sa.select(*(t.Lexicon.__table__.c[name] for name in Versions._fields))).one())


def base_snapshot(connection: sa.Connection, grammar: Grammar, ready: Snapshot | None = None) -> Snapshot:
    """The seed and people's decisions, which change seldom. `ready` is that snapshot, if the caller has it."""
    lexicon = read_versions(connection)
    snapshot = _cached(
        f"base-{lexicon.identity}",
        lexicon.base_version,
        lambda: ready or Snapshot.of(read_entries(connection, ("seed", "approved", "rejected"))),
    )
    # A user's folder of rules may add closed-class words and idioms; they count while the folder is in use.
    return snapshot.plus(grammar.user_entries) if grammar.user_entries else snapshot


def load_snapshot(database: Database, grammar: Grammar) -> Snapshot:
    with database.read() as connection:
        lexicon = read_versions(connection)
        main = t.EntryRow.__table__
        some = connection.execute(sa.select(main.c.id).where(main.c.status == "learned").limit(FEWEST_CACHED)).all()

        def build() -> Snapshot:
            learned = sorted(
                read_entries(connection, ("learned",)), key=lambda entry: (entry.lemma, entry.pos, entry.name_class)
            )
            base = base_snapshot(connection, grammar)
            if spellings := seed_spellings(connection):
                words = NameWords(grammar, base)
                respelt = [entry for entry in read_entries(connection, ids=spellings) if entry.stems]
                learned += [as_learned(entry, spellings[entry.id], words) for entry in respelt]
            return base.plus(learned) if learned else base

        if len(some) < FEWEST_CACHED:
            return build()
        return _cached(f"learned-{lexicon.identity}", f"{lexicon.learned_version}-{grammar.digest}", build)


def _cached(family: str, version: str, build: Callable[[], Snapshot]) -> Snapshot:
    def making_room() -> Snapshot:
        snapshot = build()
        with suppress(OSError):
            snapshots = [file for file in cache_folder().iterdir() if _FILE_NAME(file.name)]
            cached_json.trim(snapshots, kept=1, room=CACHE_ROOM)  # the one used last may be the base of this one
        return snapshot

    return cached(family, version, making_room)
