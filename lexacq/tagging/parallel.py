"""Tags the parts of one long text in several processes. Each part is a batch, as it is in one process."""

import gc
import os
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple, TypeVar, cast

import numpy as np

from lexacq import processes
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.snapshot import Snapshot
from lexacq.arabic.tokenizer.sentences import Segment
from lexacq.tagging.batch import Batch
from lexacq.tagging.output.conllu import ConlluWriter
from lexacq.tagging.output.tagged import Tagged
from lexacq.tagging.reading_table import ReadingTable
from lexacq.tagging.tagger import Tagger

#: A worker spends its first seconds on the commonest words, so each must have this much text to be worth starting.
CHARACTERS_PER_WORKER = 400_000

_Result = TypeVar("_Result")


class _Job(NamedTuple):
    grammar: Grammar
    snapshot: Snapshot
    rules_only: bool
    weights: str | os.PathLike[str] | None


@dataclass(frozen=True, slots=True)
class _Excerpt:
    """Stands for the whole text where only one stretch is ever sliced, so that no worker needs the rest."""

    text: str
    start: int

    def __getitem__(self, span: slice) -> str:
        return self.text[span.start - self.start : span.stop - self.start]


def workers_for(text: str, jobs: int) -> int:
    return min(jobs, len(text) // CHARACTERS_PER_WORKER)


def rendered(
    tagger: Tagger, text: str, lines: bool, workers: int, render: Callable[[Tagged], str]
) -> Iterator[tuple[str, int]]:
    """What `render`, which must be picklable, makes of each part, and where in the text that part ends."""
    for part, result in _shared_out(tagger, text, lines, workers, partial(_render, render)):
        yield result, part[-1].end


def batches(tagger: Tagger, text: str, lines: bool, workers: int) -> Iterator[Batch]:
    for part, batch in _shared_out(tagger, text, lines, workers, _detached):
        yield replace(batch, segments=part, grammar=tagger.grammar)


def _shared_out(
    tagger: Tagger, text: str, lines: bool, workers: int, finish: Callable[[Batch, int], _Result]
) -> Iterator[tuple[list[Segment], _Result]]:
    """In the text's order. `finish` runs in the worker, on a batch and the number of sentences before it."""
    handed_out: deque[list[Segment]] = deque()
    sentences = 0

    def submit(part: list[Segment]) -> Future[_Result]:
        nonlocal sentences
        start, before = part[0].starts[0], sentences
        excerpt = cast(str, _Excerpt(text[start : part[-1].end], start))
        handed_out.append(part)
        sentences += len(part)
        return pool.submit(_tag, [Segment(excerpt, one.tokens, one.starts) for one in part], finish, before)

    job = _Job(tagger.grammar, tagger.snapshot, tagger.rules_only, tagger.weights)
    with processes.pool(workers, _start, job) as pool:
        for result in processes.in_order(submit, tagger.parts(text, lines), workers):
            yield handed_out.popleft(), result


class _Worker:
    """What a worker process keeps between parts."""

    tagger: Tagger
    writer = ConlluWriter()


def _start(job: _Job) -> None:
    gc.disable()  # see `paused_collector`
    _Worker.tagger = Tagger(*job)


def _tag(part: list[Segment], finish: Callable[[Batch, int], _Result], sentences_before: int) -> _Result:
    result = finish(_Worker.tagger.tag_segments(part, [0] * len(part)), sentences_before)
    gc.freeze()  # or loky would have the collector walk every reading once a second
    return result


def _render(render: Callable[[Tagged], str], batch: Batch, sentences_before: int) -> str:
    return render(Tagged([batch], "ar", sentences_before, _Worker.writer))


def _detached(batch: Batch, _: int) -> Batch:
    """With a table of its own readings alone, and without what the caller has."""
    used, numbers = np.unique(batch.numbers, return_inverse=True)
    table = ReadingTable()
    places = used.tolist()
    table.extend([batch.table.readings[at] for at in places], [batch.table.tokens[at] for at in places])
    return replace(batch, segments=[], grammar=None, table=table, numbers=numbers)
