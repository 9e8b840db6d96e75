"""Weights on disk: a NumPy archive of 8-bit integers and their scales. Loading one runs no code."""

import zipfile
import zlib
from collections.abc import Collection
from pathlib import Path

import numpy as np

from lexacq.cache.archives import load_archive
from lexacq.errors import LexacqError
from lexacq.nn.arrays import Floats

Weights = dict[str, Floats]

#: Raise it when features change their meaning, so that older weights are refused instead of misread.
FORMAT = 1


def quantised(weights: Weights, finest: dict[str, float] | None = None) -> dict[str, np.ndarray]:
    """Each array as multiples of a power of two. A coarse step in `finest` makes a table compress well."""
    stored: dict[str, np.ndarray] = {}
    for name, values in weights.items():
        step = max(2.0 ** np.ceil(np.log2(max(float(np.abs(values).max()), 1e-3) / 127)), (finest or {}).get(name, 0.0))
        stored[name] = np.rint(values / step).astype(np.int8)
        stored[f"{name}.step"] = np.array(step, np.float32)
    return stored


def save(path: Path, arrays: dict[str, np.ndarray]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(path.name + ".part")
    with draft.open("wb") as file:
        np.savez_compressed(file, **({"format": np.array(FORMAT)} | dict(sorted(arrays.items()))))  # type: ignore[arg-type]
    draft.replace(path)


def load(path: Path, required: Collection[str]) -> dict[str, np.ndarray]:
    try:
        arrays = load_archive(path, _arrays)
    except OSError as error:
        raise LexacqError(f"{path}: cannot read the weights: {error.strerror or error}") from None
    except (ValueError, EOFError, TypeError, zipfile.BadZipFile, zlib.error):
        raise LexacqError(f"{path}: not a file of weights from `lexacq train`") from None
    if arrays.get("format") != FORMAT or not arrays.keys() >= set(required):
        raise LexacqError(f"{path}: these weights are not for this release; rebuild them with `lexacq train`")
    return arrays


def _arrays(path: Path) -> dict[str, np.ndarray]:
    with np.load(path, allow_pickle=False) as archive:
        return {name: archive[name] for name in archive.files}


def restored(arrays: dict[str, np.ndarray], in_integers: Collection[str] = ()) -> Weights:
    """Large tables, of which only some rows are ever read, can stay `in_integers` beside their steps."""
    kept = {name: arrays[name] for table in in_integers for name in (table, f"{table}.step")}
    scaled = (name for name in arrays if f"{name}.step" in arrays and name not in kept)
    return {name: np.multiply(arrays[name], arrays[f"{name}.step"], dtype=np.float32) for name in scaled} | kept
