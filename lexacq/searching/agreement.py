"""A note, kept with the index, of when it last held just the lexicon's documents. Only later ones need comparing."""

import json
import os
from contextlib import suppress
from pathlib import Path

from lexacq.store.document_changes import Milestone

_FILE = "agreed.json"


def read_agreement(folder: Path) -> Milestone | None:
    try:
        milestone = Milestone(**json.loads((folder / _FILE).read_bytes()))
    except (OSError, ValueError, TypeError):
        return None
    return milestone if all(type(value) is int for value in milestone) else None


def note_agreement(folder: Path, milestone: Milestone) -> None:
    """Failing only costs time."""
    draft = folder / f".tmp-{os.getpid()}-{_FILE}"
    with suppress(OSError):
        draft.write_text(json.dumps(milestone._asdict()), encoding="ascii")
        draft.replace(folder / _FILE)
