"""Worker processes on this machine's cores."""

import os
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor
from contextlib import contextmanager
from typing import TypeVar

from lexacq.errors import LexacqError, UsageError

_WORKER_ENVIRONMENT = {
    **dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1"),
    # loky takes growth for a leak and restarts the worker, which would lose its analyses. The tagger bounds those.
    "LOKY_MAX_MEMORY_LEAK_SIZE": "1e12",
}

_Job = TypeVar("_Job")


def check_jobs(jobs: int | None) -> None:
    if jobs is not None and jobs < 1:
        raise UsageError(f"jobs must be 1 or more, not {jobs}")


@contextmanager
def pool(workers: int, start: Callable[[_Job], None], job: _Job) -> Iterator[Executor]:
    """Each worker calls `start(job)`, and inherits the open files of a snapshot in it. All end with the block."""
    # Unlike the standard pool, loky does not run the caller's script again in each worker.
    from loky import ProcessPoolExecutor

    executor = ProcessPoolExecutor(
        workers, initializer=_start, initargs=(start, job, os.getpid()), env=_WORKER_ENVIRONMENT
    )
    try:
        yield executor
    except BrokenExecutor:
        raise LexacqError(
            "a worker process was killed, perhaps for lack of memory; run again to go on, with fewer --jobs"
        ) from None
    finally:
        executor.shutdown(kill_workers=True)


def _start(start: Callable[[_Job], None], job: _Job, parent: int) -> None:
    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)  # the command was killed outright, and could not stop its workers

    threading.Thread(target=watch, daemon=True).start()
    start(job)
