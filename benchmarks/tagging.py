"""Times `lexacq tag` beside UDPipe, as whole processes pinned to one core. Linux only; needs `pip install ufal.udpipe`.

python benchmarks/tagging.py DATA UDPIPE_MODEL [--night DAY] [--documents N] [--earlier N] [--db LEXICON] [--jobs N]

It has a cache folder of its own. The night is tagged with no analyses there, again, and with those of other nights.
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

from lexacq.cache import records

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


def read_others(tag: list[str | Path], sources: list[Path], folder: Path) -> None:
    """Fills the cache as tagging these nights would. Each word once is enough for that."""
    for source in sources:
        text = folder / "other.txt"
        write_night(source, None, text)
        text.write_text(" ".join(dict.fromkeys(text.read_text(encoding="utf-8").split())), encoding="utf-8")
        measure([*tag, text], folder)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder that holds news/")
    parser.add_argument("model", type=Path, help="a UDPipe 1 model for Arabic")
    parser.add_argument("--night", default="2015-07-21")
    parser.add_argument("--documents", type=int, help="only the first so many, for a trial")
    parser.add_argument("--earlier", type=int, default=7, help="the other nights that the cache has read")
    parser.add_argument("--db", type=Path, help="tag with this lexicon instead of the seed")
    parser.add_argument("--jobs", type=int, help="also time `tag --jobs`, on all cores")
    options = parser.parse_args()
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(cores)})  # the processes below inherit it
    os.environ.pop("LEXACQ_DB", None)
    tag = [*LEXACQ, "tag", *(("--db", options.db.resolve()) if options.db else ())]

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        os.environ["LEXACQ_CACHE"] = str(folder / "cache")
        analyses, source = folder / "cache" / records.FILE, options.data / "news" / f"{options.night}.jsonl.gz"
        night, sentence = folder / "night.txt", folder / "sentence.txt"
        words = write_night(source, options.documents, night)
        sentence.write_text(SENTENCE, encoding="utf-8")
        measure([*tag, sentence], folder)  # the first run after installing converts the seed and caches it
        start = median([measure([*tag, sentence], folder) for _ in range(COLD_STARTS)])
        print(f"One sentence from a cold process: {start.seconds:.2f} s, {start.cpu_seconds:.2f} s of CPU")
        udpipe = [sys.executable, "-c", UDPIPE, options.model.resolve(), night]
        results = {f"lexacq tag, {state}": measure([*tag, night], folder) for state in ("empty cache", "again")}
        results["UDPipe"] = measure(udpipe, folder)
        if others := sorted(set(source.parent.glob("*.jsonl.gz")) - {source})[: options.earlier]:
            analyses.unlink(missing_ok=True)
            read_others(tag, others, folder)
            results[f"lexacq tag, after {len(others)} other nights"] = measure([*tag, night], folder)
        if options.jobs:
            os.sched_setaffinity(0, cores)
            jobs = f"--jobs {options.jobs}"
            results[f"lexacq tag {jobs}, again"] = measure([*tag, night, *jobs.split()], folder)

    print(f"\n{words:,} words of {options.night}\n")
    print("| Tool | Seconds | CPU seconds | Peak MB | Words a second | Against UDPipe |\n|---|---|---|---|---|---|")
    for tool, cost in results.items():
        ratio = results["UDPipe"].seconds / cost.seconds
        print(f"| {tool} | {cost.cells()} | {words / cost.seconds:,.0f} | {ratio:.1f} |")


if __name__ == "__main__":
    main()
