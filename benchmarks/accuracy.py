"""Tagging and names on the development sets, by the scorer that comes with the data.

python benchmarks/accuracy.py SHARED [--db LEXICON]
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

SETS = (("words", "gold/padt-dev"), ("words", "gold/pud-dev"), ("names", "names/anercorp-dev"))


def output(*command: object, stdin: str = "") -> str:
    arguments = [sys.executable, "-B", *map(str, command)]
    return subprocess.run(arguments, input=stdin, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout


def scores(shared: Path, measure: str, name: str, *flags: object) -> str:
    scorer, gold = shared / "tools" / "score.py", shared / "data" / f"{name}.conllu"
    with tempfile.TemporaryDirectory() as folder:
        tagged = Path(folder) / "tagged.conllu"
        tagged.write_text(output("-m", "lexacq", "tag", "--lines", *flags, stdin=output(scorer, "text", gold)), "utf-8")
        return output(scorer, measure, gold, tagged).strip()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("shared", type=Path, help="the folder that holds data/ and tools/")
    parser.add_argument("--db", help="tag with this lexicon instead of the seed")
    arguments = parser.parse_args()
    for mode in ((), ("--rules-only",)):
        for measure, name in SETS:
            print(
                name,
                *mode,
                scores(arguments.shared, measure, name, *mode, *(("--db", arguments.db) if arguments.db else ())),
            )


if __name__ == "__main__":
    main()
