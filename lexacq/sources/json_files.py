"""Reads JSON and JSON Lines, going on after a broken record."""

import json
import re
from collections.abc import Iterable, Iterator

from lexacq.sources.feeds import is_json_feed, json_feed
from lexacq.sources.records import Item, RecordReader, failure, too_long
from lexacq.sources.streams import split_lines

_DECODER = json.JSONDecoder(strict=False)  # a raw tab or line break in a string does no harm
_BETWEEN = re.compile(r"(?:[\s,\[\]\ufeff]|//.*|```\w*)*+")
ESCAPE_CHARS = 6  # a letter may be written \u0627
BROKEN_RECORDS = 1000  # in one JSON text, where placing each error costs a pass over all before it
WRAPPER_DEPTH = 3  # as in {"response": {"docs": […]}}


def read_json_lines(texts: Iterable[str], reader: RecordReader) -> Iterator[Item]:
    limit = ESCAPE_CHARS * reader.options.limits.document_chars + 100_000  # and room for the other fields
    for number, line in enumerate(split_lines(texts, limit), 1):
        if line is None:
            yield failure(f"{reader.name}, line {number}", too_long(reader.options), reader.name)
        elif line:
            yield from read_json(line, reader, number)


def read_json(text: str, reader: RecordReader, line: int = 1) -> Iterator[Item]:
    """Values one after another. An array's brackets are passed over, so a broken element costs only itself."""
    position = counted = on_this_line = broken = 0
    while (between := _BETWEEN.match(text, position)) and (start := between.end()) < len(text):
        breaks = text.count("\n", counted, start)
        line, counted, on_this_line = line + breaks, start, 1 if breaks else on_this_line + 1
        origin = f"{reader.name}, line {line}" + (f", record {on_this_line}" if on_this_line > 1 else "")
        try:
            value, position = _DECODER.raw_decode(text, start)
            if not isinstance(value, dict):
                raise ValueError("a record must be an object with a text field")
            yield from _records(value, origin, reader, WRAPPER_DEPTH)
        except (ValueError, RecursionError) as error:
            cause = "nested too deeply" if isinstance(error, RecursionError) else getattr(error, "msg", str(error))
            yield failure(origin, f"not a valid JSON record ({cause.removesuffix(' at')})", reader.name)
            position = _next_record(text, start)
            if (broken := broken + 1) == BROKEN_RECORDS:
                yield failure(reader.name, f"stopped at line {line}, after {broken} broken records")
                return


def _next_record(text: str, start: int) -> int:
    """Where the next object starts that is indented no more than the broken one, or begins with the same key."""
    indent = start - text.rfind("\n", 0, start) - 1
    pattern = rf"\n[ \t]{{0,{min(indent, 16)}}}(?=\{{)"
    if opening := re.compile(r'\{\s*"\w{1,40}"').match(text, start):
        pattern += rf"|(?<=\}}),\s*(?={re.escape(opening[0])})"
    found = re.compile(pattern).search(text, start)
    return found.end() if found else len(text)


def _records(value: dict[str, object], origin: str, reader: RecordReader, depth: int) -> Iterator[Item]:
    if is_json_feed(value):
        yield from json_feed(value, reader.name, date_order=reader.options.date_order).items(reader.options)
        return
    inner = _wrapped(value, reader, depth)
    if not inner:
        yield reader.read(value, origin)
    for number, record in enumerate(inner, 1):
        place = f"{origin}, record {number}"
        if isinstance(record, dict):
            yield reader.read(record, place)
        else:
            yield failure(place, "a record must be an object with a text field", reader.name)


def _wrapped(value: dict[str, object], reader: RecordReader, depth: int) -> list[object]:
    """The records inside a wrapper such as {"status": "ok", "articles": […]}; none if `value` is itself one."""
    children = [child for child in value.values() if isinstance(child, list | dict)]
    if not children or not depth or reader.has_text({k: v for k, v in value.items() if k != "description"}):
        return []
    found: list[object] = []
    for child in children:
        records = child if isinstance(child, list) else [child]
        if any(isinstance(record, dict) and reader.has_text(record) for record in records):
            found += records
        elif isinstance(child, dict):
            found += _wrapped(child, reader, depth - 1)
    return found
