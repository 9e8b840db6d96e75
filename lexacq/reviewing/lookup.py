"""The cards of the entries that a word may belong to."""

from collections.abc import Iterable

from lexacq.arabic.entries import Entry
from lexacq.reviewing.cards import Card, read_card
from lexacq.reviewing.matches import matching
from lexacq.store.database import Connection


def stored_entries(connection: Connection, letters: str, read_as: Iterable[int]) -> list[tuple[Entry, Card]]:
    return [(entry, read_card(connection, entry.id)) for entry in matching(connection, letters, read_as)]
