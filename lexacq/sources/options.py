"""How files are read, and how large they may be."""

from dataclasses import dataclass

MB = 1 << 20


@dataclass(frozen=True, slots=True)
class Limits:
    """Bounds on the memory and time that one input can take."""

    document_chars: int = 2_000_000  # a long feature article has 50,000
    file_bytes: int = 256 * MB  # for what must be held whole, such as a JSON array; a night of 14 outlets is 12 MB
    page_bytes: int = 20 * MB  # for an HTML page or a feed, whose parsers are slow; real ones stay under 2 MB
    expansion_ratio: int = 100  # news compresses about 4 times, and pages of one outlet up to 30
    expansion_floor: int = 64 * MB  # below this the ratio is not applied: small repetitive files are harmless
    archive_depth: int = 5  # a .jsonl.gz in a .tar.gz in a .zip is 4 deep


@dataclass(frozen=True, slots=True)
class ReadOptions:
    """What the user knows about the files. Whatever is left out is detected."""

    encoding: str | None = None
    text_field: str | None = None
    title_field: str | None = None
    id_field: str | None = None
    url_field: str | None = None
    source_field: str | None = None
    date_field: str | None = None
    element: str | None = None  # the XML element that holds one article
    lang: str | None = None  # for documents that declare none
    source: str | None = None  # the outlet, for documents that name none
    limits: Limits = Limits()


def size_in_words(size: int) -> str:
    return f"{size / MB:.0f} MB" if size >= MB else f"{size:,} bytes"
