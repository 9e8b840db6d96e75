"""Every table in every tabular format."""

import csv
import io
import json
import sqlite3
import zipfile
from contextlib import closing

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lexacq
from lexacq import LexacqError
from lexacq.exchange import delimited, workbook
from lexacq.exchange.views import VIEWS
from lexacq.store.views import View
from tests.databases import change

PLAIN = ("removed", "documents", "runs", "failures", "feeds", "dictionaries", "translations")
FORMULAS = ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1", "＝1", "#N/A", '=HYPERLINK("http://example.org")']


def read(path):
    """The heading and the rows."""
    if path.suffix == ".xlsx":
        rows = list(openpyxl.load_workbook(path).active.values)
    elif path.suffix == ".parquet":
        table = pytest.importorskip("pyarrow.parquet").read_table(path)
        rows = [table.column_names, *(record.values() for record in table.to_pylist())]
    else:
        with path.open(encoding="utf-8-sig", newline="") as file:
            rows = list(csv.reader(file, delimiter="\t" if path.suffix == ".tsv" else ","))
    return [["" if cell is None else cell for cell in row] for row in rows]


@pytest.mark.parametrize("table", VIEWS)
def test_all_formats_hold_the_same_table(grown_file, tmp_path, table):
    pytest.importorskip("pyarrow")
    filters = {} if table in PLAIN else {"min_frequency": 1}
    count = lexacq.export(table, tmp_path / "t.jsonl", db=grown_file, **filters)
    records = [json.loads(line) for line in (tmp_path / "t.jsonl").read_text(encoding="utf-8").splitlines()]
    assert len(records) == count
    for suffix in ("csv", "tsv", "xlsx", "parquet"):
        lexacq.export(table, tmp_path / f"t.{suffix}", db=grown_file, **filters)
        heading, *rows = read(tmp_path / f"t.{suffix}")
        for record, row in zip(records, rows, strict=True):
            assert heading == list(record)
            for (name, value), cell in zip(record.items(), row, strict=True):
                if isinstance(value, str) and not name.endswith(("_at", "_seen")):
                    assert delimited.from_cell(cell) == value
                elif type(value) is int:
                    assert int(cell) == value


@pytest.mark.parametrize("table", VIEWS)
def test_a_table_to_read_has_a_line_for_each_row(small_file, tmp_path, table):
    count = lexacq.export(table, tmp_path / "t.txt", format="table", db=small_file)
    assert count == lexacq.export(table, tmp_path / "t.csv", db=small_file)
    assert len((tmp_path / "t.txt").read_text(encoding="utf-8").splitlines()) == count + 2


def test_a_table_to_read_is_aligned_and_cannot_steer_the_terminal(small, capsys):
    change(small, "UPDATE entry SET gloss = :gloss WHERE lemma = 'تمرناست'", gloss="a\x1b[2J\ntown")
    lexacq.export("names", format="table", status="learned", classes="LOC", db=small)
    heading, _, row = capsys.readouterr().out.splitlines()
    assert row.split()[1:4] == ["تمرناست", "LOC", "learned"]
    assert row[heading.index("about") :] == "type: مدينة; gloss: a[2J town"


def test_the_contract(cli, grown_file):
    def rows(*arguments):
        return list(csv.DictReader(io.StringIO(cli("export", *arguments, "--db", grown_file).stdout)))

    words, names = rows("words", "--min-frequency", "1"), rows("names", "--status", "learned", "--class", "LOC")
    assert {"lemma", "pos", "status"} <= words[0].keys() and "seed" in {row["status"] for row in words}
    assert ("تمرناست", "LOC", "learned") in {(row["name"], row["class"], row["status"]) for row in names}
    assert cli("export", "words", "--format", "pdf", "--db", grown_file).returncode == 2


@given(st.text(st.sampled_from("='+-@\t\n \",;كa")))
def test_no_text_starts_a_formula_and_all_comes_back(text):
    file = io.StringIO(newline="")
    delimited.write_csv(View({"a": str, "b": int}, iter([(text, -1)])), file)
    _, (cell, number) = csv.reader(io.StringIO(file.getvalue(), newline=""))
    assert not cell.lstrip().startswith(("=", "+", "-", "@"))
    assert (delimited.from_cell(cell), number) == (text, "-1")


def test_a_workbook_runs_right_to_left_and_has_no_formula(monkeypatch):
    monkeypatch.setattr(workbook, "SHEET_ROWS", 8)
    file, texts = io.BytesIO(), [*FORMULAS, "bell\x07", "ك" * 40_000]
    with pytest.warns(UserWarning, match="1 cells were cut"):
        workbook.write_xlsx(View({"gloss": str}, ((text,) for text in texts)), file, "words")
    sheets = openpyxl.load_workbook(file).worksheets
    cells = [cell for sheet in sheets for (cell,) in sheet.iter_rows(min_row=2)]
    assert [sheet.sheet_view.rightToLeft for sheet in sheets] == [True, True]
    assert [cell.value for cell in cells] == [*FORMULAS, "bell_x0007_", "ك" * 32_767]
    assert {cell.data_type for cell in cells} == {"s"}
    assert b"<f>" not in zipfile.ZipFile(file).read("xl/worksheets/sheet1.xml")


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        ("😀" * 20_000, "😀" * 16_383),
        ("=" + "😀" * 16_384, "=" + "😀" * 16_383),
        ("ك" * 32_764 + "\x07", "ك" * 32_764),
    ],
    ids=["half a character", "exactly full", "half an escape"],
)
def test_a_cell_is_cut_in_utf16_units(text, kept):
    file = io.BytesIO()
    with pytest.warns(UserWarning, match="1 cells were cut"):
        workbook.write_xlsx(View({"gloss": str}, iter([(text,), (kept,)])), file, "words")
    assert list(openpyxl.load_workbook(file).active.values)[1:] == [(kept,), (kept,)]


def test_a_file_is_stable_and_starts_with_the_mark_that_excel_needs(grown_file, tmp_path):
    for name in ("a.csv", "b.csv"):
        lexacq.export("forms", tmp_path / name, db=grown_file)
    assert (tmp_path / "a.csv").read_bytes() == (tmp_path / "b.csv").read_bytes()
    assert (tmp_path / "a.csv").read_bytes().startswith(b"\xef\xbb\xbfentry_id,")


def test_a_failed_export_leaves_the_old_file(grown, tmp_path):
    folder = tmp_path / "out"
    folder.mkdir()
    (folder / "documents.csv").write_text("old")
    with closing(sqlite3.connect(grown)) as connection, connection:  # fails after the first rows are written
        connection.execute("UPDATE document SET title = CAST(x'ff' AS TEXT) WHERE id = 9")
    with pytest.raises(LexacqError):
        lexacq.export("documents", folder / "documents.csv", db=grown)
    assert [(path.name, path.read_text()) for path in folder.iterdir()] == [("documents.csv", "old")]


def test_a_feeds_password_is_not_exported(grown, capsys):
    with closing(sqlite3.connect(grown)) as connection, connection:
        connection.execute(
            "INSERT INTO feed (url, title, added_at, etag, last_modified, last_error) "
            "VALUES ('https://me:hunter2@example.org/rss', '', '2024-01-01 00:00:00', '', '', '')"
        )
    lexacq.export("feeds", db=grown)
    printed = capsys.readouterr().out
    assert "example.org/rss" in printed and "hunter2" not in printed


@pytest.mark.parametrize(
    ("table", "name", "format", "cause"),
    [
        ("words", "missing/words.csv", None, "cannot write it"),
        ("words", "words.xml", None, "does not say which format"),
        ("runs", "runs.lift", None, "holds whole entries"),
        ("words", "words.jsonl", "spacy", "for names"),
    ],
)
def test_bad_exports(grown_file, tmp_path, table, name, format, cause):
    with pytest.raises(LexacqError, match=cause):
        lexacq.export(table, tmp_path / name, db=grown_file, format=format)
    assert not list(tmp_path.iterdir())


def test_the_lexicon_is_not_overwritten(grown):
    with pytest.raises(LexacqError, match="the lexicon itself"):
        lexacq.export("words", grown, db=grown)
