"""Keeps each spelling's family up to date, by looking only at the evidence near what changed."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import NamedTuple, TypeVar

import sqlalchemy as sa

from lexacq.learner.families import Graph, Grouping, Node, link_codes
from lexacq.learner.observations import ATTRIBUTE, NAME, name_of
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.evidence_rows import EvidenceRow, packed_links, rows_with, spelling_code

_Value = TypeVar("_Value")


class Move(NamedTuple):
    """A spelling's families."""

    old: int
    new: int


def stored_node(row: EvidenceRow) -> Node:
    return Node(row.kind, row.form, link_codes(row.kind, packed_links(row.packed)), row.strength)


class _Fetching(dict[int, _Value]):
    """Has what it lacks fetched into it."""

    def __init__(self, fetch: Callable[[Iterable[int]], None]) -> None:
        self._fetch = fetch

    def __missing__(self, key: int) -> _Value:
        self._fetch([key])
        return self[key]


class _StoredGraph:
    """Reads what it is asked for. Reading much at once is faster, so what will be needed can be fetched ahead."""

    def __init__(self, connection: sa.Connection) -> None:
        self._connection = connection
        self.nodes, self.members = _Fetching[Node](self.fetch_nodes), _Fetching[dict[int, int]](self.fetch_members)
        #: As the rows have them.
        self.families: dict[int, int] = {}

    def forget(self) -> None:
        """It refers to itself, so only the collector would free it, and that is paused."""
        for held in (self.nodes, self.members, self.families):
            held.clear()

    def fetch_nodes(self, numbers: Iterable[int]) -> None:
        missing = {number for number in numbers if number not in self.nodes}
        rows = bulk.select(self._connection, t.Evidence, "id kind form family strength packed", "id", missing)
        for number, kind, form, family, strength, packed in rows:
            self.nodes[number] = Node(kind, form, link_codes(kind, packed_links(packed)), strength)
            self.families[number] = family or number

    def fetch_members(self, links: Iterable[int]) -> None:
        missing: dict[int, dict[int, int]] = {link: {} for link in links if link not in self.members}
        for link, number, strength in bulk.select(
            self._connection, t.Link, "code evidence_id strength", "code", missing
        ):
            missing[link][number] = strength
        self.members.update(missing)

    def fetch_around(self, numbers: Collection[int]) -> None:
        """These spellings and their neighbours, but for those that only follow."""
        for _ in range(2):
            self.fetch_nodes(numbers)
            links = {link for number in numbers for link in self.nodes[number].links}
            self.fetch_members(links)
            near = {number for link in links for number, strength in self.members[link].items() if strength}
            numbers = near.difference(numbers)

    def fetch_families(self, families: Collection[int]) -> list[int]:
        """Returns their members. A family's own number may be that of a row that is gone."""
        members = [row[0] for row in bulk.select(self._connection, t.Evidence, "id", "family", families)]
        self.fetch_nodes([*members, *families])
        return members + [number for number in families if self.families.get(number) == number]


def regroup(
    connection: sa.Connection, before: Mapping[int, Node], after: Mapping[int, Node], families: Mapping[int, int]
) -> tuple[dict[int, int], dict[int, Move]]:
    """Takes the spellings whose links or strength change, as they were and as they will be, and their families so far.

    A new one is only in `after`, and one that has gone only in `before`; its row must be deleted by now. Returns the
    family of each spelling in `after`, for the caller to write, and all spellings that move.
    """
    _relink(connection, before, after)
    graph = _StoredGraph(connection)
    graph.nodes.update(after)
    graph.families |= {number: families.get(number, number) for number in after}
    # A family can only change if it has a neighbour of what changed, or loses a member to one that does.
    # One that only follows is nothing to its neighbours.
    links = {link for node in (*before.values(), *after.values()) if node.strength for link in node.links}
    graph.fetch_members(links)
    waiting = {number for link in links for number in graph.members[link]} | after.keys()
    graph.fetch_nodes(waiting)
    doubted = {families[number] for number, node in before.items() if node.strength}
    doubted |= {graph.families[number] for link in links for number in graph.members[link]}
    grouping, checked, moved = Grouping(Graph(graph.nodes, graph.members)), set[int](), dict[int, int]()
    while waiting or doubted:
        waiting.update(graph.fetch_families(doubted))
        checked |= doubted
        graph.fetch_around(waiting)
        for number in waiting:
            grouping.family(number)
        graph.fetch_nodes(grouping.families)
        moved = {number: new for number, new in grouping.families.items() if new != graph.families[number]}
        waiting, doubted = set(), {graph.families[number] for number in moved} - checked
    rows = ((stored_family(number, new), number) for number, new in sorted(moved.items()) if number not in after)
    bulk.update(connection, t.Evidence, "family", rows)
    moves = {number: Move(graph.families[number], new) for number, new in moved.items()}
    graph.forget()
    return {number: grouping.families[number] for number in after}, moves


def stored_family(number: int, family: int) -> int | None:
    """Most spellings give their own number to their family, and then need no place in the index."""
    return None if family == number else family


def _relink(connection: sa.Connection, before: Mapping[int, Node], after: Mapping[int, Node]) -> None:
    old, new = (
        {(link, number): node.strength for number, node in nodes.items() for link in node.links}
        for nodes in (before, after)
    )
    bulk.delete_each(connection, t.Link, "code evidence_id", sorted(old.keys() - new.keys()))
    changed = ((new[key], *key) for key in sorted(old.keys() & new.keys()) if old[key] != new[key])
    bulk.update(connection, t.Link, "strength", changed, by="code evidence_id")
    added = ((*key, new[key]) for key in sorted(new.keys() - old.keys()))
    bulk.insert(connection, t.Link, "code evidence_id strength", added)


def read_families(connection: sa.Connection, families: Collection[int]) -> list[list[EvidenceRow]]:
    """The spellings of each that still has any, and then their attributes, in an order that no run's changes."""
    rows = [row for row in rows_with(connection, "id", families) if row.family is None and row.kind != ATTRIBUTE]
    rows += rows_with(connection, "family", families)
    found: dict[int, list[EvidenceRow]] = {}
    for row in sorted(rows, key=lambda row: row.form):
        found.setdefault(row.family or row.id, []).append(row)
    names = {row.form: found[row.family or row.id] for row in rows if row.kind == NAME}
    beside = rows_with(connection, "code", {spelling_code(NAME, name) for name in names})
    for row in sorted((row for row in beside if row.kind == ATTRIBUTE), key=lambda row: row.form):
        if family := names.get(name_of(row.form)):
            family.append(row)
    return [found[number] for number in sorted(found)]


def family_of(rows: list[EvidenceRow]) -> int:
    """Takes one of `read_families`."""
    return rows[0].family or rows[0].id


def families_filed_under(connection: sa.Connection, entries: Collection[int]) -> set[int]:
    """Those that have evidence of any of these entries."""
    return families_with(connection, "entry_id", entries)


def families_with(connection: sa.Connection, column: str, values: Collection[int]) -> set[int]:
    """Those of the rows that have one of these values."""
    rows = list(bulk.select(connection, t.Evidence, "id kind code family", column, values))
    codes = {row.code for row in rows if row.kind == ATTRIBUTE}
    rows += (row for row in bulk.select(connection, t.Evidence, "id kind family", "code", codes) if row.kind == NAME)
    return {row.family or row.id for row in rows if row.kind != ATTRIBUTE}


def highest_family(connection: sa.Connection) -> int:
    return bulk.next_id(connection, t.Evidence) - 1
