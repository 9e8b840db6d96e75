"""What the context model cannot know: the rest of the article, and rules of which its training has too few cases."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import groupby
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.readings import TOKENIZER, Reading, TokenReadings
from lexacq.arabic.script.letters import fold, folded, key
from lexacq.arabic.typefinder.phrase_grammar import keyword_of
from lexacq.nn.arrays import Growing, Indexes, picked, ranges
from lexacq.tagging.batch import Batch
from lexacq.tagging.context.vocabulary import Vocabulary
from lexacq.tagging.reading_table import PerShape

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


class Hinted(NamedTuple):
    """Many hints, by columns."""

    places: Indexes
    options: Indexes
    scores: Any


_Test = Callable[[Reading], bool]
_Flags = NDArray[np.bool_]


class Hints:
    """The rules that apply often work on arrays. What they ask of a reading may depend only on its shape."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._tests: dict[_Test, PerShape] = {}
        self._concerned = {rule: Growing(np.bool_) for rule in (*_LOCAL, _IN_IYA, _IN_AT, _SMALL_NUMBER, _OPEN)}

    def of(self, batch: Batch, tokens: Indexes) -> Iterator[Hinted]:
        """`tokens` has the vocabulary's numbers for the batch's."""
        if batch.grammar is None:
            return
        self._catch_up()
        places = {concern: np.flatnonzero(flags.array.take(tokens)) for concern, flags in self._concerned.items()}
        hints = list(_cuts(batch, places[_OPEN]))
        for concern, rule in _LOCAL.items():
            for at in places[concern].tolist():
                hints += rule(batch, batch.grammar, at)
        if hints:
            yield Hinted(*map(np.array, zip(*hints, strict=True)))
        is_first = np.zeros(len(tokens) + 1, bool)
        is_first[batch.bounds] = True
        yield from self._feminine_adjectives(tokens, is_first, places[_IN_IYA], places[_IN_AT])
        yield self._no_past_verbs(tokens, is_first, places[_SMALL_NUMBER])

    def _feminine_adjectives(self, tokens: Indexes, is_first: _Flags, in_iya: Indexes, in_at: Indexes) -> list[Hinted]:
        """An adjective needs its noun: عن الديمقراطية is "about democracy". One in ات needs a plural, of women."""

        def follows(places: Indexes, test: _Test) -> _Flags:
            return self._is_best(tokens[places - 1], test) & ~is_first[places]

        is_predicate = follows(in_iya, _is_verb) & ~self._is_best(tokens[in_iya], _is_definite)
        has_noun = np.concatenate((is_predicate | follows(in_iya, _is_noun), follows(in_at, _is_feminine_plural)))
        places = np.concatenate((in_iya, in_at))
        return [
            self._against(tokens, places[~has_noun], _is_adjective, NOTHING_TO_QUALIFY),
            self._against(tokens, places[has_noun], _is_governed_adjective, NOTHING_TO_QUALIFY),
        ]

    def _no_past_verbs(self, tokens: Indexes, is_first: _Flags, numbers: Indexes) -> Hinted:
        """None follows an imperfect, or a number that is no year: لم يبق أمل is "no hope is left"."""
        places = np.concatenate((numbers, np.flatnonzero(self._is_best(tokens, _is_imperfect)))) + 1
        return self._against(tokens, places[~is_first[places]], _is_bare_past, VERB_OUT_OF_PLACE)

    def _against(self, tokens: Indexes, places: Indexes, test: _Test, score: float) -> Hinted:
        """The readings at these places that pass the test."""
        counts = self._vocabulary.reading_count.array[tokens[places]]
        places, options = np.repeat(places, counts), ranges(np.zeros_like(counts), counts)
        passed = self._passes(self._vocabulary.first_reading.array[tokens[places]] + options, test)
        return Hinted(places[passed], options[passed], score)

    def _is_best(self, tokens: Indexes, test: _Test) -> _Flags:
        return self._passes(self._vocabulary.best_reading.array[tokens], test)

    def _passes(self, readings: Indexes, test: _Test) -> _Flags:
        if test not in self._tests:
            self._tests[test] = PerShape(test)
        return self._tests[test].of(self._vocabulary.table, self._vocabulary.table_numbers.array[readings]) > 0

    def _catch_up(self) -> None:
        vocabulary, done = self._vocabulary, len(self._concerned[_OPEN])
        if not (new := vocabulary.tokens[done:]):
            return
        firsts = vocabulary.first_reading.array[done:]
        readings = np.arange(firsts[0], len(vocabulary.gaps))
        for concern, flags in self._concerned.items():
            found = np.logical_or.reduceat(self._passes(readings, concern.reading), firsts - firsts[0])
            found[found] = list(map(concern.token, picked(new, np.flatnonzero(found))))
            flags.extend(found)


def _cuts(batch: Batch, doubtful: Indexes) -> Iterator[Hint]:
    """لبايدن has a clitic if the article also has بايدن; واتساب has none if it also has لواتساب."""
    documents = dict(zip(batch.bounds, batch.documents, strict=False))
    keyed = zip(doubtful.tolist(), folded([token.spelling for token in picked(batch.options, doubtful)]), strict=True)
    for _, group in groupby(keyed, key=lambda pair: documents[batch.sentence_starts[pair[0]]]):
        places = dict(group)
        uses = Counter(places.values())
        lasts = {spelling: at for at, spelling in places.items()}
        hosts = {spelling: _name_hosts(batch.options[at]) for spelling, at in lasts.items()}
        spellings_with = Counter([host for own in hosts.values() for host in own])
        for at, spelling in places.items():
            if len(hosts[spelling]) < 2:
                continue
            shared = [host for host in hosts[spelling] if spellings_with[host] > 1]
            if shared:
                clitics, score = hosts[spelling][max(shared, key=len)], OTHER_SPELLING
            else:
                clitics, score = 0, REPEATED * min(uses[spelling] - 1, 3)
            for option, reading in enumerate(batch.options[at].readings if score else ()):
                if _is_doubtful_cut(reading) and len(reading.split.before) != clitics:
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


def _has_interrogative(reading: Reading) -> bool:
    return bool(reading.split.before) and reading.split.before[0].kind == "question"


def _is_question(reading: Reading) -> bool:
    return _has_interrogative(reading) and reading.entry.source == "rules"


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


def _may_be_noun_in_iya(options: TokenReadings) -> bool:
    return options.spelling.endswith("ية") and any(r.pos == "NOUN" and r.lemma[-1] == "ة" for r in options.readings)


def _is_adjective(reading: Reading) -> bool:
    return reading.pos == "ADJ"


def _is_governed_adjective(reading: Reading) -> bool:
    return reading.pos == "ADJ" and any(clitic.kind == "preposition" for clitic in reading.split.before)


def _is_noun(reading: Reading) -> bool:
    return reading.type in ("noun", "name")


def _is_verb(reading: Reading) -> bool:
    return reading.type == "verb"


def _is_definite(reading: Reading) -> bool:
    return "Definite=Def" in reading.features


def _is_feminine_plural(reading: Reading) -> bool:
    return "Gender=Fem" in reading.features and "Number=Plur" in reading.features


def _is_imperfect(reading: Reading) -> bool:
    return reading.pos == "VERB" and "Aspect=Imp" in reading.features


def _is_bare_past(reading: Reading) -> bool:
    return reading.pos == "VERB" and not reading.split.before and "Aspect=Perf" in reading.features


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


def _is_owned(options: TokenReadings) -> bool:
    best = options.best
    return best.pos == "ADJ" and bool(best.split.after) and not best.lemma.startswith(("أ", "آ"))


def _owned_adjective(batch: Batch, _: Grammar, at: int) -> Iterator[Hint]:
    """Of adjectives only an elative takes a pronoun: مشتقاته is "its derivatives", أبرزها "the chief of them"."""
    for option, reading in enumerate(batch.options[at].readings):
        if reading.pos == "ADJ" and reading.split.after:
            yield Hint(at, option, OWNED_ADJECTIVE)


class _Concern(NamedTuple):
    """The tokens that a rule is about. Only those with a reading that passes the first test are given the second."""

    reading: _Test
    token: Callable[[TokenReadings], bool]


_IN_IYA = _Concern(_is_adjective, _may_be_noun_in_iya)
_IN_AT = _Concern(_is_adjective, lambda token: token.spelling.endswith("ات"))
_SMALL_NUMBER = _Concern(
    lambda r: r.step == TOKENIZER, lambda token: token.spelling.isdecimal() and len(token.spelling) < 4
)
_OPEN = _Concern(lambda _: True, attrgetter("is_open"))
_LOCAL: dict[_Concern, Callable[[Batch, Grammar, int], Iterator[Hint]]] = {
    _Concern(_has_interrogative, _may_ask): _question,
    _Concern(lambda reading: reading.entry.pos == "PROPN", _may_be_month): _month,
    _Concern(lambda reading: bool(reading.split.after), lambda token: token.spelling.endswith("تي")): _construct_dual,
    _Concern(lambda reading: _is_adjective(reading) and bool(reading.split.after), _is_owned): _owned_adjective,
}
