"""The spellings that the news has added to the seed's names. They stay evidence, so no run rewrites a seed entry."""

from collections.abc import Iterable

import sqlalchemy as sa

from lexacq.arabic.entries import NAME_PART
from lexacq.arabic.script.letters import entry_key
from lexacq.learner.names.forms import without_proclitic
from lexacq.learner.observations import NAME
from lexacq.store import bulk
from lexacq.store import tables as t

#: One use may be a slip.
FEWEST_USES = 2


def seed_spellings(
    connection: sa.Connection, conditions: Iterable[sa.ColumnElement[bool]] = ()
) -> dict[int, list[str]]:
    """By entry, for the entries that meet the conditions."""
    entry, evidence = t.EntryRow.__table__, t.Evidence.__table__
    query = sa.select(evidence.c.entry_id, evidence.c.form).select_from(evidence.join(entry))
    query = query.where(entry.c.status == "seed", entry.c.name_class != "", *conditions)
    query = query.where(evidence.c.kind == NAME, evidence.c.frequency >= FEWEST_USES)
    filed = sorted((number, form) for number, form in connection.execute(query))
    stems = bulk.select(connection, t.Stem, "entry_id key affix_groups", "entry_id", {number for number, _ in filed})
    listed = {(number, key) for number, key, groups in stems if groups != NAME_PART}
    found: dict[int, list[str]] = {}
    for number, form in filed:
        key = entry_key(form)
        if listed.isdisjoint(((number, key), (number, without_proclitic(key)))):
            found.setdefault(number, []).append(form)
    return found
