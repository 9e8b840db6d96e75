"""Which tokens are taken for glued words. All texts are model-written."""

import pytest

from lexacq.learner.observer import Observer

SCRAPED = "وارتفعتأسعار القمح في السوقالمحلية."
CLEAN = "هطلت أمطار غزيرة على المناطق الجنوبية ليلا وأغلقت السلطات بعض الطرق حتى الصباح التالي."


@pytest.fixture(scope="module")
def glued(rules_tagger):
    tagger = rules_tagger._tagger
    finder = Observer(tagger).glue
    return lambda text: finder.glued(next(iter(tagger.batches([text]))).options)


@pytest.mark.parametrize(
    "token",
    [
        "سجلسعر",  # short, but no one word has so many consonants
        "عقدمجلس",
        "الرئيسفى",  # في as it is written in Egypt
        "فىقطاع",
        "دولاراالبرميل",
        "الزنتاويرئيس",
    ],
)
def test_an_unmistakable_token_needs_no_other(glued, token):
    assert glued(f"{CLEAN} {token} {CLEAN}") == {token}


@pytest.mark.parametrize("token", ["وثبتسعر", "الذهبفى", "وسجلسعر"])
def test_a_doubtful_token_counts_beside_unmistakable_ones(glued, token):
    assert token in glued(f"{SCRAPED} {token} {CLEAN}")


def test_two_likely_tokens_give_each_other_away(glued):
    assert glued(f"وثبتسعر {CLEAN}") == set()
    assert glued(f"وثبتسعر الذهبفى {CLEAN}") == {"وثبتسعر", "الذهبفى"}


@pytest.mark.parametrize("word", ["الليثيوم", "سميرنوف", "كليوباترا", "منسوبيها", "المصرفى", "نصرالدين"])
def test_names_loans_and_clitics_are_kept_even_among_glued_words(glued, word):
    assert word not in glued(f"{SCRAPED} {word} {CLEAN}")


@pytest.mark.parametrize("word", ["السيليكون", "شنايدرلان", "الحقباني", "النصراوية", "العبدالقادر", "وتغريداتهم"])
def test_a_word_that_splits_by_chance_is_kept_in_a_clean_text(glued, word):
    assert glued(f"{word} {CLEAN}") == set()


def test_a_writers_habit_casts_no_doubt_on_a_name(glued):
    assert "ميكاليس" not in glued(f"لاتستطيع ولاتتحمل ميكاليس {CLEAN}")
