"""Gives the seed each name once: the listed ones first, then the gazetteers', then what Buckwalter's glosses settle."""

import re
from collections.abc import Iterable

from lexacq.arabic.entries import NAME_PART, NOMINAL, Entry, Stem
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.script.letters import ARTICLE, key
from lexacq.seed import gazetteers
from lexacq.seed.english import same_english
from lexacq.seed.lasting_names import lasting_names

#: An obscure place is left out if a word this common has its letters.
COMMON_WORD = 6.0

# What the note in a gloss says: "Barada (river in Syr.)", "Zahle (Leb.)", "SANA (Syrian Arab News Agency)".
_GLOSS_CLASSES = (
    (re.compile(r"\((?:river|mountains|hills|valley|oasis)\b"), "GEO"),
    (re.compile(r"\((?:Egy|Syr|Leb|Jor|Tun|Alg|Yem|Isr|Afgh|S\.Ar|Saudi Ar|Iraq|Sinai|West Bank|Cairo)\b"), "LOC"),
    (re.compile(r"^[A-Z]{3,} \(.*\b(?:Agency|Organization|Commission|Exchange)\b"), "ORG"),
)
_PLACE_WORD = re.compile(f"^(?:{key(gazetteers.PLACE_WORDS)}|دوله|جمهوريه|مملكه|اماره|جزيره) ")


def with_names(entries: list[Entry], grammar: Grammar) -> list[Entry]:
    """The entries with the names that they lack. Some of their classless names get a class, and some are replaced."""
    lasting, replaced = lasting_names(grammar, _by_key(entry for entry in entries if entry.pos == "PROPN"))
    translated = _translated_words(entries)
    entries = [entry for entry in entries if entry not in replaced and entry not in translated]
    classless = [entry for entry in entries if entry.pos == "PROPN" and not entry.name_class]
    added = _from_gazetteers(lasting, _by_key(classless), _common_words(entries))
    for entry in classless:
        entry.name_class = entry.name_class or _class_of_gloss(entry.gloss)
    return [*entries, *lasting, *added, *gazetteers.read_nationalities()]


def _by_key(names: Iterable[Entry]) -> dict[str, list[Entry]]:
    found: dict[str, list[Entry]] = {}
    for name in names:
        for letters in {key(stem.form) for stem in name.stems if stem.groups != NAME_PART} or {key(name.lemma)}:
            found.setdefault(letters, []).append(name)
    return found


def _translated_words(entries: list[Entry]) -> set[Entry]:
    """Buckwalter lists أمم "Nations" and متحدة "United" as names, for their capitals. They are forms of plain words."""
    names = _by_key(entry for entry in entries if entry.pos == "PROPN" and not entry.name_class)
    found: set[Entry] = set()
    for word in entries:
        for stem in word.stems if word.pos in NOMINAL else ():
            if stem.features or word.pos == "ADJ":
                glosses = {
                    gloss + ending for gloss in word.gloss.split("; ") if gloss.islower() for ending in ("", "s")
                }
                spelt = (name for ending in ("", "ه") for name in names.get(key(stem.form) + ending, ()))
                found.update(name for name in spelt if name.gloss.lower() in glosses)
    return found


def _common_words(entries: list[Entry]) -> set[str]:
    return {
        key(stem.form) + "ه" * stem.groups.startswith("feminine")
        for entry in entries
        if entry.pos in NOMINAL and entry.commonness >= COMMON_WORD
        for stem in entry.stems
    }


def _from_gazetteers(lasting: list[Entry], classless: dict[str, list[Entry]], words: set[str]) -> list[Entry]:
    """The gazetteers' names that are new. The others add a spelling to a listed name, or a class to Buckwalter's."""
    listed = _by_key(lasting)
    by_english = {option.lower(): name for name in reversed(lasting) for option in name.gloss.split("; ")}
    taken = {key(stem.form) for name in lasting for stem in name.stems}
    personal = gazetteers.read_personal_words()
    added = []
    for name in gazetteers.read_names():
        letters, bare = key(name.lemma), key(name.lemma.removeprefix(ARTICLE))
        if letters in taken or ARTICLE + letters in listed or _PLACE_WORD.sub("", letters) in listed:
            continue
        taken.add(letters)
        prominent = name.commonness >= gazetteers.PROMINENT
        if _class_twin(name, classless, personal) or letters in classless or (bare in words and not prominent):
            continue
        namesake = by_english.get(name.gloss.lower())
        if namesake and (prominent or _consonants(letters) in {_consonants(key(s.form)) for s in namesake.stems}):
            namesake.stems += name.stems
        else:
            name.commonness = max([name.commonness, *(twin.commonness + 0.5 for twin in classless.get(bare, ()))])
            added.append(name)
    return added


def _class_twin(place: Entry, classless: dict[str, list[Entry]], personal: set[str]) -> bool:
    """Gives a place's class to the name with its letters and its English name, unless people bear that name."""
    letters = key(place.lemma)
    twins = classless.get(letters) or classless.get(key(place.lemma.removeprefix(ARTICLE)), [])
    twin = next((twin for twin in twins if same_english(twin.gloss.split(";")[0], place.gloss)), None)
    if twin is None or not personal.isdisjoint((key(twin.lemma), *twin.gloss.lower().split("; "))):
        return False
    if not twin.name_class:
        twin.name_class, twin.attributes = place.name_class, place.attributes
        twin.commonness = max(twin.commonness, place.commonness)
        if letters not in classless:  # the place has an article, and the twin none
            whole = [Stem(ARTICLE + stem.form, "name", "Definite=Def") for stem in twin.stems]
            twin.stems = (*whole, *(Stem(stem.form, NAME_PART) for stem in twin.stems))
    return True


def _consonants(letters: str) -> str:
    """What transcriptions of one name share: أوروغواي and الأورجواي "Uruguay"."""
    return re.sub("[اويه ]", "", letters.removeprefix(ARTICLE).replace("غ", "ج"))


def _class_of_gloss(gloss: str) -> str:
    return next((name_class for note, name_class in _GLOSS_CLASSES if note.search(gloss)), "")
