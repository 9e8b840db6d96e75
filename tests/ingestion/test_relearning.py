"""`relearn` leaves what one run over the same documents would have, whatever was there and whenever it is killed."""

import itertools
import json
import shutil
from dataclasses import replace
from datetime import timedelta

import pytest
from tantivy import Query

import lexacq
from lexacq.ingestion.relearning import ADVICE
from lexacq.searching.folder import index_folder
from lexacq.searching.index import Index
from lexacq.store.database import Database
from lexacq.store.lock import run_lock
from tests.databases import change, contents, query
from tests.derived import BARE_HOST, add_derived
from tests.killing import Stages, die, killed_before_commit

pytestmark = pytest.mark.usefixtures("small_batches")

PERSON, PLACE, COMPANY = "سلمى زيتاوي", "تمرناست", "زنتاكو"


def grow_badly(db, documents):
    """Two nights without the trained models, which stand for an older learner."""
    for night in (documents[:5], documents[5:]):
        lexacq.ingest(night, db=db, jobs=1, rules_only=True)
    return db


@pytest.fixture(scope="module")
def old_file(seeded_file, documents, tmp_path_factory):
    return grow_badly(shutil.copy(seeded_file, tmp_path_factory.mktemp("old") / "lexicon.db"), documents)


@pytest.fixture
def old(old_file, tmp_path):
    return shutil.copy(old_file, tmp_path / "old.db")


def ids(db):
    return dict(query(db, "SELECT lemma || pos || name_class, id FROM entry WHERE status != 'seed'"))


@pytest.mark.untraced
def test_it_leaves_what_one_run_would_and_entries_keep_their_ids(db, documents, undisturbed):
    grow_badly(db, documents)
    before = ids(db)
    assert contents(db) != undisturbed
    done = lexacq.relearn(db, jobs=1, progress=(stages := Stages()))
    assert contents(db) == undisturbed
    assert (done.run, done.documents, stages.totals["Tagging"]) == (3, 9, 9)
    assert [(done.words + done.names,)] == query(db, "SELECT count(*) FROM entry WHERE status = 'learned'")
    kept = ids(db).keys() & before.keys()
    assert kept and all(ids(db)[entry] == before[entry] for entry in kept)


def test_a_second_time_changes_no_entry(grown):
    revisions = "SELECT id, revision FROM entry WHERE status != 'seed' ORDER BY id"
    before = query(grown, revisions)
    done = lexacq.relearn(grown, jobs=1)
    assert (query(grown, revisions), done.gained, done.lost) == (before, 0, 0)


def test_an_entry_is_known_by_its_evidence_alone(grown, undisturbed):
    before = ids(grown)
    change(grown, "UPDATE entry SET lemma = 'x' || id, key = 'x' || id, basis = id, checksum = 0 WHERE source = 'news'")
    lexacq.relearn(grown, jobs=1)
    assert (ids(grown), contents(grown)) == (before, undisturbed)


def test_an_entry_that_holds_no_evidence_goes(small):
    add_derived(small)
    assert lexacq.relearn(small, jobs=1).lost >= 2
    assert not lexacq.lookup(BARE_HOST, db=small)


def test_what_people_decided_stands_with_its_evidence(grown):
    def decided():
        columns = ["id", "lemma", "status", "merged_into_id", "revision", "frequency"]
        return lexicon.table("entries", status="approved,rejected")[columns].to_csv()

    with lexacq.Lexicon(grown) as lexicon:
        lexicon.reject(COMPANY)
        lexicon.merge(PLACE, into=lexicon.add("تمرنستان", name_class="LOC"))
        lexicon.split(PERSON, "زيتاوي", name_class="ORG")
        lexicon.correct("مبتعث", gloss="a student sent abroad")
        before, filed = decided(), lexicon.forms(status="approved,rejected").to_csv()
        lexacq.relearn(grown, jobs=1)
        assert (decided(), lexicon.forms(status="approved,rejected").to_csv()) == (before, filed)
        undecided = lexicon.table("entries", status="learned,candidate")
        assert set(undecided.lemma).isdisjoint((COMPANY, PLACE, PERSON, "زيتاوي"))


@pytest.mark.untraced
def test_runs_can_still_be_undone_but_it_cannot(old, seeded, documents):
    run = lexacq.relearn(old, jobs=1).run
    with pytest.raises(lexacq.LexacqError, match="was `lexacq relearn`"):
        lexacq.undo(run, db=old)
    lexacq.undo(2, db=old)
    lexacq.ingest(documents[:5], db=seeded, jobs=1)
    assert contents(old) == contents(seeded)


@pytest.mark.untraced
def test_a_replaced_article_comes_back_as_it_is_read_now(seeded, documents, undisturbed):
    grow_badly(seeded, documents)
    later = documents[0].date + timedelta(1)
    run = lexacq.ingest(replace(documents[0], text=documents[0].text + " وانتهى الحفل.", date=later), db=seeded)
    assert run.replaced == 1
    lexacq.relearn(seeded, jobs=1)
    lexacq.undo(run.run, db=seeded)
    assert contents(seeded) == undisturbed


@pytest.mark.untraced
def test_its_thresholds_are_in_force_until_a_run_has_others(old, undisturbed):
    assert lexacq.relearn(old, jobs=1, thresholds=lexacq.Thresholds(witnesses=20)).names == 0
    lexacq.ingest(db=old)
    assert contents(old) == undisturbed


def indexed(db):
    with Database(db) as database:
        searcher = Index(index_folder(database)).searcher()
    return sorted(str(searcher.doc(address).to_dict()) for _, address in searcher.search(Query.all_query(), 99).hits)


@pytest.mark.untraced
def test_a_kill_in_any_transaction_changes_nothing_and_redoes_no_batch(
    old_file, seeded, documents, undisturbed, start, tmp_path
):
    lexacq.ingest(documents, db=seeded, jobs=1)
    before, saved = contents(old_file), set()
    assert indexed(old_file) != indexed(seeded)
    for count in itertools.count(1):
        db = shutil.copytree(old_file.parent, tmp_path / str(count)) / old_file.name
        if not killed_before_commit(start, count, lambda db=db: lexacq.relearn(db, jobs=1)):
            break
        assert contents(db) == before
        [(read,)] = query(db, "SELECT count(*) FROM rereading")
        lexacq.relearn(db, jobs=1, progress=(stages := Stages()))
        assert (contents(db), indexed(db)) == (undisturbed, indexed(seeded))
        assert stages.totals.get("Tagging", 0) == 9 - read
        saved.add(read)
    assert {0, 9} < saved


@pytest.mark.untraced
def test_after_a_kill_the_lexicon_grows_and_relearning_goes_on(db, documents, undisturbed, start):
    lexacq.ingest(documents[:5], db=db, jobs=1, rules_only=True)
    start(lambda: lexacq.relearn(db, jobs=1, progress=Stages(Learning=die))).join()
    lexacq.ingest(documents[5:], db=db, jobs=1)
    lexacq.relearn(db, jobs=1, progress=(stages := Stages()))
    assert (stages.totals["Tagging"], contents(db)) == (4, undisturbed)


@pytest.mark.untraced
def test_what_was_read_in_another_way_is_read_again(old, undisturbed, start):
    start(lambda: lexacq.relearn(old, jobs=1, rules_only=True, progress=Stages(Learning=die))).join()
    assert query(old, "SELECT count(*) FROM rereading") == [(9,)]
    lexacq.relearn(old, jobs=1)
    assert contents(old) == undisturbed


def test_it_refuses_a_busy_or_unfinished_lexicon(old, documents, start, tmp_path):
    with Database(old) as database, run_lock(database), pytest.raises(lexacq.LexacqError, match="another run"):
        lexacq.relearn(old)
    start(
        lambda: lexacq.ingest(lexacq.Document("وصل الوزير إلى المدينة."), db=old, progress=Stages(Learning=die))
    ).join()
    for db, options, message in (
        (old, {}, "finish it with `lexacq ingest`"),
        (old, {"jobs": 0}, "1 or more"),
        (old, {"weights": tmp_path}, "not a folder of weights"),
        (tmp_path / "missing.db", {}, "no lexicon there"),
    ):
        with pytest.raises(lexacq.LexacqError, match=message):
            lexacq.relearn(db, **options)


def test_workers_and_the_command_give_the_same(cli, old, undisturbed):
    lexacq.relearn(old, jobs=2)
    assert contents(old) == undisturbed
    result = cli("relearn", "--db", old, "--json")
    assert (json.loads(result.stdout)["documents"], result.stderr, contents(old)) == (9, "", undisturbed)


@pytest.mark.untraced
def test_an_older_learners_evidence_is_pointed_out_once(seeded, documents):
    def notes(document, **options):
        lexacq.ingest(document, db=seeded, progress=(stages := Stages()), **options)
        return stages.notes

    older = "UPDATE lexicon SET learner_version = 1, advised_version = 1"
    change(seeded, older)
    assert notes(documents[0]) + notes(documents[1]) == [], "it had no documents"
    change(seeded, older)
    assert [notes(documents[2], dry_run=True), notes(documents[2]), notes(documents[3])] == [[], [ADVICE], []]
    change(seeded, older)
    lexacq.relearn(seeded)
    assert notes(documents[4]) == []
