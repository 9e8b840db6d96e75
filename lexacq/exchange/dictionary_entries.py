"""Entries as a dictionary has them: each with its forms and its examples."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from lexacq.arabic.entries import Entry
from lexacq.arabic.script.letters import unvowelled
from lexacq.errors import UsageError
from lexacq.exchange.paradigms import Paradigms
from lexacq.exchange.views import variants_of
from lexacq.store.database import Connection
from lexacq.store.derivations import Derivation, derivations
from lexacq.store.entry_queries import ENTRY_TABLES, Headword, headwords
from lexacq.store.examples import Citation, citations
from lexacq.store.filters import Filters
from lexacq.store.seed_words import read_grown_entries

#: Entries held in memory at once.
CHUNK = 2000
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_XML_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})


@dataclass(frozen=True, slots=True)
class DictionaryEntry:
    entry: Entry
    identifier: str  # the same in every export of this lexicon
    forms: list[tuple[str, str]]  # each inflected form, with its features
    variants: list[str]  # its other spellings
    examples: list[Citation]
    homograph: int  # counted among the exported entries with its lemma and part of speech; 0 if it is alone
    origin: Derivation
    base_identifier: str  # empty unless its base is exported too, so that no reference dangles


def identifier(entry_id: int) -> str:
    return f"lexacq-{entry_id}"


def selected(connection: Connection, table: str, filters: Filters) -> Iterator[list[Entry]]:
    """The entries in the order of their ids, a chunk at a time."""
    return _in_chunks(connection, _headwords(connection, table, filters))


def _headwords(connection: Connection, table: str, filters: Filters) -> list[Headword]:
    if table not in ENTRY_TABLES:
        raise UsageError(f"this format holds whole entries; export {', '.join(ENTRY_TABLES)}, not {table!r}")
    return headwords(connection, table, filters)


def _in_chunks(connection: Connection, listed: list[Headword]) -> Iterator[list[Entry]]:
    for start in range(0, len(listed), CHUNK):
        yield read_grown_entries(connection, [headword.id for headword in listed[start : start + CHUNK]])


def dictionary_entries(
    connection: Connection, table: str, filters: Filters, paradigms: Paradigms
) -> Iterator[DictionaryEntry]:
    listed = _headwords(connection, table, filters)
    alike: dict[tuple[str, str], list[int]] = {}
    for number, lemma, pos in listed:
        alike.setdefault((lemma, pos), []).append(number)
    homographs = {number: at for ids in alike.values() if len(ids) > 1 for at, number in enumerate(ids, 1)}
    exported = {headword.id for headword in listed}

    def stream() -> Iterator[DictionaryEntry]:
        for chunk in _in_chunks(connection, listed):
            cited = citations(connection, [e.id for e in chunk])
            origins = derivations(connection, [e.id for e in chunk])
            for e in chunk:
                base = origins[e.id].base_id
                yield DictionaryEntry(
                    e,
                    identifier(e.id),
                    _forms(e, paradigms),
                    variants_of(e.stems, e.lemma, e.pos),
                    cited.get(e.id, []),
                    homographs.get(e.id, 0),
                    origins[e.id],
                    identifier(base) if base in exported else "",
                )

    return stream()


def _forms(e: Entry, paradigms: Paradigms) -> list[tuple[str, str]]:
    """Dictionaries list no forms with the article, none of a variant, and none for a word that does not inflect."""
    own = replace(e, stems=tuple(stem for stem in e.stems if not stem.is_variant))
    forms = (
        (form.text, form.features)
        for form in paradigms.forms(own)
        if (form.ending.type in ("noun", "verb") and "Definite=Def" not in form.features)
        or (form.ending.type == "particle" and form.text != unvowelled(e.lemma))
    )
    return list(dict.fromkeys(forms))


def xml(text: str) -> str:
    """Text for an element or a quoted attribute."""
    return text if text.isalpha() else _NOT_IN_XML.sub(" ", text).translate(_XML_ESCAPES)


def glosses(e: Entry) -> list[str]:
    return list(dict.fromkeys(filter(None, map(str.strip, e.gloss.split(";")))))
