"""Finds the word for which a spelling is most likely a slip: تنفيد for تنفيذ "carrying out".

It is a noisy channel: how common the word is in news, times how often writers make that very slip.
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from math import log
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from lexacq.arabic.entries import NEWS, Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.morphology.token_analyser import DOUBTFUL, TokenAnalyser
from lexacq.arabic.script.letters import fold
from lexacq.nn import weights
from lexacq.nn.arrays import Codes, code
from lexacq.nn.vectors import Vectors, as_floats

SWAPPED, DOUBLED, DROPPED, ADDED = "swapped", "doubled", "dropped", "added"
ALIKE, REPLACED = "alike", "replaced"
#: The letters of keys.
LETTERS = "ابتثجحخدذرزسشصضطظعغفقكلمنهويء"
#: A word with one more of these at its start, or at its end, has a clitic or an affix, not a slip.
PREFIXES, SUFFIXES = "وفبلكس", "يهاكت"
#: So many of the likeliest spellings are looked up, to find one that the seed reads.
TRIED = 3
_ENDING = (1 << 21) - 1
_BLANK = bytes(len(LETTERS[0].encode()))


class Edit(NamedTuple):
    """What the writer did."""

    kind: str
    letters: str  # the one that was dropped or added, or the written one and the right one

    @property
    def name(self) -> str:
        return f"{self.kind} {self.letters}"


class Correction(NamedTuple):
    meant: str
    edit: Edit
    place: int  # in the list of hashes


class Slip(NamedTuple):
    edit: Edit
    meant: str  # the key of the right spelling
    entry: Entry
    #: The logarithm of how many such slips the raw text would hold, up to a constant.
    odds: float
    uses: float  # the logarithm of the right spelling's, in the raw text
    vector: NDArray[np.float32]


class Corrector:
    """Finds the keys that one slip turns into a given one, among those of a list of hashes."""

    def __init__(self, grammar: Grammar, codes: Codes) -> None:
        """`codes` is sorted."""
        self._alike, self._codes = grammar.confusable_letters, codes
        # Nearly all hashes fail this test of their last bits, which costs far less than a search.
        self._is_ending = np.zeros(_ENDING + 1, bool)
        self._is_ending[codes & _ENDING] = True

    def corrections(self, key: str) -> Iterator[Correction]:
        """A key has some 500, so they are hashed in bulk, and only those that exist are spelt out."""
        gaps = [(key[:at], key[at + 1 :]) for at in range(len(key))]  # in place of a letter
        gaps += [(key[:at], key[at:]) for at in range(1, len(key) + 1)]  # after one
        tails = [tail.encode() for _, tail in gaps]
        blanks = [crc32(head.encode() + _BLANK + tail) for (head, _), tail in zip(gaps, tails, strict=True)]
        filled = np.array(blanks, np.uint32)[:, None] ^ _letter_codes(tuple(map(len, tails)))
        others = list(_without_new_letter(key))
        hashes = np.concatenate((filled.ravel(), np.array([code(meant) for meant, _ in others], np.uint32)))
        (likely,) = self._is_ending.take(hashes & _ENDING).nonzero()
        places = self._codes.searchsorted(hashes[likely])
        exists = self._codes.take(places, mode="clip") == hashes[likely]
        for at, place in zip(likely[exists].tolist(), places[exists].tolist(), strict=True):
            if at >= filled.size:
                meant, edit = others[at - filled.size]
                yield Correction(meant, edit, place)
                continue
            (head, tail), right = gaps[at // len(LETTERS)], LETTERS[at % len(LETTERS)]
            if len(head) + len(tail) == len(key):
                edit, is_slip = Edit(DROPPED, right), bool(tail) or right not in SUFFIXES
            else:
                edit, is_slip = self.replacement(key[len(head)], right), key[len(head)] != right
            if is_slip:
                yield Correction(head + right + tail, edit, place)

    def replacement(self, written: str, right: str) -> Edit:
        return Edit(ALIKE if right in self._alike.get(written, ()) else REPLACED, written + right)


@lru_cache(maxsize=256)
def _letter_codes(following: tuple[int, ...]) -> Codes:
    """What each letter changes of a CRC, which is linear, in blanks that so many bytes follow."""
    tails = map(bytes, following)
    changes = [[crc32(letter.encode() + tail) ^ crc32(_BLANK + tail) for letter in LETTERS] for tail in tails]
    return np.array(changes, np.uint32)


def _without_new_letter(key: str) -> Iterator[tuple[str, Edit]]:
    for at, letter in enumerate(key):
        head, tail = key[:at], key[at + 1 :]
        if tail[:1] == letter:
            yield head + tail, Edit(DOUBLED, "")
        elif (head or letter not in PREFIXES) and (tail or letter not in SUFFIXES):
            yield head + tail, Edit(ADDED, letter)
        if tail and tail[0] != letter:
            yield head + tail[0] + letter + tail[1:], Edit(SWAPPED, "")


class Slips:
    def __init__(self, grammar: Grammar, analyser: TokenAnalyser, vectors: Vectors, costs: Mapping[str, float]) -> None:
        """`costs` has minus the logarithm of each edit's rate, by its name, or else by its kind."""
        self._corrector = Corrector(grammar, vectors.codes)
        self._analyser, self._vectors, self._costs = analyser, vectors, costs
        self._entry = lru_cache(maxsize=1 << 15)(self._look_up)
        self.likeliest = lru_cache(maxsize=1 << 15)(self._likeliest)

    @classmethod
    def load(cls, path: Path, grammar: Grammar, analyser: TokenAnalyser, vectors: Vectors) -> "Slips":
        arrays = weights.load(path, ("edits", "costs"))
        costs = dict(zip(arrays["edits"].tolist(), arrays["costs"].tolist(), strict=True))
        return cls(grammar, analyser, vectors, costs)

    def _likeliest(self, spelling: str) -> Slip | None:
        ranked = []
        for meant, edit, place in self._corrector.corrections(fold(spelling)):
            if uses := self._vectors.counts.item(place) * log(2):
                ranked.append((uses - self._costs.get(edit.name, self._costs[edit.kind]), uses, meant, edit, place))
        for odds, uses, meant, edit, place in sorted(ranked, reverse=True)[:TRIED]:
            if entry := self._entry(meant):
                return Slip(edit, meant, entry, odds, uses, as_floats(self._vectors.values[place]))
        return None

    def _look_up(self, key: str) -> Entry | None:
        """The seed's word that a key spells. A key has ه for ة, and no hamza on an alef."""
        spellings = (key[:-1] + "ة", key) if key.endswith("ه") else (key,)
        readings = [r for spelling in spellings for r in self._analyser.look_up(spelling) if r.entry.source != NEWS]
        best = min(readings, key=lambda reading: reading.cost, default=None)
        return best.entry if best and best.cost <= DOUBTFUL else None
