"""When a family must be weighed again.

Weighing costs as much as the family has spellings, and it gains them for years. So a settled family lets new documents
wait until they could change something. All its weighings together then cost about as much as reading its documents.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

#: A family with no more spellings, or no more documents, costs too little to let wait.
FEW_SPELLINGS, FEW_DOCUMENTS = 2, 7
#: Any other is due once it has grown by this share.
FAMILY_GROWTH = 0.5
#: Or by so many documents, since undoing a run reads those that waited before it.
MOST_WAITING = 100


class Patience(NamedTuple):
    """How long something within a family waits."""

    least: int  # the documents from which on it matters, as a multiple of the witnesses that an entry needs
    growth: float  # from then on, the share by which it must grow


#: For what the seed cannot read and no accepted entry has. Nearly all that is learned comes from there.
EAGER = Patience(1, 0.2)
#: For a learned entry, and for an attribute's value.
SETTLED = Patience(1, 0.5)
#: For spellings that the seed reads, however badly. Most prove to be rare forms of its words.
SCEPTICAL = Patience(2, 1.0)


class Tally(NamedTuple):
    """The documents of one spelling."""

    weighed: int
    waiting: int


class Stake(NamedTuple):
    """A lemma, name, entry or value that a spelling's documents speak for."""

    key: Hashable
    patience: Patience


def is_overdue(family: Sequence[Tally]) -> bool:
    """
    >>> is_overdue([Tally(30, 2), Tally(5, 0), Tally(0, 1)]), is_overdue([Tally(5, 2), Tally(3, 1), Tally(0, 1)])
    (False, True)
    """
    weighed, waiting = sum([own.weighed for own in family]), sum([own.waiting for own in family])
    is_small = len(family) <= FEW_SPELLINGS or weighed <= FEW_DOCUMENTS
    return is_small or waiting >= min(FAMILY_GROWTH * weighed, MOST_WAITING)


def has_news(family: Iterable[tuple[Stake, Tally]], witnesses: int) -> bool:
    """Whether anything at stake in it has come to matter, or has grown enough since."""
    weighed, waiting = Counter[Stake](), Counter[Stake]()
    for stake, tally in family:
        weighed[stake] += tally.weighed
        waiting[stake] += tally.waiting

    def is_news(stake: Stake) -> bool:
        old, new, least = weighed[stake], waiting[stake], stake.patience.least * witnesses
        return old + new >= least and (old < least or new >= stake.patience.growth * old)

    return any(map(is_news, waiting))
