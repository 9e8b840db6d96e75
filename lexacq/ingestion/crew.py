"""Where a run's tagging and deciding are done: in this process, on the machine's cores, or on a Dask cluster."""

import gc
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain, islice
from typing import Any, Self, TypeVar

from lexacq.ingestion.cluster import on_cluster
from lexacq.ingestion.workers import Job, Result, Share, Work, Worker
from lexacq.processes import available_cores, in_order, pool
from lexacq.tagging.tagger import paused_collector

#: The batches that a process tags before a new one takes over: some 330,000 words. All that it remembers of their
#: spellings takes some 700 MB, and a back-fill on two cores must fit in 2 GB.
SHIFT = 8

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")


class Crew:
    """The workers that tagged stay to decide, since starting them costs as much as a small night."""

    #: This process's own, for the job at hand.
    worker: Worker
    _job: Job  # that of the others

    def __init__(self, jobs: int | None = None, scheduler: str | None = None) -> None:
        self._jobs, self._scheduler, self._stack = jobs, scheduler, ExitStack()
        self._share: Share | None = None
        self._cores = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: Any) -> None:
        self._share = None
        self._stack.__exit__(*exception)  # which names the cause, if the workers failed

    @property
    def is_alone(self) -> bool:
        return self._share is None

    def engage(self, job: Job, worthwhile: int) -> None:
        """Starts workers, unless those that are there can do the job. `worthwhile` is how many it would keep busy."""
        self.worker = Worker(job)
        if self.is_alone or not self._job.covers(job):
            self._job, self._cores = job, min(self._jobs or available_cores(), worthwhile)
            self._start()

    def read(self, batches: Iterable[Work]) -> Iterator[list[Result]]:
        if self.is_alone or self._scheduler:  # a cluster looks after its workers' memory itself
            yield from self.map(Worker.read, batches)
            return
        waiting = iter(batches)
        yield from self.map(Worker.read, islice(waiting, SHIFT * self._cores))
        is_long = False
        for first in waiting:
            is_long = True
            self._start()
            yield from self.map(Worker.read, chain([first], islice(waiting, SHIFT * self._cores - 1)))
        if is_long:  # counting so much evidence will need their room
            self.__exit__(None, None, None)

    def map(self, method: Callable[[Worker, _Task], _Result], tasks: Iterable[_Task]) -> Iterator[_Result]:
        """Takes a method of `Worker`. It may read ahead, but answers in order."""
        return self._share(method, tasks) if self._share else (method(self.worker, task) for task in tasks)

    def _start(self) -> None:
        self.__exit__(None, None, None)
        if self._scheduler:
            self._share = self._stack.enter_context(on_cluster(self._job, self._scheduler))
        elif self._cores > 1:
            self._share = self._stack.enter_context(_on_cores(self._job, self._cores))


@contextmanager
def _on_cores(job: Job, cores: int) -> Iterator[Share]:
    with pool(cores, _take_up, job) as executor:
        for _ in range(cores):  # they load their models while the run goes on
            executor.submit(_work, _prepare, None)
        yield lambda method, tasks: in_order(lambda task: executor.submit(_work, method, task), tasks, cores)


_local = threading.local()


def _take_up(job: Job) -> None:
    _local.worker = Worker(job)


def _prepare(worker: Worker, _: None) -> None:
    worker.prepare()


def _work(method: Callable[[Worker, _Task], _Result], task: _Task) -> _Result:
    with paused_collector():
        gc.unfreeze()  # so that what the worker drops can be collected
        result = method(_local.worker, task)
        gc.freeze()  # this process is ours alone, and loky would have it walk every reading once a second
    return result
