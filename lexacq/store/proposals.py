"""Writes the learner's verdicts into the lexicon. `learner.reconciling` says what becomes of each entry."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import sqlalchemy as sa

from lexacq.arabic.entries import ATTRIBUTES
from lexacq.learner import reconciling
from lexacq.learner.evidence import Evidence, Proposal, Source, Verdict, best_examples, support
from lexacq.learner.reconciling import Match, StoredEntry
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.changes import mark_changed
from lexacq.store.entries import insert_entries, link_attributes, read_entries, replace_entries
from lexacq.store.entry_evidence import NO_SUPPORT, SUPPORT_COLUMNS, set_support
from lexacq.store.evidence import Ledger
from lexacq.store.examples import set_examples
from lexacq.store.removals import remove_entries


def write_verdicts(
    connection: sa.Connection,
    ledger: Ledger,
    weighed: Sequence[Evidence],
    verdicts: Sequence[Verdict],
    sources: Mapping[int, Source],
    run: int | None,
    examples: int,
    at_stake: Collection[int] = (),
) -> None:
    """`weighed` is all the evidence that the verdicts were drawn from. For `at_stake`, see `reconciling.reconcile`."""
    wanted = reconciling.wanted(weighed, verdicts)
    wanted.ids.update(at_stake)
    plan = reconciling.reconcile(weighed, verdicts, _stored(connection, wanted), at_stake)
    _withdraw(connection, plan.withdrawn)
    _write_own(connection, plan.own, sources, run)
    reconciling.refile(weighed, verdicts, plan)
    filed = ledger.filed_under(plan.recounted)
    set_support(connection, filed, sources)
    forms = {match.entry_id: match.proposal.forms for match in plan.own} | filed
    set_examples(connection, {number: best_examples(own, sources, examples) for number, own in forms.items()})
    _write_values(connection, plan.recounted, [(match.entry_id, match.proposal) for match in (*plan.own, *plan.others)])
    _write_seed_attributes(connection, reconciling.seed_attributes(plan))
    ledger.save()
    link_attributes(connection)
    holders = {evidence.entry_id for evidence in weighed if evidence.entry_id}
    mark_changed(connection, by_person=False, touched=holders | plan.stored.keys())


def _stored(connection: sa.Connection, wanted: reconciling.Wanted) -> dict[int, StoredEntry]:
    columns: dict[str, set[int] | set[str]] = {"id": wanted.ids, "basis": wanted.bases, "key": wanted.keys}
    return {
        row.id: StoredEntry(*row)
        for column, values in columns.items()
        for row in bulk.select(connection, t.EntryRow, " ".join(StoredEntry._fields), column, values)
    }


def _withdraw(connection: sa.Connection, ids: list[int]) -> None:
    """They go. One that the history refers to cannot, and stays as a candidate without evidence."""
    noted = {row[0] for row in bulk.select(connection, t.History, "entry_id", "entry_id", ids)}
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


def _write_own(
    connection: sa.Connection,
    own: Sequence[Match],
    sources: Mapping[int, Source],
    run: int | None,
) -> None:
    columns = f"{SUPPORT_COLUMNS} confidence reason basis checksum learned_run_id"
    revised, updates, new, extras = [], [], [], []
    for match in own:
        proposal, row = match
        entry, checksum = proposal.entry, reconciling.checksum(proposal.entry)
        values = (
            *support(proposal.forms, sources),
            proposal.confidence,
            proposal.reason,
            proposal.basis,
            checksum,
            match.learned_in(run),
        )
        if row:
            entry.id = row.id
            updates.append((*values, row.id))
            revised += [entry] if checksum != row.checksum else []
        else:
            new.append(entry)
            extras.append((*values, run))
    replace_entries(connection, revised)
    bulk.update(connection, t.EntryRow, columns, updates)
    if new:
        insert_entries(
            connection, new, dict(zip([*columns.split(), "first_run_id"], zip(*extras, strict=True), strict=True))
        )


def _write_values(connection: sa.Connection, recounted: set[int], proposals: Sequence[tuple[int, Proposal]]) -> None:
    bulk.delete(
        connection,
        t.Attribute,
        "entry_id",
        recounted | {number for number, proposal in proposals if proposal.entry.name_class},
    )
    rows = {
        (number, v.name, v.value): (
            v.witnesses,
            v.first_seen,
            v.last_seen,
            v.example.document,
            v.example.sentence_start,
            v.example.sentence_end,
        )
        for number, proposal in proposals
        for v in proposal.values
    }
    bulk.insert(
        connection,
        t.Attribute,
        "entry_id name value witnesses first_seen last_seen document_id sentence_start sentence_end",
        ((*key, *rest) for key, rest in rows.items()),
    )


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
