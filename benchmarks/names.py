"""What the learner of names gets right.

python benchmarks/names.py judged SHARED LEXICON    ingests recent/ into LEXICON, and scores it against the judged list
python benchmarks/names.py mentions SHARED          mentions' F1 before and after a lexicon has read the same text
python benchmarks/names.py mentions SHARED LEXICON  the same with the seed alone, and with a lexicon of other news
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import lexacq

#: The gold files do not mark their articles, so they are read in runs of so many sentences.
SENTENCES_IN_ARTICLE = 10


def tool(shared: Path, name: str, *arguments: object) -> str:
    command = [sys.executable, "-B", str(shared / "tools" / name), *map(str, arguments)]
    return subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout


def judged(shared: Path, db: Path) -> None:
    lexacq.ingest(sorted((shared / "data" / "recent").iterdir()), db=db, jobs=1)
    with tempfile.TemporaryDirectory() as scratch:
        lexacq.export("names", Path(scratch) / "names.csv", db=db)
        print(tool(shared, "check_judged.py", "names", shared / "data" / "judged" / "names-dev.tsv", scratch), end="")


def mentions(shared: Path, grown: Path | None) -> None:
    for name in ("anercorp-dev", "caraner-dev"):
        gold = shared / "data" / "names" / f"{name}.conllu"
        text = tool(shared, "score.py", "text", gold)
        lines = text.splitlines()
        starts = range(0, len(lines), SENTENCES_IN_ARTICLE)
        articles = [lexacq.Document("\n".join(lines[start : start + SENTENCES_IN_ARTICLE])) for start in starts]
        with tempfile.TemporaryDirectory() as scratch:
            db, tagged = Path(scratch) / "lexicon.db", Path(scratch) / "tagged.conllu"
            lexacq.init(db)
            for when in ("before", "after"):
                if when == "after" and grown:
                    db = grown
                elif when == "after":
                    lexacq.ingest(articles, db=db, jobs=1)
                tagged.write_text(lexacq.Tagger(db).tag(text, lines=True, lang="ar").to_conllu(), encoding="utf-8")
                print(name, when, tool(shared, "score.py", "names", gold, tagged), end="")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    commands = parser.add_subparsers(dest="what", required=True)
    scoring = commands.add_parser("judged")
    scoring.add_argument("shared", type=Path)
    scoring.add_argument("lexicon", type=Path)
    comparing = commands.add_parser("mentions")
    comparing.add_argument("shared", type=Path)
    comparing.add_argument("lexicon", type=Path, nargs="?")
    arguments = parser.parse_args()
    if arguments.what == "judged":
        judged(arguments.shared, arguments.lexicon)
    else:
        mentions(arguments.shared, arguments.lexicon)


if __name__ == "__main__":
    main()
