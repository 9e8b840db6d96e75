from dataclasses import replace

import pytest

from lexacq.arabic.entries import Entry, Stem
from lexacq.arabic.snapshot import Snapshot
from lexacq.arabic.tiers import Tier, with_entries
from lexacq.cache.stack import Stack
from lexacq.searching.glosses import NEAR_STEM, Glosses

BOOK = Entry("كِتاب", "NOUN", root="كتب", gloss="book", commonness=9.0)
LIBRARY = Entry("مَكْتَبَة", "NOUN", root="كتب", gloss="library;book shop")
PRODUCT = Entry("ضَرْب", "NOUN", root="ضرب", gloss="multiplication")
FILLERS = {number: Entry(f"{number}", "NUM") for number in range(10, 60)}


def glosses(*changes):
    stack = with_entries(Stack(), {0: BOOK, 1: LIBRARY, 2: PRODUCT} | FILLERS)
    for change in changes:
        stack = with_entries(stack, change)
    assert len(stack.layers) == 1 + len(changes)
    return Glosses(Snapshot([Tier(stack)]))


def test_words_are_found_by_gloss_stem_and_root():
    found = glosses()
    assert (found.english("كتاب"), found.kin("كتاب")) == ({"book": 1.0}, {"مكتبه": True})
    assert list(found.arabic("book")) == ["كتاب", "مكتبه"]
    assert 0 < found.arabic("multiply")["ضرب"] <= NEAR_STEM


@pytest.mark.parametrize("gone", [None, replace(BOOK, status="rejected"), Entry("قَلَم", "NOUN", gloss="pen")])
def test_what_a_later_layer_took_away_is_not_found(gone):
    found = glosses({0: gone})
    assert (found.english("كتاب"), list(found.arabic("book")), found.kin("مكتبه")) == ({}, ["مكتبه"], {})


def test_a_corrected_gloss_is_found():
    assert glosses({0: replace(BOOK, gloss="tome")}).arabic("tome") == {"كتاب": 1.0}


def test_a_commoner_learned_name_of_the_same_letters_weakens_a_gloss():
    name = Entry("ضرب", "PROPN", (Stem("ضرب", "name"),), name_class="LOC", status="learned", commonness=2.0)
    assert glosses({3: name}).english("ضرب") == {"multiplication": pytest.approx(0.8)}
