"""What a source gives the rest of the flow."""

from dataclasses import dataclass
from datetime import datetime


@dataclass(frozen=True, slots=True)
class Document:
    """An article. A program can give these to `ingest` in place of files; only `text` is needed.

    Its strings are valid Unicode without NUL, so that any database can hold them.
    """

    text: str
    title: str = ""
    id: str = ""  # the one that it came with
    url: str = ""
    source: str = ""  # the outlet
    date: datetime | None = None  # in UTC where the source gave a zone; never carries one
    lang: str = ""  # ISO 639-1, declared or detected; "und" if unknown. Only "ar" teaches the lexicon.
    origin: str = ""  # where it was read, for messages: "night.jsonl, line 12"
    unread_date: str = ""  # the date as it was written, where it could not be read or reads two ways


@dataclass(frozen=True, slots=True)
class Failure:
    """A source, or a part of one, that could not be read. The message names the place and the cause."""

    source: str
    message: str


@dataclass(frozen=True, slots=True)
class Skipped:
    """A record with no text in it. Outlets publish many, so it is counted and is no failure."""

    origin: str


Item = Document | Failure | Skipped
