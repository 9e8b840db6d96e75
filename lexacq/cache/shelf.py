"""Keeps stacks in the cache folder, each as a small list of its layers. A cache that cannot be used only costs time.

A stack is one version of a family, such as one lexicon's learned entries. Stacks share the layers that they have in
common, as all lexicons of one seed do its layer. Files appear whole or not at all and are never changed, so no process
needs a lock.
"""

import json
import os
import re
import shutil
import struct
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from zlib import crc32

from lexacq.cache.layer import Content, Layer, name_of, write_layer
from lexacq.cache.stack import Maker, Stack, in_memory
from lexacq.errors import LexacqError
from lexacq.resources import cache_folder

#: Nothing tells that a lexicon is gone. So stacks are kept, the last used first, while they fit these limits.
ROOM, MOST_STACKS, MOST_VERSIONS, KEPT_SECONDS = 250_000_000, 200, 20, 90 * 24 * 3600
#: So many families keep their last version whatever its size: those of two or three lexicons.
FAMILIES_IN_USE = 8
#: What no stack lists may be another process's work in hand: a layer for a moment, a folder of drafts for longer.
LAYER_GRACE, DRAFTS_GRACE = 10, 3600
#: The time of modification that a layer is given once it is on the disk. Any write changes that, and only then must
#: all of the file be read to know whether it is sound.
SEALED = 1_000_000_000

_IS_NAME = re.compile("[0-9a-f]{32}").fullmatch
_IS_OF_0_1_0 = re.compile(r"(seed|(base|learned)-\w+)\.\d+\.[\w.-]+\.json").fullmatch
_DAMAGE = (OSError, ValueError, TypeError, AttributeError, struct.error, LexacqError)


def shelf_folder() -> Path:
    return cache_folder() / "snapshots"


def find(family: str, version: str) -> Stack | None:
    path = _listing(family, version)
    try:
        stack = Stack([_open(path.with_name(f"{name}.layer")) for name in _listed(path)])
    except _DAMAGE:
        return None
    with suppress(OSError):
        os.utime(path)
    return stack


def keep(family: str, version: str, build: Callable[[Maker], Stack]) -> Stack:
    """Builds a stack, whose new layers `build` makes with its argument, and keeps it if it can."""
    path = _listing(family, version)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        scratch = tempfile.TemporaryDirectory(".drafts", dir=path.parent, ignore_cleanup_errors=True)
    except OSError:
        return build(in_memory)
    with scratch:
        drafts = Path(scratch.name)
        stack = build(lambda tables: _draft(drafts, tables))
        with suppress(OSError):
            _publish(stack, drafts, path)
    with suppress(OSError):
        _trim(path.parent)
    return stack


def kept(family: str, version: str, build: Callable[[Maker], Stack]) -> Stack:
    return find(family, version) or keep(family, version, build)


def _listing(family: str, version: str) -> Path:
    """A database's marks are part of both, and must not lead out of the folder."""
    return shelf_folder() / ".".join((*(re.sub(r"[^\w-]", "_", part) for part in (family, version)), "stack"))


def _check(listing: Path, names: list[str]) -> int:
    return crc32(" ".join((listing.name, *names)).encode())


def _listed(listing: Path) -> list[str]:
    check, *names = json.loads(listing.read_bytes())
    if not all(map(_IS_NAME, names)) or check != _check(listing, names):
        raise ValueError(f"{listing}: damaged")
    return list(names)


def _open(path: Path) -> Layer:
    with path.open("rb") as file:
        if os.fstat(file.fileno()).st_mtime != SEALED:
            if name_of(file) != path.stem:
                raise ValueError(f"{path}: damaged")
            with suppress(OSError):
                _seal(path)
        file.seek(0)
        return Layer(path.stem, os.dup(file.fileno()) if hasattr(os, "pread") else file.read())


def _seal(path: Path) -> None:
    os.utime(path, (time.time(), SEALED))


def _draft(drafts: Path, tables: Mapping[str, Content]) -> Layer:
    try:
        with (drafts / "next").open("w+b") as file:
            write_layer(file, tables)
            name = name_of(file)
        path = (drafts / "next").replace(drafts / f"{name}.layer")
        _seal(path)
        return _open(path)
    except OSError:
        return in_memory(tables)


def _publish(stack: Stack, drafts: Path, listing: Path) -> None:
    for layer in stack.layers:
        draft, final = (folder / f"{layer.name}.layer" for folder in (drafts, listing.parent))
        if not draft.exists():
            final.stat()  # raises for a layer that is only in memory, or was deleted meanwhile
            continue
        with draft.open("r+b") as file:
            os.fsync(file.fileno())  # or a power cut could leave a sealed file with holes
        draft.replace(final)
    names = [layer.name for layer in stack.layers]
    (drafts / listing.name).write_text(json.dumps([_check(listing, names), *names]), encoding="ascii")
    (drafts / listing.name).replace(listing)


def _trim(folder: Path) -> None:
    statuses, now = {}, time.time()
    for path in (*folder.iterdir(), *(path for path in folder.parent.iterdir() if _IS_OF_0_1_0(path.name))):
        with suppress(OSError):  # another process may be trimming too
            statuses[path] = path.stat()
    wanted = _wanted(statuses, now)
    for path, status in statuses.items():
        if path not in wanted and _is_abandoned(path, status, now):
            with suppress(OSError):
                shutil.rmtree(path) if path.suffix == ".drafts" else path.unlink()


def _is_abandoned(path: Path, status: os.stat_result, now: float) -> bool:
    if path.suffix == ".layer":
        return now - status.st_ctime >= LAYER_GRACE
    if path.suffix == ".drafts":
        return now - status.st_mtime > DRAFTS_GRACE
    if path.suffix == ".json":  # an older release may be installed too
        return now - max(status.st_atime, status.st_mtime) > DRAFTS_GRACE
    return path.suffix == ".stack"


def _wanted(statuses: Mapping[Path, os.stat_result], now: float) -> set[Path]:
    """The listings to keep, and their layers."""
    listings = [path for path in statuses if path.suffix == ".stack" and now - statuses[path].st_mtime < KEPT_SECONDS]
    wanted: set[Path] = set()
    versions: Counter[str] = Counter()
    room = ROOM
    for listing in sorted(listings, key=lambda path: -statuses[path].st_mtime_ns):
        family = listing.name.partition(".")[0]
        try:
            layers = {listing.with_name(f"{name}.layer") for name in _listed(listing)}
        except _DAMAGE:
            continue
        size = sum(statuses[layer].st_size for layer in layers - wanted if layer in statuses)
        is_in_use = family not in versions and len(versions) < FAMILIES_IN_USE
        fits = size <= max(room, 0) and versions[family] < MOST_VERSIONS and versions.total() < MOST_STACKS
        if is_in_use or fits:
            wanted |= {listing, *layers}
            versions[family] += 1
            room -= size
    return wanted
