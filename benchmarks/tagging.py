"""Times `lexacq tag` beside UDPipe, as whole processes pinned to one core. Linux only; needs `pip install ufal.udpipe`.

python benchmarks/tagging.py DATA UDPIPE_MODEL [--night 2015-07-21] [--documents N] [--db LEXICON]
"""

import argparse
import gzip
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from itertools import islice
from pathlib import Path

SENTENCE = "وقال الوزير إن المفاوضات ستستأنف في مدينة وهران.\n"
COLD_STARTS = 7
# Line by line, so that its memory is not charged for holding the whole night.
UDPIPE = """
import sys, ufal.udpipe as u
model = u.Model.load(sys.argv[1])
pipeline = u.Pipeline(model, "tokenize", u.Pipeline.DEFAULT, u.Pipeline.NONE, "conllu")
sys.stdout.writelines(map(pipeline.process, open(sys.argv[2], encoding="utf-8")))
"""


def measure(command: list[str | Path], folder: Path) -> tuple[float, float]:
    """Wall-clock seconds and peak megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, cwd=folder)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"exit status {process.returncode} from {command}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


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
    options = parser.parse_args()
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})  # the processes below inherit it
    os.environ.pop("LEXACQ_DB", None)
    tag = [sys.executable, "-m", "lexacq", "tag", *(("--db", options.db.resolve()) if options.db else ())]

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        night, sentence = folder / "night.txt", folder / "sentence.txt"
        words = write_night(options.data / "news" / f"{options.night}.jsonl.gz", options.documents, night)
        sentence.write_text(SENTENCE, encoding="utf-8")
        measure([*tag, sentence], folder)  # the first run after installing converts the seed and caches it
        starts = [measure([*tag, sentence], folder)[0] for _ in range(COLD_STARTS)]
        print(f"One sentence from a cold process: median {statistics.median(starts):.2f} s, most {max(starts):.2f} s")
        udpipe = [sys.executable, "-c", UDPIPE, options.model.resolve(), night]
        results = {"lexacq tag": measure([*tag, night], folder), "UDPipe": measure(udpipe, folder)}

    print(f"\n{words:,} words of {options.night}\n")
    print("| Tool | Seconds | Words a second | Against UDPipe | Peak MB |\n|---|---|---|---|---|")
    for tool, (seconds, memory) in results.items():
        ratio = results["UDPipe"][0] / seconds
        print(f"| {tool} | {seconds:.1f} | {words / seconds:,.0f} | {ratio:.1f} | {memory:.0f} |")


if __name__ == "__main__":
    main()
