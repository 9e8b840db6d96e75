"""Scores the European taggers on the treebanks' test parts, from raw text.

    python benchmarks/european.py DATA [--train FOLDER]

With --train it first trains on the dev parts, and scores those weights instead of the shipped ones.
"""

import sys
from pathlib import Path

import lexacq
from lexacq.training.shipped import EUROPEAN_TREEBANKS

if __name__ == "__main__":
    folder = Path(sys.argv[1], "european")
    weights = sys.argv[3] if sys.argv[2:3] == ["--train"] else None
    for lang, name in EUROPEAN_TREEBANKS.items():
        if weights:
            lexacq.train(folder / f"{name}-ud-dev.conllu", lang=lang, output=weights)
        print(lang, lexacq.evaluate(folder / f"{name}-ud-test.conllu", lang=lang, weights=weights), flush=True)
