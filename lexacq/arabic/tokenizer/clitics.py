"""Finds every way to cut clitics off a spelling, and restores the host's own spelling.

This needs no lexicon: it is Attia's guesser. The analyser then drops the cuts whose host does not accept its clitics.
"""

from collections.abc import Callable
from functools import cache, partial
from itertools import product
from typing import Any, NamedTuple

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.grammar.clitics import CLASSES, Clitic

#: What a split listed in undesired.tsv costs: more than any word's frequency can make up for.
UNDESIRED_COST = 8.0


class Split(NamedTuple):
    """وبكرته "and with his ball" is و and ب before the host كرة, and ه after it."""

    before: tuple[Clitic, ...]
    host: str
    after: tuple[Clitic, ...] = ()
    classes: int = 0
    cost: float = 0.0
    undesired: bool = False

    @property
    def words(self) -> tuple[str, ...]:
        return (*(clitic.form for clitic in self.before), self.host, *(clitic.form for clitic in self.after))


class Chain(NamedTuple):
    clitics: tuple[Clitic, ...]
    classes: int
    cost: float


class _Cut(NamedTuple):
    head: Chain
    tail: Chain
    head_letters: int
    tail_letters: int
    classes: int
    cost: float
    is_plain: bool  # whether the host is always spelt as it stands


_NO_CLITICS = Chain((), 0, 0.0)
#: Makes a split from a tuple of all its fields, at a third of the constructor's cost.
new_split: Callable[[tuple[Any, ...]], Split] = partial(tuple.__new__, Split)


class Splitter:
    def __init__(self, grammar: Grammar) -> None:
        self._proclitics, self._enclitics = proclitic_chains(grammar), enclitic_chains(grammar)
        self._enclitic_tails = {chain[at:] for chain in self._enclitics for at in range(len(chain))}
        self._start_rewrites = grammar.start_rewrites
        self._end_rewrites: dict[str, list[tuple[str, str]]] = {}
        for written, restored in grammar.end_rewrites:
            self._end_rewrites.setdefault(written[-1], []).append((written, restored))
        self._undesired = grammar.undesired
        self._accepted = {ending.takes for ending in grammar.endings}
        self._cuts = cache(self._cuts_of)

    def splits(self, spelling: str) -> list[Split]:
        """All of them, the uncut spelling first."""
        size = len(spelling)
        start, end = 1, size - 1
        while start < size and spelling[:start] in self._proclitics:
            start += 1
        while end > 0 and spelling[end:] in self._enclitic_tails:
            end -= 1
        found = [new_split(((), spelling, (), 0, 0.0, False))] if spelling else []
        for head, tail, first, cut, classes, cost, is_plain in self._cuts(spelling[: start - 1], spelling[end + 1 :]):
            if first + cut < size:
                written = spelling[first : size - cut]
                for host in (written,) if is_plain else self._hosts(written, head, tail):
                    undesired = first > 0 and (head.clitics[-1].form, host) in self._undesired
                    own = cost + UNDESIRED_COST if undesired else cost
                    found.append(new_split((head.clitics, host, tail.clitics, classes, own, undesired)))
        return found

    def _cuts_of(self, start: str, end: str) -> list[_Cut]:
        """For the letters at the two ends of a spelling that could belong to clitics."""
        heads = [
            (0, _NO_CLITICS),
            *((n, chain) for n in range(1, len(start) + 1) for chain in self._proclitics[start[:n]]),
        ]
        tails = [
            (0, _NO_CLITICS),
            *((n, chain) for n in range(1, len(end) + 1) for chain in self._enclitics.get(end[-n:], ())),
        ]
        return [
            _Cut(head, tail, first, cut, classes, head.cost + tail.cost, not tail.classes and not _ends_in_li(head))
            for (first, head), (cut, tail) in product(heads, tails)
            if (classes := head.classes | tail.classes) and self._is_accepted(classes)
        ]

    def _is_accepted(self, classes: int) -> bool:
        """Whether any host at all accepts these clitics together."""
        return any(not classes & ~accepted for accepted in self._accepted)

    def _hosts(self, written: str, head: Chain, tail: Chain) -> list[str]:
        hosts = [written]
        if tail.classes:
            if written[-1] in "ةى":  # neither letter stays before a pronoun
                return []
            for ending, restored in self._end_rewrites.get(written[-1], ()):
                if written.endswith(ending) and len(written) > len(ending):
                    hosts.append(written[: -len(ending)] + restored)
        elif _ends_in_li(head):
            hosts += [new + written[len(old) :] for old, new in self._start_rewrites if written.startswith(old)]
        return hosts


def _ends_in_li(head: Chain) -> bool:
    return bool(head.classes & CLASSES["preposition"]) and head.clitics[-1].form == "ل"


def proclitic_chains(grammar: Grammar) -> dict[str, list[Chain]]:
    """Every sequence of clitics that may stand before a host, by its spelling."""
    return _chains([tuple(filter(None, chain)) for chain in product(*_slots(grammar, 1, 2, 3))])


def enclitic_chains(grammar: Grammar) -> dict[str, list[Chain]]:
    return _chains([tuple(filter(None, chain)) for chain in product(*_slots(grammar, 4, 5)) if _can_follow(*chain)])


def _slots(grammar: Grammar, *slots: int) -> list[list[Clitic | None]]:
    return [[None, *(clitic for clitic in grammar.clitics if clitic.slot == slot)] for slot in slots]


def _can_follow(first: Clitic | None, second: Clitic | None) -> bool:
    return second is None or (first is not None and first.kind != "my" and "Person=3" not in first.features)


def _chains(sequences: list[tuple[Clitic, ...]]) -> dict[str, list[Chain]]:
    chains: dict[str, list[Chain]] = {}
    for clitics in filter(None, sequences):
        chain = Chain(clitics, sum({CLASSES[c.kind] for c in clitics}), sum(c.cost for c in clitics))
        chains.setdefault("".join(clitic.form for clitic in clitics), []).append(chain)
    return chains
