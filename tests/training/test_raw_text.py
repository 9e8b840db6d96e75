import gzip

import numpy as np
import pytest

import lexacq
from lexacq.arabic.entries import Entry, Stem
from lexacq.arabic.grammar import load_grammar
from lexacq.arabic.script.letters import key
from lexacq.arabic.snapshot import Snapshot
from lexacq.nn.vectors import Vectors
from lexacq.seed import seed_snapshot
from lexacq.tagging.analysis import Analysis
from lexacq.tagging.context.spellings import Spellings
from lexacq.tagging.tagger import SHIPPED_WEIGHTS
from lexacq.training.lemma_counts import count_lemmas
from lexacq.training.raw_text import SINGLETON, RawText
from lexacq.training.train_spellings import read_name_list
from lexacq.training.written_cases import REPEATS, written_cases


def test_reprints_count_once_and_single_spellings_are_one():
    raw = RawText.of(["قال زيد. قال عمرو.\nقال زيد. قال عمرو."], ())
    assert dict(zip(raw.types[1:], raw.uses[1:], strict=True)) == {SINGLETON: 2, "قال": 2, ".": 2}
    first, second = sorted(raw.sample(np.array([token == "قال" for token in raw.types]), 5))
    assert raw.around(first, 9) == raw.around(second, 9) == (["قال", SINGLETON, "."], 0)
    assert len(raw.sample(np.array([token == "قال" for token in raw.types]), 1)) == 1


def test_a_shared_spelling_goes_to_the_verb_whose_other_forms_occur():
    groups = "perfect perfect-at perfect-u"
    wins = Entry("فاز", "VERB", (Stem("فاز", groups), Stem("ـَفُز", "jussive")), commonness=12)
    leaps = Entry("فَزّ", "VERB", (Stem("فَزّ", groups), Stem("ـَفِزّ", "imperfect")), commonness=12)
    analysis = Analysis(load_grammar(), Snapshot.of([wins, leaps]))
    vocabulary = analysis.vocabulary(Vectors.none(), Spellings.load(SHIPPED_WEIGHTS / "spellings.npz"))
    vocabulary.numbers(["يفز", "فاز", "فازت", "فازوا"])

    def likeliest(uses):
        counts = count_lemmas(vocabulary, np.array([0, *uses]))
        return counts.readings[counts.likeliest[1]].lemma

    assert likeliest([20, 0, 0, 0]) == "فَزّ"
    assert likeliest([20, 300, 200, 40]) == "فاز"


def test_every_written_case_names_a_reading():
    grammar = load_grammar()
    cases = list(written_cases(Analysis(grammar, seed_snapshot(grammar))))
    lines = (SHIPPED_WEIGHTS.parent / "training" / "verbs-in-context.tsv").read_text(encoding="utf-8").splitlines()
    made = {"".join(case.tokens) for case in cases[::REPEATS]}
    rows = [line.split("\t")[1] for line in lines if not line.startswith("#")]
    assert [row for row in rows if row.replace("*", "").replace(" ", "") not in made] == []


def test_lists_of_names(tmp_path):
    path = tmp_path / "names.tsv.gz"
    path.write_bytes(gzip.compress("name\tlatin\nأحمد بن سالم\tAhmad\r\nوِهران\tOran\n".encode("utf-16")))
    assert read_name_list(path) == [(key("أحمد"), "بن", "سالم"), ("وهران",)]
    path.write_bytes(path.read_bytes()[:20])
    with pytest.raises(lexacq.LexacqError, match=r"names\.tsv\.gz: cannot read"):
        read_name_list(path)
    path.write_text("Oran\tوهران\n", encoding="utf-8")
    with pytest.raises(lexacq.LexacqError, match="first column has no names"):
        read_name_list(path)


def test_every_model_trains_from_real_text(shared, tmp_path):
    def head(name, sentences):
        path = tmp_path / name.replace("/", "-")
        parts = (shared / "data" / name).read_text(encoding="utf-8").split("\n\n")
        path.write_text("\n\n".join(parts[:sentences]) + "\n\n", encoding="utf-8")
        return path

    with gzip.open(shared / "data" / "news" / "2015-07-23.jsonl.gz", "rt", encoding="utf-8") as night:
        (tmp_path / "raw.jsonl").write_text("".join(night.readlines()[:80]), encoding="utf-8")
    (tmp_path / "list.txt").write_text("زنتاكو\nبروندكي\n", encoding="utf-8")
    written = lexacq.train(
        head("gold/padt-train.conllu", 40),
        names=[head("names/anercorp-train.conllu", 40)],
        raw=[tmp_path / "raw.jsonl"],
        name_lists=[tmp_path / "list.txt"],
        epochs=1,
        output=tmp_path / "weights",
    )
    assert [path.stem for path in written] == ["spellings", "vectors", "context", "names"]
    scores = lexacq.evaluate(head("gold/padt-dev.conllu", 40), weights=tmp_path / "weights")
    assert scores["type"] > 95
