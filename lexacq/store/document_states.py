"""Documents on their way through a run: new, kept, tagged, counted; or else duplicate or replaced."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import datetime
from typing import Literal, NamedTuple, Protocol

import sqlalchemy as sa

from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.database import stamp
from lexacq.store.texts import Plain, stored

_DOCUMENT = t.Document.__table__


class Labels(NamedTuple):
    """What a source says of a text."""

    published_at: datetime
    source: str
    external_id: str
    url: str
    lang: str
    title: str
    undated: bool

    def stored(self) -> tuple[str | bool, ...]:
        return stamp(self.published_at), *self[1:]


_LABELS = " ".join(Labels._fields)


class NewDocument(NamedTuple):
    labels: Labels
    address: str
    digest: str
    text: str


class KnownDocument(NamedTuple):
    id: int
    state: str
    digest: str
    labels: Labels


class Head(NamedTuple):
    """A document without its text. Heads sort by date and digest, whatever the order in which they were read."""

    published_at: datetime
    digest: str
    id: int
    run_id: int
    address: str
    external_id: str
    source: str
    state: str
    superseded_by_id: int | None
    lang: str
    tokens: int
    unknown_tokens: int
    undated: bool


class Fate(NamedTuple):
    state: str
    superseded_by_id: int | None = None


class Tagged(Protocol):
    @property
    def document(self) -> int: ...
    @property
    def observation(self) -> bytes: ...
    @property
    def tokens(self) -> int: ...
    @property
    def unknown_tokens(self) -> int: ...


def with_digests(connection: sa.Connection, digests: Collection[str]) -> list[KnownDocument]:
    rows = bulk.select(connection, t.Document, f"id state digest {_LABELS}", "digest", digests)
    return [
        KnownDocument(number, state, digest, Labels(bulk.moment(published), *labels))
        for number, state, digest, published, *labels in rows
    ]


def insert_new(connection: sa.Connection, run: int, documents: Iterable[NewDocument], compress_text: bool) -> None:
    rows = []
    for number, new in enumerate(documents, bulk.next_id(connection, t.Document)):
        text = stored(new.text, connection.dialect) if compress_text else new.text
        rows.append((number, run, "new", 0, 0, *new.labels.stored(), new.address, new.digest, text))
    bulk.insert(connection, t.Document, f"id run_id state tokens unknown_tokens {_LABELS} address digest text", rows)


def relabel(connection: sa.Connection, labels: Mapping[int, Labels]) -> None:
    bulk.update(connection, t.Document, _LABELS, ((*own.stored(), number) for number, own in labels.items()))


def body_at(connection: sa.Connection, address: str) -> str:
    """The text, without its title, of the version that stands at an address; empty if there is none."""
    query = sa.select(_DOCUMENT.c.title, _DOCUMENT.c.text).where(_DOCUMENT.c.address == address)
    row = connection.execute(query.order_by(_DOCUMENT.c.state == "replaced", _DOCUMENT.c.id.desc()).limit(1)).first()
    return str(row.text.removeprefix(row.title + "\n")) if row else ""


def heads(
    connection: sa.Connection,
    field: Literal["id", "run_id", "state", "address", "external_id", "superseded_by_id"],
    values: Collection[int] | Collection[str],
) -> list[Head]:
    """Of the documents whose field has one of these values, sorted."""
    rows = bulk.select(connection, t.Document, " ".join(Head._fields), field, values)
    return sorted(Head(bulk.moment(published), *rest) for published, *rest in rows)


def sharing_fingerprints(connection: sa.Connection, values: Collection[int]) -> dict[int, list[int]]:
    """The documents that have each fingerprint."""
    sharing: dict[int, list[int]] = {}
    for value, document in bulk.select(connection, t.Fingerprint, "value document_id", "value", values):
        sharing.setdefault(value, []).append(document)
    return sharing


def set_fingerprints(connection: sa.Connection, fingerprints: Mapping[int, Sequence[int]]) -> None:
    """Takes each document's."""
    bulk.delete(connection, t.Fingerprint, "document_id", fingerprints)
    rows = sorted((value, document) for document, values in fingerprints.items() for value in values)
    bulk.insert(connection, t.Fingerprint, "value document_id", rows)


def set_fates(connection: sa.Connection, fates: Mapping[int, Fate]) -> None:
    bulk.update(connection, t.Document, "state superseded_by_id", ((*fate, number) for number, fate in fates.items()))


def set_state(connection: sa.Connection, documents: Iterable[int], state: str) -> None:
    bulk.update(connection, t.Document, "state", ((state, number) for number in documents))


def delete_documents(connection: sa.Connection, documents: Collection[int]) -> None:
    bulk.delete(connection, t.Document, "id", documents)


def any_waiting(connection: sa.Connection) -> bool:
    """Whether a step has anything left to do."""
    query = sa.select(_DOCUMENT.c.id).where(_DOCUMENT.c.state.in_(("new", "kept", "tagged"))).limit(1)
    return connection.execute(query).first() is not None


def lengths_to_tag(connection: sa.Connection) -> dict[int, int]:
    """The characters of each document that waits for the tagger, in the order of their ids."""
    query = sa.select(_DOCUMENT.c.id, sa.func.length(Plain(_DOCUMENT.c.text)))
    query = query.where(_DOCUMENT.c.state == "kept", _DOCUMENT.c.lang == "ar").order_by(_DOCUMENT.c.id)
    return dict(connection.execute(query).all())


def save_tagged(connection: sa.Connection, results: Sequence[Tagged]) -> None:
    bulk.insert(connection, t.Observation, "document_id data", ((r.document, r.observation) for r in results))
    rows = (("tagged", r.tokens, r.unknown_tokens, r.document) for r in results)
    bulk.update(connection, t.Document, "state tokens unknown_tokens", rows)


def ever_tagged(connection: sa.Connection, documents: Collection[int]) -> set[int]:
    """Those of them that have an observation."""
    return {row.document_id for row in bulk.select(connection, t.Observation, "document_id", "document_id", documents)}


def to_count(connection: sa.Connection) -> list[int]:
    """Those that are tagged, and those of other languages, which need not be."""
    foreign = (_DOCUMENT.c.state == "kept") & (_DOCUMENT.c.lang != "ar")
    return _ids(connection, (_DOCUMENT.c.state == "tagged") | foreign)


def last_counted(connection: sa.Connection) -> int:
    """The highest id among them; 0 if none counts."""
    return connection.scalar(sa.select(sa.func.max(_DOCUMENT.c.id)).where(_DOCUMENT.c.state == "counted")) or 0


def counted_arabic(connection: sa.Connection) -> dict[int, int]:
    """The tokens of each."""
    query = sa.select(_DOCUMENT.c.id, _DOCUMENT.c.tokens).where(
        _DOCUMENT.c.state == "counted", _DOCUMENT.c.lang == "ar"
    )
    return dict(connection.execute(query).all())


def to_discount(connection: sa.Connection) -> list[int]:
    """Those that still count although a correction has superseded them."""
    # Asked for the state too, SQLite would walk its index, and so every document that counts.
    correction = _DOCUMENT.alias()
    waiting = sa.select(correction.c.id).where(correction.c.state.in_(("kept", "tagged", "replaced")))
    query = sa.select(_DOCUMENT.c.id, _DOCUMENT.c.state).where(_DOCUMENT.c.superseded_by_id.in_(waiting))
    return [number for number, state in connection.execute(query) if state == "counted"]


def count_replaced_by(connection: sa.Connection, run: int) -> int:
    correction = _DOCUMENT.alias()
    pairs = _DOCUMENT.join(correction, _DOCUMENT.c.superseded_by_id == correction.c.id)
    query = sa.select(sa.func.count()).select_from(pairs)
    return connection.execute(query.where(_DOCUMENT.c.state == "replaced", correction.c.run_id == run)).scalar_one()


def _ids(connection: sa.Connection, condition: sa.ColumnElement[bool]) -> list[int]:
    return list(connection.execute(sa.select(_DOCUMENT.c.id).where(condition)).scalars())
