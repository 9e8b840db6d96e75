"""Fixtures that run a test on SQLite and on PostgreSQL. A folder's conftest.py imports them.

$LEXACQ_TEST_POSTGRESQL is a server's URL, for a role that may create databases.
"""

import os
import secrets
import shutil

import pytest
import sqlalchemy as sa

import lexacq
from lexacq.store.database import Database
from lexacq.store.evidence_rows import made_whole, rows_with
from tests.caching import keep_snapshots
from tests.seeding import converted_once
from tests.tracing import untraced

_SERVER = pytest.StashKey()


class Server:
    def __init__(self, url):
        self.url, self.template = sa.make_url(url), None

    def execute(self, statement):
        with Database(self.url.render_as_string(False)) as server, server.engine.connect() as connection:
            connection.execution_options(isolation_level="AUTOCOMMIT").exec_driver_sql(statement)

    def create(self, options=""):
        name = f"lexacq_test_{secrets.token_hex(6)}"
        self.execute(f"CREATE DATABASE {name} {options}")
        return self.url.set(database=name).render_as_string(False)

    def drop(self, url):
        self.execute(f"DROP DATABASE {sa.make_url(url).database} WITH (FORCE)")

    def seeded(self, config):
        if not self.template:
            self.template = self.create()
            config.add_cleanup(lambda: self.drop(self.template))
            with converted_once(), untraced():
                lexacq.init(self.template)
            keep_snapshots()
        return self.create(f"TEMPLATE {sa.make_url(self.template).database}")


@pytest.fixture
def postgresql(request):
    url = os.environ.get("LEXACQ_TEST_POSTGRESQL")
    if not url:
        pytest.skip("needs a PostgreSQL server's URL in $LEXACQ_TEST_POSTGRESQL")
    return request.config.stash.setdefault(_SERVER, Server(url))


@pytest.fixture(params=["sqlite", "postgresql"])
def new_lexicon(request, tmp_path):
    """Makes seeded lexicons, or empty places for one, on either database."""

    def make(seeded=True):
        if request.param == "sqlite":
            path = tmp_path / f"{secrets.token_hex(4)}.db"
            request.addfinalizer(lambda: path.unlink(missing_ok=True))
            return str(shutil.copy(request.getfixturevalue("seeded_file"), path) if seeded else path)
        server = request.getfixturevalue("postgresql")
        url = server.seeded(request.config) if seeded else server.create()
        request.addfinalizer(lambda: server.drop(url))
        return url

    return make


@pytest.fixture
def db(new_lexicon):
    """A seeded lexicon."""
    return new_lexicon()


def query(db, statement, **values):
    with Database(db) as database, database.read() as connection:
        return _rows(connection, statement, **values)


def _rows(connection, statement, **values):
    return [tuple(row) for row in connection.execute(sa.text(statement), values)]


def change(db, statement, **values):
    with Database(db) as database, database.write(creating=True) as connection:
        connection.execute(sa.text(statement), values)


def contents(db):
    """All that a lexicon has learned, without the numbers and times that depend on how it got there."""
    touched = "(e.status != 'seed' OR e.frequency > 0)"
    name = "e.lemma || '/' || e.pos || e.name_class"
    statements = {
        "entries": f"""SELECT {name}, status, root, pattern, confidence, frequency, documents, witnesses, outlets,
            first_seen, last_seen, reason FROM entry e WHERE {touched}""",
        "stems": f"""SELECT {name}, place, form, affix_groups, features
            FROM entry e JOIN stem ON entry_id = e.id WHERE e.id IN (SELECT id FROM entry WHERE status != 'seed')""",
        "derivations": f"""SELECT {name}, e.gloss, kind, CAST(vowels_derived AS INTEGER), base.lemma
            FROM entry e LEFT JOIN derivation ON entry_id = e.id LEFT JOIN entry base ON base.id = base_id
            WHERE e.status != 'seed'""",
        "examples": f"""SELECT {name}, place, digest, sentence_start, word_start, word_end
            FROM example JOIN entry e ON entry_id = e.id JOIN document d ON document_id = d.id""",
        "attributes": f"SELECT {name}, name, value, a.witnesses FROM attribute a JOIN entry e ON entry_id = e.id",
        "usage": f"""SELECT {name}, sum(u.frequency), sum(u.documents)
            FROM usage u JOIN entry e ON entry_id = e.id GROUP BY 1""",
        "documents": "SELECT digest, state, source, tokens FROM document",
    }
    with Database(db) as database, database.read() as connection:
        tables = {part: _rows(connection, sql) for part, sql in statements.items()}
        digests = dict(_rows(connection, "SELECT id, digest FROM document"))
        names = dict(_rows(connection, f"SELECT id, {name} FROM entry e WHERE id IN (SELECT entry_id FROM evidence)"))
        all_evidence = _evidence(connection)
    found = {part: sorted(" | ".join(map(str, row)) for row in rows) for part, rows in tables.items()}
    found["evidence"] = sorted(
        str((e.kind, e.form, names.get(e.entry_id), e.links, e.detail, sorted(e.votes.items())))
        + str(sorted((digests[posting.document], *posting[1:]) for posting in e.postings))
        for e in all_evidence
    )
    return found


def evidence(db):
    """All of it, with every posting."""
    with Database(db) as database, database.read() as connection:
        return _evidence(connection)


def _evidence(connection):
    ids = [number for (number,) in _rows(connection, "SELECT id FROM evidence")]
    return made_whole(connection, (row.evidence() for row in rows_with(connection, "id", ids)))
