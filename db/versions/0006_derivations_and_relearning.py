"""How entries are derived, which learner the evidence came from, and documents that were read again"""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_table(
        "derivation",
        sa.Column("entry_id", sa.Integer(), nullable=False),
        sa.Column("base_id", sa.Integer(), nullable=True),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("vowels_derived", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["base_id"], ["entry.id"], name=op.f("fk_derivation_base_id"), ondelete="SET NULL"),
        sa.ForeignKeyConstraint(["entry_id"], ["entry.id"], name=op.f("fk_derivation_entry_id"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("entry_id", name=op.f("pk_derivation")),
    )
    op.create_index(op.f("ix_derivation_base_id"), "derivation", ["base_id"])
    op.create_table(
        "rereading",
        sa.Column("document_id", sa.Integer(), nullable=False),
        sa.Column("tokens", sa.Integer(), nullable=False),
        sa.Column("unknown_tokens", sa.Integer(), nullable=False),
        sa.Column("data", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(
            ["document_id"], ["document.id"], name=op.f("fk_rereading_document_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("document_id", name=op.f("pk_rereading")),
    )
    op.add_column("lexicon", sa.Column("learner_version", sa.Integer(), nullable=False, server_default="1"))
    op.add_column("lexicon", sa.Column("advised_version", sa.Integer(), nullable=False, server_default="1"))
    op.add_column("lexicon", sa.Column("rereading_mark", sa.String(), nullable=False, server_default=""))
