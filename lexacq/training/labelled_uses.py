"""Lessons from the model-labelled uses in use-labels.tsv, which point into raw news by their sentence's checksum."""

from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

import numpy as np

from lexacq.arabic.grammar.tables import read_rows
from lexacq.arabic.readings import Reading
from lexacq.arabic.script.vowels import outline
from lexacq.arabic.tokenizer.sentences import Segment, segments
from lexacq.nn.arrays import code
from lexacq.tagging.batch import Batch
from lexacq.tagging.context.vocabulary import Vocabulary
from lexacq.tagging.names.name_readings import SURE_NAME
from lexacq.tagging.tagger import Tagger
from lexacq.training.fit_context import Example, Lessons

LABELS = Path(__file__).with_name("use-labels.tsv")
#: An unlabelled token keeps a reading that the model is this sure of, so that a label teaches only what it says.
SURE = 0.9
#: In sentences; about a batch.
TAGGED_AT_ONCE = 500
#: The lemma of a name, or of a word that the seed lacks.
ANY_LEMMA = "?"


class Label(NamedTuple):
    """One right reading of a token."""

    words: str  # joined by +
    lemma: str
    pos: str
    features: str | None = None  # None where any will do

    def fits(self, reading: Reading) -> bool:
        if self.features not in (None, reading.features):
            return False
        is_lemma = self.lemma == ANY_LEMMA or outline(self.lemma) == outline(reading.lemma)
        return is_lemma and (self.pos, self.words) == (reading.pos, "+".join(reading.split.words))


class LabelledSentence(NamedTuple):
    segment: Segment
    labels: dict[int, list[Label]]  # by the token's place


def read_labels(path: Path = LABELS) -> dict[int, dict[int, list[Label]]]:
    """By the sentence's checksum and the token's place."""
    found: dict[int, dict[int, list[Label]]] = {}
    for row in read_rows([path.parent], path.name, "sentence place token readings"):
        labels = [Label(*reading.split("/")) for reading in row["readings"].split()]
        found.setdefault(int(row["sentence"], 16), {})[int(row["place"])] = labels
    return found


def checksum(tokens: Sequence[str]) -> int:
    return code(" ".join(tokens))


def labelled_sentences(
    texts: Iterable[str], abbreviations: Collection[str], labels: dict[int, dict[int, list[Label]]]
) -> list[LabelledSentence]:
    """Those that the texts have, in the order of their checksums."""
    found: dict[int, LabelledSentence] = {}
    for text in texts:
        for segment in segments(text, abbreviations):
            number = checksum(segment.tokens)
            if number in labels and max(labels[number]) < len(segment.tokens):
                found[number] = LabelledSentence(segment, labels[number])
    return [found[number] for number in sorted(found)]


def lessons_of_uses(sentences: Sequence[LabelledSentence], tagger: Tagger, vocabulary: Vocabulary) -> Lessons:
    """The tagger is the one that is being refined. What it is sure of stands as right too."""
    examples = []
    for start in range(0, len(sentences), TAGGED_AT_ONCE):
        part = sentences[start : start + TAGGED_AT_ONCE]
        batch = tagger.tag_segments([sentence.segment for sentence in part], list(range(len(part))))
        tokens, labels = vocabulary.numbers(batch.tokens), _sure_labels(batch)
        for sentence, (first, end) in zip(part, pairwise(batch.bounds), strict=True):
            right = [
                is_right
                for at in range(first, end)
                for is_right in _right(
                    vocabulary.tokens[tokens[at]].readings, sentence.labels.get(at - first, labels[at])
                )
            ]
            examples.append(Example(tokens[first:end], np.array(right)))
    return Lessons(vocabulary, examples)


def _sure_labels(batch: Batch) -> list[list[Label]]:
    """Names are seldom labelled, so without those of the names model the labels would teach that doubt means a word."""
    labels: list[list[Label]] = []
    for at in range(len(batch.tokens)):
        odds, likeliest = max(zip(batch.odds(at), batch.options[at].readings, strict=True), key=itemgetter(0))
        label = Label("+".join(likeliest.split.words), likeliest.lemma, likeliest.pos, likeliest.features)
        labels.append([label] if odds > SURE else [])
    for mention in batch.mentions:
        if mention.name_class == "PER" or mention.end == mention.first + 1:
            for at in range(mention.first, mention.end):
                reading = batch.readings[at]
                if not labels[at] and reading.pos == "PROPN" and mention.confidence > SURE_NAME:
                    labels[at] = [Label("+".join(reading.split.words), ANY_LEMMA, "PROPN")]
    return labels


def _right(readings: Sequence[Reading], labels: list[Label]) -> list[bool]:
    """Where no reading fits, every one counts as right, which teaches nothing."""
    fitting = [any(label.fits(reading) for label in labels) for reading in readings]
    return fitting if any(fitting) else [True] * len(readings)
