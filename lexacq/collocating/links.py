"""Some documents' words and the links between them, as arrays, and the file that holds them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, count
from pathlib import Path
from typing import IO, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexacq.nn.arrays import ranges

Numbers = NDArray[Any]
#: A link is one byte: its rule's number times this, and how many words back it reaches. 0 is no link.
REACH = 16


@dataclass(frozen=True, slots=True, eq=False)
class Links:
    """The words of documents in order. Only those that have a partner are kept."""

    vocabulary: Sequence[str]  # each a lemma, a tab and a part of speech
    # For each document:
    marks: Numbers  # which it is; see `mark_of`
    stamps: Numbers  # when it was tagged: the latest reading of a document counts
    sizes: Numbers  # its words
    # For each word:
    words: Numbers  # its place in the vocabulary
    steps: Numbers  # how many tokens it comes after the word before it, or after its document's start
    links: Numbers

    @property
    def starts(self) -> Numbers:
        """Each document's first word."""
        return np.cumsum(self.sizes) - self.sizes

    def of_documents(self, places: Numbers) -> "Links":
        kept = ranges(self.starts[places], self.sizes[places])
        documents = (self.marks[places], self.stamps[places], self.sizes[places])
        return Links(self.vocabulary, *documents, self.words[kept], self.steps[kept], self.links[kept])

    def compacted(self) -> "Links":
        """With only the words that it uses, the commonest first: small numbers compress best."""
        counts = np.bincount(self.words, minlength=len(self.vocabulary)).tolist()
        used = sorted(np.flatnonzero(counts).tolist(), key=lambda at: (-counts[at], self.vocabulary[at]))
        numbers = np.zeros(len(counts), np.int32)
        numbers[used] = np.arange(len(used))
        return replace(self, vocabulary=[self.vocabulary[at] for at in used], words=numbers[self.words])


def mark_of(digest: str) -> int:
    """A document's identity. Its id would not do: `undo` frees ids, and a backup may be restored."""
    return int(digest[:15], 16)


def joined(parts: Sequence[Links]) -> Links:
    """There must be one at least."""
    # The documents of one batch share their vocabulary.
    vocabularies = {id(part.vocabulary): part.vocabulary for part in parts}
    places: dict[str, int] = {}
    firsts = np.fromiter(map(places.setdefault, chain.from_iterable(vocabularies.values()), count()), np.intp)
    numbers = (np.cumsum(firsts == np.arange(len(firsts))) - 1).astype(np.int32)[firsts]
    ends = np.cumsum(list(map(len, vocabularies.values())))
    renumbered = dict(zip(vocabularies, np.split(numbers, ends[:-1]), strict=True))
    return Links(
        list(places),
        marks=np.concatenate([part.marks for part in parts]),
        stamps=np.concatenate([part.stamps for part in parts]),
        sizes=np.concatenate([part.sizes for part in parts]),
        words=np.concatenate([renumbered[id(part.vocabulary)].take(part.words) for part in parts]),
        steps=np.concatenate([part.steps for part in parts]),
        links=np.concatenate([part.links for part in parts]),
    )


def write_links(links: Links, file: IO[bytes], compress: bool) -> None:
    """A word's step and link tell much of each other, so they are stored as one number: its shape."""
    shapes, shape_numbers = np.unique(links.steps.astype(np.int64) << 8 | links.links, return_inverse=True)
    (np.savez_compressed if compress else np.savez)(
        file,
        vocabulary=np.frombuffer("\n".join(links.vocabulary).encode(), np.uint8),
        marks=links.marks,
        stamps=links.stamps,
        sizes=links.sizes,
        words=_planes(links.words),
        shapes=shapes,
        shape_numbers=_planes(shape_numbers),
    )


class Contents(NamedTuple):
    """Which documents a file has."""

    marks: Numbers
    stamps: Numbers


def read_contents(path: Path) -> Contents:
    with path.open("rb") as file, np.load(file) as stored:
        return Contents(stored["marks"], stored["stamps"])


def read_links(path: Path) -> Links:
    with path.open("rb") as file, np.load(file) as stored:
        lines, words = stored["vocabulary"].tobytes().decode(), _numbers(stored["words"])
        documents = (stored["marks"], stored["stamps"], stored["sizes"])
        shapes, shape_numbers = stored["shapes"], _numbers(stored["shape_numbers"])
    steps, links = (
        (shapes >> 8).astype(np.min_scalar_type(shapes.max(initial=0) >> 8)),
        (shapes & 0xFF).astype(np.uint8),
    )
    return Links(
        lines.split("\n") if lines else [], *documents, words, steps.take(shape_numbers), links.take(shape_numbers)
    )


def _planes(numbers: Numbers) -> Numbers:
    """All their low bytes, then all their next bytes, as far as any has them."""
    width = max(1, (int(numbers.max(initial=0)).bit_length() + 7) // 8)
    return np.ascontiguousarray(numbers.astype("<u4").view(np.uint8).reshape(-1, 4).T[:width])


def _numbers(planes: Numbers) -> Numbers:
    numbers: Numbers = planes[0].astype(np.int32)
    for place, plane in enumerate(planes[1:], 1):
        numbers |= plane.astype(np.int32) << 8 * place
    return numbers
