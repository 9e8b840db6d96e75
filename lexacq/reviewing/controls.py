"""The widget's menus and its form for an entry's fields."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from lexacq.arabic.entries import NAME_CLASSES, STATUSES, WORD_CLASSES
from lexacq.reviewing.cards import Card
from lexacq.reviewing.queue import PENDING, is_morning
from lexacq.store.filters import Filters, Wanted
from lexacq.store.runs import Run
from lexacq.wording import Wording

#: Each one's value and label.
Options = list[tuple[str, str]]


def menus(filters: Filters, runs: Iterable[Run], wording: Wording) -> dict[str, Any]:
    say = wording.say
    days = [(str(run.id), f"{run.id} · {run.started_at:%Y-%m-%d}") for run in runs]
    groups = [("", say("all")), (",".join(WORD_CLASSES), say("words")), (",".join(NAME_CLASSES), say("names"))]
    statuses = [(",".join(PENDING), say("undecided")), *((status, say(status)) for status in STATUSES)]
    morning = [("", say("this morning's"))] * is_morning(replace(filters, status=()))
    return {
        "run": _menu([("", say("all")), ("last", say("last")), *days], str(filters.run or "")),
        "class": _menu([*groups, *_kinds(wording)], ",".join(filters.classes)),
        "status": _menu([*morning, *statuses], ",".join(filters.status or (() if morning else PENDING))),
    }


def with_choice(filters: Filters, menu: str, value: str) -> Filters:
    if menu == "run":
        return replace(filters, run=Filters.of(Wanted(run=value or None)).run)
    if menu == "class":
        return replace(filters, classes=Filters.of(Wanted(classes=value or None)).classes)
    return replace(filters, status=Filters.of(Wanted(status=value or None)).status)


def choices(wording: Wording) -> dict[str, Options]:
    """For the fields that are chosen from a menu."""
    return {"kind": _kinds(wording), "gender": [("", "—"), *((code, wording.kind(code)) for code in ("Masc", "Fem"))]}


def form_of(card: Card) -> dict[str, str]:
    """What the editor shows. One menu has both the classes of name and the parts of speech."""
    rest = {name: value for name, value in card.fields.items() if name not in ("lemma", "pos", "class", "status")}
    return {"lemma": card.lemma, "kind": card.name_class or card.pos, **rest}


def edits(card: Card, filled: Mapping[str, str]) -> dict[str, str]:
    """The fields that the reviewer changed in the form."""
    shown = form_of(card)
    changed = {name: value for name, value in filled.items() if name in shown and value != shown[name]}
    if kind := changed.pop("kind", ""):
        changed |= {"pos": "PROPN", "class": kind} if kind in NAME_CLASSES else {"pos": kind, "class": ""}
    return changed


def _kinds(wording: Wording) -> Options:
    return [(code, wording.kind(code)) for code in (*NAME_CLASSES, *WORD_CLASSES, "PROPN")]


def _menu(options: Options, value: str) -> dict[str, Any]:
    """The caller may have asked for a combination that the menu does not list."""
    return {"options": options + [(value, value)] * (value not in dict(options)), "value": value}
