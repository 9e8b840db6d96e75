"""The names model: a convolutional encoder under a linear-chain conditional random field."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from lexacq.arabic.entries import NAME_CLASSES
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.grammar.phrases import KEYWORD_KINDS
from lexacq.arabic.readings import Reading
from lexacq.arabic.typefinder.phrase_grammar import keyword_of
from lexacq.nn import encoder, weights
from lexacq.nn.arrays import Codes, Floats, Growing, Indexes, code, multiplier, ranges, scrambled
from lexacq.nn.chain import label_marginals
from lexacq.nn.vectors import as_floats
from lexacq.nn.weights import Weights
from lexacq.tagging.batch import Batch
from lexacq.tagging.context.attributes import READING_COLUMNS
from lexacq.tagging.context.model import slots, token_features
from lexacq.tagging.context.vocabulary import Vocabulary
from lexacq.tagging.names.gazetteer import Listed
from lexacq.tagging.names.mentions import BY_MODEL, Mention
from lexacq.tagging.names.profiles import FORM, HOST, SCALE, Profiles
from lexacq.tagging.reading_table import PerReading

#: No corpus marks times, which the lexicon and the keywords find.
CLASSES = tuple(name for name in NAME_CLASSES if name != "TIME")
#: Outside, then the beginning of each class, then its inside.
LABELS = ("O", *(f"{edge}-{name}" for edge in "BI" for name in CLASSES))
#: A token is in a name if that is this likely. Under a half, since a missed name costs as much as a false one.
INSIDE = 0.45

_CHOSEN = ("left", "state", "morph")
_ALLOWED = np.array([[not after.startswith("I") or after[2:] == before[2:] for after in LABELS] for before in LABELS])
_MIXER = 0x9E3779B97F4A7C1  # its powers make one 64-bit number of a token's features
_NAME_SHARES = (0.02, 0.15, 0.5, 0.85, 0.98)
_BETWEEN, _NOUN, _KEYWORD = 1, 2, 4


@dataclass(frozen=True, slots=True)
class TrainedNames:
    weights: Weights
    profiles: Profiles


def load_model(path: Path) -> TrainedNames:
    layers = ("tokens", "places", "vectors", "profiles", "output", "links", "corpora")
    stored = weights.load(path, (*layers, *Profiles.array_names()))
    return TrainedNames(weights.restored(stored, in_integers=("tokens",)), Profiles.read(stored))


def profile_inputs(rows: NDArray[np.int8]) -> Floats:
    return rows.astype(np.float32) * np.float32(1 / SCALE)


def link_weights(model: Weights) -> NDArray[np.float64]:
    return np.where(_ALLOWED, np.exp(model["links"].astype(np.float64)), 1e-12)


class PlaceFeatures:
    """What the model knows of a token in its place: its chosen reading, the keyword before it, the listed names."""

    def __init__(self, grammar: Grammar, vocabulary: Vocabulary) -> None:
        self._grammar, self._vocabulary = grammar, vocabulary
        self._roles = PerReading(self._role)

    def of(self, batch: Batch, tokens: Indexes, chosen: Indexes, listed: Sequence[Listed]) -> Codes:
        roles, sentence_starts = batch.values(self._roles), batch.sentence_start_array()
        places = np.arange(len(roles))
        # A keyword reaches on over nouns and adjectives without proclitics, to the first word that is neither.
        keyword = np.maximum.accumulate(np.where(roles >= _KEYWORD, places, -1))
        stop = np.maximum(np.maximum.accumulate(np.where(roles & _BETWEEN, -1, places)), sentence_starts)
        keyword, stop = np.roll(keyword, 1), np.roll(stop, 1)
        nouns = np.cumsum(roles & _NOUN) // _NOUN
        reached = (keyword >= stop) & (keyword >= sentence_starts) & (keyword < places)
        trigger = reached * (
            roles[keyword] // _KEYWORD * 16 + np.minimum(places - keyword, 5) * 2 + (np.roll(nouns, 1) > nouns[keyword])
        )
        marks = [0] * len(roles)
        for first, end, entry in sorted(listed, key=lambda match: match.end - match.first):
            if entry.status != "learned":  # what was learned must not become evidence for itself
                kind = (NAME_CLASSES.index(entry.name_class) + 1) * 8 + 4 * (entry.commonness > 5)
                marks[first:end] = [kind + (end > first + 1), *[kind + 2] * (end - first - 1)]
        names = np.array(marks)
        codes = self._vocabulary.reading_codes.array.take(chosen, axis=0)
        pos = codes[:, READING_COLUMNS.index("pos")]
        columns = {
            **{name: codes[:, READING_COLUMNS.index(name)] for name in _CHOSEN},
            "keyword": scrambled(trigger),
            "keyword and pos": scrambled(trigger) + pos,
            "listed": scrambled(names),
            "listed and pos": scrambled(names) + pos,
            "name share": scrambled(np.digitize(self._name_shares(batch, tokens), _NAME_SHARES)),
        }
        return np.stack([column * multiplier("place", name) for name, column in columns.items()], axis=1)

    def _name_shares(self, batch: Batch, tokens: Indexes) -> Floats:
        """How likely the context model finds it that each token is a name, whichever reading it chose."""
        vocabulary = self._vocabulary
        counts = vocabulary.reading_count.array[tokens]
        readings = ranges(vocabulary.first_reading.array[tokens], counts)
        is_name = vocabulary.reading_codes.array[readings, READING_COLUMNS.index("pos")] == code("PROPN")
        odds = batch.probabilities[ranges(batch.first_nodes, counts)]
        return np.add.reduceat(odds * is_name, np.cumsum(counts) - counts)

    def _role(self, reading: Reading, _: str) -> int:
        keyword = keyword_of(self._grammar, reading)
        role = _BETWEEN * (reading.pos in ("NOUN", "ADJ") and not reading.split.before) + _NOUN * (
            reading.pos == "NOUN"
        )
        return role + _KEYWORD * (2 * KEYWORD_KINDS.index(keyword.kind) + keyword.inside + 1) if keyword else role


class NameModel:
    def __init__(self, trained: TrainedNames, grammar: Grammar, vocabulary: Vocabulary) -> None:
        model = self._model = trained.weights
        self._profiles, self._vocabulary = trained.profiles, vocabulary
        self._features = PlaceFeatures(grammar, vocabulary)
        self._inputs = Growing(np.float32, model["tokens"].shape[1])
        self._links = link_weights(model)

    def find(self, batch: Batch, tokens: Indexes, chosen: Indexes, listed: Sequence[Listed]) -> list[Mention]:
        places = self._features.of(batch, tokens, chosen, listed)
        marginals = self.marginals(tokens, places, batch.piece_lengths())
        batch.name_odds = 1 - marginals[:, 0]
        return list(spans(marginals, batch.sentence_start_array()))

    def marginals(self, tokens: Indexes, features: Codes, lengths: Indexes) -> Floats:
        """The probability of each label on each token."""
        model, vocabulary = self._model, self._vocabulary
        self._catch_up()
        layout, codes = encoder.Layout.of(lengths), vocabulary.token_codes.array
        pairs = self._profiles.of_pairs(codes[tokens, FORM], codes[tokens, HOST], lengths)
        places = slots(np.concatenate((features, pairs), axis=1), len(model["places"]))
        # Few combinations of these features occur, so each is embedded once.
        combinations = places @ np.cumprod(np.full(places.shape[1], _MIXER))
        _, first, which = np.unique(combinations, return_index=True, return_inverse=True)
        embedded, which, tokens = (
            encoder.embed(model["places"], places[first]),
            layout.spread(which),
            layout.spread(tokens),
        )
        inputs = self._inputs.array
        scores = encoder.encode_in_blocks(
            model, lambda rows: inputs.take(tokens[rows], axis=0) + embedded.take(which[rows], axis=0), layout
        )
        return label_marginals(scores.take(layout.rows, axis=0), self._links, lengths)[0]

    def _catch_up(self) -> None:
        """Embeds the vocabulary's new tokens."""
        model, new = self._model, slice(len(self._inputs), None)
        codes = self._vocabulary.token_codes.array[new]
        inputs = encoder.embed_by_name(model, "tokens", slots(token_features(codes), len(model["tokens"])))
        inputs += as_floats(self._vocabulary.vectors.array[new]) @ model["vectors"]
        inputs += profile_inputs(self._profiles.of_words(codes[:, FORM], codes[:, HOST])) @ model["profiles"]
        # Text is labelled by the conventions of the first corpus that the model was trained on.
        self._inputs.extend(inputs + model["corpora"][0])


def spans(marginals: Floats, sentence_starts: Indexes) -> Iterator[Mention]:
    begins, continues = marginals[:, 1 : 1 + len(CLASSES)], marginals[:, 1 + len(CLASSES) :]
    inside = np.flatnonzero(marginals[:, 0] < 1 - INSIDE)
    if not len(inside):
        return
    opens = (
        (np.diff(inside, prepend=-2) > 1)
        | (inside == sentence_starts[inside])
        | (begins[inside].sum(axis=1) > continues[inside].sum(axis=1))
    )
    starts = np.flatnonzero(opens)
    sizes = np.diff(starts, append=len(inside))
    by_class = (begins + continues)[inside]
    votes = np.add.reduceat(by_class, starts, axis=0)
    place, ground = CLASSES.index("LOC"), CLASSES.index("GEO")
    pooled = votes.copy()  # doubt between the two kinds of place is no doubt that it is a place
    pooled[:, [place, ground]] = (votes[:, place] + votes[:, ground])[:, None] * (
        votes[:, [place, ground]] >= votes[:, [ground, place]]
    )
    classes = pooled.argmax(axis=1)
    sure = np.minimum.reduceat(1 - marginals[inside, 0], starts) * pooled.max(axis=1) / votes.sum(axis=1)
    for first, size, number, confidence in zip(
        inside[starts].tolist(), sizes.tolist(), classes.tolist(), sure.tolist(), strict=True
    ):
        yield Mention(first, first + size, CLASSES[number], min(confidence, 1.0), BY_MODEL)
