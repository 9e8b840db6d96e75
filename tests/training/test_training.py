import json

import pytest

import lexacq
from tests.tracing import untraced


def test_evaluate_counts_each_kind_of_error(write, treebank_text):
    def measures(text):
        scores = lexacq.evaluate(write(text), rules_only=True)
        return [scores[name] for name in ("tokens", "split", "upos", "type", "lemma", "lemma_vowelled")]

    first = treebank_text.split("\n\n")[0].replace("وصل\tوَصَل", "أعلن\tأَعْلَن").replace("وصل", "أعلن")
    assert measures(first) == [4, 100, 100, 100, 100, 100]
    assert measures(first.replace("وَزِير\tNOUN", "وَزِير\tVERB")) == [4, 100, 75, 66.67, 100, 100]
    assert measures(first.replace("وَزِير", "وِزارَة")) == [4, 100, 100, 100, 66.67, 66.67]
    assert measures(first.replace("وَزِير", "وُزَيْر")) == [4, 100, 100, 100, 100, 66.67]


def test_evaluate_counts_by_step_and_scores_names(write):
    rows = [("السيدة", "NOUN", "_"), ("زنتاكو", "PROPN", "NE=B-PER"), ("الكتاب", "NOUN", "NE=B-ORG")]
    text = "".join(f"{n}\t{form}\t_\t{pos}\t_\t_\t_\t_\t_\t{misc}\n" for n, (form, pos, misc) in enumerate(rows, 1))
    scores = lexacq.evaluate(write(text), rules_only=True)
    assert {step: counts["tokens"] for step, counts in scores["steps"].items()} == {"lookup": 2, "phrase": 1}
    assert (scores["names"], scores["names_f1"]) == (2, 66.67)


def test_training_is_reproducible_and_its_weights_tag(cli, write, treebank_text, tmp_path):
    gold = write(treebank_text)
    [path] = lexacq.train(gold, output=tmp_path / "here", epochs=30)
    with untraced():
        assert cli("train", gold, "-o", tmp_path / "there", "--epochs", 30).returncode == 0
    assert path.read_bytes() == (tmp_path / "there" / path.name).read_bytes()
    assert json.loads(cli("evaluate", gold, "--weights", tmp_path / "here").stdout)["split"] == 100
    # Only context tells ذهب "went" from ذهب "gold". The likeliest reading is the context model's.
    tagged = lexacq.tag("ذهب الولد بسرعة .\nهذا خاتم من ذهب .", weights=tmp_path / "here")
    assert [token.readings[0].pos for token in tagged.tokens if token.text == "ذهب"] == ["VERB", "NOUN"]


def test_nothing_to_score_or_to_train_on(write, tmp_path):
    with pytest.raises(lexacq.LexacqError, match="no Arabic tokens"):
        lexacq.evaluate(write("1\tyes\tyes\tINTJ\t_\t_\t_\t_\t_\t_\n"), rules_only=True)
    with pytest.raises(lexacq.LexacqError, match=r"missing\.conllu"):
        lexacq.evaluate(tmp_path / "missing.conllu")
    with pytest.raises(lexacq.LexacqError, match="give a treebank"):
        lexacq.train(output=tmp_path)
