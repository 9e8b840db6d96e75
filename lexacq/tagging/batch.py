"""Sentences that are tagged together, as parallel lists and arrays with an item for each token."""

from dataclasses import dataclass, field
from itertools import accumulate, chain, pairwise

import numpy as np

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.morphology.guesser import name_readings
from lexacq.arabic.readings import Reading, TokenReadings
from lexacq.arabic.tokenizer.sentences import Segment
from lexacq.nn.arrays import Floats, Indexes, ranges
from lexacq.tagging.idioms import IdiomMatch
from lexacq.tagging.names.mentions import Mention
from lexacq.tagging.reading_table import PerReading, PerShape, ReadingTable

#: The models take a longer sentence in pieces, which bounds the steps of their recursions.
LONGEST_PIECE = 100


def _none() -> Indexes:
    return np.empty(0, np.intp)


@dataclass(slots=True)
class Batch:
    segments: list[Segment]
    documents: list[int]  # which text each sentence is from
    tokens: list[str]
    bounds: list[int]  # each sentence's first token, and then the number of tokens
    sentence_starts: list[int]  # for each token, its sentence's first
    sentence_ends: list[int]
    grammar: Grammar | None = None  # None for a European language
    options: list[TokenReadings] = field(default_factory=list)
    #: The chosen readings, and their numbers in `table`. Change them through `retag`.
    readings: list[Reading] = field(default_factory=list)
    numbers: Indexes = field(default_factory=_none)
    table: ReadingTable = field(default_factory=ReadingTable)
    #: Empty where no model ran. A token's options have the probabilities from its first node on.
    confidences: Floats = field(default_factory=lambda: np.empty(0, np.float32))
    probabilities: Floats = field(default_factory=lambda: np.empty(0, np.float32))
    first_nodes: Indexes = field(default_factory=_none)
    #: How likely the names model finds it that each token is in a name.
    name_odds: Floats = field(default_factory=lambda: np.empty(0, np.float32))
    mentions: list[Mention] = field(default_factory=list)
    #: The mentions that were found without help from learned names.
    witnessed: list[Mention] = field(default_factory=list)
    idioms: list[IdiomMatch] = field(default_factory=list)
    #: Those of its nominal chains, once a linker has been asked: a run needs them for terms and for the index.
    heads: Indexes | None = None

    @classmethod
    def of(cls, segments: list[Segment], documents: list[int], grammar: Grammar | None = None) -> "Batch":
        bounds = [0, *accumulate(len(segment.tokens) for segment in segments)]
        starts: list[int] = []
        ends: list[int] = []
        for start, end in pairwise(bounds):
            starts += [start] * (end - start)
            ends += [end] * (end - start)
        tokens = list(chain.from_iterable(segment.tokens for segment in segments))
        return cls(segments, documents, tokens, bounds, starts, ends, grammar)

    @property
    def is_modelled(self) -> bool:
        return len(self.confidences) > 0

    def values(self, function: PerReading | PerShape) -> Indexes:
        """A function of each token's chosen reading."""
        return function.of(self.table, self.numbers)

    def sentence_start_array(self) -> Indexes:
        return np.repeat(self.bounds[:-1], np.diff(self.bounds))

    def retag(self, at: int, reading: Reading) -> None:
        self.readings[at], self.numbers[at] = reading, self.table.number(reading, self.tokens[at])

    def renumber(self, places: Indexes, numbers: Indexes) -> None:
        """As `retag`, for many tokens whose new readings are in the table."""
        self.numbers[places] = numbers
        readings, numbered = self.readings, self.table.readings
        for at, number in zip(places.tolist(), numbers.tolist(), strict=True):
            readings[at] = numbered[number]

    def piece_lengths(self) -> Indexes:
        sizes = np.diff(self.bounds)
        pieces = -(-sizes // LONGEST_PIECE)
        is_longer = ranges(np.zeros_like(pieces), pieces) < np.repeat(sizes % pieces, pieces)
        lengths: Indexes = np.repeat(sizes // pieces, pieces) + is_longer
        return lengths

    def all_readings(self, at: int) -> list[tuple[float, Reading]]:
        """Every reading of a token, with its probability."""
        options = self.options[at]
        names = name_readings(options.name_splits, self.grammar.name_ending) if self.grammar else []
        return [*zip(self.odds(at), options.readings, strict=True), *((0.0, name) for name in names)]

    def odds(self, at: int) -> list[float]:
        """The probability of each of a token's options; without a model, all is on the chosen one."""
        options = self.options[at].readings
        if self.is_modelled:
            start = self.first_nodes[at]
            odds: list[float] = self.probabilities[start : start + len(options)].tolist()
            return odds
        chosen = self.readings[at]
        return [
            float(
                option.split is chosen.split
                and option.ending is chosen.ending
                and option.entry is chosen.entry
                and option.cost == chosen.cost
            )
            for option in options
        ]
