import os

import pytest

import lexacq
from lexacq.arabic.grammar import load_grammar
from lexacq.store import snapshots
from lexacq.store.database import Database


@pytest.fixture
def cache(small, tmp_path, monkeypatch):
    monkeypatch.setenv("LEXACQ_CACHE", str(tmp_path / "cache"))
    (tmp_path / "cache").mkdir()
    return tmp_path / "cache"


def lemmas(db):
    with Database.open(db) as database:
        return [entry.lemma for entry in snapshots.load_snapshot(database, load_grammar())]


def test_many_learned_entries_are_cached_and_a_few_are_not(small, cache, monkeypatch):
    uncached = lemmas(small)
    assert not list(cache.glob("learned-*"))
    monkeypatch.setattr(snapshots, "FEWEST_CACHED", 2)
    assert lemmas(small) == lemmas(small) == uncached
    assert len(list(cache.glob("learned-*"))) == 1
    lexacq.undo(1, db=small)
    assert set(lemmas(small)) < set(uncached)


def test_the_snapshots_that_have_gone_unused_longest_make_room(small, cache, monkeypatch):
    monkeypatch.setattr(snapshots, "CACHE_ROOM", 250)
    others = ["notes.json", "seed.1.a.json"]
    names = [*others, "base-gone.1.a.json", "learned-gone.1.a-b.json", "base-old.1.a.json", "base-new.1.a.json"]
    for used, name in enumerate(names):
        (cache / name).write_bytes(bytes(100))
        os.utime(cache / name, (used, 0))
    lemmas(small)
    (own,) = cache.glob("base-small.*")
    assert {file.name for file in cache.iterdir()} == {own.name, *others, *names[-2:]}
