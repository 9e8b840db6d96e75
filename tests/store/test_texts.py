import gzip

from hypothesis import given
from hypothesis import strategies as st

import lexacq
from lexacq.packing import narrowed, widened
from tests.databases import query

#: Model-written. Its first line has what Windows-1256 lacks, and moves every later offset.
OPENING = "📰 ٢٠٢٤ &#38; ﻻ & " + "قال الوزير إن العمل في المشروع يسير كما كان مقررا له. " * 12
SENTENCE = "واستقبل الرئيس وزير الصحة الإسباني خافيير مورالينو في القصر."


@given(st.text("&#;0123456789ك٣ﻻ📰é\0\ud800"))
def test_any_text_survives_narrowing(text):
    assert widened(narrowed(text)) == text


def test_a_packed_text_comes_out_whole_everywhere(small, tmp_path):
    text = f"{OPENING}\n{SENTENCE}"
    lexacq.ingest(lexacq.Document(text, id="long", lang="ar"), db=small)
    size = "SELECT length(CAST(text AS BLOB)) FROM document WHERE external_id = 'long'"
    assert query(small, size)[0][0] < len(text.encode()) / 4
    lexacq.dump(tmp_path / "dump.gz", db=small)
    assert SENTENCE in gzip.decompress((tmp_path / "dump.gz").read_bytes()).decode()
    lexacq.restore(tmp_path / "dump.gz", db=tmp_path / "restored.db")
    assert query(tmp_path / "restored.db", size) == query(small, size)
    for db in (small, tmp_path / "restored.db"):
        with lexacq.Lexicon(db) as lexicon:
            assert text in set(lexicon.table("documents").text)
            assert SENTENCE in set(lexicon.table("examples").sentence)


def test_a_setting_keeps_texts_plain_for_ones_own_sql(small, tmp_path, monkeypatch):
    (tmp_path / "lexacq.toml").write_text("compress_text = false")
    monkeypatch.chdir(tmp_path)
    lexacq.ingest(lexacq.Document(OPENING.strip(), id="long", lang="en"), db=small)
    assert query(small, "SELECT text FROM document WHERE external_id = 'long'") == [(OPENING.strip(),)]
