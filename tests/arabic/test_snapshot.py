import pickle
from dataclasses import astuple

import pytest

from lexacq.arabic.entries import Entry, Stem
from lexacq.arabic.snapshot import KEPT_IN_CACHE, Snapshot, cached

BOOK = Entry("كِتاب", "NOUN", (Stem("كِتاب", "bare dual"), Stem("كُتُب", "bare", "Number=Plur")), "Masc", "كتب", id=7)


def name(text, status="seed", name_class="LOC"):
    return Entry(text, "PROPN", (Stem(text, "name"),), name_class=name_class, status=status)


def test_an_entry_comes_back_whole_by_any_stem():
    [(entry, stem)] = pickle.loads(pickle.dumps(Snapshot.of([BOOK]))).stems("كتب")
    assert (astuple(entry), stem) == (astuple(BOOK), BOOK.stems[1])


def test_separators_in_a_gloss_do_not_break_the_packing():
    assert [entry.gloss for entry in Snapshot.of([Entry("باب", "NOUN", gloss="a\x1fb\x1ec")])] == ["a b c"]


def test_plus_leaves_the_original_alone():
    first = Snapshot.of([BOOK])
    second = first.plus([name("وهران"), name("زنتاكو", "rejected")])
    assert (len(list(first)), first.name_keys, first.rejected_names) == (1, {}, frozenset())
    assert (list(second.name_keys), second.rejected_names) == (["وهران"], {"زنتاكو LOC"})
    assert second.stems("زنتاكو") == []


@pytest.mark.parametrize("order", [1, -1])
def test_a_persons_decision_wins_among_names_spelt_alike(order):
    snapshot = Snapshot.of([name("وهران", "learned"), name("وهران", "approved", "PER")][::order])
    assert snapshot.entry(snapshot.name_keys["وهران"]).name_class == "PER"


def test_the_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("LEXACQ_CACHE", str(tmp_path))
    builds = []

    def load(version):
        return cached("test", version, lambda: builds.append(version) or Snapshot.of([BOOK]))

    assert load("a").stems("كتب") and load("a").stems("كتب")
    assert builds == ["a"]
    for damage in ("{", "[]", "{}"):
        next(tmp_path.iterdir()).write_text(damage)
        assert load("a").stems("كتب")
    assert builds == ["a"] * 4
    for version in "bcdef":
        load(version)
    assert len(list(tmp_path.iterdir())) == KEPT_IN_CACHE


def test_a_cache_that_cannot_be_written_only_costs_time(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("LEXACQ_CACHE", str(tmp_path / "file"))
    assert cached("test", "a", lambda: Snapshot.of([BOOK])).stems("كتب")


def test_the_cache_keeps_what_is_in_use_however_old(tmp_path, monkeypatch):
    monkeypatch.setenv("LEXACQ_CACHE", str(tmp_path))
    builds = []
    for version in "abacadaea":
        cached("test", version, lambda version=version: builds.append(version) or Snapshot.of([BOOK]))
    assert builds == list("abcde")
