"""Sentences that are tagged together, as parallel lists with an item for each token."""

from dataclasses import dataclass, field
from itertools import accumulate

import numpy as np

from lexacq.idioms import IdiomMatch
from lexacq.models.arrays import Floats, Indexes
from lexacq.names.mentions import Mention
from lexacq.readings import Reading, TokenReadings
from lexacq.tokenizer.sentences import Segment

#: The models take a longer sentence in pieces, which bounds the steps of their recursions.
LONGEST_PIECE = 120


@dataclass(slots=True)
class Batch:
    segments: list[Segment]
    documents: list[int]  # which text each sentence is from
    tokens: list[str]
    bounds: list[int]  # each sentence's first token, and then the number of tokens
    sentence_starts: list[int]  # for each token, its sentence's first
    sentence_ends: list[int]
    options: list[TokenReadings] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)
    #: Empty where no model ran. A token's options have the probabilities from its first node on.
    confidences: list[float] = field(default_factory=list)
    probabilities: Floats = field(default_factory=lambda: np.empty(0, np.float32))
    first_nodes: list[int] = field(default_factory=list)
    mentions: list[Mention] = field(default_factory=list)
    #: The mentions that were found without help from learned names.
    witnessed: list[Mention] = field(default_factory=list)
    idioms: list[IdiomMatch] = field(default_factory=list)

    @classmethod
    def of(cls, segments: list[Segment], documents: list[int]) -> "Batch":
        lengths = [len(segment.tokens) for segment in segments]
        bounds = [0, *accumulate(lengths)]
        tokens = [token for segment in segments for token in segment.tokens]
        return cls(
            segments,
            documents,
            tokens,
            bounds,
            np.repeat(bounds[:-1], lengths).tolist(),
            np.repeat(bounds[1:], lengths).tolist(),
        )

    def piece_lengths(self) -> Indexes:
        lengths: list[int] = []
        for segment in self.segments:
            pieces = -(-len(segment.tokens) // LONGEST_PIECE)
            size, longer = divmod(len(segment.tokens), pieces)
            lengths += [size + 1] * longer + [size] * (pieces - longer)
        return np.array(lengths)

    def odds(self, at: int) -> list[float]:
        """The probability of each of a token's options; without a model, all on the chosen one."""
        options = self.options[at].readings
        if self.first_nodes:
            start = self.first_nodes[at]
            odds: list[float] = self.probabilities[start : start + len(options)].tolist()
            return odds
        chosen = self.readings[at]
        return [
            float(option.split == chosen.split and option.ending is chosen.ending and option.entry is chosen.entry)
            for option in options
        ]
