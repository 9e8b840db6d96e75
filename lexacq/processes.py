"""Worker processes on this machine's cores."""

import os
import pickle
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import TypeVar

from lexacq.errors import LexacqError, UsageError

#: Tasks handed out ahead for each worker, so that none waits while memory stays bounded.
AHEAD = 3
_WORKER_ENVIRONMENT = {
    **dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1"),
    # loky takes growth for a leak and restarts the worker, which would lose its analyses. The tagger bounds those.
    "LOKY_MAX_MEMORY_LEAK_SIZE": "1e12",
}

_Job = TypeVar("_Job")
_Task = TypeVar("_Task")
_Result = TypeVar("_Result")


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def check_jobs(jobs: int | None) -> None:
    if jobs is not None and jobs < 1:
        raise UsageError(f"jobs must be 1 or more, not {jobs}")


@contextmanager
def pool(workers: int, start: Callable[[_Job], None], job: _Job) -> Iterator[Executor]:
    """Each worker calls `start(job)`, and inherits the open files of a snapshot in it. All end with the block."""
    # Unlike the standard pool, loky does not run the caller's script again in each worker.
    from loky import ProcessPoolExecutor

    executor = ProcessPoolExecutor(
        workers, initializer=_start, initargs=(_AsBytes((start, job)), os.getpid()), env=_WORKER_ENVIRONMENT
    )
    try:
        yield executor
    except BrokenExecutor:
        raise LexacqError(
            "a worker process was killed, perhaps for lack of memory; run again to go on, with fewer --jobs"
        ) from None
    finally:
        executor.shutdown(kill_workers=True)


def in_order(submit: Callable[[_Task], Future[_Result]], tasks: Iterable[_Task], workers: int) -> Iterator[_Result]:
    """The results, with only a few tasks taken ahead."""
    waiting = iter(tasks)
    running = deque(map(submit, islice(waiting, AHEAD * workers)))
    while running:
        result = running.popleft().result()
        running.extend(map(submit, islice(waiting, 1)))
        yield result


@dataclass(frozen=True)
class _AsBytes:
    """Arrives still pickled. Otherwise each worker would import its modules while the parent waits to send the rest."""

    value: object

    def __reduce__(self) -> tuple[type[bytes], tuple[bytes]]:
        return bytes, (pickle.dumps(self.value),)


def _start(call: bytes, parent: int) -> None:
    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)  # the command was killed outright, and could not stop its workers

    threading.Thread(target=watch, daemon=True).start()
    start, job = pickle.loads(call)
    start(job)
