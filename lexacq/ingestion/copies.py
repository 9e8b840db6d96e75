"""Sorts new documents into articles, copies of articles, and corrections of them."""

from collections import Counter
from functools import lru_cache

from lexacq.learner.text_similarity import SAME_ARTICLE, fingerprints, shingles, similarity
from lexacq.nn.arrays import Codes
from lexacq.store.database import Connection
from lexacq.store.document_states import Fate, Head, heads, set_fates, set_fingerprints, sharing_fingerprints
from lexacq.store.documents import read_documents

#: Under one address or id, texts this alike are versions of one article, whatever else is known.
VERSIONS = 0.2
#: A fingerprint that more articles share than this comes from a footer, and says nothing.
COMMONPLACE = 40
#: How many of the articles that share the most fingerprints with a text are compared with it.
COMPARED = 4

_LIVE = ("kept", "tagged", "counted")


def sort_new_documents(connection: Connection) -> None:
    """Goes by date and digest, so the outcome does not depend on the order in which documents were read."""

    @lru_cache(maxsize=4096)
    def codes(document: int) -> Codes:
        return shingles(read_documents(connection, [document])[document].body)

    new = heads(connection, "state", {"new"})
    prints = {head.id: fingerprints(codes(head.id)) for head in new}
    sharing = sharing_fingerprints(connection, {value for values in prints.values() for value in values})
    earlier = heads(connection, "address", {head.address for head in new} - {""})
    earlier += heads(connection, "external_id", {head.external_id for head in new} - {""})
    earlier += heads(connection, "id", {document for documents in sharing.values() for document in documents})
    live = {head.id: head for head in earlier if head.state in _LIVE and head.superseded_by_id is None}
    by_identity: dict[object, list[Head]] = {}
    for head in sorted(live.values()):
        by_identity.setdefault(_identity(head), []).append(head)

    fates: dict[int, Fate] = {}
    for head in new:
        versions = by_identity.setdefault(_identity(head), []) if head.address or head.external_id else []
        old = next(
            (
                o
                for o in reversed(versions)
                if o.id in live and (_surely_same(head, o) or similarity(codes(head.id), codes(o.id)) >= VERSIONS)
            ),
            None,
        )
        if old and _is_later(old, head):
            fates[head.id] = Fate("replaced", old.id)  # an older version that arrived late
            continue
        if old:
            # One that was counted stays so until counting has taken its evidence out.
            fates[old.id] = Fate("counted" if old.state == "counted" else "replaced", head.id)
            del live[old.id]
        else:
            shared = Counter(
                other
                for value in prints[head.id]
                if len(others := sharing.get(value, ())) <= COMMONPLACE
                for other in others
                if other in live
            )
            likely = sorted(
                (other for other, count in shared.items() if count >= min(2, len(prints[head.id]))),
                key=lambda other: (-shared[other], live[other]),
            )
            if original := next(
                (other for other in likely[:COMPARED] if similarity(codes(head.id), codes(other)) >= SAME_ARTICLE), None
            ):
                fates[head.id] = Fate("duplicate", original)
                continue
        fates[head.id], live[head.id] = Fate("kept"), head
        versions.append(head)
        for value in prints[head.id]:
            sharing.setdefault(value, []).append(head.id)
    set_fates(connection, fates)
    set_fingerprints(connection, {number: own for number, own in prints.items() if fates[number].state != "duplicate"})


def _is_later(one: Head, other: Head) -> bool:
    if one.undated or other.undated:
        return False
    return one.published_at.replace(microsecond=0) > other.published_at.replace(microsecond=0)


def _identity(head: Head) -> object:
    return head.address or (head.source, head.external_id)


def _surely_same(head: Head, other: Head) -> bool:
    """An address that comes again on a later night is the same article, however much it was rewritten.

    An id is less sure, since files often number their records from 1.
    """
    return bool(head.address) and head.run_id != other.run_id
