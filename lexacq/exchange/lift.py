"""LIFT 0.13, which FieldWorks and WeSay import."""

import shutil
import tempfile
from collections.abc import Iterable, Iterator
from typing import TextIO
from uuid import UUID, uuid5

from lexacq.exchange.dictionary_entries import DictionaryEntry, identifier, xml
from lexacq.exchange.lift_header import Header, form
from lexacq.store.removals import Removed

#: Never change it, nor how a guid is made: FieldWorks would take every entry for a new one.
_NAMESPACE = UUID("5f0c7a52-3d0b-4f6e-9b55-6c1e8a2d4b17")
#: FieldWorks' own names for its categories.
CATEGORIES = {
    "NOUN": "Noun",
    "ADJ": "Adjective",
    "VERB": "Verb",
    "ADV": "Adverb",
    "ADP": "Preposition",
    "AUX": "Auxiliary verb",
    "CCONJ": "Coordinating connective",
    "SCONJ": "Subordinating connective",
    "DET": "Determiner",
    "PRON": "Pronoun",
    "NUM": "Numeral",
    "PART": "Particle",
    "INTJ": "Interjection",
    "PROPN": "Proper Noun",
    "X": "Other",
}


def write_lift(items: Iterable[DictionaryEntry], removed: Iterable[Removed], identity: str, file: TextIO) -> int:
    """`identity` is the lexicon's. A removed entry is an empty one with `dateDeleted`."""
    header, count = Header(), 0
    with tempfile.TemporaryFile("w+", encoding="utf-8", newline="") as body:  # the header lists what the entries use
        for item in items:
            body.write("\n".join(_lines(item, identity, header)) + "\n")
            count += 1
        for number, removed_at in removed:
            name = identifier(number)
            body.write(f'<entry {_ids(identity, name)} dateDeleted="{removed_at:%Y-%m-%dT%H:%M:%SZ}"/>\n')
            count += 1
        file.write('<?xml version="1.0" encoding="UTF-8"?>\n<lift version="0.13" producer="lexacq">\n')
        file.write("\n".join(header.lines()) + "\n")
        body.seek(0)
        shutil.copyfileobj(body, file)
    file.write("</lift>\n")
    return count


def _guid(identity: str, name: str) -> UUID:
    """It outlasts every correction, a backup and a dump, and no other lexicon has it."""
    return uuid5(_NAMESPACE, f"{identity}/{name}")


def _ids(identity: str, name: str) -> str:
    return f'id="{name}" guid="{_guid(identity, name)}"'


def _derivation(item: DictionaryEntry, header: Header) -> Iterator[str]:
    origin = item.origin
    if origin.base:
        kind = header.value("etymology", "derivation")
        yield f'  <etymology type="{kind}" source="Arabic">{form(origin.base)}</etymology>'
    if item.base_identifier:  # as FieldWorks links a derivative to what it is made of
        kind = header.trait("complex-form-type", "Derivative")
        yield f'  <relation type="_component-lexeme" ref="{item.base_identifier}">{kind}</relation>'
    traits = header.trait("derivation", origin.derivation) + header.trait("vowels", "derived" * origin.vowels_derived)
    if traits:
        yield "  " + traits


def _lines(item: DictionaryEntry, identity: str, header: Header) -> Iterator[str]:
    e = item.entry
    yield f"<entry {_ids(identity, item.identifier)}>"
    yield f"  <lexical-unit>{form(e.lemma)}</lexical-unit>"
    yield "  " + header.trait("morph-type", "phrase" if " " in e.lemma else "stem")
    for variant in item.variants:
        yield f"  <variant>{form(variant)}</variant>"
    for text, features in item.forms:
        yield f"  <variant>{form(text)}{header.trait('paradigm', features)}</variant>"
    facts = {"root": e.root, "pattern": e.pattern, "inflection": e.inflection} | dict(e.attributes)
    facts.pop("gender", None)
    for name, value in facts.items():
        if value:
            yield "  " + header.field(name, value)
    yield from _derivation(item, header)
    # A sense has no guid attribute; FieldWorks looks for one in its id.
    yield f'  <sense id="{_guid(identity, f"{item.identifier}-1")}">'
    category = header.value("grammatical-info", CATEGORIES[e.pos])
    yield f'    <grammatical-info value="{category}">{header.trait("gender", e.gender)}</grammatical-info>'
    if e.gloss:
        yield f'    <gloss lang="en"><text>{xml(e.gloss)}</text></gloss>'
    for example in item.examples:
        yield f'    <example source="{xml(example.source)}">{form(example.text)}</example>'
    yield "    " + header.trait("status", e.status) + header.trait("name-class", e.name_class)
    yield f'    <note type="{header.value("note-type", "source")}">{form(e.source, "en")}</note>'
    yield "  </sense>\n</entry>"
