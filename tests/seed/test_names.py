import sqlite3
from collections import Counter
from contextlib import closing

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lexacq
from lexacq.arabic.entries import LASTING, NAME_PART, Entry, Stem
from lexacq.arabic.grammar import load_grammar
from lexacq.arabic.grammar.lasting_names import read_lasting_names
from lexacq.arabic.morphology.analyser import HostAnalyser
from lexacq.arabic.script.letters import key, name_key
from lexacq.arabic.tokenizer.clitics import Split
from lexacq.learner.names.listed import ListedNames
from lexacq.resources import data_folder
from lexacq.seed import seed_snapshot
from lexacq.seed.lasting_names import lasting_names

ROWS = list(read_lasting_names([data_folder("rules")]))


@pytest.fixture(scope="module")
def snapshot():
    return seed_snapshot(load_grammar())


@pytest.fixture(scope="module")
def named(snapshot):
    """The entries that have a spelling as a whole name."""
    table = {}
    for entry in snapshot:
        for letters in {name_key(key(stem.form)) for stem in entry.stems if stem.groups != NAME_PART}:
            table.setdefault(letters, []).extend([entry] * (entry.pos == "PROPN"))
    return lambda form: table.get(name_key(key(form)), [])


@pytest.mark.parametrize(
    ("forms", "lemma", "name_class"),
    [
        ("بريطانيا/المملكة المتحدة", "برِيطانِيا", "LOC"),
        ("أمريكا/أميركا/الولايات المتحدة", "أَمْرِيكا", "LOC"),
        ("سوريا/سورية", "سُورِيا", "LOC"),
        ("الرياض", "رِياض", "LOC"),
        ("القدس", "قُدْس", "LOC"),
        ("الرباط", "رِباط", "LOC"),
        ("البحر المتوسط/البحر الأبيض المتوسط", "البحر المتوسط", "GEO"),
        ("جامعة الدول العربية/الجامعة العربية", "جامعة الدول العربية", "ORG"),
        ("رمضان", "رَمَضان", "TIME"),
        ("جمادى الأولى/جمادى الأول", "جمادى الأولى", "TIME"),
        ("ذو الحجة/ذي الحجة", "ذو الحجة", "TIME"),
    ],
)
def test_all_forms_of_a_name_are_one_entry(named, forms, lemma, name_class):
    for form in forms.split("/"):
        assert [(entry.lemma, entry.name_class) for entry in named(form)] == [(lemma, name_class)], form


def test_no_listed_spelling_is_another_classed_name(named):
    shared = {row.gloss for row in ROWS for stem in row.stems if sum(bool(e.name_class) for e in named(stem.form)) != 1}
    assert shared == {"Oman", "Amman", "August", "Ibb"}  # told apart by vowels, or by hamza


def test_the_lists_are_whole_and_their_locations_listed():
    types = Counter(dict(row.attributes).get("type") for row in ROWS)
    assert types["دولة"] >= 195 and types["عاصمة"] >= 185
    places = {key(row.lemma) for row in ROWS if row.name_class in ("LOC", "GEO")}
    assert {key(value) for row in ROWS for name, value in row.attributes if name == "location"} <= places
    months = {}
    for attributes in (dict(row.attributes) for row in ROWS if "الشهور" in dict(row.attributes).get("part_of", "")):
        months.setdefault(attributes["part_of"], set()).add(int(attributes["located_at"]))
    assert list(months.values()) == [set(range(1, 13))] * 4


def test_people_are_left_to_the_learner(snapshot, named):
    assert not any(entry.name_class == "PER" for entry in snapshot)
    assert named("دونالد ترمب") == []
    assert [entry.name_class for name in ("جورج", "كلينتون") for entry in named(name)] == ["", ""]


@pytest.mark.parametrize(("form", "name_class"), [("بريمن", "LOC"), ("معادي", "LOC"), ("سانا", "ORG")])
def test_a_gazetteer_or_a_gloss_settles_a_class(named, form, name_class):
    assert [(entry.source, entry.name_class) for entry in named(form)] == [("buckwalter", name_class)]


@pytest.mark.parametrize(("form", "classes"), [("رمضان", {"TIME", ""}), ("رياض", {""}), ("الرياض", {"LOC"})])
def test_a_name_that_people_bear_has_a_reading_without_a_class(snapshot, form, classes):
    readings = HostAnalyser(load_grammar(), snapshot).analyse([Split((), form, (), 0, 0.0)])
    assert {reading.entry.name_class for reading in readings if reading.pos == "PROPN"} == classes


@pytest.mark.parametrize("word", ["صور", "صفر", "الخبر", "العين", "مشهد", "حجة", "العيون", "توت"])
def test_a_name_does_not_displace_a_word(rules_tagger, word):
    assert rules_tagger.tag(word).to_conllu().split("\t")[3] != "PROPN"


@pytest.mark.parametrize(
    ("form", "found_as", "gloss"),
    [
        ("دولة قطر", "LOC", "Qatar"),
        ("شهر رمضان", "TIME", "Ramadan"),
        ("سعودية", "LOC", "Saudi Arabia"),
        ("كوبنهاقن", "LOC", "Copenhagen"),
        ("كوريا الجنوبية", "ORG", "South Korea"),
        ("رمضان", "PER", None),
        ("إشبيلية", "ORG", None),
        ("جامعة القاهرة", "ORG", None),
    ],
)
def test_the_learner_knows_a_listed_name(snapshot, form, found_as, gloss):
    entry = ListedNames(load_grammar(), snapshot).find([form], found_as)
    assert (entry and entry.gloss) == gloss


def test_a_run_keeps_and_links_a_listed_name_s_attributes(seeded, tmp_path):
    text = tmp_path / "news.txt"
    text.write_text("وصل الوفد إلى مدينة القاهرة صباحا، ثم غادر القاهرة إلى بريطانيا في آخر النهار.", encoding="utf-8")
    lexacq.ingest(text, db=seeded)
    query = """SELECT city.witnesses, type, country.gloss FROM entry AS city
        JOIN political_place ON entry_id = city.id JOIN entry AS country ON country.id = location_id
        WHERE city.gloss = 'Cairo'"""
    with closing(sqlite3.connect(seeded)) as connection:
        assert connection.execute(query).fetchall() == [(1, "عاصمة", "Egypt")]


def test_a_user_s_row_adds_a_name_or_wins(tmp_path):
    rows = "زغبطان\tزغبطانة\tقرية\tمصر\t-\t-\t-\tZaghbatan\nطرابلس\t-\tمدينة\tلبنان\t-\t8\t-\tTripoli\n"
    (tmp_path / "political-places.tsv").write_text(rows, encoding="utf-8")
    twin = Entry("طَرابُلُس", "PROPN", (Stem("طَرابُلُس", "name"),), gloss="Tripoli (Leb.)")
    names, replaced = lasting_names(load_grammar(tmp_path), {"طرابلس": [twin]})
    (village,), (city,) = ([name for name in names if name.gloss == gloss] for gloss in ("Zaghbatan", "Tripoli"))
    assert ([stem.form for stem in village.stems], village.source) == (["زغبطان", "زغبطانة"], LASTING)
    assert (city.lemma, dict(city.attributes)["location"], city.commonness) == (twin.lemma, "لبنان", 8)
    assert replaced == {twin}


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("May\t-\t-\t-\t-\t-\tMay", "name must be words in Arabic"),
        ("-\t-\t-\t-\t-\t-\tMay", "name must be words in Arabic"),
        ("مايس\tمايس//أيار\t-\t-\t-\t-\tMay", "spellings must be words in Arabic"),
        ("مايس\t-\t-\t-\t40\t-\tMay", "commonness must be over 0"),
        ("مايس\t-\t-\t-\t-\tno\tMay", "personal must be one of"),
        ("مايس\tMay", "expected 7"),
    ],
)
def test_a_bad_row_is_named_on_load(tmp_path, row, cause):
    (tmp_path / "times.tsv").write_text(f"# mine\n{row}\n", encoding="utf-8")
    with pytest.raises(lexacq.LexacqError, match=f"times.tsv, line 2: {cause}"):
        load_grammar(tmp_path)


@given(st.sampled_from([stem.form for row in ROWS for stem in row.stems]))
def test_every_listed_spelling_is_found_as_a_name(snapshot, form):
    assert snapshot.entry(snapshot.name_keys[name_key(key(form))]).source == LASTING
