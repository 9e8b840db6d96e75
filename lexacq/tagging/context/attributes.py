"""What the models may know of a token and of a reading, as hashed codes.

Nothing here names a particular entry's row: a word that is learned or corrected gets the attributes of any other
word of its kind, and so takes effect with no retraining.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexacq.arabic.entries import NOMINAL
from lexacq.arabic.featurefinder import parse
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.readings import LOOKUP, Reading, TokenReadings
from lexacq.arabic.script.letters import fold, folded, unvowelled
from lexacq.arabic.tokenizer.clitics import Split
from lexacq.nn.arrays import (
    Codes,
    Floats,
    Growing,
    Indexes,
    Numbering,
    code,
    codes_of,
    letter_matrix,
    picked,
    scrambled,
)
from lexacq.nn.vectors import Vectors
from lexacq.tagging.context.guess_attributes import GUESS_COLUMNS, guess_attributes
from lexacq.tagging.context.spellings import Spellings
from lexacq.tagging.context.syntax import SYNTAX_COLUMNS, mood_shape, syntax_codes, syntax_identity
from lexacq.tagging.reading_table import ReadingTable, Remembered

_SHAPE = ("tag", "pos", "morph", "affixes", "evidence", "left", "right", "agreement")
_ENTRY = ("lemma", "pattern", "state", "tail", "commonness")
#: All that follows from a reading's shape: codes, and then flags.
_OF_SHAPE = (*_SHAPE, "fault", "preposition", "learned", "guess", "cut guess", "verb", "name")
_FORM = ("mood", "fault", "preposition")
READING_COLUMNS = (*_SHAPE, *_ENTRY, "gap", "cost", "length", "attested", *GUESS_COLUMNS, *_FORM)
#: Those that follow neither from a reading's shape nor from its cost.
COSTLY_COLUMNS = (*_ENTRY, "length", "attested", *GUESS_COLUMNS, "mood")
#: The attributes of a token that the encoders embed.
EMBEDDED_COLUMNS = (
    *("form", "host", "class", "cue", "names", "skeleton", "likely", "likely-lemma", "familiarity"),
    *("start1", "start2", "start3", "start4", "end1", "end2", "end3", "end4", "size"),
)
TOKEN_COLUMNS = (*EMBEDDED_COLUMNS, *SYNTAX_COLUMNS)
#: Readings this close to the cheapest make up a token's ambiguity class.
PLAUSIBLE = 5.0
#: A token's own attributes ignore learned entries, so the model takes a learned word's forms for unknown ones. This
#: much, added to their scores, gives its readings the lead over guesses that a seed word's have. A reading of the
#: seed's shares that lead, as far as it is as likely.
LEARNED_LEAD = 4.0

_CONTENT = frozenset(("NOUN", "ADJ", "VERB", "PROPN", "X", "NUM"))
_DIGITS = str.maketrans("0123456789٠١٢٣٤٥٦٧٨٩", "0" * 20)
# Foreign names are written with many long vowels; the rest of the letters matter less.
_SKELETON = np.array(
    [
        1 if chr(0x600 + low) in "بجدرزسشغفكلمنهت" else 2 if chr(0x600 + low) in "ثحخذصضطظعقء" else low
        for low in range(256)
    ],
    np.uint32,
)
_COSTLY = [READING_COLUMNS.index(name) for name in COSTLY_COLUMNS]
_ENTRY_OF, _HOST = attrgetter("entry"), attrgetter("split.host")
_code = lru_cache(maxsize=1 << 14)(code)
_parsed = lru_cache(maxsize=1 << 10)(parse)


class Analysed(NamedTuple):
    """Tokens that are to be described."""

    tokens: Sequence[TokenReadings]
    readings: Sequence[Reading]  # those of all the tokens
    costs: NDArray[np.float64]
    counts: Indexes  # how many each token has
    starts: Indexes  # where they start
    best: Indexes  # where its best is
    table: ReadingTable
    numbers: Indexes  # each reading's in the table


class Costly(NamedTuple):
    """The attributes that are worth keeping for another run."""

    tokens: Codes
    readings: Codes  # the `COSTLY_COLUMNS`


@dataclass(frozen=True, slots=True)
class Described:
    tokens: Codes
    readings: Codes
    vectors: NDArray[np.int8]
    gaps: Floats
    leads: Floats

    @property
    def costly(self) -> Costly:
        return Costly(self.tokens, self.readings[:, _COSTLY])


def normal_form(spelling: str) -> str:
    """The form under which a token is counted: its key, in lower case, with every digit 0."""
    return fold(spelling) if spelling[:1] > "\u061f" and spelling[0] < "\u064b" else spelling.lower().translate(_DIGITS)


def _normal_forms(spellings: Sequence[str]) -> list[str]:
    forms, firsts = folded(spellings), letter_matrix(spellings, 1)[:, 0]
    for at in np.flatnonzero((firsts <= 0x61F) | (firsts >= 0x64B)).tolist():
        forms[at] = normal_form(spellings[at])
    return forms


class Describer:
    def __init__(
        self,
        vectors: Vectors,
        cue: Callable[[Reading], str],
        names: Callable[[TokenReadings], str],
        arabic: tuple[Grammar, Spellings] | None = None,
    ) -> None:
        """`cue` tells what a reading announces, and `names` what the lexicon's names say of a token.

        Without `arabic`, the attributes of guesses, moods and syntax are all 0.
        """
        self._vectors, self._cue, self._names = vectors, cue, names
        self._spellings = arabic[1] if arabic else None
        self._syntax = _Described(len(SYNTAX_COLUMNS), partial(syntax_codes, arabic[0])) if arabic else None
        self._shapes, self._shape_row = _Described(len(_OF_SHAPE), _of_shape), Remembered()
        self._entries = _Described(len(_ENTRY), self._entry)

    def describe(self, analysed: Analysed, costly: Costly | None = None) -> Described:
        """`costly` is what an earlier description of the same readings had."""
        shapes = self._shape_rows(analysed)
        of_shape = dict(zip(_OF_SHAPE, shapes.T, strict=True))
        costs = analysed.costs.astype(np.float32)
        gaps = costs - np.repeat(costs[analysed.best], analysed.counts)

        codes = np.zeros((len(costs), len(READING_COLUMNS)), np.uint32)
        codes[:, _columns(_SHAPE)] = shapes[:, : len(_SHAPE)]
        column = dict(zip(READING_COLUMNS, codes.T, strict=True))
        column["gap"][:] = scrambled(np.ceil(np.clip(gaps, 0, 16)))
        column["cost"][:] = scrambled(np.clip(costs, -16, 16) // 2 + 8)
        if self._syntax:
            column["fault"][:], column["preposition"][:] = of_shape["fault"], of_shape["preposition"]
        if costly:
            tokens, codes[:, _COSTLY] = costly
        else:
            tokens = self._work_out(analysed, codes, of_shape, gaps)
        leads, learned = np.zeros(len(costs), np.float32), of_shape["learned"] > 0
        if learned.any():
            is_open = np.repeat(_flags(token.is_open for token in analysed.tokens), analysed.counts)
            words = is_open & (of_shape["name"] == 0)
            leads = _leads(learned & words, (of_shape["guess"] == 0) & words, costs, analysed)
        vectors = self._vectors.of(tokens[:, 0], tokens[:, 1])
        return Described(tokens, codes, vectors, np.maximum(gaps, 0), leads)

    def _work_out(self, analysed: Analysed, codes: Codes, of_shape: dict[str, Codes], gaps: Floats) -> Codes:
        """Fills in the costly columns of the readings' codes, and gives those of the tokens."""
        # Column by column, which keeps the loops over a night's half million readings inside the interpreter's C.
        tokens, readings, counts, best = analysed.tokens, analysed.readings, analysed.counts, analysed.best
        learned, column = of_shape["learned"] > 0, dict(zip(READING_COLUMNS, codes.T, strict=True))
        # A guess has no identity that weights could be learned for.
        identities = [(e.pos, e.pattern, e.lemma[-2:]) if e.status == "guess" else e for e in map(_ENTRY_OF, readings)]
        codes[:, _columns(_ENTRY)] = self._entries.rows(identities, readings)
        hosts = list(map(_HOST, readings))
        lengths = np.fromiter(map(len, hosts), np.intp, len(hosts))
        column["length"][:] = scrambled(np.minimum(lengths, 10))
        column["attested"][:] = scrambled(np.zeros(1))
        token_codes = np.zeros((len(tokens), len(TOKEN_COLUMNS)), np.uint32)
        counted = (gaps <= PLAUSIBLE) & ~learned
        token_codes[:, : len(EMBEDDED_COLUMNS)] = self._tokens(analysed, picked(hosts, best), codes, counted)
        # Raw text has أوباما far more often than لأوباما, but هران less often than وهران; that tells a clitic.
        cut = np.flatnonzero(of_shape["cut guess"])
        alone = self._vectors.counts_of(codes_of(folded(picked(hosts, cut))))
        wholes = np.repeat(self._vectors.counts_of(token_codes[:, 0]), counts)[cut]
        column["attested"][cut] = scrambled(np.clip(alone - wholes, -3, 4) + 8 + 16 * (alone > 0))
        if self._spellings and self._syntax:
            guessed, verbs = np.flatnonzero(of_shape["guess"]), np.flatnonzero(of_shape["verb"])
            unlearned_costs = np.where(learned, np.float32(np.inf), analysed.costs.astype(np.float32))
            codes[:, _columns(GUESS_COLUMNS)] = guess_attributes(
                picked(readings, guessed), guessed, unlearned_costs, counts, self._vectors, self._spellings
            )
            column["mood"][verbs] = list(map(_code, map(mood_shape, picked(readings, verbs))))
            likeliest = [token.best for token in tokens]
            syntax = self._syntax.rows(list(map(syntax_identity, likeliest)), likeliest)
            token_codes[:, len(EMBEDDED_COLUMNS) :] = syntax
        return token_codes

    def _shape_rows(self, analysed: Analysed) -> Codes:
        def row_numbers(places: Indexes) -> list[int]:
            readings = picked(analysed.readings, places)
            numbers: list[int] = self._shapes.numbers(list(map(_shape_identity, readings)), readings).tolist()
            return numbers

        numbers = self._shape_row.values(analysed.table, analysed.table.shapes.take(analysed.numbers), row_numbers)
        return self._shapes.numbered(numbers)

    def _tokens(self, analysed: Analysed, hosts: list[str], codes: Codes, counted: NDArray[np.bool_]) -> Codes:
        """`hosts` are those of the tokens' best readings."""
        tokens, starts, best = analysed.tokens, analysed.starts, analysed.best
        spellings = [token.spelling for token in tokens]
        forms = _normal_forms(spellings)
        # The ambiguity class is a set of tags: each sets one of 31 bits.
        tag_bits = np.bitwise_or.reduceat((np.uint32(1) << (codes[:, 0] % np.uint32(31))) * counted, starts)
        heads, tails = letter_matrix(forms, 16), letter_matrix([form[:-5:-1] for form in forms], 4)
        skeleton = np.where(heads >> 8 == 6, _SKELETON[heads & 255], heads)
        columns = [
            codes_of(forms),
            codes_of(_normal_forms(hosts)),
            scrambled(tag_bits),
            [_code(self._cue(token.best)) for token in tokens],
            [_code(self._names(token)) for token in tokens],
            _running_codes(skeleton)[:, -1],
            *codes[best][:, [READING_COLUMNS.index(name) for name in ("agreement", "lemma")]].T,
            codes[best, READING_COLUMNS.index("cost")] + codes[best, READING_COLUMNS.index("evidence")],
            *_running_codes(heads[:, :4]).T,
            *_running_codes(tails).T,
            # Capitals mean much in other scripts.
            scrambled(
                np.minimum(list(map(len, spellings)), 12)
                + 16 * _flags(map(str.istitle, spellings))
                + 32 * _flags(map(str.isupper, spellings))
            ),
        ]
        return np.stack([np.asarray(column, np.uint32) for column in columns], axis=1)

    def _entry(self, reading: Reading) -> tuple[int, ...]:
        entry = reading.entry
        if entry.status == "guess":
            return _code("guess"), _code(entry.pattern), _code(entry.pos), _code(entry.lemma[-2:]), _code("guess")
        lemma = normal_form(entry.lemma) if entry.pos == "NUM" else entry.lemma
        letters = unvowelled(lemma)
        # By the lemma alone, so that the code does not depend on which of its forms came first.
        cue = (
            self._cue(Reading(Split((), letters), entry, entry.pos, "", 0.0, LOOKUP, ""))
            if entry.pos in NOMINAL
            else ""
        )
        state = f"{entry.pos} {cue}" if entry.pos in _CONTENT else lemma + entry.pos
        return (
            code(lemma),
            _code(entry.pattern or entry.name_class),
            _code(state),
            _code(letters[-2:]),
            _code(str(entry.commonness // 2)),
        )


class _Described:
    """Rows of codes, made once for each distinct identity from the first reading that has it."""

    def __init__(self, width: int, make: Callable[[Reading], tuple[int, ...]]) -> None:
        self._make = make
        self._numbers = Numbering()
        self._rows = Growing(np.uint32, width)

    def rows(self, identities: Sequence[Hashable], readings: Sequence[Reading]) -> Codes:
        return self.numbered(self.numbers(identities, readings))

    def numbers(self, identities: Sequence[Hashable], readings: Sequence[Reading]) -> Indexes:
        numbers, firsts = self._numbers.of(identities)
        if len(firsts):
            self._rows.extend(np.array(list(map(self._make, picked(readings, firsts))), np.uint32))
        return numbers

    def numbered(self, numbers: Indexes) -> Codes:
        rows: Codes = self._rows.array.take(numbers, axis=0)
        return rows


def _columns(names: Sequence[str]) -> slice:
    """Where these attributes, which stand together, are among a reading's."""
    return slice(READING_COLUMNS.index(names[0]), READING_COLUMNS.index(names[-1]) + 1)


def _leads(learned: NDArray[np.bool_], listed: NDArray[np.bool_], costs: Floats, analysed: Analysed) -> Floats:
    """Of each reading. `listed` marks the lexicon's readings, the learned ones among them."""
    best_learned = np.minimum.reduceat(np.where(learned, costs, np.inf), analysed.starts)
    shares = np.clip(np.floor(LEARNED_LEAD - costs + np.repeat(best_learned, analysed.counts)), 0, LEARNED_LEAD)
    has_learned = np.repeat(np.isfinite(best_learned), analysed.counts)
    leads: Floats = np.where(learned, LEARNED_LEAD, shares * (listed & has_learned)).astype(np.float32)
    return leads


def _flags(values: Iterable[object]) -> NDArray[np.bool_]:
    return np.fromiter(values, bool)


def _running_codes(letters: Codes) -> Codes:
    """A code for the first letter of each row, for its first two, and so on."""
    places = np.arange(letters.shape[1], dtype=np.uint32) << np.uint32(21)
    return scrambled(np.cumsum(scrambled(letters + places), axis=1, dtype=np.uint32))


@lru_cache(maxsize=1 << 15)
def _basis(rule: str) -> str:
    """What a reading rests on, without the words that its rule names."""
    if rule in ("rules", "arramooz", "arwikicats", "contraction"):
        return rule
    return " ".join([word for word in ("pattern", "nisba", "plural", "feminine", " of ") if word in rule])


def _shape_identity(reading: Reading) -> Hashable:
    """Readings with the same identity have the same `_of_shape`."""
    (before, _, after, classes, _, undesired), entry, pos, features, _, step, rule, ending, fault = reading
    standing = entry.status if entry.status in ("learned", "guess") else ""
    return before, after, classes, undesired, entry.pos, standing, pos, features, step, _basis(rule), ending, fault


def _of_shape(reading: Reading) -> tuple[int, ...]:
    values = {
        "fault": _code(reading.fault),
        "preposition": _code("".join([c.form for c in reading.split.before if c.kind == "preposition"])),
        "learned": reading.entry.status == "learned",
        "guess": reading.is_guess and reading.ending is not None,
        "cut guess": reading.split.classes != 0 and reading.step != LOOKUP,
        "verb": reading.pos in ("VERB", "AUX"),
        "name": reading.pos == "PROPN",
    }
    return *map(_code, _shape(reading)), *map(values.__getitem__, _OF_SHAPE[len(_SHAPE) :])


def _shape(reading: Reading) -> tuple[str, ...]:
    split, pos, ending = reading.split, reading.pos, reading.ending
    found = _parsed(reading.features)
    if pos == "PROPN":
        found = {"Definite": "Def" if ending and ending.prefix else ""}
    definite, aspect = found.get("Definite", ""), found.get("Aspect", "") + found.get("Mood", "")
    before = "+".join([clitic.pos for clitic in split.before])
    pronoun = "+PRON" * len(split.after)
    inflection = ending.group if ending and pos in NOMINAL else ""
    morph = " ".join(
        (pos, aspect, definite, inflection, *[found.get(name, "") for name in ("Gender", "Number", "Person", "Voice")])
    )
    clitics = "+".join([clitic.form + clitic.pos for clitic in split.before])
    return (
        f"{before} {pos}{pronoun}",
        pos,
        morph,
        f"{clitics} {ending.label if ending else ''} {'+'.join([clitic.form for clitic in split.after])}",
        f"{reading.step} {_basis(reading.rule)} {reading.entry.pos != pos} {reading.fault} {split.undesired}",
        f"{clitics} {pos} {definite} {aspect}",
        f"{pos} {definite} {aspect}{pronoun}",
        f"{before} {morph}{pronoun}",
    )
