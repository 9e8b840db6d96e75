"""A document's observation, which is stored in full only while the document does not count.

Once it does, its spellings, their links and its postings are in the evidence. The observation is then abridged to what
only it knows, which is half as much; and it is made whole again before the document is taken out.
"""

from collections.abc import Collection, Mapping, Sequence
from itertools import accumulate
from operator import sub
from typing import NamedTuple

import msgpack
import numpy as np
import sqlalchemy as sa

from lexacq.learner.evidence import Evidence, Posting, variant_of
from lexacq.learner.observations import Observed, Sighting, decode
from lexacq.learner.vote_codes import coded, decoded
from lexacq.nn.hashing import code
from lexacq.packing import deflated, inflated
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.evidence_rows import rows_with, spare_postings_in

#: The first byte of an abridged one.
_ABRIDGED = b"\x03"


class Observation(NamedTuple):
    sightings: list[Sighting]
    entries: list[int]  # the accepted ones that the document uses
    uses: list[int]


class _Note(NamedTuple):
    """An abridged sighting."""

    evidence_id: int
    variant: int  # tells which of the evidence's variants it was
    votes: dict[str, int]


class _Abridged(NamedTuple):
    notes: list[_Note]
    entries: list[int]
    uses: list[int]


def read_observations(connection: sa.Connection, documents: Collection[int]) -> dict[int, Observation]:
    """In the order of their ids. A document in another language has none."""
    rows = dict(bulk.select(connection, t.Observation, "document_id data", "document_id", documents))
    found = {number: Observation(*decode(data)) for number, data in rows.items() if not data.startswith(_ABRIDGED)}
    found |= _completed(connection, {number: data for number, data in rows.items() if number not in found})
    return dict(sorted(found.items()))


def sightings_of(connection: sa.Connection, postings: Sequence[tuple[Evidence, Posting]]) -> list[Sighting]:
    """Just these, without the cost of completing all the others in their documents."""
    wanted: dict[int, dict[int, tuple[Evidence, Posting]]] = {}
    for evidence, posting in postings:
        wanted.setdefault(posting.document, {})[evidence.id] = evidence, posting
    found = {}
    for number, data in bulk.select(connection, t.Observation, "document_id data", "document_id", wanted):
        own = wanted[number]
        if data.startswith(_ABRIDGED):
            for note in _unpacked(data, own).notes:
                found[note.evidence_id, number] = _sighting(note, *own[note.evidence_id])
        else:
            whole = {sighting[:2]: sighting for sighting in decode(data)[0]}
            found |= {(form.id, number): whole[form.kind, form.form] for form, _ in own.values()}
    return [found[evidence.id, posting.document] for evidence, posting in postings]


def write_abridged(
    connection: sa.Connection, observations: Mapping[int, Observation], ids: Mapping[tuple[str, str], int]
) -> None:
    """For documents that are being counted. `ids` has those of their evidence, by kind and form."""
    _write(connection, {number: _abridged(own, ids) for number, own in observations.items()})


def write_whole(connection: sa.Connection, observations: Mapping[int, Observation]) -> None:
    """For documents that are being taken out, since an undo may count them again."""
    whole = {}
    for number, (sightings, entries, uses) in observations.items():
        whole[number] = Observed(sightings, dict(zip(entries, uses, strict=True)), 0, 0).encode()
    _write(connection, whole)


def _write(connection: sa.Connection, data: Mapping[int, bytes]) -> None:
    """Rows that shrank in their places would leave their pages half empty."""
    bulk.delete(connection, t.Observation, "document_id", data)
    bulk.insert(connection, t.Observation, "document_id data", sorted(data.items()))


def _mark(variant: tuple[str, str]) -> int:
    return code("\t".join(variant)) >> 8


def _abridged(observation: Observation, ids: Mapping[tuple[str, str], int]) -> bytes:
    seen = sorted(observation.sightings, key=lambda sighting: ids[sighting[:2]])
    usage = sorted(zip(observation.entries, observation.uses, strict=True))
    columns = (
        _planes(_steps([ids[sighting[:2]] for sighting in seen])),
        _planes([_mark(variant_of(sighting)) for sighting in seen]),
        [coded(sighting.votes) for sighting in seen],
        _planes(_steps([entry for entry, _ in usage])),
        [uses for _, uses in usage],
    )
    return _ABRIDGED + deflated(msgpack.packb(columns))


def _unpacked(data: bytes, only: Collection[int] | None = None) -> _Abridged:
    """`only` has the ids of the evidence whose notes are wanted."""
    steps, marks, votes, entries, uses = msgpack.unpackb(inflated(data[1:]), strict_map_key=False)
    columns = zip(accumulate(_numbers(steps)), _numbers(marks), votes, strict=True)
    notes = [_Note(number, mark, decoded(own)) for number, mark, own in columns if only is None or number in only]
    return _Abridged(notes, list(accumulate(_numbers(entries))), uses)


def _completed(connection: sa.Connection, abridged: Mapping[int, bytes]) -> dict[int, Observation]:
    unpacked = {number: _unpacked(data) for number, data in abridged.items()}
    notes = {number: own.notes for number, own in unpacked.items()}
    wanted = {(note.evidence_id, number) for number, own in notes.items() for note in own}
    evidence = {row.id: row.evidence() for row in rows_with(connection, "id", {number for number, _ in wanted})}
    postings = {(own.id, p.document): p for own in evidence.values() for p in own.postings if p.document in notes}
    postings |= spare_postings_in(connection, wanted - postings.keys())
    return {
        number: Observation(
            [_sighting(note, evidence[note.evidence_id], postings[note.evidence_id, number]) for note in own],
            unpacked[number].entries,
            unpacked[number].uses,
        )
        for number, own in notes.items()
    }


def _sighting(note: _Note, evidence: Evidence, posting: Posting) -> Sighting:
    variants = (variant for variant in evidence.variants if _mark(variant) == note.variant)
    links, detail = next(variants, (evidence.links, evidence.detail))
    return Sighting(evidence.kind, evidence.form, links, detail, note.votes, *posting[1:])


def _steps(ascending: list[int]) -> list[int]:
    return list(map(sub, ascending, [0, *ascending]))


def _planes(numbers: list[int]) -> bytes:
    """Their lowest bytes, then the next of each, and so on: the high ones are nearly all zeros."""
    return np.array(numbers, "<u4").view(np.uint8).reshape(len(numbers), 4).T.tobytes()


def _numbers(planes: bytes) -> list[int]:
    return list(np.frombuffer(planes, np.uint8).reshape(4, len(planes) // 4).T.copy().view("<u4").ravel().tolist())
