import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexacq.arabic.entries import Entry, Stem
from lexacq.arabic.grammar import load_grammar
from lexacq.arabic.script.letters import unvowelled, without_hamza
from lexacq.arabic.script.vowels import outline
from lexacq.arabic.snapshot import Snapshot
from lexacq.errors import LexacqError
from lexacq.learner.derivation.deriver import Deriver
from lexacq.learner.derivation.voice import Usage
from lexacq.seed import seed_snapshot


@pytest.fixture(scope="module")
def deriver():
    grammar = load_grammar()
    return Deriver(grammar, seed_snapshot(grammar))


@pytest.mark.parametrize(
    ("vowelled", "derivation", "base", "root"),
    [
        ("مُسْتَضِيف", "active participle", "استضاف", "ضيف"),
        ("مُرْتَدِي", "active participle", "ارتدى", "ردي"),
        ("تَغْرِيدَة", "instance noun", "تغريد", "غرد"),
        ("إِسْعافِيّ", "nisba", "إسعاف", "سعف"),
        ("تَوْعَوِيّ", "nisba", "توعية", "وعي"),
        ("إِيوائِيّ", "nisba", "إيواء", "ءوي"),
        ("مَفاهِيمِيّ", "nisba", "مفهوم", "فهم"),
        ("مَطارِيّ", "nisba", "مطار", "طير"),
        ("مَوْثُوقِيَّة", "abstract noun", "موثوق", "وثق"),
        ("لامُساواة", "negation", "مساواة", "سوي"),
        ("رَقْمَنَة", "verbal noun of a derivative", "رقم", "رقم"),
        ("مَدْفُوعات", "plural of a derivative", "دفع", "دفع"),
        ("أَرْشِيفِيّ", "nisba", "أرشيف", ""),
    ],
)
def test_a_word_is_explained_by_its_base(deriver, vowelled, derivation, base, root):
    account = deriver.settled(unvowelled(vowelled), is_verb=False, usage=Usage())
    assert outline(account.vowelled) == outline(vowelled)
    assert (account.description, unvowelled(account.base.lemma), account.root) == (derivation, base, root)


def test_a_verb_is_made_from_a_noun(deriver):
    account = deriver.settled("تموقع", is_verb=True, usage=Usage())
    assert (account.vowelled, account.description, account.root) == ("تَمَوْقَع", "verb from a noun", "وقع")


@pytest.mark.parametrize(
    ("vowelled", "usage", "kind"),
    [
        ("مُسْتَنْسخ", Usage(), "participle"),
        ("مُبْتَعث", Usage(for_people=0.9), "participle"),
        ("مُسْتَنْسِخ", Usage(circumstantial=0.8), "active participle"),
        ("مُحَوْسَب", Usage(), "passive participle"),
    ],
)
def test_a_participle_gets_a_voice_only_where_something_tells_it(deriver, vowelled, usage, kind):
    account = deriver.settled(unvowelled(vowelled), False, usage)
    assert (account.vowelled, account.kind) == (vowelled, kind)


@pytest.mark.parametrize("loan", ["بودكاست", "هاتريك", "ميغاواط", "تيشرت", "مورتر", "موتيل"])
def test_a_loan_has_no_account(deriver, loan):
    assert deriver.settled(loan, False, Usage()) is None


@pytest.mark.parametrize(("lemma", "impossible"), [("حوثي", "حَوَث"), ("أداتي", "اَ"), ("شفاة", "اً")])
def test_no_word_gets_vowels_that_arabic_lacks(deriver, lemma, impossible):
    assert not any(impossible in account.vowelled for account in deriver.accounts(lemma, False))


def test_vowels_that_several_patterns_allow_are_not_given():
    known = Entry("رَهِيب", "ADJ", (Stem("رَهِيب", "bare"),), root="رهب")
    account = Deriver(load_grammar(), Snapshot.of([known])).settled("رهاب", False, Usage())
    assert (account.vowelled, account.root, account.pattern) == ("", "رهب", "فعال")


def test_a_learned_word_is_no_base():
    learned = Entry("زَغْبَط", "NOUN", (Stem("زَغْبَط", "bare"),), status="learned")
    assert Deriver(load_grammar(), Snapshot.of([learned])).settled("زغبطي", False, Usage()) is None


@given(st.text("متاستفعلنويةءئأإآىقرب", min_size=2, max_size=9), st.booleans())
def test_vowels_never_change_the_letters(deriver, lemma, is_verb):
    def letters(word):
        return without_hamza(unvowelled(word)).replace("ؤ", "ء").replace("ئ", "ء").replace("ء", "ا", 1)

    for account in deriver.accounts(lemma, is_verb):
        assert not account.vowelled or letters(account.vowelled) == letters(lemma)


def test_a_derivation_must_name_a_known_verb(tmp_path):
    (tmp_path / "derivations.tsv").write_text("فَعْوَل\tفَعْوَلَة\t-\t-\t1\n", encoding="utf-8")
    with pytest.raises(LexacqError, match=r"derivations\.tsv, line 1: verbs must be one of"):
        load_grammar(tmp_path)
