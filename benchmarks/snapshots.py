"""Shows what the snapshot costs as a lexicon gains learned names. Linux only.

python benchmarks/snapshots.py DATA [--names 1000000] [--times 3]

It tags 20 articles of DATA/news in a new process, with a new lexicon and then with one that has so many learned names,
made up of the words of the seed's names. The cache is a new folder.
"""

import argparse
import gzip
import json
import os
import pickle
import random
import tempfile
import time
from collections.abc import Iterator
from itertools import islice
from multiprocessing import get_context
from pathlib import Path

from timing import LEXACQ, measure, median

ARTICLES = 20
#: The names that one large night learns.
NIGHT = 2000
ADDED_AT_ONCE = 50_000


def made_up_names(words: list[str], seed: int) -> Iterator[str]:
    """A fifth are one word, which is a stem as well as a name. Each ends in a word that no text has."""
    chance = random.Random(seed)
    while True:
        unseen = "".join(chance.choices("بتجدرزسشفقكلمن", k=8))
        yield " ".join((*chance.choices(words, k=chance.choice((0, 1, 1, 1, 2))), unseen))


def add_names(db: Path, count: int) -> None:
    from lexacq.arabic.entries import NEWS, Entry, Stem
    from lexacq.arabic.script.letters import unvowelled
    from lexacq.store.database import Database
    from lexacq.store.entries import insert_entries

    with Database.open(db) as database, database.write() as connection:
        lemmas = connection.exec_driver_sql("SELECT lemma FROM entry WHERE pos = 'PROPN' AND status = 'seed'").scalars()
        names = made_up_names(sorted({word for lemma in lemmas for word in unvowelled(lemma).split()}), count)
        held: set[str] = set()
        while len(held) < count:
            new = sorted(set(islice(names, min(ADDED_AT_ONCE, count - len(held)))) - held)
            held.update(new)
            learned = {"name_class": "PER", "status": "learned", "source": NEWS, "commonness": 4.0}
            insert_entries(connection, [Entry(name, "PROPN", (Stem(name, "name"),), **learned) for name in new])


def report_handing_over(db: Path) -> None:
    from lexacq.api.current import current_snapshot
    from lexacq.arabic.grammar import load_grammar

    snapshot, start = current_snapshot(db, load_grammar()), time.process_time()
    sent = pickle.dumps(snapshot)
    pickle.loads(sent)
    print(f"\nFor another machine: {len(sent) / 1e6:.0f} MB, packed and opened in {time.process_time() - start:.2f} s")


def apart(function, *arguments) -> None:
    """In a process of its own, since a command starts with the peak memory of the one that starts it."""
    process = get_context("spawn").Process(target=function, args=arguments)
    process.start()
    process.join()
    assert process.exitcode == 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder that holds news/")
    parser.add_argument("--names", type=int, default=1_000_000)
    parser.add_argument("--times", type=int, default=3)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        db, articles, cache = (Path(scratch) / name for name in ("lexicon.db", "articles.txt", "cache"))
        os.environ["LEXACQ_CACHE"] = str(cache)
        with gzip.open(max((options.data / "news").glob("*.jsonl.gz")), "rt", encoding="utf-8") as lines:
            articles.write_text("\n".join(json.loads(line)["text"] for line in islice(lines, ARTICLES)), "utf-8")

        def row(name: str, times: int = 1) -> None:
            cost = median([measure([*LEXACQ, "tag", articles, "--db", db]) for _ in range(times)])
            size = sum(file.stat().st_size for file in (cache / "snapshots").iterdir())
            print(f"| {name} | {cost.cells()} | {size / 1e6:.0f} |", flush=True)

        measure([*LEXACQ, "init", "--db", db])
        measure([*LEXACQ, "tag", articles, "--db", db])
        print("| Tagging 20 articles | Seconds | CPU seconds | Peak MB | Cache, MB |\n|---|---|---|---|---|")
        row("A new lexicon", options.times)
        apart(add_names, db, options.names)
        row(f"With {options.names:,} learned names, none of them cached")
        row("The same, cached", options.times)
        apart(add_names, db, NIGHT)
        row(f"With {NIGHT:,} more to cache")
        measure([*LEXACQ, "review", "add", "زرقلة", "--pos", "NOUN", "--db", db])
        row("After a decision")
        apart(report_handing_over, db)


if __name__ == "__main__":
    main()
