"""Makes a clean Document of a record, whatever format it came in."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

from lexacq.errors import LexacqError
from lexacq.sources.addresses import outlet_of, without_login
from lexacq.sources.date_order import DateOrders
from lexacq.sources.dates import DATE_CHARS, date_of_article, date_readings
from lexacq.sources.documents import Document, Failure, Skipped
from lexacq.sources.documents import Item as Item
from lexacq.sources.furniture import without_furniture
from lexacq.sources.garbled import LOST, ungarble
from lexacq.sources.language import settle_language
from lexacq.sources.markup import plain_text
from lexacq.sources.options import ReadOptions
from lexacq.sources.plausibility import is_code, is_fragment

# In order of preference, and as `field_key` spells them.
FIELD_NAMES = {
    "text": "text content body articlebody fulltext maintext contenttext contenthtml bodytext bodyhtml article story "
    "النص نص المحتوى محتوى المقال الخبر نصالخبر نصالمقال description summary",
    "title": "title headline heading العنوان عنوان",
    "id": "id guid docid articleid uuid docno المعرف",
    "url": "url link uri permalink الرابط رابط",
    "source": "source outlet publisher newspaper site المصدر sourcename sourcedomain src",
    "date": "date published publishedat datepublished pubdate publishdate publicationdate datetime "
    "datepublish publisheddate publishedtime publishedon postdate timestamp createdat datecreated firstcreated "
    "created issued versioncreated التاريخ تاريخ تاريخالنشر dateextracted dateline time",
    "lang": "lang language اللغة",
}
_NOISE = re.compile("\x1b\\[[0-9;]*m|[\0\x1b]")  # terminal colours too
_SURROGATE = re.compile("[\ud800-\udfff]")
_SUMMARIES = ("description", "summary")
# How news APIs end a text that they give only the start of, with the word that they cut.
_CUT_BY_API = re.compile(r"(?:(?<!\S)\S*(?:…|\.\.\.))? ?\[\+?\d+ chars\]\s*$")
_CUT_WORD = re.compile(r"(?<!\S)\S*(?:…|\.\.\.)\s*$")
_TAIL_CHARS = 100  # in which those are sought
# Telegram's export gives a message as a list of its differently formatted pieces.
_INLINE_PIECES = {"plain", "bold", "italic", "underline", "link", "text_link", "hashtag", "mention", "custom_emoji"}
#: Beside a summary, a field of prose that is this many times longer is probably the article.
LONGER_THAN_SUMMARY = 3
SHORTEST_ARTICLE = 300  # characters; a shorter field is a caption or a list of tags
SHORTEST_BRIEF = 100  # enough beside a text of a word or two
LABEL_CHARS = 2000  # for a title, id, address or outlet; a longer one is a misplaced text


@lru_cache(maxsize=4096)
def field_key(name: str) -> str:
    """Case, spaces and separators do not matter: "Full Text" is "full_text"."""
    return re.sub(r"[\s_\ufeff-]", "", name).lower()


def names_for(role: str, options: ReadOptions) -> list[str]:
    chosen = getattr(options, f"{role}_field", None)
    return [field_key(chosen)] if chosen else FIELD_NAMES[role].split()


def failure(origin: str, cause: str, source: str | None = None) -> Failure:
    """`source` is the file or feed, where `origin` is a place in it."""
    return Failure(storable(source or origin), storable(f"{origin}: {cause}"))


def no_text_field(fields: Iterable[str], options: ReadOptions) -> str:
    found = ", ".join([field[:30] for field in fields if field][:12]) or "none"
    wanted = f"no field {options.text_field!r}" if options.text_field else "no text field"
    return f"{wanted} (found: {found}); name the right one with --text-field"


class RecordReader:
    """Reads the records of one file by their field names."""

    def __init__(self, name: str, options: ReadOptions) -> None:
        self.name = name
        self.options = options
        self._names = {role: names_for(role, options) for role in FIELD_NAMES}
        self._nested = any("." in names[0] for names in self._names.values())
        self.date_orders = DateOrders()

    def has_text(self, record: Mapping[str, object]) -> bool:
        fields = self._fields(record)
        return any(name in fields for name in self._names["text"])

    def read(self, record: Mapping[str, object], origin: str) -> Item:
        fields = self._fields(record)
        values: dict[str, object] = {}
        for role, names in self._names.items():
            for name in names:
                if name in fields:
                    values[role] = fields[name]
                    if fields[name] not in (None, ""):
                        break
        if "text" not in values:
            return failure(origin, no_text_field(record, self.options), self.name)
        if not isinstance(values["text"], str | list | dict | None):
            return failure(origin, f"the text is {str(values['text'])[:30]}, not a string", self.name)
        strings = {role: _string(value) for role, value in values.items() if role != "date"}
        if not self.options.text_field and (longer := self._likelier_text(fields, strings["text"])):
            cause = f"has only a summary or a label under a known name, and a longer text in {longer[:30]!r}"
            return failure(origin, f"{cause}; name the right field with --text-field", self.name)
        if _CUT_BY_API.search(strings["text"][-_TAIL_CHARS:]):
            strings["text"] = self._uncut_text(fields)
        dates = (fields[name] for name in self._names["date"] if name in fields)
        date = next(filter(date_readings, dates), values.get("date"))
        item = make_document(self.name, origin, self.options, date=date, markup=True, **strings)
        if isinstance(item, Document):
            self.date_orders.note(date, item)
        return item

    def _likelier_text(self, fields: Mapping[str, object], text: str) -> str:
        """The name of an unknown field that seems to hold the article, where `text` is a summary or a label."""
        if any(fields.get(name) == text for name in _SUMMARIES):
            least = max(LONGER_THAN_SUMMARY * len(text), SHORTEST_ARTICLE)
        elif text.strip() and is_fragment(text) and not is_code(text):  # a file of codes is refused as a whole
            least = SHORTEST_BRIEF
        else:
            return ""
        unknown = (name for name in fields if not any(name in names for names in self._names.values()))
        texts = ((name, _string(fields[name])) for name in unknown)
        return next((name for name, other in texts if len(other) > least and " " in other.strip()), "")

    def _uncut_text(self, fields: Mapping[str, object]) -> str:
        """The first text that is whole, such as the description; else the longest, without its last half word."""
        texts = [text for name in self._names["text"] if (text := _string(fields.get(name)))]
        uncut = [text[:-_TAIL_CHARS] + _CUT_WORD.sub("", _CUT_BY_API.sub("", text[-_TAIL_CHARS:])) for text in texts]
        return next((text for text in uncut if text in texts), max(uncut, key=len))

    def _fields(self, record: Mapping[str, object]) -> dict[str, object]:
        fields = {field_key(name): value for name, value in record.items()}
        if self._nested:  # --text-field article.body
            for name, value in list(fields.items()):
                if isinstance(value, dict):
                    fields |= {f"{name}.{inner}": item for inner, item in self._fields(value).items()}
        return fields


def _string(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, list):  # of paragraphs, or of the pieces of one
        kinds = {str(piece.get("type")) for piece in value if isinstance(piece, dict) and "text" in piece}
        is_inline = kinds and (kinds & _INLINE_PIECES or any(isinstance(piece, str) for piece in value))
        return ("" if is_inline else "\n").join(map(_string, value))
    if isinstance(value, dict):  # {"rendered": …} from WordPress, {"name": …} for an outlet
        return next((_string(value[key]) for key in ("rendered", "text", "body", "value", "name") if key in value), "")
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value)


def make_document(
    name: str,
    origin: str,
    options: ReadOptions,
    *,
    text: str,
    title: str = "",
    id: str = "",
    url: str = "",
    source: str = "",
    date: object = None,
    lang: str = "",
    markup: bool = False,
) -> Item:
    """The one way to a Document, so that every one is within limits, storable, not garbled, and has a language."""
    if len(text) > options.limits.document_chars:
        return failure(origin, too_long(options), name)
    text, title = storable(text), _label(title)
    if markup:
        text, title = plain_text(text), plain_text(title)
    if not text or text.isspace():
        return Skipped(storable(origin))
    try:
        text = ungarble(text).strip()
    except LexacqError as error:
        return failure(origin, str(error), name)
    text = without_furniture(text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text)
    if not text:
        return Skipped(storable(origin))
    try:
        title = ungarble(title)
    except LexacqError:
        title = ""
    url = without_login(_label(url))
    moment = date_of_article(date, url, options.date_order)
    return Document(
        text=text,
        title=title,
        id=_label(id).encode()[:LABEL_CHARS].decode(errors="ignore"),  # PostgreSQL indexes no more than 2,700 bytes
        url=url,
        source=_label(source) or _label(options.source or "") or outlet_of(url),
        date=moment,
        lang=settle_language(f"{title} {text}" if title else text, lang or options.lang or ""),
        origin=storable(origin),
        unread_date="" if moment else _label(_string(date)[:DATE_CHARS]),
    )


def too_long(options: ReadOptions) -> str:
    return f"is over the limit of {options.limits.document_chars:,} characters for one document; split it into articles"


def storable(text: str) -> str:
    """Without NUL and lone surrogates, which JSON escapes and file names can hold and databases cannot."""
    if "\0" in text or "\x1b" in text:
        text = _NOISE.sub("", text)
    try:
        text.encode("utf-16-le")
    except UnicodeEncodeError:
        return _SURROGATE.sub(LOST, text)
    return text


def _label(text: str) -> str:
    return storable(text[:LABEL_CHARS]).strip() if text else ""
