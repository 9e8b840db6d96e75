"""Pages: their dates, what is kept out of the body, and broken nesting."""

import json

import pytest

from lexacq.sources.dates import parse_date
from lexacq.sources.furniture import is_furniture, without_furniture
from lexacq.sources.markup import plain_text, read_page
from lexacq.sources.word_lists import rows_of

A = "قال الوزير إن الحكومة ستبني مدرسة جديدة في كل قرية من قرى الشمال قبل نهاية العام، وإن المال قد رصد لذلك."
B = "وصل الرئيس إلى القاهرة صباح اليوم في زيارة تستغرق يومين، يبحث خلالها شؤون التجارة والنقل بين البلدين."
TITLE = "مدرسة جديدة في كل قرية"
OTHER = '<a href="/b">المنتخب يخسر مباراته الودية بهدفين</a>'
DISTRACTIONS = {
    "top": '<header><span class="date">السبت 9 مارس 2024</span></header>',
    "after": f'<div><div>{OTHER}<p class="date">1 مارس 2024</p></div></div><div id="comments">'
    '<time itemprop="datePublished" datetime="2024-03-08">أمس</time></div>',
}


def page(head="", top="", above="", below="", middle="", end="", after=""):
    article = f"<article>{above}<h1>{TITLE}</h1>{below}<p>{A}</p>{middle}<p>{B}</p>{end}</article>"
    return read_page(f"<html><head><title>{TITLE}</title>{head}</head><body>{top}{article}{after}</body></html>")


def linked(value):
    return f'<script type="application/ld+json">{value if isinstance(value, str) else json.dumps(value)}</script>'


GRAPH = [
    {"@type": "ImageObject", "datePublished": "2020-01-01"},
    {"@type": ["NewsArticle"], "datePublished": "2024-03-05"},
]


@pytest.mark.parametrize(
    "parts",
    [
        {"head": linked({"@graph": GRAPH})},
        {"head": linked('{"@type": "NewsArticle", "headline": "قال "لا"", "datePublished": "2024-03-05"}')},
        {"head": '<meta name="DC.date.issued" content="2024-03-05">'},
        {"head": '<meta property="article:published_time" content="0001-01-01"><meta name=pubdate content=20240305>'},
        {"head": '<link rel="canonical" href="https://news.example/2024/03/05/a">'},
        {"head": '<meta property="article:modified_time" content="2024-03-05">'},
        {"below": '<time datetime="2024-03-05T10:00:00Z"></time>'},
        {"below": '<header><a href="/a"><time datetime="2024-03-05">منذ يومين</time></a></header>'},
        {"below": "<p>الثلاثاء 24 شعبان 1445هـ</p>"},
        {"below": "<p>كتب سامي علي - نشر في: <b>5 مارس 2024</b> - 10:15 ص</p>"},
        {"above": '<p><a href="/s">سياسة</a> <span>2024/03/05 13:43</span></p>'},
        {"end": "<p>تاريخ النشر: 2024-03-05</p>"},
        {"head": linked({"@type": "NewsArticle", "datePublished": {"@type": "Date", "@value": "2024-03-05"}})},
        {"below": "<p>آخر تحديث: 7 مارس 2024</p><p>تاريخ النشر: 5 مارس 2024</p>"},
        {"below": "<p>آخر تحديث: 7 مارس 2024 - نشر في 5 مارس 2024</p>"},
        {
            "below": '<time class="updated" datetime="2024-03-07">7 مارس 2024</time> '
            '<time datetime="2024-03-05">5 مارس 2024</time>'
        },
        {"below": "<p>آخر تحديث: 5 مارس 2024</p>"},
    ],
)
def test_the_articles_date_is_found_among_others(parts):
    found = page(**DISTRACTIONS, **parts)
    assert str(parse_date(found.date))[:10] == "2024-03-05"
    assert found.text.split("\n") == [A, B]


def test_other_dates_are_not_taken_for_want_of_one():
    found = page(**DISTRACTIONS, below="<p>بدأ البناء في 2 مارس 2020.</p>")
    assert found.date == "" and "2020" in found.text


def test_a_date_that_reads_two_ways_is_left_to_the_option(read):
    markup = f"<html><body><h1>{TITLE}</h1><p>05/03/2024</p><p>{A}</p></body></html>"
    assert read("a.html", markup)[0].unread_date == "05/03/2024"
    assert read("a.html", markup, date_order="dmy")[0].date.month == 3


@pytest.mark.parametrize(
    "middle",
    [
        f"<p>{OTHER}</p>",
        f"<p>إقرأ أيضاً | {OTHER}</p>",
        f"<h3>أخبار ذات صلة</h3><ul><li>{OTHER}</li><li>{OTHER}</li></ul>",
        "<p>اقرأ أيضا:</p><p>المنتخب يخسر</p>",
        f"<p>شاهد أيضا {OTHER}</p>",
        "<p>اقرأ/ي أيضا: المنتخب يخسر</p>",
        "<p>تنبيه: التعليقات لا تعبر عن رأي الموقع</p>",
        "<p>حقوق النشر © 2024 الصحيفة. جميع الحقوق محفوظة</p>",
        '<blockquote class="instagram-media"><p>A post shared by the paper, with a long caption</p></blockquote>',
        "<p>تابعوا آخر أخبار الصحيفة عبر <a href='/g'>Google News</a></p>",
        "<p>الآراء الواردة في التعليقات تعبر عن أصحابها وليس عن رأي الموقع.</p>",
    ],
)
def test_furniture_is_not_in_the_body(middle):
    assert page(middle=middle).text.split("\n") == [A, B]


def test_furniture_is_dropped_from_plain_text_too():
    text = f"{A} اقرأ أيضاً: المنتخب يخسر\nمواضيع متعلقة\n- خبر أول\n- خبر ثان\nعنوان فرعي\n{B}\nتابعونا على فيسبوك"
    assert without_furniture(text) == f"{A}\nعنوان فرعي\n{B}"


def test_each_pattern_has_an_example_and_spares_prose():
    assert all(is_furniture(row[2]) for row in rows_of("furniture.tsv") if row[0] != "sites")
    prose = [
        "تابع الوزير أخبار الفيضان من مكتبه.",
        "شاهد أيضا الزوار معرضا للصور.",
        "المزيد من الأمطار متوقع غدا.",
        "اشترك في السباق مئة عداء.",
        "اشترك الآن أكثر من ألف طالب في المسابقة.",
        "اشترك في قناة الوزارة على يوتيوب نحو مليون شخص هذا العام.",
        "تابع في اجتماعه مع شركات التواصل خطط تطوير الشبكة.",
        "تابعنا في الأسبوع الماضي سير المحادثات.",
        "التعليقات الساخرة ملأت مواقع التواصل.",
    ]
    assert not list(filter(is_furniture, prose))


@pytest.mark.parametrize("opening", ["<font size=2>", "<div>", "<div><b>", "<article>", "<table><tr><td>"])
def test_tags_that_are_never_closed_lose_no_text(opening):
    lines = [f"الفقرة {number}: {A}" for number in range(300)]
    markup = "".join(f"{opening}{line}<br>" for line in lines)
    assert plain_text(markup).split("\n") == lines
    text = read_page(f"<html><head><title>{TITLE}</title></head><body>{markup}</body></html>").text
    assert text.split() == " ".join(lines).split()


def test_real_pages(shared):
    pages = [read_page(path.read_text("utf-8")) for path in sorted((shared / "data" / "pages").glob("*.html"))]
    assert [str(parse_date(found.date))[:10] for found in pages] == ["2017-03-02"] * 3 + ["2013-08-28"]
    assert not any("2017/03" in found.text or "التعليقات" in found.text for found in pages)


def test_a_brief_keeps_its_paragraphs_and_loses_its_headline_and_date():
    short = "بدأ البناء في القرى الشمالية صباح اليوم."
    body = f"<h1>{TITLE}</h1><time>5 مارس 2024</time><p>{A}</p><p>اقرأ أيضا: المنتخب يخسر</p><p>{short}</p>"
    assert read_page(f"<html><body><article>{body}</article></body></html>").text.split("\n") == [A, short]
