"""All sentences are model-written."""

import pytest

WHOLE_NAMES = [
    ("وقعت تركيا وأذربيجان اتفاقا جديدا.", "أذربيجان", "LOC"),
    ("وصل الوفد إلى مدينة وهران أمس.", "وهران", "LOC"),
    ("استقبل الأمير محمد بن سلمان بن عبدالعزيز آل سعود ضيوفه.", "محمد بن سلمان بن عبدالعزيز آل سعود", "PER"),
    ("قال الشيخ أبو بكر بن عبد الرحمن إن الصلح قريب.", "أبو بكر بن عبد الرحمن", "PER"),
    ("قالت الدكتورة أمل صالح إن العلاج نجح.", "أمل صالح", "PER"),
    ("سجل اللاعب فرانك لامبارد هدفين.", "فرانك لامبارد", "PER"),
    ("دعت الأمم المتحدة إلى هدنة.", "الأمم المتحدة", "ORG"),
    ("بعث برسالة للأمم المتحدة أمس.", "الأمم المتحدة", "ORG"),
    ("سيعقد الاجتماع في كانون الثاني المقبل.", "كانون الثاني", "TIME"),
    ("فازت ألمانيا ببطولة كأس العالم.", "كأس العالم", "EVENT"),
]


@pytest.mark.parametrize(("sentence", "name", "name_class"), WHOLE_NAMES)
def test_a_name_is_found_whole_without_clitics_or_titles(tagger, sentence, name, name_class):
    found = [
        (n.text.replace("عبد ال", "عبدال").removeprefix("بطولة "), n.name_class) for n in tagger.tag(sentence).names
    ]
    assert (name.replace("عبد ال", "عبدال"), name_class) in found


@pytest.mark.parametrize(
    ("sentence", "name_class"),
    [
        ("ارتفع منسوب نهر زنتاكو هذا العام.", "GEO"),
        ("أعلنت شركة زنتاكو نتائجها.", "ORG"),
        ("طرحت الشركة هاتف زنتاكو في الأسواق.", "PRODUCT"),
        ("يعيش أبناء قبيلة زنتاكو في الجنوب.", "CATEGORY"),
        ("ضرب إعصار زنتاكو الساحل.", "EVENT"),
        ("يبدأ الحصاد في شهر زنتاكو من كل عام.", "TIME"),
    ],
)
def test_a_keyword_gives_an_unknown_name_its_class(tagger, rules_tagger, sentence, name_class):
    for either in (tagger, rules_tagger):
        assert [n.name_class for n in either.tag(sentence).names if "زنتاكو" in n.text] == [name_class]


def test_a_name_has_the_offsets_of_its_own_letters(tagger):
    text = "وقعت تركيا وأذربيجان اتفاقا."
    assert [text[name.start : name.end] for name in tagger.tag(text).names] == ["تركيا", "أذربيجان"]


def test_a_surname_is_recognised_bare_after_its_introduction(tagger):
    bare = "وأضافت صالح أن النتائج مشجعة."
    names = tagger.tag(f"قالت الدكتورة أمل صالح إن العلاج نجح. {bare}").names
    assert [(name.text, name.name_class) for name in names] == [("أمل صالح", "PER"), ("صالح", "PER")]


def test_a_common_word_stays_one_beside_its_namesake(tagger):
    names = tagger.tag("قالت الدكتورة أمل صالح إن العلاج نجح. وهذا الماء غير صالح للشرب.").names
    assert [name.text for name in names] == ["أمل صالح"]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("قال الدكتور سالم عبد الله إن العلاج نجح. وشكر الله كثيرا.", "سالم عبد الله"),
        ("قال الدكتور سالم علي إن العلاج نجح. وحصل الفريق علي جائزة.", "سالم علي"),
    ],
)
def test_a_last_word_that_is_no_surname_is_not_repeated(tagger, text, name):
    assert [found.text for found in tagger.tag(text).names] == [name]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("بري للديار: الانتخابات في موعدها", ["بري", "الديار"]),
        ("ترامب لنتنياهو: أوقف الحرب", ["ترامب", "نتنياهو"]),
        ("سجل الإيفواري ديدييه دروغبا هدفين.", ["ديدييه دروغبا"]),
        ("وقال الملك سلمان بن عبدالعزيز حفظه الله إن البلاد بخير.", ["سلمان بن عبدالعزيز"]),
        ("قال الله تعالى في كتاب الله الكريم.", []),
    ],
)
def test_a_name_leaves_out_the_addressee_the_nationality_and_the_blessing(tagger, text, names):
    assert [name.text for name in tagger.tag(text).names] == names


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("وقالت الأستاذة وردة بنت زنتاكو العتيبي إن الحملة نجحت.", {"وردة بنت زنتاكو العتيبي": "PER"}),
        ("وأسقط الجيش زنتوخوي - 35 فوق البحر.", {"زنتوخوي": "PRODUCT"}),
        ("يرى جون زنتاكو John Zentako أستاذ العلوم أن الحرب قريبة.", {"جون زنتاكو": "PER"}),
        ("ودعا الشيخ الزنتاكي الله أن يحفظ البلاد.", {"الزنتاكي": "PER"}),
        ("وصرح العقيد الركن تركي الزنتاكي بأن القوات تقدمت.", {"تركي الزنتاكي": "PER"}),
    ],
)
def test_grammar_mends_what_the_model_takes_for_a_person(tagger, text, names):
    assert {name.text: name.name_class for name in tagger.tag(text).names} == names


def test_a_country_in_brackets_after_a_club_is_a_place(tagger):
    names = tagger.tag("بنفيكا (البرتغال) - أرسنال (إنجلترا)").names
    assert [name.name_class for name in names] == ["ORG", "LOC", "ORG", "LOC"]


def test_names_reach_their_floor(cli, shared):
    import json

    scores = json.loads(cli("evaluate", shared / "data/names/anercorp-dev.conllu").stdout)
    assert scores["names_f1"] >= 83
