"""Gives imperfect verbs their mood, which unvowelled text shows only in a few endings and by the particle before."""

from functools import partial

import numpy as np

from lexacq.arabic.featurefinder import with_feature
from lexacq.arabic.grammar.word_lists import WordLists
from lexacq.arabic.readings import Reading, with_features
from lexacq.arabic.script.letters import key
from lexacq.tagging.batch import Batch
from lexacq.tagging.reading_table import PerReading, PerShape, ReadingTable

#: Where a mood is a number, it is its place here; 0 is none.
MOODS = ("", "Ind", "Sub", "Jus")
_NONE, _INDICATIVE, _SUBJUNCTIVE, _JUSSIVE = range(len(MOODS))
#: What an imperfect's own letters say besides: the ن of the indicative is gone, or nothing.
_NOT_INDICATIVE, _OPEN = len(MOODS), len(MOODS) + 1
#: A verb under و or ف takes the mood of a governed one at most so many tokens before it, as in أن يأتي ويشارك.
JOINED_REACH = 4


class MoodMarker:
    def __init__(self, lists: WordLists) -> None:
        self._lists = lists
        self._own = PerShape(_own_mood)
        self._demanded = PerReading(self._demand)
        self._joined = PerShape(lambda reading: [c.kind for c in reading.split.before] == ["conjunction"])
        self._prohibits = PerReading(lambda reading, _: reading.pos == "PART" and key(reading.lemma) in lists.negations)
        self._marked = [PerReading(partial(self._mark, mood)) for mood in MOODS]
        self._table = ReadingTable()

    def mark(self, batch: Batch) -> None:
        """يذهب "he goes" is Jus after لم, Sub after لن, and otherwise Ind."""
        self._table = batch.table
        own = batch.values(self._own)
        verbs = np.flatnonzero(own)
        starts = batch.sentence_start_array()[verbs]

        def before(function: PerReading, distance: int) -> np.ndarray:
            numbers = batch.numbers.take(verbs - distance, mode="clip")
            found: np.ndarray = function.of(batch.table, numbers) * (verbs - distance >= starts)
            return found

        demanded, after_negation = before(self._demanded, 1), before(self._prohibits, 1)
        demanded = np.where(demanded, demanded, after_negation * before(self._demanded, 2))  # أن لا يذهب
        previous_verbs = np.append(-1, verbs[:-1])[: len(verbs)]
        joined = self._joined.of(batch.table, batch.numbers[verbs])
        follows = (previous_verbs >= np.maximum(starts, verbs - JOINED_REACH)) * joined
        demanded = np.where(demanded, demanded, follows * np.roll(demanded, 1))

        bare = np.where(after_negation, _JUSSIVE, _SUBJUNCTIVE)  # لا تذهبوا "do not go"
        unless_demanded = np.where(own[verbs] == _OPEN, _INDICATIVE, bare)
        moods = np.where(own[verbs] < _NOT_INDICATIVE, own[verbs], np.where(demanded, demanded, unless_demanded))
        for mood in (_INDICATIVE, _SUBJUNCTIVE, _JUSSIVE):
            places = verbs[moods == mood]
            batch.renumber(places, self._marked[mood].of(batch.table, batch.numbers[places]))

    def _demand(self, reading: Reading, _: str) -> int:
        if reading.split.after or reading.type != "particle":
            return _NONE
        word, before = key(reading.lemma), reading.split.before
        if word in self._lists.jussive_particles or (word, reading.pos) == ("ان", "CCONJ"):  # إنْ "if"
            return _JUSSIVE
        is_that = (word, reading.pos) == ("ان", "SCONJ") or (before and before[-1].pos == "SCONJ")  # أنْ, ألّا
        return _SUBJUNCTIVE if is_that or word in self._lists.subjunctive_particles else _NONE

    def _mark(self, mood: str, reading: Reading, token: str) -> int:
        return self._table.added(with_features(reading, with_feature(reading.features, "Mood", mood)), token)


def _own_mood(reading: Reading) -> int:
    ending = reading.ending
    if ending is None or ending.type != "verb" or not ending.prefix:
        return _NONE
    kinds = [clitic.kind for clitic in reading.split.before]
    if ending.group == "jussive":
        return _JUSSIVE
    if ending.suffix in ("ون", "ان", "ين") or "future" in kinds:
        return _INDICATIVE
    if "purpose" in kinds:  # under ف it is a command: فليذهب "let him go"
        return _JUSSIVE if reading.split.before[0].form == "ف" else _SUBJUNCTIVE
    return _NOT_INDICATIVE if ending.suffix in ("وا", "ا", "ي") else _OPEN
