"""What the models may know of a token and of a reading, as hashed codes.

Nothing here names a particular entry's row: a word that is learned or corrected gets the attributes of any other
word of its kind, and so takes effect with no retraining.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from lexacq.entries import NOMINAL, Entry
from lexacq.featurefinder import parse
from lexacq.models.arrays import Codes, Floats, Indexes, code, letter_matrix, scrambled
from lexacq.models.vectors import Vectors
from lexacq.readings import LOOKUP, Reading, TokenReadings
from lexacq.script.letters import fold, unvowelled

_SHAPE = ("tag", "pos", "morph", "affixes", "evidence", "left", "right", "agreement")
_ENTRY = ("lemma", "pattern", "state", "tail", "commonness")
READING_COLUMNS = (*_SHAPE, *_ENTRY, "gap", "cost", "length", "attested")
TOKEN_COLUMNS = (
    *("form", "host", "class", "cue", "names", "skeleton", "likely", "likely-lemma", "familiarity"),
    *("start1", "start2", "start3", "start4", "end1", "end2", "end3", "end4", "size"),
)
#: Readings this close to the cheapest make up a token's ambiguity class.
PLAUSIBLE = 5.0

_CONTENT = frozenset(("NOUN", "ADJ", "VERB", "PROPN", "X", "NUM"))
_DIGITS = str.maketrans("0123456789٠١٢٣٤٥٦٧٨٩", "0" * 20)
# Foreign names are written with many long vowels; the rest of the letters matter less.
_SKELETON = str.maketrans(dict.fromkeys("بجدرزسشغفكلمنهت", "c") | dict.fromkeys("ثحخذصضطظعقء", "q"))
_code = lru_cache(maxsize=1 << 14)(code)


@dataclass(frozen=True, slots=True)
class Described:
    tokens: Codes
    readings: Codes
    vectors: NDArray[np.int8]
    gaps: Floats


def normal_form(spelling: str) -> str:
    """The form under which a token is counted: its key, in lower case, with every digit 0."""
    return fold(spelling) if spelling[:1] > "\u061f" and spelling[0] < "\u064b" else spelling.lower().translate(_DIGITS)


class Describer:
    def __init__(self, vectors: Vectors, cue: Callable[[Reading], str], names: Callable[[TokenReadings], str]) -> None:
        """`cue` tells what a reading announces, and `names` what the lexicon's names say of a token."""
        self._vectors, self._cue, self._names = vectors, cue, names
        self._shapes: dict[object, int] = {}
        self._shape_codes: list[tuple[int, ...]] = []
        self._shape_table: Codes = np.empty((0, len(_SHAPE)), np.uint32)
        self._entries: dict[Entry, tuple[int, ...]] = {}

    def describe(self, tokens: Sequence[TokenReadings], readings: Sequence[Reading], counts: Indexes) -> Described:
        shapes, entries = self._shapes, self._entries
        shape_numbers, entry_codes = [], []
        for reading in readings:
            split, entry, pos, features, _, step, rule, ending, fault = reading
            identity = (
                split.before,
                split.after,
                split.undesired,
                entry.pos,
                pos,
                features,
                step,
                _basis(step, rule),
                ending,
                fault,
            )
            number = shapes.get(identity)
            if number is None:
                number = shapes[identity] = len(shapes)
                self._shape_codes.append(tuple(map(_code, _shape(reading))))
            shape_numbers.append(number)
            entry_codes.append(entries.get(entry) or self._entry(reading))
        if len(self._shape_table) < len(shapes):
            new = np.array(self._shape_codes[len(self._shape_table) :], np.uint32)
            self._shape_table = np.concatenate((self._shape_table, new))
        costs = np.array([reading.cost for reading in readings], np.float32)
        gaps = costs - np.repeat(np.array([token.best.cost for token in tokens], np.float32), counts)
        lengths = np.array([len(reading.split.host) for reading in readings])
        numbers = np.stack(
            (np.ceil(np.clip(gaps, 0, 16)), np.clip(costs, -16, 16) // 2 + 8, np.minimum(lengths, 10)), axis=1
        )
        numbers = np.pad(numbers, ((0, 0), (0, 1)))
        reading_codes = np.concatenate(
            (self._shape_table[shape_numbers], np.array(entry_codes, np.uint32), scrambled(numbers)), axis=1
        )
        token_codes = self._tokens(tokens, reading_codes, gaps, np.cumsum(counts) - counts, readings)
        # That raw text has أوباما far more often than لأوباما, but هران less often than وهران, tells which has a clitic.
        cut = [at for at, reading in enumerate(readings) if reading.split.classes and reading.step != LOOKUP]
        hosts = self._vectors.counts_of(np.array([code(fold(readings[at].split.host)) for at in cut], np.uint32))
        wholes = np.repeat(self._vectors.counts_of(token_codes[:, 0]), counts)[cut]
        reading_codes[cut, -1] = scrambled(np.clip(hosts - wholes, -3, 4) + 8 + 16 * (hosts > 0))
        return Described(
            token_codes, reading_codes, self._vectors.of(token_codes[:, 0], token_codes[:, 1]), np.maximum(gaps, 0)
        )

    def _tokens(
        self, tokens: Sequence[TokenReadings], codes: Codes, gaps: Floats, starts: Indexes, readings: Sequence[Reading]
    ) -> Codes:
        forms = [normal_form(token.spelling) for token in tokens]
        rows = np.array(
            [
                (
                    code(form),
                    code(normal_form(token.best.split.host)),
                    0,
                    _code(self._cue(token.best)),
                    _code(self._names(token)),
                    code(form.translate(_SKELETON)),
                )
                for form, token in zip(forms, tokens, strict=True)
            ],
            np.uint32,
        )
        # The ambiguity class is a set of tags: each sets one of 32 bits.
        counted = (gaps <= PLAUSIBLE) & np.array([reading.entry.status != "learned" for reading in readings])
        bits = (np.uint32(1) << (codes[:, 0] % np.uint32(31))) * counted
        rows[:, 2] = scrambled(np.bitwise_or.reduceat(bits, starts))
        best = starts + np.array([token.readings.index(token.best) for token in tokens])
        likely = codes[best][:, [READING_COLUMNS.index(name) for name in ("agreement", "lemma", "cost")]]
        likely[:, 2] += codes[best, READING_COLUMNS.index("evidence")]
        heads, tails = letter_matrix(forms, 4), letter_matrix([form[:-5:-1] for form in forms], 4)
        edges = [
            scrambled(np.cumsum(scrambled(letters + (np.arange(4, dtype=np.uint32) << 21)), axis=1, dtype=np.uint32))
            for letters in (heads, tails)
        ]
        # Capitals mean much in other scripts.
        sizes = np.array(
            [
                min(len(token.spelling), 12) + 16 * token.spelling.istitle() + 32 * token.spelling.isupper()
                for token in tokens
            ]
        )
        return np.concatenate((rows, likely, *edges, scrambled(sizes)[:, None]), axis=1)

    def _entry(self, reading: Reading) -> tuple[int, ...]:
        entry = reading.entry
        if entry.status == "guess":  # a guess has no identity that weights could be learned for
            lemma = _code("guess")
            return lemma, _code(entry.pattern), _code(entry.pos), _code(entry.lemma[-2:]), lemma
        letters = unvowelled(entry.lemma) if entry.pos != "NUM" else normal_form(entry.lemma)
        state = f"{entry.pos} {self._cue(reading)}" if entry.pos in _CONTENT else entry.lemma + entry.pos
        lemma = code(entry.lemma if entry.pos != "NUM" else letters)
        pattern = entry.pattern or entry.name_class
        codes = self._entries[entry] = (
            lemma,
            _code(pattern),
            _code(state),
            _code(letters[-2:]),
            _code(f"{entry.commonness // 2}"),
        )
        return codes


def _basis(step: str, rule: str) -> str:
    """What a reading rests on, without the words that the rule names."""
    if step == LOOKUP:
        return rule if rule in ("rules", "arramooz", "arwikicats", "contraction") else ""
    return _guess_basis(rule)


@lru_cache(maxsize=1 << 14)
def _guess_basis(rule: str) -> str:
    return " ".join(word for word in ("pattern", "nisba", "plural", "feminine", " of ") if word in rule)


def _shape(reading: Reading) -> tuple[str, ...]:
    split, pos, ending = reading.split, reading.pos, reading.ending
    found = parse(reading.features)
    if pos == "PROPN":
        found = {"Definite": "Def" if split.host.startswith("ال") and ending and ending.prefix else ""}
    definite, aspect = found.get("Definite", ""), found.get("Aspect", "") + found.get("Mood", "")
    before = "+".join(clitic.pos for clitic in split.before)
    pronoun = "+PRON" * len(split.after)
    inflection = ending.group if ending and pos in NOMINAL else ""
    morph = " ".join(
        (pos, aspect, definite, inflection, *(found.get(name, "") for name in ("Gender", "Number", "Person", "Voice")))
    )
    clitics = "+".join(clitic.form + clitic.pos for clitic in split.before)
    return (
        f"{before} {pos}{pronoun}",
        pos,
        morph,
        f"{clitics} {ending.label if ending else ''} {'+'.join(clitic.form for clitic in split.after)}",
        f"{reading.step} {_basis(reading.step, reading.rule)} {reading.entry.pos != pos} {reading.fault} {split.undesired}",
        f"{clitics} {pos} {definite} {aspect}",
        f"{pos} {definite} {aspect}{pronoun}",
        f"{before} {morph}{pronoun}",
    )
