import json

import pytest

import lexacq
from lexacq import Document


def words(db, word, **options):
    return [use.word for use in lexacq.concordance(word, db=db, **options)]


@pytest.mark.parametrize(
    ("word", "options", "wanted"),
    [
        ("كتاب", {}, ["كتابين", "بكتبه"]),
        ("ك ت ب", {"kind": "root"}, ["كتابين", "المكتبة", "بكتبه", "الكاتب"]),
        ("تسيبراس", {"kind": "name"}, ["تسيبراس"]),
        ("موارد المياه", {}, ["موارد المياه"]),
        ("ماء", {"source": "Okaz"}, ["المياه"]),
        ("resource", {}, ["resources"]),
        ("بركان", {}, []),
    ],
)
def test_every_use(news_file, word, options, wanted):
    assert words(news_file, word, **options) == wanted


def test_vowels_tell_homographs_apart(seeded):
    lexacq.ingest(Document("ارتفع سعر هذا العقد الجديد أمس. وقد عقد الوزير اجتماعا في الرياض."), db=seeded)
    assert words(seeded, "عقد") == ["العقد", "عقد"]
    assert words(seeded, "عَقَد") == ["عقد"]


def test_a_word_added_later_is_found_in_older_documents(seeded, tmp_path):
    lexacq.ingest(Document("اشترى التاجر الزرافيل من السوق. وباع زرفولا في المدينة."), db=seeded)
    assert "الزرافيل" not in words(seeded, "زرفول")
    with lexacq.Lexicon(seeded) as lexicon:
        lexicon.add("زرفول", pos="NOUN", plurals="زرافيل")
    assert words(seeded, "زرفول") == ["الزرافيل", "زرفولا"]
    assert "الزرافيل" in [text for text, marked in lexacq.search("زرفول", db=seeded).hits[0].passage.pieces() if marked]


def test_the_command(cli, news_file):
    uses = list(map(json.loads, cli("concordance", "ماء", "--format", "jsonl", "--db", news_file).stdout.splitlines()))
    assert [use["id"] for use in uses] == ["apart", "water"]  # the newest first
    assert uses[1]["left"].endswith("إدارة موارد ")
    assert "[الكاتب]" in cli("concordance", "--root", "كتب", "--db", news_file).stdout
    assert cli("concordance", "--root", "water", "--db", news_file).returncode == 2
