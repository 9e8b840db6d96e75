"""Leaves out the evidence from a sentence that an outlet repeats, such as the line under each of its articles.

It is told from the evidence alone, so it is found whether the articles came in one run or in many.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from lexacq.learner.evidence import Evidence, Posting, Source

#: Two articles may quote one statement. A sentence in so many of one outlet's articles is the outlet's own fixture.
REPEATS = 3


class _Sentence(NamedTuple):
    """What is the same in every copy of a use."""

    outlet: str
    context: int
    chars_before: int
    chars_after: int


def without_repeated_lines(evidence: Evidence, sources: Mapping[int, Source]) -> Evidence:
    """`evidence` itself, or a copy with fewer postings, perhaps none."""
    if len(evidence.postings) < REPEATS:
        return evidence
    contexts = Counter([posting.context for posting in evidence.postings])
    suspects = {
        posting: _sentence(posting, sources)
        for posting in evidence.postings
        if posting.context and contexts[posting.context] >= REPEATS
    }
    copies = Counter(suspects.values())
    repeated = {posting for posting, sentence in suspects.items() if copies[sentence] >= REPEATS}
    if not repeated:
        return evidence
    kept = [posting for posting in evidence.postings if posting not in repeated]
    # Votes are stored as sums, so each use is taken to have cast an equal part.
    share = sum([posting.uses for posting in kept]) / (evidence.uses - evidence.left_out_uses)
    votes = {name: left for name, count in evidence.votes.items() if (left := round(share * count))}
    left_out = round(evidence.left_out * len(kept) / len(evidence.postings))
    left_out_uses = max(left_out, round(evidence.left_out_uses * share))
    return replace(evidence, postings=kept, votes=votes, left_out=left_out, left_out_uses=left_out_uses)


def _sentence(posting: Posting, sources: Mapping[int, Source]) -> _Sentence:
    return _Sentence(
        sources[posting.document].outlet,
        posting.context,
        posting.start - posting.sentence_start,
        posting.sentence_end - posting.end,
    )
