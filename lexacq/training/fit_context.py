"""Fits the context model to sentences in which each token has some right readings."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import cycle, islice

import numpy as np
from numpy.typing import NDArray

from lexacq.nn import encoder
from lexacq.nn.arrays import Floats, Indexes, ranges
from lexacq.nn.optimiser import Optimiser
from lexacq.nn.vectors import DIMENSIONS, as_floats
from lexacq.nn.weights import Weights
from lexacq.tagging.context import model
from lexacq.tagging.context.features import ARABIC, Features
from lexacq.tagging.context.model import Graph, slots
from lexacq.tagging.context.vocabulary import Vocabulary


@dataclass(frozen=True, slots=True)
class Recipe:
    """Sizes and rates. Larger sizes gain little, and cost speed and megabytes."""

    features: Features = ARABIC
    epochs: int = 12
    batch: int = 32  # sentences
    linear_bits: int = 22
    table_bits: int = 14
    layers: int = 2
    width: int = 48
    embedding: int = 16
    dropout: float = 0.15
    #: The share of features hidden at each step, so that rare words get by on their general ones.
    feature_dropout: float = 0.25
    linear_rate: float = 0.08
    table_rate: float = 0.06
    dense_rate: float = 0.003


#: For a fitted model that goes on to learn from a few thousand labelled uses. Its network only adjusts.
REFINING = Recipe(epochs=4, linear_rate=0.12, table_rate=0.02, dense_rate=0.0004)
#: So many of the treebanks' sentences are rehearsed for each labelled one, which keeps their conventions.
REHEARSAL = 0.5


@dataclass(frozen=True, slots=True)
class Example:
    tokens: Indexes
    right: NDArray[np.bool_]  # for each reading of each token in turn


@dataclass(frozen=True, slots=True)
class Lessons:
    """Examples that were analysed with one lexicon."""

    vocabulary: Vocabulary
    examples: Sequence[Example]


def fit(
    views: Sequence[Lessons],
    recipe: Recipe,
    advance: Callable[[], None],
    taught: Lessons | None = None,
    counted: Floats | None = None,
) -> Weights:
    """Each epoch takes the next of `views`, which show the same text through different lexicons.

    It also takes its share of `taught`, each example of which is seen once. The linear table starts as `counted`.
    """
    random = np.random.default_rng(0)
    tables = 1 << recipe.table_bits
    weights = encoder.initial(random, recipe.layers, recipe.width, recipe.embedding) | {
        "linear": np.zeros(1 << recipe.linear_bits, np.float32) if counted is None else counted.copy(),
        "tokens": np.zeros((tables, recipe.width), np.float32),
        "readings": np.zeros((tables, recipe.embedding), np.float32),
        "vectors": (random.standard_normal((DIMENSIONS, recipe.width)) * 0.05).astype(np.float32),
    }
    optimiser = Optimiser(weights)
    trainers = [_Trainer(view.vocabulary, recipe, optimiser, random) for view in views]
    pupil = _Trainer(taught.vocabulary, recipe, optimiser, random) if taught else None
    for epoch in range(recipe.epochs):
        examples, trainer = views[epoch % len(views)].examples, trainers[epoch % len(views)]
        order = random.permutation(len(examples))
        starts = range(0, len(order), recipe.batch)
        share = taught.examples[epoch :: recipe.epochs] if taught else []
        for step, start in enumerate(starts):
            done = (epoch + start / len(order)) / recipe.epochs
            optimiser.pace = min(1.0, 2.0 * (1 - done))
            trainer.step([examples[number] for number in order[start : start + recipe.batch]])
            if pupil and (more := share[step :: len(starts)]):
                pupil.step(more)
        advance()
    weights["linear"][0] = 0
    return weights


def refine(weights: Weights, uses: Lessons, treebanks: Lessons, recipe: Recipe, advance: Callable[[], None]) -> Weights:
    """Goes on training a fitted model, which is changed in place. Both kinds of lessons have one vocabulary."""
    random = np.random.default_rng(0)
    optimiser = Optimiser(weights)
    trainer = _Trainer(uses.vocabulary, recipe, optimiser, random)
    rehearsed = cycle(treebanks.examples[number] for number in random.permutation(len(treebanks.examples)))
    for epoch in range(recipe.epochs):
        order = random.permutation(len(uses.examples))
        for start in range(0, len(order), recipe.batch):
            done = (epoch + start / len(order)) / recipe.epochs
            optimiser.pace = min(1.0, 2.0 * (1 - done))
            examples = [uses.examples[number] for number in order[start : start + recipe.batch]]
            trainer.step([*examples, *islice(rehearsed, round(REHEARSAL * len(examples)))])
        advance()
    weights["linear"][0] = 0
    return weights


class _Trainer:
    def __init__(
        self, vocabulary: Vocabulary, recipe: Recipe, optimiser: Optimiser, random: np.random.Generator
    ) -> None:
        self._vocabulary, self._recipe, self._optimiser, self._random = vocabulary, recipe, optimiser, random
        tokens, readings = vocabulary.token_codes.array, vocabulary.reading_codes.array
        self._static = slots(
            model.static_features(recipe.features, readings, np.repeat(tokens, vocabulary.reading_count.array, axis=0)),
            1 << recipe.linear_bits,
        )
        self._token_rows = slots(model.token_features(tokens), 1 << recipe.table_bits)
        self._reading_rows = slots(model.reading_features(readings), 1 << recipe.table_bits)
        self._combined = model.combined_attributes(readings)

    def step(self, examples: Sequence[Example]) -> None:
        vocabulary, recipe, optimiser = self._vocabulary, self._recipe, self._optimiser
        weights, linear = optimiser.weights, optimiser.weights["linear"]
        tokens = np.concatenate([example.tokens for example in examples])
        graph = Graph.of(vocabulary, tokens, np.array([len(example.tokens) for example in examples]))
        lattice = graph.lattice
        counts = vocabulary.reading_count.array[tokens]
        right = np.concatenate([example.right for example in examples])[
            ranges((np.cumsum(counts) - counts)[lattice.tokens], lattice.counts)
        ]

        combined = np.ascontiguousarray(self._combined[graph.readings].T)
        around = slots(
            np.stack(list(graph.node_features(recipe.features, vocabulary.token_codes.array, combined)), axis=1),
            len(linear),
        )
        node_slots = np.concatenate((self._static[graph.readings], around), axis=1)
        edge_slots = slots(np.stack(list(graph.edge_features(combined)), axis=1), len(linear))
        # A feature is hidden from all readings of a token at once. Place 0 takes the hidden ones and stays empty.
        shown = self._random.random((len(tokens), node_slots.shape[1])) >= recipe.feature_dropout
        node_slots *= np.repeat(shown, lattice.counts, axis=0)
        token_rows = self._token_rows[graph.padded]
        token_rows *= self._random.random(token_rows.shape) >= recipe.feature_dropout
        linear[0] = weights["tokens"][0] = 0
        boost = np.float32(1 / (1 - recipe.feature_dropout))

        vectors = as_floats(vocabulary.vectors.array[graph.padded])
        vectors *= self._random.random((len(vectors), 1)) >= 0.1  # text from elsewhere has more words without one
        trace = encoder.Trace(self._random, recipe.dropout)
        inputs = encoder.embed(weights["tokens"], token_rows) * boost + vectors @ weights["vectors"]
        context = np.repeat(
            encoder.encode(weights, inputs, graph.layout.padding, trace)[graph.rows], lattice.counts, axis=0
        )
        reading_rows = self._reading_rows[graph.readings]
        embeddings = encoder.embed(weights["readings"], reading_rows)
        nodes: Floats = linear[node_slots].sum(axis=1) * boost + np.einsum("ij,ij->i", context, embeddings)
        nodes -= recipe.features.prior * vocabulary.gaps.array[graph.readings]
        edges = linear[edge_slots].sum(axis=1)

        expected = lattice.marginals(nodes, edges, with_edges=True)
        wanted = lattice.marginals(np.where(right, nodes, -np.inf), edges, with_edges=True)
        node_slope, edge_slope = expected[0] - wanted[0], expected[1] - wanted[1]

        live, live_edges = np.abs(node_slope) > 1e-3, np.abs(edge_slope) > 1e-3
        optimiser.sparse(
            "linear",
            np.concatenate((node_slots[live].ravel(), edge_slots[live_edges].ravel())),
            np.concatenate(
                (
                    np.repeat(node_slope[live], node_slots.shape[1]),
                    np.repeat(edge_slope[live_edges], edge_slots.shape[1]),
                )
            ),
            recipe.linear_rate,
        )
        output_slope = np.zeros((graph.layout.size, recipe.embedding), np.float32)
        output_slope[graph.rows] = np.add.reduceat(embeddings * node_slope[:, None], lattice.starts, axis=0)
        input_slope, slopes = encoder.backpropagate(weights, output_slope, graph.layout, trace)
        optimiser.dense(slopes | {"vectors": vectors.T @ input_slope}, recipe.dense_rate)
        optimiser.rows("tokens", token_rows, input_slope, recipe.table_rate)
        if live.any():
            optimiser.rows("readings", reading_rows[live], context[live] * node_slope[live, None], recipe.table_rate)
        weights["tokens"][0] = 0
