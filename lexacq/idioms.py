"""Finds multiword expressions, after clitics are split: ولوزير خارجيتها holds وزير الخارجية "foreign minister"."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lexacq.entries import Entry
from lexacq.memo import PerReading
from lexacq.readings import Reading
from lexacq.script.letters import TATWEEL, fold, key

_PRONOUN = TATWEEL + "ه"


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


class _Symbols(NamedTuple):
    """A reading as the rules see it."""

    words: tuple[tuple[str, ...], ...]  # for each word, the rule elements that it matches
    begun: tuple[tuple[int, list[_Node]], ...]  # from which word the rest of the token begins a rule
    expects: frozenset[str]  # what could go on with one of them


class IdiomFinder:
    def __init__(self, entries: Iterable[Entry]) -> None:
        self._root = _Node()
        for entry in entries:
            nodes = [self._root]
            for element in entry.rule.split():
                nodes = [
                    node.following.setdefault(_symbol(option), _Node())
                    for node in nodes
                    for option in element.split("/")
                ]
            for node in nodes:
                node.entry = node.entry or entry
        self._symbols = PerReading(self._describe)

    def find(self, readings: Sequence[Reading], sentence_ends: Sequence[int]) -> list[IdiomMatch]:
        """The longest matches from the left. `sentence_ends` has, for each token, the index past its sentence."""
        symbols = self._symbols.of(readings)
        pairs = zip(symbols, symbols[1:], strict=False)
        found: list[IdiomMatch] = []
        for at in [
            at for at, (one, after) in enumerate(pairs) if one.expects and not one.expects.isdisjoint(after.words[0])
        ]:
            for word, nodes in symbols[at].begun:
                if not found or (at, word) > (found[-1].last, found[-1].last_word):
                    found += _longest(symbols, at, word, nodes, sentence_ends[at])
        return found

    def _describe(self, reading: Reading) -> _Symbols:
        split = reading.split
        words = (
            *((fold(c.form),) if c.kind == "word" else (c.form + TATWEEL,) for c in split.before),
            (fold(split.host), f"[{key(reading.entry.lemma)}]"),
            *((_PRONOUN,) for _ in split.after),
        )
        begun = []
        for start in range(len(split.before) + 1):
            nodes = [self._root]
            for options in words[start:]:
                nodes = _advance(nodes, options)
            if nodes:
                begun.append((start, nodes))
        return _Symbols(words, tuple(begun), _expected(tuple(node for _, nodes in begun for node in nodes)))


def _expected(nodes: tuple[_Node, ...]) -> frozenset[str]:
    return frozenset(symbol for node in nodes for symbol in node.following) if nodes else _NOTHING


_NOTHING: frozenset[str] = frozenset()


def _longest(
    symbols: Sequence[_Symbols], first: int, first_word: int, nodes: list[_Node], end: int
) -> list[IdiomMatch]:
    best: list[IdiomMatch] = []
    for at in range(first + 1, end):
        for word, options in enumerate(symbols[at].words):
            nodes = _advance(nodes, options)
            if not nodes:
                return best
            best = [IdiomMatch(node.entry, first, first_word, at, word) for node in nodes if node.entry][:1] or best
    return best


def _advance(nodes: list[_Node], options: tuple[str, ...]) -> list[_Node]:
    return [node.following[option] for node in nodes for option in options if option in node.following]


def _symbol(option: str) -> str:
    if option.startswith("["):
        return f"[{key(option[1:-1])}]"
    return option if TATWEEL in (option[0], option[-1]) else key(option)
