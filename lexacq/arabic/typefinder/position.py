"""What a step of the cascade sees."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.readings import Reading


@dataclass(slots=True)
class Position:
    """A token with the morphology analyser's findings, and the readings chosen for the tokens before it."""

    grammar: Grammar
    spelling: str
    known: Sequence[Reading]
    guesses: Sequence[Reading]
    before: Sequence[Reading] = ()

    def without_conjunction(self) -> list[str]:
        """The spelling, and what is left of it if its first letter is a conjunction."""
        return [self.spelling, self.spelling[1:]] if self.spelling[0] in "وف" else [self.spelling]


class Proposal(NamedTuple):
    """A step's answer: the readings that it supports, and the rule that spoke."""

    readings: Sequence[Reading]
    rule: str = ""
