"""Large JSON files in the cache folder: read once, written whole, and deleted when they have long gone unused."""

import json
import os
import tempfile
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

#: The file that was read last, by its path, time and size. A run or a notebook asks for the same one again and again.
_last: dict[tuple[Path, int, int], Any] = {}


def read(path: Path) -> Any:
    """Do not change what it returns."""
    status = path.stat()
    key = (path, status.st_mtime_ns, status.st_size)
    if (value := _last.get(key)) is None:
        _last.clear()  # first, so that two are never held at once
        value = _last[key] = json.loads(path.read_bytes())
    with suppress(OSError):  # many file systems do not note a use by themselves
        os.utime(path, ns=(time.time_ns(), status.st_mtime_ns))
    return value


def write(path: Path, value: Any) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        draft = Path(scratch) / path.name
        draft.write_text(json.dumps(value, ensure_ascii=False, separators=(",", ":")), encoding="utf-8")
        os.utime(draft, ns=(time.time_ns(),) * 2)  # by the clock that `read` uses, which is finer than the kernel's
        draft.replace(path)


def trim(files: Iterable[Path], kept: int, room: int = 0) -> None:
    """Keeps the `kept` files that were used last, and earlier ones for as long as all fit into `room` bytes."""
    statuses = {}
    for file in files:
        with suppress(OSError):  # another process may be trimming too
            statuses[file] = file.stat()
    for place, file in enumerate(sorted(statuses, key=lambda file: -statuses[file].st_atime_ns)):
        room -= statuses[file].st_size
        if place >= kept and room < 0:
            with suppress(OSError):
                file.unlink()
