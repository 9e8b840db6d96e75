"""What one document shows, in the form in which it is stored."""

import json
import zlib
from itertools import accumulate
from operator import sub
from typing import NamedTuple

import msgpack

from lexacq.learner.vote_codes import coded, decoded
from lexacq.packing import deflated, inflated, narrowed, widened

WORD, NAME, ATTRIBUTE, TERM = KINDS = ("word", "name", "attribute", "term")
#: Votes are whole numbers, so that sums do not depend on their order and can be taken apart again exactly.
VOTE = 100
#: The first byte of an observation. Those of earlier releases are zlib streams, none of which begins so.
_PACKED = b"\x02"


class Sighting(NamedTuple):
    """All of a document's uses of one form."""

    kind: str
    form: str
    links: str  # the keys of the entries that it may be evidence for, joined by |
    detail: str  # what the lexicon made of the form; its meaning depends on the kind
    votes: dict[str, int]
    uses: int
    #: A hash of the words around one use, or 0 if no use was found without a learned entry's help. It is the
    #: least such hash, so that an edited copy of the document most likely gives the same.
    context: int
    start: int  # that use, and its sentence
    end: int
    sentence_start: int
    sentence_end: int


def name_of(attribute: str) -> str:
    """The spelling of which an attribute's form says something. The attribute is weighed with that."""
    return attribute.partition("\t")[0]


class Observed(NamedTuple):
    sightings: list[Sighting]
    usage: dict[int, int]  # uses of accepted entries, by id
    tokens: int
    unknown_tokens: int

    def encode(self) -> bytes:
        """A deflated MessagePack list of columns, since like values side by side compress best."""
        seen, ids = self.sightings, sorted(self.usage)
        columns = (
            [KINDS.index(s.kind) for s in seen],
            [narrowed(text) for s in seen for text in (s.form, s.links, s.detail)],
            [coded(s.votes) for s in seen],
            [s.uses for s in seen],
            [s.context for s in seen],
            [(s.start, s.end - s.start, s.start - s.sentence_start, s.sentence_end - s.end) for s in seen],
        )
        usage = (list(map(sub, ids, [0, *ids])), [self.usage[number] for number in ids])
        return _PACKED + deflated(msgpack.packb((columns, usage)))


def decode(data: bytes) -> tuple[list[Sighting], list[int], list[int]]:
    """The sightings, the ids of the accepted entries that were used, and their uses."""
    if not data.startswith(_PACKED):
        sightings, ids, uses = json.loads(zlib.decompress(data))
        return list(map(Sighting._make, sightings)), ids, uses
    (kinds, texts, *columns), (steps, uses) = msgpack.unpackb(inflated(data[1:]), strict_map_key=False)
    words, sightings = map(widened, texts), []
    for kind, votes, count, context, (start, size, before, after) in zip(kinds, *columns, strict=True):
        form, links, detail, end = next(words), next(words), next(words), start + size
        place = (context, start, end, start - before, end + after)
        sightings.append(Sighting(KINDS[kind], form, links, detail, decoded(votes), count, *place))
    return sightings, list(accumulate(steps)), uses
