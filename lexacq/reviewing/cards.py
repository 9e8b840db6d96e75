"""All that a reviewer needs to judge one entry."""

import json
from dataclasses import asdict, dataclass, field
from datetime import date
from typing import TYPE_CHECKING, Any

from lexacq.errors import LexacqError
from lexacq.exchange.views import describe
from lexacq.learner.observations import NAME, TERM, WORD
from lexacq.reviewing import fields
from lexacq.reviewing.duplicates import Duplicate, likely_duplicates
from lexacq.store import browsing, entry_queries, history
from lexacq.store.database import Connection
from lexacq.store.derivations import derivations
from lexacq.store.examples import Citation, citations
from lexacq.store.states import read_states

if TYPE_CHECKING:
    from lexacq.collocating.sketches import Collocation
    from lexacq.reviewing.corpus import Outlet
    from lexacq.reviewing.paradigms import Table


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
    duplicates: list[Duplicate]
    examples: list[Citation]
    history: list[str]
    base_id: int | None  # the entry that it is derived from
    base: str  # and that entry's lemma
    derivation: str  # such as "active participle"
    vowels_derived: bool  # no source or person gave the lemma its vowels
    # What its articles show. A `CardReader` fills these in, and chooses better examples.
    trend: list[tuple[date, int]] = field(default_factory=list)  # uses from each day until the next listed
    outlets: "list[Outlet]" = field(default_factory=list)
    is_whole: bool = True  # False if the trend and the outlets leave older runs out
    per_million: float | None = None  # uses in a million words of all the news
    first_attestation: Citation | None = None
    paradigm: "list[Table]" = field(default_factory=list)
    collocations: "list[Collocation]" = field(default_factory=list)
    language: str = "en"  # of its headings in a notebook

    def __repr__(self) -> str:
        return f"<Entry #{self.id} {self.lemma} {self.name_class or self.pos} {self.status}>"

    def _repr_html_(self) -> str:
        from lexacq.reviewing.card_reader import by_relation
        from lexacq.templates import render

        groups = by_relation(self.collocations)
        return render("card.html", self.language, card=self, groups=groups, styled=True, web=False)

    def as_json(self) -> dict[str, Any]:
        first = self.first_attestation
        return asdict(self) | {
            "examples": [example._asdict() for example in self.examples],
            "outlets": [outlet._asdict() for outlet in self.outlets],
            "first_attestation": first and first._asdict(),
        }


def read_card(connection: Connection, number: int) -> Card:
    """What the lexicon's tables say, without reading an article."""
    state = read_states(connection, [number]).get(number)
    if state is None:
        raise LexacqError(f"there is no entry #{number}")
    e = state.entry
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
        browsing.spellings_of(connection, number, (WORD, NAME, TERM)),
        likely_duplicates(connection, e),
        citations(connection, [number]).get(number, []),
        _history(connection, number),
        **derivations(connection, [number])[number]._asdict(),
    )


def _history(connection: Connection, number: int) -> list[str]:
    lines = []
    for row in history.of_entries(connection, [number]):
        if row.stands:
            told = (describe(json.loads(row.before or "{}"), json.loads(row.after)), row.comment and f"“{row.comment}”")
            lines.append(f"{row.made_at:%Y-%m-%d} {row.reviewer}: {' '.join(filter(None, told))}")
    return lines
