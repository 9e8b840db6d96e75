"""Times `lexacq tag` beside UDPipe, as whole processes pinned to one core. Linux only; needs `pip install ufal.udpipe`.

python benchmarks/tagging.py DATA UDPIPE_MODEL [--night 2015-07-21] [--documents N] [--db LEXICON] [--jobs N]
"""

import argparse
import gzip
import json
import os
import sys
import tempfile
from itertools import islice
from pathlib import Path

from timing import LEXACQ, measure, median

SENTENCE = "وقال الوزير إن المفاوضات ستستأنف في مدينة وهران.\n"
COLD_STARTS = 7
# Line by line, so that its memory is not charged for holding the whole night.
UDPIPE = """
import sys, ufal.udpipe as u
model = u.Model.load(sys.argv[1])
pipeline = u.Pipeline(model, "tokenize", u.Pipeline.DEFAULT, u.Pipeline.NONE, "conllu")
sys.stdout.writelines(map(pipeline.process, open(sys.argv[2], encoding="utf-8")))
"""


def write_night(source: Path, documents: int | None, target: Path) -> int:
    """Titles and bodies as plain text; gives the number of words."""
    words = 0
    with gzip.open(source, "rt", encoding="utf-8") as lines, target.open("w", encoding="utf-8") as output:
        for record in map(json.loads, islice(lines, documents)):
            text = f"{record.get('title') or ''}\n{record['text']}\n"
            words += len(text.split())
            output.write(text)
    return words


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder that holds news/")
    parser.add_argument("model", type=Path, help="a UDPipe 1 model for Arabic")
    parser.add_argument("--night", default="2015-07-21")
    parser.add_argument("--documents", type=int, help="only the first so many, for a trial")
    parser.add_argument("--db", type=Path, help="tag with this lexicon instead of the seed")
    parser.add_argument("--jobs", type=int, help="also time `tag --jobs`, on all cores")
    options = parser.parse_args()
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(cores)})  # the processes below inherit it
    os.environ.pop("LEXACQ_DB", None)
    tag = [*LEXACQ, "tag", *(("--db", options.db.resolve()) if options.db else ())]

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        night, sentence = folder / "night.txt", folder / "sentence.txt"
        words = write_night(options.data / "news" / f"{options.night}.jsonl.gz", options.documents, night)
        sentence.write_text(SENTENCE, encoding="utf-8")
        measure([*tag, sentence], folder)  # the first run after installing converts the seed and caches it
        start = median([measure([*tag, sentence], folder) for _ in range(COLD_STARTS)])
        print(f"One sentence from a cold process: {start.seconds:.2f} s, {start.cpu_seconds:.2f} s of CPU")
        udpipe = [sys.executable, "-c", UDPIPE, options.model.resolve(), night]
        results = {"lexacq tag": measure([*tag, night], folder), "UDPipe": measure(udpipe, folder)}
        if options.jobs:
            os.sched_setaffinity(0, cores)
            results[f"lexacq tag --jobs {options.jobs}"] = measure([*tag, night, "--jobs", str(options.jobs)], folder)

    print(f"\n{words:,} words of {options.night}\n")
    print("| Tool | Seconds | CPU seconds | Peak MB | Words a second | Against UDPipe |\n|---|---|---|---|---|---|")
    for tool, cost in results.items():
        ratio = results["UDPipe"].seconds / cost.seconds
        print(f"| {tool} | {cost.cells()} | {words / cost.seconds:,.0f} | {ratio:.1f} |")


if __name__ == "__main__":
    main()
