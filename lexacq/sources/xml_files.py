"""Reads XML with one article an element, as a stream. Declared entities are refused and nothing is fetched."""

import re
from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element, ParseError

from lexacq.errors import LexacqError
from lexacq.sources.records import Item, RecordReader, field_key, names_for

_ARTICLES = {"article", "doc", "document", "item", "entry", "story", "newsitem", "record", "row", "post", "مقال", "خبر"}
_INLINE = {"a", "b", "i", "u", "em", "strong", "span", "font", "sub", "sup", "hi", "name"}
# Exports often have bare ampersands and HTML's entities. Escaped, they reach the text and are resolved there.
_STRAY_AMPERSAND = re.compile(r"(<!\[CDATA\[.*?(?:\]\]>|\Z))|&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[0-9a-fA-F]+);)", re.S)
_CONTROLS = re.compile("[\0-\b\v\f\x0e-\x1f]")
ENTITIES_REFUSED = "declares XML entities, which are refused as unsafe"


class _Tidied:
    """What iterparse reads from."""

    def __init__(self, texts: Iterable[str]) -> None:
        self._texts = filter(None, texts)
        self._started = False

    def read(self, size: int = -1) -> str:
        text = next(self._texts, "")
        if not self._started:
            text, self._started = text.lstrip(), True
        return _STRAY_AMPERSAND.sub(lambda found: found[1] or "&amp;", _CONTROLS.sub(" ", text))


def xml_events(texts: Iterable[str], name: str) -> Iterator[tuple[str, Element]]:
    """The "start" and "end" of each element."""
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import iterparse

    try:
        yield from iterparse(_Tidied(texts), events=("start", "end"))
    except DefusedXmlException as error:
        raise LexacqError(f"{name}: {ENTITIES_REFUSED}") from error
    except ParseError as error:
        raise LexacqError(f"{name}: not well-formed XML ({error})") from error


def read_xml(texts: Iterable[str], reader: RecordReader) -> Iterator[Item]:
    """An article is the element that the user names; else one with a usual name, or with a text field."""
    chosen = reader.options.element
    wanted = {field_key(chosen.rpartition(":")[2])} if chosen else _ARTICLES
    text_names = set(names_for("text", reader.options)) - _ARTICLES - {"description", "summary"}
    parents: list[Element] = []
    article: Element | None = None
    count = 0
    for event, element in xml_events(texts, reader.name):
        tag = _key(element.tag)
        if event == "start":
            if article is None and tag in wanted and (parents or chosen):
                article = element
            parents.append(element)
            continue
        parents.pop()
        if article is None and not chosen and (parents or not count):
            has_text = not text_names.isdisjoint(map(_key, [*element.attrib, *(child.tag for child in element)]))
            if (has_text and (tag not in text_names or not parents)) or (tag in wanted and not parents):
                article = element
        if element is article:
            count += 1
            yield reader.read(_record(element, reader), f"{reader.name}, article {count}")
            article = None
            if parents:
                parents[-1].remove(element)
    if not count:
        what = f"no element <{chosen}>" if chosen else "no articles found"
        raise LexacqError(f"{reader.name}: {what}; name the element that holds one article with --element")


def _key(tag: str) -> str:
    return field_key(tag.rpartition("}")[2])


def _record(element: Element, reader: RecordReader) -> dict[str, object]:
    record: dict[str, object] = {_key(name): value for name, value in element.attrib.items()}
    children: dict[str, list[str]] = {}
    for child in element:
        children.setdefault(_key(child.tag), []).append(_text(child))
    record |= {name: "\n".join(texts) for name, texts in children.items()}
    for inner in element.iterfind("*/*"):  # as in <meta><date>
        record.setdefault(_key(inner.tag), _text(inner))
    if not reader.options.text_field and not reader.has_text(record):
        own = [element.text or "", *(child.tail or "" for child in element)]
        if "p" in children:
            record["text"] = record["p"]
        elif not children or "".join(own).strip():
            record["text"] = _text(element) if _INLINE.issuperset(children) else " ".join(own)
    return record


def _text(element: Element) -> str:
    parts = [element.text or ""]
    for child in element:
        gap = "" if _key(child.tag) in _INLINE else "\n"
        parts += [gap, _text(child), gap, child.tail or ""]
    return re.sub(r"\n\s+", "\n", "".join(parts)) if len(element) else parts[0]
