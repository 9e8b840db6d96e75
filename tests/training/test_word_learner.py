import gzip
from itertools import islice

import pytest

import lexacq
from lexacq.arabic.entries import Entry
from lexacq.arabic.morphology.declension import regular_stems
from lexacq.arabic.script.letters import key
from lexacq.learner.words.weighing import Judges
from lexacq.training import trainer, word_folds
from lexacq.training.word_answers import read_labels


def lemmas(path):
    return {key(line.split("\t")[0]) for line in path.read_text(encoding="utf-8").splitlines() if line[0] != "#"}


def test_no_label_gives_away_a_lemma_that_a_benchmark_asks_for(shared):
    asked = lemmas(shared / "data/gold/hidden-lemmas.tsv") | lemmas(shared / "data/gold/expected-entries.tsv")
    labelled = {basis.partition("/")[0] for answer in read_labels().values() for basis in answer.bases}
    assert len(labelled) > 1000
    assert not labelled & asked


def test_the_word_learner_trains_from_real_news(shared, seeded, sample, tmp_path, monkeypatch):
    with gzip.open(shared / "data/archive/19-countries.jsonl.gz", "rb") as lines:
        (tmp_path / "news.jsonl").write_bytes(b"".join(islice(lines, 60)))
    (tmp_path / "held.txt").write_text("تغريدة\n", encoding="utf-8")
    # So little news has too few of the labelled names; test_name_learner.py covers that part.
    monkeypatch.setattr(trainer, "train_name_learner", lambda *arguments: arguments[3] / "names")
    folder = tmp_path / "weights"
    written = lexacq.train(output=folder, learner=[tmp_path / "news.jsonl"], hold_out=[tmp_path / "held.txt"])
    assert [path.name for path in written[:3]] == ["hidden-word.npz", "slips.npz", "word-learner.npz"]
    assert Judges.load(folder).word.stored()[".centre"].tolist() != Judges.load(None).word.stored()[".centre"].tolist()
    assert lexacq.ingest(sample, db=seeded, weights=folder).new_words > 0


def test_too_little_news_is_refused(tmp_path):
    (tmp_path / "news.txt").write_text("وصل الوزير إلى المدينة.", encoding="utf-8")
    with pytest.raises(lexacq.LexacqError, match="too little raw text to train the learner"):
        lexacq.train(output=tmp_path / "weights", learner=[tmp_path / "news.txt"])


def test_lemmas_are_held_out_of_the_learner_only(tmp_path):
    with pytest.raises(lexacq.LexacqError, match="give news for the learner too"):
        lexacq.train("gold.conllu", output=tmp_path, hold_out=["lemmas.txt"])


def test_folds_are_spread_over_all_the_news(monkeypatch):
    monkeypatch.setattr(word_folds, "FOLD_SIZE", 2)
    monkeypatch.setattr(word_folds, "MOST_FOLDS", 6)
    news = [lexacq.Document(f"{number:02}") for number in range(12)]
    assert [stretch[0].text for stretch in word_folds.stretches(news)] == ["00", "02", "04", "06", "08", "10"]
    assert word_folds.stretches(news[:2]) == [news[:1], news[1:2]]


def test_a_fold_hides_whole_words_and_plurals_alone():
    plurals = {"قلم": "أقلام", "جبل": "جبال", "بيت": "بيوت", "سطر": "سطور", "نهر": "أنهار", "درس": "دروس"}
    entries = [Entry(lemma, "NOUN", regular_stems(lemma, plurals=[plural])) for lemma, plural in plurals.items()]
    shown, hidden = word_folds.hiding(entries, set(plurals) - {"درس"})
    stems = {entry.lemma: [stem.form for stem in entry.stems] for entry in shown}
    assert stems.pop("درس") == ["درس", "دروس"]
    assert stems
    assert hidden
    assert stems == {lemma: [lemma] for lemma in plurals.keys() - {"درس", *(entry.lemma for entry in hidden)}}
