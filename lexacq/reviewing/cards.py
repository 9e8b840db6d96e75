"""All that a reviewer needs to judge one entry."""

import json
from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from lexacq.errors import LexacqError
from lexacq.exchange.views import describe
from lexacq.learner.evidence import Evidence
from lexacq.learner.observations import ATTRIBUTE
from lexacq.reviewing import fields
from lexacq.reviewing.duplicates import Duplicate, likely_duplicates
from lexacq.store import entry_evidence, entry_queries, history, usage
from lexacq.store.database import Connection
from lexacq.store.derivations import derivations
from lexacq.store.documents import last_stored_day
from lexacq.store.examples import Citation, citations
from lexacq.store.states import read_states

#: A trend has a bar for each day, or for as many days as keep it to this many bars.
MOST_BARS = 30
#: It spans at least this many days, so that a newcomer looks like one.
FEWEST_DAYS = 7


@dataclass(frozen=True, slots=True, repr=False)
class Card:
    """An entry as it was when it was read. Given to an action, it stops that from overwriting a later change."""

    id: int
    revision: int
    lemma: str
    pos: str
    name_class: str
    status: str
    source: str
    fields: dict[str, str]  # all that can be corrected, as text
    reason: str
    counts: dict[str, Any]
    merged_into: int | None
    forms: list[tuple[str, int]]  # as seen in the news, the commonest first
    trend: list[tuple[date, int]]  # uses from each day until the next listed
    duplicates: list[Duplicate]
    examples: list[Citation]
    history: list[str]
    base_id: int | None  # the entry that it is derived from
    base: str  # and that entry's lemma
    derivation: str  # such as "active participle"
    vowels_derived: bool  # no source or person gave the lemma its vowels

    def __repr__(self) -> str:
        return f"<Entry #{self.id} {self.lemma} {self.name_class or self.pos} {self.status}>"

    def _repr_html_(self) -> str:
        from lexacq.templates import render

        return render("card.html", card=self, styled=True)


def read_card(connection: Connection, number: int) -> Card:
    state = read_states(connection, [number]).get(number)
    if state is None:
        raise LexacqError(f"there is no entry #{number}")
    e, forms = state.entry, entry_evidence.filed_under(connection, number)
    days = (
        uses_by_day(connection, forms) if e.name_class or e.source == "news" else usage.uses_by_day(connection, number)
    )
    return Card(
        number,
        state.revision,
        e.lemma,
        e.pos,
        e.name_class,
        e.status,
        e.source,
        fields.values(e),
        entry_queries.reason_for(connection, number),
        entry_queries.counts_of(connection, [number])[number]._asdict(),
        state.merged_into,
        [(form.form, form.uses) for form in forms if form.kind != ATTRIBUTE],
        _bars(connection, days),
        likely_duplicates(connection, e),
        citations(connection, [number]).get(number, []),
        _history(connection, number),
        **derivations(connection, [number])[number]._asdict(),
    )


def uses_by_day(connection: Connection, forms: list[Evidence]) -> Counter[date]:
    sources = entry_evidence.sources_of(connection, forms)
    days: Counter[date] = Counter()
    for posting in (posting for form in forms for posting in form.postings):
        if day := sources[posting.document].day:
            days[date.fromisoformat(day)] += posting.uses
    return days


def _bars(connection: Connection, days: Counter[date]) -> list[tuple[date, int]]:
    """It goes on to the newest article's day, or a month past the last use, so that a word which faded looks it."""
    if not days:
        return []
    last = max(days) + timedelta(min(max((last_stored_day(connection) - max(days)).days, 0), MOST_BARS))
    span = min(max((last - min(days)).days + 1, FEWEST_DAYS), last.toordinal())
    step, first = -(-span // MOST_BARS), last - timedelta(span - 1)
    bars = [0] * -(-span // step)
    for day, uses in days.items():
        bars[(day - first).days // step] += uses
    return [(first + timedelta(at * step), uses) for at, uses in enumerate(bars)]


def _history(connection: Connection, number: int) -> list[str]:
    lines = []
    for row in history.of_entries(connection, [number]):
        if row.stands:
            told = (describe(json.loads(row.before or "{}"), json.loads(row.after)), row.comment and f"“{row.comment}”")
            lines.append(f"{row.made_at:%Y-%m-%d} {row.reviewer}: {' '.join(filter(None, told))}")
    return lines
