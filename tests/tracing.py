"""Keeps long work out of the measuring of coverage, which would double its time."""

import os
import sys
from contextlib import contextmanager
from unittest import mock

#: The variable by which coverage follows into new processes.
TRACING = "COVERAGE_PROCESS_CONFIG"


def running_coverage():
    return sys.modules["coverage"].Coverage.current() if "coverage" in sys.modules else None


@contextmanager
def untraced():
    """Pauses coverage, if it is running, here and in the processes that are started meanwhile."""
    running = running_coverage()
    if not running:
        yield
        return
    running.stop()
    with mock.patch.dict(os.environ):  # starting again would point the variable at the present folder
        try:
            os.environ.pop(TRACING, None)
            yield
        finally:
            running.start()
