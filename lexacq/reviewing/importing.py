"""Turns the rows of a sheet into one action."""

import json
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product

from lexacq.arabic.entries import Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.script.letters import with_marks
from lexacq.errors import LexacqError, UsageError
from lexacq.exchange.delimited import from_cell
from lexacq.exchange.sheets import Sheet, SheetRow, tidy
from lexacq.exchange.views import EDITABLE, checksum, view
from lexacq.reviewing import decisions, fields, stems
from lexacq.reviewing.journal import Action, ConflictError, Outcome
from lexacq.store.filters import CLASSES, LARGEST_NUMBER, Filters
from lexacq.store.states import State

ON_CONFLICT = ("stop", "skip", "overwrite")
_BOOKKEEPING = ("id", "revision", "checksum", "comment")


@dataclass(frozen=True, slots=True, repr=False)
class Imported(Outcome):
    """What an import did, or would do."""

    rows: int = 0
    problems: tuple[str, ...] = ()  # each names its row; if there are any, nothing was saved
    skipped: tuple[str, ...] = ()  # the rows in conflict that were left out on request
    ignored: tuple[str, ...] = ()  # the columns that were not read

    @property
    def headline(self) -> str:
        changed = f"{len(self.changes):,} {'entry' if len(self.changes) == 1 else 'entries'}"
        read = f"Read {self.rows:,} {'row' if self.rows == 1 else 'rows'}" + f", skipped {len(self.skipped):,}" * bool(
            self.skipped
        )
        if self.action:
            return f"{read}. Action {self.action} changed {changed}."
        bad = f" {len(self.problems):,} cannot be imported: {'; '.join(self.problems[:5])}." * bool(self.problems)
        return f"{read}.{bad} Nothing was saved; {changed} would change."


class Importer:
    def __init__(self, action: Action, grammar: Grammar, defaults: Mapping[str, str], conflicts: str) -> None:
        """`defaults` has the part of speech or class of new entries whose rows give neither."""
        self._action, self._grammar, self._defaults, self._conflicts = action, grammar, defaults, conflicts
        action.force = conflicts == "overwrite"
        self._exported: dict[int, dict[str, str]] = {}
        self._seen: dict[int, SheetRow] = {}

    def take(self, sheet: Sheet) -> Imported:
        """Gathers the changes in the action, without saving it."""
        self._load(sheet.rows)
        problems: list[str] = []
        skipped: list[str] = []
        for row in sheet.rows:
            try:
                if row.problem:
                    raise UsageError(row.problem)
                self._reviewed(row) if _is_exported(row) else self._listed(row)
            except LexacqError as error:
                spared = isinstance(error, ConflictError) and self._conflicts == "skip"
                (skipped if spared else problems).append(f"{row.place}: {error}")
        is_review = any("revision" in row.cells for row in sheet.rows)
        unread = [] if is_review else ["id"] * any("id" in row.cells for row in sheet.rows) + sheet.ignored
        return Imported(None, self._action.changes(), len(sheet.rows), tuple(problems), tuple(skipped), tuple(unread))

    def _load(self, rows: list[SheetRow]) -> None:
        ids = [number for row in rows if _is_exported(row) and (number := _whole(row.cells["id"]))]
        self._action.load_lemmas(with_marks(row.cells.get("lemma", "")) for row in rows if not _is_exported(row))
        for table, columns in EDITABLE.items():
            for record in view(self._action.connection, table, Filters(ids=ids)).records():
                cells = {"lemma" if name == "name" else name: tidy(record[name]) for name in columns}
                self._exported[record["id"]] = cells | {name: str(record[name]) for name in ("revision", "checksum")}

    def _reviewed(self, row: SheetRow) -> None:
        """A row that was exported. An emptied cell empties its field."""
        cells, number = row.cells, _whole(row.cells["id"])
        if number is None or (cells["revision"] and _whole(cells["revision"]) is None):
            raise UsageError(
                f"the id {cells['id']!r} and revision {cells['revision']!r} must stay as they were exported"
            )
        if self._repeats(number, row):
            return
        if number not in self._exported:
            if not any(_is_untouched(cells, dict.fromkeys(columns, "")) for columns in _COLUMNS) or cells.get(
                "comment"
            ):
                raise ConflictError(f"there is no entry #{number} any more; empty the id to add it anew")
            return
        present = self._exported[number]
        edits = {
            name: cell
            for name, cell in cells.items()
            if name not in _BOOKKEEPING and not _alike(cell, present.get(name, ""))
        }
        is_stale = str(_whole(cells["revision"])) != present["revision"] or cells.get("checksum", "") not in (
            "",
            present["checksum"],
        )
        if is_stale and edits.get("status") in self._statuses_at(number, _whole(cells["revision"])):
            del edits["status"]  # as it was exported, so not a decision
        if is_stale and _is_untouched(cells, present):
            edits = {}
        elif is_stale and edits and not self._action.force:
            differing = "; ".join(
                f"{name} is now {present.get(name) or '∅'}, and {cell or '∅'} here" for name, cell in edits.items()
            )
            label = self._action.get(number).label
            raise ConflictError(f"{label} was changed {self._action.last_change(number)} since the export: {differing}")
        if edits or cells.get("comment"):
            self._action.vouch(number)
            self._change(number, fields.checked(edits), cells.get("comment", ""))

    def _statuses_at(self, number: int, revision: int | None) -> list[str]:
        """What the entry's status may have been at a revision. Only people's changes are in the history."""
        states = (json.loads(row.before) for row in self._action.past(number) if row.before)
        return [state["status"] for state in states if state["revision"] == revision] or ["candidate", "learned"]

    def _listed(self, row: SheetRow) -> None:
        """A row of the user's own. An empty cell says nothing."""
        given = {name: cell for name, cell in row.cells.items() if cell and name not in _BOOKKEEPING}
        if "lemma" not in given:
            raise UsageError("the lemma is empty")
        if given.get("type", "").upper() in CLASSES:  # many gazetteers call the class that
            given.setdefault("pos", given.pop("type"))
        given = fields.checked(given)
        if given.get("status") in ("seed", "learned"):  # in another lexicon's export
            del given["status"]
        if not given.keys() & {"pos", "class"} or (given.get("pos") == "PROPN" and "class" in self._defaults):
            given = dict(self._defaults) | given
        known = self._known(given)
        if not known:
            if not given.keys() & {"pos", "class"}:
                raise UsageError(f"{given['lemma']} is new, so it needs a pos or class column, or --pos or --class")
            number = decisions.add(self._action, given, "import", self._grammar).entry.id
            self._action.comments[number] = row.cells.get("comment", "")
        elif len(known) == 1:
            self._confirm(known[0], given, row.cells.get("comment", ""))
        elif given.keys() - {"lemma", "pos", "class"} or all(
            s.entry.status in ("candidate", "rejected") for s in known
        ):
            choices = "، ".join(f"{state.label} {state.entry.name_class or state.entry.pos}" for state in known)
            raise UsageError(f"{given['lemma']} may be any of {choices}; write its vowels or its part of speech")

    def _known(self, given: Mapping[str, str]) -> list[State]:
        lemma = with_marks(given["lemma"])
        if given.keys() & {"pos", "class"}:
            entry = Entry(lemma, given.get("pos", "PROPN"), name_class=given.get("class", ""))
            return decisions.listed_as(self._action, entry)
        return [state for state in self._action.spelt_like(lemma) if stems.may_be_one(state.entry.lemma, lemma)]

    def _confirm(self, state: State, given: dict[str, str], comment: str) -> None:
        """A list vouches for an entry that is there already, and adds to what it holds."""
        old, present = state.entry, fields.values(state.entry)
        if old.status == "rejected" and "status" not in given and not self._action.force:
            raise ConflictError(f"{state.label} was rejected {self._action.last_change(old.id)}")
        edits = {
            name: value for name, value in given.items() if name != "lemma" and not _alike(value, present.get(name, ""))
        }
        for name in edits.keys() & {"variants", "plurals"}:
            edits[name] = f"{present.get(name, '')}، {edits[name]}"
        if not state.revision and (
            clash := [name for name in edits if present.get(name) and name not in ("variants", "plurals")]
        ):
            raise UsageError(f"an earlier row gives {old.lemma} another {clash[0]}")
        if old.status not in ("seed", "approved") and "status" not in given:
            edits["status"] = "approved"
        self._change(old.id, edits, comment)

    def _change(self, number: int, edits: Mapping[str, str], comment: str) -> None:
        decisions.correct(self._action, number, edits, self._grammar)
        # The same sheet may be imported twice.
        if comment and all(row.comment != comment or row.undone_by for row in self._action.past(number)):
            self._action.comments[number] = comment

    def _repeats(self, number: int, row: SheetRow) -> bool:
        first = self._seen.setdefault(number, row)
        if first.cells != row.cells:
            raise UsageError(f"#{number} is in {first.place} too, with other values")
        return first is not row


_COLUMNS = [["lemma" if name == "name" else name for name in columns] for columns in EDITABLE.values()]


def _is_exported(row: SheetRow) -> bool:
    """A user's own list may number its rows too, so an id alone does not say so."""
    return bool(row.cells.get("id")) and "revision" in row.cells


def _is_untouched(cells: Mapping[str, str], present: Mapping[str, str]) -> bool:
    """Whether the row still has the values that its checksum was made from, but for what saving it lost."""
    options = {
        name: _as_exported(cells.get(name), value) for name, value in present.items() if name not in _BOOKKEEPING
    }
    rows = (dict(zip(options, values, strict=True)) for values in product(*options.values()))
    return any(checksum(row) == cells.get("checksum") for row in rows)


def _as_exported(cell: str | None, value: str) -> set[str]:
    """What a cell may have held. One whose column is missing may have been empty, as an older release's were."""
    if cell is None:
        return {value, ""}
    return {cell, value} if _alike(cell, value) else {cell}


def _whole(cell: str) -> int | None:
    """A spreadsheet may have written 64190 as 64,190 or 64190.0."""
    digits = cell.removesuffix(".0").removesuffix(",0").translate(str.maketrans("", "", ",.' ٬"))
    return int(digits) if digits.isdecimal() and len(digits) < 11 and int(digits) <= LARGEST_NUMBER else None


def _alike(cell: str, value: str) -> bool:
    """Equal, but for what Windows-1256 lacks: Excel writes ? for such a character, or its nearest plain letter."""
    cell = cell if cell == value else from_cell(cell)  # a CSV file saved as a workbook keeps its guarding apostrophes
    if cell == value or unicodedata.normalize("NFC", cell) == unicodedata.normalize("NFC", value):
        return True
    return len(cell) == len(value) and all(
        a == b or (not b.encode("cp1256", "ignore") and a in ("?", unicodedata.normalize("NFD", b)[0]))
        for a, b in zip(cell, value, strict=True)
    )
