"""A reading: one way to understand a token."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from lexacq.arabic.entries import Entry
from lexacq.arabic.grammar.affixes import Ending
from lexacq.arabic.tokenizer.clitics import Split

LOOKUP, PHRASE, AFFIX_A, PATTERN_B, DEFAULT = STEPS = ("lookup", "phrase", "affix-a", "pattern-b", "default")
#: The "step" of numbers, punctuation and all else that is not an Arabic word.
TOKENIZER = "tokenizer"


class Reading(NamedTuple):
    """A token's clitics, and its host's entry, part of speech and features.

    A named tuple rather than a dataclass because a night makes a million of them.
    """

    split: Split
    entry: Entry
    pos: str  # differs from the entry's where a noun serves as an adjective, or the reverse
    features: str
    cost: float  # about minus the logarithm of its frequency; only differences matter
    step: str
    rule: str
    ending: Ending | None = None
    fault: str = ""  # how the token is misspelt, if this reading is right

    @property
    def lemma(self) -> str:
        return self.entry.lemma

    @property
    def type(self) -> str:
        """The paper's type: noun, verb, name or particle."""
        return _TYPES.get(self.pos, "particle")

    @property
    def is_guess(self) -> bool:
        """Whether no lexicon holds its lemma."""
        return self.entry.status == "guess"


#: Makes a reading from a tuple of all its fields, at a third of the constructor's cost.
new_reading: Callable[[tuple[Any, ...]], Reading] = partial(tuple.__new__, Reading)
_TYPES = {"NOUN": "noun", "ADJ": "noun", "NUM": "noun", "VERB": "verb", "PROPN": "name"}


def with_features(reading: Reading, features: str) -> Reading:
    """Several times faster than `_replace`."""
    split, entry, pos, _, cost, step, rule, ending, fault = reading
    return new_reading((split, entry, pos, features, cost, step, rule, ending, fault))


class TokenReadings(NamedTuple):
    """All that a token can be."""

    spelling: str
    readings: list[Reading]
    #: The cheapest reading that does not rest on a learned entry.
    best: Reading
    #: Whether the seed and people's entries leave the token in doubt.
    is_open: bool
    #: How a familiar word is cut if the names stage finds it to be a name after all. Few ever need those readings.
    name_splits: Sequence[Split] = ()


new_token_readings: Callable[[tuple[Any, ...]], TokenReadings] = partial(tuple.__new__, TokenReadings)
