"""Mends the ends of a mention, where its sentence shows that the model took too much or too little for an entry."""

from dataclasses import replace

from lexacq.arabic.script.letters import fold
from lexacq.tagging.names.mentions import BY_MODEL, Mention
from lexacq.tagging.names.persons import may_be_origin
from lexacq.tagging.names.phrase import CLASS_OF_KIND, CLOSING, KINDS, OPENING, Phrases

#: In letters. A shorter word may be a common one after its first letter by chance.
SHORTEST_JOINED = 4
#: In words. A longer quotation is no one foreign name.
LONGEST_FOREIGN = 4

QUOTES = OPENING - {"("}


def mended(phrases: Phrases, mention: Mention, words: set[str]) -> Mention:
    """`words` are the tokens of its document."""
    if mention.end > mention.first + 1 and not _is_seeds(mention):
        mention = _first_of_two(phrases, _before_aside(phrases, mention), words)
        mention = trimmed(phrases, _first_phrase(phrases, mention))
    if mention.name_class == "PER":
        mention = _named_after(phrases, _without_origin(phrases, mention))
    return _to_marks(phrases, _with_month(phrases, _with_all_letters(phrases, mention)))


def _is_seeds(mention: Mention) -> bool:
    return mention.entry is not None and mention.entry.status == "seed"


def _is_proper(phrases: Phrases, at: int) -> bool:
    options = phrases.batch.options[at]
    return (options.is_open and not options.best.entry.gloss) or options.best.pos == "PROPN"


def _to_marks(phrases: Phrases, mention: Mention) -> Mention:
    """A few foreign words between quotation marks are one name, though the model found only some: «غوغل بلاي»."""
    tokens, batch = phrases.tokens, phrases.batch
    start, stop = batch.sentence_starts[mention.first], batch.sentence_ends[mention.first]
    first, end = mention.first, mention.end
    while first > start and end - first < LONGEST_FOREIGN and _is_bare_and_foreign(phrases, first - 1):
        first -= 1
    while end < stop and end - first < LONGEST_FOREIGN and _is_bare_and_foreign(phrases, end):
        end += 1
    if (first, end) == (mention.first, mention.end) or first == start or end == stop or mention.name_class == "LOC":
        return mention
    is_quoted = tokens[first - 1] in QUOTES and tokens[end] in CLOSING
    is_joined = first < mention.first and bool(phrases.readings[mention.first].split.before)
    return replace(mention, first=first, end=end, entry=None) if is_quoted and not is_joined else mention


def _with_all_letters(phrases: Phrases, mention: Mention) -> Mention:
    """An abbreviation goes on over its letters, some of which are spelt like words: آر تي إي."""
    batch = phrases.batch

    def is_spelt(at: int, edge: int) -> bool:
        is_particle = phrases.readings[at].pos in ("ADP", "CCONJ", "SCONJ", "PART", "DET")
        return _is_letter(phrases, edge) and _is_letter(phrases, at) and not is_particle

    first, end = mention.first, mention.end
    while first > batch.sentence_starts[first] and is_spelt(first - 1, first):
        first -= 1
    while end < batch.sentence_ends[first] and is_spelt(end, end - 1):
        end += 1
    if (first, end) == (mention.first, mention.end) or _is_seeds(mention):
        return mention
    return replace(mention, first=first, end=end, entry=None)


def _with_month(phrases: Phrases, mention: Mention) -> Mention:
    """A day's number goes on to its month: ثورة 25 يناير."""
    at = mention.end
    is_day = phrases.tokens[at - 1].isdigit() and at < phrases.batch.sentence_ends[mention.first]
    if is_day and phrases.batch.options[at].best.entry.name_class == "TIME" and not phrases.readings[at].split.before:
        return replace(mention, end=at + 1, entry=None)
    return mention


def _is_letter(phrases: Phrases, at: int) -> bool:
    return fold(phrases.tokens[at]) in phrases.lists.spelt_letters


def _is_bare_and_foreign(phrases: Phrases, at: int) -> bool:
    if _is_letter(phrases, at):
        return True
    reading = phrases.readings[at]
    return phrases.batch.options[at].is_open and not reading.split.before and not phrases.is_definite(at)


def _first_phrase(phrases: Phrases, mention: Mention) -> Mention:
    """Cut where grammar ends the phrase that a keyword heads, or another keyword opens the next."""
    head = phrases.keyword(mention.first, *KINDS.values())
    if head is not None and mention.name_class != "PER":
        for at in range(mention.first + 2, mention.end):
            is_over = phrases.readings[at].pos == "SCONJ" or _follows_closed_phrase(phrases, mention.first, at)
            if is_over or _opens_second(phrases, at, head.lemma):
                return replace(mention, end=at, entry=None)
    return mention


def _follows_closed_phrase(phrases: Phrases, first: int, at: int) -> bool:
    """No bare noun or name goes on after a definite adjective or a phrase in لل: حركة المقاومة الإسلامية حماس.

    But a keyword and its adjectives may be followed by a patron: المسرح الوطني محمد الخامس.
    """
    previous, reading = phrases.readings[at - 1], phrases.readings[at]
    is_purpose = phrases.tokens[at - 1].startswith("لل") and not previous.is_guess
    is_last = (previous.pos == "ADJ" and phrases.is_definite(at - 1)) or is_purpose
    is_closed = is_last and not phrases.keyword(at - 1, "title", "job")
    is_bare = not reading.split.before and not phrases.is_definite(at) and phrases.tokens[at][0] not in "لب"
    if not is_closed or not is_bare or reading.pos != "PROPN" or reading.entry.pos == "ADJ":
        return False
    is_opening = all(own.pos == "ADJ" for own in phrases.readings[first + 1 : at])
    return not is_opening and phrases.lemma(at) not in phrases.lists.determiners


def _opens_second(phrases: Phrases, at: int, head: str) -> bool:
    """The same keyword again, or another after و: الهيئة العربية للمسرح ووزارة الثقافة."""
    keyword, clitics = phrases.keyword(at), phrases.readings[at].split.before
    if keyword is None or not keyword.inside or phrases.is_definite(at):
        return False
    return [clitic.form for clitic in clitics] == ["و"] or (not clitics and keyword.lemma == head)


def _before_aside(phrases: Phrases, mention: Mention) -> Mention:
    """Without the abbreviation or the Latin spelling that follows the name."""
    tokens = phrases.tokens
    for at in range(mention.first + 1, mention.end):
        is_latin = len(tokens[at]) > 1 and tokens[at].isascii() and tokens[at].replace(".", "").isalpha()
        is_aside = tokens[at] in OPENING and at > mention.first + 1 and mention.name_class != "PER"
        if is_latin or is_aside:
            return replace(mention, end=at, entry=None)
    return mention


def _first_of_two(phrases: Phrases, mention: Mention, words: set[str]) -> Mention:
    """Cut where a clitic joins a name that stands alone among the document's `words`: كيم وترامب."""
    clitics = "وبل" if mention.name_class == "PER" else "و"
    for at in range(mention.first + 1, mention.end):
        token = phrases.tokens[at]
        if mention.name_class == "PER" and token.startswith("وال") and phrases.readings[at].split.before:
            return replace(mention, end=at, entry=None)  # أحمد والنسائي
        if token[0] in clitics and len(token) > SHORTEST_JOINED and token[1:] in words:
            rest_is_name = phrases.batch.options[at].is_open or phrases.batch.options[at].best.pos == "PROPN"
            if rest_is_name and not phrases.keyword(mention.first, *KINDS.values()):
                return replace(mention, end=at, entry=None)  # the second has its evidence where it stands alone
    return mention


def _without_origin(phrases: Phrases, person: Mention) -> Mention:
    """A nationality comes before a foreign name, and is taken into it where the seed lacks it: الباراغوياني لوكاس."""
    first = person.first
    if person.end - first < 2 or _is_seeds(person) or not may_be_origin(phrases.batch, first):
        return person
    is_foreign = _is_proper(phrases, first + 1) and not phrases.is_definite(first + 1)
    return replace(person, first=first + 1, entry=None) if is_foreign else person


def _named_after(phrases: Phrases, person: Mention) -> Mention:
    """The whole of a place or body that bears a person's name, with any title: مستشفى الدكتور فلان."""
    start, at = phrases.batch.sentence_starts[person.first], person.first - 1
    if at > start and phrases.is_definite(at) and phrases.keyword(at, "title", "job"):
        at -= 1
    if at < start or phrases.lemma(at) not in phrases.lists.namesakes or phrases.is_definite(at):
        return person
    has_clitic = any(phrases.readings[own].split.classes for own in range(at + 1, person.first + 1))
    keyword = phrases.keyword(at)
    if keyword is None or has_clitic or phrases.readings[at].split.after or _is_rest_of_name(phrases, at):
        return person
    return Mention(at, person.end, CLASS_OF_KIND[keyword.kind], person.confidence, person.found_by)


def _is_rest_of_name(phrases: Phrases, at: int) -> bool:
    return at in phrases.names and phrases.names[at].first < at


def trimmed(phrases: Phrases, mention: Mention) -> Mention:
    """Without a preposition before it, or an epithet or its site after it: المسجد الأقصى المبارك, جامعة X بفاس."""
    first, end = mention.first, mention.end
    if end - first < 2 or _is_seeds(mention):
        return mention
    if mention.found_by != BY_MODEL and mention.name_class != "ORG":
        return mention  # the title of a work may have any words
    options = phrases.batch.options
    is_spelt = _is_letter(phrases, first) and _is_letter(phrases, first + 1)  # بي "in me" opens بي سي نيوز
    if end - first > 2 and mention.name_class != "PER" and options[first].best.pos == "ADP" and not is_spelt:
        first += 1
    while end - first > 1 and mention.name_class != "PER" and _is_stray(phrases, first, end - 1):
        end -= 1
    return mention if (first, end) == (mention.first, mention.end) else replace(mention, first=first, end=end)


def _is_stray(phrases: Phrases, first: int, last: int) -> bool:
    options, lists = phrases.batch.options, phrases.lists
    best, head = options[last].best, phrases.keyword(first)
    has_proper_word = any(own.is_open or own.best.pos == "PROPN" for own in options[first:last])
    if [clitic.form for clitic in best.split.before] == ["ب"] and best.entry.name_class == "LOC":
        return has_proper_word and last - first > 1
    if best.split.before or not phrases.is_definite(last) or (last - first == 1 and not has_proper_word):
        return False
    if phrases.nationality(last):  # جامعة هارفارد الأمريكية is described, and البنك الأهلي المصري named
        is_named = any(_is_proper(phrases, at) and not options[at].best.entry.name_class for at in range(first, last))
        return is_named and not phrases.is_definite(last - 1) and best.entry.name_class != "LOC"
    # In موقع الجامعة الإلكتروني "the university's online site", the adjective does not agree with the head.
    is_heads = head is not None and head.inside and phrases.is_feminine(first) == phrases.is_feminine(last)
    return phrases.lemma(last) in lists.epithets or (phrases.lemma(last) in lists.outlet_adjectives and not is_heads)
