"""The order in which the names models are fitted, each helping the next."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lexacq.nn import weights
from lexacq.progress import Progress
from lexacq.tagging.analysis import Analysis
from lexacq.tagging.context.chooser import Chooser
from lexacq.tagging.names.model import NameModel, TrainedNames
from lexacq.tagging.names.profiles import Profiles, Table
from lexacq.training import train_names, train_profiles
from lexacq.training.conllu import GoldSentence
from lexacq.training.fit_names import Example, Recipe, fit
from lexacq.training.swapped_names import Swapper

#: The steps to which the large tables are rounded. Finer ones make the file larger and no more accurate.
STEPS = {"tokens": 1 / 64, "places": 1 / 64}
#: Reads the raw text first, to give words their profiles.
SCOUT = Recipe(epochs=8, others=1.5)
#: Wide models, which label the raw text for the narrow one that is fast enough to ship.
TEACHERS = tuple(Recipe(seed=seed, epochs=14, width=96, layers=4, others=1.5) for seed in (1, 2))
STUDENT = Recipe(others=0.3, taught=4.0, dropout=0.05, feature_dropout=0.1, word_dropout=0.3)
#: The teachers label so many sentences; the student has no time for more.
TAUGHT_SENTENCES = 150_000
#: A sentence teaches little if no token is even this likely to be in a name.
NAME_IN_SIGHT = 0.05


class NamesCourse:
    def __init__(
        self,
        analysis: Analysis,
        chooser: Chooser,
        corpora: Sequence[Sequence[GoldSentence]],
        epochs: int | None,
        progress: Progress,
    ) -> None:
        self._analysis, self._chooser, self._epochs, self._progress = analysis, chooser, epochs, progress
        progress.stage("Analysing the corpora of names")
        self._annotated = train_names.examples(corpora, analysis, chooser)

    def from_corpora(self, profiles: Profiles) -> dict[str, np.ndarray]:
        return self._fitted(Recipe(), profiles) | profiles.stored()

    def with_raw_text(self, texts: Sequence[str], listed_words: Table, listed_pairs: Table) -> dict[str, np.ndarray]:
        self._progress.stage("Analysing the raw text for names")
        raw = train_names.raw_examples(texts, self._analysis, self._chooser)
        unread = Profiles(listed_words, listed_pairs, Table.empty(), Table.empty())
        profiles = self._profiled(raw, unread)
        taught = self._labelled(raw[:TAUGHT_SENTENCES], TEACHERS, profiles)
        swapper = Swapper(taught, self._chooser.vocabulary, self._analysis.grammar)
        taught = [example for example in taught if example.labels[:, 0].min() < 1 - NAME_IN_SIGHT]
        taught += train_names.analysed(swapper.rewritten(), self._analysis, self._chooser)
        return self._fitted(STUDENT, profiles, taught) | profiles.stored()

    def _profiled(self, raw: Sequence[Example], unread: Profiles) -> Profiles:
        read, codes = self._labelled(raw, [SCOUT], unread), self._chooser.vocabulary.token_codes.array
        words, pairs = train_profiles.corpus_words(read, codes), train_profiles.corpus_pairs(read, codes)
        return replace(unread, corpus_words=words, corpus_pairs=pairs)

    def _labelled(self, raw: Sequence[Example], recipes: Sequence[Recipe], profiles: Profiles) -> list[Example]:
        trained = [TrainedNames(weights.restored(self._fitted(recipe, profiles)), profiles) for recipe in recipes]
        self._progress.stage("Labelling the raw text")
        models = [NameModel(model, self._analysis.grammar, self._chooser.vocabulary) for model in trained]
        return train_names.labelled(raw, models)

    def _fitted(self, recipe: Recipe, profiles: Profiles, taught: Sequence[Example] = ()) -> dict[str, np.ndarray]:
        recipe = replace(recipe, epochs=self._epochs or recipe.epochs)
        self._progress.stage("Training a names model", recipe.epochs)
        model = fit(self._chooser.vocabulary, profiles, self._annotated, taught, recipe, self._progress.advance)
        return weights.quantised(model, STEPS)
