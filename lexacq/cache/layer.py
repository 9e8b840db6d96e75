"""A layer: an immutable file of hash tables from strings to strings, read a bucket at a time.

Each table is its buckets, their offsets, and a bitmap of its keys' hashes, which answers most searches for a missing
key without a read. A list of the tables ends the file. Nothing in it is code.

The file is read, not mapped: the kernel maps 64 KB around each byte touched, which would count as the process's memory.
"""

import hashlib
import json
import os
import struct
import weakref
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from itertools import accumulate
from typing import IO, Any, NamedTuple
from zlib import crc32

from lexacq.errors import LexacqError

#: A bucket has from half as many keys to so many, on average.
BUCKET_KEYS = 12
#: The bitmap has 2 to this power bits for each bucket, so under a tenth of missing keys cost a read.
_FINER = 7
_HASH_BITS = 32
#: What stands before a key and before a value. UTF-8 has neither byte.
_KEY, _VALUE = b"\xff", b"\xfe"
_OFFSET, _SPAN = struct.Struct("<Q"), struct.Struct("<2Q")

#: Some of a table, encoded.
Pairs = dict[bytes, bytes]


def encoded(text: str) -> bytes:
    return text.encode("utf-8", "surrogatepass")


def bits_for(count: int, at_once: int) -> int:
    """How many of a hash's first bits part so many keys into groups of at most about `at_once`."""
    return (count // at_once).bit_length()


class Place(NamedTuple):
    """Where a table is in its file."""

    keys: int
    bits: int  # a key's bucket is so many of its hash's first bits
    offsets: int
    bitmap: int


class Content(NamedTuple):
    """A table to be written."""

    most_keys: int
    parts: Iterable[Pairs]  # in the order of their hashes


class Table:
    def __init__(self, read: Callable[[int, int], bytes], place: Place) -> None:
        self._read, self._place, self.size = read, place, place.keys
        self._shift = _HASH_BITS - place.bits - _FINER

    @cached_property
    def _bitmap(self) -> bytes:
        return self._read(self._place.bitmap, 1 << self._place.bits + _FINER - 3)

    def get(self, key: bytes, code: int) -> str | None:
        """`code` is the key's CRC-32."""
        bit = code >> self._shift
        if not self._bitmap[bit >> 3] >> (bit & 7) & 1:
            return None
        start, end = _SPAN.unpack(self._read(self._place.offsets + _OFFSET.size * (bit >> _FINER), _SPAN.size))
        _, found, rest = self._read(start, end - start).partition(_KEY + key + _VALUE)
        return rest.partition(_KEY)[0].decode("utf-8", "replace") if found else None

    def fields(self) -> list[str]:
        """Every key, each followed by its value."""
        text = self._buckets(0, 1 << self._place.bits).decode("utf-8", "surrogateescape")
        return text.split(_KEY.decode("utf-8", "surrogateescape"))[1:]

    def part(self, number: int, bits: int) -> Pairs:
        """The keys whose hashes begin with `number`, written in so many bits."""
        finer = self._place.bits - bits
        first, end = (
            (number << finer, number + 1 << finer) if finer >= 0 else (number >> -finer, (number >> -finer) + 1)
        )
        fields = self._buckets(first, end).split(_KEY)
        pairs = zip(fields[1::2], fields[2::2], strict=True)
        if finer >= 0:
            return dict(pairs)
        return {key: value for key, value in pairs if crc32(key) >> _HASH_BITS - bits == number}

    def _buckets(self, first: int, end: int) -> bytes:
        """With one separator before keys and values alike."""
        start, stop = (
            _OFFSET.unpack(self._read(self._place.offsets + _OFFSET.size * bucket, _OFFSET.size))[0]
            for bucket in (first, end)
        )
        return self._read(start, stop - start).replace(_VALUE, _KEY)


class _File:
    """An open file, which is closed when its last table goes."""

    def __init__(self, name: str, descriptor: int) -> None:
        self._name, self._descriptor = name, descriptor
        weakref.finalize(self, os.close, descriptor)

    def read(self, start: int, size: int) -> bytes:
        data = os.pread(self._descriptor, size, start)
        if len(data) != size:
            raise LexacqError(f"{self._name}: this file of the cache was cut short while in use; run the command again")
        return data


class Layer:
    """Its name is a hash of its bytes. Once open, it outlasts the deletion of its file."""

    def __init__(self, name: str, source: bytes | int) -> None:
        """`source` is the bytes, or a file descriptor, which is then the layer's to close."""
        self.name, self._source = name, source
        self._read: Callable[[int, int], bytes]
        if isinstance(source, bytes):
            self._read, self.size = lambda start, size: source[start : start + size], len(source)
        else:
            self._read, self.size = _File(name, source).read, os.fstat(source).st_size
        end = self.size - _OFFSET.size
        (start,) = _OFFSET.unpack(self._read(end, _OFFSET.size))
        if start >= end:
            raise ValueError(f"{name}: not a layer")
        places = json.loads(self._read(start, end - start))
        self.tables = {table: Table(self._read, Place(*place)) for table, place in places.items()}
        self.keys = sum(table.size for table in self.tables.values())

    def written_keys(self, table: str) -> list[str]:
        """With those that it marks as gone."""
        return self.tables[table].fields()[::2] if table in self.tables else []

    def __reduce__(self) -> tuple[Any, ...]:
        """A process that is being started inherits the open file. Any other, perhaps far away, is sent the bytes."""
        from multiprocessing import context, reduction

        if isinstance(self._source, int) and context.get_spawning_popen():
            return _inherited, (self.name, reduction.DupFd(self._source))
        return Layer, (self.name, self._read(0, self.size))


def _inherited(name: str, descriptor: Any) -> Layer:
    return Layer(name, os.dup(descriptor.detach()))


def name_of(file: Any) -> str:
    """The name of the layer that a binary file holds."""
    file.seek(0)
    return hashlib.file_digest(file, "sha256").hexdigest()[:32]


def write_layer(file: IO[bytes], tables: Mapping[str, Content]) -> None:
    places = {name: _write_table(file, content) for name, content in sorted(tables.items())}
    start = file.tell()
    file.write(json.dumps(places).encode() + _OFFSET.pack(start))


def _write_table(file: IO[bytes], content: Content) -> Place:
    bits, start, count = bits_for(content.most_keys, BUCKET_KEYS), file.tell(), 0
    shift, bitmap, sizes = _HASH_BITS - bits - _FINER, bytearray(1 << bits + _FINER - 3), [0] * (1 << bits)
    for part in content.parts:
        records = []
        for key in sorted(sorted(part), key=crc32):
            bit, record = crc32(key) >> shift, b"".join((_KEY, key, _VALUE, part[key]))
            bitmap[bit >> 3] |= 1 << (bit & 7)
            sizes[bit >> _FINER] += len(record)
            records.append(record)
        file.writelines(records)
        count += len(part)
    offsets = file.tell()
    file.write(struct.pack(f"<{len(sizes) + 1}Q", *accumulate(sizes, initial=start)))
    place = Place(count, bits, offsets, file.tell())
    file.write(bitmap)
    return place
