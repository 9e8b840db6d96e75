"""Messages, tables and progress bars."""

import json
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from lexacq.arabic.script.letters import has_arabic
from lexacq.progress import Progress

if TYPE_CHECKING:
    from lexacq.api.querying import Found
    from lexacq.reviewing.cards import Card

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_LEFT_TO_RIGHT = "\N{LEFT-TO-RIGHT MARK}"


def printable(text: str) -> str:
    """Text from outside cannot steer the terminal."""
    return _CONTROL.sub("", text)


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
    """Aligned columns. The last is not padded, so a long one wraps without breaking the others."""
    from rich.cells import cell_len

    lines = [list(headings), *(["" if value is None else printable(str(value)) for value in row] for row in rows)]
    widths = [min(40, max(cell_len(line[column]) for line in lines)) for column in range(len(headings))]
    # Without a mark between them, a terminal that shapes Arabic would swap neighbouring Arabic columns.
    mark = _LEFT_TO_RIGHT if sys.stdout.isatty() else ""
    lines.insert(1, ["─" * width for width in widths])
    for line in lines:
        print(
            "  ".join(
                cell + mark * has_arabic(cell) + " " * (width - cell_len(cell))
                for cell, width in zip(line, widths, strict=True)
            ).rstrip()
        )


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
