"""Runs a command as its own process, pinned to some cores, and measures it. This needs Linux."""

import gzip
import json
import os
import resource
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil

from lexacq.exchange.views import view
from lexacq.resources import cache_folder
from lexacq.store.database import Database
from lexacq.store.filters import Filters
from lexacq.tagging.recall.vocabulary import FILE as ANALYSES

MB = 1e6
POLL_ARTICLES, NIGHT_WORDS = 20, 400_000
_OF_ENTRIES = ("words", "names", "stems", "forms", "attributes", "examples")


@dataclass(frozen=True)
class Measured:
    seconds: float
    cpu: float  # seconds, of the process and its workers together
    memory: int  # the peak, in resident bytes, of the same
    output: str

    @property
    def words(self) -> int:
        return int(json.loads(self.output)["tokens"])

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s ({self.cpu:.1f} s of CPU), {self.memory / MB:,.0f} MB"


def lexacq(*arguments: object, cores: int = 2, keep_output: bool = True) -> Measured:
    return python("-m", "lexacq", *arguments, cores=cores, keep_output=keep_output)


def python(*arguments: object, cores: int = 2, keep_output: bool = True) -> Measured:
    allowed = ",".join(map(str, sorted(os.sched_getaffinity(0))[:cores]))
    command = ["taskset", "-c", allowed, sys.executable, *map(str, arguments)]
    peak, ended = 0, threading.Event()

    def watch() -> None:
        nonlocal peak
        while not ended.wait(0.1):
            try:
                peak = max(peak, sum(p.memory_info().rss for p in (process, *process.children(recursive=True))))
            except psutil.Error:  # one of them has just ended
                continue

    started, cpu = time.perf_counter(), _childrens_cpu()
    process = psutil.Popen(command, stdout=subprocess.PIPE if keep_output else subprocess.DEVNULL, encoding="utf-8")
    threading.Thread(target=watch, daemon=True).start()
    output = process.communicate()[0]
    seconds = time.perf_counter() - started
    ended.set()
    if process.returncode not in (0, 3):
        sys.exit(f"failed: {' '.join(command[3:])}")
    return Measured(seconds, _childrens_cpu() - cpu, peak, output or "")


def _childrens_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def ingest(db: Path | str, *sources: Path) -> Measured:
    return lexacq("ingest", *sources, "--db", db, "--json")


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """The current folder meanwhile: away from any settings file, with a cache of its own."""
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in [name for name in os.environ if name.startswith("LEXACQ_")]:
            del os.environ[name]
        os.environ["LEXACQ_CACHE"] = str(Path(folder) / "cache")
        yield Path(folder)


def forget_analyses() -> None:
    (cache_folder() / ANALYSES).unlink(missing_ok=True)


def copied(lexicon: Path, name: str) -> Path:
    """A closed SQLite lexicon with its index, in the current folder."""
    shutil.rmtree(f"{name}.index", ignore_errors=True)
    if Path(f"{lexicon}.index").exists():
        shutil.copytree(f"{lexicon}.index", f"{name}.index")
    return Path(shutil.copy(lexicon, name))


def contents(db: Path, ignored: Collection[str]) -> dict[str, set[str]]:
    """The rows of a lexicon's exports, but for some columns and the seed entries that it never met."""
    found = {}
    with Database.open(db) as database, database.read() as connection:
        for table in (*_OF_ENTRIES, "evidence", "usage", "documents"):
            rows = view(connection, table, Filters(min_frequency=1 if table in _OF_ENTRIES else None)).records()
            found[table] = {str([value for name, value in row.items() if name not in ignored]) for row in rows}
    return found


def records_of(file: Path) -> list[dict[str, Any]]:
    with gzip.open(file, "rt", encoding="utf-8") as lines:
        return [json.loads(line) for line in lines]


def text_of(records: Iterable[dict[str, Any]]) -> str:
    return "\n\n".join(part for record in records for part in (record.get("title"), record["text"]) if part)


@dataclass(frozen=True)
class Readings:
    """Files of articles that a lexicon has not read, in the current folder."""

    first: Path  # one article, to pay for what only the first run after an upgrade does
    poll: Path
    night: Path
    night_text: Path

    @classmethod
    def of(cls, articles: Path) -> "Readings":
        records = [record for record in records_of(articles) if record["text"].strip()]
        first, poll, rest = records[:1], records[1 : 1 + POLL_ARTICLES], iter(records[1 + POLL_ARTICLES :])
        night, words = [], 0
        while words < NIGHT_WORDS and (record := next(rest, None)):
            night.append(record)
            words += len(text_of([record]).split())
        files = cls(Path("first.jsonl"), Path("poll.jsonl"), Path("night.jsonl"), Path("night.txt"))
        for file, own in ((files.first, first), (files.poll, poll), (files.night, night)):
            file.write_text("".join(json.dumps(record) + "\n" for record in own), encoding="utf-8")
        files.night_text.write_text(text_of(night), encoding="utf-8")
        return files
