"""Converts the seed for the fixtures. It is the suite's dearest step, so it is done once, and not under coverage.

tests/seed measures the conversion's coverage.
"""

import pickle
from contextlib import contextmanager
from unittest import mock

from filelock import FileLock

import lexacq
from lexacq.arabic.grammar import load_grammar
from lexacq.seed import merge, seed_snapshot
from lexacq.seed.left_out import leave_out
from lexacq.tagging.tagger import paused_collector
from tests.tracing import untraced

#: How each thing is made in a folder. The seed's snapshot goes into the cache.
RECIPES = {
    "lexicon": lambda folder: lexacq.init(folder / "lexicon.db"),
    "snapshot": lambda _: seed_snapshot(load_grammar()),
}


@contextmanager
def converted_once(folder):
    """In this process, the seed of the built-in rules is the one that whichever worker came first has converted."""
    file = folder / "seed.pickle"
    with FileLock(folder / "converting.lock"), untraced(), paused_collector():
        if not file.exists():
            file.write_bytes(pickle.dumps(merge.merged_entries(load_grammar(), ())))

    def merged_entries(grammar, without):
        assert grammar.digest == load_grammar().digest
        return leave_out(pickle.loads(file.read_bytes()), without)

    with mock.patch.object(merge, "merged_entries", merged_entries):
        yield


def make_once(folder, *things):
    """Whichever worker comes first makes them in `folder`, and the others wait."""
    with FileLock(folder / "seeding.lock"):
        for thing in things:
            if not (folder / f"{thing}.made").exists():
                with converted_once(folder), untraced():
                    RECIPES[thing](folder)
                (folder / f"{thing}.made").touch()
