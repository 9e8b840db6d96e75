"""A table for a person to read. Of an entry's many columns it has those that say what the entry is."""

from collections.abc import Mapping
from typing import Any, TextIO

from lexacq.store.views import ALL_ATTRIBUTES, View
from lexacq.terminal import aligned

#: Holds all of a name's attributes, most of which are empty for any one class.
ABOUT = "about"
COLUMNS = {
    "words": ("id", "lemma", "pos", "status", "frequency", "root", "derivation", "base", "gloss"),
    "terms": ("id", "lemma", "status", "confidence", "frequency", "witnesses", "outlets"),
    "names": ("id", "name", "class", "status", "frequency", "variants", ABOUT),
    "entries": ("id", "lemma", "pos", "class", "status", "frequency", "gloss"),
}


def write_table(view: View, table: str, file: TextIO) -> int:
    columns = COLUMNS.get(table, tuple(view.columns))
    rows = ([_cell(record, name) for name in columns] for record in view.records())
    count = -2  # the headings and the rule
    for line in aligned(columns, rows, file.isatty()):
        file.write(line + "\n")
        count += 1
    return count


def _cell(record: Mapping[str, Any], column: str) -> object:
    value = _about(record) if column == ABOUT else record[column]
    return " ".join(value.split()) if isinstance(value, str) else value


def _about(name: Mapping[str, Any]) -> str:
    return "; ".join(f"{attribute}: {name[attribute]}" for attribute in (*ALL_ATTRIBUTES, "gloss") if name[attribute])
