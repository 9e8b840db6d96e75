"""Keeps the cache of snapshots to those of the fixtures.

Every run and every decision adds some. A full cache is slow to trim, and drops the fixtures' own, which are dear.
"""

from contextlib import contextmanager

from lexacq.cache.shelf import shelf_folder

#: The families that follow a lexicon's changes. The others are named by their content, and all tests share them.
OF_A_LEXICON = ("base-", "learned-", "added-")

_lasting = set()


def _listings(folder):
    return {path for path in folder.glob("*.stack") if path.name.startswith(OF_A_LEXICON)}


def keep_snapshots():
    """For a fixture that is made in the middle of a test, and outlives it."""
    _lasting.update(_listings(shelf_folder()))


@contextmanager
def passing_snapshots():
    """Those that are cached meanwhile are forgotten afterwards."""
    folder = shelf_folder()
    keep_snapshots()
    yield
    for listing in _listings(folder) - _lasting:
        listing.unlink(missing_ok=True)
