"""What one document shows, in the form in which it is stored."""

import json
import zlib
from typing import NamedTuple

WORD, NAME, ATTRIBUTE, TERM = KINDS = ("word", "name", "attribute", "term")
#: Votes are whole numbers, so that sums do not depend on their order and can be taken apart again exactly.
VOTE = 100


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


class Observed(NamedTuple):
    sightings: list[Sighting]
    usage: dict[int, int]  # uses of accepted entries, by id
    tokens: int
    unknown_tokens: int

    def encode(self) -> bytes:
        """A zlib stream of the JSON list [sightings, entry ids, uses]."""
        parts = (self.sightings, list(self.usage), list(self.usage.values()))
        return zlib.compress(json.dumps(parts, ensure_ascii=False, separators=(",", ":")).encode(), 4)


def decode(data: bytes) -> tuple[list[Sighting], list[int], list[int]]:
    sightings, ids, uses = json.loads(zlib.decompress(data))
    return list(map(Sighting._make, sightings)), ids, uses
