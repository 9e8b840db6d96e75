"""Text for a terminal: without control characters, and in columns."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from lexacq.arabic.script.letters import has_arabic

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_LEFT_TO_RIGHT = "\N{LEFT-TO-RIGHT MARK}"
#: A longer cell pushes the rest of its own row along, instead of every row's.
WIDEST_COLUMN = 40
#: The rows that set the widths, so that a table of any length is written as it is read.
ROWS_MEASURED = 1000


def printable(text: str) -> str:
    """Text from outside cannot steer the terminal."""
    return _CONTROL.sub("", text)


def aligned(headings: Sequence[str], rows: Iterable[Sequence[object]], on_terminal: bool) -> Iterator[str]:
    """The headings, a rule, and a line for each row. The last column is not padded, so a long one can wrap."""
    from rich.cells import cell_len

    lines = (["" if value is None else printable(str(value)) for value in row] for row in rows)
    first = list(islice(lines, ROWS_MEASURED))
    widths = [min(WIDEST_COLUMN, max(map(cell_len, column))) for column in zip(headings, *first, strict=True)]
    # Without a mark between them, a terminal that shapes Arabic would swap neighbouring Arabic columns.
    mark = _LEFT_TO_RIGHT if on_terminal else ""
    for line in chain([headings, ["─" * width for width in widths]], first, lines):
        yield "  ".join(
            cell + mark * has_arabic(cell) + " " * (width - cell_len(cell))
            for cell, width in zip(line, widths, strict=True)
        ).rstrip()
