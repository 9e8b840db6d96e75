"""What the observers of words, names and terms share: a document's notes, and the places of its uses."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from itertools import chain
from operator import attrgetter
from typing import TypeVar

from lexacq.arabic.script.letters import fold
from lexacq.learner.evidence import joined_links
from lexacq.learner.hidden_word import HiddenWordModel
from lexacq.learner.observations import Observed, Sighting
from lexacq.nn.arrays import code
from lexacq.tagging.batch import Batch
from lexacq.tagging.idioms import IdiomMatch
from lexacq.tagging.names.mentions import Mention

#: The words on either side of a use that make its context.
CONTEXT = 3

_Span = TypeVar("_Span", Mention, IdiomMatch)
#: A context's hash, then the offsets of a use and of its sentence.
Place = tuple[int, int, int, int, int]


class Notes:
    """One document's sightings, while it is read."""

    def __init__(self) -> None:
        self.sightings: dict[tuple[str, str], Sighting] = {}
        self.usage: Counter[int] = Counter()
        self.tokens = self.unknown = 0

    def add(
        self, kind: str, form: str, links: str, detail: str, votes: dict[str, int], place: Place, uses: int = 1
    ) -> None:
        if earlier := self.sightings.get((kind, form)):
            for name, count in earlier.votes.items():
                votes[name] = votes.get(name, 0) + count
            if not place[0] or 0 < earlier.context <= place[0]:
                place = earlier[6:]
            links, detail, uses = joined_links(earlier.links, links), max(earlier.detail, detail), earlier.uses + uses
        self.sightings[kind, form] = Sighting(kind, form, links, detail, votes, uses, *place)

    def observed(self) -> Observed:
        return Observed(list(self.sightings.values()), self.usage, self.tokens, self.unknown)


class Scene:
    """A tagged batch, as the observers see it."""

    def __init__(self, batch: Batch, contexts: HiddenWordModel | None) -> None:
        self.batch = batch
        self.contexts = contexts  # None where rules alone decide
        self._starts = list(chain.from_iterable(segment.starts for segment in batch.segments))
        #: For each token, whether it is in a name that was found without the help of learned names.
        self.in_name = bytearray(len(batch.tokens))
        for mention in batch.witnessed:
            self.in_name[mention.first : mention.end] = b"\1" * (mention.end - mention.first)

    def place(self, first: int, end: int) -> Place:
        batch, starts = self.batch, self._starts
        opening, closing = batch.sentence_starts[first], batch.sentence_ends[first]
        around = batch.options[max(opening, first - CONTEXT) : first] + batch.options[end : min(closing, end + CONTEXT)]
        context = code(fold(" ".join([options.spelling for options in around]))) | 1
        return (
            context,
            starts[first],
            starts[end - 1] + len(batch.tokens[end - 1]),
            starts[opening],
            starts[closing - 1] + len(batch.tokens[closing - 1]),
        )


def between(spans: Sequence[_Span], first: int, end: int) -> Sequence[_Span]:
    key = attrgetter("first")
    return spans[bisect_left(spans, first, key=key) : bisect_left(spans, end, key=key)]
