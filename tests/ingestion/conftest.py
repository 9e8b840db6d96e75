import json
import multiprocessing
import shutil
from dataclasses import replace
from datetime import datetime

import pytest

import lexacq
from lexacq.api import building
from lexacq.ingestion import intake, pipeline
from tests.databases import contents, db, new_lexicon, postgresql  # noqa: F401
from tests.tracing import untraced


@pytest.fixture(scope="session")
def documents(sample):
    records = map(json.loads, sample.read_text(encoding="utf-8").splitlines())
    return [lexacq.Document(**record | {"date": datetime.fromisoformat(record["date"])}) for record in records]


@pytest.fixture(scope="session")
def undisturbed(seeded_file, sample, tmp_path_factory):
    """What the sample teaches in one plain run."""
    path = shutil.copy(seeded_file, tmp_path_factory.mktemp("undisturbed") / "lexicon.db")
    lexacq.ingest(sample, db=path)
    found = contents(path)
    assert all(found.values())
    return found


@pytest.fixture
def small_batches(monkeypatch):
    """Makes the sample go through the steps that a large night does."""
    monkeypatch.setattr(pipeline, "BATCH_SIZE", 600)
    monkeypatch.setattr(pipeline, "BATCHES_PER_WORKER", 1)
    monkeypatch.setattr(intake, "INTAKE_SIZE", 1200)


@pytest.fixture
def small_seed(monkeypatch):
    """New lexicons get only the closed-class words, which takes a fraction of the time."""
    monkeypatch.setattr(building, "seed_entries", lambda grammar, _: [replace(entry) for entry in grammar.particles])


@pytest.fixture
def start():
    """Runs a function in a real process. It is forked, which spares each one the loading of the models."""
    started = []

    def start(function):
        started.append(multiprocessing.get_context("fork").Process(target=function))
        with untraced():  # a forked process saves no coverage
            started[-1].start()
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.join()
