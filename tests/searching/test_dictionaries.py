import gzip
import json

import pytest

import lexacq
from lexacq.searching.dictionary_files import FREEDICT_FOLDER, read_dictionary


def first(db, query, lang, within="ar"):
    results = lexacq.search(query, db=db, lang=lang, within=within)
    return (results.hits[0].id if results.hits else None, bool(results.notes))


def pairs(path, **options):
    return [tuple(map(str.strip, pair)) for pair in read_dictionary(path, **options).pairs if pair[3].strip()]


def test_tsv_pivots_through_english_and_can_be_removed(news, tmp_path, cli):
    (tmp_path / "es.tsv").write_text("es\tpos\ten\njugador\tNOUN\tplayer\n", "utf-8")
    assert first(news, "los jugadores", "es") == (None, True)
    for _ in range(2):
        assert cli("dictionary", "add", tmp_path / "es.tsv", "--db", news).returncode == 0
    assert [d["pairs"] for d in json.loads(cli("dictionary", "list", "--json", "--db", news).stdout)] == [1]
    assert first(news, "los jugadores", "es") == ("football", False)
    assert lexacq.dictionary(remove="es.tsv", db=news) == []
    assert first(news, "los jugadores", "es") == (None, True)


def test_wordnets_translate_and_give_synonyms(news, tmp_path):
    (tmp_path / "fr.tab").write_text("# Made up\tfra\n00000001-n\tlemma\tbouquin\n", "utf-8")
    (tmp_path / "ar.tab").write_text(
        "# Made up\tarn\n00000001-n\tarb:lemma\tكِتاب\n00000001-n\tarb:lemma\tقرطاس\n00000001-n\tarb:lemma:root\tلعب\n",
        "utf-8",
    )
    assert first(news, "قرطاس", "ar") == (None, False)
    assert [d.pairs for d in lexacq.dictionary(add=[tmp_path / "fr.tab", tmp_path / "ar.tab"], db=news)] == [2, 1]
    assert first(news, "les bouquins", "fr") == first(news, "قرطاس", "ar") == ("books", False)


def test_freedict(tmp_path):
    entry = "Buch /bux/ <neut, n>\n1. book <n>, volume [lit.]\n"
    entry += '   Synonym: {Band}\n      "ein Buch"  - a book\n see: {Bücher}\n'
    size = len(entry.encode())
    digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
    (tmp_path / "freedict-deu-eng.index").write_text(f"buch\tA\t{digits[size // 64]}{digits[size % 64]}\n")
    (packed := tmp_path / "freedict-deu-eng.dict.dz").write_bytes(gzip.compress(entry.encode()))
    assert pairs(packed) == [("de", "Buch", "en", "book"), ("de", "Buch", "en", "volume")]
    packed.write_bytes(packed.read_bytes()[:30])
    with pytest.raises(lexacq.LexacqError, match="damaged"):
        pairs(packed)


@pytest.mark.parametrize(
    "saved", [lambda text: text.replace("\n", "\r\n").encode(), lambda text: text.encode("cp1252"), lambda _: b""]
)
def test_a_freedict_that_its_index_does_not_fit_is_refused(tmp_path, saved):
    entries = "été\nsummer\neau\nwater\n"
    (index := tmp_path / "freedict-fra-eng.index").write_bytes("eau\tN\tK\rété\tA\tN\r".encode("cp1252"))
    index.with_suffix(".dict").write_bytes(entries.encode())
    assert pairs(index, encoding="cp1252") == [("fr", "été", "en", "summer"), ("fr", "eau", "en", "water")]
    index.with_suffix(".dict").write_bytes(saved(entries))
    with pytest.raises(lexacq.LexacqError, match=r"\.index, line 1: it points at no entry"):
        pairs(index, encoding="cp1252")


@pytest.mark.skipif(not (FREEDICT_FOLDER / "freedict-fra-eng.index").exists(), reason="needs dict-freedict-fra-eng")
def test_an_installed_freedict_is_found_by_name(news):
    lexacq.dictionary(add="freedict-fra-eng", db=news)
    assert first(news, "eau", "fr")[0] in ("water", "apart")


@pytest.mark.parametrize(
    ("text", "encoding", "langs"),
    [
        ("Spanish\tEnglish\r\n\r\naño\tyear\r\n", "utf-16", None),
        ('My words\n"es";"en"\n"año";"year"\n', "utf-8-sig", None),
        ("# a comment\naño\tNOUN\tyear", "utf-8", "es-en"),
    ],
)
def test_tables_as_people_save_them(tmp_path, text, encoding, langs):
    (tmp_path / "words.txt").write_bytes(text.encode(encoding))
    assert pairs(tmp_path / "words.txt", langs=langs) == [("es", "año", "en", "year")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("casa\thouse\n", "--langs"),
        ("es\ten\n", "no translations"),
        ("ar\ten\nhouse\tبيت\n", "not Arabic"),
        ("# X\tjpn\n00000001-n\tlemma\t本\n", "no language"),
    ],
)
def test_a_bad_file_is_named_and_changes_nothing(seeded, tmp_path, text, cause):
    (tmp_path / "bad.tsv").write_text(text, "utf-8")
    with pytest.raises(lexacq.LexacqError, match=f"bad.tsv.*{cause}"):
        lexacq.dictionary(add=tmp_path / "bad.tsv", db=seeded)
    assert lexacq.dictionary(db=seeded) == []


@pytest.mark.parametrize(
    "text",
    [
        'es,en,note\ncasa,"house\nhome",a\tb\nagua,water,\n',
        'es\ten\n\x1b[32mcasa\x1b[0m\t"house\r\nhome"\nagua\0\twater\n',
        "# Made up\tby a model\nes;en\ncasa;house, home\nagua;water\n",
    ],
)
def test_stray_tabs_line_breaks_and_controls_in_cells(tmp_path, text):
    (tmp_path / "es.txt").write_bytes(text.encode())
    found = [(word, translation) for _, word, _, translation in pairs(tmp_path / "es.txt")]
    assert found == [("casa", "house"), ("casa", "home"), ("agua", "water")]
