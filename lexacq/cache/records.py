"""A bounded file of small records, which many processes read and add to. When it is full, the oldest go.

It is a SQLite file, for the sake of its locks and journal. Whatever goes wrong with it only costs time: each record has
a checksum, a damaged file is deleted, and a process that cannot use the file goes on without.
"""

import sqlite3
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from itertools import accumulate
from operator import itemgetter
from pathlib import Path
from zlib import crc32

FILE = "records.sqlite"
#: In bytes: the spellings of some 9M words of news. They know four fifths of the next night's.
ROOM = 200_000_000
#: About what SQLite adds to a record.
_OVERHEAD = 80
#: Another process holds the file for some hundredths of a second, unless it has been stopped.
PATIENCE = 2.0
#: The fewest values that any SQLite takes in a statement.
_AT_ONCE = 999

# A record's place is the number of bytes that were ever written up to its end, which tells both age and room.
_TABLE = """CREATE TABLE IF NOT EXISTS record
    (place INTEGER PRIMARY KEY, slot INTEGER UNIQUE, checksum INTEGER, value BLOB)"""
# By place, so that each page is read once.
_SELECT = "SELECT slot, checksum, value FROM record WHERE place IN (SELECT place FROM record WHERE slot IN ({}))"
#: They say nothing against the file itself.
_CIRCUMSTANCES = ("SQLITE_BUSY", "SQLITE_LOCKED", "SQLITE_FULL", "SQLITE_IOERR", "SQLITE_READONLY", "SQLITE_CANTOPEN")


class Records:
    def __init__(self, path: Path, family: bytes) -> None:
        """Families share the file and its room, and do not see each other's keys."""
        self._path, self._family = path, family
        self.is_readable = self.is_writable = True

    def get(self, keys: Sequence[bytes]) -> list[bytes | None]:
        rows: dict[int, tuple[int, int, bytes]] = {}
        named = [self._family + key for key in keys]
        slots = list(map(crc32, named))
        try:
            if self.is_readable and self._path.exists():
                with self._opened() as connection:
                    for start in range(0, len(slots), _AT_ONCE):
                        some = slots[start : start + _AT_ONCE]
                        found = connection.execute(_SELECT.format(",".join("?" * len(some))), some).fetchall()
                        rows.update(zip(map(itemgetter(0), found), found, strict=True))
        except (sqlite3.Error, OSError) as error:
            self.is_readable = self._deleted_for(error)
        return [
            row[2] if row and isinstance(row[2], bytes) and row[1] == _checksum(name, row[2]) else None
            for name, row in zip(named, map(rows.get, slots), strict=True)
        ]

    def put(self, records: Mapping[bytes, bytes]) -> None:
        """A record takes the place of one with its key or, rarely, of another with the same slot."""
        if not records or not self.is_writable:
            return
        named, values = [self._family + key for key in records], list(records.values())
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            with self._opened() as connection, connection:
                connection.execute("BEGIN IMMEDIATE")
                [(end,)] = connection.execute("SELECT coalesce(max(place), 0) FROM record")
                places = list(accumulate((len(value) + _OVERHEAD for value in values), initial=end))[1:]
                connection.execute("DELETE FROM record WHERE place < ?", [places[-1] - ROOM])
                rows = zip(places, map(crc32, named), map(_checksum, named, values), values, strict=True)
                connection.executemany("INSERT OR REPLACE INTO record VALUES (?, ?, ?, ?)", rows)
        except (sqlite3.Error, OSError, OverflowError) as error:
            self.is_writable = self._deleted_for(error)

    def kept(self, key: bytes, make: Callable[[], bytes]) -> bytes:
        """The record, which is made if there is none."""
        [value] = self.get([key])
        if value is None:
            self.put({key: (value := make())})
        return value

    @contextmanager
    def _opened(self) -> Iterator[sqlite3.Connection]:
        """Anew each time, so that the file may be deleted at any moment, and nothing is tied to a thread."""
        with closing(sqlite3.connect(self._path, PATIENCE, isolation_level=None)) as connection:
            connection.execute("PRAGMA synchronous = OFF")  # the checksums tell what a power cut has spoilt
            connection.execute("PRAGMA secure_delete = OFF")
            connection.execute("PRAGMA page_size = 8192")
            connection.execute("PRAGMA cache_size = -8000")  # in KB; it holds the whole index
            connection.execute(_TABLE)
            yield connection

    def _deleted_for(self, error: Exception) -> bool:
        """Deletes the file if the error shows it to be damaged, and so makes it worth another try."""
        if not isinstance(error, OSError) and not getattr(error, "sqlite_errorname", "").startswith(_CIRCUMSTANCES):
            with suppress(OSError):
                self._path.unlink(missing_ok=True)
                return True
        return False


def _checksum(name: bytes, value: bytes) -> int:
    """The name goes backwards, or two with the same slot would have the same checksum too."""
    return crc32(value, crc32(name[::-1]))
