"""Turns Buckwalter's blocks into entries."""

import re
from collections.abc import Iterator

from lexacq.arabic.entries import Entry, Stem
from lexacq.arabic.morphology.conjugation import ACTIVE, PASSIVE, Conjugator, conjugate
from lexacq.arabic.morphology.templates import fill
from lexacq.arabic.script.letters import TATWEEL, fold, key, unvowelled
from lexacq.arabic.script.vowels import DAMMA, FATHA, outline
from lexacq.seed.buckwalter_file import Block, Line

SOURCE = "buckwalter"
PLURAL = "Number=Plur"

_NAME_CATEGORIES = {"N0", "Nprop", "Nap", "Ndip", "N", "N0_Nh", "Nh", "Nhy", "NAt"}
_FUNCTION_TAGS = {"ADV": "ADV", "INTERJ": "INTJ"}
_WEAK = re.compile("[اويءه]")


def entries_of(block: Block, conjugator: Conjugator) -> Iterator[Entry]:
    verbs = [line for line in block.lines if line.category[:2] in ("PV", "IV", "CV") and line.groups]
    nominals = [line for line in block.lines if line.category[0] == "N" and line.groups]
    if verbs:
        yield _verb(block, verbs, conjugator)
    if names := _name_lines(nominals):
        yield from _names(block, names)
    if nominals := [line for line in nominals if line not in names]:
        for lemma, lines in _variants(block.lemma, nominals).items():
            yield from _nominals(lemma, lines)
    for line in block.lines:
        if line.category.startswith("FW") and key(line.stem) == key(block.lemma):
            if line.tag == "NOUN_PROP":
                yield Entry(block.lemma, "PROPN", (Stem(line.stem, "name"),), gloss=_gloss([line]), source=SOURCE)
            elif line.tag in _FUNCTION_TAGS and line.category in ("FW", "FW-Wa"):
                stems = (Stem(line.stem, "alone"),)
                yield Entry(block.lemma, _FUNCTION_TAGS[line.tag], stems, gloss=_gloss([line]), source=SOURCE)


def _verb(block: Block, lines: list[Line], conjugator: Conjugator) -> Entry:
    stems = []
    for line in lines:
        carrier = TATWEEL + (DAMMA if line.category.endswith("yu") else FATHA) if line.category[0] == "I" else ""
        stems.append(Stem(carrier + line.stem, line.groups, PASSIVE if "Pass" in line.category else ACTIVE))
    entry = Entry(block.lemma, "VERB", gloss=_gloss(lines[:1]), source=SOURCE)
    listed = {outline(stem.form) for stem in stems}
    for pattern, radicals in conjugator.patterns(block.lemma):
        regular = conjugate(pattern, radicals, passive=not all("intr" in line.category for line in lines))
        if outline(next(stem.form for stem in regular if stem.form.startswith(TATWEEL))) in listed:
            entry.root, entry.pattern, entry.inflection = fill(pattern.root, radicals), pattern.perfect, pattern.label
            stems += _unlisted_stems(stems, regular)
            break
    entry.stems = joined(stems)
    return entry


def _unlisted_stems(listed: list[Stem], regular: tuple[Stem, ...]) -> list[Stem]:
    """The file has few passives, fewer imperatives, not every seat of a last hamza, and some gaps."""
    have = {(unvowelled(stem.form), group, stem.features) for stem in listed for group in stem.groups.split()}
    covered = {group for _, group, voice in have if voice == ACTIVE and not group.startswith("imperative")}
    added = []
    for stem in regular:
        always = stem.features == PASSIVE or stem.form[-1] in "ؤئ"
        missing = [
            group
            for group in stem.groups.split()
            if (always or group not in covered) and (unvowelled(stem.form), group, stem.features) not in have
        ]
        added += [stem._replace(groups=" ".join(missing))] if missing else []
    return added


def _name_lines(lines: list[Line]) -> list[Line]:
    """The file marks a name mostly by a capitalised gloss on a stem that does not inflect."""
    if not lines or not _is_name(lines[0]):
        return [line for line in lines if line.category == "Nprop"]
    return [line for line in lines if _is_name(line)]


def _is_name(line: Line) -> bool:
    if line.category == "Nprop" or line.tag == "NOUN_PROP":
        return True
    capitalised = all(gloss.removeprefix("al-").lstrip("'`(")[:1].isupper() for gloss in line.gloss.split(";"))
    abstract = line.gloss.endswith(("ism", "ization", "ity"))
    return capitalised and not abstract and line.category.removesuffix("_L") in _NAME_CATEGORIES and line.tag != "ADJ"


def _names(block: Block, lines: list[Line]) -> Iterator[Entry]:
    """A few names lack their lemma line, and so stand under the one before: توريس "Torres" under تورونتو "Toronto"."""
    by_lemma: dict[str, list[Line]] = {}
    for line in lines:
        letters, first = (_WEAK.sub("", key(stem)) for stem in (line.stem, lines[0].stem))
        is_other = line.gloss != lines[0].gloss and letters != first
        by_lemma.setdefault(line.stem if is_other else block.lemma, []).append(line)
    return (_name(lemma, own) for lemma, own in by_lemma.items())


def _name(lemma: str, lines: list[Line]) -> Entry:
    stems = []
    for line in lines:
        suffix = {"feminine": FATHA + "ة", "feminine-plural": "ات"}.get(line.groups, "")
        stems.append(Stem(line.stem + suffix, "name" if line.category == "Nprop" else "bare-name"))
    return Entry(lemma, "PROPN", joined(stems), gloss=_gloss(lines[:1]), source=SOURCE)


def _variants(lemma: str, lines: list[Line]) -> dict[str, list[Line]]:
    """Gives each spelling of an adjective its own lemma, so that أوروبي "European" is not filed under أوربي."""
    variants: dict[str, list[Line]] = {lemma: []}
    for line in lines:
        inflects = line.groups.startswith("bare") and "feminine" in line.groups.split() and not lemma.endswith("ة")
        same = fold(outline(line.stem)).replace("ء", "") == fold(outline(lemma)).replace("ء", "")
        variants.setdefault(line.stem if inflects and not same else lemma, []).append(line)
    if not any("feminine" in line.groups.split() for line in variants[lemma]) and len(variants) > 1:
        # No line spells the lemma itself, so what is left belongs to the first that inflects.
        rest = variants.pop(lemma)
        if rest and key(rest[0].stem) == key(lemma):
            return {lemma: rest} | variants
        next(iter(variants.values())).extend(rest)
    return variants


def _nominals(lemma: str, lines: list[Line]) -> Iterator[Entry]:
    first = lines[0]
    stems = joined([Stem(line.stem, line.groups, _stem_features(lemma, first, line)) for line in lines])
    tags = {line.tag or "NOUN" for line in lines if line.stem == first.stem and line.tag in ("", "NOUN", "ADJ")}
    if (
        "ADJ" in tags
        and first.tag != "NOUN"
        and not any(line.tag == "NOUN" for line in lines if line.stem == first.stem)
    ):
        tags = {"ADJ"}
    for pos in sorted(tags or {"NOUN"}):
        own = [line for line in lines if (line.tag or "NOUN") == pos] or lines
        gender = "" if pos == "ADJ" else "Fem" if lemma.endswith("ة") else "Masc"
        yield Entry(lemma, pos, stems, gender=gender, gloss=_gloss(own[:1]), source=SOURCE)


def _stem_features(lemma: str, first: Line, line: Line) -> str:
    """The file does not mark broken plurals, but they differ from the lemma and take no dual."""
    groups = line.groups.split()
    if line.category == "N-|t":
        return f"Gender=Fem|{PLURAL}"
    stem = outline(line.stem + ("ة" if groups == ["feminine"] else ""))
    if stem in (outline(lemma), outline(lemma) + "ة") or (line.stem == first.stem and groups[0] != "feminine"):
        return ""
    letters, lemma_letters = key(stem), key(lemma)
    same_root = lemma.startswith("أ") and len(lemma_letters) == 4 and letters[:3] == lemma_letters[1:]
    if same_root and letters[3:] in ("اء", "ي", "او") and not stem.startswith(letters[0] + DAMMA + letters[1] + FATHA):
        return "Gender=Fem"  # حمراء "red", كبرى "greatest"
    longer = groups[0] == "bare" and "dual" not in groups and len(letters) > len(lemma_letters) == 3
    if longer and (line.category != first.category or line.category == "N/At"):
        return PLURAL  # بيوت "houses" takes ات like a singular
    if not {"bare", "short", "feminine"}.intersection(groups) or len(groups) > 2 or "feminine-dual" in groups:
        return "" if _is_variant(letters, lemma_letters, line, first) else PLURAL
    if groups == ["short"]:
        return "" if lemma_letters[:-1] == letters else PLURAL
    same_word = line.gloss == first.gloss and _WEAK.sub("", letters) == _WEAK.sub("", lemma_letters)
    alike = line.category == first.category or letters[:-1] == lemma_letters or letters[:-1] == lemma_letters[:-1] != ""
    return "" if same_word and alike else PLURAL


def _is_variant(letters: str, lemma: str, line: Line, first: Line) -> bool:
    """Whether a stem that inflects like a singular is one. A few plurals in ة are listed so too."""
    plural_gloss = line.gloss != first.gloss and line.gloss.split(";")[0] == first.gloss.split(";")[0] + "s"
    return not (plural_gloss and line.groups.startswith("feminine ") and letters != lemma.removesuffix("ه"))


def joined(stems: list[Stem]) -> tuple[Stem, ...]:
    """One stem for each form and features, with all its groups."""
    groups: dict[tuple[str, str], dict[str, None]] = {}
    for stem in stems:
        if unvowelled(stem.form):
            groups.setdefault((stem.form, stem.features), {}).update(dict.fromkeys(stem.groups.split()))
    return tuple(Stem(form, " ".join(names), features) for (form, features), names in groups.items())


def _gloss(lines: list[Line]) -> str:
    return "; ".join(dict.fromkeys(gloss.strip() for line in lines for gloss in line.gloss.split(";") if gloss.strip()))
