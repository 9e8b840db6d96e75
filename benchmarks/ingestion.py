"""How ingestion scales: against `tag`, over all nights, from the first night to the last, and on disk.

    python benchmarks/ingestion.py DATA [--nights N] [--repeats N]

DATA has news/DATE.jsonl.gz. Each command runs as its own process, pinned to one core or two, so this needs Linux and
a quiet machine. It exits with 1 if a target is missed.
"""

import argparse
import gzip
import json
import os
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import psutil

MB = 1e6


@dataclass(frozen=True)
class Measured:
    seconds: float
    memory: int  # the peak, in resident bytes, of the process and its workers together
    output: str

    @property
    def words(self) -> int:
        return int(json.loads(self.output)["tokens"])


def lexacq(*arguments: object, cores: int = 2, keep_output: bool = True) -> Measured:
    allowed = ",".join(map(str, sorted(os.sched_getaffinity(0))[:cores]))
    command = ["taskset", "-c", allowed, sys.executable, "-m", "lexacq", *map(str, arguments)]
    peak, ended = 0, threading.Event()

    def watch() -> None:
        nonlocal peak
        while not ended.wait(0.1):
            try:
                peak = max(peak, sum(p.memory_info().rss for p in (process, *process.children(recursive=True))))
            except psutil.Error:  # one of them has just ended
                continue

    started = time.perf_counter()
    process = psutil.Popen(command, stdout=subprocess.PIPE if keep_output else subprocess.DEVNULL, encoding="utf-8")
    threading.Thread(target=watch, daemon=True).start()
    output = process.communicate()[0]
    seconds = time.perf_counter() - started
    ended.set()
    if process.returncode not in (0, 3):
        sys.exit(f"failed: lexacq {' '.join(command[6:])}")
    return Measured(seconds, peak, output or "")


def ingest(db: Path | str, *nights: Path) -> Measured:
    return lexacq("ingest", *nights, "--db", db, "--json")


def text_of(night: Path) -> str:
    with gzip.open(night, "rt", encoding="utf-8") as lines:
        records = [json.loads(line) for line in lines]
    return "\n\n".join(part for record in records for part in (record.get("title"), record["text"]) if part)


def measure(nights: list[Path], repeats: int) -> list[tuple[str, float, float]]:
    """Each target's name, the figure and its limit. Works in the current folder."""
    seed, db, text = Path("seed.db"), Path("lexicon.db"), Path("night.txt")
    lexacq("init", "--db", seed)
    text.write_text(text_of(nights[0]), encoding="utf-8")

    tagging, first = [], []
    for _ in range(repeats):
        tagging.append(lexacq("tag", text, "--db", seed, cores=1, keep_output=False).seconds)
        first.append(ingest(shutil.copy(seed, db), nights[0]))
    one = median(run.seconds for run in first)
    print(f"{nights[0].name}: tag on one core {median(tagging):.1f} s, ingest on two {one:.1f} s")

    each = [first[-1]]
    for night in nights[1:]:
        each.append(run := ingest(db, night))
        print(f"{night.name}: {run.words:,} words, {run.seconds:.1f} s, {run.seconds / run.words * 1e6:.1f} µs a word")
    grown = db.stat().st_size

    together = ingest(shutil.copy(seed, db), *nights)
    size = sum(len(text_of(night).encode()) for night in nights)
    print(f"{len(nights)} nights in one run: {together.words:,} words, {together.seconds:.1f} s")
    print(f"{len(nights)} nights in a run each: {sum(run.seconds for run in each):.1f} s")
    growth = max(grown, db.stat().st_size) - seed.stat().st_size
    print(f"text {size / MB:.0f} MB as UTF-8, growth of the database {growth / MB:.0f} MB")
    second, last = (run.seconds / run.words for run in (each[1], each[-1]))
    return [
        ("first night: ingest on two cores / tag on one", one / median(tagging), 1),
        ("all nights in one run / first night", together.seconds / one, 10),
        ("peak memory of any run, GB", max(run.memory for run in (together, *each)) / 1e9, 2),
        ("time a word: last night / second night", last / second, 1.3),
        ("growth of the database / text", growth / size, 2),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("--nights", type=int, help="use only the first N; the targets are meant for all 18")
    parser.add_argument("--repeats", type=int, default=3, help="of the first night, whose median time is used")
    arguments = parser.parse_args()
    nights = sorted((arguments.data.resolve() / "news").glob("*.jsonl.gz"))[: arguments.nights]
    if len(nights) < 2:
        parser.error("needs at least two nights in DATA/news")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)  # away from any settings file
        for name in [name for name in os.environ if name.startswith("LEXACQ_")]:
            del os.environ[name]
        os.environ["LEXACQ_CACHE"] = str(Path(folder) / "cache")
        results = measure(nights, arguments.repeats)
    for name, figure, limit in results:
        print(f"{name:48}{figure:6.2f}  at most {limit:<4}{'met' if figure <= limit else 'MISSED'}")
    sys.exit(any(figure > limit for _, figure, limit in results))


if __name__ == "__main__":
    main()
