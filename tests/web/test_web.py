import shutil
import subprocess
import sys
from urllib.parse import quote, urlencode

import httpx
import pytest
from selenium.webdriver.support.wait import WebDriverWait

import lexacq
from lexacq import Document
from tests.browsers import chromium
from tests.databases import change
from tests.derived import BASE, HOST, add_derived

MARKUP = "<img src=x onerror=\"document.title='ran'\"><script>document.title='ran'</script>"
#: Model-written.
NEWS = [
    Document(
        "😀 ناقش الوزراء خطة لتحسين إدارة موارد المياه في البلاد.",
        "NASA تدرس المياه",
        "water",
        "https://example.org/a",
        "Okaz",
    ),
    Document("The farmers of the valley need water and rain.", "Dry years", "english", source="Herald"),
    Document(
        f"ثار البركان {MARKUP} في الجزيرة وغطى الرماد القرى القريبة.",
        MARKUP,
        "odd",
        "javascript:alert(1)",
        MARKUP,
        lang="ar",
    ),
]


@pytest.fixture(scope="module")
def db(seeded_file, tmp_path_factory):
    path = shutil.copy(seeded_file, tmp_path_factory.mktemp("web") / "lexicon.db")
    lexacq.ingest(NEWS, db=path)
    add_derived(path)
    return path


@pytest.fixture(scope="module")
def url(db):
    command = [sys.executable, "-m", "lexacq", "serve", "--db", db, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server.stdout.readline().split()[2]
        finally:
            server.terminate()


@pytest.fixture
def client(url):
    with httpx.Client(base_url=url, trust_env=False, timeout=120) as opened:
        yield opened


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("profile")) as chrome:
        yield chrome


def shown(browser, selector):
    return WebDriverWait(browser, 120, 0.1).until(lambda _: browser.find_elements("css selector", selector))


def test_from_a_query_to_a_document(browser, url):
    browser.get(url)
    shown(browser, "main[aria-busy=false]")
    browser.find_element("name", "q").send_keys("management of water resources\n")
    arabic, english = shown(browser, ".hit")
    assert shown(browser, ".concept")[0].text == "management_resource_water"
    assert [mark.text for mark in arabic.find_elements("tag name", "mark")] == ["إدارة", "موارد", "المياه"]
    assert [hit.value_of_css_property("direction") for hit in (arabic, english)] == ["rtl", "ltr"]
    arabic.find_element("tag name", "a").click()
    assert [mark.text for mark in shown(browser, ".text mark")] == ["إدارة", "موارد", "المياه"]
    assert shown(browser, "h1")[0].value_of_css_property("direction") == "rtl"  # though it starts with NASA
    loaded = browser.execute_script("return performance.getEntriesByType('resource').map(entry => entry.name)")
    assert all(name.startswith(url) for name in loaded)


def test_from_a_word_to_its_entry_and_uses(browser, url):
    browser.get(f"{url}entries?word=المياه")
    shown(browser, ".entries a")[0].click()
    assert [mark.text for mark in shown(browser, ".uses mark")] == ["المياه", "المياه"]
    assert "water" in shown(browser, ".lexacq-gloss")[0].text
    assert [mark.text for mark in shown(browser, ".lexacq-examples mark")] == ["المياه"]
    assert [mark.text for mark in shown(browser, ".lexacq-paradigm mark")] == ["مِياه"]
    shown(browser, ".lexacq-relations [data-lines]")[0].click()
    WebDriverWait(browser, 120, 0.1).until(lambda _: len(browser.find_elements("css selector", ".uses mark")) == 1)
    assert " " in shown(browser, ".uses mark")[0].text


def test_from_an_entry_to_the_family_of_its_root(browser, url):
    browser.get(f"{url}entries?word=الوزراء")
    shown(browser, ".entries a")[0].click()
    shown(browser, "dd a")[0].click()
    family = [link.text for link in shown(browser, ".entries a")]
    assert family.index("وَزِير") < family.index("وِزارَة"), "what the news has used comes first"


def test_the_controls_turn_to_arabic_and_fit_a_phone(browser, url):
    browser.set_window_size(360, 740)
    browser.get(f"{url}entries?word=ناقش")
    shown(browser, "a.language")[0].click()
    shown(browser, "html[dir=rtl] .entries a")[0].click()
    assert "الشواهد" in [title.text for title in shown(browser, ".lexacq-title")]
    for path in (browser.current_url.removeprefix(url), "names", "words", "roots/وزر", "?q=المياه"):
        browser.get(url + path)
        WebDriverWait(browser, 120, 0.1).until_not(lambda _: browser.find_elements("css selector", "[aria-busy=true]"))
        page = browser.execute_script("const {dir, scrollWidth} = document.documentElement; return [dir, scrollWidth]")
        assert page[0] == "rtl" and page[1] <= browser.execute_script("return innerWidth") <= 500, path
    assert shown(browser, "button")[0].text == "ابحث" and "أفضل النتائج" in shown(browser, "main p")[0].text
    browser.delete_all_cookies()
    browser.set_window_size(1000, 800)


def test_from_a_derived_word_to_its_base(browser, url):
    browser.get(f"{url}entries?word={HOST}")
    shown(browser, ".entries a")[0].click()
    (link,) = shown(browser, "dd a")
    assert {"active participle", BASE, "derived"} <= {value.text for value in shown(browser, "dd")}
    link.click()
    WebDriverWait(browser, 120, 0.1).until(lambda _: browser.title.startswith(BASE))


def test_articles_and_queries_stay_text(browser, url):
    browser.get(f"{url}?{urlencode({'q': f'البركان {MARKUP}', 'lang': 'ar', 'source': MARKUP})}")
    (link,) = shown(browser, ".hit a")
    assert link.text == MARKUP
    assert browser.find_element("name", "q").get_attribute("value") == f"البركان {MARKUP}"
    assert not browser.find_elements("css selector", "body img, body script")
    link.click()
    assert MARKUP in shown(browser, ".text")[0].text
    assert not browser.find_elements("css selector", "body img, body script, a[href^=javascript]")


def test_an_entry_stays_text(browser, url, db):
    (volcano,) = lexacq.lookup("البركان", db=db)
    change(db, "UPDATE entry SET lemma = lemma || :m, gloss = :m, root = :m WHERE id = :id", m=MARKUP, id=volcano.id)
    for path in (f"entries/{volcano.id}", f"entries?{urlencode({'word': 'البركان'})}", f"entries?word={quote(MARKUP)}"):
        browser.get(url + path)
        WebDriverWait(browser, 120, 0.1).until_not(lambda _: browser.find_elements("css selector", "[aria-busy=true]"))
        assert MARKUP in shown(browser, "main")[0].text and browser.title != "ran"
        assert not browser.find_elements("css selector", "body img, body script, a[href^=javascript]")
    browser.get(f"{url}entries/{volcano.id}")
    (source,) = shown(browser, ".lexacq-examples a")
    assert (source.text.strip(), source.get_attribute("title")) == (MARKUP, MARKUP)
    assert shown(browser, ".lexacq-outlets th")[0].get_attribute("textContent") == MARKUP


def test_the_browsers_language_is_the_default(client):
    assert 'dir="rtl"' in client.get("/names", headers={"Accept-Language": "ar-SA,en;q=0.5"}).text.splitlines()[1]
    answer = client.get("/names?ui=fr", headers={"Accept-Language": "fr"})
    assert 'dir="ltr"' in answer.text.splitlines()[1] and "set-cookie" not in answer.headers


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/entries/999999999", 404),
        ("/entries/99999999999999999999/collocations", 404),
        ("/names?class=CITY", 400),
        ("/names?page=0", 400),
        ("/names?class=geo&page=200", 200),
        ("/words?run=x", 400),
        ("/words?run=99&skip=5", 200),
        ("/roots/%00%ff%25", 200),
        ("/roots/" + "ء" * 40, 200),
    ],
)
def test_odd_addresses_of_pages(client, path, status):
    response = client.get(path)
    assert (response.status_code, 'class="error"' in response.text) == (status, status != 200)


def test_the_api_gives_what_the_page_shows(client):
    (found,) = [entry for entry in client.get("/api/entries?word=ناقش").json() if entry["pos"] == "VERB"]
    entry = client.get(f"/api/entries/{found['id']}").json()
    assert entry["outlets"] == [{"name": "Okaz", "uses": 1}] and entry["examples"][0]["url"] == "https://example.org/a"
    assert entry["paradigm"][0]["rows"]["هو"][0] == [{"spelling": "ناقَشَ", "attested": True}]


def test_the_page_says_what_is_wrong(browser, url):
    browser.get(f"{url}documents/999")
    assert shown(browser, ".error")[0].text == "there is no document 999"


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/api/search", 400),
        ("/api/search?q=a&limit=0", 400),
        ("/api/search?q=a&since=soon", 400),
        ("/api/search?q=%00%ff%22", 200),
        ("/api/entries?word=%00a", 200),
        ("/api/entries/999999999", 404),
        ("/api/documents/99999999999999999999", 404),
        ("/static/%2e%2e/server.py", 404),
    ],
)
def test_odd_requests(client, path, status):
    response = client.get(path)
    assert response.status_code == status
    assert ("error" in response.json()) == (status != 200)


def test_it_only_reads_and_only_for_this_machine(client, url):
    assert url.startswith("http://127.0.0.1:")
    assert client.post("/api/search", content=b"q=a").status_code == 405
    assert client.get("/api/collection", headers={"Host": "example.org"}).status_code == 403
    assert "default-src 'none'" in client.get("/").headers["content-security-policy"]


def test_it_follows_runs_and_undo(client, db):
    def found():
        return [hit["id"] for hit in client.get("/api/search", params={"q": "زلزال", "in": "ar"}).json()["hits"]]

    run = lexacq.ingest(Document("ضرب الزلزال المدينة الساحلية صباح اليوم.", id="quake"), db=db).run
    assert found() == ["quake"]
    lexacq.undo(run, db=db)
    assert found() == []


def test_a_port_in_use_is_reported(cli, db, url):
    result = cli("serve", "--db", db, "--port", httpx.URL(url).port)
    assert result.returncode == 1
    assert "--port" in result.stderr


def test_each_collocation_leads_to_its_lines(client):
    by_word = client.get("/api/collocations", params={"word": "موارد"}).json()
    (found,) = [partner for partner in by_word if partner["relation"] == "construct-head"]
    assert (found["phrase"], found["count"], found["heading"].keys()) == ("إدارة موارد", 1, {"ar", "en"})
    (line,) = client.get(found["lines"]).json()
    assert (line["id"], line["word"]) == ("water", "إدارة موارد")
    by_entry = client.get("/api/collocations", params={"entry": found["entry"], "relation": "construct-complement"})
    assert [client.get(partner["lines"]).json()[0]["word"] for partner in by_entry.json()] == ["إدارة موارد"]
    wrong = ("", "word=x", "word=ماء&entry=1", "word=ماء&relation=x", "word=ماء&limit=0", "entry=x", "entry=99999999")
    assert [client.get(f"/api/collocations?{query}").status_code for query in wrong] == [400] * 6 + [404]
