from dataclasses import replace

import pytest

from lexacq.arabic.entries import Entry
from lexacq.learner.evidence import Evidence, Posting, Proposal, Verdict
from lexacq.learner.reconciling import StoredEntry, checksum, reconcile, refile

TWEET = StoredEntry(7, "تغريدة", "تغريده", "NOUN", "", "learned", "news", "old basis", 0, False, None, 1)


def tweets(entry_id=7):
    return Evidence("word", "تغريدات", postings=[Posting(1, 1, 1, 0, 7, 0, 7)], entry_id=entry_id)


def proposing(lemma, form):
    return [Verdict([Proposal(Entry(lemma, "NOUN", status="learned"), lemma, [form], 0.9, "")])]


@pytest.mark.parametrize("lemma", ["تغريدة", "تَغْرِيدَة", "تغريد"])
def test_the_learners_entry_keeps_its_number_and_run_whatever_its_lemma_becomes(lemma):
    form = tweets()
    plan = reconcile([form], proposing(lemma, form), {7: TWEET})
    assert [(match.stored, match.learned_in(2)) for match in plan.own] == [(TWEET, 1)]
    assert plan.withdrawn == plan.others == []


@pytest.mark.parametrize(
    ("decision", "holder"),
    [
        ({"status": "approved"}, 7),
        ({"status": "rejected"}, 7),
        ({"edited": True}, 7),
        ({"status": "rejected", "merged_into_id": 3}, 3),
    ],
)
def test_a_persons_entry_only_gains_evidence(decision, holder):
    form = tweets(None)
    verdicts = proposing("تغريدة", form)
    plan = reconcile([form], verdicts, {7: TWEET._replace(**decision)})
    refile([form], verdicts, plan)
    assert (plan.own, plan.recounted, form.entry_id) == ([], {holder}, holder)


@pytest.mark.parametrize(("status", "withdrawn", "holder"), [("learned", [7], None), ("approved", [], 7)])
def test_only_the_learners_entry_goes_when_it_is_no_longer_proposed(status, withdrawn, holder):
    form = tweets()
    plan = reconcile([form], [], {7: TWEET._replace(status=status)})
    refile([form], [], plan)
    assert (plan.withdrawn, form.entry_id) == (withdrawn, holder)


def proposal(lemma, pos, basis):
    return Proposal(Entry(lemma, pos, status="learned"), basis, [tweets(None)], 0.9, "")


def test_a_vowelled_proposal_is_the_bare_entry_that_a_person_rejected():
    rejected = TWEET._replace(status="rejected")
    plan = reconcile([], [Verdict([proposal("تَغْرِيدَة", "NOUN", "new basis")])], {7: rejected})
    assert (plan.own, [match.stored for match in plan.others]) == ([], [rejected])


def test_no_entry_is_given_a_lemma_that_another_still_has():
    other = TWEET._replace(id=8, lemma="تغريد", key="تغريد", basis="other basis")
    proposals = [proposal("تغريد", "NOUN", "old basis"), proposal("غريدة", "NOUN", "other basis")]
    plan = reconcile([], [Verdict(proposals)], {7: TWEET, 8: other})
    assert {match.proposal.entry.lemma: match.stored for match in plan.own} == {"تغريد": other, "غريدة": None}


@pytest.mark.parametrize("status", ["learned", "approved"])
def test_a_noun_and_an_adjective_of_one_spelling_are_two_entries(status):
    noun = TWEET._replace(lemma="ناشط", key="ناشط", status=status)
    proposals = [proposal("ناشِط", "ADJ", "as an adjective"), proposal("ناشِط", "NOUN", "as a noun")]
    plan = reconcile([], [Verdict(proposals)], {7: noun})
    assert {m.proposal.entry.pos: m.stored for m in (*plan.own, *plan.others)} == {"ADJ": None, "NOUN": noun}


@pytest.mark.parametrize(
    "change", [{"gloss": "tweet"}, {"base_id": 3}, {"derivation": "nisba"}, {"vowels_derived": True}]
)
def test_the_checksum_covers_the_gloss_and_the_derivation(change):
    entry = Entry("تغريدة", "NOUN")
    assert checksum(replace(entry, **change)) != checksum(entry)
