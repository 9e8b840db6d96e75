"""Takes the text out of a feed's fields, and tells an article from a teaser."""

import html
import re
from dataclasses import dataclass

from lexacq.sources.markup import TAG, plain_text
from lexacq.sources.records import storable

FULL_TEXT_CHARS = 1500  # a text this long is the article, in whatever field
SUMMARY_CHARS = 600  # summaries stay under this
BRIEF_PARAGRAPHS = 3  # a teaser is the lead, and at most one paragraph more
SAME_LENGTH = 1.25  # two copies of one text differ by a credit or a caption, which is less than this ratio
PARAGRAPH_CHARS = 40  # a shorter line is a byline, a link or a list of tags
ESCAPE_LAYERS = 3  # each system that passes a text on may escape it again

_ESCAPED_BRACKET = re.compile(r"&(?:amp;)*(?:(lt|#0*60|#x3c)|gt|#0*62|#x3e);", re.I)
_CODE = re.compile(r"<(code|pre)\b(?:(?!<\1\b).)*?</\1>", re.I | re.S)
_CLOSING_TAG = re.compile(r"</[a-z][a-z0-9]*>", re.I)
# Prose may name a tag, as in "the <p> element", but it does not close one or give it attributes.
_WORKING_TAG = re.compile(r"</[a-z][a-z0-9]*>|<[a-z][a-z0-9]*(?:\s+[\w-]+=[^<>]*|\s*/)>|<br>", re.I)
_CUT_SHORT = re.compile(
    r"(?:\.\.\.|…|(?:[اإ]قرأ|لقراءة) المزيد|(?:تابع|[اأ]كمل) القراءة|[اإ]ضغط هنا|read more|continue reading"
    r"|\n\W{0,4}(?:المزيد|للمزيد|التفاصيل|للتفاصيل|التتمة|(?:الخبر|المقال) كاملا?ً?))\W{0,4}$",
    re.I,
)
_CREDIT = re.compile(r"المصدر ?:.{0,40}")  # "Source: …"


@dataclass(frozen=True, slots=True)
class FeedText:
    text: str
    is_full: bool
    may_be_full: bool


def title_text(markup: str) -> str:
    return " ".join(plain_text(_as_html(markup)).split())


def choose_text(title: str, content: str, summary: str, abstract: str = "") -> FeedText:
    """The best of an item's fields, which hold markup. An `abstract` is a last resort, and is never the article."""
    content, summary = _body(content, title), _body(summary, title)
    text = max(content, summary, key=len)
    if not text or _CUT_SHORT.search(text[-40:]):
        return FeedText(text or _body(abstract, title), is_full=False, may_be_full=False)
    paragraphs = [line for line in content.split("\n") if len(line) >= PARAGRAPH_CHARS]
    outgrows_teaser = len(content) >= SUMMARY_CHARS or len(paragraphs) >= BRIEF_PARAGRAPHS
    is_full = len(text) >= FULL_TEXT_CHARS or (outgrows_teaser and says_more(content, summary))
    return FeedText(text, is_full, may_be_full=not is_full and (bool(content) or len(text) >= SUMMARY_CHARS))


def says_more(text: str, other: str) -> bool:
    return len(text) > SAME_LENGTH * len(other)


def _as_html(markup: str) -> str:
    """Undoes escaping beyond that of XML, as of HTML that was escaped and then put into CDATA as well."""
    markup = storable(markup)
    for _ in range(ESCAPE_LAYERS):
        if not _is_escaped(markup):
            break
        markup = html.unescape(markup)
    # `plain_text` looks for the usual tags, and a field may hold only others, such as <video>.
    return f"<div>{markup}</div>" if _CLOSING_TAG.search(markup) else markup


def _is_escaped(markup: str) -> bool:
    if not _ESCAPED_BRACKET.search(markup):
        return False
    without_tags = re.sub("<[^<>]*>", " ", _CODE.sub(" ", markup))
    revealed = _ESCAPED_BRACKET.sub(lambda bracket: "<" if bracket[1] else ">", without_tags)
    return bool(_WORKING_TAG.search(revealed) or (TAG.match(revealed.lstrip()) and not TAG.search(markup)))


def _body(markup: str, title: str) -> str:
    """Without the closing lines that feeds add to every item: a credit, or a link that repeats the title."""
    markup = _as_html(markup)
    lines = plain_text(markup, captions=False).strip().split("\n")
    linked = bool(title) and "</a>" in markup[-300:]
    while len(lines) > 1:
        last = lines[-1]
        if not (_CREDIT.fullmatch(last) or (linked and title in last and len(last) < len(title) + 80)):
            break
        lines.pop()
    return "\n".join(lines)
