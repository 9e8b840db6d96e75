"""Ranks entries by what a decision on each is worth, and picks a morning's."""

from dataclasses import replace
from itertools import islice
from math import log1p

from lexacq.arabic.entries import NAME_CLASSES, WORD_CLASSES
from lexacq.exchange.views import view
from lexacq.store import browsing
from lexacq.store.browsing import Listed
from lexacq.store.database import Connection
from lexacq.store.filters import Filters, named_run
from lexacq.store.views import View

#: The statuses that nobody has decided on.
PENDING = ("candidate", "learned")
#: The entries in a morning's queue: ten lists, at a minute each.
MORNING = 200
#: It is drawn from so many of the newest entries, and of the best attested of each status and class.
NEWEST, BEST_ATTESTED = 8000, 400

#: The learner is sometimes wrong where it is surest, so frequent entries rise whatever its confidence.
LEAST_CHANCE = 0.1
#: For a multiword term that an earlier release proposed, and did not score.
UNSCORED_CHANCE = 0.3
#: A name with two witnesses stays a candidate, however surely a name, only while its class is in doubt.
DOUBTED_CLASS_CHANCE = 0.5
#: The power to which the chance is raised. A common candidate that many articles have not made sure is often a name
#: or a slip, and a look at it changes nothing; it should seldom outrank a rarer one that is right.
CAUTION = 5
#: A wrong entry misleads tagging at every use, where a missing one is only guessed at, so its reach counts again.
HARM = 2.0
#: The tagger often finds a name without its entry, but never a word's lemma.
NAME_GAIN = 0.7


def chance(entry: Listed) -> float:
    """That tagging now treats the entry wrongly: a candidate is right and ignored, or a learned entry is wrong."""
    if entry.status not in PENDING:
        return LEAST_CHANCE
    if entry.confidence is None:
        return UNSCORED_CHANCE
    if entry.status == "learned":
        return max(LEAST_CHANCE, 1 - entry.confidence)
    is_doubted = entry.name_class != "" and entry.witnesses > 1
    return max(LEAST_CHANCE, min(entry.confidence, DOUBTED_CLASS_CHANCE if is_doubted else 1.0))


def worth(entry: Listed) -> float:
    reach = (log1p(entry.frequency) + log1p(entry.witnesses)) / 2
    gain = NAME_GAIN if entry.name_class else 1.0
    return chance(entry) ** CAUTION * reach * (gain if entry.status == "candidate" else HARM * reach)


def waits(entry: Listed) -> bool:
    """Most names that one article has are never seen again."""
    return entry.name_class != "" and entry.documents < 2


def is_morning(filters: Filters) -> bool:
    """A filter that names a status or certain entries asks for all that pass it."""
    return replace(filters, classes=(), run=None, since=None, until=None) == Filters()


def ranked(connection: Connection, filters: Filters) -> dict[int, float]:
    """Each entry's id and worth, the most valuable first."""
    if not is_morning(filters):
        return _by_worth(browsing.passing(connection, replace(filters, status=filters.status or PENDING)))
    pending = replace(filters, status=PENDING)
    if filters.run is None:
        pool = browsing.newest(connection, NEWEST, pending)
        for name_class in ("", *NAME_CLASSES):
            kinds = {name_class, "PROPN"} if name_class else {*WORD_CLASSES, "PROPN"}
            if not filters.classes or kinds.intersection(filters.classes):
                pool += browsing.best_attested(connection, PENDING, name_class, BEST_ATTESTED, filters)
    else:
        pool = browsing.of_run(connection, named_run(connection, filters.run).id, replace(pending, run=None))
    return dict(list(_by_worth([entry for entry in pool if not waits(entry)]).items())[:MORNING])


def queue_view(connection: Connection, filters: Filters, limit: int | None) -> View:
    """The first entries of `ranked`, with their worth."""
    worths = dict(islice(ranked(connection, filters).items(), limit))
    entries = view(connection, "entries", Filters(ids=list(worths)))
    rows = {row[0]: row for row in entries.rows}
    ordered = ((*rows[number], round(worth, 6)) for number, worth in worths.items())
    return View(entries.columns | {"worth": float}, ordered)


def _by_worth(entries: list[Listed]) -> dict[int, float]:
    worths = {entry.id: worth(entry) for entry in entries}
    return dict(sorted(worths.items(), key=lambda pair: (-pair[1], pair[0])))
