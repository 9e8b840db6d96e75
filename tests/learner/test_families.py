from hypothesis import given
from hypothesis import strategies as st

from lexacq.learner import families as module
from lexacq.learner.evidence import Evidence, Posting, Source
from lexacq.learner.families import families

SOURCES = {number: Source("outlet", "", str(number)) for number in range(100)}


def seen(form, links, documents=1, kind="name", votes=None):
    postings = [Posting(number, 1, number + 1, 0, 1, 0, 1) for number in range(documents)]
    return Evidence(kind, form, "|".join(sorted(links)), votes=votes or {}, postings=postings)


def grouped(*evidence):
    return sorted(sorted(own.form for own in family) for family in families(evidence, SOURCES))


@given(st.lists(st.sets(st.sampled_from("abcdefgh"), min_size=1, max_size=2), min_size=1, max_size=8))
def test_small_families_are_closed_under_their_links(keys):
    groups = grouped(*(seen(str(number), own) for number, own in enumerate(keys)))
    assert sorted(int(form) for group in groups for form in group) == list(range(len(keys)))
    reach = [set().union(*(keys[int(form)] for form in group)) for group in groups]
    assert sum(map(len, reach)) == len(set().union(*keys))


def test_a_large_family_is_cut_at_its_least_attested_spellings(monkeypatch):
    chain = seen("1", "a", 9), seen("2", "ab", 4), seen("3", "bc", 1), seen("4", "cd", 8), seen("5", "d", 2)
    assert grouped(*chain) == [["1", "2", "3", "4", "5"]]
    monkeypatch.setitem(module.LARGEST, "name", 4)
    assert grouped(*chain) == [["1", "2"], ["3", "4", "5"]]


def test_a_spelling_that_suggests_no_word_joins_no_families():
    def word(form, links, documents, vote):
        return seen(form, links, documents, "word", {vote: 100 * documents})

    words = word("1", "a", 2, "/NOUN"), word("2", "b", 5, "/NOUN")
    assert grouped(*words, word("3", "ab", 1, "/NOUN")) == [["1", "2", "3"]]
    assert grouped(*words, word("3", "ab", 1, "name")) == [["1"], ["2", "3"]]


def test_kinds_stay_apart_and_an_attribute_goes_with_its_name():
    attribute = seen("1\tPER\tgender\tMasc", "z", kind="attribute")
    assert grouped(seen("1", "a"), seen("2", "a", kind="term"), attribute) == [["1", attribute.form], ["2"]]
