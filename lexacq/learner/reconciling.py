"""Decides what the learner's verdicts do to the entries that a lexicon has. What people decided stays as it is."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from lexacq.arabic.entries import LASTING, NEWS, Entry
from lexacq.arabic.script.letters import entry_key
from lexacq.learner.evidence import AttributeValue, Evidence, Proposal, Verdict
from lexacq.nn.hashing import code

_DEMOTION = ("learned", "candidate")


def is_learners(source: str, status: str, edited: bool) -> bool:
    """Whether the learner may still revise or withdraw an entry."""
    return source == NEWS and status in ("candidate", "learned") and not edited


class StoredEntry(NamedTuple):
    """What reconciling needs to know of an entry."""

    id: int
    lemma: str
    key: str
    pos: str
    name_class: str
    status: str
    source: str
    basis: str
    checksum: int
    edited: bool
    merged_into_id: int | None
    learned_run_id: int | None
    confidence: float | None = None
    reason: str = ""

    @property
    def is_learners(self) -> bool:
        return is_learners(self.source, self.status, self.edited)

    @property
    def is_counted_from_evidence(self) -> bool:
        """Runs count the seed's words as they meet them, but for those that the learner had first."""
        return bool(self.name_class) or self.status != "seed" or bool(self.basis)


class Match(NamedTuple):
    """A proposal, and the entry that it already has, if any."""

    proposal: Proposal
    stored: StoredEntry | None

    @property
    def is_learners(self) -> bool:
        return self.stored is None or self.stored.is_learners

    @property
    def entry_id(self) -> int:
        """The entry that its evidence goes to. A new one has a number only once it is written."""
        if self.stored is None or self.stored.is_learners:
            return self.proposal.entry.id
        return self.stored.merged_into_id or self.stored.id

    @property
    def is_revised(self) -> bool:
        """Whether its entry is new, or differs from the stored one in more than its counts."""
        return self.stored is None or self.stored.checksum != checksum(self.proposal.entry)

    @property
    def is_setback(self) -> bool:
        """Whether the stored entry loses its lemma, or the status `learned`."""
        entry, row = self.proposal.entry, self.stored
        return row is not None and (_identity(row) != _identity(entry) or (row.status, entry.status) == _DEMOTION)

    def learned_in(self, run: int | None) -> int | None:
        """The first run that learned it, for as long as it stays learned."""
        if self.proposal.entry.status != "learned":
            return None
        return (self.stored.learned_run_id if self.stored else None) or run


class Wanted(NamedTuple):
    """`reconcile` needs every entry that has one of these."""

    ids: set[int]
    bases: set[str]
    keys: set[str]


@dataclass(frozen=True, slots=True)
class Reconciliation:
    stored: Mapping[int, StoredEntry]
    own: list[Match]  # the learner adds or rewrites these entries
    others: list[Match]  # the seed's and people's, which only gain evidence
    withdrawn: list[int]  # the learner's entries that nothing supports any more
    #: The seed's and people's entries whose evidence changed. Several families may be filed under one seed name, or
    #: under an entry that a person merged others into, so each is counted from all that it has.
    recounted: set[int]


def wanted(weighed: Sequence[Evidence], verdicts: Sequence[Verdict]) -> Wanted:
    proposals = _proposals(verdicts)
    ids = _holders(weighed) | {number for verdict in verdicts for _, number in verdict.filed}
    ids |= {proposal.entry.id for proposal in proposals if proposal.entry.id}
    new = [proposal for proposal in proposals if not proposal.entry.id]
    return Wanted(ids, {proposal.basis for proposal in new}, {entry_key(proposal.entry.lemma) for proposal in new})


def reconcile(
    weighed: Sequence[Evidence],
    verdicts: Sequence[Verdict],
    stored: Mapping[int, StoredEntry],
    at_stake: Collection[int] = (),
) -> Reconciliation:
    """`weighed` is all the evidence that the verdicts were drawn from, still filed as it was before them.

    The learner's entries that hold any of it, and those `at_stake`, are withdrawn unless they are proposed again.
    """
    matches, earlier = _match(_proposals(verdicts), stored), _holders(weighed).union(at_stake)
    own = [match for match in matches if match.is_learners]
    others = [match for match in matches if not match.is_learners]
    kept = {match.stored.id for match in own if match.stored}
    withdrawn = [number for number in earlier - kept if stored[number].is_learners]
    recounted = {match.entry_id for match in others if match.stored and match.stored.is_counted_from_evidence}
    holders = earlier | {number for verdict in verdicts for _, number in verdict.filed if number in stored}
    recounted |= {n for n in holders if not stored[n].is_learners and stored[n].is_counted_from_evidence}
    return Reconciliation(stored, own, others, withdrawn, recounted)


def refile(weighed: Sequence[Evidence], verdicts: Sequence[Verdict], plan: Reconciliation) -> None:
    """Sets the entry of each piece of evidence, and what it adds to that. New entries must have their numbers."""
    for evidence in weighed:  # a person's entry keeps its forms even when the learner no longer proposes it
        held = plan.stored.get(evidence.entry_id or 0)
        evidence.entry_id = held.id if held and held.source == NEWS and not held.is_learners else None
        evidence.adds = ""
    for verdict in verdicts:
        for evidence, number in verdict.filed:
            evidence.entry_id = evidence.entry_id or (number if number in plan.stored else None)
            evidence.adds = verdict.additions.get(evidence.form, "") if evidence.entry_id == number else ""
    for match in (*plan.own, *plan.others):
        for evidence in match.proposal.forms:
            held = plan.stored.get(evidence.entry_id or 0)
            # A spelling that a person split off stays with the entry that they made of it.
            if not (held and held.edited and held.status == "approved" and held.key == entry_key(evidence.form)):
                evidence.entry_id = match.entry_id


def has_own_attributes(entry: Entry | StoredEntry) -> bool:
    return entry.source == LASTING or entry.name_class in ("", "TIME", "CATEGORY")


def others_values(plan: Reconciliation) -> dict[int, list[AttributeValue]]:
    """All the values of the seed's and people's entries, the best first. Several spellings may give one."""
    said: dict[int, list[AttributeValue]] = {number: [] for number in plan.recounted}
    for match in plan.others:
        if match.proposal.entry.name_class:
            said.setdefault(match.entry_id, []).extend(match.proposal.values)
    values = {}
    for number, own in said.items():
        best: dict[tuple[str, str], AttributeValue] = {}
        for value in sorted(own, key=lambda value: (value.witnesses, value.last_seen or ""), reverse=True):
            best.setdefault((value.name, value.value), value)
        values[number] = list(best.values())
    return values


def seed_attributes(plan: Reconciliation) -> dict[StoredEntry, dict[str, str]]:
    """The seed's names get their attributes from the news too. Listed ones and categories came with their own."""
    values = others_values(plan)
    entries = (plan.stored[number] for number in sorted(plan.recounted) if number in plan.stored)
    return {
        entry: {value.name: value.value for value in reversed(values.get(entry.id, []))}  # the first is the best
        for entry in entries
        if entry.status == "seed" and not entry.edited and not has_own_attributes(entry)
    }


def checksum(e: Entry) -> int:
    """Of all that the learner writes, so that it rewrites only what has changed. It fits a signed 32-bit column."""
    identity = (e.lemma, e.pos, e.name_class, e.status)
    details = (e.stems, e.gender, e.root, e.pattern, e.inflection, e.rule, e.commonness, e.attributes)
    origin = (e.gloss, e.base_id, e.derivation, e.vowels_derived)
    return code(repr((*identity, *details, *origin))) >> 1


def _proposals(verdicts: Sequence[Verdict]) -> list[Proposal]:
    proposals = (proposal for verdict in verdicts for proposal in verdict.proposals)
    return sorted(proposals, key=lambda proposal: (proposal.basis, min((f.form for f in proposal.forms), default="")))


def _holders(weighed: Sequence[Evidence]) -> set[int]:
    return {evidence.entry_id for evidence in weighed if evidence.entry_id}


def _kind(entry: Entry | StoredEntry) -> str:
    return "NOUN" if entry.pos == "ADJ" else entry.pos + entry.name_class


def _identity(entry: Entry | StoredEntry) -> tuple[str, str, str]:
    return entry.lemma, entry.pos, entry.name_class


def _bare_identity(entry: Entry | StoredEntry) -> tuple[str, str, str]:
    return entry_key(entry.lemma), entry.pos, entry.name_class


class _Finder:
    """Each way of finding the entries that a proposal may be."""

    def __init__(self, stored: Mapping[int, StoredEntry]) -> None:
        self._stored = stored
        self._by_identity = {_identity(row): row for row in stored.values()}
        self._by_basis: dict[str, list[StoredEntry]] = {}
        self._by_letters: dict[tuple[str, str], list[StoredEntry]] = {}
        for row in sorted(stored.values()):
            self._by_basis.setdefault(row.basis, []).append(row)
            self._by_letters.setdefault((row.key, _kind(row)), []).append(row)

    def named(self, proposal: Proposal) -> list[StoredEntry]:
        return [self._stored[proposal.entry.id]] if proposal.entry.id in self._stored else []

    def identical(self, proposal: Proposal) -> list[StoredEntry]:
        row = self._by_identity.get(_identity(proposal.entry))
        return [row] if row else []

    def of_basis(self, proposal: Proposal) -> list[StoredEntry]:
        return self._by_basis.get(proposal.basis, []) if proposal.basis else []

    def spelt_alike(self, proposal: Proposal) -> list[StoredEntry]:
        """Whatever its vowels. Those of its own part of speech come first."""
        rows = self._by_letters.get((entry_key(proposal.entry.lemma), _kind(proposal.entry)), [])
        return sorted(rows, key=lambda row: row.pos != proposal.entry.pos)

    def holding(self, proposal: Proposal) -> list[StoredEntry]:
        """So an entry whose lemma the evidence has revised keeps its number."""
        return _previous(proposal, self._stored)


def _match(proposals: Sequence[Proposal], stored: Mapping[int, StoredEntry]) -> list[Match]:
    """The entry that each proposal already has, if any. People's entries and the seed's win over the learner's."""
    find, proposed = _Finder(stored), {_bare_identity(proposal.entry) for proposal in proposals}
    matches: list[Match] = []
    alike: dict[tuple[str, str, str], list[Proposal]] = {}
    for proposal in proposals:
        if row := _decided(proposal, find, proposed):
            matches.append(Match(proposal, row))
        else:
            alike.setdefault(_bare_identity(proposal.entry), []).append(proposal)
    matches += [Match(_as_one(own), None) for own in alike.values()]
    # An entry goes first to the proposal with its very lemma, so that no other is given a lemma that is still held.
    free = {row.id for row in stored.values() if row.is_learners}
    for way in (find.identical, find.named, find.of_basis, find.spelt_alike, find.holding):
        for at, (proposal, row) in enumerate(matches):
            if row is None and (row := next((option for option in way(proposal) if option.id in free), None)):
                free.remove(row.id)
                matches[at] = Match(proposal, row)
    return matches


def _as_one(proposals: Sequence[Proposal]) -> Proposal:
    """Of several for one entry the best attested, with the evidence of all: by that the entry finds them again."""
    if len(proposals) == 1:
        return proposals[0]
    best = max(proposals, key=lambda own: (own.entry.status == "learned", sum(form.documents for form in own.forms)))
    return replace(best, forms=list(dict.fromkeys(form for own in (best, *proposals) for form in own.forms)))


def _decided(proposal: Proposal, find: _Finder, proposed: set[tuple[str, str, str]]) -> StoredEntry | None:
    """The entry of a person's or the seed's that the proposal is."""

    def is_sibling(row: StoredEntry) -> bool:
        """A noun and an adjective of one spelling are two entries where both are proposed."""
        is_other_part = row.key == entry_key(proposal.entry.lemma) and row.pos != proposal.entry.pos
        return is_other_part and _kind(row) == _kind(proposal.entry) and _bare_identity(row) in proposed

    holder = [row for row in find.holding(proposal)[:1] if row.source == NEWS]
    likely = [row for row in (*find.spelt_alike(proposal), *holder) if not is_sibling(row)]
    options = (*find.named(proposal), *find.of_basis(proposal), *find.identical(proposal), *likely)
    return next((row for row in options if not row.is_learners), None)


def _previous(proposal: Proposal, stored: Mapping[int, StoredEntry]) -> list[StoredEntry]:
    """The entries that its forms were filed under, those with the most uses first. Short forms do not count."""
    uses: dict[int, int] = {}
    for form in proposal.forms:
        if form.entry_id and (
            form.form.count(" ") == proposal.entry.lemma.count(" ") or stored[form.entry_id].is_learners
        ):
            uses[form.entry_id] = uses.get(form.entry_id, 0) + form.documents
    return [stored[number] for number in sorted(uses, key=lambda number: (-uses[number], stored[number].basis))]
