"""One action by one reviewer: it is checked against what others did, then saved whole with its history."""

import json
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

from lexacq.arabic.entries import Entry
from lexacq.arabic.script.letters import entry_key
from lexacq.errors import LexacqError
from lexacq.exchange.views import describe, differences
from lexacq.store import entry_evidence, entry_queries, history
from lexacq.store.changes import mark_changed
from lexacq.store.database import Connection
from lexacq.store.entries import take_ids
from lexacq.store.evidence_rows import Spelling
from lexacq.store.history import NewChange, PastChange
from lexacq.store.states import State, read_states, write_states

#: The changes that an outcome lists when it is shown.
SHOWN = 20


class ConflictError(LexacqError):
    """Someone else, or a run, changed the entry since the reviewer saw it."""


@dataclass(frozen=True, slots=True)
class Change:
    id: int
    lemma: str
    description: str

    def __str__(self) -> str:
        return f"#{self.id}  {self.lemma}  {self.description}"


@dataclass(frozen=True, slots=True, repr=False)
class Outcome:
    """What an action did."""

    action: int | None  # the number to undo it by; None if nothing was saved
    changes: tuple[Change, ...]

    @property
    def ids(self) -> list[int]:
        return [change.id for change in self.changes]

    @property
    def headline(self) -> str:
        count = f"{len(self.changes):,} {'entry' if len(self.changes) == 1 else 'entries'}"
        return f"Action {self.action}: {count}." if self.action else "Nothing was changed."

    def __repr__(self) -> str:
        return "\n".join((self.headline, *map(str, self.changes[:SHOWN]), *["…"] * (len(self.changes) > SHOWN)))

    def _repr_html_(self) -> str:
        from lexacq.templates import render

        return render("outcome.html", outcome=self, shown=SHOWN)


class Action:
    """Gathers changes in memory. Use it inside `Database.write`, where writers take turns."""

    def __init__(
        self, connection: Connection, name: str, reviewer: str, comment: str = "", own: Collection[int] = ()
    ) -> None:
        """`own` has the reviewer's actions since they opened the lexicon, which cannot surprise them."""
        self.connection, self.name, self.reviewer = connection, name, reviewer
        self.force = False
        self.comments: dict[int, str] = {}
        self._comment, self._own = comment, own
        self._before: dict[int, State] = {}
        self._after: dict[int, State | None] = {}
        self._past: dict[int, list[PastChange]] = {}
        self._vouched: set[int] = set()
        self._keys: dict[str, set[int]] = {}
        self._moves: dict[Spelling, tuple[int, int]] = {}

    def load(self, ids: Iterable[int]) -> None:
        """Reads many entries at once. `get` reads any that this has not."""
        missing = set(ids) - self._before.keys() - self._after.keys()
        if not missing:
            return
        self._before |= read_states(self.connection, missing)
        for row in history.of_entries(self.connection, missing):
            self._past.setdefault(row.entry_id, []).append(row)

    def find(self, number: int) -> State | None:
        self.load([number])
        return self._after.get(number, self._before.get(number))

    def get(self, number: int) -> State:
        if state := self.find(number):
            return state
        raise LexacqError(f"there is no entry #{number}")

    def load_lemmas(self, lemmas: Iterable[str]) -> None:
        keys = set(map(entry_key, lemmas)) - self._keys.keys()
        self._keys |= {key: set() for key in keys}
        for found in entry_queries.with_keys(self.connection, keys):
            self._keys[found.key].add(found.id)
        self.load(number for key in keys for number in self._keys[key])

    def spelt_like(self, lemma: str) -> list[State]:
        """The entries, as they would now be, whose lemmas differ from this one in vowels and hamzas at most."""
        self.load_lemmas([lemma])
        states = (self.find(number) for number in sorted(self._keys[entry_key(lemma)]))
        return [state for state in states if state and entry_key(state.entry.lemma) == entry_key(lemma)]

    def past(self, number: int) -> list[PastChange]:
        self.load([number])
        return self._past.get(number, [])

    def expect(self, number: int, revision: int | None) -> None:
        """Refuses if the entry is not at the revision that the reviewer saw."""
        state = self.get(number)
        if revision is None or self.force:
            return
        mine = {
            json.loads(row.after)["revision"] for row in self.past(number) if row.action_id in self._own and row.after
        }
        if revision > state.revision or not mine.issuperset(range(revision + 1, state.revision + 1)):
            raise ConflictError(f"{state.label} was changed {self.last_change(number)} since you saw it")
        self._vouched.add(number)

    def vouch(self, number: int) -> None:
        """The reviewer has seen the entry as it is."""
        self._vouched.add(number)

    def last_change(self, number: int) -> str:
        for row in self.past(number):
            if row.after and json.loads(row.after)["revision"] == self.get(number).revision and row.before != row.after:
                return _by(row) + f" ({describe(json.loads(row.before or '{}'), json.loads(row.after))})"
        return "by a run"

    def put(self, state: State) -> None:
        e = state.entry
        old = self.find(e.id) if state.revision else None
        if not old or (old.entry.lemma, old.entry.pos, old.entry.name_class) != (e.lemma, e.pos, e.name_class):
            for twin in self.spelt_like(e.lemma):
                if twin.entry.id != e.id and is_same(twin.entry, e):
                    raise LexacqError(f"{twin.label} is in the lexicon already, as {twin.entry.status}; merge the two")
            self._keys[entry_key(e.lemma)].add(e.id)
        if old and not self.force and e.id not in self._vouched:
            self._spare_others(old, state)
        self._after[e.id] = state

    def create(self, entry: Entry) -> State:
        state = State(replace(entry, id=take_ids(self.connection, 1)[0]), edited=True)
        self.put(state)
        return state

    def remove(self, number: int) -> None:
        self.get(number)
        self._after[number] = None

    def move(self, forms: Iterable[Spelling], source: int, target: int) -> None:
        self._moves |= dict.fromkeys(forms, (source, target))

    def changes(self) -> tuple[Change, ...]:
        found = []
        for number, (old, new) in self._pending().items():
            told = describe(*(state.content() if state else {} for state in (old, new)))
            comment = self.comments.get(number, self._comment)
            described = told or (f"comment: {comment}" if comment else "forms moved" if self._moves else "no change")
            found.append(Change(number, (new or self._before[number]).entry.lemma, described))
        return tuple(found)

    def save(self) -> Outcome:
        pending, changes = self._pending(), self.changes()
        if not pending:
            return Outcome(None, ())
        moved = {entry for pair in self._moves.values() for entry in pair}
        rows, writes = [], []
        for entry, (old, new) in pending.items():
            if entry in moved or not old or not new or old.content() != new.content():
                new = new and replace(new, revision=old.revision + 1 if old else 1)
                writes.append((old, new))
            lost = [[*form, target] for form, (source, target) in self._moves.items() if source == entry]
            before = old.to_json(**({"lost_forms": lost} if lost else {})) if old else ""
            comment = self.comments.get(entry, self._comment)
            rows.append(NewChange(entry, comment, before, new.to_json() if new else ""))
        write_states(self.connection, writes)
        entry_evidence.refile(self.connection, {form: target for form, (_, target) in self._moves.items()})
        counted = [self._after[entry] for entry in sorted(moved)]
        # Runs count the seed's words as they meet them, not from evidence.
        entry_evidence.recount(
            self.connection, [s.entry.id for s in counted if s and (s.entry.name_class or s.entry.status != "seed")]
        )
        number = history.record_action(self.connection, self.name, self.reviewer, rows)
        if writes:
            mark_changed(self.connection, by_person=True, touched=pending.keys())
        return Outcome(number, changes)

    def _pending(self) -> dict[int, tuple[State | None, State | None]]:
        moved = {entry for pair in self._moves.values() for entry in pair}
        return {
            number: (old, new)
            for number, new in self._after.items()
            if not (old := self._before.get(number))
            or not new
            or old.content() != new.content()
            or number in moved
            or self.comments.get(number, self._comment)
            or self.name == "undo"
        }

    def _spare_others(self, old: State, new: State) -> None:
        """A reviewer who has not seen the entry may not change what another reviewer last set."""
        if not (past := self.past(old.entry.id)):
            return
        wanted = set(differences(old.content(), new.content()))
        for row in reversed(past):
            if row.stands:
                before, after = json.loads(row.before or "{}"), json.loads(row.after)
                theirs = wanted & (differences(before, after).keys() if before else {"lemma", "pos", "class", "status"})
                if theirs and row.reviewer != self.reviewer:
                    raise ConflictError(
                        f"{old.label} was changed {_by(row)} ({describe(before, after)}); "
                        f"to overrule that, name its revision ({old.revision}) or force the change"
                    )
                wanted -= theirs


def is_same(one: Entry, other: Entry) -> bool:
    return (one.lemma, one.pos, one.name_class) == (other.lemma, other.pos, other.name_class)


def _by(row: PastChange) -> str:
    return f"by {row.reviewer} at {row.made_at:%Y-%m-%d %H:%M} UTC"
