"""DataFrames and cards."""

import subprocess
import sys
from datetime import date, datetime

import pytest
from lxml import html

import lexacq
from lexacq import Document, LexacqError
from lexacq.exchange.views import VIEWS
from lexacq.searching import concordance

PLACE = "تمرناست"


def test_every_table_is_a_frame_with_the_same_types_when_empty(lexicon):
    lexicon.approve(PLACE)
    for name in VIEWS:
        assert len(lexicon.table(name).columns) > 2
    full, empty = lexicon.words(), lexicon.words(status="rejected")
    assert list(full.columns) == list(empty.columns)
    assert [str(empty[name].dtype)[:5] for name in ("id", "confidence", "first_seen")] == ["int64", "float", "datet"]


def test_filters(lexicon, db):
    lexacq.ingest(
        [
            Document("زار الوزير مدينة غرناطوس صباحا.", source="x", date=datetime(2024, 4, 1)),
            Document("وصلت قافلة كبيرة إلى مدينة غرناطوس بعد أمطار غزيرة.", source="y", date=datetime(2024, 4, 2)),
        ],
        db=db,
    )
    lexicon.approve("زنتاكو")

    def names(**filters):
        return set(lexicon.names(**filters).name)

    assert names(run="last") == names(run=2) == {"غرناطوس"}
    assert PLACE in names(run=1, classes="loc,GEO") and "زنتاكو" not in names(classes=["LOC"])
    assert names(changed_since=1) == {"غرناطوس", "زنتاكو"}
    assert names(changed_since=2) == names(status="approved") == {"زنتاكو"}
    assert names(since="2024-04-02", status="learned,candidate") == {"غرناطوس"}
    assert PLACE in names(until="2024-03-04") and "غرناطوس" not in names(until=date(2024, 3, 31))
    assert names(contains="رناطو") == {"غرناطوس"} and not names(contains="%")
    assert set(lexicon.words(min_frequency=3, max_frequency=4).frequency) == {3, 4}
    assert "قافِلَة" in set(lexicon.words(since="2024-04-01").lemma), "a seed word is dated by the runs that met it"
    assert "صارُوخ" not in set(lexicon.words(since="2024-04-01").lemma)
    assert len(lexicon.table("documents", since="2024-04-02")) == len(lexicon.runs(changed_since=1)) == 1
    assert set(lexicon.table("usage", run=2).run_id) == {2}
    assert len(lexicon.history(changed_since=2)) == 1 and lexicon.history(until="2000-01-01").empty
    assert len(lexicon.names(ids=range(1, 100_000))) == len(lexicon.names())


@pytest.mark.parametrize(
    ("table", "filters", "cause"),
    [
        ("words", {"status": "new"}, "no status 'new'"),
        ("words", {"classes": "CITY"}, "no class 'CITY'"),
        ("words", {"run": 99}, "there is no run 99"),
        ("words", {"run": 10**20}, "is not a run's number"),
        ("words", {"since": "3/4/2024"}, "is not a date"),
        ("words", {"since": "2024-02-02", "until": "2024-01-01"}, "is after"),
        ("words", {"colour": "red"}, "no filter 'colour'"),
        ("runs", {"status": "learned"}, "runs cannot be filtered by status"),
        ("nothing", {}, "no table"),
    ],
)
def test_bad_filters(local, table, filters, cause):
    with pytest.raises(LexacqError, match=cause):
        local.table(table, **filters)


def test_a_card_adds_up(lexicon):
    card = lexicon.entry(PLACE)
    assert sum(uses for _, uses in card.forms) == sum(uses for _, uses in card.trend) == card.counts["frequency"] == 3
    assert lexicon.trends(PLACE).uses.sum() == lexicon.forms(PLACE).frequency.sum() == len(lexicon.concordance(PLACE))
    assert {example.text[example.start : example.end] for example in card.examples} == {PLACE}
    assert lexicon.evidence().entry_id.isna().any() and len(lexicon.evidence(card)) == len(card.forms)
    seed = lexicon.entry("قافِلَة")
    assert sum(uses for _, uses in seed.trend) == seed.counts["frequency"] > 0


def test_a_seed_words_concordance_has_its_inflections(local):
    lines = local.concordance("حَمْلَة")
    assert {"حملة", "الحملات"} <= set(lines.word)
    assert any(line.endswith("وزارة الصحة أطلقت") for line in lines.before)
    assert len(local.concordance("حَمْلَة", limit=1)) == 1
    assert local.concordance("حَمْلَة", since="2030-01-01").empty


@pytest.mark.parametrize("lemma", ["حَمْلَة", PLACE])
def test_a_concordance_is_the_same_with_an_index_and_without(lexicon, db, lemma, monkeypatch):
    commands = lexacq.concordance(lemma, db=db)  # which brings the index up to date
    with monkeypatch.context() as patch:
        patch.delattr(concordance, "from_texts")
        indexed = lexicon.concordance(lemma)
        assert lexicon.concordance(lemma, until="2000-01-01").empty
    assert [(use.document, use.word) for use in commands] == list(zip(indexed.document_id, indexed.word, strict=True))
    monkeypatch.setattr(concordance, "is_installed", lambda: False)
    assert len(indexed) > 1 and lexicon.concordance(lemma).equals(indexed)


def test_a_concordance_needs_no_search_extra(small):
    script = f"""
import sys
sys.modules.update(dict.fromkeys(["tantivy", "simplemma", "rapidfuzz"]))
import lexacq
sys.exit("الحملات" not in set(lexacq.Lexicon({str(small)!r}).concordance("حَمْلَة").word))
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_likely_duplicates(lexicon):
    lexicon.add(["تامرناست", "وتمرناست", "سلمى زيتاوي الثانية", "غرناطوس"], name_class="LOC")
    assert {d.lemma for d in lexicon.entry(PLACE).duplicates} == {"تامرناست", "وتمرناست"}
    assert PLACE in {d.lemma for d in lexicon.entry("وتمرناست").duplicates}
    assert [d.why for d in lexicon.entry("سلمى زيتاوي").duplicates] == ["a longer name"]


def test_markup_in_articles_and_fields_stays_text(local, small):
    text = "قال <img src=x onerror=alert(1)> إن الوزير وصل إلى مدينة غرناطوس في <script>alert(2)</script> & عاد"
    plain = Document("وصلت قافلة كبيرة إلى مدينة غرناطوس بعد أمطار غزيرة.")
    lexacq.ingest([Document(text, url="javascript:alert(3)", source="<b>outlet</b>", lang="ar"), plain], db=small)
    outcome = local.correct("غرناطوس", gloss="<img src=y>", comment="<script>")
    for shown in (local.entry("غرناطوس"), lexacq.lookup("غرناطوس", db=small), outcome):
        page = html.fromstring(f"<div>{shown._repr_html_()}</div>")
        assert not page.xpath("//img | //script | //a")
        assert "<img src=y>" in page.text_content()
    assert "<script>alert(2)</script>" in html.fromstring(local.entry("غرناطوس")._repr_html_()).text_content()


def test_an_articles_password_is_never_shown(local, small, capsys):
    texts = ["قال مسؤول إن الوزير وصل إلى مدينة غرناطوس أمس.", "وصلت قافلة كبيرة إلى مدينة غرناطوس بعد أمطار غزيرة."]
    urls = ["https://me:hunter2@example.org/1", "https://example.org/2?token=hunter2"]
    lexacq.ingest([Document(text, url=url) for text, url in zip(texts, urls, strict=True)], db=small)
    for table, format in [("examples", "csv"), ("documents", "csv"), ("names", "lift"), ("names", "dmlex")]:
        lexacq.export(table, db=small, format=format)
    card, uses = local.entry("غرناطوس")._repr_html_(), local.concordance("غرناطوس").to_csv()
    for shown in (card, uses, lexacq.report(db=small), capsys.readouterr().out):
        assert "https://example.org/2?token=***" in shown and "hunter2" not in shown
