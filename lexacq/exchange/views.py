"""The tables that people see: the store's, with the columns that are worked out from them."""

import json
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from lexacq.arabic.entries import Stem
from lexacq.arabic.script.vowels import FATHA
from lexacq.errors import UsageError
from lexacq.sources.addresses import without_password
from lexacq.store.database import Connection
from lexacq.store.derivations import Derivation
from lexacq.store.filters import Filters
from lexacq.store.views import ALL_ATTRIBUTES, STORED_VIEWS, Maker, View, listed_stems

#: The columns that a reviewer may change in a sheet, and that its `checksum` column covers.
EDITABLE = {
    "words": ("lemma", "pos", "gender", "root", "pattern", "inflection", "plurals", "status", "gloss", "variants"),
    "names": ("name", "class", "variants", "status", *ALL_ATTRIBUTES, "gloss"),
}
#: Between the items of a list in one cell.
SEPARATOR = "، "


def view(connection: Connection, table: str, filters: Filters) -> View:
    if table not in VIEWS:
        raise UsageError(f"no table {table!r}; use one of {', '.join(VIEWS)}")
    return VIEWS[table](connection, filters)


def checksum(cells: Mapping[str, str]) -> str:
    """Of a row's editable cells. It starts with a letter, so that a spreadsheet cannot take it for a number."""
    is_word = "pos" in cells
    # Release 0.1.0's sheets of words had no variants, and their checksums must still hold.
    covered = [cell for name, cell in cells.items() if cell or not (is_word and name == "variants")]
    return f"x{zlib.crc32(chr(9).join(' '.join(cell.split()) for cell in covered).encode()):08x}"


def plurals_of(stems: Iterable[Stem]) -> list[str]:
    """The broken plurals among a noun's stems."""
    return list(dict.fromkeys(_cited(stem) for stem in stems if "Plur" in stem.features and stem.groups != "short"))


def variants_of(stems: Iterable[Stem], lemma: str, pos: str) -> list[str]:
    """The other spellings of a name or a word."""
    if pos == "PROPN":
        spellings = [stem.form for stem in stems if stem.groups != "name-part"]
    else:
        spellings = [_cited(stem) for stem in stems if stem.is_variant and _first_group(stem) in ("bare", "feminine")]
    return [spelling for spelling in dict.fromkeys(spellings) if spelling != lemma]


def _first_group(stem: Stem) -> str:
    return stem.groups.partition(" ")[0]


def _cited(stem: Stem) -> str:
    """With the ة that it takes before any other ending."""
    if _first_group(stem) != "feminine":
        return stem.form
    return stem.form + FATHA * (FATHA in stem.form and stem.form[-1] != "ا") + "ة"


def _sheet(connection: Connection, filters: Filters, table: str, part: str = "") -> View:
    """Adds the columns that list plurals and variants, and the checksum. `part` names a view of some of its rows."""
    stems = listed_stems(connection, table, filters)
    plain = STORED_VIEWS[part or table](connection, filters)
    # New columns go last, so that those of an earlier release keep their places.
    listed, later = ("plurals", ("variants", *Derivation._fields)) if table == "words" else ("variants", ())
    names = [name for name in plain.columns if name not in later]
    names.insert(names.index("status"), listed)
    columns = {name: plain.columns.get(name, str) for name in (*names, "checksum", *later)}

    def rows() -> Iterator[Sequence[Any]]:
        for record in plain.records():
            own = stems.get(record["id"], ())
            if table == "words":
                record["plurals"] = SEPARATOR.join(plurals_of(own))
                record["variants"] = SEPARATOR.join(variants_of(own, record["lemma"], record["pos"]))
            else:
                record["variants"] = SEPARATOR.join(variants_of(own, record["name"], "PROPN"))
            record["checksum"] = checksum({name: record[name] for name in EDITABLE[table]})
            yield tuple([record[name] for name in columns])

    return View(columns, rows())


def _history(connection: Connection, filters: Filters) -> View:
    """Adds the entry's lemma, and the change in words."""
    plain = STORED_VIEWS["history"](connection, filters)
    first, rest = list(plain.columns.items())[:2], list(plain.columns.items())[2:]

    def rows() -> Iterator[Sequence[Any]]:
        for row in plain.records():
            before, after = (json.loads(row[side] or "{}") for side in ("before", "after"))
            cells = list(row.values())
            yield *cells[:2], (after or before)["lemma"], describe(before, after), *cells[2:]

    return View(dict([*first, ("lemma", str), ("change", str), *rest]), rows())


def differences(before: dict[str, Any], after: dict[str, Any]) -> dict[str, tuple[Any, Any]]:
    """The fields that a person sees, where two states of an entry differ in them."""

    def visible(state: dict[str, Any]) -> dict[str, Any]:
        stems = [Stem(*parts) for parts in state["stems"]]
        names = ("lemma", "pos", "status", "gender", "root", "pattern", "inflection", "governs", "rule", "gloss")
        return {name: state[name] for name in (*names, "commonness", "merged_into")} | {
            "class": state["name_class"],
            "plurals": SEPARATOR.join(plurals_of(stems)),
            "variants": SEPARATOR.join(variants_of(stems, state["lemma"], state["pos"])),
            "base": f"#{state['base_id']}" if state.get("base_id") else "",
            "derivation": state.get("derivation"),
            **state["attributes"],
        }

    old, new = visible(before), visible(after)
    found = {name: (old.get(name) or "", new.get(name) or "") for name in old | new}
    found = {name: pair for name, pair in found.items() if pair[0] != pair[1]}
    if before["stems"] != after["stems"] and not found.keys() - {"status"}:
        forms = (SEPARATOR.join(dict.fromkeys(parts[0] for parts in state["stems"])) for state in (before, after))
        found["stems"] = (next(forms), next(forms))
    return found


def describe(before: dict[str, Any], after: dict[str, Any]) -> str:
    """A change in a line: "status: learned → approved"."""
    if not before or not after:
        return f"added as {after['name_class'] or after['pos']}" if after else "removed"
    return "; ".join(f"{name}: {old or '∅'} → {new or '∅'}" for name, (old, new) in differences(before, after).items())


def _starred(connection: Connection, filters: Filters, table: str, columns: Sequence[str] = ("url",)) -> View:
    """Stars out the passwords in those columns."""
    plain = STORED_VIEWS[table](connection, filters)
    rows = (
        [without_password(cell) if name in columns else cell for name, cell in record.items()]
        for record in plain.records()
    )
    return View(plain.columns, rows)


VIEWS: dict[str, Maker] = STORED_VIEWS | {
    "words": partial(_sheet, table="words"),
    "terms": partial(_sheet, table="words", part="terms"),
    "names": partial(_sheet, table="names"),
    "history": _history,
    "feeds": partial(_starred, table="feeds", columns=("url", "title", "last_error")),
    **{table: partial(_starred, table=table) for table in ("documents", "examples", "attributes")},
}
