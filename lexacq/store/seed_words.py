"""The plurals and spellings that the news has added to the seed's words. Like those of names, they stay evidence."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import replace

import sqlalchemy as sa

from lexacq.arabic.entries import NOMINAL, Entry
from lexacq.learner.added_stems import added_stems
from lexacq.learner.commonness import HIGHEST
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.entries import read_entries

_ENTRY, _EVIDENCE = t.EntryRow.__table__, t.Evidence.__table__


def grown_seed_words(connection: sa.Connection, conditions: Iterable[sa.ColumnElement[bool]] = ()) -> dict[int, Entry]:
    """Those that meet the conditions and have gained stems, each as a learned entry with these alone."""
    query = sa.select(_EVIDENCE.c.entry_id, _EVIDENCE.c.adds, _EVIDENCE.c.documents).select_from(_EVIDENCE.join(_ENTRY))
    query = query.where(_ENTRY.c.status == "seed", _ENTRY.c.pos.in_(NOMINAL), _EVIDENCE.c.adds != "", *conditions)
    notes: dict[int, Counter[str]] = {}
    for number, note, documents in connection.execute(query):
        notes.setdefault(number, Counter())[note] += documents
    return {
        seed.id: replace(seed, stems=stems, status="learned", commonness=min(seed.commonness, HIGHEST))
        for seed in read_entries(connection, ids=notes)
        if (stems := added_stems(seed, notes[seed.id]))
    }


def read_grown_entries(connection: sa.Connection, ids: Collection[int]) -> list[Entry]:
    """To be shown or exported, never written back: a seed word has its added stems after its own."""
    grown = grown_seed_words(connection, [bulk.among(_ENTRY.c.id, ids)])
    entries = read_entries(connection, ids=ids)
    return [replace(e, stems=(*e.stems, *grown[e.id].stems)) if e.id in grown else e for e in entries]
