"""Finds multiword expressions, after clitics are split: ولوزير خارجيتها holds وزير الخارجية "foreign minister"."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import NamedTuple

import numpy as np

from lexacq.entries import Entry
from lexacq.memo import PerReading, ReadingTable
from lexacq.models.arrays import Growing, Indexes, code
from lexacq.readings import Reading
from lexacq.script.letters import TATWEEL, fold, key, unvowelled

_PRONOUN = TATWEEL + "ه"
#: For each word of a token, the elements of rules that it matches.
_Words = tuple[tuple[str, ...], ...]


class IdiomMatch(NamedTuple):
    """From a word of one token to a word of a later one."""

    entry: Entry
    first: int
    first_word: int
    last: int
    last_word: int


@dataclass(slots=True, eq=False)
class _Node:
    """A place in the tree of all rules."""

    following: dict[str, "_Node"] = field(default_factory=dict)
    entry: Entry | None = None


class IdiomFinder:
    def __init__(self, entries: Iterable[Entry]) -> None:
        self._root = _Node()
        self._symbols: set[str] = set()
        for entry in entries:
            nodes = [self._root]
            for element in entry.rule.split():
                options = [_symbol(option) for option in element.split("/")]
                self._symbols.update(options)
                nodes = [node.following.setdefault(option, _Node()) for node in nodes for option in options]
            for node in nodes:
                node.entry = node.entry or entry
        # Readings that the rules cannot tell apart are of one kind, and there are only a few thousand kinds.
        self._kind = PerReading(self._kind_of)
        self._numbers: dict[_Words, int] = {}
        self._kinds: list[tuple[_Words, list[tuple[int, list[_Node]]]]] = []
        # For each kind, a bit for every element that its first word matches, and for every one that could follow it.
        self._opens, self._expects = Growing(np.int64), Growing(np.int64)

    def find(self, table: ReadingTable, numbers: Indexes, sentence_ends: Sequence[int]) -> list[IdiomMatch]:
        """The longest matches from the left. `sentence_ends` has, for each token, the index past its sentence."""
        values = self._kind.of(table, numbers)
        kinds = values.tolist()
        found: list[IdiomMatch] = []
        for at in np.flatnonzero(self._expects.array[values[:-1]] & self._opens.array[values[1:]]).tolist():
            for word, nodes in self._kinds[kinds[at]][1]:
                if not found or (at, word) > (found[-1].last, found[-1].last_word):
                    found += self._longest(kinds, at, word, nodes, sentence_ends[at])
        return found

    def _kind_of(self, reading: Reading, _: str) -> int:
        split, symbols = reading.split, self._symbols
        form, lemma = fold(split.host), f"[{fold(unvowelled(reading.entry.lemma))}]"
        words: _Words = ((form if form in symbols else "", lemma if lemma in symbols else ""),)
        if split.before:
            words = (*[(fold(c.form) if c.kind == "word" else c.form + TATWEEL,) for c in split.before], *words)
        words += ((_PRONOUN,),) * len(split.after)
        number = self._numbers.setdefault(words, len(self._kinds))
        if number == len(self._kinds):
            begun = [
                (start, nodes)
                for start in range(len(split.before) + 1)
                if (nodes := reduce(_advance, words[start:], [self._root]))
            ]
            self._kinds.append((words, begun))
            self._opens.extend(_bits(words[0]))
            self._expects.extend(_bits(symbol for _, nodes in begun for node in nodes for symbol in node.following))
        return number

    def _longest(self, kinds: list[int], first: int, first_word: int, nodes: list[_Node], end: int) -> list[IdiomMatch]:
        best: list[IdiomMatch] = []
        for at in range(first + 1, end):
            for word, options in enumerate(self._kinds[kinds[at]][0]):
                nodes = _advance(nodes, options)
                if not nodes:
                    return best
                best = [IdiomMatch(node.entry, first, first_word, at, word) for node in nodes if node.entry][:1] or best
        return best


def _bits(symbols: Iterable[str]) -> Indexes:
    return np.array([sum({1 << code(symbol) % 63 for symbol in symbols if symbol})])


def _advance(nodes: list[_Node], options: tuple[str, ...]) -> list[_Node]:
    return [node.following[option] for node in nodes for option in options if option in node.following]


def _symbol(option: str) -> str:
    if option.startswith("["):
        return f"[{key(option[1:-1])}]"
    return option if TATWEEL in (option[0], option[-1]) else key(option)
