"""The feature-finder: gender, number, person, tense, voice and definiteness, as UD features."""

from functools import cache

from lexacq.arabic.entries import VARIANT
from lexacq.arabic.grammar.affixes import Ending


def parse(features: str) -> dict[str, str]:
    return dict(pair.split("=", 1) for pair in features.split("|") if "=" in pair)


def join(features: dict[str, str]) -> str:
    return "|".join(f"{name}={value}" for name, value in sorted(features.items()) if value)


@cache
def find_features(pos: str, ending: Ending, stem_features: str, gender: str, has_pronoun: bool) -> str:
    """Combines what the affixes say with what the stem or its pattern says.

    `gender` is the entry's own, where it has one: اجتماعات "meetings" stays masculine in spite of its ending.
    """
    found = parse(ending.features)
    stem = parse(stem_features.replace(VARIANT, ""))
    if ending.type == "noun":
        found = {"Gender": "Masc", "Number": "Sing", "Definite": "Ind"} | found
        if stem.get("Number") == "Plur" and ending.group == "feminine":
            found["Gender"] = "Masc"  # the ة of طلبة "students" is part of the plural's pattern
        found |= stem
        if has_pronoun:
            found["Definite"] = "Cons"
        if gender and pos == "NOUN":
            found["Gender"] = gender
    elif ending.type == "name":
        found |= {"Number": "Sing"} | stem | {"Gender": gender}
    else:
        found |= stem
    if found.get("Aspect"):
        found["Tense"] = "Past" if found["Aspect"] == "Perf" else "Pres"
    return join(found)


@cache
def with_feature(features: str, name: str, value: str) -> str:
    return join(parse(features) | {name: value})
