import sqlite3
from contextlib import closing
from dataclasses import replace
from datetime import date, datetime

import lexacq
from lexacq import Document
from lexacq.store import spread
from lexacq.store.database import Database
from lexacq.store.spread import Edition, spread_by_usage
from tests.databases import query
from tests.released import stored

#: Model-written.
NEWS = [
    Document(text, url=f"https://example.org/{place}", source=outlet, date=day)
    for place, (outlet, day, text) in enumerate(
        [
            ("a", datetime(2024, 5, 1, 9), "سقط صاروخ قرب الحدود. " + "وقال الجيش إن الصاروخ لم ينفجر. " * 130),
            ("a", datetime(2024, 5, 1, 20), "عرضت الشركة الصواريخ الجديدة في معرض كبير أمس."),
            ("b", datetime(2024, 5, 2), "حمل الصاروخ ثلاثة أقمار إلى الفضاء صباح اليوم."),
            ("b", None, "فشلت تجربة الصاروخ الأخيرة بسبب الرياح القوية."),
        ]
    )
]
SPREAD = {Edition("a", date(2024, 5, 1)): 132, Edition("b", date(2024, 5, 2)): 1, Edition("b", None): 1}


def spread_of(db):
    [(entry,)] = query(db, "SELECT id FROM entry WHERE lemma = 'صارُوخ'")
    with Database(db) as database, database.read() as connection:
        found = spread_by_usage(connection, entry)
    return {appearance.edition: appearance.uses for appearance in found.appearances}, found.is_whole


def test_uses_are_counted_by_outlet_and_day_through_a_correction_and_its_undo(small):
    lexacq.ingest(NEWS, db=small)
    assert spread_of(small) == (SPREAD, True)
    before = query(small, "SELECT * FROM usage")
    correction = lexacq.ingest(replace(NEWS[1], text=NEWS[1].text.replace("الصواريخ", "السيارات")), db=small)
    assert correction.replaced == 1
    assert spread_of(small)[0] == SPREAD | {Edition("a", date(2024, 5, 1)): 131}
    lexacq.undo(correction.run, db=small)
    assert query(small, "SELECT * FROM usage") == before


def test_only_the_latest_runs_are_counted_past_the_bound(small, monkeypatch):
    for document in NEWS[1:]:
        lexacq.ingest(document, db=small)
    monkeypatch.setattr(spread, "MOST_EDITIONS", 1)
    assert spread_of(small) == ({Edition("b", None): 1, Edition("a", date(2024, 5, 1)): 0}, False)


def test_a_released_lexicon_gets_its_spreads(pytestconfig, tmp_path):
    db = stored.sqlite_file(pytestconfig.rootpath / "tests" / "released" / "0.1.0", tmp_path)
    with closing(sqlite3.connect(db)) as old:
        totals = dict(old.execute("SELECT entry_id, sum(frequency) FROM usage GROUP BY 1"))
    with Database.open(db) as database, database.read() as connection:
        spreads = {entry: spread_by_usage(connection, entry).appearances for entry in totals}
    assert {entry: sum(appearance.uses for appearance in own) for entry, own in spreads.items()} == totals
    assert any(len({appearance.edition.outlet for appearance in own}) > 1 for own in spreads.values())
