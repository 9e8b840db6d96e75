import json
import shlex
import shutil
from datetime import datetime
from math import log2
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lexacq
from lexacq import Document
from lexacq.arabic.script.letters import unvowelled
from lexacq.collocating import questions, ranking, shelf
from lexacq.collocating.corpus import Corpus
from lexacq.collocating.links import REACH, Links, read_links, write_links
from lexacq.collocating.rules import RULES
from lexacq.collocating.senses import Sense
from lexacq.errors import UsageError
from lexacq.store.database import Database


def article(name, day, text, source="Okaz"):
    return Document(text, id=name, url=f"https://example.com/{name}", source=source, date=datetime(2015, 7, day))


#: Model-written.
NEWS = [
    article("a", 1, "تواجه البلاد أزمة خانقة منذ الصيف. ويأمل التجار أن ينجح البنك في حل الأزمة سريعا."),
    article("b", 2, "حذر الخبراء من «أزمات خانقة» في جنوب اليمن، وقالوا إن الطقس معتدل.", "Riyadh"),
    article("c", 3, "قال الرئيس الأمريكي باراك أوباما إنه يتابع الأزمة المالية عن قرب."),
]
LATER = article("d", 4, "يعاني سكان الجزيرة من أزمة إنسانية بعد أن أغلق الميناء أمام السفن.")


@pytest.fixture(scope="module")
def read_file(seeded_file, tmp_path_factory):
    path = shutil.copy(seeded_file, tmp_path_factory.mktemp("read") / "lexicon.db")
    lexacq.ingest(NEWS, db=path)
    return path


@pytest.fixture
def db(read_file, tmp_path):
    shutil.copytree(f"{read_file}.index", tmp_path / "own.db.index")
    return shutil.copy(read_file, tmp_path / "own.db")


def counts(word, db, **options):
    return {(c.relation, unvowelled(c.lemma)): c.count for c in lexacq.collocations(word, db=db, **options)}


def files(db):
    return sorted(Path(f"{db}.index", shelf.LAYOUT).iterdir())


def test_partners_are_counted_by_lemma_and_ranked_by_log_dice(read_file):
    found = lexacq.collocations("أزمة", db=read_file)
    best = found[0]
    assert (best.relation, unvowelled(best.lemma), best.count, best.documents) == ("adjective", "خانق", 2, 2)
    assert best.score == round(14 + log2(2 * 2 / (4 + 2)), 2)  # أزمة has four uses, and خانق two
    assert (best.phrase, best.sampled) == ("أزمة خانقة", False)
    assert best.entry in [entry.id for entry in lexacq.lookup("خانق", db=read_file)]
    assert [c.score for c in found] == sorted((c.score for c in found), reverse=True)
    assert counts("خانق", read_file, relation="modifies") == {("modifies", "أزمة"): 2}


@pytest.mark.parametrize("word", ["الأزمة", "ازمه", "أَزْمَة", "وبأزماتهم"])
def test_a_form_stands_for_its_lemma(read_file, word):
    assert counts(word, read_file) == counts("أزمة", read_file)


def test_names_have_partners_and_are_partners(read_file):
    assert counts("اليمن", read_file) == {("construct-head", "جنوب"): 1}
    assert counts("باراك أوباما", read_file) == {("title", "رئيس"): 1}
    (line,) = lexacq.collocation_lines("رئيس", "باراك أوباما", db=read_file)
    assert (line.left, line.word, line.id) == ("قال ", "الرئيس الأمريكي باراك أوباما", "c")


def test_filters(read_file):
    assert counts("أزمة", read_file, relation="construct-head") == {("construct-head", "حل"): 1}
    assert counts("أزمة", read_file, min_count=2) == {("adjective", "خانق"): 2}
    assert counts("أزمة", read_file, relation="adjective", limit=1) == {("adjective", "خانق"): 2}
    assert counts("خانق", read_file, relation="modifies", source="riyadh") == {("modifies", "أزمة"): 1}
    assert counts("أزمة", read_file, since="2015-07-03", relation="adjective") == {("adjective", "مالي"): 1}
    assert counts("أزمة", read_file, pos="verb") == counts("زرافة", read_file) == {}


@pytest.mark.parametrize(
    "wrong", [{"word": "crisis"}, {"word": " "}, {"relation": "x"}, {"pos": "x"}, {"limit": 0}, {"since": "July"}]
)
def test_a_wrong_call_is_refused(read_file, wrong):
    with pytest.raises(UsageError):
        lexacq.collocations(**{"word": "أزمة", "db": read_file} | wrong)


def test_each_partner_has_as_many_lines_as_its_count(read_file):
    texts = {document.id: document.text for document in NEWS}
    for found in lexacq.collocations("أزمة", db=read_file):
        lines = lexacq.collocation_lines(found.word, found.lemma, relation=found.relation, db=read_file)
        assert len(lines) == found.count
        assert all(texts[line.id][line.start : line.end] == line.word and "أزم" in line.word for line in lines)


def test_the_command_gives_each_partner_the_command_for_its_lines(read_file, cli):
    best = json.loads(cli("collocations", "أزمة", "--json", "--until", "2015-07-01", "--db", read_file).stdout)[0]
    assert {"relation", "lemma", "count", "score"} <= best.keys()
    lines = cli(*shlex.split(best["lines"])[1:], "--db", read_file).stdout.splitlines()
    assert len(lines) == best["count"]
    assert f"[{best['phrase']}]" in lines[0]
    assert "its adjectives [adjective]" in cli("collocations", "أزمة", "--db", read_file).stdout


def test_a_correction_and_its_undoing_are_exact(db):
    before = lexacq.collocations("أزمة", db=db)
    corrected = article("c", 5, NEWS[2].text.replace("المالية", "السياسية"))
    summary = lexacq.ingest([corrected, LATER], db=db)
    assert summary.replaced == 1
    assert {lemma for _, lemma in counts("أزمة", db, relation="adjective")} == {"خانق", "سياسي", "إنساني"}
    lexacq.undo(summary.run, db=db)
    assert lexacq.collocations("أزمة", db=db) == before
    assert sum(len(read_links(file).marks) for file in files(db)) == len(NEWS)


def test_missing_or_damaged_links_are_made_again(db):
    before = lexacq.collocations("أزمة", db=db)
    (file,) = files(db)
    file.write_bytes(file.read_bytes()[:-200])
    assert lexacq.collocations("أزمة", db=db) == before
    assert file not in files(db)


def test_a_document_that_was_tagged_twice_counts_once(db):
    before, (file,) = lexacq.collocations("أزمة", db=db), files(db)
    shutil.copy(file, file.with_name("again.loose.npz"))
    assert lexacq.collocations("أزمة", db=db) == before


def test_a_run_does_not_fail_for_links_that_it_cannot_write(db):
    folder = files(db)[0].parent
    shutil.rmtree(folder)
    folder.write_text("in the way")
    with pytest.warns(UserWarning, match="cannot write the collocations"):
        assert lexacq.ingest([LATER], db=db).documents == 1
    with pytest.warns(UserWarning, match="counts leave out up to 4 documents"):
        assert lexacq.collocations("أزمة", db=db) == []


def test_counts_from_a_part_of_the_documents_say_so(read_file, monkeypatch):
    monkeypatch.setattr(questions, "MOST_DOCUMENTS", 2)
    with pytest.warns(UserWarning, match="newest 2 documents"):
        (found,) = lexacq.collocations("خانق", db=read_file, relation="modifies")
    assert (found.count, found.sampled) == (1, True)
    (found,) = lexacq.collocations("خانق", db=read_file, relation="modifies", everything=True)
    assert (found.count, found.sampled) == (2, False)


@settings(max_examples=25)
@given(st.lists(st.tuples(st.integers(0, 1 << 24), st.integers(0, 1 << 20), st.integers(0, 255))), st.booleans())
def test_a_file_gives_back_what_was_written(tmp_path, rows, compress):
    words, steps, links = np.array(rows, np.int32).reshape(-1, 3).T
    one = np.array([len(rows)])
    with (tmp_path / "links.npz").open("wb") as file:
        write_links(Links(["a\tNOUN"], one, one, one, words, steps, links.astype(np.uint8)), file, compress)
    read = read_links(tmp_path / "links.npz")
    assert list(zip(read.words, read.steps, read.links, strict=True)) == rows


def test_in_a_large_corpus_a_partner_needs_two_documents_if_any_has_them(read_file, monkeypatch):
    monkeypatch.setattr(ranking, "SMALL_CORPUS", len(NEWS))
    assert counts("أزمة", read_file) == {("adjective", "خانق"): 2}
    assert counts("اليمن", read_file) == {("construct-head", "جنوب"): 1}


def test_the_tagger_s_slips_are_outvoted():
    """Each document is a verb and a noun: twice its object, once so with other vowels, and once its subject."""
    vocabulary = ["سَدَّد\tVERB", "دَيْن\tNOUN", "دِين\tNOUN", "آخَر\tADJ"]
    links = {rule.later: number * REACH + 1 for number, rule in enumerate(RULES) if rule.later != "subject-of"}
    documents = [(1, "object"), (1, "object"), (2, "object"), (1, "subject")]
    words = np.array([word for noun, _ in documents for word in (0, noun, 3, 3, 3, 3, 3, 3)])
    linked = np.array([link for _, role in documents for link in (0, links[role], 0, 0, 0, 0, 0, 0)], np.uint8)
    marks = np.arange(len(documents))
    part = Links(vocabulary, marks, marks, np.full(len(marks), 8), words, np.ones_like(words), linked)
    corpus, verb = Corpus([part], dict(enumerate(marks))), Sense("سَدَّد", "VERB", frozenset([0]))
    (found,) = ranking.best_partners(corpus, verb, ["subject", "object"], 10, None)
    assert (found.relation, found.word.lemma, found.documents) == ("object", "دَيْن", 3)


def test_packing_loses_nothing_and_leaves_few_files(db, monkeypatch):
    monkeypatch.setattr(shelf, "FULL", 20_000)
    (part,) = map(read_links, files(db))
    with Database.open(db) as database:
        own = shelf.Shelf(database)
    for run in range(20):
        for batch in range(30 if run == 10 else 1):
            own.add([1000 * run + 3 * batch + at for at in range(3)], [part])
        own.pack()
    packed = list(map(read_links, files(db)))
    assert len(packed) < 10
    assert not any("loose" in file.name for file in files(db))
    assert len({mark for links in packed for mark in links.marks}) == 3 * 50
    assert sum(len(links.words) for links in packed) == 50 * len(part.words)


def test_a_dry_run_leaves_no_links(db):
    before = files(db)
    assert lexacq.ingest([LATER], db=db, dry_run=True).documents == 1
    assert files(db) == before
