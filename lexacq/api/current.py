"""The snapshot that a caller's `db` stands for."""

import os
import warnings

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.snapshot import Snapshot
from lexacq.seed import seed_snapshot
from lexacq.store.cached_snapshots import cached_snapshot
from lexacq.store.location import Location, Where

Folder = str | os.PathLike[str] | None


def current_snapshot(db: Where, grammar: Grammar) -> Snapshot:
    """The lexicon's accepted entries, or the seed where there is no lexicon."""
    location = Location.of(db)
    if location.may_exist():
        if location.path and (snapshot := cached_snapshot(location.path, grammar)):
            return snapshot
        from lexacq.store.database import Database
        from lexacq.store.snapshots import load_snapshot

        with Database(location) as database:
            if database.exists():
                return load_snapshot(database, grammar)
    if location.named:
        warnings.warn(f"{location}: no lexicon there; using the seed", stacklevel=2)
    return seed_snapshot(grammar)
