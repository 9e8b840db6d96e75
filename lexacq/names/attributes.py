"""Reads a name's attributes off the phrase around it.

From وزير الخارجية الفرنسي لوران فابيوس "French Foreign Minister Laurent Fabius" come an occupation, a nationality
and a gender; from مدينة سوروتش التركية "the Turkish city of Suruç", a type and a location.
"""

import re
from collections.abc import Iterator

from lexacq.batch import Batch
from lexacq.grammar import Grammar
from lexacq.grammar.phrases import Keyword
from lexacq.names.mentions import Mention, name_text
from lexacq.readings import Reading
from lexacq.script.letters import ARTICLE, fold, key, unvowelled
from lexacq.snapshot import Snapshot
from lexacq.typefinder.phrase_grammar import keyword_of

#: A title seldom runs longer than this, and what lies further back is another phrase.
LONGEST_TITLE = 9
#: An occupation of more words than this has swallowed something else.
LONGEST_OCCUPATION = 4

_YEAR = re.compile(r"(?:19|20)\d\d")
_OPENING, _CLOSING = frozenset('«"“('), frozenset('»"”)')
_KINDS = {
    "ORG": "organisation",
    "LOC": "political-place",
    "GEO": "natural-place",
    "TIME": "time",
    "PRODUCT": "product",
    "EVENT": "event",
    "CATEGORY": "category",
}
_TYPE = {"TIME": "part_of", "PRODUCT": "kind_of"}
_COUNTRY = {"ORG": "location", "LOC": "location", "GEO": "location", "PRODUCT": "made_in", "CATEGORY": "related_to"}
# Words that tie a post to its organisation: المتحدث باسم, الأستاذ في, العضو لدى.
_TIES = frozenset(map(fold, ("في", "باسم", "لدى")))

Pair = tuple[str, str]


class AttributeReader:
    def __init__(self, grammar: Grammar, snapshot: Snapshot, batch: Batch) -> None:
        self._grammar, self._countries, self._batch = grammar, snapshot.countries, batch
        self._readings = batch.readings
        self._names = {at: mention for mention in batch.witnessed for at in range(mention.first, mention.end)}

    def entry_span(self, mention: Mention) -> Mention:
        """The mention without a keyword that only introduces it: نهر النيل "the river Nile" is entered as النيل."""
        first = mention.first
        keyword = self._keyword(first)
        if (
            keyword is None
            or keyword.inside
            or keyword.kind != _KINDS.get(mention.name_class)
            or mention.end - first < 2
        ):
            return mention
        after = self._readings[first + 1]
        if (
            after.pos == "ADJ"
            or after.split.classes
            or self._readings[first].split.host.startswith(ARTICLE)
            or self._keyword(first + 1)
        ):
            return mention
        if mention.end - first > 2 and after.entry.pos in ("NOUN", "ADJ") and not after.is_guess:
            return mention  # وكالة أنباء الشرق الأوسط: common words make a name only with their keyword
        first += 1 + (self._batch.tokens[first + 1] in _OPENING)
        return (
            Mention(first, mention.end, mention.name_class, mention.confidence, mention.found_by)
            if first < mention.end
            else mention
        )

    def text(self, mention: Mention) -> str:
        return name_text(self.entry_span(mention), self._readings, self._batch.options)

    def read(self, span: Mention) -> list[Pair]:
        """`span` is from `entry_span`."""
        return list(dict(self._of_person(span) if span.name_class == "PER" else self._of_thing(span)).items())

    def _keyword(self, at: int) -> Keyword | None:
        reading = self._readings[at]
        return keyword_of(
            self._grammar,
            reading._replace(pos="NOUN") if reading.pos == "PROPN" and reading.entry.pos == "NOUN" else reading,
        )

    def _nationality(self, at: int) -> list[str] | None:
        """The adjective's own lemma and its country, if the token is one of nationality."""
        reading = self._readings[at]
        if (
            reading.split.classes
            or not reading.split.host.startswith(ARTICLE)
            or reading.entry.pos not in ("ADJ", "NOUN")
            or "Plur" in reading.features
        ):
            return None
        return self._countries.get(key(reading.lemma))

    def _of_thing(self, span: Mention) -> Iterator[Pair]:
        batch, kind = self._batch, span.name_class
        start, stop = batch.sentence_starts[span.first], batch.sentence_ends[span.first]
        before = span.first - 1 - (span.first > start and batch.tokens[span.first - 1] in _OPENING)
        after = span.end + (span.end < stop and batch.tokens[span.end] in _CLOSING)
        introduced = before >= start and not self._readings[span.first].split.classes
        # العاصمة الفرنسية باريس: the adjective may stand between the keyword and the name.
        between = self._nationality(before) if introduced and before > start else None
        head = next(
            (
                at
                for at in (span.first, before - bool(between))
                if (at == span.first < span.end - 1 or (introduced and at != span.first))
                and (keyword := self._keyword(at))
                and keyword.kind == _KINDS[kind]
                and "Number=Sing" in self._readings[at].features
            ),
            None,
        )
        if head is not None:
            yield _TYPE.get(kind, "type"), _citation(self._readings[head], self._keyword(head))
        country = between if head is not None and head < span.first else None
        if (
            after < stop
            and (head is not None or (kind == "ORG" and self._stands_alone(before, start)))
            and self._nationality(after)
        ):
            agrees = head is None or ("Gender=Fem" in self._readings[head].features) == (
                "Gender=Fem" in self._readings[after].features
            )
            leads_on = after + 1 in self._names and self._names[after + 1].name_class == "PER" and head is None
            country = (
                self._nationality(after)
                if agrees and not leads_on and self._stands_alone((head or span.first) - 1, start)
                else country
            )
        elif kind == "ORG" and head == span.first and span.end - span.first > 2:
            country = self._nationality(span.end - 1)  # وزارة الداخلية المصرية
        if country and kind in _COUNTRY and key(country[1]) != key(self.text(span)):
            yield _COUNTRY[kind], country[1]
        if head is not None and after < stop:
            yield from self._following(span, head, after, stop)

    def _stands_alone(self, before: int, start: int) -> bool:
        """Whether no noun governs the phrase; an adjective after it might be that noun's."""
        return (
            before < start
            or self._readings[before].pos not in ("NOUN", "PROPN")
            or (self._keyword(before) is not None and self._keyword(before).kind not in ("job", "title"))
        )  # type: ignore[union-attr]

    def _following(self, span: Mention, head: int, after: int, stop: int) -> Iterator[Pair]:
        kind, tokens, readings = span.name_class, self._batch.tokens, self._readings
        if kind == "EVENT":
            for at in range(span.first + 1, min(after + 2, stop)):
                if _YEAR.fullmatch(tokens[at]) and (at <= after or key(readings[after].lemma) in ("عام", "سنه")):
                    yield "year", str(int(tokens[at]))
        if kind in ("EVENT", "ORG"):
            for at in range(span.first + 1, after + 1):
                if (
                    tokens[at].startswith("لل")
                    and readings[at].entry.pos == "NOUN"
                    and (at < span.end or at not in self._names)
                    and not self._keyword(at)
                ):
                    if kind == "EVENT" or key(readings[head].lemma) in ("شركه", "مجموعه", "مصنع", "وكاله"):
                        yield "subject" if kind == "EVENT" else "service", self._phrase(at, stop)
                        break
        if (
            kind == "TIME"
            and after + 2 < stop
            and key(readings[after].lemma) == "موافق"
            and tokens[after + 1].isdecimal()
        ):
            if readings[after + 2].pos == "PROPN" and readings[after + 2].entry.name_class == "TIME":
                yield "located_at", f"{tokens[after + 1]} {readings[after + 2].split.host}"
        if (
            kind == "LOC"
            and after + 1 < stop
            and key(readings[after].lemma) == "ناطق"
            and tokens[after + 1].startswith("بال")
        ):
            language = readings[after + 1].split.host
            yield from [("language", f"اللغة {language}")] if language.endswith("ية") else []
        if kind in ("LOC", "GEO", "EVENT") and (
            place := self._place(after + bool(self._nationality(after)), stop, needs_keyword=kind != "EVENT")
        ):
            if key(place) != key(self.text(span)):
                yield "place" if kind == "EVENT" else "location", place

    def _phrase(self, at: int, stop: int) -> str:
        """A noun and the adjective that agrees with it, without its preposition."""
        words = [self._readings[at].split.host]
        following = self._readings[at + 1] if at + 1 < stop else None
        if (
            following
            and following.pos == "ADJ"
            and not following.split.classes
            and following.lemma.rstrip("ّ").endswith("ي")
            and not self._nationality(at + 1)
        ):
            words.append(following.split.host)
        return " ".join(words)

    def _place(self, at: int, stop: int, needs_keyword: bool) -> str:
        """The place after في or ب "in". A place lies in a larger one only if a keyword says what that is."""
        if at + 1 < stop and self._batch.tokens[at] == "في":
            at += 1
        elif at >= stop or [clitic.form for clitic in self._readings[at].split.before] != ["ب"]:
            return ""
        keyword = self._keyword(at)
        announced = keyword is not None and keyword.kind == "political-place"
        mention = self._names.get(at) or (self._names.get(at + 1) if announced and at + 1 < stop else None)
        return (
            self.text(mention)
            if mention and mention.name_class == "LOC" and (announced or not needs_keyword or mention.entry)
            else ""
        )

    def _of_person(self, span: Mention) -> Iterator[Pair]:
        batch, readings = self._batch, self._readings
        start, stop = batch.sentence_starts[span.first], batch.sentence_ends[span.first]
        if readings[span.first].split.classes:
            return
        end, gender = span.first, ""
        end -= end > start + 1 and batch.tokens[end - 1] in "،,/"
        paused = end < span.first
        while (
            end > start
            and (keyword := self._keyword(end - 1))
            and keyword.kind == "title"
            and "Plur" not in readings[end - 1].features
        ):
            if (
                not readings[end - 1].split.host.startswith(ARTICLE)
                and not readings[end - 1].split.after
                and key(keyword.lemma) not in ("مهندس", "طيار", "ركن")
            ):
                break
            gender, end, paused = gender or _gender(readings[end - 1], keyword), end - 1, False
            if readings[end].split.classes:
                start = end
        head = self._title_head(start, end)
        if head is not None and paused and not (head > start and readings[head - 1].pos in ("VERB", "SCONJ")):
            head = None  # a list of people and their posts
        if head is None and span.end + 1 < stop and batch.tokens[span.end] in "،,":  # فابيوس، وزير الخارجية،
            closing = next(
                (at for at in range(span.end + 2, min(stop, span.end + LONGEST_TITLE)) if readings[at].pos == "PUNCT"),
                None,
            )
            if (
                closing
                and self._title_head(span.end + 1, closing) == span.end + 1
                and not readings[span.end + 1].split.classes
            ):
                head, end = span.end + 1, closing
        if head is not None:
            gender = gender or _gender(readings[head], self._keyword(head))
            yield from self._post(head, end)
        elif (
            end > start
            and (nationality := self._nationality(end - 1))
            and not paused
            and (end - 1 == start or readings[end - 2].pos in ("VERB", "ADP", "PUNCT", "SCONJ"))
        ):
            yield "nationality", nationality[0]  # البرازيلي نيمار
        if gender:
            yield "gender", gender

    def _title_head(self, start: int, end: int) -> int | None:
        """The job that heads the title ending here: نائب "deputy" in نائب رئيس الوزراء."""
        head, readings = None, self._readings
        for at in range(end - 1, max(start, end - LONGEST_TITLE) - 1, -1):
            reading, name = readings[at], self._names.get(at)
            keyword = None if name else self._keyword(at)
            if name and name.name_class == "PER":
                break
            if (keyword and keyword.kind == "job" and "Number=Sing" in reading.features and reading.pos == "NOUN") or (
                keyword and keyword.kind == "job" and at == end - 1 and reading.split.host.startswith(ARTICLE)
            ):
                if reading.split.after or (
                    head is not None and (head > at + 1 or reading.split.host.startswith(ARTICLE))
                ):
                    break
                if not reading.split.host.startswith(ARTICLE) and at == end - 1:
                    break  # سفير فلان "so-and-so's envoy"
                head = at
            elif (
                (head is not None and reading.pos != "ADJ")
                or (
                    reading.pos not in ("NOUN", "ADJ", "PROPN")
                    and not name
                    and fold(self._batch.tokens[at]) not in _TIES
                    and self._batch.tokens[at] not in _OPENING | _CLOSING
                )
                or reading.split.after
                or (reading.split.before and reading.split.before[0].kind == "conjunction" and not name)
            ):
                break
            if head == at and reading.split.classes:
                break
        return head

    def _post(self, head: int, end: int) -> Iterator[Pair]:
        readings = self._readings
        first = readings[head].split.host
        words, complete = [first], True
        at = head + 1
        while at < end and not readings[at].split.classes and readings[at].pos in ("NOUN", "ADJ", "PROPN"):
            name, keyword = self._names.get(at), self._keyword(at)
            if self._nationality(at) and not (
                name and name.first == at and not first.startswith(ARTICLE) and at == head + 1
            ):
                break
            ministry = name is not None and key(readings[at - 1].lemma) == "وزير"
            if (name and not ministry) or (keyword and keyword.kind in ("organisation", "political-place")):
                words, complete = words[:1] if len(words) > 2 and readings[at - 1].pos != "ADJ" else words, False
                break
            if first.startswith(ARTICLE) and readings[at].pos != "ADJ":
                break
            words.append(readings[at].split.host)
            at += 1
        while len(words) > 1 and key(readings[head + len(words) - 1].lemma) in _PASSING:
            words.pop()
        if len(words) > LONGEST_OCCUPATION or (
            len(words) > 1 and "Definite=Def" not in readings[head + len(words) - 1].features and complete
        ):
            words = words[:1]
        if first.startswith(ARTICLE):
            words = [word.removeprefix(ARTICLE) for word in words]
        yield "occupation", " ".join(words)
        employer = self._names.get(at + (at < end and (fold(self._batch.tokens[at]) in _TIES)))
        if employer is None and at + 1 < end and (keyword := self._keyword(at)) and keyword.kind == "organisation":
            employer = self._names.get(at + 1 + (self._batch.tokens[at + 1] in _OPENING))
        if employer and employer.name_class == "ORG" and head < employer.first < end:
            yield "organisation", self.text(employer)
        # Only an adjective that can belong to nothing but the post tells the person's nationality.
        for place in range(at, end if complete else at):
            nationality = self._nationality(place)
            if nationality and ("Gender=Fem" in readings[place].features) == ("Gender=Fem" in readings[head].features):
                if (
                    place == head + 1
                    or key(readings[head].lemma) == "وزير"
                    or key(readings[place - 1].lemma) in ("وزير", "رئيس", "رءيس", "خارجيه", "خارجي")
                    or first.startswith(ARTICLE)
                ):
                    yield "nationality", nationality[0]
            if readings[place].pos != "ADJ":
                break


# Adjectives that describe the holder of a post, not the post.
_PASSING = frozenset(
    map(
        fold, ("سابق", "أسبق", "حالي", "جديد", "راحل", "شهير", "معروف", "كبير", "شاب", "مخضرم", "مخلوع", "بارز", "قدير")
    )
)


def _citation(reading: Reading, keyword: Keyword | None) -> str:
    return keyword.lemma if keyword else unvowelled(reading.lemma)


def _gender(reading: Reading, keyword: Keyword | None) -> str:
    if keyword is None or not keyword.gender:
        return ""
    return (
        "Fem"
        if "Gender=Fem" in reading.features and reading.ending and not keyword.lemma.endswith("ة")
        else keyword.gender
    )
