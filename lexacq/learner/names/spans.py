"""Finds the words that an entry is made of. Quotation marks and brackets know a name's ends better than the model."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from lexacq.arabic.script.letters import has_arabic
from lexacq.learner.names.ends import QUOTES, mended, trimmed
from lexacq.tagging.names.mentions import BY_KEYWORD, Mention, name_text
from lexacq.tagging.names.phrase import CLASS_OF_KIND, CLOSING, OPENING, Phrases

#: In words. A longer quotation after a keyword is a statement.
LONGEST_QUOTED = 5
#: What a name is worth that only its punctuation shows, beside the model's probabilities.
PUNCTUATED_CONFIDENCE = 0.6


@dataclass(slots=True)
class Found:
    """A mention as evidence."""

    span: Mention  # without a keyword that only introduces it
    first: int  # where it starts with that keyword
    text: str
    stands_for: str = ""  # the name that it follows in brackets
    is_mended_place: bool = False  # its keyword shows that what was read as a clitic is its first letter


def found_names(phrases: Phrases, mentions: Sequence[Mention], first: int, end: int) -> list[Found]:
    """Those of one document, in their order."""
    quoted = list(_quoted_names(phrases, first, end))
    taken = {at for span in quoted for at in range(span.first, span.end)}
    words = set(phrases.tokens[first:end])
    found: dict[int, Found] = {}
    for mention in mentions:
        if mention.first not in taken and mention.end - 1 not in taken:
            whole = mended(phrases, mention, words)
            found[whole.first] = _found(phrases, whole)  # a patron's name may have grown over the one before
    found |= {whole.first: _found(phrases, whole) for whole in (trimmed(phrases, span) for span in quoted)}
    for name in list(found.values()):
        if aside := _abbreviation(phrases, name):
            own = found.get(aside.first)
            # The model takes many a bare abbreviation for a person. Only a quoted one may be that.
            if own is None or (own.span.name_class == "PER" and phrases.tokens[aside.first - 1] == "("):
                own = found[aside.first] = _found(phrases, aside)
            own.stands_for = name.text if own.span.end == aside.end else ""
    return [found[at] for at in sorted(found)]


def latin_spelling(phrases: Phrases, span: Mention) -> str:
    """The Latin words that follow a name, bare or in brackets: غوغل (Google)."""
    tokens, stop = phrases.tokens, phrases.batch.sentence_ends[span.first]
    start = span.end
    while start < min(stop, span.end + 2) and (tokens[start] in OPENING or tokens[start] in CLOSING):
        start += 1
    end = start
    while end < stop and tokens[end].isascii() and (tokens[end][0].isalnum() or tokens[end] in "&-.'"):
        if tokens[end][0].isdigit() and tokens[start - 1] not in OPENING:
            break  # outside brackets a number is the sentence's
        end += 1
    text = " ".join(tokens[start:end]).strip(" .-").replace(" - ", "-").replace(" .", ".").replace(" ' ", "'")
    return text if sum(map(str.isalpha, text)) > 1 and end - start <= 2 * LONGEST_QUOTED else ""


def _found(phrases: Phrases, whole: Mention) -> Found:
    span, batch = phrases.entry_span(whole), phrases.batch
    text = name_text(span, batch.readings, batch.options)
    clitics = "".join(clitic.form for clitic in batch.readings[span.first].split.before)
    # No preposition comes between a keyword and its place: مدينة بنزرت is not مدينة ب + نزرت.
    may_be_place = span.name_class == "LOC" or span.end == span.first + 1
    if clitics == "ب" and may_be_place and _follows_bare_keyword(phrases, span.first):
        return Found(replace(span, name_class="LOC", entry=None), whole.first, clitics + text, is_mended_place=True)
    if clitics and whole.found_by == BY_KEYWORD and batch.tokens[span.first - 1] in QUOTES:
        # Nor does one come after the mark that opens a name: كتاب «كليلة ودمنة».
        text = " ".join((batch.options[span.first].spelling, *text.split()[1:]))
    return Found(span, whole.first, text)


def _follows_bare_keyword(phrases: Phrases, at: int) -> bool:
    batch = phrases.batch
    keyword = phrases.keyword(at - 1, "political-place") if at > batch.sentence_starts[at] else None
    if keyword is None or keyword.inside or phrases.is_definite(at - 1) or batch.readings[at - 1].split.after:
        return False
    return batch.options[at].best.entry.name_class != "LOC"  # قرية بلبنان "a village in Lebanon"


def _enclosed(phrases: Phrases, opening: int) -> range | None:
    """The few Arabic words between this mark and the one that closes it."""
    tokens = phrases.tokens
    for at in range(opening + 1, min(phrases.batch.sentence_ends[opening], opening + LONGEST_QUOTED + 2)):
        if tokens[at] in CLOSING:
            return range(opening + 1, at) if at > opening + 1 and has_arabic(tokens[opening + 1]) else None
        if not tokens[at][0].isalnum() and tokens[at] != "-":
            break
    return None


def _quoted_names(phrases: Phrases, first: int, end: int) -> Iterator[Mention]:
    """What is quoted straight after a keyword is a name, from mark to mark: برنامج «صباح الخير»."""
    readings, tokens = phrases.readings, phrases.tokens
    for at in [at for at in range(first + 1, end) if tokens[at] in QUOTES]:
        keyword = phrases.keyword(at - 1) if at > phrases.batch.sentence_starts[at] else None
        if keyword is None or keyword.kind in ("title", "job") or phrases.is_definite(at - 1):
            continue
        words = _enclosed(phrases, at)
        if words is None or (readings[at - 1].split.after and keyword.kind != "product"):
            continue
        if "Number=Dual" in readings[at - 1].features:
            continue  # it introduces two names
        model = phrases.names.get(words[-1]) or phrases.names.get(words[0])
        opener = readings[words[0]]
        if model is None and not opener.is_guess and opener.pos == "ADJ" and not phrases.is_definite(words[0]):
            continue  # عملية «نوعية» "a 'special' operation"
        if model and (model.first < at - 1 or model.end > words.stop + 1):
            continue
        is_inside = keyword.inside and (model is None or model.first < at or not phrases.batch.options[at + 1].is_open)
        start = at - 1 if is_inside else words.start
        if model and (model.first, model.end) == (start, words.stop) and not opener.split.before:
            yield model
        else:
            yield Mention(start, words.stop, CLASS_OF_KIND[keyword.kind], PUNCTUATED_CONFIDENCE, BY_KEYWORD)


def _abbreviation(phrases: Phrases, name: Found) -> Mention | None:
    """The short name that follows a long one in brackets: الاتحاد الدولي لكرة القدم (فيفا)."""
    span, options = name.span, phrases.batch.options
    if span.name_class != "ORG" or span.end - span.first < 2 or options[span.first].is_open:
        return None
    if span.end >= phrases.batch.sentence_ends[span.first] or phrases.tokens[span.end] not in OPENING:
        return None
    if phrases.tokens[span.end] == '"' and phrases.tokens[span.first - 1] == '"':
        return None  # that mark closes the name
    words = _enclosed(phrases, span.end)
    if words is None or len(words) >= span.end - span.first + 2 or phrases.readings[words[0]].split.before:
        return None
    model = phrases.names.get(words[0])
    is_body = model is not None and model.name_class == "ORG" and len(words) == 1
    if not is_body and not any(options[at].is_open for at in words):
        return None
    return Mention(words.start, words.stop, span.name_class, PUNCTUATED_CONFIDENCE, BY_KEYWORD)
