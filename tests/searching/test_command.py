"""The usual calls of `lexacq search` are read without Typer, and as it would read them."""

import subprocess
import sys

import pytest

import lexacq
from lexacq.cli import load_app, search_command, searching
from lexacq.cli.search_command import plain_call


@pytest.mark.parametrize(
    "words",
    [
        "نفط",
        "oil --db a.db prices --db b.db --lang en --limit 3 --format jsonl",
        "--in ar --in en --source a --source b --since 2015-07-21 --until 2015-07-22 oil",
    ],
)
def test_a_plain_call_means_what_it_does_to_typer(words, monkeypatch):
    class Asked(Exception):
        pass

    def search(texts, progress, limit=10, **options):
        raise Asked(texts, limit, {name: value for name, value in options.items() if value})

    monkeypatch.setattr(lexacq, "search", search)
    monkeypatch.setattr(search_command.gc, "set_threshold", lambda _: None)
    with pytest.raises(Asked) as by_typer:
        load_app()(["search", *words.split()], standalone_mode=False)
    with pytest.raises(Asked) as plainly:
        searching.answer(**plain_call(words.split()))
    assert plainly.value.args == by_typer.value.args


@pytest.mark.parametrize(
    "options", ["--help", "--db", "--db=a.db", "--db --lang", "-db a", "--limit 0", "--limit x", "--format x", "-- -x"]
)
def test_any_other_is_left_to_typer(options):
    assert plain_call(["oil", *options.split()]) is None


@pytest.mark.untraced
def test_a_plain_search_loads_neither_typer_nor_a_whole_dictionary(news):
    assert lexacq.search("minister", db=news, lang="en").hits
    code = "import sys; from lexacq.cli import main; main(); assert not {'typer', 'simplemma'} & set(sys.modules)"
    command = [sys.executable, "-c", code, "search", "minister", "--lang", "en", "--db", news]
    assert b"minister" in subprocess.run(command, check=True, capture_output=True).stdout
