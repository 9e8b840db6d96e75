"""Every request here goes to a server that the test starts on loopback."""

import gzip
from datetime import datetime

import httpx
import pytest

from lexacq.errors import LexacqError
from lexacq.sources.discovery import discover
from lexacq.sources.files import ReadOptions, is_feed_file, read_source
from lexacq.sources.polling import FetchOptions
from tests.loopback import ARTICLE, PAGE, article, failures, rss, texts

NAMESPACES = (
    'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9" xmlns:news="http://www.google.com/schemas/sitemap-news/0.9" '
    'xmlns:image="http://www.google.com/schemas/sitemap-image/1.1"'
)
NEWS = (
    "<image:image><image:loc>/a.jpg</image:loc><image:title>صورة</image:title></image:image><news:news>"
    "<news:publication><news:name>الصحيفة</news:name><news:language>ar</news:language></news:publication>"
    "<news:publication_date>2024-03-05T13:00:00+03:00</news:publication_date><news:title>مدرسة</news:title></news:news>"
)


def sitemap(links, root="urlset", tag="url"):
    body = "".join(f"<{tag}>{extra}<loc>\n {link} </loc></{tag}>" for link, extra in links.items())
    return f'<?xml version="1.0" encoding="UTF-8"?><{root} {NAMESPACES}>{body}</{root}>'


def index(links):
    return sitemap(links, "sitemapindex", "sitemap")


def changed(day):
    return f"<lastmod>2024-03-{day:02}</lastmod>"


def fetched(site):
    return [path for path in site.paths if path not in ("/feed", "/robots.txt")]


def test_a_news_sitemap_is_a_feed(site):
    site.pages["/feed"] = (200, {"Content-Type": "text/html"}, gzip.compress(sitemap({"/1": NEWS}).encode()))
    poll = site.poll()
    [document] = poll.items
    assert (poll.title, document.title, document.text, document.lang) == ("الصحيفة", "مدرسة", ARTICLE, "ar")
    assert (document.url, document.date) == (site.url + "/1", datetime(2024, 3, 5, 10))


@pytest.mark.parametrize("dated", [True, False])
def test_only_the_newest_are_read(site, dated):
    days = {"/10": 1, "/9": 5, "/2": 9, "/1": 7}
    site.pages = dict.fromkeys(days, PAGE) | {"/feed": sitemap({k: changed(day) * dated for k, day in days.items()})}
    site.poll(sitemap_articles=2)
    assert fetched(site) == (["/2", "/1"] if dated else ["/10", "/9"])


def test_the_page_gives_the_title_and_the_date_of_publication(site):
    head = '<title>مدرسة</title><meta property="article:published_time" content="2020-01-02T10:00:00Z">'
    site.pages |= {"/2": article(2, head), "/3": article(3, head)}
    site.pages["/feed"] = sitemap({"/1": changed(9), "/2": changed(8), "/3": ""})
    assert [(item.title, item.date) for item in site.poll().items] == [
        ("", datetime(2024, 3, 9)),
        *[("مدرسة", datetime(2020, 1, 2, 10))] * 2,
    ]


def test_pages_that_list_articles_are_passed_over(site):
    links = ["/", "/ar/", "/sport/", "/tag/نفط", "/sport/page/2", "/sport/1", "/sport/1/"]
    site.pages["/feed"] = sitemap(dict.fromkeys(links, ""))
    site.poll()
    assert fetched(site) == ["/sport/1"]


def test_a_stored_article_is_fetched_again_only_after_a_change(site):
    site.pages["/feed"] = sitemap({"/1": NEWS + changed(7)})
    state = site.poll().state
    assert site.poll(state, seen=True).items == []
    site.pages["/feed"] = sitemap({"/1": NEWS + changed(8)})
    assert texts(site.poll(state, seen=True)) == [ARTICLE]


def test_an_index_is_read_from_its_newest_sitemaps_until_there_is_enough(site):
    parts = {"/old.xml": changed(1), "/gone.xml": changed(9), "/new.xml": changed(8), "/tag-sitemap.xml": changed(9)}
    site.pages |= {"/feed": (200, {"ETag": "v1"}, index(parts | {"/news.xml": ""})), "/2": article(2)}
    site.pages |= {"/news.xml": sitemap({"/1": NEWS}), "/new.xml": sitemap({"/2": changed(8), "/1": changed(5)})}
    poll = site.poll(sitemap_articles=2)
    assert fetched(site) == ["/news.xml", "/gone.xml", "/new.xml", "/2", "/1"]
    assert (poll.items[-1].title, poll.state.etag) == ("مدرسة", "")
    assert failures(poll) == [f"{site.url}/gone.xml: HTTP 404 Not Found"]


def test_indexes_that_never_end_are_bounded(site):
    site.pages = {f"/{n}.xml": index({"/feed": "", f"/{n}.xml": "", f"/{n + 1}.xml": ""}) for n in range(9)}
    site.pages["/feed"] = index({"/0.xml": ""})
    assert site.poll(sitemap_files=3).items == [] and fetched(site) == ["/0.xml", "/1.xml", "/2.xml"]


def test_a_sitemap_that_is_cut_short_keeps_its_whole_entries(site):
    site.pages["/feed"] = sitemap({"/1": "", "/22": ""})[:-20]
    poll = site.poll()
    assert texts(poll) == [ARTICLE] and "not well-formed" in failures(poll)[0]
    site.pages["/feed"] = "<urlset><url>"
    assert "not well-formed" in site.poll().error


def test_a_sitemap_is_of_no_use_without_fetching(site, tmp_path):
    site.pages["/feed"] = sitemap({"/1": ""})
    (path := tmp_path / "sitemap.xml").write_text(site.pages["/feed"], encoding="utf-8")
    [failure] = read_source(str(path), ReadOptions())
    assert "--fetch-articles" in failure.message and is_feed_file(str(path))
    assert "--fetch-articles" in site.poll(fetch_articles=False).error


def found(site, path="/"):
    results = discover(httpx.URL(site.url + path), FetchOptions(host_delay=0, retries=0))
    return [(result.url.removeprefix(site.url), result.kind, result.items) for result in results]


def test_discovery_follows_declarations_links_and_robots(site):
    site.pages = {
        "/": """<html><head><base href="/ar/"><link href=main.xml type="application/rss+xml;charset=utf-8"
            rel="Alternate">
            <link rel=alternate type="application/atom+xml" href=/gone><link rel=alternate hreflang=en href=/en>
            </head><body><a href="/list">RSS</a><a href="/feedback">راسلنا</a></body></html>""",
        "/list": '<html><a href="/rss/sport">رياضة</a><a href="/rss/again">أخبار</a></html>',
        "/ar/main.xml": rss("/1", "/2"),
        "/rss/sport": rss("/3"),
        "/rss/again": (301, {"Location": "/ar/main.xml"}, ""),
        "/robots.txt": f"Sitemap: {site.url}/all.xml\nSitemap: {site.url}/news.xml",
        "/all.xml": index({"/a.xml": ""}),
        "/news.xml": sitemap({"/1": NEWS}),
    }
    assert found(site) == [
        ("/ar/main.xml", "feed", 2),
        ("/rss/sport", "feed", 1),
        ("/all.xml", "sitemap index", 1),
        ("/news.xml", "news sitemap", 1),
    ]
    assert not {"/en", "/feedback", "/1", "/a.xml", "/feed", "/sitemap.xml"} & set(site.paths)


def test_discovery_tries_the_usual_addresses_even_if_the_page_is_refused(site):
    site.pages |= {"/": (403, {}, ""), "/rss": PAGE, "/sitemap.xml": sitemap({"/1": ""})}
    assert found(site) == [("/feed", "feed", 1), ("/sitemap.xml", "sitemap", 1)]
    assert found(site, "/feed") == [("/feed", "feed", 1)]
    site.pages["/robots.txt"] = "User-agent: *\nDisallow: /"
    with pytest.raises(LexacqError, match="HTTP 403 Forbidden; no feed or sitemap found"):
        found(site)
