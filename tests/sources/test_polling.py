"""Every request here goes to a server that the test starts on loopback."""

import gzip
import json
import time
from datetime import datetime, timedelta

import pytest

from lexacq.sources.fetching import utc_now
from lexacq.sources.options import ReadOptions
from lexacq.sources.polling import FeedState, FetchOptions, Poll, Poller
from tests.loopback import ARTICLE, PAGE, SUMMARY, Site, article, failures, rss, texts

LONG = "\n".join([ARTICLE] * 20)
LEAD = "أعلنت وزارة التعليم خطتها لبناء مدارس جديدة داخل القرى خلال الصيف المقبل."
NOTICE = (
    "<html><head><title>صيانة</title></head><body><p>الموقع مغلق مؤقتا لأعمال الصيانة، نعود قريبا.</p></body></html>"
)


def test_articles_are_fetched_and_the_next_poll_is_conditional(site):
    headers = {"ETag": '"v1"', "Last-Modified": "Wed, 23 Sep 2026 02:00:00 GMT", "Content-Encoding": "gzip"}
    site.pages["/feed"] = (200, headers, gzip.compress(rss("/خبر").encode("cp1256")))
    site.pages["/%D8%AE%D8%A8%D8%B1"] = (200, {"Content-Type": "text/html; charset=utf-8"}, PAGE.encode("cp1256"))
    poll = site.poll()
    assert (poll.title, texts(poll), poll.items[0].url) == ("الصحيفة", [ARTICLE], site.url + "/خبر")
    assert site.poll(poll.state) == Poll(poll.state, "", [], "")
    assert site.requests[-1][1]["If-Modified-Since"] == headers["Last-Modified"]


def test_full_text_feeds_fetch_nothing_and_may_correct(site):
    atom = f'<feed xmlns="http://www.w3.org/2005/Atom"><entry><link href="/1"/><content>{LONG}</content></entry></feed>'
    as_json = json.dumps(
        {"version": "https://jsonfeed.org/version/1.1", "items": [{"url": "/1", "content_text": LONG}]}
    )
    for feed in (atom, as_json):
        site.pages["/feed"] = (200, {"Content-Type": "text/html"}, feed)
        assert texts(site.poll()) == texts(site.poll(seen=True)) == [LONG]
    assert set(site.paths) == {"/feed"}


def test_a_stored_article_is_fetched_only_when_updated(site):
    assert site.poll(seen=True).items == site.poll(seen=True, fetch_articles=False).items == []
    assert "/1" not in site.paths
    site.pages["/feed"] = rss("/1", extra="<pubDate>2026-01-01T10:00Z</pubDate><updated>2026-01-01T12:00Z</updated>")
    assert texts(site.poll(seen=True)) == [ARTICLE]
    del site.pages["/1"]
    assert texts(site.poll(seen=True)) == []  # the summary must not replace it


def test_an_article_that_fails_for_now_comes_on_the_next_poll(site):
    site.pages = {"/feed": (200, {"ETag": "v1"}, rss("/1", "/2")), "/1": (500, {}, ""), "/2": PAGE}
    first = site.poll()
    assert "HTTP 500" in first.items[0].message and texts(first) == [ARTICLE]
    assert (site.paths.count("/1"), site.waits, len(first.state.deferred)) == (3, [1, 2], 1)
    site.pages["/1"] = PAGE
    second = site.poll(first.state)
    assert (texts(second), second.state.etag) == ([ARTICLE], "v1")
    assert second.state.deferred == ()


def test_an_article_that_is_gone_leaves_its_summary(site):
    del site.pages["/1"]
    poll = site.poll()
    assert texts(poll) == [SUMMARY] and "HTTP 404" in poll.items[1].message


def test_retry_after(site):
    site.pages["/feed"] = [(429, {"Retry-After": "7"}, ""), rss("/1")]
    assert (texts(site.poll()), site.waits) == ([ARTICLE], [7])
    site.pages |= {"/feed": rss("/1", "/2"), "/1": (503, {"Retry-After": "3600"}, "")}
    assert "pause of 3600 seconds" in site.poll().items[0].message
    assert site.waits == [7] and "/2" not in site.paths


def test_robots(site):
    site.pages["/robots.txt"] = "User-agent: lexacq\nDisallow: /*paid\nCrawl-delay: 50\n"
    site.pages |= {"/feed": rss("/a/paid", "/moved", "/1"), "/moved": (302, {"Location": "/paid"}, "")}
    assert texts(site.poll()) == [SUMMARY, SUMMARY, ARTICLE]
    assert site.paths == ["/feed", "/robots.txt", "/moved", "/1"]
    assert len(site.waits) == 2 and min(site.waits) > 30


def test_a_failing_robots_file_puts_articles_off(site):
    site.pages["/robots.txt"] = (503, {}, "")
    assert "robots.txt: HTTP 503" in site.poll().items[0].message and "/1" not in site.paths


def test_requests_to_one_host_are_spaced(site):
    site.poll(host_delay=100)
    assert len(site.waits) == 2 and min(site.waits) > 50


@pytest.mark.parametrize(
    ("page", "cause"),
    [
        ((404, {}, ""), "HTTP 404 Not Found"),
        ((302, {"Location": "/feed"}, ""), "more than 10 redirects"),
        ("x" * 20_000, "over the limit"),
        ((200, {"Content-Encoding": "gzip"}, gzip.compress(b"x" * 1_000_000)), "over the limit"),
        ((200, {"Content-Length": "999"}, "<rss>"), "connection broke"),
        ("", "not an RSS, Atom or JSON feed"),
        ("<html><body></body></html>", "neither a feed nor a page"),
    ],
    ids=range(7),
)
def test_a_bad_feed_is_an_error_and_keeps_its_state(site, page, cause):
    site.pages["/feed"] = page
    state = FeedState(site.url + "/feed", "old")
    poll = site.poll(state, max_bytes=10_000)
    assert (poll.state, poll.items) == (state, []) and poll.error.startswith(state.url) and cause in poll.error


@pytest.mark.parametrize("start", [b"HTTP/1.0 200 OK\r\nX: ", b"HTTP/1.0 200 OK\r\n\r\n"])
def test_a_dripping_server_is_cut_off(site, start):
    def drip(out):
        out.write(start)
        for _ in range(500):
            out.write(b"a")
            time.sleep(0.02)

    site.pages["/feed"] = drip
    assert "not finished after 0.2 seconds" in site.poll(deadline=0.2, retries=0).error


def test_links_and_redirects_reach_no_local_file_or_other_private_host(site, tmp_path):
    (private := tmp_path / "private.html").write_text(PAGE, encoding="utf-8")
    with Site() as other:
        targets = [f"http://localhost:{other.server_port}/1", private.as_uri()]
        site.pages |= {f"/to{n}": (302, {"Location": target}, "") for n, target in enumerate(targets)}
        site.pages["/feed"] = rss(*targets, "/to0", "/to1")
        poll = site.poll()
        assert texts(poll) == [SUMMARY] * 4 and all("refused" in item.message for item in poll.items[1::2])
        assert "private address" in site.poll(FeedState(site.url + "/to0")).error
        assert other.requests == []


def test_a_body_that_names_a_file_is_not_opened(site, tmp_path):
    (path := tmp_path / "feed.xml").write_text(rss("/1"), encoding="utf-8")
    site.pages["/feed"] = str(path)
    assert "not an RSS" in site.poll().error


def test_a_password_goes_to_its_own_server_only(site):
    with Site() as other:
        site.pages["/feed"] = rss("/1", "/gone", other.url + "/1")
        url = site.url.replace("//", "//ali:secret@")
        poll = site.poll(FeedState(url + "/feed"))
        assert {headers["Authorization"] for _, headers in site.requests} == {"Basic YWxpOnNlY3JldA=="}
        assert {headers["Authorization"] for _, headers in other.requests} == {None}
    assert texts(poll) == [ARTICLE, SUMMARY, ARTICLE]
    assert "secret" not in repr(poll.items) + site.poll(FeedState(url + "/missing")).error


def test_a_single_article_and_a_home_page(site):
    assert texts(site.poll(FeedState(site.url + "/1"))) == [ARTICLE]
    site.pages["/"] = '<html><link rel="alternate" type="application/rss+xml" href="/feed"><p>أخبار</p></html>'
    assert f"is a home page, not a feed; it points to {site.url}/feed" in site.poll(FeedState(site.url)).error


def test_a_feed_file_fetches_nothing_unless_asked_and_then_nothing_private(site, tmp_path):
    (path := tmp_path / "feed.xml").write_text(rss(site.url + "/1"), encoding="utf-8")
    assert [item.text for item in site.poll(FeedState(str(path))).items] == [SUMMARY]
    assert "private address" in site.poll(FeedState(str(path)), fetch_articles=True).items[1].message
    assert site.requests == []
    assert "no such file" in site.poll(FeedState(str(tmp_path / "missing.xml"))).error


def feed_of(item):
    namespaces = (
        'xmlns:m="http://search.yahoo.com/mrss/" xmlns:dc="http://purl.org/dc/elements/1.1/" '
        'xmlns:itunes="http://www.itunes.com/dtds/podcast-1.0.dtd" '
        'xmlns:content="http://purl.org/rss/1.0/modules/content/"'
    )
    return f"<rss {namespaces}><channel><item><link>/1</link>{item}</item></channel></rss>"


@pytest.mark.parametrize(
    "extra",
    [
        "<m:content url='a.jpg'><m:description>{}</m:description></m:content>",
        "<image><description>{}</description></image>",
        "<dc:description>{}</dc:description>",
        "<itunes:summary>{}</itunes:summary>",
    ],
)
def test_a_caption_or_an_abstract_is_never_the_article(site, extra):
    own, extra = f"<description>{SUMMARY}</description>", extra.format("صورة من الأرشيف. " * 100)
    for item in (own + extra, extra + own, extra + own + "<br>"):  # the last is not well-formed
        site.pages["/feed"] = feed_of(item)
        assert texts(site.poll()) == [ARTICLE]
        assert texts(site.poll(fetch_articles=False)) == [SUMMARY]


@pytest.mark.parametrize("summary", ["", f"<description>{SUMMARY}</description>"])
def test_a_teaser_in_the_content_gives_way_to_the_page_for_good(site, summary):
    site.pages["/feed"] = feed_of(f"{summary}<content:encoded><![CDATA[<p>{SUMMARY}</p>]]></content:encoded>")
    assert texts(site.poll()) == [ARTICLE]
    assert site.poll(seen=True).items == []


def test_a_short_article_in_the_content_stands_and_may_be_corrected(site):
    site.pages |= {"/feed": feed_of(f"<content:encoded>{ARTICLE}</content:encoded>"), "/1": article(1)}
    assert (texts(site.poll()), site.poll(seen=True).items) == ([ARTICLE], [])
    corrected = ARTICLE.replace("الصيف", "الشتاء")
    site.pages["/feed"] = feed_of(f"<content:encoded>{corrected}</content:encoded>")
    assert (texts(site.poll(seen=True)), site.paths.count("/1")) == ([corrected], 1)
    site.pages["/1"] = (503, {}, "")
    poll = site.poll()
    assert texts(poll) == [corrected] and len(poll.state.deferred) == 1


def test_an_added_feed_that_answers_with_a_page_has_failed(site):
    site.pages["/feed"] = (200, {"ETag": "new"}, NOTICE)
    state = FeedState(site.url + "/feed", "old", is_added=True)
    poll = site.poll(state)
    assert (poll.state, poll.items) == (state, []) and 'a web page ("صيانة"), not a feed' in poll.error


@pytest.mark.parametrize("target", ["/", "/ar/", "/index.php?lang=ar", "/?error=404", "/news", "/news/2026/01/"])
def test_a_redirect_to_the_home_page_or_a_section_is_no_article(site, target):
    link, updated = "/news/2026/01/7", "<pubDate>2026-01-01T10:00Z</pubDate><updated>2026-01-01T12:00Z</updated>"
    site.pages |= {"/feed": rss(link, extra=updated), link: (301, {"Location": target}, ""), target: PAGE}
    assert texts(site.poll()) == [SUMMARY]
    stored = site.poll(seen=True)
    assert texts(stored) == [] and "redirects to the" in failures(stored)[0]
    assert "redirects to the" in site.poll(FeedState(site.url + link)).error


@pytest.mark.parametrize("target", ["/?p=7", "/news/7", "/news/7/another-slug", "/index.php?option=com_content&id=7"])
def test_an_article_may_move(site, target):
    site.pages |= {"/feed": rss("/news/7/slug"), "/news/7/slug": (301, {"Location": target}, ""), target: PAGE}
    assert texts(site.poll()) == [ARTICLE]


@pytest.mark.parametrize("answer", [NOTICE, (302, {"Location": "/login"}, "")], ids=["notice", "login"])
def test_a_page_that_is_about_something_else_is_tried_again(site, answer):
    site.pages |= {"/feed": feed_of(f"<description>{LEAD}</description>"), "/1": [answer, PAGE], "/login": NOTICE}
    first = site.poll()
    assert texts(first) == [] and "not the article" in failures(first)[0]
    assert texts(site.poll(first.state)) == [ARTICLE]


def test_a_link_to_the_bare_site_is_not_fetched(site):
    site.pages |= {"/feed": rss("/"), "/": PAGE}
    assert (texts(site.poll()), site.paths) == ([SUMMARY], ["/feed"])


def test_an_undated_item_takes_the_date_of_its_page(site):
    site.pages["/1"] = article(1, '<meta property="article:published_time" content="2024-03-05T10:00:00Z">')
    assert site.poll().items[0].date == datetime(2024, 3, 5, 10)
    site.pages["/feed"] = rss("/1", extra="<pubDate>2024-03-06T08:00:00Z</pubDate>")
    assert site.poll().items[0].date == datetime(2024, 3, 6, 8)


def test_a_feed_remembers_when_it_last_had_news(site):
    recently = utc_now() - timedelta(hours=1)
    site.pages["/feed"] = rss("/1", extra="<pubDate>2024-03-06T08:00:00Z</pubDate>")
    state = site.poll().state
    assert state.news_at == site.poll(state, seen=True).state.news_at == datetime(2024, 3, 6, 8)
    site.pages["/feed"] = rss("/1")
    assert site.poll(state, seen=True).state.news_at == state.news_at
    assert site.poll(state).state.news_at > recently


def test_the_order_of_dates_reaches_a_polled_feed_and_its_pages(site):
    site.pages["/dated"] = rss("/1", extra="<pubDate>05/03/2024</pubDate>")
    site.pages["/1"] = article(1, '<meta name="date" content="06/04/2024">')
    with Poller(FetchOptions(host_delay=0), ReadOptions(date_order="dmy")) as poller:
        polls = [poller.poll(FeedState(site.url + path), lambda url: "") for path in ("/dated", "/feed")]
    assert [poll.items[0].date for poll in polls] == [datetime(2024, 3, 5), datetime(2024, 4, 6)]
    assert site.poll().items[0].unread_date == "06/04/2024"


@pytest.mark.parametrize("path", ["/404", "/error/404.html", "/ar/home-page", "/latest"])
def test_a_redirect_to_a_page_that_quotes_the_article_is_not_the_article(site, path):
    site.pages["/feed"] = rss("/news/1", extra=f"<title>{LEAD}</title>")
    site.pages["/news/1"] = (302, {"Location": path}, "")
    site.pages[path] = f"<html><head><title>آخر الأخبار</title></head><body><p>{LEAD}</p><p>{LONG}</p></body></html>"
    poll = site.poll()
    assert texts(poll) == [SUMMARY] and "redirects to" in failures(poll)[0]


def test_a_page_whose_script_names_a_feeds_tags_is_no_feed(site):
    site.pages["/feed"] = NOTICE.replace("<body>", '<body><script>x = "<rss><channel>"</script><channel-list/>')
    assert "answers with a web page" in site.poll(FeedState(site.url + "/feed", is_added=True)).error
