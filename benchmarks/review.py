"""Times the review queue, entries and the exports on a lexicon of all the nights of news.

python benchmarks/review.py DATA [--db LEXICON]

DATA has the nights in news/. With --db, a copy of that SQLite lexicon is used instead of ingesting them.
"""

import argparse
import resource
import shutil
import statistics
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import lexacq
from lexacq.exchange.formats import FORMATS

CARDS, LISTS = 30, 5
#: Seed words and a name, from the commonest down.
LEMMAS = ("فِي", "اِسْتَقْبَل", "مَدْرَسَة", "قافِلَة", "باراك أوباما")


def timed(work: Callable[[], object]) -> tuple[float, float]:
    """Seconds on the clock, and of CPU."""
    wall, cpu = time.perf_counter(), time.process_time()
    work()
    return time.perf_counter() - wall, time.process_time() - cpu


def report(name: str, *times: tuple[float, float]) -> None:
    wall, cpu = (statistics.median(side) * 1000 for side in zip(*times, strict=True))
    worst = f", slowest of {len(times)} {max(times)[0] * 1000:,.0f} ms" * (len(times) > 1)
    print(f"{name:32} {wall:9,.0f} ms ({cpu:,.0f} ms of CPU){worst}", flush=True)


def review(db: Path) -> None:
    """In the kernel, from a request to the rendered card. The browser's share is not in it."""
    import lexacq.reviewing.widget  # a notebook pays for imports once

    lexicon = lexacq.Lexicon(db)
    report("opening the queue", *(timed(lexicon.review) for _ in range(5)))
    widget = lexicon.review()
    print(f"queue: {widget.view['progress']}")

    def press(action: str) -> None:
        widget._receive(None, {"action": action, "serial": widget.view["serial"], "wrong": [], "later": []}, None)
        assert not widget.view["failed"], widget.view["message"]

    for action in ("skip", "approve", "reject", "undo"):
        report(f"{action}, and the next card", *(timed(partial(press, action)) for _ in range(CARDS)))
    press("switch")
    report("approve a list, and the next", *(timed(partial(press, "approve")) for _ in range(LISTS)))
    report("a first entry, with the tagger", timed(partial(lexicon.entry, LEMMAS[1])))
    report("an entry with its collocations", *(timed(partial(lexicon.entry, lemma)) for lemma in LEMMAS))


def exchange(db: Path, folder: Path) -> None:
    for format in FORMATS:
        table = "names" if format == "spacy" else "words"
        report(
            f"export {table} as {format}", timed(partial(lexacq.export, table, folder / "out", db=db, format=format))
        )
    report("dump", timed(partial(lexacq.dump, folder / "dump", db=db)))
    report("restore", timed(partial(lexacq.restore, folder / "dump", db=folder / "restored.db")))
    print(f"peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10:,} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--db", type=Path)
    parser.add_argument("--queue-only", action="store_true", help="leave out the exports")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        db = Path(scratch) / "lexicon.db"
        if arguments.db:
            shutil.copy(arguments.db, db)
            shutil.copytree(f"{arguments.db}.index", f"{db}.index")
        for night in () if arguments.db else sorted((arguments.data / "news").glob("*.jsonl.gz")):
            lexacq.ingest(night, db=db)
        totals = lexacq.stats(db)
        print(f"{totals['runs']} runs, {totals['documents']:,} documents, {totals['tokens']:,} words")
        review(db)
        if not arguments.queue_only:
            exchange(db, Path(scratch))


if __name__ == "__main__":
    main()
