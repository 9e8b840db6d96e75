"""Fits the likeness of compounds to terms, from labelled compounds and the listed expressions. It needs no corpus."""

from pathlib import Path

import numpy as np

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.grammar.tables import read_rows
from lexacq.learner.terms.likeness import Compounds, codes_of
from lexacq.nn.vectors import Vectors

#: The ridge. A label is often a near thing, so none is fitted exactly.
PENALTY = 2.0


def labelled_compounds() -> dict[str, bool]:
    """Whether each is a term."""
    rows = read_rows([Path(__file__).parent], "term-labels.tsv", "compound verdict origin")
    return {row.arabic("compound"): row.choice("verdict", ("term", "other")) == "term" for row in rows}


def train_terms(grammar: Grammar, vectors: Vectors, labels: dict[str, bool]) -> dict[str, np.ndarray]:
    labels = {entry.lemma: True for entry in grammar.idioms if entry.pos == "NOUN"} | labels
    codes = codes_of(list(labels))
    known = Compounds.of(codes, vectors)
    targets = np.where(list(labels.values()), 1.0, -1.0)
    shares = np.linalg.solve(known.kernel(known) + PENALTY * np.eye(len(labels)), targets)
    return {"codes": codes, "shares": shares.astype(np.float16)}
