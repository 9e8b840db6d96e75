"""The votes that a mention's own sentence casts. Neighbours are read without learned entries where that is possible."""

from lexacq.arabic.script.letters import ARTICLE, fold, name_key
from lexacq.learner.names import votes as v
from lexacq.learner.names.ends import QUOTES
from lexacq.learner.names.spans import Found
from lexacq.learner.observations import VOTE
from lexacq.nn.arrays import code
from lexacq.tagging.batch import Batch
from lexacq.tagging.names.mentions import BY_MODEL, Mention
from lexacq.tagging.names.phrase import CLOSING, OPENING, Phrases

#: The most words that are noted as a name's possible continuation.
LONGEST_CONTINUATION = 4
#: The words that follow a name are told apart by so many numbers, which bounds the votes of a common one.
NEXT_WORDS = 61
#: In words, of a speaker in a headline.
LONGEST_TITLE = 3

_FOR_THE_SAKE_OF = ("من", "اجل")


def own_votes(phrases: Phrases, found: Found) -> dict[str, int]:
    """Those that bear on whether the words are a name at all, and of what class."""
    batch, span = phrases.batch, found.span
    is_announced = found.first < span.first or (span.trigger and span.trigger.rule.name_class == span.name_class)
    is_opened = span.first > batch.sentence_starts[span.first] and batch.tokens[span.first - 1] in OPENING
    is_closed = span.end < batch.sentence_ends[span.first] and batch.tokens[span.end] in CLOSING
    votes = {v.MODELLED: int(span.found_by == BY_MODEL), v.NAMEHOOD: _namehood(batch, span.end - 1)}
    if is_announced:
        votes[v.ANNOUNCED] = 1
    if span.trigger:
        votes[v.NEAR + span.trigger.rule.name_class] = 1
    if is_opened or is_closed:
        votes |= {v.QUOTED: int(is_opened), v.ENCLOSED if is_opened and is_closed else v.HALF_ENCLOSED: 1}
    if batch.is_modelled:
        votes[v.DOUBT] = VOTE - round(VOTE * min(batch.name_odds[span.first : span.end].tolist()))
    if found.first > batch.sentence_starts[span.first]:
        _vote_before(phrases, found, votes)
    if span.end < batch.sentence_ends[span.first]:
        _vote_after(phrases, span, votes)
    return votes


def _vote_before(phrases: Phrases, found: Found, votes: dict[str, int]) -> None:
    batch, span, at = phrases.batch, found.span, found.first - 1
    before, other = batch.readings[at], phrases.names.get(at)
    if clitics := batch.readings[span.first].split.before:
        if other and clitics[0].kind == "conjunction":
            votes[v.BESIDE + other.name_class] = 1
        return
    if other or _is_name_word(batch, at):
        votes[v.AFTER_NAME] = 1
    elif v.ANNOUNCED not in votes and _is_noun(batch, at):
        votes[v.AFTER_NOUN] = 1
    if not other and batch.is_modelled:
        votes[v.SPILT_BEFORE] = round(VOTE * batch.name_odds.item(at))
    if span.name_class != "PER" and phrases.keyword(span.first - 1, "job"):
        votes[v.AFTER_POST] = 1
    if found.text[0] in "وبل":
        is_governed = batch.readings[span.first - 1].pos in ("ADP", "SCONJ") or phrases.keyword(span.first - 1)
        votes[v.UNCLITIC] = int(bool(votes.get(v.QUOTED) or is_governed))
    if before.pos == "VERB":
        votes[v.SHE_ACTS if phrases.is_feminine(at) else v.HE_ACTS] = 1
    elif (lemma := phrases.lemma(at)) in phrases.lists.locatives:
        votes[v.LOCATED] = 1
    elif lemma in phrases.lists.confronting:
        votes[v.CONFRONTED] = 1
    elif phrases.is_definite(at) and phrases.is_of_a_people(at):
        votes[v.AFTER_NATIONALITY] = 1


def _vote_after(phrases: Phrases, span: Mention, votes: dict[str, int]) -> None:
    batch, at = phrases.batch, span.end
    clitics, other = batch.readings[at].split.before, phrases.names.get(at)
    if batch.tokens[at] == ":" and _opens_headline(batch, span):
        votes[v.SPEAKER] = 1
    elif _is_name_word(batch, at) and not batch.options[at].best.split.classes:
        votes[v.BEFORE_NAME] = 1
    elif phrases.nationality(at):
        votes |= {v.DESCRIBED: 1, v.DESCRIBED_AS_SHE: int(phrases.is_feminine(at))}
    elif _is_noun(batch, at) and not clitics:
        votes[v.BEFORE_NOUN] = 1
    elif phrases.lemma(at) in phrases.lists.topical:
        votes[v.BEFORE_TOPIC] = 1
    elif at + 1 < batch.sentence_ends[span.first]:
        if batch.tokens[at] in QUOTES and v.QUOTED not in votes and _is_name_word(batch, at + 1):
            votes[v.BEFORE_QUOTED] = 1
        elif batch.tokens[at] == "،" and phrases.keyword(at + 1, "job", "title"):
            votes[v.BEFORE_POST] = 1
    if not other and batch.is_modelled:
        votes[v.SPILT_AFTER] = round(VOTE * batch.name_odds.item(at))
    elif other and clitics and clitics[0].kind == "conjunction":
        votes[v.BESIDE + other.name_class] = 1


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


def next_word(phrases: Phrases, span: Mention) -> int | None:
    """A number for the word after a name, by which to see whether it is always the same. None for a function word."""
    batch, at = phrases.batch, span.end
    if at == batch.sentence_ends[span.first] or phrases.nationality(at):
        return None
    is_content = batch.readings[at].pos in ("NOUN", "ADJ", "PROPN")
    return code(fold(batch.options[at].spelling)) % NEXT_WORDS if is_content else None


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
    if span.name_class != "PER" and _is_in_aim(phrases, span, at):
        return True
    if span.name_class == "PER" or reading.pos not in ("NOUN", "ADJ") or reading.split.after:
        return False
    previous = phrases.batch.options[at - 1]
    if (previous.is_open or previous.best.pos == "PROPN") and not previous.spelling.startswith("لل"):
        return False  # a common word seldom follows a proper one within a name
    clitics = "".join(clitic.form for clitic in reading.split.before)
    if clitics:
        is_construct = at + 1 < phrases.batch.sentence_ends[at] and phrases.is_definite(at + 1)  # وحقوق الإنسان
        is_paired = phrases.is_definite(at) == phrases.is_definite(at - 1) or is_construct
        return clitics == "ل" or (clitics == "و" and is_paired)
    if reading.pos == "ADJ":
        is_stray = phrases.lemma(at) in phrases.lists.holder_adjectives or phrases.lemma(at) in phrases.lists.epithets
        return phrases.is_definite(at) and not is_stray
    return not phrases.is_definite(at - 1)


def _is_in_aim(phrases: Phrases, span: Mention, at: int) -> bool:
    """Whether the token is one of من أجل "for the sake of", straight after the name."""
    return at < span.end + 2 and tuple(map(fold, phrases.tokens[span.end : span.end + 2])) == _FOR_THE_SAKE_OF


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
