"""The formats of `export`, and where each one's output goes."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import BinaryIO, TextIO

from lexacq.arabic.entries import ACCEPTED, Entry
from lexacq.arabic.grammar import Grammar
from lexacq.errors import UsageError
from lexacq.exchange import delimited, dmlex, lift, parquet, pipelines, readable, tei
from lexacq.exchange.dictionary_entries import dictionary_entries, selected
from lexacq.exchange.hunspell import Hunspell
from lexacq.exchange.output import is_device, replacing
from lexacq.exchange.paradigms import Paradigms
from lexacq.exchange.views import view
from lexacq.store.database import Connection
from lexacq.store.filters import Filters
from lexacq.store.removals import removed_since
from lexacq.store.snapshots import read_versions

_TEXT_TABLES = {"csv": delimited.write_csv, "tsv": delimited.write_tsv, "jsonl": delimited.write_jsonl}
_DICTIONARIES = ("lift", "dmlex", "tei")
_PIPELINES = ("unimorph", "hunspell", "spacy")
FORMATS = (*_TEXT_TABLES, "table", "parquet", "xlsx", *_DICTIONARIES, *_PIPELINES)
_SUFFIXES = {name: name for name in FORMATS} | {"dic": "hunspell", "ndjson": "jsonl"}


def choose_format(given: str | None, output: Path | None) -> str:
    """The one given, else the one that the file's name ends with, else csv."""
    suffix = output.suffix[1:].lower() if output else ""
    if not given and suffix in ("json", "xml", "xls"):
        raise UsageError(f"{output}: its name does not say which format; give --format, one of {', '.join(FORMATS)}")
    chosen = (given or _SUFFIXES.get(suffix, "csv")).lower()
    if chosen not in FORMATS:
        raise UsageError(f"no format {given!r}; use one of {', '.join(FORMATS)}")
    return chosen


def write(
    connection: Connection, table: str, filters: Filters, format: str, output: Path | None, grammar: Grammar
) -> int:
    """Returns how many rows, entries or lines it wrote."""
    paradigms = Paradigms(grammar.endings)
    if format in _DICTIONARIES:
        stream = dictionary_entries(connection, table, filters, paradigms)
        with _text(output) as file:
            if format == "lift":
                removed = removed_since(connection, filters)
                return lift.write_lift(stream, removed, read_versions(connection).identity, file)
            return (dmlex.write_dmlex if format == "dmlex" else tei.write_tei)(stream, file)
    if format in _PIPELINES:
        if format == "spacy" and table == "words":
            raise UsageError("spaCy's patterns are for names; export names")
        # These formats cannot say that an entry is doubtful or wrong, so such entries are in them only on request.
        entries = chain.from_iterable(selected(connection, table, replace(filters, status=filters.status or ACCEPTED)))
        if format == "hunspell":
            return _write_hunspell(Hunspell(grammar), entries, output)
        with _text(output) as file:
            return (pipelines.write_spacy if format == "spacy" else pipelines.write_unimorph)(entries, file, paradigms)
    rows = view(connection, table, filters)
    if format == "table":
        with _text(output) as file:
            return readable.write_table(rows, table, file)
    if format in _TEXT_TABLES:
        # Excel reads a file as UTF-8 only if it starts with a byte-order mark.
        with _text(output, "utf-8" if format == "jsonl" else "utf-8-sig") as file:
            return _TEXT_TABLES[format](rows, file)
    with _binary(output, format) as stream_of_bytes:
        if format == "parquet":
            return parquet.write_parquet(rows, stream_of_bytes)
        from lexacq.exchange.workbook import write_xlsx

        return write_xlsx(rows, stream_of_bytes, table)


def _write_hunspell(hunspell: Hunspell, entries: Iterator[Entry], output: Path | None) -> int:
    with ExitStack() as files:
        if output and not is_device(output):
            affixes = output.with_name(output.name.removesuffix(".dic") + ".aff")
            hunspell.write_affixes(files.enter_context(_text(affixes)))
        return hunspell.write_words(entries, files.enter_context(_text(output)))


@contextmanager
def _text(output: Path | None, encoding: str = "utf-8") -> Iterator[TextIO]:
    if output is None:
        yield sys.stdout
        return
    with replacing(output) as draft, draft.open("w", encoding=encoding, newline="") as file:
        yield file


@contextmanager
def _binary(output: Path | None, format: str) -> Iterator[BinaryIO]:
    if output is None:
        if sys.stdout.isatty() or not hasattr(sys.stdout, "buffer"):
            raise UsageError(f"{format} is not text; name a file to write it to")
        yield sys.stdout.buffer
        return
    with replacing(output) as draft, draft.open("wb") as file:
        yield file
