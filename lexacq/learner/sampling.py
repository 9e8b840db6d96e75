"""Which of a common spelling's postings the learner sees, so that weighing it costs the same however common it is."""

from collections.abc import Mapping, Sequence
from heapq import nsmallest

from lexacq.learner.evidence import Posting, Source

#: Shares among so many documents are right within some six points, and votes are summed over all anyway.
SAMPLE = 64
#: Beside them, one posting each is kept for at most so many outlets.
OUTLETS = 64


def sample(postings: Sequence[Posting], sources: Mapping[int, Source]) -> tuple[list[Posting], list[Posting]]:
    """Those that are kept and the rest. Kept are the documents with the least digests, and the first and last by date.

    So the sample is random, and the same whether it is drawn from all postings, or from a sample and the newer ones.
    """
    by_digest = sorted(postings, key=lambda posting: sources[posting.document].digest)
    kept = {posting.document for posting in by_digest[:SAMPLE]}
    by_outlet: dict[str, tuple[bool, str, int]] = {}
    dated = []
    for posting in by_digest:
        outlet, day, digest = sources[posting.document]
        rank = (not posting.context, digest, posting.document)  # a witness, if the outlet has one
        if outlet not in by_outlet or rank < by_outlet[outlet]:
            by_outlet[outlet] = rank
        if day:
            dated.append((day, digest, posting.document))
    kept.update(document for _, _, document in nsmallest(OUTLETS, by_outlet.values()))
    kept.update(document for _, _, document in ((min(dated), max(dated)) if dated else ()))
    return [p for p in postings if p.document in kept], [p for p in postings if p.document not in kept]
