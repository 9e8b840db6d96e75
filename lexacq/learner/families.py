"""Which evidence is weighed together.

Spellings that share a link are one family. Left at that, guesses would chain ever more of a growing lexicon into one,
which every run would decide again. So a family that is too large is cut at its least attested spellings: they join
nothing together, and each only follows its best-attested neighbour.

A spelling's family depends on nothing but the evidence near it. So it is the same in whatever order that came.
"""

from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache
from hashlib import blake2b
from typing import NamedTuple

from lexacq.learner.evidence import Evidence, Source
from lexacq.learner.observations import ATTRIBUTE, KINDS, NAME, TERM, WORD, name_of
from lexacq.learner.words.deciding import may_be_word
from lexacq.learner.words.forms import Form

#: The most spellings that links may join, followers aside. One verb can have forty, and one surname a hundred bearers.
LARGEST = {WORD: 40, NAME: 100, TERM: 100}


class Node(NamedTuple):
    """What a spelling's family depends on."""

    kind: str
    form: str
    links: Sequence[int]  # see `link_codes`
    strength: int


class Graph(NamedTuple):
    """All spellings by their numbers, and for each link the strength of each spelling that has it."""

    nodes: Mapping[int, Node]
    members: Mapping[int, Mapping[int, int]]


@lru_cache(maxsize=1 << 16)
def link_codes(kind: str, links: str) -> list[int]:
    """Hashes of six bytes. Of a hundred million links a few dozen pairs share one, and are only weighed together.

    Those of different kinds never do.
    """
    digests = (blake2b(key, digest_size=6).digest() for key in links.encode("utf-8", "surrogatepass").split(b"|"))
    return [int.from_bytes(digest, signed=True) // len(KINDS) * len(KINDS) + KINDS.index(kind) for digest in digests]


def node_of(evidence: Evidence, sources: Mapping[int, Source]) -> Node:
    return Node(evidence.kind, evidence.form, link_codes(evidence.kind, evidence.links), _strength(evidence, sources))


def _strength(evidence: Evidence, sources: Mapping[int, Source]) -> int:
    """It grows by one as the documents double. A spelling that suggests no new word has none, and always follows."""
    if evidence.kind == WORD and not may_be_word(Form.of(evidence, sources)):
        return 0
    return evidence.documents.bit_length()


class Grouping:
    """Finds the families of a graph that does not change meanwhile. Each is known by the number of a member."""

    def __init__(self, graph: Graph) -> None:
        self._nodes, self._members = graph
        #: Of every spelling that was asked about, or met on the way.
        self.families: dict[int, int] = {}
        self._too_large: set[tuple[int, int]] = set()  # by number and least strength

    def family(self, number: int) -> int:
        if number not in self.families:
            node = self._nodes[number]
            cores = (self._core(number, least, LARGEST[node.kind]) for least in range(1, node.strength + 1))
            if core := next(filter(None, cores), None):
                self.families |= dict.fromkeys(core, min(core))
            else:
                leader = self._leader(number, node)
                self.families[number] = number if leader == number else self.family(leader)
        return self.families[number]

    def _core(self, start: int, least: int, largest: int) -> list[int]:
        """All that links join to it through spellings of at least this strength; none if they are too many."""
        if (start, least) in self._too_large:
            return []
        core, seen, followed = [start], {start}, set()
        for number in core:
            for link in self._nodes[number].links:
                if link not in followed:
                    followed.add(link)
                    new = [n for n, own in self._members[link].items() if own >= least and n not in seen]
                    seen.update(new)
                    core += new
            if len(core) > largest or (number, least) in self._too_large:
                self._too_large.update((member, least) for member in core)
                return []
        return core

    def _leader(self, number: int, node: Node) -> int:
        """The strongest of it and its neighbours. Of equals, the one with the shortest spelling."""
        neighbours = {other: own for link in node.links for other, own in self._members[link].items()}
        most = max(neighbours.values(), default=0)
        forms = {other: self._nodes[other].form for other, own in neighbours.items() if own == most > 0}
        return min(forms, key=lambda other: (len(forms[other]), forms[other]), default=number)


def families(evidence: Collection[Evidence], sources: Mapping[int, Source]) -> list[list[Evidence]]:
    """Of evidence that is all in memory."""
    spellings = [own for own in evidence if own.kind != ATTRIBUTE]
    nodes = {number: node_of(own, sources) for number, own in enumerate(spellings)}
    members: dict[int, dict[int, int]] = {}
    for number, node in nodes.items():
        for link in node.links:
            members.setdefault(link, {})[number] = node.strength
    grouping, groups = Grouping(Graph(nodes, members)), dict[int, list[Evidence]]()
    for number, own in enumerate(spellings):
        groups.setdefault(grouping.family(number), []).append(own)
    by_name = {own.form: group for group in groups.values() for own in group if own.kind == NAME}
    for attribute in (own for own in evidence if own.kind == ATTRIBUTE):
        by_name[name_of(attribute.form)].append(attribute)
    return list(groups.values())
