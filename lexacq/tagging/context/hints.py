"""What the context model cannot know: the rest of the article, and rules of which its training has too few cases."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import compress, count, groupby
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.readings import Reading, TokenReadings
from lexacq.arabic.script.letters import fold, key
from lexacq.arabic.typefinder.phrase_grammar import keyword_of
from lexacq.nn.arrays import Growing, Indexes
from lexacq.tagging.batch import Batch
from lexacq.tagging.context.vocabulary import Vocabulary

#: Against cutting an unknown word otherwise than another of its spellings in the article shows.
OTHER_SPELLING = -6.0
#: Against cutting a letter off a word that keeps it in every use, for each use after the first, up to three.
REPEATED = -1.5
#: For the interrogative أ before a negation, which the treebanks hardly have: anywhere, and in a question.
NEGATIVE_QUESTION, IN_QUESTION = 4.0, 12.0
#: For a month that is also a word or a given name, where a date would have it.
IN_DATE = 6.0
#: Against an adjective with no noun before it, where the spelling is also a noun; against a verb where none stands.
NOTHING_TO_QUALIFY, VERB_OUT_OF_PLACE = -4.0, -2.0
#: Against a dual in the construct with no noun after it, and against an adjective that has a pronoun.
NOTHING_TO_GOVERN, OWNED_ADJECTIVE = -4.0, -2.0


class Hint(NamedTuple):
    at: int
    option: int  # which of the token's readings
    score: float


class Hints:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._concerned = Growing(np.bool_, len(_LOCAL))  # for each token, the rules that may have something to say

    def of(self, batch: Batch, tokens: Indexes) -> Iterator[Hint]:
        """`tokens` has the vocabulary's numbers for the batch's."""
        if batch.grammar is None:
            return
        if new := self._vocabulary.tokens[len(self._concerned) :]:
            self._concerned.extend(np.array([[rule.concerns(options) for rule in _LOCAL] for options in new]))
        yield from _cuts(batch)
        for at, number in np.argwhere(self._concerned.array[tokens]).tolist():
            yield from _LOCAL[number].hints(batch, batch.grammar, at)


def _cuts(batch: Batch) -> Iterator[Hint]:
    """لبايدن has a clitic if the article also has بايدن; واتساب has none if it also has لواتساب."""
    documents = dict(zip(batch.bounds, batch.documents, strict=False))
    doubtful = compress(count(), map(attrgetter("is_open"), batch.options))
    for _, group in groupby(doubtful, key=lambda at: documents[batch.sentence_starts[at]]):
        places = list(group)
        uses = Counter(fold(batch.options[at].spelling) for at in places)
        hosts = {fold(batch.options[at].spelling): _name_hosts(batch.options[at]) for at in places}
        spellings_with = Counter(host for own in hosts.values() for host in own)
        for at in places:
            spelling = fold(batch.options[at].spelling)
            if len(hosts[spelling]) < 2:
                continue
            shared = [host for host in hosts[spelling] if spellings_with[host] > 1]
            if shared:
                clitics, score = hosts[spelling][max(shared, key=len)], OTHER_SPELLING
            else:
                clitics, score = 0, REPEATED * min(uses[spelling] - 1, 3)
            for option, reading in enumerate(batch.options[at].readings):
                if score and _is_doubtful_cut(reading) and len(reading.split.before) != clitics:
                    yield Hint(at, option, score)


def _name_hosts(options: TokenReadings) -> dict[str, int]:
    """The key of each name that the token may be, and the number of clitics before it."""
    return {fold(r.split.host): len(r.split.before) for r in options.readings if r.pos == "PROPN" and r.is_guess}


def _is_doubtful_cut(reading: Reading) -> bool:
    """The article shows where a word begins, which leaves no doubt."""
    under_article = reading.split.before and reading.ending and reading.ending.type == "noun" and reading.ending.prefix
    return (reading.is_guess or reading.pos == "PROPN") and not under_article


def _before(batch: Batch, at: int) -> list[Reading]:
    """The likeliest readings of the two tokens before this one, as far as its sentence has them."""
    return [options.best for options in batch.options[max(batch.sentence_starts[at], at - 2) : at]]


def _may_ask(options: TokenReadings) -> bool:
    return options.spelling[:1] == "أ" and any(map(_is_question, options.readings))


def _is_question(reading: Reading) -> bool:
    before = reading.split.before
    return bool(before) and before[0].kind == "question" and reading.entry.source == "rules"


def _question(batch: Batch, grammar: Grammar, at: int) -> Iterator[Hint]:
    """ألم تسمع؟ "did you not hear?" has no ألم "pain". After a verb, ألا is its أن لا "not to"."""
    if any(reading.pos == "VERB" for reading in _before(batch, at)[-1:]):
        return
    opens = all(reading.pos in ("PUNCT", "CCONJ") for reading in _before(batch, at)[-1:])
    asks = not {"؟", "?"}.isdisjoint(batch.tokens[at : batch.sentence_ends[at]])
    for option, reading in enumerate(batch.options[at].readings):
        if _is_question(reading) and key(reading.lemma) in grammar.lists.negations:
            yield Hint(at, option, IN_QUESTION if opens and asks else NEGATIVE_QUESTION)


def _may_be_month(options: TokenReadings) -> bool:
    return len(options.spelling) < 6 and "TIME" in [reading.entry.name_class for reading in options.readings]


def _month(batch: Batch, grammar: Grammar, at: int) -> Iterator[Hint]:
    """After شهر "month" or the number of a day, شوال is the month and no sack."""
    before = _before(batch, at)
    if before and key(before[-1].lemma) == "من":  # العاشر من محرم
        is_date = before[0].pos == "NUM" or (before[0].pos == "ADJ" and "Definite=Def" in before[0].features)
    else:
        keyword = keyword_of(grammar, before[-1]) if before else None
        is_day = len(before) == 2 and before[1].lemma.isdecimal() and before[0].pos in ("ADP", "NOUN")
        is_date = is_day or (keyword is not None and keyword.kind == "time")
    for option, reading in enumerate(batch.options[at].readings):
        if is_date and reading.entry.name_class == "TIME" and not reading.split.before:
            yield Hint(at, option, IN_DATE)


def _may_be_noun_or_feminine(options: TokenReadings) -> bool:
    if options.spelling.endswith("ات"):
        return any(reading.pos == "ADJ" for reading in options.readings)
    return options.spelling.endswith("ية") and any(r.pos == "NOUN" and r.lemma[-1] == "ة" for r in options.readings)


def _feminine_adjective(batch: Batch, _: Grammar, at: int) -> Iterator[Hint]:
    """An adjective needs its noun: عن الديمقراطية is "about democracy". One in ات needs a plural, of women."""
    previous = _before(batch, at)[-1:]
    is_predicate = any(r.type == "verb" for r in previous) and "Definite=Def" not in batch.options[at].best.features
    follows_noun = is_predicate or any(reading.type in ("noun", "name") for reading in previous)
    if batch.options[at].spelling.endswith("ات"):
        follows_noun = any("Gender=Fem" in r.features and "Number=Plur" in r.features for r in previous)
    for option, reading in enumerate(batch.options[at].readings):
        under_preposition = any(clitic.kind == "preposition" for clitic in reading.split.before)
        if reading.pos == "ADJ" and (under_preposition or not follows_noun):
            yield Hint(at, option, NOTHING_TO_QUALIFY)


def _wants_noun(options: TokenReadings) -> bool:
    is_imperfect = options.best.pos == "VERB" and "Aspect=Imp" in options.best.features
    return is_imperfect or (options.spelling.isdecimal() and len(options.spelling) < 4)


def _no_past_verb(batch: Batch, _: Grammar, at: int) -> Iterator[Hint]:
    """None follows an imperfect, or a number that is no year: لم يبق أمل is "no hope is left"."""
    if at + 1 < batch.sentence_ends[at]:
        for option, reading in enumerate(batch.options[at + 1].readings):
            if reading.pos == "VERB" and not reading.split.before and "Aspect=Perf" in reading.features:
                yield Hint(at + 1, option, VERB_OUT_OF_PLACE)


def _may_be_mine(options: TokenReadings) -> bool:
    return options.spelling.endswith("تي") and any(reading.split.after for reading in options.readings)


def _construct_dual(batch: Batch, _: Grammar, at: int) -> Iterator[Hint]:
    """مسيرتي is "the two careers of" only before a noun; otherwise it is "my career"."""
    following = batch.options[at + 1].best if at + 1 < batch.sentence_ends[at] else None
    if following and following.pos in ("NOUN", "PROPN", "NUM", "X", "DET") and not following.split.before:
        return
    if following and following.lemma in '«"“(':
        return
    for option, reading in enumerate(batch.options[at].readings):
        if "Number=Dual" in reading.features and not reading.split.after:
            yield Hint(at, option, NOTHING_TO_GOVERN)


def _may_be_owned_adjective(options: TokenReadings) -> bool:
    best = options.best
    return best.pos == "ADJ" and bool(best.split.after) and not best.lemma.startswith(("أ", "آ"))


def _owned_adjective(batch: Batch, _: Grammar, at: int) -> Iterator[Hint]:
    """Of adjectives only an elative takes a pronoun: مشتقاته is "its derivatives", أبرزها "the chief of them"."""
    for option, reading in enumerate(batch.options[at].readings):
        if reading.pos == "ADJ" and reading.split.after:
            yield Hint(at, option, OWNED_ADJECTIVE)


class _Rule(NamedTuple):
    concerns: Callable[[TokenReadings], bool]
    hints: Callable[[Batch, Grammar, int], Iterator[Hint]]


_LOCAL = (
    _Rule(_may_ask, _question),
    _Rule(_may_be_month, _month),
    _Rule(_may_be_noun_or_feminine, _feminine_adjective),
    _Rule(_wants_noun, _no_past_verb),
    _Rule(_may_be_mine, _construct_dual),
    _Rule(_may_be_owned_adjective, _owned_adjective),
)
