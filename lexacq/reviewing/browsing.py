"""Lists of entries to browse: new words, names by class, and a root's family."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from lexacq.arabic.entries import ACCEPTED, Entry
from lexacq.arabic.script.letters import spelling
from lexacq.store import browsing
from lexacq.store.database import Connection
from lexacq.store.derivations import Derivation, derivations
from lexacq.store.entries import read_entries
from lexacq.store.entry_queries import Counts, counts_of
from lexacq.store.runs import Run, find_run, latest_runs

#: Entries on a page.
PAGE = 50
#: The runs that one page of new words looks through. Most polls learn none.
RUNS_READ = 60
#: Letters. No root has more.
LONGEST_ROOT = 6
_HAMZAS = "ءأإآاؤئ"


class Line(NamedTuple):
    entry: Entry
    counts: Counts
    origin: Derivation


class Cursor(NamedTuple):
    """Where a page of new words begins."""

    run: int
    skip: int = 0  # of that run's words


class NewWords(NamedTuple):
    runs: list[tuple[Run, list[Line]]]
    next: Cursor | None


def lines(connection: Connection, ids: Sequence[int]) -> list[Line]:
    entries = {entry.id: entry for entry in read_entries(connection, ids=ids)}
    counts, origins = counts_of(connection, entries), derivations(connection, entries)
    return [Line(entries[number], counts[number], origins[number]) for number in ids if number in entries]


def new_words(connection: Connection, start: Cursor | None) -> NewWords:
    """The latest run's first, and within a run the commonest."""
    latest = max((run.id for run in latest_runs(connection, "finished")), default=0)
    first, skip = start if start and start.run <= latest else Cursor(latest)
    listed: list[tuple[Run, list[Line]]] = []
    room, last = PAGE, max(1, first - RUNS_READ + 1)
    for number in range(first, last - 1, -1):
        words = browsing.words_learned_in(connection, number)[skip:]
        if words[:room] and (run := find_run(connection, number)):
            listed.append((run, lines(connection, [word.id for word in words[:room]])))
        if len(words) > room:
            return NewWords(listed, Cursor(number, skip + room))
        room, skip = room - len(words), 0
    return NewWords(listed, Cursor(last - 1) if last > 1 else None)


def names(connection: Connection, name_class: str, page: int) -> tuple[list[Line], bool]:
    """Those that tagging uses and the news has, the one in most articles first; and whether another page follows."""
    found = browsing.best_attested(connection, ACCEPTED, name_class, page * PAGE + 1)
    ids = [
        name.id for name in sorted(found, key=lambda name: (name.documents, name.id), reverse=True) if name.documents
    ]
    return lines(connection, ids[(page - 1) * PAGE : page * PAGE]), len(ids) > page * PAGE


def root_letters(text: str) -> str:
    """ك ت ب, ك-ت-ب and كتب are one root."""
    return "".join(filter(str.isalpha, spelling(text)))


def family(connection: Connection, root: str) -> list[Line]:
    """The commonest first. A hamza in the root may have any seat."""
    if not 0 < len(root) <= LONGEST_ROOT:
        return []
    spellings = map("".join, product(*("ءأا" if letter in _HAMZAS else letter for letter in root)))
    ids = [entry.id for entry in browsing.of_root(connection, [root, *spellings]) if entry.status != "rejected"]
    return sorted(lines(connection, ids), key=lambda line: (-line.counts.frequency, -line.entry.commonness))
