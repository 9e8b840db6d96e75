"""Word lists, gazetteers, and review sheets that went through a spreadsheet."""

import csv
import io
import shutil

import openpyxl
import pytest

import lexacq
from lexacq import LexacqError
from lexacq.arabic.script.letters import unvowelled

WORD, PLACE = "مبتعث", "تمرناست"


def exported(db, folder, table, **filters):
    lexacq.export(table, folder / "sheet.csv", db=db, **filters)
    with (folder / "sheet.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def edit(rows, lemma, /, **cells):
    next(
        row for row in rows if lemma in (row.get("lemma"), unvowelled(row.get("lemma") or ""), row.get("name"))
    ).update(cells)


def table_of(rows):
    return [list(rows[0]), *([row.get(name, "") for name in rows[0]] for row in rows)]


def as_text(table, delimiter=",", encoding="utf-8-sig"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(table)
    return text.getvalue().encode(encoding, "replace")


def as_workbook(table):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for number, row in enumerate(table, 1):
        for column, cell in enumerate(row, 1):
            book.active.cell(number, column, float(cell) if cell.isdigit() else cell or None).data_type = (
                "n" if cell.isdigit() or not cell else "s"
            )
    book.create_sheet("notes").append(["ملاحظاتي"])
    book.save(data)
    return data.getvalue()


def saved(folder, data):
    (folder / "edited").write_bytes(data if isinstance(data, bytes) else data.encode())
    return folder / "edited"


WAYS = {
    "as it was": as_text,
    "semicolons": lambda table: as_text(table, ";"),
    "windows-1256": lambda table: as_text(table, ";", "cp1256"),
    "unicode text": lambda table: as_text(table, "\t", "utf-16"),
    "a title row": lambda table: as_text([["مراجعة يوم الأحد", "", ""], [], *table]),
    "a separator line": lambda table: b"sep=;\r\n" + as_text(table, ";", "utf-8"),
    "reordered": lambda table: as_text([row[::-1] for row in (table[0], *table[:0:-1])]),
    "empty rows": lambda table: as_text([line for row in table for line in (row, [""] * len(row), [])]),
    "fewer columns": lambda table: as_text([[*row[:3], *row[8:10], row[20]] for row in table]),
    "xlsx": lambda table: as_workbook([["Review"], [], *table]),
}


@pytest.mark.untraced
@pytest.mark.parametrize("way", WAYS)
def test_a_sheet_saved_in_any_way_changes_only_what_was_edited(local, small, tmp_path, way):
    local.correct("قافِلَة", gloss="=qāfila; “caravan” ʿ")
    rows = exported(small, tmp_path, "words")
    edit(rows, WORD, lemma="مُبْتَعَث", gloss="student, abroad; sponsored")
    edit(rows, "صارُوخ", status="Rejected ")
    report = lexacq.import_(saved(tmp_path, WAYS[way](table_of(rows))), db=small)
    assert (sorted(change.lemma for change in report.changes), report.rows) == (["صارُوخ", "مُبْتَعَث"], len(rows))
    card = local.entry(WORD)
    assert (card.status, card.fields["gloss"]) == ("approved", "student, abroad; sponsored")
    assert local.entry("صارُوخ").status == "rejected"


@pytest.mark.parametrize("suffix", ["csv", "tsv", "xlsx", "jsonl"])
@pytest.mark.parametrize("table", ["words", "names"])
def test_an_unedited_export_changes_nothing(local, small, tmp_path, table, suffix):
    local.correct(["قافِلَة", PLACE], gloss='\'=1+1 _x0041_ "quoted"')
    count = lexacq.export(table, tmp_path / f"sheet.{suffix}", db=small, min_frequency=1)
    report = lexacq.import_(tmp_path / f"sheet.{suffix}", db=small)
    assert (report.rows, report.changes, report.action) == (count, (), None)


def test_a_sheet_is_one_action(lexicon, db, tmp_path, content):
    before, rows = content(lexicon), exported(db, tmp_path, "names", status="learned")
    rows[0]["comment"] = "checked"
    edit(rows, PLACE, variants="تمنراست", location="فرنسا", type="")
    edit(rows, "زنتاكو", **{"class": "PRODUCT"})
    rows.append({"name": "غرناطوس", "class": "LOC"})
    sheet = saved(tmp_path, as_text(table_of(rows)))
    preview = lexacq.import_(sheet, db=db, dry_run=True)
    assert content(lexicon) == before
    assert lexacq.import_(sheet, db=db, reviewer="first").changes == preview.changes
    assert [lexicon.entry(PLACE).fields[name] for name in ("variants", "location", "type")] == ["تمنراست", "فرنسا", ""]
    assert (lexicon.entry("زنتاكو").name_class, lexicon.entry("غرناطوس").status) == ("PRODUCT", "approved")
    assert "checked" in set(lexicon.history().comment)
    lexicon.undo()
    assert content(lexicon) == before


def test_the_same_sheet_twice_changes_nothing_more(local, small, tmp_path):
    rows = exported(small, tmp_path, "words", status="learned,candidate")
    rows[0]["comment"] = "checked"
    edit(rows, WORD, gloss="student")
    sheet = saved(tmp_path, as_text(table_of(rows)))
    assert lexacq.import_(sheet, db=small).action
    assert not lexacq.import_(sheet, db=small).changes


def test_bad_rows_are_named_and_nothing_is_applied(local, small, tmp_path):
    sheet = saved(tmp_path, "My list\n\nword,pos\nهاشتاق,NOUN\n\nريتويت,NOM\n????,NOUN\nزربول,\n,NOUN\nزر,NOUN,x\n")
    with pytest.raises(LexacqError, match="nothing was imported") as caught:
        lexacq.import_(sheet, db=small)
    causes = [
        "row 6: no pos 'NOM'",
        "row 7: the lemma '????'",
        "row 8: زربول is new",
        "row 9: the lemma is empty",
        "row 10: has 3",
    ]
    assert all(cause in str(caught.value) for cause in causes)
    assert len(lexacq.import_(sheet, db=small, dry_run=True).problems) == len(causes)
    assert local.history().empty and local.words(contains="هاشتاق").empty


def test_entries_changed_since_the_export(local, small, tmp_path):
    rows = exported(small, tmp_path, "names", status="learned")
    edit(rows, PLACE, gloss="mine")
    edit(rows, "سلمى زيتاوي", status="approved")
    sheet = saved(tmp_path, as_text(table_of(rows)))
    local.correct([PLACE, "زنتاكو"], gloss="theirs")  # the sheet leaves the second alone, so that is no conflict
    with pytest.raises(LexacqError, match=r"row \d+: تمرناست .* changed by first .* since the export") as caught:
        lexacq.import_(sheet, db=small)
    assert "زنتاكو" not in str(caught.value)
    local.close()
    other = shutil.copy(small, tmp_path / "other.db")
    report = lexacq.import_(sheet, db=small, conflicts="skip")
    assert (len(report.skipped), [change.lemma for change in report.changes]) == (1, ["سلمى زيتاوي"])
    lexacq.import_(sheet, db=other, conflicts="overwrite")
    glosses = lexacq.Lexicon(other).names(status="approved").set_index("name").gloss
    assert (glosses[PLACE], glosses["زنتاكو"]) == ("mine", "theirs")


def test_an_entry_that_has_gone_matters_only_if_its_row_was_edited(small, tmp_path):
    rows = exported(small, tmp_path, "names", status="learned")
    edit(rows, PLACE, status="approved")
    lexacq.undo(1, db=small)
    (problem,) = lexacq.import_(saved(tmp_path, as_text(table_of(rows))), db=small, dry_run=True).problems
    assert "no entry" in problem


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("هاشتاق\r\nكتاب\r\nهاشتاق\r\n", {"pos": "NOUN"}),
        ("1\tهاشتاق\tnoun\thashtag\n2\tصاروخ\tNOUN\n", {}),
        ("الكلمة؛نوع الكلمة؛المعنى\nهاشتاق؛اسم؛hashtag\n", {}),
        ("ID,Word,Part of Speech,Page\n1,\u200fهـاشتاق ,NOUN,12\n", {}),
        ("term|type\nهاشتاق|NOUN\n", {}),
        ('{"lemma": "هاشتاق", "pos": "NOUN", "plurals": []}\n', {}),
    ],
)
def test_a_word_list(local, small, tmp_path, text, options):
    report = lexacq.import_(saved(tmp_path, text), db=small, **options)
    assert [(change.lemma, change.description) for change in report.changes] == [("هاشتاق", "added as NOUN")]
    token = lexacq.tag("بالهاشتاقات", db=small).tokens[0]
    assert (token.lemma, token.guess) == ("هاشتاق", False)


def test_a_gazetteer_adds_confirms_and_respects_rejections(lexicon, db, tmp_path):
    text = "name,class,aliases,location,area\nغرناطوس,place,غرناطس,فرنسا,3\nتمرناست,LOC,تمنراست,,\nزنتاكو,ORG,,,\n"
    lexicon.reject("زنتاكو")
    with pytest.raises(LexacqError, match=r"row 4: زنتاكو .* was rejected by first"):
        lexacq.import_(saved(tmp_path, text), db=db)
    assert lexacq.import_(saved(tmp_path, text), db=db, conflicts="skip").ignored == ("area",)
    assert (lexicon.entry(PLACE).status, lexicon.entry(PLACE).fields["variants"]) == ("approved", "تمنراست")
    assert lexicon.table("political-places", contains="غرناطوس").location_id.notna().all()
    assert [(name.text, name.name_class) for name in lexacq.tag("زار الوزير غرناطس", db=db).names] == [
        ("غرناطس", "LOC")
    ]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "no column of Arabic words"),
        (b"apple\npear\n", "no column of Arabic words"),
        ("كتاب,كتب\nقلم,أقلام\n", "cannot tell which column"),
        ("word,lemma\nكتب,كتاب\n", "both give the lemma"),
        ('word,gloss\nكتاب,"book\nقلم,pen\n', "row 2: a quotation mark is not closed"),
        (b"PK\x03\x04 cut short", "is not an Excel workbook"),
        (b"\xd0\xcf\x11\xe0", "old or encrypted"),
        ('{"lemma": "كتاب"}\n[1]\n', "row 2: not a JSON object"),
    ],
)
def test_a_file_that_cannot_be_read(small, tmp_path, data, cause):
    with pytest.raises(LexacqError, match=cause):
        lexacq.import_(saved(tmp_path, data), db=small)
