"""The taggers for every language, each made when it is first needed."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.snapshot import Snapshot
from lexacq.searching.keys import SEARCH_LANGUAGES
from lexacq.searching.terms import TermCollector, Terms, plain_terms
from lexacq.tagging.batch import Batch
from lexacq.tagging.tagger import Tagger, paused_collector

if TYPE_CHECKING:
    from lexacq.tagging.european.tagger import EuropeanTagger


class Analysers:
    def __init__(
        self, grammar: Grammar, snapshot: Callable[[], Snapshot], rules_only: bool = False, weights: str | None = None
    ) -> None:
        self.grammar, self._snapshot, self._rules_only, self._weights = grammar, snapshot, rules_only, weights
        self._taggers: dict[str, Tagger | EuropeanTagger] = {}
        self._collectors: dict[str, TermCollector] = {}

    @cached_property
    def snapshot(self) -> Snapshot:
        with paused_collector():
            return self._snapshot()

    def batches(self, texts: Iterable[str], lang: str, lines: bool = False) -> Iterator[Batch]:
        if lang not in self._taggers:
            self._taggers[lang] = self._tagger(lang)
        return self._taggers[lang].batches(texts, lines)

    def _tagger(self, lang: str) -> "Tagger | EuropeanTagger":
        if lang == "ar":
            return Tagger(self.grammar, self.snapshot, self._rules_only, self._weights)
        from lexacq.tagging.european.tagger import EuropeanTagger

        return EuropeanTagger(lang, self._weights)

    def terms(self, texts: Sequence[str], lang: str) -> list[Terms]:
        if lang not in SEARCH_LANGUAGES:
            return list(map(plain_terms, texts))
        collector = self._collectors.setdefault(lang, TermCollector(lang))
        with paused_collector():
            for batch in self.batches(texts, lang):
                collector.read(batch)
        return collector.take(len(texts))
