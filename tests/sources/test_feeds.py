"""Every request here goes to a server that the test starts on loopback."""

import html
import re
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexacq.sources.feeds import parse_feed
from lexacq.sources.language import detect_language
from tests.loopback import ARTICLE, PAGE, SUMMARY, texts

SLUG = "%D8%A7%D9%84%D8%A3%D8%AE%D8%A8%D8%A7%D8%B1-" * 12
MARKUP = f'وصل الوفد ب<a href="https://example.com/{SLUG}?a=1&amp;b=2">الطائرة</a>.<br /><h2>&quot;الزيارة&quot;</h2>'
TEXT = 'وصل الوفد بالطائرة.\n"الزيارة"'


def item(description, title=""):
    return f"<rss><channel><item><title>{title}</title><description>{description}</description></item></channel></rss>"


def atom(entries, attributes=""):
    return f'<feed xmlns="http://www.w3.org/2005/Atom" {attributes}>{entries}</feed>'


@pytest.mark.parametrize("layers", [0, 1, 2])
@pytest.mark.parametrize("wrap", [html.escape, "<![CDATA[{}]]>".format], ids=["escaped", "cdata"])
def test_html_is_read_however_often_it_was_escaped(site, layers, wrap):
    body, title = MARKUP, "<b>عاجل</b> خبر"
    for _ in range(layers):
        body, title = html.escape(body), html.escape(title)
    site.pages["/feed"] = item(wrap(body), wrap(title))
    [document] = site.poll().items
    assert (document.title, document.text, document.lang) == ("عاجل خبر", TEXT, "ar")


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        ("<p>&lt;strong&gt;خبر&lt;/strong&gt; جديد</p><img src='a.jpg'>", "خبر جديد"),
        ("&lt;video&gt;خبر&lt;/video&gt;", "خبر"),
        ("<p>يبدأ الوسم &lt;p&gt; فقرة</p>", "يبدأ الوسم <p> فقرة"),
        ("<p>مثال: <code>&lt;b&gt;نص&lt;/b&gt;</code></p>", "مثال: <b>نص</b>"),
        ("قال &lt;نعم&gt; لأن 1 &lt; 2", "قال <نعم> لأن 1 < 2"),
    ],
)
def test_escaped_tags_are_told_from_prose_about_them(markup, text):
    assert parse_feed(item(f"<![CDATA[{markup}]]>"), "feed").listings[0].text == text


@settings(max_examples=40)
@given(st.lists(st.sampled_from([MARKUP, html.escape(MARKUP), f"https://example.com/{SLUG}", "pic.example.com/a/de/la",
       "<style>a { color: red }</style>", "de.la.a@example.com", "&nbsp;&laquo;"]), max_size=12))  # fmt: skip
def test_addresses_and_markup_do_not_count_toward_a_language(noise):
    assert detect_language(" ".join([*noise, SUMMARY, *noise])) == "ar"


@pytest.mark.parametrize(
    ("languages", "chosen"),
    [(["ar", "en"], 0), (["en", "ar-SA", "fr"], 1), (["en", "", "fr"], 1), (["", "ar"], 1), (["en", "fr"], 0)],
)
def test_the_alternate_link_in_the_language_of_the_text_wins(site, languages, chosen):
    links = "".join(f'<link href="/{number}" hreflang="{lang}"/>' for number, lang in enumerate(languages))
    others = '<link rel="related" href="/x"/><link type="application/pdf" hreflang="ar" href="/y"/>'
    site.pages = {"/feed": atom(f"<entry>{others}{links}<summary>{SUMMARY}</summary></entry>"), f"/{chosen}": PAGE}
    assert texts(site.poll()) == [ARTICLE]


def test_an_entry_may_have_its_own_language():
    links = '<link href="/ar" hreflang="ar"/><link href="/en" hreflang="en"/>'
    [listing] = parse_feed(
        atom(f'<entry xml:lang="en"><title>Oil</title>{links}</entry>', 'xml:lang="ar"'), ""
    ).listings
    assert (listing.url, listing.lang) == ("/en", "en")


def test_nested_bases_are_joined_in_turn_and_end_with_their_element(site):
    entries = (
        '<entry xml:base="2026/"><id>7</id><link xml:base="01/" href="a"/></entry>'
        '<entry xml:base="../sport/"><link href="b"/></entry><entry><link href="c"/></entry>'
    )
    paths = ["/news/2026/01/a", "/sport/b", "/news/c"]
    site.pages = {"/feed": atom(entries, 'xml:base="news/"')} | dict.fromkeys(paths, PAGE)
    documents = site.poll().items
    assert [document.url for document in documents] == [site.url + path for path in paths]
    assert documents[0].id == "7"


def test_an_items_own_title_and_address_come_before_those_of_its_extras():
    text = (
        '<rss xmlns:feedburner="http://rssnamespace.org/feedburner/ext/1.0"><channel><item>'
        "<media:title>صورة</media:title><title>خبر</title><link>http://counter.example/1</link>"
        "<feedburner:origLink>http://paper.example/1</feedburner:origLink><dc:description>موجز</dc:description></item>"
        "<item><guid>http://paper.example/2</guid></item><item><guid>3</guid></item></channel></rss>"
    )
    first, second, third = parse_feed(text, "feed").listings
    assert (first.title, first.url, first.text) == ("خبر", "http://paper.example/1", "موجز")
    assert (second.url, third.url) == ("http://paper.example/2", "")


def test_real_feeds_leave_no_markup_and_are_arabic(site, shared):
    documents = []
    for path in sorted((shared / "data" / "feeds-whole").glob("*.xml")):
        site.pages["/feed"] = path.read_bytes()
        documents += site.poll(fetch_articles=False).items
    assert Counter(document.lang for document in documents) == {"ar": 70}
    assert not [document.url for document in documents if re.search(r"</?[a-z]|&#?\w+;|href", document.text)]


def test_embedded_posts_and_captions_are_not_the_articles_text():
    tweet = '<blockquote class="twitter-tweet"><p>#عاجل <a>t.co/a</a></p>— الصحيفة (@paper)</blockquote>'
    captions = '<figure><figcaption>الوزير</figcaption></figure><p class="wp-caption-text">صورة أرشيفية</p>'
    [listing] = parse_feed(item(html.escape(f"{SUMMARY}{tweet}{ARTICLE}{captions}")), "feed").listings
    assert listing.text.split("\n") == [SUMMARY, ARTICLE]


@pytest.mark.parametrize(
    "content",
    [f'<p>{ARTICLE * 8}</p><p><a href="/1">التفاصيل</a></p>', f"<p>كتب سامي علي</p><p>{SUMMARY}</p><p>وسوم: تعليم</p>"],
    ids=["link", "short lines"],
)
def test_a_teaser_does_not_pass_for_the_article_by_what_surrounds_it(content):
    [listing] = parse_feed(atom(f'<entry><content type="html">{html.escape(content)}</content></entry>'), "f").listings
    assert not listing.is_full
