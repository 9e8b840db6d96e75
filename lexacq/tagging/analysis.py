"""Joins the morphology analyser and the type-finder: an Arabic token in, all its readings out."""

from operator import attrgetter

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.morphology.token_analyser import Findings, TokenAnalyser
from lexacq.arabic.readings import Reading, TokenReadings, new_token_readings
from lexacq.arabic.script.letters import fold
from lexacq.arabic.snapshot import Snapshot
from lexacq.arabic.typefinder.cascade import all_answers
from lexacq.arabic.typefinder.phrase_grammar import keyword_of
from lexacq.arabic.typefinder.position import Position
from lexacq.nn.vectors import Vectors
from lexacq.tagging.context.attributes import Describer
from lexacq.tagging.context.spellings import Spellings
from lexacq.tagging.context.vocabulary import Vocabulary

_TRUSTED = ("seed", "approved")
_COST = attrgetter("cost")


class Analysis:
    def __init__(self, grammar: Grammar, snapshot: Snapshot) -> None:
        self.grammar, self.snapshot = grammar, snapshot
        self.analyser = TokenAnalyser(grammar, snapshot)

    def vocabulary(self, vectors: Vectors, spellings: Spellings) -> Vocabulary:
        return Vocabulary(self.readings, self.describer(vectors, spellings))

    def describer(self, vectors: Vectors, spellings: Spellings) -> Describer:
        return Describer(vectors, self._cue, self._names, (self.grammar, spellings))

    def readings(self, token: str) -> TokenReadings:
        return self.from_findings(self.analyser.read(token))

    def readings_and_keys(self, token: str) -> tuple[TokenReadings, list[str]]:
        """With all that they and their description ask of the lexicon: a word of longer names, and then stems."""
        found, keys = self.analyser.asked.by(self.readings, token)
        return found, [_as_part(found), *dict.fromkeys(keys)]

    def from_findings(self, findings: Findings) -> TokenReadings:
        spelling, known, guesses, is_open, name_splits = findings
        # If the only guess is that the token is a name, no step but the last proposes it.
        if not guesses or (guesses[-1].pos == "PROPN" and known and known[0].entry.status != "learned"):
            readings = known + guesses
            best = known[0] if known[0].entry.status != "learned" else min(filter(_is_unlearned, readings), key=_COST)
        else:
            readings = all_answers(Position(self.grammar, spelling, known, guesses))
            best = min(filter(_is_unlearned, readings), key=_COST)
        return new_token_readings((spelling, readings, best, is_open, name_splits))

    def _cue(self, reading: Reading) -> str:
        """The phrase rule that a reading would trigger."""
        keyword = keyword_of(self.grammar, reading)
        return f"{keyword.kind} {keyword.inside}" if keyword else reading.entry.governs

    def _names(self, token: TokenReadings) -> str:
        """The classes of the seed's and people's names that a token may be, or be a word of."""
        parts = self.snapshot.name_parts.get(_as_part(token), "")
        classes = [
            r.entry.name_class or "name" for r in token.readings if r.pos == "PROPN" and r.entry.status in _TRUSTED
        ]
        return " ".join(sorted({*classes, *parts.split()})) if classes else parts


def _as_part(token: TokenReadings) -> str:
    return fold(token.best.split.host)


def _is_unlearned(reading: Reading) -> bool:
    return reading.entry.status != "learned"
