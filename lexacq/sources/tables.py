"""Reads CSV, TSV and XLSX: one article a row, under a header that names a text column."""

import csv
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import IO

from lexacq.errors import LexacqError
from lexacq.sources.options import ReadOptions
from lexacq.sources.records import (
    FIELD_NAMES,
    Item,
    RecordReader,
    failure,
    field_key,
    names_for,
    no_text_field,
    too_long,
)
from lexacq.sources.streams import split_lines

HEADER_ROWS = 20  # a title and export details may stand above the header
HEADER_CELL_CHARS = 40  # a longer cell is prose
SHEET_ROWS = 1_048_576  # Excel's own limit; a sheet may claim any number of empty ones
_DELIMITERS = ",\t;|؛"

Row = tuple[int, Sequence[object]]


def find_delimiter(head: str, options: ReadOptions) -> str | None:
    """The delimiter of a header in `head` that names a text column and another known one. Prose has no such line."""
    return _delimiter(head, options, known_columns=1 if options.text_field else 2)


def _delimiter(head: str, options: ReadOptions, known_columns: int) -> str | None:
    texts = set(names_for("text", options))
    known = {name for role in FIELD_NAMES for name in names_for(role, options)}
    for line in re.split("\r\n?|\n", head)[:HEADER_ROWS]:
        for delimiter in _DELIMITERS:
            cells = line.split(delimiter, 500)
            if len(cells) > 1 and max(map(len, cells)) <= HEADER_CELL_CHARS:
                keys = {field_key(cell).strip('"') for cell in cells}
                if keys & texts and len(keys & known) >= known_columns:
                    return delimiter
    return None


def read_csv(texts: Iterable[str], head: str, reader: RecordReader) -> Iterator[Item]:
    # With a single column, a comma in a row is part of the text.
    alone = field_key(head.lstrip().splitlines()[0]).strip('"') in names_for("text", reader.options)
    fallback = "\0" if alone else max(_DELIMITERS, key=head.partition("\n")[0].count)
    delimiter = _delimiter(head, reader.options, known_columns=1) or fallback
    limit = reader.options.limits.document_chars + 100_000  # and room for the other cells
    csv.field_size_limit(max(csv.field_size_limit(), 2 * limit))
    failures: list[Item] = []
    rows = _csv_rows(split_lines(texts, limit), delimiter, reader, failures)
    for item in _read_rows(rows, f"{reader.name}, line", reader):
        yield from failures
        failures.clear()
        yield item
    yield from failures


def _csv_rows(lines: Iterator[str | None], delimiter: str, reader: RecordReader, failures: list[Item]) -> Iterator[Row]:
    """When a quote is never closed, the lines that it swallowed are read again as rows."""
    numbered = enumerate(lines, 1)
    again: list[tuple[int, str | None]] = []
    taken: list[tuple[int, str | None]] = []

    def supply() -> Iterator[str]:
        while entry := (again.pop() if again else next(numbered, None)):
            taken.append(entry)
            if entry[1] is None:
                raise csv.Error(too_long(reader.options))
            if not entry[1].startswith("```") or len(taken) > 1:
                yield entry[1].replace("\0", "") + "\n"
            else:
                taken.clear()

    while True:
        taken.clear()
        try:
            cells = next(csv.reader(supply(), delimiter=delimiter, skipinitialspace=True, strict=True), None)
        except csv.Error:
            number, line = taken[0]
            again.extend(reversed(taken[1:]))
            if line is None or (len(taken) > 1 and taken[-1][1] is None) or line.count('"') % 2:
                cause = too_long(reader.options) if line is None else "a quotation mark is not closed"
                failures.append(failure(f"{reader.name}, line {number}", cause, reader.name))
                continue
            # A cell that only begins with a quotation, from a program that quotes nothing.
            cells = line.split(delimiter) if delimiter == "\t" else next(csv.reader([line], delimiter=delimiter))
        if cells is None:
            return
        yield taken[0][0], cells


def read_xlsx(file: IO[bytes], reader: RecordReader) -> Iterator[Item]:
    """Every sheet that has a text column."""
    import openpyxl

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions
        book = openpyxl.load_workbook(file, read_only=True, data_only=True)
    errors = []
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs write wrong ones
        rows = enumerate(islice(sheet.iter_rows(values_only=True), SHEET_ROWS), 1)
        try:
            yield from _read_rows(_unescaped(rows), f"{reader.name}, sheet {sheet.title}, row", reader)
        except LexacqError as error:
            errors.append(error)
    if errors and len(errors) == len(book.worksheets):
        raise errors[0]


def _unescaped(rows: Iterable[Row]) -> Iterator[Row]:
    """Excel writes a carriage return as _x000D_, and openpyxl leaves it so."""
    for number, cells in rows:
        yield number, [cell.replace("_x000D_", "\r") if isinstance(cell, str) else cell for cell in cells]


def _read_rows(rows: Iterator[Row], place: str, reader: RecordReader) -> Iterator[Item]:
    filled = ((number, cells) for number, cells in rows if any(map(_is_filled, cells)))
    header: list[str] = []
    widest: list[str] = []
    for _, cells in islice(filled, HEADER_ROWS):
        names = ["" if cell is None else str(cell).strip()[:200] for cell in cells]
        widest = max(widest, names, key=len)
        if reader.has_text(dict.fromkeys(names)):
            header = names
            break
    if not header:
        raise LexacqError(f"{reader.name}: {no_text_field(widest, reader.options)}")
    for number, cells in filled:
        origin = f"{place} {number}"
        if place.endswith("line") and any(map(_is_filled, cells[len(header) :])):
            yield failure(origin, f"has {len(cells)} cells under {len(header)} columns; quote the text", reader.name)
        elif list(cells) != header:  # repeated where files were joined
            yield reader.read(dict.fromkeys(header) | dict(zip(header, cells, strict=False)), origin)


def _is_filled(cell: object) -> bool:
    return cell is not None and bool(str(cell).strip())
