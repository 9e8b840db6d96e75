"""Uncompressed copies of large zip archives, such as weights, which load in a fifth of the time."""

import hashlib
import os
import shutil
import tempfile
import zipfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from lexacq.resources import cache_folder

#: Smaller archives take only a few thousandths of a second to inflate.
SMALLEST_COPIED = 500_000
#: The copies that were used last: the shipped weights, and a few sets of the user's.
KEPT_COPIES = 12

_Loaded = TypeVar("_Loaded")


def load_archive(path: Path, load: Callable[[Path], _Loaded]) -> _Loaded:
    """What `load` makes of the archive, or of its copy. It must read every member, since that checks them."""
    if path.stat().st_size < SMALLEST_COPIED:
        return load(path)
    contents = _contents(path)
    copy = cache_folder() / "archives" / f"{hashlib.sha256(contents.encode()).hexdigest()[:32]}.zip"
    with suppress(Exception):  # a damaged copy may fail in any way, and the original says what is wrong with itself
        if _contents(copy) == contents:
            loaded = load(copy)
            with suppress(OSError):
                os.utime(copy)
            return loaded
    loaded = load(path)
    with suppress(OSError):
        _copy(path, copy)
    return loaded


def _contents(path: Path) -> str:
    with zipfile.ZipFile(path) as archive:
        return repr([(member.filename, member.file_size, member.CRC) for member in archive.infolist()])


def _copy(path: Path, copy: Path) -> None:
    copy.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=copy.parent) as scratch:
        draft = Path(scratch) / copy.name
        with zipfile.ZipFile(path) as packed, zipfile.ZipFile(draft, "w") as plain:
            for name in packed.namelist():
                plain.writestr(name, packed.read(name))
        draft.replace(copy)
    for old in sorted(copy.parent.iterdir(), key=os.path.getmtime)[:-KEPT_COPIES]:
        shutil.rmtree(old) if old.is_dir() else old.unlink()  # a folder is the draft of a process that was killed
