"""The header of a LIFT file, which declares every trait and field that its entries use."""

from collections.abc import Iterator

from lexacq.exchange.dictionary_entries import xml

#: LIFT declares a trait as the range of the same name.
_RANGES = {
    "grammatical-info": "The part of speech",
    "morph-type": "Whether the entry is one word or several",
    "note-type": "What a note tells",
    "paradigm": "An inflected form's features, as in Universal Dependencies",
    "gender": "The grammatical gender",
    "status": "How far the entry is trusted",
    "name-class": "The class of a name",
    "etymology": "How a word came from another",
    "complex-form-type": "How an entry is made of others",
    "derivation": "What a word is of its base or root",
    "vowels": "Where the lemma's vowels come from, if not from a source or a person",
}
_FIELDS = {
    "root": "The consonantal root",
    "pattern": "The pattern that is laid over the root",
    "inflection": "A verb's principal parts, or how a noun makes its plural",
}
#: FieldWorks makes a custom field of this kind for a field that is declared so.
_CUSTOM_FIELD = "Class=LexEntry; Type=String; WsSelector=kwsVern"


def form(text: str, lang: str = "ar") -> str:
    return f'<form lang="{lang}"><text>{xml(text)}</text></form>'


class Header:
    """Writes traits and fields, and notes them down."""

    def __init__(self) -> None:
        self._values: dict[str, set[str]] = {name: set() for name in _RANGES}
        self._fields: set[str] = set()

    def value(self, range: str, value: str) -> str:
        self._values[range].add(value)
        return xml(value)

    def trait(self, name: str, value: str) -> str:
        return f'<trait name="{name}" value="{self.value(name, value)}"/>' if value else ""

    def field(self, name: str, value: str) -> str:
        self._fields.add(name)
        return f'<field type="{name}">{form(value)}</field>'

    def lines(self) -> Iterator[str]:
        yield "<header>\n  <ranges>"
        for name, description in _RANGES.items():
            yield f'    <range id="{name}">\n      <description>{form(description, "en")}</description>'
            for value in sorted(self._values[name]):
                yield f'      <range-element id="{xml(value)}"><label>{form(value, "en")}</label></range-element>'
            yield "    </range>"
        yield "  </ranges>\n  <fields>"
        for name in sorted(self._fields):
            description = _FIELDS.get(name, f"A name's attribute: {name.replace('_', ' ')}")
            yield f'    <field tag="{name}">{form(description, "en")}{form(_CUSTOM_FIELD, "qaa-x-spec")}</field>'
        yield "  </fields>\n</header>"
