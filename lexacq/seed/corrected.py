"""Applies rules/corrections.tsv to the converted nouns and adjectives."""

from collections.abc import Iterable, Sequence

from lexacq.arabic.entries import NOMINAL, Entry, Stem
from lexacq.arabic.grammar.corrections import Correction
from lexacq.arabic.morphology.declension import regular_stems
from lexacq.arabic.script.letters import unvowelled
from lexacq.arabic.script.vowels import FATHA, outline
from lexacq.seed.buckwalter import joined

SOURCE = "corrections"

_SOUND_PLURAL = "ات"
#: What each group adds to a stem in the shortest word that it makes; the dual goes with its singular.
_SUFFIXES = {"feminine": "ة", "feminine-dual": "ة", "feminine-plural": _SOUND_PLURAL}


def corrected(entries: list[Entry], corrections: Sequence[Correction]) -> list[Entry]:
    by_letters: dict[str, list[Entry]] = {}
    for entry in entries:
        if entry.pos in NOMINAL:
            by_letters.setdefault(unvowelled(entry.lemma), []).append(entry)
    added = []
    for row in corrections:
        alike = by_letters.setdefault(unvowelled(row.lemma), [])
        right = next((e for e in alike if (outline(e.lemma), e.pos) == (outline(row.lemma), row.pos)), None)
        wrong = [e for letters in row.instead for e in by_letters.get(letters, ()) if e is not right and e.stems]
        if right is None:
            right = _new_entry(row, wrong)
            alike.append(right)
            added.append(right)
        _correct(right, row, wrong)
    return [entry for entry in (*entries, *added) if entry.stems or entry.pos not in NOMINAL]


def _new_entry(row: Correction, wrong: list[Entry]) -> Entry:
    """One that only changes a word's vowels or part of speech keeps its source."""
    former = max(wrong, key=lambda entry: entry.commonness, default=None)
    is_same_word = former is not None and unvowelled(former.lemma) == unvowelled(row.lemma)
    gender = "" if row.pos == "ADJ" else "Fem" if row.lemma.endswith(("ة", _SOUND_PLURAL, "ى")) else "Masc"
    gloss = row.gloss or (former.gloss if former else "")
    return Entry(
        row.lemma, row.pos, gender=gender, gloss=gloss, source=former.source if former and is_same_word else SOURCE
    )


def _correct(right: Entry, row: Correction, wrong: list[Entry]) -> None:
    forms = {unvowelled(form) for form in (row.lemma, *row.plurals)}
    # The plural in ات goes with its singular in ة.
    given_up = forms | {form.removesuffix("ة") + _SOUND_PLURAL for form in forms if form.endswith("ة")}
    stems = [*(right.stems or _own_stems(row)), *_plural_stems(right, row.plurals)]
    for entry in wrong:
        if unvowelled(entry.lemma) in forms:
            have = {_spelt(stem) for stem in stems}
            is_same_word = outline(entry.lemma) == outline(row.lemma)
            stems += [stem for stem in entry.stems if is_same_word or _spelt(stem) not in have]
            entry.stems = ()
        else:
            kept = (_without(stem, given_up) for stem in entry.stems)
            entry.stems = tuple(stem for stem in kept if stem.groups)
    right.stems = joined(stems)
    right.commonness = max(right.commonness, row.commonness)


def _without(stem: Stem, forms: set[str]) -> Stem:
    """The stem without the groups that make any of these words."""
    letters = unvowelled(stem.form)
    return stem._replace(groups=" ".join(g for g in stem.groups.split() if letters + _SUFFIXES.get(g, "") not in forms))


def _own_stems(row: Correction) -> tuple[Stem, ...]:
    if row.lemma.endswith(_SOUND_PLURAL):  # رياضيات "mathematics" has no singular
        return (_sound_plural(row.lemma),)
    return regular_stems(row.lemma, both_genders=row.pos == "ADJ")


def _plural_stems(entry: Entry, plurals: Iterable[str]) -> list[Stem]:
    have = {_spelt(stem) for stem in entry.stems}
    return [
        _sound_plural(plural) if plural.endswith(_SOUND_PLURAL) else regular_stems(entry.lemma, plurals=[plural])[-1]
        for plural in plurals
        if unvowelled(plural) not in have
    ]


def _sound_plural(form: str) -> Stem:
    return Stem(form.removesuffix(_SOUND_PLURAL).removesuffix(FATHA), "feminine-plural")


def _spelt(stem: Stem) -> str:
    """The shortest word that a stem makes."""
    return unvowelled(stem.form) + _SUFFIXES.get(stem.groups.split()[0], "")
