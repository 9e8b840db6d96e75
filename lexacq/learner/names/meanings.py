"""What raw text and lists of names say of a word, where the seed gives only its part of speech."""

import os
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from lexacq.arabic.script.letters import fold
from lexacq.learner.names.words import Word
from lexacq.nn.arrays import code
from lexacq.nn.vectors import DIMENSIONS, Vectors, as_floats
from lexacq.tagging.context.spellings import Spellings
from lexacq.tagging.tagger import SPELLINGS_FILE, VECTORS_FILE, weights_file

_CACHED = 1 << 15


class Meaning(NamedTuple):
    #: Zeros for a foreign word. Whether the old text had one tells nothing of the names in new text.
    vector: list[float]
    is_in_name_lists: bool


_NO_VECTOR = [0.0] * DIMENSIONS


class Meanings:
    """It reads its files when it is first asked, so rules alone load none."""

    def __init__(self, folder: str | os.PathLike[str] | None) -> None:
        self._folder = folder
        self._tables: tuple[Vectors, Spellings] | None = None
        self._of = lru_cache(_CACHED)(self._meaning)

    def of(self, word: Word) -> Meaning:
        return self._of(word.spelling, word.is_foreign)

    def _meaning(self, spelling: str, is_foreign: bool) -> Meaning:
        if self._tables is None:
            vectors_file, spellings_file = (weights_file(name, self._folder) for name in (VECTORS_FILE, SPELLINGS_FILE))
            self._tables = Vectors.load(vectors_file), Spellings.load(spellings_file)
        vectors, spellings = self._tables
        codes = np.array([code(fold(spelling))], np.uint32)
        vector = _NO_VECTOR if is_foreign else as_floats(vectors.of(codes)[0]).tolist()
        return Meaning(vector, bool(spellings.are_listed(codes)[0]))
