"""Turns bytes into text, trusting the bytes over what they declare."""

import codecs
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path

from lexacq.errors import LexacqError, UsageError

_BOM = "\N{ZERO WIDTH NO-BREAK SPACE}"
# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = [(_BOM.encode(codec), codec) for codec in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")]
_LABELS = {"cp1256": "windows-1256", "iso8859-6": "iso-8859-6", "cp1252": "windows-1252"}
_CONTROLS = bytes([*range(9), *range(14, 26), 28, 29, 30, 31])
_STRAY_ACCENT = re.compile("(?<=[A-Za-z])[\udce0-\udcff](?![\udc80-\udcff])")
_DECLARATION = re.compile(rb"""<(?:\?xml|meta)[^>]{0,200}?(?:encoding|charset)\s*=\s*["']?([\w-]+)""", re.I)

HEAD = 4096  # enough to tell UTF-16 and binary files from text
BINARY_SHARE = 0.04  # of control bytes: compressed data has 0.10, and text a stray one at most
UTF16_SHARE = 0.7  # of high bytes that are those of ASCII, Arabic, punctuation or presentation forms
# Windows-1256 forms valid UTF-8 by accident once in about 50 letters, so a tenth shows that some of it is UTF-8.
MIXED_SHARE = 0.1


def read_text(path: Path, encoding: str | None = None) -> str:
    """The text of a file, with its line ends as they are."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise LexacqError(f"{path}: {os_reason(error)}") from error
    return decode(data, str(path), encoding)


def os_reason(error: OSError) -> str:
    if isinstance(error, FileNotFoundError):
        return "no such file or folder"
    if isinstance(error, IsADirectoryError):
        return "is a folder, not a file"
    return (error.strerror or str(error)).lower()


def decode(data: bytes, name: str, encoding: str | None = None, declared: str | None = None) -> str:
    """The text of `data`, without a byte-order mark.

    `encoding` is the user's word, and only a byte-order mark outranks it. `declared` is a server's word: like a
    declaration in the data, it counts only where the bytes leave doubt.
    """
    codec = _fixed_codec(data[:HEAD], name, encoding)
    if codec:
        return "".join(_decode_as([data], name, codec))
    return _detect(data, name, declared or _declaration(data))[0].removeprefix(_BOM)


def decode_blocks(blocks: Iterator[bytes], name: str, encoding: str | None = None) -> Iterator[str]:
    """`decode` for a stream of large blocks, which may be cut anywhere."""
    first = next(blocks, b"")
    codec = _fixed_codec(first[:HEAD], name, encoding)
    if codec:
        yield from _decode_as(chain([first], blocks), name, codec)
        return
    declared = _declaration(first)
    rest = b""
    for block in chain([first.removeprefix(codecs.BOM_UTF8)], blocks):
        block = rest + block
        cut = block.rfind(b"\n") + 1 or block.rfind(b" ") + 1 or len(block)
        if len(block) < HEAD:  # too little to judge in two parts
            cut = len(block)
        text, declared = _detect(block[:cut], name, declared)
        rest = block[cut:]
        yield text
    yield _detect(rest, name, declared)[0]


def preview(head: bytes, name: str, encoding: str | None = None) -> str:
    """A rough reading of a file's first bytes, good enough to tell its format."""
    codec = _fixed_codec(head[:HEAD], name, encoding)
    text = head.decode(codec or "utf-8", "replace")
    if not codec and "\N{REPLACEMENT CHARACTER}" in text[:-1]:  # the last character may only be cut
        with suppress(LexacqError):
            text = _detect(head, name, None)[0]
    return text.removeprefix(_BOM)


def _fixed_codec(head: bytes, name: str, encoding: str | None) -> str | None:
    """The codec, where a mark, the user or the shape of UTF-16 settles it. Refuses binary data."""
    chosen = _known(encoding)
    if encoding and not chosen:
        raise UsageError(f"unknown --encoding {encoding!r}; try utf-8, utf-16, windows-1256 or iso-8859-6")
    for mark, codec in _MARKS:
        if head.startswith(mark):
            return codec
    if head.startswith(codecs.BOM_UTF8):
        return None
    if chosen and chosen.startswith(("utf-16", "utf-32")):
        return (_utf16(head) or "utf-16-le") if chosen == "utf-16" else chosen
    # Arabic in UTF-16 is all bytes under 128, so it would pass for UTF-8.
    if not chosen and (wide := _utf16(head)):
        return wide
    controls = len(head) - len(head.translate(None, _CONTROLS))
    if controls > max(2, BINARY_SHARE * len(head)) or head.startswith(b"%PDF-"):
        raise LexacqError(f"{name}: is a binary file, not text; save it as text, HTML, JSON, CSV or XLSX")
    return chosen


def _utf16(head: bytes) -> str | None:
    if len(head) < 4 or (0 not in head and 6 not in head):
        return None
    for codec, high, low in (("utf-16-le", head[1::2], head[::2]), ("utf-16-be", head[::2], head[1::2])):
        usual = len(high) - len(high.translate(None, b"\x00\x06\x20\xfb\xfe"))
        if usual >= UTF16_SHARE * len(high) and low.count(0) + low.count(6) <= len(low) // 10:
            return codec
    return None


def _known(label: str | None) -> str | None:
    try:
        b"a".decode(label or "", "ignore")  # also refuses codecs that are not for text, such as zlib
        return codecs.lookup(label or "").name
    except (LookupError, ValueError):
        return None


def _declaration(data: bytes) -> str | None:
    found = _DECLARATION.search(data, 0, HEAD)
    return found[1].decode() if found else None


def _decode_as(blocks: Iterable[bytes], name: str, codec: str) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(codec)()
    try:
        for number, block in enumerate(blocks):
            text = decoder.decode(block)
            yield text if number else text.removeprefix(_BOM)
        yield decoder.decode(b"", final=True)
    except UnicodeError as error:
        raise LexacqError(f"{name}: is cut short or is not {codec}; give its encoding with --encoding") from error


def _detect(data: bytes, name: str, declared: str | None) -> tuple[str, str | None]:
    """The text, and the code page to expect of what follows it."""
    try:
        return data.decode("utf-8"), declared
    except UnicodeDecodeError:
        pass
    valid, invalid = _utf8_counts(data)
    if valid < MIXED_SHARE * invalid:
        codec = _code_page(data, name, declared)
        return data.decode(codec, "replace"), codec
    # Files joined with `cat`, or UTF-8 with a few damaged bytes: each line is one or the other.
    lines = data.splitlines(keepends=True)
    is_legacy = [invalid > 0 and valid <= 2 * invalid for valid, invalid in map(_utf8_counts, lines)]
    legacy = b"".join(line for line, old in zip(lines, is_legacy, strict=True) if old)
    try:
        page = _code_page(legacy, name, declared) if legacy else None
    except LexacqError:
        if 2 * len(legacy) > len(data):
            raise
        page = None  # a few lines of junk must not cost the others; they come out as garbled
    texts = (
        line.decode(page, "replace") if old and page else _damaged_utf8(line)
        for line, old in zip(lines, is_legacy, strict=True)
    )
    return "".join(texts), page or declared


def _damaged_utf8(line: bytes) -> str:
    """A stray byte after a Latin letter is an accent typed in Windows-1252; any other becomes U+FFFD."""
    text = _STRAY_ACCENT.sub(lambda byte: chr(ord(byte[0]) - 0xDC00), line.decode("utf-8", "surrogateescape"))
    return text.encode("utf-8", "surrogateescape").decode("utf-8", "replace")


def _utf8_counts(data: bytes) -> tuple[int, int]:
    """How many characters beyond ASCII are valid UTF-8, and how many bytes are not."""
    text = data.decode("utf-8", "ignore")
    return len(text) - len(text.encode("ascii", "ignore")), len(data) - len(text.encode())


def _code_page(data: bytes, name: str, declared: str | None) -> str:
    from lexacq.sources.codepages import likely_code_pages

    likely = likely_code_pages(data)
    claimed = _known(declared)
    claimed = "cp1252" if claimed == "iso8859-1" else claimed  # as browsers do
    if claimed and claimed in likely:
        return claimed
    if len(likely) == 1:
        return likely[0]
    if likely:
        choices = " or ".join(_LABELS[codec] for codec in likely)
        raise LexacqError(f"{name}: the encoding is ambiguous ({choices}); choose one with --encoding")
    if claimed and not claimed.startswith(("utf", "ascii")):
        return claimed
    raise LexacqError(f"{name}: is not in UTF-8, UTF-16 or an Arabic or Western code page; name it with --encoding")
