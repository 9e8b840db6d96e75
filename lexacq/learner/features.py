"""The named features of a decision, and the trained model that weighs them."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Generic, TypeVar

import numpy as np

from lexacq.errors import LexacqError
from lexacq.nn import classifier, multiclass, weights
from lexacq.nn.weights import Weights

Case = TypeVar("Case")


class Features(Generic[Case]):
    """A decorator that lists small functions of a case. A file of weights records their names."""

    def __init__(self) -> None:
        self.functions: dict[str, Callable[[Case], float]] = {}

    def __call__(self, function: Callable[[Case], float]) -> Callable[[Case], float]:
        if function.__name__ in self.functions:
            raise ValueError(f"two features are named {function.__name__}")
        self.functions[function.__name__] = function
        return function

    def of(self, case: Case) -> list[float]:
        return [function(case) for function in self.functions.values()]


class Judge(Generic[Case]):
    """Gives each case its probability of being right."""

    def __init__(self, features: Features[Case], names: Sequence[str], model: Weights) -> None:
        """`names` are those of the features, in the order of the model's inputs."""
        self._names, self._model = names, model
        # A feature that has no weight is not worked out.
        used = (model["direct"] != 0) | model["hidden"].any(axis=1) | ("leaves" in model)
        self._functions = [features.functions[name] for name, is_used in zip(names, used, strict=True) if is_used]
        in_use = model | {part: model[part][used] for part in ("centre", "spread", "direct", "hidden")}
        # Or NumPy would convert them for every call, and most calls have a case or two.
        self._in_use: Weights = {
            part: values.astype(np.float64) if values.dtype.kind == "f" else values for part, values in in_use.items()
        }

    @classmethod
    def load(cls, path: Path, features: Features[Case], part: str = "") -> "Judge[Case]":
        """One file may hold several judges, each under its `part`."""
        return cls(features, *_loaded(path, features, part))

    def stored(self, part: str = "") -> dict[str, np.ndarray]:
        """For `weights.save`."""
        return _stored(self._names, self._model, part)

    def __call__(self, cases: Sequence[Case]) -> list[float]:
        return classifier.probabilities(
            self._in_use, [[function(case) for function in self._functions] for case in cases]
        )


class Sorter(Generic[Case]):
    """Gives a case its probability of each of a few classes."""

    def __init__(self, features: Features[Case], names: Sequence[str], model: Weights) -> None:
        self._names, self._model = names, model
        self._functions = [features.functions[name] for name in names]

    @classmethod
    def load(cls, path: Path, features: Features[Case], part: str) -> "Sorter[Case]":
        return cls(features, *_loaded(path, features, part))

    def stored(self, part: str) -> dict[str, np.ndarray]:
        return _stored(self._names, self._model, part)

    def __call__(self, case: Case) -> list[float]:
        return multiclass.shares(self._model, [function(case) for function in self._functions])


def _loaded(path: Path, features: Features[Case], part: str) -> tuple[list[str], Weights]:
    """The names of a model's inputs, and its weights."""
    arrays = weights.load(path, (f"{part}.features",))
    model = {name.partition(".")[2]: values for name, values in arrays.items() if name.startswith(f"{part}.")}
    names = model.pop("features").tolist()
    if unmatched := sorted(features.functions.keys() ^ set(names)):
        raise LexacqError(
            f"{path}: these weights and this release differ in the features {', '.join(unmatched)}; "
            "rebuild them with `lexacq train`"
        )
    return names, model


def _stored(names: Sequence[str], model: Weights, part: str) -> dict[str, np.ndarray]:
    return {f"{part}.{name}": values for name, values in ({"features": np.array(names)} | model).items()}
