"""All texts are model-written."""

import csv

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lexacq
from lexacq.arabic.entries import NAME_CLASSES
from lexacq.learner.names.features import GROWING
from lexacq.learner.names.trial import SHAPES
from lexacq.nn import weights
from lexacq.progress import Progress
from lexacq.tagging.tagger import NAME_LEARNER_FILE, weights_file
from lexacq.training import train_name_learner as training

TEXTS = [
    "أعلنت شركة زنتاكو أرباحها، وقال الوزير لوسيان فابرونيه إن مجلس الأعيان وافق.",
    "زار المدرب ماركو بيلانتوني مدينة سورونتش، ثم ألقى محاضرة في جامعة القاهرة.",
]
RIGHT = {"زنتاكو": "PRODUCT", "لوسيان فابرونيه": "PER", "جامعه القاهره": "ORG"}
LABELS = {name: training.Label(True, (name_class,)) for name, name_class in RIGHT.items()}
LABELS |= dict.fromkeys(("مجلس الاعيان", "سورونتش", "ماركو بيلانتوني"), training.Label(False))


def train(tagger, folder):
    documents = [lexacq.Document(text, source="outlet") for text in TEXTS]
    return training.train_name_learner(documents, tagger._tagger.grammar, tagger._tagger.snapshot, folder, Progress())


def test_trained_judges_follow_their_labels(tagger, seeded, tmp_path, monkeypatch):
    monkeypatch.setattr(training, "read_labels", lambda: LABELS)
    monkeypatch.setattr(training, "FEWEST_LABELS", 1)
    monkeypatch.setattr(training, "TREES", 5)
    assert train(tagger, tmp_path / "weights") == tmp_path / "weights" / NAME_LEARNER_FILE
    lexacq.ingest([lexacq.Document(text) for text in TEXTS], db=seeded, weights=tmp_path / "weights")
    lexacq.export("names", tmp_path / "names.csv", db=seeded, status="candidate")
    with (tmp_path / "names.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = {row["name"]: row for row in csv.DictReader(file)}
    assert float(rows["سورونتش"]["confidence"]) < 0.5 < float(rows["زنتاكو"]["confidence"])
    assert rows["زنتاكو"]["class"] == "PRODUCT"


def test_news_without_the_labelled_names_is_refused(tagger, tmp_path):
    with pytest.raises(lexacq.LexacqError, match="too few of the labelled names"):
        train(tagger, tmp_path)


@given(st.permutations(range(12)))
def test_the_sample_does_not_depend_on_the_order_of_the_news(order):
    news = [lexacq.Document(f"خبر {number}", source=f"outlet-{number % 3}") for number in range(12)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(training, "SAMPLE_SIZE", 30)
        assert training.sample([news[at] for at in order]) == training.sample(news)
        assert len(training.sample(news)) == 6


@pytest.mark.parametrize("shape", SHAPES)
def test_no_shipped_judge_holds_the_amount_of_evidence_against_a_name(shape):
    arrays = weights.load(weights_file(NAME_LEARNER_FILE, None), ())
    growing = np.isin(arrays[f"{shape}.features"], GROWING)
    assert growing.sum() == len(GROWING)
    assert (arrays[f"{shape}.direct"][growing] >= 0).all()
    assert not arrays[f"{shape}.hidden"][growing].any()
    if f"{shape}.leaves" in arrays:
        assert np.isinf(arrays[f"{shape}.limits"][growing[arrays[f"{shape}.asked"]]]).all()


def test_every_label_can_be_read():
    labels = training.read_labels().values()
    assert all(label.is_right for label in labels if label.classes)
    assert {name_class for label in labels for name_class in label.classes} == set(NAME_CLASSES)
