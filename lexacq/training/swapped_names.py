"""Rewrites labelled sentences so that their names are harder to find, and their labels still hold."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.script.letters import ARTICLE, fold
from lexacq.tagging.context.vocabulary import Vocabulary
from lexacq.tagging.names.model import LABELS, spans
from lexacq.training.fit_names import Example

#: A name's label is trusted in another place, and its place for another name, if the teachers are this sure.
SURE = 0.9
#: How often a person keeps the surname alone, as news has it from the second mention on.
SURNAME_ALONE = 0.5
#: A word that the seed lacks is a common noun if it was used so often, and in names no more than this share of times.
LOAN_USES, LOAN_SHARE = 5, 0.15
#: A name of known words fits the place of an unknown one if it has no more of them: الوحدة, but no ministry's name.
SHORT = 2
#: How often a surname is put after "son of", as in the Maghreb.
PATRONYMIC = 0.1

_CLITICS, _SON_OF = "وبل", "بن"


class Name(NamedTuple):
    name_class: str
    words: tuple[str, ...]


class Place(NamedTuple):
    first: int
    name: Name
    #: A person, or a name with a word that the seed lacks. No village can stand in the place of a country.
    is_lesser: bool
    #: Its first letter is surely no clitic.
    is_bare: bool


@dataclass(frozen=True, slots=True)
class Sentence:
    tokens: list[str]
    labels: NDArray[np.float16]


class Swapper:
    def __init__(self, taught: Sequence[Example], vocabulary: Vocabulary, grammar: Grammar) -> None:
        self._taught, self._tokens = taught, vocabulary.tokens
        self._links, self._divine = grammar.lists.name_links, grammar.lists.divine_names
        self._random = np.random.default_rng(0)
        self._loans = self._unknown_nouns()

    def rewritten(self) -> Iterator[Sentence]:
        """Each sentence that has a name to swap, with every such name swapped.

        The new name is drawn from the distinct names of its class, so it is mostly a rare one.
        """
        places = [list(self._places(example)) for example in self._taught]
        bare = {place.name for found in places for place in found if place.is_bare}
        donors = {
            place.name for found in places for place in found if place.is_lesser or len(place.name.words) <= SHORT
        }
        stock: dict[str, list[Name]] = {}
        for name in sorted(bare & donors):
            stock.setdefault(name.name_class, []).append(name)
        for example, found in zip(self._taught, places, strict=True):
            tokens = [self._tokens[number].spelling for number in example.tokens.tolist()]
            labels = unchanged = example.labels.astype(np.float16)
            for first, old, is_lesser, _ in reversed(found):
                if not is_lesser or (clitic := _clitic(old, bare)) is None:
                    continue
                end, others = first + len(old.words), stock.get(old.name_class, [old])
                new = self._as_mentioned(others[self._random.integers(len(others))])
                if self._loans and self._is_bare_noun(example, end):
                    tokens[end] = self._loans[self._random.integers(len(self._loans))]
                tokens[first:end] = [_joined(clitic, new.words[0]), *new.words[1:]]
                labels = np.concatenate((labels[:first], _labels(new), labels[end:]))
            if labels is not unchanged:
                yield Sentence(tokens, labels)

    def _places(self, example: Example) -> Iterator[Place]:
        for span in spans(example.labels.astype(np.float32), np.zeros_like(example.tokens)):
            if span.confidence >= SURE:
                tokens = [self._tokens[number] for number in example.tokens[span.first : span.end].tolist()]
                name, head = Name(span.name_class, tuple(token.spelling for token in tokens)), tokens[0]
                is_lesser = span.name_class == "PER" or any(token.is_open for token in tokens)
                is_bare = not head.best.split.before and not (head.is_open and head.spelling[0] in _CLITICS)
                yield Place(span.first, name, is_lesser, is_bare)

    def _as_mentioned(self, name: Name) -> Name:
        """محمد بن راشد may be cut to بن راشد."""
        if name.name_class != "PER" or len(name.words) == 1 or self._random.random() >= SURNAME_ALONE:
            return name
        if fold(name.words[-1]) in self._divine or fold(name.words[-2]) in self._links:
            return Name("PER", name.words[-2:])
        is_patronymic = not name.words[-1].startswith(ARTICLE) and self._random.random() < PATRONYMIC
        return Name("PER", (_SON_OF, name.words[-1]) if is_patronymic else name.words[-1:])

    def _is_bare_noun(self, example: Example, at: int) -> bool:
        """Such as the object in سجل ميسي هدفا "Messi scored a goal". A loan in its place looks like a surname."""
        if at == len(example.tokens) or example.labels[at, 0] < SURE:
            return False
        best = self._tokens[example.tokens[at]].best
        return best.pos == "NOUN" and not best.split.classes and not best.split.host.startswith(ARTICLE)

    def _unknown_nouns(self) -> list[str]:
        """Words that the seed lacks and that take the article, with which they are seldom names: بودكاست "podcast"."""
        numbers = np.concatenate([example.tokens for example in self._taught])
        named = 1 - np.concatenate([example.labels[:, 0] for example in self._taught])
        uses = np.bincount(numbers, minlength=len(self._tokens))
        is_common = (uses >= LOAN_USES) & (np.bincount(numbers, named, len(uses)) <= LOAN_SHARE * uses)
        definite = (self._tokens[number] for number in np.flatnonzero(is_common).tolist())
        stems = {
            token.spelling[len(ARTICLE) :] for token in definite if token.is_open and token.spelling.startswith(ARTICLE)
        }
        used = (self._tokens[number] for number in np.flatnonzero(uses).tolist())
        return sorted(stems & {token.spelling for token in used if token.is_open})


def _clitic(name: Name, bare: Collection[Name]) -> str | None:
    """The letter before a name that also occurs without it; "" if it has none, and None if there is no telling."""
    if name in bare:
        return ""
    head = name.words[0]
    is_cut = head[0] in _CLITICS and Name(name.name_class, (head[1:], *name.words[1:])) in bare
    return head[0] if is_cut else None


def _joined(clitic: str, word: str) -> str:
    """ل and the article are written لل."""
    return clitic + (word[1:] if clitic == "ل" and word.startswith(ARTICLE) else word)


def _labels(name: Name) -> NDArray[np.float16]:
    labels = np.zeros((len(name.words), len(LABELS)), np.float16)
    labels[0, LABELS.index(f"B-{name.name_class}")] = labels[1:, LABELS.index(f"I-{name.name_class}")] = 1
    return labels
