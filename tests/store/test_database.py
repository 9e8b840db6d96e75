import shutil
import socket
from pathlib import Path
from urllib.parse import quote

import pytest
import sqlalchemy as sa
from hypothesis import given
from hypothesis import strategies as st

import lexacq
from lexacq.store import database as module
from lexacq.store import migrate
from lexacq.store.database import Database
from lexacq.store.location import Location
from tests.databases import change, contents, query


def assert_refused(db, sample, cause, tmp_path):
    def state():
        if "://" in db:
            return query(
                db, "SELECT table_name FROM information_schema.tables WHERE table_schema = 'public' ORDER BY 1"
            )
        return Path(db).read_bytes(), sorted(tmp_path.iterdir())

    before = state()
    for call in (
        lambda: lexacq.init(db),
        lambda: lexacq.ingest(sample, db=db),
        lambda: lexacq.ingest(sample, db=db, dry_run=True),
        lambda: lexacq.undo(1, db=db),
        lambda: lexacq.feeds(db).add("http://127.0.0.1/feed"),
        lambda: lexacq.backup(tmp_path / "copy.db", db=db),
        lambda: lexacq.stats(db),
        lambda: lexacq.tag("كتاب", db=db),
    ):
        with pytest.raises(lexacq.LexacqError, match=f"{cause}.*untouched"):
            call()
    assert state() == before


def test_a_newer_lexicon_is_refused_untouched(db, sample, tmp_path):
    change(db, "UPDATE lexacq_version SET version_num = '9999'")
    assert_refused(db, sample, "newer release", tmp_path)


def test_another_programs_database_is_refused_untouched(new_lexicon, sample, tmp_path):
    db = new_lexicon(seeded=False)
    with Database(db) as database, database.engine.begin() as connection:
        connection.exec_driver_sql("CREATE TABLE alembic_version (version_num TEXT)")
    assert_refused(db, sample, "another program's", tmp_path)


def test_a_file_that_is_no_database_is_refused_untouched(sample, tmp_path):
    assert_refused(str(shutil.copy(sample, tmp_path / "news.db")), sample, "not a lexicon", tmp_path)


@pytest.mark.parametrize("encoding", ["SQL_ASCII", "WIN1256"])
def test_no_lexicon_is_made_in_a_database_that_is_not_utf8(postgresql, request, sample, tmp_path, encoding):
    db = postgresql.create(f"ENCODING '{encoding}' LOCALE 'C' TEMPLATE template0")
    request.addfinalizer(lambda: postgresql.drop(db))
    for call in (
        lambda: lexacq.init(db),
        lambda: lexacq.ingest(sample, db=db),
        lambda: lexacq.restore(tmp_path / "dump.gz", db=db),
    ):
        with pytest.raises(lexacq.LexacqError, match=f"encoding is {encoding}.*createdb --encoding UTF8"):
            call()
    with Database(db) as database:
        assert not database.exists()


def test_an_older_lexicon_is_migrated_whole_or_not_at_all(db, tmp_path, monkeypatch):
    folder = shutil.copytree(migrate.data_folder("db"), tmp_path / "db")
    script = f"from alembic import op\nrevision, down_revision = 'next', {module.HEAD!r}\ndef upgrade():\n"
    script += "    op.execute('CREATE TABLE later (id INTEGER)')\n"
    script += "    with op.batch_alter_table('entry') as entry: entry.alter_column('gloss', nullable=True)\n"
    stems = query(db, "SELECT count(*) FROM stem")
    monkeypatch.setattr(migrate, "data_folder", lambda _: folder)
    monkeypatch.setattr(module, "HEAD", "next")
    (folder / "versions" / "next.py").write_text(script + "    op.execute('DROP TABLE absent')\n")
    with pytest.raises(lexacq.LexacqError, match="absent"):
        lexacq.runs(db)
    (folder / "versions" / "next.py").write_text(script)
    assert lexacq.runs(db) == []
    assert query(db, "SELECT version_num, (SELECT count(*) FROM later) FROM lexacq_version") == [("next", 0)]
    assert query(db, "SELECT count(*) FROM stem") == stems


def test_a_missing_lexicon_is_not_created_by_reading(new_lexicon, tmp_path):
    db = new_lexicon(seeded=False)
    with pytest.raises(lexacq.LexacqError, match="no lexicon there"):
        lexacq.runs(db)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.untraced
def test_init_leaves_lemmas_out_and_never_overwrites(cli, seeded_file, ready_seed, tmp_path):
    (tmp_path / "out.tsv").write_text("lemma\tpos\nكتاب\tNOUN\nمصر\tPROPN\n", encoding="utf-8-sig")
    result = cli("init", "--without", "out.tsv", cwd=tmp_path)
    assert (result.returncode, result.stdout[:18]) == (0, "Created lexicon.db")
    counts = "SELECT count(*) FROM entry WHERE key = :key"
    for key, kept in (("كتاب", False), ("مصر", False), ("قلم", True)):
        assert query(seeded_file, counts, key=key) != [(0,)]
        assert (query(tmp_path / "lexicon.db", counts, key=key) != [(0,)]) == kept
    with pytest.raises(lexacq.LexacqError, match="already"):
        lexacq.init(tmp_path / "lexicon.db")


def test_a_reader_keeps_its_view_while_another_writes(db):
    gloss = sa.text("SELECT gloss FROM entry WHERE id = 1")
    with Database(db) as database, database.read() as connection:
        before = connection.execute(gloss).scalar()
        change(db, "UPDATE entry SET gloss = 'changed' WHERE id = 1")
        assert connection.execute(gloss).scalar() == before != "changed"


def test_a_backup_is_the_same_lexicon(db, sample, tmp_path):
    lexacq.ingest(sample, db=db)
    copy = lexacq.backup(tmp_path / "نسخة.db", db=db)
    assert contents(copy) == contents(db)
    assert lexacq.runs(copy) == lexacq.runs(db)
    assert query(copy, "PRAGMA journal_mode") == [("wal",)]
    assert lexacq.ingest(sample, db=copy).documents == 0


def test_a_backup_replaces_nothing_unasked(cli, seeded, tmp_path):
    old = tmp_path / "old.db"
    old.write_text("precious")
    for place, force, cause in [
        (old, False, "--force"),
        (seeded, True, "the lexicon itself"),
        (tmp_path, True, "not a folder"),
        (tmp_path / "absent" / "copy.db", False, r"copy\.db: cannot write it"),
    ]:
        with pytest.raises(lexacq.LexacqError, match=cause):
            lexacq.backup(place, db=seeded, force=force)
    assert old.read_text() == "precious"
    assert cli("backup", old, "--force", "--db", seeded).returncode == 0
    with Database.open(old), pytest.raises(lexacq.LexacqError, match="open in another program"):
        lexacq.backup(old, db=seeded, force=True)


@given(st.text("ab:/@?#%& =", max_size=6), st.booleans())
def test_a_location_never_shows_its_password(middle, encoded):
    password = f"SECRET{middle}WORD"
    for url in (
        f"postgresql://team:{quote(password, safe='') if encoded else password}@127.0.0.1/lexicon",
        f"postgresql://127.0.0.1/lexicon?password={quote(password, safe='')}&user=team",
    ):
        location = Location.of(url)
        shown = f"{location} {location!r} {location.scrub(f'failed for {password}')}"
        assert "SECRET" not in shown and "WORD" not in shown


def test_errors_never_show_a_password(cli):
    with socket.socket() as unused:  # bound, so that nothing else can be listening there
        unused.bind(("127.0.0.1", 0))
        host = f"127.0.0.1:{unused.getsockname()[1]}"
        result = cli("runs", "--db", f"postgresql://team:hunter2@{host}/lexicon")
        assert result.returncode == 1
        assert f"team:***@{host}" in result.stderr and "hunter2" not in result.stderr
        for url in (
            f"mysql://team:hunter2@{host}/x",
            f"postgresql:/team:hunter2@{host}/x",
            "user=team password=hunter2",
        ):
            with pytest.raises(lexacq.LexacqError) as caught:
                lexacq.runs(url)
            assert "hunter2" not in str(caught.value)


def test_the_servers_refusal_is_passed_on_without_the_password(postgresql):
    url = postgresql.url.set(database="lexacq_absent", password=postgresql.url.password or "hunter2")
    with pytest.raises(lexacq.LexacqError, match="does not exist") as caught:
        lexacq.runs(url.render_as_string(False))
    assert url.password not in str(caught.value)
