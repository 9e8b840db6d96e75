"""Reviewing a lexicon, bringing lists into it, and moving it whole."""

import os
import shutil
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from lexacq.arabic.grammar import load_grammar
from lexacq.errors import LexacqError, UsageError
from lexacq.exchange.dumps import read_dump, write_dump
from lexacq.exchange.output import replacing
from lexacq.exchange.sheets import read_sheet
from lexacq.resources import data_folder
from lexacq.reviewing.fields import checked
from lexacq.reviewing.importing import ON_CONFLICT, Imported, Importer
from lexacq.reviewing.journal import Action
from lexacq.reviewing.lexicon import Lexicon, reviewer_name
from lexacq.store.database import Database
from lexacq.store.filters import Wanted
from lexacq.store.location import Where

if TYPE_CHECKING:
    from lexacq.reviewing.widget import ReviewWidget

__all__ = ["Lexicon", "dump", "import_", "notebooks", "restore", "review"]

File = str | os.PathLike[str]
#: The bad rows that an error lists. A dry run gives them all.
PROBLEMS_SHOWN = 30


def review(
    db: Where = None,
    *,
    reviewer: str | None = None,
    as_list: bool = False,
    language: str = "en",
    **filters: Unpack[Wanted],
) -> "ReviewWidget":
    """The review queue, as a widget for JupyterLab: `review(as_list=True, language="ar")`."""
    return Lexicon(db, reviewer=reviewer, language=language).review(as_list=as_list, **filters)


def import_(
    file: File,
    *,
    db: Where = None,
    dry_run: bool = False,
    pos: str | None = None,
    name_class: str | None = None,
    conflicts: str = "stop",
    encoding: str | None = None,
    reviewer: str | None = None,
    rules: File | None = None,
) -> Imported:
    """Applies a word list, a gazetteer or an edited export as one action, which can be undone.

    If any row is bad it raises and changes nothing; with `dry_run` it returns the changes and the problems instead.
    `pos` or `name_class` is for rows that give neither. `conflicts` says what to do with a row whose entry has
    changed since the export, or was rejected: stop, skip or overwrite.
    """
    if conflicts not in ON_CONFLICT:
        raise UsageError(f"conflicts must be one of {', '.join(ON_CONFLICT)}, not {conflicts!r}")
    defaults = checked({name: value for name, value in (("pos", pos), ("class", name_class)) if value})
    sheet, grammar = read_sheet(Path(file), encoding), load_grammar(rules)
    with Database.open(db) as database, database.write() as connection:
        action = Action(connection, "import", reviewer_name(reviewer))
        report = Importer(action, grammar, defaults, conflicts).take(sheet)
        if dry_run:
            connection.rollback()  # gives back the ids of the new entries
            return report
        if problems := report.problems:
            more = [f"and {len(problems) - PROBLEMS_SHOWN:,} more; a dry run lists them all"]
            listed = [*problems[:PROBLEMS_SHOWN], *more * (len(problems) > PROBLEMS_SHOWN)]
            raise LexacqError("\n  ".join((f"{file}: nothing was imported, because of these rows:", *listed)))
        return replace(report, action=action.save().action)


def dump(file: File, *, db: Where = None) -> int:
    """Writes the whole lexicon, history and documents included, to one file. Returns how many rows it has."""
    with Database.open(db) as database, database.read() as connection:
        path = database.location.other_file(file)
        with replacing(path) as draft, draft.open("wb") as stream:
            return write_dump(connection, stream)


def restore(file: File, *, db: Where = None) -> int:
    """Makes a new lexicon, on either database, that equals the dumped one. Returns how many rows it has."""
    with Database(db) as database:
        return read_dump(database, Path(file))


def notebooks(folder: File) -> list[Path]:
    """Copies the notebooks and their sample into a folder. Returns the new files; those already there are kept."""
    files = {
        path: Path(folder, path.name) for kind in ("*.ipynb", "*.py") for path in data_folder("notebooks").glob(kind)
    }
    files |= {path: Path(folder, "examples", path.name) for path in data_folder("examples").glob("*.*")}
    new = {source: target for source, target in sorted(files.items()) if not os.path.lexists(target)}
    try:
        for source, target in new.items():
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, target)
    except OSError as error:
        raise LexacqError(f"{folder}: cannot write there: {error.strerror}") from None
    return list(new.values())
