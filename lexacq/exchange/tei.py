"""TEI Lex-0."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import TextIO

from lexacq.arabic.featurefinder import parse
from lexacq.exchange.dictionary_entries import DictionaryEntry, glosses, xml

_HEAD = """<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" type="lex-0">
<teiHeader>
  <fileDesc>
    <titleStmt><title>Arabic lexicon</title></titleStmt>
    <publicationStmt>
      <publisher>Exported by lexacq</publisher>
      <availability><p>Entries keep the terms of their sources, and examples those of their outlets.</p></availability>
    </publicationStmt>
  </fileDesc>
  <profileDesc>
    <langUsage>
      <language role="objectLanguage" ident="ar">Arabic</language>
      <language role="targetLanguage" ident="en">English</language>
    </langUsage>
  </profileDesc>
</teiHeader>
<text><body>
"""


def write_tei(items: Iterable[DictionaryEntry], file: TextIO) -> int:
    file.write(_HEAD)
    count = 0
    for item in items:
        file.write("\n".join(_lines(item)) + "\n")
        count += 1
    file.write(("" if count else "<p>No entries.</p>\n") + "</body></text>\n</TEI>\n")  # a body may not be empty
    return count


def _grammar(facts: dict[str, str]) -> str:
    grams = "".join(f'<gram type="{name}">{xml(value)}</gram>' for name, value in facts.items() if value)
    return f"<gramGrp>{grams}</gramGrp>" if grams else ""


@cache
def _features(features: str) -> str:
    return _grammar({name.lower(): value for name, value in parse(features).items()})


def _etymology(item: DictionaryEntry) -> str:
    kind, base = xml(item.origin.derivation), xml(item.origin.base)
    parts = [f'<lbl xml:lang="en">{kind}</lbl>'] if kind else []
    if base:
        parts.append(f'<cit type="etymon"><form><orth>{base}</orth></form></cit>')
    if item.base_identifier:
        parts.append(f'<xr type="related"><ref type="entry" target="#{item.base_identifier}">{base}</ref></xr>')
    return f'<etym type="derivation">{"".join(parts)}</etym>'


def _lines(item: DictionaryEntry) -> Iterator[str]:
    e = item.entry
    yield f'<entry xml:id="{item.identifier}" xml:lang="ar" type="mainEntry">'
    yield f'  <form type="lemma"><orth>{xml(e.lemma)}</orth></form>'
    facts = {"pos": e.pos, "gender": e.gender, "inflectionType": e.inflection, "root": e.root, "pattern": e.pattern}
    yield "  " + _grammar(facts | {"nameClass": e.name_class})
    for variant in item.variants:
        yield f'  <form type="variant"><orth>{xml(variant)}</orth></form>'
    for text, features in item.forms:
        yield f'  <form type="inflected"><orth>{xml(text)}</orth>{_features(features)}</form>'
    if item.origin.base or item.origin.derivation:
        yield "  " + _etymology(item)
    yield f'  <sense xml:id="{item.identifier}-1">'
    for gloss in glosses(e):
        yield f'    <cit type="translationEquivalent" xml:lang="en"><form><orth>{xml(gloss)}</orth></form></cit>'
    for example in item.examples:
        source = f"<bibl><title>{xml(example.source)}</title></bibl>"
        yield f'    <cit type="example"><quote>{xml(example.text)}</quote>{source}</cit>'
    yield "  </sense>"
    for name, value in (("status", e.status), ("source", e.source), *e.attributes):
        yield f'  <note type="{name}">{xml(value)}</note>'
    if e.vowels_derived:
        yield '  <note type="vowels">derived</note>'
    yield "</entry>"
