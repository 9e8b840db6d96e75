"""Reads documents from files, folders, archives and standard input."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, replace
from pathlib import Path

from lexacq.errors import LexacqError
from lexacq.sources import archives, warc
from lexacq.sources.documents import Document, Failure, Skipped
from lexacq.sources.encoding import decode, decode_blocks, os_reason, preview
from lexacq.sources.feeds import parse_feed
from lexacq.sources.formats import Format, format_of
from lexacq.sources.json_files import read_json, read_json_lines
from lexacq.sources.listings import Feed
from lexacq.sources.markup import read_page
from lexacq.sources.options import Limits, ReadOptions
from lexacq.sources.plausibility import is_code, unless_implausible
from lexacq.sources.records import Item, RecordReader, failure, make_document, storable, too_long
from lexacq.sources.streams import Stream
from lexacq.sources.subtitles import subtitle_text
from lexacq.sources.tables import read_csv, read_xlsx
from lexacq.sources.wordpress import read_wordpress
from lexacq.sources.xml_files import read_xml

__all__ = ["Limits", "ReadOptions", "is_feed_file", "read_source", "text_to_tag"]

STDIN = "-"
HEAD = 1 << 16  # to tell the format; holds the first line of nearly any JSON Lines file
BYTES_PER_CHAR = 4  # at most, in any encoding


@dataclass(frozen=True, slots=True)
class _Input:
    """A file, or a member of one."""

    stream: Stream
    name: str
    options: ReadOptions
    expansion: archives.Expansion
    depth: int = 0
    on_disk: bool = False

    def inner(self, stream: Stream, name: str) -> "_Input":
        if self.depth >= self.options.limits.archive_depth:
            raise LexacqError(f"{name}: archives are nested past the limit of {self.depth} levels")
        return replace(self, stream=stream, name=name, depth=self.depth + 1, on_disk=False)

    def decompressed(self) -> "_Input":
        packing = archives.packing_of(self.stream.peek(512))
        if packing is None or packing in ("zip", "tar"):
            return self
        return self.inner(archives.decompress(self.stream, packing, self.expansion), self.name).decompressed()

    def head(self) -> str:
        return preview(self.stream.peek(HEAD), self.name, self.options.encoding)

    def format(self) -> Format | str:
        if warc.MAGIC.match(self.stream.peek(512)):
            return "warc"
        return archives.packing_of(self.stream.peek(512)) or format_of(self.head(), self.name, self.options)

    def text(self, limit: int, cause: str = "") -> str:
        return decode(self.stream.whole(self.name, limit, cause), self.name, self.options.encoding)

    def texts(self) -> Iterator[str]:
        return decode_blocks(self.stream.blocks(), self.name, self.options.encoding)


def read_source(source: str, options: ReadOptions) -> Iterator[Document | Failure | Skipped]:
    """The documents of a file, a folder or "-". Bad input gives a Failure, never an exception."""
    if source != STDIN and os.path.isdir(source):  # noqa: PTH112 (Path.is_dir raises without permission)
        return _or_failure(_read_folder(Path(source), options, set()), source)
    return _guarded(_read_file(source, options), _name(source), outermost=True)


def text_to_tag(source: str, encoding: str | None) -> str:
    """Plain text exactly as decoded; for the other formats, the titles and texts with blank lines between."""
    options, name = ReadOptions(encoding=encoding), _name(source)
    parts: list[str] = []
    try:
        with _opened(source, options) as packed:
            file = packed.decompressed()
            if file.format() == "text":
                return file.text(options.limits.file_bytes)
            for item in _read(file):
                if isinstance(item, Failure):
                    raise LexacqError(item.message)
                if isinstance(item, Document):
                    parts += filter(None, (item.title, item.text))
    except LexacqError:
        raise
    except Exception as error:  # see _guarded
        raise LexacqError(explain(error, name).message) from error
    return "\n\n".join(parts)


def read_feed_file(source: str, options: ReadOptions) -> Feed:
    """For the poller, which fetches the articles. Raises what `explain` explains."""
    with _opened(source, options) as file:
        text = file.decompressed().text(options.limits.page_bytes)
    return parse_feed(text, _name(source), date_order=options.date_order)


def is_feed_file(source: str) -> bool:
    """Whether `source` is a regular file that holds a feed, and so can be given to the poller."""
    try:
        if source == STDIN or not Path(source).is_file():
            return False
        with _opened(source, ReadOptions()) as packed:
            file = packed.decompressed()
            kind = file.format()
            return kind == "feed" or (kind in ("json", "jsonl") and "jsonfeed.org" in file.head())
    except Exception:  # read_source will say what is wrong with it
        return False


def explain(error: Exception, name: str) -> Failure:
    """What went wrong in reading `name`, in the user's terms."""
    if isinstance(error, LexacqError):
        return Failure(storable(name), storable(str(error)))
    if isinstance(error, OSError) and error.errno:
        return failure(name, os_reason(error))
    if isinstance(error, EOFError):
        return failure(name, "is cut short")
    return failure(name, f"cannot be read: {error or type(error).__name__}")


def _name(source: str) -> str:
    return "standard input" if source == STDIN else source


def _guarded(items: Iterator[Item], name: str, outermost: bool = False) -> Iterator[Item]:
    try:
        yield from _or_failure(items, name)
    except Exception as error:  # on damaged input the decompressors and parsers raise nearly anything
        if isinstance(error, archives.ExpansionError) and not outermost:
            raise
        yield explain(error, name)


def _or_failure(items: Iterator[Item], name: str) -> Iterator[Item]:
    yield next(items, None) or failure(name, "is empty: it holds no documents")
    yield from items


def _read_folder(folder: Path, options: ReadOptions, visited: set[Path]) -> Iterator[Item]:
    try:
        if (real := folder.resolve()) in visited:  # a link back up
            return
        visited.add(real)
        paths = sorted(path for path in folder.iterdir() if not archives.is_ignored(path.name))
        folders = {path for path in paths if path.is_dir()}
        special = {path for path in paths if path.exists() and not path.is_file()}  # a pipe would block for ever
    except OSError as error:
        yield explain(error, str(folder))
        return
    # A browser saves a page's scripts and pictures beside it.
    assets = {f"{path.stem}_files" for path in paths if re.fullmatch(r"\.html?", path.suffix, re.I)}
    for path in paths:
        if path in folders and path.name not in assets:
            yield from _read_folder(path, options, visited)
        elif path not in special:
            yield from _guarded(
                _read_file(str(path.absolute() if str(path) == STDIN else path), options), str(path), True
            )


@contextmanager
def _opened(source: str, options: ReadOptions) -> Iterator[_Input]:
    with nullcontext(sys.stdin.buffer) if source == STDIN else Path(source).open("rb") as raw:
        on_disk = source != STDIN and raw.seekable()
        expansion = archives.Expansion(_name(source), os.fstat(raw.fileno()).st_size if on_disk else 0, options.limits)
        if on_disk:
            archives.measure_gzip(raw, expansion)
        yield _Input(Stream(raw, expansion.count_packed), _name(source), options, expansion, on_disk=on_disk)


def _read_file(source: str, options: ReadOptions) -> Iterator[Item]:
    with _opened(source, options) as file:
        yield from _read(file)


def _read(file: _Input) -> Iterator[Item]:
    file = file.decompressed()
    name, options, limits = file.name, file.options, file.options.limits
    reader = RecordReader(name, options)
    match file.format():
        case "zip":
            yield from _read_zip(file)
        case "tar":
            yield from _read_members(file, archives.tar_members(file.stream))
        case "warc":
            yield from warc.read_warc(file.stream, name, options)
        case "jsonl":
            yield from _as_a_whole(read_json_lines(file.texts(), reader), reader)
        case "json":
            yield from _as_a_whole(read_json(file.text(limits.file_bytes), reader), reader)
        case "table":
            head = file.head()
            yield from _as_a_whole(read_csv(file.texts(), head, reader), reader)
        case "xml":
            yield from reader.date_orders.settled(read_xml(file.texts(), reader))
        case "wordpress":
            yield from read_wordpress(file.texts(), reader)
        case "subtitles":
            yield make_document(name, name, options, text=subtitle_text(file.text(limits.page_bytes)))
        case "feed":
            yield from parse_feed(file.text(limits.page_bytes), name, date_order=options.date_order).items(options)
        case "opml":
            yield failure(name, "is a list of feeds (OPML), not articles; import it with `lexacq feeds`")
        case "html":
            page = read_page(file.text(limits.page_bytes))
            if page.text.strip():
                yield make_document(name, name, options, text=page.text, title=page.title, url=page.url, date=page.date)
        case _:
            text = file.text(BYTES_PER_CHAR * limits.document_chars + BYTES_PER_CHAR, too_long(options))
            if text.strip():
                yield make_document(name, name, options, text=text)


def _as_a_whole(records: Iterator[Item], reader: RecordReader) -> Iterator[Item]:
    """Does what takes more than one record: checks the guess at the text's field, and settles the order of dates."""
    if not reader.options.text_field:
        records = unless_implausible(records, reader.name, is_code, lambda: "name the text's field with --text-field")
    return reader.date_orders.settled(records)


def _read_zip(file: _Input) -> Iterator[Item]:
    from zipfile import ZipFile

    with archives.seekable(file.stream, file.on_disk) as raw, ZipFile(raw) as archive:
        names = set(archive.namelist())
        size = sum(member.file_size for member in archive.infolist())  # zipfile gives no more than is stated
        file.expansion.expect(size)
        if "xl/workbook.xml" in names:
            file.expansion.count(size)
            reader = RecordReader(file.name, file.options)
            yield from _as_a_whole(read_xlsx(raw, reader), reader)
        elif names & {"[Content_Types].xml", "mimetype"}:
            yield failure(file.name, "is an office document that cannot be read; save it as text, HTML, CSV or XLSX")
        else:
            yield from _read_members(file, archives.zip_members(archive))


def _read_members(archive: _Input, members: Iterator[archives.Member]) -> Iterator[Item]:
    def read(member: archives.Member, name: str) -> Iterator[Item]:
        with member[1]() as raw:
            yield from _read(archive.inner(Stream(raw, archive.expansion.count), name))

    for member in members:
        name = f"{archive.name}/{member[0].removeprefix('./')}"
        yield from _guarded(read(member, name), name)
