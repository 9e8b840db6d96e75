"""A database's accepted entries as a snapshot: the last one in the cache, with the entries that changed since.

It has three tiers: the seed with people's decisions, the learned entries, and what the news added to seed entries.
"""

from collections.abc import Callable, Collection, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

import sqlalchemy as sa

from lexacq.arabic.entries import Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.snapshot import Snapshot
from lexacq.arabic.tiers import NAMES, items_of, with_entries
from lexacq.cache import shelf
from lexacq.cache.stack import Maker, Stack
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.cached_snapshots import BASE, LEARNED, added_by, base_of, family, on_top_of
from lexacq.store.changes import steps_back
from lexacq.store.database import Database
from lexacq.store.entries import read_entries
from lexacq.store.seed_spellings import seed_spellings
from lexacq.store.seed_words import grown_seed_words

#: Entries held in memory while a tier is built. The seed is fewer, and so has one layer, the same for every lexicon.
READ_AT_ONCE = 80_000
_BASE_STATUSES = ("seed", "approved", "rejected")
_ENTRY = t.EntryRow.__table__


class Versions(NamedTuple):
    """Random marks: of this lexicon, of the state of the seed and people's entries, and of that of all entries."""

    identity: str
    base_version: str
    learned_version: str


class _Kind(NamedTuple):
    """What a tier holds."""

    name: str
    #: The ids of the entries that it has something for: among these, or with None among all.
    members: Callable[[Collection[int] | None], Collection[int]]
    read: Callable[[Sequence[int]], list[Entry]]
    #: Those of its entries that any decision by a person may change.
    dependent: Callable[[Stack], Collection[int]] = lambda _: ()


def read_versions(connection: sa.Connection) -> Versions:
    return Versions(*connection.execute(sa.select(*(t.Lexicon.__table__.c[name] for name in Versions._fields))).one())


def keep_seed(connection: sa.Connection, seed: Sequence[Entry]) -> None:
    """For a new lexicon, whose first snapshot then need not be read back."""
    numbered, lexicon = {entry.id: entry for entry in seed}, read_versions(connection)
    shelf.keep(family(BASE, lexicon.identity), lexicon.learned_version, partial(with_entries, Stack(), numbered))


def base_snapshot(connection: sa.Connection, grammar: Grammar) -> Snapshot:
    """The seed and people's decisions."""
    return base_of(_current(connection, _with_statuses(connection, BASE, _BASE_STATUSES)), grammar)


def load_snapshot(database: Database, grammar: Grammar) -> Snapshot:
    with database.read() as connection:
        base = base_snapshot(connection, grammar)
        learned = _current(connection, _with_statuses(connection, LEARNED, ("learned",)))
        return on_top_of(base, learned, _current(connection, _seed_additions(connection, grammar, base)))


def refresh_snapshot(database: Database, grammar: Grammar) -> Snapshot | None:
    """After a change, spares the next command the work. It does nothing where there is no cached one to go on from."""
    with database.read() as connection:
        lexicon = read_versions(connection)
        marks = chain(
            [lexicon.learned_version], (step.before for step in steps_back(connection, lexicon.learned_version))
        )
        is_cached = any(shelf.find(family(BASE, lexicon.identity), mark) for mark in marks)
    return load_snapshot(database, grammar) if is_cached else None


def _with_statuses(connection: sa.Connection, name: str, statuses: Collection[str]) -> _Kind:
    def members(ids: Collection[int] | None) -> Collection[int]:
        if ids is None:
            return connection.execute(sa.select(_ENTRY.c.id).where(_ENTRY.c.status.in_(statuses))).scalars().all()
        return [row.id for row in bulk.select(connection, t.EntryRow, "id status", "id", ids) if row.status in statuses]

    return _Kind(name, members, lambda ids: read_entries(connection, ids=ids))


def _seed_additions(connection: sa.Connection, grammar: Grammar, base: Snapshot) -> _Kind:
    """For a seed entry, a learned one with the same id and the spellings or plurals that the news gave it."""
    spellings: dict[int, list[str]] = {}
    grown: dict[int, Entry] = {}

    def members(ids: Collection[int] | None) -> Collection[int]:
        conditions = () if ids is None else [bulk.among(_ENTRY.c.id, ids)]
        spellings.update(seed_spellings(connection, conditions))
        grown.update(grown_seed_words(connection, conditions))
        return spellings.keys() | grown.keys()

    def read(ids: Sequence[int]) -> list[Entry]:
        from lexacq.learner.names.stems import as_learned
        from lexacq.learner.names.words import NameWords

        words = NameWords(grammar, base)
        seeds = read_entries(connection, ids=[number for number in ids if number in spellings])
        respelt = [as_learned(seed, spellings[seed.id], words) for seed in seeds if seed.stems]
        return respelt + [grown[number] for number in ids if number in grown]

    def names(stack: Stack) -> set[int]:
        """How far a name's spelling is trusted depends on what its words can be."""
        return {int(item) for value in stack.whole(NAMES).values() for item in items_of(value) if item.isdigit()}

    return _Kind(added_by(grammar), members, read, names)


def _current(connection: sa.Connection, kind: _Kind) -> Stack:
    lexicon = read_versions(connection)
    name, mark = family(kind.name, lexicon.identity), lexicon.learned_version

    def build(make: Maker) -> Stack:
        stack, changed = _last_cached(connection, kind, name, mark)
        members = sorted(kind.members(changed))
        entries: dict[int, Entry | None] = dict.fromkeys(changed or ())
        for start in range(0, len(members), READ_AT_ONCE):
            entries |= {entry.id: entry for entry in kind.read(members[start : start + READ_AT_ONCE])}
            stack, entries = with_entries(stack, entries, make), {}
        return with_entries(stack, entries, make)

    return shelf.kept(name, mark, build)


def _last_cached(connection: sa.Connection, kind: _Kind, name: str, mark: str) -> tuple[Stack, set[int] | None]:
    """With the ids of the entries that may have changed since; None if they all may."""
    steps = []
    for step in steps_back(connection, mark):
        steps.append(step)
        if stack := shelf.find(name, step.before):
            changed = {int(number) for step in steps for number in step.entries.split()}
            return stack, changed.union(kind.dependent(stack) if any(step.by_person for step in steps) else ())
    return Stack(), None
