"""Forward-backward over many word graphs at once.

Each token has a few nodes, and every node is joined to every node of the next token. Tokens are laid out by their
place in the sentence, so that one step of the recursion is one slice for all sentences together.
"""

from itertools import pairwise

import numpy as np

from lexacq.nn.arrays import Floats, Indexes, in_order, ranges

#: A node this far below its token's best is as good as impossible; the floor keeps products from underflowing.
FLOOR = -30.0


class Lattice:
    def __init__(self, lengths: Indexes, counts: Indexes) -> None:
        """`lengths` has the tokens of each sentence; `counts` the nodes of each token, in the text's order."""
        places = ranges(np.zeros_like(lengths), lengths)
        #: The tokens in this layout, as indexes into the text's order.
        self.tokens = in_order(places)
        self.counts = counts[self.tokens]
        bounds = np.concatenate(([0], np.cumsum(self.counts)))
        #: Each token's first node.
        self.starts = bounds[:-1]
        #: Each node's token, in this layout.
        self.owners = np.repeat(np.arange(len(self.counts)), self.counts)
        self._token_steps = np.concatenate(([0], np.cumsum(np.bincount(places))))
        self._node_steps = bounds[self._token_steps]
        self.rank = np.empty_like(self.tokens)
        self.rank[self.tokens] = np.arange(len(self.tokens))

        inner = slice(self._token_steps[1], None)
        previous = self.rank[self.tokens[inner] - 1]
        self.first_inner = int(self._node_steps[1])
        # Edges are ordered by the node that they go to, which is past the first tokens.
        sources = previous.take(self.owners[self.first_inner :] - self._token_steps[1])
        fan_in = self.counts.take(sources)
        #: The nodes that each edge comes from and goes to.
        self.left = ranges(self.starts.take(sources), fan_in)
        self.right = np.repeat(np.arange(self.first_inner, len(self.owners)), fan_in)
        self._edge_bounds = np.concatenate(([0], np.cumsum(fan_in)))

    def marginals(self, nodes: Floats, edges: Floats, with_edges: bool = False) -> tuple[Floats, Floats]:
        """The probability of each node and, if asked, of each edge. A node that scores -inf is ruled out."""
        gap = nodes - np.maximum.reduceat(nodes, self.starts).take(self.owners)
        weights = np.exp(np.maximum(gap, FLOOR), dtype=np.float32) * np.isfinite(gap)
        links = np.exp(np.clip(edges, -20, 20), dtype=np.float32)
        steps = list(zip(pairwise(self._token_steps.tolist()), pairwise(self._node_steps.tolist()), strict=True))
        bounds, inner = self._edge_bounds, self.first_inner
        left, right, owners = self.left, self.right, self.owners
        totals = np.empty(len(self.counts), np.float32)

        forward = weights.copy()
        for (first, last), (start, end) in steps:
            here = forward[start:end]
            if start:
                own = bounds[start - inner : end - inner + 1]
                span = slice(own[0], own[-1])
                here *= np.add.reduceat(forward.take(left[span]) * links[span], own[:-1] - own[0])
            totals[first:last] = np.add.reduceat(here, self.starts[first:last] - start)
            here /= totals.take(owners[start:end])

        backward, ahead = np.ones_like(weights), weights.copy()
        for step in range(len(steps) - 1, 0, -1):
            (first, last), (start, end) = steps[step]
            here = ahead[start:end]
            here *= backward[start:end]
            totals[first:last] = np.add.reduceat(here, self.starts[first:last] - start)
            here /= totals.take(owners[start:end])
            span = slice(bounds[start - inner], bounds[end - inner])
            links[span] *= ahead.take(right[span])
            before = steps[step - 1][1][0]
            sums = np.bincount(left[span] - before, links[span], start - before)
            backward[before:start] = np.where(sums > 0, sums, 1.0)  # a sentence's last token has no edges

        joint = forward * backward
        totals = np.add.reduceat(joint, self.starts).take(owners)
        through = (links * (forward / totals)[left] if with_edges else links[:0]).astype(np.float32, copy=False)
        return joint / totals, through
