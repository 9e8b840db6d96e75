"""Takes the text out of HTML: all of a fragment, or the article of a page."""

import html
import re
import warnings
from dataclasses import dataclass
from typing import Any

_BLOCKS = "p|div|br|li|ul|ol|h[1-6]|tr|table|blockquote|section|article|figure|figcaption|pre|hr|dd|dt"
# Known names only, so that "a <b" in prose and <اقتباس> used as quotation marks stay.
TAG = re.compile(rf"</?(?:{_BLOCKS}|a|b|i|u|em|strong|span|font|img|html|body|script)(?:\s[^<>]*)?/?>", re.I)
_ENTITY = re.compile(r"&(?:#\d{1,7}|#x[0-9a-fA-F]{1,6}|[a-zA-Z]{2,8});")
_UNSEEN = ("script", "style", "head", "noscript", "template", "iframe", "svg", "select", "button")
_FURNITURE = ("nav", "footer", "aside")
LABEL_LINE_CHARS = 60  # a longer line is prose
_BREAK = "\N{PARAGRAPH SEPARATOR}"


@dataclass(frozen=True, slots=True)
class Page:
    text: str
    title: str = ""
    url: str = ""
    date: str = ""


def plain_text(text: str) -> str:
    """`text` without the tags and entities left in it, a paragraph a line. Text with none is returned as it is."""
    if "<" in text and TAG.search(text):
        text = _visible_text(_parse(re.sub("(?i)</br>", "<br>", text)), _UNSEEN)
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text) if "&" in text else text


def read_page(markup: str) -> Page:
    """The article of a page, without menus, footers or readers' comments."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # its downloader, which is not used, warns that SOCKS is not installed
        import trafilatura

    tree = _parse(markup)
    if tree is None:
        return Page("")
    url = _first(tree, "//link[@rel='canonical']/@href", "//meta[@property='og:url']/@content")
    date = _first(
        tree, "//meta[@property='article:published_time']/@content", "//*[@itemprop='datePublished']/@content"
    )
    title = _first(tree, "//meta[@property='og:title']/@content", "//title")
    # A page's title often has the outlet's name added; its heading does not.
    headings = [text for heading in tree.xpath("//h1|//h2") if (text := _one_line(heading)) and text in title]
    title = max((text for text in headings if 3 * len(text) > len(title)), key=len, default="") or (
        _first(tree, "//meta[@property='og:title']/@content", "//article//h1", "//h1[count(//h1)=1]") or title
    )
    for element in list(tree.iter(*_FURNITURE)):  # trafilatura falls back on these when the article is short
        element.drop_tree()
    text = trafilatura.extract(tree, include_comments=False) or _visible_text(tree, (*_UNSEEN, "header"))
    # Some outlets call the home page canonical everywhere, which would make all their articles one.
    return Page(
        _below_title(text, title),
        title,
        url if re.match(r"https?://[^/]+/.", url) else "",
        date,
    )


def _below_title(text: str, title: str) -> str:
    """The title would count twice, and the short lines above it are a section's name and a date."""
    lines = text.split("\n")
    for number, line in enumerate(lines[:-1][:3]):
        if " ".join(line.split()) == title:
            return "\n".join(lines[number + 1 :])
        if len(line) > LABEL_LINE_CHARS:
            break
    return text


def _parse(markup: str) -> Any:
    import lxml.etree
    import lxml.html

    parser = lxml.html.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    try:
        return lxml.html.document_fromstring(
            re.sub("[\0-\b\v\f\x0e-\x1f\ufffe\uffff]", " ", markup).encode("utf-8", "replace"), parser=parser
        )
    except lxml.etree.ParserError:  # nothing but comments or space
        return None


def _one_line(node: Any) -> str:
    return " ".join((node if isinstance(node, str) else node.text_content()).split())


def _first(tree: Any, *paths: str) -> str:
    return next((text for path in paths for node in tree.xpath(path) if (text := _one_line(node))), "")


def _visible_text(tree: Any, hidden: tuple[str, ...]) -> str:
    import lxml.etree

    if tree is None:
        return ""
    lxml.etree.strip_elements(tree, *hidden, with_tail=False)
    blocks = re.compile(f"{_BLOCKS}|td|th")
    parts = []
    for event, element in lxml.etree.iterwalk(tree, events=("start", "end")):
        if blocks.fullmatch(str(element.tag)):
            parts.append(_BREAK)
        parts.append((element.text if event == "start" else element.tail) or "")
    return "\n".join(line for paragraph in "".join(parts).split(_BREAK) if (line := " ".join(paragraph.split())))
