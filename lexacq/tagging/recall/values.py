"""The parts that readings share, as plain values that any process with the same grammar can read."""

from collections.abc import Callable
from dataclasses import astuple
from functools import lru_cache
from sys import intern
from typing import Any, NamedTuple

import msgpack

from lexacq.arabic.entries import Entry, Stem, entry_values
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.grammar.affixes import Ending
from lexacq.arabic.grammar.clitics import Clitic
from lexacq.arabic.readings import Reading
from lexacq.arabic.tokenizer.clitics import Split

_OF_A_GUESS = 5


class Cut(NamedTuple):
    """A split without its host."""

    before: tuple[Clitic, ...]
    after: tuple[Clitic, ...]
    classes: int
    cost: float
    undesired: bool


class Shape(NamedTuple):
    """What a reading has besides its split, entry and cost."""

    pos: str
    features: str
    step: str
    rule: str
    ending: Ending | None
    fault: str


class Values:
    def __init__(self, grammar: Grammar, only: Callable[[Entry], Entry]) -> None:
        """`only` is the analyser's."""
        self._only = only
        # Readings compare these by identity, so they must come back as the grammar's own.
        contracted = (clitic for item in grammar.contractions for clitic in (item.first, item.second))
        self._objects: list[Any] = [None, *grammar.endings, *grammar.clitics, *contracted]
        self._objects += [rule.word for rule in grammar.run_together]
        self._numbers = {item: number for number, item in enumerate(self._objects)}
        self._word = lru_cache(maxsize=1 << 12)(Clitic)

    def of_cut(self, split: Split) -> bytes:
        before, after = ([self._numbers.get(c) or astuple(c) for c in side] for side in (split.before, split.after))
        return packed((before, after, split.classes, split.cost, split.undesired))

    def cut(self, value: bytes) -> Cut:
        *sides, classes, cost, undesired = unpacked(value)
        before, after = (tuple(self._objects[c] if type(c) is int else self._word(*c) for c in side) for side in sides)
        return Cut(before, after, classes, cost, undesired)

    def of_shape(self, reading: Reading) -> bytes:
        """Equal only for readings that have one shape in a `ReadingTable`."""
        split, entry, pos, features, _, step, rule, ending, fault = reading
        own = (pos, features, step, rule, self._numbers[ending], fault)
        return packed((*own, entry.pos, entry.status, self.of_cut(split)))

    def shape(self, value: bytes) -> Shape:
        pos, features, step, rule, ending, fault, *_ = unpacked(value)
        return Shape(intern(pos), intern(features), intern(step), intern(rule), self._objects[ending], intern(fault))

    @staticmethod
    def of_entry(entry: Entry) -> tuple[Any, ...]:
        """For one that no snapshot has. Most are guesses, and have few fields."""
        if entry.status == "guess":
            return entry.lemma, entry.pos, entry.gender, entry.root, entry.pattern
        return entry_values(entry)

    def entry(self, value: tuple[Any, ...]) -> Entry:
        if len(value) == _OF_A_GUESS:
            lemma, pos, gender, root, pattern = value
            return Entry(lemma, intern(pos), (), intern(gender), root, pattern, status="guess")
        lemma, pos, stems, *rest = value
        entry = Entry(lemma, pos, tuple([Stem(*stem) for stem in stems]), *rest)
        return self._only(entry) if entry.source else entry  # a number or a sign is an entry of its own


def packed(value: object) -> bytes:
    data: bytes = msgpack.packb(value)
    return data


def unpacked(data: bytes) -> Any:
    return msgpack.unpackb(data, use_list=False)
