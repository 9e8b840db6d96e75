"""Evidence to and from its rows."""

import json
import struct
from collections.abc import Collection, Iterable, Iterator
from typing import Any, NamedTuple

import msgpack
import sqlalchemy as sa

from lexacq.learner.evidence import Evidence, Posting
from lexacq.learner.observations import ATTRIBUTE, name_of
from lexacq.learner.vote_codes import coded, decoded
from lexacq.nn.hashing import code
from lexacq.packing import narrowed, widened
from lexacq.store import bulk
from lexacq.store import tables as t

#: A row of evidence by its kind and spelling, which outlast its id.
Spelling = tuple[str, str]

_UNPACKED_POSTING = struct.Struct(f"<{len(Posting._fields)}I")
_MOST_PAIRS = 100_000
_POSTING_COLUMNS = "document_id uses context word_start word_end sentence_start sentence_end"


class EvidenceRow(NamedTuple):
    """Cheap to read, and to send to another process."""

    id: int
    kind: str
    form: str
    entry_id: int | None
    family: int | None
    strength: int
    frequency: int
    documents: int
    detail: str
    packed: bytes | None
    waiting: int
    adds: str
    # Where `packed` is missing, an earlier release wrote these.
    links: str
    votes: str
    postings: bytes

    def evidence(self) -> Evidence:
        own = Evidence(
            self.kind, self.form, self.links, self.detail, id=self.id, entry_id=self.entry_id, adds=self.adds
        )
        if self.packed is None:
            own.links = "" if self.kind == ATTRIBUTE else self.links
            own.votes = json.loads(self.votes)
            own.postings = list(map(Posting._make, _UNPACKED_POSTING.iter_unpack(self.postings)))
            return own
        links, variants, votes, numbers = msgpack.unpackb(self.packed, strict_map_key=False)
        own.links, own.votes, own.postings = widened(links), decoded(votes), _postings(numbers)
        own.variants = {(widened(joined), widened(detail)): count for joined, detail, count in variants}
        if self.documents > len(own.postings):
            own.left_out, own.left_out_uses = self.documents - len(own.postings), self.frequency - own.uses
        return own


COLUMNS = " ".join(EvidenceRow._fields)


def spelling_code(kind: str, form: str) -> int:
    """What rows are looked up by. An attribute has that of its name, and is found with it."""
    return code(name_of(form) if kind == ATTRIBUTE else form) >> 1


def rows_with(connection: sa.Connection, column: str, values: Collection[int]) -> Iterator[EvidenceRow]:
    return map(EvidenceRow._make, bulk.select(connection, t.Evidence, COLUMNS, column, values))


def ids_of(connection: sa.Connection, spellings: Collection[Spelling]) -> dict[Spelling, int]:
    """Of those that have a row."""
    rows = bulk.select(connection, t.Evidence, "id kind form", "code", {spelling_code(*own) for own in spellings})
    return {(kind, form): number for number, kind, form in rows if (kind, form) in spellings}


def packed(evidence: Evidence) -> bytes:
    """A MessagePack list. Equal evidence gives equal bytes."""
    numbers, previous = list[int](), 0
    for document, uses, context, start, end, sentence_start, sentence_end in sorted(evidence.postings):
        # Differences are small numbers, which take fewer bytes.
        numbers += (document - previous, uses, context, start, end - start, start - sentence_start, sentence_end - end)
        previous = document
    variants = [(narrowed(own), narrowed(detail), count) for (own, detail), count in sorted(evidence.variants.items())]
    votes = coded(dict(sorted(evidence.votes.items())))
    return bytes(msgpack.packb((narrowed(evidence.links), variants, votes, numbers)))


def packed_links(data: bytes | None) -> str:
    """Without the cost of unpacking the rest."""
    assert data
    return widened(msgpack.unpackb(data, strict_map_key=False)[0])


def _postings(numbers: list[int]) -> list[Posting]:
    postings, document = [], 0
    for step, uses, context, start, length, before, after in zip(*[iter(numbers)] * len(Posting._fields), strict=True):
        document, end = document + step, start + length
        postings.append(tuple.__new__(Posting, (document, uses, context, start, end, start - before, end + after)))
    return postings


def spare_postings(connection: sa.Connection, ids: Collection[int]) -> dict[int, list[Posting]]:
    """By evidence, those that its sample leaves out."""
    found: dict[int, list[Posting]] = {number: [] for number in ids}
    rows = bulk.select(connection, t.SparePosting, f"evidence_id {_POSTING_COLUMNS}", "evidence_id", ids)
    for number, *values in rows:
        found[number].append(_spare(*values))
    return found


def spare_postings_in(connection: sa.Connection, keys: Collection[tuple[int, int]]) -> dict[tuple[int, int], Posting]:
    """Takes ids of evidence, each with that of a document."""
    if not keys:
        return {}
    spare, (numbers, documents) = t.SparePosting.__table__, map(set, zip(*keys, strict=True))
    # The database tries every pair. Many documents are a run's, and lie together.
    is_few = len(numbers) * len(documents) <= _MOST_PAIRS
    own = (
        bulk.among(spare.c.document_id, documents)
        if is_few
        else spare.c.document_id.between(min(documents), max(documents))
    )
    query = sa.select(*(spare.c[name] for name in f"evidence_id {_POSTING_COLUMNS}".split()))
    query = query.where(bulk.among(spare.c.evidence_id, numbers), own)
    return {(row[0], row[1]): _spare(*row[1:]) for row in connection.execute(query) if (row[0], row[1]) in keys}


def _spare(document: int, uses: int, context: int, *offsets: int) -> Posting:
    return tuple.__new__(Posting, (document, uses, context & 0xFFFFFFFF, *offsets))


def add_spare_postings(connection: sa.Connection, postings: Iterable[tuple[int, Posting]]) -> None:
    """Takes each with the id of its evidence."""
    rows = ((number, *posting._replace(context=_signed(posting.context))) for number, posting in sorted(postings))
    bulk.insert(connection, t.SparePosting, f"evidence_id {_POSTING_COLUMNS}", rows)


def _signed(context: int) -> int:
    return context - (context >> 31 << 32)


def made_whole(connection: sa.Connection, forms: Iterable[Evidence]) -> list[Evidence]:
    """Copies with every posting, in place of those that have a sample."""
    listed = list(forms)
    spare = spare_postings(connection, [form.id for form in listed if form.left_out])
    return [form.with_postings(form.postings + spare[form.id]) if form.left_out else form for form in listed]


def streamed(connection: sa.Connection, query: sa.Select[Any]) -> Iterator[tuple[Evidence, tuple[Any, ...]]]:
    """The evidence that a query of its table finds, each with the query's own columns."""
    own = len(query.selected_columns)
    query = query.add_columns(*(t.Evidence.__table__.c[name].label(f"row_{name}") for name in EvidenceRow._fields))
    for row in connection.execute(query.execution_options(yield_per=2000)):
        yield EvidenceRow._make(row[own:]).evidence(), row[:own]
