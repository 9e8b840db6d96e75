"""Reads one state of the index: what it holds of each language, and which documents match."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from math import log
from typing import NamedTuple

import msgpack
import tantivy
from tantivy import Occur, Query

from lexacq.cache.records import FILE, Records
from lexacq.resources import cache_folder, code_digest
from lexacq.searching.index import SCHEMA, source_key
from lexacq.searching.keys import OTHER, SEARCH_LANGUAGES
from lexacq.searching.terms import Terms
from lexacq.searching.transliteration import Drawers, Spellings, drawers_of

#: Arranging the words of more documents than this takes long enough to keep the result in the cache.
MANY_DOCUMENTS = 500


@dataclass(frozen=True, slots=True)
class Filters:
    since: date | None = None
    until: date | None = None  # that day included
    sources: tuple[str, ...] = ()

    def apply(self, query: Query) -> Query:
        conditions = []
        if self.since or self.until:
            days = ((self.since or date.min).toordinal(), (self.until or date.max).toordinal())
            conditions.append(Query.range_query(SCHEMA, "day", tantivy.FieldType.Integer, *days))
        if self.sources:
            conditions.append(Query.term_set_query(SCHEMA, "source", list(map(source_key, self.sources))))
        return Query.boolean_query(
            [(Occur.Must, query), *((Occur.Must, Query.const_score_query(c, 0.0)) for c in conditions)]
        )


class Stored(NamedTuple):
    id: int
    mark: int
    length: int
    terms: Terms


class IndexView:
    """The index's documents of one language."""

    def __init__(self, searcher: tantivy.Searcher, lang: str, stamp: object = None) -> None:
        """`stamp` tells this state of this index from any other."""
        self._stamp = stamp
        self._searcher, self.lang, self._phrases = searcher, lang, f"{lang}_phrases"
        own = Query.term_query(SCHEMA, "lang", lang)
        lengths = searcher.aggregate(own, {"lengths": {"stats": {"field": "length"}}})["lengths"]
        self.size: int = int(lengths["count"])
        self.usual_length: float = lengths["avg"] or 1.0
        self._spellings: Spellings | None = None
        self.frequency = lru_cache(maxsize=1 << 17)(self._frequency)

    def _frequency(self, term: str, phrase: bool = False) -> int:
        """In how many documents."""
        return self._searcher.doc_freq(self._phrases if phrase else self.lang, term)

    def rarity(self, documents: float) -> float:
        """BM25's inverse document frequency."""
        return log(1 + (self.size - min(documents, self.size) + 0.5) / (documents + 0.5))

    def count(self, query: Query) -> int:
        return int(self._searcher.search(query, 1, count=True).count)  # type: ignore[attr-defined]

    def any_of(self, terms: Iterable[str], phrase: bool = False) -> Query:
        return Query.term_set_query(SCHEMA, self._phrases if phrase else self.lang, list(terms))

    def term(self, term: str) -> Query:
        return Query.term_query(SCHEMA, self.lang, term, "freq")

    def beginning(self, letters: str) -> list[str]:
        """The commonest terms that begin so."""
        return [term for term, _ in self._searcher.terms_with_prefix(self.lang, letters, limit=6)]

    def spellings(self) -> Spellings:
        if self._spellings is None:
            self._spellings = Spellings(
                self._kept_drawers() if self._stamp and self.size > MANY_DOCUMENTS else self._drawers()
            )
        return self._spellings

    def _drawers(self) -> Drawers:
        return drawers_of([term for term, _ in self._searcher.terms_with_prefix(self.lang, "")])

    def _kept_drawers(self) -> Drawers:
        records = Records(cache_folder() / FILE, code_digest("searching/transliteration.py"))
        key = repr((self._stamp, self.lang, self.size, self.usual_length)).encode()
        drawers: Drawers = msgpack.unpackb(records.kept(key, lambda: msgpack.packb(self._drawers())))
        return drawers

    def best(self, query: Query, limit: int) -> list[Stored]:
        return self.stored([address for _, address in self._searcher.search(query, limit, count=False).hits])

    def marked(self, mark: int) -> Stored | None:
        return next(iter(self.best(Query.term_query(SCHEMA, "mark", mark), 1)), None)

    def newest_first(self, query: Query, among: Container[int] | None = None) -> list[tantivy.DocAddress]:
        """`among` has the ids of the documents that are wanted, if not all are."""
        addresses = [address for _, address in self._searcher.search(query, max(1, self.size), count=False).hits]
        days, ids = (self._searcher.fast_field_values(name, addresses) for name in ("day", "id"))
        wanted = [at for at, number in enumerate(ids) if among is None or number in among]
        return [addresses[at] for at in sorted(wanted, key=lambda at: (days[at], ids[at]), reverse=True)]

    def stored(self, addresses: Sequence[tantivy.DocAddress]) -> list[Stored]:
        columns = (self._searcher.fast_field_values(name, list(addresses)) for name in ("id", "mark", "length"))
        documents = map(self._searcher.doc, addresses)
        return [
            Stored(number, mark, length, Terms(document[self.lang][0], document[self._phrases][0]))
            for number, mark, length, document in zip(*columns, documents, strict=True)
        ]


def views_of(searcher: tantivy.Searcher, stamp: object = None) -> dict[str, IndexView]:
    """Those that are not empty."""
    views = (IndexView(searcher, lang, stamp) for lang in (*SEARCH_LANGUAGES, OTHER) if searcher.doc_freq("lang", lang))
    return {view.lang: view for view in views if view.size}
