import gc
import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import lexacq
from tests.caching import keep_snapshots, passing_snapshots
from tests.commands import READY_SEED, Commands
from tests.seeding import RECIPES, converted_once, make_once
from tests.tracing import untraced

ROOT = Path(__file__).resolve().parents[1]
IS_WORKER = "PYTEST_XDIST_WORKER" in os.environ
#: Seed words that the tests of `small` use and the sample does not.
KEPT = ("كتاب", "كتب", "صاروخ", "قلم", "ورد", "باريس", "فرنسا", "زار")
#: The folders with long files go first, so that no worker is left alone with one at the end.
SLOW_FOLDERS = (
    *("training", "searching", "notebooks", "released", "grammar", "ingestion", "store", "web", "reviewing"),
    *("tests", "tagging", "output", "european", "api", "exchange"),
)
DIALECT_FOLDERS = ("store", "exchange")

gc.set_threshold(200_000, 20, 100)  # as the command line does

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    places = {folder: place for place, folder in enumerate(SLOW_FOLDERS)}
    items.sort(key=lambda item: places.get(item.path.parent.name, len(places)))


@pytest.fixture(scope="session")
def _common(tmp_path_factory):
    """A folder that all workers of this run share."""
    own = tmp_path_factory.getbasetemp()
    return own.parent if IS_WORKER else own


@pytest.fixture(scope="session", autouse=True)
def _isolated(_common, tmp_path_factory):
    """No test sees the user's lexicon, rules or cache."""
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("LEXACQ_") and not name.startswith("LEXACQ_TEST")]:
            patch.delenv(name)
        patch.setenv("LEXACQ_CACHE", str(_common / "cache"))
        patch.chdir(tmp_path_factory.mktemp("cwd"))
        if IS_WORKER:  # a run with workers is a large one, and will need them all
            make_once(_common, *RECIPES)
            own_cache = shutil.copytree(_common / "cache", tmp_path_factory.getbasetemp() / "cache")
            patch.setenv("LEXACQ_CACHE", str(own_cache))
        yield


@pytest.fixture(scope="module", autouse=True)
def _frozen_heap():
    """A run collects garbage, and would each time walk all that earlier tests imported and kept."""
    gc.collect()
    gc.freeze()


@pytest.fixture(autouse=True)
def _tidy_cache():
    with passing_snapshots():
        yield


@pytest.fixture(scope="session")
def shared():
    """The folder of public data, schemas and scorers, which is no part of the project."""
    folder = Path(os.environ.get("LEXACQ_TEST_SHARED", ROOT.parent / "shared"))
    if not (folder / "data").is_dir():
        pytest.skip(f"needs the public data sets in {folder}")
    return folder


@pytest.fixture(autouse=True)
def _traced_if_it_tells(request):
    """Coverage doubles a test's time, so it leaves out those that add nothing to it, and those on the public data.

    The floor of coverage must hold for those who lack that data. Outside the two folders that speak to the database
    themselves, a test on PostgreSQL runs the same lines as its twin on SQLite.
    """
    is_twin = "postgresql" in request.node.name.partition("[")[2] and request.path.parent.name not in DIALECT_FOLDERS
    if is_twin or "shared" in request.fixturenames or request.node.get_closest_marker("untraced"):
        with untraced():
            yield
    else:
        yield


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
def seeded_file(_isolated, _common):
    """Made once; tests get copies."""
    make_once(_common, "lexicon")
    keep_snapshots()
    return _common / "lexicon.db"


@pytest.fixture
def ready_seed(monkeypatch):
    """For a test that makes or updates a lexicon with the real seed, and is not about its conversion."""
    monkeypatch.setenv(READY_SEED, "1")
    with converted_once():
        yield


@pytest.fixture(scope="session")
def grown_file(seeded_file, sample, tmp_path_factory):
    path = shutil.copy(seeded_file, tmp_path_factory.mktemp("grown") / "lexicon.db")
    lexacq.ingest(sample, db=path)
    keep_snapshots()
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
def small_file(grown_file, tmp_path_factory):
    """The grown lexicon without the seed entries that the sample never met, so that a snapshot is made in no time."""
    path = shutil.copy(grown_file, tmp_path_factory.mktemp("small") / "lexicon.db")
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        connection.execute(
            f"""DELETE FROM entry WHERE status = 'seed' AND source != 'rules' AND frequency = 0
            AND id NOT IN (SELECT entry_id FROM usage) AND key NOT IN {KEPT}"""
        )
        _follow_deleted_entries(connection)
        connection.executescript("UPDATE lexicon SET identity = 'small'; VACUUM")
    lexacq.lookup(KEPT[0], db=path)
    keep_snapshots()
    return path


def _follow_deleted_entries(connection):
    """Does what the foreign keys would, but a table at a time, which saves seconds."""
    links = """SELECT own.name, link."from", on_delete FROM sqlite_master own, pragma_foreign_key_list(own.name) link
        WHERE own.type = 'table' AND link."table" = 'entry'"""
    for table, column, action in connection.execute(links).fetchall():
        change = f'DELETE FROM "{table}"' if action == "CASCADE" else f'UPDATE "{table}" SET {column} = NULL'
        connection.execute(f"{change} WHERE {column} IS NOT NULL AND {column} NOT IN (SELECT id FROM entry)")
    assert not connection.execute("PRAGMA foreign_key_check").fetchall()


@pytest.fixture
def small(small_file, tmp_path):
    return shutil.copy(small_file, tmp_path / "small.db")


@pytest.fixture(scope="session")
def cli(_isolated):
    """Runs the command in a real process."""

    def run(*arguments, stdin="", cwd=None):
        result = commands.run(list(map(str, arguments)), stdin, cwd)
        assert "Traceback" not in result.stderr, result.stderr
        return result

    with closing(Commands()) as commands:
        yield run
