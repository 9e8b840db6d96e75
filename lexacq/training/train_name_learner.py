"""Fits the judges of supposed names to the labels in name-labels.tsv."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from math import sqrt
from pathlib import Path
from typing import NamedTuple

import numpy as np

from lexacq.arabic.entries import NAME_CLASSES
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.grammar.tables import read_rows
from lexacq.arabic.script.letters import name_key
from lexacq.arabic.snapshot import Snapshot
from lexacq.errors import LexacqError
from lexacq.learner.features import Judge, Sorter
from lexacq.learner.names.deciding import NameLearner
from lexacq.learner.names.features import GROWING, MEANINGS, clue, feature
from lexacq.learner.names.judges import CLASSES, classed
from lexacq.learner.names.meanings import Meanings
from lexacq.learner.names.trial import PERSON, SHAPES, Trial
from lexacq.learner.observations import ATTRIBUTE, NAME
from lexacq.learner.observer import Observer
from lexacq.learner.repeated_lines import without_repeated_lines
from lexacq.learner.settings import Thresholds
from lexacq.nn import classifier, multiclass, trees, weights
from lexacq.nn.arrays import code
from lexacq.progress import Progress
from lexacq.sources.documents import Document
from lexacq.tagging.tagger import CONTEXT_FILE, NAME_LEARNER_FILE, NAMES_FILE, VECTORS_FILE, Tagger, paused_collector
from lexacq.training.observed_news import ObservedNews, whole_text, without_copies

#: Characters of news that are read: 5.8 million words, and about five minutes' work.
SAMPLE_SIZE = 36_000_000
#: Documents that are tagged between two reports of progress.
CHUNK = 200
#: Chosen by cross-validation on the labels.
HIDDEN, PENALTY, STEPS = 32, 0.018, 800
TREES = 300
CLASS_HIDDEN, CLASS_PENALTY, CLASS_STEPS = 24, 0.003, 800
#: Too few people's names are wrong to teach more than a logistic regression without the words' meanings.
PERSON_PENALTY, PERSON_STEPS = 0.004, 1500
#: A name counts by this power of its witnesses, up to so many: an error in a common one is met more often.
WEIGHT_POWER, MOST_WITNESSES = 0.4, 30
#: A judge needs so many labelled names of each verdict.
FEWEST_LABELS = 2


class Label(NamedTuple):
    is_right: bool
    classes: Sequence[str] = ()  # none where they were not judged


class Lesson(NamedTuple):
    trial: Trial
    label: Label
    weight: float


def train_name_learner(
    documents: Sequence[Document], grammar: Grammar, seed: Snapshot, folder: Path, progress: Progress
) -> Path:
    """Tags with the weights of `folder` where it has them, and writes the judges there."""
    chosen = list(without_copies(sample(documents)))
    has_weights = any((folder / name).is_file() for name in (CONTEXT_FILE, NAMES_FILE))
    observer = Observer(Tagger(grammar, seed, weights=folder if has_weights else None))
    progress.stage("Finding names in the news", len(chosen))
    observed = []
    with paused_collector():
        for start in range(0, len(chosen), CHUNK):
            texts = [whole_text(document) for document in chosen[start : start + CHUNK]]
            for seen in observer.observe(texts):
                observed.append(seen._replace(sightings=[s for s in seen.sightings if s.kind in (NAME, ATTRIBUTE)]))
            progress.advance(len(texts))
        progress.stage("Fitting the judges of names")
        meanings = Meanings(folder if (folder / VECTORS_FILE).is_file() else None)
        taught = list(lessons(trials(ObservedNews.of(chosen, observed), grammar, seed, meanings), read_labels()))
    return save_judges(taught, folder)


def sample(documents: Sequence[Document]) -> list[Document]:
    """The same in any order. An outlet's part follows the root of its size, so that small ones are heard too."""
    by_outlet: dict[str, list[Document]] = {}
    for document in sorted(documents, key=lambda document: (code(document.text), document.text, document.source)):
        by_outlet.setdefault(document.source, []).append(document)
    parts = {outlet: sqrt(sum(len(document.text) for document in own)) for outlet, own in by_outlet.items()}
    chosen = []
    for outlet, own in sorted(by_outlet.items()):
        room = SAMPLE_SIZE * parts[outlet] / sum(parts.values())
        for document in own:
            if room > 0:
                chosen.append(document)
                room -= len(document.text)
    return chosen


def read_labels() -> dict[str, Label]:
    labels = {}
    for row in read_rows([Path(__file__).parent], "name-labels.tsv", "name verdict classes"):
        is_right = row.choice("verdict", ("right", "wrong")) == "right"
        labels[name_key(row["name"])] = Label(is_right, row.choices("classes", NAME_CLASSES))
    return labels


def trials(news: ObservedNews, grammar: Grammar, seed: Snapshot, meanings: Meanings) -> Iterator[Trial]:
    """The names that the seed lacks, gathered by rule, so that no earlier judge has a say."""
    learner = NameLearner(grammar, seed, Thresholds(), rules_only=True, folder=None)
    for family in news.families:
        telling = [own for evidence in family if (own := without_repeated_lines(evidence, news.sources)).postings]
        for trial in learner.trials(telling, news.sources):
            if not trial.listed:
                yield replace(trial, background=replace(trial.background, meanings=meanings))


def lessons(proposed: Iterable[Trial], labels: Mapping[str, Label]) -> Iterator[Lesson]:
    for trial in proposed:
        weight = min(max(trial.witnesses, 1), MOST_WITNESSES) ** WEIGHT_POWER
        if trial.name.key in labels:
            yield Lesson(trial, labels[trial.name.key], weight)
        elif trial.shape == PERSON and trial.witnesses > 1:
            # The labels hold no private people. All the people with two witnesses were read, and the wrong ones listed.
            yield Lesson(trial, Label(True, ("PER",)), weight)


def save_judges(taught: Sequence[Lesson], folder: Path) -> Path:
    """The judge of classes comes first, since the others ask for a name's class."""
    with_class = [lesson for lesson in taught if lesson.label.classes]
    _require(len(with_class))
    sorter = fit_sorter(with_class)
    stored = sorter.stored(CLASSES)
    taught = [lesson._replace(trial=classed(lesson.trial, sorter)) for lesson in taught]
    for shape in SHAPES:
        own = [lesson for lesson in taught if lesson.trial.shape == shape]
        right = sum(lesson.label.is_right for lesson in own)
        _require(min(right, len(own) - right))
        stored |= fit_judge(own, shape).stored(shape)
    weights.save(folder / NAME_LEARNER_FILE, stored)
    return folder / NAME_LEARNER_FILE


def _require(labelled: int) -> None:
    if labelled < FEWEST_LABELS:
        raise LexacqError("this news has too few of the labelled names; give SaudiNewsNet and the archive")


def fit_sorter(taught: Sequence[Lesson]) -> Sorter[Trial]:
    rows = np.array([clue.of(lesson.trial) for lesson in taught], np.float32)
    allowed = np.array([[own in lesson.label.classes for own in NAME_CLASSES] for lesson in taught])
    return Sorter(clue, list(clue.functions), multiclass.fit(rows, allowed, CLASS_HIDDEN, CLASS_PENALTY, CLASS_STEPS))


def fit_judge(taught: Sequence[Lesson], shape: str) -> Judge[Trial]:
    """No measure of the amount of evidence may count against a name."""
    names = list(feature.functions)
    rows = np.array([feature.of(lesson.trial) for lesson in taught], np.float32)
    right = np.array([lesson.label.is_right for lesson in taught], np.float32)
    importance = np.array([lesson.weight for lesson in taught], np.float32)
    rising = [names.index(name) for name in GROWING]
    if shape != PERSON:
        network = classifier.fit(rows, right, importance, HIDDEN, PENALTY, STEPS, rising)
        rows[:, rising] = 0  # trees cannot be kept from falling as these grow, so they never see them
        return Judge(feature, names, network | trees.fit(rows, right, importance, TREES))
    rows[:, np.isin(names, MEANINGS)] = 0  # a constant column keeps its weight of zero
    return Judge(feature, names, classifier.fit(rows, right, importance, 0, PERSON_PENALTY, PERSON_STEPS, rising))
