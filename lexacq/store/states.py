"""All of an entry that a person can change, as the history records it."""

import json
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import sqlalchemy as sa

from lexacq.arabic.entries import Entry, Stem
from lexacq.learner.reconciling import is_learners
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.attribute_links import link_attributes, unlink_attributes
from lexacq.store.database import now, stamp
from lexacq.store.entries import (
    insert_numbered,
    read_entries,
    replace_entries,
)
from lexacq.store.removals import forget_removals, remove_entries

_PLAIN = (
    *("id", "lemma", "pos", "name_class", "status", "source", "gloss", "gender", "root", "pattern", "inflection"),
    *("governs", "rule", "commonness", "base_id", "derivation", "vowels_derived"),
)


@dataclass(frozen=True, slots=True, eq=False)
class State:
    entry: Entry
    revision: int = 0  # 0 for an entry that is not stored yet
    edited: bool = False
    merged_into: int | None = None

    @property
    def label(self) -> str:
        return f"{self.entry.lemma} (#{self.entry.id})"

    @property
    def is_learners(self) -> bool:
        return is_learners(self.entry.source, self.entry.status, self.edited)

    def content(self) -> dict[str, Any]:
        e = self.entry
        rest = {"stems": [list(stem) for stem in e.stems], "attributes": dict(e.attributes)}
        return (
            {name: getattr(e, name) for name in _PLAIN}
            | rest
            | {"edited": self.edited, "merged_into": self.merged_into}
        )

    def to_json(self, **more: Any) -> str:
        return json.dumps(self.content() | {"revision": self.revision} | more, ensure_ascii=False)

    @classmethod
    def from_json(cls, text: str) -> Self:
        found = json.loads(text)
        stems, attributes = tuple(Stem(*parts) for parts in found["stems"]), tuple(found["attributes"].items())
        plain = {name: found[name] for name in _PLAIN if name in found}  # an older release recorded fewer
        entry = Entry(**plain, stems=stems, attributes=attributes)
        return cls(entry, found["revision"], found["edited"], found["merged_into"])

    def with_entry(self, **changes: Any) -> Self:
        return replace(self, entry=replace(self.entry, **changes))


def read_states(connection: sa.Connection, ids: Collection[int]) -> dict[int, State]:
    rows = {row[0]: row for row in bulk.select(connection, t.EntryRow, "id revision edited merged_into_id", "id", ids)}
    return {
        entry.id: State(entry, rows[entry.id][1], bool(rows[entry.id][2]), rows[entry.id][3])
        for entry in read_entries(connection, ids=rows)
    }


def write_states(connection: sa.Connection, changes: Sequence[tuple[State | None, State | None]]) -> None:
    """Each change is a state before and after; None is an entry that does not exist."""
    revised = [(old, new) for old, new in changes if old and new]
    rewritten = [new for old, new in revised if old.with_entry(status=new.entry.status).content() != new.content()]
    gone = [old.entry.id for old, new in changes if old and not new]
    loose = unlink_attributes(connection, gone)
    remove_entries(connection, gone)
    # One entry may take the lemma that another gives up, and the constraint is checked row by row.
    bulk.update(connection, t.EntryRow, "lemma", ((f"#{state.entry.id}", state.entry.id) for state in rewritten))
    if rewritten:
        replace_entries(connection, [state.entry for state in rewritten])
    added = [new for old, new in changes if new and not old]
    if added:
        insert_numbered(connection, [state.entry for state in added])
        forget_removals(connection, [state.entry.id for state in added])
    # Without its checksum, the learner rewrites an entry that an undo has given back to it.
    moment = stamp(now())
    rows = [(s.entry.status, s.revision, s.edited, s.merged_into, 0, moment, s.entry.id) for _, s in changes if s]
    bulk.update(connection, t.EntryRow, "status revision edited merged_into_id checksum changed_at", rows)
    loose |= unlink_attributes(
        connection, [n.entry.id for old, n in revised if _stops_being_its_name(old.entry, n.entry)]
    )
    names = {new.entry.id for _, new in changes if new and new.entry.name_class}
    link_attributes(connection, loose | names, names)


def _stops_being_its_name(old: Entry, new: Entry) -> bool:
    return bool(old.name_class) and (
        new.status == "rejected" or (old.name_class, old.stems) != (new.name_class, new.stems)
    )
