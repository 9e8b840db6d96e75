"""Runs the command line in real processes, forked from one that has done the imports, which cost more than most calls.

A process has its own pipes, folder, environment and exit status. tests/released and .ci/installs start fresh ones.
"""

import gc
import json
import os
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext, suppress
from importlib import import_module
from pathlib import Path

from tests.tracing import TRACING, running_coverage

ROOT = Path(__file__).resolve().parents[1]
#: Where it is set, a command takes the fixtures' seed instead of converting one.
READY_SEED = "LEXACQ_TEST_READY_SEED"


class Commands:
    def __init__(self):
        self._channel, theirs = socket.socketpair()
        with theirs:
            # Its streams are pipes, since the forked processes keep what Python found out about them.
            self._server = subprocess.Popen(
                [sys.executable, "-m", __name__, str(theirs.fileno())],
                cwd=ROOT,
                pass_fds=[theirs.fileno()],
                **dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE),
            )

    def close(self):
        self._channel.close()
        self._server.communicate()

    def run(self, arguments, stdin, cwd):
        request = {"arguments": arguments, "cwd": str(Path(cwd or ".").resolve()), "environment": dict(os.environ)}
        (their_input, our_input), (our_output, their_output), (our_errors, their_errors) = (os.pipe() for _ in range(3))
        theirs = [their_input, their_output, their_errors]
        socket.send_fds(self._channel, [b"!"], theirs)
        self._server.stdin.write(json.dumps(request).encode() + b"\n")
        self._server.stdin.flush()
        for descriptor in theirs:
            os.close(descriptor)
        with ThreadPoolExecutor(3) as threads:
            threads.submit(_write, our_input, stdin)
            output, errors = threads.submit(_read, our_output), threads.submit(_read, our_errors)
            status = self._server.stdout.readline()
        assert status, self._server.stderr.read().decode()
        return subprocess.CompletedProcess(arguments, int(status), output.result(), errors.result())


def _write(descriptor, text):
    with suppress(BrokenPipeError), os.fdopen(descriptor, "w", encoding="utf-8") as pipe:
        pipe.write(text)


def _read(descriptor):
    with os.fdopen(descriptor, encoding="utf-8") as pipe:
        return pipe.read()


def _import_all():
    import lexacq
    from lexacq.arabic.grammar import load_grammar
    from lexacq.cli import load_app

    for name in lexacq.__all__:
        getattr(lexacq, name)
    for module in ("lexacq.ingestion.run", "pandas", "sqlalchemy.dialects.sqlite", "tests.seeding"):
        import_module(module)
    load_app()
    load_grammar()
    if coverage := running_coverage():
        coverage.save()  # or every process would save the imports again
    gc.freeze()


def _serve(channel):
    """Forks for each request, and prints the exit status. It returns in the forked process alone, with the request."""
    while True:
        _, streams, _, _ = socket.recv_fds(channel, 1, 3)
        if not streams:  # the tests have ended
            sys.exit()
        request = sys.stdin.buffer.readline()
        if child := os.fork():
            for descriptor in streams:
                os.close(descriptor)
            print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
            continue
        channel.close()
        for number, descriptor in enumerate(streams):
            os.dup2(descriptor, number)
            os.close(descriptor)
        return json.loads(request)


def _run(arguments, cwd, environment):
    from lexacq.cli import main
    from tests.seeding import converted_once

    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    sys.argv = ["lexacq", *arguments]
    if TRACING not in environment and (coverage := running_coverage()):
        coverage.stop()
    with converted_once() if READY_SEED in environment else nullcontext():
        main()


if __name__ == "__main__":
    _import_all()
    _run(**_serve(socket.socket(fileno=int(sys.argv[1]))))
