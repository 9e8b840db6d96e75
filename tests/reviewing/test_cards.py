"""What a card shows of an entry's articles."""

import json
import shutil
from datetime import date, datetime

import pytest
from lxml import html

import lexacq
from lexacq import Document, LexacqError
from lexacq.reviewing import card_reader, corpus
from lexacq.reviewing.definitions import defines

#: Model-written.
NEWS = [
    Document(text, title, source=outlet, date=day and datetime(2024, 5, day))
    for outlet, day, title, text in [
        ("a", 9, "صاروخ جديد يصل إلى الفضاء بعد رحلة طويلة من القاعدة الجنوبية", "وصل الصاروخ."),
        ("b", 2, "", "قال المتحدث باسم الجيش إن الصواريخ سقطت في أرض خالية ولم تصب أحدا."),
        ("b", 9, "", "عرضت الشركة صاروخين في المعرض الذي أقيم في العاصمة خلال الشهر الماضي."),
        ("c", None, "", "حمل الصاروخ 3 أقمار و12 جهازا (2019-2024) بنسبة 40% و7 أطنان..."),
        ("a", 3, "", "يبيع التجار الزلمفوط في أسواق المدينة القديمة بأسعار مرتفعة هذا العام."),
        ("b", 4, "", "ارتفع سعر الزلمفوط أمس. والزلمفوط هو نبات ينمو في الجبال. ويجمع المزارعون الزلمفوط في الربيع."),
        ("c", 5, "", "قال الطبيب إن تناول الزلمفوط مفيد للصحة ونصح بإضافة زلمفوط طازج إلى الطعام."),
        ("a", 6, "", "وصلت قافلة كبيرة إلى مدينة غرناطوس بعد أمطار غزيرة هطلت على المنطقة."),
        ("b", 6, "", "زار الوزير مدينة غرناطوس صباح اليوم وافتتح فيها مدرسة جديدة للبنات."),
        ("a", 7, "", "أعلنت شركة غرناطوس ارتفاع أرباحها في الربع الأول من هذا العام."),
        ("c", 8, "", "وقعت شركة غرناطوس عقدا لبناء مصنع جديد خلال العامين المقبلين."),
        ("a", 8, "", "قال الدكتور أحمد قلم الزهراني إن المستشفى سيفتح أبوابه في الشهر المقبل."),
        ("c", 8, "", "اشترى الطالب القلم من المكتبة القريبة قبل أن يذهب إلى المدرسة صباحا."),
    ]
]


@pytest.fixture(scope="module")
def news_file(small_file, tmp_path_factory):
    path = shutil.copy(small_file, tmp_path_factory.mktemp("cards") / "lexicon.db")
    lexacq.ingest(NEWS, db=path)
    return path


@pytest.fixture(scope="module")
def news(news_file):
    with lexacq.Lexicon(news_file) as opened:
        yield opened


def attested(card):
    rows = (cells for table in card.paradigm for cells in table.rows.values())
    return [form.spelling for cells in rows for cell in cells for form in cell if form.attested]


def test_a_seed_word_is_dated_and_placed_by_its_articles_within_one_run(news):
    card = news.entry("صارُوخ")
    assert {day: uses for day, uses in card.trend if uses} == {date(2024, 5, 2): 1, date(2024, 5, 9): 3}
    assert card.outlets == [("a", 2), ("b", 2), ("c", 1)]
    assert (card.first_attestation.day, card.first_attestation.word) == ("2024-05-02", "الصواريخ")
    assert attested(card) == ["صارُوخ", "صارُوخَيْن", "صَوارِيخ"]
    assert card.per_million == pytest.approx(5e6 / news.runs().tokens.sum(), abs=0.01)


def test_a_long_trends_last_bar_has_as_many_days_as_the_others(small):
    days = (datetime(2030, 1, 1), datetime(2030, 1, 30), datetime(2030, 1, 31))
    texts = ("وصل وفد إلى باريس أمس.", "غادر الرئيس باريس صباح اليوم.", "تستضيف باريس معرضا كبيرا للكتاب.")
    lexacq.ingest([Document(text, date=day) for text, day in zip(texts, days, strict=True)], db=small)
    with lexacq.Lexicon(small) as lexicon:
        trend = lexicon.entry("باريس").trend
    assert (trend[0], trend[-1]) == ((date(2029, 12, 31), 1), (date(2030, 1, 30), 2))


def test_examples_are_whole_sentences_and_no_headline_or_teaser(news):
    assert {example.text for example in news.entry("صارُوخ").examples} == {NEWS[1].text, NEWS[2].text}


def test_the_index_finds_forms_that_the_examples_articles_lack(news, monkeypatch):
    monkeypatch.setattr(card_reader, "ARTICLES_READ", 1)
    monkeypatch.setattr(corpus, "EARLIEST_READ", 0)
    assert len(attested(news.entry("صارُوخ"))) == 3
    monkeypatch.setattr(card_reader, "is_installed", lambda: False)
    assert attested(news.entry("صارُوخ")) == ["صارُوخ"]


def test_a_definition_comes_first_wherever_its_article_has_it(news):
    word = news.words(contains="زلمفوط")
    first, *others = news.entry(word).examples
    assert (first.text, first.defines) == ("والزلمفوط هو نبات ينمو في الجبال.", True)
    assert others and not any(example.defines for example in others)


def test_a_headline_that_defines_gives_way_to_a_whole_sentence(small):
    whole = "اشترى الطالب القلم من المكتبة القريبة قبل أن يذهب إلى المدرسة صباحا."
    headline = "القلم هو عبارة عن أداة"
    assert defines(headline.split(), 0, 1)
    lexacq.ingest([Document(whole), Document("صدر كتاب جديد في العاصمة أمس.", headline)], db=small)
    with lexacq.Lexicon(small) as lexicon:
        card = lexicon.entry(lexicon.words(contains="قلم", classes="NOUN", min_frequency=2))
    assert [example.text for example in card.examples] == [whole]


def test_a_word_inside_a_name_is_no_example(news):
    (pen,) = news.words(contains="قلم", classes="NOUN", min_frequency=1).id
    assert [example.text for example in news.entry(pen).examples] == [NEWS[-1].text]


def test_a_city_and_a_firm_of_one_name_have_each_their_own_examples(news):
    """The learner may make an entry of either, or of both."""
    names = news.names(contains="غرناطوس")
    keywords = {
        row["class"]: {e.before(200).split()[-1] for e in news.entry(row).examples} for _, row in names.iterrows()
    }
    assert keywords and keywords == {kind: {{"LOC": "مدينة", "ORG": "شركة"}[kind]} for kind in keywords}


def test_a_very_common_name_is_read_without_its_postings(small, monkeypatch):
    lexacq.ingest(Document("عاد الوفد من مدينة تمرناست مساء أمس بعد زيارة طويلة.", source="z"), db=small)
    monkeypatch.setattr(corpus, "MOST_EDITIONS", 1)
    monkeypatch.delattr(corpus.entry_evidence, "filed_under")
    with lexacq.Lexicon(small) as lexicon:
        assert [(e.word, e.outlet) for e in lexicon.entry("تمرناست").examples] == [("تمرناست", "z")]


@pytest.mark.parametrize(
    ("sentence", "is_new", "expected"),
    [
        ("وهذا ما يعرف [بالتصحر] .", False, True),
        ("المعروف باسم « [داعش] » في سوريا", False, True),
        ("استخراج غاز [الميثان] ، وهو أحد الغازات", False, True),
        ("ضبطت [الكبتاجون] ( مادة مخدرة ) أمس", False, True),
        ("[الفلافل] عبارة عن حمص مقلي", False, True),
        ("[الإتيكيت] هو مجرد ذوق عام", True, True),
        ("[الهدف] هو مجرد الفوز اليوم", False, False),
        ("[الإتيكيت] هو الذي يمنعه من ذلك", True, False),
        ("ما يسمى [الربيع] العربي", False, False),
        ("رئيس [الشركة] هو أحد أبنائه", False, False),
        ("قال [الوزير] وهو يضحك إن", True, False),
        ("[الفلافل]", True, False),
    ],
)
def test_what_defines_a_word(sentence, is_new, expected):
    tokens = sentence.split()
    (at,) = [place for place, token in enumerate(tokens) if token.startswith("[")]
    assert defines([token.strip("[]") for token in tokens], at, at + 1, is_new) == expected


def test_a_card_has_its_sections_in_either_language(news_file):
    for language, direction, titles in [
        ("en", "ltr", ["Examples", "Collocations", "Forms", "First attestation", "Use over time", "Outlets"]),
        ("ar", "rtl", ["الشواهد", "المتلازمات اللفظية", "الصيغ", "أول ورود", "الورود عبر الزمن", "المصادر"]),
    ]:
        with lexacq.Lexicon(news_file, language=language) as lexicon:
            page = html.fromstring(lexicon.entry("صارُوخ")._repr_html_())
        shown = [title.text for title in page.find_class("lexacq-title")]
        assert [title for title in shown if title in titles] == titles
        assert page.find_class("lexacq-card")[0].get("dir") == direction
    with pytest.raises(LexacqError, match="one of en, ar"):
        lexacq.Lexicon(news_file, language="fr")


def test_the_command_shows_it_all(cli, news_file):
    printed = cli("review", "show", "صارُوخ", "--db", news_file).stdout
    assert "[صَوارِيخ]" in printed and "by outlet: a (2), b (2), c (1)" in printed and "first attestation: قال" in printed
    card = json.loads(cli("review", "show", "صارُوخ", "--db", news_file, "--json").stdout)
    assert (card["first_attestation"]["outlet"], card["outlets"][0]) == ("b", {"name": "a", "uses": 2})
