"""The fields of an entry as a person reads and writes them, and the checks on what they write."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from lexacq.arabic.entries import ATTRIBUTES, NAME_CLASSES, NOMINAL, WORD_CLASSES, Entry, Stem
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.script.letters import LETTERS, MARKS, has_arabic, key, unvowelled, with_marks
from lexacq.errors import UsageError
from lexacq.exchange.sheets import tidy
from lexacq.exchange.views import SEPARATOR, plurals_of, variants_of
from lexacq.reviewing import stems as st
from lexacq.store.views import ALL_ATTRIBUTES

FIELDS = (
    *("lemma", "pos", "class", "status", "gloss", "root", "pattern", "inflection", "plurals", "variants"),
    *("governs", "rule", "stems", "commonness", "base", "derivation", *ALL_ATTRIBUTES),
)
#: What a word is derived from, and how. The base is given as its id.
_ORIGIN = ("base", "derivation")
_SYNONYMS = {"name": "lemma", "name_class": "class", "organization": "organisation"}
#: Other words for a value, by their keys.
_ALIASES = {
    key(alias): value
    for value, aliases in {
        "NOUN": "n اسم",
        "ADJ": "adjective صفة",
        "VERB": "v فعل",
        "ADV": "adverb ظرف",
        "ADP": "preposition",
        "PART": "particle حرف",
        "PER": "person pers شخص",
        "ORG": "organisation organization منظمة مؤسسة",
        "LOC": "location place gpe مكان",
        "Masc": "m male masculine مذكر",
        "Fem": "f female feminine مؤنث",
        "approved": "approve accept accepted yes مقبول نعم",
        "rejected": "reject no مرفوض لا",
    }.items()
    for alias in aliases.split()
}
#: An entry that a person adds counts as a word of middling frequency, as the best-attested learned ones do. A name
#: counts for less, so that one which is also a common word does not displace that word.
WORD_COMMONNESS, NAME_COMMONNESS = 8.0, 6.0
#: Longer than any name. It also keeps an index entry within what PostgreSQL allows.
LONGEST_LEMMA = 200
_WORD = re.compile(f"[{LETTERS}][{LETTERS}{MARKS} ]*").fullmatch
_NAME = re.compile(rf"[\w{MARKS} .\-'’&/()]+").fullmatch
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


def text_of(value: object) -> str:
    """What a person gave, on one line. A DataFrame's empty cell is NaN."""
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return ""
    if isinstance(value, list | tuple | set):
        return SEPARATOR.join(map(text_of, value))
    return tidy(_CONTROL.sub(" ", str(value)))


def checked(changes: Mapping[str, object]) -> dict[str, str]:
    """By the names in FIELDS. A class of name may be given as the part of speech."""
    found = {_SYNONYMS.get(name, name): text_of(value) for name, value in changes.items()}
    for name in found.keys() - FIELDS:
        raise UsageError(f"no field {name!r}; use one of {', '.join(FIELDS)}")
    for name, allowed in (
        ("pos", (*WORD_CLASSES, "PROPN", *NAME_CLASSES)),
        ("class", ("", *NAME_CLASSES)),
        ("gender", ("", "Masc", "Fem")),
        ("governs", ("", "noun", "verb")),
        ("status", ("approved", "rejected", "candidate", "learned", "seed")),
    ):
        if name in found:
            found[name] = _choice(name, found[name], allowed)
    if found.get("pos") in NAME_CLASSES:
        found |= {"pos": "PROPN", "class": found.get("class") or found["pos"]}
    return found


def values(e: Entry) -> dict[str, str]:
    """The fields that this kind of entry has."""
    found = {"lemma": e.lemma, "pos": e.pos, "class": e.name_class, "status": e.status, "gloss": e.gloss}
    if e.pos == "PROPN":
        found["variants"] = SEPARATOR.join(variants_of(e.stems, e.lemma, e.pos))
        return found | {name: dict(e.attributes).get(name, "") for name in ATTRIBUTES.get(e.name_class, ())}
    found |= {"root": e.root, "pattern": e.pattern}
    if e.pos in NOMINAL:
        found |= {"gender": e.gender, "inflection": e.inflection, "plurals": SEPARATOR.join(plurals_of(e.stems))}
        found["variants"] = SEPARATOR.join(variants_of(e.stems, e.lemma, e.pos))
    else:
        found |= {"inflection": e.inflection} if e.pos == "VERB" else {"governs": e.governs}
    return found | ({"rule": e.rule} if e.rule else {})


def new_entry(changes: Mapping[str, str], source: str, grammar: Grammar) -> Entry:
    """`changes` comes from `checked`."""
    if not changes.get("pos") and not changes.get("class"):
        raise UsageError("a new entry needs a part of speech (pos) or a class of name (class)")
    blank = Entry("", "X", source=source, status="approved")
    entry = _identified(blank, {"lemma": "", **changes})
    entry.commonness = NAME_COMMONNESS if entry.pos == "PROPN" else WORD_COMMONNESS
    entry.gender = "Fem" if entry.pos == "NOUN" and entry.lemma.split()[0].endswith("ة") else ""
    return _detailed(entry if "stems" in changes else st.with_regular_stems(entry, grammar), changes, grammar)


def corrected(old: Entry, changes: Mapping[str, str], grammar: Grammar) -> Entry:
    """`changes` comes from `checked`. A field given as it already is changes nothing."""
    present = values(old)
    changes = {name: value for name, value in changes.items() if name in _ORIGIN or value != present.get(name, "")}
    new = _identified(old, changes)
    if (new.lemma, new.pos) != (old.lemma, old.pos) and "stems" not in changes:
        new = st.restemmed(old, new, grammar)
    return _detailed(new, changes, grammar)


def _identified(old: Entry, changes: Mapping[str, str]) -> Entry:
    """Sets the lemma, part of speech and class, and drops what the new kind of entry does not have."""
    pos = changes.get("pos") or ("PROPN" if changes.get("class") else old.pos)
    name_class = changes.get("class", old.name_class if pos == "PROPN" else "")
    if name_class and pos != "PROPN":
        raise UsageError(f"a name of class {name_class} is PROPN, not {pos}")
    lemma = _spelt("lemma", changes["lemma"], pos == "PROPN") if "lemma" in changes else old.lemma
    kept = tuple(pair for pair in old.attributes if pair[0] in ATTRIBUTES.get(name_class, ()))
    new = replace(old, lemma=lemma, pos=pos, name_class=name_class, attributes=kept)
    if pos != old.pos:
        new.gender, new.governs, new.inflection = "Fem" if pos == "NOUN" and lemma.endswith("ة") else "", "", ""
    letters, is_respelt = iter(key(lemma)), key(lemma) != key(old.lemma)
    lost_root = is_respelt and not all(radical in letters for radical in old.root if radical not in "ءوي")
    if lost_root or pos == "PROPN" != old.pos:
        new.root = ""
    is_another_kind = pos != old.pos and not {pos, old.pos} <= NOMINAL
    if lost_root or len(key(lemma)) != len(key(old.lemma)) or is_another_kind:
        new.pattern = ""
    if is_respelt or is_another_kind:
        new.base_id, new.derivation = 0, ""
    new.vowels_derived = old.vowels_derived and lemma == old.lemma
    return new


def _detailed(entry: Entry, changes: Mapping[str, str], grammar: Grammar) -> Entry:
    has = values(entry)
    unlisted = {"stems", "commonness", "rule", *(() if entry.pos == "PROPN" else _ORIGIN)}
    for name in changes.keys() - has.keys() - unlisted:
        if changes[name]:
            raise UsageError(f"{entry.name_class or entry.pos} entries have no {name}")
    given = {name: value for name, value in changes.items() if name in has or value}
    if "stems" in given:
        entry = replace(entry, stems=tuple(_stems(given["stems"], grammar)))
    if "plurals" in given and not st.is_expression(entry):
        entry = st.with_plurals(entry, [_spelt("plural", form) for form in _items(given["plurals"])])
    if "variants" in given and not st.is_expression(entry):
        spellings = [_spelt("variant", form, entry.pos == "PROPN") for form in _items(given["variants"])]
        entry = st.with_variants(entry, spellings)
    if given.get("inflection") and not st.is_expression(entry):
        entry = st.with_inflection(entry, with_marks(given["inflection"]), grammar)
    attributes = dict(entry.attributes) | {name: given[name] for name in ALL_ATTRIBUTES if name in given}
    entry = replace(
        entry,
        gloss=given.get("gloss", entry.gloss),
        governs=given.get("governs", entry.governs),
        base_id=int(changes["base"] or 0) if "base" in changes else entry.base_id,
        derivation=changes.get("derivation", entry.derivation),
        status=_status(entry, given.get("status", entry.status)),
        attributes=tuple((n, attributes[n]) for n in ATTRIBUTES.get(entry.name_class, ()) if attributes.get(n)),
    )
    entry.gender = (
        dict(entry.attributes).get("gender", "") if entry.pos == "PROPN" else given.get("gender", entry.gender)
    )
    if "root" in given:
        entry.root = given["root"] and _root(given["root"])
    if "pattern" in given:
        entry.pattern = given["pattern"] and _spelt("pattern", given["pattern"])
    if "rule" in given:
        entry.rule = _rule(given["rule"])
    if "commonness" in given:
        entry.commonness = _commonness(given["commonness"])
    return entry


def _choice(name: str, value: str, allowed: tuple[str, ...]) -> str:
    known = {choice.lower(): choice for choice in allowed}
    found = known.get(value.lower(), _ALIASES.get(key(value.lower())))
    if found not in allowed or found is None:
        raise UsageError(f"no {name} {value!r}; use one of {', '.join(filter(None, allowed))}")
    return found


def _status(entry: Entry, status: str) -> str:
    if status in ("seed", "learned") and status != entry.status:
        raise UsageError(f"only lexacq gives the status {status}; use approved, rejected or candidate")
    return status


def _spelt(what: str, text: str, is_name: bool = False) -> str:
    text = " ".join(with_marks(text).split())
    if not text:
        raise UsageError(f"the {what} is empty")
    if len(text) > LONGEST_LEMMA:
        raise UsageError(f"the {what} has {len(text):,} characters; the most is {LONGEST_LEMMA}")
    if not has_arabic(text) or not (_NAME if is_name else _WORD)(text):
        hint = "; if a spreadsheet wrote ? for its letters, save the file as CSV UTF-8" * ("?" in text)
        raise UsageError(f"the {what} {text!r} is not in Arabic letters{hint}")
    return text


def _root(text: str) -> str:
    root = unvowelled(_spelt("root", re.sub("[ .-]", "", text))).translate(str.maketrans("أإؤئ", "ءءءء"))
    if not 2 <= len(root) <= 5:
        raise UsageError(f"the root {text!r} must have two to five letters")
    return root


def _items(text: str) -> list[str]:
    return list(dict.fromkeys(filter(None, map(str.strip, re.split("[،,;؛|]", text)))))


def _stems(text: str, grammar: Grammar) -> Iterable[Stem]:
    """كِتاب: bare accusative dual; كُتُب: bare accusative Number=Plur"""
    known = {ending.group for ending in grammar.endings}
    for item in filter(str.strip, re.split("[;؛،]", text)):
        form, _, rest = item.partition(":")
        groups = [word for word in rest.split() if "=" not in word]
        if not groups or not known.issuperset(groups):
            raise UsageError(f"write the stem {item.strip()!r} as FORM: GROUPS, with groups from affixes.tsv")
        carrier = re.match(f"\N{ARABIC TATWEEL}[{MARKS}]?|", form.strip())  # an imperfect's first vowel
        start = carrier[0] if carrier else ""
        features = "|".join(sorted(word for word in rest.split() if "=" in word))
        yield Stem(start + _spelt("stem", form.strip().removeprefix(start)), " ".join(groups), features)


def _rule(text: str) -> str:
    options = "/".join(text.split()).split("/")
    if len(text.split()) < 2 or any(not has_arabic(o) or o.startswith("[") != o.endswith("]") for o in options):
        raise UsageError(f"the rule {text!r} needs two or more elements, each a word or a [lemma]")
    return text


def _commonness(text: str) -> float:
    if not re.fullmatch(r"\d{1,2}(\.\d*)?", text) or float(text) > 20:
        raise UsageError(f"commonness must be a number from 0 to 20, not {text!r}")
    return round(float(text), 2)
