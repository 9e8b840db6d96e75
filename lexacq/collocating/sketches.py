"""A word's typical partners by relation, ranked by logDice, and the lines that show each."""

import warnings
from collections.abc import Callable, Collection
from dataclasses import dataclass

import numpy as np

from lexacq.arabic.entries import Entry
from lexacq.arabic.grammar import Grammar, load_grammar
from lexacq.arabic.script.letters import ARTICLE, entry_key, with_marks
from lexacq.collocating import questions
from lexacq.collocating.corpus import RELATION_NAMES, Corpus, Pairs, Word
from lexacq.collocating.lines import Line, lines_at, phrases_at
from lexacq.collocating.links import mark_of
from lexacq.collocating.ranking import Partner, best_partners
from lexacq.collocating.senses import Sense, sense_of, senses_of
from lexacq.collocating.shelf import Shelf
from lexacq.errors import LexacqError
from lexacq.progress import Progress
from lexacq.searching.results import Use
from lexacq.store import entry_queries
from lexacq.store.database import Database
from lexacq.store.digests import Scope, live_digests

#: Uses of a pair among which the shortest is shown: it has the fewest clitics and words between.
PHRASES_TRIED = 3


@dataclass(frozen=True, slots=True)
class Collocation:
    """A partner of a word in one relation."""

    word: str  # the lemma that was looked up; a spelling without vowels may be several
    word_pos: str
    relation: str  # what the partner is to the word
    lemma: str  # the partner
    pos: str
    count: int  # uses of the two in this relation; each is a concordance line
    documents: int
    score: float  # logDice: 14 if neither is ever seen without the other, and 1 less for each halving
    phrase: str  # one of the uses, as it was written
    entry: int | None  # the partner's id, if the lexicon holds it
    sampled: bool  # the counts are of only a part of the documents


class Sketcher:
    """Answers on one lexicon, and follows its changes. Use one from one thread at a time."""

    def __init__(self, database: Database, grammar: Grammar | Callable[[], Grammar] = load_grammar) -> None:
        """Most questions need no grammar, so it may be given as a function that loads it."""
        self._database, self._shelf = database, Shelf(database)
        self._grammar = grammar if callable(grammar) else lambda: grammar
        self._state: object = None
        self._corpus, self._is_capped = Corpus([], {}), False

    def select(self, scope: Scope) -> None:
        """Takes these documents, as they are now, for the questions that follow."""
        with self._database.read() as connection:
            digests, self._is_capped = live_digests(connection, scope)
        state = (digests, self._shelf.files())
        if state != self._state:
            documents = {mark_of(digest): number for number, digest in digests.items()}
            self._corpus, self._state = Corpus(self._shelf.read(documents), documents), state

    def catch_up(self, scope: Scope, progress: Progress) -> None:
        """As `select`, but tags the documents that have no links. Else they are left out, and results say `sampled`."""
        self.select(scope)
        if missing := self._corpus.missing:
            from lexacq.collocating.upkeep import make_links

            grammar = self._grammar()
            try:
                make_links(self._database, grammar, missing, progress)
            except LexacqError as error:
                warnings.warn(f"counts leave out up to {len(missing):,} documents: {error}", stacklevel=3)
            self.select(scope)
        if self._is_capped:
            warnings.warn(f"counts are of the newest {scope.most:,} documents only; --all counts all", stacklevel=3)

    def of_entry(self, entry: Entry, limit: int = 10) -> list[Collocation]:
        self.select(questions.scope())
        return self.sketch(self.senses(entry), RELATION_NAMES, limit)

    def senses(self, word: str | Entry, pos: str | None = None) -> list[Sense]:
        """They are for `sketch` and `lines`, and stand until the next `select`."""
        if isinstance(word, Entry):
            return [sense_of(word, self._corpus, self._database)]
        return senses_of(word, pos, self._corpus, self._database, self._grammar)

    def sketch(
        self, senses: list[Sense], relations: Collection[str], limit: int, min_count: int | None = None
    ) -> list[Collocation]:
        """The best `limit` in each relation, and the best of all first."""
        partners = [
            found for sense in senses for found in best_partners(self._corpus, sense, relations, limit, min_count)
        ]
        partners.sort(key=lambda partner: (-partner.score, partner.word, partner.relation))
        entries = self._entries({partner.word for partner in partners})
        is_sampled = self._is_capped or bool(self._corpus.missing)
        return [
            Collocation(
                partner.sense.lemma,
                partner.sense.pos,
                partner.relation,
                *partner.word,
                count=len(partner.uses.places),
                documents=partner.documents,
                score=round(partner.score, 2),
                phrase=phrase,
                entry=entries.get(partner.word),
                sampled=is_sampled,
            )
            for partner, phrase in zip(partners, self._phrases(partners), strict=True)
        ]

    def lines(
        self, senses: list[Sense], partner: str, pos: str | None, relations: Collection[str], limit: int | None
    ) -> list[Use]:
        """The newest first. `pos` is the partner's."""
        if not senses:
            return []
        corpus, spelt = self._corpus, self._corpus.spelt(entry_key(" ".join(with_marks(partner).split())))
        pairs = corpus.pairs({number for sense in senses for number in sense.words})
        pairs = pairs.where(np.isin(pairs.relations, [RELATION_NAMES.index(name) for name in relations]))
        meant = [number for number in spelt if pos in (None, corpus.word(number).pos)]
        pairs = pairs.where(np.isin(pairs.partners, meant)).where(slice(limit))
        lines = lines_at(self._database, corpus.spans(pairs), self._grammar().abbreviations)
        return [_use(line, senses[0].lemma) for line in lines if line]

    def _phrases(self, partners: list[Partner]) -> list[str]:
        spans = [self._corpus.spans(_closest(partner.uses)) for partner in partners]
        written = iter(phrases_at(self._database, [span for own in spans for span in own]))
        return [min([next(written) for _ in own], key=len) for own in spans]

    def _entries(self, words: set[Word]) -> dict[Word, int]:
        """A word that was guessed has no vowels, and its entry may. The seed's names have no article."""
        keys = {word: (entry_key(word.lemma), entry_key(word.lemma).removeprefix(ARTICLE)) for word in words}
        with self._database.read() as connection:
            found = entry_queries.with_keys(connection, {key for own in keys.values() for key in own})
        found = sorted((entry for entry in found if entry.status != "rejected"), key=lambda entry: entry.frequency)
        ids = {(name, entry.pos): entry.id for entry in found for name in (entry.key, entry.lemma)}
        options = {word: [ids.get((name, word.pos)) for name in (word.lemma, *keys[word])] for word in words}
        return {word: number for word, numbers in options.items() for number in reversed(numbers) if number}


def _closest(uses: Pairs) -> Pairs:
    return uses.where(np.argsort(abs(uses.places - uses.partner_places), kind="stable")[:PHRASES_TRIED])


def _use(line: Line, lemma: str) -> Use:
    document, text = line.document, line.document.text
    return Use(
        document.public_id,
        document.id,
        document.published_at,
        document.source,
        text[line.sentence_start : line.start],
        text[line.start : line.end],
        text[line.end : line.sentence_end],
        lemma,
        line.start,
        line.end,
        document.undated,
    )
