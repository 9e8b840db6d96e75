"""What lists of names and a large raw corpus say of a word, and of two words in a row. Words are stored as hashes."""

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from lexacq.nn.arrays import Codes, Indexes, multiplier, places_in, scrambled
from lexacq.tagging.context.attributes import TOKEN_COLUMNS

#: The columns of a token's codes by which it is looked up: its whole form, and the host of its likeliest reading.
FORM, HOST = TOKEN_COLUMNS.index("form"), TOKEN_COLUMNS.index("host")
#: A word's stored numbers run up to about this.
SCALE = 8
_REST = np.uint32(13)


@dataclass(frozen=True)
class Table:
    codes: Codes  # sorted
    rows: NDArray[np.int8]

    @classmethod
    def empty(cls) -> "Table":
        return cls(np.zeros(1, np.uint32), np.zeros((1, 1), np.int8))

    def of(self, codes: Codes) -> NDArray[np.int8]:
        """Each code's row, or zeros."""
        rows = np.zeros((len(codes), self.rows.shape[1]), np.int8)
        likely = np.flatnonzero(self._starts.take(codes >> _REST))
        places = places_in(self.codes, codes[likely])
        found = self.codes[places] == codes[likely]
        rows[likely[found]] = self.rows.take(places[found], axis=0)
        return rows

    @cached_property
    def _starts(self) -> NDArray[np.bool_]:
        """Whether any code has these first bits, which spares most pairs of words the search."""
        starts = np.zeros(1 << 32 - int(_REST), bool)
        starts[self.codes >> _REST] = True
        return starts


def pair_codes(firsts: Codes, seconds: Codes) -> Codes:
    return scrambled(firsts) + seconds


@dataclass(frozen=True, slots=True)
class Profiles:
    #: For each list of names, how often the word is a whole name, begins one and continues one.
    listed_words: Table
    #: The lists in which the two words follow each other within a name, as bits.
    listed_pairs: Table
    #: The share of each label among the word's uses in raw text, and how many uses there were.
    corpus_words: Table
    #: The class of name that the two words are part of in raw text, and how regularly.
    corpus_pairs: Table

    @classmethod
    def array_names(cls) -> list[str]:
        return [f"{table.name}.{part}" for table in fields(cls) for part in ("codes", "rows")]

    @classmethod
    def read(cls, arrays: dict[str, np.ndarray]) -> "Profiles":
        return cls(*(Table(arrays[f"{table.name}.codes"], arrays[f"{table.name}.rows"]) for table in fields(cls)))

    def stored(self) -> dict[str, np.ndarray]:
        tables = [getattr(self, table.name) for table in fields(self)]
        arrays = [array for table in tables for array in (table.codes, table.rows)]
        return dict(zip(self.array_names(), arrays, strict=True))

    def of_words(self, forms: Codes, hosts: Codes) -> NDArray[np.int8]:
        tables = (self.listed_words, self.corpus_words)
        return np.concatenate([table.of(codes) for table in tables for codes in (forms, hosts)], axis=1)

    def of_pairs(self, forms: Codes, hosts: Codes, lengths: Indexes) -> Codes:
        """The features of each token with the one after it and the one before it, in sentences of these lengths."""
        following = np.roll(forms, -1)
        pairs = pair_codes(hosts, following)
        listed, used = self.listed_pairs.of(pairs)[:, 0], self.corpus_pairs.of(pairs)[:, 0]
        cut = np.flatnonzero(forms != hosts)  # what looks like a clitic may be a name's first letter
        listed[cut] |= self.listed_pairs.of(pair_codes(forms[cut], following[cut]))[:, 0]
        lasts = np.cumsum(lengths) - 1
        listed[lasts] = used[lasts] = 0
        columns = {
            "listed with the next": listed,
            "listed with the previous": np.roll(listed, 1),
            "used with the next": used,
            "used with the previous": np.roll(used, 1),
        }
        return np.stack([scrambled(column) * multiplier(name) for name, column in columns.items()], axis=1)
