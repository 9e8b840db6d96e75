"""Derived words, their vowels, and the variant spellings of words."""

import csv
import json
import zlib

import pandas as pd
import pytest

import lexacq
from lexacq.arabic.entries import Entry
from lexacq.arabic.grammar import load_grammar
from lexacq.exchange.views import EDITABLE
from lexacq.ingestion.seed_update import update_seed
from lexacq.store.database import Database
from lexacq.store.entries import read_entries
from tests.derived import BARE_HOST, BASE, HOST, LOAN, VARIANT, add_derived

COLUMNS = ["base_id", "base", "derivation", "vowels_derived"]


def origin(shown):
    return shown.base, shown.derivation, shown.vowels_derived


@pytest.fixture
def ids(small):
    return add_derived(small)


def test_a_derivation_is_stored_shown_and_dumped(db, lexicon, tmp_path):
    base, host = add_derived(db)
    expected = [base, BASE, "active participle", True]
    lexacq.dump(tmp_path / "dump.gz", db=db)
    lexacq.restore(tmp_path / "dump.gz", db=tmp_path / "restored.db")
    for shown in (lexicon.entry(BARE_HOST), *lexacq.lookup("والمتزرقلون", db=tmp_path / "restored.db")):
        assert [getattr(shown, name) for name in COLUMNS] == expected
        assert BASE in shown._repr_html_() and "<dt>vowels</dt> <dd>derived</dd>" in shown._repr_html_()
    assert list(lexicon.words().columns[-6:]) == ["checksum", "variants", *COLUMNS]
    for table in ("words", "entries"):
        lexacq.export(table, tmp_path / "out.parquet", db=db, ids=[host])
        for frame in (lexicon.table(table, ids=[host]), pd.read_parquet(tmp_path / "out.parquet")):
            assert frame[COLUMNS].to_numpy().tolist() == [expected]


@pytest.mark.parametrize("command", [("lookup",), ("review", "show")])
def test_commands_print_it(cli, small, ids, command):
    printed = cli(*command, BARE_HOST, "--db", small).stdout
    for line in ("derivation: active participle", f"base: {BASE} #{ids[0]}", "vowels: derived"):
        assert line in printed


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"gloss": "a host"}, (BASE, "active participle", True)),
        ({"pos": "ADJ"}, (BASE, "active participle", True)),
        ({"lemma": "مُتَزَرْقَل"}, (BASE, "active participle", False)),
        ({"lemma": "زرقلة"}, ("", "", False)),
        ({"base": ""}, ("", "active participle", True)),
        ({"base": "كِتاب", "derivation": "nisba"}, ("كِتاب", "nisba", True)),
    ],
)
def test_a_correction_keeps_what_still_holds_and_its_undo_restores_all(local, ids, changes, expected):
    local.correct(BARE_HOST, changes)
    assert origin(local.entry(ids[1])) == expected
    local.undo()
    assert origin(local.entry(ids[1])) == (BASE, "active participle", True)


@pytest.mark.parametrize(
    ("entry", "base", "message"),
    [(HOST, HOST, "from itself"), (HOST, LOAN, "approve it first"), (HOST, "زقزقوب", "no entry has the lemma")],
)
def test_a_bad_base_is_refused(local, ids, entry, base, message):
    with pytest.raises(lexacq.LexacqError, match=message):
        local.correct(entry, base=base)


def test_the_link_follows_what_happens_to_the_base(db, lexicon):
    base, host = add_derived(db)
    (other,) = lexicon.add("تزرقن", pos="VERB").ids
    lexicon.merge(base, into=other)
    assert lexicon.entry(host).base_id == other
    lexicon.undo()
    lexicon.reject(base)
    assert origin(lexicon.entry(host)) == ("", "active participle", True)
    lexicon.undo()
    assert lexicon.entry(host).base_id == base


def test_an_undo_does_not_link_to_a_base_that_is_gone(db, lexicon):
    _, host = add_derived(db)
    added = lexicon.add("تزرقن", pos="VERB")
    lexicon.correct(host, base=added.ids[0])
    lexicon.correct(host, gloss="a host")
    lexicon.undo(added.action)
    assert origin(lexicon.entry(host)) == ("", "active participle", True)
    lexicon.undo()
    assert origin(lexicon.entry(host)) == ("", "active participle", True)


def reseed(db, change):
    with Database.open(db) as database:
        with database.read() as connection:
            seed = read_entries(connection, ["seed"])
        change(seed)
        update_seed(database, seed, "another", load_grammar())


def test_a_seed_that_drops_the_base_leaves_it_in_use(small, local, ids):
    reseed(small, list.pop)
    assert local.entry(HOST).base_id == ids[0]


def test_a_seed_that_has_the_word_with_other_vowels_takes_it_over(small, local, ids):
    def add_word(seed):
        seed.append(Entry("مُتَزَرْقَل", "NOUN", source="buckwalter"))

    reseed(small, add_word)
    card = local.entry(BARE_HOST)
    assert (card.id, card.status, origin(card)) == (ids[1], "seed", ("", "", False))


def test_a_bare_spelling_finds_a_vowelled_entry(small, local, ids, tmp_path):
    (tmp_path / "list.csv").write_text(f"lemma,pos\n{BARE_HOST},NOUN\n", encoding="utf-8")
    assert lexacq.import_(tmp_path / "list.csv", db=small).ids == [ids[1]]
    assert (local.entry(HOST).status, local.entry(HOST).vowels_derived) == ("approved", True)
    text = "وصل المتزرقلون إلى المدينة مع الصاروخ الغلوستي."  # model-written
    lexacq.ingest(lexacq.Document(text, id="derived"), db=small)
    for query in (BARE_HOST, HOST, LOAN, "galostic"):
        assert [hit.id for hit in lexacq.search(query, db=small).hits] == ["derived"], query
    local.correct(LOAN, gloss="windproof")
    assert [hit.id for hit in lexacq.search("windproof", lang="en", db=small).hits] == ["derived"]
    assert [use.word for use in lexacq.concordance(BARE_HOST, db=small)] == ["المتزرقلون"]
    assert list(local.concordance(LOAN).word) == ["الغلوستي"]


def test_a_variant_is_tagged_as_its_lemma_is(small, ids):
    own, variant = (lexacq.lookup(f"وال{spelling}ة", db=small)[0] for spelling in (LOAN, VARIANT))
    assert variant.id == own.id
    assert variant.readings == tuple(reading.replace(LOAN, VARIANT) for reading in own.readings)


def test_variants_are_shown_corrected_merged_and_split(local, ids):
    def variants():
        assert list(local.words(ids=[local.entry(LOAN).id]).variants) == [local.entry(LOAN).fields["variants"]]
        return local.entry(LOAN).fields["variants"]

    assert variants() == VARIANT
    local.correct(LOAN, variants="قالوستي")
    assert variants() == "قالوستي"
    local.merge(local.add("جالوستي", pos="ADJ"), into=LOAN)
    assert variants() == "قالوستي، جالوستي"
    local.split(LOAN, "جالوستي")
    assert (variants(), local.entry("جالوستي").fields["variants"]) == ("قالوستي", "")
    local.correct(LOAN, lemma="قالوستي")
    assert local.entry("قالوستي").fields["variants"] == LOAN


def sheet(db, path, edit):
    lexacq.export("words", path, db=db, format="jsonl", contains=LOAN)
    row = edit(json.loads(path.read_text(encoding="utf-8")))
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([row, row.values()])
    return path


def test_a_sheet_changes_variants(small, local, ids, tmp_path):
    assert not lexacq.import_(sheet(small, tmp_path / "same.csv", dict), db=small).changes
    lexacq.import_(sheet(small, tmp_path / "edited.csv", lambda row: row | {"variants": ""}), db=small)
    assert local.entry(LOAN).fields["variants"] == ""


def test_an_untouched_row_of_a_sheet_without_variants_is_passed_over(small, local, ids, tmp_path):
    def as_first_released(row):
        cells = "\t".join(row[name] for name in EDITABLE["words"] if name != "variants")
        del row["variants"]
        return row | {"checksum": f"x{zlib.crc32(cells.encode()):08x}"}

    path = sheet(small, tmp_path / "old.csv", as_first_released)
    local.correct(LOAN, gloss="another")
    imported = lexacq.import_(path, db=small)
    assert (imported.problems, imported.changes) == ((), ())
