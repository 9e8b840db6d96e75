"""Fits the model of contexts to raw text. It needs no labels: the seed and the lists of names say what a word was."""

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

import numpy as np

from lexacq.arabic.entries import OPEN_CLASS
from lexacq.arabic.morphology.token_analyser import FAR_FETCHED
from lexacq.arabic.readings import TokenReadings
from lexacq.arabic.script.letters import fold, key
from lexacq.errors import LexacqError
from lexacq.learner.hidden_word import FEATURE_NAMES, KINDS, NEIGHBOURS, OFFSETS, Attributes, TokenTable
from lexacq.nn import weights
from lexacq.nn.arrays import Floats, Indexes, code
from lexacq.nn.optimiser import Optimiser
from lexacq.nn.vectors import DIMENSIONS, Vectors, as_floats
from lexacq.nn.weights import Weights
from lexacq.tagging.context.spellings import Spellings
from lexacq.training.raw_text import RawText

#: The most uses of one spelling. New words are rare, so the rare words' contexts must prevail.
MOST_USES = 14
#: A reading that costs this much more than a token's best is too rare to make it ambiguous.
NEGLIGIBLE = 2.5
#: Kinds that have at least this share of the words with the same affixes are taken as equally common.
POSSIBLE = 0.15
ROWS, WIDTH, EPOCHS, BATCH = 1 << 14, 64, 3, 512
#: Finer steps make the file larger and no more accurate.
STEPS = {"table": 1 / 32}
_UNLABELLED = -1
_KIND_OF_POS = {"NOUN": "noun", "ADJ": "adjective", "VERB": "verb"}


class Uses(NamedTuple):
    windows: Indexes
    kinds: Indexes  # by their places in KINDS


def train_hidden_word(
    tokens: Sequence[TokenReadings], uses: Uses, vectors: Vectors, advance: Callable[[], None]
) -> dict[str, np.ndarray]:
    """`tokens` has the readings of each of the text's types. The result is for `weights.save`."""
    table = TokenTable(vectors)
    table.extend(tokens[1:])
    model = fit(table, uses, advance)
    return weights.quantised(model, STEPS) | {"features": np.array(FEATURE_NAMES)}


def labelled_uses(
    raw: RawText, tokens: Sequence[TokenReadings], spellings: Spellings, held_out: Collection[str]
) -> Uses:
    """Of all words but those whose lemma has a key in `held_out`."""
    listed = set(spellings.listed.tolist())
    kinds = np.array([_UNLABELLED if key(token.best.lemma) in held_out else _kind(token, listed) for token in tokens])
    places = np.array(raw.sample(kinds != _UNLABELLED, MOST_USES), np.intp)
    if len(places) < BATCH:
        raise LexacqError("too little raw text to train the learner on")
    windows = raw.stream[places[:, None] + np.array(OFFSETS)]
    return Uses(windows, kinds[raw.stream[places]])


def _kind(token: TokenReadings, listed: set[int]) -> int:
    """What a spelling is at nearly every use, if there is such a thing."""
    best = token.best
    if not best.ending:
        return _UNLABELLED
    is_listed = code(fold(best.split.host)) in listed or code(fold(token.spelling)) in listed
    words = [r for r in token.readings if not r.is_guess and r.pos != "PROPN" and r.cost < FAR_FETCHED]
    if not words:
        is_name = is_listed or (best.pos == "PROPN" and not best.is_guess and not token.is_open)
        return KINDS.index("name") if is_name else _UNLABELLED
    likely = {r.entry.pos for r in token.readings if not r.is_guess and r.cost < best.cost + NEGLIGIBLE}
    if token.is_open or best.fault or is_listed or len(likely) > 1 or best.entry.pos not in OPEN_CLASS:
        return _UNLABELLED
    return KINDS.index(_KIND_OF_POS[best.entry.pos])


def fit(table: TokenTable, uses: Uses, advance: Callable[[], None]) -> Weights:
    random = np.random.default_rng(0)
    shapes = {
        "table": (ROWS, WIDTH),
        "neighbours": (len(NEIGHBOURS) * DIMENSIONS, WIDTH),
        "kinds": (WIDTH, len(KINDS)),
        "expected": (WIDTH, DIMENSIONS),
    }
    scales = {"table": 0.0, "neighbours": 0.05, "kinds": 0.1, "expected": 0.02}
    model = {name: (scales[name] * random.standard_normal(shape)).astype(np.float32) for name, shape in shapes.items()}
    optimiser = Optimiser(model)
    hidden_words = uses.windows[:, OFFSETS.index(0)]
    affixes = np.unique(table.codes.array[hidden_words, Attributes._fields.index("affixes")], return_inverse=True)[1]
    priors = _log_priors(affixes, uses.kinds)
    batches = len(affixes) // BATCH
    for epoch in range(EPOCHS):
        order = random.permutation(len(affixes))
        for number in range(batches):
            optimiser.pace = min(1.0, 2 * (1 - (epoch * batches + number) / (EPOCHS * batches)))
            chosen = order[number * BATCH : (number + 1) * BATCH]
            chosen = chosen[np.argsort(affixes[chosen], kind="stable")]  # so that each is beside one of its shape
            _step(optimiser, table, Uses(uses.windows[chosen], uses.kinds[chosen]), priors[affixes[chosen]])
        advance()
    return model


def _log_priors(affixes: Indexes, kinds: Indexes) -> Floats:
    """Added to the scores in training only, they keep the model from learning that a word in ية is an adjective."""
    counts = np.ones((affixes.max() + 1, len(KINDS)))
    np.add.at(counts, (affixes, kinds), 1)
    priors: Floats = np.log(np.maximum(counts / counts.sum(axis=1, keepdims=True), POSSIBLE)).astype(np.float32)
    return priors


def _step(optimiser: Optimiser, table: TokenTable, uses: Uses, priors: Floats) -> None:
    model = optimiser.weights
    rows, neighbours = table.inputs(uses.windows, ROWS)
    hidden = np.maximum(model["table"][rows].sum(axis=1) + neighbours @ model["neighbours"], 0)

    logits = hidden @ model["kinds"] + priors
    odds = np.exp(logits - logits.max(axis=1, keepdims=True))
    kinds_slope = odds / odds.sum(axis=1, keepdims=True)
    kinds_slope[np.arange(len(hidden)), uses.kinds] -= 1

    # The hidden word is to be told from the next use's.
    own = as_floats(table.vectors.array[uses.windows[:, OFFSETS.index(0)]])
    other, expected = np.roll(own, 1, axis=0), hidden @ model["expected"]
    both_known = own.any(axis=1, keepdims=True) & other.any(axis=1, keepdims=True)
    expected_slope = both_known * (own * (_fit(expected, own) - 1) + other * _fit(expected, other))

    back = (kinds_slope @ model["kinds"].T + expected_slope @ model["expected"].T) * (hidden > 0)
    slopes = {"kinds": hidden.T @ kinds_slope, "expected": hidden.T @ expected_slope, "neighbours": neighbours.T @ back}
    optimiser.dense(slopes, 0.002)
    optimiser.rows("table", rows, back, 0.05)


def _fit(expected: Floats, vectors: Floats) -> Floats:
    fits: Floats = 1 / (1 + np.exp(-np.clip((expected * vectors).sum(axis=1, keepdims=True), -30, 30)))
    return fits
