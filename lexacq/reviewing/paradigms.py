"""An entry's forms as a grammar sets them out, with those that the news has used marked."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lexacq.arabic.entries import NOMINAL, Entry, Stem
from lexacq.arabic.featurefinder import find_features, parse
from lexacq.arabic.grammar.affixes import Ending
from lexacq.arabic.morphology.analyser import PASSIVE_COST
from lexacq.arabic.morphology.declension import has_both_genders
from lexacq.arabic.readings import Reading
from lexacq.arabic.script.letters import ARTICLE, TATWEEL, key, unvowelled
from lexacq.arabic.script.vowels import DAMMA, FATHA, KASRA, SHADDA, SUKUN

_NUMBERS = {"Sing": "singular", "Dual": "dual", "Plur": "plural"}
_GENDERS = {"Masc": "masculine", "Fem": "feminine"}
#: By person, number and gender, in the order of Arabic grammars.
_PRONOUNS = {
    "3 Sing Masc": "هو",
    "3 Sing Fem": "هي",
    "3 Dual Masc": "هما (م)",
    "3 Dual Fem": "هما (ث)",
    "3 Plur Masc": "هم",
    "3 Plur Fem": "هنّ",
    "2 Sing Masc": "أنتَ",
    "2 Sing Fem": "أنتِ",
    "2 Dual": "أنتما",
    "2 Plur Masc": "أنتم",
    "2 Plur Fem": "أنتنّ",
    "1 Sing Masc": "أنا",
    "1 Plur Masc": "نحن",
}
_COLUMNS = ("", "masculine", "feminine", "perfect", "imperfect", "imperative")
_ROWS = (*_NUMBERS.values(), *_PRONOUNS.values())
#: These only respell another form, and attest it: كتابًا beside كتاب "book", لم يقل beside يقول "he says".
_RESPELLING = ("accusative", "short", "jussive")
_SHORT_VOWELS = {"ا": FATHA, "ى": FATHA, "و": DAMMA, "ي": KASRA}
_BEFORE_ALEF = re.compile(f"{FATHA}(?={SHADDA}?ا)")  # lemmas leave it out
_MADDA = re.compile(f"^أ{FATHA}?أ{SUKUN}|أا")
_LAST_VOWEL = re.compile(f"[\u064b-\u0650{SUKUN}](?={SHADDA}?$)")


class Place(NamedTuple):
    table: str  # a verb's voice; empty for a noun
    row: str
    column: str


@dataclass(slots=True)
class Form:
    spelling: str  # vowelled as far as the entry is
    attested: bool = False


@dataclass(frozen=True, slots=True)
class Table:
    title: str  # "active" or "passive" for a verb
    columns: list[str]
    rows: dict[str, list[list[Form]]]  # by number or pronoun, the forms of each column

    @property
    def is_attested(self) -> bool:
        return any(form.attested for cells in self.rows.values() for cell in cells for form in cell)


@dataclass(slots=True)
class _Slot:
    """A form, and all the ways in which it is written."""

    place: Place
    form: Form
    cost: float
    keys: set[str] = field(default_factory=set)


class Paradigm:
    """Empty for an entry that does not inflect."""

    def __init__(self, entry: Entry, endings: Sequence[Ending]) -> None:
        self._entry = entry
        self._slots: list[_Slot] = []
        self._is_vowelled = any(unvowelled(stem.form) != stem.form.lstrip(TATWEEL) for stem in entry.stems)
        self._by_gender = entry.pos == "ADJ" or has_both_genders(entry)
        if entry.pos in (*NOMINAL, "VERB") and entry.source != "rules":
            pairs = [
                (stem, ending)
                for stem in entry.stems
                for ending in endings
                if ending.group in stem.groups.split() and ending.prefix != ARTICLE
            ]
            for stem, ending in sorted(pairs, key=lambda pair: _is_respelling(*pair)):
                self._add(stem, ending)

    def attest(self, reading: Reading) -> None:
        """Marks the form that a token was read as. Where letters and features leave a choice, the commoner has it."""
        has_article = reading.ending is not None and reading.ending.prefix == ARTICLE
        letters = key(reading.split.host.removeprefix(ARTICLE) if has_article else reading.split.host)
        place = self._place(parse(reading.features))
        if slots := [slot for slot in self._slots if letters in slot.keys]:
            min(slots, key=lambda slot: (slot.place != place, slot.cost)).form.attested = True

    def unattested(self) -> list[set[str]]:
        """The keys of each form that is not marked yet, the commonest forms first."""
        return [slot.keys for slot in sorted(self._slots, key=lambda slot: slot.cost) if not slot.form.attested]

    def tables(self) -> list[Table]:
        titles = sorted({slot.place.table for slot in self._slots})
        return [_table(title, [slot for slot in self._slots if slot.place.table == title]) for title in titles]

    def _add(self, stem: Stem, ending: Ending) -> None:
        features = parse(find_features(self._entry.pos, ending, stem.features, "", False))
        place, spelling = self._place(features), _joined(stem.form, ending, _lost_vowel(self._entry, stem, ending))
        spelling = spelling if self._is_vowelled else unvowelled(spelling)
        letters, neighbours = key(spelling), [slot for slot in self._slots if slot.place == place]
        # Without its ن a dual or a plural is still that form: معلمو beside معلمون, لن يكتبوا beside يكتبون.
        with_nun = (letters, f"{letters}ن", f"{letters[:-1]}ن" * letters.endswith("وا"))
        hosts = [slot for slot in neighbours if key(slot.form.spelling) in with_nun]
        if _is_respelling(stem, ending):
            hosts = hosts or sorted(neighbours, key=lambda slot: not key(slot.form.spelling).startswith(letters[:-1]))
        if hosts:
            hosts[0].keys.add(letters)
        elif place.row:
            cost = ending.cost + PASSIVE_COST * (place.table == "passive")
            self._slots.append(_Slot(place, Form(spelling), cost, {letters}))

    def _place(self, features: dict[str, str]) -> Place:
        if self._entry.pos != "VERB":
            gender = _GENDERS.get(features.get("Gender", ""), "") if self._by_gender else ""
            return Place("", _NUMBERS.get(features.get("Number", ""), ""), gender)
        person = " ".join(features[name] for name in ("Person", "Number", "Gender") if name in features)
        tense = {"Perf": "perfect", "Imp": "imperfect"}.get(features.get("Aspect", ""), "imperative")
        return Place("passive" if features.get("Voice") == "Pass" else "active", _PRONOUNS.get(person, ""), tense)


def _is_respelling(stem: Stem, ending: Ending) -> bool:
    return stem.is_variant or ending.group in _RESPELLING


def _lost_vowel(entry: Entry, stem: Stem, ending: Ending) -> str:
    """The short vowel that is left of a weak verb's last letter: the َ of رَمَوْا "they threw", the ِ of اِرْمِ "throw"."""
    tense = "perfect" if ending.group.startswith("perfect") else "imperfect"
    whole = next((s.form for s in entry.stems if s.features == stem.features and tense in s.groups.split()), " ")
    is_cut = ending.group == "imperative" or ending.group.endswith(("-u", "-i"))
    return _SHORT_VOWELS.get(whole[-1], "") * is_cut


def _joined(stem: str, ending: Ending, lost_vowel: str) -> str:
    """سَكَن and ْنَا give سَكَنَّا "we lived"; أ and ـَأْكُل give آكُل "I eat"."""
    body, suffix = stem.removeprefix(TATWEEL), ending.vowelled_suffix
    last = unvowelled(body)[-1]
    if suffix == SUKUN:
        suffix = lost_vowel or SUKUN * (not body.endswith(SHADDA))
    elif suffix[:1] in ("و", "ي"):
        suffix = FATHA + suffix[0] + SUKUN + suffix[1:] if lost_vowel == FATHA else _SHORT_VOWELS[suffix[0]] + suffix
    elif last in "اى":
        suffix = suffix.lstrip(FATHA)
    elif ending.merges and ending.suffix.startswith(last):
        suffix = SHADDA + suffix.lstrip(SUKUN)[1:]
    elif body.endswith((DAMMA + "و", KASRA + "ي")):  # a long vowel
        suffix = suffix.lstrip(SUKUN)
    word = unicodedata.normalize("NFC", ending.prefix + (_LAST_VOWEL.sub("", body) if suffix else body) + suffix)
    return _MADDA.sub("آ", _BEFORE_ALEF.sub("", word))


def _table(title: str, slots: Iterable[_Slot]) -> Table:
    cells: dict[tuple[str, str], list[Form]] = {}
    for slot in slots:
        cells.setdefault((slot.place.row, slot.place.column), []).append(slot.form)
    rows = sorted({row for row, _ in cells}, key=_ROWS.index)
    columns = sorted({column for _, column in cells}, key=_COLUMNS.index)
    return Table(title, columns, {row: [cells.get((row, column), []) for column in columns] for row in rows})
