"""What the learner gets right.

python benchmarks/learning.py judged SHARED LEXICON    judged words and names of recent/, and their reliability
python benchmarks/learning.py recovery SHARED    hidden lemmas and expected entries, after 21 and 22 July
python benchmarks/learning.py growth LEXICON     plots a lexicon's runs to docs/images/growth.png
python benchmarks/learning.py sample LEXICON     draws learned words, names and attributes to be labelled
"""

import argparse
import csv
import random
import subprocess
import sys
import tempfile
from bisect import bisect
from itertools import accumulate
from pathlib import Path
from statistics import fmean

import lexacq

#: The lower bounds of the rows of the reliability table.
BANDS = (0.0, 0.4, 0.6, 0.75, 0.85, 0.95)
SAMPLE_SIZES = {"words": 200, "names": 200, "attributes": 100}


def output(*command: object) -> str:
    arguments = [sys.executable, "-B", *map(str, command)]
    return subprocess.run(arguments, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout


def recovery(shared: Path) -> None:
    gold, checker = shared / "data" / "gold", shared / "tools" / "check_lexicon.py"
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for name, without in (("full", ()), ("hidden", gold / "hidden-lemmas.tsv")):
            db = folder / f"{name}.db"
            lexacq.init(db, without=without)
            for night in ("21", "22"):
                lexacq.ingest(shared / "data" / "news" / f"2015-07-{night}.jsonl.gz", db=db)
            for table in ("words", "names"):
                lexacq.export(table, folder / f"{name}-{table}.csv", db=db)
        full, hidden, names = (folder / f"{name}.csv" for name in ("full-words", "hidden-words", "full-names"))
        print(output(checker, "recovery", gold / "hidden-lemmas.tsv", full, hidden), end="")
        print(output(checker, "expected", gold / "expected-entries.tsv", full, names), end="")


def judged(shared: Path, db: Path) -> None:
    """LEXICON is made if it is missing. Wrong and unjudged entries go to stderr."""
    sys.path.insert(0, str(shared / "tools"))
    import check_judged

    if not db.exists():
        lexacq.ingest(shared / "data" / "recent", db=db)
    with tempfile.TemporaryDirectory() as scratch:
        for table in ("words", "names", "forms"):
            lexacq.export(table, Path(scratch) / f"{table}.csv", db=db)
        for table in ("words", "names"):
            listed = shared / "data" / "judged" / f"{table}-dev.tsv"
            print(table, output(check_judged.__file__, table, listed, scratch), end="")
    verdicts = check_judged.read(shared / "data" / "judged" / "words-dev.tsv", "\t")
    right = {check_judged.word_key(row["lemma"], row["upos"]) for row in verdicts if row["kind"] in ("word", "known")}
    spellings = {row["form"] for row in verdicts if row["kind"] != "unsure"}
    with_verdict = {row["entry_id"] for row in rows(db, "forms") if row["form"] in spellings}
    bands: dict[int, list[tuple[float, bool]]] = {}
    for row in rows(db, "words", ("candidate", "learned")):
        is_right = check_judged.word_key(row["lemma"], row["pos"]) in right
        if row["confidence"] and int(row["witnesses"]) > 1 and (is_right or row["id"] in with_verdict):
            confidence = float(row["confidence"])
            bands.setdefault(bisect(BANDS, confidence) - 1, []).append((confidence, is_right))
        elif row["status"] == "learned":
            print("unjudged", row["lemma"], row["pos"], row["example"], sep="\t", file=sys.stderr)
    print("from\tentries\tmean confidence\tright")
    for band, own in sorted(bands.items()):
        confidences, rights = zip(*own, strict=True)
        print(f"{BANDS[band]}\t{len(own)}\t{fmean(confidences):.2f}\t{fmean(rights):.2f}")


def rows(db: Path, table: str, status: tuple[str, ...] = ()) -> list[dict[str, str]]:
    with tempfile.TemporaryDirectory() as scratch:
        lexacq.export(table, Path(scratch) / "rows.csv", db=db, status=status)
        with (Path(scratch) / "rows.csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))


def growth(db: Path) -> None:
    from matplotlib import pyplot

    runs = rows(db, "runs")
    nights = range(1, len(runs) + 1)
    figure, (names, words, unknown) = pyplot.subplots(1, 3, figsize=(11, 3), layout="constrained")
    for axes, column, title in ((names, "new_names", "Names learned"), (words, "new_words", "Words learned")):
        axes.plot(nights, list(accumulate(int(run[column]) for run in runs)), marker=".")
        axes.set_title(title)
    unknown.plot(nights, [100 * int(run["unknown_tokens"]) / int(run["tokens"]) for run in runs], marker=".")
    unknown.set_title("Unknown tokens, %")
    for axes in (names, words, unknown):
        axes.set(xlabel="night", ylim=(0, None), xticks=nights[1::2])
        axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(Path(__file__).parents[1] / "docs" / "images" / "growth.png", dpi=80)


def sample(db: Path, seed: int) -> None:
    columns = {
        "words": ("lemma", "pos", "confidence"),
        "names": ("name", "class", "confidence"),
        "attributes": ("lemma", "name", "value"),
    }
    writer = csv.writer(sys.stdout, delimiter="\t", lineterminator="\n")
    for table, size in SAMPLE_SIZES.items():
        population = rows(db, table, ("learned",))
        print(f"# {size} of {len(population)} {table}")
        for row in random.Random(seed).sample(population, size):
            writer.writerow([*(row[column] for column in columns[table]), row.get("example") or row["sentence"]])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("what", choices=("judged", "recovery", "growth", "sample"))
    parser.add_argument("path", type=Path)
    parser.add_argument("lexicon", type=Path, nargs="?", default=Path("recent.db"))
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    if arguments.what == "judged":
        judged(arguments.path, arguments.lexicon)
    elif arguments.what == "sample":
        sample(arguments.path, arguments.seed)
    else:
        (recovery if arguments.what == "recovery" else growth)(arguments.path)


if __name__ == "__main__":
    main()
