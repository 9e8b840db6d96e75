"""The folder of a lexicon's links. Its files never change, so neither readers nor writers need a lock.

The database alone says which documents count. Links of others are passed over, and missing ones are made again.
"""

import os
import secrets
import time
import zlib
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from zipfile import BadZipFile

import numpy as np

from lexacq.collocating.links import Links, Numbers, joined, read_links, write_links
from lexacq.errors import LexacqError
from lexacq.searching.folder import index_folder, private_folder
from lexacq.store.database import Database

#: Raise it when the rules or the files change. Every document is then tagged again, into a folder of this name.
LAYOUT = "links-1"
#: A batch is saved as it is, and packed with others at the end of its run. Files are packed until they have so many
#: bytes, about a million words: each repeats the vocabulary, and a run may have to write the last one again.
FULL = 1_200_000
#: Packing makes a batch's file about so many times smaller.
SHRINKS = 4
_LOOSE, _PACKED = ".loose.npz", ".npz"
#: A file that is still being written after so many seconds was left by a process that was killed.
_ABANDONED = 3600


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

    def read(self) -> list[Links]:
        """All that can be read. A damaged file is removed, which makes its documents missing."""
        while True:
            files = self.files()
            parts = [part for file in files if (part := _read(file))]
            if len(parts) == len(files) or files == self.files():  # else a run has packed some meanwhile
                return parts

    def pack(self) -> None:
        """Joins the small files."""
        group: list[Path] = []
        size = 0
        for file in _files_in(self.folder):
            with suppress(FileNotFoundError):  # another process is packing too
                is_loose = file.name.endswith(_LOOSE)
                own = file.stat().st_size // (SHRINKS if is_loose else 1)
                if is_loose or own < FULL * 3 // 4:
                    group, size = [*group, file], size + own
            if size >= FULL:
                self._join(group)
                group, size = [], 0
        if any(file.name.endswith(_LOOSE) for file in group) or len(group) > 1:
            self._join(group)
        for draft in self.folder.glob("*.part"):
            with suppress(OSError):
                if time.time() - draft.stat().st_mtime > _ABANDONED:
                    draft.unlink()

    def prune(self, kept: Collection[int]) -> None:
        """Drops the documents whose marks are not among these, and all but the latest links of the others."""
        wanted, seen = np.array(list(kept), np.int64), np.empty(0, np.int64)
        heads = {file: (part.marks, part.stamps) for file in _files_in(self.folder) if (part := _read(file))}
        marks, stamps = (np.concatenate([seen, *(head[column] for head in heads.values())]) for column in (0, 1))
        stays = np.zeros(len(marks), bool)
        stays[latest(marks, stamps, wanted)] = True
        ends = np.cumsum([len(own) for own, _ in heads.values()], dtype=np.intp)
        for file, staying in zip(heads, np.split(stays, ends), strict=False):
            if not staying.all() and (part := _read(file)):
                if staying.any():
                    self._write(part.of_documents(np.flatnonzero(staying)), _PACKED)
                _remove(file)

    def _join(self, files: list[Path]) -> None:
        if parts := [part for file in files if (part := _read(file))]:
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


def _read(file: Path) -> Links | None:
    try:
        return read_links(file)
    except OSError:
        return None
    except (BadZipFile, EOFError, KeyError, ValueError, NotImplementedError, zlib.error):
        _remove(file)
        return None


def _remove(file: Path) -> None:
    with suppress(OSError):
        file.unlink()
