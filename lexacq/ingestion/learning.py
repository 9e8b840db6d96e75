"""Has the learner decide the families that changed, a few hundred at a time, and writes its verdicts."""

from collections import deque
from collections.abc import Collection, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from lexacq.ingestion.crew import Crew
from lexacq.ingestion.workers import Cases, Worker, verdicts_of
from lexacq.learner.evidence import Evidence, Proposal, Verdict
from lexacq.learner.reconciling import Reconciliation
from lexacq.store.backlog import Backlog, as_weighed
from lexacq.store.database import Connection
from lexacq.store.evidence_rows import EvidenceRow
from lexacq.store.families import families_filed_under, family_of, highest_family, read_families
from lexacq.store.proposals import VerdictWriter
from lexacq.store.sources import SourceReader

#: Up to a second of deciding, against which sending them to a worker costs little.
FAMILIES_AT_ONCE = 200

_SETTLED, _DUE, _TAKEN, _DUE_NEXT = range(4)


class _Part(NamedTuple):
    """Families that are decided and written together."""

    numbers: list[int]
    families: list[list[Evidence]]
    cases: Cases  # the same, as they are sent to a worker

    @property
    def weighed(self) -> list[Evidence]:
        return [evidence for family in self.families for evidence in family]


class Learning:
    """The parts, and the order in which they are written, are the same for any number of workers."""

    def __init__(
        self, connection: Connection, sources: SourceReader, writer: VerdictWriter, crew: Crew, backlog: Backlog | None
    ) -> None:
        """Without a `backlog`, as in an undoing, the documents that wait are left waiting."""
        self._connection, self._sources, self._writer, self._crew = connection, sources, writer, crew
        self._backlog = backlog
        #: By the number of a family. A byte each is the least that serves when all are due.
        self._states = bytearray(highest_family(connection) + 1)

    def revise(self, families: Collection[int] | None) -> None:
        """None stands for all families."""
        if families is None:
            self._states = bytearray([_DUE]) * len(self._states)
        for number in families or ():
            if number < len(self._states):  # or it has gone
                self._states[number] = _DUE
        while _DUE in self._states:
            for part, verdicts in self._decided():
                self._write(part.weighed, verdicts)
                self._mark(part.numbers, _SETTLED)
            self._states = self._states.replace(bytes([_DUE_NEXT]), bytes([_DUE]))
        self._writer.finish()

    def _decided(self) -> Iterator[tuple[_Part, list[Verdict]]]:
        if self._crew.is_alone:
            yield from ((part, self._decide_here(part)) for part in self._parts())
            return
        sent: deque[_Part] = deque()

        def sending() -> Iterator[Cases]:
            for part in self._parts():
                sent.append(part)
                yield part.cases

        for answer in self._crew.map(Worker.decide, sending()):
            part = sent.popleft()
            yield part, verdicts_of(answer, part.weighed)

    def _decide_here(self, part: _Part) -> list[Verdict]:
        if part.cases.earlier:  # the verdicts must have the whole evidence, which is what entries count
            return verdicts_of(self._crew.worker.decide(part.cases), part.weighed)
        return self._crew.worker.verdicts(part.families, part.cases.sources)

    def _parts(self) -> Iterator[_Part]:
        """Each with the due families that share an entry with it, so that the entry stays with the right one."""
        at = 0
        while (at := self._states.find(_DUE, at)) >= 0:
            numbers = [at]
            while len(numbers) < FAMILIES_AT_ONCE and (found := self._states.find(_DUE, at + 1)) >= 0:
                numbers.append(at := found)
            self._mark(numbers, _TAKEN)
            rows = read_families(self._connection, numbers)
            entries = {row.entry_id for family in rows for row in family if row.entry_id}
            sharing = [n for n in families_filed_under(self._connection, entries) if self._states[n] == _DUE]
            self._mark(sharing, _TAKEN)
            yield self._part(numbers + sharing, rows + read_families(self._connection, sharing))

    def _part(self, numbers: list[int], rows: list[list[EvidenceRow]]) -> _Part:
        families = [[row.evidence() for row in family] for family in rows]
        earlier = as_weighed(self._connection, [row for family in rows for row in family if row.waiting], self._sources)
        sources = self._sources.of(chain(earlier.values(), *families))
        return _Part(numbers, families, Cases(rows, sources, earlier))

    def _mark(self, families: list[int], state: int) -> None:
        for number in families:
            self._states[number] = state

    def _write(self, weighed: list[Evidence], verdicts: list[Verdict]) -> None:
        """An entry may have evidence in other families too, as a name of the seed's has under each of its spellings.

        What those say of it is asked again, so that it does not matter which was touched last. A family that is still
        to be decided is passed over: it will ask this one.
        """
        entries: set[int] = set()
        asked: set[int] = set()
        others: list[tuple[list[Evidence], Verdict]] = []
        plan, whole, opinions = self._writer.plan(weighed, verdicts), weighed, verdicts
        while new := _concerned(plan) - entries:
            entries |= new
            sharing = {n for n in families_filed_under(self._connection, new) if self._states[n] == _SETTLED}
            if not sharing:
                break
            more = self._part([], self._without_behind(read_families(self._connection, sharing - asked)))
            others += zip(more.families, self._decide_here(more), strict=True)
            asked |= sharing
            parts = [_part_for(entries, family, verdict) for family, verdict in others]
            whole = weighed + [evidence for own, _ in parts for evidence in own]
            opinions = verdicts + [verdict for _, verdict in parts]
            plan = self._writer.plan(whole, opinions)
        self._writer.write(whole, opinions, plan)

    def _without_behind(self, families: list[list[EvidenceRow]]) -> list[list[EvidenceRow]]:
        """Those in which documents wait become due. Not in this round, which workers are reading ahead in."""
        if self._backlog is None:
            return families
        behind = [family_of(rows) for rows in families if any(row.waiting for row in rows)]
        self._backlog.clear(behind)
        self._mark(behind, _DUE_NEXT)
        return [rows for rows in families if family_of(rows) not in behind]


def _concerned(plan: Reconciliation) -> set[int]:
    """The stored entries whose rows it writes."""
    return {*(match.stored.id for match in plan.own if match.stored), *plan.withdrawn, *plan.recounted}


def _part_for(entries: set[int], family: Sequence[Evidence], verdict: Verdict) -> tuple[list[Evidence], Verdict]:
    """What of a family and its verdict concerns these entries."""

    def is_theirs(proposal: Proposal) -> bool:
        return any(form.entry_id in entries for form in proposal.forms)

    proposals = list(filter(is_theirs, verdict.proposals))
    proposed = {form for proposal in proposals for form in proposal.forms}
    forms = [form for form in family if form in proposed or form.entry_id in entries]
    filed = [(form, entry) for form, entry in verdict.filed if form in forms]
    return forms, Verdict(proposals, filed, verdict.additions)
