"""A settled family is weighed again only when something in it has grown enough to matter."""

import pytest

import lexacq
from lexacq.learner.patience import Standing, Tally, has_news
from tests.databases import contents, query
from tests.learner.test_words import TWEET


def test_an_entry_counts_the_documents_that_wait_and_undo_leaves_them_waiting(learn):
    def waiting():
        return dict(query(learn.db, "SELECT form, waiting FROM evidence WHERE waiting > 0 AND kind = 'word'"))

    more = ["ولم تلق التغريدة أي رد من الوزارة حتى الآن.", "وقرأ الملايين التغريدة قبل حذفها من الموقع."]
    first = learn(TWEET + more)["تغريدة"]
    second = learn(["واعتذر المذيع عن تغريدة كتبها قبل عامين.", "وقالت الفنانة إن تغريدتها فهمت خطأ."])["تغريدة"]
    assert waiting() == {"تغريدة": 1, "تغريدتها": 1}
    assert int(second["documents"]) == int(first["documents"]) + 1
    assert (second["confidence"], second["reason"]) == (first["confidence"], first["reason"])

    before = contents(learn.db), waiting()
    third = learn(["وكانت الوزيرة قد حذفت تغريدتها مساء الخميس."])["تغريدة"]
    assert int(third["documents"]) == int(first["documents"]) + 3 and not waiting()
    lexacq.undo(3, db=learn.db)
    assert (contents(learn.db), waiting()) == before


@pytest.mark.parametrize(
    ("family", "witnesses", "expected"),
    [
        ([Standing(Tally(0, 1), open_to="a")], 2, False),
        ([Standing(Tally(0, 1), open_to="a")], 1, True),
        ([Standing(Tally(0, 1), open_to="ab"), Standing(Tally(1, 0), open_to="bc")], 2, True),
        ([Standing(Tally(0, 1), open_to="a"), Standing(Tally(9, 0), open_to="c")], 2, False),
        ([Standing(Tally(9, 1), open_to="a")], 2, False),
        ([Standing(Tally(9, 1), open_to="a")], 10, True),
        ([Standing(Tally(9, 2), open_to="a")], 2, True),
        ([Standing(Tally(9, 2), settled_in=7)], 2, False),
        ([Standing(Tally(9, 2), settled_in=7), Standing(Tally(1, 3), settled_in=7)], 2, True),
        ([Standing(Tally(1, 9))], 2, False),
    ],
)
def test_what_is_news(family, witnesses, expected):
    assert has_news(family, witnesses) is expected
