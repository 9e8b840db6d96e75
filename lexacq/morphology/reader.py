"""Everything that a token can be, out of context."""

from operator import attrgetter
from typing import NamedTuple

from lexacq.entries import Entry
from lexacq.grammar import Grammar
from lexacq.grammar.clitics import CLASSES, Clitic
from lexacq.morphology.analyser import Analyser
from lexacq.morphology.guesser import LONGEST_WORD, Guesser
from lexacq.morphology.spelling import FAULT_COSTS, is_stretched, unstretched
from lexacq.readings import DEFAULT, LOOKUP, TOKENIZER, Reading
from lexacq.script.letters import ARTICLE, fold, spelling, with_marks
from lexacq.script.vowels import syllables
from lexacq.snapshot import Snapshot
from lexacq.tokenizer.clitics import Split, Splitter
from lexacq.tokenizer.tokens import kind_of

#: A token whose best reading costs more than this (about 40 uses in a billion words) may well be a word that the
#: lexicon lacks, so it gets guesses too.
DOUBTFUL = -3.7
#: Guesses kept for a token: at most so many, and none that costs this much more than the best.
MOST_GUESSES, GUESS_MARGIN = 10, 7.0
#: A misspelt reading is dropped if it costs this much more than the best one.
FAULT_MARGIN = 7.0
#: Two words are seen as run together only if each is about this common.
COMMON = -8.0

_POS_OF_KIND = {"number": "NUM", "punctuation": "PUNCT", "foreign": "X", "hashtag": "X"}
_COST = attrgetter("cost")


class Findings(NamedTuple):
    spelling: str
    known: list[Reading]
    guesses: list[Reading]
    #: Whether the seed and people's entries leave the token in doubt. Learned entries do not count: their effect on
    #: tagging must not become evidence for them.
    is_open: bool


class Reader:
    def __init__(self, grammar: Grammar, snapshot: Snapshot) -> None:
        self.splitter = Splitter(grammar)
        self.analyser = Analyser(grammar, snapshot)
        self.guesser = Guesser(grammar, snapshot, self.analyser.affixes)
        self._run_together = grammar.run_together
        self._joinable = tuple(rule.word.form for rule in grammar.run_together) + tuple(
            conjunction + rule.word.form for conjunction in "وف" for rule in grammar.run_together
        )
        self._contractions: dict[str, list[tuple[Clitic, Clitic, float]]] = {}
        for item in grammar.contractions:
            self._contractions.setdefault(fold(item.form), []).append((item.first, item.second, item.cost))
        self._particles = {(entry.lemma, entry.pos): entry for entry in grammar.particles}

    def read(self, token: str, doubtful: bool = False) -> Findings:
        """With `doubtful`, even a well-known word gets guesses."""
        kind = kind_of(token)
        letters = spelling(token) if kind == "word" else token
        if kind != "word" or not letters.isalpha():
            pos = _POS_OF_KIND.get(kind, "SYM")
            return Findings(
                token, [Reading(Split((), token), Entry(token, pos), pos, "", 0.0, TOKENIZER, kind)], [], False
            )
        variants = unstretched(letters)
        if len(variants[0] if variants else letters) > LONGEST_WORD:
            entry = Entry(letters, "X", status="guess")
            return Findings(letters, [], [Reading(Split((), letters), entry, "X", "", 0.0, DEFAULT, "too long")], False)
        splits = self.splitter.splits(letters)
        known = self._look_up(token, letters, splits)
        if _best(known) > DOUBTFUL:
            known += self.analyser.analyse(splits, unlisted=True)
            for variant in variants:
                known += _at_fault(self.analyser.analyse(self.splitter.splits(variant)), "stretched")
            if not known:
                known = self._two_words(letters)
        is_open = doubtful or _best(known) > DOUBTFUL
        known = _distinct(known)
        if is_open:
            guesses = _likeliest(self.guesser.names(splits), self.guesser.words(splits))
        else:
            guesses = self.guesser.names(_name_splits(splits, known))
        return Findings(letters, known, guesses, is_open and not is_stretched(letters))

    def _look_up(self, token: str, letters: str, splits: list[Split]) -> list[Reading]:
        known = []
        if token != letters:
            marks = [marks for _, marks in syllables(with_marks(token))]
            if any(marks) and len(marks) == len(letters):
                known = self.analyser.analyse(splits, marks)
        # Vowels that fit no reading are more likely the writer's slip than a new word.
        known = known or self.analyser.analyse(splits)
        if len(letters) < 8:
            known += self._contracted(splits)
        if letters.startswith(self._joinable):
            known += self._joined(splits)
        return known

    def _contracted(self, splits: list[Split]) -> list[Reading]:
        found = []
        for split in splits:
            if split.after or split.classes & ~(CLASSES["conjunction"] | CLASSES["preposition"]):
                continue
            for first, second, cost in self._contractions.get(fold(split.host), ()):
                if split.classes & CLASSES["preposition"] and first.pos != "SCONJ":
                    continue
                if second.pos == "PRON":
                    host, parts = first, split._replace(host=first.form, after=(second,))
                else:
                    host, parts = second, split._replace(before=(*split.before, first), host=second.form)
                entry = self._particles.get((host.lemma, host.pos)) or Entry(host.lemma, host.pos, source="rules")
                found.append(Reading(parts, entry, host.pos, "", split.cost + cost - 14.5, LOOKUP, "contraction"))
        return found

    def _joined(self, splits: list[Split]) -> list[Reading]:
        """ولايزال is و + لا + يزال "and still is"."""
        found = []
        for split in splits:
            if split.after or split.classes & ~(CLASSES["conjunction"] | CLASSES["preposition"]):
                continue
            for rule in self._run_together:
                rest = split.host[rule.word.letters :]
                if (
                    split.host.startswith(rule.word.form)
                    and len(rest) > 1
                    and (rule.before != "definite" or rest.startswith(ARTICLE))
                ):
                    if len(rest) > 2 or rule.before == "noun":
                        found += [
                            _after(reading, (*split.before, rule.word), split.cost - 3.0)
                            for reading in self.analyser.analyse(self.splitter.splits(rest))
                            if rule.before in ("any", "definite", reading.type)
                            and reading.cost < COMMON + 3
                            and not reading.split.classes & CLASSES["conjunction"]
                        ]
        return found

    def _two_words(self, letters: str) -> list[Reading]:
        """Any two common words without their space: الحريقتمكنت "the fire managed"."""
        found = []
        for at in range(2, len(letters) - 2):
            # Short words joined by chance would explain half of all foreign names.
            if len(letters) < 9 and letters[at - 1] not in "ةى" and letters[at : at + 2] != ARTICLE:
                continue
            firsts = self.analyser.analyse([split for split in self.splitter.splits(letters[:at]) if not split.after])
            first = min(firsts, key=_COST, default=None)
            if first and first.cost < COMMON and not first.fault:
                own = at - sum(clitic.letters for clitic in first.split.before)
                word = Clitic(first.split.host, first.lemma, first.pos, first.features, own, "word")
                seconds = self.analyser.analyse(self.splitter.splits(letters[at:]))
                found += [
                    _after(r, (*first.split.before, word), first.cost + 12)
                    for r in seconds
                    if r.cost < COMMON and not r.fault
                ]
        return found


def _after(reading: Reading, words: tuple[Clitic, ...], cost: float) -> Reading:
    split = reading.split._replace(before=(*words, *reading.split.before))
    return reading._replace(split=split, cost=reading.cost + cost + FAULT_COSTS["run-together"], fault="run-together")


def _name_splits(splits: list[Split], known: list[Reading]) -> list[Split]:
    """How a common word may be cut if it is a name after all: not at all, or as its likeliest reading is."""
    named = [reading.split for reading in known if reading.pos == "PROPN" and reading.entry.status != "learned"]
    best = (
        known[0].split
        if known[0].entry.status != "learned"
        else next(r for r in known if r.entry.status != "learned").split
    )
    options = [
        splits[0],
        *(
            split
            for split in splits[1:]
            if split.before == best.before and not split.after and (best.after or split is best)
        ),
    ]
    return [split for split in options if split not in named]


def _at_fault(readings: list[Reading], fault: str) -> list[Reading]:
    return [reading._replace(cost=reading.cost + FAULT_COSTS[fault], fault=fault) for reading in readings]


def _best(known: list[Reading]) -> float:
    return min([reading.cost for reading in known if reading.entry.status != "learned"], default=100.0)


def _distinct(readings: list[Reading]) -> list[Reading]:
    """Cheapest first, without those that say the same at a higher cost."""
    if len(readings) < 2:
        return readings
    readings.sort(key=_COST)
    ceiling = readings[0].cost + FAULT_MARGIN
    found: dict[object, Reading] = {}
    for reading in readings:
        if not reading.fault or reading.cost <= ceiling:
            split = reading.split
            found.setdefault((reading.entry.lemma, reading.pos, reading.features, split.before, split.after), reading)
    return list(found.values())


def _likeliest(names: list[Reading], words: list[Reading]) -> list[Reading]:
    words = _distinct(words)
    return names + [reading for reading in words[:MOST_GUESSES] if reading.cost <= words[0].cost + GUESS_MARGIN]
