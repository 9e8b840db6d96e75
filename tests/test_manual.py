"""The manual's commands run and answer as it says. `./run docs` checks its links."""

import re
import shlex
import shutil
from dataclasses import asdict
from pathlib import Path

import openpyxl
import pytest
import typer.main

import lexacq
from lexacq.cli import load_app
from lexacq.cli.app import GROUPS
from lexacq.ingestion.settings import load_settings
from lexacq.sources.options import FetchOptions

ROOT = Path(__file__).resolve().parents[1]


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


def session(page):
    """The commands of a page's console blocks, each with the lines that are shown as its answer."""
    blocks = "".join(re.findall(r"^```console\n(.*?)^```", text_of(page), re.DOTALL | re.MULTILINE))
    return [(step.splitlines()[0], step.splitlines()[1:]) for step in re.split(r"(?m)^\$ ", blocks)[1:]]


def is_shown(line, output):
    """Numbers and the widths of columns may differ, and … stands for anything."""

    def plain(text):
        return re.sub(r"\d[\d.,]*", "0", " ".join(text.split()))

    pattern = ".*".join(re.escape(part.strip()) for part in plain(line).split("…"))
    return any(re.fullmatch(pattern, plain(written)) for written in output.splitlines())


def follow(page, cli, folder):
    """Runs a page's commands, and returns the folder in which they end."""
    steps = session(page)
    assert steps
    for command, shown in steps:
        words, stdin = shlex.split(command), ""
        if words[0] == "cd":
            folder /= words[1]
            continue
        if words[0] == "echo":
            stdin, words = words[1], words[words.index("|") + 1 :]
        assert words[0] == "lexacq", command
        result = cli(*words[1:], stdin=stdin, cwd=folder)
        output = result.stdout + result.stderr
        assert result.returncode == 0, f"{command}\n{output}"
        assert [line for line in shown if not is_shown(line, output)] == [], f"{command}\n{output}"
    return folder


def test_an_answer_that_differs_is_noticed():
    output = "Run 12: 9 new documents\nبودكاست   NOUN  learned"
    assert is_shown("Run 1: …", output) and is_shown("بودكاست NOUN …", output)
    assert not is_shown("بودكاست ADJ …", output) and not is_shown("Run 1:", output)


@pytest.mark.untraced
def test_the_tutorial_ends_in_an_export(cli, ready_seed, tmp_path):
    pytest.importorskip("tantivy")
    folder = follow("docs/tutorial.md", cli, tmp_path)
    heading, *rows = openpyxl.load_workbook(folder / "words.xlsx").active.values
    assert {row[heading.index("lemma")]: row[heading.index("gloss")] for row in rows} == {
        "إِسْعافِيّ": None,
        "بودكاست": "podcast",
    }
    assert "تمرناست" in (folder / "lexicon.lift").read_text(encoding="utf-8")


@pytest.mark.untraced
@pytest.mark.parametrize("page", ["lexicographer.md", "operator.md"])
def test_the_tasks_can_be_done(cli, small, tmp_path, page):
    pytest.importorskip("tantivy")
    shutil.move(small, tmp_path / "lexicon.db")
    follow(f"docs/{page}", cli, tmp_path)


def test_every_command_is_in_one_group_of_the_help(cli):
    grouped = [name for names in GROUPS.values() for name in names]
    assert sorted(grouped) == sorted(typer.main.get_command(load_app()).commands)
    assert re.search(r"\nTag text:\n  tag +Tag a text, and store nothing\.\n", cli("--help").stdout)


def test_every_public_name_is_in_the_reference():
    assert sorted(re.findall(r"(?m)^::: lexacq\.(\w+)$", text_of("docs/api.md"))) == sorted(lexacq.__all__)


def test_the_changelog_begins_with_this_version():
    assert re.search(r"(?m)^## (.+)", text_of("CHANGELOG.md"))[1] == lexacq.__version__


@pytest.mark.parametrize("settings", [FetchOptions, lexacq.Thresholds])
def test_each_default_is_stated_once_and_rightly(settings):
    defaults = {name: value for name, value in asdict(settings()).items() if type(value) in (int, float)}
    manual = "".join(map(text_of, (ROOT / "docs").glob("*.md")))
    stated = re.findall(r"(?m)^\| `(\w+)` \| ([\d_.]+) \|", manual)
    assert sorted((name, float(value)) for name, value in stated if name in defaults) == sorted(defaults.items())


@pytest.mark.parametrize("page", ["operating.md", "operator.md", "feeds.md"])
def test_the_settings_that_are_shown_load(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```toml\n(.*?)```", text_of(f"docs/{page}"), re.DOTALL)
    assert blocks
    for block in blocks:
        (tmp_path / "lexacq.toml").write_text(block, encoding="utf-8")
        load_settings()
