"""Chooses readings as the paper does: token by token, the first step that answers decides."""

from functools import lru_cache

from lexacq.analysis import Analysis
from lexacq.batch import Batch
from lexacq.readings import Reading, TokenReadings
from lexacq.typefinder.cascade import first_answer
from lexacq.typefinder.phrase_grammar import REACH
from lexacq.typefinder.position import Position


class RuleChooser:
    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._analyse = lru_cache(maxsize=100_000)(self._analysed)

    def choose(self, batch: Batch) -> None:
        readings: list[Reading] = []
        for at, token in enumerate(batch.tokens):
            options, position = self._analyse(token)
            position.before = readings[max(batch.sentence_starts[at], at - REACH) : at]
            readings.append(first_answer(position))
            batch.options.append(options)
        batch.readings = readings

    def _analysed(self, token: str) -> tuple[TokenReadings, Position]:
        findings = self._analysis.reader.read(token)
        return self._analysis.from_findings(findings), Position(
            self._analysis.grammar, findings.spelling, findings.known, findings.guesses
        )
