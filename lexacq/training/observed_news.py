"""News as the learner sees it, without a database: what the learner's models are fitted to."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from lexacq.learner.evidence import Evidence, Source
from lexacq.learner.families import families
from lexacq.learner.observations import Observed
from lexacq.learner.text_similarity import fingerprints, shingles
from lexacq.sources.documents import Document

#: A document that shares so many fingerprints with earlier ones is, roughly, what a run takes for a copy.
COPY_FINGERPRINTS = 6


@dataclass(frozen=True, slots=True)
class ObservedNews:
    families: list[list[Evidence]]
    sources: dict[int, Source]

    @classmethod
    def of(cls, documents: Sequence[Document], observed: Sequence[Observed]) -> "ObservedNews":
        evidence: dict[tuple[str, str], Evidence] = {}
        for number, seen in enumerate(observed):
            for sighting in seen.sightings:
                key = (sighting.kind, sighting.form)
                evidence.setdefault(key, Evidence(*key)).add(number, sighting)
        sources = {
            number: Source(document.source, f"{document.date:%Y-%m-%d}" if document.date else "", str(number))
            for number, document in enumerate(documents)
        }
        return cls(families(evidence.values(), sources), sources)


def without_copies(documents: Iterable[Document]) -> Iterator[Document]:
    seen: set[int] = set()
    for document in documents:
        prints = fingerprints(shingles(document.text))
        if len(seen.intersection(prints)) < COPY_FINGERPRINTS:
            seen.update(prints)
            yield document


def whole_text(document: Document) -> str:
    return f"{document.title}\n{document.text}"
