"""Fits the names model, to annotated sentences and to sentences that larger models have labelled."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from lexacq.nn import encoder
from lexacq.nn.arrays import Codes, Indexes
from lexacq.nn.chain import label_marginals
from lexacq.nn.optimiser import Optimiser
from lexacq.nn.vectors import DIMENSIONS, as_floats
from lexacq.nn.weights import Weights
from lexacq.tagging.context.attributes import EMBEDDED_COLUMNS
from lexacq.tagging.context.model import slots, token_features
from lexacq.tagging.context.vocabulary import Vocabulary
from lexacq.tagging.names.model import LABELS, link_weights, profile_inputs
from lexacq.tagging.names.profiles import FORM, HOST, Profiles

_IDENTIFYING = [EMBEDDED_COLUMNS.index(name) for name in ("form", "host", "likely-lemma", "start4", "end4")]


@dataclass(frozen=True, slots=True)
class Recipe:
    seed: int = 0
    epochs: int = 16
    batch: int = 1000  # tokens
    table_bits: int = 16
    place_bits: int = 11
    layers: int = 3
    width: int = 64
    dropout: float = 0.15
    feature_dropout: float = 0.2
    #: How often a word's identity is hidden altogether, since most names in new text were never seen.
    word_dropout: float = 0.5
    #: How often a word that the seed lacks is shown as one that the raw text lacks too, as tomorrow's names will be.
    strangers: float = 0.2
    #: For each sentence of the first corpus, an epoch has this many of the other corpora, and of taught text.
    others: float = 1.0
    taught: float = 0.0
    table_rate: float = 0.03
    dense_rate: float = 0.003


@dataclass(frozen=True, slots=True)
class Example:
    corpus: int
    tokens: Indexes
    places: Codes
    #: Token by label: which an annotation allows, or how likely the teachers find each.
    labels: NDArray[np.bool_] | NDArray[np.float16]


def fit(
    vocabulary: Vocabulary,
    profiles: Profiles,
    annotated: Sequence[Example],
    taught: Sequence[Example],
    recipe: Recipe,
    advance: Callable[[], None],
) -> Weights:
    random = np.random.default_rng(recipe.seed)
    codes = vocabulary.token_codes.array
    profile_size = profiles.of_words(codes[:1, FORM], codes[:1, HOST]).shape[1]
    weights = encoder.initial(random, recipe.layers, recipe.width, len(LABELS)) | {
        "tokens": np.zeros((1 << recipe.table_bits, recipe.width), np.float32),
        "places": np.zeros((1 << recipe.place_bits, recipe.width), np.float32),
        "corpora": np.zeros((1 + max(example.corpus for example in annotated), recipe.width), np.float32),
        "vectors": (random.standard_normal((DIMENSIONS, recipe.width)) * 0.05).astype(np.float32),
        "profiles": (random.standard_normal((profile_size, recipe.width)) * 0.05).astype(np.float32),
        "links": np.zeros((len(LABELS), len(LABELS)), np.float32),
    }
    trainer = _Trainer(vocabulary, profiles, recipe, Optimiser(weights), random)
    first = [example for example in annotated if example.corpus == 0]
    others = [[example for example in annotated if example.corpus == n] for n in range(1, len(weights["corpora"]))]
    # By the root of its size, so that a large corpus does not drown a small one.
    shares = np.sqrt([len(corpus) for corpus in others])
    shares *= recipe.others / max(shares.sum(), 1)

    def sample(examples: Sequence[Example], share: float) -> list[Example]:
        return [examples[number] for number in random.permutation(len(examples))[: int(share * len(first))]]

    for epoch in range(recipe.epochs):
        mixed = first + [e for corpus, share in zip(others, shares, strict=True) for e in sample(corpus, share)]
        groups = (sample(mixed, len(mixed)), sample(taught, recipe.taught))
        batches = [batch for group in groups for batch in _batches(group, recipe.batch)]
        for step, number in enumerate(random.permutation(len(batches))):
            trainer.optimiser.pace = min(1.0, 2.0 * (1 - (epoch + step / len(batches)) / recipe.epochs))
            trainer.step(batches[number])
        advance()
    return weights


def _batches(examples: list[Example], size: int) -> list[list[Example]]:
    """Of sentences of like length, since the field's recursion takes as many steps as the longest has tokens."""
    ordered = sorted(examples, key=lambda example: len(example.tokens))
    sizes = np.cumsum([len(example.tokens) for example in ordered])
    cuts = np.flatnonzero(np.diff(sizes // size, prepend=-1)).tolist()
    return [ordered[first:end] for first, end in pairwise([*cuts, len(ordered)])]


class _Trainer:
    def __init__(
        self,
        vocabulary: Vocabulary,
        profiles: Profiles,
        recipe: Recipe,
        optimiser: Optimiser,
        random: np.random.Generator,
    ) -> None:
        self._vocabulary, self._recipe, self.optimiser, self._random = vocabulary, recipe, optimiser, random
        self._token_rows = slots(token_features(vocabulary.token_codes.array), 1 << recipe.table_bits)
        self._profiles = profiles
        self._is_open = np.array([token.is_open for token in vocabulary.tokens])

    def step(self, examples: list[Example]) -> None:
        recipe, random, weights = self._recipe, self._random, self.optimiser.weights
        lengths = np.array([len(example.tokens) for example in examples])
        tokens = np.concatenate([example.tokens for example in examples])
        layout = encoder.Layout.of(lengths)
        shown = random.random((len(tokens), self._token_rows.shape[1])) >= recipe.feature_dropout
        familiar = ~self._is_open[tokens] | (random.random(len(tokens)) >= recipe.strangers)
        shown[:, _IDENTIFYING] &= (familiar & (random.random(len(tokens)) >= recipe.word_dropout))[:, None]
        profiled = familiar & (random.random(len(tokens)) >= recipe.feature_dropout)
        forms, hosts = (self._vocabulary.token_codes.array[tokens, column] * profiled for column in (FORM, HOST))
        features = np.concatenate([example.places for example in examples])
        pairs = self._profiles.of_pairs(forms, hosts, lengths)
        places = slots(np.concatenate((features, pairs), axis=1), len(weights["places"]))
        rows = {
            "tokens": self._token_rows[tokens] * shown,  # row 0 takes the hidden features and stays empty
            "places": places * (random.random(places.shape) >= recipe.feature_dropout),
            "corpora": np.repeat([example.corpus for example in examples], lengths)[:, None],
        }
        has_vector = familiar & (random.random(len(tokens)) >= 0.1)
        dense = {
            "vectors": as_floats(self._vocabulary.vectors.array[tokens] * has_vector[:, None]),
            "profiles": profile_inputs(self._profiles.of_words(forms, hosts)),
        }
        embedded = encoder.embed(weights["tokens"], rows["tokens"]) + encoder.embed(weights["places"], rows["places"])
        embedded *= np.float32(1 / (1 - recipe.feature_dropout))
        hidden = np.zeros((layout.size, recipe.width), np.float32)
        for name, inputs in dense.items():
            embedded += inputs @ weights[name]
        hidden[layout.rows] = embedded + encoder.embed(weights["corpora"], rows["corpora"])
        trace = encoder.Trace(random, recipe.dropout)
        scores = encoder.encode(weights, hidden, layout.padding, trace)[layout.rows]

        links, labels = link_weights(weights), np.concatenate([example.labels for example in examples])
        expected = label_marginals(scores, links, lengths, with_pairs=labels.dtype == bool)
        if labels.dtype == bool:
            wanted = label_marginals(np.where(labels, scores, -np.inf), links, lengths, with_pairs=True)
        else:
            wanted = labels.astype(np.float32), expected[1]
        slope = np.zeros((layout.size, len(LABELS)), np.float32)
        slope[layout.rows] = expected[0] - wanted[0]
        input_slope, slopes = encoder.backpropagate(weights, slope, layout, trace)
        input_slope = input_slope[layout.rows]
        slopes |= {name: inputs.T @ input_slope for name, inputs in dense.items()}
        self.optimiser.dense(slopes | {"links": expected[1] - wanted[1]}, recipe.dense_rate)
        live = np.abs(input_slope).max(axis=1) > 5e-3  # most tokens are plainly outside any name
        for name, table_rows in rows.items() if live.any() else ():
            self.optimiser.few_rows(name, table_rows[live], input_slope[live], recipe.table_rate)
        weights["tokens"][0] = weights["places"][0] = 0
