"""Makes the stems of a regular noun, adjective or name from its lemma."""

from collections.abc import Iterable

from lexacq.arabic.entries import VARIANT, Entry, Stem
from lexacq.arabic.script.letters import unvowelled
from lexacq.arabic.script.vowels import FATHA, KASRA, SHADDA

_FEMININE = "feminine feminine-dual feminine-plural"


def regular_stems(lemma: str, both_genders: bool = False, plurals: Iterable[str] = ()) -> tuple[Stem, ...]:
    """تغريدة "tweet" gives the stem تغريد, which takes ة, تان and ات."""
    stems = []
    if lemma.endswith("ة"):
        stem = _without_ta(lemma)
        if stem.endswith("ا"):  # مباراة, مباريات
            stems += [Stem(stem, "feminine feminine-dual"), Stem(stem[:-1] + "ي", "feminine-plural")]
        else:
            stems.append(Stem(stem, _FEMININE))
    elif lemma.endswith("ى"):  # مستوى, مستويان, مستويات
        stems += [Stem(lemma, "bare"), Stem(lemma[:-1] + "ي", "dual feminine-plural")]
        if both_genders:  # مستقى, مستقاة
            stems.append(Stem(lemma[:-1] + "ا", "feminine feminine-dual"))
    else:
        weak = lemma.endswith(KASRA + "ي")  # قاضي, قاضٍ, قاضون
        persons = "" if weak else "masculine-plural "
        stems.append(
            Stem(lemma, "bare accusative dual " + (persons + _FEMININE if both_genders else "feminine-plural"))
        )
        if weak:
            stems.append(Stem(lemma[:-2], "short masculine-plural" if both_genders else "short"))
    return (*stems, *plural_stems(plurals))


def plural_stems(plurals: Iterable[str]) -> tuple[Stem, ...]:
    """Those of broken plurals."""
    return tuple(
        Stem(_without_ta(plural), "feminine", "Number=Plur")
        if plural.endswith("ة")
        else Stem(plural, "bare accusative", "Number=Plur")
        for plural in plurals
    )


def variant_stems(spelling: str, both_genders: bool = False) -> tuple[Stem, ...]:
    """Those of another spelling of a lemma, which inflects as the lemma does: بالستي beside باليستي "ballistic"."""
    return as_variants(regular_stems(spelling, both_genders))


def as_variants(stems: Iterable[Stem]) -> tuple[Stem, ...]:
    """A broken plural stays what it is."""
    return tuple(stem._replace(features=stem.features or VARIANT) for stem in stems)


def name_stems(spellings: Iterable[str]) -> tuple[Stem, ...]:
    """A name does not inflect; each of its spellings is a stem."""
    return tuple(Stem(form, "name") for form in dict.fromkeys(spellings))


def has_both_genders(entry: Entry) -> bool:
    """كاتب "writer" has كاتبة, and so can be an adjective; كتاب "book" cannot."""
    singulars = (stem for stem in entry.stems if "Plur" not in stem.features)
    return not entry.lemma.endswith("ة") and any("feminine" in stem.groups.split() for stem in singulars)


def plural_kind(stems: Iterable[Stem]) -> str:
    """A nominal entry's inflection class: which of broken, ون and ات make its plural."""
    kinds = set()
    for stem in stems:
        groups = stem.groups.split()
        if "Plur" in stem.features and not unvowelled(stem.form).endswith("آت"):
            kinds.add("broken")
        kinds |= {kind for kind, group in (("ون", "masculine-plural"), ("ات", "feminine-plural")) if group in groups}
    return " ".join(sorted(kinds)) or "none"


def _without_ta(word: str) -> str:
    stem = word[:-1]
    return stem[:-2] + SHADDA if stem.endswith(FATHA + SHADDA) else stem.removesuffix(FATHA)
