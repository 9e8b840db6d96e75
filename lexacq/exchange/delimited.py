"""CSV that a spreadsheet opens as text."""

import csv
from typing import Any, TextIO

from lexacq.exchange.views import View

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n", "＝", "＋", "－", "＠")


def as_cell(value: Any) -> Any:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    return (
        f"'{value}"
        if isinstance(value, str) and (value.startswith(_FORMULA_STARTS) or value.lstrip().startswith("="))
        else value
    )


def write_csv(view: View, file: TextIO) -> int:
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(view.columns)
    count = 0
    for count, row in enumerate(view.rows, 1):  # noqa: B007
        writer.writerow(map(as_cell, row))
    return count
