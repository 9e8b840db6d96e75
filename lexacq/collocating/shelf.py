"""The folder of a lexicon's links. Its files never change, so neither readers nor writers need a lock.

The database alone says which documents count. Links of others are passed over, and missing ones are made again.
"""

import os
import secrets
import time
import zlib
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TypeVar
from zipfile import BadZipFile

import numpy as np

from lexacq.collocating.links import Contents, Links, Numbers, joined, read_contents, read_links, write_links
from lexacq.errors import LexacqError
from lexacq.searching.folder import index_folder, private_folder
from lexacq.store.database import Database

#: Raise it when the rules, the tokens or the files change. All is then tagged again, into a folder of this name.
LAYOUT = "links-1"
#: A batch is saved as it is, and packed with others at the end of its run. Files grow to about so many bytes, two
#: million words: each repeats the vocabulary, and each is read whole.
FULL = 2_500_000
#: Packing makes a batch's file about so many times smaller.
SHRINKS = 3
#: A file of so few bytes is written again in no time.
SLIGHT = 50_000
_LOOSE, _PACKED = ".loose.npz", ".npz"
#: A file that is still being written after so many seconds was left by a process that was killed.
_ABANDONED = 3600

T = TypeVar("T")


class Shelf:
    def __init__(self, database: Database) -> None:
        """A user who may not write to the lexicon's own folder reads it, and adds to one in their cache."""
        own = index_folder(database)
        self._folders = list(dict.fromkeys(folder / LAYOUT for folder in (own, private_folder(database, own) or own)))
        self.folder = self._folders[-1]

    def files(self) -> list[Path]:
        return [file for folder in self._folders for file in _files_in(folder)]

    def add(self, marks: Sequence[int], documents: Sequence[Links]) -> None:
        """They take the place of any earlier links of the same documents."""
        if documents:
            stamps = np.full(len(marks), time.time_ns())
            self._write(replace(joined(documents), marks=np.array(marks, np.int64), stamps=stamps), _LOOSE)

    def read(self, wanted: Collection[int]) -> list[Links]:
        """The files that have any of these marks. A damaged one is removed, which makes its documents missing."""
        marks = np.array(list(wanted), np.int64)
        while True:
            files = self.files()
            useful = [file for file, own in _contents(files).items() if np.isin(own.marks, marks).any()]
            parts = [part for file in useful if (part := _read(file, read_links))]
            if files == self.files():  # else a run has packed some meanwhile
                return parts

    def pack(self) -> None:
        """Packs the loose files. It takes in packed ones only of about their size, so a small run has little to do."""
        sizes = _packed_sizes(_files_in(self.folder))
        group: list[Path] = []
        for file in [file for file in sizes if file.name.endswith(_LOOSE)]:
            if sum(sizes[own] for own in group) >= FULL:
                self._join(group)
                group = []
            group.append(file)
        for file in sorted((file for file in sizes if not file.name.endswith(_LOOSE)), key=sizes.__getitem__):
            size = sum(sizes[own] for own in group)
            if group and sizes[file] <= max(SLIGHT, 2 * size) and size + sizes[file] <= FULL:
                group.append(file)
        self._join(group)
        for draft in self.folder.glob("*.part"):
            with suppress(OSError):
                if time.time() - draft.stat().st_mtime > _ABANDONED:
                    draft.unlink()

    def prune(self, kept: Collection[int]) -> None:
        """Drops the documents whose marks are not among these, and all but the latest links of the others."""
        if not (contents := _contents(_files_in(self.folder))):
            return
        marks, stamps = map(np.concatenate, zip(*contents.values(), strict=True))
        stays = np.zeros(len(marks), bool)
        stays[latest(marks, stamps, np.array(list(kept), np.int64))] = True
        ends = np.cumsum([len(own.marks) for own in contents.values()])
        for file, staying in zip(contents, np.split(stays, ends[:-1]), strict=True):
            if not staying.all():
                if staying.any() and (part := _read(file, read_links)):
                    self._write(part.of_documents(np.flatnonzero(staying)), _PACKED)
                _remove(file)

    def _join(self, files: list[Path]) -> None:
        if parts := [part for file in files if (part := _read(file, read_links))]:
            self._write(joined(parts), _PACKED)
        for file in files:
            _remove(file)

    def _write(self, links: Links, suffix: str) -> None:
        name = f"{time.time_ns()}-{secrets.token_hex(4)}"
        draft = self.folder / f"{name}.part"
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            with draft.open("wb") as file:
                write_links(links if suffix == _LOOSE else links.compacted(), file, compress=suffix == _PACKED)
                if suffix == _PACKED:  # the files that it replaces are about to go
                    file.flush()
                    os.fsync(file.fileno())
            draft.replace(self.folder / (name + suffix))
        except OSError as error:
            _remove(draft)
            raise LexacqError(f"{self.folder}: cannot write the collocations there: {error.strerror}") from None


def latest(marks: Numbers, stamps: Numbers, wanted: Numbers) -> Numbers:
    """The places, in order, of the latest links of each of the wanted documents."""
    order = np.argsort(-stamps, kind="stable")
    distinct, first = np.unique(marks[order], return_index=True)
    return np.sort(order[first[np.isin(distinct, wanted)]])


def _files_in(folder: Path) -> list[Path]:
    try:
        return sorted(file for file in folder.iterdir() if file.name.endswith(_PACKED))
    except OSError:
        return []


def _packed_sizes(files: list[Path]) -> dict[Path, int]:
    sizes = {}
    for file in files:
        with suppress(FileNotFoundError):  # another process is packing too
            sizes[file] = file.stat().st_size // (SHRINKS if file.name.endswith(_LOOSE) else 1)
    return sizes


def _contents(files: list[Path]) -> dict[Path, Contents]:
    return {file: own for file in files if (own := _read(file, read_contents))}


def _read(file: Path, reader: Callable[[Path], T]) -> T | None:
    try:
        return reader(file)
    except OSError:
        return None
    except (BadZipFile, EOFError, KeyError, ValueError, NotImplementedError, zlib.error):
        _remove(file)
        return None


def _remove(file: Path) -> None:
    with suppress(OSError):
        file.unlink()
