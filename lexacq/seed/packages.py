"""Finds a package's data files without importing it."""

from importlib.util import find_spec
from pathlib import Path

from lexacq.errors import LexacqError


def package_file(package: str, relative: str) -> Path:
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise LexacqError(f"the package {package}, which holds part of the seed lexicon, is missing; reinstall lexacq")
    path = Path(spec.origin).parent / relative
    if not path.is_file():
        raise LexacqError(f"{path}: missing from the package {package}; reinstall lexacq")
    return path
