"""Gives nouns in ة entries of their own, where Buckwalter files them under the lemma without it.

ركلة "a kick" is listed under ركل "kicking", and جمهورية "republic" under جمهوري "republican". The feminine of a word
for a person, such as مديرة "manager", stays a form of the masculine.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from lexacq.arabic.entries import NOMINAL, Entry, Stem
from lexacq.arabic.morphology.declension import regular_stems
from lexacq.arabic.script.letters import key, unvowelled
from lexacq.arabic.script.vowels import DAMMA, FATHA, KASRA, outline
from lexacq.seed import arramooz
from lexacq.seed.buckwalter import joined
from lexacq.seed.buckwalter_file import Block, Line

#: A noun in ة that the frequency list lacks was counted under the lemma without it, and takes a small part of that.
SHARE_OF_BASE = -2.0
#: An abstract noun is far rarer than the adjective that it is spelt like, unless the list says otherwise.
SHARE_OF_ADJECTIVE = -4.5

_FEMININE_GROUPS = ("feminine", "feminine-dual")
_ACTIVE_PARTICIPLE = re.compile(f".ا.{KASRA}.|م{DAMMA}.*")


def separated(block: Block) -> Iterator[Block]:
    """The block, with the lines that make a noun in ة moved to a block of their own."""
    moved: list[Line] = []
    for previous, line in zip([None, *block.lines], block.lines, strict=False):
        its_plural = line.groups == "feminine-plural" and previous in moved  # رَكَلات after رَكْلَة
        if its_plural or _is_own_noun(block, line):
            moved.append(line)
    if kept := [line for line in block.lines if line not in moved]:
        yield replace(block, lines=kept)
    if moved:
        lemma = moved[0].stem + ("ة" if moved[0].stem.endswith("ا") else FATHA + "ة")
        yield Block(arramooz.citation(lemma), block.section, [line._replace(tag="") for line in moved], block.lemma)


def _is_own_noun(block: Block, line: Line) -> bool:
    first = block.lines[0]
    if not line.groups.startswith("feminine") or line.groups == "feminine-plural" or line.tag == "ADJ":
        return False
    if block.lemma.endswith(("ة", "ات")) or key(line.stem) != key(block.lemma) or first.gloss[:1].isupper():
        return False
    if first.category.startswith("N0") and line.gloss == first.gloss:
        return False  # the file lists the feminine of a participle such as راعٍ "guardian" apart
    meaning, base = line.gloss.split(";")[0], first.gloss.split(";")[0]
    return meaning not in (base + "s", base.removesuffix("man") + "men")  # خيالة "horsemen" is a plural


def listed_nouns(
    entries: list[Entry], words: Iterable[Entry], frequencies: Mapping[tuple[str, str], float]
) -> list[Entry]:
    """Those of Arramooz's nouns in ة that read so far only as the feminine of another entry."""
    lemmas = {key(entry.lemma) for entry in entries if entry.pos in NOMINAL}
    bases: dict[str, list[Entry]] = {}
    for entry in entries:
        if entry.pos in NOMINAL and any(_takes_ta(stem) for stem in entry.stems):
            bases.setdefault(outline(entry.lemma + FATHA + "ة"), []).append(entry)
    added = []
    for word in words:
        lemma = outline(word.lemma)
        if lemma not in bases or key(lemma) in lemmas:
            continue
        base = max(bases[lemma], key=lambda entry: entry.commonness)
        counted = frequencies.get((lemma, "NOUN"))
        if counted is None and _may_be_person(base) and not unvowelled(base.lemma).endswith("ي"):
            continue
        if base.gloss[:1].isupper():
            continue  # a people's adjective: the list counts the country سورية as a noun
        share = SHARE_OF_ADJECTIVE if _may_be_person(base) else SHARE_OF_BASE
        lemmas.add(key(lemma))
        added.append(replace(word, stems=regular_stems(word.lemma), commonness=counted or base.commonness + share))
    return added


def count_abstract_nouns(entries: list[Entry]) -> None:
    """The frequency list counts حيوية "vitality" under حيوي "vital", so the noun takes a share of its adjective."""
    adjectives = {unvowelled(entry.lemma): entry for entry in entries if entry.pos == "ADJ"}
    for entry in entries:
        letters = unvowelled(entry.lemma)
        adjective = adjectives.get(letters[:-1]) if entry.pos == "NOUN" and letters.endswith("ية") else None
        if adjective and not adjective.gloss[:1].isupper():
            entry.commonness = max(entry.commonness, adjective.commonness + SHARE_OF_ADJECTIVE)


def release_forms(entries: list[Entry]) -> None:
    """A word for a thing has no feminine, so it gives up the forms that are another entry's: ورد "roses", وردة."""
    nouns = {outline(entry.lemma) for entry in entries if entry.pos == "NOUN" and entry.lemma.endswith("ة")}
    for entry in entries:
        if entry.pos == "NOUN" and outline(entry.lemma + FATHA + "ة") in nouns and not _may_be_person(entry):
            kept = [_without_feminine(stem) if _takes_ta(stem) else stem for stem in entry.stems]
            entry.stems = joined([stem for stem in kept if stem.groups]) or entry.stems


def _takes_ta(stem: Stem) -> bool:
    return not stem.features and "feminine" in stem.groups.split()


def _without_feminine(stem: Stem) -> Stem:
    return stem._replace(groups=" ".join(group for group in stem.groups.split() if group not in _FEMININE_GROUPS))


def _may_be_person(entry: Entry) -> bool:
    """Or an adjective: either has a feminine of its own."""
    return (
        entry.pos == "ADJ"
        or any("masculine-plural" in stem.groups for stem in entry.stems)
        or _ACTIVE_PARTICIPLE.fullmatch(outline(entry.lemma)) is not None
        or "ي" in unvowelled(entry.lemma)[-2:]  # as in وزير "minister" and جندي "soldier"
    )
