"""Reads the attributes of a place, body, event or product off its phrase.

From مدينة سوروتش التركية "the Turkish city of Suruç" come a type and a location.
"""

import re
from collections.abc import Iterator

from lexacq.arabic.script.letters import key
from lexacq.tagging.names.mentions import Mention
from lexacq.tagging.names.phrase import CLOSING, KINDS, OPENING, Pair, Phrases

_YEAR = re.compile(r"(?:19|20)\d\d")
_TYPE = {"TIME": "part_of", "PRODUCT": "kind_of"}
_COUNTRY = {"ORG": "location", "LOC": "location", "GEO": "location", "PRODUCT": "made_in", "CATEGORY": "related_to"}


def thing_attributes(phrases: Phrases, span: Mention) -> Iterator[Pair]:
    kind, tokens = span.name_class, phrases.tokens
    start, stop = phrases.batch.sentence_starts[span.first], phrases.batch.sentence_ends[span.first]
    after = span.end + (span.end < stop and tokens[span.end] in CLOSING)
    head, country = _head(phrases, span, start)
    if head is None:
        return
    keyword = phrases.keyword(head)
    if keyword and (head == span.first or key(keyword.lemma) not in phrases.lists.not_types):
        yield _TYPE.get(kind, "type"), keyword.lemma
    trailing = phrases.nationality(after) if after < stop else None
    if (
        trailing
        and phrases.is_feminine(head) == phrases.is_feminine(after)
        and not _is_contested(phrases, head, after, start)
    ):
        country = trailing
    elif (
        kind == "ORG"
        and head == span.first
        and span.end - span.first > 2
        and phrases.is_feminine(head) == phrases.is_feminine(span.end - 1)
    ):
        country = phrases.nationality(span.end - 1)  # وزارة الداخلية المصرية
    if country and kind in _COUNTRY and key(country[1]) != key(phrases.text(span)):
        yield _COUNTRY[kind], country[1]
    if kind in ("ORG", "EVENT"):
        yield from _purpose(phrases, span, head, min(after + 1, stop))
    if kind == "EVENT":
        for at in range(span.first + 1, min(after + 2, stop)):
            # لعام 2012 says which one it is, and عام 2012 only when something happened in it.
            if _YEAR.fullmatch(tokens[at]) and (at <= after or _is_for_year(phrases, after)):
                yield "year", str(int(tokens[at]))
    if after + 1 < stop:
        yield from _apposed(phrases, kind, after, stop)
    place = _place(phrases, after + bool(trailing), stop, kind) if kind in ("LOC", "GEO", "EVENT") else ""
    if place and key(place) != key(phrases.text(span)):
        yield "place" if kind == "EVENT" else "location", place


def _is_for_year(phrases: Phrases, at: int) -> bool:
    return phrases.lemma(at) in phrases.lists.years and phrases.tokens[at].startswith("ل")


def _head(phrases: Phrases, span: Mention, start: int) -> tuple[int | None, list[str] | None]:
    """The keyword in or before the name, and a nationality between the two: العاصمة الفرنسية باريس."""

    def heads(at: int) -> bool:
        return (
            phrases.keyword(at, KINDS[span.name_class]) is not None and "Number=Sing" in phrases.readings[at].features
        )

    if span.end > span.first + 1 and heads(span.first):
        return span.first, None
    before = span.first - 1 - (span.first > start and phrases.tokens[span.first - 1] in OPENING)
    if before < start or phrases.readings[span.first].split.classes:
        return None, None
    between = phrases.nationality(before) if before > start else None
    before -= bool(between)
    keyword = phrases.keyword(before)
    # جامعة القاهرة "Cairo University" does not make Cairo a university, nor مطار جدة Jeddah an airport.
    introduces = (
        keyword is not None and not keyword.inside and heads(before) and not phrases.readings[before].split.after
    )
    return (before, between) if introduces and (between or not phrases.is_definite(before)) else (None, None)


def _is_contested(phrases: Phrases, head: int, adjective: int, start: int) -> bool:
    """Whether a nationality after a name may be a person's: مدرب نادي الهلال اليوناني دونيس."""
    following = phrases.names.get(adjective + 1)
    if following and following.name_class == "PER":
        return True
    return (
        head > start
        and not phrases.readings[head].split.classes
        and phrases.keyword(head - 1, "job", "title") is not None
    )


def _purpose(phrases: Phrases, span: Mention, head: int, stop: int) -> Iterator[Pair]:
    """شركة زين للاتصالات "for telecommunications"; معرض الرياض للكتاب "for books"."""
    if span.name_class == "ORG" and phrases.lemma(head) not in phrases.lists.traders:
        return
    for at in range(span.first + 1, stop):
        reading = phrases.readings[at]
        outside = at >= span.end
        if phrases.tokens[at].startswith("لل") and reading.entry.pos == "NOUN" and not phrases.keyword(at):
            if outside and (at in phrases.names or phrases.lemma(at) in phrases.lists.years | phrases.lists.periods):
                return
            words = [reading.split.host]
            if at + 1 < phrases.batch.sentence_ends[at] and _is_classifying(phrases, at + 1):
                words.append(phrases.readings[at + 1].split.host)
            yield "service" if span.name_class == "ORG" else "subject", " ".join(words)
            return


def _is_classifying(phrases: Phrases, at: int) -> bool:
    reading = phrases.readings[at]
    return (
        reading.pos == "ADJ"
        and not reading.split.classes
        and phrases.lemma(at).endswith("ي")
        and not phrases.nationality(at)
    )


def _apposed(phrases: Phrases, kind: str, at: int, stop: int) -> Iterator[Pair]:
    """عيد الاستقلال الموافق 5 يوليو "falling on 5 July"; إقليم كيبك الناطق بالفرنسية "French-speaking"."""
    word, following = phrases.lemma(at), phrases.readings[at + 1].split.host
    in_language = phrases.tokens[at + 1].startswith("بال") and following.endswith("ية")
    if kind == "TIME" and word in phrases.lists.falling_on and following.isdecimal() and at + 2 < stop:
        month = phrases.readings[at + 2]
        yield from [("located_at", f"{following} {month.split.host}")] if month.entry.name_class == "TIME" else []
    elif kind == "LOC" and word in phrases.lists.speaking and in_language:
        yield "language", f"اللغة {following}"


def _place(phrases: Phrases, at: int, stop: int, kind: str) -> str:
    """The place after في or ب "in". A place lies in a larger one only if a keyword or the lexicon vouches for that."""
    if at + 1 < stop and phrases.tokens[at] == "في":
        at += 1
    elif at >= stop or [clitic.form for clitic in phrases.readings[at].split.before] != ["ب"]:
        return ""
    keyword = phrases.keyword(at, "political-place")
    announced = keyword is not None and not keyword.inside
    mention = phrases.names.get(at) or (phrases.names.get(at + 1) if announced and at + 1 < stop else None)
    if mention is None or mention.name_class != "LOC" or not (announced or kind == "EVENT" or mention.entry):
        return ""
    return phrases.text(mention)
