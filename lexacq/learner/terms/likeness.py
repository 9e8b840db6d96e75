"""How much a compound's words are like those of known terms, and unlike those of free phrases.

Counts cannot tell سرطان الثدي "breast cancer" from نتائج الشركات "companies' results": both are fixed, and both recur.
But a kind of illness and a part of the body make a term wherever they meet. This is kernel regression on the word
vectors of a compound's first and last words.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from lexacq.arabic.script.letters import ARTICLE, fold
from lexacq.nn import weights
from lexacq.nn.arrays import Codes, Floats, code
from lexacq.nn.vectors import Vectors, as_floats

TERMS_FILE = "terms.npz"
#: How quickly likeness falls with the angle between two words. Cross-validation finds 2 to 5 about as good.
SHARPNESS = 3


class Compounds(NamedTuple):
    """Unit vectors, a row for each compound."""

    firsts: Floats
    lasts: Floats

    @classmethod
    def of(cls, codes: Codes, vectors: Vectors) -> "Compounds":
        """`codes` are from `codes_of`."""
        found = (as_floats(vectors.of(*word)) for word in codes)
        return cls(*(rows / np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), 1e-6) for rows in found))

    def kernel(self, others: "Compounds") -> Floats:
        """Either word may be alike, and both together count for more."""
        first, last = (np.exp(SHARPNESS * (own @ theirs.T - 1)) for own, theirs in zip(self, others, strict=True))
        alike: Floats = first + last + 2 * first * last
        return alike


def codes_of(compounds: Sequence[str]) -> Codes:
    """For the first words and then the last: with the article, whose vector is preferred, and without it."""
    bare = [[fold(compound.split()[at]).removeprefix(ARTICLE) for compound in compounds] for at in (0, -1)]
    return np.array([[[code(start + word) for word in words] for start in (ARTICLE, "")] for words in bare], np.uint32)


class Likeness:
    def __init__(self, path: Path, vectors: Vectors) -> None:
        arrays = weights.load(path, ("codes", "shares"))
        self._vectors, self._known, self._shares = vectors, Compounds.of(arrays["codes"], vectors), arrays["shares"]

    def __call__(self, compound: str) -> float:
        """About 1 for a term, and -1 for anything else."""
        own = Compounds.of(codes_of([compound]), self._vectors)
        return float(own.kernel(self._known)[0].astype(np.float64) @ self._shares)
