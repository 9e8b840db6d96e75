import pytest

import lexacq
from lexacq.training import trainer
from lexacq.training.labelled_uses import Label, checksum, read_labels

# Model-written. Nothing in it says which verb is meant, so only a label can make it the rarer one.
SENTENCE = ["ثم", "علم", "الوزير", "."]
TAUGHT = Label("علم", "عَلَّم", "VERB")


def test_every_label_is_of_one_token():
    labels = [label for places in read_labels().values() for right in places.values() for label in right]
    assert len(labels) > 3000
    assert all(label.words and label.lemma and label.pos.isupper() for label in labels)


def test_refining_teaches_a_label_and_needs_its_news(write, treebank_text, tmp_path, monkeypatch):
    gold, news, text = write(treebank_text), tmp_path / "news.txt", " ".join(SENTENCE)
    news.write_text(f"وصل الوفد إلى المدينة صباح اليوم.\n{text}\n", encoding="utf-8")
    with pytest.raises(lexacq.LexacqError, match="none of the labelled sentences"):
        lexacq.train(gold, refine=[news], output=tmp_path / "weights")
    monkeypatch.setattr(trainer, "read_labels", lambda: {checksum(SENTENCE): {1: [TAUGHT]}})
    lexacq.train(gold, refine=[news], output=tmp_path / "weights", epochs=6)
    assert lexacq.tag(text).tokens[1].lemma != TAUGHT.lemma
    assert lexacq.tag(text, weights=tmp_path / "weights").tokens[1].lemma == TAUGHT.lemma


def test_refining_needs_a_treebank_to_rehearse(tmp_path):
    with pytest.raises(lexacq.LexacqError, match="refining takes"):
        lexacq.train(names=["names.conllu"], refine=["news.txt"], output=tmp_path)
