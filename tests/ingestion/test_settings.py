import json
import re
import shutil
from pathlib import Path

import pytest

from lexacq.arabic.grammar import load_grammar
from lexacq.errors import UsageError
from lexacq.ingestion.settings import load_settings
from lexacq.store.location import Location


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda text, encoding="utf-8": Path("lexacq.toml").write_text(text, encoding=encoding)


def test_the_option_beats_the_variable_which_beats_the_file(write, monkeypatch):
    assert str(Location.of(None)) == "lexicon.db"
    write('db = "file.db"')
    assert str(Location.of(None)) == "file.db"
    monkeypatch.setenv("LEXACQ_DB", "variable.db")
    assert (str(Location.of(None)), str(Location.of("option.db"))) == ("variable.db", "option.db")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_is_read_as_editors_save_it(write, encoding):
    write('db = "معجم.db"\r\njobs = 3\r\n[thresholds]\r\nword_confidence = 1\r\n[feeds]\r\nretries = 5\r\n', encoding)
    settings = load_settings()
    assert (settings.jobs, settings.thresholds.word_confidence, settings.fetching.retries) == (3, 1, 5)
    assert str(Location.of(None)) == "معجم.db"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("job = 2", "unknown setting job; did you mean jobs?"),
        ("[thresholds]\nwitness = 2", "unknown setting thresholds.witness"),
        ("[feeds]\njobs = 2", "above the first"),
        ("[report]\ncolour = 'red'", "use one of folder"),
        ("jobs = true", "jobs must be a whole number"),
        ("jobs = 0", "jobs must be 1 or more"),
        ("wait = nan", "wait must be"),
        ("feeds = ['http://127.0.0.1/feed']", "feeds must be a"),
        ("[thresholds]\nword_confidence = 80", "from 0 to 1"),
        ("[feeds]\ndeadline = inf", "deadline must be"),
        ("[feeds]\nfetch_articles = 'no'", "true or false"),
        ('db = "C:\\news\\tonight.db"', "single quotes"),
        ("db = postgresql://team:hunter2@127.0.0.1/x", "line 1"),
    ],
)
def test_a_mistake_is_named(write, text, message):
    write(text)
    with pytest.raises(UsageError, match=rf"lexacq\.toml: .*{re.escape(message)}") as caught:
        load_settings()
    assert "hunter2" not in str(caught.value)


def test_the_rules_hold_wherever_rules_are_loaded(write, tmp_path):
    (tmp_path / "mine").mkdir()
    write('rules = "mine"')
    assert load_grammar().user_folder == (tmp_path / "mine").resolve()


def test_every_command_takes_the_file_and_its_paths_start_there(cli, seeded, sample, tmp_path):
    (folder := tmp_path / "elsewhere").mkdir()
    shutil.move(seeded, folder / "news.db")
    config = folder / "night.toml"
    config.write_text('db = "news.db"\n[thresholds]\nwitnesses = 20\n[report]\nfolder = "reports"\n')
    summary = json.loads(cli("ingest", sample, "--config", config, "--json", cwd=tmp_path).stdout)
    assert (summary["documents"], summary["new_names"]) == (9, 0)
    assert Path(summary["report"]).samefile(folder / "reports" / "run-0001.html")
    assert "Would learn 0 names" not in (dry := cli("ingest", "--witnesses", 2, "--dry-run", "--config", config).stdout)
    assert "Would learn" in dry and len(list((folder / "reports").iterdir())) == 1
    assert "candidate" in cli("export", "names", "--status", "candidate", "--config", config).stdout
    assert cli("--config", config, "feeds", "list").returncode == 0
    missing = cli("feeds", "list", "--config", "absent.toml")
    assert missing.returncode == 2 and "absent.toml" in missing.stderr
