"""Reads whole cards: what the lexicon's tables say of an entry, and what its articles show."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from lexacq.arabic.grammar import Grammar
from lexacq.collocating.relations import RELATIONS, Relation
from lexacq.collocating.sketches import Collocation, Sketcher
from lexacq.reviewing.cards import Card, read_card
from lexacq.reviewing.corpus import EntryCorpus
from lexacq.searching import is_installed
from lexacq.store import browsing
from lexacq.store.database import Connection, Database
from lexacq.store.entries import read_entries
from lexacq.store.entry_queries import EntrySummary
from lexacq.store.examples import Citation
from lexacq.store.seed_words import read_grown_entries
from lexacq.store.snapshots import Versions, load_snapshot, read_versions

if TYPE_CHECKING:
    from lexacq.searching.analysers import Analysers

#: The examples on a card, and the articles that they are chosen from.
EXAMPLES, ARTICLES_READ = 4, 30
#: The articles that are read for a row of a list, which has twenty.
ARTICLES_FOR_A_ROW = 4
#: The partners that are shown in each relation.
PARTNERS = 6


class Row(NamedTuple):
    """An entry in a list."""

    entry: EntrySummary
    example: Citation | None


class CardReader:
    """Keep it: the first seed word that it reads loads the tagger. Use one from one thread at a time."""

    def __init__(
        self, database: Database, grammar: Grammar, analysers: Callable[[], "Analysers"] | None = None
    ) -> None:
        """`analysers` gives the caller's own, if it has current ones."""
        self._database, self._grammar, self._analysers = database, grammar, analysers or self._own_analysers
        self.sketcher = Sketcher(database, grammar)
        self._loaded: tuple[Versions, Analysers] | None = None

    def card(self, connection: Connection, number: int) -> Card:
        """All but its collocations, which take longer."""
        stored, (entry,) = read_card(connection, number), read_grown_entries(connection, [number])
        corpus = EntryCorpus(connection, entry, self._grammar, self._analysers)
        words = browsing.words_read(connection)
        return replace(
            stored,
            examples=corpus.examples(EXAMPLES, ARTICLES_READ),
            first_attestation=corpus.first_attestation(),
            paradigm=corpus.paradigm(self._documents_with_forms),
            trend=corpus.trend(),
            outlets=corpus.outlets(),
            is_whole=corpus.spread.is_whole,
            per_million=round(1e6 * stored.counts["frequency"] / words, 2) if words else None,
        )

    def collocations(self, number: int) -> list[Collocation]:
        with self._database.read() as connection:
            entries = read_entries(connection, ids=[number])
        return self.sketcher.of_entry(entries[0], PARTNERS) if entries else []

    def rows(self, connection: Connection, summaries: list[EntrySummary]) -> list[Row]:
        examples = {
            entry.id: EntryCorpus(connection, entry, self._grammar, self._analysers).examples(1, ARTICLES_FOR_A_ROW)
            for entry in read_entries(connection, ids=[summary.id for summary in summaries])
        }
        return [Row(summary, next(iter(examples[summary.id]), None)) for summary in summaries]

    def _own_analysers(self) -> "Analysers":
        from lexacq.searching.analysers import Analysers

        with self._database.read() as connection:
            versions = read_versions(connection)
        if self._loaded is None or self._loaded[0] != versions:
            self._loaded = versions, Analysers(self._grammar, lambda: load_snapshot(self._database, self._grammar))
        return self._loaded[1]

    def _documents_with_forms(self, lemma: str, forms: list[set[str]]) -> list[list[int]]:
        """Without an index, only the articles that were read for examples attest forms."""
        if not is_installed():
            return [[] for _ in forms]
        from lexacq.searching.forms import documents_with_forms
        from lexacq.searching.index import index_to_search

        return documents_with_forms(index_to_search(self._database), lemma, forms)


def by_relation(collocations: Iterable[Collocation]) -> dict[Relation, list[Collocation]]:
    """In the order in which relations are shown."""
    groups: dict[Relation, list[Collocation]] = {relation: [] for relation in RELATIONS.values()}
    for partner in collocations:
        groups[RELATIONS[partner.relation]].append(partner)
    return {relation: partners for relation, partners in groups.items() if partners}
