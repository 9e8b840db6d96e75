"""A small network, alone or beside boosted trees, that turns a few dozen measurements into a probability."""

from collections.abc import Sequence
from math import exp

import numpy as np

from lexacq.nn import trees
from lexacq.nn.arrays import Floats
from lexacq.nn.optimiser import Optimiser
from lexacq.nn.weights import Weights


def probabilities(model: Weights, rows: list[list[float]]) -> list[float]:
    """In 64 bits and then rounded, so that a row's result does not depend on the rows beside it."""
    values = np.array(rows, np.float64)
    inputs = (values - model["centre"]) / model["spread"]
    logits = (
        inputs @ model["direct"]
        + np.maximum(inputs @ model["hidden"] + model["bias"], 0) @ model["output"]
        + model["offset"]
    )
    if "leaves" in model:  # the two err in different ways, so their mean is better than either
        logits = (logits + trees.logits(model, values)) / 2
    return [round(1 / (1 + exp(-max(logit, -30))), 4) for logit in logits.tolist()]


def fit(
    rows: Floats,
    right: Floats,
    importance: Floats,
    hidden: int,
    penalty: float,
    steps: int = 3000,
    rising: Sequence[int] = (),
) -> Weights:
    """Minimises the log loss, which makes the outputs probabilities. With `hidden` 0 it is logistic regression.

    The output never falls as one of the columns `rising` grows, and their weights are not penalised.
    """
    random = np.random.default_rng(0)
    centre, spread = rows.mean(axis=0), np.maximum(rows.std(axis=0), 0.05)
    inputs, importance = (rows - centre) / spread, importance / importance.mean()
    weights = {
        "direct": np.zeros(rows.shape[1], np.float32),
        "hidden": (random.standard_normal((rows.shape[1], hidden)) / np.sqrt(rows.shape[1])).astype(np.float32),
        "bias": np.zeros(hidden, np.float32),
        "output": (random.standard_normal(hidden) * 0.1).astype(np.float32),
        "offset": np.zeros(1, np.float32),
    }
    optimiser, columns = Optimiser(weights), list(rising)
    for step in range(steps):
        optimiser.pace = min(1.0, 2 * (1 - step / steps))
        chosen = random.integers(len(rows), size=1024) if len(rows) > 4096 else np.arange(len(rows))
        batch = inputs[chosen]
        inner = np.maximum(batch @ weights["hidden"] + weights["bias"], 0)
        logits = batch @ weights["direct"] + inner @ weights["output"] + weights["offset"]
        slope = (1 / (1 + np.exp(-np.clip(logits, -30, 30))) - right[chosen]) * importance[chosen] / len(chosen)
        back = np.outer(slope, weights["output"]) * (inner > 0)
        slopes = {"direct": batch.T @ slope, "hidden": batch.T @ back, "output": inner.T @ slope}
        slopes = {name: values + np.float32(penalty) * weights[name] for name, values in slopes.items()}
        slopes["direct"][columns] -= np.float32(penalty) * weights["direct"][columns]
        optimiser.dense(slopes | {"bias": back.sum(axis=0), "offset": slope.sum(keepdims=True)}, 0.01)
        weights["hidden"][columns] = 0
        weights["direct"][columns] = np.maximum(weights["direct"][columns], 0)
    return weights | {"centre": centre, "spread": spread}
