"""Stretches of news, each read with some of the seed's words hidden, so that they are new words with a known answer."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from lexacq.arabic.entries import NOMINAL, OPEN_CLASS, Entry, Stem
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.script.letters import key
from lexacq.arabic.snapshot import Snapshot
from lexacq.learner.observations import WORD, Observed
from lexacq.learner.observer import Observer
from lexacq.nn.arrays import code
from lexacq.sources.documents import Document
from lexacq.tagging.tagger import Tagger
from lexacq.training.observed_news import whole_text

#: Characters in a fold, about two million words, and the most folds that are read.
FOLD_SIZE, MOST_FOLDS = 13_400_000, 12
#: The share of lemmas that a fold hides. A word that is commoner than HIDDEN_UP_TO is in any lexicon.
HIDDEN_SHARE, HIDDEN_UP_TO = 0.1, 11.0


@dataclass(frozen=True, slots=True)
class Fold:
    snapshot: Snapshot
    hidden: list[Entry]
    documents: Sequence[Document]
    observed: list[Observed]  # of words alone


def stretches(documents: Sequence[Document]) -> list[list[Document]]:
    """Runs of consecutive documents, spread evenly over all of them."""
    runs: list[list[Document]] = []
    size = FOLD_SIZE
    for document in documents:
        if size >= FOLD_SIZE:
            runs.append([])
            size = 0
        runs[-1].append(document)
        size += len(document.text)
    return [runs[at] for at in sorted({len(runs) * number // MOST_FOLDS for number in range(MOST_FOLDS)})]


def read_folds(
    documents: Sequence[Document], grammar: Grammar, seed: Snapshot, held_out: Collection[str], weights: Path | None
) -> Iterator[Fold]:
    """`held_out` has the keys of lemmas that must teach nothing, since a test asks for them."""
    entries = list(seed)
    for row, entry in enumerate(entries, 1):
        entry.id = row  # as in a database
    kept = {key(e.lemma) for e in entries if e.commonness > HIDDEN_UP_TO or e.source == "rules"}.union(held_out)
    lemmas = {key(entry.lemma) for entry in entries if entry.pos in OPEN_CLASS} - kept
    for number, stretch in enumerate(stretches(documents)):
        gone = {lemma for lemma in lemmas if code(f"{number} {lemma}"[::-1]) % 1000 < 1000 * HIDDEN_SHARE}
        snapshot, hidden = hiding(entries, gone)
        observed = Observer(Tagger(grammar, snapshot, weights=weights)).observe(list(map(whole_text, stretch)))
        yield Fold(snapshot, hidden, stretch, list(map(_of_words, observed)))


def hiding(entries: Sequence[Entry], lemmas: Collection[str]) -> tuple[Snapshot, list[Entry]]:
    """The seed without the words of these keys, and those words.

    Half of those that have a broken plural lose only that, since the real seed often lacks just a plural.
    """
    with_plural = {key(entry.lemma) for entry in entries if entry.pos in NOMINAL and any(map(_is_plural, entry.stems))}
    shown, hidden = [], []
    for entry in entries:
        letters = key(entry.lemma)
        if letters not in lemmas:
            shown.append(entry)
        elif letters in with_plural and code(letters) % 2:
            shown.append(replace(entry, stems=tuple(stem for stem in entry.stems if not _is_plural(stem))))
        elif entry.pos in OPEN_CLASS:
            hidden.append(entry)
    return Snapshot.of(shown), hidden


def _is_plural(stem: Stem) -> bool:
    return "Plur" in stem.features


def _of_words(seen: Observed) -> Observed:
    return seen._replace(sightings=[sighting for sighting in seen.sightings if sighting.kind == WORD], usage={})
