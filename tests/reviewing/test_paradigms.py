import pytest

from lexacq.arabic.entries import Entry
from lexacq.arabic.grammar import load_grammar
from lexacq.arabic.morphology.conjugation import Conjugator, verb_entry
from lexacq.arabic.morphology.declension import regular_stems, variant_stems
from lexacq.arabic.morphology.token_analyser import TokenAnalyser
from lexacq.arabic.script.letters import with_marks
from lexacq.arabic.snapshot import Snapshot
from lexacq.reviewing.paradigms import Paradigm


def verb(lemma, imperfect):
    fitting = Conjugator(load_grammar().verb_patterns).patterns(lemma)
    return next(verb_entry(lemma, *match, True) for match in fitting if match[0].imperfect == imperfect)


def cells(paradigm):
    return {
        (table.title, row, column): forms
        for table in paradigm.tables()
        for row, own in table.rows.items()
        for column, forms in zip(table.columns, own, strict=True)
    }


@pytest.mark.parametrize(
    ("lemma", "imperfect", "place", "expected"),
    [
        ("سَكَن", "يَفْعُل", ("active", "نحن", "perfect"), "سَكَنّا"),
        ("سَكَن", "يَفْعُل", ("active", "هم", "imperfect"), "يَسْكُنُون"),
        ("سَكَن", "يَفْعُل", ("passive", "هي", "perfect"), "سُكِنَتْ"),
        ("أَكَل", "يَفْعُل", ("active", "أنا", "imperfect"), "آكُل"),
        ("قَرَأ", "يَفْعَل", ("active", "هما (م)", "imperfect"), "يَقْرَآن"),
        ("قال", "يَفُول", ("active", "أنا", "perfect"), "قُلْتُ"),
        ("قال", "يَفُول", ("active", "هو", "imperfect"), "يَقُول"),
        ("رَمَى", "يَفْعِي", ("active", "هم", "perfect"), "رَمَوْا"),
        ("رَمَى", "يَفْعِي", ("active", "أنتَ", "imperative"), "اِرْمِ"),
        ("نَسِي", "يَفْعَى", ("active", "أنا", "perfect"), "نَسِيتُ"),
        ("نَسِي", "يَفْعَى", ("active", "هم", "perfect"), "نَسُوا"),
        ("نَسِي", "يَفْعَى", ("active", "أنتِ", "imperfect"), "تَنْسَيْن"),
    ],
)
def test_a_verbs_forms(lemma, imperfect, place, expected):
    forms = cells(Paradigm(verb(lemma, imperfect), load_grammar().endings))[place]
    assert [form.spelling for form in forms] == [with_marks(expected)]


TEACHER = Entry("مُعَلِّم", "NOUN", regular_stems("مُعَلِّم", both_genders=True))
ROCKET = Entry("صاروخ", "NOUN", regular_stems("صاروخ", plurals=["صواريخ"]) + variant_stems("ساروخ"))


@pytest.mark.parametrize(
    ("entry", "token", "expected"),
    [
        (TEACHER, "والمعلمات", "مُعَلِّمات"),
        (TEACHER, "معلما", "مُعَلِّم"),
        (TEACHER, "معلمو", "مُعَلِّمُون"),
        (TEACHER, "للمعلمين", "مُعَلِّمِين"),
        (TEACHER, "بمعلمتها", "مُعَلِّمَة"),
        (ROCKET, "بصواريخهم", "صواريخ"),
        (ROCKET, "الساروخ", "صاروخ"),
        (("قال", "يَفُول"), "ليقولوا", "يَقُولُون"),
        (("قال", "يَفُول"), "يقل", "يَقُول"),
        (("قال", "يَفُول"), "وقيل", "قِيلَ"),
    ],
)
def test_a_token_attests_one_form(entry, token, expected):
    entry, grammar = entry if isinstance(entry, Entry) else verb(*entry), load_grammar()
    paradigm = Paradigm(entry, grammar.endings)
    paradigm.attest(min(TokenAnalyser(grammar, Snapshot.of([entry])).read(token).known, key=lambda r: r.cost))
    marked = [form.spelling for forms in cells(paradigm).values() for form in forms if form.attested]
    assert marked == [with_marks(expected)]


def test_only_a_noun_of_both_genders_has_a_column_for_each():
    tables = [Paradigm(entry, load_grammar().endings).tables()[0] for entry in (TEACHER, ROCKET)]
    assert [table.columns for table in tables] == [["masculine", "feminine"], [""]]
    assert list(tables[0].rows) == ["singular", "dual", "plural"]
