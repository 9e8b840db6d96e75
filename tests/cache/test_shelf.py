import errno
import multiprocessing
import os
import pickle
import shutil
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from lexacq import LexacqError
from lexacq.cache import shelf
from lexacq.cache.stack import Stack

TABLE = {f"key {number}": "value" for number in range(100)}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("LEXACQ_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(shelf, "LAYER_GRACE", 0)
    return shelf.shelf_folder()


def load(family="f", version="v"):
    """The stack, and whether it had to be built."""
    built = []

    def build(make):
        built.append(True)
        return Stack().changed({"t": TABLE, "own": {family: version}}, make)

    stack = shelf.kept(family, version, build)
    assert stack.whole("t") == TABLE and stack.get("own", family) == version
    return stack, bool(built)


def is_kept(family, version):
    return shelf.find(family, version) is not None


def test_a_stack_is_built_once(folder):
    assert [load()[1] for _ in range(2)] == [True, False]
    assert sorted(path.suffix for path in folder.iterdir()) == [".layer", ".stack"]


@pytest.mark.parametrize("suffix", [".layer", ".stack"])
@pytest.mark.parametrize(
    "damaged",
    [
        lambda _: b"",
        lambda _: b"[]",
        lambda _: b"[0]",
        lambda data: data[:-9],
        lambda data: data[:20] + b"7" + data[21:],
    ],
)
def test_a_damaged_file_is_built_again(folder, suffix, damaged):
    load()
    (path,) = folder.glob(f"*{suffix}")
    path.write_bytes(damaged(path.read_bytes()))
    assert [load()[1] for _ in range(2)] == [True, False]


def test_a_copy_of_the_cache_is_used(folder, tmp_path, monkeypatch):
    load()
    shutil.copytree(folder.parent, tmp_path / "copy", copy_function=shutil.copy)
    monkeypatch.setenv("LEXACQ_CACHE", str(tmp_path / "copy"))
    assert not load()[1]


def test_a_cache_that_cannot_be_made_only_costs_time(folder):
    folder.parent.touch()
    assert [load()[1] for _ in range(2)] == [True, True]


@pytest.mark.parametrize("step", ["write_layer", "_publish"])
def test_a_full_disk_only_costs_time(folder, monkeypatch, step):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(shelf, step, full)
    assert [load()[1] for _ in range(2)] == [True, True]
    assert not list(folder.iterdir())


def test_a_stack_in_use_outlasts_the_cache(folder):
    load()
    stack, _ = load()
    shutil.rmtree(folder)
    assert pickle.loads(pickle.dumps(stack)).whole("t") == stack.whole("t") == TABLE


def test_a_layer_cut_short_while_in_use_is_reported(folder):
    stack, _ = load()
    next(folder.glob("*.layer")).write_bytes(b"")
    with pytest.raises(LexacqError, match="cut short while in use"):
        stack.whole("t")


def test_a_new_worker_inherits_the_open_file(folder):
    from loky import ProcessPoolExecutor

    stack, _ = load()
    shutil.rmtree(folder)

    def start(stack):
        os.environ["SEEN"] = f"{stack.get('t', 'key 7')} {type(stack.layers[0]._source).__name__}"

    with ProcessPoolExecutor(1, initializer=start, initargs=(stack,)) as pool:
        assert pool.submit(os.getenv, "SEEN").result() == "value int"


def test_what_a_killed_writer_left_is_not_used_and_goes(folder, monkeypatch):
    def killed(make):
        Stack().changed({"t": {"half": "done"}}, make)
        os._exit(1)

    process = multiprocessing.get_context("fork").Process(target=shelf.keep, args=("f", "v", killed))
    process.start()
    process.join()
    assert load()[1] and list(folder.glob("*.drafts"))
    monkeypatch.setattr(shelf, "DRAFTS_GRACE", -1)
    load(version="w")
    assert not list(folder.glob("*.drafts"))


def test_writers_that_trim_each_others_files_all_get_their_stacks(folder, monkeypatch):
    monkeypatch.setattr(shelf, "MOST_VERSIONS", 1)
    with ThreadPoolExecutor(4) as threads:
        assert len(list(threads.map(lambda number: load(version=str(number % 5)), range(60)))) == 60


def test_what_is_in_use_stays_however_old(folder, monkeypatch):
    monkeypatch.setattr(shelf, "MOST_VERSIONS", 3)
    built = [version for version in "abacadaea" if load(version=version)[1]]
    assert built == list("abcde") and len(list(folder.iterdir())) == 2 * 3


def test_the_longest_unused_make_room_but_the_last_used_stay_however_large(folder, monkeypatch):
    monkeypatch.setattr(shelf, "ROOM", 0)
    monkeypatch.setattr(shelf, "FAMILIES_IN_USE", 2)
    stacks = [("gone", "1"), ("one", "1"), ("two", "1"), ("two", "2")]
    for family, version in stacks:
        load(family, version)
    assert [is_kept(*stack) for stack in stacks] == [False, True, False, True]
    assert len(list(folder.glob("*.layer"))) == 2


def test_what_has_long_gone_unused_goes_and_other_files_stay(folder):
    load("gone")
    long_ago = time.time() - shelf.KEPT_SECONDS - 1
    old = [folder.parent / name for name in ("seed.9.0.1.0-ab.json", "learned-ab.9.cd-ef.json", "notes.json")]
    for path in (*old, *folder.glob("*.stack")):
        path.touch()
        os.utime(path, (long_ago, long_ago))
    load()
    assert [path.exists() for path in old] == [False, False, True] and len(list(folder.iterdir())) == 2


def test_a_lexicons_marks_cannot_lead_out_of_the_folder(folder):
    load("../../f", "../v")
    assert [path.name for path in folder.parent.parent.iterdir()] == ["cache"] and is_kept("../../f", "../v")
