"""A reviewer's way through a queue, by cards or by lists. The widget shows its views and passes it the keys."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Any, NamedTuple, Protocol

from lexacq.errors import LexacqError
from lexacq.reviewing import controls
from lexacq.reviewing.card_reader import CardReader, Row, by_relation
from lexacq.reviewing.cards import Card
from lexacq.reviewing.journal import ConflictError, Outcome
from lexacq.reviewing.queue import PENDING, ranked
from lexacq.reviewing.targets import Entries
from lexacq.store.database import Connection, Database
from lexacq.store.entry_queries import EntrySummary, with_ids
from lexacq.store.filters import Filters
from lexacq.store.runs import latest_runs
from lexacq.templates import render
from lexacq.wording import Wording

#: The entries in a list: a screenful.
LISTED = 20
#: The runs that the filter offers.
RECENT_RUNS = 60


class Decisions(Protocol):
    """The actions of a `Lexicon` that a walkthrough takes."""

    def approve(self, entries: Entries) -> Outcome: ...
    def reject(self, entries: Entries) -> Outcome: ...
    def decide(self, *, approve: Entries, reject: Entries) -> Outcome: ...
    def correct(self, entries: Entries, changes: Mapping[str, object], /, *, comment: str) -> Outcome: ...
    def merge(self, entries: Entries, into: Entries) -> Outcome: ...
    def comment(self, entries: Entries, text: str) -> Outcome: ...
    def undo(self, action: int) -> Outcome: ...


class Done(NamedTuple):
    """An action that can be undone."""

    action: int
    entries: list[int]  # as they were shown
    as_list: bool


class Walkthrough:
    def __init__(
        self, lexicon: Decisions, database: Database, cards: CardReader, filters: Filters, as_list: bool, language: str
    ) -> None:
        self._lexicon, self._database, self._cards = lexicon, database, cards
        self._as_list, self._wording = as_list, Wording(language)
        self._serial, self._message, self._cause, self._keep_editor = 0, "", "", False
        self._done: list[Done] = []
        self._decided: set[int] = set()
        self._list_at: int | None = None  # where the list began from which the card was opened
        self._open(filters)

    def handle(self, request: Mapping[str, Any]) -> bool:
        """False for a request that was made on a view which has since been replaced."""
        if request.get("serial") != self._serial:
            return False
        self._serial += 1
        self._message, self._cause, self._keep_editor = "", "", False
        try:
            self._do(request["action"], request)
        except LexacqError as error:
            self._cause, self._keep_editor = str(error), not (self._as_list or isinstance(error, ConflictError))
            self._say("Not saved." if self._keep_editor else "Not saved. It is shown as it is now.")
            if not self._keep_editor:
                self._show(self._at, as_it_is=not self._as_list)
        return True

    def view(self) -> dict[str, Any]:
        card, wording = self._card, self._wording
        return {
            "serial": self._serial,
            "id": card and card.id,
            "as_list": self._as_list,
            "body": self._body(),
            "fields": controls.form_of(card) if card else {},
            "choices": controls.choices(wording),
            "filters": controls.menus(self._filters, self._runs, wording),
            "progress": f"{self._place()} · {wording.say('{n} decided', n=f'{len(self._decided):,}')}",
            "message": render("message.html", text=self._message, cause=self._cause),
            "failed": bool(self._cause),
            "keep_editor": self._keep_editor,
            "language": wording.language,
            "phrases": wording.phrases,
        }

    def collocations(self, serial: object) -> str | None:
        """The card's section, which is asked for once the reviewer lingers: counting them may take a second."""
        if serial != self._serial or self._card is None:
            return None
        found = by_relation(self._cards.collocations(self._card.id))
        return render("collocations.html", self._wording.language, entry=self._card.id, groups=found, web=False)

    def _body(self) -> str:
        if self._card:
            return render("card.html", self._wording.language, card=self._card, styled=False, web=False)
        empty = "That was the last entry." if self._ids else "No entries pass these filters."
        return render("rows.html", self._wording.language, rows=self._rows, empty=self._wording.say(empty))

    def _place(self) -> str:
        total, first = f"{len(self._ids):,}", f"{self._at + 1:,}"
        if not self._card and not self._rows:
            return self._wording.say("{total} in the queue", total=total)
        return self._wording.say(
            "{place} of {total}", place=first if self._card else f"{first}–{self._end:,}", total=total
        )

    def _do(self, action: str, request: Mapping[str, Any]) -> None:
        if action == "filter":
            self._open(controls.with_choice(self._filters, request["name"], request["value"]))
        elif action == "language":
            self._wording = Wording("ar" if self._wording.language == "en" else "en")
        elif action == "undo":
            self._undo()
        elif action == "back":
            self._back()
        elif action == "switch":
            self._as_list = not self._as_list
            self._show(self._at if self._list_at is None else self._list_at)
        elif action == "skip":
            self._move_on()
        elif self._rows:
            self._on_list(action, request)
        elif self._card:
            self._on_card(self._card, action, request)

    def _on_list(self, action: str, request: Mapping[str, Any]) -> None:
        if action == "open":
            list_at, self._as_list = self._at, False
            self._show(self._ids.index(request["id"]), as_it_is=True)
            self._list_at = list_at
            return
        judged = [row.entry for row in self._rows if row.entry.id not in request["later"]]
        wrong = [entry for entry in judged if entry.id in request["wrong"]]
        right = [entry for entry in judged if entry.id not in request["wrong"]]
        self._note(self._lexicon.decide(approve=right, reject=wrong), [row.entry.id for row in self._rows])
        self._say("Approved {approved} and rejected {rejected}.", approved=len(right), rejected=len(wrong))
        self._decided.update(entry.id for entry in judged)
        self._move_on()

    def _on_card(self, card: Card, action: str, request: Mapping[str, Any]) -> None:
        message, outcome = self._decide(card, action, request)
        self._say(message if outcome.action else "{lemma} is unchanged.", lemma=card.lemma)
        self._note(outcome, [card.id])
        if action == "comment":
            self._stay()
        else:
            self._decided.add(card.id)
            self._move_on()

    def _decide(self, card: Card, action: str, request: Mapping[str, Any]) -> tuple[str, Outcome]:
        if action == "approve":
            return "Approved {lemma}.", self._lexicon.approve(card)
        if action == "reject":
            return "Rejected {lemma}.", self._lexicon.reject(card)
        if action == "merge":
            return "Merged {lemma}.", self._lexicon.merge(card, into=card.duplicates[request["place"]])
        comment = request["fields"].get("comment", "")
        if action == "comment":
            return "Commented on {lemma}.", self._lexicon.comment(card, comment)
        edits = controls.edits(card, request["fields"]) | {"status": "approved"}
        return "Corrected and approved {lemma}.", self._lexicon.correct(card, edits, comment=comment)

    def _say(self, english: str, **values: object) -> None:
        self._message = self._wording.say(english, **values)

    def _note(self, outcome: Outcome, shown: list[int]) -> None:
        if outcome.action:
            self._done.append(Done(outcome.action, shown, self._as_list))

    def _undo(self) -> None:
        if not self._done:
            self._say("Nothing to undo.")
            return
        done = self._done.pop()  # one that cannot be undone must not block those before it
        outcome = self._lexicon.undo(done.action)
        self._decided.difference_update(done.entries)
        self._ids[self._at : self._at] = [number for number in done.entries if number not in self._ids]
        self._as_list = done.as_list
        self._show(min(map(self._ids.index, done.entries)), as_it_is=not done.as_list)
        undone = "Undone. These entries are as they were." if done.as_list else "Undone. {lemma} is as it was."
        self._say(undone, lemma=outcome.changes[0].lemma)

    def _move_on(self) -> None:
        """A card that was opened from a list leads back to it."""
        self._as_list = self._as_list or self._list_at is not None
        self._show(self._end if self._list_at is None else self._list_at)

    def _stay(self) -> None:
        list_at = self._list_at
        self._show(self._at, as_it_is=True)
        self._list_at = list_at

    def _back(self) -> None:
        """A list goes back only over entries that are still undecided."""
        if not self._as_list:
            self._show(max(self._at - 1, 0), as_it_is=True)
            return
        with self._database.read() as connection:
            earlier = dict(islice(self._waiting(connection, range(self._at - 1, -1, -1)), LISTED))
        self._show(min(earlier, default=self._at))

    def _open(self, filters: Filters) -> None:
        with self._database.read() as connection:
            self._ids = list(ranked(connection, filters))
            self._runs = latest_runs(connection, "finished", RECENT_RUNS)
        self._filters = filters
        self._show(0)

    def _show(self, at: int, as_it_is: bool = False) -> None:
        """Passes over the entries that have gone, and unless `as_it_is` those that were decided meanwhile."""
        with self._database.read() as connection:
            waiting = self._waiting(connection, range(at, len(self._ids)), as_it_is)
            shown = dict(islice(waiting, LISTED if self._as_list else 1))
            entries = list(shown.values())
            self._rows: list[Row] = self._cards.rows(connection, entries) if self._as_list else []
            self._card = self._cards.card(connection, entries[0].id) if entries and not self._as_list else None
        self._at: int = min(shown, default=len(self._ids))
        self._end: int = max(shown, default=len(self._ids) - 1) + 1
        self._list_at = None

    def _waiting(
        self, connection: Connection, places: Iterable[int], any_status: bool = False
    ) -> Iterator[tuple[int, EntrySummary]]:
        for place in places:
            for entry in with_ids(connection, [self._ids[place]]):
                if any_status or entry.status in (self._filters.status or PENDING):
                    yield place, entry
