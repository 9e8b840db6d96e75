"""Counts how often writers make each slip, from the spellings in raw text that are one slip from a common word."""

from collections import Counter
from collections.abc import Sequence
from itertools import permutations
from math import log

import numpy as np

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.readings import TokenReadings
from lexacq.arabic.script.letters import fold
from lexacq.learner.words.slips import ADDED, ALIKE, DOUBLED, DROPPED, LETTERS, REPLACED, SWAPPED, Corrector, Edit
from lexacq.nn.arrays import code

#: Shorter spellings are one slip from some word by chance.
SHORTEST = 7
#: The right spelling is at least this many times as common as its slip.
RARER = 30
#: An edit's rate is drawn towards that of its kind as if so many slips had shown it.
SMOOTHING = 2.0


def train_slips(grammar: Grammar, tokens: Sequence[TokenReadings], counts: Sequence[int]) -> dict[str, np.ndarray]:
    """Takes the readings of each of a text's types, and its uses. The result is for `weights.save`."""
    words: Counter[str] = Counter()
    unread: Counter[str] = Counter()
    for token, uses in zip(tokens, counts, strict=True):
        if token.best.ending and not token.is_open:
            words[fold(token.spelling)] += uses
        elif all(reading.is_guess for reading in token.readings):
            unread[fold(token.spelling)] += uses
    corrector = Corrector(grammar, np.unique(np.array(list(map(code, words)), np.uint32)))
    made: Counter[Edit] = Counter()
    for key, uses in unread.items():
        if len(key) >= SHORTEST:
            meant = [(words[right], edit) for right, edit, _ in corrector.corrections(key) if right in words]
            if meant and max(meant)[0] >= RARER * uses:
                made[max(meant)[1]] += 1
    letters: Counter[str] = Counter()
    for key, uses in words.items():
        for letter in key if len(key) >= SHORTEST else ():
            letters[letter] += uses

    def chances(edit: Edit) -> int:
        """Only a letter that is there can be dropped or replaced."""
        return 1 + (letters[edit.letters[-1]] if edit.kind in (DROPPED, ALIKE, REPLACED) else letters.total())

    every = [
        Edit(SWAPPED, ""),
        Edit(DOUBLED, ""),
        *(Edit(kind, letter) for kind in (ADDED, DROPPED) for letter in LETTERS),
    ]
    every += [corrector.replacement(written, right) for written, right in permutations(LETTERS, 2)]
    costs: dict[str, float] = {}
    for kind in sorted({edit.kind for edit in every}):
        own = [edit for edit in every if edit.kind == kind]
        rate = (1 + sum(made[edit] for edit in own)) / sum(map(chances, own))
        costs[kind] = -log(rate)
        costs |= {edit.name: -log((made[edit] + SMOOTHING) / (chances(edit) + SMOOTHING / rate)) for edit in own}
    return {"edits": np.array(list(costs)), "costs": np.round(list(costs.values()), 1)}
