"""The command line. Results go to stdout, progress and messages to stderr.

Exit 0 is success, 1 a failure, 2 a wrong call, and 3 a run in which some sources failed.
"""

import gc
import io
import os
import sys
import warnings
from importlib import import_module
from typing import TYPE_CHECKING

from lexacq.errors import LexacqError, UsageError

if TYPE_CHECKING:
    import typer


#: Importing a module registers its commands.
_MODULES = ("building", "collocating", "operating", "querying", "reviewing", "searching", "tagging", "training")
#: The commands that must answer at once, and so load only their own module.
_QUICK = {
    "collocations": "collocating",
    "lookup": "querying",
    "review": "reviewing",
    "search": "searching",
    "tag": "tagging",
    "explain": "tagging",
}


def load_app(command: str = "") -> "typer.Typer":
    """With every command, or at least with this one."""
    for module in [_QUICK[command]] if command in _QUICK else _MODULES:
        import_module(f"lexacq.cli.{module}")
    from lexacq.cli.app import app

    return app


def _run(words: list[str]) -> None:
    command = "".join(words[:1])
    if command == "search":
        from lexacq.cli.search_command import answer, plain_call

        if call := plain_call(words[1:]):
            answer(**call)
            return
    load_app(command)(prog_name="lexacq")


def main() -> None:
    # The models' matrices are too small to gain from threads, and runs spread over processes instead.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000, 20, 100)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # cron's locale is often ASCII
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    from lexacq.cli.display import say

    warnings.showwarning = lambda message, *_, **__: say(f"lexacq: {message}")
    try:
        try:
            _run(sys.argv[1:])
        finally:
            sys.stdout.flush()
            gc.freeze()  # spares the exit a walk over every reading
    except LexacqError as error:
        say(f"lexacq: {error}")
        sys.exit(2 if isinstance(error, UsageError) else 1)
    except KeyboardInterrupt:
        sys.exit(130)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the exit would try the failed write again
        if not isinstance(error, BrokenPipeError):
            say(f"lexacq: {error.filename or 'cannot write the output'}: {error.strerror or error}")
        sys.exit(1)
