"""Joins the morphology analyser and the type-finder: an Arabic token in, all its readings out."""

from lexacq.context.attributes import Describer
from lexacq.context.vocabulary import Vocabulary
from lexacq.grammar import Grammar
from lexacq.models.vectors import Vectors
from lexacq.morphology.reader import Findings, Reader
from lexacq.readings import Reading, TokenReadings
from lexacq.script.letters import fold
from lexacq.snapshot import Snapshot
from lexacq.typefinder.cascade import all_answers
from lexacq.typefinder.phrase_grammar import keyword_of
from lexacq.typefinder.position import Position


class Analysis:
    def __init__(self, grammar: Grammar, snapshot: Snapshot) -> None:
        self.grammar, self.snapshot = grammar, snapshot
        self.reader = Reader(grammar, snapshot)

    def vocabulary(self, vectors: Vectors) -> Vocabulary:
        return Vocabulary(self.readings, Describer(vectors, self._cue, self._names))

    def readings(self, token: str) -> TokenReadings:
        return self.from_findings(self.reader.read(token))

    def from_findings(self, findings: Findings) -> TokenReadings:
        spelling, known, guesses, is_open = findings
        # A common word's only guess is that it is a name, which no step but the last proposes.
        readings = all_answers(Position(self.grammar, spelling, known, guesses)) if is_open else known + guesses
        if is_open or not known or known[0].entry.status == "learned":
            best = min(
                (reading for reading in readings if reading.entry.status != "learned"), key=lambda reading: reading.cost
            )
        else:
            best = known[0]
        return TokenReadings(spelling, readings, best, is_open)

    def _cue(self, reading: Reading) -> str:
        """The phrase rule that a reading would trigger."""
        keyword = keyword_of(self.grammar, reading)
        return f"{keyword.kind} {keyword.inside}" if keyword else reading.entry.governs

    def _names(self, token: TokenReadings) -> str:
        """The classes of the seed's and people's names that a token may be, or be a word of."""
        classes = {
            r.entry.name_class or "name"
            for r in token.readings
            if r.pos == "PROPN" and r.entry.status in ("seed", "approved")
        }
        parts = self.snapshot.name_parts.get(fold(token.best.split.host), "")
        return " ".join(sorted(classes | set(parts.split())))
