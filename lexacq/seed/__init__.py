"""The seed lexicon, converted from the data files of other packages. None of their code runs."""

from collections.abc import Collection

from lexacq.arabic.entries import Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.snapshot import LAYOUT, Snapshot
from lexacq.arabic.tiers import Tier, with_entries
from lexacq.cache import shelf
from lexacq.cache.stack import Maker, Stack


def seed_entries(grammar: Grammar, without: Collection[str] = ()) -> list[Entry]:
    """Every seed entry, but for those whose unvowelled lemma is in `without`."""
    from lexacq.seed.left_out import leave_out
    from lexacq.seed.merge import merged_entries

    return leave_out(merged_entries(grammar), without)


def seed_snapshot(grammar: Grammar) -> Snapshot:
    """The seed alone, for tagging without a lexicon."""
    from lexacq import __version__

    def build(make: Maker) -> Stack:
        return with_entries(Stack(), dict(enumerate([*seed_entries(grammar), *grammar.user_entries])), make)

    return Snapshot([Tier(shelf.kept("seed", f"{LAYOUT}-{__version__}-{grammar.digest}", build))])
