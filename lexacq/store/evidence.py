"""Adds documents' observations to the evidence, and takes them out again."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

import sqlalchemy as sa

from lexacq.learner.evidence import Evidence, Posting, Source
from lexacq.learner.families import Node, node_of
from lexacq.learner.observations import ATTRIBUTE, Sighting
from lexacq.learner.sampling import SAMPLE, sample
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.attribute_links import link_all_attributes
from lexacq.store.evidence_rows import (
    EvidenceRow,
    Spelling,
    add_spare_postings,
    ids_of,
    packed,
    rows_with,
    spare_postings,
    spelling_code,
)
from lexacq.store.families import regroup, stored_family, stored_node
from lexacq.store.observations import read_observations, write_abridged, write_whole
from lexacq.store.sources import SourceReader
from lexacq.store.usage import UsageTally

#: The most that are counted at once. Their evidence is all in memory meanwhile, at some 350 bytes a word, and a
#: process keeps what it once had.
DOCUMENTS_AT_ONCE, WORDS_AT_ONCE = 4000, 700_000
#: The rows of an earlier release that are packed at once.
ROWS_AT_ONCE = 50_000
#: Kilobytes of the database's pages: enough for those that a run comes back to.
LEAST_CACHE, CACHE_PER_DOCUMENT, MOST_CACHE = 4000, 100, 100_000

_EVIDENCE, _LEXICON = t.Evidence.__table__, t.Lexicon.__table__
_CONTENT = "family strength frequency documents detail packed links votes postings"


@dataclass(slots=True)
class Changes:
    """What counting has left for the learner to decide."""

    families: set[int] = field(default_factory=set)
    #: The rows that changed, each with the documents that it gained.
    evidence: dict[int, int] = field(default_factory=dict)
    #: The entries that have lost a spelling altogether.
    bereft: set[int] = field(default_factory=set)
    #: The id from which on rows are new, and the former family of each older one that has moved.
    first_new: int = 0
    origins: dict[int, int] = field(default_factory=dict)
    #: The former families that have lost a document.
    reduced: set[int] = field(default_factory=set)
    #: The documents that were waiting in each row that is gone.
    waited: dict[Spelling, int] = field(default_factory=dict)


class Ledger:
    """The evidence, within one transaction. It holds only the rows that a few thousand documents touch."""

    def __init__(self, connection: sa.Connection, noting: bool = True) -> None:
        """Without `noting`, as when all will be decided anyway, the families and rows that change are not kept."""
        self._connection, self._noting = connection, noting
        self.sources = SourceReader(connection)
        self.changes = Changes(first_new=bulk.next_id(connection, t.Evidence))

    def count(self, added: Collection[int], removed: Collection[int]) -> None:
        """Folds in the observations of the documents `added`, and out those of `removed`."""
        self._take_over_older_rows()
        signed = [(number, 1) for number in sorted(added)] + [(number, -1) for number in sorted(removed)]
        bulk.limit_cache(self._connection, min(LEAST_CACHE + CACHE_PER_DOCUMENT * len(signed), MOST_CACHE))
        words = dict(bulk.select(self._connection, t.Document, "id tokens", "id", [*added, *removed]))
        signs, held = dict[int, int](), 0
        for number, sign in signed:
            signs[number], held = sign, held + words[number]
            if len(signs) == DOCUMENTS_AT_ONCE or held >= WORDS_AT_ONCE or number == signed[-1][0]:
                self._count(signs)
                signs, held = {}, 0

    def count_anew(self, documents: Collection[int]) -> None:
        """Replaces all that was counted. A spelling that is seen again stays filed: entries are recognised by that."""
        nothing = dict(zip(_CONTENT.split(), _content(Evidence("", ""), None, 0), strict=True))
        self._connection.execute(_EVIDENCE.update().values(nothing | {"waiting": 0}))
        for model in (t.Link, t.SparePosting):
            self._connection.execute(model.__table__.delete())
        self._mark_linked()
        self.count(documents, ())
        unseen, entry = _EVIDENCE.c.documents == 0, t.EntryRow.__table__
        holders = sa.select(_EVIDENCE.c.entry_id).where(unseen, _EVIDENCE.c.entry_id.is_not(None))
        has_any = sa.exists().where(_EVIDENCE.c.entry_id == entry.c.id)
        unsupported = sa.select(entry.c.id).where(entry.c.status.in_(("candidate", "learned")), ~has_any)
        self.changes.bereft.update(self._connection.execute(holders.union(unsupported)).scalars())
        self._connection.execute(_EVIDENCE.delete().where(unseen))

    def _count(self, signs: Mapping[int, int]) -> None:
        seen: dict[tuple[str, str], list[tuple[int, Sighting]]] = {}
        usage = UsageTally(self._connection, signs)
        observations = read_observations(self._connection, signs)
        for document, (sightings, entries, uses) in observations.items():
            usage.count(document, entries, uses, signs[document])
            for sighting in sightings:
                seen.setdefault(sighting[:2], []).append((document, sighting))
        usage.save()

        ids = ids_of(self._connection, seen)
        rows = {row.id: row for row in rows_with(self._connection, "id", ids.values())}
        ids |= {key: n for n, key in enumerate(sorted(seen.keys() - ids), bulk.next_id(self._connection, t.Evidence))}
        write_abridged(self._connection, {n: own for n, own in observations.items() if signs[n] > 0}, ids)
        write_whole(self._connection, {n: own for n, own in observations.items() if signs[n] < 0})
        changed = {key: rows[ids[key]].evidence() if ids[key] in rows else Evidence(*key, id=ids[key]) for key in seen}
        self._fold([(changed[key], own) for key, own in seen.items()], signs)
        if self._noting:
            self._note({ids[key]: [signs[document] for document, _ in own] for key, own in seen.items()}, rows)
        self._save(list(changed.values()), rows, is_linked=True)

    def _note(self, signs: Mapping[int, list[int]], rows: Mapping[int, EvidenceRow]) -> None:
        """Takes, for each row, the sign of each of its documents."""
        changes = self.changes
        for number, own in signs.items():
            changes.evidence[number] = changes.evidence.get(number, 0) + own.count(1)
            if -1 in own:
                changes.reduced.add(changes.origins.get(number, rows[number].family or number))

    def _fold(self, seen: Sequence[tuple[Evidence, list[tuple[int, Sighting]]]], signs: Mapping[int, int]) -> None:
        """Takes each spelling's evidence with its sightings by document."""
        thinned, spare = set(), []
        for evidence, sightings in seen:
            sampled = {posting.document for posting in evidence.postings} if evidence.left_out else ()
            for document, sighting in sightings:
                if signs[document] > 0:
                    evidence.add(document, sighting)
                    continue
                if document in sampled:
                    thinned.add(evidence)
                elif evidence.left_out:
                    spare.append((evidence.id, document))
                evidence.remove(document, sighting)
        bulk.delete_each(self._connection, t.SparePosting, "evidence_id document_id", spare)
        self._take_back_spare_postings(thinned)

    def _take_back_spare_postings(self, forms: Collection[Evidence]) -> None:
        """A sample that has lost a posting is drawn again from all."""
        spare = spare_postings(self._connection, [form.id for form in forms])
        bulk.delete(self._connection, t.SparePosting, "evidence_id", spare)
        for form in forms:
            form.postings += spare[form.id]
            form.left_out = form.left_out_uses = 0

    def _save(self, changed: Sequence[Evidence], rows: Mapping[int, EvidenceRow], is_linked: bool) -> None:
        """`rows` has those that are stored, as they were. `is_linked` is whether the table of links has them."""
        connection, present = self._connection, sorted((e for e in changed if e.documents), key=lambda e: e.id)
        sources = self.sources.of(present)
        spare = [(own.id, posting) for own in present for posting in cut_to_sample(own, sources)]
        gone = [evidence for evidence in changed if not evidence.documents]
        bulk.delete(connection, t.Evidence, "id", [evidence.id for evidence in gone])

        linked = [row for row in rows.values() if is_linked and row.kind != ATTRIBUTE and row.documents]
        before = {row.id: stored_node(row) for row in linked}
        families = {row.id: row.family or row.id for row in linked}
        after = {own.id: node_of(own, sources) for own in present if own.kind != ATTRIBUTE}
        # Those that are as they were may be moved too, so they are written first.
        steady = {number for number, node in after.items() if before.get(number) == node}
        self._update([e for e in present if e.id in steady], families, after)
        found, moves = regroup(
            connection,
            {number: node for number, node in before.items() if number not in steady},
            {number: node for number, node in after.items() if number not in steady},
            {number: family for number, family in families.items() if number not in steady},
        )
        self._update([e for e in present if e.id in rows and e.id not in steady], found, after)
        new = (e for e in present if e.id not in rows)
        values = ((e.id, e.kind, e.form, spelling_code(e.kind, e.form), *_values(e, found, after)) for e in new)
        bulk.insert(connection, t.Evidence, f"id kind form code {_CONTENT}", values)
        add_spare_postings(connection, spare)

        self.changes.bereft.update(evidence.entry_id for evidence in gone if evidence.entry_id)
        self.changes.waited |= {(e.kind, e.form): rows[e.id].waiting for e in gone if rows[e.id].waiting}
        if self._noting and is_linked:
            self.changes.families.update(families.values(), found.values(), *moves.values())
            for number in moves.keys() - self.changes.origins.keys():
                if number < self.changes.first_new:
                    self.changes.origins[number] = moves[number].old

    def _update(self, forms: Sequence[Evidence], families: Mapping[int, int], nodes: Mapping[int, Node]) -> None:
        bulk.update(self._connection, t.Evidence, _CONTENT, ((*_values(e, families, nodes), e.id) for e in forms))

    def _take_over_older_rows(self) -> None:
        """Once, for a lexicon of an earlier release: its rows are packed, and linked into families."""
        if self._connection.execute(sa.select(_LEXICON.c.evidence_linked)).scalar_one():
            return
        for start in range(1, bulk.next_id(self._connection, t.Evidence), ROWS_AT_ONCE):
            rows = {row.id: row for row in rows_with(self._connection, "id", range(start, start + ROWS_AT_ONCE))}
            self._save([row.evidence() for row in rows.values()], rows, is_linked=False)
        self._mark_linked()

    def _mark_linked(self) -> None:
        link_all_attributes(self._connection)
        self._connection.execute(_LEXICON.update().values(evidence_linked=True))


def cut_to_sample(evidence: Evidence, sources: Mapping[int, Source]) -> list[Posting]:
    """Returns the postings that it gives up."""
    if len(evidence.postings) <= SAMPLE:
        return []
    evidence.postings, rest = sample(evidence.postings, sources)
    evidence.left_out += len(rest)
    evidence.left_out_uses += sum([posting.uses for posting in rest])
    return rest


def _values(evidence: Evidence, families: Mapping[int, int], nodes: Mapping[int, Node]) -> tuple[object, ...]:
    if evidence.kind == ATTRIBUTE:
        return _content(evidence, None, 0)
    return _content(evidence, stored_family(evidence.id, families[evidence.id]), nodes[evidence.id].strength)


def _content(evidence: Evidence, family: int | None, strength: int) -> tuple[object, ...]:
    return family, strength, evidence.uses, evidence.documents, evidence.detail, packed(evidence), "", "", b""
