"""What the news shows of one entry: where and when it is used, in which forms, and in which sentences."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from datetime import date, timedelta
from functools import cached_property
from math import ceil
from typing import TYPE_CHECKING, NamedTuple

from lexacq.arabic.entries import NEWS, Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.morphology.token_analyser import TokenAnalyser
from lexacq.arabic.script.letters import entry_key
from lexacq.arabic.snapshot import Snapshot
from lexacq.learner.observations import WORD
from lexacq.reviewing import attestations
from lexacq.reviewing.attestations import Attestation
from lexacq.reviewing.examples import best_examples, cited
from lexacq.reviewing.paradigms import Paradigm, Table
from lexacq.store import browsing, entry_evidence, entry_queries
from lexacq.store.database import Connection
from lexacq.store.documents import LIVE, StoredDocument, last_stored_day, read_documents
from lexacq.store.examples import Citation
from lexacq.store.observations import read_observations
from lexacq.store.spread import MOST_EDITIONS, Appearance, Spread, editions_of, spread_by_usage

if TYPE_CHECKING:
    from lexacq.searching.analysers import Analysers

#: A trend has a bar for each day, or for as many days as keep it to this many bars.
MOST_BARS = 30
#: It spans at least this many days, so that a newcomer looks like one.
FEWEST_DAYS = 7
#: The earliest articles that are read for a first attestation, since one may show only a namesake.
EARLIEST_READ = 4
#: A use attests a form only if it is less doubtful than this. Many a rare form is spelt like another word.
SURE = 0.15

#: Takes a word's lemma and the keys of some of its forms, and gives documents that may have each.
FormFinder = Callable[[str, list[set[str]]], list[list[int]]]


class Outlet(NamedTuple):
    name: str
    uses: int


class EntryCorpus:
    """It reads only a few articles, however many have the entry.

    Evidence says where a name or a new word stands. The seed's words have none, so their sentences are tagged again.
    """

    def __init__(
        self, connection: Connection, entry: Entry, grammar: Grammar, analysers: Callable[[], "Analysers"]
    ) -> None:
        self._connection, self._entry, self._grammar, self._analysers = connection, entry, grammar, analysers
        self._uses: dict[int, list[Attestation]] = {}
        (own,) = entry_queries.with_ids(connection, [entry.id])
        shown = entry_queries.counts_of(connection, [entry.id])[entry.id]
        has_evidence = entry.source == NEWS or 0 < own.frequency == shown.frequency
        is_very_common = own.documents > MOST_EDITIONS and entry.status not in ("candidate", "rejected")
        self._by_evidence = has_evidence and not is_very_common
        self._forms = entry_evidence.filed_under(connection, entry.id) if self._by_evidence else []
        self._leads = attestations.leads_by_document(self._forms)

    @cached_property
    def spread(self) -> Spread:
        if not self._by_evidence:
            return spread_by_usage(self._connection, self._entry.id)
        editions = editions_of(self._connection, self._leads)
        uses = {document: sum(lead.posting.uses for lead in own) for document, own in self._leads.items()}
        return Spread([Appearance(editions[document], count, document) for document, count in uses.items()])

    def trend(self) -> list[tuple[date, int]]:
        """It goes on to the newest article's day, or a month past the last use, so that a word which faded looks it."""
        days: Counter[date] = Counter()
        for edition, uses, _ in self.spread.appearances:
            if edition.day and uses:
                days[edition.day] += uses
        if not days:
            return []
        last = max(days) + timedelta(min(max((last_stored_day(self._connection) - max(days)).days, 0), MOST_BARS))
        span = max((last - min(days)).days + 1, FEWEST_DAYS)
        step = ceil(span / MOST_BARS)
        bars = [0] * ceil(span / step)
        # The bars are counted back from the last day: a last bar of fewer days would look like a fall.
        first = date.fromordinal(max(1, last.toordinal() + 1 - step * len(bars)))
        for day, uses in days.items():
            bars[(day - first).days // step] += uses
        return [(first + timedelta(at * step), uses) for at, uses in enumerate(bars)]

    def outlets(self) -> list[Outlet]:
        """The one that uses it most first."""
        uses: Counter[str] = Counter()
        for appearance in self.spread.appearances:
            uses[appearance.edition.outlet] += appearance.uses
        return sorted((Outlet(*pair) for pair in (+uses).items()), key=lambda outlet: (-outlet.uses, outlet.name))

    def examples(self, count: int, articles: int) -> list[Citation]:
        """The best that so many articles have, beside those in which the learner found a sentence of a good length."""
        documents = attestations.varied(self.spread.appearances, articles)
        if self._by_evidence:
            in_full = [
                appearance
                for appearance in self.spread.appearances
                if not all(attestations.is_short(self._entry, lead.form) for lead in self._leads[appearance.document])
            ]
            documents = attestations.varied(in_full, articles) or documents
            documents += self._leads.keys() & set(browsing.example_documents(self._connection, self._entry.id))
        return best_examples(self._entry, self._read(dict.fromkeys(documents)), count)

    def first_attestation(self) -> Citation | None:
        """Undated articles say nothing of when a word appeared."""
        dated = sorted((a.edition.day, a.document) for a in self.spread.appearances if a.edition.day)
        uses = self._read([document for _, document in dated[:EARLIEST_READ]])
        return cited(self._entry, uses[0]) if uses else None

    def paradigm(self, find_forms: FormFinder) -> list[Table]:
        """Call it last: the sentences that were read for examples attest most of a seed word's forms."""
        paradigm = Paradigm(self._entry, self._grammar.endings)
        if not paradigm.unattested():
            return []
        if self._by_evidence:
            reader = TokenAnalyser(self._grammar, Snapshot.of([self._as_accepted()]))
            for known in filter(None, (reader.read(form.form).known for form in self._forms if form.kind == WORD)):
                paradigm.attest(min(known, key=lambda reading: reading.cost))
        elif self.spread.appearances:
            _attest(paradigm, (use for own in self._uses.values() for use in own))
            sought = paradigm.unattested()
            found = find_forms(self._entry.lemma, sought)
            documents = self._live({number for own in found for number in own})
            wanted = [
                (documents[number], set(map(attestations.core, keys)))
                for keys, own in zip(sought, found, strict=True)
                for number in own
                if number in documents
            ]
            _attest(paradigm, attestations.from_tagging(self._entry, wanted, self._analysers()))
        return paradigm.tables()

    def _as_accepted(self) -> Entry:
        """A snapshot keeps no stems of a rejected entry."""
        return replace(self._entry, status="learned")

    def _read(self, numbers: Collection[int]) -> list[Attestation]:
        """The uses in these documents, in their order. A proposal with only doubtful ones shows those: they made it."""
        documents = self._live(set(numbers) - self._uses.keys())
        self._uses |= {number: [] for number in documents}
        for use in self._from_evidence(documents) if self._by_evidence else self._from_tagging(documents):
            self._uses[use.document.id].append(use)
        uses = [use for number in numbers for use in self._uses.get(number, ())]
        own = [use for use in uses if use.doubt <= attestations.MOST_DOUBT]
        return own or (uses if self._entry.status in ("candidate", "learned") else [])

    def _from_evidence(self, documents: dict[int, StoredDocument]) -> Iterable[Attestation]:
        observed = read_observations(self._connection, documents) if self._may_have_namesake else {}
        for number, document in documents.items():
            leads = self._leads[number]
            if number in observed:
                seen = observed[number].sightings
                leads = [lead._replace(doubt=attestations.doubt_of(self._entry, lead, seen)) for lead in leads]
            yield from attestations.from_evidence(self._entry, document, leads, self._grammar)

    def _from_tagging(self, documents: dict[int, StoredDocument]) -> Iterable[Attestation]:
        cores = attestations.cores_of(self._entry)
        wanted = [(document, cores) for document in documents.values()]
        return attestations.from_tagging(self._entry, wanted, self._analysers()) if wanted else ()

    @cached_property
    def _may_have_namesake(self) -> bool:
        """Any name may, in the news if not in the lexicon. A word may if a name has its letters."""
        alike = entry_queries.with_keys(self._connection, [entry_key(self._entry.lemma)])
        return any(entry.name_class for entry in alike)

    def _live(self, numbers: Collection[int]) -> dict[int, StoredDocument]:
        return {
            n: document for n, document in read_documents(self._connection, numbers).items() if document.state == LIVE
        }


def _attest(paradigm: Paradigm, uses: Iterable[Attestation]) -> None:
    for use in uses:
        if use.reading and use.doubt < SURE:
            paradigm.attest(use.reading)
