"""Where a lexicon's derived files are: the search index, and the links for collocations."""

import os
from hashlib import blake2b
from pathlib import Path

from lexacq.resources import cache_folder, may_write, writable_cache
from lexacq.store.database import Database
from lexacq.store.snapshots import read_versions


def index_folder(database: Database) -> Path:
    """Beside a SQLite file. A server's lexicon has no "beside": its index is in the cache, or under `$LEXACQ_INDEX`."""
    if path := database.location.path:
        return Path(f"{path.resolve()}.index")
    with database.read() as connection:
        identity = read_versions(connection).identity
    # A restored copy has its original's identity, and other documents in time.
    place = blake2b(database.place_on_server.encode(), digest_size=4)
    return Path(os.environ.get("LEXACQ_INDEX") or cache_folder()) / f"{identity}-{place.hexdigest()}.index"


def private_folder(database: Database, folder: Path) -> Path | None:
    """For a user who may not write to the lexicon's own folder, one in their cache."""
    is_anothers = os.path.exists(folder) and not may_write(folder)  # noqa: PTH110 (`Path.exists` may raise)
    if not database.is_read_only and not is_anothers:
        return None
    return writable_cache() / f"{blake2b(os.fsencode(folder), digest_size=8).hexdigest()}.index"
