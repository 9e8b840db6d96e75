"""Writes the learner's verdicts into the lexicon. `learner.reconciling` says what becomes of each entry."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import sqlalchemy as sa

from lexacq.arabic.entries import ATTRIBUTES
from lexacq.learner import reconciling
from lexacq.learner.evidence import AttributeValue, Evidence, Verdict, best_examples
from lexacq.learner.observations import ATTRIBUTE
from lexacq.learner.reconciling import Match, Reconciliation, StoredEntry
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.attribute_links import link_attributes, unlink_attributes
from lexacq.store.changes import mark_changed
from lexacq.store.entries import insert_entries, read_entries, replace_entries
from lexacq.store.entry_evidence import NO_SUPPORT, SUPPORT_COLUMNS, recount, set_support, supports
from lexacq.store.examples import set_examples
from lexacq.store.removals import remove_entries
from lexacq.store.setbacks import note_removals, note_setbacks
from lexacq.store.sources import SourceReader

#: The entries without a proposal that are dealt with at once.
AT_ONCE = 5000
#: The same for those that are counted again, whose evidence is read.
RECOUNTED_AT_ONCE = 200


class VerdictWriter:
    """Takes the verdicts of one transaction in parts, each with all the evidence of the entries that it concerns."""

    def __init__(
        self,
        connection: sa.Connection,
        sources: SourceReader,
        run: int | None,
        examples: int,
        changed: Collection[int] | None,
        at_stake: Collection[int],
    ) -> None:
        """`changed` has the ids of the evidence that did; with None, every entry is written again.

        The entries `at_stake` are withdrawn, or counted again, unless a verdict proposes them.
        """
        self._connection, self._sources, self._run, self._examples = connection, sources, run, examples
        self._changed, self._at_stake = changed, set(at_stake)
        #: Entries whose rows may not be those of the evidence that is filed under them.
        self._unsettled = set(at_stake)
        #: The seed's and people's entries whose evidence was weighed. The learner's are logged as they are rewritten.
        self._touched = set(at_stake)

    def plan(self, weighed: Sequence[Evidence], verdicts: Sequence[Verdict]) -> Reconciliation:
        """`weighed` is all the evidence that the verdicts were drawn from."""
        return reconciling.reconcile(weighed, verdicts, self._stored(reconciling.wanted(weighed, verdicts)))

    def write(self, weighed: Sequence[Evidence], verdicts: Sequence[Verdict], plan: Reconciliation) -> None:
        connection, filed_before = self._connection, list(map(_filing, weighed))
        held = _by_entry(weighed)
        own = [match for match in plan.own if not self._is_as_stored(match, held)]
        revised = [match.stored.id for match in own if match.stored and match.is_revised]
        loose = unlink_attributes(connection, revised)
        if self._run:
            note_setbacks(connection, self._run, [m.stored.id for m in own if m.stored and m.is_setback])
        self._write_own(own)
        reconciling.refile(weighed, verdicts, plan)
        moved = sorted((e.id, _filing(e)) for e, old in zip(weighed, filed_before, strict=True) if _filing(e) != old)
        bulk.update(connection, t.Evidence, "entry_id adds", ((*filing, number) for number, filing in moved))

        filed = _by_entry(weighed)
        recounted = {number: filed.get(number, []) for number in plan.recounted}
        forms = {match.entry_id: match.proposal.forms for match in own} | recounted
        sources = self._sources.of(form for listed in forms.values() for form in listed)
        set_support(connection, recounted, sources)
        set_examples(connection, {n: best_examples(listed, sources, self._examples) for n, listed in forms.items()})
        values = {match.entry_id: match.proposal.values for match in own if match.proposal.entry.name_class}
        _write_values(connection, values | reconciling.others_values(plan))
        seed_names = reconciling.seed_attributes(plan)
        _write_seed_attributes(connection, seed_names)
        rewritten = {match.entry_id for match in own if match.is_revised}
        link_attributes(connection, {*loose, *rewritten, *(entry.id for entry in seed_names)}, rewritten)
        holders = plan.stored.keys() & {*held, *filed}
        self._touched.update(plan.recounted, (number for number in holders if not plan.stored[number].is_learners))

        # A later part may propose an entry that this one does not, so none is withdrawn before the last.
        self._at_stake -= {match.entry_id for match in plan.own} | plan.recounted
        self._at_stake.update(plan.withdrawn)
        self._unsettled.update(forms, plan.withdrawn)

    def finish(self) -> None:
        """Deals with the entries that no part has proposed."""
        left = sorted(self._at_stake)
        for start in range(0, len(left), AT_ONCE):
            ids = set(left[start : start + AT_ONCE])
            plan = reconciling.reconcile([], [], self._stored(reconciling.Wanted(ids, set(), set())), ids)
            self.write([], [], plan)
            if self._run:
                note_removals(self._connection, self._run, plan.withdrawn)
            _withdraw(self._connection, plan.withdrawn)
        mark_changed(self._connection, by_person=False, touched=self._touched)

    def recount(self, waiting: Collection[int]) -> None:
        """Takes rows whose new documents wait to be weighed. The entries that hold them count those all the same."""
        connection = self._connection
        rows = bulk.select(connection, t.Evidence, "entry_id waiting", "id", waiting)
        holders = {entry for entry, documents in rows if entry and documents}
        stored = self._stored(reconciling.Wanted(holders, set(), set())).values()
        counted = sorted(row.id for row in stored if row.is_counted_from_evidence)
        for start in range(0, len(counted), RECOUNTED_AT_ONCE):
            recount(connection, counted[start : start + RECOUNTED_AT_ONCE], self._examples)
        mark_changed(connection, by_person=False, touched=[row.id for row in stored if not row.is_learners])

    def _is_as_stored(self, match: Match, held: Mapping[int, list[Evidence]]) -> bool:
        """Most entries of a family have nothing to do with what changed in it."""
        proposal, row = match
        if row is None or self._changed is None or row.id in self._unsettled or match.is_revised:
            return False
        is_touched = any(form.id in self._changed or form.kind == ATTRIBUTE for form in proposal.forms)
        judgement = (proposal.confidence, proposal.reason, proposal.basis)
        is_judged_alike = judgement == (row.confidence, row.reason, row.basis)
        if is_touched or not is_judged_alike or set(held.get(row.id, ())) != set(proposal.forms):
            return False
        proposal.entry.id = row.id
        return True

    def _stored(self, wanted: reconciling.Wanted) -> dict[int, StoredEntry]:
        columns: dict[str, set[int] | set[str]] = {"id": wanted.ids, "basis": wanted.bases, "key": wanted.keys}
        return {
            row[0]: StoredEntry._make(row)
            for column, values in columns.items()
            for row in bulk.select(self._connection, t.EntryRow, " ".join(StoredEntry._fields), column, values)
        }

    def _write_own(self, own: Sequence[Match]) -> None:
        connection, forms = self._connection, [match.proposal.forms for match in own]
        counts = supports(connection, forms, self._sources.of(form for listed in forms for form in listed))
        columns = f"{SUPPORT_COLUMNS} confidence reason basis checksum learned_run_id"
        revised, updates, new, extras = [], [], [], []
        for match, support in zip(own, counts, strict=True):
            proposal, row = match
            entry, checksum = proposal.entry, reconciling.checksum(proposal.entry)
            learned_in = match.learned_in(self._run)
            values = (*support, proposal.confidence, proposal.reason, proposal.basis, checksum, learned_in)
            if row:
                entry.id = row.id
                updates.append((*values, row.id))
                revised += [entry] if checksum != row.checksum else []
            else:
                new.append(entry)
                extras.append((*values, self._run))
        replace_entries(connection, revised)
        bulk.update(connection, t.EntryRow, columns, updates)
        if new:
            names = [*columns.split(), "first_run_id"]
            insert_entries(connection, new, dict(zip(names, zip(*extras, strict=True), strict=True)))


def _filing(evidence: Evidence) -> tuple[int | None, str]:
    return evidence.entry_id, evidence.adds


def _by_entry(forms: Sequence[Evidence]) -> dict[int, list[Evidence]]:
    filed: dict[int, list[Evidence]] = {}
    for form in forms:
        if form.entry_id:
            filed.setdefault(form.entry_id, []).append(form)
    return filed


def _withdraw(connection: sa.Connection, ids: list[int]) -> None:
    """They go. One that the history refers to cannot, and stays as a candidate without evidence."""
    noted = {row[0] for row in bulk.select(connection, t.History, "entry_id", "entry_id", ids)}
    loose = unlink_attributes(connection, ids)
    remove_entries(connection, set(ids) - noted)
    replace_entries(connection, [replace(entry, status="candidate") for entry in read_entries(connection, ids=noted)])
    bulk.update(
        connection,
        t.EntryRow,
        f"{SUPPORT_COLUMNS} confidence checksum learned_run_id",
        ((*NO_SUPPORT, 0.0, 0, None, number) for number in noted),
    )
    for model in (t.Example, t.Attribute):
        bulk.delete(connection, model, "entry_id", noted)
    link_attributes(connection, loose | noted)


def _write_values(connection: sa.Connection, values: Mapping[int, Sequence[AttributeValue]]) -> None:
    """Takes all of each entry's."""
    bulk.delete(connection, t.Attribute, "entry_id", values)
    rows = (
        (number, *value[:-1], value.example.document, value.example.sentence_start, value.example.sentence_end)
        for number, own in values.items()
        for value in own
    )
    columns = "entry_id name value witnesses first_seen last_seen document_id sentence_start sentence_end"
    bulk.insert(connection, t.Attribute, columns, rows)


def _write_seed_attributes(connection: sa.Connection, names: Mapping[StoredEntry, Mapping[str, str]]) -> None:
    by_class: dict[str, list[tuple[object, ...]]] = {}
    for row, best in names.items():
        links = [None] * len(_link_columns(row.name_class))
        by_class.setdefault(row.name_class, []).append((*map(best.get, ATTRIBUTES[row.name_class]), *links, row.id))
    for name_class, values in by_class.items():
        bulk.update(
            connection,
            t.NAME_TABLES[name_class],
            " ".join((*ATTRIBUTES[name_class], *_link_columns(name_class))),
            values,
            by="entry_id",
        )


def _link_columns(name_class: str) -> list[str]:
    return [f"{name}_id" for name in ATTRIBUTES[name_class] if f"{name}_id" in t.NAME_TABLES[name_class].__table__.c]
