"""Tags batches of documents: in this process, on the machine's cores, or on a Dask cluster."""

import gc
import secrets
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, wait
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

from lexacq import processes
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.snapshot import Snapshot
from lexacq.collocating.collector import LinkCollector
from lexacq.collocating.links import Links
from lexacq.errors import LexacqError
from lexacq.learner.observer import Observer
from lexacq.searching.terms import TermCollector, Terms
from lexacq.tagging.batch import Batch
from lexacq.tagging.tagger import Tagger, paused_collector

#: Batches handed out ahead for each worker, so that none waits while memory stays bounded.
AHEAD = 2
#: A scheduler that is up answers at once; Dask's own 30 seconds only delay the message.
CONNECT_SECONDS = 10

Work = list[tuple[int, str]]  # each document's id and text


class Result(NamedTuple):
    document: int
    observation: bytes
    tokens: int
    unknown_tokens: int
    terms: Terms | None  # for the search index
    links: Links  # for collocations


@dataclass(frozen=True)
class Job:
    """All that a worker needs besides the texts."""

    grammar: Grammar
    snapshot: Snapshot
    rules_only: bool
    weights: str | None
    indexing: bool = False
    name: str = field(default_factory=lambda: secrets.token_hex(8))


class Worker:
    """One pass of tagging gives the learner's observations, the index's terms and the links for collocations."""

    def __init__(self, job: Job) -> None:
        self._observer = Observer(Tagger(job.grammar, job.snapshot, job.rules_only, job.weights))
        self._collector = TermCollector() if job.indexing else None
        self._links = LinkCollector(job.grammar)

    def read(self, work: Work) -> list[Result]:
        collector = self._collector
        observed = self._observer.observe([text for _, text in work], self._collect)
        terms = collector.take(len(work)) if collector else [None] * len(work)
        links = self._links.take(len(work))
        return [
            Result(document, seen.encode(), seen.tokens, seen.unknown_tokens, found, linked)
            for (document, _), seen, found, linked in zip(work, observed, terms, links, strict=True)
        ]

    def _collect(self, batch: Batch) -> None:
        self._links.read(batch)
        if self._collector:
            self._collector.read(batch)


def in_process(job: Job, batches: Iterable[Work]) -> Iterator[list[Result]]:
    return map(Worker(job).read, batches)


def on_cores(job: Job, batches: Iterable[Work], cores: int) -> Iterator[list[Result]]:
    with processes.pool(cores, _start_worker, job) as pool:
        yield from _as_completed(
            lambda work: pool.submit(_work, None, work),
            batches,
            cores,
            lambda running: wait(running, return_when=FIRST_COMPLETED).done,
        )


def on_cluster(job: Job, batches: Iterable[Work], scheduler: str) -> Iterator[list[Result]]:
    try:
        import distributed
        from dask.delayed import delayed
        from distributed.client import ClosedClientError
    except ImportError:
        raise LexacqError("--scheduler needs Dask: pip install 'lexacq[dask]'") from None
    try:
        client: Any = distributed.Client(scheduler, set_as_default=False, timeout=CONNECT_SECONDS)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise LexacqError(f"{scheduler}: cannot reach the Dask scheduler: {error}") from None

    def finished(running: set[Any]) -> Any:
        with client.as_current():  # the caller's own default client, if it has one, stays so
            return distributed.wait(running, return_when="FIRST_COMPLETED").done  # type: ignore[no-untyped-call]

    with client:
        if not client.nthreads():  # an adaptive cluster starts them when it sees work
            warnings.warn(f"{scheduler}: the cluster has no workers yet; waiting for one", stacklevel=1)
        # A task, not scattered data, so that the scheduler can make it again when the worker that held it dies.
        shared = client.compute(delayed(_Sealed.of(job), name=f"lexacq-job-{job.name}", traverse=False))
        try:
            yield from _as_completed(
                lambda work: client.submit(_work, shared, _Sealed.of(work), pure=False, retries=2),
                batches,
                max(1, sum(client.nthreads().values())),
                finished,
            )
        except (distributed.KilledWorker, distributed.CancelledError, ClosedClientError, OSError) as error:
            raise LexacqError(f"{scheduler}: the cluster failed ({type(error).__name__}); run again to go on") from None


@dataclass(frozen=True)
class _Sealed:
    """Compressed, and opaque to Dask, which would otherwise search every list in it for tasks."""

    data: bytes

    @classmethod
    def of(cls, value: Job | Work) -> "_Sealed":
        import pickle
        import zlib

        return cls(zlib.compress(pickle.dumps(value), 1))

    def opened(self) -> Any:
        import pickle
        import zlib

        return pickle.loads(zlib.decompress(self.data))


def _as_completed(
    submit: Callable[[Work], Any], batches: Iterable[Work], workers: int, finished: Callable[[set[Any]], set[Any]]
) -> Iterator[list[Result]]:
    waiting = iter(batches)
    running = set(map(submit, islice(waiting, AHEAD * workers)))
    while running:
        done = finished(running)
        running = (running - done) | set(map(submit, islice(waiting, len(done))))
        for future in done:
            yield future.result()


_local = threading.local()


def _start_worker(job: Job) -> None:
    _local.worker = Worker(job)


def _work(job: _Sealed | None, work: Work | _Sealed) -> list[Result]:
    if job is not None and getattr(_local, "job", None) != job:
        _local.job, _local.worker = job, Worker(job.opened())
    worker: Worker = _local.worker
    if isinstance(work, _Sealed):
        return worker.read(work.opened())
    with paused_collector():
        results = worker.read(work)
        gc.freeze()  # this process is ours alone, and loky would have it walk every reading once a second
    return results
