import shutil
import subprocess
import sys

import pytest

import lexacq
from lexacq import Document
from lexacq.arabic.grammar import load_grammar
from lexacq.store import changes, snapshots
from lexacq.store.database import Database
from lexacq.store.entries import read_entries, replace_entries
from tests.databases import change, query
from tests.reviewing.conftest import db, small_template  # noqa: F401
from tests.snapshots import described

PLACE = "تمرناست"
NEWS = [
    Document("وصل الوفد إلى مدينة زرقانوف صباحا، ثم غادر إلى مدينة الباريس.", source="x"),
    Document("وقال الوزير إن المؤتمر سيعقد في مدينة الباريس، بعد لقاء في مدينة زرقانوف.", source="y"),
]


@pytest.fixture
def cache(small_file, tmp_path, monkeypatch):
    monkeypatch.setenv("LEXACQ_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def read(monkeypatch):
    """The ids of the entries that snapshots have read from the database."""
    seen = []
    monkeypatch.setattr(snapshots, "read_entries", lambda c, ids: seen.extend(ids) or read_entries(c, ids=ids))
    return seen


def load(db):  # noqa: F811
    with Database.open(db) as database:
        return described(snapshots.load_snapshot(database, load_grammar()))


def rebuilt(db, cache):  # noqa: F811
    shutil.rmtree(cache)
    return load(db)


@pytest.mark.untraced
def test_a_snapshot_that_followed_the_changes_equals_one_made_anew(db, cache, read):  # noqa: F811
    seen = [load(db)]
    with lexacq.Lexicon(db) as lexicon:
        for step in (
            lambda: lexacq.ingest(NEWS, db=db),
            lambda: lexicon.merge("زرقانوف", into="فرنسا"),
            lambda: (lexicon.reject(PLACE), lexicon.add("زرقلة", pos="NOUN"), lexicon.correct("صاروخ", gloss="quill")),
            lambda: [lexicon.undo() for _ in range(4)],
            lambda: lexacq.undo(1, db=db),
        ):
            read.clear()
            step()
            seen.append(load(db))
            assert len(read) < len(seen[0]["entries"]) / 4
            assert seen[-2] != seen[-1] == rebuilt(db, cache)


def test_a_decision_costs_the_entry_that_it_changed(small, cache, read):
    load(small)
    with lexacq.Lexicon(small) as lexicon:
        read.clear()
        (approved,) = lexicon.approve(PLACE).changes
    load(small)
    load(small)
    assert read == [approved.id]


def test_a_spelling_that_the_news_gives_a_seed_name_comes_and_goes_with_its_evidence(small, cache):
    def has_spelling():
        return "الباريس" in load(small)["whole names"]

    assert not has_spelling()
    lexacq.ingest(NEWS, db=small)
    assert has_spelling()
    lexacq.undo(2, db=small)
    assert not has_spelling()


def test_copies_of_a_lexicon_that_went_their_own_ways_keep_apart(small, cache, tmp_path):
    load(small)
    copy = shutil.copy(small, tmp_path / "copy.db")
    with lexacq.Lexicon(small) as one, lexacq.Lexicon(copy) as other:
        one.approve(PLACE)
        other.reject(PLACE)
    assert [PLACE in load(own)["names"] for own in (small, copy)] == [True, False]


def test_a_change_that_was_rolled_back_leaves_no_trace(small, cache):
    before = load(small)
    with Database.open(small) as database, pytest.raises(KeyboardInterrupt), database.write() as connection:
        entry = read_entries(connection, ["seed"])[0]
        entry.gloss = "never saved"
        replace_entries(connection, [entry])
        assert next(iter(snapshots.base_snapshot(connection, load_grammar()))).gloss == "never saved"
        raise KeyboardInterrupt
    assert load(small) == before


@pytest.mark.parametrize(("limit", "value"), [("KEPT_CHANGES", 1), ("MOST_LOGGED", 0)])
def test_changes_that_the_log_lacks_are_not_missed(small, cache, monkeypatch, limit, value):
    load(small)
    monkeypatch.setattr(changes, limit, value)
    with lexacq.Lexicon(small) as lexicon:
        lexicon.reject(PLACE)
        monkeypatch.setattr(changes, "MOST_LOGGED", 10)
        lexicon.add("زرقلة", pos="NOUN")
    assert load(small) == rebuilt(small, cache)
    assert limit != "KEPT_CHANGES" or query(small, "SELECT count(*) FROM entry_change") == [(1,)]


def test_a_large_tier_is_built_in_parts(small, cache, monkeypatch):
    whole = load(small)
    monkeypatch.setattr(snapshots, "READ_AT_ONCE", 300)
    assert rebuilt(small, cache) == whole


def test_after_a_decision_tagging_needs_no_database_library(small):
    load(small)
    with lexacq.Lexicon(small) as lexicon:
        lexicon.add("زرقلة", pos="NOUN")
    script = (
        "import sys, lexacq\n"
        "print(lexacq.tag('زرقلة', db=sys.argv[1], rules_only=True).tokens[0].guess, 'sqlalchemy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script, small], text=True).split() == ["False", "False"]


def test_a_cached_snapshot_does_not_hide_a_newer_format(small):
    load(small)
    change(small, "UPDATE lexacq_version SET version_num = '9999'")
    with pytest.raises(lexacq.LexacqError, match="newer release"):
        lexacq.Tagger(small)
