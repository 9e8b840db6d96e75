"""Asks a context what stands in it, with the word hidden: a name, a noun, an adjective or a verb.

The tagger's opinion of an unknown word rests mostly on its letters, and so is the same at every use. This model sees
only the two neighbours on each side and the word's outermost affixes, so each use is fresh evidence. Words and names
are judged by the same answers. It reads the neighbours out of context and without learned entries.
"""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexacq.arabic.readings import TokenReadings
from lexacq.arabic.script.letters import ARTICLE, fold
from lexacq.errors import LexacqError
from lexacq.nn import weights
from lexacq.nn.arrays import Codes, Growing, Indexes, code, multiplier
from lexacq.nn.vectors import DIMENSIONS, Vectors, as_floats
from lexacq.nn.weights import Weights
from lexacq.tagging.batch import Batch
from lexacq.tagging.context.attributes import normal_form

#: The columns of `Answers.kinds`.
KINDS = ("name", "noun", "adjective", "verb")
OFFSETS = (-2, -1, 0, 1, 2)
#: A neighbour counts as itself if raw text had it 2 to this power times. A rarer one counts by its vector alone.
COMMON_NEIGHBOUR = 9
#: Spellings whose attributes are kept between batches.
CACHED = 100_000

_START = re.compile(f"[وف]?(?:[بك]?{ARTICLE}|لل)|[وبل]?")
_END = re.compile("(?:يي[نه]|يون|يات|ي[ةاه]|[اوي]ن|ات|وا|ه[ام]|[ةيىاهت])?$")


class Attributes(NamedTuple):
    """Of one token. Each is hashed."""

    form: str
    tag: str  # its part of speech and clitics
    agreement: str
    start: str  # the letters that may be clitics and the article
    end: str  # those that may be an ending
    affixes: str  # both


#: Each is an attribute of the token at an offset. The file of weights records them.
FEATURES = (
    *(("form", offset) for offset in (-2, -1, 1)),
    *((name, offset) for name in ("tag", "agreement") for offset in (-2, -1, 1, 2)),
    *((name, offset) for name in ("start", "end") for offset in (-1, 0, 1)),
    ("affixes", 0),
)
FEATURE_NAMES = [f"{name}{offset:+}" for name, offset in FEATURES]
NEIGHBOURS = [at for at, offset in enumerate(OFFSETS) if offset]


class Answers(NamedTuple):
    """A row for each use."""

    #: The probability of each of KINDS, if all that the affixes allow were equally common.
    kinds: NDArray[np.float64]
    #: Its product with a word's vector is the log odds that the word, and not another of its shape, stood there.
    expected: NDArray[np.float64]


class TokenTable:
    """The attributes and vectors of tokens, by number. Token 0 is the edge of a sentence."""

    def __init__(self, vectors: Vectors) -> None:
        self._source = vectors
        self.codes = Growing(np.uint32, len(Attributes._fields))
        self.vectors = Growing(np.int8, DIMENSIONS)
        self.codes.extend(np.ones((1, len(Attributes._fields)), np.uint32))
        self.vectors.extend(np.zeros((1, DIMENSIONS), np.int8))

    def extend(self, tokens: Sequence[TokenReadings]) -> None:
        forms = np.array([code(normal_form(token.spelling)) for token in tokens], np.uint32)
        hosts = np.array([code(normal_form(token.best.split.host)) for token in tokens], np.uint32)
        common = (self._source.counts_of(forms) >= COMMON_NEIGHBOUR).tolist()
        rows = [list(map(code, _attributes(*pair))) for pair in zip(tokens, common, strict=True)]
        self.codes.extend(np.array(rows, np.uint32))
        self.vectors.extend(self._source.of(forms, hosts))

    def inputs(self, windows: Indexes, rows: int) -> tuple[Indexes, NDArray[np.float32]]:
        """For windows of token numbers, the features' rows in a table of so many, and the neighbours' vectors."""
        codes = self.codes.array
        columns: list[Codes] = [
            codes[windows[:, OFFSETS.index(offset)], Attributes._fields.index(name)] * multiplier(name, offset)
            for name, offset in FEATURES
        ]
        hashed = (np.stack(columns, axis=1) >> np.uint32(8)).astype(np.intp) % rows
        return hashed, as_floats(self.vectors.array[windows[:, NEIGHBOURS]].reshape(len(windows), -1))


class HiddenWordModel:
    def __init__(self, model: Weights, vectors: Vectors) -> None:
        # Sums of small multiples of powers of two are exact in 64 bits, so an answer does not depend on its batch.
        self._model = {name: values.astype(np.float64) for name, values in model.items()}
        self.vectors = vectors
        self._forget()

    @classmethod
    def load(cls, path: Path, vectors: Vectors) -> "HiddenWordModel":
        arrays = weights.load(path, ("features",))
        if arrays["features"].tolist() != FEATURE_NAMES:
            raise LexacqError(f"{path}: these weights have other features; rebuild them with `lexacq train`")
        return cls(weights.restored(arrays), vectors)

    def ask(self, batch: Batch, places: Sequence[int]) -> Answers:
        """About the tokens at these places."""
        if len(self._numbers) > CACHED:
            self._forget()
        numbers, new, windows = self._numbers, [], []
        for place in places:
            for at in range(place + OFFSETS[0], place + OFFSETS[-1] + 1):
                number = 0
                if batch.sentence_starts[place] <= at < batch.sentence_ends[place]:
                    number = numbers.get(batch.tokens[at], 0)
                    if not number:
                        number = numbers[batch.tokens[at]] = len(numbers) + 1
                        new.append(batch.options[at])
                windows.append(number)
        if new:
            self._table.extend(new)
        return self.answers(self._table, np.array(windows, np.intp).reshape(-1, len(OFFSETS)))

    def answers(self, table: TokenTable, windows: Indexes) -> Answers:
        model = self._model
        if not len(windows):
            return Answers(np.empty((0, len(KINDS))), np.empty((0, DIMENSIONS)))
        rows, vectors = table.inputs(windows, len(model["table"]))
        hidden = np.maximum(model["table"][rows].sum(axis=1) + vectors @ model["neighbours"], 0)
        logits = hidden @ model["kinds"]
        odds = np.exp(logits - logits.max(axis=1, keepdims=True))
        return Answers(odds / odds.sum(axis=1, keepdims=True), hidden @ model["expected"])

    def _forget(self) -> None:
        self._numbers: dict[str, int] = {}
        self._table = TokenTable(self.vectors)


def _attributes(token: TokenReadings, is_common: bool) -> Attributes:
    best, letters = token.best, token.spelling
    start, end = (match[0] if match else "" for match in (_START.match(letters), _END.search(letters)))
    end = fold(end) if end == "ى" else end
    if token.is_open:
        tag = agreement = "unknown"
    else:
        clitics = [clitic.form for clitic in best.split.before]
        tag = " ".join((best.pos, best.entry.name_class, *clitics, "pronoun" * bool(best.split.after)))
        agreement = f"{best.entry.pos} {best.features} {best.ending.prefix if best.ending else ''}"
    return Attributes(normal_form(letters) if is_common else "", tag, agreement, start, end, f"{start} {end}")
