"""Finds multiword expressions, after clitics are split: ولوزير خارجيتها holds وزير الخارجية "foreign minister"."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, reduce
from itertools import repeat
from typing import NamedTuple

import numpy as np

from lexacq.arabic.entries import Entry
from lexacq.arabic.grammar.clitics import Clitic
from lexacq.arabic.script.letters import ARTICLE, TATWEEL, fold, folded, key, unvowelled
from lexacq.nn.arrays import Growing, Indexes, code, picked
from lexacq.tagging.reading_table import ReadingTable, Remembered

_PRONOUN = TATWEEL + "ه"
#: The elements of rules that a word matches, and those for each word of a token.
_Word = tuple[str, ...]
_Words = tuple[_Word, ...]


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


class _Kind(NamedTuple):
    words: _Words
    uncut: tuple[str, ...]  # the elements that the token matches as one word: بطاقة "card" cut as ب + طاقة
    begun: list[tuple[int, list[_Node]]]  # where rules stand after the token, by the word at which they began


class IdiomFinder:
    def __init__(self, entries: Iterable[Entry]) -> None:
        self._root = _Node()
        self._symbols: set[str] = set()
        #: The elements that a spelling matches whatever its reading: الشمسية is [شمسي] "solar" even if read "parasol".
        self._spelt: dict[str, tuple[str, ...]] = {}
        verbs: set[str] = set()  # they match by lemma alone, or إعادة "repetition" would pass for أعاد "repeated"
        for entry in entries:
            nodes = [self._root]
            if entry.pos == "VERB":
                verbs.update(_symbol(option) for option in entry.rule.split()[0].split("/") if option[0] == "[")
            for element in entry.rule.split():
                options = [_symbol(option) for option in element.split("/")]
                self._symbols.update(options)
                nodes = [node.following.setdefault(option, _Node()) for node in nodes for option in options]
            for node in nodes:
                if not node.entry or entry.status != "learned":  # a user's entries come last, and win
                    node.entry = entry
        for symbol in sorted(self._symbols - verbs):
            word = symbol.strip("[]")
            for form in (word,) if word == symbol else (word, ARTICLE + word, f"{word}ه", f"{ARTICLE}{word}ه"):
                self._spelt[form] = (*self._spelt.get(form, ()), symbol)
        # Readings that the rules cannot tell apart are of one kind, and there are only a few thousand kinds.
        self._kind = Remembered()
        self._numbers: dict[tuple[_Words, _Word], int] = {}
        self._kinds: list[_Kind] = []
        self._lemma_symbol = lru_cache(maxsize=1 << 16)(self._symbol_of)
        self._kind_number = lru_cache(maxsize=1 << 14)(self._number_of)
        # For each kind, a bit for every element that its first word matches, and for every one that could follow it.
        self._opens, self._expects = Growing(np.int64), Growing(np.int64)

    def find(self, table: ReadingTable, numbers: Indexes, sentence_ends: Sequence[int]) -> list[IdiomMatch]:
        """The longest matches from the left. `sentence_ends` has, for each token, the index past its sentence."""
        values = self._kind.values(table, numbers, lambda at: self._kinds_of(table, numbers[at]))
        kinds = values.tolist()
        found: list[IdiomMatch] = []
        for at in np.flatnonzero(self._expects.array[values[:-1]] & self._opens.array[values[1:]]).tolist():
            for word, nodes in self._kinds[kinds[at]].begun:
                if not found or (at, word) > (found[-1].last, found[-1].last_word):
                    found += self._longest(kinds, at, word, nodes, sentence_ends[at])
        return found

    def _kinds_of(self, table: ReadingTable, numbers: Indexes) -> list[int]:
        readings = picked(table.readings, numbers)
        splits = [reading.split for reading in readings]
        hosts = map(self._spelt.get, folded([split.host for split in splits]), repeat(()))
        wholes = map(self._spelt.get, folded(picked(table.tokens, numbers)), repeat(()))
        lemmas = map(self._lemma_symbol, [reading.entry.lemma for reading in readings])
        return [
            self._kind_number(split.before, host, lemma, len(split.after), whole if split.before or split.after else ())
            for split, host, lemma, whole in zip(splits, hosts, lemmas, wholes, strict=True)
        ]

    def _symbol_of(self, lemma: str) -> str:
        """Empty if no rule has it."""
        symbol = f"[{fold(unvowelled(lemma))}]"
        return symbol if symbol in self._symbols else ""

    def _number_of(self, before: tuple[Clitic, ...], host: _Word, lemma: str, pronouns: int, uncut: _Word) -> int:
        joined = [(fold(c.form) if c.kind == "word" else c.form + TATWEEL,) for c in before]
        words = (*joined, (*host, lemma) if lemma and lemma not in host else host, *((_PRONOUN,),) * pronouns)
        if (words, uncut) in self._numbers:
            return self._numbers[words, uncut]
        self._numbers[words, uncut] = len(self._kinds)
        starts = [reduce(_advance, words[start:], [self._root]) for start in range(len(before) + 1)]
        starts[0] += _advance([self._root], uncut)
        self._kinds.append(_Kind(words, uncut, [(start, nodes) for start, nodes in enumerate(starts) if nodes]))
        self._opens.extend(_bits((*words[0], *uncut)))
        self._expects.extend(_bits(symbol for nodes in starts for node in nodes for symbol in node.following))
        return len(self._kinds) - 1

    def _longest(self, kinds: list[int], first: int, first_word: int, nodes: list[_Node], end: int) -> list[IdiomMatch]:
        best: list[IdiomMatch] = []
        for at in range(first + 1, end):
            words, uncut, _ = self._kinds[kinds[at]]
            whole = _advance(nodes, uncut)
            for word, options in enumerate(words):
                nodes = _advance(nodes, options) + (whole if word == len(words) - 1 else [])
                best = [IdiomMatch(node.entry, first, first_word, at, word) for node in nodes if node.entry][:1] or best
            if not nodes:
                break
        return best


def _bits(symbols: Iterable[str]) -> Indexes:
    return np.array([sum({1 << code(symbol) % 63 for symbol in symbols if symbol})])


def _advance(nodes: list[_Node], options: tuple[str, ...]) -> list[_Node]:
    return [node.following[option] for node in nodes for option in options if option in node.following]


def _symbol(option: str) -> str:
    if option.startswith("["):
        return f"[{key(option[1:-1])}]"
    return option if TATWEEL in (option[0], option[-1]) else key(option)
