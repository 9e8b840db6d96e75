from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexacq.arabic.entries import LASTING, NAME_PART, NEWS, Entry, Stem
from lexacq.arabic.grammar import load_grammar
from lexacq.arabic.morphology.declension import regular_stems
from lexacq.learner.evidence import Evidence
from lexacq.learner.reseeding import Held, Owner, reseed
from lexacq.learner.seed_index import identity

GRAMMAR = load_grammar()


def name(lemma, name_class="", *others, **fields):
    stems = tuple(Stem(form, "name") for form in (lemma, *others))
    return Entry(lemma, "PROPN", stems, name_class=name_class, **fields)


def word(lemma, pos="NOUN", **fields):
    return Entry(lemma, pos, regular_stems(lemma, pos == "ADJ"), **fields)


def old(number, entry):
    return Held(replace(entry, id=number), Owner.SEED)


def learned(number, entry, *forms):
    filed = [Evidence("word", form, detail="[null]") for form in forms]
    return Held(replace(entry, id=number, status="learned", source=NEWS), Owner.LEARNER, filed=filed, frequency=3)


def decided(row, status, **changes):
    return Held(replace(row.entry, status=status, **changes), Owner.PERSON, [row.entry])


def outcome(held, *seed):
    plan = reseed(held, seed, GRAMMAR)
    found = {
        "added": [entry.lemma for entry in plan.added],
        "revised": [entry.id for entry in plan.revised],
        "adopted": [entry.id for entry in plan.adopted],
        "merged": plan.merged,
        "lacking": plan.lacking,
    }
    return {part: value for part, value in found.items() if value}


SWEDEN = name("السويد", "LOC", "أسوج", gloss="Sweden", source=LASTING, commonness=9.0)
BARE, RARE = old(1, name("السويد", gloss="Sweden")), old(2, name("أسوج", gloss="Sweden"))
LEARNED = learned(3, name("السُّويد", "LOC"))
SECOND_SENSE = replace(
    learned(3, name("السويد", "PRODUCT")), filed=[Evidence("attribute", "السويد\tPRODUCT\tkind_of\tفيلم")]
)
DISASTROUS = word("كارِثِيّ", "ADJ", commonness=8.0)


@pytest.mark.parametrize(
    ("held", "wanted"),
    [
        ([], {"added": ["السويد"]}),
        ([old(1, SWEDEN)], {}),
        ([RARE], {"revised": [2]}),
        ([RARE, BARE], {"revised": [1], "merged": {2: 1}}),
        ([BARE, RARE, LEARNED], {"adopted": [3], "merged": {1: 3, 2: 3}}),
        ([old(1, SWEDEN), LEARNED], {"merged": {3: 1}}),
        ([BARE, learned(3, name("دولة السويد", "LOC"))], {"revised": [1], "merged": {3: 1}}),
        ([old(1, SWEDEN), learned(3, name("خالد السويد", "PER", "السويد"))], {}),
        ([old(1, SWEDEN), SECOND_SENSE], {}),
        ([old(1, SWEDEN), old(4, name("أسوج", "PER", gloss="A Poet"))], {"lacking": {4}}),
        ([BARE, decided(LEARNED, "rejected")], {}),
        ([decided(BARE, "rejected"), LEARNED], {}),
        ([decided(BARE, "seed", lemma="زلند", stems=())], {}),
        ([BARE, RARE, decided(LEARNED, "approved")], {"merged": {1: 3}}),
        ([decided(learned(3, name("السويد", "PER")), "rejected")], {"added": ["السويد"]}),
        ([old(1, replace(SWEDEN, gloss="")), decided(LEARNED, "rejected")], {"revised": [1]}),
    ],
)
def test_names(held, wanted):
    assert outcome(held, SWEDEN) == wanted


def test_a_rejected_spelling_does_not_come_back_as_a_stem():
    (added,) = reseed([decided(RARE, "rejected")], [SWEDEN], GRAMMAR).added
    assert [stem.form for stem in added.stems] == ["السويد"]


def test_the_gloss_tells_namesakes_apart():
    seed = [name("عُمان", "LOC", gloss="Oman", commonness=9.0), name("عَمّان", "LOC", gloss="Amman")]
    (revised,) = reseed([old(1, name("عمان", gloss="Amman"))], seed, GRAMMAR).revised
    assert revised.lemma == "عَمّان"


def test_a_name_may_live_on_as_a_part():
    sea = Entry("بحر البلطيق", "PROPN", (Stem("بحر البلطيق", "name"), Stem("بلطيق", NAME_PART)), gloss="Baltic Sea")
    assert outcome([old(1, name("بلطيق", gloss="Baltic"))], sea) == {"revised": [1]}


@pytest.mark.parametrize(
    ("held", "wanted"),
    [
        ([old(1, word("كارِثِيّ"))], {"revised": [1]}),
        ([old(1, word("كارُثِيّ", gloss="another"))], {"added": ["كارِثِيّ"], "lacking": {1}}),
        ([learned(1, word("كارثي"))], {"adopted": [1]}),
        ([learned(1, word("كارثي", "VERB"))], {"added": ["كارِثِيّ"]}),
        ([learned(1, word("كارثية"), "الكارثية", "كارثية")], {"adopted": [1]}),
        ([learned(1, word("كارثية"), "الكارثية", "كوارثيات")], {"added": ["كارِثِيّ"]}),
        ([decided(learned(1, word("كارثي")), "rejected")], {}),
        ([decided(learned(1, word("كارثي")), "approved")], {}),
    ],
)
def test_words(held, wanted):
    assert outcome(held, DISASTROUS) == wanted


def names(**fields):
    spelling = st.sampled_from(["السويد", "السُّويد", "أسوج", "سويد"])
    made = st.builds(name, spelling, st.sampled_from(["", "LOC", "GEO", "PER"]), spelling, **fields)
    return st.lists(made, max_size=5, unique_by=identity)


@given(names(), names(source=st.just(LASTING)), st.data())
def test_any_plan_keeps_entries_distinct_and_spares_peoples(entries, seed, data):
    makers = [old, learned, *(lambda n, e, s=s: decided(old(n, e), s) for s in ("approved", "rejected"))]
    held = [data.draw(st.sampled_from(makers))(number, entry) for number, entry in enumerate(entries, 1)]
    plan = reseed(held, seed, GRAMMAR)
    written = [*plan.revised, *plan.adopted]
    touched = [*(entry.id for entry in written), *plan.merged, *plan.lacking]
    assert len(touched) == len(set(touched))
    assert not [row for row in held if row.owner is Owner.PERSON and row.entry.id in touched]
    assert not set(plan.merged.values()) & {*plan.merged, *plan.lacking}
    after = [*({row.entry.id: row.entry for row in held} | {e.id: e for e in written}).values(), *plan.added]
    assert len(set(map(identity, after))) == len(after)
