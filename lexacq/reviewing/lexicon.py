"""A lexicon as a reviewer works with it."""

import getpass
import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import date, datetime
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, Unpack

from lexacq.arabic.grammar import load_grammar
from lexacq.errors import LexacqError, UsageError
from lexacq.exchange.views import view
from lexacq.reviewing import decisions
from lexacq.reviewing.cards import Card
from lexacq.reviewing.fields import checked, text_of
from lexacq.reviewing.journal import Action, Outcome
from lexacq.reviewing.queue import queue_view
from lexacq.reviewing.targets import Entries, resolve, resolve_one
from lexacq.store.database import Database
from lexacq.store.entries import read_entries
from lexacq.store.filters import Filters, Wanted
from lexacq.store.location import Where
from lexacq.store.snapshots import refresh_snapshot
from lexacq.store.views import View, trends
from lexacq.wording import checked_language

if TYPE_CHECKING:
    import pandas as pd

    from lexacq.reviewing.card_reader import CardReader
    from lexacq.reviewing.widget import ReviewWidget


class Lexicon:
    """Reads a lexicon as DataFrames, and records decisions on its entries.

        lexicon = Lexicon("lexicon.db", reviewer="your name")
        lexicon.approve(lexicon.words(status="learned", min_frequency=20))

    Tables take the filters `status`, `classes`, `run`, `since`, `until`, `min_frequency`, `max_frequency`,
    `changed_since`, `contains` and `ids`.

    Actions take entries as an id, a lemma, a card from `entry`, a DataFrame or one of its rows, or a list of these.
    Each is saved at once and whole, and can be undone. It is refused if an entry has changed since the card, the
    row or `revision` was read, or, given none, if it would overrule another reviewer; `force` makes it anyway.
    """

    def __init__(
        self,
        db: Where = None,
        *,
        reviewer: str | None = None,
        rules: str | os.PathLike[str] | None = None,
        language: str = "en",
    ) -> None:
        """`reviewer` defaults to `$LEXACQ_REVIEWER`, then to the login name.

        `language`, "en" or "ar", is that of the headings and controls of its cards and its widget.
        """
        self.reviewer, self._language = reviewer_name(reviewer), checked_language(language)
        self._database, self._rules = Database.open(db), rules
        self._own: set[int] = set()

    def table(self, name: str, **filters: Unpack[Wanted]) -> "pd.DataFrame":
        """Any table that `export` writes."""
        with self._database.read() as connection:
            return _frame(view(connection, name, Filters.of(filters)))

    def words(self, **filters: Unpack[Wanted]) -> "pd.DataFrame":
        """A row for each word, with its fields, counts and best example. The seed's too, unless `status` is given."""
        return self.table("words", **filters)

    def names(self, **filters: Unpack[Wanted]) -> "pd.DataFrame":
        """A row for each name, with its class, variants, attributes, counts and best example."""
        return self.table("names", **filters)

    def forms(self, entries: Entries = None, **filters: Unpack[Wanted]) -> "pd.DataFrame":
        """The spellings under which the news used these entries, or all."""
        return self.table("forms", **self._only(entries, filters))

    def evidence(self, entries: Entries = None, **filters: Unpack[Wanted]) -> "pd.DataFrame":
        """The spellings that the learner has weighed, with its votes; without `entries`, those that made none too."""
        return self.table("evidence", **self._only(entries, filters))

    def runs(self, **filters: Unpack[Wanted]) -> "pd.DataFrame":
        """A row for each run."""
        return self.table("runs", **filters)

    def history(self, entries: Entries = None, **filters: Unpack[Wanted]) -> "pd.DataFrame":
        """Who changed what and when, with each entry before and after as JSON."""
        return self.table("history", **self._only(entries, filters))

    def trends(self, entries: Entries = None, **filters: Unpack[Wanted]) -> "pd.DataFrame":
        """The uses on each day of names, and of words learned from the news."""
        wanted = Filters.of(self._only(entries, filters))
        with self._database.read() as connection:
            return _frame(trends(connection, wanted))

    def concordance(self, entry: Entries, *, limit: int | None = 100, **filters: Unpack[Wanted]) -> "pd.DataFrame":
        """An entry's uses in context, the newest first."""
        from lexacq.reviewing.uses import uses_in_context  # it brings the tagger along

        with self._database.read() as connection:
            number, _ = resolve_one(connection, entry)
            found = read_entries(connection, ids=[number])
        if not found:
            raise LexacqError(f"there is no entry #{number}")
        grammar = load_grammar(self._rules)
        return _frame(uses_in_context(self._database, grammar, found[0], Filters.of(filters), _limit(limit)))

    def queue(self, *, limit: int | None = None, **filters: Unpack[Wanted]) -> "pd.DataFrame":
        """A morning's entries, by what a decision on each is worth.

        With a filter other than `run`, `classes`, `since` and `until`, all that pass it: `status="candidate,learned"`
        gives every undecided entry.
        """
        with self._database.read() as connection:
            return _frame(queue_view(connection, Filters.of(filters), _limit(limit)))

    def entry(self, entry: Entries) -> Card:
        """One entry with its examples, paradigm, collocations and spread. A notebook shows it as a card."""
        with self._database.read() as connection:
            card = self._cards.card(connection, resolve_one(connection, entry)[0])
        return replace(card, collocations=self._cards.collocations(card.id), language=self._language)

    def review(self, *, as_list: bool = False, **filters: Unpack[Wanted]) -> "ReviewWidget":
        """The queue as a widget for JupyterLab: a card at a time, or with `as_list` twenty entries at a time."""
        from lexacq.reviewing.walkthrough import Walkthrough

        try:
            from lexacq.reviewing.widget import ReviewWidget
        except ImportError:
            raise LexacqError("the review widget needs lexacq's `notebooks` extra, or: pip install anywidget") from None
        return ReviewWidget(
            Walkthrough(self, self._database, self._cards, Filters.of(filters), as_list, self._language)
        )

    def approve(
        self, entries: Entries, *, comment: str = "", revision: int | None = None, force: bool = False
    ) -> Outcome:
        """Tagging uses them from now on, and no run changes them."""
        return self._on_each(
            "approve", entries, comment, revision, force, lambda a, n: decisions.set_status(a, n, "approved")
        )

    def reject(
        self, entries: Entries, *, comment: str = "", revision: int | None = None, force: bool = False
    ) -> Outcome:
        """Tagging stops using them, and no run proposes them again."""
        return self._on_each(
            "reject", entries, comment, revision, force, lambda a, n: decisions.set_status(a, n, "rejected")
        )

    def decide(self, *, approve: Entries = (), reject: Entries = (), comment: str = "", force: bool = False) -> Outcome:
        """Approves some entries and rejects others, as one action."""
        with self._action("decide", comment, force) as action:
            approved, rejected = _claim(action, approve, None), _claim(action, reject, None)
            for number in set(approved) & set(rejected):
                raise UsageError(f"{action.get(number).label} cannot be both approved and rejected")
            for number, status in (dict.fromkeys(approved, "approved") | dict.fromkeys(rejected, "rejected")).items():
                decisions.set_status(action, number, status)
            return self._save(action)

    def correct(
        self,
        entries: Entries,
        changes: Mapping[str, object] | None = None,
        /,
        *,
        comment: str = "",
        revision: int | None = None,
        force: bool = False,
        **fields: object,
    ) -> Outcome:
        """Sets fields, given by keyword or as a mapping: `correct(12, lemma="مُبْتَعَث", pos="NOUN")`.

        A corrected candidate or learned entry is approved too, unless `status` says otherwise.
        """
        edits, grammar = checked({**(changes or {}), **fields}), load_grammar(self._rules)
        if not edits:
            raise UsageError("name a field to correct, such as lemma, pos or gloss")
        return self._on_each(
            "correct", entries, comment, revision, force, lambda a, n: decisions.correct(a, n, edits, grammar)
        )

    def merge(
        self, entries: Entries, into: Entries, *, comment: str = "", revision: int | None = None, force: bool = False
    ) -> Outcome:
        """The entries become variants of `into`, which gets their evidence and is approved."""
        grammar = load_grammar(self._rules)
        with self._action("merge", comment, force) as action:
            target, seen = resolve_one(action.connection, into)
            action.expect(target, seen)
            for number in _claim(action, entries, revision):
                decisions.merge(action, number, target, grammar)
            return self._save(action)

    def split(
        self,
        entry: Entries,
        form: str,
        changes: Mapping[str, object] | None = None,
        /,
        *,
        comment: str = "",
        revision: int | None = None,
        force: bool = False,
        **fields: object,
    ) -> Outcome:
        """Makes an entry of one variant. It has the same part of speech or class, unless the fields say otherwise."""
        edits, grammar, spelling = checked({**(changes or {}), **fields}), load_grammar(self._rules), text_of(form)
        with self._action("split", comment, force) as action:
            number, seen = resolve_one(action.connection, entry)
            action.expect(number, revision or seen)
            decisions.split(action, number, spelling, edits, grammar)
            return self._save(action)

    def add(
        self, entries: Any, changes: Mapping[str, object] | None = None, /, *, comment: str = "", **fields: object
    ) -> Outcome:
        """Adds approved entries: `add("تغريدة", pos="NOUN")`, `add("وهران", name_class="LOC")`.

        `entries` is a lemma, a list of lemmas or of mappings of fields, or a DataFrame whose columns are fields.
        """
        rows = entries.to_dict("records") if hasattr(entries, "columns") else entries
        shared, grammar = checked({**(changes or {}), **fields}), load_grammar(self._rules)
        with self._action("add", comment) as action:
            for row in [rows] if isinstance(rows, str | Mapping) else rows:
                own = row if isinstance(row, Mapping) else {"lemma": row}
                given = checked({name: value for name, value in own.items() if text_of(value)})
                decisions.add(action, shared | given, "review", grammar)
            return self._save(action)

    def comment(self, entries: Entries, text: str) -> Outcome:
        """Adds a note to each entry's history, and changes nothing else."""
        if not text_of(text):
            raise UsageError("the comment is empty")
        return self._on_each("comment", entries, text, None, True, decisions.comment)

    def undo(self, action: int | Outcome | None = None) -> Outcome:
        """Takes back the action with this number, or else the reviewer's latest that still stands."""
        if isinstance(action, Outcome) and action.action is None:
            return action
        with self._action("undo") as undoing:
            number = action.action if isinstance(action, Outcome) else action
            outcome = decisions.undo(undoing, None if number is None else int(number))
            self._own.add(outcome.action or 0)
            return outcome

    def close(self) -> None:
        """Lets go of the database, as the end of a `with` block does. There is nothing to save."""
        if self._own:
            with suppress(LexacqError):  # the next tagging then does it, or says what is wrong
                refresh_snapshot(self._database, load_grammar(self._rules))
        self._database.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Lexicon {self._database.location}, reviewed by {self.reviewer}>"

    @cached_property
    def _cards(self) -> "CardReader":
        from lexacq.reviewing.card_reader import CardReader  # an action on the command line needs none of it

        return CardReader(self._database, load_grammar(self._rules))

    def _only(self, entries: Entries, filters: Wanted) -> Wanted:
        if entries is None:
            return filters
        with self._database.read() as connection:
            return filters | {"ids": list(resolve(connection, entries))}

    @contextmanager
    def _action(self, name: str, comment: str = "", force: bool = False) -> Iterator[Action]:
        with self._database.write() as connection:
            action = Action(connection, name, self.reviewer, text_of(comment), self._own)
            action.force = force
            yield action

    def _on_each(
        self,
        name: str,
        entries: Entries,
        comment: str,
        revision: int | None,
        force: bool,
        decide: Callable[[Action, int], None],
    ) -> Outcome:
        with self._action(name, comment, force) as action:
            for number in _claim(action, entries, revision):
                decide(action, number)
            return self._save(action)

    def _save(self, action: Action) -> Outcome:
        outcome = action.save()
        self._own.add(outcome.action or 0)
        return outcome


def reviewer_name(given: str | None) -> str:
    if name := text_of(given or os.environ.get("LEXACQ_REVIEWER")):
        return name
    with suppress(OSError, KeyError):  # a container's user may have no name
        return getpass.getuser()
    return "unknown"


def _claim(action: Action, entries: Entries, revision: int | None) -> list[int]:
    seen = resolve(action.connection, entries)
    if revision is not None and len(seen) != 1:
        raise UsageError("a revision is that of one entry")
    action.load(seen)
    for number, own in seen.items():
        action.expect(number, own if revision is None else revision)
    return list(seen)


def _limit(limit: int | None) -> int | None:
    if limit is not None and limit < 0:
        raise UsageError(f"limit must be 0 or more, not {limit}")
    return limit


def _frame(rows: View) -> "pd.DataFrame":
    """Its columns have the same types however few rows there are."""
    import pandas as pd

    frame = pd.DataFrame(list(map(tuple, rows.rows)), columns=list(rows.columns))
    for name, kind in rows.columns.items():
        if kind in (date, datetime):
            frame[name] = pd.to_datetime(frame[name])
        elif kind in (int, float):
            frame[name] = frame[name].astype(
                "float64" if kind is float else "Int64" if frame[name].hasnans else "int64"
            )
    return frame
