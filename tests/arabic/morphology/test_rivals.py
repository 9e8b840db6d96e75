import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexacq.arabic.morphology.spelling import unreversed
from lexacq.arabic.script.letters import unvowelled


def lemmas(reader, token, pos=None):
    return [unvowelled(r.lemma) for r in reader.read(token).known if pos in (None, r.pos)]


def test_a_noun_in_ta_is_not_its_adjectives_feminine(reader):
    assert set(lemmas(reader, "الجمهورية", "NOUN")) == {"جمهورية"}
    assert lemmas(reader, "الجمهورية", "ADJ") == ["جمهوري"]


def test_the_rarer_claim_comes_later(reader):
    first, *later = lemmas(reader, "تمريرات")
    assert first == "تمريرة"
    assert "تمرير" in later


def test_a_corrected_plural_has_one_singular(reader):
    assert lemmas(reader, "مواعيد") == ["موعد"]


def test_a_written_hamza_counts(reader):
    assert set(lemmas(reader, "إن")) == {"إن"}
    assert {"إن", "أن"} <= set(lemmas(reader, "ان"))


def test_written_vowels_count(reader):
    assert {"\N{ARABIC SHADDA}" in reading.lemma for reading in reader.read("مسيّرات").known} == {True}
    assert all("Voice=Pass" in reading.features for reading in reader.read("سُرّبت").known)


@pytest.mark.parametrize(
    ("token", "lemma"), [("اإلعالم", "إعلام"), ("واالقتصاد", "اقتصاد"), ("خالل", "خلال"), ("لألمم", "أمة")]
)
def test_lam_alef_reversed_by_a_pdf(reader, token, lemma):
    findings = reader.read(token)
    assert lemma in lemmas(reader, token)
    assert (findings.known[0].fault, findings.guesses, findings.is_open) == ("reversed-lam-alef", [], False)


@pytest.mark.parametrize("token", ["سالم", "عالم", "ثالثة", "والد", "لألفارو"])
def test_a_word_that_is_right_is_not_unreversed(reader, token):
    assert "reversed-lam-alef" not in [reading.fault for reading in reader.read(token).known]


@given(st.lists(st.sampled_from(["لا", "لأ", "لإ", "ب", "م", "ع"]), min_size=1, max_size=3))
def test_reversing_every_ligature_can_be_undone(parts):
    word, copied = "س" + "".join(parts), "س" + "".join(part[::-1] for part in parts)
    assert word in [copied, *unreversed(copied)]


def test_no_guess_overrides_the_vowels_of_a_rare_reading(tagger):
    verb = tagger.tag("سُرّبت الوثائق إلى الصحافة.").tokens[0]
    assert (verb.lemma, verb.features["Voice"]) == ("سَرَّب", "Pass")
