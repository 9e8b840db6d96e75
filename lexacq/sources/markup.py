"""Takes the text out of HTML: all of a fragment, or the article of a page."""

import html
import re
import warnings
from dataclasses import dataclass
from itertools import islice
from typing import Any

from lexacq.sources.furniture import HEADLINE_CHARS, is_pointer, without_furniture
from lexacq.sources.html_trees import BLOCKS, UNSEEN, lines_of, one_line, parse_html
from lexacq.sources.page_dates import BYLINE_WORDS, LINKED_HEADLINE_CHARS, is_date_line, is_title, page_date

# Known names only, so that "a <b" in prose and <اقتباس> used as quotation marks stay.
TAG = re.compile(rf"</?(?:{BLOCKS}|a|b|i|u|em|strong|span|font|img|html|body|script)(?:\s[^<>]*)?/?>", re.I)
_ENTITY = re.compile(r"&(?:#\d{1,7}|#x[0-9a-fA-F]{1,6}|[a-zA-Z]{2,8});")
_FURNITURE = ("nav", "footer", "aside")
# The classes in the code that social networks give for embedding a post, and WordPress's for a caption.
_POSTS = {"twitter-tweet", "twitter-video", "instagram-media", "tiktok-embed", "fb-xfbml-parse-ignore", "bluesky-embed"}
_CAPTION = "wp-caption-text"
_LINE_TAGS = ("p", "div", "li", "h2", "h3", "h4", "h5", "h6")
LABEL_LINE_CHARS = 60  # a longer line is prose
LINK_LINE_ELEMENTS = 10  # a line with more is a whole section of the page
LINES_ABOVE_BODY = 3  # a section's name, a date and the title, or a writer and two dates


@dataclass(frozen=True, slots=True)
class Page:
    text: str
    title: str = ""
    url: str = ""
    date: str = ""  # as written, for `parse_date`


def plain_text(text: str, captions: bool = True) -> str:
    """`text` without the tags and entities left in it, a paragraph a line. Text with none is returned as it is."""
    if "<" in text and TAG.search(text):
        tree = parse_html(re.sub("(?i)</br>", "<br>", text))
        if tree is not None:
            _empty_classes(tree, _POSTS if captions else {*_POSTS, _CAPTION})
        text = _visible_text(tree, UNSEEN if captions else (*UNSEEN, "figcaption"))
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text) if "&" in text else text


def read_page(markup: str) -> Page:
    """The article of a page, without menus, footers, links to other articles or readers' comments."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # its downloader, which is not used, warns that SOCKS is not installed
        import trafilatura

    tree = parse_html(markup)
    if tree is None:
        return Page("")
    url = _first(tree, "//link[@rel='canonical']/@href", "//meta[@property='og:url']/@content")
    # Some outlets call the home page canonical everywhere, which would make all their articles one.
    url = url if re.match(r"https?://[^/]+/.", url) else ""
    title = _title(tree)
    date = page_date(tree, title, url)
    for element in list(tree.iter(*_FURNITURE)):  # trafilatura falls back on these when the article is short
        element.drop_tree()
    _empty_classes(tree, {*_POSTS, _CAPTION})
    _drop_links(tree)
    text = trafilatura.extract(tree, include_comments=False) or _visible_text(tree, (*UNSEEN, "header"))
    return Page(without_furniture(_body(_in_lines(text, tree), title)), title, url, date)


def _in_lines(text: str, tree: Any) -> str:
    """Of a brief, trafilatura may give the whole <article> as one line, with its headline and date."""
    if "\n" in text:
        return text
    letters = "".join(text.split())
    articles = (_visible_text(article, UNSEEN) for article in tree.xpath("//article[not(ancestor::article)]"))
    return next((lines for lines in articles if "".join(lines.split()) == letters), text)


def _title(tree: Any) -> str:
    title = _first(tree, "//meta[@property='og:title']/@content", "//title")
    # A page's title often has the outlet's name added; its heading does not.
    headings = [text for heading in tree.xpath("//h1|//h2") if (text := one_line(heading)) and text in title]
    return max((text for text in headings if 3 * len(text) > len(title)), key=len, default="") or (
        _first(tree, "//meta[@property='og:title']/@content", "//article//h1", "//h1[count(//h1)=1]") or title
    )


def _empty_classes(tree: Any, classes: set[str]) -> None:
    """The elements stay, so that the lines before and after them do not run together."""
    for element in tree.xpath("//*[@class]"):
        if not classes.isdisjoint(element.get("class").split()):
            element.clear(keep_tail=True)


def _drop_links(tree: Any) -> None:
    """Drops each line that is only another article's headline, and the "read also" above it."""
    for link in list(tree.iter("a")):
        text = one_line(link)
        line = next(link.iterancestors(*_LINE_TAGS), None)
        if line is None or line.getparent() is None or link.get("href", "#").startswith("#"):
            continue
        if LINKED_HEADLINE_CHARS <= len(text) <= HEADLINE_CHARS and not text.endswith(".") and _is_only(text, line):
            above = line.xpath("preceding::text()[normalize-space()][1]")
            if above and above[0].is_text and is_pointer(above[0]):
                above[0].getparent().text = ""
            line.drop_tree()


def _is_only(text: str, line: Any) -> bool:
    is_small = next(islice(line.iter(), LINK_LINE_ELEMENTS, None), None) is None
    if not is_small:
        return False
    rest = one_line(line).replace(text, "", 1)
    return not re.search(r"\w", rest) or is_pointer(rest)


def _body(text: str, title: str) -> str:
    """The title would count twice, the short lines above it are a section's name, and dates stand at either end."""
    lines = text.split("\n")
    for number, line in enumerate(lines[:-1][:LINES_ABOVE_BODY]):
        if is_title(line, title):
            lines = lines[number + 1 :]
            break
        if len(line) > LABEL_LINE_CHARS and not is_date_line(line, BYLINE_WORDS):
            break
    top = [line for line in lines[:-1][:LINES_ABOVE_BODY] if not is_date_line(line, BYLINE_WORDS)]
    lines = top + lines[min(LINES_ABOVE_BODY, len(lines) - 1) :]
    return "\n".join(lines[:-1] if len(lines) > 1 and is_date_line(lines[-1], 0) else lines)


def _first(tree: Any, *paths: str) -> str:
    return next((text for path in paths for node in tree.xpath(path) if (text := one_line(node))), "")


def _visible_text(tree: Any, hidden: tuple[str, ...]) -> str:
    return "" if tree is None else "\n".join(line.text for line in lines_of(tree, hidden))
