"""A vocabulary that takes from the cache what it can, and leaves there what it had to analyse."""

from functools import cached_property

import numpy as np

from lexacq.cache.records import FILE, Records
from lexacq.nn.arrays import Indexes, picked
from lexacq.nn.vectors import Vectors
from lexacq.resources import cache_folder
from lexacq.tagging.analysis import Analysis
from lexacq.tagging.context.spellings import Spellings
from lexacq.tagging.context.vocabulary import Vocabulary
from lexacq.tagging.recall.reader import Reader
from lexacq.tagging.recall.stamps import Stamps, family
from lexacq.tagging.recall.values import Values
from lexacq.tagging.recall.writer import Writer

#: Fewer new tokens than this are analysed in about the time that it takes to open the cache.
FEWEST_TOKENS = 200


class RecallingVocabulary(Vocabulary):
    def __init__(self, analysis: Analysis, vectors: Vectors, spellings: Spellings) -> None:
        self._analysis, self._weights = analysis, (vectors, spellings)
        super().__init__(analysis.readings, analysis.describer(vectors, spellings))

    @cached_property
    def _cache(self) -> tuple[Reader, Writer]:
        grammar, snapshot = self._analysis.grammar, self._analysis.snapshot
        records = Records(cache_folder() / FILE, family(grammar, snapshot, *self._weights))
        stamps, values = Stamps(snapshot), Values(grammar, self._analysis.analyser.analyser.only)
        return Reader(records, snapshot, stamps, values, self.table), Writer(records, snapshot, stamps, values)

    def _add(self, tokens: list[str]) -> Indexes:
        if len(tokens) < FEWEST_TOKENS:
            return super()._add(tokens)
        reader, writer = self._cache
        numbers, records = np.empty(len(tokens), np.intp), reader.records(tokens)
        known = np.array(list(records), np.intp)
        if records:
            numbers[known] = self._enter(picked(tokens, known), *reader.recalled(list(records.values()))).token_numbers
        if len(missing := np.delete(np.arange(len(tokens)), known)):
            new = picked(tokens, missing)
            analysed, asked = zip(*map(self._analysis.readings_and_keys, new), strict=True)
            entered = self._enter(new, analysed)
            numbers[missing] = entered.token_numbers
            writer.keep(new, asked, entered.analysed, entered.costly)
        return numbers
