"""What each of a reviewer's decisions does to the entries."""

import json
from collections.abc import Mapping
from dataclasses import replace

from lexacq.arabic.entries import ATTRIBUTES, NEWS, NOMINAL, VARIANT, Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.morphology.declension import as_variants
from lexacq.arabic.morphology.token_analyser import TokenAnalyser
from lexacq.arabic.script.letters import entry_key, key, name_key, unvowelled
from lexacq.arabic.snapshot import Snapshot
from lexacq.errors import LexacqError, UsageError
from lexacq.exchange.views import plurals_of, variants_of
from lexacq.learner.observations import ATTRIBUTE
from lexacq.reviewing import fields, stems
from lexacq.reviewing.journal import Action, Outcome, is_same
from lexacq.reviewing.targets import resolve_one
from lexacq.store import entry_evidence, entry_queries, history, seed_record
from lexacq.store.states import State


def set_status(action: Action, number: int, status: str) -> None:
    state = action.get(number)
    action.put((state if status == "rejected" else _unmerged(state)).with_entry(status=status))


def comment(action: Action, number: int) -> None:
    action.put(action.get(number))


def correct(action: Action, number: int, changes: Mapping[str, str], grammar: Grammar) -> None:
    """To correct a proposal is to approve it, unless `changes` gives another status."""
    state = action.get(number)
    entry = fields.corrected(state.entry, _with_base(action, changes, number), grammar)
    if replace(state, entry=entry).content() == state.content():
        action.put(state)
    elif entry.status in ("approved", "rejected") and changes.keys() == {"status"}:
        set_status(action, number, entry.status)
    else:
        revised = replace(_unmerged(state), entry=entry, edited=True)
        action.put(revised if changes.get("status") else _vouched_for(revised))


def add(action: Action, changes: Mapping[str, str], source: str, grammar: Grammar) -> State:
    entry = fields.new_entry(_with_base(action, changes), source, grammar)
    if twins := listed_as(action, entry):
        raise LexacqError(
            f"{twins[0].label} is in the lexicon already, as {twins[0].entry.status}; "
            "approve or correct it, or write the vowels that make yours another word"
        )
    return action.create(entry)


def listed_as(action: Action, entry: Entry) -> list[State]:
    """The entries that are this one. A lemma without vowels may be any with its letters."""
    alike = [
        s for s in action.spelt_like(entry.lemma) if (s.entry.pos, s.entry.name_class) == (entry.pos, entry.name_class)
    ]
    return [state for state in alike if state.entry.lemma == entry.lemma] or [
        state for state in alike if entry.pos == "PROPN" or stems.may_be_one(state.entry.lemma, entry.lemma)
    ]


def merge(action: Action, number: int, into: int, grammar: Grammar) -> None:
    """The entry is rejected; its spellings become variants of the other, and its evidence goes there."""
    source, target = _unmerged(action.get(number)), action.get(into)
    if number == into:
        raise UsageError(f"{source.label} cannot be merged into itself")
    if target.entry.status == "rejected":
        raise LexacqError(f"{target.label} is rejected; approve it before merging others into it")
    old, kept = source.entry, target.entry
    if (old.pos == kept.pos or {old.pos, kept.pos} <= NOMINAL) and kept.stems:
        if kept.pos == "PROPN" or not stems.covers(kept, old, grammar):
            gained = [stem for stem in old.stems if stem not in kept.stems]
            spellings = as_variants(gained) if kept.pos in NOMINAL else gained
            kept = replace(kept, stems=tuple(dict.fromkeys((*kept.stems, *spellings))))
        attributes = dict(old.attributes) | dict(kept.attributes)
        kept = replace(
            kept, attributes=tuple((n, attributes[n]) for n in ATTRIBUTES.get(kept.name_class, ()) if n in attributes)
        )
        old = replace(old, stems=())  # tagging refuses every spelling of a rejected name, and these are now the other's
    elif old.rule and kept.rule and len(old.rule.split()) == len(kept.rule.split()):
        pairs = zip(kept.rule.split(), old.rule.split(), strict=True)
        kept = replace(kept, rule=" ".join("/".join(dict.fromkeys(f"{a}/{b}".split("/"))) for a, b in pairs))
    action.put(replace(source, entry=replace(old, status="rejected"), merged_into=into))
    action.put(_vouched_for(replace(target, entry=replace(kept, gloss=kept.gloss or old.gloss), edited=True)))
    action.move(
        [(form.kind, form.form) for form in entry_evidence.filed_under(action.connection, number)], number, into
    )
    for earlier in entry_queries.merged_into(action.connection, number):
        action.vouch(earlier.id)
        action.put(replace(action.get(earlier.id), merged_into=into))


def split(action: Action, number: int, form: str, changes: Mapping[str, str], grammar: Grammar) -> None:
    """One of the entry's spellings becomes an entry of its own, and takes its evidence along."""
    state, wanted = _unmerged(action.get(number)), name_key(key(form))
    old, filed = state.entry, entry_evidence.filed_under(action.connection, number)
    spellings = [
        *(stem.form for stem in old.stems if stem.groups != "name-part"),
        *(e.form for e in filed if e.kind != ATTRIBUTE),
    ]
    spellings += plurals_of(old.stems) + variants_of(old.stems, old.lemma, old.pos) if old.pos in NOMINAL else []
    others = [spelling for spelling in dict.fromkeys(spellings) if entry_key(spelling) != entry_key(old.lemma)]
    if wanted not in map(entry_key, others) and wanted.removesuffix("ه") not in map(entry_key, others):
        raise LexacqError(f"{form} is not a variant of {state.label}, which has {'، '.join(others) or 'none'}")
    kind = {} if changes.keys() & {"pos", "class"} else {"pos": old.pos, "class": old.name_class}
    given = _with_base(action, {"lemma": form, **kind, **changes})
    new = fields.new_entry(given, NEWS if old.source == NEWS else "review", grammar)
    new.commonness = new.commonness if "commonness" in changes else min(new.commonness, old.commonness)
    merged = [state for state in action.spelt_like(new.lemma) if state.merged_into == number]
    if vowelled := next((s.entry for s in merged if unvowelled(s.entry.lemma) == new.lemma), None):
        new = replace(new, lemma=vowelled.lemma)  # a bare spelling addresses a vowelled entry
    twin = next((state for state in merged if is_same(state.entry, new)), None)
    if twin:  # it was merged in, and comes back under its old number
        action.vouch(twin.entry.id)
        if twin.entry.pos == new.pos and changes.keys() <= {"pos", "class"}:  # with the inflection that it had
            spelt = {stems.letters(stem) for stem in new.stems}
            returning = (stem for stem in old.stems if stems.letters(stem) in spelt)
            own = tuple(stem._replace(features=stem.features.replace(VARIANT, "")) for stem in returning)
            new = replace(new, stems=own or new.stems, inflection=twin.entry.inflection)
        made = replace(
            twin, entry=replace(new, id=twin.entry.id, source=twin.entry.source), edited=True, merged_into=None
        )
        action.put(made)
    else:
        made = action.create(new)
    leaving = ({wanted, *map(stems.letters, new.stems)}) - stems.own_letters(old, grammar)
    kept = tuple(stem for stem in old.stems if stems.letters(stem) not in leaving or stem.groups == "name-part")
    action.put(_vouched_for(replace(state, entry=replace(old, stems=kept), edited=True)))
    reader = TokenAnalyser(grammar, Snapshot.of([new]))

    def goes(spelling: str) -> bool:
        inflects = new.pos != "PROPN" and " " not in spelling and key(spelling) != key(old.lemma)
        return name_key(unvowelled(spelling)) == wanted or (inflects and bool(reader.read(spelling).known))

    action.move([(e.kind, e.form) for e in filed if goes(e.form)], number, made.entry.id)


def undo(action: Action, number: int | None) -> Outcome:
    """Puts back what an action changed; without a number, the reviewer's latest that still stands."""
    connection = action.connection
    if number is None and (number := history.latest_standing(connection, action.reviewer)) is None:
        raise LexacqError(f"{action.reviewer} has no action to undo")
    rows = history.of_action(connection, number)
    if not rows:
        raise LexacqError(f"there is no action {number}; see `lexacq review history`")
    if rows[0].action == "undo" or rows[0].undone_by:
        raise LexacqError(f"action {number} is " + ("undone already" if rows[0].undone_by else "itself an undo"))
    action.force = True
    action.load(row.entry_id for row in rows)
    restored = []
    for row in rows:
        action.comments[row.entry_id] = f"undoes action {number} ({row.action})"
        if row.before == row.after:  # a comment
            restored.append(action.get(row.entry_id))
            continue
        for later in reversed(action.past(row.entry_id)):
            if later.id > row.id and later.stands and later.before != later.after:
                raise LexacqError(
                    f"{action.get(row.entry_id).label} was changed again by {later.reviewer}; "
                    f"undo action {later.action_id} first"
                )
        if row.before:
            restored.append(_as_before(action, row.before))
        action.remove(row.entry_id)  # all go first, since one may hold the lemma that another gets back
    for state in restored:
        action.put(state)
    outcome = action.save()
    history.mark_undone(connection, number, by=outcome.action)
    if any(row.before != row.after for row in rows):
        seed_record.note_return_to(connection, rows[0].made_at)
    return outcome


def _as_before(action: Action, recorded: str) -> State:
    state = State.from_json(recorded)
    number, lost = state.entry.id, json.loads(recorded).get("lost_forms", [])
    for kind, form, holder in lost:
        action.move([(kind, form)], holder, number)
    # The runs that taught it may have been undone since.
    if state.is_learners and not entry_evidence.has_evidence(action.connection, number, [form[:2] for form in lost]):
        return state.with_entry(status="candidate")
    return state


def _with_base(action: Action, changes: Mapping[str, str], derived: int | None = None) -> Mapping[str, str]:
    """A person names a base as they do any entry; the fields take its id."""
    if not changes.get("base"):
        return changes
    base = action.get(resolve_one(action.connection, changes["base"])[0])
    if base.entry.id == derived:
        raise UsageError(f"{base.label} cannot be derived from itself")
    if base.entry.status not in ("seed", "approved"):  # a run may withdraw the learner's
        raise LexacqError(f"the base {base.label} has the status {base.entry.status}; approve it first")
    return {**changes, "base": str(base.entry.id)}


def _vouched_for(state: State) -> State:
    """Runs leave an edited entry alone, so a candidate would never be used."""
    return state.with_entry(status="approved") if state.entry.status in ("candidate", "learned") else state


def _unmerged(state: State) -> State:
    if state.merged_into:
        raise LexacqError(f"{state.label} was merged into #{state.merged_into}; undo that, or split it off again")
    return state
