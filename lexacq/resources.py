"""Where the package's own data and the user's cache are."""

import hashlib
import os
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

from lexacq import __version__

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


@cache
def code_digest(*patterns: str) -> bytes:
    """Of this release and these of its files, for what the cache has from them: an edit needs no new version."""
    digest = hashlib.sha256(f"{__version__} {sys.version_info[:2]} {sys.byteorder}".encode())
    for path in sorted(path for pattern in patterns for path in PACKAGE.glob(pattern)):
        digest.update(path.read_bytes())
    return digest.digest()[:8]


def may_write(path: Path) -> bool:
    """False for what does not exist."""
    return os.access(path, os.W_OK, effective_ids=os.access in os.supports_effective_ids)


def writable_cache() -> Path:
    """The cache folder; for a user who has none to write to, a folder that goes with this process."""
    folder = cache_folder()
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return folder if may_write(folder) else _passing_cache()


@cache
def _passing_cache() -> Path:
    import atexit
    import shutil
    import tempfile

    folder = tempfile.mkdtemp(prefix="lexacq-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)
