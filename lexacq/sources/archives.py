"""Opens compressed files and archives as streams. Nothing is unpacked under its own name."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import IO, TYPE_CHECKING, cast

from lexacq.errors import LexacqError
from lexacq.sources.options import Limits, size_in_words
from lexacq.sources.streams import BLOCK, Stream

if TYPE_CHECKING:
    from zipfile import ZipFile, ZipInfo

Member = tuple[str, Callable[[], IO[bytes]]]  # opened late, so that one that fails does not end the listing
_MAGIC = {
    "gzip": re.compile(rb"\x1f\x8b"),
    "bzip2": re.compile(rb"BZh[1-9]1AY&SY"),
    "xz": re.compile(rb"\xfd7zXZ\0"),
    "zip": re.compile(rb"PK(?:\x03\x04|\x05\x06)"),
    "tar": re.compile(rb".{257}ustar(?:\0|  \0)", re.S),
}
# Hidden files, Office's locks, what macOS and Windows leave behind, and lexicons with their side files.
_IGNORED = re.compile(r"\.(?!\.?$).*|~\$.*|__MACOSX|desktop\.ini|.*\.db(?:-wal|-shm|-journal|[.-]lock)?", re.I | re.S)


class ExpansionError(LexacqError):
    """Ends the reading of the whole archive, not only of one member."""


class Expansion:
    """Counts what one file expands to, over all its members and levels."""

    def __init__(self, name: str, size: int, limits: Limits) -> None:
        self._name, self._size, self._limits = name, size, limits
        self._packed = self._expanded = 0

    def count_packed(self, size: int) -> None:
        """A pipe's size is known only as it is read."""
        self._packed += size

    def count(self, size: int) -> None:
        self._expanded += size
        self.expect(0)

    def expect(self, size: int) -> None:
        """Refuses now what `size` more bytes would exceed, before time goes into reading documents from them."""
        ratio = self._limits.expansion_ratio
        allowed = max(self._limits.expansion_floor, ratio * max(self._size, self._packed))
        if self._expanded + size > allowed:
            raise ExpansionError(
                f"{self._name}: expands past the limit of {size_in_words(allowed)} and {ratio} times its size; "
                "if it is genuine, unpack it first"
            )


def is_ignored(path: str) -> bool:
    return any(_IGNORED.fullmatch(part) for part in path.split("/"))


def packing_of(head: bytes) -> str | None:
    return next((kind for kind, magic in _MAGIC.items() if magic.match(head)), None)


def measure_gzip(file: IO[bytes], expansion: Expansion) -> None:
    """Refuses a gzip file on disk before any of it is used. Leaves it at its start."""
    import gzip
    import zlib

    try:
        if file.read(2) == b"\x1f\x8b":
            file.seek(-4, os.SEEK_END)
            expansion.expect(int.from_bytes(file.read(4), "little"))
    except ExpansionError:
        # The stated size is noise in a file that was cut short, so it is only a reason to measure.
        file.seek(0)
        with suppress(EOFError, OSError, zlib.error), gzip.GzipFile(fileobj=file, mode="rb") as unpacked:
            while unpacked.read(BLOCK):
                expansion.expect(unpacked.tell())
    except OSError:  # too short to state a size; reading will say so
        pass
    file.seek(0)


def decompress(stream: Stream, packing: str, expansion: Expansion) -> Stream:
    if packing == "gzip":
        import gzip

        return Stream(gzip.GzipFile(fileobj=stream, mode="rb"), expansion.count)
    import bz2
    import lzma

    opener = bz2.BZ2File if packing == "bzip2" else lzma.LZMAFile
    return Stream(opener(cast(IO[bytes], stream)), expansion.count)


def tar_members(stream: Stream) -> Iterator[Member]:
    """Regular files only: links and devices are never followed."""
    import tarfile

    with tarfile.open(fileobj=stream, mode="r|") as archive:
        for member in archive:
            if member.isfile() and not is_ignored(member.name):
                yield member.name, cast(Callable[[], IO[bytes]], partial(archive.extractfile, member))


@contextmanager
def seekable(stream: Stream, on_disk: bool) -> Iterator[IO[bytes]]:
    """A zip's index is at its end, so one from a pipe or from another archive goes through a temporary file."""
    if on_disk:
        yield cast(IO[bytes], stream.raw_input)
        return
    import tempfile

    with tempfile.TemporaryFile() as copy:
        copy.writelines(stream.blocks())
        yield copy


def zip_members(archive: "ZipFile") -> Iterator[Member]:
    for member in sorted(archive.infolist(), key=lambda member: member.filename):
        if not member.is_dir() and not is_ignored(member.filename):
            yield member.filename, partial(_open_member, archive, member)


def _open_member(archive: "ZipFile", member: "ZipInfo") -> IO[bytes]:
    if member.flag_bits & 1:
        raise ValueError("it is encrypted; unpack it first")
    # zipfile puts no bound on one step of the other methods, so the count would come too late.
    if member.compress_type not in (0, 8):
        raise ValueError("it is not packed with Deflate, zip's usual method; unpack it first")
    return archive.open(member)
