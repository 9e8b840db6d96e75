"""The words of controls and headings, in English or Arabic."""

import tomllib
from functools import cache
from pathlib import Path

from lexacq.errors import UsageError

LANGUAGES = ("en", "ar")
#: What a lexicographer calls each part of speech and class of name.
KINDS = {
    "NOUN": "noun",
    "ADJ": "adjective",
    "VERB": "verb",
    "ADV": "adverb",
    "ADP": "preposition",
    "AUX": "auxiliary",
    "CCONJ": "conjunction",
    "SCONJ": "subordinator",
    "DET": "determiner",
    "PRON": "pronoun",
    "NUM": "numeral",
    "PART": "particle",
    "INTJ": "interjection",
    "X": "other word",
    "PROPN": "name",
    "PER": "person",
    "ORG": "organisation",
    "LOC": "political place",
    "GEO": "natural place",
    "TIME": "time",
    "PRODUCT": "product",
    "EVENT": "event",
    "CATEGORY": "category",
}
_VALUES = {"Masc": "masculine", "Fem": "feminine"}


def checked_language(language: str) -> str:
    if language not in LANGUAGES:
        raise UsageError(f"the language must be one of {', '.join(LANGUAGES)}, not {language!r}")
    return language


class Wording:
    def __init__(self, language: str) -> None:
        self.language, self.direction = checked_language(language), "rtl" if language == "ar" else "ltr"
        #: By their English. A page's script looks its own up here.
        self.phrases = _arabic() if language == "ar" else {}

    def say(self, english: str, /, **values: object) -> str:
        """A text that has no translation, such as a person's own name for a derivation, stays as it is."""
        phrase = self.phrases.get(english, english)
        return phrase.format_map(values) if values else phrase

    def count(self, number: int, noun: str) -> str:
        """Arabic has it as a label and a number, which need not agree."""
        if number == 1 and not self.phrases:
            return f"1 {noun}"
        return self.say(f"{{n}} {noun}s", n=f"{number:,}")

    def kind(self, code: str) -> str:
        """A part of speech, a class of name or a gender."""
        return self.say(KINDS.get(code) or _VALUES.get(code, code))


@cache
def _arabic() -> dict[str, str]:
    return tomllib.loads((Path(__file__).parent / "templates" / "arabic.toml").read_text(encoding="utf-8"))
