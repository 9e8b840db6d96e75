"""The context model: a conditional random field over the word graph.

A reading's score adds hashed features of itself and its neighbours, and the product of its embedding with the
encoder's vector for its place. Neighbouring readings are scored together.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from lexacq.nn import encoder, weights
from lexacq.nn.arrays import Codes, Floats, Growing, Indexes, multiplier, ranges
from lexacq.nn.lattice import Lattice
from lexacq.nn.vectors import as_floats
from lexacq.nn.weights import Weights
from lexacq.tagging.context.attributes import EMBEDDED_COLUMNS, READING_COLUMNS, TOKEN_COLUMNS
from lexacq.tagging.context.features import ARABIC, PAIRS, Around, Features
from lexacq.tagging.context.syntax import place_attributes
from lexacq.tagging.context.vocabulary import Vocabulary

#: The attributes whose embeddings make up a reading's.
EMBEDDED = ("tag", "pos", "morph", "affixes", "evidence pos", "lemma pos")

_READING = {name: column for column, name in enumerate(READING_COLUMNS)}
_TOKEN = {name: column for column, name in enumerate(TOKEN_COLUMNS)}
_COMBINED = sorted({attributes for attributes, _ in ARABIC.around} | {side for pair in PAIRS for side in pair})


def slots(codes: Codes, size: int) -> Indexes:
    """Codes as places in a table whose size is a power of two."""
    return (codes >> np.uint32(33 - size.bit_length())).astype(np.intp)


def combined_codes(attributes: str, readings: Codes, tokens: Codes | None = None) -> Codes:
    total = np.zeros(len(readings), np.uint32)
    for name in attributes.split():
        column = readings[:, _READING[name]] if name in _READING or tokens is None else tokens[:, _TOKEN[name]]
        total += column * multiplier(attributes, name)
    return total


def static_features(features: Features, readings: Codes, tokens: Codes) -> Codes:
    """`tokens` has each reading's token."""
    return np.stack([combined_codes(attributes, readings, tokens) for attributes in features.static], axis=1)


def reading_features(readings: Codes) -> Codes:
    return np.stack([combined_codes(attributes, readings) for attributes in EMBEDDED], axis=1)


def token_features(tokens: Codes) -> Codes:
    return tokens[:, : len(EMBEDDED_COLUMNS)] * np.array([multiplier(name) for name in EMBEDDED_COLUMNS], np.uint32)


def combined_attributes(readings: Codes) -> Codes:
    return np.stack([combined_codes(attributes, readings) for attributes in _COMBINED], axis=1)


class Surroundings:
    """The attributes of the tokens and places in a run of sentences, which have token 0 around and between them."""

    def __init__(self, token_codes: Codes, tokens: Indexes) -> None:
        self._token_codes, self._tokens = token_codes, tokens
        self._columns: dict[str, Codes] = {}

    def _column(self, name: str) -> Codes:
        if name not in self._columns:
            if name in _TOKEN:
                self._columns[name] = self._token_codes[:, _TOKEN[name]][self._tokens]
            else:
                self._columns |= place_attributes(*map(self._column, ("role", "opening", "hamza", "likely-lemma")))
        return self._columns[name]

    def codes(self, feature: Around, rows: Indexes) -> Codes:
        """What the surroundings of each of these rows add to a reading's code for the feature."""
        total = np.zeros(len(rows), np.uint32)
        for neighbour in feature.neighbours.split():
            name, offset = neighbour[:-2], int(neighbour[-2:])
            total += self._column(name).take(rows + offset) * feature.salt(neighbour)
        return total


@dataclass(frozen=True, slots=True)
class Graph:
    """The word graphs of a batch of sentences."""

    lattice: Lattice
    layout: encoder.Layout
    padded: Indexes  # the token of each of the layout's rows
    rows: Indexes  # the row of each of the lattice's tokens
    readings: Indexes  # the reading of each node

    @classmethod
    def of(cls, vocabulary: Vocabulary, tokens: Indexes, lengths: Indexes) -> "Graph":
        lattice = Lattice(lengths, vocabulary.reading_count.array[tokens])
        layout = encoder.Layout.of(lengths)
        readings = ranges(vocabulary.first_reading.array[tokens[lattice.tokens]], lattice.counts)
        return cls(lattice, layout, layout.spread(tokens), layout.rows[lattice.tokens], readings)

    def node_features(self, features: Features, token_codes: Codes, combined: Codes) -> Iterator[Codes]:
        """`combined` has a row for each combined attribute and a column for each node."""
        surroundings = Surroundings(token_codes, self.padded)
        for feature in features.around:
            around = surroundings.codes(feature, self.rows).take(self.lattice.owners)
            yield combined[_COMBINED.index(feature.attributes)] + around

    def edge_features(self, combined: Codes) -> Iterator[Codes]:
        for left, right in PAIRS:
            features = (combined[_COMBINED.index(left)] * multiplier(left, right)).take(self.lattice.left)
            features += combined[_COMBINED.index(right)].take(self.lattice.right)
            yield features


@dataclass(frozen=True, slots=True)
class ContextModel:
    weights: Weights  # the large tables stay in integers
    features: Features


def load_model(path: Path) -> ContextModel:
    stored = weights.load(path, ("linear", "tokens", "readings", "vectors", "output"))
    return ContextModel(weights.restored(stored, in_integers=("linear", "tokens")), Features.read(stored, path))


class Scorer:
    """Scores graphs of one vocabulary, keeping what is the same wherever a token stands."""

    def __init__(self, context: ContextModel, vocabulary: Vocabulary) -> None:
        model = self._model = context.weights
        self._features, self._vocabulary = context.features, vocabulary
        self._inputs = Growing(np.float32, model["tokens"].shape[1])
        self._embeddings = Growing(np.float32, model["readings"].shape[1])
        self._static = Growing(np.float32)
        self._combined = Growing(np.uint32, len(_COMBINED))

    def probabilities(self, graph: Graph, hints: Floats) -> Floats:
        """Of each node. `hints` are added to their scores."""
        self._catch_up()
        model = self._model
        inputs = self._inputs.array
        context = encoder.encode_in_blocks(model, lambda rows: inputs.take(graph.padded[rows], axis=0), graph.layout)
        context = encoder.fixed(context).take(graph.rows.take(graph.lattice.owners), axis=0)
        nodes = np.einsum("ij,ij->i", context, self._embeddings.array.take(graph.readings, axis=0))
        nodes += self._static.array.take(graph.readings) + hints
        combined = np.ascontiguousarray(self._combined.array.take(graph.readings, axis=0).T)
        nodes += self._sum(graph.node_features(self._features, self._vocabulary.token_codes.array, combined))
        edges = self._sum(graph.edge_features(combined))
        return graph.lattice.marginals(nodes, edges)[0]

    def _sum(self, features: Iterable[Codes]) -> Floats:
        """In the table's own small integers, which fit the processor's cache four times better."""
        table = self._model["linear"].view(np.int8)
        found = (table.take(slots(codes, len(table)), mode="wrap") for codes in features)
        total = next(found).astype(np.int16)
        for more in found:
            total += more
        return total.astype(np.float32) * self._model["linear.step"]

    def _catch_up(self) -> None:
        vocabulary, model = self._vocabulary, self._model
        new_tokens, new_readings = slice(len(self._inputs), None), slice(len(self._static), None)
        tokens, readings = vocabulary.token_codes.array[new_tokens], vocabulary.reading_codes.array[new_readings]
        if not len(tokens):
            return
        readings = np.asfortranarray(readings)  # they are read by columns
        inputs = encoder.embed_by_name(model, "tokens", slots(token_features(tokens), len(model["tokens"])))
        self._inputs.extend(inputs + as_floats(vocabulary.vectors.array[new_tokens]) @ model["vectors"])
        self._embeddings.extend(
            encoder.embed(model["readings"], slots(reading_features(readings), len(model["readings"])))
        )
        owners = np.asfortranarray(np.repeat(tokens, vocabulary.reading_count.array[new_tokens], axis=0))
        ranking = vocabulary.leads.array[new_readings] - self._features.prior * vocabulary.gaps.array[new_readings]
        static = (combined_codes(attributes, readings, owners) for attributes in self._features.static)
        self._static.extend(self._sum(static) + ranking)
        self._combined.extend(combined_attributes(readings))


def best_nodes(graph: Graph, probabilities: Floats, tags: Callable[[Indexes], Codes]) -> tuple[Indexes, Floats]:
    """Each token's best node and its probability, in the text's order.

    Readings that share a split and a part of speech pool their probability first, so that one reading of a verb
    does not beat three lemmas of a noun. `tags` tells which do: it gives the `tag` attribute of nodes.
    """
    lattice = graph.lattice
    merit = probabilities * np.float32(1.001)
    # Where one reading has most of the probability, no pool can beat it.
    doubtful = np.maximum.reduceat(probabilities, lattice.starts) <= 0.5
    nodes = ranges(lattice.starts[doubtful], lattice.counts[doubtful])
    _, groups = np.unique(
        np.repeat(np.flatnonzero(doubtful), lattice.counts[doubtful]) << 32 | tags(nodes), return_inverse=True
    )
    merit[nodes] = np.bincount(groups, probabilities[nodes])[groups] + probabilities[nodes] * 1e-3
    winners = np.flatnonzero(merit == np.maximum.reduceat(merit, lattice.starts).take(lattice.owners))
    nodes = winners[np.searchsorted(winners, lattice.starts)][lattice.rank]
    return nodes, probabilities[nodes]
