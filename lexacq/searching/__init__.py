"""Search: an index of lemmas, names and compounds beside the database, and queries that cross languages."""

from importlib.util import find_spec

from lexacq.errors import LexacqError

_EXTRA = ("tantivy", "simplemma", "rapidfuzz")


def is_installed() -> bool:
    return all(map(find_spec, _EXTRA))


def require_extra() -> None:
    if not is_installed():
        raise LexacqError("search needs its extra: pip install 'lexacq[search]'")
