"""Documents that wait to be weighed, and the stems that spellings add to the seed's words"""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    op.add_column("evidence", sa.Column("waiting", sa.Integer(), server_default="0", nullable=False))
    op.add_column("evidence", sa.Column("adds", sa.String(), server_default="", nullable=False))
    op.add_column("run", sa.Column("waited", sa.LargeBinary(), nullable=True))
