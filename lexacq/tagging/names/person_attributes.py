"""Reads a person's attributes off their title.

From وزير الخارجية الفرنسي لوران فابيوس "French Foreign Minister Laurent Fabius" come an occupation, a nationality
and a gender.
"""

from collections.abc import Iterator

from lexacq.arabic.script.letters import ARTICLE, key
from lexacq.tagging.names.mentions import Mention
from lexacq.tagging.names.phrase import CLOSING, OPENING, Pair, Phrases

#: A title seldom runs longer than this, and what lies further back is another phrase.
LONGEST_TITLE = 9
#: An occupation of more words than this has swallowed something else.
LONGEST_OCCUPATION = 4

_BEFORE_SUBJECT = ("VERB", "SCONJ")


def person_attributes(phrases: Phrases, span: Mention) -> Iterator[Pair]:
    readings, tokens = phrases.readings, phrases.tokens
    start = phrases.batch.sentence_starts[span.first]
    if readings[span.first].split.classes:
        return
    end = span.first - (span.first > start + 1 and tokens[span.first - 1] in "،,/")
    paused, gender = end < span.first, ""
    while end > start and _is_title(phrases, end - 1):
        end -= 1
        gender, paused = gender or _gender(phrases, end), paused and tokens[span.first - 1] != "/"
        start = end if readings[end].split.classes else start
    head = _title_head(phrases, start, end)
    if head is not None and paused and not (head > start and readings[head - 1].pos in _BEFORE_SUBJECT):
        head = None  # in a list of people and their posts, a post before a comma is the previous person's
    previous = phrases.names.get(head - 1) if head else None
    if previous and previous.name_class == "PER" and not readings[previous.end].split.classes:
        head = None  # and so is one that follows a name directly
    if head is None and (apposed := _apposed_title(phrases, span)):
        head, end = apposed
    elif head is None and end > start and not paused and (nationality := phrases.nationality(end - 1)):
        alone = end - 1 == start or readings[end - 2].pos in (*_BEFORE_SUBJECT, "ADP", "PUNCT")
        yield from [("nationality", nationality[0])] if alone else []  # البرازيلي نيمار
    if head is not None:
        gender = gender or _gender(phrases, head)
        yield from _post(phrases, head, end)
    if gender:
        yield "gender", gender


def _is_title(phrases: Phrases, at: int) -> bool:
    reading = phrases.readings[at]
    determined = phrases.is_definite(at) or bool(reading.split.after) or phrases.lemma(at) in phrases.lists.second_ranks
    return determined and "Number=Sing" in reading.features and phrases.keyword(at, "title") is not None


def _gender(phrases: Phrases, at: int) -> str:
    keyword = phrases.keyword(at)
    if keyword is None or not keyword.gender:
        return ""
    return "Fem" if phrases.is_feminine(at) and not keyword.lemma.endswith("ة") else keyword.gender


def _apposed_title(phrases: Phrases, span: Mention) -> tuple[int, int] | None:
    """The title after a name, between commas or with none: فابيوس، وزير الخارجية، and كيري وزير الخارجية."""
    readings, stop = phrases.readings, phrases.batch.sentence_ends[span.first]
    paused = span.end < stop and phrases.tokens[span.end] in "،,"
    first = span.end + paused
    if first + 1 >= stop or readings[first].split.classes or not phrases.keyword(first, "job"):
        return None
    reach = range(first + 1, min(stop, first + LONGEST_TITLE))
    end = next((at for at in reach if readings[at].pos == "PUNCT" or not _may_be_in_title(phrases, at)), None)
    if end is None or (readings[end].pos != "PUNCT" if paused else phrases.is_definite(first)):
        return None
    return (first, end) if _title_head(phrases, first, end) == first else None


def _title_head(phrases: Phrases, start: int, end: int) -> int | None:
    """The job that heads the title which ends here: نائب "deputy" in نائب رئيس الوزراء."""
    head = None
    for at in range(end - 1, max(start, end - LONGEST_TITLE) - 1, -1):
        reading, name = phrases.readings[at], phrases.names.get(at)
        if reading.split.after or (name and name.name_class == "PER"):
            break
        if (
            not name
            and "Number=Sing" in reading.features
            and not (reading.ending and reading.ending.suffix == "ا")  # ممثلا "representing"
            and phrases.keyword(at, "job")
            and (reading.pos == "NOUN" or at == end - 1)
        ):
            # A further job counts only if it governs the first; a bare one before the name is "so-and-so's".
            if (head is not None and (head > at + 1 or phrases.is_definite(at))) or (
                at == end - 1 and not phrases.is_definite(at)
            ):
                break
            if (
                reading.entry.pos == "ADJ"
                and at > start
                and "Definite=Cons" in phrases.readings[at - 1].features
                and phrases.is_feminine(at)
            ):
                break  # أمير الدبلوماسية "the prince of diplomacy" is no diplomat's title
            head = at
            if reading.split.classes:
                break
        elif head is not None or not _may_be_in_title(phrases, at):
            break
    return head if head is not None and _is_one_phrase(phrases, start, head, end) else None


def _is_one_phrase(phrases: Phrases, start: int, head: int, end: int) -> bool:
    """Whether the job is the next person's, and all that lies between them is its phrase."""
    readings = phrases.readings
    if [clitic.form for clitic in readings[head].split.before] == ["ل"]:
        before = range(max(start, head - 2), head)  # المستشار السياسي للأمين العام is no secretary
        if any(phrases.keyword(at, "job") and phrases.is_definite(at) for at in before):
            return False
    for at in range(head + 1, end):  # حاول المدرب إرضاء X "the coach tried to please X"
        is_bare = readings[at].pos == "NOUN" and not readings[at].split.classes and not phrases.is_definite(at)
        if is_bare and phrases.is_definite(at - 1) and at not in phrases.names and not phrases.keyword(at):
            return key(phrases.tokens[at]) in phrases.lists.post_ties
    return True


def _may_be_in_title(phrases: Phrases, at: int) -> bool:
    reading, token = phrases.readings[at], phrases.tokens[at]
    if at in phrases.names or key(token) in phrases.lists.post_ties or token in OPENING or token in CLOSING:
        return True
    return reading.pos in ("NOUN", "ADJ", "PROPN") and not (
        reading.split.before and reading.split.before[0].kind == "conjunction"
    )


def _post(phrases: Phrases, head: int, end: int) -> Iterator[Pair]:
    at = head + 1
    while at < end and _continues_post(phrases, head, at):
        at += 1
    last = at
    for place in reversed(range(head + 1, at)):
        last = last if _defines_post(phrases, head, place) else place
    # A noun that is left waiting for its complement, as in رئيس قسم "head of the department of", is no part of it.
    while (
        last > head + 1
        and not phrases.is_definite(last - 1)
        and phrases.readings[last - 1].pos != "ADJ"
        and not phrases.keyword(last - 1, "job")
    ):
        last -= 1
    words = [
        phrases.readings[place].split.host
        for place in range(head, last if last - head <= LONGEST_OCCUPATION else head + 1)
    ]
    yield "occupation", " ".join(word.removeprefix(ARTICLE) if phrases.is_definite(head) else word for word in words)

    tied = at + (at < end and key(phrases.tokens[at]) in phrases.lists.post_ties)
    if tied + 1 < end and tied not in phrases.names and phrases.keyword(tied, "organisation"):
        tied += 1 + (phrases.tokens[tied + 1] in OPENING)
    employer = phrases.names.get(tied) if tied < end else None
    if (
        employer
        and employer.name_class == "ORG"
        and employer.confidence > 0.7
        and employer.end <= end
        and phrases.lemma(head) not in phrases.lists.governors
    ):
        yield "organisation", phrases.text(employer)

    nationality = phrases.nationality(at) if at < end and at not in phrases.names else None
    if nationality and phrases.is_feminine(at) == phrases.is_feminine(head):
        own = (
            at == head + 1
            or phrases.is_definite(head)
            or phrases.lemma(head) in phrases.lists.ministers
            or phrases.lemma(at - 1) in phrases.lists.ministers | phrases.lists.chiefs
        )
        # مدرب السعودي and قائد المصري name a team; with the article, the adjective is the person's.
        yield from [("nationality", nationality[0])] if own and (phrases.is_definite(head) or at > head + 1) else []


def _defines_post(phrases: Phrases, head: int, at: int) -> bool:
    """خبير عسكري "military expert" is an occupation, and متسابق أخير "last runner" or لاعب هلالي a description."""
    reading, lemma = phrases.readings[at], phrases.lemma(at)
    if reading.is_guess or lemma in phrases.lists.holder_adjectives or phrases.is_of_a_people(at):
        return False
    if reading.pos != "ADJ":
        return True
    if at == head + 1 and not phrases.is_definite(head):
        return False  # مدرب الوطني is the coach of a team that is called so
    return lemma.endswith("ي") or lemma in phrases.lists.scope_adjectives or phrases.keyword(at, "job") is not None


def _continues_post(phrases: Phrases, head: int, at: int) -> bool:
    reading = phrases.readings[at]
    if reading.split.classes or reading.pos not in ("NOUN", "ADJ", "PROPN") or phrases.nationality(at):
        return False
    if at in phrases.names:  # a ministry is part of its minister's title, though it is a name too
        lists, previous = phrases.lists, phrases.lemma(at - 1)
        return previous in lists.ministers or (phrases.lemma(at) in lists.ministers and previous in lists.chiefs)
    if phrases.keyword(at, "organisation", "political-place"):
        return False
    return reading.pos == "ADJ" or not phrases.is_definite(at - 1)
