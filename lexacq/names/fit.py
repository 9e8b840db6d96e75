"""Fits the names model to sentences in which each token has some allowed labels."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lexacq.context.attributes import TOKEN_COLUMNS
from lexacq.context.model import slots, token_features
from lexacq.context.vocabulary import Vocabulary
from lexacq.models import encoder
from lexacq.models.arrays import Codes, Indexes
from lexacq.models.chain import label_marginals
from lexacq.models.optimiser import Optimiser
from lexacq.models.vectors import DIMENSIONS, as_floats
from lexacq.models.weights import Weights
from lexacq.names.model import LABELS, link_weights

_IDENTIFYING = [TOKEN_COLUMNS.index(name) for name in ("form", "host", "likely-lemma", "start4", "end4")]


@dataclass(frozen=True, slots=True)
class Recipe:
    epochs: int = 24
    batch: int = 32  # sentences
    table_bits: int = 15
    place_bits: int = 11
    width: int = 64
    dropout: float = 0.25
    feature_dropout: float = 0.2
    #: How often a word's identity is hidden altogether, since most names in new text were never seen.
    word_dropout: float = 0.3
    #: In each epoch, the other corpora together give this many sentences for each of the first corpus.
    others: float = 1.5
    table_rate: float = 0.06
    dense_rate: float = 0.003


@dataclass(frozen=True, slots=True)
class Example:
    corpus: int
    tokens: Indexes
    places: Codes
    allowed: NDArray[np.bool_]  # token by label


def fit(vocabulary: Vocabulary, examples: Sequence[Example], recipe: Recipe, advance: Callable[[], None]) -> Weights:
    random = np.random.default_rng(0)
    weights = encoder.initial(random, recipe.width, len(LABELS)) | {
        "tokens": np.zeros((1 << recipe.table_bits, recipe.width), np.float32),
        "places": np.zeros((1 << recipe.place_bits, recipe.width), np.float32),
        "corpora": np.zeros((1 + max(example.corpus for example in examples), recipe.width), np.float32),
        "vectors": (random.standard_normal((DIMENSIONS, recipe.width)) * 0.05).astype(np.float32),
        "links": np.zeros((len(LABELS), len(LABELS)), np.float32),
    }
    optimiser = Optimiser(weights)
    token_rows = slots(token_features(vocabulary.token_codes.array), len(weights["tokens"]))
    first = np.flatnonzero([example.corpus == 0 for example in examples])
    others = np.flatnonzero([example.corpus != 0 for example in examples])
    for epoch in range(recipe.epochs):
        order = random.permutation(
            np.concatenate((first, random.permutation(others)[: int(recipe.others * len(first))]))
        )
        for start in range(0, len(order), recipe.batch):
            optimiser.pace = min(1.0, 2.0 * (1 - (epoch + start / len(order)) / recipe.epochs))
            _step(
                [examples[number] for number in order[start : start + recipe.batch]],
                vocabulary,
                token_rows,
                recipe,
                optimiser,
                random,
            )
        advance()
    return weights


def _step(
    examples: list[Example],
    vocabulary: Vocabulary,
    token_rows: Indexes,
    recipe: Recipe,
    optimiser: Optimiser,
    random: np.random.Generator,
) -> None:
    weights = optimiser.weights
    lengths = np.array([len(example.tokens) for example in examples])
    tokens = np.concatenate([example.tokens for example in examples])
    layout = encoder.Layout.of(lengths)
    shown = random.random((len(tokens), token_rows.shape[1])) >= recipe.feature_dropout
    shown[:, _IDENTIFYING] &= random.random((len(tokens), 1)) >= recipe.word_dropout
    places = slots(np.concatenate([example.places for example in examples]), len(weights["places"]))
    rows = {
        "tokens": token_rows[tokens] * shown,  # row 0 takes the hidden features and stays empty
        "places": places * (random.random(places.shape) >= recipe.feature_dropout),
        "corpora": np.repeat([example.corpus for example in examples], lengths)[:, None],
    }
    vectors = as_floats(vocabulary.vectors.array[tokens]) * (random.random((len(tokens), 1)) >= 0.1)
    boost = np.float32(1 / (1 - recipe.feature_dropout))
    hidden = np.zeros((layout.size, recipe.width), np.float32)
    embedded = encoder.embed(weights["tokens"], rows["tokens"]) + encoder.embed(weights["places"], rows["places"])
    hidden[layout.rows] = (
        embedded * boost + encoder.embed(weights["corpora"], rows["corpora"]) + vectors @ weights["vectors"]
    )
    trace = encoder.Trace(random, recipe.dropout)
    scores = encoder.encode(weights, hidden, layout, trace)[layout.rows]

    links = link_weights(weights)
    expected = label_marginals(scores, links, lengths, with_pairs=True)
    allowed = np.concatenate([example.allowed for example in examples])
    wanted = label_marginals(np.where(allowed, scores, -np.inf), links, lengths, with_pairs=True)
    slope = np.zeros((layout.size, len(LABELS)), np.float32)
    slope[layout.rows] = expected[0] - wanted[0]
    input_slope, slopes = encoder.backpropagate(weights, slope, layout, trace)
    input_slope = input_slope[layout.rows]
    optimiser.dense(slopes | {"vectors": vectors.T @ input_slope, "links": expected[1] - wanted[1]}, recipe.dense_rate)
    live = np.abs(input_slope).max(axis=1) > 2e-3  # most tokens are plainly outside any name
    if live.any():
        for name, table_rows in rows.items():
            optimiser.rows(name, table_rows[live], input_slope[live], recipe.table_rate)
    weights["tokens"][0] = weights["places"][0] = 0
