"""The attributes by which the context model weighs guesses: their letters, and what raw text has of their kin."""

from collections.abc import Sequence

import numpy as np

from lexacq.arabic.readings import Reading
from lexacq.arabic.script.letters import ARTICLE, folded, unvowelled
from lexacq.nn.arrays import Codes, Floats, Indexes, codes_of, scrambled
from lexacq.nn.vectors import Vectors
from lexacq.tagging.context.spellings import Spellings

#: letters: how much less likely than the token's best account this one is, by the letters of its host.
#: listed: whether a list of names has the host. kin: which other forms of the supposed word raw text has.
#: onset: the host's first two letters.
GUESS_COLUMNS = ("letters", "listed", "kin", "onset")
#: Minus the logarithm of the uses, in a billion words, of all unknown names and of all unknown words.
ANY_NAME, ANY_WORD = -16.5, -15.0
#: The width of a step of `letters`, and how many there are.
STEP, STEPS = 1.5, 8


def guess_attributes(
    guesses: Sequence[Reading], places: Indexes, costs: Floats, counts: Indexes, vectors: Vectors, spellings: Spellings
) -> Codes:
    """A row for each reading, of which `guesses` are at `places`.

    `counts` has how many readings each token has. The costs of learned ones are infinite.
    """
    codes = np.zeros((len(costs), len(GUESS_COLUMNS)), np.uint32)
    if not guesses:
        return codes
    hosts = folded([guess.split.host for guess in guesses])
    lemmas = folded([unvowelled(guess.entry.lemma) for guess in guesses])
    is_name = np.array([guess.pos == "PROPN" for guess in guesses])
    affixes = np.array([guess.split.cost + (guess.ending.cost if guess.ending else 0.0) for guess in guesses])

    costs = costs.copy()
    costs[places] = affixes + np.where(
        is_name, ANY_NAME + spellings.names.costs(hosts), ANY_WORD + spellings.words.costs(lemmas)
    )
    best = np.repeat(np.minimum.reduceat(costs, np.cumsum(counts) - counts), counts)
    has_guess = np.repeat(np.bincount(np.repeat(np.arange(len(counts)), counts)[places], minlength=len(counts)), counts)
    behind = np.where(np.isfinite(costs), costs - best, 0)  # a learned word stands as a seed word would: first
    codes[:, 0] = scrambled(np.ceil(np.minimum(behind / STEP, STEPS))) * (has_guess > 0)
    codes[places, 1] = scrambled(spellings.are_listed(codes_of(hosts)))
    codes[places, 2] = scrambled(kin([lemma.removeprefix(ARTICLE) for lemma in lemmas], vectors))
    codes[places, 3] = codes_of([host[:2] for host in hosts])
    return codes


def kin(lemmas: Sequence[str], vectors: Vectors) -> Indexes:
    """A bit each for the key alone, with the article, in the plural and in the feminine. A name has one or two."""
    distinct = {lemma: number for number, lemma in enumerate(dict.fromkeys(lemmas))}
    forms = [
        form
        for lemma in distinct
        for stem in (lemma.removesuffix("ه"),)
        for form in (lemma, ARTICLE + lemma, f"{ARTICLE}{stem}ات", f"{ARTICLE}{lemma}ه")
    ]
    seen = vectors.counts_of(codes_of(forms)).reshape(len(distinct), -1) > 0
    bits: Indexes = (seen @ (1 << np.arange(seen.shape[1])))[[distinct[lemma] for lemma in lemmas]]
    return bits
