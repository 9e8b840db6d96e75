"""The votes that a mention's own sentence casts. Neighbours are read without learned entries where that is possible."""

from lexacq.arabic.script.letters import ARTICLE, name_key
from lexacq.learner.names import votes as v
from lexacq.learner.names.spans import Found
from lexacq.learner.observations import VOTE
from lexacq.tagging.batch import Batch
from lexacq.tagging.names.mentions import BY_MODEL, Mention
from lexacq.tagging.names.phrase import OPENING, Phrases

#: The most words that are noted as a name's possible continuation.
LONGEST_CONTINUATION = 3
#: In words, of a speaker in a headline.
LONGEST_TITLE = 3


def own_votes(phrases: Phrases, found: Found) -> dict[str, int]:
    """Those that bear on whether the words are a name at all."""
    batch, span = phrases.batch, found.span
    opens_sentence = span.first == batch.sentence_starts[span.first]
    is_announced = found.first < span.first or (span.trigger and span.trigger.rule.name_class == span.name_class)
    is_quoted = not opens_sentence and batch.tokens[span.first - 1] in OPENING
    votes = {v.ANNOUNCED: int(bool(is_announced)), v.QUOTED: int(is_quoted), v.MODELLED: int(span.found_by == BY_MODEL)}
    if span.end < batch.sentence_ends[span.first]:
        if batch.tokens[span.end] == ":" and _opens_headline(batch, span):
            votes[v.SPEAKER] = 1
        elif _is_name_word(batch, span.end) and not batch.options[span.end].best.split.classes:
            votes[v.BEFORE_NAME] = 1
        elif phrases.nationality(span.end):
            votes[v.DESCRIBED] = 1
        elif _is_noun(batch, span.end) and not batch.readings[span.end].split.before:
            votes[v.BEFORE_NOUN] = 1
    if not opens_sentence and not batch.readings[span.first].split.before:
        before = found.first - 1
        if before >= batch.sentence_starts[span.first] and (before in phrases.names or _is_name_word(batch, before)):
            votes[v.AFTER_NAME] = 1
        elif before >= batch.sentence_starts[span.first] and not is_announced and _is_noun(batch, before):
            votes[v.AFTER_NOUN] = 1
        votes[v.AFTER_POST] = int(span.name_class != "PER" and phrases.keyword(span.first - 1, "job") is not None)
        if found.text[0] in "وبل":
            is_governed = batch.readings[span.first - 1].pos in ("ADP", "SCONJ") or phrases.keyword(span.first - 1)
            votes[v.UNCLITIC] = int(is_quoted or bool(is_governed))
    votes[v.NAMEHOOD] = _namehood(batch, span.end - 1)
    return votes


def clitic_before(batch: Batch, found: Found) -> str:
    """The one that was taken off, if it could be the name's first letter."""
    clitics = batch.readings[found.span.first].split.before
    if not clitics or clitics[-1].kind == "word" or found.text.startswith(ARTICLE):
        return ""
    return "" if found.text.split()[0] == batch.options[found.span.first].spelling else clitics[-1].form


def continuation(phrases: Phrases, span: Mention) -> list[str]:
    """The words after a name that could be more of it: والمعاصرة after حزب الأصالة."""
    batch = phrases.batch
    stop = min(batch.sentence_ends[span.first], span.end + LONGEST_CONTINUATION)
    end = span.end
    while end < stop and end not in phrases.names and _may_continue(phrases, span, end):
        end += 1
    return [options.spelling for options in batch.options[span.end : end]]


def word_before(phrases: Phrases, found: Found) -> str:
    """The word before a name, if it could be its first: an unknown word, أبو, or a keyword such as جامعة."""
    batch, at = phrases.batch, found.first - 1
    if found.first < found.span.first or at < batch.sentence_starts[found.first]:
        return ""
    if batch.readings[found.first].split.before or batch.readings[at].split.after or phrases.is_definite(at):
        return ""
    host, keyword = batch.readings[at].split.host, phrases.keyword(at)
    if other := phrases.names.get(at):  # a firm's place may have been taken for the start of another: إعمار مصر للتنمية
        return host if other.name_class == "ORG" and other.first == at and _opens_with_place(batch, found.span) else ""
    is_head = keyword is not None and keyword.inside and found.span.name_class != "PER"
    is_unknown = batch.options[at].is_open and batch.readings[at].pos == "PROPN"
    return host if is_head or is_unknown or name_key(host) in phrases.lists.name_links else ""


def _opens_with_place(batch: Batch, span: Mention) -> bool:
    is_longer_body = span.name_class == "ORG" and span.end > span.first + 1
    return is_longer_body and batch.options[span.first].best.entry.name_class == "LOC"


def _may_continue(phrases: Phrases, span: Mention, at: int) -> bool:
    options, reading = phrases.batch.options[at], phrases.readings[at]
    if not options.spelling.isalpha() or options.spelling.isascii() or phrases.nationality(at):
        return False
    if options.is_open and not reading.split.before and not phrases.is_definite(at):
        return True
    if span.name_class == "PER" or reading.pos not in ("NOUN", "ADJ") or reading.split.after:
        return False
    previous = phrases.batch.options[at - 1]
    if (previous.is_open or previous.best.pos == "PROPN") and not previous.spelling.startswith("لل"):
        return False  # a common word seldom follows a proper one within a name
    clitics = "".join(clitic.form for clitic in reading.split.before)
    if clitics:
        return clitics == "ل" or (clitics == "و" and phrases.is_definite(at) == phrases.is_definite(at - 1))
    if reading.pos == "ADJ":
        return phrases.is_definite(at) and phrases.lemma(at) not in phrases.lists.holder_adjectives
    return not phrases.is_definite(at - 1)


def _namehood(batch: Batch, at: int) -> int:
    total = as_name = 0.0
    for odds, reading in zip(batch.odds(at), batch.options[at].readings, strict=True):
        if reading.entry.status != "learned":
            total += odds
            as_name += odds * (reading.pos == "PROPN")
    return round(VOTE * as_name / (total or 1))


def _opens_headline(batch: Batch, span: Mention) -> bool:
    """No more than a title comes before it."""
    before = batch.readings[batch.sentence_starts[span.first] : span.first]
    return len(before) <= LONGEST_TITLE and all(reading.pos in ("NOUN", "ADJ") for reading in before)


def _is_name_word(batch: Batch, at: int) -> bool:
    best = batch.options[at].best
    return best.pos == "PROPN" or best.is_guess


def _is_noun(batch: Batch, at: int) -> bool:
    return batch.readings[at].pos in ("NOUN", "ADJ")
