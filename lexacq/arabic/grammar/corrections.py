"""Reads the corrections to the seed's sources."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from lexacq.arabic.entries import NOMINAL
from lexacq.arabic.grammar.tables import Row, read_rows
from lexacq.arabic.script.letters import has_arabic, spelling, with_marks


class Correction(NamedTuple):
    """An entry as it should be: لعبة "game" has the plural ألعاب, `instead` of لعب "playing"."""

    lemma: str
    pos: str
    plurals: tuple[str, ...]
    instead: tuple[str, ...]
    commonness: float
    gloss: str


def read_corrections(folders: Sequence[Path]) -> Iterator[Correction]:
    for row in read_rows(folders, "corrections.tsv", "lemma pos plurals instead commonness gloss"):
        row.word("lemma")
        yield Correction(
            with_marks(row["lemma"]),
            row.choice("pos", sorted(NOMINAL)),
            tuple(map(with_marks, _words(row, "plurals"))),
            tuple(map(spelling, _words(row, "instead"))),
            row.number("commonness"),
            row["gloss"],
        )


def _words(row: Row, column: str) -> list[str]:
    words = [word.strip() for word in row[column].split("/") if word.strip()]
    for word in words:
        if not has_arabic(word) or not spelling(word).isalpha():
            raise row.error(f"{column} must be Arabic words joined by /, not {row[column]!r}")
    return words
