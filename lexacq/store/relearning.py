"""Which learner a lexicon's evidence came from, and the documents that `relearn` has read again so far."""

from collections.abc import Sequence
from typing import NamedTuple

import sqlalchemy as sa

from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.changes import mark_changed
from lexacq.store.document_states import Tagged
from lexacq.store.texts import Plain

_LEXICON, _DOCUMENT = t.Lexicon.__table__, t.Document.__table__
_OBSERVATION, _REREADING, _EVIDENCE = t.Observation.__table__, t.Rereading.__table__, t.Evidence.__table__


class LearnerRecord(NamedTuple):
    learner_version: int  # of the oldest learner that any evidence may have come from
    advised_version: int  # of the newest learner that a run has advised to relearn with


def read_learner_record(connection: sa.Connection) -> LearnerRecord:
    return LearnerRecord(*connection.execute(sa.select(*(_LEXICON.c[name] for name in LearnerRecord._fields))).one())


def record_learner(connection: sa.Connection, version: int) -> None:
    connection.execute(_LEXICON.update().values(learner_version=version))


def record_advice(connection: sa.Connection, version: int) -> None:
    connection.execute(_LEXICON.update().values(advised_version=version))


def any_observed(connection: sa.Connection) -> bool:
    return connection.execute(sa.select(_OBSERVATION.c.document_id).limit(1)).first() is not None


def begin_rereading(connection: sa.Connection, mark: str) -> None:
    """`mark` names all that a reading depends on. What an earlier attempt read under another mark is dropped."""
    if connection.execute(sa.select(_LEXICON.c.rereading_mark)).scalar_one() != mark:
        connection.execute(_REREADING.delete())
        connection.execute(_LEXICON.update().values(rereading_mark=mark))


def lengths_to_reread(connection: sa.Connection) -> dict[int, int]:
    """The characters of each document that has an observation and no rereading, in the order of their ids.

    Those that a correction replaced are among them, since an undo may bring them back.
    """
    query = (
        sa.select(_DOCUMENT.c.id, sa.func.length(Plain(_DOCUMENT.c.text)))
        .select_from(_DOCUMENT.join(_OBSERVATION).outerjoin(_REREADING))
        .where(_REREADING.c.document_id.is_(None))
    )
    return dict(connection.execute(query.order_by(_DOCUMENT.c.id)).all())


def save_reread(connection: sa.Connection, results: Sequence[Tagged]) -> None:
    rows = ((r.document, r.tokens, r.unknown_tokens, r.observation) for r in results)
    bulk.insert(connection, t.Rereading, "document_id tokens unknown_tokens data", rows)


def adopt_rereadings(connection: sa.Connection) -> None:
    """They become the observations. The uses that were counted from the old ones go, to be counted again."""
    connection.execute(_OBSERVATION.delete())
    observations = sa.select(_REREADING.c.document_id, _REREADING.c.data)
    connection.execute(_OBSERVATION.insert().from_select(("document_id", "data"), observations))
    sizes = connection.execute(sa.select(_REREADING.c.tokens, _REREADING.c.unknown_tokens, _REREADING.c.document_id))
    bulk.update(connection, t.Document, "tokens unknown_tokens", sizes.all())
    connection.execute(_REREADING.delete())
    connection.execute(t.Usage.__table__.delete())
    connection.execute(_LEXICON.update().values(rereading_mark=""))
    # Evidence may go without being weighed again, and with it what it added to the seed's entries.
    holders = sa.select(_EVIDENCE.c.entry_id).where(_EVIDENCE.c.entry_id.is_not(None)).distinct()
    mark_changed(connection, by_person=False, touched=connection.execute(holders).scalars().all())
