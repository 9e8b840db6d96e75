import os
import signal
import socket
import subprocess
import sys
from contextlib import suppress

import pytest

import lexacq
from lexacq.ingestion import cluster as clustering
from lexacq.ingestion import crew, learning, pipeline
from lexacq.progress import Progress
from tests.databases import contents, query

psutil = pytest.importorskip("psutil", reason="needs the extra `dask`")

KILLED_RUN = """
import sys, lexacq
from lexacq.ingestion import pipeline
from lexacq.progress import Progress
pipeline.BATCH_SIZE = 1
class Pausing(Progress):
    def stage(self, description, total=None):
        self.tagging = description == "Tagging"
    def advance(self, steps=1):
        if self.tagging:
            print(flush=True)
            input()
lexacq.ingest(sys.argv[1], db=sys.argv[2], jobs=2, progress=Pausing())
"""


class AfterFirstBatch(Progress):
    def __init__(self, action):
        self._action, self._tagging, self.done = action, False, False

    def stage(self, description, total=None):
        self._tagging = description == "Tagging"

    def advance(self, steps=1):
        if self._tagging and not self.done:
            self.done = True
            self._action()


@pytest.fixture(autouse=True)
def _one_document_a_batch(monkeypatch, undisturbed):
    monkeypatch.setattr(pipeline, "BATCH_SIZE", 1)
    monkeypatch.setattr(learning, "FAMILIES_AT_ONCE", 7)


@pytest.mark.untraced
def test_the_number_of_workers_does_not_matter(db, sample, undisturbed):
    started = []
    lexacq.ingest(sample, db=db, jobs=2, progress=AfterFirstBatch(lambda: started.extend(pool_processes())))
    assert len(started) == 2
    assert contents(db) == undisturbed


@pytest.mark.untraced
def test_a_long_run_changes_its_workers(seeded, sample, undisturbed, monkeypatch):
    monkeypatch.setattr(crew, "SHIFT", 3)
    seen = set()

    class Watching(Progress):
        def advance(self, steps=1):
            seen.update(process.pid for process in pool_processes())

    lexacq.ingest(sample, db=seeded, jobs=2, progress=Watching())
    assert len(seen) == 4 and not pool_processes()
    assert contents(seeded) == undisturbed


def pool_processes(parent=None):
    found = []
    for child in psutil.Process(parent).children():
        with suppress(psutil.Error):
            found += [child] if "popen_loky" in " ".join(child.cmdline()) else []
    return found


@pytest.mark.untraced
def test_a_dead_worker_stops_the_run_and_the_next_goes_on(seeded, sample, undisturbed):
    def kill():
        for process in pool_processes():
            process.kill()

    with pytest.raises(lexacq.LexacqError, match="worker process was killed"):
        lexacq.ingest(sample, db=seeded, jobs=2, progress=AfterFirstBatch(kill))
    assert lexacq.ingest(db=seeded, jobs=1).documents == 9
    assert contents(seeded) == undisturbed


@pytest.mark.untraced
def test_a_killed_run_takes_its_workers_and_its_lock_along(seeded, sample, undisturbed):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", KILLED_RUN, sample, seeded], **pipes) as run:
        assert run.stdout.readline()
        orphans = pool_processes(run.pid)
        run.kill()
        run.wait()
        lexacq.ingest(sample, db=seeded, jobs=1)
        assert run.stdout.read() == b""  # it ends when the last process that holds it does
    assert len(orphans) == 2
    assert contents(seeded) == undisturbed


@pytest.fixture
def cluster():
    distributed = pytest.importorskip("distributed", reason="needs the extra `dask`")
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(**options) as cluster:
        yield cluster


@pytest.mark.untraced
def test_a_cluster_gives_the_same_lexicon_also_when_workers_die(cluster, seeded, sample, undisturbed):
    lexacq.ingest(sample, db=seeded, scheduler=cluster.scheduler_address)
    assert contents(seeded) == undisturbed
    lexacq.undo(1, db=seeded)

    def kill():  # all of them, so that the one that holds the snapshot is among them
        for nanny in cluster.workers.values():
            os.kill(nanny.pid, signal.SIGKILL)

    lexacq.ingest(sample, db=seeded, scheduler=cluster.scheduler_address, progress=(killer := AfterFirstBatch(kill)))
    assert killer.done and contents(seeded) == undisturbed
    lexacq.undo(2, db=seeded)

    with pytest.raises(lexacq.LexacqError, match="the cluster failed"):
        lexacq.ingest(sample, db=seeded, scheduler=cluster.scheduler_address, progress=AfterFirstBatch(cluster.close))
    lexacq.ingest(db=seeded, jobs=1)
    assert contents(seeded) == undisturbed


@pytest.mark.untraced
def test_a_cluster_is_sent_only_the_layers_that_it_lacks(cluster, small, monkeypatch):
    def layers_sent(text):
        names.clear()
        assert lexacq.ingest([lexacq.Document(text)], db=small, scheduler=cluster.scheduler_address).tokens
        return {name for name in names if name.startswith(clustering.KEPT_LAYER)}

    names, send = [], clustering._sent
    monkeypatch.setattr(
        clustering, "_sent", lambda client, name, value: names.append(name) or send(client, name, value)
    )
    with cluster.get_client() as client:
        client.publish_dataset(1, name=clustering.KEPT_LAYER + "outdated")
        client.publish_dataset(1, name="another's")
        first = layers_sent("كتب الوزير في كتاب جديد عن باريس.")
        assert first and set(client.list_datasets()) == {*first, "another's"}
    lexacq.Lexicon(small).reject(query(small, "SELECT id FROM entry WHERE status = 'learned'")[0][0])
    later = layers_sent("ورد في الكتاب أن الصاروخ سقط.")
    assert later and later.isdisjoint(first)


def test_a_scheduler_that_is_not_there_is_named(seeded, sample, monkeypatch):
    monkeypatch.setattr(clustering, "CONNECT_SECONDS", 0.3)
    with socket.socket() as unused, pytest.raises(lexacq.LexacqError, match="cannot reach the Dask scheduler"):
        unused.bind(("127.0.0.1", 0))
        lexacq.ingest(sample, db=seeded, scheduler=f"tcp://127.0.0.1:{unused.getsockname()[1]}")
