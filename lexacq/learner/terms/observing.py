"""Finds the compounds that a document repeats. A term is what an article is about, so the article repeats it."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from lexacq.arabic.entries import NOMINAL, Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.readings import TOKENIZER, Reading
from lexacq.arabic.script.letters import ARTICLE, entry_key, fold, unvowelled
from lexacq.learner.notes import Notes, Scene
from lexacq.learner.observations import TERM
from lexacq.learner.terms import votes as v
from lexacq.nn.arrays import Indexes, code
from lexacq.tagging.chains.arabic import is_nationality, word_class
from lexacq.tagging.chains.compounds import linker_for
from lexacq.tagging.reading_table import PerReading

LONGEST = 4
_MAY_BEGIN, _MAY_FOLLOW, _IS_BARE, _IS_NOUN, _IS_WORD = (1 << bit for bit in range(5))
#: A hash of a reading's lemma is kept above its flags, times this.
_LEMMA = 1 << 5


class TermObserver:
    def __init__(self, grammar: Grammar) -> None:
        self._lists, self._linker = grammar.lists, linker_for("ar")
        self._facts = PerReading(self._facts_of)
        self._lemma_facts = lru_cache(maxsize=1 << 16)(self._describe_lemma)

    def reader(self, scene: Scene) -> "TermReader":
        return TermReader(scene, scene.batch.values(self._facts), self._linker.heads(scene.batch))

    def _facts_of(self, reading: Reading, _: str) -> int:
        split, entry, _pos, features, _cost, step, _rule, _ending, fault = reading
        if step == TOKENIZER:
            return 0
        facts = self._lemma_facts(entry, word_class(reading))
        if split.after or fault or "Dual" in features:
            facts &= ~(_MAY_BEGIN | _MAY_FOLLOW)
        if split.before:
            facts &= ~(_MAY_FOLLOW | _IS_NOUN)
        return facts if split.host.startswith(ARTICLE) else facts | _IS_BARE

    def _describe_lemma(self, entry: Entry, kind: str) -> int:
        key, lists = entry_key(entry.lemma), self._lists
        facts = code(key) * _LEMMA | _IS_WORD | _IS_NOUN * (kind in ("NOUN", "PROPN"))
        if kind not in NOMINAL or entry.status == "guess" or entry.source == "rules" or key in lists.determiners:
            return facts
        may_begin = kind == "NOUN" and key not in lists.free_heads
        may_follow = not is_nationality(entry) and key not in lists.free_modifiers
        return facts | _MAY_BEGIN * may_begin | _MAY_FOLLOW * may_follow


class TermReader:
    def __init__(self, scene: Scene, facts: Indexes, heads: Indexes) -> None:
        self._scene, batch = scene, scene.batch
        self._facts: list[int] = facts.tolist()
        self._lemmas: list[int] = (facts // _LEMMA).tolist()
        # For each token, the first of the listed expression that it is in, and that expression's end.
        places = np.arange(len(facts))
        firsts, ends = places.copy(), places + 1
        for match in batch.idioms:
            firsts[match.first : match.last + 1], ends[match.first : match.last + 1] = match.first, match.last + 1
        owners = np.repeat(batch.documents, np.diff(batch.bounds))
        #: Each compound that a document repeats: its uses' first tokens, and its size.
        self._repeated: list[tuple[list[int], int]] = []
        starts = np.flatnonzero((facts & _MAY_BEGIN > 0) & (firsts == places))
        for size in range(2, LONGEST + 1):
            starts = starts[starts + size <= len(facts)]
            last = starts + size - 1
            starts = starts[(facts[last] & _MAY_FOLLOW > 0) & (heads[last] >= starts)]
            # None cuts a listed expression in two, or is one.
            whole = starts[(ends[starts + size - 1] == starts + size) & (ends[starts] < starts + size)]
            words = [(facts[whole + at] // _LEMMA).tolist() for at in range(size)]
            uses: dict[tuple[int, ...], list[int]] = {}
            for at, compound in zip(whole.tolist(), zip(owners[whole].tolist(), *words, strict=True), strict=True):
                uses.setdefault(compound, []).append(at)
            self._repeated += [(own, size) for own in uses.values() if len(own) > 1]
        self._repeated.sort()

    def read(self, notes: Notes, first: int, end: int) -> None:
        in_name, readings, document = self._scene.in_name, self._scene.batch.readings, self._lemmas[first:end]
        low, high = (bisect_left(self._repeated, ([at], 0)) for at in (first, end))
        for uses, size in self._repeated[low:high]:
            if free := [at for at in uses if not any(in_name[at : at + size])]:
                votes = self._votes(uses, size, document) | {v.IN_NAME: len(uses) - len(free)}
                # The shortest is the likeliest to be singular and indefinite.
                at = min(free, key=lambda at: sum(len(reading.split.host) for reading in readings[at : at + size]))
                form, rule = _described(readings[at : at + size])
                cast = {name: count for name, count in votes.items() if count}
                notes.add(TERM, form, _link(rule), rule, cast, self._scene.place(at, at + size), len(free))

    def _votes(self, uses: list[int], size: int, document: list[int]) -> dict[str, int]:
        batch, facts, lemmas = self._scene.batch, self._facts, self._lemmas
        words = lemmas[uses[0] : uses[0] + size]
        cast: list[str] = []
        for at in uses:
            end = at + size
            if at > batch.sentence_starts[at] and facts[at - 1] and not batch.readings[at].split.before:
                cast.append(f"{v.BEFORE}{lemmas[at - 1] % v.BUCKETS}")
            if end < batch.sentence_ends[at] and facts[end]:
                cast.append(f"{v.AFTER}{lemmas[end] % v.BUCKETS}")
                if facts[end - 1] & _IS_BARE and facts[end] & _IS_NOUN:
                    cast.append(v.UNFINISHED)
        parts = {v.FIRST_PART: _count(words[:-1], document), v.LAST_PART: _count(words[1:], document)}
        return {v.USES: len(uses), **parts, **Counter(cast)}


def _count(words: list[int], document: list[int]) -> int:
    count, at = 0, -1
    for _ in range(document.count(words[0])):
        at = document.index(words[0], at + 1)
        count += document[at : at + len(words)] == words
    return count


def _described(readings: Sequence[Reading]) -> tuple[str, str]:
    """Its form, in which the head and the adjectives next to it are nominative, and its rule."""
    complement = next((at for at, reading in enumerate(readings) if at and reading.pos != "ADJ"), len(readings))
    words = [_nominative(r) if at < complement else r.split.host for at, r in enumerate(readings)]
    rule = " ".join(
        reading.split.host if at and reading.pos != "ADJ" else f"[{unvowelled(reading.lemma)}]"
        for at, reading in enumerate(readings)
    )
    return " ".join(words), rule


def _link(rule: str) -> str:
    """شركة وساطة "a brokerage firm" is one term with شركات الوساطة "the brokerage firms"."""
    *others, last = fold(rule).split()
    return " ".join((*others, last if last.startswith(("[", ARTICLE)) else ARTICLE + last)) + "/term"


def _nominative(reading: Reading) -> str:
    host, group = reading.split.host, reading.ending.group if reading.ending else ""
    if group == "accusative":
        return host.removesuffix("ا")
    if group == "masculine-plural" and reading.ending:
        return host.removesuffix(reading.ending.suffix) + reading.ending.suffix.replace("ي", "و")
    return host
