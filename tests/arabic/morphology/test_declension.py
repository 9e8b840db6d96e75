import pytest

from lexacq.arabic.entries import Entry
from lexacq.arabic.featurefinder import parse
from lexacq.arabic.morphology.analyser import HostAnalyser
from lexacq.arabic.morphology.declension import plural_kind, regular_stems
from lexacq.arabic.script.letters import unvowelled
from lexacq.arabic.snapshot import Snapshot

# token, lemma, part of speech, values of features
FORMS = """
كتاب كتاب NOUN Masc Sing Ind
الكتاب كتاب NOUN Masc Sing Def
كتابا كتاب NOUN Sing Ind
كتابه كتاب NOUN Sing Cons
كتابان كتاب NOUN Masc Dual
الكتابين كتاب NOUN Dual Def
كتاباه كتاب NOUN Dual Cons
الكتب كتاب NOUN Plur Def
مدرستان مدرسة NOUN Fem Dual
مدرستيهما مدرسة NOUN Fem Dual Cons
المدارس مدرسة NOUN Fem Plur
معلمون معلم NOUN Masc Plur
معلمو معلم NOUN Masc Plur Cons
معلموها معلم NOUN Masc Plur Cons
سيارات سيارة NOUN Fem Plur
اجتماعات اجتماع NOUN Masc Plur
مباريات مباراة NOUN Fem Plur
مباراتين مباراة NOUN Fem Dual
مستشفيات مستشفى NOUN Plur
مستويين مستوى NOUN Dual
منشآت منشأة NOUN Fem Plur
مفاجآت مفاجأة NOUN Fem Plur
جزءا جزء NOUN Sing Ind
شيئا شيء NOUN Sing Ind
جزأين جزء NOUN Dual
قاض قاضي NOUN Sing Ind
القضاة قاضي NOUN Masc Plur
المحامون محامي NOUN Masc Plur
أراض أرض NOUN Plur
وزراء وزير NOUN Masc Plur
أسلحة سلاح NOUN Masc Plur
الطلبة طالب NOUN Masc Plur
صواريخ صاروخ NOUN Plur
قضايا قضية NOUN Fem Plur
أوزان وزن NOUN Plur
بيوت بيت NOUN Plur
أوراق ورقة NOUN Plur
ضغوط ضغط NOUN Plur
سنوات سنة NOUN Fem Plur
أمهات أم NOUN Fem Plur
الشمس شمس NOUN Fem Sing
حرب حرب NOUN Fem Sing
مصري مصري ADJ Masc Sing
المصرية مصري ADJ Fem Sing Def
مصريان مصري ADJ Masc Dual
مصريتين مصري ADJ Fem Dual
المصريون مصري ADJ Masc Plur
مصريات مصري ADJ Fem Plur
الأوروبية أوروبي ADJ Fem Sing
كبيرة كبير ADJ Fem Sing
كبار كبير ADJ Plur
حمراء أحمر ADJ Fem Sing
الكبرى أكبر ADJ Fem Sing
الأولى أول ADJ Fem Sing
"""


def has(readings, lemma, pos, values):
    return any(
        (unvowelled(r.lemma), r.pos, r.fault) == (lemma, pos, "") and set(values) <= set(parse(r.features).values())
        for r in readings
    )


@pytest.mark.parametrize("row", FORMS.strip().split("\n"))
def test_seed_nouns_and_adjectives(reader, row):
    token, lemma, pos, *values = row.split()
    assert has(reader.read(token).known, lemma, pos, values)


@pytest.mark.parametrize(
    ("lemma", "both_genders", "plurals", "forms"),
    [
        ("تغريدة", False, (), "تغريدة:Sing وبتغريدته:Sing التغريدتان:Dual تغريدتيها:Dual للتغريدات:Plur"),
        ("مبتعث", True, (), "مبتعثا:Sing مبتعثة:Fem المبتعثون:Plur مبتعثيها:Plur مبتعثات:Fem مبتعثان:Dual"),
        ("مباراة", False, (), "مباراتان:Dual مبارياته:Plur"),
        ("منتدى", False, (), "منتداه:Sing منتديان:Dual المنتديات:Plur"),
        ("محامِي", True, (), "محام:Sing المحامون:Plur محامية:Fem محاميان:Dual"),
        ("مكافأة", False, (), "مكافأتان:Dual مكافآت:Plur"),
        ("داعشي", True, ("دواعش", "دعاشنة"), "الدواعش:Plur دواعشهم:Plur دعاشنة:Plur"),
    ],
)
def test_a_new_entry_is_known_in_all_its_forms(grammar, reader, lemma, both_genders, plurals, forms):
    entry = Entry(lemma, "NOUN", regular_stems(lemma, both_genders, plurals))
    analyser = HostAnalyser(grammar, Snapshot.of([entry]))
    for token, value in (form.split(":") for form in forms.split()):
        assert has(analyser.analyse(reader.splitter.splits(token)), unvowelled(lemma), "NOUN", [value]), token


def test_plural_kind():
    assert plural_kind(regular_stems("تغريدة")) == "ات"
    assert plural_kind(regular_stems("عامل", True, ["عمال"])) == "broken ات ون"
    assert plural_kind(()) == "none"
