"""Converts the seed for the fixtures. It is the suite's dearest step, so it is done once, and not under coverage.

The test of a user's rules, which change the seed, measures the conversion's coverage.
"""

import os
import pickle
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

from filelock import FileLock

import lexacq
from lexacq.arabic.grammar import load_grammar
from lexacq.seed import merge, seed_snapshot
from lexacq.seed.version import seed_version
from lexacq.tagging.tagger import paused_collector
from tests.tracing import untraced

#: Named by the seed's version, which changes with all that the conversion is made of.
CONVERSIONS = Path(__file__).resolve().parents[1] / ".pytest_cache" / "seeds"
CONVERSIONS_KEPT = 3
#: How each thing is made in a folder. The seed's snapshot goes into the cache.
RECIPES = {
    "lexicon": lambda folder: lexacq.init(folder / "lexicon.db"),
    "snapshot": lambda _: seed_snapshot(load_grammar()),
}


@contextmanager
def converted_once():
    """In this process, the seed of the built-in rules is the one that this run or an earlier one converted."""
    CONVERSIONS.mkdir(parents=True, exist_ok=True)
    file = CONVERSIONS / f"{seed_version()}.pickle"
    with FileLock(file.with_suffix(".lock")), untraced(), paused_collector():
        if not file.exists():
            file.with_suffix(".draft").write_bytes(pickle.dumps(merge.merged_entries(load_grammar())))
            file.with_suffix(".draft").replace(file)
            for old in sorted(CONVERSIONS.glob("*.pickle"), key=os.path.getmtime)[:-CONVERSIONS_KEPT]:
                old.unlink(missing_ok=True)

    def merged_entries(grammar):
        assert grammar.digest == load_grammar().digest
        return pickle.loads(file.read_bytes())

    with mock.patch.object(merge, "merged_entries", merged_entries):
        yield


def make_once(folder, *things):
    """Whichever worker comes first makes them in `folder`, and the others wait."""
    with FileLock(folder / "seeding.lock"):
        for thing in things:
            if not (folder / f"{thing}.made").exists():
                with converted_once(), untraced():
                    RECIPES[thing](folder)
                (folder / f"{thing}.made").touch()
