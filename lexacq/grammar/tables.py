"""Reads a rule file: tab-separated columns, `#` comments, `-` for an empty cell."""

import codecs
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from lexacq.errors import LexacqError
from lexacq.script.letters import has_arabic

FEATURE_VALUES = {
    "Aspect": ("Perf", "Imp"),
    "Definite": ("Def", "Ind", "Cons"),
    "Gender": ("Masc", "Fem"),
    "Mood": ("Jus", "Imp"),
    "Number": ("Sing", "Dual", "Plur"),
    "Person": ("1", "2", "3"),
    "Polarity": ("Neg",),
    "Voice": ("Act", "Pass"),
}


@dataclass(frozen=True, slots=True)
class Row:
    """One line of a rule file. Its accessors check a cell and name the file and line if it is wrong."""

    path: Path
    line: int
    cells: dict[str, str]

    def __getitem__(self, column: str) -> str:
        return self.cells[column]

    def error(self, cause: str) -> LexacqError:
        return LexacqError(f"{self.path}, line {self.line}: {cause}")

    def arabic(self, column: str) -> str:
        if not has_arabic(self[column]):
            raise self.error(f"{column} must be in Arabic script, not {self[column]!r}")
        return self[column]

    def choice(self, column: str, allowed: Collection[str]) -> str:
        self._check(column, self[column], allowed)
        return self[column]

    def choices(self, column: str, allowed: Collection[str]) -> list[str]:
        values = self[column].split()
        for value in values:
            self._check(column, value, allowed)
        return values

    def number(self, column: str) -> float:
        try:
            return float(self[column])
        except ValueError:
            raise self.error(f"{column} must be a number, not {self[column]!r}") from None

    def features(self, column: str = "features") -> str:
        """The cell in UD's notation."""
        pairs = sorted(filter(None, self[column].replace("|", ",").split(",")))
        for pair in pairs:
            name, _, value = pair.partition("=")
            self._check("a feature", name, FEATURE_VALUES)
            self._check(name, value, FEATURE_VALUES[name])
        return "|".join(pairs)

    def _check(self, what: str, value: str, allowed: Collection[str]) -> None:
        if value not in allowed:
            listed = ", ".join(option or "-" for option in allowed)
            raise self.error(f"{what} must be one of {listed}, not {value or '-'!r}")


def read_rows(folders: Sequence[Path], name: str, columns: str) -> Iterator[Row]:
    """The rows of the file `name` in each folder that has it, in order. `columns` is joined by spaces."""
    names = columns.split()
    for path in (folder / name for folder in folders if (folder / name).is_file()):
        for number, line in enumerate(_text(path).splitlines(), 1):
            cells = [cell.strip().strip('"') for cell in line.rstrip().split("\t")]
            if not any(cells) or cells[0].startswith("#"):
                continue
            if len(cells) != len(names):
                cause = f"expected {len(names)} tab-separated columns ({', '.join(names)}), found {len(cells)}"
                raise Row(path, number, {}).error(cause)
            yield Row(
                path, number, {name: "" if cell == "-" else cell for name, cell in zip(names, cells, strict=True)}
            )


def _text(path: Path) -> str:
    data = path.read_bytes()
    try:
        return data.decode("utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise LexacqError(f"{path}, line {line}: not UTF-8; save the file as UTF-8") from None
