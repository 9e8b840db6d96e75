"""Builds the models of how names and words are spelt, from lists of names and from the seed."""

import gzip
import os
import re
import zlib
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from lexacq.arabic.entries import OPEN_CLASS
from lexacq.arabic.script.letters import STANDARD_LETTERS, key
from lexacq.arabic.snapshot import Snapshot
from lexacq.errors import LexacqError
from lexacq.nn.arrays import code
from lexacq.nn.letters import LetterModel
from lexacq.sources.encoding import decode
from lexacq.tagging.context.spellings import Spellings

_WORD = re.compile(rf"\b[{STANDARD_LETTERS}]+\b")
#: A shorter word is too like a clitic or a particle to tell how names are spelt.
SHORTEST = 3


def read_name_list(path: str | os.PathLike[str]) -> list[tuple[str, ...]]:
    """The keys of the words of each Arabic name in a file's first column. The file may be gzipped."""
    try:
        data = Path(path).read_bytes()
        text = decode(gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data, str(path))
    except (OSError, EOFError, zlib.error) as error:
        raise LexacqError(f"{path}: cannot read it: {getattr(error, 'strerror', None) or error}") from None
    names = [tuple(_WORD.findall(key(line.partition("\t")[0]))) for line in text.splitlines()]
    if not any(names):
        raise LexacqError(f"{path}: its first column has no names in Arabic script")
    return [name for name in names if name]


def train_spellings(names: Iterable[str], seed: Snapshot) -> Spellings:
    listed = sorted({word for word in names if len(word) >= SHORTEST})
    # Buckwalter drew on news, and so has the loans that Arramooz's classical words would drown.
    words = sorted({key(entry.lemma) for entry in seed if entry.pos in OPEN_CLASS and entry.source == "buckwalter"})
    return Spellings(
        LetterModel.of(listed), LetterModel.of(words), np.unique(np.array(list(map(code, listed)), np.uint32))
    )
