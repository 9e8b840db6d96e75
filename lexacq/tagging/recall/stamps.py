"""Tells whether a kept analysis still holds: for this program, these rules and weights, and this lexicon."""

import hashlib
from collections.abc import Sequence
from itertools import chain, repeat
from zlib import crc32

import numpy as np

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.morphology.asked import ROOTS
from lexacq.arabic.snapshot import Snapshot
from lexacq.nn.arrays import code, codes_of
from lexacq.nn.vectors import Vectors
from lexacq.resources import code_digest
from lexacq.tagging.context.spellings import Spellings

#: The code that analyses and describes tokens.
_SOURCES = ("arabic/**/*.py", "nn/*.py", "tagging/*.py", "tagging/context/*.py", "tagging/recall/*.py")


def family(grammar: Grammar, snapshot: Snapshot, vectors: Vectors, spellings: Spellings) -> bytes:
    """Of all that an analysis depends on but what the lexicon has gained since its lowest layer."""
    lowest = [layer.name for _, layer in snapshot.layers()[:1]]
    tables = (vectors.codes, vectors.counts, spellings.names.table, spellings.words.table, spellings.listed)
    parts = (code_digest(*_SOURCES), grammar.digest, lowest, [crc32(table.data) for table in tables])
    return hashlib.sha256(repr(parts).encode()).digest()[:8]


class Stamps:
    """A token's stamp is a hash of the lexicon's answers to what its analysis asked, where they are not the seed's.

    So a new entry outdates only the tokens that could have been read with one of its stems.
    """

    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        #: The same for two snapshots that answer everything alike.
        self.lexicon = hashlib.sha256(repr([(n, layer.name) for n, layer in snapshot.layers()]).encode()).digest()[:8]
        self._of_key = {ROOTS: code(" ".join(sorted(snapshot.roots)))}

    def of(self, asked: Sequence[Sequence[str]]) -> list[int]:
        """For each token its keys: first that of its host as a word of longer names, and then those of stems."""
        if not asked:
            return []
        snapshot, known = self._snapshot, self._of_key
        keys = list(chain.from_iterable(asked))
        for key in snapshot.changed_keys(set(keys)).difference(known):
            known[key] = snapshot.stamp(key)
        stamps = np.fromiter(map(known.get, keys, repeat(0)), np.int64, len(keys))
        counts = np.fromiter(map(len, asked), np.intp, len(asked))
        firsts = np.cumsum(counts) - counts
        stamps[firsts] = codes_of([snapshot.name_parts.get(own[0], "") for own in asked])
        sums: list[int] = np.add.reduceat(stamps, firsts).tolist()
        return sums
