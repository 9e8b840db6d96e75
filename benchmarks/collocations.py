"""What collocations cost, and samples of collocations and terms to label.

python benchmarks/collocations.py LEXICON [--seed N]

LEXICON is a SQLite lexicon that has read some news. Times are of CPU, for the command in a process of its own.
"""

import argparse
import random
import resource
import subprocess
import sys
import time
from itertools import islice

import lexacq
from lexacq.arabic.grammar import load_grammar
from lexacq.collocating.collector import LinkCollector
from lexacq.collocating.shelf import Shelf
from lexacq.store.database import Database
from lexacq.store.digests import Scope, live_digests
from lexacq.store.documents import read_documents
from lexacq.store.snapshots import load_snapshot
from lexacq.tagging.tagger import Tagger, paused_collector

TIMED = ("في", "قال", "رئيس", "اقتصادي", "الرياض", "زرافة", "وبمدارسهم")
#: Five words are drawn from each band of frequency, and one of the five is a name.
BANDS = ((30, 100), (100, 300), (300, 1000), (1000, 10**9))
#: About an ordinary night.
NIGHT = 1300


def command_seconds(*arguments: str) -> float:
    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    start = spent()
    subprocess.run([sys.executable, "-m", "lexacq", *arguments], check=True, capture_output=True)
    return spent() - start


def costs(db: str) -> None:
    command_seconds("collocations", TIMED[-1], "--db", db)  # which makes any missing links, and the snapshot
    for word in TIMED:
        print(f"{word}: {command_seconds('collocations', word, '--json', '--db', db):.2f} s")
    grammar = load_grammar()
    with Database.open(db) as database:
        with database.read() as connection:
            ids = live_digests(connection, Scope()).digests
            texts = [document.text for document in read_documents(connection, ids).values()]
        size = sum(file.stat().st_size for file in Shelf(database).files())
        tagger, collector = Tagger(grammar, load_snapshot(database, grammar)), LinkCollector(grammar)
    print(f"links: {size / 1e6:.1f} MB, {size / sum(len(text.encode()) for text in texts):.1%} of the text")
    linking, start = 0.0, time.process_time()
    with paused_collector():
        for batch in tagger.batches(islice(texts, NIGHT)):
            before = time.process_time()
            collector.read(batch)
            linking += time.process_time() - before
    print(f"finding links: {linking:.2f} s, {linking / (time.process_time() - start - linking):.1%} of tagging's")


def samples(db: str, seed: int) -> None:
    lexicon, draw = lexacq.Lexicon(db), random.Random(seed)
    for least, most in BANDS:
        wanted = {"status": ("seed", "learned"), "min_frequency": least, "max_frequency": most - 1}
        words = lexicon.table("words", classes=("NOUN", "ADJ", "VERB"), **wanted)
        words = words[(words.source != "rules") & ~words.lemma.str.contains(" ")]
        drawn = draw.sample(sorted(zip(words.lemma, words.pos, strict=True)), 4)
        drawn.append((draw.choice(sorted(lexicon.table("names", **wanted).name)), "PROPN"))
        for lemma, pos in drawn:
            print(f"\n{lemma} ({pos}), {least} uses or more")
            for found in lexacq.collocations(lemma, pos=pos, db=db)[:10]:
                print(f"  {found.relation}\t{found.lemma}\t{found.count}\t{found.phrase}")
    terms = lexicon.table("terms").lemma
    print(f"\nthe first 100 of {len(terms)} terms", *terms[:100], sep="\n  ")


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("lexicon")
    parser.add_argument("--seed", type=int, help="print the samples that this seed draws, instead of the costs")
    options = parser.parse_args()
    if options.seed is None:
        costs(options.lexicon)
    else:
        samples(options.lexicon, options.seed)
