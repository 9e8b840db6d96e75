"""Finds when a page's article was published."""

# Why not htmldate (1.11): it reads no Arabic month, and takes a date from wherever it finds one. On four saved pages
# of two outlets it gave four wrong days, and with its extensive search off, three wrong days and none.

import json
import re
from collections.abc import Collection, Iterator
from datetime import datetime
from itertools import accumulate, chain, islice
from typing import Any

from lexacq.sources.dates import DATE_CHARS, date_in_url, date_readings, is_near, parse_date, words_beside_date
from lexacq.sources.html_trees import Line, lines_of, one_line
from lexacq.sources.word_lists import levelled

# The values of property, itemprop and name, after any prefix such as "article:" or "DC.", the most telling first.
_PUBLISHED = ("publishedtime", "datepublished")
_ALSO_PUBLISHED = (
    *("issued", "pubdate", "publishdate", "publisheddate", "publicationdate", "publishedat", "published"),
    *("originalpublicationdate", "parselypubdate", "publishtime", "datecreated", "created", "date"),
)
_MODIFIED = ("modifiedtime", "datemodified", "updatedtime", "modified")
_ARTICLE_TYPE = re.compile("Article|Posting|Report")
_ELSEWHERE = re.compile(
    r"(?<![a-z])(?:comments?|related|sidebar|ticker|breaking|trending|popular|masthead|top-?bar|today|clock|current-?date)"
    r"(?![a-z])"
)
_DATE_CLASS = re.compile(r"(?<![a-z])dat|date|time|publish|posted|byline|stamp")
# Both are matched in levelled text, and in classes.
_UPDATE_LABEL = re.compile("تحديث|تعديل|updated|modified|à jour")
_PUBLICATION_LABEL = re.compile("نشر|publi|posted")
_YEAR_OR_FIGURES = re.compile(r"\d{4}|\d[/.-]\d+[/.-]\d")

#: A date line may also name a section, a writer and a town.
BYLINE_WORDS = 6
#: How many characters may stand between the headline and its date: a section and buttons above, a caption below.
ABOVE_HEADLINE, BELOW_HEADLINE = 100, 400
#: A link this long is another article's headline.
LINKED_HEADLINE_CHARS = 25


def page_date(tree: Any, title: str, url: str) -> str:
    """The date as the page writes it, or "". One that reads two ways is given only for want of a better."""
    doubtful = ""
    in_url = date_in_url(url)
    shown = (text for text in _shown(tree, title) if not in_url or _fits(text, in_url))
    for text in chain(
        _labelled(tree, _PUBLISHED),
        _linked_data(tree, "datePublished", "dateCreated"),
        _labelled(tree, _ALSO_PUBLISHED),
        shown,
    ):
        if parse_date(text):
            return text
        if not doubtful and date_readings(text):
            doubtful = text
    if doubtful or in_url:
        return doubtful or f"{in_url:%Y-%m-%d}"
    return next(filter(parse_date, chain(_labelled(tree, _MODIFIED), _linked_data(tree, "dateModified"))), "")


def is_date_line(line: str, other_words: int) -> bool:
    """Whether `line` is a date with at most so many other words. A subheading or a sentence with a date is not."""
    return (
        len(line) <= DATE_CHARS
        and bool(_YEAR_OR_FIGURES.search(line))
        and not line.rstrip().endswith(":")
        and words_beside_date(line) <= (0 if line.rstrip().endswith(".") else other_words)
        and bool(date_readings(line))
    )


def _fits(text: str, day: datetime) -> bool:
    return any(is_near(moment, day) for moment in date_readings(text).values())


def _labelled(tree: Any, names: tuple[str, ...]) -> Iterator[str]:
    """Meta tags, microdata and RDFa."""
    found: dict[str, list[Any]] = {name: [] for name in names}
    for element in tree.xpath("//meta[@name]|//*[@property or @itemprop]"):
        labels = " ".join(element.get(attribute, "") for attribute in ("property", "itemprop", "name"))
        for label in labels.lower().split():
            name = re.sub("[_-]", "", re.split("[:./]", label)[-1])
            if name in found:
                found[name].append(element)
    for element in chain.from_iterable(found.values()):
        if not _is_elsewhere(element):
            yield element.get("content") or element.get("datetime") or one_line(element)[:DATE_CHARS]


def _linked_data(tree: Any, *keys: str) -> Iterator[str]:
    """JSON-LD: the article's date, else the page's. Comments, pictures and listed articles have dates of their own."""
    things: list[dict[str, Any]] = []
    for script in tree.xpath("//script[contains(@type, 'ld+json')]/text()"):
        try:
            things += _things(json.loads(script, strict=False))
        except (ValueError, RecursionError):  # sites often leave the quotation marks of a headline unescaped
            if _ARTICLE_TYPE.search(script):
                things.append({"@type": "Article"} | dict(reversed(re.findall(r'"(date\w+)"\s*:\s*"([^"]*)"', script))))
    for kind in (_ARTICLE_TYPE, re.compile("Page|Video")):
        for thing in things:
            if kind.search(str(thing.get("@type"))):
                values = (thing.get(key) for key in keys)
                literals = (value.get("@value") if isinstance(value, dict) else value for value in values)
                yield from (literal for literal in literals if isinstance(literal, str))


def _things(value: object) -> list[dict[str, Any]]:
    if isinstance(value, list):
        return [thing for item in value for thing in _things(item)]
    return [value, *_things(value.get("@graph")), *_things(value.get("mainEntity"))] if isinstance(value, dict) else []


def _shown(tree: Any, title: str) -> Iterator[str]:
    """The dates in <time> and in date lines that belong to the headline: marked ones first, then the nearest.

    That of an update comes last.
    """
    lines = list(lines_of(tree))
    headline = _headline(lines, title)
    if headline is None:
        yield from tree.xpath("//article//time[count(//article//time)=1]/@datetime")
        return
    heading = lines[headline].elements[0]
    around = set(heading.iterancestors())
    article = next(heading.iterancestors("article", "main"), None)
    ends = list(accumulate(len(line.text) for line in lines))
    ranked = []
    for number, line in enumerate(lines):
        if number == headline or not (text := _date_of(line)):
            continue
        if any(_is_elsewhere(element, around) for element in line.elements[-1:]) or _dates_a_link(line, around):
            continue
        is_marked = any(map(_is_marked, line.elements))
        if number < headline:
            distance = ends[headline - 1] - ends[number]
            is_close = distance <= ABOVE_HEADLINE
        else:
            distance = ends[number - 1] - ends[headline]
            is_close = distance <= BELOW_HEADLINE
        is_inside = article is not None and article in line.elements[0].iterancestors()
        if is_close or (is_inside and (is_marked or not words_beside_date(line.text))):
            # Above the headline a site may show today's date, so one below it goes first.
            ranked.append((_is_update(line), not is_marked, not is_close, number < headline, distance, text))
    yield from (text for *_, text in sorted(ranked))
    if article is not None:  # a <time> that a script fills in has no line
        empty = article.xpath(".//time[@datetime][not(normalize-space())]")
        yield from (element.get("datetime") for element in empty if not _is_elsewhere(element, around))


def _headline(lines: list[Line], title: str) -> int | None:
    """The line that is the title, in a heading if there is such a one: a breadcrumb trail repeats it."""

    def is_in(line: Line, *tags: str) -> bool:
        return line.elements[0].tag in tags or next(line.elements[0].iterancestors(*tags), None) is not None

    alike = [number for number, line in enumerate(lines) if title and is_title(line.text, title)]
    in_heading = (number for number in alike if is_in(lines[number], "h1", "h2", "h3"))
    any_heading = (number for number, line in enumerate(lines) if is_in(line, "h1"))
    return next(chain(in_heading, alike, any_heading), None)


def is_title(line: str, title: str) -> bool:
    """Quotation marks are often lost from the title in a page's head."""
    return len(line) < 2 * len(title) + 10 and re.findall(r"\w+", line) == re.findall(r"\w+", title)


def _date_of(line: Line) -> str:
    if len(line.text) > DATE_CHARS:
        return ""
    for element in sorted(line.elements, key=_is_update_stamp):
        for stamp in element.xpath("ancestor-or-self::time/@datetime|self::abbr/@title"):
            if date_readings(stamp):
                return str(stamp)
    if not is_date_line(line.text, BYLINE_WORDS):
        return ""
    # The line may give the update first.
    label = _PUBLICATION_LABEL.search(text := levelled(line.text).lower())
    return text[label.start() :] if label and date_readings(text[label.start() :]) else line.text


def _is_update(line: Line) -> bool:
    """Whether the line gives only the date of an update."""
    text = levelled(line.text).lower()
    before_date = re.split(r"\d", text, maxsplit=1)[0]
    is_labelled = _UPDATE_LABEL.search(before_date) and not _PUBLICATION_LABEL.search(text)
    return bool(is_labelled) or all(map(_is_update_stamp, line.elements))


def _is_update_stamp(element: Any) -> bool:
    labels = _labels(element)
    return bool(_UPDATE_LABEL.search(labels)) and not _PUBLICATION_LABEL.search(labels)


def _is_marked(element: Any) -> bool:
    return any(
        node.tag == "time" or _DATE_CLASS.search(_labels(node))
        for node in (element, element.getparent())
        if node is not None
    )


def _labels(element: Any) -> str:
    return f"{element.get('class', '')} {element.get('id', '')}".lower()


def _is_elsewhere(element: Any, around_headline: Collection[Any] = ()) -> bool:
    """Whether `element` is in a menu, the site's header, a side column or a comment."""
    for node in (element, *element.iterancestors()):
        if node in around_headline or node.tag in ("body", "main") or node.xpath("boolean(self::*//h1)"):
            break
        if node.tag in ("nav", "aside") or _ELSEWHERE.search(_labels(node)) or "Comment" in node.get("itemtype", ""):
            return True
        is_landmark = node.tag in ("header", "footer") or {"header", "footer"} & set(_labels(node).split())
        if is_landmark and node.getparent().tag == "body":
            return True
    return False


def _dates_a_link(line: Line, around_headline: Collection[Any]) -> bool:
    """Whether the line shares a box with another article's headline."""
    for node in islice(chain(line.elements[:1], line.elements[0].iterancestors()), 3):
        if node in around_headline:
            break
        links = (one_line(link) for link in node.iter("a") if link.get("rel") != "author")
        if any(len(text) >= LINKED_HEADLINE_CHARS and not date_readings(text) for text in links):
            return True
    return False
