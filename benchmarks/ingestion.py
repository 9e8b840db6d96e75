"""What a run costs on a grown lexicon, against a new one.

python benchmarks/ingestion.py nights DATA LEXICON     grows LEXICON by a run for each night in DATA/news
python benchmarks/ingestion.py table DATA LEXICON      a poll, a night, its undoing and the size of a copy of LEXICON
python benchmarks/ingestion.py archive DATA LEXICON    one run of DATA/archive into LEXICON, against a night

LEXICON is a SQLite file. Times need a quiet machine; on a busy one, --cpu compares CPU times instead. Each measured
command starts without cached analyses, or it would recall the last trial's. It exits with 1 if a target is missed.
"""

import argparse
import json
import sys
from collections.abc import Callable, Sequence
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from measuring import MB, Measured, Readings, contents, copied, forget_analyses, ingest, lexacq, scratch_folder

from lexacq.exchange.views import view
from lexacq.store.database import Database
from lexacq.store.filters import Filters

#: Under DATA. The nights of news/ end where the lexicon's do, so what it has not read comes from elsewhere.
UNREAD = Path("recent") / "aljazeera-2022.jsonl.gz"
TRIAL = "trial.db"

Clock = Callable[[Measured], float]


class Target(NamedTuple):
    name: str
    figure: float
    limit: float


def nights(data: Path, lexicon: Path) -> list[Target]:
    for night in sorted((data / "news").glob("*.jsonl.gz")):
        run = ingest(lexicon, night)
        print(f"{night.name}: {run.words:,} words, {run}, {run.seconds / max(run.words, 1) * 1e6:.0f} µs a word")
    return []


def ready(lexicon: Path, name: str, readings: Readings) -> Path:
    """A copy that has been migrated, and whose snapshot is in the cache, as on any night but the first."""
    db = copied(lexicon, name)
    for _ in range(2):
        ingest(db, readings.first)
    return db


def trial(lexicon: Path, source: Path) -> Measured:
    forget_analyses()
    return ingest(copied(lexicon, TRIAL), source)


def median_runs(lexicons: Sequence[Path], source: Path, repeats: int, time: Clock) -> list[Measured]:
    """They take turns, since a machine's speed drifts."""
    rounds = [[trial(lexicon, source) for lexicon in lexicons] for _ in range(repeats)]
    return [sorted(runs, key=time)[repeats // 2] for runs in zip(*rounds, strict=True)]


def table(lexicon: Path, readings: Readings, repeats: int, time: Clock) -> list[Target]:
    lexacq("init", "--db", seed := Path("seed.db"))
    new, grown = ready(seed, "new.db", readings), ready(lexicon, "grown.db", readings)
    polls = median_runs((new, grown), readings.poll, 2 * repeats + 1, time)
    print(f"a poll, {polls[0].words:,} words: new {polls[0]}; grown {polls[1]}", flush=True)
    long = median_runs((new, grown), readings.night, repeats, time)
    print(f"a night, {long[0].words:,} words: new {long[0]}; grown {long[1]}", flush=True)
    lexacq("undo", json.loads(long[1].output)["run"], "--db", TRIAL)
    before, after = (contents(db, ignored=["revision"]) for db in (grown, Path(TRIAL)))
    differing = sum(len(rows ^ after[name]) for name, rows in before.items())
    forget_analyses()
    tagging = lexacq("tag", readings.night_text, "--db", grown, cores=1, keep_output=False)
    print(f"tag of that night on one core: {tagging}")

    with Database.open(grown) as database, database.read() as connection:
        text = sum(len(row["text"].encode()) for row in view(connection, "documents", Filters()).records())
    growth = grown.stat().st_size - seed.stat().st_size
    index = sum(file.stat().st_size for file in Path(f"{grown}.index").rglob("*") if file.is_file())
    print(f"text {text / MB:.0f} MB; the database grew by {growth / MB:.0f} MB; its .index has {index / MB:.0f} MB")
    print(f"growth with .index / text: {(growth + index) / text:.2f}")
    return [
        Target("a poll's time: grown / new", time(polls[1]) / time(polls[0]), 1.3),
        Target("a poll's memory: grown / new", polls[1].memory / polls[0].memory, 1.2),
        Target("a night's time: grown / new", time(long[1]) / time(long[0]), 1.2),
        Target("a night's time: grown / tag on one core", time(long[1]) / time(tagging), 1.2),
        Target("growth of the database / text", growth / text, 2),
        Target("rows that differ after undoing the night", differing, 0),
    ]


def archive(data: Path, lexicon: Path, readings: Readings, time: Clock) -> list[Target]:
    night = trial(ready(lexicon, "grown.db", readings), readings.night)
    print(f"a night, {night.words:,} words: {night}", flush=True)
    whole = ingest(lexicon, data / "archive")
    print(f"the archive, {whole.words:,} words: {whole}")
    return [
        Target("the archive's peak memory, GB", whole.memory / 1e9, 2),
        Target("time a word: the archive / a night", (time(whole) / whole.words) / (time(night) / night.words), 1),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("what", choices=("nights", "table", "archive"))
    parser.add_argument("data", type=Path)
    parser.add_argument("lexicon", type=Path)
    parser.add_argument("--articles", type=Path, help=f"a .jsonl.gz that LEXICON has not read; default DATA/{UNREAD}")
    parser.add_argument("--repeats", type=int, default=1, help="of a night, whose median is used; polls get 2N + 1")
    parser.add_argument("--cpu", action="store_true", help="compare the CPU times of all processes")
    arguments = parser.parse_args()
    time: Clock = attrgetter("cpu" if arguments.cpu else "seconds")
    data, lexicon = arguments.data.resolve(), arguments.lexicon.resolve()
    articles = (arguments.articles or data / UNREAD).resolve()
    if arguments.what != "nights" and not lexicon.is_file():
        parser.error(f"{lexicon}: no such lexicon; `nights` makes one")
    with scratch_folder():
        if arguments.what == "nights":
            targets = nights(data, lexicon)
        elif arguments.what == "table":
            targets = table(lexicon, Readings.of(articles), arguments.repeats, time)
        else:
            targets = archive(data, lexicon, Readings.of(articles), time)
    for name, figure, limit in targets:
        print(f"{name:44}{figure:6.2f}  at most {limit:<4}{'met' if figure <= limit else 'MISSED'}")
    sys.exit(any(figure > limit for _, figure, limit in targets))


if __name__ == "__main__":
    main()
