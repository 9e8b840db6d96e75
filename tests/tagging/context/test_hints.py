import pytest


def words(tagger, text, token):
    return next("+".join(w.form for w in t.words) for t in tagger.tag(text).tokens if t.text == token)


def test_the_rest_of_the_article_shows_where_a_name_begins(tagger):
    sentence = "وصل المدرب الجديد أمس. استمع الجمهور طويلا. بروندكي هو الخبر."
    assert words(tagger, f"{sentence} وقال روندكي إنه سعيد.", "بروندكي") == "ب+روندكي"
    assert words(tagger, f"{sentence} والفضل لبروندكي وحده.", "بروندكي") == "بروندكي"


def test_another_article_is_no_evidence(tagger):
    first, second = "بروندكي هو الخبر.", "وقال روندكي إنه سعيد."
    (together,) = tagger._tagger.batches([first, second])
    (alone,) = tagger._tagger.batches([first])
    assert together.odds(0) == alone.odds(0)


@pytest.mark.parametrize(
    ("text", "token", "cut"),
    [
        ("ألم يحن الوقت؟", "ألم", "أ+لم"),
        ("وسأل: ألن تعتذر الحكومة؟", "ألن", "أ+لن"),
        ("هل يعاني من ألم شديد؟", "ألم", "ألم"),
        ("هل قرر ألا يشارك؟", "ألا", "أن+لا"),
    ],
)
def test_the_interrogative_opens_a_question(tagger, text, token, cut):
    assert words(tagger, text, token) == cut


@pytest.mark.parametrize(
    ("text", "classes"),
    [("ينتهي شهر شوال غدا.", ["TIME"]), ("صدر القرار في 12 صفر.", ["TIME"]), ("بدأ العمل من الصفر.", [])],
)
def test_a_month_that_is_also_a_word(tagger, text, classes):
    assert [name.name_class for name in tagger.tag(text).names] == classes


@pytest.mark.parametrize(
    ("text", "token", "pos"),
    [
        ("يدافع الحزب عن الديمقراطية.", "الديمقراطية", "NOUN"),
        ("يدافع الحزب عن الدولة الديمقراطية.", "الديمقراطية", "ADJ"),
        ("ارتفع سعر المحروقات أمس.", "المحروقات", "NOUN"),
        ("وصلت الطالبات المغربيات أمس.", "المغربيات", "ADJ"),
        pytest.param(
            "تنتشر الشعبوية في أوروبا.",
            "الشعبوية",
            "NOUN",
            marks=pytest.mark.xfail(reason="the names model takes it for a village", strict=True),
        ),
    ],
)
def test_a_noun_or_not_by_what_stands_before(tagger, text, token, pos):
    assert [t.pos for t in tagger.tag(text).tokens if t.text == token] == [pos]
