"""Builds the files of weights, each from those before it."""

import gc
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from lexacq.errors import LexacqError
from lexacq.learner.terms.likeness import TERMS_FILE
from lexacq.nn import weights
from lexacq.nn.arrays import Floats
from lexacq.nn.vectors import Vectors
from lexacq.progress import Progress
from lexacq.sources.documents import Document
from lexacq.tagging.analysis import Analysis
from lexacq.tagging.context.chooser import Chooser
from lexacq.tagging.context.model import load_model
from lexacq.tagging.context.spellings import Spellings
from lexacq.tagging.context.vocabulary import Vocabulary
from lexacq.tagging.names import model as names_model
from lexacq.tagging.names.profiles import Profiles
from lexacq.tagging.tagger import (
    CONTEXT_FILE,
    HIDDEN_WORD_FILE,
    NAMES_FILE,
    SHIPPED_WEIGHTS,
    SLIPS_FILE,
    SPELLINGS_FILE,
    VECTORS_FILE,
    WORD_LEARNER_FILE,
    Tagger,
)
from lexacq.training import fit_context, train_hidden_word
from lexacq.training.cases import lessons_of
from lexacq.training.conllu import GoldSentence
from lexacq.training.counted_weights import counted_weights
from lexacq.training.labelled_uses import labelled_sentences, lessons_of_uses, read_labels
from lexacq.training.lemma_counts import count_lemmas
from lexacq.training.names_course import NamesCourse
from lexacq.training.observed_news import whole_text, without_copies
from lexacq.training.raw_text import RawText
from lexacq.training.swapped_words import clause_openings, loans
from lexacq.training.train_context import arabic_views, lessons
from lexacq.training.train_name_learner import train_name_learner
from lexacq.training.train_profiles import ListedName, listed_pairs, listed_words
from lexacq.training.train_slips import train_slips
from lexacq.training.train_spellings import train_spellings
from lexacq.training.train_terms import labelled_compounds, train_terms
from lexacq.training.train_vectors import train_vectors
from lexacq.training.train_word_learner import Sample, samples, train_word_learner
from lexacq.training.unknown_words import UnknownWords
from lexacq.training.word_answers import Answers
from lexacq.training.word_folds import read_folds, stretches
from lexacq.training.written_cases import written_cases

#: The steps to which the large tables are rounded. Finer ones make the files larger and no more accurate.
STEPS = {"linear": 1 / 32, "tokens": 1 / 64, "readings": 1 / 64}


class Trainer:
    def __init__(self, analysis: Analysis, folder: Path, epochs: int | None, progress: Progress) -> None:
        self._analysis, self._folder, self._epochs, self._progress = analysis, folder, epochs, progress
        self.written: list[Path] = []
        self._counted: Floats | None = None
        self._taught: fit_context.Lessons | None = None
        try:
            folder.mkdir(parents=True, exist_ok=True)  # before the long work, not after it
        except OSError as error:
            raise LexacqError(f"{folder}: cannot write there: {error.strerror}") from None

    def spellings(self, names: Iterable[str]) -> None:
        train_spellings(names, self._analysis.snapshot).save(self._new(SPELLINGS_FILE))

    def study(self, texts: Sequence[str]) -> None:
        """Builds the word vectors, and keeps what else the raw text can teach the context model."""
        self._progress.stage("Analysing the raw text")
        raw = RawText.of(texts, self._analysis.grammar.abbreviations)
        analysed = {token: self._analysis.readings(token) for token in raw.types}
        self._progress.stage("Building word vectors")
        train_vectors(raw, list(analysed.values())).save(self._new(VECTORS_FILE))
        self._progress.stage("Counting lemmas and their company")
        vectors, spellings = self._vectors_and_spellings()
        vocabulary = Vocabulary(analysed.__getitem__, self._analysis.describer(vectors, spellings))
        vocabulary.numbers(raw.types[1:])
        counts = count_lemmas(vocabulary, raw.uses)
        self._counted = counted_weights(raw, vocabulary, counts, fit_context.Recipe())
        self._progress.stage("Making lessons of the raw text")
        unknown = UnknownWords(raw, vocabulary.tokens, counts, spellings)
        cases = [
            *unknown.cases(),
            *loans(raw, vocabulary.tokens, counts, self._analysis.grammar, unknown.foreign_names()),
            *clause_openings(raw, vocabulary.tokens, counts),
            *written_cases(self._analysis),
        ]
        self._taught = lessons_of(cases, unknown.vocabulary(self._analysis, vectors))

    def context(self, strict: Sequence[GoldSentence], loose: Sequence[GoldSentence]) -> None:
        self._progress.stage("Analysing the treebanks")
        views = arabic_views(strict, loose, self._analysis, *self._vectors_and_spellings())
        if not views[-1].examples:
            raise LexacqError("the treebanks have no Arabic words with a part of speech to learn from")
        recipe = fit_context.Recipe(epochs=self._epochs) if self._epochs else fit_context.Recipe()
        self._progress.stage("Training the context model", recipe.epochs)
        model = fit_context.fit(views, recipe, self._progress.advance, self._taught, self._counted)
        weights.save(self._new(CONTEXT_FILE), weights.quantised(model, STEPS) | recipe.features.stored())

    def refine(self, strict: Sequence[GoldSentence], loose: Sequence[GoldSentence], texts: Iterable[str]) -> None:
        """The context model, as it is, goes on to learn from the labelled uses that the texts have."""
        self._progress.stage("Finding the labelled uses")
        sentences = labelled_sentences(texts, self._analysis.grammar.abbreviations, read_labels())
        if not sentences:
            raise LexacqError("the news has none of the labelled sentences; the manual's page on accuracy names them")
        vocabulary = self._analysis.vocabulary(*self._vectors_and_spellings())
        path = self._current(CONTEXT_FILE)
        tagger = Tagger(self._analysis.grammar, self._analysis.snapshot, weights=path.parent)
        labelled = lessons_of_uses(sentences, tagger, vocabulary)
        written = lessons_of(list(written_cases(self._analysis, repeats=1)), vocabulary)
        uses = fit_context.Lessons(vocabulary, [*labelled.examples, *written.examples])
        treebanks = lessons(strict, loose, vocabulary)
        recipe = replace(fit_context.REFINING, features=load_model(path).features)
        recipe = replace(recipe, epochs=self._epochs or recipe.epochs)
        self._progress.stage(f"Refining the context model on {len(sentences):,} sentences", recipe.epochs)
        model = weights.restored(weights.load(path, ()))
        fit_context.refine(model, uses, treebanks, recipe, self._progress.advance)
        weights.save(self._new(CONTEXT_FILE), weights.quantised(model, STEPS) | recipe.features.stored())

    def names(
        self, corpora: Sequence[Sequence[GoldSentence]], raw: Sequence[str], lists: Sequence[Sequence[ListedName]]
    ) -> None:
        """Without raw text or without lists, the shipped profiles stand in for what they would give."""
        vocabulary = self._analysis.vocabulary(*self._vectors_and_spellings())
        chooser = Chooser(load_model(self._current(CONTEXT_FILE)), vocabulary)
        course = NamesCourse(self._analysis, chooser, corpora, self._epochs, self._progress)
        if lists:
            words, pairs = listed_words(lists), listed_pairs(lists)
        else:
            words, pairs = _shipped_profiles().listed_words, _shipped_profiles().listed_pairs
        if raw:
            model = course.with_raw_text(raw, words, pairs)
        else:
            model = course.from_corpora(replace(_shipped_profiles(), listed_words=words, listed_pairs=pairs))
        weights.save(self._new(NAMES_FILE), model)

    def learner(self, documents: Sequence[Document], held_out: Collection[str]) -> None:
        """`held_out` has the keys of lemmas that must teach nothing, since a test asks for them."""
        self._contexts_and_slips(documents, held_out)
        self._word_learner(list(without_copies(documents)), held_out)
        grammar, seed = self._analysis.grammar, self._analysis.snapshot
        self.written.append(train_name_learner(documents, grammar, seed, self._folder, self._progress))
        vectors = Vectors.load(self._current(VECTORS_FILE))
        weights.save(self._new(TERMS_FILE), train_terms(grammar, vectors, labelled_compounds()))

    def _contexts_and_slips(self, documents: Sequence[Document], held_out: Collection[str]) -> None:
        self._progress.stage("Analysing the news")
        grammar, (vectors, spellings) = self._analysis.grammar, self._vectors_and_spellings()
        raw = RawText.of(map(whole_text, documents), grammar.abbreviations)
        tokens = list(map(self._analysis.readings, raw.types))
        uses = train_hidden_word.labelled_uses(raw, tokens, spellings, held_out)
        self._progress.stage("Training the model of contexts", train_hidden_word.EPOCHS)
        model = train_hidden_word.train_hidden_word(tokens, uses, vectors, self._progress.advance)
        weights.save(self._new(HIDDEN_WORD_FILE), model)
        weights.save(self._new(SLIPS_FILE), train_slips(grammar, tokens, raw.uses.tolist()))

    def _word_learner(self, documents: Sequence[Document], held_out: Collection[str]) -> None:
        grammar, seed = self._analysis.grammar, self._analysis.snapshot
        answers = Answers(grammar, seed, held_out)
        read: list[Sample] = []
        self._progress.stage("Finding words in the news", len(stretches(documents)))
        for fold in read_folds(documents, grammar, seed, held_out, self._folder):
            read += samples(fold, grammar, answers, str(self._folder))
            gc.collect()  # the fold's tagger
            self._progress.advance()
        self._progress.stage("Fitting the judges of words")
        judges = train_word_learner(grammar, read, answers)
        weights.save(self._new(WORD_LEARNER_FILE), judges)

    def _vectors_and_spellings(self) -> tuple[Vectors, Spellings]:
        return Vectors.load(self._current(VECTORS_FILE)), Spellings.load(self._current(SPELLINGS_FILE))

    def _new(self, name: str) -> Path:
        self.written.append(self._folder / name)
        return self.written[-1]

    def _current(self, name: str) -> Path:
        """As tagging with this folder will find it."""
        return self._folder / name if (self._folder / name).is_file() else SHIPPED_WEIGHTS / name


def _shipped_profiles() -> Profiles:
    return names_model.load_model(SHIPPED_WEIGHTS / NAMES_FILE).profiles
