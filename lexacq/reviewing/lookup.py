"""Finds the stored entries, of any status, that a word may belong to."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from lexacq.arabic.entries import Entry
from lexacq.arabic.script.letters import name_key
from lexacq.store import entry_evidence, entry_queries
from lexacq.store.database import Connection
from lexacq.store.derivations import derivations
from lexacq.store.entries import read_entries
from lexacq.store.examples import citations


class Summary(NamedTuple):
    """Less than a card, which reads all of an entry's uses."""

    entry: Entry
    evidence: dict[str, Any]
    forms: list[str]
    examples: list[str]
    derivation: dict[str, Any]


def matching(connection: Connection, letters: str, read_as: Iterable[int]) -> list[Entry]:
    """`read_as` has the entries that the analyser found. It knows only accepted ones."""
    keys = [name_key(letters)]
    ids = [*read_as, *(found.id for found in entry_queries.with_keys(connection, keys))]
    ids += sorted(number for number, groups in entry_queries.stem_owners(connection, keys) if groups.startswith("name"))
    ids += entry_evidence.entries_holding(connection, letters)
    stored = {entry.id: entry for entry in read_entries(connection, ids=set(filter(None, ids)))}
    return [stored[number] for number in dict.fromkeys(ids) if number in stored]


def summarised(connection: Connection, entries: Sequence[Entry]) -> list[Summary]:
    ids = [entry.id for entry in entries]
    counts, examples = entry_queries.counts_of(connection, ids), citations(connection, ids)
    derived = derivations(connection, ids)
    return [
        Summary(
            entry,
            counts[number]._asdict() | {"reason": entry_queries.reason_for(connection, number)},
            entry_evidence.forms_seen(connection, number),
            [example.text for example in examples.get(number, [])],
            derived[number]._asdict(),
        )
        for number, entry in zip(ids, entries, strict=True)
    ]
