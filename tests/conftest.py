import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import lexacq

ROOT = Path(__file__).resolve().parents[1]

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _isolated(tmp_path_factory):
    """No test sees the user's lexicon, rules or cache."""
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("LEXACQ_") and not name.startswith("LEXACQ_TEST")]:
            patch.delenv(name)
        patch.setenv("LEXACQ_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.chdir(tmp_path_factory.mktemp("cwd"))
        yield


@pytest.fixture(scope="session")
def shared():
    """The folder of public data, schemas and scorers, which is no part of the project."""
    folder = Path(os.environ.get("LEXACQ_TEST_SHARED", ROOT.parent / "shared"))
    if not (folder / "data").is_dir():
        pytest.skip(f"needs the public data sets in {folder}")
    return folder


@pytest.fixture(scope="session")
def sample():
    return ROOT / "examples" / "sample.jsonl"


@pytest.fixture(scope="session")
def tagger(_isolated):
    return lexacq.Tagger()


@pytest.fixture(scope="session")
def rules_tagger(_isolated):
    return lexacq.Tagger(rules_only=True)


@pytest.fixture(scope="session")
def seeded_file(_isolated, tmp_path_factory):
    """Made once; tests get copies."""
    path = tmp_path_factory.mktemp("seeded") / "lexicon.db"
    lexacq.init(path)
    return path


@pytest.fixture(scope="session")
def grown_file(seeded_file, sample, tmp_path_factory):
    path = shutil.copy(seeded_file, tmp_path_factory.mktemp("grown") / "lexicon.db")
    lexacq.ingest(sample, db=path)
    return path


@pytest.fixture
def seeded(seeded_file, tmp_path):
    """A new SQLite lexicon of the test's own."""
    return Path(shutil.copy(seeded_file, tmp_path / "seeded.db"))


@pytest.fixture
def grown(grown_file, tmp_path):
    """A SQLite lexicon of the test's own that has read the sample."""
    return Path(shutil.copy(grown_file, tmp_path / "grown.db"))


@pytest.fixture(scope="session")
def cli():
    """Runs the command in a real process."""

    def run(*arguments, stdin="", cwd=None):
        command = [sys.executable, "-m", "lexacq", *map(str, arguments)]
        result = subprocess.run(command, input=stdin, cwd=cwd, capture_output=True, encoding="utf-8", check=False)
        assert "Traceback" not in result.stderr, result.stderr
        return result

    return run
