"""Tagging and names on the development sets. docs/accuracy.md defines the measures.

python benchmarks/accuracy.py DATA [--db LEXICON]
"""

import argparse
import json
from pathlib import Path

import lexacq
from lexacq.arabic.script.letters import key
from lexacq.training.alignment import raw_text
from lexacq.training.conllu import read_conllu
from lexacq.training.score import score, score_names

SETS = ("gold/padt-dev", "gold/pud-dev", "names/anercorp-dev")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder that holds gold/ and names/")
    parser.add_argument("--db", help="tag with this lexicon instead of the seed")
    arguments = parser.parse_args()
    training = read_conllu(arguments.data / "gold" / "padt-train.conllu")
    seen = {key(token.form) for sentence in training for token in sentence.tokens}
    for rules_only in (False, True):
        tagger = lexacq.Tagger(arguments.db, rules_only=rules_only)
        for name in SETS:
            gold = read_conllu(arguments.data / f"{name}.conllu")
            scores = score(gold, tagger.tag("\n".join(raw_text(gold)), lines=True, lang="ar"), seen)
            del scores["steps"]
            print(name, "--rules-only" if rules_only else "default", json.dumps(scores))
        # Of CAraNER's classes only persons follow lexacq's conventions.
        gold = read_conllu(arguments.data / "names" / "caraner-dev.conllu")
        scores = score_names(gold, tagger.tag("\n".join(raw_text(gold)), lines=True, lang="ar"), {"PER": "PER"})
        print("names/caraner-dev, persons", "--rules-only" if rules_only else "default", json.dumps(scores))


if __name__ == "__main__":
    main()
