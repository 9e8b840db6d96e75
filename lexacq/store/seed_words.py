"""The plurals and spellings that the news has added to the seed's words. Like those of names, they stay evidence."""

from collections.abc import Iterable

import sqlalchemy as sa

from lexacq.arabic.entries import NOMINAL, Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.snapshot import Snapshot
from lexacq.learner.observations import WORD
from lexacq.store import tables as t
from lexacq.store.entries import read_entries

_ENTRY, _EVIDENCE = t.EntryRow.__table__, t.Evidence.__table__


def grown_seed_words(
    connection: sa.Connection, grammar: Grammar, base: Snapshot, conditions: Iterable[sa.ColumnElement[bool]] = ()
) -> dict[int, Entry]:
    """Those that meet the conditions and have gained stems, each with these alone."""
    query = sa.select(_EVIDENCE.c.entry_id, _EVIDENCE.c.form, _EVIDENCE.c.documents).select_from(_EVIDENCE.join(_ENTRY))
    query = query.where(_ENTRY.c.status == "seed", _ENTRY.c.pos.in_(NOMINAL), _EVIDENCE.c.kind == WORD, *conditions)
    filed: dict[int, dict[str, int]] = {}
    for number, form, documents in connection.execute(query):
        filed.setdefault(number, {})[form] = documents
    if not filed:
        return {}
    # Here, since small commands would wait for these imports.
    from lexacq.arabic.morphology.token_analyser import TokenAnalyser
    from lexacq.learner.words.analyses import FormAnalyser
    from lexacq.learner.words.seed_stems import FEWEST_DOCUMENTS, with_added_stems

    analyser = FormAnalyser(TokenAnalyser(grammar, base))
    attested = [number for number, forms in filed.items() if sum(forms.values()) >= FEWEST_DOCUMENTS]
    grown = (with_added_stems(seed, filed[seed.id], analyser) for seed in read_entries(connection, ids=attested))
    return {entry.id: entry for entry in grown if entry}
