"""The parts of the word learner, each alone. All texts are model-written."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lexacq
from lexacq.learner.features import Features, Judge
from lexacq.learner.hidden_word import KINDS
from lexacq.learner.observer import Observer
from lexacq.learner.words.analyses import FormAnalyser
from lexacq.learner.words.features import WORD_FEATURES
from lexacq.learner.words.loans import is_same_loan
from lexacq.learner.words.slip_features import SLIP_FEATURES
from lexacq.learner.words.slips import LETTERS, PREFIXES, SUFFIXES, Corrector
from lexacq.nn import classifier, weights
from lexacq.nn.arrays import code


@pytest.fixture(scope="module")
def observer(tagger):
    return Observer(tagger._tagger)


@pytest.mark.parametrize(
    ("form", "lemma"),
    [
        ("والخوارزميات", "خوارزمية"),
        ("بودكاست", "بودكاست"),
        ("المستقاة", "مستقى"),
        ("مستوفين", "مستوفي"),
        ("متناس", "متناسي"),
        ("الفيديوهات", "فيديو"),
        ("الزبناء", "زبون"),
        ("وتموضعوا", "تموضع"),
    ],
)
def test_a_form_proposes_its_lemma(observer, form, lemma):
    assert lemma in [analysis.lemma for analysis in FormAnalyser(observer.tagger.analysis.analyser).analyses(form)]


@pytest.mark.parametrize(
    ("slip", "meant", "kind"),
    [("تنفيد", "تنفيذ", "alike"), ("استشكاف", "استكشاف", "swapped"), ("المبارة", "المباراه", "dropped")],
)
def test_a_slip_is_traced_to_its_word(observer, slip, meant, kind):
    found = observer.words.slips.likeliest(slip)
    assert (found.meant, found.edit.kind) == (meant, kind)


@given(st.text(LETTERS, min_size=2, max_size=8), st.integers(0, 7), st.sampled_from(LETTERS))
def test_every_kind_of_slip_is_undone(tagger, word, at, letter):
    word = f"ج{word}ج"
    assert "ج" not in PREFIXES + SUFFIXES
    at = 1 + at % (len(word) - 2)
    head, own, tail = word[:at], word[at], word[at + 1 :]
    slips = {head + tail, head + letter + tail, head + letter + own + tail, head + tail[0] + own + tail[1:]}
    corrector = Corrector(tagger._tagger.grammar, np.array([code(word)], np.uint32))
    for slip in slips - {word}:
        assert {correction.meant for correction in corrector.corrections(slip)} == {word}
    assert not list(corrector.corrections(word))


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [("باليستي", "بالستي", True), ("ميغاواط", "ميجاوات", True), ("بروتين", "براتين", False), ("بوت", "بت", False)],
)
def test_spellings_of_one_loan(one, other, same):
    assert is_same_loan(one, other) == is_same_loan(other, one) == same


def ask(observer, texts, token):
    (batch,) = observer.tagger.batches(texts)
    return observer.contexts.ask(batch, [batch.tokens.index(token)]).kinds[0]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("وقال الدكتور محمد الزنبوري إن الخطة جاهزة.", "name"),
        ("وقع الخطاب الزنبوري في أخطاء كثيرة.", "adjective"),
        ("وحذر من صعود الزنبورية في البلاد.", "noun"),
        ("وانتقد الحركات الزنبورية في البلاد.", "adjective"),
    ],
)
def test_the_context_tells_what_a_hidden_word_is(observer, text, kind):
    token = next(word for word in text.split() if "زنبور" in word)
    alone = ask(observer, [text], token)
    assert KINDS[alone.argmax()] == kind
    assert (ask(observer, ["وصل الوزير إلى المدينة صباحا.", text], token) == alone).all()


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("وتحدث عن زنابج إنسانية كثيرة.", {"opens", "she", "indefinite"}),
        ("وعاد هذا الزنبوج إلى الظهور.", {"he"}),
        ("وحذر من خطر «الزنبوجية» في البلاد.", {"after-unlike"}),
        ("وانتقد الحركة الزنبوجية في البلاد.", {"after-like"}),
        ("وجاء ذلك في زنبوج «حكاية» أمس.", {"opens", "before-quoted"}),
        ("وعانى من زنبوج الأسعار طويلا.", {"opens", "governs"}),
    ],
)
def test_a_use_votes_for_what_its_grammar_demands(observer, text, wanted):
    grammatical = {"he", "she", "they", "opens", "after-like", "after-unlike", "indefinite", "governs", "before-quoted"}
    (sighting,) = [own for own in observer.observe([text])[0].sightings if own.kind == "word" and "زن" in own.form]
    assert grammatical.intersection(sighting.votes) == wanted


def test_every_feature_says_what_it_tells():
    functions = WORD_FEATURES.functions | SLIP_FEATURES.functions
    assert [name for name, function in functions.items() if not function.__doc__] == []


def test_weights_are_matched_to_features_by_name(tmp_path):
    def double(number):
        return 2 * number

    def constant(number):
        return 1

    def listed(*functions):
        features = Features()
        for function in functions:
            features(function)
        return features

    features = listed(double, constant)
    rows = np.array([features.of(number) for number in range(4)], np.float32)
    model = classifier.fit(rows, np.float32([0, 0, 1, 1]), np.ones(4, np.float32), 0, 0.01, 200)
    judge = Judge(features, list(features.functions), model)
    weights.save(tmp_path / "judge.npz", judge.stored())
    assert Judge.load(tmp_path / "judge.npz", listed(constant, double))([0, 3]) == judge([0, 3])
    assert judge([0])[0] < 0.5 < judge([3])[0]
    with pytest.raises(lexacq.LexacqError, match=r"judge\.npz: .* differ in the features constant"):
        Judge.load(tmp_path / "judge.npz", listed(double))
    with pytest.raises(ValueError, match="two features are named double"):
        listed(double, double)
