"""What a release stored opens whole, and can be worked on. Mend the code when these fail, never the record."""

from collections import Counter
from dataclasses import dataclass

import pytest

import lexacq
from lexacq.ingestion.relearning import ADVICE
from tests.databases import contents, evidence, query
from tests.killing import Stages
from tests.loopback import PAGE, Site
from tests.released import stored, writing

#: What people set, as the `entry` table has it. Runs may change the counts, and a new seed may add what is empty.
DECIDED = ("lemma", "pos", "name_class", "status", "edited", "merged_into_id")
#: Made up, so that no seed has them. The first night taught the one, and the second night alone the other.
FIRST_NIGHTS, SECOND_NIGHTS = "خافيير مورالينو", "ألفارو كاستيخون"
#: Model-written.
NEW_ARTICLE = lexacq.Document(f"استقبل الرئيس وزير الصحة الإسباني {FIRST_NIGHTS} قرب نهر تافيلول.", id="new")


@dataclass
class Old:
    db: str
    rows: dict  # as the release left them, by table


@pytest.fixture
def old_lexicon(release, request, tmp_path):
    """Gives a lexicon of the release's own making, not opened yet, or one just restored from its dump."""

    def lay_out(kind, site=None):
        file = stored.sqlite_file(release, tmp_path, site)
        if kind == "sqlite":
            return Old(file, stored.tables(file))
        db = str(tmp_path / "restored.db")
        if kind.endswith("postgresql"):
            server = request.getfixturevalue("postgresql")
            db = server.create()
            request.addfinalizer(lambda: server.drop(db))
        if kind == "postgresql":
            stored.fill_postgresql(release, db, site)
            return Old(db, stored.tables(db))
        lexacq.restore(stored.dump_file(release, tmp_path, site), db=db)
        return Old(db, stored.tables(file))

    return lay_out


def on_columns(rows, columns):
    return Counter(tuple(row[column] for column in columns) for row in rows)


def test_the_record_has_something_of_everything(old_lexicon):
    rows = old_lexicon("sqlite").rows
    assert [table for table in rows if not rows[table]] == []
    actions = {"import", "approve", "reject", "correct", "add", "merge", "split", "comment", "undo"}
    assert {row["action"] for row in rows["history"]} >= actions
    assert {row["state"] for row in rows["document"]} >= {"counted", "duplicate", "replaced"}
    assert {row["source"] for row in rows["entry"] if row["status"] == "seed"} <= set(writing.OWN_SOURCES)


@pytest.mark.parametrize("kind", ["sqlite", "postgresql", "dump to sqlite", "dump to postgresql"])
def test_every_row_is_there_on_opening(old_lexicon, kind):
    old = old_lexicon(kind)
    assert [(run.id, run.state) for run in lexacq.runs(old.db)] == [(1, "finished"), (2, "finished")]
    present = stored.tables(old.db)
    for table, rows in old.rows.items():
        columns = list(rows[0])
        assert on_columns(present[table], columns) == on_columns(rows, columns), table


@pytest.mark.parametrize("kind", ["sqlite", "postgresql"])
def test_it_is_read_searched_and_reviewed(old_lexicon, kind, tmp_path, monkeypatch):
    monkeypatch.setenv("LEXACQ_INDEX", str(tmp_path / "indexes"))
    db = old_lexicon(kind).db
    assert [(found.lemma, found.gloss) for found in lexacq.lookup("والإغاثية", db=db)] == [("إغاثي", "of relief")]
    assert {hit.id for hit in lexacq.search(SECOND_NIGHTS, db=db).hits} == {"m5", "m7"}
    assert "s2" in {hit.id for hit in lexacq.search("salud", lang="es", db=db).hits}
    assert (tmp_path / "indexes").exists() == (kind == "postgresql")
    assert SECOND_NIGHTS in lexacq.report(2, db=db)
    with lexacq.Lexicon(db, reviewer="second") as lexicon:
        examples = lexicon.entry(SECOND_NIGHTS).examples
        assert "كاستيخون" in {example.text[example.start : example.end] for example in examples}
        (merge,) = set(lexicon.history().query("action == 'merge'").action_id)
        lexicon.undo(merge)
        assert (lexicon.entry("رودريغو").status, lexicon.entry("رودريغو").merged_into) == ("learned", None)


@pytest.mark.untraced
@pytest.mark.parametrize("kind", ["sqlite", "postgresql", "dump to postgresql"])
def test_it_ingests_again_and_undoes_its_old_runs(old_lexicon, kind, sample, ready_seed):
    with Site() as site:
        site.pages = {"/feed": (200, {"ETag": writing.ETAG}, "never sent"), writing.WAITING: PAGE.replace("قرية", "حي")}
        old = old_lexicon(kind, site.url)
        (feed,) = lexacq.feeds(old.db).list()
        assert (feed.url, feed.waiting) == (f"{site.url}/feed", 1)
        summary = lexacq.ingest([sample, NEW_ARTICLE, feed.url], db=old.db)
    assert (summary.run, summary.failures) == (3, ())
    assert writing.WAITING in site.paths
    assert lexacq.feeds(old.db).list()[0].waiting == 0
    documents = external_ids(old.db)
    assert (documents["new"], documents["s1"]) == (1, 1), "the sample was not known again"
    assert_kept(old)
    with lexacq.Lexicon(old.db) as lexicon:
        before = next(row for row in old.rows["entry"] if row["lemma"] == FIRST_NIGHTS)
        after = lexicon.entry(FIRST_NIGHTS)
        assert (after.id, after.counts["documents"]) == (before["id"], before["documents"] + 1)
        assert lexicon.entry(SECOND_NIGHTS).counts["documents"] == 2

    assert lexacq.undo(2, db=old.db) == sum(row["run_id"] == 2 for row in old.rows["document"])
    assert "m5" not in external_ids(old.db)
    assert not [found for found in lexacq.lookup(SECOND_NIGHTS, db=old.db) if found.id]
    assert_kept(old)

    # The old observations must come out exactly as they went in.
    for run in (1, 3):
        lexacq.undo(run, db=old.db)
    with lexacq.Lexicon(old.db) as lexicon:
        assert lexicon.evidence().empty
        undecided = lexicon.table("entries", status=["candidate", "learned"])
        assert set(undecided.id) <= set(lexicon.history().entry_id), "only what a person touched outlives its evidence"
    assert_kept(old)


@pytest.mark.parametrize("kind", ["sqlite", "postgresql"])
def test_it_is_advised_once_to_relearn_and_keeps_what_people_decided(old_lexicon, kind, ready_seed):
    old, stages = old_lexicon(kind), Stages()
    for _ in range(2):
        lexacq.ingest(NEW_ARTICLE, db=old.db, progress=stages)
    assert stages.notes.count(ADVICE) == 1
    lexacq.relearn(old.db)
    assert_kept(old)
    with lexacq.Lexicon(old.db) as lexicon:
        assert lexicon.entry(SECOND_NIGHTS).id == next(
            r["id"] for r in old.rows["entry"] if r["lemma"] == SECOND_NIGHTS
        )
    for run in (2, 1, 3):
        lexacq.undo(run, db=old.db)
    assert stored.tables(old.db, "evidence") == {"evidence": []}
    assert_kept(old)


@pytest.mark.untraced
def test_relearning_leaves_what_its_decisions_and_one_run_would(old_lexicon, ready_seed, tmp_path):
    old = old_lexicon("sqlite")
    lexacq.init(old.db, update=True)
    emptied = lexacq.backup(tmp_path / "emptied.db", db=old.db)
    lexacq.relearn(old.db)
    for run in (2, 1):
        lexacq.undo(run, db=emptied)
    starts = {run["started_at"] for run in old.rows["run"]}  # which undated documents were given
    documents = [
        lexacq.Document(
            row["text"].removeprefix(row["title"] + "\n"),
            *(row[column] for column in ("title", "external_id", "url", "source")),
            date=None if row["published_at"] in starts else row["published_at"],
            lang=row["lang"],
        )
        for row in old.rows["document"]
    ]
    lexacq.ingest(documents, db=emptied)
    assert undecided(old.db) == undecided(emptied)


def undecided(db):
    """Its contents but for people's entries, which keep spellings that a lexicon with no evidence has forgotten."""
    theirs = query(db, "SELECT lemma || '/' FROM entry WHERE status IN ('approved', 'rejected')")
    prefixes = tuple(prefix for (prefix,) in theirs)
    found = {part: [row for row in rows if not row.startswith(prefixes)] for part, rows in contents(db).items()}
    return found | {"evidence": {(own.kind, own.form): (own.uses, own.votes) for own in evidence(db)}}


def external_ids(db):
    with lexacq.Lexicon(db) as lexicon:
        return Counter(lexicon.table("documents").external_id)


def assert_kept(old):
    """The history and people's decisions stand, and no number has gone to another entry."""
    present = stored.tables(old.db, "entry", "history")
    columns = list(old.rows["history"][0])
    assert not on_columns(old.rows["history"], columns) - on_columns(present["history"], columns)

    before, after = ({row["id"]: row for row in rows["entry"]} for rows in (old.rows, present))
    for number, row in before.items():
        if row["status"] in ("approved", "rejected") or row["edited"]:
            kept = (*DECIDED, "gloss") if row["gloss"] else DECIDED
            assert [after[number][column] for column in kept] == [row[column] for column in kept]

    (lexicon,) = old.rows["lexicon"]
    assert [number for number in after if number not in before and number < lexicon["next_entry_id"]] == []
    seed = [number for number, row in before.items() if row["status"] == "seed" and number in after]
    assert seed
    assert [after[number]["key"] for number in seed] == [before[number]["key"] for number in seed]
