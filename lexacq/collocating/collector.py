"""Draws documents' links from their tagged batches. Ingestion's workers run it, so it must be quick."""

from itertools import pairwise

import numpy as np

from lexacq.arabic.grammar import Grammar
from lexacq.collocating.links import REACH, Links
from lexacq.collocating.rules import NONE, find_links
from lexacq.collocating.units import UnitReader
from lexacq.nn.arrays import Indexes
from lexacq.tagging.batch import Batch

#: Past so many distinct words and names, a worker starts its vocabulary anew.
VOCABULARY_LIMIT = 200_000


class LinkCollector:
    """For one tagger. Show it each batch of some texts, then `take` their links."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar, self._reader = grammar, UnitReader(grammar)
        self._seen = 0  # tokens
        self._starts: dict[int, int] = {}  # each document's first token, counted over all batches
        self._rows: list[tuple[Indexes, Indexes, Indexes]] = []

    def read(self, batch: Batch) -> None:
        for document, first in zip(batch.documents, batch.bounds, strict=False):
            self._starts.setdefault(document, self._seen + first)
        sentences, names = self._reader.read(batch)
        outer, inner = find_links(sentences), find_links(names, within_names=True)
        words, tokens = np.append(sentences.words, names.words), np.append(sentences.tokens, names.tokens)
        earlier = np.append(outer.earlier, np.where(inner.earlier == NONE, NONE, inner.earlier + len(sentences)))
        # In the order of the text; a name comes before its own words.
        is_linked = earlier != NONE
        is_linked[earlier[is_linked]] = True
        kept = np.flatnonzero(is_linked)
        kept = kept[np.argsort(tokens[kept], kind="stable")]
        places = np.zeros(len(words), np.intp)
        places[kept] = np.arange(len(kept))
        reach = np.where(earlier[kept] == NONE, REACH, places[kept] - places[earlier[kept]])
        links = np.where(reach < REACH, np.append(outer.rules, inner.rules)[kept] * REACH + reach, 0)
        self._rows.append((words[kept], tokens[kept] + self._seen, links))
        self._seen += len(batch.tokens)

    def take(self, count: int) -> list[Links]:
        """Those of each text. Their marks and stamps are still to be set."""
        words, tokens, links = map(np.concatenate, zip(*self._rows, [np.empty(0, np.intp)] * 3, strict=True))
        used, words = np.unique(words, return_inverse=True)
        vocabulary = [self._reader.vocabulary[number] for number in used.tolist()]
        words, links, unset = words.astype(np.int32), links.astype(np.uint8), np.zeros(1, np.int64)
        starts = [self._seen] * (count + 1)
        for document in reversed(range(count)):  # an empty text starts where the next does
            starts[document] = self._starts.get(document, starts[document + 1])
        bounds = np.searchsorted(tokens, starts)
        sizes = np.diff(bounds)
        steps = (tokens - np.maximum(np.append(0, tokens[:-1]), np.repeat(starts[:-1], sizes))).astype(np.int32)
        found = [
            Links(vocabulary, unset, unset, sizes[at : at + 1], words[first:end], steps[first:end], links[first:end])
            for at, (first, end) in enumerate(pairwise(bounds.tolist()))
        ]
        self._seen, self._starts, self._rows = 0, {}, []
        if len(self._reader.vocabulary) > VOCABULARY_LIMIT:
            self._reader = UnitReader(self._grammar)
        return found
