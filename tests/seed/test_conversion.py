import pytest

from lexacq.arabic.entries import WORD_CLASSES
from lexacq.arabic.grammar import load_grammar
from lexacq.arabic.morphology.declension import has_both_genders
from lexacq.arabic.script.letters import has_arabic, unvowelled
from lexacq.arabic.script.vowels import outline
from lexacq.seed import seed_entries, seed_snapshot


@pytest.fixture(scope="module")
def entries():
    return list(seed_snapshot(load_grammar()))


@pytest.fixture(scope="module")
def find(entries):
    """The commonest entry of an unvowelled lemma and a part of speech."""
    table = {(unvowelled(e.lemma), e.pos): e for e in sorted(entries, key=lambda entry: entry.commonness)}
    return lambda lemma, pos: table.get((lemma, pos))


@pytest.mark.parametrize(
    ("lemma", "pos", "wanted"),
    [
        ("كتاب", "NOUN", {"lemma": "كِتاب", "root": "كتب", "pattern": "فِعال", "gender": "Masc", "source": "buckwalter"}),
        ("مدرسة", "NOUN", {"root": "درس", "gender": "Fem", "inflection": "broken"}),
        ("شمس", "NOUN", {"gender": "Fem"}),
        ("استخدم", "VERB", {"root": "خدم", "pattern": "اِسْتَفْعَل"}),
        ("قال", "VERB", {"root": "قول", "inflection": "فال يَفُول"}),
        ("كبير", "ADJ", {"pattern": "فَعِيل", "gender": ""}),
        ("فرنسا", "PROPN", {"name_class": "LOC"}),
        ("أذربيجان", "PROPN", {"name_class": "LOC"}),
        ("يوليو", "PROPN", {"name_class": "TIME"}),
        ("في", "ADP", {"governs": "noun", "source": "rules"}),
        ("فيورد", "NOUN", {"source": "keywords"}),
    ],
)
def test_entries(find, lemma, pos, wanted):
    assert {name: getattr(find(lemma, pos), name) for name in wanted} == wanted


@pytest.mark.parametrize(("form", "pos"), [("ضغوط", "NOUN"), ("كبرى", "ADJ"), ("اجتماعات", "NOUN")])
def test_an_inflected_form_is_no_lemma(find, form, pos):
    assert find(form, pos) is None


def test_a_word_that_english_capitalises_is_no_name(find):
    assert [find(word, "PROPN") for word in ("أمم", "متحدة", "أوسط")] == [None] * 3
    assert find("ياسمين", "PROPN")


def test_a_plural_is_not_a_singular_too(find):
    assert {stem.features for stem in find("مقعد", "NOUN").stems if unvowelled(stem.form) == "مقاعد"} == {"Number=Plur"}


def test_common_words_outrank_classical_ones(entries, find):
    assert find("قال", "VERB").commonness > find("كتب", "VERB").commonness > find("ذأت", "VERB").commonness
    assert {entry.source for entry in entries} >= {"buckwalter", "arramooz", "arwikicats", "rules"}


def test_every_entry_is_well_formed(entries):
    groups = {ending.group for ending in load_grammar().endings}
    assert len(entries) > 55_000
    for entry in entries:
        assert has_arabic(entry.lemma) and entry.lemma == entry.lemma.strip(), entry
        assert not any(letter.isascii() and letter.isalpha() for letter in entry.lemma), entry
        assert entry.pos in (*WORD_CLASSES, "PROPN") and (
            entry.stems or entry.rule or entry.name_class == "CATEGORY"
        ), entry
        assert all(unvowelled(stem.form) and set(stem.groups.split()) <= groups for stem in entry.stems), entry


def test_every_listed_feminine_is_a_noun_of_the_seed(entries):
    assert load_grammar().feminine - {outline(e.lemma) for e in entries if e.gender == "Fem"} == set()


def test_without_leaves_a_lemma_out_of_every_source(entries, ready_seed):
    gone = {"كتاب", "فرنسا", "ذأت", "في", "إعلان"}
    kept = seed_entries(load_grammar(), without=["كتاب", "فرنسا", "ذأت", "في", "اعلان"])
    assert gone <= {unvowelled(entry.lemma) for entry in entries}
    assert gone.isdisjoint(unvowelled(entry.lemma) for entry in kept)
    assert len(entries) - len(kept) < 20


@pytest.mark.parametrize("lemma", ["موجة", "ركلة", "قفزة", "تأشيرة", "جمهورية", "ديمقراطية", "حساسية", "مستعمرة"])
def test_a_noun_in_ta_has_its_own_entry(find, lemma):
    assert find(lemma, "NOUN").gender == "Fem"


@pytest.mark.parametrize(("lemma", "keeps"), [("موج", False), ("ركل", False), ("مدير", True), ("جندي", True)])
def test_only_a_word_for_a_person_keeps_its_feminine(find, lemma, keeps):
    assert has_both_genders(find(lemma, "NOUN")) == keeps


@pytest.mark.parametrize(
    ("lemma", "pos"), [("زيتون", "NOUN"), ("بيض", "NOUN"), ("إقصاء", "NOUN"), ("كارثي", "ADJ"), ("تفاجأ", "VERB")]
)
def test_collectives_and_the_frequency_lists_words_are_lemmas(find, lemma, pos):
    assert find(lemma, pos)


@pytest.mark.parametrize(("form", "pos"), [("مديرة", "NOUN"), ("سورية", "NOUN"), ("عشرون", "ADJ"), ("أولائك", "NOUN")])
def test_a_form_or_a_slip_in_the_frequency_list_is_none(find, form, pos):
    assert find(form, pos) is None
