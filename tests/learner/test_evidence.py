from hypothesis import given
from hypothesis import strategies as st

from lexacq.learner.evidence import Evidence, witnesses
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
