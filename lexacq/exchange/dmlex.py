"""DMLex 1.0 in JSON, with its crosslingual module for the English glosses, and those for etymology and linking."""

import json
from collections.abc import Iterable
from typing import Any, TextIO

from lexacq.exchange.dictionary_entries import DictionaryEntry, glosses

_DERIVATION = {
    "type": "derivation",
    "scopeRestriction": "sameResource",
    "memberTypes": [
        {"role": role, "type": "entry", "min": 1, "max": 1, "hint": "navigate"} for role in ("base", "derivative")
    ],
}


def write_dmlex(items: Iterable[DictionaryEntry], file: TextIO) -> int:
    file.write('{"title": "Arabic lexicon", "langCode": "ar", "translationLanguages": ["en"], "entries": [')
    count, relations = 0, []
    for item in items:
        file.write((",\n" if count else "\n") + json.dumps(_entry(item), ensure_ascii=False))
        count += 1
        if item.base_identifier:
            relations.append(_relation(item))
    links = {"relations": relations, "relationTypes": [_DERIVATION]} if relations else {}
    file.write("\n]")
    for name, values in links.items():
        file.write(f',\n"{name}": {json.dumps(values, ensure_ascii=False)}')
    file.write("}\n")
    return count


def _filled(**members: Any) -> dict[str, Any]:
    return {name: value for name, value in members.items() if value}


def _relation(item: DictionaryEntry) -> dict[str, Any]:
    members = [{"ref": item.base_identifier, "role": "base"}, {"ref": item.identifier, "role": "derivative"}]
    return _filled(type=_DERIVATION["type"], description=item.origin.derivation, members=members)


def _etymologies(item: DictionaryEntry) -> list[dict[str, Any]]:
    base = item.origin.base
    etymons = [{"type": "derivation", "etymonUnits": [{"langCode": "ar", "text": base}]}] if base else []
    etymology = _filled(description=item.origin.derivation, etymons=etymons)
    return [etymology] if etymology else []


def _entry(item: DictionaryEntry) -> dict[str, Any]:
    e = item.entry
    examples = {
        example.text: _filled(
            text=example.text,
            sourceIdentity=example.outlet,
            sourceElaboration=f"{example.day} {example.url}".strip(),
            headwordMarkers=[{"startIndex": example.start, "endIndex": example.end}],
        )
        for example in item.examples
    }
    sense = _filled(
        id=f"{item.identifier}-1",
        examples=list(examples.values()),
        headwordTranslations=[{"langCode": "en", "text": gloss} for gloss in glosses(e)],
    )
    facts = {"status": e.status, "class": e.name_class, "gender": e.gender, "root": e.root, "pattern": e.pattern}
    facts |= {"source": e.source, "vowels": "derived" if e.vowels_derived else "", **dict(e.attributes)}
    forms = [*((variant, "variant") for variant in item.variants), *item.forms]
    return _filled(
        id=item.identifier,
        headword=e.lemma,
        homographNumber=str(item.homograph or ""),
        partsOfSpeech=[e.pos],
        labels=[f"{name}={value}" for name, value in facts.items() if value],
        inflectedForms=[_filled(text=text, tag=features) for text, features in forms],
        senses=[sense],
        etymologies=_etymologies(item),
    )
