"""What lists of names and the seed say of a spelling that no entry has: is it like a name, or like a word?"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from lexacq.nn import weights
from lexacq.nn.arrays import Codes, places_in
from lexacq.nn.letters import LetterModel


@dataclass(frozen=True, slots=True)
class Spellings:
    names: LetterModel
    words: LetterModel
    listed: Codes  # the hashes of the keys of the words in the lists of names, sorted

    @classmethod
    def load(cls, path: Path) -> "Spellings":
        arrays = weights.load(path, ("names", "words", "listed"))
        return cls(LetterModel(arrays["names"]), LetterModel(arrays["words"]), arrays["listed"])

    def save(self, path: Path) -> None:
        weights.save(path, {"names": self.names.table, "words": self.words.table, "listed": self.listed})

    def are_listed(self, codes: Codes) -> NDArray[np.bool_]:
        found: NDArray[np.bool_] = self.listed[places_in(self.listed, codes)] == codes
        return found
