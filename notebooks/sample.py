"""Gives the notebooks a lexicon to work on: yours, or one grown from the sample."""

import json
import os
import tempfile
from itertools import groupby
from pathlib import Path

import lexacq

HERE = Path(__file__).resolve().parent


def lexicon_or_sample(db: str = "") -> str:
    """`db`, else $LEXACQ_DB, else sample.db beside the notebooks. Delete that file to start afresh."""
    if db := db or os.environ.get("LEXACQ_DB", ""):
        return db
    path = HERE / "sample.db"
    if not path.exists():
        print("Growing a lexicon from the sample. This happens once, and takes about half a minute.")
        with tempfile.TemporaryDirectory(dir=HERE) as scratch:
            grow(Path(scratch) / path.name).replace(path)
    return str(path)


def grow(db: Path) -> Path:
    """One run for each day of the sample, as if it had been read night by night."""
    examples = HERE / "examples" if (HERE / "examples").is_dir() else HERE.parent / "examples"
    files = (examples / "sample.jsonl", examples / "more-news.jsonl")
    lines = [line for file in files for line in file.read_text(encoding="utf-8").splitlines()]
    for day, articles in groupby(lines, key=lambda line: json.loads(line)["date"]):
        night = db.with_name(f"{day}.jsonl")
        night.write_text("\n".join(articles), encoding="utf-8")
        lexacq.ingest(night, db=db)
    return db
