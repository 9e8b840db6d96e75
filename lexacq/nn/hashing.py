"""The hash of a string. It stands apart from the arrays, so that the store needs no NumPy for it."""

import zlib


def code(text: str) -> int:
    """A hash that is the same in every process, unlike Python's."""
    return zlib.crc32(text.encode("utf-8", "surrogatepass"))
