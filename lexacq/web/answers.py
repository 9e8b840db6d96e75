"""The JSON API: a path and its parameters in, plain data out."""

import re
from dataclasses import asdict
from itertools import islice
from typing import Any

from lexacq.arabic.morphology.token_analyser import TokenAnalyser
from lexacq.arabic.script.letters import has_arabic, spelling
from lexacq.errors import LexacqError, UsageError
from lexacq.exchange.views import variants_of
from lexacq.reviewing.cards import read_card
from lexacq.reviewing.lookup import stored_entries
from lexacq.searching import options
from lexacq.searching.concordance import sought_entries, uses
from lexacq.searching.index_view import Filters
from lexacq.searching.passages import Passage
from lexacq.searching.searcher import Searcher
from lexacq.store.derivations import Derivation
from lexacq.store.documents import live_outlets
from lexacq.store.entries import read_entries

Parameters = dict[str, list[str]]

USUAL_HITS, MOST_HITS = 20, 200
#: The newest uses on an entry's page; `lexacq concordance` gives them all.
USES_SHOWN = 30
LONGEST_QUERY = 2000
_NUMBERED = re.compile(r"/api/(documents|entries)/([0-9]{1,9})")


class NotFoundError(LexacqError):
    """No such address, document or entry."""


class Answers:
    """Use one from one thread at a time."""

    def __init__(self, searcher: Searcher) -> None:
        self._searcher = searcher

    def warm_up(self) -> None:
        """Loads what the first queries would otherwise wait seconds for."""
        for text, lang in (("إدارة موارد المياه", "ar"), ("the water resources of Oran", "en")):
            self._searcher.search(text, lang, (), Filters(), 1)

    def refresh(self) -> None:
        if self._searcher.refresh():
            self.warm_up()

    def get(self, path: str, parameters: Parameters) -> Any:
        self._searcher.refresh()
        if match := _NUMBERED.fullmatch(path):
            return self._entry(int(match[2])) if match[1] == "entries" else self._document(int(match[2]), parameters)
        if path == "/api/search":
            return self._search(parameters)
        if path == "/api/entries":
            return self._entries(_one(parameters, "word"))
        if path == "/api/collection":
            return self._collection()
        raise NotFoundError("there is nothing at this address")

    def _search(self, parameters: Parameters) -> dict[str, Any]:
        text, limit = _one(parameters, "q"), _one(parameters, "limit") or str(USUAL_HITS)
        if not text:
            raise UsageError("the query is empty")
        if not (limit.isdecimal() and len(limit) < 9 and 1 <= int(limit) <= MOST_HITS):
            raise UsageError(f"limit must be from 1 to {MOST_HITS}")
        results = self._searcher.search(
            text,
            options.language(_one(parameters, "lang")),
            options.languages(parameters.get("in")),
            options.filters_of(_one(parameters, "since"), _one(parameters, "until"), parameters.get("source")),
            int(limit),
        )
        answer = asdict(results)
        for hit, shown in zip(results.hits, answer["hits"], strict=True):
            shown["passage"]["pieces"] = hit.passage.pieces()
        return answer

    def _document(self, number: int, parameters: Parameters) -> dict[str, Any]:
        row = self._searcher.document(number)
        if row is None:
            raise NotFoundError(f"there is no document {number}")
        text, lang = _one(parameters, "q"), options.language(_one(parameters, "lang"))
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

    def _entries(self, word: str) -> list[dict[str, Any]]:
        letters, analysers = " ".join(spelling(word).split()), self._searcher.analysers
        if not letters:
            raise UsageError("there is no word to look up")
        is_word = has_arabic(letters) and " " not in letters
        known = TokenAnalyser(analysers.grammar, analysers.snapshot).read(letters).known if is_word else []
        with self._searcher.database.read() as connection:
            found = stored_entries(connection, letters, [reading.entry.id for reading in known])
        return [
            {name: getattr(entry, name) for name in ("id", "lemma", "pos", "name_class", "status", "gloss")}
            | {name: getattr(card, name) for name in Derivation._fields}
            for entry, card in found
        ]

    def _entry(self, number: int) -> dict[str, Any]:
        with self._searcher.database.read() as connection:
            entries = read_entries(connection, ids=[number])
            if not entries:
                raise NotFoundError(f"there is no entry {number}")
            entry, card = entries[0], read_card(connection, number)
        names = "id lemma pos name_class status source gloss root pattern gender inflection"
        sought = sought_entries(self._searcher.database, self._searcher.analysers.grammar, entries)
        found = uses(self._searcher, sought, Filters())
        return {name: getattr(entry, name) for name in names.split()} | {
            "stems": list(dict.fromkeys(stem.form for stem in entry.stems if stem.groups != "name-part")),
            "attributes": dict(entry.attributes),
            "variants": variants_of(entry.stems, entry.lemma, entry.pos),
            **{name: getattr(card, name) for name in Derivation._fields},
            "merged_into": card.merged_into,
            "reason": card.reason,
            "counts": card.counts,
            "forms": card.forms,
            "uses": list(map(asdict, islice(found, USES_SHOWN))),
        }

    def _collection(self) -> dict[str, Any]:
        with self._searcher.database.read() as connection:
            sources = live_outlets(connection)
        views = self._searcher.views
        return {"documents": {lang: views[lang].size for lang in views}, "sources": sources}


def _one(parameters: Parameters, name: str) -> str:
    value = parameters.get(name, [""])[-1].strip()
    if len(value) > LONGEST_QUERY:
        raise UsageError(f"{name} is longer than {LONGEST_QUERY} characters")
    return value
