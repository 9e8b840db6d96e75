"""Names a lexicon's tiers in the cache, and finds a current snapshot there without SQLAlchemy.

Importing that and the tables takes as long as all the rest of tagging a sentence.
"""

import sqlite3
from contextlib import closing
from pathlib import Path

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.snapshot import LAYOUT, Snapshot
from lexacq.arabic.tiers import Tier
from lexacq.cache import shelf
from lexacq.cache.stack import Stack
from lexacq.store import read_only
from lexacq.store.head import HEAD, VERSION_TABLE

BASE, LEARNED = "base", "learned"


def added_by(grammar: Grammar) -> str:
    """The tier of what the news added to seed entries, which depends on the rules."""
    return f"added-{grammar.digest}"


def family(tier: str, identity: str) -> str:
    return f"{tier}-{LAYOUT}-{identity}"


def base_of(stack: Stack, grammar: Grammar) -> Snapshot:
    """A user's folder of rules may add closed-class words and idioms; they count while the folder is in use."""
    return Snapshot([Tier(stack)]).plus(grammar.user_entries)


def on_top_of(base: Snapshot, learned: Stack, added: Stack) -> Snapshot:
    return Snapshot((*base.tiers, Tier(learned, by_lemma=True), Tier(added)))


def cached_snapshot(path: Path, grammar: Grammar) -> Snapshot | None:
    """That of a SQLite lexicon. None leaves it to `snapshots.load_snapshot` to make it, or to say what is wrong."""
    query = f"SELECT identity, learned_version FROM lexicon, {VERSION_TABLE} WHERE version_num = ?"
    try:
        with closing(read_only.connect(path) if read_only.is_read_only(path) else sqlite3.connect(path)) as connection:
            [(identity, mark)] = connection.execute(query, [HEAD]).fetchall()
            read_only.check_unchanged(connection)
    except (sqlite3.Error, OSError, ValueError):
        return None
    base, learned, added = (
        shelf.find(family(tier, identity), str(mark)) for tier in (BASE, LEARNED, added_by(grammar))
    )
    return on_top_of(base_of(base, grammar), learned, added) if base and learned and added else None
