"""What tagging gives a caller. Tokens are made when asked for, since most callers only write them out."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import overload

from lexacq.arabic.featurefinder import parse
from lexacq.arabic.readings import Reading
from lexacq.arabic.script.letters import letter_offsets
from lexacq.tagging.batch import Batch
from lexacq.tagging.chains.chains import Chains
from lexacq.tagging.names.mentions import name_text


@dataclass(frozen=True, slots=True)
class Word:
    """A clitic or a host. `form` is its spelling when it stands alone; the offsets are of what was written."""

    form: str
    lemma: str
    pos: str
    features: dict[str, str]
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Alternative:
    """A node of the word graph: one split, part of speech and set of features, with the lemmas that have them."""

    words: tuple[str, ...]
    pos: str
    features: dict[str, str]
    lemmas: tuple[str, ...]
    probability: float
    step: str
    rule: str


@dataclass(frozen=True, slots=True)
class Token:
    """A token as written. `lemma`, `pos` and `features` are its host's."""

    text: str
    start: int
    end: int
    lemma: str
    pos: str
    features: dict[str, str]
    words: tuple[Word, ...]
    root: str
    pattern: str
    step: str  # the step of the cascade that proposed the reading
    rule: str
    guess: bool  # no lexicon holds the lemma
    confidence: float | None  # None without the context model
    _batch: Batch = field(repr=False, compare=False)
    _at: int = field(repr=False, compare=False)

    @property
    def readings(self) -> list[Alternative]:
        """Every reading that the cascade proposed, the likeliest first."""
        nodes: dict[object, list[tuple[float, Reading]]] = {}
        for odds, reading in ranked_readings(self._batch, self._at):
            nodes.setdefault((reading.split.words, reading.split.before, reading.pos, reading.features), []).append(
                (odds, reading)
            )
        found = [
            Alternative(
                best.split.words,
                best.pos,
                parse(best.features),
                tuple(r.lemma for _, r in node),
                sum(odds for odds, _ in node),
                best.step,
                best.rule,
            )
            for node in nodes.values()
            for best in (node[0][1],)
        ]
        return sorted(found, key=lambda node: -node.probability)


@dataclass(frozen=True, slots=True)
class Name:
    text: str  # without the clitics before it
    name_class: str
    start: int
    end: int
    confidence: float
    found_by: str


@dataclass(frozen=True, slots=True)
class Expression:
    """A multiword expression, as one unit."""

    text: str
    lemma: str
    pos: str
    name_class: str
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Link:
    """A dependency inside a nominal chain."""

    head: Token
    dependent: Token
    kind: str  # noun-noun, noun-name, noun-adjective or name-adjective; name-name inside a name


@dataclass(frozen=True, slots=True)
class Chain:
    text: str
    kind: str  # nominal or verbal
    start: int
    end: int
    links: tuple[Link, ...]


@dataclass(frozen=True, slots=True)
class Compound:
    """Linked words, head first: موارد المياه "water resources" has the lemma مَوْرِد_ماء and the form موارد_مياه."""

    text: str
    lemma: str
    form: str
    start: int
    end: int


def ranked_readings(batch: Batch, at: int) -> list[tuple[float, Reading]]:
    return sorted(batch.all_readings(at), key=lambda pair: (-pair[0], pair[1].cost))


def word_bounds(text: str, reading: Reading) -> list[int]:
    """Where each word of a token starts in its text, and where the last ends. Marks go with their letter."""
    split = reading.split
    if not split.before and not split.after:
        return [0, len(text)]
    offsets = [*letter_offsets(text), len(text)]
    last = len(offsets) - 1
    letters, places = 0, [0]
    for clitic in split.before:
        letters += clitic.letters
        places.append(min(letters, last))
    tail = sum(clitic.letters for clitic in split.after)
    for clitic in split.after:
        places.append(max(last - tail, places[-1]))
        tail -= clitic.letters
    return [0, *(offsets[place] for place in places[1:]), len(text)]


class Sentence(Sequence[Token]):
    """A sequence of tokens. All offsets count characters of the text that was tagged."""

    def __init__(self, batch: Batch, number: int, chains: Chains | None = None) -> None:
        self._chains = chains or Chains(batch)
        self.lang = self._chains.lang
        self._batch, self._segment = batch, batch.segments[number]
        self._first, self._end = batch.bounds[number : number + 2]
        self.start: int = self._segment.starts[0]
        self.end: int = self._segment.end

    @property
    def text(self) -> str:
        return self._segment.text[self.start : self.end]

    @cached_property
    def tokens(self) -> list[Token]:
        return [self._token(at) for at in range(self._first, self._end)]

    @cached_property
    def names(self) -> list[Name]:
        batch = self._batch
        first, end = (
            bisect_left(batch.mentions, bound, key=lambda mention: mention.first) for bound in (self._first, self._end)
        )
        return [
            Name(
                name_text(mention, batch.readings, batch.options),
                mention.name_class,
                self._word_start(
                    mention.first, sum(clitic.pos != "PROPN" for clitic in batch.readings[mention.first].split.before)
                ),
                self._word_start(mention.end - 1, -1),
                round(mention.confidence, 3),
                mention.found_by,
            )
            for mention in batch.mentions[first:end]
        ]

    @cached_property
    def expressions(self) -> list[Expression]:
        idioms = self._batch.idioms
        first, stop = (bisect_left(idioms, bound, key=lambda match: match.first) for bound in (self._first, self._end))
        found = []
        for match in idioms[first:stop]:
            start, end = (
                self._word_start(match.first, match.first_word),
                self._word_start(match.last, match.last_word + 1),
            )
            found.append(
                Expression(
                    self._segment.text[start:end],
                    match.entry.lemma,
                    match.entry.pos,
                    match.entry.name_class,
                    start,
                    end,
                )
            )
        return found

    @cached_property
    def chains(self) -> list[Chain]:
        chains, tokens, offset = self._chains, self.tokens, self._first
        found = []
        for kind, first, end in chains.spans(self._first, self._end):
            links = tuple(
                Link(tokens[head - offset], tokens[at - offset], chains.kind(at))
                for at in range(first, end)
                if (head := chains.heads[at]) >= 0
            )
            start, stop = tokens[first - offset].start, tokens[end - 1 - offset].end
            found.append(Chain(self._segment.text[start:stop], kind, start, stop, links))
        return found

    @cached_property
    def compounds(self) -> list[Compound]:
        found = []
        for tokens, lemmas, forms in self._chains.compounds.get(self._first, ()):
            first = min(tokens)
            start = self._word_start(first, sum(c.pos != "PROPN" for c in self._batch.readings[first].split.before))
            end = self._word_start(max(tokens), -1)
            found.append(Compound(self._segment.text[start:end], "_".join(lemmas), "_".join(forms), start, end))
        return found

    def _word_start(self, at: int, word: int) -> int:
        return (
            self._segment.starts[at - self._first] + word_bounds(self._batch.tokens[at], self._batch.readings[at])[word]
        )

    def _token(self, at: int) -> Token:
        batch = self._batch
        text, reading, start = batch.tokens[at], batch.readings[at], self._segment.starts[at - self._first]
        split, entry, features = reading.split, reading.entry, parse(reading.features)
        parts = [(c.form, c.lemma, c.pos, parse(c.features)) for c in (*split.before, *split.after)]
        parts.insert(
            len(split.before), (split.host if parts else batch.options[at].spelling, entry.lemma, reading.pos, features)
        )
        bounds = word_bounds(text, reading)
        words = tuple(
            Word(*part, start + bounds[number], start + bounds[number + 1]) for number, part in enumerate(parts)
        )
        confidence = round(float(batch.confidences[at]), 3) if batch.is_modelled else None
        return Token(
            text,
            start,
            start + len(text),
            entry.lemma,
            reading.pos,
            features,
            words,
            entry.root,
            entry.pattern,
            reading.step,
            reading.rule,
            reading.is_guess,
            confidence,
            batch,
            at,
        )

    @overload
    def __getitem__(self, index: int) -> Token: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Token]: ...
    def __getitem__(self, index: int | slice) -> Token | Sequence[Token]:
        return self.tokens[index]

    def __len__(self) -> int:
        return self._end - self._first

    def __repr__(self) -> str:
        return f"<Sentence {self.text!r}>"


def sentences_of(batch: Batch, lang: str = "ar") -> list[Sentence]:
    chains = Chains(batch, lang)
    return [Sentence(batch, number, chains) for number in range(len(batch.segments))]
