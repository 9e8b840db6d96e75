"""Kills a real process at a chosen moment."""

import itertools
import os
import signal

import sqlalchemy as sa

from lexacq.progress import Progress


class Stages(Progress):
    def __init__(self, **actions):
        self.totals, self._actions = {}, actions
        self.notes = []

    def note(self, message):
        self.notes.append(message)

    def stage(self, description, total=None):
        self.totals[description] = total
        self._actions.get(description, lambda: None)()


def die():
    os.kill(os.getpid(), signal.SIGKILL)


def killed_before_commit(start, count, function):
    """False if the function ends with fewer commits."""

    def doomed():
        commits = itertools.count(1)
        sa.event.listen(sa.Engine, "commit", lambda _: next(commits) == count and die())
        function()

    process = start(doomed)
    process.join()
    assert process.exitcode in (0, -signal.SIGKILL)
    return process.exitcode != 0
