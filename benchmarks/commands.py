"""Times the small commands from the shell, imports included. Linux only.

python benchmarks/commands.py LEXICON [--times 7]

It approves a few entries of LEXICON and undoes that, which stays in the history: give it a copy.
"""

import argparse
import subprocess
import tempfile
from pathlib import Path

from timing import LEXACQ, measure, median

SENTENCE = "وقال الوزير إن المفاوضات ستستأنف في مدينة وهران.\n"
COMMANDS = {
    "`lookup` of a word": ("lookup", "وبكتابه"),
    "`lookup` of a common name": ("lookup", "الرياض"),
    "`search`": ("search", "أسعار النفط"),
    "`search` in English": ("search", "oil prices", "--lang", "en"),
    "`review queue`": ("review", "queue"),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("db", metavar="LEXICON")
    parser.add_argument("--times", type=int, default=7)
    options = parser.parse_args()
    db = ("--db", options.db)
    measure([*LEXACQ, *COMMANDS["`search`"], *db])  # fills the cache, as the lexicon's last run would have

    print("| Command | Seconds | CPU seconds | Peak MB |\n|---|---|---|---|")
    for name, arguments in COMMANDS.items():
        print(f"| {name} | {median([measure([*LEXACQ, *arguments, *db]) for _ in range(options.times)]).cells()} |")

    queue = subprocess.check_output(
        [*LEXACQ, "review", "queue", "--ids", "--limit", str(options.times), *db], text=True
    )
    decisions, taggings = [], []
    with tempfile.TemporaryDirectory() as scratch:
        sentence = Path(scratch) / "sentence.txt"
        sentence.write_text(SENTENCE, encoding="utf-8")
        for entry in queue.split():
            decisions.append(measure([*LEXACQ, "review", "approve", entry, *db]))
            taggings.append(measure([*LEXACQ, "tag", sentence, *db]))
            measure([*LEXACQ, "review", "undo", *db])
    print(f"| `review approve` | {median(decisions).cells()} |")
    print(f"| `tag` of a sentence, the first after that | {median(taggings).cells()} |")


if __name__ == "__main__":
    main()
