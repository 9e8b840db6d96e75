"""Chooses each token's reading with the context model."""

import numpy as np

from lexacq.nn.arrays import Indexes, picked
from lexacq.tagging.batch import Batch
from lexacq.tagging.context.hints import Hints
from lexacq.tagging.context.model import ContextModel, Graph, Scorer, best_nodes
from lexacq.tagging.context.vocabulary import Vocabulary


class Chooser:
    def __init__(self, model: ContextModel, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self._scorer, self._hints = Scorer(model, vocabulary), Hints(vocabulary)

    def choose(self, batch: Batch) -> tuple[Indexes, Indexes]:
        """Fills in the batch. Returns the vocabulary's numbers for its tokens and for their chosen readings."""
        vocabulary = self.vocabulary
        tokens = vocabulary.numbers(batch.tokens)
        graph = Graph.of(vocabulary, tokens, batch.piece_lengths())
        batch.options = picked(vocabulary.tokens, tokens)
        batch.first_nodes = graph.lattice.starts[graph.lattice.rank]
        added = np.zeros(len(graph.readings), np.float32)
        for places, options, scores in self._hints.of(batch, tokens):
            np.add.at(added, batch.first_nodes[places] + options, scores)
        batch.probabilities = self._scorer.probabilities(graph, added)
        nodes, confidences = best_nodes(
            graph, batch.probabilities, lambda nodes: vocabulary.reading_codes.array[graph.readings[nodes], 0]
        )
        chosen = graph.readings[nodes]
        batch.table, batch.numbers = vocabulary.table, vocabulary.table_numbers.array[chosen]
        batch.readings = picked(vocabulary.table.readings, batch.numbers)
        batch.confidences = np.minimum(confidences, 1)
        return tokens, chosen
