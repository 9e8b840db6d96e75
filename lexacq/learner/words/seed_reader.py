"""Finds the evidence that a later seed has outdated: spellings that were in doubt when they were seen."""

from lexacq.arabic.entries import Entry
from lexacq.arabic.morphology.token_analyser import DOUBTFUL, FAR_FETCHED, TokenAnalyser
from lexacq.learner.evidence import Evidence
from lexacq.learner.words.abstract_nouns import is_feminine_noun
from lexacq.learner.words.votes import ADJECTIVE, UNREAD


class SeedReader:
    def __init__(self, analyser: TokenAnalyser) -> None:
        self._analyser = analyser

    def entry_of(self, evidence: Evidence) -> Entry | None:
        """The seed's entry that reads a word beyond doubt, or reads one that had no reading. Its holder comes first."""
        readings = [reading for reading in self._analyser.look_up(evidence.form) if reading.entry.status == "seed"]
        if evidence.detail == ADJECTIVE:
            readings = list(filter(is_feminine_noun, readings))
        if not readings:
            return None
        was_unread = evidence.detail.startswith(UNREAD)
        sound = [r for r in readings if r.cost <= DOUBTFUL or (was_unread and not r.fault and r.cost <= FAR_FETCHED)]
        best = min(sound, key=lambda reading: (reading.entry.id != evidence.entry_id, reading.cost), default=None)
        return best.entry if best else None
