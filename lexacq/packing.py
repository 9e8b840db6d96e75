"""Stored text, made small: one byte for each Arabic letter, where UTF-8 takes two."""

import codecs
import re
import zlib
from encodings import cp1256

#: Raw deflate streams, without zlib's heading and checksum.
_RAW = -15
_REFERENCE = re.compile(r"&#(\d+);")


def narrowed(text: str) -> bytes:
    """Windows-1256, with a character reference for & and for whatever else that lacks."""
    return codecs.charmap_encode(text.replace("&", "&#38;"), "xmlcharrefreplace", cp1256.encoding_table)[0]


def widened(data: bytes) -> str:
    """
    >>> widened(narrowed("٣ كتب &#38; 📚"))
    '٣ كتب &#38; 📚'
    """
    text = codecs.charmap_decode(data, "strict", cp1256.decoding_table)[0]
    return _REFERENCE.sub(lambda match: chr(int(match[1])), text) if "&" in text else text


def deflated(data: bytes) -> bytes:
    return zlib.compress(data, wbits=_RAW)


def inflated(data: bytes) -> bytes:
    return zlib.decompress(data, wbits=_RAW)
