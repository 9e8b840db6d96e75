"""Chooses a word's typical partners from the pairs that it is in."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from lexacq.arabic.script.letters import entry_key
from lexacq.collocating.corpus import RELATION_NAMES, Corpus, Pairs, Word
from lexacq.collocating.links import Numbers
from lexacq.collocating.senses import Sense

#: A pair in one document is mostly chance or the tagger's slip. But in a corpus of fewer than these, most are in one.
SMALL_CORPUS = 500
#: Any word is often next to في "in". A pair must be so many times commoner than chance would make it.
ABOVE_CHANCE = 2
#: A noun that is a verb's subject so many times more often than its object is taken never to be that, and the reverse.
OUTVOTED = 2
_RIVALS = {"subject": "object", "object": "subject", "subject-of": "object-of", "object-of": "subject-of"}


class Partner(NamedTuple):
    sense: Sense
    relation: str
    word: Word
    uses: Pairs
    documents: int
    score: float


class _Tally(NamedTuple):
    """Of one relation, for each group of partners that are spelt alike."""

    counts: Numbers
    documents: Numbers


def log_dice(together: Numbers, first: int, second: Numbers) -> Numbers:
    """Rychlý (2008), from the frequencies of two words together and of each."""
    scores: Numbers = 14 + np.log2(2 * together / (first + second))
    return scores


def best_partners(
    corpus: Corpus, sense: Sense, relations: Collection[str], limit: int, min_count: int | None
) -> list[Partner]:
    """At most `limit` in each relation."""
    pairs, frequency = corpus.pairs(sense.words), sense.frequency(corpus)
    groups, frequencies = _spelt_alike(corpus, pairs.partners)
    ages = corpus.ages(pairs.places)
    in_relation = {name: pairs.relations == number for number, name in enumerate(RELATION_NAMES)}
    tallies = {name: _tally(groups[own], ages[own], len(frequencies)) for name, own in in_relation.items()}
    any_recurs = any(tally.documents.max(initial=0) > 1 for tally in tallies.values())
    least_documents = 2 if any_recurs and corpus.size >= SMALL_CORPUS else 1
    by_chance = frequency * frequencies / max(1, corpus.frequencies.sum())
    found = []
    for relation in relations:
        counts, documents = tallies[relation]
        is_kept = counts >= min_count if min_count else documents >= least_documents
        is_kept &= counts >= ABOVE_CHANCE * by_chance
        if relation in _RIVALS:
            is_kept &= tallies[_RIVALS[relation]].counts < OUTVOTED * counts
        kept = np.flatnonzero(is_kept)
        scores = log_dice(counts[kept], frequency, frequencies[kept])
        for at in np.argsort(-scores, kind="stable")[:limit].tolist():
            uses = pairs.where(in_relation[relation] & (groups == kept[at]))
            word = _commonest(corpus, uses.partners)
            found.append(Partner(sense, relation, word, uses, int(documents[kept[at]]), float(scores[at])))
    return found


def _spelt_alike(corpus: Corpus, partners: Numbers) -> tuple[Numbers, Numbers]:
    """Each partner's group, and each group's frequency. Groups are in alphabetical order, which breaks ties.

    Beside one word, دَيْن "debt" among many دِين "religion" is the tagger's slip, and its rarity would rank it high.
    """
    words, which = np.unique(partners, return_inverse=True)
    keys = [(entry_key(word.lemma), word.pos) for word in map(corpus.word, words.tolist())]
    numbers = {key: number for number, key in enumerate(sorted(set(keys)))}
    groups = np.array([numbers[key] for key in keys], np.intp)
    return groups[which], np.bincount(groups, corpus.frequencies[words], len(numbers))


def _tally(groups: Numbers, documents: Numbers, size: int) -> _Tally:
    in_documents = np.unique(documents * size + groups) % max(1, size)
    return _Tally(np.bincount(groups, minlength=size), np.bincount(in_documents, minlength=size))


def _commonest(corpus: Corpus, partners: Numbers) -> Word:
    words, counts = np.unique(partners, return_counts=True)
    return min(map(corpus.word, words[counts == counts.max()].tolist()))
