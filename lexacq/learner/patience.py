"""When a family must be weighed again.

Weighing costs as much as the family has spellings, and it gains them for years. So a settled family lets new documents
wait until they could change something. All its weighings together then cost about as much as reading its documents.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

#: A family with no more spellings, or no more documents, costs too little to let wait.
FEW_SPELLINGS, FEW_DOCUMENTS = 2, 7
#: The growth at which a family is due, and so is a learned entry or an attribute's value in it.
SETTLED_GROWTH = 0.5
#: The same for a candidate, and for spellings that may yet make an entry.
OPEN_GROWTH = 0.2
#: Undoing a run reads the documents that waited before it.
MOST_WAITING = 100


class Tally(NamedTuple):
    """The documents of one spelling."""

    weighed: int
    waiting: int


class Standing(NamedTuple):
    """A spelling, and what its documents may change."""

    tally: Tally
    #: The lemmas or names that it may yet help to make, or to get learned.
    open_to: Sequence[Hashable] = ()
    #: The learned entry or the attribute's value that it supports, if any.
    settled_in: Hashable = None


def is_overdue(family: Sequence[Tally]) -> bool:
    """
    >>> is_overdue([Tally(30, 2), Tally(5, 0), Tally(0, 1)]), is_overdue([Tally(3, 2), Tally(5, 1), Tally(0, 1)])
    (False, True)
    """
    weighed, waiting = sum([own.weighed for own in family]), sum([own.waiting for own in family])
    is_small = len(family) <= FEW_SPELLINGS or weighed <= FEW_DOCUMENTS
    return is_small or waiting >= min(SETTLED_GROWTH * weighed, MOST_WAITING)


def has_news(family: Sequence[Standing], witnesses: int) -> bool:
    """Whether something in it has grown enough to matter, and has documents enough to be learned."""
    open_ones = [(key, own.tally) for own in family for key in own.open_to]
    settled = [(own.settled_in, own.tally) for own in family if own.settled_in is not None]
    return any(
        weighed + waiting >= witnesses and (weighed < witnesses or waiting >= growth * weighed)
        for tallies, growth in ((open_ones, OPEN_GROWTH), (settled, SETTLED_GROWTH))
        for weighed, waiting in _grown(tallies)
    )


def _grown(tallies: Sequence[tuple[Hashable, Tally]]) -> Iterator[Tally]:
    """The sums under each key that has documents waiting."""
    weighed, waiting = Counter[Hashable](), Counter[Hashable]()
    for key, tally in tallies:
        weighed[key] += tally.weighed
        waiting[key] += tally.waiting
    return (Tally(weighed[key], count) for key, count in waiting.items() if count)
