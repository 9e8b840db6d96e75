"""A settled family is weighed again only when something in it has grown enough to matter."""

import pytest

import lexacq
from lexacq.learner.patience import EAGER, SCEPTICAL, SETTLED, Stake, Tally, has_news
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
    third = learn(["وكانت الوزيرة قد حذفت تغريدتها مساء الخميس.", "وكتب المدرب تغريدة شكر فيها الجمهور."])["تغريدة"]
    assert int(third["documents"]) == int(first["documents"]) + 4 and not waiting()
    lexacq.undo(3, db=learn.db)
    assert (contents(learn.db), waiting()) == before


@pytest.mark.parametrize(
    ("patience", "family", "witnesses", "expected"),
    [
        (EAGER, [("a", 0, 1)], 2, False),
        (EAGER, [("a", 0, 1)], 1, True),
        (EAGER, [("a", 0, 1), ("a", 1, 0)], 2, True),
        (EAGER, [("a", 0, 1), ("b", 9, 0)], 2, False),
        (EAGER, [("a", 9, 1)], 2, False),
        (EAGER, [("a", 9, 1)], 10, True),
        (EAGER, [("a", 9, 2)], 2, True),
        (SETTLED, [("a", 9, 2)], 2, False),
        (SETTLED, [("a", 9, 2), ("a", 1, 3)], 2, True),
        (SCEPTICAL, [("a", 1, 2)], 2, False),
        (SCEPTICAL, [("a", 3, 1)], 2, True),
        (SCEPTICAL, [("a", 4, 3)], 2, False),
    ],
)
def test_what_is_news(patience, family, witnesses, expected):
    assert has_news([(Stake(key, patience), Tally(*documents)) for key, *documents in family], witnesses) is expected
