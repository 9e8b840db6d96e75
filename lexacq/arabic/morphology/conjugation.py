"""Makes all the stems of a verb from its pattern and root: sound, weak, doubled and hamzated."""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from lexacq.arabic.entries import Entry, Stem
from lexacq.arabic.grammar.patterns import VerbPattern
from lexacq.arabic.morphology.templates import Radicals, TemplateIndex, fill
from lexacq.arabic.script.letters import TATWEEL, unvowelled
from lexacq.arabic.script.vowels import DAMMA, FATHA, KASRA, SHADDA, SUKUN, outline, seat_hamza, syllables

ACTIVE, PASSIVE = "Voice=Act", "Voice=Pass"
_BEFORE_VOWEL = "perfect perfect-at perfect-a perfect-u"
_LONG = "imperfect imperfect-a imperfect-u imperfect-i"
_IMPERATIVE = {
    "imperfect-a": "imperative-a",
    "imperfect-u": "imperative-u",
    "imperfect-i": "imperative-i",
    "imperfect-na": "imperative-na",
}


class Conjugator:
    def __init__(self, patterns: Sequence[VerbPattern]) -> None:
        self._perfects = TemplateIndex((pattern.perfect, pattern) for pattern in patterns)

    def patterns(self, lemma: str) -> list[tuple[VerbPattern, Radicals]]:
        """The conjugations that a perfect such as أَقام "set up" can belong to, the most specific first."""
        letters = unvowelled(lemma)
        fitting = self._perfects.match(letters) + (
            self._perfects.match(letters.replace("آ", "ءا")) if "آ" in letters else []
        )
        fitting = [(p, radicals) for p, radicals in fitting if is_regular(p, radicals) and _spells(p, radicals, lemma)]
        return sorted(fitting, key=lambda match: sum(map(bool, match[1])))


def is_regular(pattern: VerbPattern, radicals: Radicals) -> bool:
    """A root that ends in a weak letter does not follow a sound pattern, nor a long root a short one's."""
    if len(pattern.root) == 3 and radicals[3] not in ("", radicals[2]):
        return False  # the second ل of يَفْعَلِل repeats the first
    return (radicals[3] or radicals[2]) not in ("و", "ي") or pattern.shape != "sound"


def _spells(pattern: VerbPattern, radicals: Radicals, lemma: str) -> bool:
    made = seat_hamza(fill(pattern.perfect, radicals))
    return unvowelled(made) == lemma if unvowelled(lemma) == lemma else outline(made) == outline(lemma)


def conjugate(
    pattern: VerbPattern, radicals: Radicals, vowelled: bool = True, passive: bool = True
) -> tuple[Stem, ...]:
    """Every stem. Without `vowelled` they get no vowels, for a verb whose vowels nobody gave."""
    stems: dict[tuple[str, str], list[str]] = {}
    for template in stem_templates(pattern):
        if passive or template.features != PASSIVE:
            for form, groups in _seated(fill(template.form, radicals), template.groups):
                listed = stems.setdefault((form if vowelled else unvowelled(form), template.features), [])
                listed += [group for group in groups.split() if group not in listed]
    return tuple(Stem(form, " ".join(groups), features) for (form, features), groups in stems.items())


def verb_entry(lemma: str, pattern: VerbPattern, radicals: Radicals, vowelled: bool) -> Entry:
    """A verb with all that its conjugation settles: stems, root, pattern and principal parts."""
    shown = str if vowelled else unvowelled
    return Entry(
        lemma,
        "VERB",
        conjugate(pattern, radicals, vowelled=vowelled),
        root=fill(pattern.root, radicals),
        pattern=shown(pattern.perfect),
        inflection=shown(pattern.label),
    )


@cache
def stem_templates(pattern: VerbPattern) -> tuple[Stem, ...]:
    """The stems of a pattern, still with ف, ع and ل for the root."""
    active = list(_imperfect_stems(pattern.imperfect, pattern))
    stems = [Stem(form, groups, ACTIVE) for form, groups in (*_perfect_stems(pattern.perfect, pattern), *active)]
    stems += [Stem(form, groups, ACTIVE) for form, groups in _imperative_stems(active, pattern)]
    if pattern.passive_perfect:
        passive = (
            *_perfect_stems(pattern.passive_perfect, pattern),
            *_imperfect_stems(pattern.passive_imperfect, pattern),
        )
        stems += [Stem(form, groups, PASSIVE) for form, groups in passive]
    return tuple(stems)


def _perfect_stems(part: str, pattern: VerbPattern) -> Iterator[tuple[str, str]]:
    if pattern.shape == "sound":
        yield part, f"{_BEFORE_VOWEL} perfect-consonant"
    elif pattern.shape == "defective":
        if part.endswith("ي"):  # نسي, نسوا
            yield part, "perfect perfect-at perfect-a perfect-consonant"
            yield _without_last_vowel(part), "perfect-u"
        else:  # رمى, رمت, رميت; دعا, دعت, دعوت
            yield part, "perfect"
            yield _without_last_vowel(part), "perfect-at perfect-u"
            yield part[:-1] + ("و" if part.endswith("ا") else "ي"), "perfect-a perfect-consonant"
    else:
        yield part, _BEFORE_VOWEL
        short = _before_consonant(part, pattern, FATHA)
        if pattern.shape == "hollow" and pattern.form == "I" and part == pattern.perfect:  # قُلْت, بِعْت
            short = short.replace(FATHA, DAMMA if "و" in pattern.imperfect else KASRA)
        yield short, "perfect-consonant"


def _imperfect_stems(part: str, pattern: VerbPattern) -> Iterator[tuple[str, str]]:
    stem = TATWEEL + part[1:]
    if pattern.shape == "sound":
        yield stem, f"{_LONG} imperfect-na"
    elif pattern.shape == "defective":
        if stem.endswith("ى"):
            yield stem, "imperfect"
            yield stem[:-1] + "ي", "imperfect-a imperfect-na"
        else:
            yield stem, "imperfect imperfect-a imperfect-na"
        yield _without_last_vowel(stem), "jussive imperfect-u imperfect-i"
    else:
        yield stem, _LONG
        yield _before_consonant(stem, pattern, ""), "jussive imperfect-na"


def _imperative_stems(imperfects: list[tuple[str, str]], pattern: VerbPattern) -> Iterator[tuple[str, str]]:
    for stem, groups in imperfects:
        names = groups.split()
        commands = [_IMPERATIVE[name] for name in names if name in _IMPERATIVE]
        if "jussive" in names or ("imperfect" in names and pattern.shape in ("sound", "doubled")):
            commands.insert(0, "imperative")
        form = stem[2:]
        if pattern.form == "IV":
            form = "أ" + FATHA + form.replace("ؤ", "ء")
        elif SUKUN in syllables(form)[0][1]:  # no word starts with two consonants
            form = "ا" + (DAMMA if pattern.form == "I" and DAMMA in pattern.imperfect[2:] else KASRA) + form
        if commands and len(unvowelled(form)) > 1:
            yield form, " ".join(commands)


def _without_last_vowel(stem: str) -> str:
    return re.sub(f"[{FATHA}{DAMMA}{KASRA}](?={SHADDA}?$)", "", stem[:-1])


def _before_consonant(stem: str, pattern: VerbPattern, vowel: str) -> str:
    """A long vowel shortens (أقام, أقمت) and a doubled letter parts (استمرّ, استمررت)."""
    if pattern.shape == "hollow":
        return stem[:-2] + (FATHA if stem[-2] == "ا" else "") + stem[-1]
    head, last = stem[:-2], stem[-2]
    if pattern.form == "IX":
        return f"{head}{last}{vowel}{last}"
    if (
        head[-1] in (FATHA, DAMMA, KASRA)
        and len(unvowelled(head)) + stem.startswith(TATWEEL) > 1
        and pattern.form not in ("VII", "VIII")
    ):
        return f"{head[:-1]}{SUKUN}{last}{head[-1]}{last}"  # the vowel moves between the two letters
    return f"{head}{last}{vowel}{last}"


def _seated(form: str, groups: str) -> Iterator[tuple[str, str]]:
    """The stem with its hamzas on their seats. A last hamza moves before و and ي: قرأ, قرؤوا, تقرئين."""
    seated = seat_hamza(form.removeprefix(f"ا{DAMMA}ء{SUKUN}"))  # the imperative of أكل "eat" is كُل
    yield seated, groups
    if form.endswith("ء") and not seated.endswith("ئ"):
        after_ya = seated.endswith("يء")  # يجيئان, يجيئون
        for seat, endings in (("ؤ", () if after_ya else ("-u",)), ("ئ", ("-a", "-u", "-i") if after_ya else ("-i",))):
            if seat != seated[-1] and (moved := [group for group in groups.split() if group.endswith(endings)]):
                yield seated[:-1] + seat, " ".join(moved)
