"""The JSON API: a path and its parameters in, plain data out."""

import re
from dataclasses import asdict
from itertools import islice
from typing import Any

from lexacq.arabic.entries import Entry
from lexacq.arabic.morphology.token_analyser import TokenAnalyser
from lexacq.arabic.script.letters import has_arabic, spelling
from lexacq.errors import LexacqError, UsageError
from lexacq.exchange.views import variants_of
from lexacq.reviewing.card_reader import CardReader
from lexacq.reviewing.cards import Card
from lexacq.reviewing.lookup import matching
from lexacq.searching import options
from lexacq.searching.concordance import sought_entries, uses
from lexacq.searching.index_view import Filters
from lexacq.searching.passages import Passage
from lexacq.searching.searcher import Searcher
from lexacq.store.derivations import Derivation, derivations
from lexacq.store.documents import live_outlets
from lexacq.store.entry_queries import with_ids
from lexacq.store.seed_words import read_grown_entries
from lexacq.web import collocations
from lexacq.web.parameters import Parameters, count_of, one

USUAL_HITS, MOST_HITS = 20, 200
#: The newest uses on an entry's page; `lexacq concordance` gives them all.
USES_SHOWN = 30
_NUMBERED = re.compile(r"/api/(documents|entries)/([0-9]{1,9})")
_USES = re.compile(r"/api/entries/([0-9]{1,9})/uses")


class NotFoundError(LexacqError):
    """No such address, document or entry."""


class Answers:
    """Use one from one thread at a time."""

    def __init__(self, searcher: Searcher) -> None:
        self._searcher, self.database = searcher, searcher.database
        self.cards = CardReader(searcher.database, searcher.analysers.grammar, lambda: searcher.analysers)
        self.sketcher = self.cards.sketcher
        self._collocations = collocations.CollocationAnswers(self.sketcher, self._stored_entry)

    def warm_up(self) -> None:
        """Loads what the first queries would otherwise wait seconds for."""
        for text, lang in (("إدارة موارد المياه", "ar"), ("the water resources of Oran", "en")):
            self._searcher.search(text, lang, (), Filters(), 1)

    def refresh(self) -> None:
        if self._searcher.refresh():
            self.warm_up()

    def follow(self) -> None:
        """As `refresh`, for a request that is waiting."""
        self._searcher.refresh()

    def get(self, path: str, parameters: Parameters) -> Any:
        self.follow()
        if match := _USES.fullmatch(path):
            return self._uses(int(match[1]))
        if match := _NUMBERED.fullmatch(path):
            return self._entry(int(match[2])) if match[1] == "entries" else self._document(int(match[2]), parameters)
        if path == "/api/search":
            return self._search(parameters)
        if path == "/api/entries":
            return self._entries(one(parameters, "word"))
        if path == "/api/collection":
            return self._collection()
        if path == collocations.PARTNERS:
            return self._collocations.partners(parameters)
        if path == collocations.LINES:
            return self._collocations.lines(parameters)
        raise NotFoundError("there is nothing at this address")

    def _search(self, parameters: Parameters) -> dict[str, Any]:
        text = one(parameters, "q")
        if not text:
            raise UsageError("the query is empty")
        results = self._searcher.search(
            text,
            options.language(one(parameters, "lang")),
            options.languages(parameters.get("in")),
            options.filters_of(one(parameters, "since"), one(parameters, "until"), parameters.get("source")),
            count_of(parameters, "limit", USUAL_HITS, MOST_HITS),
        )
        answer = asdict(results)
        for hit, shown in zip(results.hits, answer["hits"], strict=True):
            shown["passage"]["pieces"] = hit.passage.pieces()
        return answer

    def _document(self, number: int, parameters: Parameters) -> dict[str, Any]:
        row = self._searcher.document(number)
        if row is None:
            raise NotFoundError(f"there is no document {number}")
        text, lang = one(parameters, "q"), options.language(one(parameters, "lang"))
        highlights = self._searcher.highlights(row, text, lang) if text else []
        body = len(row.title) + 1 if row.title and row.text.startswith(f"{row.title}\n") else 0
        heading = Passage(row.text[:body], 0, tuple(span for span in highlights if span[1] <= body))
        rest = Passage(row.text[body:], body, tuple((a - body, b - body) for a, b in highlights if a >= body))
        return {
            "id": row.public_id,
            "document": row.id,
            "lang": row.lang,
            "title": row.title,
            "source": row.source,
            "url": row.url,
            "date": row.published_at,
            "undated": row.undated,
            "text": row.text,
            "title_pieces": heading.pieces(),
            "pieces": rest.pieces(),
        }

    def entries_for(self, word: str) -> list[Entry]:
        """Those of any status that a word or name may be a form of."""
        letters, analysers = " ".join(spelling(word).split()), self._searcher.analysers
        if not letters:
            raise UsageError("there is no word to look up")
        is_word = has_arabic(letters) and " " not in letters
        known = TokenAnalyser(analysers.grammar, analysers.snapshot).read(letters).known if is_word else []
        with self.database.read() as connection:
            return matching(connection, letters, [reading.entry.id for reading in known])

    def card(self, number: int) -> Card:
        with self.database.read() as connection:
            if not with_ids(connection, [number]):
                raise NotFoundError(f"there is no entry {number}")
            return self.cards.card(connection, number)

    def _entries(self, word: str) -> list[dict[str, Any]]:
        entries = self.entries_for(word)
        with self.database.read() as connection:
            origins = derivations(connection, [entry.id for entry in entries])
        return [
            {name: getattr(entry, name) for name in ("id", "lemma", "pos", "name_class", "status", "gloss")}
            | origins.get(entry.id, Derivation())._asdict()
            for entry in entries
        ]

    def _entry(self, number: int) -> dict[str, Any]:
        entry, card = self._stored_entry(number), self.card(number).as_json()
        own = "id lemma pos name_class status source gloss root pattern gender inflection"
        shown = "merged_into reason counts per_million forms paradigm examples first_attestation trend outlets is_whole"
        return {name: getattr(entry, name) for name in own.split()} | {
            "stems": list(dict.fromkeys(stem.form for stem in entry.stems if stem.groups != "name-part")),
            "attributes": dict(entry.attributes),
            "variants": variants_of(entry.stems, entry.lemma, entry.pos),
            **{name: card[name] for name in (*Derivation._fields, *shown.split())},
            "uses": self._uses(number),
        }

    def _uses(self, number: int) -> list[dict[str, Any]]:
        sought = sought_entries(self.database, self._searcher.analysers.grammar, [self._stored_entry(number)])
        return list(map(asdict, islice(uses(self._searcher, sought, Filters()), USES_SHOWN)))

    def _stored_entry(self, number: int) -> Entry:
        with self._searcher.database.read() as connection:
            for entry in read_grown_entries(connection, [number]):
                return entry
        raise NotFoundError(f"there is no entry {number}")

    def _collection(self) -> dict[str, Any]:
        with self._searcher.database.read() as connection:
            sources = live_outlets(connection)
        views = self._searcher.views
        return {"documents": {lang: views[lang].size for lang in views}, "sources": sources}
