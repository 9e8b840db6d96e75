"""Whatever a release offered is still offered. Mend the code when these fail, never the record."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
import typer.main

from tests.released.describing import Surface, broken_promises

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="module")
def present(small_file, tmp_path_factory):
    folder = tmp_path_factory.mktemp("tour")
    command = [sys.executable, "-m", "tests.released.tour", shutil.copy(small_file, folder / "toured.db"), "tour.json"]
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    tour = subprocess.run(command, cwd=folder, env=environment, capture_output=True, encoding="utf-8", check=False)
    assert tour.returncode == 0, tour.stderr
    return json.loads((folder / "tour.json").read_text(encoding="utf-8"))


def test_nothing_that_was_released_is_missing(release, present):
    broken = broken_promises(json.loads((release / "surface.json").read_text(encoding="utf-8")), present)
    assert not broken, "\n".join(broken)


def changes(describe, old, new):
    surfaces = Surface(), Surface()
    for surface, thing in zip(surfaces, (old, new), strict=True):
        describe(surface, "it", thing)
    return broken_promises(*(surface.as_json() for surface in surfaces))


@pytest.mark.parametrize(
    ("new", "broken"),
    [
        (lambda a, b=1, *, c=2: 0, []),
        (lambda a=0, b=1, c=2, d=3, *, e=4: 0, []),
        (lambda a, b=1: 0, ["it takes: lost c", "it takes: lost c=2"]),
        (lambda a, b=5, *, c=2: 0, ["it takes: lost b=1"]),
        (lambda a, d=0, b=1, *, c=2: 0, ["it takes: lost 1:b"]),
        (lambda a, *, b=1, c=2: 0, ["it takes: lost 1:b"]),
        (lambda a, /, b=1, *, c=2: 0, ["it takes: lost a"]),
        (lambda a, b=1, *, c=2, d: 0, ["it needs d too"]),
    ],
)
def test_a_signature_may_only_take_more(new, broken):
    assert changes(Surface.signature, lambda a, b=1, *, c=2: 0, new) == broken


def test_a_result_is_known_by_its_members_and_not_by_its_class():
    @dataclass
    class Old:
        __module__ = "lexacq.old"
        hits: list

    class Renamed:
        __module__ = "lexacq.new"
        hits, extra = property(lambda _: ({"id": 1, "score": 1, "more": 1},)), 1

    old = Old([{"id": 1, "score": 1}])
    assert changes(Surface.value, old, Renamed()) == []
    assert changes(Surface.value, old, Old([{"id": 1}])) == ["it.hits[]: lost score"]
    del Renamed.hits
    assert changes(Surface.value, old, Renamed()) == ["it: lost hits", "it.hits[]: is gone"]


def test_a_command_may_only_take_more():
    def command(function):
        app = typer.Typer(add_completion=False)
        app.command()(function)
        return typer.main.get_command(app)

    def old(file: str, limit: int = 10): ...
    def grown(path: str = typer.Argument("-"), limit: int = 10, json: bool = False): ...
    def broken(file: str, other: str, most: int = 10): ...

    assert changes(Surface.command, command(old), command(broken)) == [
        "it: lost --limit VALUE",
        "it: lost --limit=10",
        "it needs #1 too",
    ]
    assert changes(Surface.command, command(old), command(grown)) == []
