"""Reads a user's list of lemmas."""

import re
from pathlib import Path

from lexacq.arabic.script.letters import has_arabic, spelling
from lexacq.errors import LexacqError
from lexacq.sources.encoding import read_text
from lexacq.sources.records import storable


def read_lemmas(path: Path) -> list[str]:
    """Those of the file's first column, without vowels."""
    lines = storable(read_text(path)).splitlines()
    cells = (re.split("[\t,;،؛]", line.strip())[0].strip().strip('"') for line in lines)
    lemmas = [" ".join(spelling(cell).split()) for cell in cells if has_arabic(cell) and not cell.startswith("#")]
    if not lemmas:
        raise LexacqError(f"{path}: its first column has no Arabic lemmas")
    return lemmas
