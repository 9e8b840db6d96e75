from collections import Counter
from unittest.mock import patch

from hypothesis import given
from hypothesis import strategies as st

from lexacq.learner import vote_sums
from lexacq.learner.evidence import Evidence, witnesses
from lexacq.learner.names.name import Name
from lexacq.learner.observations import Observed, Sighting, decode

small = st.integers(1, 50)
sightings = st.builds(
    Sighting,
    st.just("word"),
    st.just("كلمة"),
    st.just("a"),
    st.text(max_size=3),
    st.dictionaries(st.sampled_from("xyz"), small),
    *[small] * 6,
)


@given(st.lists(sightings, min_size=1, max_size=6), st.randoms(use_true_random=False))
def test_taking_a_document_out_leaves_what_the_others_gave(seen, random):
    whole, rest = Evidence("word", "كلمة"), Evidence("word", "كلمة")
    documents = list(enumerate(seen))
    for document, sighting in documents:
        whole.add(document, sighting)
    random.shuffle(documents)
    whole.remove(*documents.pop())
    for document, sighting in documents:
        rest.add(document, sighting)
    assert (whole.votes, sorted(whole.postings), witnesses([whole])) == (
        rest.votes,
        sorted(rest.postings),
        witnesses([rest]),
    )


@given(st.lists(sightings, max_size=4), st.dictionaries(small, small))
def test_an_observation_survives_storage(seen, usage):
    assert decode(Observed(seen, usage, 0, 0).encode()) == (seen, sorted(usage), [usage[n] for n in sorted(usage)])


neighbours = st.dictionaries(st.sampled_from(["then:a", "then:b", "then:c", "then:d", "after:a", "keyword:PER"]), small)


@patch.object(vote_sums, "MOST_OF_A_KIND", 2)
@given(documents=st.lists(neighbours, min_size=1, max_size=8), random=st.randoms(use_true_random=False))
def test_neighbours_are_bounded_and_keep_their_total_through_any_removals(documents, random):
    evidence, states = Evidence("name", "اسم"), []
    for votes in documents:
        states.append(dict(evidence.votes))
        vote_sums.add_votes(evidence.votes, votes)
    latest_out = dict(evidence.votes)
    for votes in reversed(documents):
        vote_sums.remove_votes(latest_out, votes)
        assert latest_out == states.pop()

    random.shuffle(documents)
    while documents:
        name, exact = Name.of([evidence]), sum(map(Counter, documents), Counter())
        assert len(name.under("then:")) <= 2 and "" not in name.under("then:")
        assert name.total_under("then:") == sum(count for vote, count in exact.items() if vote.startswith("then:"))
        assert (name.votes["after:a"], name.votes["keyword:PER"]) == (exact["after:a"], exact["keyword:PER"])
        vote_sums.remove_votes(evidence.votes, documents.pop())
    assert not evidence.votes
