"""The documents that a spelling's evidence counts and the learner has not weighed yet: its latest, `waiting` in all.

A family's entries are always the verdict on its evidence without those. Each run notes what `waiting` was before it
changed that, so its undoing can ask for the same verdicts again.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from heapq import nlargest
from typing import NamedTuple

import msgpack
import sqlalchemy as sa

from lexacq.arabic.script.letters import name_key
from lexacq.learner.evidence import Evidence
from lexacq.learner.observations import ATTRIBUTE, WORD
from lexacq.learner.patience import EAGER, SCEPTICAL, SETTLED, Stake, Tally, has_news, is_overdue
from lexacq.learner.reconciling import is_learners
from lexacq.learner.words.votes import UNREAD
from lexacq.packing import deflated, inflated, narrowed, widened
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.evidence import Changes, cut_to_sample
from lexacq.store.evidence_rows import EvidenceRow, Spelling, ids_of, made_whole, packed_links, rows_with
from lexacq.store.families import families_with, family_of, read_families
from lexacq.store.observations import sightings_of
from lexacq.store.sources import SourceReader

#: The families that are read at once.
AT_ONCE = 500

_RUN, _EVIDENCE = t.RunRow.__table__, t.Evidence.__table__


class _Count(NamedTuple):
    """A row's `waiting`, as it is stored and with the documents that were just counted."""

    id: int
    spelling: Spelling
    stored: int
    waiting: int


class _Settled(NamedTuple):
    """A family that may wait, unless it is only a part of what it was."""

    number: int
    origin: int  # its number before the counting
    counts: list[_Count]


class Triage(NamedTuple):
    due: set[int]  # families
    waiting: set[int]  # the rows whose new documents wait


class Backlog:
    """For one transaction, after the ledger has made its `changes`. It adds the rows whose weighed documents change."""

    def __init__(self, connection: sa.Connection, changes: Changes) -> None:
        self._connection, self._changes = connection, changes
        self._before = dict(changes.waited)

    def triage(self, witnesses: int, due: Collection[int]) -> Triage:
        """Of the families that changed, lets those wait that can. Those `due` cannot."""
        changes, found, settled = self._changes, Triage(set(), set()), list[_Settled]()
        heirs: dict[int, int] = {}  # how many families have spellings of each former one
        for families in self._read({*changes.families, *due}):
            statuses = self._statuses(families)
            for rows in families:
                number, counts = family_of(rows), list(self._counts(rows))
                origins = {
                    changes.origins.get(row.id, number) for row in _spellings(rows) if row.id < changes.first_new
                }
                heirs |= {origin: heirs.get(origin, 0) + 1 for origin in origins}
                is_intact = len(origins) == 1 and origins.isdisjoint(changes.reduced)
                if is_intact and number not in due and not self._is_due(rows, statuses, witnesses):
                    settled.append(_Settled(number, origins.pop(), counts))
                else:
                    found.due.add(number)
                    self._set((count, 0) for count in counts)
        found.due.update(family.number for family in settled if heirs[family.origin] > 1)
        self._set((count, 0) for family in settled if family.number in found.due for count in family.counts)
        waiting = [count for family in settled if family.number not in found.due for count in family.counts]
        self._set((count, count.waiting) for count in waiting)
        found.waiting.update(count.id for count in waiting if count.waiting > count.stored)
        return found

    def clear(self, families: Collection[int] | None) -> None:
        """Nothing in them waits any more. None stands for all."""
        if families is None:
            rows = self._connection.execute(sa.select(_EVIDENCE.c.id).where(_EVIDENCE.c.waiting > 0)).scalars().all()
            self._clear(rows_with(self._connection, "id", rows))
        for part in self._read(families or ()):
            self._clear(row for rows in part for row in rows)

    def restore(self, run: int) -> set[int]:
        """What waited before the last run waits again, once its documents are out. Returns the families concerned."""
        connection, before = self._connection, _take_note(self._connection, run)
        rows = list(rows_with(connection, "id", ids_of(connection, before).values()))
        restored = ((min(before[row.kind, row.form], row.documents), row.id) for row in rows)
        bulk.update(connection, t.Evidence, "waiting", restored)
        self._changes.evidence.update(dict.fromkeys((row.id for row in rows), 0))
        self._before.clear()
        concerned = self._changes.families | families_with(connection, "id", [row.id for row in rows])
        for families in self._read(concerned):  # the undoing of an older run may have left them too little
            overdue = (own for own in families if is_overdue([_tally(row, 0) for row in _spellings(own)]))
            self._clear(row for own in overdue for row in own)
        return concerned

    def save(self) -> None:
        """Notes what it changed under the last run that stands."""
        run = self._connection.execute(sa.select(sa.func.max(_RUN.c.id)).where(_stands())).scalar()
        if run and self._before:
            _write_note(self._connection, run, self._before | _take_note(self._connection, run))

    def _read(self, families: Collection[int]) -> Iterator[list[list[EvidenceRow]]]:
        numbers = sorted(families)
        return (read_families(self._connection, numbers[at : at + AT_ONCE]) for at in range(0, len(numbers), AT_ONCE))

    def _statuses(self, families: list[list[EvidenceRow]]) -> dict[int, str]:
        """Of the learner's entries that hold their spellings."""
        holders = {row.entry_id for rows in families for row in rows if row.entry_id}
        rows = bulk.select(self._connection, t.EntryRow, "id source status edited", "id", holders)
        return {number: status for number, source, status, edited in rows if is_learners(source, status, edited)}

    def _is_due(self, rows: list[EvidenceRow], statuses: Mapping[int, str], witnesses: int) -> bool:
        added = self._changes.evidence
        if is_overdue([_tally(row, added.get(row.id, 0)) for row in _spellings(rows)]):
            return True
        staked = ((stake, _tally(row, added.get(row.id, 0))) for row in rows for stake in _stakes(row, statuses))
        return has_news(staked, witnesses)

    def _counts(self, rows: list[EvidenceRow]) -> Iterator[_Count]:
        for row in rows:
            if waiting := row.waiting + self._changes.evidence.get(row.id, 0):
                yield _Count(row.id, (row.kind, row.form), row.waiting, waiting)

    def _clear(self, rows: Iterable[EvidenceRow]) -> None:
        self._set((_Count(row.id, (row.kind, row.form), row.waiting, row.waiting), 0) for row in rows)

    def _set(self, values: Iterable[tuple[_Count, int]]) -> None:
        changed = [(count, value) for count, value in values if value != count.stored]
        for count, _ in changed:
            self._before.setdefault(count.spelling, count.stored)
            self._changes.evidence.setdefault(count.id, 0)
        bulk.update(self._connection, t.Evidence, "waiting", ((value, count.id) for count, value in changed))


def _spellings(rows: list[EvidenceRow]) -> Iterator[EvidenceRow]:
    return (row for row in rows if row.kind != ATTRIBUTE)


def _tally(row: EvidenceRow, added: int) -> Tally:
    return Tally(row.documents - row.waiting - added, row.waiting + added)


def _stakes(row: EvidenceRow, statuses: Mapping[int, str]) -> list[Stake]:
    if row.kind == ATTRIBUTE:
        return [Stake(row.form, SETTLED)]
    status = statuses.get(row.entry_id or 0)
    if status == "learned":
        return [Stake(row.entry_id, SETTLED)]
    if not row.strength or (row.entry_id and not status):  # it suggests nothing, or is the seed's or a person's
        return []
    if row.kind != WORD:  # a name's links are those of many names
        return [Stake(row.entry_id or name_key(row.form), EAGER)]
    patience = EAGER if row.detail.startswith(UNREAD) else SCEPTICAL
    return [Stake(lemma, patience) for lemma in packed_links(row.packed).split("|")]


def hand_on(connection: sa.Connection, run: int) -> bool:
    """For a run that is marked as undone: the next one that stands takes over its note. False if there is none."""
    heir = connection.execute(sa.select(sa.func.min(_RUN.c.id)).where(_stands(), _RUN.c.id > run)).scalar()
    if heir:
        _write_note(connection, heir, _take_note(connection, heir) | _take_note(connection, run))
    return heir is not None


def forget_notes(connection: sa.Connection) -> None:
    """For when all evidence is replaced."""
    connection.execute(_RUN.update().where(_RUN.c.waited.is_not(None)).values(waited=None))


def _stands() -> sa.ColumnElement[bool]:
    return _RUN.c.state.in_(("running", "finished"))


def _take_note(connection: sa.Connection, run: int) -> dict[Spelling, int]:
    data = connection.execute(sa.select(_RUN.c.waited).where(_RUN.c.id == run)).scalar_one()
    connection.execute(_RUN.update().where(_RUN.c.id == run).values(waited=None))
    rows = msgpack.unpackb(inflated(data)) if data else ()
    return {(kind, widened(form)): waiting for kind, form, waiting in rows}


def _write_note(connection: sa.Connection, run: int, before: Mapping[Spelling, int]) -> None:
    rows = [(kind, narrowed(form), waiting) for (kind, form), waiting in sorted(before.items())]
    connection.execute(_RUN.update().where(_RUN.c.id == run).values(waited=deflated(msgpack.packb(rows))))


def as_weighed(connection: sa.Connection, rows: list[EvidenceRow], sources: SourceReader) -> dict[int, Evidence]:
    """By id, their evidence without the documents that wait."""
    waiting = {row.id: row.waiting for row in rows}
    forms = made_whole(connection, (row.evidence() for row in rows))
    latest = [(form, posting) for form in forms for posting in nlargest(waiting[form.id], form.postings)]
    for (form, posting), sighting in zip(latest, sightings_of(connection, latest), strict=True):
        form.remove(posting.document, sighting)
    known = sources.of(forms)
    for form in forms:
        cut_to_sample(form, known)
    return {form.id: form for form in forms}
