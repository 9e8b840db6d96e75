import random
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from zlib import crc32

import pytest

from lexacq.cache import records as module
from lexacq.cache.records import Records

VALUES = {b"%d" % number: random.Random(number).randbytes(300) for number in range(1200)}
KEYS = list(VALUES)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "cache" / "records"


def test_another_process_finds_what_its_family_put(path):
    assert Records(path, b"a").get(KEYS[:2]) == [None, None] and not path.exists()
    Records(path, b"a").put(VALUES)
    Records(path, b"a").put({KEYS[0]: b"later"})
    assert Records(path, b"a").get([*KEYS, b"other"]) == [b"later", *list(VALUES.values())[1:], None]
    assert not any(Records(path, b"b").get(KEYS))


def test_keys_with_one_slot_are_not_taken_for_each_other(path):
    assert crc32(b"plumless") == crc32(b"buckeroo")
    Records(path, b"").put({b"plumless": b"value"})
    assert Records(path, b"").get([b"buckeroo", b"plumless"]) == [None, b"value"]


def test_the_oldest_go_and_the_file_stops_growing(path, monkeypatch):
    monkeypatch.setattr(module, "ROOM", 200_000)
    records = Records(path, b"")
    for start in range(0, 6000, 100):
        records.put({b"%d" % number: bytes(300) for number in range(start, start + 100)})
    kept = [number for number, value in enumerate(records.get([b"%d" % n for n in range(6000)])) if value]
    assert kept == list(range(kept[0], 6000)) and 400 < len(kept) < 670
    assert path.stat().st_size < 1.2 * module.ROOM


@pytest.mark.parametrize("seed", range(20))
def test_a_damaged_file_gives_nothing_wrong_and_recovers(path, seed):
    Records(path, b"").put(VALUES)
    draw, data = random.Random(seed), bytearray(path.read_bytes())
    # The file's heading, a page's, or anywhere.
    for _ in range(draw.choice((1, 50))):
        at = draw.choice((draw.randrange(100), draw.randrange(0, len(data), 8192), draw.randrange(len(data))))
        data[at : at + 8] = draw.randbytes(8)
    path.write_bytes(data[: draw.choice((len(data), len(data), len(data) // 2))])
    records = Records(path, b"")
    assert all(found in (None, VALUES[key]) for key, found in zip(KEYS, records.get(KEYS), strict=True))
    for _ in range(2):
        records.put(VALUES)
    assert records.get(KEYS) == list(VALUES.values())


def test_writers_take_turns(path):
    def write(number):
        for start in range(number * 50, len(KEYS), 200):
            Records(path, b"").put({key: VALUES[key] for key in KEYS[start : start + 50]})

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(write, range(4)))
    assert Records(path, b"").get(KEYS) == list(VALUES.values())


def test_a_file_that_is_held_is_waited_for_once_and_left_alone(path, monkeypatch):
    monkeypatch.setattr(module, "PATIENCE", 0.01)
    records = Records(path, b"")
    records.put(VALUES)
    with closing(sqlite3.connect(path)) as holder:
        holder.execute("BEGIN EXCLUSIVE")
        records.put({b"new": b"value"})
        assert not any(records.get(KEYS))
    assert not records.is_readable and not records.is_writable
    assert all(Records(path, b"").get(KEYS))


def test_a_folder_that_cannot_be_made(path):
    path.parent.write_text("a file")
    records = Records(path, b"")
    records.put(VALUES)
    assert not any(records.get(KEYS)) and not records.is_writable
