"""Turns corpora of names into examples for the names model."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise

import numpy as np

from lexacq.arabic.tokenizer.sentences import Segment, segments
from lexacq.arabic.typefinder.phrase_grammar import find_trigger, keyword_of
from lexacq.errors import LexacqError
from lexacq.nn.arrays import code
from lexacq.tagging.analysis import Analysis
from lexacq.tagging.batch import Batch
from lexacq.tagging.context.chooser import Chooser
from lexacq.tagging.names.gazetteer import Gazetteer
from lexacq.tagging.names.model import CLASSES, LABELS, NameModel, PlaceFeatures
from lexacq.training.conllu import GoldSentence, GoldToken
from lexacq.training.fit_names import Example
from lexacq.training.swapped_names import Sentence
from lexacq.training.train_context import LONGEST, pieces

#: More sentences give more words a profile; these take about four minutes to analyse and label.
RAW_SENTENCES = 350_000
_AT_ONCE = 1000

# What each corpus's label may be in lexacq's classes. The fine ones are FANE's.
_MEANINGS = {
    "LOC GEO": "LOC",
    "LOC": "Nation Population-Center State-or-Province County-or-District Continent GPE-Cluster Building-Grounds "
    "Path Airport Subarea-Facility Plant",
    "GEO": "GEO Water-Body Land-Region-Natural Celestial",
    "PER": "PER Politician Artist Other_PER Scientist Athlete Religious_PER Police Businessperson Engineer Lawyer",
    "ORG": "ORG Non-Governmental Commercial Government Sports Media Educational Medical-Science "
    "Entertainment Religious_ORG",
    "PRODUCT": "PRODUCT Air Land Water Software Hardware Book Movie Sound Food Drug Projectile Blunt Shooting Nuclear "
    "Exploding Sharp Chemical",
    "EVENT": "EVENT",
    "CATEGORY": "CATEGORY",
    "CATEGORY ORG PER O": "Group",
    "PRODUCT EVENT CATEGORY": "MISC",
    "O": "TIME",
}
_ALLOWED = {label: classes.split() for classes, labels in _MEANINGS.items() for label in labels.split()}
_BY_KEYWORD = {"event": "EVENT", "product": "PRODUCT", "category": "CATEGORY"}
_PROCLITICS = frozenset(("و", "ف", "ب", "ل", "ك", "لل"))
_ENCLITICS = frozenset(("ه", "ها", "هم", "هما", "هن", "نا", "ي", "كم"))


def labels_of(name_class: str) -> list[str]:
    """The corpora's labels that mean this class and no other."""
    return [label for label, classes in _ALLOWED.items() if classes == [name_class]]


def examples(corpora: Sequence[Sequence[GoldSentence]], analysis: Analysis, chooser: Chooser) -> list[Example]:
    gazetteer, features = Gazetteer(analysis.snapshot), PlaceFeatures(analysis.grammar, chooser.vocabulary)
    found = []
    for number, corpus in enumerate(corpora):
        sentences = list(pieces(as_written(corpus)))
        for start in range(0, len(sentences), _AT_ONCE):
            part = sentences[start : start + _AT_ONCE]
            batch = Batch.of(
                [Segment("", [piece.text for piece in sentence], []) for sentence in part], [0] * len(part)
            )
            tokens, chosen = chooser.choose(batch)
            places = features.of(batch, tokens, chosen, gazetteer.find(batch))
            allowed = _allowed([piece.name for sentence in part for piece in sentence], batch, analysis)
            found += [Example(number, tokens[a:b], places[a:b], allowed[a:b]) for a, b in pairwise(batch.bounds)]
    return found


def raw_examples(texts: Sequence[str], analysis: Analysis, chooser: Chooser) -> list[Example]:
    """A sample of the texts' sentences, in no order, with no labels yet."""
    sentences = {
        " ".join(segment.tokens)
        for text in texts
        for segment in segments(text, analysis.grammar.abbreviations)
        if 4 < len(segment.tokens) <= LONGEST
    }
    sample = sorted(sentences, key=lambda sentence: (code(sentence), sentence))[:RAW_SENTENCES]
    unlabelled = np.empty((0, len(LABELS)), np.float16)
    return analysed((Sentence(sentence.split(" "), unlabelled) for sentence in sample), analysis, chooser)


def analysed(sentences: Iterable[Sentence], analysis: Analysis, chooser: Chooser) -> list[Example]:
    gazetteer, features = Gazetteer(analysis.snapshot), PlaceFeatures(analysis.grammar, chooser.vocabulary)
    found, waiting = [], iter(sentences)
    while part := list(islice(waiting, _AT_ONCE)):
        batch = Batch.of([Segment("", sentence.tokens, []) for sentence in part], [0] * len(part))
        tokens, chosen = chooser.choose(batch)
        places = features.of(batch, tokens, chosen, gazetteer.find(batch))
        for sentence, (first, end) in zip(part, pairwise(batch.bounds), strict=True):
            found.append(Example(0, tokens[first:end], places[first:end], sentence.labels))
    return found


def labelled(raw: Sequence[Example], teachers: Sequence[NameModel]) -> list[Example]:
    """The sentences with the teachers' mean probabilities as labels."""
    found = []
    for start in range(0, len(raw), _AT_ONCE):
        part = raw[start : start + _AT_ONCE]
        tokens = np.concatenate([example.tokens for example in part])
        places = np.concatenate([example.places for example in part])
        lengths = np.array([len(example.tokens) for example in part])
        mean = np.mean([teacher.marginals(tokens, places, lengths) for teacher in teachers], axis=0)
        labels = np.split(mean.astype(np.float16), np.cumsum(lengths)[:-1])
        found += [Example(0, example.tokens, example.places, own) for example, own in zip(part, labels, strict=True)]
    return found


def _allowed(names: list[str], batch: Batch, analysis: Analysis) -> np.ndarray:
    allowed = np.zeros((len(names), len(LABELS)), bool)
    allowed[:, 0] = True
    for first, end in _spans(names, batch):
        label = names[first][2:]
        if label not in _ALLOWED:
            raise LexacqError(f"unknown class of name {label!r}; use {', '.join(CLASSES)}, TIME or MISC")
        classes = _miscellaneous(first, end, batch, analysis) if label == "MISC" else _ALLOWED[label]
        allowed[first:end, 0] = "O" in classes
        for name in set(classes) - {"O"}:
            allowed[first, LABELS.index(f"B-{name}")] = allowed[first + 1 : end, LABELS.index(f"I-{name}")] = True
    return allowed


def _spans(names: list[str], batch: Batch) -> Iterator[tuple[int, int]]:
    first = 0
    while first < len(names):
        end = first + 1
        if names[first] != "O":
            while end < batch.sentence_ends[first] and names[end] == "I" + names[first][1:]:
                end += 1
            words = [at for at in range(first, end) if batch.readings[at].pos != "PUNCT"]
            if words:
                names[words[0]] = names[first]
                yield words[0], words[-1] + 1
        first = end


def _miscellaneous(first: int, end: int, batch: Batch, analysis: Analysis) -> list[str]:
    """MISC is mostly adjectives of nationality, which stay words here. A keyword tells what some of the rest are."""
    readings = batch.readings
    trigger = find_trigger(analysis.grammar, readings[max(batch.sentence_starts[first], first - 2) : first])
    keyword = keyword_of(analysis.grammar, readings[first]) if end > first + 1 else None
    if readings[first].pos == "ADJ" or readings[first].entry.pos == "ADJ":
        return ["O"]
    for cue in (keyword, trigger and trigger.keyword):
        if cue and cue.kind in _BY_KEYWORD:
            return [_BY_KEYWORD[cue.kind]]
    return ["O"] if end == first + 1 and not batch.options[first].is_open else _ALLOWED["MISC"]


def as_written(corpus: Sequence[GoldSentence]) -> Sequence[GoldSentence]:
    """The corpus, with its clitics joined again if it has them as tokens of their own."""
    forms = [token.form for sentence in corpus for token in sentence.tokens]
    if forms.count("ها") <= len(forms) / 500:
        return corpus
    sentences = []
    for sentence in corpus:
        tokens: list[GoldToken] = []
        waiting = False
        for token in sentence.tokens:
            last = tokens[-1] if tokens and tokens[-1].form.isalpha() and token.form.isalpha() else None
            if last and waiting:
                form = token.form.removeprefix("ال") if last.form.endswith("لل") else token.form
                form = form[1:] if last.form.endswith("ل") and form.startswith("ال") else form
                tokens[-1] = GoldToken(last.form + form, [], token.name if last.name == "O" else last.name)
            elif last and token.form in _ENCLITICS:
                last.form = last.form[:-1] + {"ة": "ت", "ى": "ا"}.get(last.form[-1], last.form[-1]) + token.form
            else:
                tokens.append(GoldToken(token.form, [], token.name))
            waiting = token.form in _PROCLITICS
        sentences.append(GoldSentence(" ".join(token.form for token in tokens), tokens))
    return sentences
