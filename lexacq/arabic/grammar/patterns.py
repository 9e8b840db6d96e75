"""Word patterns: templates in which ف, ع and ل stand for the letters of a root."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from lexacq.arabic.grammar.tables import Row, read_rows
from lexacq.arabic.script.letters import unvowelled
from lexacq.arabic.script.vowels import DAMMA, FATHA


@dataclass(frozen=True, slots=True, eq=False)
class NounPattern:
    """مَفْعُول makes مكتوب "written" from the root كتب."""

    pattern: str
    type: str
    pos: str
    features: str
    root: str
    singulars: tuple[str, ...]


@dataclass(frozen=True, slots=True, eq=False)
class VerbPattern:
    """A conjugation, given by its principal parts."""

    perfect: str
    imperfect: str
    passive_perfect: str
    passive_imperfect: str
    shape: str
    type: str
    form: str
    root: str

    @property
    def label(self) -> str:
        return f"{self.perfect} {self.imperfect}"


@dataclass(frozen=True, slots=True, eq=False)
class Derivatives:
    """What the verbs of one form give: فَعَّل has the verbal noun تَفْعِيل. A template is "" where there is none."""

    verbs: tuple[VerbPattern, ...]
    verbal_noun: str
    active_participle: str
    passive_participle: str
    cost: float


def radical_places(template: str) -> list[tuple[int, int]]:
    """Where a template's root letters are, each as (place in the template, 0 to 3 for which letter)."""
    places, lams = [], 0
    for at, letter in enumerate(template):
        if letter in "فعل":
            places.append((at, "فعل".index(letter) + (lams if letter == "ل" else 0)))
            lams = min(1, lams + (letter == "ل"))
    return places


def read_noun_patterns(folders: Sequence[Path]) -> tuple[NounPattern, ...]:
    return tuple(
        NounPattern(
            _template(row, "pattern"),
            row.choice("type", ("noun", "both")),
            row.choice("pos", ("NOUN", "ADJ")),
            row.features(),
            _root(row, row["pattern"]),
            tuple(row["singulars"].split()),
        )
        for row in read_rows(folders, "nouns.tsv", "pattern type pos features root singulars example")
    )


def read_verb_patterns(folders: Sequence[Path]) -> tuple[VerbPattern, ...]:
    columns = "perfect imperfect passive_perfect passive_imperfect shape type form root example"
    patterns = []
    for row in read_rows(folders, "verbs.tsv", columns):
        if bool(row["passive_perfect"]) != bool(row["passive_imperfect"]):
            raise row.error("give both passives or neither")
        for imperfect in (row["imperfect"], row["passive_imperfect"] or row["imperfect"]):
            if not imperfect.startswith(("ي" + FATHA, "ي" + DAMMA)) or len(unvowelled(imperfect)) < 3:
                raise row.error("an imperfect must start with ي and its vowel, and have two more letters")
        patterns.append(
            VerbPattern(
                _template(row, "perfect"),
                _template(row, "imperfect"),
                row["passive_perfect"],
                row["passive_imperfect"],
                row.choice("shape", ("sound", "hollow", "doubled", "defective")),
                row.choice("type", ("verb", "both")),
                row["form"],
                _root(row, row["perfect"]),
            )
        )
    return tuple(patterns)


def read_derivatives(folders: Sequence[Path], verbs: Sequence[VerbPattern]) -> tuple[Derivatives, ...]:
    by_perfect = {pattern.perfect: pattern for pattern in reversed(verbs)}
    columns = ("verbal_noun", "active_participle", "passive_participle")
    found = []
    for row in read_rows(folders, "derivations.tsv", " ".join(("verbs", *columns, "cost"))):
        row.arabic("verbs")
        own = tuple(by_perfect[perfect] for perfect in row.choices("verbs", by_perfect))
        noun, active, passive = (row[column] and _template(row, column) for column in columns)
        found.append(Derivatives(own, noun, active, passive, row.number("cost")))
    return tuple(found)


def _template(row: Row, column: str) -> str:
    if not radical_places(unvowelled(row[column])):
        raise row.error(f"{column} must have a ف, ع or ل to stand for the root")
    return row[column]


def _root(row: Row, template: str) -> str:
    known = {radical for _, radical in radical_places(template)}
    if not known.issuperset(radical for _, radical in radical_places(row.arabic("root"))):
        raise row.error(f"the root {row['root']} uses a letter that the pattern {template} lacks")
    return row["root"]
