"""Brings the index into line with the database, whatever happened to either.

The database alone says what is to be indexed, and keeps no record of what is. So there is no state that a crash could
leave wrong: the two are compared, and the difference is made up. Only the documents since they last agreed
need be, and the numbers of documents show when that is not enough.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from lexacq.progress import Progress
from lexacq.searching.agreement import note_agreement, read_agreement
from lexacq.searching.analysers import Analysers
from lexacq.searching.index import Held, Index, Writer
from lexacq.searching.marks import mark_of
from lexacq.searching.terms import Terms
from lexacq.store.database import Connection, Database
from lexacq.store.document_changes import Milestone, milestone, states_since
from lexacq.store.documents import LIVE, Listed, list_documents, read_documents

#: The states of the documents of a run under way, which may be indexed already.
ON_THEIR_WAY = ("kept", "tagged")
#: Documents tagged at once, and between commits: a kill costs at most a night's work.
AT_ONCE, BETWEEN_COMMITS = 100, 4000


@dataclass(frozen=True, slots=True)
class Indexed:
    """What bringing the index up to date did."""

    folder: str
    documents: int  # that it now holds
    added: int
    removed: int


class Difference(NamedTuple):
    missing: list[Listed]  # the documents that the index lacks
    extra: set[int]  # the marks that it should not have
    #: Where the lexicon stood, unless that is noted already.
    milestone: Milestone | None


def difference(database: Database, held: Held) -> Difference:
    agreed = read_agreement(held.folder)
    with database.read() as connection:
        present = milestone(connection, agreed)
        unnoted = present if present != agreed else None
        if agreed and (states := states_since(connection, agreed)) is not None:
            missing, extra, coming = _among(connection, states, held)
            # If the numbers differ, something else has happened to the index.
            if held.count + len(missing) - len(extra) - coming == present.live:
                return Difference(missing, extra, unnoted)
        live = {mark_of(listed): listed for listed in list_documents(connection, "state", [LIVE])}
        allowed = live.keys() | map(mark_of, list_documents(connection, "state", ON_THEIR_WAY))
    marks = held.every()
    return Difference([listed for mark, listed in live.items() if mark not in marks], marks - allowed, unnoted)


def _among(connection: Connection, states: dict[int, str], held: Held) -> tuple[list[Listed], set[int], int]:
    """Of these documents, those that are missing, those that are extra, and how many are held ahead of their time."""
    missing, extra, coming = [], set(), 0
    for listed in list_documents(connection, "id", states):
        state, is_held = states[listed.id], held.has(mark_of(listed))
        if state in ON_THEIR_WAY:
            coming += is_held
        elif state == LIVE and not is_held:
            missing.append(listed)
        elif state != LIVE and is_held:
            extra.add(mark_of(listed))
    return missing, extra, coming


def is_current(database: Database, index: Index) -> bool:
    held = index.held()
    missing, extra, reached = difference(database, held)
    if missing or extra:
        return False
    if reached:
        note_agreement(held.folder, reached)
    return True


def catch_up(database: Database, writer: Writer, analysers: Analysers, progress: Progress) -> tuple[int, int]:
    """Returns how many documents were added and removed."""
    missing, extra, reached = difference(database, writer.held)
    writer.remove(extra)
    if missing:
        progress.stage("Indexing", len(missing))
    pending = 0
    for lang, group in _groups(missing):
        with database.read() as connection:
            stored = read_documents(connection, [listed.id for listed in group])
        still_there = [listed for listed in group if listed.id in stored and stored[listed.id].digest == listed.digest]
        texts = [stored[listed.id].text for listed in still_there]
        for listed, terms in zip(still_there, analysers.terms(texts, lang), strict=True):
            writer.add(listed, terms)
        progress.advance(len(group))
        if (pending := pending + len(group)) >= BETWEEN_COMMITS:
            writer.commit()
            pending = 0
    if reached:
        writer.commit()
        note_agreement(writer.held.folder, reached)
    return len(missing), len(extra)


def add_tagged(database: Database, writer: Writer, tagged: Iterable[tuple[int, Terms]], again: bool) -> None:
    """For documents whose terms a run drew while it tagged them.

    With `again` they take the place of earlier terms, and are committed at once: nothing could tell later that the
    index has the old ones.
    """
    terms = dict(tagged)
    with database.read() as connection:
        documents = list_documents(connection, "id", terms)
    if again:
        writer.remove([mark_of(listed) for listed in documents])
    for listed in documents:
        writer.add(listed, terms[listed.id])
    if again:
        writer.commit()


def _groups(documents: list[Listed]) -> Iterator[tuple[str, list[Listed]]]:
    for lang, group in groupby(sorted(documents, key=attrgetter("lang", "id")), attrgetter("lang")):
        listed = list(group)
        for start in range(0, len(listed), AT_ONCE):
            yield lang, listed[start : start + AT_ONCE]
