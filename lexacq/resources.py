"""Where the package's own data and the user's cache are."""

import os
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent


def data_folder(name: str) -> Path:
    """`rules`, `patterns`, `db` and the like: inside the package in a wheel, beside it in a checkout."""
    installed = PACKAGE / "_data" / name
    return installed if installed.is_dir() else PACKAGE.parent / name


def cache_folder() -> Path:
    """Holds only what can be rebuilt. `$LEXACQ_CACHE` moves it."""
    if folder := os.environ.get("LEXACQ_CACHE"):
        return Path(folder)
    from platformdirs import user_cache_path

    return user_cache_path("lexacq")
