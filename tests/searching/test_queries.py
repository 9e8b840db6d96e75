import json
from pathlib import Path
from runpy import run_path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lexacq
from lexacq.api.searching import _searcher
from lexacq.errors import UsageError
from lexacq.searching import index_view
from lexacq.searching.index_view import Filters
from lexacq.searching.keys import keys_of
from lexacq.searching.transliteration import Spellings, drawers_of


@pytest.fixture(scope="module")
def searcher(news_file):
    with _searcher(news_file, None, None) as opened:
        yield opened


@pytest.fixture
def ask(searcher):
    return lambda text, *within, lang=None: searcher.search(text, lang, within, Filters(), 10)


def marked(hit):
    return [text for text, is_marked in hit.passage.pieces() if is_marked]


@pytest.mark.parametrize(
    ("query", "within", "first", "word"),
    [
        ("كتاب", "ar", "books", "بكتبه"),  # a broken plural under clitics
        ("الْمُبَارَيَات", "ar", "football", "بالمباراة"),
        ("٣", "ar", "football", "3"),
        ("negotiations", "ar", "greek", "المفاوضات"),
        ("Tsipras", "ar", "greek", "تسيبراس"),
        ("تسيبراس", "en", "english", "Tsipras"),
        ("المزارعون", "en", "english", "farmers"),
        ("Wasser", "de", "german", "Wasserressourcen"),
        ("une ressource", "fr", "french", "ressources"),
        ("parmigiano", "other", "italian", "parmigiano"),
    ],
)
def test_finds_and_highlights(ask, query, within, first, word):
    hit = ask(query, within).hits[0]
    assert hit.id == first
    assert word in marked(hit)


@pytest.mark.parametrize("query", ["إدارة موارد المياه", "the management of water resources"])
def test_a_whole_compound_comes_first_in_a_class_of_its_own(ask, query):
    results = ask(query, "ar")
    assert [hit.id for hit in results.hits[:2]] == ["water", "apart"]
    whole, apart = results.classes[:2]
    assert (whole.hits, [concept.count("_") for concept in whole.concepts]) == ((0,), [2])
    assert (apart.hits, len(apart.concepts)) == ((1,), 3)


def test_languages_are_merged(ask):
    hits = ask("the management of water resources").hits
    assert {hit.id for hit in hits[:2]} == {"water", "english"}
    assert [hit.score for hit in hits] == sorted((hit.score for hit in hits), reverse=True)


def test_clitics_are_not_indexed(searcher):
    view = searcher.views["ar"]
    assert view.frequency("كتاب") == view.frequency("اداره_مورد_ماء", True) == view.frequency("@تسيبراس", True) == 1
    assert not any(map(view.frequency, ("ب", "و", "ه", "بكتبه", "بالمباراه")))


def test_a_pair_without_a_dictionary_says_how_to_add_one(ask):
    results = ask("¿Qué dijo Tsipras?", "ar")
    assert results.hits[0].id == "greek"
    assert "lexacq dictionary add freedict-spa-eng" in results.notes[0]
    assert not ask("water", "ar").notes


@pytest.mark.parametrize(
    ("filters", "wanted"),
    [({"since": "2015-07-02"}, {"apart"}), ({"until": "2015-07-01"}, {"water"}), ({"source": "okaz"}, {"apart"})],
)
def test_filters(news_file, filters, wanted):
    assert {hit.id for hit in lexacq.search("المياه", db=news_file, within="ar", **filters).hits} == wanted


@pytest.mark.parametrize(
    "wrong",
    [{"since": "July"}, {"since": "2016-01-01", "until": "2015-01-01"}, {"lang": "xx"}, {"within": "xx"}, {"limit": 0}],
)
def test_wrong_calls(news_file, wrong):
    with pytest.raises(UsageError):
        lexacq.search("ماء", db=news_file, **wrong)


@settings(max_examples=50)
@given(
    st.text(max_size=12) | st.text('ماء الكتب water AND "*:()~@_\\\ud800\0', max_size=25),
    st.sampled_from([None, "ar", "en"]),
)
def test_any_query_is_only_words(searcher, text, lang):
    for hit in searcher.search(text, lang, (), Filters(), 3).hits:
        assert "".join(piece for piece, _ in hit.passage.pieces()) == hit.passage.text
        assert searcher.document(hit.document).text.startswith(hit.passage.text, hit.passage.start)


@pytest.mark.untraced
def test_a_file_of_queries_gets_a_line_for_each(cli, news_file, tmp_path):
    (tmp_path / "queries.txt").write_bytes("\ufeffTsipras\r\n\r\nالمباراة\r\n".encode())
    result = cli("search", "--queries", tmp_path / "queries.txt", "--in", "ar", "--limit", 1, "--db", news_file)
    answers = [
        (line["query"], [hit["id"] for hit in line["hits"]]) for line in map(json.loads, result.stdout.splitlines())
    ]
    assert answers == [("Tsipras", ["greek"]), ("", []), ("المباراة", ["football"])]
    assert "[تسيبراس]" in cli("search", "تسيبراس", "--in", "ar", "--db", news_file).stdout
    assert cli("search", "--db", news_file).returncode == 2


def test_transliteration_tells_names_apart():
    names = {"merkel": "ميركل", "netanyahu": "نتنياهو", "chicago": "شيكاغو", "muhammad": "محمد"}
    spellings = Spellings(drawers_of([*names, *names.values(), "مركز", "محمود", "market"]))
    for latin, arabic in names.items():
        for word, other in ((latin, arabic), (arabic, latin)):
            found = spellings.like(word)
            assert max(found, key=found.get) == other
    assert not spellings.like("london")


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("Île-de-France", "ile de france"),
        ("1,500", "1500"),
        ("U.S.", "us"),
        ("إِدَارَة", "اداره"),
        ("#يوم_المعلم", "يوم المعلم"),
    ],
)
def test_keys(text, keys):
    assert keys_of(text) == tuple(keys.split())


def test_floors(shared, seeded):
    """On a sample of the questions; the benchmark asks them all. The first three must hold with no dictionary."""
    data = shared / "data"
    measure = run_path(str(Path(__file__).parents[2] / "benchmarks" / "search.py"))["measure"]
    lexacq.ingest([data / "search" / "docs.ar.jsonl", data / "search" / "docs.en.jsonl"], db=seeded)
    assert measure(data, seeded, "ar", "ar", every=4) >= 0.935
    assert measure(data, seeded, "en", "ar", every=4) >= 0.84
    assert measure(data, seeded, "ar", "en", every=4) >= 0.84
    lexacq.dictionary(add=[data / "dictionaries" / f"wiktionary-{lang}-en.tsv" for lang in ("es", "de")], db=seeded)
    assert measure(data, seeded, "es", "ar", every=6) >= 0.70
    assert measure(data, seeded, "de", "ar", every=6) >= 0.70


def test_the_cache_keeps_the_sounds_of_one_state_of_an_index(news, monkeypatch):
    def found():
        return sorted(hit.id for hit in lexacq.search("Tsipras Varoufakis", db=news, lang="en", within="ar").hits)

    arranged = []
    monkeypatch.setattr(index_view, "MANY_DOCUMENTS", 0)
    monkeypatch.setattr(index_view, "drawers_of", lambda terms: arranged.append(terms) or drawers_of(terms))
    assert found() == found() == ["greek"] and len(arranged) == 1
    lexacq.ingest([lexacq.Document("استقال وزير المالية فاروفاكيس من الحكومة أمس.", id="later")], db=news)
    assert found() == ["greek", "later"]
