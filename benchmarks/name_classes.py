"""F1 of the classes of name that the development sets lack, on parts of WikiFANE and Wojood that are not trained on.

python benchmarks/name_classes.py DATA [--weights FOLDER]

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
from lexacq.training.shipped import part_of
from lexacq.training.train_names import as_written, labels_of

#: The classes that each corpus marks.
CLASSES = {"wikifane": ("GEO", "PRODUCT"), "wojood": ("GEO", "EVENT", "CATEGORY")}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder that holds names/")
    parser.add_argument("--weights", metavar="FOLDER", help="score these weights instead of the shipped ones")
    arguments = parser.parse_args()
    tagger = lexacq.Tagger(weights=arguments.weights)
    for corpus, classes in CLASSES.items():
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "gold.conllu"
            whole = arguments.data / "names" / f"{corpus}-train.conllu"
            path.write_text(part_of(whole, corpus, set_aside=True), encoding="utf-8")
            gold = as_written(read_conllu(path))
        tagged = tagger.tag("\n".join(raw_text(gold)), lines=True, lang="ar")
        for name_class in classes:
            scores = score_names(gold, tagged, dict.fromkeys(labels_of(name_class), name_class))
            print(corpus, name_class, json.dumps(scores))


if __name__ == "__main__":
    main()
