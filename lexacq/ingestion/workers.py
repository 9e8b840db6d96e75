"""The two things that a worker does, neither of which needs the database: tagging documents, and deciding families."""

import gc
import io
import pickle
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.snapshot import Snapshot
from lexacq.collocating.collector import LinkCollector
from lexacq.collocating.links import Links
from lexacq.learner.evidence import Evidence, Source, Verdict
from lexacq.learner.learner import Learner
from lexacq.learner.observer import Observer
from lexacq.learner.settings import Thresholds
from lexacq.searching.terms import TermCollector, Terms
from lexacq.store.evidence_rows import EvidenceRow
from lexacq.tagging.batch import Batch
from lexacq.tagging.tagger import Tagger

#: A learner remembers what it made of each spelling. After so many it is replaced, to make room.
MOST_WEIGHED = 35_000

Work = list[tuple[int, str]]  # each document's id and text


class Result(NamedTuple):
    document: int
    observation: bytes
    tokens: int
    unknown_tokens: int
    terms: Terms | None  # for the search index
    links: Links  # for collocations


class Cases(NamedTuple):
    """Families to be decided, with what is known of their documents."""

    families: list[list[EvidenceRow]]
    sources: dict[int, Source]
    #: By id, the evidence to be weighed in place of a row's, if some of its documents wait.
    earlier: dict[int, Evidence]


@dataclass(frozen=True)
class Job:
    """All that a worker needs besides the texts and the evidence."""

    grammar: Grammar
    base: Snapshot
    base_version: str
    thresholds: Thresholds
    rules_only: bool
    weights: str | None
    indexing: bool
    #: What is tagged with, and its version; None and "" for a job that only decides.
    snapshot: Snapshot | None = None
    version: str = ""

    def covers(self, other: "Job") -> bool:
        """Whether its workers would do the other, of the same run, as that one's own would."""
        settings = ((job.base_version, job.thresholds, job.rules_only, job.weights) for job in (self, other))
        return len(set(settings)) == 1 and other.version in ("", self.version)


class Worker:
    def __init__(self, job: Job) -> None:
        self._job = job
        self._weighed = 0  # the spellings that its learner has met

    def prepare(self) -> None:
        """Loads now what its first task would."""
        _ = self._reader if self._job.snapshot else self._learner

    def read(self, work: Work) -> list[Result]:
        return self._reader.read(work)

    def decide(self, cases: Cases) -> bytes:
        """For `verdicts_of`."""
        families = ([cases.earlier.get(row.id) or row.evidence() for row in rows] for rows in cases.families)
        _Pickler(answer := io.BytesIO()).dump(self.verdicts(families, cases.sources))
        return answer.getvalue()

    def verdicts(self, families: Iterable[list[Evidence]], sources: dict[int, Source]) -> list[Verdict]:
        if self._weighed > MOST_WEIGHED:
            del self._learner
            self._weighed = 0
            gc.collect()
        verdicts = []
        for family in families:
            verdicts.append(self._learner.decide(family, sources))
            self._weighed += len(family)
        gc.collect(0)  # rival lemmas refer to each other, and the collector is paused
        return verdicts

    @cached_property
    def _reader(self) -> "_Reader":
        assert self._job.snapshot
        return _Reader(self._job, self._job.snapshot)

    @cached_property
    def _learner(self) -> Learner:
        job = self._job
        return Learner(job.grammar, job.base, job.thresholds, job.rules_only, job.weights)


#: Has workers call one of their methods on each task, and gives the answers in order.
Share = Callable[[Callable[[Worker, Any], Any], Iterable[Any]], Iterator[Any]]


class _Reader:
    """One pass of tagging gives the learner's observations, the index's terms and the links for collocations."""

    def __init__(self, job: Job, snapshot: Snapshot) -> None:
        self._observer = Observer(Tagger(job.grammar, snapshot, job.rules_only, job.weights))
        self._collector = TermCollector() if job.indexing else None
        self._links = LinkCollector(job.grammar)

    def read(self, work: Work) -> list[Result]:
        collector = self._collector
        observed = self._observer.observe([text for _, text in work], self._collect)
        terms = collector.take(len(work)) if collector else [None] * len(work)
        links = self._links.take(len(work))
        return [
            Result(document, seen.encode(), seen.tokens, seen.unknown_tokens, found, linked)
            for (document, _), seen, found, linked in zip(work, observed, terms, links, strict=True)
        ]

    def _collect(self, batch: Batch) -> None:
        self._links.read(batch)
        if self._collector:
            self._collector.read(batch)


class _Pickler(pickle.Pickler):
    """The run has the evidence already, so only its numbers go back."""

    def persistent_id(self, value: object) -> int | None:
        return value.id if type(value) is Evidence else None


class _Unpickler(pickle.Unpickler):
    evidence: dict[int, Evidence]

    def persistent_load(self, number: int) -> Evidence:
        return self.evidence[number]


def verdicts_of(answer: bytes, weighed: Iterable[Evidence]) -> list[Verdict]:
    """What `Worker.decide` made of this evidence."""
    reader = _Unpickler(io.BytesIO(answer))
    reader.evidence = {evidence.id: evidence for evidence in weighed}
    return list(reader.load())
