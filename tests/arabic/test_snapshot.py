import pickle
from dataclasses import astuple
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexacq.arabic.entries import NATIONALITY, STATUSES, Entry, Stem
from lexacq.arabic.snapshot import Snapshot
from lexacq.arabic.tiers import Tier, with_entries
from lexacq.cache import keys
from lexacq.cache.stack import Stack
from tests.snapshots import described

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
    assert (len(list(first)), first.name_keys, set(first.rejected_names)) == (1, {}, set())
    assert (list(second.name_keys), set(second.rejected_names)) == (["وهران"], {"زنتاكو LOC"})
    assert second.stems("زنتاكو") == []


@pytest.mark.parametrize("order", [1, -1])
def test_a_persons_decision_wins_among_names_spelt_alike(order):
    snapshot = Snapshot.of([name("وهران", "learned"), name("وهران", "approved", "PER")][::order])
    assert snapshot.entry(snapshot.name_keys["وهران"]).name_class == "PER"


def test_learned_namesakes_stand_beside_the_likeliest_other_name():
    names = [name("وهران"), name("وهران", "approved", "PER"), name("وهران", "learned", "ORG"), name("وهران الجديدة")]
    snapshot = Snapshot.of(names)
    assert [snapshot.entry(number).name_class for number in snapshot.namesakes["وهران"]] == ["PER", "ORG"]
    assert snapshot.name_parts == {"وهران": "LOC", "الجديده": "LOC"}


ENTRIES = st.builds(
    lambda words, status, name_class, root, rule, country: Entry(
        " ".join(words),
        "PROPN",
        (Stem(" ".join(words), "name"), Stem(words[-1], "name-part")),
        root=root,
        rule=rule,
        name_class=name_class,
        status=status,
        attributes=(("type", NATIONALITY), ("related_to", country)),
    ),
    st.lists(st.sampled_from(["عبد", "الله", "وهران"]), min_size=1, max_size=3),
    *map(st.sampled_from, (STATUSES, ["", "PER", "LOC"], ["", "عبد"], ["", "عبد الله"], ["", "مصر", "قطر"])),
)


@settings(max_examples=60)
@given(st.lists(st.dictionaries(st.integers(0, 5), st.none() | ENTRIES), max_size=5), st.booleans())
def test_a_snapshot_depends_on_its_entries_and_not_on_their_history_or_its_size(changes, by_lemma):
    stack, last = Stack(), {}
    for change in changes:
        stack, last = with_entries(stack, change), last | change
    expected = described(Snapshot([Tier(with_entries(Stack(), last), by_lemma)]))
    assert described(Snapshot([Tier(stack, by_lemma)])) == expected
    for most_loaded in (0, 100):
        with mock.patch.multiple(keys, MOST_LOADED=most_loaded, ASKED_BEFORE_LOADING=2):
            assert described(Snapshot([Tier(stack, by_lemma)])) == expected
