"""Reads a host as prefix + stem + suffix of an entry in the lexicon."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from lexacq.arabic.entries import NAME_PART, NOMINAL, VARIANT, WORDLIKE_NAME, Entry, Stem, entry_values
from lexacq.arabic.featurefinder import find_features
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.grammar.affixes import Ending
from lexacq.arabic.grammar.clitics import ENCLITIC
from lexacq.arabic.morphology.affixes import Affixes, Frame, group_bits
from lexacq.arabic.morphology.asked import Asked
from lexacq.arabic.morphology.declension import has_both_genders
from lexacq.arabic.morphology.spelling import FAULT_COSTS, find_fault
from lexacq.arabic.readings import LOOKUP, Reading, new_reading
from lexacq.arabic.script.letters import fold, unvowelled
from lexacq.arabic.script.vowels import TANWIN, agrees
from lexacq.arabic.snapshot import Snapshot
from lexacq.arabic.tokenizer.clitics import Split

#: About one use of a verb in twenty is passive.
PASSIVE_COST = 3.0
#: A noun serving as an adjective, or the reverse, against the same word as it is listed.
CONVERSION_COST = 2.0
#: A broken plural is rarer than its singular.
PLURAL_COST = 1.0
#: Another spelling of a lemma yields to an entry that has it as its own: ديمقراطية, beside ديموقراطية.
VARIANT_COST = 1.5

# The regular endings that a stem may take although its entry does not list them, by a group that it does list.
_UNLISTED = {
    "bare": {"accusative", "dual", "feminine-plural"},
    "feminine": {"feminine-dual", "feminine-plural"},
    "feminine-plural": {"feminine-dual"},
}
_ADJECTIVE_GROUPS = {"bare", "accusative", "dual", "masculine-plural", "feminine", "feminine-dual", "feminine-plural"}

#: An ending with a part of speech, features and a cost.
_Cell = tuple[Ending, str, str, float]


class _Paradigm:
    """What all stems of one kind share: the endings that they take, and their features."""

    __slots__ = ("bits", "features", "gender", "groups", "other_pos", "pos")

    def __init__(self, groups: str, features: str, pos: str, other_pos: str, gender: str) -> None:
        self.groups, self.features, self.pos, self.other_pos, self.gender = groups, features, pos, other_pos, gender
        self.bits = group_bits(groups.split())

    def cells(self, frame: Frame, classes: int) -> list[_Cell]:
        """Those of the frame's endings that accept these clitics."""
        has_pronoun = bool(classes & ENCLITIC)
        return [
            (ending, pos, find_features(pos, ending, self.features, self.gender, has_pronoun), ending.cost + extra)
            for ending in frame.endings
            if ending.group in self.groups.split()
            and not classes & ~ending.takes
            and (has_pronoun or not ending.needs_pronoun)
            for pos, extra in self._uses(ending)
            if pos
        ]

    def _uses(self, ending: Ending) -> Iterable[tuple[str, float]]:
        # An adjective in ات describes women only, so such a form is mostly a noun: المنتجات "products".
        swapped = self.other_pos == "NOUN" and ending.group == "feminine-plural"
        usual, other = (self.other_pos, self.pos) if swapped else (self.pos, self.other_pos)
        return (usual, 0.0), (other, CONVERSION_COST)


_paradigm = cache(_Paradigm)
#: A stem with its entry, its letters, its cost, its paradigm, and that of the endings which the entry does not list.
_Listed = tuple[Entry, Stem, str, float, _Paradigm, _Paradigm]
#: A split, its host as written, the key of a stem in it, and the affixes around that stem.
Hit = tuple[Split, str, str, Frame]


class HostAnalyser:
    def __init__(self, grammar: Grammar, snapshot: Snapshot) -> None:
        self.affixes = Affixes(grammar.endings)
        self.snapshot, self.asked = snapshot, Asked()
        self._outside: dict[object, Entry] = {}
        self._listed: dict[str, list[_Listed]] = {}
        #: By a frame and the classes of the clitics around it, and then by paradigm.
        self._cells: dict[tuple[Frame, int], dict[_Paradigm, list[_Cell]]] = defaultdict(dict)

    def find(self, splits: Iterable[Split]) -> list[Hit]:
        """Every way in which a split's host is a listed stem between affixes."""
        hits: list[Hit] = []
        keys, cuts, asked = self.snapshot.stem_keys, self.affixes.cuts, self.asked.keys
        for split in splits:
            host, classes = split.host, split.classes
            for written in _respellings(host) if "آ" in host or "ىء" in host else (host,):
                key = fold(written)
                for place, frame in cuts(key, classes):
                    asked.append(stem := key[place])
                    if stem in keys:
                        hits.append((split, written, stem, frame))
        return hits

    def analyse(self, splits: Iterable[Split]) -> list[Reading]:
        return self.read(self.find(splits))

    def read(self, hits: list[Hit], marks: list[str] | None = None, unlisted: bool = False) -> list[Reading]:
        """The readings in which the stem takes those affixes, and the affixes accept those clitics.

        `marks` has the writer's vowel marks on each letter of the token. With `unlisted`, the readings are those
        of regular endings that the entry does not list.
        """
        found: list[Reading] = []
        for split, written, stem_key, frame in hits:
            known, groups = self._cells[frame, split.classes], frame.groups
            for entry, stem, letters, cost, regular, irregular in self._listed.get(stem_key) or self._list(stem_key):
                paradigm = irregular if unlisted else regular
                if not paradigm.bits & groups:
                    continue
                cells = known.get(paradigm)
                if cells is None:
                    cells = known[paradigm] = paradigm.cells(frame, split.classes)
                if not cells:
                    continue
                cost += split.cost
                fault, due = "", frame.prefix + letters + frame.suffix
                if due != written:
                    if split.after and due[-1] != written[-1] and due[-1] in "ىةيه":
                        continue  # a rewrite finds these, if they are right
                    fault, penalty = find_fault(written, due)
                    cost += penalty
                if unlisted:
                    fault, cost = "unlisted-ending", cost + FAULT_COSTS["unlisted-ending"]
                for ending, pos, features, extra in cells:
                    if not marks or _fits(marks, split, ending, stem):
                        found.append(
                            new_reading(
                                (split, entry, pos, features, cost + extra, LOOKUP, entry.source, ending, fault)
                            )
                        )
        return found

    def only(self, entry: Entry) -> Entry:
        """The one object for an entry that is not the snapshot's own, since entries are compared by identity."""
        return self._outside.setdefault(entry_values(entry), entry)

    def _list(self, key: str) -> list[_Listed]:
        listed = self._listed[key] = []
        for entry, stem in self.snapshot.stems(key):
            if stem.groups == WORDLIKE_NAME and entry.status == "learned":
                continue  # it stays a word, unless its sentence makes it a name
            if " " in entry.lemma or stem.groups == NAME_PART:  # a short form or a part of a name is its own lemma
                name_class = entry.name_class * (stem.groups != NAME_PART)
                entry = self.only(replace(entry, lemma=stem.form, name_class=name_class))
            pos, (form, groups, features) = entry.pos, stem
            cost = PASSIVE_COST * ("Pass" in features) + PLURAL_COST * ("Plur" in features) - entry.commonness
            cost += VARIANT_COST * _is_variant(entry, stem)
            both_genders = pos == "NOUN" and has_both_genders(entry)
            other_pos = "" if entry.source == "rules" else "NOUN" if pos == "ADJ" else "ADJ" if both_genders else ""
            regular, irregular = _paradigms(groups, features, pos, other_pos, "" if both_genders else entry.gender)
            listed.append((entry, stem, unvowelled(form), cost, regular, irregular))
        return listed


def _is_variant(entry: Entry, stem: Stem) -> bool:
    if stem.features:
        return stem.is_variant
    is_singular = stem.groups.startswith(("bare", "feminine ")) and entry.source != "rules"
    return (
        is_singular
        and entry.pos in NOMINAL
        and not entry.lemma.startswith(stem.form)  # as most do, which is quicker to see
        and not fold(unvowelled(entry.lemma)).startswith(fold(unvowelled(stem.form))[:-1])
    )


@cache
def _paradigms(groups: str, features: str, pos: str, other_pos: str, gender: str) -> tuple[_Paradigm, _Paradigm]:
    rest = (features, pos, other_pos, gender)
    return _paradigm(groups, *rest), _paradigm(_unlisted_groups(pos, groups, features), *rest)


def _unlisted_groups(pos: str, groups: str, features: str) -> str:
    if pos not in ("NOUN", "ADJ") or features not in ("", VARIANT):
        return ""
    listed = set(groups.split())
    possible = {extra for group in listed for extra in _UNLISTED.get(group, ())}
    if "bare" in listed and (pos == "ADJ" or "feminine" in listed):
        possible |= _ADJECTIVE_GROUPS
    return " ".join(sorted(possible - listed))


def _respellings(host: str) -> tuple[str, str]:
    """آ may be two letters, one of them an affix (آكل "I eat", ملجآن "two shelters"); ىء is often typed for ئ."""
    if "ىء" in host:
        return host, host.replace("ىء", "ئ")
    return host, "أأ" + host[1:] if host[0] == "آ" else host.replace("آ", "أا")


def _fits(marks: list[str], split: Split, ending: Ending, stem: Stem) -> bool:
    given = "".join(marks)
    if not TANWIN.isdisjoint(given):  # it ends an indefinite noun, and nothing follows it
        if ending.type == "verb" or split.after or ending.prefix or "Cons" in ending.features:
            return False
        if ending.type == "name" and stem.form.endswith("ا"):  # كتوماً "secretive" is not the town كتوما
            return False
        if len(given) == 1:
            return True
    start = sum(clitic.letters for clitic in split.before)
    own = marks[start : len(marks) - sum(clitic.letters for clitic in split.after)]
    missing = len(split.host) - len(own)  # the alef of the article after ل, or of وا before a pronoun
    own = own + [""] * missing if split.after else [""] * missing + own
    return agrees(own, ending.prefix + stem.form + ending.vowelled_suffix)
