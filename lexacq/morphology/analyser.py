"""Reads a host as prefix + stem + suffix of an entry in the lexicon."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from lexacq.entries import Entry, Stem
from lexacq.featurefinder import find_features
from lexacq.grammar import Grammar
from lexacq.grammar.affixes import Ending
from lexacq.morphology.affixes import Affixes, Frame
from lexacq.morphology.spelling import FAULT_COSTS, find_fault
from lexacq.readings import LOOKUP, Reading
from lexacq.script.letters import fold, unvowelled
from lexacq.script.vowels import TANWIN, agrees
from lexacq.snapshot import Snapshot
from lexacq.tokenizer.clitics import Split

#: About one use of a verb in twenty is passive.
PASSIVE_COST = 3.0
#: A noun serving as an adjective, or the reverse, against the same word as it is listed.
CONVERSION_COST = 2.0
#: A broken plural is rarer than its singular.
PLURAL_COST = 1.0

# The regular endings that a stem may take although its entry does not list them, by a group that it does list.
_UNLISTED = {
    "bare": {"accusative", "dual", "feminine-plural"},
    "feminine": {"feminine-dual", "feminine-plural"},
    "feminine-plural": {"feminine-dual"},
}
_ADJECTIVE_GROUPS = {"bare", "accusative", "dual", "masculine-plural", "feminine", "feminine-dual", "feminine-plural"}


class _Listed(NamedTuple):
    """A stem, with what every reading of it shares."""

    entry: Entry
    stem: Stem
    letters: str
    cost: float
    other_pos: str
    gender: str


class Analyser:
    def __init__(self, grammar: Grammar, snapshot: Snapshot) -> None:
        self.affixes = Affixes(grammar.endings)
        self.snapshot = snapshot
        self._listed: dict[str, list[_Listed]] = {}

    def analyse(self, splits: Iterable[Split], marks: list[str] | None = None, unlisted: bool = False) -> list[Reading]:
        """The readings of each split's host that accept its clitics.

        `marks` has the writer's vowel marks on each letter of the token. With `unlisted`, the readings are those
        of regular endings that the entry does not list.
        """
        found: list[Reading] = []
        keys, cuts = self.snapshot.stem_keys, self.affixes.cuts
        for split in splits:
            host, classes = split.host, split.classes
            for written in _respellings(host) if "آ" in host or "ىء" in host else (host,):
                key = fold(written)
                for start, length, frame in cuts(key):
                    stem_key = key[start : len(key) - length]
                    if stem_key in keys and not classes & ~frame.takes:
                        self._read(split, written, stem_key, frame, marks, unlisted, found)
        return found

    def _read(
        self,
        split: Split,
        written: str,
        stem_key: str,
        frame: Frame,
        marks: list[str] | None,
        unlisted: bool,
        found: list[Reading],
    ) -> None:
        has_pronoun = bool(split.after)
        for entry, stem, letters, stem_cost, other_pos, gender in self._listed.get(stem_key) or self._list(stem_key):
            for ending in frame.taken_by(_unlisted_groups(entry, stem) if unlisted else stem.groups):
                if split.classes & ~ending.takes or (ending.needs_pronoun and not has_pronoun):
                    continue
                due = ending.prefix + letters + (ending.suffix[1:] if frame.merged else ending.suffix)
                fault, cost = ("", 0.0) if due == written else find_fault(written, due)
                if has_pronoun and due[-1] != written[-1] and due[-1] in "ىةيه":
                    continue  # a rewrite finds these, if they are right
                if marks and not _fits(marks, split, ending, stem):
                    continue
                if unlisted:
                    fault, cost = "unlisted-ending", cost + FAULT_COSTS["unlisted-ending"]
                cost += split.cost + ending.cost + stem_cost
                pos = entry.pos
                features = find_features(pos, ending, stem.features, gender, has_pronoun)
                found.append(Reading(split, entry, pos, features, cost, LOOKUP, entry.source, ending, fault))
                if other_pos:
                    features = find_features(other_pos, ending, stem.features, gender, has_pronoun)
                    cost += CONVERSION_COST
                    found.append(Reading(split, entry, other_pos, features, cost, LOOKUP, entry.source, ending, fault))

    def _list(self, key: str) -> list[_Listed]:
        listed = self._listed[key] = []
        for entry, stem in self.snapshot.stems(key):
            if " " in entry.lemma:  # a short form or a word of a longer name is its own lemma
                entry = replace(entry, lemma=stem.form, name_class=entry.name_class * (stem.groups == "name"))
            cost = PASSIVE_COST * ("Pass" in stem.features) + PLURAL_COST * ("Plur" in stem.features) - entry.commonness
            both_genders = entry.pos == "NOUN" and _has_both_genders(entry)
            other_pos = "NOUN" if entry.pos == "ADJ" else "ADJ" if both_genders else ""
            if entry.source == "rules":
                other_pos = ""
            listed.append(
                _Listed(entry, stem, unvowelled(stem.form), cost, other_pos, "" if both_genders else entry.gender)
            )
        return listed


def _has_both_genders(entry: Entry) -> bool:
    """كاتب "writer" has كاتبة, and so can be an adjective; كتاب "book" cannot."""
    return not entry.lemma.endswith("ة") and any(
        "feminine" in stem.groups.split() and "Plur" not in stem.features for stem in entry.stems
    )


def _unlisted_groups(entry: Entry, stem: Stem) -> str:
    if entry.pos not in ("NOUN", "ADJ") or stem.features:
        return ""
    listed = set(stem.groups.split())
    possible = {extra for group in listed for extra in _UNLISTED.get(group, ())}
    if "bare" in listed and (entry.pos == "ADJ" or "feminine" in listed):
        possible |= _ADJECTIVE_GROUPS
    return " ".join(sorted(possible - listed))


def _respellings(host: str) -> tuple[str, str]:
    """آ may be two letters, one of them an affix (آكل "I eat", ملجآن "two shelters"); ىء is often typed for ئ."""
    if "ىء" in host:
        return host, host.replace("ىء", "ئ")
    return host, "أأ" + host[1:] if host[0] == "آ" else host.replace("آ", "أا")


def _fits(marks: list[str], split: Split, ending: Ending, stem: Stem) -> bool:
    start = sum(clitic.letters for clitic in split.before)
    own = marks[start : len(marks) - sum(clitic.letters for clitic in split.after)]
    if TANWIN.intersection("".join(marks)):  # it ends an indefinite noun, and nothing follows it
        if ending.type == "verb" or split.after or ending.prefix or "Cons" in ending.features:
            return False
    missing = len(split.host) - len(own)  # the alef of the article after ل, or of وا before a pronoun
    own = own + [""] * missing if split.after else [""] * missing + own
    return agrees(own, ending.prefix + stem.form + ending.vowelled_suffix)
