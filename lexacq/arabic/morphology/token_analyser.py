"""Everything that a token can be, out of context."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from operator import attrgetter
from typing import Any, NamedTuple

from lexacq.arabic.entries import Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.grammar.clitics import CLASSES, Clitic
from lexacq.arabic.grammar.words import FUNCTION_WORD_COMMONNESS
from lexacq.arabic.morphology.analyser import Hit, HostAnalyser
from lexacq.arabic.morphology.guesser import LONGEST_WORD, Guesser, name_readings
from lexacq.arabic.morphology.rivals import Rivals
from lexacq.arabic.morphology.spelling import FAULT_COSTS, has_reversed_article, is_stretched, unreversed, unstretched
from lexacq.arabic.readings import DEFAULT, LOOKUP, TOKENIZER, Reading
from lexacq.arabic.script.letters import ARTICLE, STANDARD_LETTERS, TATWEEL, fold, spelling, with_marks
from lexacq.arabic.script.vowels import syllables
from lexacq.arabic.snapshot import Snapshot
from lexacq.arabic.tokenizer.clitics import Split, Splitter
from lexacq.arabic.tokenizer.tokens import kind_of

# A token's best reading costs minus the logarithm of its uses in a billion words. What more it gets depends on that.
#: Cheaper than this, it is a name only if the names stage finds so, which then asks for that reading.
#: A misspelling counts twice here, since many a foreign name is one: لامين is not ل + أمين.
FAMILIAR = -5.0
#: Dearer than this, it may well be a form of a word that the lexicon lacks, and the learner hears of it.
DOUBTFUL = -3.7
#: Dearer than this, a guess may be likelier than the reading.
FAR_FETCHED = 0.0
#: Dearer than this, a reading is a pile of rare clitics that happens to spell a foreign name.
ABSURD = 17.0
#: Guesses kept for a token: at most so many, and none that costs this much more than the best.
MOST_GUESSES, GUESS_MARGIN = 10, 7.0
#: A reading is dropped if it costs this much more than the best, and so is 100,000 times rarer; a misspelt one sooner.
MARGIN, FAULT_MARGIN = 11.5, 7.0
#: A verb that is commoner than this is one that news uses, and not only a classical dictionary.
VERB_IN_USE = 5.0
#: Two words are seen as run together only if each is about this common.
COMMON = -8.0
#: The words of run-together.tsv lose their space about twenty times as often as others, and before rarer words too.
HABITUAL_JOIN = 3.0
#: Two words together are as rare as the product of their shares; this sets two common ones level with a rare word.
SECOND_WORD_COST = 12.0
#: Short words joined by chance would explain half of all foreign names; a shorter token needs a sign of the join.
SHORTEST_CHANCE_JOIN = 9
#: A contraction is as common as a function word, and just loses to one that is spelt the same.
CONTRACTION_COMMONNESS = FUNCTION_WORD_COMMONNESS - 0.5
#: So many vowel marks inside a word seldom fit a reading by chance.
TELLING_MARKS = 2

_POS_OF_KIND = {"number": "NUM", "punctuation": "PUNCT", "foreign": "X", "hashtag": "X"}
_NONE = 100.0
_PREFIXES = ("ب", "ل", "ك", ARTICLE)
_ENDS_IN_PERSIAN_YA = re.compile("[\N{ARABIC LETTER FARSI YEH}\ufbfc\ufbfd][\u064b-\u0652\u0670]{0,3}$").search
_COST = attrgetter("cost")
_IS_PLAIN = re.compile(f"[{STANDARD_LETTERS}]{{1,{LONGEST_WORD}}}").fullmatch


class Findings(NamedTuple):
    spelling: str
    known: list[Reading]
    guesses: list[Reading]
    #: Whether the seed and people's entries leave the token in doubt. Learned entries do not count: their effect on
    #: tagging must not become evidence for them.
    is_open: bool
    name_splits: Sequence[Split] = ()  # as in `TokenReadings`


_new_findings: Callable[[tuple[Any, ...]], Findings] = partial(tuple.__new__, Findings)


class TokenAnalyser:
    def __init__(self, grammar: Grammar, snapshot: Snapshot) -> None:
        self.splitter = Splitter(grammar)
        self.analyser = HostAnalyser(grammar, snapshot)
        self.asked = self.analyser.asked
        self.guesser = Guesser(grammar, snapshot, self.analyser.affixes, self.asked)
        self._rivals = Rivals(grammar)
        self._name_ending = grammar.name_ending
        self._run_together = grammar.run_together
        self._joinable = tuple(rule.word.form for rule in grammar.run_together) + tuple(
            conjunction + rule.word.form for conjunction in "وف" for rule in grammar.run_together
        )
        self._contractions: dict[str, list[tuple[Clitic, Clitic, float]]] = {}
        for item in grammar.contractions:
            self._contractions.setdefault(fold(item.form), []).append((item.first, item.second, item.cost))
        self._contraction_ends = tuple(
            {item.form[-2:] if len(item.form) < 3 else item.form[1:] for item in grammar.contractions}
        )
        self._particles = {(entry.lemma, entry.pos): entry for entry in grammar.particles}
        self._found = lru_cache(maxsize=1 << 12)(self._find)

    def read(self, token: str, doubtful: bool = False) -> Findings:
        """With `doubtful`, even a well-known word gets every guess."""
        letters = token
        if not _IS_PLAIN(token):
            kind = kind_of(token)
            letters = spelling(token) if kind == "word" else token
            if kind != "word" or not letters.isalpha():
                pos = _POS_OF_KIND.get(kind, "SYM")
                return Findings(
                    token, [Reading(Split((), token), Entry(token, pos), pos, "", 0.0, TOKENIZER, kind)], [], False
                )
            if len(min([letters, *unstretched(letters)], key=len)) > LONGEST_WORD:
                entry = Entry(letters, "X", status="guess")
                return Findings(
                    letters, [], [Reading(Split((), letters), entry, "X", "", 0.0, DEFAULT, "too long")], False
                )
        splits = self.splitter.splits(letters)
        hits = self.analyser.find(splits)
        known = _distinct(self._rivals.weighed(self._look_up(token, letters, splits, hits)))
        best = _best(known)
        is_familiar = bool(known) and (best < FAMILIAR - FAULT_COSTS[known[0].fault] or _is_plural_verb(known[0]))
        if is_familiar and not doubtful:
            return _new_findings((letters, known, [], False, _name_splits(splits, known)))
        if best > FAR_FETCHED and not doubtful and (repaired := self._unreversed(letters)):
            return Findings(letters, repaired, [], False)
        if best > DOUBTFUL:
            known = self._with_liberties(letters, hits, known)
            best = _best(known)
            if best < FAR_FETCHED and is_stretched(letters) and not doubtful:
                # No name has a letter three times running.
                return Findings(letters, known, [], False, _name_splits(splits, known))
            known = [reading for reading in known if reading.cost < ABSURD]
        is_open = doubtful or (best > DOUBTFUL and not is_stretched(letters))
        if doubtful or (best > FAR_FETCHED and not self._is_spelt_out(token, letters, hits)):
            guesses = _likeliest(name_readings(splits, self._name_ending), self.guesser.words(splits))
        else:
            guesses = name_readings(splits if is_open else _name_splits(splits, known), self._name_ending)
        return Findings(letters, known, guesses, is_open)

    def look_up(self, letters: str) -> list[Reading]:
        """The lexicon's readings of a spelling, without the cost of guessing. Do not change what it returns."""
        return self._found(letters)[1]

    def known(self, letters: str) -> list[Reading]:
        """The same with the readings that take a liberty: an unlisted ending, a stretched letter, a lost space."""
        return self._with_liberties(letters, *self._found(letters))

    def _find(self, letters: str) -> tuple[list[Hit], list[Reading]]:
        splits = self.splitter.splits(letters)
        hits = self.analyser.find(splits)
        return hits, _distinct(self._rivals.weighed(self._look_up(letters, letters, splits, hits)))

    def _with_liberties(self, letters: str, hits: list[Hit], known: list[Reading]) -> list[Reading]:
        more = self.analyser.read(hits, unlisted=True)
        for variant in unstretched(letters):
            shorter = self.analyser.analyse(self.splitter.splits(variant))
            more += _at_fault([reading for reading in shorter if reading.pos != "PROPN"] or shorter, "stretched")
        if _best(known) == _NONE and not more:
            more = self._two_words(letters)
        return _distinct(self._rivals.weighed(known + more)) if more else known

    def _look_up(self, token: str, letters: str, splits: list[Split], hits: list[Hit]) -> list[Reading]:
        known = self.analyser.read(hits) if token == letters else self._as_written(token, letters, hits)
        if letters.endswith(self._contraction_ends):
            known += self._contracted(splits)
        if letters.startswith(self._joinable):
            known += self._joined(splits)
        return known

    def _as_written(self, token: str, letters: str, hits: list[Hit]) -> list[Reading]:
        """The readings of a token that says more than its spelling does."""
        if _ENDS_IN_PERSIAN_YA(token):  # it has no dots there, and stands for ى as well as ي
            hits = hits + self.analyser.find(self.splitter.splits(letters[:-1] + "ى"))
        marks = _marks(token, letters)
        known = self.analyser.read(hits, marks) if any(marks) else []
        # Vowels that fit no reading are more likely the writer's slip than a new word.
        known = known or self.analyser.read(hits)
        if token.endswith(TATWEEL):  # بالـ before a number or a quotation mark is "with the", not بال "mind"
            return [reading for reading in known if reading.split.host in _PREFIXES] or known
        return known

    def _is_spelt_out(self, token: str, letters: str, hits: list[Hit]) -> bool:
        """Whether the writer's vowels point to a rare reading, as in سُرّبت "was leaked". Guesses ignore them."""
        marks = _marks(token, letters) if token != letters else []
        if len("".join(marks[:-1])) < TELLING_MARKS:
            return False
        return any(r.entry.status != "learned" and not r.fault for r in self.analyser.read(hits, marks))

    def _unreversed(self, letters: str) -> list[Reading]:
        """The readings of a word whose lam-alef a PDF reversed, if its article shows that or the word is common."""
        splits = [split for variant in unreversed(letters) for split in self.splitter.splits(variant)]
        readings = _distinct(self.analyser.analyse(splits))
        if has_reversed_article(letters):
            readings = [reading._replace(fault="reversed-lam-alef") for reading in readings]
            return readings if _best(readings) < FAR_FETCHED else []
        readings = _at_fault([reading for reading in readings if not reading.fault], "reversed-lam-alef")
        return readings if _best(readings) < DOUBTFUL else []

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
                entry = self.analyser.only(entry)
                found.append(
                    Reading(
                        parts, entry, host.pos, "", split.cost + cost - CONTRACTION_COMMONNESS, LOOKUP, "contraction"
                    )
                )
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
                    and len(rest) > (1 if rule.before == "noun" else 2)
                    and (rule.before != "definite" or rest.startswith(ARTICLE))
                ):
                    found += [
                        _after(reading, (*split.before, rule.word), split.cost - HABITUAL_JOIN)
                        for reading in self.analyser.analyse(self.splitter.splits(rest))
                        if rule.before in ("any", "definite", reading.type)
                        and reading.cost < COMMON + HABITUAL_JOIN
                        and not reading.split.classes & CLASSES["conjunction"]
                    ]
        return found

    def _two_words(self, letters: str) -> list[Reading]:
        """Any two common words without their space: الحريقتمكنت "the fire managed"."""
        found = []
        for at in range(2, len(letters) - 2):
            if len(letters) < SHORTEST_CHANCE_JOIN and letters[at - 1] not in "ةى" and letters[at : at + 2] != ARTICLE:
                continue
            limit = FAR_FETCHED if letters[at - 1] == "ة" else COMMON  # ة can only end a word
            firsts = self.analyser.analyse([split for split in self.splitter.splits(letters[:at]) if not split.after])
            first = min(firsts, key=_COST, default=None)
            if first and first.cost < limit and not first.fault:
                own = at - sum(clitic.letters for clitic in first.split.before)
                word = Clitic(first.split.host, first.lemma, first.pos, first.features, own, "word")
                seconds = self.analyser.analyse(self.splitter.splits(letters[at:]))
                found += [
                    _after(r, (*first.split.before, word), first.cost + SECOND_WORD_COST)
                    for r in seconds
                    if r.cost < limit and not r.fault
                ]
        return found


def _marks(token: str, letters: str) -> list[str]:
    """The writer's on each letter; none if they cannot be placed."""
    marks = [marks for _, marks in syllables(with_marks(token))]
    return marks if len(marks) == len(letters) else []


def _after(reading: Reading, words: tuple[Clitic, ...], cost: float) -> Reading:
    split = reading.split._replace(before=(*words, *reading.split.before))
    return reading._replace(split=split, cost=reading.cost + cost + FAULT_COSTS["run-together"], fault="run-together")


def _is_plural_verb(reading: Reading) -> bool:
    """يقطفن "they pick" is rare, but no name has by chance both those affixes on the stem of a verb in use."""
    ending, entry = reading.ending, reading.entry
    if ending is None or ending.prefix != "ي" or not ending.suffix.endswith(("ن", "وا")) or reading.fault:
        return False
    stem = len(reading.split.host) - len(ending.prefix) - len(ending.suffix)
    return stem >= 3 and entry.commonness > VERB_IN_USE and entry.status != "learned"


def _name_splits(splits: list[Split], known: list[Reading]) -> list[Split]:
    """How a common word may be cut if it is a name after all: not at all, or as its likeliest reading is."""
    best = known[0] if known[0].entry.status != "learned" else next(r for r in known if r.entry.status != "learned")
    before, options = best.split.before, [splits[0]]
    if before and best.split.after:
        options += [split for split in splits if split.before == before and not split.after]
    elif before and not best.fault.startswith(("run", "str")):
        options.append(best.split)
    for reading in known:
        if reading.pos == "PROPN" and reading.entry.status != "learned" and reading.split in options:
            options.remove(reading.split)
    return options


def _at_fault(readings: list[Reading], fault: str) -> list[Reading]:
    return [reading._replace(cost=reading.cost + FAULT_COSTS[fault], fault=fault) for reading in readings]


def _best(known: list[Reading]) -> float:
    """The least cost among sorted readings, learned entries aside."""
    for reading in known:
        if reading.entry.status != "learned":
            return reading.cost
    return _NONE


def _distinct(readings: list[Reading]) -> list[Reading]:
    """Cheapest first, without those that say the same at a higher cost."""
    if len(readings) < 2:
        return readings
    readings.sort(key=_COST)
    best = _best(readings)
    found: dict[object, Reading] = {}
    spelt_right = False
    for reading in readings:
        split, entry, pos, features, cost, _, _, _, fault = reading
        if fault == "hamza-wrong" and spelt_right:
            continue  # who writes a hamza means it: إن is not أن
        if cost - best <= (FAULT_MARGIN if fault else MARGIN) or pos == "PROPN" or split.undesired:
            found.setdefault((entry.lemma, entry.name_class, pos, features, split.before, split.after), reading)
        spelt_right = spelt_right or (not fault and entry.status != "learned")
    return list(found.values())


def _likeliest(names: list[Reading], words: list[Reading]) -> list[Reading]:
    words = _distinct(words)
    kept = [reading for reading in words[:MOST_GUESSES] if reading.cost <= words[0].cost + GUESS_MARGIN]
    # After لم the phrase grammar will want a verb, however unlikely the letters make it.
    verb = next((reading for reading in words if reading.pos == "VERB" and not reading.split.classes), None)
    return names + kept + ([verb] if verb and verb not in kept and verb.ending and verb.ending.prefix else [])
