"""Notes what a document shows of words that the lexicon may lack."""

from functools import lru_cache
from math import exp, log
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from lexacq.arabic.entries import NEWS, Entry
from lexacq.arabic.morphology.token_analyser import DOUBTFUL, FAR_FETCHED
from lexacq.arabic.readings import TokenReadings
from lexacq.learner.hidden_word import KINDS, Answers
from lexacq.learner.notes import Notes, Scene
from lexacq.learner.observations import VOTE, WORD
from lexacq.learner.words import votes as v
from lexacq.learner.words.abstract_nouns import hidden_noun, may_be_abstract
from lexacq.learner.words.analyses import FormAnalyser, links_of, word_basis
from lexacq.learner.words.slips import Slips
from lexacq.learner.words.surroundings import surroundings
from lexacq.tagging.names.mentions import Mention
from lexacq.tagging.reading_table import PerReading
from lexacq.tagging.tagger import SLIPS_FILE, Tagger, weights_file

#: No word of fewer letters is worth learning; such tokens are abbreviations and pieces of foreign names.
SHORTEST_WORD = 3
#: A rare form of a lemma this common (8,000 uses in a billion words) is just that, and no sign of a new word.
COMMON_LEMMA = 9.0
#: One use counts for no more than these log odds, since a context can mislead.
SUREST = 4.0
#: From this probability on, a use shows by itself that a noun or an adjective exists.
SURE = 0.85
#: From this one on, a known adjective's feminine is noted as a noun.
LIKELY_NOUN = 0.6


class WordObserver:
    def __init__(self, tagger: Tagger) -> None:
        self._reader = reader = tagger.analysis.analyser
        self._forms = FormAnalyser(reader)
        self.slips = None
        if not tagger.rules_only:
            self.slips = Slips.load(weights_file(SLIPS_FILE, tagger.weights), tagger.grammar, reader, tagger.vectors)
        self.may_be_abstract = PerReading(may_be_abstract)
        self.describe = lru_cache(maxsize=1 << 17)(self._describe)

    def reader(self, scene: Scene, approved: NDArray[np.bool_]) -> "_Reader":
        return _Reader(self, scene, approved)

    def _describe(self, spelling: str) -> tuple[str, str]:
        """The links and detail of a bare spelling, so that they do not depend on which token came first."""
        known = [reading for reading in self._reader.look_up(spelling) if reading.entry.source != NEWS]
        if any(reading.cost <= DOUBTFUL for reading in known):
            noun = hidden_noun(known)
            return (word_basis(noun, False), v.ADJECTIVE) if noun else ("", "")  # else only its vowels were odd
        return links_of(self._forms.analyses(spelling)), v.READ if known else v.UNREAD


class _Reader:
    def __init__(self, observer: WordObserver, scene: Scene, approved: NDArray[np.bool_]) -> None:
        self._observer, self._scene, self._batch = observer, scene, scene.batch
        self._is_open = np.fromiter(map(attrgetter("is_open"), scene.batch.options), bool)
        doubtful = np.flatnonzero(self._is_open | approved).tolist()
        is_noted = scene.batch.values(observer.may_be_abstract) > 0
        is_noted[doubtful] = [_may_be_new(scene.batch.options[at]) for at in doubtful]
        self._places = np.flatnonzero(is_noted)
        self._names = {at: name for name in scene.batch.witnessed for at in range(name.first, name.end) if is_noted[at]}
        self._answers = scene.contexts.ask(scene.batch, self._places.tolist()) if scene.contexts else None

    def read(self, notes: Notes, first: int, end: int, glued: set[str]) -> None:
        options = self._batch.options
        entries = {token.best.entry for token in options[first:end]}
        for row in range(*np.searchsorted(self._places, (first, end)).tolist()):
            at = int(self._places[row])
            spelling = options[at].spelling
            links, detail = self._observer.describe(spelling)
            if links and spelling not in glued and (detail != v.ADJECTIVE or self._stands_as_noun(row)):
                shares = self._tagged(at) | surroundings(self._batch, at, self._is_open)
                if self._answers:
                    shares |= _hidden(self._answers, row) | self._slip(at, self._answers.expected[row], entries)
                votes = {name: count for name, share in shares.items() if (count := round(VOTE * share))}
                notes.add(WORD, spelling, links, detail, votes, self._scene.place(at, at + 1))

    def _stands_as_noun(self, row: int) -> bool:
        return self._answers is not None and self._answers.kinds[row, KINDS.index("noun")] > LIKELY_NOUN

    def _tagged(self, at: int) -> dict[str, float]:
        """The tagger's probabilities among the readings that do not rest on a learned entry."""
        if name := self._names.get(at):
            return _in_name(name)
        shares: dict[str, float] = {}
        for reading, share in zip(self._batch.options[at].readings, self._batch.odds(at), strict=True):
            if reading.entry.status != "learned":
                standing = v.AS_GUESS if reading.is_guess or reading.entry.source == NEWS else v.AS_KNOWN
                vote = v.AS_NAME if reading.pos == "PROPN" else standing + reading.pos
                shares[vote] = shares.get(vote, 0.0) + share
        total = sum(shares.values())
        return {vote: share / total for vote, share in shares.items() if total}

    def _slip(self, at: int, expected: NDArray[np.float64], entries: set[Entry]) -> dict[str, float]:
        slips = self._observer.slips
        slip = slips.likeliest(self._batch.options[at].spelling) if slips and not self._scene.in_name[at] else None
        if slip is None:
            return {}
        fit = 1 / (1 + exp(-_bounded(float(expected @ slip.vector))))
        return {v.FITS_SLIP: fit, v.BESIDE_SLIP: float(slip.entry in entries)}


def _may_be_new(token: TokenReadings) -> bool:
    best = token.best
    explained = best.entry.commonness >= COMMON_LEMMA and not best.fault and best.cost <= FAR_FETCHED
    return len(token.spelling) >= SHORTEST_WORD and not explained


def _in_name(name: Mention) -> dict[str, float]:
    return {
        v.AS_NAME: 1.0,
        v.IN_LONG_NAME: float(name.end - name.first > 1),
        v.IN_PERSON: float(name.name_class == "PER"),
        v.IN_PLACE: float(name.name_class in ("LOC", "GEO")),
        v.SURE_NAME: name.confidence,
        v.ANNOUNCED: float(name.trigger is not None and name.trigger.rule.name_class == name.name_class),
    }


def _hidden(answers: Answers, row: int) -> dict[str, float]:
    shares = dict(zip(KINDS, answers.kinds[row].tolist(), strict=True))
    return {v.HIDDEN + kind: share for kind, share in shares.items()} | {
        v.NAME_ODDS: _log_odds(shares["name"], 1 - shares["name"]),
        v.NOUN_ODDS: _log_odds(shares["noun"], shares["adjective"]),
        v.SURELY_NOUN: float(shares["noun"] > SURE),
        v.SURELY_ADJECTIVE: float(shares["adjective"] > SURE),
    }


def _log_odds(one: float, other: float) -> float:
    return _bounded(log((one + 1e-6) / (other + 1e-6)))


def _bounded(log_odds: float) -> float:
    return max(-SUREST, min(SUREST, log_odds))
