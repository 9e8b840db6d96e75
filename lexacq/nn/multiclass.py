"""A small network that shares a probability out among a few classes."""

import numpy as np
from numpy.typing import NDArray

from lexacq.nn.arrays import Floats
from lexacq.nn.optimiser import Optimiser
from lexacq.nn.weights import Weights


def shares(model: Weights, row: list[float]) -> list[float]:
    inputs = (np.array(row) - model["centre"]) / model["spread"]
    inner = np.maximum(inputs @ model["hidden"] + model["bias"], 0)
    found: list[float] = np.round(_softmax(_logits(model, inputs, inner)), 4).tolist()
    return found


def fit(rows: Floats, allowed: NDArray[np.bool_], hidden: int, penalty: float, steps: int) -> Weights:
    """Maximises the probability that each row's `allowed` classes have together."""
    random = np.random.default_rng(0)
    centre, spread = rows.mean(axis=0), np.maximum(rows.std(axis=0), 0.2)  # a rare feature must not look large
    inputs, (size, columns), classes = (rows - centre) / spread, rows.shape, allowed.shape[1]
    weights = {
        "direct": np.zeros((columns, classes), np.float32),
        "hidden": (random.standard_normal((columns, hidden)) / np.sqrt(columns)).astype(np.float32),
        "bias": np.zeros(hidden, np.float32),
        "output": (random.standard_normal((hidden, classes)) * 0.1).astype(np.float32),
        "offset": np.zeros(classes, np.float32),
    }
    optimiser = Optimiser(weights)
    for step in range(steps):
        optimiser.pace = min(1.0, 2 * (1 - step / steps))
        chosen = random.integers(size, size=min(size, 1024))
        batch = inputs[chosen]
        inner = np.maximum(batch @ weights["hidden"] + weights["bias"], 0)
        given = _softmax(_logits(weights, batch, inner))
        wanted = (given + np.float32(1e-9)) * allowed[chosen]
        slope = (given - wanted / wanted.sum(axis=1, keepdims=True)) / len(chosen)
        back = slope @ weights["output"].T * (inner > 0)
        slopes = {"direct": batch.T @ slope, "hidden": batch.T @ back, "output": inner.T @ slope}
        slopes = {name: values + np.float32(penalty) * weights[name] for name, values in slopes.items()}
        optimiser.dense(slopes | {"bias": back.sum(axis=0), "offset": slope.sum(axis=0)}, 0.01)
    return weights | {"centre": centre, "spread": spread}


def _logits(model: Weights, inputs: Floats, inner: Floats) -> Floats:
    return inputs @ model["direct"] + inner @ model["output"] + model["offset"]


def _softmax(logits: Floats) -> Floats:
    raised = np.exp(logits - logits.max(axis=-1, keepdims=True))
    normalised: Floats = raised / raised.sum(axis=-1, keepdims=True)
    return normalised
