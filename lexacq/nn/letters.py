"""How likely a run of letters is, by a trigram model of a list of words."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lexacq.nn.arrays import Floats, Indexes, letter_matrix

#: Letters are told apart by their code points modulo this, which suffices within one alphabet. 0 is a word's edge.
ALPHABET = 48
#: Letters past so many are not looked at.
LONGEST = 16
#: A stored integer is this many times a cost.
SCALE = 8
#: A history counts as much as the shorter one's estimate once it was seen so often.
SMOOTHING = 8.0


@dataclass(frozen=True, slots=True)
class LetterModel:
    table: NDArray[np.int8]  # the cost of a letter after two others

    @classmethod
    def of(cls, words: Sequence[str]) -> "LetterModel":
        trigrams, real = _trigrams(words)
        counts = np.bincount(trigrams[real], minlength=ALPHABET**3).reshape(ALPHABET, ALPHABET, ALPHABET)
        shares = np.full(ALPHABET, 1 / ALPHABET)
        for seen in (counts.sum(axis=(0, 1)), counts.sum(axis=0), counts):
            shares = (seen + SMOOTHING * shares) / (seen.sum(axis=-1, keepdims=True) + SMOOTHING)
        return cls(np.minimum(np.rint(-np.log(shares) * SCALE), 127).astype(np.int8).ravel())

    def costs(self, words: Sequence[str]) -> Floats:
        """Minus the logarithm of each word's probability."""
        trigrams, real = _trigrams(words)
        costs: Floats = (self.table[trigrams] * real).sum(axis=1, dtype=np.float32) / SCALE
        return costs

    def cost(self, word: str) -> float:
        """The same for one word, without the overhead of arrays."""
        total = trigram = 0
        for letter in [*(ord(character) % (ALPHABET - 1) + 1 for character in word[:LONGEST]), 0]:
            trigram = trigram % ALPHABET**2 * ALPHABET + letter
            total += self.table.item(trigram)
        return total / SCALE


def _trigrams(words: Sequence[str]) -> tuple[Indexes, NDArray[np.bool_]]:
    """For each word and place, up to and including its end: the trigram's number, and whether the place exists."""
    points = letter_matrix(words, LONGEST)
    letters = np.pad(np.where(points > 0, points % (ALPHABET - 1) + 1, 0).astype(np.intp), ((0, 0), (2, 1)))
    trigrams = (letters[:, :-2] * ALPHABET + letters[:, 1:-1]) * ALPHABET + letters[:, 2:]
    return trigrams, np.arange(LONGEST + 1) <= np.count_nonzero(points, axis=1)[:, None]
