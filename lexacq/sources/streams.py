"""Reads bytes and lines in bounded memory, from inputs that cannot seek and may break off."""

import io
from collections.abc import Callable, Iterable, Iterator
from typing import IO

from lexacq.errors import LexacqError
from lexacq.sources.options import MB, size_in_words

BLOCK = MB


class Stream(io.BufferedIOBase):
    """A stream that can be looked into. When its input breaks, what came before is handed over before the error."""

    def __init__(self, raw: IO[bytes] | io.BufferedIOBase, count: Callable[[int], None] | None = None) -> None:
        self.raw_input = raw
        self._read: Callable[[int], bytes] = getattr(raw, "read1", raw.read)
        self._count = count
        self._ahead = bytearray()
        self._ended = False
        self._error: Exception | None = None

    def readable(self) -> bool:
        return True

    def peek(self, size: int) -> bytes:
        while len(self._ahead) < size and not self._ended:
            try:
                data = self._read(BLOCK // 16)
                if self._count:
                    self._count(len(data))
            except Exception as error:  # raised below, when its turn comes
                self._error, data = error, b""
            self._ahead += data
            self._ended = not data
        if self._error and not self._ahead:
            raise self._error
        return bytes(self._ahead[:size])

    def read(self, size: int | None = -1) -> bytes:
        if size is None or size < 0:
            return b"".join(self.blocks())
        data = self.peek(size)
        del self._ahead[:size]
        return data

    def blocks(self) -> Iterator[bytes]:
        while block := self.read(BLOCK):
            yield block

    def whole(self, name: str, limit: int, cause: str = "") -> bytes:
        data = bytearray()
        for block in self.blocks():
            data += block
            if len(data) > limit:
                raise LexacqError(f"{name}: {cause or f'is over the limit of {size_in_words(limit)} for its format'}")
        return bytes(data)


def split_lines(texts: Iterable[str], limit: int) -> Iterator[str | None]:
    """The lines, without their ends; None for one of more than `limit` characters, which is not held."""
    rest, dropped, after_return = "", False, False
    for text in texts:
        if not text:
            continue
        ends_in_return = text.endswith("\r")
        text = text.removeprefix("\n") if after_return else text
        after_return = ends_in_return
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        *lines, rest = (rest + text).split("\n")
        for line in lines:
            yield None if dropped or len(line) > limit else line
            dropped = False
        if len(rest) > limit:
            rest, dropped = "", True
    if rest or dropped:
        yield None if dropped else rest
