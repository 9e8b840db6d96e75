"""Reads dates as feeds and spreadsheets write them, in Arabic too."""

import re
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta

# Egypt and the Gulf, the Levant, the Maghreb, and English; hamza is dropped.
_MONTH_NAMES = (
    "يناير|كانون الثاني|جانفي|jan", "فبراير|شباط|فيفري|feb", "مارس|اذار|mar", "ابريل|نيسان|افريل|apr",
    "مايو|ايار|ماي|may", "يونيو|يونيه|حزيران|جوان|jun", "يوليو|يوليه|تموز|جويلية|يوليوز|jul",
    "اغسطس|اب|اوت|غشت|aug", "سبتمبر|ايلول|شتنبر|sep", "اكتوبر|تشرين الاول|oct",
    "نوفمبر|تشرين الثاني|نونبر|nov", "ديسمبر|كانون الاول|دجنبر|dec",
)  # fmt: skip
_MONTH = re.compile("(?<![^\\W\\d])(?:" + "|".join(f"({names})" for names in _MONTH_NAMES) + ")(?![ء-ي])")
_FOLD = str.maketrans("٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹أإآى", "01234567890123456789اااي", "\u200e\u200f\u061c")
_TIME = re.compile(r"(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)?\s*(am|pm|صباحا|مساء|ظهرا|[صم](?![ء-ي]))?")
_ZONE = re.compile(r"\s*(?:gmt|utc)?\s*([+-])(\d\d?):?(\d\d)?(?![\d/-])")
_NUMERIC = re.compile(r"(\d{1,4})[-/.](\d{1,2})[-/.](\d{1,4})")
_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)
_SPREADSHEET_DAYS = (20_000, 80_000)  # 1954 to 2119
_UNIX_SECONDS = (1e8, 5e9)  # 1973 to 2128
YEARS = range(1800, 2200)  # outside are Hijri years, and the placeholders of databases


def parse_date(value: object) -> datetime | None:
    """The time without a zone, in UTC if one was given. None if it is unreadable or, like 01/02/2024, ambiguous."""
    with suppress(ValueError, OverflowError):
        moment = _read(value)
        if moment and moment.year in YEARS:
            return moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment
    return None


def _read(value: object) -> datetime | None:
    if isinstance(value, datetime):
        return value
    if not isinstance(value, str | int | float | date):
        return None
    text = str(value).strip()[:100]
    if _NUMBER.fullmatch(text) and len(text.partition(".")[0]) != 8:  # eight digits are ISO 8601
        return _from_number(float(text))
    with suppress(ValueError):
        return datetime.fromisoformat(text)
    if text.isascii() and re.search(r" [ECMP][SD]T$", text):
        from email.utils import parsedate_to_datetime

        return parsedate_to_datetime(text)
    return _from_words(text.translate(_FOLD).lower())


def _from_number(number: float) -> datetime | None:
    if _SPREADSHEET_DAYS[0] < number < _SPREADSHEET_DAYS[1]:
        return _SPREADSHEET_EPOCH + timedelta(seconds=round(number * 86400))
    for seconds in (number, number / 1000):
        if _UNIX_SECONDS[0] < seconds < _UNIX_SECONDS[1]:
            return datetime.fromtimestamp(seconds, UTC)
    return None


def _from_words(text: str) -> datetime | None:
    """Such as "الأربعاء، 18 نوفمبر 2026 01:00 م" (Wednesday, 18 November 2026, 1 pm)."""
    clock = timedelta()
    if time := _TIME.search(text):
        hour = int(time[1])
        if time[4]:
            hour = hour % 12 + (0 if time[4] in ("am", "ص", "صباحا") else 12)
        clock = timedelta(hours=hour, minutes=int(time[2]), seconds=int(time[3] or 0))
        if zone := _ZONE.match(text, time.end()):
            clock -= int(zone[1] + "1") * timedelta(hours=int(zone[2]), minutes=int(zone[3] or 0))
        text = f"{text[: time.start()]} {text[(zone or time).end() :]}"
    day = _day(text)
    return day + clock if day else None


def _day(text: str) -> datetime | None:
    if month := _MONTH.search(text):
        before, after = re.findall(r"\d+", text[: month.start()]), re.findall(r"\d+", text[month.end() :])
        day, year = map(int, (before[-1:] + after)[:2])
        if day > 31:
            day, year = year, day
        return datetime(year + 2000 if year < 70 else year, month.lastindex or 0, day)
    if numeric := _NUMERIC.search(text):
        first, second, last = map(int, numeric.groups())
        if first > 31:
            return datetime(first, second, last)
        if first > 12 or first == second or "." in numeric[0]:
            return datetime(last, second, first)
        if second > 12:
            return datetime(last, first, second)
    return None
