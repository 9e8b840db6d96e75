"""The steps that take stored documents the rest of the way: sorted, tagged, counted, indexed.

`run`, `undo` and `relearning` say in which order they come. Each step picks up whatever is waiting for it, so after a
kill at any point the next run goes on from there. Entries change only in counting, in one transaction; until then every
batch is tagged with the same snapshot, whichever run tags it.
"""

import gc
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import nullcontext
from dataclasses import dataclass, field, replace

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.snapshot import Snapshot
from lexacq.collocating.upkeep import save_links, tidy_links
from lexacq.ingestion import workers
from lexacq.ingestion.copies import sort_new_documents
from lexacq.ingestion.crew import Crew
from lexacq.ingestion.indexing import indexing_tagged, prepare_next_command, update_index
from lexacq.ingestion.learning import Learning
from lexacq.ingestion.record import Call
from lexacq.progress import Progress
from lexacq.searching import is_installed
from lexacq.store import document_states
from lexacq.store.backlog import Backlog, forget_notes, hand_on
from lexacq.store.database import Connection, Database
from lexacq.store.documents import read_documents
from lexacq.store.evidence import Ledger
from lexacq.store.families import families_filed_under, highest_family
from lexacq.store.proposals import VerdictWriter
from lexacq.store.setbacks import take_back_setbacks
from lexacq.store.snapshots import base_snapshot, load_snapshot, read_versions
from lexacq.tagging.tagger import paused_collector

#: Characters in a batch: about a second's work, which is the most that a kill can cost each worker.
BATCH_SIZE = 250_000
#: A worker spends its first seconds on the commonest words, so each must have this many batches to be worth starting.
BATCHES_PER_WORKER = 3
#: The same for deciding, in families: it spends as long on starting as on deciding so many.
FAMILIES_PER_WORKER = 3000
#: Deciding fewer families takes too little memory to be worth a pass of the collector.
FAMILIES_WORTH_ROOM = 150
#: A run of more documents is a back-fill. It changes too much to be worth asking what could wait.
LARGEST_NIGHT = 4000


@dataclass(frozen=True)
class Pipeline:
    database: Database
    grammar: Grammar
    call: Call
    crew: Crew
    progress: Progress = field(default_factory=Progress)
    indexing: bool = field(default_factory=is_installed)

    def sort(self, characters: int = 0) -> None:
        """Meanwhile, workers get ready to tag so many `characters`."""
        self.progress.stage("Finding copies")
        if (worthwhile := characters // BATCH_SIZE // BATCHES_PER_WORKER) > 1:
            self._engage_to_tag(load_snapshot(self.database, self.grammar), worthwhile)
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
        self._engage_to_tag(snapshot, len(batches) // BATCHES_PER_WORKER)
        results = self.crew.read(self._texts(batches))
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
        prepare_next_command(self.database, self.grammar, self.indexing)

    def count(self, connection: Connection, run: int | None, everything: bool = False) -> None:
        """Counts what is tagged, takes out what was corrected, and revises the entries touched, or `everything`."""
        self.progress.stage("Learning")
        added, corrected = document_states.to_count(connection), document_states.to_discount(connection)
        if not (added or corrected or everything):
            return
        is_night = run is not None and not everything and 0 < len(added) <= LARGEST_NIGHT
        # What waits is a spelling's latest documents, and those that an undo brought back are not.
        may_wait = is_night and min(added) > document_states.last_counted(connection)
        with paused_collector():
            ledger = _counted(connection, added, corrected, (), everything)
            backlog, families = Backlog(connection, ledger.changes), _touched(connection, ledger, everything)
            waiting: Collection[int] = ()
            if may_wait:
                bereft = families_filed_under(connection, ledger.changes.bereft)
                families, waiting = backlog.triage(self.call.thresholds.witnesses, bereft)
            else:
                backlog.clear(families)
            self._learn(connection, ledger, run, families, backlog).recount(waiting)
            backlog.save()

    def uncount(self, connection: Connection, run: int, withdrawn: Collection[int], everything: bool) -> None:
        """Takes out the documents of a run that is marked as undone, and counts those that they had displaced."""
        self.progress.stage("Learning")
        added, corrected = document_states.to_count(connection), document_states.to_discount(connection)
        returning, was_last = take_back_setbacks(connection, run), not hand_on(connection, run)
        with paused_collector():
            ledger = _counted(connection, added, corrected, withdrawn, everything)
            ledger.changes.bereft |= returning
            backlog, families = Backlog(connection, ledger.changes), _touched(connection, ledger, everything)
            if was_last:
                restored = backlog.restore(run)
                self._learn(connection, ledger, None, None if families is None else families | restored, None)
            else:
                backlog.clear(families)
                self._learn(connection, ledger, None, families, backlog)
            backlog.save()

    def count_anew(self, connection: Connection, run: int, documents: Collection[int]) -> None:
        """Replaces all evidence with that of these documents' observations, and decides every entry again."""
        self.progress.stage("Learning")
        with paused_collector():
            ledger = Ledger(connection, noting=False)
            ledger.count_anew(documents)
            forget_notes(connection)
            self._learn(connection, ledger, run, None, None)

    def _learn(
        self,
        connection: Connection,
        ledger: Ledger,
        run: int | None,
        families: set[int] | None,
        backlog: Backlog | None,
    ) -> VerdictWriter:
        """None stands for all families."""
        work = highest_family(connection) if families is None else len(families)
        self.crew.engage(self._job(connection), work // FAMILIES_PER_WORKER)
        if work >= FAMILIES_WORTH_ROOM:
            gc.collect()  # this process's tagger is gone, and the learner can have its room
        changed, examples = None if families is None else ledger.changes.evidence, self.call.thresholds.examples
        writer = VerdictWriter(connection, ledger.sources, run, examples, changed, ledger.changes.bereft)
        Learning(connection, ledger.sources, writer, self.crew, backlog).revise(families)
        return writer

    def _engage_to_tag(self, snapshot: Snapshot, worthwhile: int) -> None:
        with self.database.read() as connection:
            job = replace(self._job(connection), snapshot=snapshot, version=read_versions(connection).learned_version)
        self.crew.engage(job, worthwhile)

    def _job(self, connection: Connection) -> workers.Job:
        call, version = self.call, read_versions(connection).base_version
        base = base_snapshot(connection, self.grammar)
        return workers.Job(self.grammar, base, version, call.thresholds, call.rules_only, call.weights, self.indexing)

    def _texts(self, batches: list[list[int]]) -> Iterator[workers.Work]:
        for batch in batches:
            with self.database.read() as connection:
                documents = read_documents(connection, batch)
            yield [(number, document.text) for number, document in documents.items()]


def _counted(
    connection: Connection,
    added: Collection[int],
    corrected: Collection[int],
    withdrawn: Collection[int],
    everything: bool,
) -> Ledger:
    ledger = Ledger(connection, noting=not everything)
    ledger.count(added, {*corrected, *withdrawn})
    document_states.set_state(connection, added, "counted")
    document_states.set_state(connection, corrected, "replaced")
    return ledger


def _touched(connection: Connection, ledger: Ledger, everything: bool) -> set[int] | None:
    """The families; None stands for all."""
    return None if everything else ledger.changes.families | families_filed_under(connection, ledger.changes.bereft)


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
