"""Measures a command as a whole process. Linux only."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

LEXACQ = (sys.executable, "-m", "lexacq")


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float  # with those of the workers that it waited for
    megabytes: float  # the peak of its largest process

    def cells(self) -> str:
        return f"{self.seconds:.2f} | {self.cpu_seconds:.2f} | {self.megabytes:.0f}"


def measure(command: Sequence[str | Path], folder: Path | None = None) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, cwd=folder)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"exit status {process.returncode} from {command}")
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def median(costs: Sequence[Cost]) -> Cost:
    return Cost(*map(statistics.median, zip(*costs, strict=True)))
