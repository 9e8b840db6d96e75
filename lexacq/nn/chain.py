"""Forward-backward for a label on each token, over many sentences at once."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from lexacq.nn.arrays import Floats, Indexes, in_order, ranges


def label_marginals(
    scores: Floats, links: NDArray[np.float64], lengths: Indexes, with_pairs: bool = False
) -> tuple[Floats, Floats]:
    """The probability of each label on each token and, if asked, the expected count of each pair of labels.

    `links[a, b]` is the weight of label b after label a, and label 0 stands before every sentence.
    """
    # Longest first, so that the sentences that reach a place are the first so many.
    order = np.argsort(-lengths, kind="stable")
    places = ranges(np.zeros_like(lengths), lengths[order])
    tokens = ranges((np.cumsum(lengths) - lengths)[order], lengths[order])[in_order(places)]
    steps = list(pairwise([0, *np.cumsum(np.bincount(places)).tolist()]))
    ordered = scores.take(tokens, axis=0)
    ordered -= np.ascontiguousarray(ordered.T).max(axis=0)[:, None]
    weights = np.add(np.exp(ordered, dtype=np.float32), 1e-30, dtype=np.float64)
    # NumPy is slow along short rows. A product with this gives each label its row's sum.
    summing = np.ones_like(links)

    forward = weights.copy()
    before = 0
    for start, end in steps:
        here = forward[start:end]
        here *= forward[before : before + end - start] @ links if start else links[0]
        here /= here @ summing
        before = start

    backward = np.ones_like(weights)
    pairs, backwards = np.zeros_like(links), np.ascontiguousarray(links.T)
    for (before, _), (start, end) in reversed(list(pairwise(steps))):
        ahead = weights[start:end]
        ahead *= backward[start:end]
        ahead /= ahead @ summing
        previous = slice(before, before + end - start)
        np.matmul(ahead, backwards, out=backward[previous])
        if with_pairs:
            pairs += (forward[previous] / (forward[previous] * backward[previous]).sum(axis=1, keepdims=True)).T @ ahead

    forward *= backward
    forward /= np.matmul(forward, summing, out=backward)
    ranks = np.empty_like(tokens)
    ranks[tokens] = np.arange(len(tokens))
    return forward.astype(np.float32).take(ranks, axis=0), (pairs * links).astype(np.float32)
