"""Each run's uses of an entry by outlet and day, and the indexes by which entries are browsed and queued"""

import json
import zlib

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"

_DOCUMENTS = sa.text(
    "SELECT id, source, published_at, data FROM document JOIN observation ON document_id = id"
    " WHERE run_id = :run AND state = 'counted' ORDER BY id"
)
_UPDATE = sa.text("UPDATE usage SET spread = :spread WHERE entry_id = :entry AND run_id = :run")


def upgrade() -> None:
    op.add_column("usage", sa.Column("spread", sa.LargeBinary(), nullable=True))
    op.create_index(op.f("ix_entry_root"), "entry", ["root"])
    op.create_index("ix_entry_status_name_class_documents", "entry", ["status", "name_class", "documents"])
    connection = op.get_bind()
    undated = set(connection.execute(sa.text("SELECT id FROM document WHERE undated = :yes"), {"yes": True}).scalars())
    for run in connection.execute(sa.text("SELECT id FROM run")).scalars().all():
        editions: dict[tuple[str, str], dict[int, list[int]]] = {}
        for document, outlet, published, data in connection.execute(_DOCUMENTS, {"run": run}):
            met = editions.setdefault((outlet, "" if document in undated else str(published)[:10]), {})
            for entry, uses in zip(*_entries_and_uses(data), strict=True):
                met.setdefault(entry, [document, 0])[1] += uses
        pairs: dict[int, list[list[int]]] = {}
        for met in editions.values():
            for entry, pair in met.items():
                pairs.setdefault(entry, []).append(pair)
        if pairs:
            connection.execute(_UPDATE, [{"spread": _packed(own), "entry": e, "run": run} for e, own in pairs.items()])


def _entries_and_uses(observation: bytes) -> list[list[int]]:
    """The last two items of its JSON list. Parsing the sightings before them would take five times as long."""
    text = zlib.decompress(observation)
    return json.loads(b"[" + text[text.rindex(b"[", 0, text.rindex(b"[")) :])


def _packed(pairs: list[list[int]]) -> bytes:
    """Unsigned LEB128 numbers: for each edition, its first document's id less the one before, and the uses."""
    data, previous = bytearray(), 0
    for document, uses in sorted(pairs):
        for number in (document - previous, uses):
            while number > 0x7F:
                data.append(number & 0x7F | 0x80)
                number >>= 7
            data.append(number)
        previous = document
    return bytes(data)
