"""Every request here goes to a server that the test starts on loopback."""

import json
import os
import signal

import pytest

import lexacq
from lexacq.ingestion import feeds as module
from lexacq.sources.polling import MAX_TRIES
from tests.databases import query
from tests.loopback import ARTICLE, PAGE, SUMMARY, Site, rss


@pytest.fixture
def site(tmp_path, monkeypatch):
    (tmp_path / "settings.toml").write_text("[feeds]\nhost_delay = 0\nretries = 0\n")
    monkeypatch.setenv("LEXACQ_CONFIG", str(tmp_path / "settings.toml"))
    with Site() as site:
        site.pages["/feed"] = (200, {"ETag": '"v1"'}, rss("/1"))
        yield site


def texts(db):
    return [text for (text,) in query(db, "SELECT text FROM document WHERE state = 'counted'")]


def test_feeds_are_polled_and_a_bad_one_keeps_its_error(db, site):
    feeds = lexacq.feeds(db)
    feeds.add(site.url + "/broken", site.url + "/feed")
    summary = lexacq.ingest(db=db)
    assert (summary.documents, summary.failed, summary.feeds, texts(db)) == (1, 1, 1, [ARTICLE])
    broken, good = feeds.list()
    assert "HTTP 404" in broken.last_error and (good.last_error, good.title) == ("", "الصحيفة")

    site.pages["/broken"] = rss()
    site.requests.clear()
    summary = lexacq.ingest(db=db)
    assert (summary.documents, summary.failed, site.paths) == (0, 0, ["/broken", "/feed"])
    assert site.requests[-1][1]["If-None-Match"] == '"v1"'
    assert [feed.last_error for feed in feeds.list()] == ["", ""]

    lexacq.undo(1, db=db)
    assert lexacq.ingest(db=db).documents == 1


@pytest.mark.parametrize("then", [(200, {"ETag": '"v1"'}, ""), rss(), (500, {}, "")], ids=["same", "moved on", "down"])
def test_an_article_that_failed_for_now_is_fetched_whatever_becomes_of_its_feed(db, site, then):
    site.pages["/feed"] = (200, {"ETag": '"v1"'}, rss("/1", extra="<pubDate>2024-03-04T10:00:00Z</pubDate>"))
    site.pages["/1"] = [(503, {}, ""), PAGE]
    lexacq.feeds(db).add(site.url + "/feed")
    assert lexacq.ingest(db=db).failed == 1
    [feed] = lexacq.feeds(db).list()
    assert (feed.waiting, texts(db)) == (1, []) and "503" in feed.last_error
    site.pages["/feed"] = then
    lexacq.ingest(db=db)
    assert (lexacq.feeds(db).list()[0].waiting, texts(db)) == (0, [ARTICLE])
    assert str(query(db, "SELECT published_at FROM document")[0][0]).startswith("2024-03-04 10:00")


def test_an_article_that_never_comes_leaves_its_summary(seeded, site):
    site.pages["/1"] = (503, {}, "")
    for _ in range(MAX_TRIES):
        assert texts(seeded) == []
        summary = lexacq.ingest(site.url + "/feed", db=seeded)
    assert "given up" in summary.failures[0] and texts(seeded) == [SUMMARY]
    assert lexacq.ingest(site.url + "/feed", db=seeded).failed == 0
    assert lexacq.feeds(seeded).list() == []


def test_a_feeds_state_is_stored_only_after_its_documents(seeded, site, start):
    def doomed():
        module.save_poll = lambda *_: os.kill(os.getpid(), signal.SIGKILL)
        lexacq.ingest(db=seeded)

    lexacq.feeds(seeded).add(site.url + "/feed")
    start(doomed).join()
    assert query(seeded, "SELECT etag, text FROM feed, document") == [("", ARTICLE)]
    assert lexacq.ingest(db=seeded).documents == 1
    assert site.paths.count("/1") == 1


def test_a_feed_file_fetches_only_when_asked_and_never_a_private_address(seeded, site, tmp_path):
    for number in (1, 2):
        (tmp_path / f"{number}.xml").write_text(rss(f"{site.url}/{number}"), encoding="utf-8")
    assert lexacq.ingest(tmp_path / "1.xml", db=seeded).failed == 0
    assert "private address" in lexacq.ingest(tmp_path / "2.xml", db=seeded, fetch_articles=True).failures[0]
    assert (texts(seeded), site.paths) == ([SUMMARY], [])


def test_fetching_can_be_turned_off(seeded, site):
    lexacq.ingest(site.url + "/feed", db=seeded, fetch_articles=False)
    assert (texts(seeded), site.paths) == ([SUMMARY], ["/feed"])


def test_the_commands_show_no_password(cli, seeded, site, tmp_path):
    login = site.url.replace("//", "//reader:hunter2@")
    outputs = []

    def run(*arguments, code=0):
        result = cli(*arguments, "--db", seeded)
        assert result.returncode == code, result.stderr
        outputs.append(result.stdout + result.stderr)
        return result.stdout

    assert "Added feed 2" in run("feeds", "add", login + "/feed", site.url + "/gone?token=hunter2")
    lexacq.ingest(db=seeded)
    assert "Authorization" in site.requests[0][1]
    assert "0 new documents" in run("ingest", code=3)  # a feed without news has not failed
    assert "HTTP 404" in run("feeds", "list")
    assert "HTTP 404" in run("report")
    assert len(json.loads(run("runs", "--json"))[0]["sources"]) == 2
    (tmp_path / "feeds.opml").write_text(run("feeds", "export"), encoding="utf-8")
    assert "Removed feed 1" in run("feeds", "remove", login + "/feed")
    run("ingest", code=1)
    assert "Imported 1 new feed" in run("feeds", "import", tmp_path / "feeds.opml")
    assert "hunter2" not in "".join(outputs) + str(query(seeded, "SELECT * FROM document, run, failure"))


def test_the_list_is_changed_whole_or_not_at_all(new_lexicon, tmp_path, small_seed):
    feeds = lexacq.feeds(new_lexicon(seeded=False))
    urls = ["http://127.0.0.1/أخبار?a=1&b=2", "http://127.0.0.1/sport"]
    assert [feed.url for feed in feeds.add(*urls, urls[0], title="<الصحيفة>")] == urls
    for wrong in ("example.com/rss", "file:///feed.xml", "http://", "http://127.0.0.1/" + "x" * 3000):
        with pytest.raises(lexacq.LexacqError, match="a feed"):
            feeds.add("http://127.0.0.1/good", wrong)
    with pytest.raises(lexacq.LexacqError, match="9: no such feed"):
        feeds.remove(1, 9)
    feeds.export(tmp_path / "feeds.opml")
    assert len(feeds.remove(1, urls[1])) == 2 and feeds.list() == []
    assert [(feed.url, feed.title) for feed in feeds.import_(tmp_path / "feeds.opml")] == [
        (u, "<الصحيفة>") for u in urls
    ]
