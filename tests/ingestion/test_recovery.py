"""Runs in real processes that are killed, run out of disk, or meet each other."""

import itertools
import multiprocessing
import resource
import threading
from dataclasses import replace

import pytest

import lexacq
from tests.databases import change, contents, query
from tests.killing import Stages, die, killed_before_commit

pytestmark = pytest.mark.usefixtures("small_batches", "undisturbed")


@pytest.mark.untraced
def test_a_kill_in_any_transaction_loses_nothing_and_redoes_no_batch(new_lexicon, sample, undisturbed, start):
    saved = set()
    for count in itertools.count(1):
        db = new_lexicon()
        if not killed_before_commit(start, count, lambda db=db: lexacq.ingest(sample, db=db, jobs=1)):
            break
        [(tagged,)] = query(db, "SELECT count(*) FROM observation")
        summary = lexacq.ingest(sample, db=db, jobs=1, progress=(stages := Stages()))
        assert contents(db) == undisturbed
        assert (summary.documents, summary.duplicates) == (9, 0)
        assert stages.totals.get("Tagging", 0) == 9 - tagged
        saved.add(tagged)
    assert {0, 9} < saved


def test_ingest_alone_finishes_a_run_as_it_was_called(seeded, sample, tmp_path, start):
    night = tmp_path / "night.jsonl"
    night.write_text(sample.read_text(encoding="utf-8").replace('"text"', '"matn"'), encoding="utf-8")
    call = {"db": seeded, "jobs": 1, "text_field": "matn", "thresholds": lexacq.Thresholds(witnesses=20)}
    assert killed_before_commit(start, 3, lambda: lexacq.ingest(night, **call))
    assert 0 < query(seeded, "SELECT count(*) FROM document")[0][0] < 9
    assert [run.state for run in lexacq.runs(seeded)] == ["interrupted"]
    summary = lexacq.ingest(db=seeded, jobs=1)
    assert (summary.documents, summary.duplicates, summary.new_names) == (9, 0, 0)
    with pytest.raises(lexacq.LexacqError, match="run 2 took its documents over"):
        lexacq.undo(1, db=seeded)


def test_a_run_says_what_a_dead_one_left_unread(seeded, sample, documents, start):
    assert killed_before_commit(start, 3, lambda: lexacq.ingest(sample, db=seeded, jobs=1))
    with pytest.warns(UserWarning, match=r"run 1 was cut short while reading .*sample\.jsonl"):
        lexacq.ingest(documents[8], db=seeded, jobs=1)


def test_a_dead_run_can_be_undone(db, documents, start):
    lexacq.ingest(documents[0], db=db)
    before = contents(db)
    night = [replace(documents[0], text=documents[0].text + " وانتهى الحفل."), *documents[1:]]
    start(lambda: lexacq.ingest(night, db=db, jobs=1, progress=Stages(Learning=die))).join()
    with pytest.raises(lexacq.LexacqError, match="cut short"):
        lexacq.undo(1, db=db)
    assert lexacq.undo(2, db=db) == 9
    assert contents(db) == before


def test_a_killed_undo_changes_nothing(grown, undisturbed, start):
    assert killed_before_commit(start, 1, lambda: lexacq.undo(1, db=grown))
    assert contents(grown) == undisturbed


def test_a_kill_while_the_lexicon_is_created_leaves_none(new_lexicon, documents, start, small_seed):
    db = new_lexicon(seeded=False)
    assert killed_before_commit(start, 1, lambda: lexacq.ingest(documents[0], db=db))
    with pytest.raises(lexacq.LexacqError, match="no lexicon there"):
        lexacq.runs(db)
    assert lexacq.ingest(documents[0], db=db).documents == 1


@pytest.mark.untraced
@pytest.mark.parametrize("room", [20_000, 150_000, 450_000])
def test_a_full_disk_loses_nothing(seeded, sample, undisturbed, start, room):
    def cramped():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
        with pytest.raises(lexacq.LexacqError, match="disk full"):
            lexacq.ingest(sample, db=seeded, jobs=1)

    (process := start(cramped)).join()
    assert process.exitcode == 0
    assert lexacq.ingest(sample, db=seeded, jobs=1).documents == 9
    assert contents(seeded) == undisturbed


def test_others_can_work_during_a_run_but_a_second_run_cannot(cli, db, sample, undisturbed, start, tmp_path):
    paused, resumed = (multiprocessing.get_context("fork").Event() for _ in range(2))

    class Pausing(Stages):
        def advance(self, steps=1):
            if "Tagging" in self.totals:
                paused.set()
                resumed.wait()

    process = start(lambda: lexacq.ingest(sample, db=db, jobs=1, progress=Pausing()))
    assert paused.wait(120)
    second = cli("ingest", sample, "--db", db)
    assert second.returncode == 1 and "another run is working" in second.stderr
    with pytest.raises(lexacq.LexacqError, match="another run"):
        lexacq.undo(1, db=db)
    assert [run.state for run in lexacq.runs(db)] == ["running"]
    assert lexacq.lookup("كتاب", db=db)
    change(db, "UPDATE entry SET gloss = 'reviewed' WHERE id = 1")
    lexacq.feeds(db).add("http://127.0.0.1/feed")
    if "://" not in db:
        copy = lexacq.backup(tmp_path / "copy.db", db=db)
        lexacq.ingest(sample, db=copy, jobs=1)
        assert contents(copy) == undisturbed

    threading.Timer(1, resumed.set).start()
    assert lexacq.ingest(sample, db=db, wait=120).duplicates == 9
    process.join()
    assert contents(db) == undisturbed
    assert query(db, "SELECT gloss FROM entry WHERE id = 1") == [("reviewed",)]
