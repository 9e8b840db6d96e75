import os
import random
import shutil
import subprocess

import pytest
from lxml import html

import lexacq
from lexacq import Document
from lexacq.ingestion.report import contents
from lexacq.ingestion.report.rising import surprise

NAME = "رودريغو فالتينيو"
MARKUP = "<img src=x onerror=document.body.remove()>"


def section(page, name):
    return html.fromstring(page).get_element_by_id(name)


def test_new_entries_come_with_their_examples(grown):
    page = lexacq.report(db=grown)
    [run] = lexacq.runs(grown)
    for name, count in (("words", run.new_words), ("names", run.new_names)):
        rows = section(page, name).xpath(".//tbody/tr")
        assert len(rows) == count and all(row.xpath(".//mark/text()") for row in rows)
    assert "فالتينيو" in section(page, "names").xpath(f".//tr[th='{NAME}']//mark/text()")[0]
    assert "no earlier run" in section(page, "rising").text_content()


def test_a_long_list_says_what_it_leaves_out(grown, monkeypatch):
    monkeypatch.setattr(contents, "LISTED", 1)
    names = section(lexacq.report(db=grown), "names")
    assert len(names.xpath(".//tbody/tr")) == 1
    assert f"{lexacq.runs(grown)[0].new_names - 1} more" in names.text_content()


@pytest.mark.parametrize("relearned", [False, True])
def test_a_term_rises_when_it_is_new_to_the_news_but_not_when_it_is_new_to_the_lexicon(seeded, relearned):
    words = ["المدرسة", "الوزير", "الحكومة", "الطريق", "السوق", "المدينة", "الشركة", "الجامعة", "الفريق", "المصنع"]
    chance = random.Random(0)

    def night(subject):
        fillers = (" ".join(chance.choices(words, k=14)) for _ in range(12))
        return [Document(f"تحدث اللاعب البرازيلي {NAME} عن {filler} بعد {subject}.") for filler in fillers]

    assert NAME in lexacq.ingest(night("الاجتماع يوم الأحد"), db=seeded).names
    if relearned:
        lexacq.ingest(night("الاجتماع يوم الأحد"), db=seeded)
        assert lexacq.report(lexacq.relearn(seeded).run, db=seeded)
    run = lexacq.ingest(night("الزلزال يوم الجمعة"), db=seeded).run
    [row] = section(lexacq.report(run, db=seeded), "rising").xpath(".//tbody/tr")
    assert lexacq.lookup(row[0].text, db=seeded)[0].id in {found.id for found in lexacq.lookup("الزلزال", db=seeded)}
    assert (row[2].text, row[3].text) == ("12", "0.0")


def test_surprise_is_the_g_statistic():
    assert surprise(10, 100, 30, 300) == pytest.approx(0, abs=1e-9)
    assert surprise(10, 10, 0, 10) == pytest.approx(27.726, abs=1e-3)  # 40 ln 2


def test_only_a_finished_run_has_a_report(seeded, grown, sample, tmp_path):
    assert lexacq.report(output=f"{tmp_path}/new/", db=grown) == str(tmp_path / "new" / "run-0001.html")
    with pytest.raises(lexacq.LexacqError, match="the lexicon itself"):
        lexacq.report(output=grown, db=grown)
    lexacq.undo(1, db=grown)
    for run, db, cause in ((None, seeded, "no run has finished"), (1, grown, "was undone"), (5, grown, "no run 5")):
        with pytest.raises(lexacq.LexacqError, match=cause):
            lexacq.report(run, db=db)


def test_a_report_that_cannot_be_written_does_not_cost_the_run(seeded, sample, tmp_path):
    (tmp_path / "file").touch()
    summary = lexacq.ingest(sample, db=seeded, report=tmp_path / "file" / "report.html")
    assert (summary.documents, summary.failed, summary.report) == (9, 1, None)


def test_in_a_browser_the_news_stays_text(seeded, tmp_path):
    browser = shutil.which("chromium") or pytest.skip("needs Chromium")
    night = [
        Document(f"سجل اللاعب البرازيلي {NAME} هدفين {MARKUP} مساء أمس في الملعب.", source=MARKUP, url="javascript:1"),
        Document(f"جدد المهاجم البرازيلي {NAME} عقده لمدة عامين.", url='https://example.com/"><script>1</script>'),
    ]
    lexacq.ingest([*night, tmp_path / f"{MARKUP}.txt"], db=seeded, report=(path := tmp_path / "report.html"))
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-sync"
    flags += " --disable-component-update --dump-dom" + " --no-sandbox" * (os.geteuid() == 0)
    command = [browser, *flags.split(), f"--user-data-dir={tmp_path / 'profile'}", path.as_uri()]
    page = html.fromstring(subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout)
    assert (page.get("dir"), page.get("lang")) == ("rtl", "ar")
    assert page.xpath("//script | //link | //*[@src]") == []
    assert all(link.startswith(("#", "https://example.com/")) for link in page.xpath("//@href"))
    assert all(MARKUP in page.get_element_by_id(name).text_content() for name in ("failures", "names"))
