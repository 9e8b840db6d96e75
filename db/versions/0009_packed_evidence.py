"""Room for packed evidence, the indexes by which a run finds the rows that it touches, and what undo gives back

The next run packs and links the rows that are here.
"""

import zlib

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"

_ROWS = sa.text("SELECT id, kind, form, length(postings) FROM evidence WHERE id > :last ORDER BY id LIMIT 20000")
_UPDATE = sa.text("UPDATE evidence SET code = :code, documents = :documents WHERE id = :id")
_POSTING_SIZE = 28


def upgrade() -> None:
    op.add_column("lexicon", sa.Column("evidence_linked", sa.Boolean(), nullable=False, server_default=sa.false()))
    with op.batch_alter_table("evidence") as batch:
        batch.drop_constraint(op.f("uq_evidence_kind_form"), type_="unique")
        batch.drop_index(op.f("ix_evidence_entry_id"))
        batch.add_column(sa.Column("code", sa.Integer(), nullable=False, server_default="0"))
        batch.add_column(sa.Column("documents", sa.Integer(), nullable=False, server_default="0"))
        batch.add_column(sa.Column("family", sa.Integer(), nullable=True))
        batch.add_column(sa.Column("strength", sa.Integer(), nullable=False, server_default="0"))
        batch.add_column(sa.Column("packed", sa.LargeBinary(), nullable=True))
    connection, last = op.get_bind(), 0
    while rows := connection.execute(_ROWS, {"last": last}).all():
        values = [
            {"id": n, "code": _code(kind, form), "documents": size // _POSTING_SIZE} for n, kind, form, size in rows
        ]
        connection.execute(_UPDATE, values)
        last = rows[-1].id
    op.create_index(op.f("ix_evidence_code"), "evidence", ["code"])
    for column in ("entry_id", "family"):
        filled = sa.text(f"{column} IS NOT NULL")
        op.create_index(f"ix_evidence_{column}", "evidence", [column], sqlite_where=filled, postgresql_where=filled)

    if connection.dialect.name == "sqlite":  # each is then stored by its key, without an index beside it
        for table in ("attribute", "example", "stem"):
            with op.batch_alter_table(table, recreate="always", table_kwargs={"sqlite_with_rowid": False}):
                pass

    op.create_table(
        "link",
        sa.Column("code", sa.BigInteger(), nullable=False),
        sa.Column("evidence_id", sa.Integer(), nullable=False),
        sa.Column("strength", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("code", "evidence_id", name=op.f("pk_link")),
        sqlite_with_rowid=False,
    )
    numbers = (
        "evidence_id",
        "document_id",
        "uses",
        "context",
        "word_start",
        "word_end",
        "sentence_start",
        "sentence_end",
    )
    op.create_table(
        "spare_posting",
        *(sa.Column(name, sa.Integer(), nullable=False) for name in numbers),
        sa.ForeignKeyConstraint(
            ["evidence_id"], ["evidence.id"], name=op.f("fk_spare_posting_evidence_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("evidence_id", "document_id", name=op.f("pk_spare_posting")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "reference",
        sa.Column("code", sa.Integer(), nullable=False),
        sa.Column("entry_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["entry_id"], ["entry.id"], name=op.f("fk_reference_entry_id"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("code", "entry_id", name=op.f("pk_reference")),
        sqlite_with_rowid=False,
    )
    op.create_index(op.f("ix_reference_entry_id"), "reference", ["entry_id"])
    op.create_table(
        "setback",
        sa.Column("run_id", sa.Integer(), nullable=False),
        sa.Column("entry_id", sa.Integer(), nullable=False),
        sa.Column("lemma", sa.String(), nullable=False),
        sa.Column("pos", sa.String(), nullable=False),
        sa.Column("name_class", sa.String(), nullable=False),
        sa.Column("first_run_id", sa.Integer(), nullable=True),
        sa.Column("learned_run_id", sa.Integer(), nullable=True),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("usage", sa.LargeBinary(), nullable=True),
        sa.ForeignKeyConstraint(["run_id"], ["run.id"], name=op.f("fk_setback_run_id"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("run_id", "entry_id", name=op.f("pk_setback")),
        sqlite_with_rowid=False,
    )


def _code(kind: str, form: str) -> int:
    spelling = form.partition("\t")[0] if kind == "attribute" else form
    return zlib.crc32(spelling.encode()) >> 1
