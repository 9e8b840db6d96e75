import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import lexacq
from lexacq import Document
from lexacq.searching.index import LAYOUT, Held, Index

VOLCANO = Document("ثار البركان في الجزيرة وغطى الرماد القرى القريبة.", id="volcano", url="https://example.org/a")
QUAKE = Document("ضرب الزلزال المدينة الساحلية صباح اليوم ودمر عشرات البيوت.", id="quake")


def found(db, query):
    return [hit.id for hit in lexacq.search(query, db=db, within="ar").hits]


def is_current(db):
    done = lexacq.index(db)
    return (done.added, done.removed) == (0, 0)


def ingest_after(prelude, db, tmp_path):
    (tmp_path / "a.txt").write_text(VOLCANO.text, "utf-8")
    script = f"import os, sys\n{prelude}\nfrom lexacq.cli import main\nmain()"
    command = [sys.executable, "-c", script, "ingest", tmp_path / "a.txt", "--db", db]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def test_runs_and_undo_keep_it_current(news):
    run = lexacq.ingest(VOLCANO, db=news).run
    assert is_current(news)
    assert found(news, "بركان") == ["volcano"]
    lexacq.undo(run, db=news)
    assert is_current(news)
    lexacq.ingest(QUAKE, db=news)  # under the number that the other had
    assert (found(news, "بركان"), found(news, "زلزال")) == ([], ["quake"])


def test_copies_and_corrected_versions_are_not_found(news):
    lexacq.ingest(VOLCANO, db=news)
    lexacq.ingest(Document(VOLCANO.text, id="copy"), db=news)
    assert found(news, "بركان") == ["volcano"]
    lexacq.ingest(Document(QUAKE.text, id="corrected", url=VOLCANO.url), db=news)
    assert is_current(news)
    assert "volcano" not in found(news, "بركان")
    assert found(news, "زلزال") == ["corrected"]


def test_only_the_documents_since_they_last_agreed_are_compared(news, monkeypatch):
    monkeypatch.setattr(Held, "every", None)
    lexacq.ingest(VOLCANO, db=news)
    lexacq.ingest(Document(QUAKE.text, id="corrected", url=VOLCANO.url), db=news)
    assert (found(news, "بركان"), found(news, "زلزال")) == ([], ["corrected"])
    assert lexacq.index(news).documents == 10


def test_a_copy_that_went_its_own_way_is_not_taken_for_the_indexed_one(news, tmp_path):
    other = shutil.copy(news, tmp_path / "other.db")
    lexacq.ingest(VOLCANO, db=news)
    lexacq.ingest(QUAKE, db=other)
    shutil.copy(other, news)
    assert found(news, "زلزال") == ["quake"]


def test_a_run_killed_before_the_index_commits_is_made_up(news, tmp_path):
    kill = "from lexacq.searching.index import Writer\nWriter.commit = lambda _: os.kill(os.getpid(), 9)"
    assert ingest_after(kill, news, tmp_path).returncode == -signal.SIGKILL
    lexacq.ingest(QUAKE, db=news)
    assert is_current(news)
    assert len(found(news, "بركان")) == 1


def test_without_the_extra_a_run_works_and_search_catches_up_later(seeded, tmp_path):
    result = ingest_after("sys.modules.update(tantivy=None, simplemma=None, rapidfuzz=None)", seeded, tmp_path)
    assert (result.returncode, result.stderr) == (0, "")
    assert not Path(f"{seeded}.index", LAYOUT).exists()
    assert len(found(seeded, "بركان")) == 1


def test_search_without_the_extra_says_what_to_install(news, monkeypatch):
    monkeypatch.setitem(sys.modules, "tantivy", None)
    with pytest.raises(lexacq.LexacqError, match=r"lexacq\[search\]"):
        lexacq.search("ماء", db=news)


@pytest.mark.parametrize("pattern", ["*.json", "agreed.json", "*.term", "*.store"])
def test_a_damaged_index_is_made_anew(seeded, pattern):
    lexacq.ingest(VOLCANO, db=seeded)
    for path in Path(f"{seeded}.index").rglob(pattern):
        path.write_bytes(b"damaged beyond reading")
    assert found(seeded, "بركان") == ["volcano"]


def test_rebuilding_changes_no_answer(news, documents):
    before = lexacq.search("إدارة موارد المياه", db=news)
    assert lexacq.index(news, rebuild=True).added == len(documents)
    assert lexacq.search("إدارة موارد المياه", db=news) == before


def test_an_index_that_cannot_be_written_fails_no_run(seeded):
    Path(f"{seeded}.index").write_text("a file in its way")
    with pytest.warns(UserWarning, match="collocations"), pytest.warns(UserWarning, match="index is behind"):
        assert lexacq.ingest(VOLCANO, db=seeded).documents == 1


def test_an_index_that_is_behind_shows_nothing_that_is_gone(news, tmp_path):
    run = lexacq.ingest(VOLCANO, db=news).run
    stale = shutil.copytree(f"{news}.index", tmp_path / "stale")
    lexacq.undo(run, db=news)
    lexacq.ingest(QUAKE, db=news)
    shutil.rmtree(f"{news}.index")
    with Index(Path(shutil.move(stale, f"{news}.index"))).writing(0), pytest.warns(UserWarning, match="may be missing"):
        assert found(news, "بركان") == []


def test_postgresql(postgresql, request, documents, tmp_path, monkeypatch):
    monkeypatch.setenv("LEXACQ_INDEX", str(tmp_path))
    db = postgresql.seeded(request.config)
    request.addfinalizer(lambda: postgresql.drop(db))
    run = lexacq.ingest(documents[:5], db=db).run
    assert is_current(db)
    assert len(list(tmp_path.glob("*.index"))) == 1
    (tmp_path / "words.tsv").write_text("es\ten\npartido\tmatch\n")
    lexacq.dictionary(add=tmp_path / "words.tsv", db=db)
    assert lexacq.search("el partido", db=db, lang="es").hits[0].id == "football"
    assert len(lexacq.concordance("تسيبراس", db=db)) == 1
    lexacq.undo(run, db=db)
    assert lexacq.index(db).documents == 0
