"""Finds the adjectives that Buckwalter leaves untagged, and so lists as nouns, by their English gloss."""

import re

from lexacq.arabic.entries import Entry
from lexacq.arabic.morphology.declension import has_both_genders
from lexacq.arabic.script.letters import unvowelled
from lexacq.arabic.script.vowels import outline

#: A commoner word has often become a noun, whatever its first sense: مسلسل "serial", أمين "faithful; secretary".
SETTLED = 9.5

#: Participles, nisbas, and the patterns فعيل and فعول. Other words with a gloss in -ing are verbal nouns.
_SHAPE = re.compile("م...+|[^ا]ا..|..[يو].|...+ي")
_ENGLISH_ADJECTIVE = re.compile(
    r"(?:[a-z]+-)?[a-z]{2,}(?:[^e]ed|ing|ful|ous|ive|[ai]ble|less|ic|ical|ial|ish)(?: (?:in|of|on|to|by|with|from))?"
    r"|(?:of/from|from/of) .*"
)
_ENGLISH_PEOPLE = re.compile("[A-Z][a-z]+(?:an|ese|ish|i)")
#: A word for a person is a noun first, whatever else it means: متقاعد "retired; pensioner".
_ENGLISH_PERSON = re.compile("[a-z]+(?:er|or|ist|ee|man)")


def mark_adjectives(entries: list[Entry]) -> None:
    """مستجيب "responsive" and تايواني "Taiwanese" become adjectives. They can still serve as nouns."""
    adjectives = {outline(entry.lemma) for entry in entries if entry.pos == "ADJ"}
    for entry in entries:
        if entry.pos == "NOUN" and _is_adjective(entry) and outline(entry.lemma) not in adjectives:
            entry.pos, entry.gender = "ADJ", ""


def _is_adjective(entry: Entry) -> bool:
    letters, senses = unvowelled(entry.lemma), entry.gloss.split("; ")
    if not _SHAPE.fullmatch(letters) or not has_both_genders(entry) or any(map(_ENGLISH_PERSON.fullmatch, senses)):
        return False
    is_of_a_people = letters.endswith("ي") and _ENGLISH_PEOPLE.fullmatch(senses[0])
    return bool(is_of_a_people or (entry.commonness < SETTLED and _ENGLISH_ADJECTIVE.fullmatch(senses[0])))
