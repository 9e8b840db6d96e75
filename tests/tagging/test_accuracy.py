"""Floors on public treebanks, measured from raw text by a scorer that is no part of the project."""

import json
import subprocess
import sys

import pytest

FLOORS = [
    ("padt", "rules_tagger", {"split": 97, "type": 94, "unseen_type": 90}),
    ("padt", "tagger", {"split": 99, "upos": 96, "unseen_upos": 88, "lemma": 95, "lemma_vowelled": 91, "features": 93}),
    ("pud", "tagger", {"split": 99, "lemma": 93, "type": 98}),
]


@pytest.mark.parametrize(("treebank", "mode", "floors"), FLOORS)
def test_floors(request, shared, tmp_path, treebank, mode, floors):
    def scorer(*arguments):
        command = [sys.executable, shared / "tools" / "score.py", *arguments]
        return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout

    gold, system = shared / "data" / "gold" / f"{treebank}-dev.conllu", tmp_path / "system.conllu"
    system.write_text(request.getfixturevalue(mode).tag(scorer("text", gold), lines=True).to_conllu(), encoding="utf-8")
    scores = json.loads(scorer("words", gold, system))
    assert {name: scores[name] for name, floor in floors.items() if scores[name] < floor} == {}
