"""What the learner needs to know of documents, read as it is needed."""

from collections.abc import Iterable

import sqlalchemy as sa

from lexacq.learner.evidence import Evidence, Source
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.undated import undated_ids

#: They are a few hundred bytes each.
MOST_HELD = 200_000


class SourceReader:
    """For one transaction."""

    def __init__(self, connection: sa.Connection) -> None:
        self._connection = connection
        self._held: dict[int, Source] = {}

    def of(self, forms: Iterable[Evidence]) -> dict[int, Source]:
        """Those of their postings."""
        documents = {posting.document for form in forms for posting in form.postings}
        if len(self._held) > MOST_HELD:
            self._held.clear()
        if missing := {number for number in documents if number not in self._held}:
            undated = undated_ids(self._connection, missing)
            rows = bulk.select(self._connection, t.Document, "id source published_at digest", "id", missing)
            for number, outlet, published, digest in rows:
                self._held[number] = Source(outlet, "" if number in undated else str(published)[:10], digest)
        return {number: self._held[number] for number in documents}
