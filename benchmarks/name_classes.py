"""F1 of the classes of name that the development sets lack, on parts of WikiFANE and Wojood that are not trained on.

python benchmarks/name_classes.py DATA --split FOLDER    writes the parts to train on
python benchmarks/name_classes.py DATA [--weights FOLDER]    scores the other parts

Nothing is set aside from NewsFANE, whose text is also ANERcorp's training part.
"""

import argparse
import json
import tempfile
from pathlib import Path

import lexacq
from lexacq.training.alignment import raw_text
from lexacq.training.conllu import read_conllu
from lexacq.training.score import score_names
from lexacq.training.train_names import as_written, labels_of

#: Sentences are set aside in runs, so that few articles are on both sides.
RUN = 25
#: One run in so many is set aside.
ONE_IN = {"wikifane": 10, "wojood": 5}
#: The classes that each corpus marks.
CLASSES = {"wikifane": ("GEO", "PRODUCT"), "wojood": ("GEO", "EVENT", "CATEGORY")}


def part(data: Path, corpus: str, set_aside: bool) -> str:
    sentences = (data / "names" / f"{corpus}-train.conllu").read_text(encoding="utf-8").strip().split("\n\n")
    return "".join(
        f"{sentence}\n\n" for at, sentence in enumerate(sentences) if (at // RUN % ONE_IN[corpus] == 0) == set_aside
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder that holds names/")
    parser.add_argument("--split", type=Path, metavar="FOLDER", help="write the parts to train on, and score nothing")
    parser.add_argument("--weights", metavar="FOLDER", help="score these weights instead of the shipped ones")
    arguments = parser.parse_args()
    if arguments.split:
        arguments.split.mkdir(parents=True, exist_ok=True)
        for corpus in ONE_IN:
            (arguments.split / f"{corpus}.conllu").write_text(part(arguments.data, corpus, False), encoding="utf-8")
        return
    tagger = lexacq.Tagger(weights=arguments.weights)
    for corpus, classes in CLASSES.items():
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "gold.conllu"
            path.write_text(part(arguments.data, corpus, True), encoding="utf-8")
            gold = as_written(read_conllu(path))
        tagged = tagger.tag("\n".join(raw_text(gold)), lines=True, lang="ar")
        for name_class in classes:
            scores = score_names(gold, tagged, dict.fromkeys(labels_of(name_class), name_class))
            print(corpus, name_class, json.dumps(scores))


if __name__ == "__main__":
    main()
