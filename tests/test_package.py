import re
import subprocess
import sys
from pathlib import Path

import pytest
import typer.main

import lexacq
from lexacq.cli import load_app

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
COMMANDS = typer.main.get_command(load_app()).commands


@pytest.mark.parametrize("name", sorted(COMMANDS))
def test_a_command_is_documented_has_an_example_and_a_function_of_its_name(name):
    assert any(f"lexacq {name}" in page.read_text(encoding="utf-8") for page in PAGES)
    assert all(
        "Example:" in command.help for command in getattr(COMMANDS[name], "commands", {name: COMMANDS[name]}).values()
    )
    assert {name, f"{name}_"} & set(lexacq.__all__)


def test_every_public_name_loads():
    assert [name for name in lexacq.__all__ if getattr(lexacq, name) is None] == []
    assert sorted(name for names in lexacq._MODULES.values() for name in names) == sorted(lexacq.__all__)


@pytest.mark.untraced
def test_the_readmes_python_runs(tmp_path, seeded):
    (code,) = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.DOTALL)
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    seeded.rename(tmp_path / "lexicon.db")
    subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=True)
    assert "بودكاست" in (tmp_path / "words.csv").read_text(encoding="utf-8-sig")


def test_the_weights_stay_small():
    assert sum(path.stat().st_size for path in (ROOT / "lexacq" / "weights").iterdir()) <= 15_000_000
