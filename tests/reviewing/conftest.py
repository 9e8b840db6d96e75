import os
import secrets
from contextlib import contextmanager

import pytest
import sqlalchemy as sa

import lexacq
from tests.caching import keep_snapshots


@contextmanager
def new_database(template=None):
    server = os.environ.get("LEXACQ_TEST_POSTGRESQL")
    if not server:
        pytest.skip("needs a PostgreSQL server in $LEXACQ_TEST_POSTGRESQL")
    url, name = sa.make_url(server), f"review_{secrets.token_hex(4)}"
    engine = sa.create_engine(url.set(drivername="postgresql+psycopg"), isolation_level="AUTOCOMMIT")
    with engine.connect() as connection:
        connection.exec_driver_sql(f"CREATE DATABASE {name}" + (f" TEMPLATE {template}" if template else ""))
        try:
            yield url.set(database=name).render_as_string(hide_password=False)
        finally:
            connection.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")
    engine.dispose()


@pytest.fixture(scope="session")
def small_template(small_file, tmp_path_factory):
    with new_database() as url:
        dump = tmp_path_factory.mktemp("dump") / "small.jsonl.gz"
        lexacq.dump(dump, db=small_file)
        lexacq.restore(dump, db=url)
        lexacq.lookup("كتاب", db=url)
        keep_snapshots()
        yield sa.make_url(url).database


@pytest.fixture(params=["sqlite", "postgresql"])
def db(request):
    """The small lexicon on each database."""
    if request.param == "sqlite":
        yield request.getfixturevalue("small")
    else:
        with new_database(request.getfixturevalue("small_template")) as url:
            yield url


@pytest.fixture
def lexicon(db):
    with lexacq.Lexicon(db, reviewer="first") as opened:
        yield opened


@pytest.fixture
def local(small):
    """For what does not depend on the database."""
    with lexacq.Lexicon(small, reviewer="first") as opened:
        yield opened


@pytest.fixture(scope="session")
def content():
    """All that a person's action can change, to compare a lexicon before and after."""

    def read(lexicon):
        tables = (lexicon.table(name) for name in ("words", "names", "stems", "forms", "examples", "expressions"))
        return [table.drop(columns="revision", errors="ignore").to_csv() for table in tables]

    return read
