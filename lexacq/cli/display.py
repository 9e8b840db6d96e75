"""Messages, tables and progress bars."""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from lexacq.progress import Progress
from lexacq.terminal import aligned
from lexacq.terminal import printable as printable

if TYPE_CHECKING:
    from lexacq.api.querying import Found
    from lexacq.reviewing.cards import Card


def say(message: str) -> None:
    print(printable(message), file=sys.stderr)


def print_json(value: Any) -> None:
    print(json.dumps(value, ensure_ascii=False, default=str))


def derivation_facts(entry: "Found | Card") -> dict[str, str]:
    """Each is empty where the entry lacks it."""
    return {
        "derivation": entry.derivation,
        "base": entry.base and f"{entry.base} #{entry.base_id}",
        "vowels": "derived" if entry.vowels_derived else "",
    }


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for line in aligned(headings, rows, sys.stdout.isatty()):
        print(line)


class _Notes(Progress):
    def note(self, message: str) -> None:
        say(message)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on a terminal, and silence elsewhere: cron mails whatever a job prints."""
    if not sys.stderr.isatty():
        yield _Notes()
        return
    from rich import progress as bars
    from rich.console import Console

    columns = (
        bars.TextColumn("{task.description}"),
        bars.BarColumn(),
        bars.TaskProgressColumn(),
        bars.TimeElapsedColumn(),
    )
    with bars.Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as display:

        class Bar(_Notes):
            def stage(self, description: str, total: int | None = None) -> None:
                for task in display.task_ids:
                    display.remove_task(task)
                display.add_task(description, total=total)

            def advance(self, steps: int = 1) -> None:
                for task in display.task_ids:
                    display.advance(task, steps)

        yield Bar()
