"""The steps that take stored documents the rest of the way: sorted, tagged, counted, indexed.

`run`, `undo` and `relearning` say in which order they come. Each step picks up whatever is waiting for it, so after a
kill at any point the next run goes on from there. Entries change only in counting, in one transaction; until then every
batch is tagged with the same snapshot, whichever run tags it.
"""

import os
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import nullcontext
from dataclasses import dataclass, field

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.snapshot import Snapshot
from lexacq.collocating.upkeep import save_links, tidy_links
from lexacq.ingestion import workers
from lexacq.ingestion.copies import sort_new_documents
from lexacq.ingestion.indexing import indexing_tagged, update_index
from lexacq.ingestion.record import Call
from lexacq.learner.learner import Learner
from lexacq.progress import Progress
from lexacq.searching import is_installed
from lexacq.store import document_states, entry_queries
from lexacq.store.database import Connection, Database
from lexacq.store.documents import read_documents
from lexacq.store.entries import unlink_attributes
from lexacq.store.evidence import Ledger
from lexacq.store.proposals import write_verdicts
from lexacq.store.snapshots import base_snapshot, load_snapshot
from lexacq.tagging.tagger import paused_collector

#: Characters in a batch: about a second's work, which is the most that a kill can cost each worker.
BATCH_SIZE = 250_000
#: A worker spends its first seconds on the commonest words, so each must have this many batches to be worth starting.
BATCHES_PER_WORKER = 3


@dataclass(frozen=True)
class Pipeline:
    database: Database
    grammar: Grammar
    call: Call
    jobs: int | None = None
    scheduler: str | None = None
    progress: Progress = field(default_factory=Progress)
    indexing: bool = field(default_factory=is_installed)

    def sort(self) -> None:
        self.progress.stage("Finding copies")
        with self.database.write() as connection:
            sort_new_documents(connection)

    def tag(self) -> None:
        with self.database.read() as connection:
            sizes = document_states.lengths_to_tag(connection)
        if sizes:
            self.observe(sizes, load_snapshot(self.database, self.grammar), document_states.save_tagged)

    def observe(
        self,
        sizes: Mapping[int, int],
        snapshot: Snapshot,
        save: Callable[[Connection, list[workers.Result]], None],
        again: bool = False,
    ) -> None:
        """Tags the documents that `sizes` lists, and saves each batch. With `again` the index has them already."""
        batches = _batches(sizes)
        self.progress.stage("Tagging", len(sizes))
        job = workers.Job(self.grammar, snapshot, self.call.rules_only, self.call.weights, self.indexing)
        cores = min(self.jobs or available_cores(), len(batches) // BATCHES_PER_WORKER)
        texts = self._texts(batches)
        if self.scheduler:
            results = workers.on_cluster(job, texts, self.scheduler)
        else:
            results = workers.on_cores(job, texts, cores) if cores > 1 else workers.in_process(job, texts)
        with indexing_tagged(self.database, again) if self.indexing else nullcontext(None) as index:
            for batch in results:
                if index:  # first, since a batch that is saved is not read again
                    index([(result.document, result.terms) for result in batch if result.terms])
                save_links(self.database, {result.document: result.links for result in batch})
                with self.database.write() as connection:
                    save(connection, batch)
                self.progress.advance(len(batch))

    def index(self, prune: bool = False) -> None:
        """The last step of a run, once it is committed. `prune` is for one that removed or reread documents."""
        tidy_links(self.database, prune)
        if self.indexing:
            update_index(self.database, self.grammar, self.call.rules_only, self.call.weights, self.progress)

    def count(
        self, connection: Connection, run: int | None, withdrawn: Collection[int] = (), everything: bool = False
    ) -> None:
        """Counts what is tagged, takes out what was corrected or `withdrawn`, and revises the entries touched."""
        self.progress.stage("Learning")
        added, corrected = document_states.to_count(connection), document_states.to_discount(connection)
        if added or corrected or withdrawn or everything:
            with paused_collector():
                ledger = Ledger(connection)
                ledger.count(added, {*corrected, *withdrawn})
                self._learn(connection, ledger, run, everything)
        document_states.set_state(connection, added, "counted")
        document_states.set_state(connection, corrected, "replaced")

    def count_anew(self, connection: Connection, run: int, documents: Collection[int]) -> None:
        """Replaces all evidence with that of these documents' observations, and decides every entry again."""
        self.progress.stage("Learning")
        undecided = entry_queries.with_statuses(connection, ("candidate", "learned"))
        unlink_attributes(connection, [entry.id for entry in undecided if entry.name_class])  # they may be renamed
        with paused_collector():
            ledger = Ledger(connection)
            ledger.empty()
            ledger.count(documents, ())
            self._learn(connection, ledger, run, everything=True, at_stake=[entry.id for entry in undecided])

    def _learn(
        self, connection: Connection, ledger: Ledger, run: int | None, everything: bool, at_stake: Collection[int] = ()
    ) -> None:
        thresholds = self.call.thresholds
        base = base_snapshot(connection, self.grammar)
        learner = Learner(self.grammar, base, thresholds, self.call.rules_only, self.call.weights)
        families, sources = ledger.changed_families(everything), ledger.sources()
        verdicts = [learner.decide(left, sources) for family in families if (left := [e for e in family if e.postings])]
        weighed = [evidence for family in families for evidence in family]
        write_verdicts(connection, ledger, weighed, verdicts, sources, run, thresholds.examples, at_stake)

    def _texts(self, batches: list[list[int]]) -> Iterator[workers.Work]:
        for batch in batches:
            with self.database.read() as connection:
                documents = read_documents(connection, batch)
            yield [(number, document.text) for number, document in documents.items()]


def _batches(sizes: Mapping[int, int]) -> list[list[int]]:
    batches: list[list[int]] = [[]]
    held = 0
    for number, size in sizes.items():
        if held >= BATCH_SIZE:
            batches.append([])
            held = 0
        batches[-1].append(number)
        held += size
    return batches


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
