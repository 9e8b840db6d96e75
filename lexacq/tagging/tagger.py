"""The tagger: the whole flow from text to readings, names and expressions."""

import gc
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.snapshot import Snapshot
from lexacq.arabic.tokenizer.sentences import Segment, segments
from lexacq.errors import LexacqError
from lexacq.nn.vectors import Vectors
from lexacq.resources import PACKAGE
from lexacq.tagging.analysis import Analysis
from lexacq.tagging.batch import Batch
from lexacq.tagging.by_rules import RuleChooser
from lexacq.tagging.construct import ConstructMarker
from lexacq.tagging.context.chooser import Chooser
from lexacq.tagging.context.model import ContextModel, load_model
from lexacq.tagging.context.spellings import Spellings
from lexacq.tagging.idioms import IdiomFinder
from lexacq.tagging.mood import MoodMarker
from lexacq.tagging.names import model as names_model
from lexacq.tagging.names.finder import NameFinder
from lexacq.tagging.names.gazetteer import Gazetteer
from lexacq.tagging.phrase_step import PhraseStep
from lexacq.tagging.recall.vocabulary import RecallingVocabulary

#: Tokens scored at once: enough to keep NumPy busy, few enough to stay in the processor's cache.
BATCH_TOKENS = 20_000
#: Distinct tokens whose readings are kept, about 3 KB each. A large night has 110,000.
VOCABULARY_LIMIT = 130_000
SHIPPED_WEIGHTS = PACKAGE / "weights"
CONTEXT_FILE, NAMES_FILE, VECTORS_FILE, SPELLINGS_FILE = "context.npz", "names.npz", "vectors.npz", "spellings.npz"
WORD_LEARNER_FILE, NAME_LEARNER_FILE = "word-learner.npz", "name-learner.npz"
HIDDEN_WORD_FILE, SLIPS_FILE = "hidden-word.npz", "slips.npz"


def weights_file(name: str, folder: str | os.PathLike[str] | None) -> Path:
    """The file in a user's folder of weights, or the shipped one where the folder lacks it."""
    if folder is None:
        return SHIPPED_WEIGHTS / name
    trained = (CONTEXT_FILE, NAMES_FILE, HIDDEN_WORD_FILE, WORD_LEARNER_FILE, NAME_LEARNER_FILE)
    if not any((Path(folder) / known).is_file() for known in trained):
        raise LexacqError(f"{folder}: not a folder of weights from `lexacq train`")
    return Path(folder) / name if (Path(folder) / name).is_file() else SHIPPED_WEIGHTS / name


class _Models(NamedTuple):
    context: ContextModel
    names: names_model.TrainedNames
    vectors: Vectors
    spellings: Spellings


@lru_cache(maxsize=2)
def _models(files: tuple[Path, ...], stamps: tuple[int, ...]) -> _Models:
    context, names, vectors, spellings = files
    return _Models(load_model(context), names_model.load_model(names), Vectors.load(vectors), Spellings.load(spellings))


@contextmanager
def paused_collector() -> Iterator[None]:
    """Analysis makes millions of long-lived objects and no cycles; the collector would double its time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


class Tagger:
    def __init__(
        self,
        grammar: Grammar,
        snapshot: Snapshot,
        rules_only: bool = False,
        weights: str | os.PathLike[str] | None = None,
    ) -> None:
        self.grammar, self.snapshot, self.rules_only = grammar, snapshot, rules_only
        self.weights = weights
        self.analysis = Analysis(grammar, snapshot)
        self._gazetteer = Gazetteer(snapshot)
        self._names = NameFinder(grammar, snapshot)
        self._idioms = IdiomFinder(snapshot.idioms())
        self._construct, self._mood = ConstructMarker(), MoodMarker(grammar.lists)
        self._phrase_step = PhraseStep(grammar)
        if rules_only:
            self._rules = RuleChooser(self.analysis)
        else:
            names = (CONTEXT_FILE, NAMES_FILE, VECTORS_FILE, SPELLINGS_FILE)
            files = tuple(weights_file(name, weights) for name in names)
            self._models = _models(files, tuple(path.stat().st_mtime_ns for path in files))
            self._start_vocabulary()

    @property
    def vectors(self) -> Vectors:
        """A tagger that goes by rules alone has none."""
        return self._models.vectors

    def batches(self, texts: Iterable[str], lines: bool = False) -> Iterator[Batch]:
        """Tags texts lazily. A text shares a batch only if it fits whole, so its result depends on no other text."""
        held: list[Segment] = []
        owners: list[int] = []
        size = 0
        for number, text in enumerate(texts):
            for part, tokens, whole in _parts(segments(text, self.grammar.abbreviations, lines)):
                if held and (size + tokens > BATCH_TOKENS or not whole):
                    yield self.tag_segments(held, owners)
                    held, owners, size = [], [], 0
                held += part
                owners += [number] * len(part)
                size += tokens
        if held:
            yield self.tag_segments(held, owners)

    def parts(self, text: str, lines: bool = False) -> Iterator[list[Segment]]:
        """The sentences of each batch that one text makes."""
        return (part for part, _, _ in _parts(segments(text, self.grammar.abbreviations, lines)))

    def tag_segments(self, sentences: list[Segment], documents: list[int]) -> Batch:
        with paused_collector():
            batch = Batch.of(sentences, documents, self.grammar)
            if self.rules_only:
                self._rules.choose(batch)
                self._names.find(batch, self._gazetteer.find(batch), None)
            else:
                if len(self._chooser.vocabulary) > VOCABULARY_LIMIT:
                    self._start_vocabulary()
                tokens, chosen = self._chooser.choose(batch)
                self._phrase_step.run(batch)
                listed = self._gazetteer.find(batch)
                self._names.find(batch, listed, self._name_model.find(batch, tokens, chosen, listed))
            batch.idioms = self._idioms.find(batch.table, batch.numbers, batch.sentence_ends)
            self._names.add_expressions(batch)
            self._construct.mark(batch)
            self._mood.mark(batch)
            return batch

    def _start_vocabulary(self) -> None:
        context, names, vectors, spellings = self._models
        vocabulary = RecallingVocabulary(self.analysis, vectors, spellings)
        self._chooser = Chooser(context, vocabulary)
        self._name_model = names_model.NameModel(names, self.grammar, vocabulary)


def _parts(sentences: Iterable[Segment]) -> Iterator[tuple[list[Segment], int, bool]]:
    """A text's sentences in runs of about a batch, each with its tokens and whether it is the whole text."""
    part: list[Segment] = []
    size, whole = 0, True
    for sentence in sentences:
        if part and size + len(sentence.tokens) > BATCH_TOKENS:
            yield part, size, False
            part, size, whole = [], 0, False
        part.append(sentence)
        size += len(sentence.tokens)
    if part:
        yield part, size, whole
