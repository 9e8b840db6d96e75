"""The queue, the way through it by lists, and the lists that the web page browses."""

import sqlite3
from contextlib import closing

import pytest
from lxml import html

import lexacq
from lexacq import Document, LexacqError
from lexacq.reviewing import browsing, queue, walkthrough
from lexacq.store.browsing import Listed
from lexacq.store.database import Database
from lexacq.store.filters import Filters

UNDECIDED = "candidate,learned"


def worth(status="candidate", confidence=0.7, uses=5, name_class=""):
    return queue.worth(Listed(1, "", "NOUN", name_class, status, "", confidence, uses, uses, uses))


def test_worth_follows_the_chance_that_tagging_has_it_wrong():
    assert min(worth(uses=9), worth(confidence=0.8)) > worth() > worth(name_class="ORG")
    assert worth("learned", 0.6) > worth("learned", 0.9) > 0
    assert worth(confidence=0.95, uses=1) > worth(confidence=0.3, uses=500), "a likely word beats a common mistake"


def test_a_name_in_one_article_waits_but_can_be_reached(lexicon, db):
    lexacq.ingest(Document("قال الدكتور سمير فالدرانو إن الوزير زار مدينة غرناطوس صباح اليوم."), db=db)
    morning, everything = lexicon.queue(), lexicon.queue(status=UNDECIDED)
    lone = everything[(everything["class"] != "") & (everything.documents == 1)]
    assert len(lone) and morning.id.tolist() == everything.drop(lone.index).id.tolist()
    assert morning.worth.is_monotonic_decreasing
    assert set(lone.id) <= set(lexicon.queue(min_frequency=1).id)
    assert set(lexicon.queue(run=1, classes="PER").id) == set(lexicon.queue(classes="PER").id) != set()
    lexicon.approve(morning.head(2))
    assert lexicon.queue(limit=3).id.tolist() == morning.id[2:5].tolist()


def test_a_morning_is_short_and_the_command_can_list_all(cli, local, small, monkeypatch):
    listed = cli("review", "queue", "--all", "--limit", 0, "--ids", "--db", small).stdout.split()
    monkeypatch.setattr(queue, "MORNING", 3)
    assert len(local.queue()) == 3 < len(listed) == len(local.queue(status=UNDECIDED))


def test_an_older_lexicon_takes_no_more_steps(small, monkeypatch):
    """SQLite counts the instructions that it runs."""
    monkeypatch.setattr(queue, "NEWEST", 50)
    monkeypatch.setattr(queue, "BEST_ATTESTED", 20)
    monkeypatch.setattr(browsing, "PAGE", 5)

    def steps_with(first, last):
        with closing(sqlite3.connect(small)) as connection, connection:
            columns = [name for _, name, *_ in connection.execute("PRAGMA table_info(entry)")]
            own = {"id": "id + 100000 * n", "lemma": "lemma || n", "key": "key || n", "root": "''"}
            own |= {"first_run_id": "NULL", "learned_run_id": "NULL"}
            connection.execute(
                f"WITH RECURSIVE copy(n) AS (SELECT {first} UNION ALL SELECT n + 1 FROM copy WHERE n < {last})"
                f" INSERT INTO entry SELECT {', '.join(own.get(name, name) for name in columns)} FROM entry, copy"
                " WHERE source = 'news' AND id < 100000"
            )
        steps = []
        with lexacq.Lexicon(small) as lexicon, lexicon._database.read() as connection:
            name = int(lexicon.names(contains="سلمى").id[0])
            connection.connection.driver_connection.set_progress_handler(lambda: steps.append(1), 50)
            for filters in (Filters(), Filters(run="last"), Filters(classes=("PER",))):
                assert queue.ranked(connection, filters)
            assert browsing.names(connection, "PER", 1)[0] and browsing.new_words(connection, None).runs
            assert browsing.family(connection, "كتب") and lexicon._cards.card(connection, name).examples
        return len(steps)

    assert 1.1 * steps_with(1, 60) > steps_with(61, 600)


def test_new_words_and_names_come_in_pages(db, lexicon, monkeypatch):
    monkeypatch.setattr(browsing, "PAGE", 2)
    with Database.open(db) as database, database.read() as connection:
        pages = [browsing.new_words(connection, None)]
        while pages[-1].next:
            pages.append(browsing.new_words(connection, pages[-1].next))
        people = [browsing.names(connection, "PER", page) for page in (1, 2, 3, 4)]
        family = browsing.family(connection, browsing.root_letters("ك-ت-ب"))
    words = [line.entry.id for page in pages for _, lines in page.runs for line in lines]
    assert len(pages) > 1 and sorted(words) == lexicon.words(status="learned").id.tolist()
    names = [line for lines, _ in people for line in lines]
    assert {line.entry.id for line in names} >= set(lexicon.names(classes="PER", status="learned").id)
    assert [has_more for _, has_more in people] == [len(names) > 2 * page for page in (1, 2, 3, 4)]
    assert {"كِتاب", "كَتَب"} <= {line.entry.lemma for line in family}


def test_approving_and_rejecting_is_one_action(lexicon, content):
    before, rows = content(lexicon), lexicon.queue()
    with pytest.raises(LexacqError, match="both approved and rejected"):
        lexicon.decide(approve=rows.head(3), reject=rows.head(1))
    lexicon.decide(approve=rows[:3], reject=rows[3:5])
    assert [lexicon.entry(number).status for number in rows.id[2:4]] == ["approved", "rejected"]
    assert lexicon.history().action_id.nunique() == 1
    lexicon.undo()
    assert content(lexicon) == before


class Lists:
    """Sends the widget what its script would."""

    def __init__(self, lexicon):
        pytest.importorskip("anywidget")
        self.widget, self.ids = lexicon.review(as_list=True), lexicon.queue().id.tolist()

    def press(self, action, **more):
        self.widget._receive(None, {"action": action, "serial": self.widget.view["serial"], **more}, None)
        rows = html.fromstring(self.widget.view["body"]).find_class("lexacq-row")
        return [self.ids.index(int(row.get("data-id"))) for row in rows]


@pytest.fixture
def lists(local, monkeypatch):
    monkeypatch.setattr(walkthrough, "LISTED", 3)
    return Lists(local)


def test_lists_go_on_back_and_into_a_card(lists, local):
    assert lists.press("approve", wrong=lists.ids[:1], later=lists.ids[1:2]) == [3, 4, 5]
    assert "Approved 1 and rejected 1" in lists.widget.view["message"]
    assert lists.press("back") == [1, 3, 4]
    assert lists.press("open", id=lists.ids[3]) == [] and lists.widget.view["id"] == lists.ids[3]
    assert lists.press("comment", fields={"comment": "sure?"}) == []
    assert lists.press("edit", fields={"gloss": "seen"}) == [1, 4, 5]
    assert local.entry(lists.ids[3]).fields["gloss"] == "seen"
    assert [lists.press("undo") for _ in range(3)] == [[], [], [0, 1, 2]]
    assert local.queue().id.tolist() == lists.ids


def test_a_list_that_another_reviewer_touched_is_not_saved(lists, local, small):
    with lexacq.Lexicon(small, reviewer="second") as second:
        second.reject(lists.ids[1])
    assert lists.press("approve", wrong=[], later=[]) == [0, 2, 3]
    assert lists.widget.view["failed"] and "changed by second" in lists.widget.view["message"]
    assert local.history().reviewer.tolist() == ["second"]
