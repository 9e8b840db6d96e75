import subprocess
import sys

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy.dialects import postgresql, sqlite

from lexacq import LexacqError
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.database import Database
from lexacq.store.head import HEAD, VERSION_TABLE
from lexacq.store.migrate import configuration
from lexacq.store.tables import declared, outline
from lexacq.store.texts import StoredText
from tests.databases import change, query


def test_head_is_the_newest_migration():
    assert ScriptDirectory.from_config(configuration()).get_heads() == [HEAD]


def test_migrations_make_the_models(db):
    with Database.open(db) as database, database.read() as connection:
        context = MigrationContext.configure(connection, opts={"version_table": VERSION_TABLE})
        assert compare_metadata(context, declared.metadata) == []
        for table in declared.metadata.sorted_tables:  # Alembic does not compare these
            checks = {c.name for c in table.constraints if isinstance(c, sa.CheckConstraint)}
            assert {c["name"] for c in sa.inspect(connection).get_check_constraints(table.name)} == checks


def test_statements_see_the_tables_as_the_models_have_them():
    def facts(column):
        stored = [column.type.compile(dialect.dialect()) for dialect in (sqlite, postgresql)]
        defaults = (column.default and column.default.arg, column.server_default is None, column.onupdate)
        keys = (column.primary_key, column.autoincrement, {key.target_fullname for key in column.foreign_keys})
        return column.name, stored, isinstance(column.type, StoredText), column.nullable, defaults, keys

    assert [table.name for table in t.metadata.sorted_tables] == [own.name for own in declared.metadata.sorted_tables]
    for name, table in declared.metadata.tables.items():
        assert list(map(facts, t.metadata.tables[name].columns)) == list(map(facts, table.columns))
    for name in set(declared.__all__) - {"NAME_TABLES", "Row", "metadata"}:
        assert getattr(t, name).__table__ is t.metadata.tables[getattr(declared, name).__table__.name]


def test_the_models_are_built_only_where_the_cache_lacks_their_outline(tmp_path, monkeypatch):
    monkeypatch.setenv("LEXACQ_CACHE", str(tmp_path))
    (tmp_path / outline.FILE).write_bytes(b"damaged" * 100)
    assert outline.current_outline() == outline.declared_outline()
    script = "import sys, lexacq.store.entries; assert not {'sqlmodel', 'sqlalchemy.orm'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True)


def test_every_table_is_documented(pytestconfig):
    text = (pytestconfig.rootpath / "docs" / "lexicon.md").read_text(encoding="utf-8")
    assert [name for name in t.metadata.tables if f"`{name}`" not in text] == []


def test_the_database_enforces_keys_uniqueness_and_values(db):
    for statement, cause in [
        ("INSERT INTO verb (entry_id, inflection) VALUES (99999999, '')", "(?i)foreign key"),
        ("UPDATE entry SET first_run_id = 7 WHERE id = 1", "(?i)foreign key"),
        ("UPDATE entry SET lemma = 'كلمة', pos = 'NOUN', name_class = '' WHERE id < 3", "(?i)unique"),
        ("UPDATE entry SET status = 'maybe' WHERE id = 1", "(?i)check constraint"),
    ]:
        with pytest.raises(LexacqError, match=cause):
            change(db, statement)
    with pytest.raises(LexacqError, match=r"(?i)foreign key"), Database(db) as database, database.write() as connection:
        bulk.insert(connection, t.Verb, "entry_id inflection", [(99999999, "")])

    [(verb,)] = query(db, "SELECT min(entry_id) FROM verb")
    assert query(db, "SELECT form FROM stem WHERE entry_id = :id", id=verb)
    change(db, "DELETE FROM entry WHERE id = :id", id=verb)
    assert not query(db, "SELECT form FROM stem WHERE entry_id = :id", id=verb)


def test_bulk_statements_take_more_values_than_one_statement_can(db):
    with Database(db) as database, database.write() as connection:
        ids = range(1, 12_001)
        bulk.update(connection, t.EntryRow, "gloss", [("100% 'x' ?", 1), ("\\N\t", 12_000)])
        found = dict(bulk.select(connection, t.EntryRow, "id gloss", "id", ids))
    assert (set(found), found[1], found[12_000]) == (set(ids), "100% 'x' ?", "\\N\t")
