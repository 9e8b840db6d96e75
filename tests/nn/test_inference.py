"""Forward-backward against the enumeration of every path, and gradients against finite differences."""

from itertools import pairwise, product

import numpy as np
import pytest

from lexacq.nn import encoder
from lexacq.nn.arrays import Growing, ranges
from lexacq.nn.chain import label_marginals
from lexacq.nn.lattice import Lattice


def sentences(lengths):
    return [range(start, end) for start, end in pairwise([0, *np.cumsum(lengths)])]


@pytest.mark.parametrize("seed", range(12))
def test_lattice_marginals(seed):
    random = np.random.default_rng(seed)
    lengths = random.integers(1, 5, random.integers(1, 5))
    counts = random.integers(1, 4, lengths.sum())
    lattice = Lattice(lengths, counts)
    nodes = random.normal(0, 2, counts.sum()).astype(np.float32)
    nodes[lattice.starts[lattice.counts > 2]] = -np.inf
    edges = random.normal(0, 2, len(lattice.left)).astype(np.float32)
    edge_of = {pair: at for at, pair in enumerate(zip(lattice.left, lattice.right, strict=True))}

    node_odds, edge_odds = np.zeros(len(nodes)), np.zeros(len(edges))
    for tokens in sentences(lengths):
        paths = list(product(*(lattice.starts[lattice.rank[token]] + np.arange(counts[token]) for token in tokens)))
        links = [[edge_of[pair] for pair in pairwise(path)] for path in paths]
        weights = np.exp([nodes[list(path)].sum() + edges[own].sum() for path, own in zip(paths, links, strict=True)])
        for path, own, share in zip(paths, links, weights / weights.sum(), strict=True):
            node_odds[list(path)] += share
            edge_odds[own] += share

    found = lattice.marginals(nodes, edges, with_edges=True)
    np.testing.assert_allclose(found[0], node_odds, atol=1e-5)
    np.testing.assert_allclose(found[1], edge_odds, atol=1e-5)


def test_a_long_lattice_with_extreme_scores_stays_finite():
    random = np.random.default_rng(0)
    lattice = Lattice(np.array([100]), np.full(100, 3))
    scores = (random.normal(0, 15, size).astype(np.float32) for size in (300, len(lattice.left)))
    np.testing.assert_allclose(lattice.marginals(*scores)[0].reshape(100, 3).sum(axis=1), 1, atol=1e-4)


@pytest.mark.parametrize("seed", range(12))
def test_chain_marginals(seed):
    random = np.random.default_rng(seed)
    lengths = random.integers(1, 5, random.integers(1, 5))
    scores = random.normal(0, 2, (lengths.sum(), 3)).astype(np.float32)
    links = np.exp(random.normal(0, 1, (3, 3)))
    links[0, 2] = 0  # as O before I

    labels, pairs = np.zeros(scores.shape), np.zeros((3, 3))
    for tokens in sentences(lengths):
        paths = list(product(range(3), repeat=len(tokens)))
        weights = np.array([np.exp(scores[tokens, path].sum()) * links[(0, *path[:-1]), path].prod() for path in paths])
        for path, share in zip(paths, weights / weights.sum(), strict=True):
            labels[tokens, path] += share
            for pair in pairwise(path):
                pairs[pair] += share

    found = label_marginals(scores, links, lengths, with_pairs=True)
    np.testing.assert_allclose(found[0], labels, atol=1e-5)
    np.testing.assert_allclose(found[1], pairs, atol=1e-5)


@pytest.mark.parametrize("dropout", [0.0, 0.3])
def test_encoder_gradients(dropout):
    random = np.random.default_rng(1)
    layout = encoder.Layout.of(np.array([4, 1, 3]))
    weights = {name: values.astype(np.float64) for name, values in encoder.initial(random, 4, 4, 3).items()}
    for layer in range(4):
        weights[f"bias{layer}"] += random.normal(0, 0.3, 4)  # off the kink of the rectifier
    inputs, slope = random.normal(size=(layout.size, 4)), random.normal(size=(layout.size, 3))
    slope[layout.padding] = 0

    def forward():
        trace = encoder.Trace(np.random.default_rng(2), dropout)
        return (encoder.encode(weights, inputs.copy(), layout.padding, trace) * slope).sum(), trace

    at_inputs, at_weights = encoder.backpropagate(weights, slope, layout, forward()[1])
    for values, found in ((inputs, at_inputs), *((weights[name], at_weights[name]) for name in weights)):
        for index in np.ndindex(values.shape):
            before = forward()[0]
            values[index] += 1e-6
            assert found[index] == pytest.approx((forward()[0] - before) / 1e-6, abs=1e-3)
            values[index] -= 1e-6


def test_the_encoder_sees_no_other_sentence_and_blocks_change_nothing():
    random = np.random.default_rng(3)
    weights = {name: np.round(values * 64) / 64 for name, values in encoder.initial(random, 4, 8, 3).items()}
    lengths = random.integers(1, 60, 40)
    layout = encoder.Layout.of(lengths)
    inputs = random.normal(size=(layout.size, 8)).astype(np.float32)
    together = encoder.encode_in_blocks(weights, lambda rows: inputs[rows].copy(), layout)
    for tokens in sentences(lengths):
        rows, own = layout.rows[tokens], encoder.Layout.of(np.array([len(tokens)]))
        alone = encoder.encode(weights, inputs[own.spread(rows)], own.padding)
        np.testing.assert_array_equal(alone[own.rows], together[rows])


def test_arrays():
    assert ranges(np.array([5, 0, 9]), np.array([2, 0, 1])).tolist() == [5, 6, 9]
    grown = Growing(np.int64)
    for start in range(0, 3000, 500):
        grown.extend(np.arange(start, start + 500))
    assert grown.array.tolist() == list(range(3000))
