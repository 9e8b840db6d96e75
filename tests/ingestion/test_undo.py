from dataclasses import replace

import pytest

import lexacq
from lexacq import Thresholds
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


def test_the_remaining_runs_thresholds_hold(seeded, documents):
    strict = Thresholds(witnesses=20)
    lexacq.ingest(documents[3:], db=seeded, thresholds=strict)
    before = contents(seeded)
    for run, thresholds in ((2, strict), (3, Thresholds(witnesses=1))):
        lexacq.ingest(documents[:3], db=seeded, thresholds=thresholds)
        lexacq.undo(run, db=seeded)
        assert contents(seeded) == before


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
