import zipfile

import pytest

from lexacq.cache import archives
from lexacq.cache.archives import load_archive


@pytest.fixture
def copies(tmp_path, monkeypatch):
    monkeypatch.setenv("LEXACQ_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(archives, "SMALLEST_COPIED", 0)
    return tmp_path / "cache" / "archives"


def write(path, content):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("member", content)
    return path


def read(path):
    """Its content, and whether that had to be inflated."""
    with zipfile.ZipFile(path) as archive:
        return archive.read("member"), archive.getinfo("member").compress_type == zipfile.ZIP_DEFLATED


def test_an_archive_is_inflated_once_for_each_content(tmp_path, copies, monkeypatch):
    monkeypatch.setattr(archives, "KEPT_COPIES", 2)
    for content in (b"one", b"two", b"six"):
        path = write(tmp_path / "a.zip", content)
        assert [load_archive(path, read) for _ in range(2)] == [(content, True), (content, False)]
    assert len(list(copies.iterdir())) == 2


@pytest.mark.parametrize("damaged", [lambda data: data[:30], lambda data: data.replace(b"sound", b"wrong")])
def test_a_damaged_copy_is_replaced(tmp_path, copies, damaged):
    path = write(tmp_path / "a.zip", b"sound")
    load_archive(path, read)
    (copy,) = copies.iterdir()
    copy.write_bytes(damaged(copy.read_bytes()))
    assert [load_archive(path, read) for _ in range(2)] == [(b"sound", True), (b"sound", False)]


def test_a_cache_that_cannot_be_made_only_costs_time(tmp_path, copies):
    copies.parent.touch()
    assert load_archive(write(tmp_path / "a.zip", b"sound"), read) == (b"sound", True)
