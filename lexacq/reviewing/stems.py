"""Gives an entry that a person added or corrected the stems that tagging needs."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from lexacq.arabic.entries import NOMINAL, Entry, Stem
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.morphology.conjugation import Conjugator, verb_entry
from lexacq.arabic.morphology.declension import (
    as_variants,
    has_both_genders,
    name_stems,
    plural_kind,
    regular_stems,
    variant_stems,
)
from lexacq.arabic.script.letters import fold, name_key, unvowelled
from lexacq.arabic.script.vowels import outline
from lexacq.errors import UsageError
from lexacq.exchange.paradigms import Paradigms

#: The sources of entries that people made. A spelling that such an entry loses was a slip, not a variant.
BY_PEOPLE = ("review", "import")
_PLURAL_GROUPS = {"ون": "masculine-plural", "ات": "feminine-plural"}


def letters(stem: Stem) -> str:
    return name_key(unvowelled(stem.form))


def own_letters(entry: Entry, grammar: Grammar) -> set[str]:
    """The keys of the stems that follow from its lemma, as against its variants and plurals."""
    if entry.pos == "VERB" and not _conjugator(grammar).patterns(entry.lemma):
        return set(map(letters, entry.stems))
    return set(map(letters, with_regular_stems(entry, grammar).stems))


def may_be_one(lemma: str, other: str) -> bool:
    """Whether two lemmas have the same letters, and vowels that do not tell them apart."""
    plain = unvowelled(lemma)
    return plain == unvowelled(other) and (plain in (lemma, other) or outline(lemma) == outline(other))


def is_expression(entry: Entry) -> bool:
    return " " in entry.lemma and entry.pos != "PROPN"


def with_regular_stems(entry: Entry, grammar: Grammar) -> Entry:
    """The entry with the stems, or the rule, that its lemma and part of speech give."""
    lemma, pos = entry.lemma, entry.pos
    if is_expression(entry):
        first, *rest = unvowelled(lemma).split()
        return replace(entry, stems=(), rule=" ".join((f"{first}/[{first}]", *rest)), inflection="")
    entry = replace(entry, rule="")
    if pos == "PROPN":
        return replace(entry, stems=name_stems([lemma]), inflection="")
    if pos == "VERB":
        return _conjugated(entry, grammar)
    if pos in NOMINAL:
        stems = regular_stems(lemma, both_genders=pos == "ADJ")
        return replace(entry, stems=stems, inflection=plural_kind(stems))
    return replace(entry, stems=(Stem(lemma, "preposition" if pos == "ADP" else "governed"),), inflection="")


def restemmed(old: Entry, new: Entry, grammar: Grammar) -> Entry:
    """`new` is `old` with another lemma or part of speech. What was known of its forms is kept where it still holds."""
    same_kind = old.pos == new.pos or {old.pos, new.pos} <= NOMINAL
    if same_kind and old.stems and name_key(unvowelled(old.lemma)) == name_key(unvowelled(new.lemma)):
        if old.pos == new.pos and old.lemma.endswith("ة") == new.lemma.endswith("ة") and new.pos != "VERB":
            return _respelt(old, new)
        if new.pos == "VERB" and old.source not in ("news", *BY_PEOPLE):  # the seed knows irregular verbs
            return _respelt(old, new)
    fresh = with_regular_stems(new, grammar)
    if not same_kind or is_expression(fresh) or is_expression(old):
        return fresh
    if new.pos == "NOUN" and old.pos == "NOUN" and _has_feminine(old) and not new.lemma.endswith("ة"):
        fresh = replace(fresh, stems=regular_stems(new.lemma, both_genders=True))
    regular = set(map(letters, old.stems)) if old.pos == "VERB" else own_letters(old, grammar)
    keeps_spelling = old.source not in BY_PEOPLE and not _was_misread(old, new) and not covers(fresh, old, grammar)
    kept = [stem for stem in old.stems if keeps_spelling or letters(stem) not in regular]
    words = name_key(unvowelled(new.lemma)).split()
    kept = [stem for stem in kept if stem.groups != "name-part" or letters(stem) in words]
    if new.pos in NOMINAL:
        own = set(map(letters, fresh.stems))
        kept = [stem for stem in as_variants(kept) if not (stem.is_variant and letters(stem) in own)]
    fresh = replace(fresh, stems=tuple(dict.fromkeys((*fresh.stems, *kept))))
    return replace(fresh, inflection=plural_kind(fresh.stems)) if new.pos in NOMINAL else fresh


def covers(entry: Entry, other: Entry, grammar: Grammar) -> bool:
    """Whether the other's lemma is already one of this entry's forms."""
    wanted = name_key(unvowelled(other.lemma))
    return any(name_key(form.text) == wanted for form in _paradigms(grammar).forms(entry))


def with_plurals(entry: Entry, plurals: Sequence[str]) -> Entry:
    """These broken plurals take the place of its present ones."""
    singulars = tuple(stem for stem in entry.stems if "Plur" not in stem.features)
    listed = {stem.form: stem for stem in entry.stems if "Plur" in stem.features}
    made = [stem for stem in regular_stems(entry.lemma, plurals=plurals) if stem.features]
    stems = singulars + tuple(listed.get(stem.form, stem) for stem in made)
    return replace(entry, stems=stems, inflection=plural_kind(stems))


def with_variants(entry: Entry, variants: Sequence[str]) -> Entry:
    """These spellings take the place of its present ones."""
    if entry.pos in NOMINAL:
        others = [variant for variant in variants if variant != entry.lemma]
        made = [stem for variant in others for stem in variant_stems(variant, has_both_genders(entry))]
        return replace(entry, stems=(*(stem for stem in entry.stems if not stem.is_variant), *made))
    listed = {stem.form: stem for stem in entry.stems if stem.groups != "name-part"}
    whole = (listed.get(stem.form, stem) for stem in name_stems([entry.lemma, *variants]))
    return replace(entry, stems=(*whole, *(stem for stem in entry.stems if stem.groups == "name-part")))


def with_inflection(entry: Entry, inflection: str, grammar: Grammar) -> Entry:
    """For a verb, its principal parts as patterns. For a noun, which of ون and ات make its plural."""
    if entry.pos == "VERB":
        return _conjugated(replace(entry, inflection=inflection), grammar, strict=True)
    kinds = inflection.replace("،", " ").replace(",", " ").split()
    if wrong := set(kinds) - {*_PLURAL_GROUPS, "broken", "none"}:
        raise UsageError(f"no inflection {min(wrong)!r}; use any of ون, ات and broken, or none")
    has_broken = "broken" in plural_kind(entry.stems)
    if "broken" in kinds and not has_broken:
        raise UsageError("a broken plural cannot be guessed; give it as plurals")
    unwanted = {group for kind, group in _PLURAL_GROUPS.items() if kind not in kinds}
    stems = [
        stem._replace(groups=" ".join(group for group in stem.groups.split() if group not in unwanted))
        for stem in entry.stems
        if "broken" in kinds or "Plur" not in stem.features
    ]
    for group in set(_PLURAL_GROUPS.values()) - unwanted - {g for stem in stems for g in stem.groups.split()}:
        regular = regular_stems(entry.lemma, both_genders=True)
        form = next((stem for stem in regular if group in stem.groups.split()), regular[0]).form
        stems.append(Stem(form, group))
    kept = tuple(
        sorted((stem for stem in stems if stem.groups), key=lambda stem: stem.groups in _PLURAL_GROUPS.values())
    )
    return replace(entry, stems=kept, inflection=plural_kind(kept))


def _respelt(old: Entry, new: Entry) -> Entry:
    """Only vowels or hamzas changed, so each stem keeps its endings."""
    before, after = (regular_stems(e.lemma)[0].form if e.pos in NOMINAL else e.lemma for e in (old, new))
    stems = (
        stem._replace(form=after) if outline(stem.form) == outline(before) and "Plur" not in stem.features else stem
        for stem in old.stems
    )
    return replace(new, stems=tuple(dict.fromkeys(stems)))


def _was_misread(old: Entry, new: Entry) -> bool:
    """The old lemma had a clitic or a neighbouring word on it, or was cut short. A surname alone is no such fault."""
    before, after = (fold(unvowelled(entry.lemma)) for entry in (old, new))
    is_surname = new.name_class == "PER" and after.endswith(f" {before}")
    return (after in before or (before in after and new.pos == "PROPN")) and not is_surname


def _has_feminine(entry: Entry) -> bool:
    return not entry.lemma.endswith("ة") and any("feminine" in stem.groups.split() for stem in entry.stems[:1])


def _conjugated(entry: Entry, grammar: Grammar, strict: bool = False) -> Entry:
    options = _conjugator(grammar).patterns(entry.lemma)
    if not options:
        raise UsageError(f"{entry.lemma} fits no verb pattern; give its perfect, as in كتب or استخدم, or its stems")
    chosen = [o for o in options if outline(o[0].label) == outline(entry.inflection)]
    chosen = chosen or [o for o in options if unvowelled(o[0].label) == entry.inflection]
    if strict and not chosen:
        labels = " or ".join(dict.fromkeys(pattern.label for pattern, _ in options))
        raise UsageError(f"{entry.lemma} cannot conjugate as {entry.inflection}; use {labels}")
    (pattern, radicals), *rivals = chosen or options
    # Vowels are written only where a person gave enough to fix them.
    vowelled = not any(rival.shape == pattern.shape for rival, _ in rivals) and (
        entry.lemma != unvowelled(entry.lemma) or (bool(chosen) and entry.inflection != unvowelled(entry.inflection))
    )
    verb = verb_entry(entry.lemma, pattern, radicals, vowelled)
    return replace(
        entry, stems=verb.stems, inflection=verb.inflection, pattern=verb.pattern, root=entry.root or verb.root
    )


@lru_cache(maxsize=2)
def _conjugator(grammar: Grammar) -> Conjugator:
    return Conjugator(grammar.verb_patterns)


@lru_cache(maxsize=2)
def _paradigms(grammar: Grammar) -> Paradigms:
    return Paradigms(grammar.endings)
