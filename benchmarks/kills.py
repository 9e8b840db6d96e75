"""Kills runs at seeded random moments, gives the same call again, and compares the lexicon with an undisturbed one.

    python benchmarks/kills.py DATA [--kills 100] [--seed 0]

DATA has news/DATE.jsonl.gz. The kills are shared among an ingest with corrections on two workers, a relearn, an undo,
and the migration of the recorded lexicon of release 0.1.0 with its first change. Batches are made small, so that a
few articles go through all the steps of a large night. It needs Linux, and exits with 1 if a lexicon differs.
"""

import argparse
import multiprocessing
import os
import random
import signal
import sys
import tarfile
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from measuring import contents, copied, records_of, scratch_folder

import lexacq
from lexacq.ingestion import intake, learning, pipeline
from lexacq.learner import patience
from lexacq.store import evidence

RELEASED = Path(__file__).resolve().parents[1] / "tests" / "released" / "0.1.0" / "sqlite.tar.xz"
ARTICLES, CORRECTED = 12, 3
#: The numbers of runs differ after a kill, since the dead one has one too.
BY_RUN = ("run_id", "first_run", "learned_run")


class Scenario(NamedTuple):
    name: str
    share: float  # of the kills
    lexicon: Path
    call: Callable[[Path], object]


def undo_last(db: Path) -> None:
    if lexacq.runs(db)[1].state != "undone":
        lexacq.undo(2, db=db)


def scenarios(night: Path) -> list[Scenario]:
    records = [record for record in records_of(night) if record["text"].strip()][: 2 * ARTICLES]
    documents = [
        lexacq.Document(r["text"], r["title"], url=r["url"], source=r["source"], date=datetime(2015, 7, 21))
        for r in records
    ]
    first = documents[:ARTICLES]
    second = documents[ARTICLES:] + [replace(own, text=own.text[: len(own.text) // 2]) for own in first[:CORRECTED]]
    lexacq.ingest(first, db=(once := Path("once.db")), jobs=1)
    lexacq.ingest(second, db=(twice := copied(once, "twice.db")), jobs=1)
    with tarfile.open(RELEASED) as archive:
        archive.extractall("released", filter="data")
    return [
        Scenario("ingest", 0.35, once, lambda db: lexacq.ingest(second, db=db, jobs=1)),
        Scenario("ingest on two workers", 0.1, once, lambda db: lexacq.ingest(second, db=db, jobs=2)),
        Scenario("relearn", 0.2, twice, lambda db: lexacq.relearn(db, jobs=1)),
        Scenario("undo", 0.1, twice, undo_last),
        Scenario("migration, and an undo", 0.25, Path("released") / "lexicon.db", undo_last),
    ]


def run(scenario: Scenario, db: Path, seconds: float | None = None) -> bool:
    """In a forked process, which is killed after so many seconds. Returns whether it was."""
    process = multiprocessing.get_context("fork").Process(target=scenario.call, args=(db,))
    process.start()
    process.join(seconds)
    if process.pid and process.exitcode is None:
        os.kill(process.pid, signal.SIGKILL)
        process.join()
    if process.exitcode not in (0, -signal.SIGKILL):
        sys.exit(f"{scenario.name} failed")
    return process.exitcode != 0


def fresh(scenario: Scenario) -> Path:
    for side in ("wal", "shm"):
        with suppress(FileNotFoundError):
            Path(f"trial.db-{side}").unlink()
    return copied(scenario.lexicon, "trial.db")


def survives(scenario: Scenario, kills: int, chance: random.Random) -> bool:
    db, started = fresh(scenario), time.perf_counter()
    run(scenario, db)
    seconds, expected, differing = time.perf_counter() - started, contents(db, BY_RUN), 0
    for _ in range(kills):
        while not run(scenario, db := fresh(scenario), moment := chance.uniform(0, seconds)):
            seconds = max(moment, 0.9 * seconds)  # it ended first, and so was no kill
        run(scenario, db)
        if tables := [name for name, rows in contents(db, BY_RUN).items() if rows != expected[name]]:
            differing += 1
            print(f"{scenario.name}, killed after {moment:.2f} s: {', '.join(tables)} differ")
    print(f"{scenario.name}: {kills} kills within {seconds:.1f} s, {differing} lexicons differ", flush=True)
    return not differing


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--kills", type=int, default=100)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    night, chance = min((arguments.data.resolve() / "news").glob("*.jsonl.gz")), random.Random(arguments.seed)
    intake.INTAKE_SIZE, pipeline.BATCH_SIZE = 8000, 3000
    evidence.DOCUMENTS_AT_ONCE, learning.FAMILIES_AT_ONCE = 5, 40
    patience.FEW_SPELLINGS = patience.FEW_DOCUMENTS = 0
    patience.FAMILY_GROWTH = 2
    with scratch_folder():
        outcomes = [survives(own, round(own.share * arguments.kills), chance) for own in scenarios(night)]
    sys.exit(not all(outcomes))


if __name__ == "__main__":
    main()
