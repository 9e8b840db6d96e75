"""Runs: their states, settings, counts and failures."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, fields
from datetime import datetime

import sqlalchemy as sa

from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.database import now

_RUN, _FAILURE = t.RunRow.__table__, t.Failure.__table__
_DOCUMENT, _ENTRY = t.Document.__table__, t.EntryRow.__table__
#: The sources of a run that `relearn` made. Those of any other are absolute paths and URLs.
RELEARNING = ["relearn"]


@dataclass(frozen=True, slots=True)
class Run:
    """Times are in UTC. The counts are those of the run's summary."""

    id: int
    state: str  # running, finished, interrupted or undone
    started_at: datetime
    finished_at: datetime | None
    sources: list[str]
    documents: int
    duplicates: int
    replaced: int
    skipped: int
    not_arabic: int
    failed: int
    tokens: int
    unknown_tokens: int
    new_words: int
    new_names: int
    new_candidates: int

    @property
    def ended_at(self) -> datetime:
        """Its start, if it never finished."""
        return self.finished_at or self.started_at


@dataclass(frozen=True, slots=True)
class RunCounts:
    documents: int = 0
    duplicates: int = 0
    replaced: int = 0
    skipped: int = 0
    not_arabic: int = 0
    failed: int = 0
    tokens: int = 0
    unknown_tokens: int = 0
    new_words: int = 0
    new_names: int = 0
    new_candidates: int = 0


def list_runs(connection: sa.Connection) -> list[Run]:
    """The oldest first."""
    return _read(connection, sa.true())


def find_run(connection: sa.Connection, number: int) -> Run | None:
    return next(iter(_read(connection, _RUN.c.id == number)), None)


def latest_runs(connection: sa.Connection, state: str, count: int = 1) -> list[Run]:
    """Of those in this state, the newest first."""
    latest = sa.select(_RUN.c.id).where(_RUN.c.state == state).order_by(_RUN.c.id.desc()).limit(count)
    return _read(connection, _RUN.c.id.in_(latest))[::-1]


def _read(connection: sa.Connection, condition: sa.ColumnElement[bool]) -> list[Run]:
    query = sa.select(*(_RUN.c[field.name] for field in fields(Run))).where(condition).order_by(_RUN.c.id)
    return [Run(**{**row, "sources": json.loads(row["sources"])}) for row in connection.execute(query).mappings()]


def last_relearning(connection: sa.Connection, before: int) -> int:
    """The number of the latest run that `relearn` made before that one; 0 if there is none."""
    query = sa.select(sa.func.max(_RUN.c.id)).where(_RUN.c.sources == json.dumps(RELEARNING), _RUN.c.id < before)
    return connection.execute(query).scalar() or 0


def settings_of(connection: sa.Connection, run: int) -> str:
    """As `begin_run` was given them."""
    return str(connection.execute(sa.select(_RUN.c.settings).where(_RUN.c.id == run)).scalar_one())


def begin_run(connection: sa.Connection, started: datetime, sources: Sequence[str], settings: str) -> int:
    """Returns its number."""
    number = bulk.next_id(connection, t.RunRow)
    connection.execute(
        _RUN.insert().values(
            id=number, state="running", started_at=started, sources=json.dumps(list(sources)), settings=settings
        )
    )
    return number


def take_over_dead_runs(connection: sa.Connection, heir: int, started: datetime) -> int:
    """Marks every other running run as interrupted, and gives its documents to `heir`. Returns how many they are."""
    taken = 0
    for dead in _read(connection, (_RUN.c.state == "running") & (_RUN.c.id != heir)):
        own = _DOCUMENT.update().where(_DOCUMENT.c.run_id == dead.id)
        # Undated documents must tie with those still to be read, as they would have in one run.
        connection.execute(own.where(_DOCUMENT.c.undated).values(published_at=started))
        taken += connection.execute(own.values(run_id=heir)).rowcount
        connection.execute(_RUN.update().where(_RUN.c.id == dead.id).values(state="interrupted"))
    return taken


def finish_run(connection: sa.Connection, run: int, counts: RunCounts) -> None:
    connection.execute(
        _RUN.update().where(_RUN.c.id == run).values(state="finished", finished_at=now(), **asdict(counts))
    )


def mark_undone(connection: sa.Connection, run: int) -> None:
    connection.execute(_RUN.update().where(_RUN.c.id == run).values(state="undone"))


def unlink_entries(connection: sa.Connection, run: int) -> None:
    """No entry names this run any more as the one that proposed or learned it."""
    for column in (_ENTRY.c.first_run_id, _ENTRY.c.learned_run_id):
        connection.execute(_ENTRY.update().where(column == run).values({column: None}))


def add_failures(connection: sa.Connection, run: int, failures: Iterable[tuple[str, str]]) -> None:
    """Each is a source and a message."""
    rows = ((number, run, *failure) for number, failure in enumerate(failures, bulk.next_id(connection, t.Failure)))
    bulk.insert(connection, t.Failure, "id run_id source message", rows)


def failure_messages(connection: sa.Connection, run: int) -> list[str]:
    query = sa.select(_FAILURE.c.message).where(_FAILURE.c.run_id == run).order_by(_FAILURE.c.id)
    return list(connection.execute(query).scalars())
