"""Answers queries on one lexicon, and follows its changes."""

from collections.abc import Collection

from lexacq.arabic.grammar import Grammar
from lexacq.searching.analysers import Analysers
from lexacq.searching.dictionaries import Translations
from lexacq.searching.index import Index
from lexacq.searching.index_view import Filters, IndexView, views_of
from lexacq.searching.keys import OTHER, field_of
from lexacq.searching.marks import live_by_mark, mark_of
from lexacq.searching.passages import Span, best_passage, located
from lexacq.searching.query import Analysed, analyse, query_language
from lexacq.searching.ranking import Matcher, Scored
from lexacq.searching.reformulation import Concept, reformulate
from lexacq.searching.results import Hit, HitClass, Results
from lexacq.searching.translator import Translator
from lexacq.store.database import Database
from lexacq.store.dictionaries import dictionaries
from lexacq.store.documents import StoredDocument
from lexacq.store.snapshots import load_snapshot, read_versions


class Searcher:
    """Use one from one thread at a time."""

    def __init__(self, database: Database, grammar: Grammar, index: Index) -> None:
        self.database, self._grammar, self._index = database, grammar, index
        self._versions: object = None
        self._stamp: object = ()
        self.views: dict[str, IndexView] = {}
        self.refresh()

    def refresh(self) -> bool:
        """Takes up what runs, reviews and new dictionaries have changed. Returns whether there was anything."""
        with self.database.read() as connection:
            added = dictionaries(connection)
            versions = (read_versions(connection), added)
        self._index.follow()
        stamp = self._index.stamp()
        changed = (versions, stamp) != (self._versions, self._stamp)
        if versions != self._versions:
            self.analysers = Analysers(self._grammar, lambda: load_snapshot(self.database, self._grammar))
            self.translator = Translator(self.analysers, Translations(self.database, added))
            self._dictionary_languages = [lang for dictionary in added for lang in dictionary.languages]
        if stamp != self._stamp:
            self.views = views_of(self._index.searcher(), stamp)
        self._versions, self._stamp = versions, stamp
        return changed

    def search(self, text: str, lang: str | None, within: Collection[str], filters: Filters, limit: int) -> Results:
        query = self._analyse(text, lang)
        wanted = [name for name in self.views if not within or name in within]
        notes = [self.translator.advice(query.lang, name) for name in wanted if name != OTHER]
        notes += [f"there are no documents in {name}" for name in within if name not in self.views]
        matchers = {name: self._matcher(query, name) for name in wanted if query.words}
        scored = [found for matcher in matchers.values() for found in matcher.ranked(filters, limit)]
        scored.sort(key=lambda found: (-round(found.score, 6), -found.stored.id))
        hits: list[Hit] = []
        while scored and len(hits) < limit:
            wanting = limit - len(hits)
            best, scored = scored[:wanting], scored[wanting:]
            documents = live_by_mark(self.database, [found.stored.id for found in best])
            hits += [_hit(s, documents[s.stored.mark], matchers[s.lang]) for s in best if s.stored.mark in documents]
        classes: dict[tuple[str, ...], list[int]] = {}
        for place, hit in enumerate(hits):
            classes.setdefault(hit.concepts, []).append(place)
        grouped = tuple(HitClass(concepts, tuple(places)) for concepts, places in classes.items())
        return Results(text, query.lang, tuple(hits), grouped, tuple(filter(None, notes)))

    def highlights(self, document: StoredDocument, text: str, lang: str | None) -> list[Span]:
        """Where a query matches a document."""
        name = field_of(document.lang)
        stored = self.views[name].marked(mark_of(document.listed)) if name in self.views else None
        if stored is None:
            return []
        matcher = self._matcher(self._analyse(text, lang), name)
        sentences = located(document.text, name, stored.terms.words)
        return [span for sentence in sentences for item, span in sentence if matcher.strong_matches(item)]

    def document(self, number: int) -> StoredDocument | None:
        return next(iter(live_by_mark(self.database, [number]).values()), None)

    def _analyse(self, text: str, lang: str | None) -> Analysed:
        text = text.encode("utf-8", "ignore").decode()  # a command line may hold bytes that are no characters
        lang = lang or query_language(text, list(dict.fromkeys((*self.views, *self._dictionary_languages))))
        return analyse(text, lang, self.analysers, self.database)

    def _matcher(self, query: Analysed, lang: str) -> Matcher:
        return Matcher(reformulate(query, self.views[lang], self.translator), self.views[lang])


def _hit(scored: Scored, document: StoredDocument, matcher: Matcher) -> Hit:
    passage = best_passage(
        document.text, scored.lang, scored.stored.terms.words, scored.sentence, matcher.strong_matches
    )
    concepts = _widest([matcher.concepts[number] for number in scored.matched])
    return Hit(
        document.public_id,
        document.id,
        round(scored.score, 4),
        document.lang,
        document.title,
        document.source,
        document.url,
        document.published_at,
        concepts,
        passage,
        document.undated,
    )


def _widest(matched: list[Concept]) -> tuple[str, ...]:
    """The concepts that are no part of another, in the query's order."""
    kept = [c for c in matched if not any(set(c.words) < set(other.words) for other in matched)]
    return tuple(dict.fromkeys(c.label for c in sorted(kept, key=lambda c: sorted(c.words))))
