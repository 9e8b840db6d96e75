"""Fits the two judges of the word learner: whether a spelling is a slip, and whether a lemma is right."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.script.letters import unvowelled
from lexacq.errors import LexacqError
from lexacq.learner.features import Case, Features, Judge
from lexacq.learner.repeated_lines import without_repeated_lines
from lexacq.learner.settings import Thresholds
from lexacq.learner.words.analyses import word_basis
from lexacq.learner.words.deciding import WordLearner
from lexacq.learner.words.features import WORD_FEATURES
from lexacq.learner.words.forms import Form
from lexacq.learner.words.hypotheses import Hypothesis
from lexacq.learner.words.slip_features import SLIP_FEATURES
from lexacq.learner.words.weighing import SLIP_PART, WORD_PART, Judges, Weigher, weigh_slips
from lexacq.nn import classifier, trees
from lexacq.training.observed_news import ObservedNews
from lexacq.training.word_answers import HIDDEN, LABELLED, RARE, Answers
from lexacq.training.word_folds import Fold

#: Hiding makes missing words far commoner than they are, so the labelled cases count for more.
IMPORTANCE = {LABELLED: 1.0, HIDDEN: 0.3, RARE: 0.12}
#: Few spellings with one witness are labelled, so the others must count for as little.
UNLABELLED_ONCE = 0.1
#: Each fold is also shown as a young lexicon, which has read only this share of it.
YOUNG = 0.2
#: With fewer cases than this a judge would be noise.
FEWEST_CASES = 20


class Recipe(NamedTuple):
    hidden: int
    penalty: float
    steps: int
    trees: int = 0


SLIP_RECIPE, WORD_RECIPE = Recipe(12, 7e-4, 2000), Recipe(48, 4.5e-3, 6000, trees=800)


class Row(NamedTuple):
    values: list[float]
    is_right: bool
    importance: float


class Sample(NamedTuple):
    """The families of a fold that have a spelling with an answer."""

    families: list[list[Form]]
    weigher: Weigher
    fewest_witnesses: int
    hidden: frozenset[str]  # the bases of the words that the fold hid


def samples(fold: Fold, grammar: Grammar, answers: Answers, folder: str | None) -> Iterator[Sample]:
    weigher = Weigher(grammar, fold.snapshot, False, folder)
    learner = WordLearner(grammar, weigher, None, Thresholds())
    hidden = frozenset(word_basis(unvowelled(entry.lemma), entry.pos == "VERB") for entry in fold.hidden)
    # The labels cover what recurs in a whole fold. In a part of it, they would make one witness look better than it is.
    for share, fewest_witnesses in ((1.0, 1), (YOUNG, 2)):
        size = round(share * len(fold.documents))
        news = ObservedNews.of(fold.documents[:size], fold.observed[:size])
        families = []
        for family in news.families:
            telling = [e for e in (without_repeated_lines(e, news.sources) for e in family) if e.postings]
            is_enough = sum([len(evidence.postings) for evidence in telling]) >= fewest_witnesses
            if is_enough and any(answers.of_form(evidence.form) for evidence in telling):
                families.append(learner.examined(telling, news.sources))
        yield Sample(families, weigher, fewest_witnesses, hidden)


def train_word_learner(grammar: Grammar, read: Sequence[Sample], answers: Answers) -> dict[str, np.ndarray]:
    """The result is for `weights.save`."""
    slip = _fitted(SLIP_FEATURES, [row for sample in read for row in slip_rows(sample, answers)], SLIP_RECIPE)
    rows = [row for sample in read for _, row in word_rows(grammar, sample, answers, slip)]
    return slip.stored(SLIP_PART) | _fitted(WORD_FEATURES, rows, WORD_RECIPE).stored(WORD_PART)


def slip_rows(sample: Sample, answers: Answers) -> Iterator[Row]:
    for family in sample.families:
        for form in family:
            if form.slip and (answer := answers.of_form(form.spelling)) and answer.origin == LABELLED:
                yield Row(SLIP_FEATURES.of(form), answer.is_slip, 1.0)


def word_rows(
    grammar: Grammar, sample: Sample, answers: Answers, slip: Judge[Form]
) -> Iterator[tuple[Hypothesis, Row]]:
    """The lemmas that the learner tries, where an answer tells whether they are right."""
    rows: list[tuple[Hypothesis, Row]] = []

    def note(trials: list[Hypothesis]) -> None:
        for trial in trials:
            if trial.witnesses >= sample.fewest_witnesses and (answer := answers.of_word(trial, sample.hidden)):
                origin, is_right = answer
                importance = IMPORTANCE[origin] * (UNLABELLED_ONCE if origin != LABELLED and trial.witnesses < 2 else 1)
                rows.append((trial, Row(WORD_FEATURES.of(trial), is_right, importance)))

    learner = WordLearner(grammar, sample.weigher, Judges(slip, None), Thresholds())
    learner.on_trials = note
    for family in sample.families:
        weigh_slips(family, slip)
        learner.words(family)
    return iter(rows)


def _fitted(features: Features[Case], rows: Sequence[Row], recipe: Recipe) -> Judge[Case]:
    if len(rows) < FEWEST_CASES:
        raise LexacqError("too little news to train the learner on")
    values, right, importance = (np.array(column, np.float32) for column in zip(*rows, strict=True))
    model = classifier.fit(values, right, importance, recipe.hidden, recipe.penalty, recipe.steps)
    if recipe.trees:
        model |= trees.fit(values, right, importance, recipe.trees)
    return Judge(features, list(features.functions), model)
