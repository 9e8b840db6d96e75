"""The sentences that show each entry best."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import sqlalchemy as sa

from lexacq.learner.evidence import Posting
from lexacq.sources.addresses import without_password
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.texts import Plain
from lexacq.store.undated import KNOWN_TIME

_EXAMPLE, _DOCUMENT = t.Example.__table__, t.Document.__table__


class Citation(NamedTuple):
    """A sentence, and where the word is in it."""

    text: str
    start: int
    end: int
    outlet: str
    day: str  # "" if its document is undated
    url: str  # with any password starred out
    title: str = ""  # of its document
    document: int = 0
    defines: bool = False  # it says what the word means

    @property
    def source(self) -> str:
        return ", ".join(filter(None, (self.outlet, self.day, self.url)))

    @property
    def word(self) -> str:
        return self.text[self.start : self.end]

    def before(self, most: int) -> str:
        """The sentence up to the word, cut to the whole words of `most` characters: some are paragraphs."""
        text = self.text[: self.start]
        return text if len(text) <= most else "… " + text[-most:].partition(" ")[2]

    def after(self, most: int) -> str:
        text = self.text[self.end :]
        return text if len(text) <= most else text[:most].rpartition(" ")[0] + " …"


def sentence(table: sa.Table) -> sa.ColumnElement[str]:
    """The text that a row's offsets mark in its document."""
    length = table.c.sentence_end - table.c.sentence_start
    return sa.func.substr(Plain(_DOCUMENT.c.text), table.c.sentence_start + 1, length, type_=sa.String)


def citations(connection: sa.Connection, ids: Iterable[int]) -> dict[int, list[Citation]]:
    """The examples of each entry that has any, the best first."""
    places = (_EXAMPLE.c[name] - _EXAMPLE.c.sentence_start for name in ("word_start", "word_end"))
    query = (
        sa.select(_EXAMPLE.c.entry_id, sentence(_EXAMPLE), *places)
        .add_columns(_DOCUMENT.c.source, KNOWN_TIME, _DOCUMENT.c.url)
        .select_from(_EXAMPLE.join(_DOCUMENT))
        .where(bulk.among(_EXAMPLE.c.entry_id, ids))
        .order_by(_EXAMPLE.c.entry_id, _EXAMPLE.c.place)
    )
    found: dict[int, list[Citation]] = {}
    for number, text, start, end, outlet, published, url in connection.execute(query):
        day = published.date().isoformat() if published else ""
        found.setdefault(number, []).append(Citation(text, start, end, outlet, day, without_password(url)))
    return found


def set_examples(connection: sa.Connection, examples: Mapping[int, Sequence[Posting]]) -> None:
    """Takes each entry's, the best first."""
    bulk.delete(connection, t.Example, "entry_id", examples)
    rows = (
        (entry, place, p.document, p.sentence_start, p.sentence_end, p.start, p.end)
        for entry, postings in examples.items()
        for place, p in enumerate(postings)
    )
    columns = "entry_id place document_id sentence_start sentence_end word_start word_end"
    bulk.insert(connection, t.Example, columns, rows)
