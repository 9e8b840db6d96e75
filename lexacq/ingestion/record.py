"""What a run's row remembers of how it was called, so that it can be finished or undone in the same way."""

import json
from dataclasses import asdict, dataclass, field, fields

import sqlalchemy as sa

from lexacq.learner.settings import Thresholds
from lexacq.store import tables as t


@dataclass(frozen=True, slots=True)
class Call:
    thresholds: Thresholds = field(default_factory=Thresholds)
    rules_only: bool = False
    weights: str | None = None
    reading: dict[str, str | None] = field(default_factory=dict)
    files: list[str] = field(default_factory=list)  # the sources that can be read again, as absolute paths

    def encode(self) -> str:
        return json.dumps(asdict(self))

    @classmethod
    def decode(cls, text: str) -> "Call":
        values = json.loads(text)
        stored = values.pop("thresholds", {})
        return cls(Thresholds(**{f.name: stored[f.name] for f in fields(Thresholds) if f.name in stored}), **values)


def call_in_force(connection: sa.Connection) -> Call | None:
    """That of the last finished run, by whose thresholds all entries stand decided."""
    run = t.Run.__table__
    query = sa.select(run.c.settings).where(run.c.state == "finished").order_by(run.c.id.desc()).limit(1)
    text = connection.execute(query).scalar()
    return Call.decode(text) if text else None


@dataclass(frozen=True, slots=True)
class CutShort:
    """A run that never ended."""

    run: int
    call: Call
    #: Its sources, unless it is known to have read them all.
    unread: list[str]


def cut_short(connection: sa.Connection) -> CutShort | None:
    """Ask under the run lock, where a run that is still marked as running can only be a dead one."""
    run, document = t.Run.__table__, t.Document.__table__
    row = connection.execute(sa.select(run).where(run.c.state == "running")).first()
    if row is None:
        return None
    # Documents are sorted all at once, when reading has ended.
    states = set(
        connection.execute(sa.select(document.c.state).where(document.c.run_id == row.id).distinct()).scalars()
    )
    return CutShort(row.id, Call.decode(row.settings), json.loads(row.sources) if not states or "new" in states else [])


def has_waiting_documents(connection: sa.Connection) -> bool:
    """An undo that was cut short leaves some too."""
    document = t.Document.__table__
    query = sa.select(document.c.id).where(document.c.state.in_(("new", "kept", "tagged"))).limit(1)
    return connection.execute(query).first() is not None
