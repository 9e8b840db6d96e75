import gzip
import json
import random
from dataclasses import replace
from itertools import islice

import pytest

import lexacq
from lexacq import Thresholds
from lexacq.ingestion import learning
from lexacq.learner import families, patience, sampling
from lexacq.store import backlog, evidence
from lexacq.store import tables as t
from lexacq.store.changes import mark_changed
from lexacq.store.database import Database
from tests.databases import change, contents, query


@pytest.mark.untraced
def test_undo_equals_never_having_ingested(db, documents):
    empty = contents(db)
    lexacq.ingest(documents[::2], db=db)
    first = contents(db)
    lexacq.ingest(documents[1::2], db=db)
    both = contents(db)
    assert lexacq.undo(2, db=db) == 4
    assert contents(db) == first != both
    lexacq.ingest(documents[1::2], db=db)
    assert contents(db) == both
    for run in (1, 3):
        lexacq.undo(run, db=db)
    assert contents(db) == empty
    assert [run.state for run in lexacq.runs(db)] == ["undone"] * 3


def exactly(db):
    """With the numbers of its entries and runs, the links between its names, and each run's uses."""
    statements = {
        "numbers": "SELECT id, lemma, pos, name_class, first_run_id, learned_run_id FROM entry WHERE status != 'seed'",
        "uses": "SELECT entry_id, run_id, frequency, documents FROM usage",
        "links": "SELECT code, strength FROM link",
        "waiting": "SELECT kind, form, waiting FROM evidence WHERE waiting > 0",
    }
    statements |= {
        str(own.__table__): f"SELECT * FROM {own.__table__}" for own in (t.Reference, *t.NAME_TABLES.values())
    }
    return contents(db) | {part: sorted(map(str, query(db, sql))) for part, sql in statements.items()}


def decide_all_again(db):
    """Undoing a change of thresholds does so, and leaves waiting what was."""
    lexacq.undo(lexacq.ingest(db=db, thresholds=Thresholds(examples=1)).run, db=db)


@pytest.fixture
def low_bounds(monkeypatch):
    """A few articles then meet those that years of news do."""
    monkeypatch.setattr(families, "LARGEST", dict.fromkeys(families.LARGEST, 2))
    monkeypatch.setattr(learning, "FAMILIES_AT_ONCE", 25)
    for module in (sampling, evidence):
        monkeypatch.setattr(module, "SAMPLE", 1)
    for name, value in {"FEW_SPELLINGS": 0, "FEW_DOCUMENTS": 0, "FAMILY_GROWTH": 2}.items():
        monkeypatch.setattr(patience, name, value)
    for name in ("EAGER", "SETTLED"):
        monkeypatch.setattr(backlog, name, patience.SCEPTICAL)


@pytest.mark.untraced
@pytest.mark.parametrize("seed", range(2))
def test_runs_corrections_and_undos_in_any_order(small, documents, low_bounds, seed):
    """Undoing the last run gives back the lexicon before it; and whatever came before, its evidence explains it."""
    chance, before, waited = random.Random(seed), {}, []
    lexacq.undo(1, db=small)

    def version(document):
        """A correction of it, or else a new article with some of its words."""
        words = document.text.split()
        if chance.random() < 0.7:
            start = chance.randrange(len(words) // 2)
            return lexacq.Document(" ".join(words[start : start + len(words) // 2]), source=document.source)
        cut = chance.randrange(len(words))
        text = " ".join(words[:cut] + words[cut + chance.choice((0, 1, len(words) // 3)) :])
        return replace(document, text=text, url=f"https://example.com/{document.id}")

    for _ in range(9):
        if before and chance.random() < 0.4:
            run = chance.choice((max(before), max(before), min(before)))
            lexacq.undo(run, db=small)
            expected = before.pop(run)
            later = [number for number in before if number > run]
            before |= dict.fromkeys(later)  # they were tagged with what it had taught
            assert later or expected is None or exactly(small) == expected
        else:
            state = exactly(small)
            waited += state["waiting"]
            before[lexacq.ingest(map(version, chance.sample(documents, 4)), db=small).run] = state
    lexacq.ingest(map(version, documents[3:]), db=small)
    state = exactly(small)
    decide_all_again(small)
    assert exactly(small) == state and state["attributes"] and waited + state["waiting"]


def test_an_entry_that_a_run_withdrew_comes_back_with_its_number_and_uses(small, documents):
    name = "SELECT id FROM entry WHERE lemma LIKE '%فالتينيو'"
    lexacq.ingest(replace(documents[7], id="again", text=f"عاد {documents[7].text[-150:]}"), db=small)
    before, ids = exactly(small), query(small, name)
    lexacq.ingest([replace(own, text=own.text.replace("فالتينيو", "سيلفانو")) for own in documents], db=small)
    assert query(small, name) != ids
    lexacq.undo(3, db=small)
    assert exactly(small) == before
    assert not query(small, f"SELECT * FROM removal WHERE entry_id IN ({name})")


def test_undoing_part_of_a_real_night_is_exact(shared, seeded, tmp_path, monkeypatch):
    monkeypatch.setattr(learning, "FAMILIES_AT_ONCE", 200)
    with gzip.open(shared / "data" / "news" / "2015-07-23.jsonl.gz", "rt", encoding="utf-8") as lines:
        records = list(map(json.loads, islice(lines, 80)))
    first, second = (
        [lexacq.Document(own["text"], own["title"], url=own["url"], source=own["source"]) for own in half]
        for half in (records[::2], records[1::2])
    )
    lexacq.ingest(first, db=seeded, jobs=1)
    before = exactly(seeded)
    corrections = [replace(own, text=own.text[: len(own.text) // 2]) for own in first[::5]]
    assert lexacq.ingest(second + corrections, db=seeded, jobs=1).replaced
    assert query(seeded, "SELECT * FROM setback")
    lexacq.undo(2, db=seeded)
    assert exactly(seeded) == before


def test_what_an_earlier_run_had_displaced_comes_back(new_lexicon, documents):
    db, never = new_lexicon(), new_lexicon()
    night = [replace(documents[7], id="copy", source="other"), documents[8]]
    lexacq.ingest(documents[7], db=db)
    assert lexacq.ingest(night, db=db).duplicates == 1
    lexacq.undo(1, db=db)
    lexacq.ingest(night, db=never)
    assert contents(db) == contents(never)


def test_undoing_a_correction_restores_the_article(db, documents):
    lexacq.ingest(documents[7], db=db)
    before = contents(db)
    assert lexacq.ingest(replace(documents[7], text=documents[7].text.replace("فالتينيو", "سيلفانو")), db=db).replaced
    lexacq.undo(2, db=db)
    assert contents(db) == before


@pytest.mark.untraced
def test_the_remaining_runs_thresholds_hold(seeded, documents):
    strict = Thresholds(witnesses=20)
    lexacq.ingest(documents[3:], db=seeded, thresholds=strict)
    before = contents(seeded)
    for run, thresholds in ((2, strict), (3, Thresholds(witnesses=1))):
        lexacq.ingest(documents[:3], db=seeded, thresholds=thresholds)
        lexacq.undo(run, db=seeded)
        assert contents(seeded) == before


@pytest.mark.untraced
def test_peoples_decisions_outlive_undo_and_later_runs(db, sample):
    lexacq.ingest(sample, db=db)
    ids = [row[0] for row in query(db, "SELECT id FROM entry WHERE status = 'learned' ORDER BY id LIMIT 3")]
    for number, decision in zip(ids, ("status = 'approved'", "status = 'rejected'", "gloss = 'mine'"), strict=True):
        change(db, f"UPDATE entry SET {decision}, edited = TRUE WHERE id = {number}")
    with Database(db) as database, database.write() as connection:
        mark_changed(connection, by_person=True, touched=ids)
    decided = f"SELECT id, lemma, status, gloss FROM entry WHERE id IN {tuple(ids)} ORDER BY id"
    before = query(db, decided)
    lexacq.undo(1, db=db)
    assert query(db, decided) == before
    assert query(db, "SELECT id, frequency FROM entry WHERE status != 'seed' ORDER BY id") == [(n, 0) for n in ids]
    summary = lexacq.ingest(sample, db=db)
    assert query(db, decided) == before
    assert not {row[1] for row in before} & {*summary.words, *summary.names}


def test_only_a_standing_run_can_be_undone(cli, grown):
    assert cli("undo", 1, "--db", grown).stdout == "Undid run 1: took out 9 documents.\n"
    for run, cause in ((1, "undone already"), (2, "no run 2"), (10**30, "no run")):
        with pytest.raises(lexacq.LexacqError, match=cause):
            lexacq.undo(run, db=grown)
