"""All texts are model-written."""

import csv
import shutil
from datetime import datetime

import numpy as np
import pytest

import lexacq
from lexacq.arabic.grammar import load_grammar
from lexacq.learner.evidence import Evidence, Posting
from lexacq.learner.settings import Thresholds
from lexacq.learner.terms.deciding import TermLearner, citation_form
from lexacq.learner.terms.likeness import Likeness
from lexacq.nn import weights
from lexacq.nn.vectors import Vectors
from lexacq.tagging.tagger import SHIPPED_WEIGHTS, VECTORS_FILE
from lexacq.training.train_terms import labelled_compounds, train_terms

FRAMES = [
    "تحدث الوزير أمس عن {0} في مجلسه. ثم سأل الحاضرون عن {0} بعد الغداء.",
    "كتب الباحث مقالا حول {0} دون أن ينشره. ولم يعد يهتم إلا قليلا بما قيل في {0}.",
    "لا يعرف الناس كثيرا عن {0} حتى الآن. غير أنهم ينظرون إلى {0} كما ينبغي.",
    "قرأت الطالبة فصلا في {0} قبل النوم. وعادت صباحا إلى {0} مع زميلتها.",
    "أشار التقرير إلى {0} عند ختامه. وطال الخلاف على {0} بين الخبراء.",
]
PHRASES = [
    *("سرطان الكبد", "الألواح الشمسية", "الناتج المحلي الإجمالي", "نتائج الزيارة"),
    *("ولي العهد السعودي", "الرئيس الأميركي", "جائزة أفضل لاعب", "خادم الحرمين الشريفين", "حقوق الإنسان"),
]


@pytest.fixture(scope="module")
def db(seeded_file, tmp_path_factory):
    path = shutil.copy(seeded_file, tmp_path_factory.mktemp("terms") / "lexicon.db")
    texts = ["\n".join(frame.format(phrase) for phrase in PHRASES) for frame in FRAMES]
    lexacq.ingest([lexacq.Document(text, date=datetime(2024, 3, 5)) for text in texts], db=path)
    return path


def exported(db, table):
    lexacq.export(table, db.with_name("rows.csv"), db=db)
    with db.with_name("rows.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_whole_terms_are_proposed_and_no_fragment_free_phrase_or_listed_expression(db):
    rows = exported(db, "terms")
    assert {row["lemma"] for row in rows} == {"سرطان الكبد", "الألواح الشمسية", "الناتج المحلي الإجمالي"}
    assert {row["status"] for row in rows} == {"candidate"}
    confidences = [float(row["confidence"]) for row in rows]
    assert confidences == sorted(confidences, reverse=True)


def test_an_approved_term_is_found_in_other_forms(db, tmp_path):
    own = shutil.copy(db, tmp_path / "own.db")
    (row,) = [row for row in exported(db, "terms") if row["lemma"] == "الألواح الشمسية"]
    lexacq.Lexicon(own).approve(int(row["id"]))
    assert "الألواح الشمسية" in lexacq.tag("اشترى لوحا شمسيا.", db=own).to_jsonl()


def seen(form, rule, documents, **votes):
    postings = [Posting(number, 2, hash((len(form), number)) % 1000 + 1, 0, 0, 0, 0) for number in range(documents)]
    return Evidence("term", form, "link/term", rule, votes, postings)


@pytest.mark.parametrize(
    ("documents", "cited"),
    [
        ({"السيارة الكهربائية": 20}, "السيارة الكهربائية"),
        ({"السيارة الكهربائية": 20, "سيارة كهربائية": 1}, "السيارة الكهربائية"),
        ({"السيارات الكهربائية": 10, "السيارة الكهربائية": 6, "سيارة كهربائية": 2}, "سيارة كهربائية"),
        ({"السيارات الكهربائية": 20, "سيارات كهربائية": 4, "سيارة كهربائية": 1}, "سيارات كهربائية"),
    ],
)
def test_citation_form(documents, cited):
    assert citation_form([seen(form, "[سيارة] [كهربائي]", count) for form, count in documents.items()]).form == cited


@pytest.mark.parametrize("rules_only", [False, True])
def test_association_raises_a_compound_and_standing_inside_a_longer_one_sinks_it(rules_only):
    learner = TermLearner(Thresholds(term_confidence=0), rules_only)

    def confidence(**votes):
        evidence = seen("سرطان الكبد", "[سرطان] الكبد", 10, **{"uses": 20, "first": 20, "last": 20} | votes)
        return learner.decide([evidence]).proposals[0].confidence

    assert confidence() > confidence(first=200) > confidence(**{"<3": 20})
    assert confidence(name=20) == confidence(open=20) == confidence(**{">3": 20}) < Thresholds().term_confidence


def test_evidence_from_the_first_release_adds_to_that_of_later_runs():
    learner, old = TermLearner(Thresholds()), seen("سرطان الكبد", "[سرطان] الكبد\t18.5", 10)
    assert learner.decide([old]).proposals == []
    (proposal,) = learner.decide([old, seen("سرطان كبد", "[سرطان] كبد", 1, uses=2, first=2, last=2)]).proposals
    assert proposal.entry.rule == "[سرطان] الكبد/كبد"


def test_likeness_is_learned_and_carries_over_to_compounds_that_were_not_labelled(tmp_path):
    vectors, labels = Vectors.load(SHIPPED_WEIGHTS / VECTORS_FILE), list(labelled_compounds().items())
    weights.save(tmp_path / "terms.npz", train_terms(load_grammar(), vectors, dict(labels[::3])))
    likeness = Likeness(tmp_path / "terms.npz", vectors)
    ranked = sorted(labels[1::6], key=lambda label: -likeness(label[0]))
    assert np.mean([is_term for _, is_term in ranked[:50]]) > 1.5 * np.mean([is_term for _, is_term in ranked])
