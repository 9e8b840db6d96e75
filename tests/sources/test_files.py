import bz2
import gzip
import io
import json
import lzma
import random
import subprocess
import sys
import tarfile
import zipfile
from collections import Counter
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

from lexacq.errors import LexacqError
from lexacq.sources.documents import Document, Failure, Skipped
from lexacq.sources.files import Limits, ReadOptions, is_feed_file, read_source, text_to_tag

A = "قال الوزير إن الحكومة ستبني مدرسة جديدة."
B = "وصل الرئيس إلى القاهرة صباح اليوم."


def line(**fields):
    return json.dumps(fields, ensure_ascii=False) + "\n"


LINES = line(text=A) + line(text=B)
ITEMS = f"<item><description>{A}</description></item><item><description>&lt;p&gt;{B}&lt;/p&gt;</description></item>"
SAMPLES = {
    "a.jsonl": LINES,
    "array.json": json.dumps([{"content": A}, {"content": B}], ensure_ascii=False, indent=2),
    "wrapped.json": line(description="x", response={"docs": [{"Body": A}, {"Body": [B]}]}),
    "feed.json": line(version="https://jsonfeed.org/version/1", items=[{"content_text": A}, {"content_html": B}]),
    "a.csv": f'Export\r\n\r\nID;Text\r\n1;"{A}"\r\n;\r\n2;{B}\r\n',
    "a.tsv": f"العنوان\tالنص\nخبر\t{A}\nخبر\t{B}\n",
    "a.xml": f"<news><article><body><p>{A}</p></body></article><article><body>{B}&nbsp;</body></article></news>",
    "corpus.xml": f'<?xml version="1.0"?><all><Paper><Text>{A}</Text></Paper><Paper text="{B}"/></all>',
    "a.rss": f'<?xml version="1.0" encoding="iso-8859-1"?><rss><channel>{ITEMS}</channel></rss>',
}


def zipped(members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def tarred(members):
    with tarfile.open(fileobj=(buffer := io.BytesIO()), mode="w") as archive:
        for name, data in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return buffer.getvalue()


def shown(items):
    return [item.text if isinstance(item, Document) else getattr(item, "message", "skipped") for item in items]


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1256", "iso8859-6"])
def test_every_format_in_every_encoding_under_any_name(read, name, codec):
    for saved_as in (name, "download", "wrong.txt"):
        assert shown(read(saved_as, SAMPLES[name].encode(codec))) == [A, B]


def test_fields(read):
    record = line(
        content=A + "\0", headline="خبر", id=7, link="https://www.example.com/1", date="2015-07-21T03:00+03:00"
    )
    assert read("a.jsonl", record) == [
        Document(
            A, "خبر", "7", "https://www.example.com/1", "example.com", datetime(2015, 7, 21), "ar", "a.jsonl, line 1"
        )
    ]
    [item] = read("a.jsonl", line(a={"b": A}, text=B, t="خبر"), text_field="a.b", title_field="t", source="واس")
    assert (item.text, item.title, item.source) == (A, "خبر", "واس")


def test_broken_lines_cost_only_themselves(read):
    text = (
        line(text=A) + '{"text": "cut\n\n7\n' + line(words=A) + line(text=" ") + line(text="???? ????") + line(text=B)
    )
    items = read("a.jsonl", text)
    assert [type(item) for item in items] == [Document, Failure, Failure, Failure, Skipped, Failure, Document]
    assert [message.split(":")[0] for message in shown(items[1:4])] == [f"a.jsonl, line {n}" for n in (2, 4, 5)]
    assert "found: words" in items[3].message and "--text-field" in items[3].message


def test_a_line_of_junk_bytes_costs_only_itself(read):
    items = read("a.jsonl", LINES.encode() + b'{"text": "\xff\xfe\x81\x90\x8d\x9d\xff"}\n' + LINES.encode())
    assert [type(item) for item in items] == [Document, Document, Failure, Document, Document]


@pytest.mark.parametrize("gap", ["", "\n  "])
def test_a_broken_array_element_costs_only_itself(read, gap):
    items = read("a.json", f'[{gap}{{"text": "{A}"}},{gap}{{"text": oops}},{gap}{{"text": "{B}"}}]')
    assert shown(items)[::2] == [A, B] and "not a valid JSON record" in items[1].message


def test_csv_quotes(read):
    items = read("a.csv", f'id,text\n1,"{A}\n{B}"\n2,"not closed\n3,{A}\n4,one,two\n5,"نعم" {B}\n')
    assert shown(items) == [
        f"{A}\n{B}",
        "a.csv, line 4: a quotation mark is not closed",
        A,
        "a.csv, line 6: has 3 cells under 2 columns; quote the text",
        f"نعم {B}",
    ]
    assert shown(read("one.csv", f"text\n{A}, {B}\n")) == [f"{A}, {B}"]
    assert "found: a, b" in read("a.csv", "a,b\n1,2\n")[0].message


def test_xlsx(read):
    book = openpyxl.Workbook()
    book.active.append(["notes"])
    sheet = book.create_sheet("news")
    for row in (["Export"], [], ["id", "content", "date"], [1, A, datetime(2015, 7, 21)]):
        sheet.append(row)
    book.save(buffer := io.BytesIO())
    [item] = read("a.zip", zipped({"a.xlsx": buffer.getvalue()}))
    assert item == Document(A, id="1", date=datetime(2015, 7, 21), lang="ar", origin="a.zip/a.xlsx, sheet news, row 4")


def test_xml_element_option(read):
    text = f"<all><piece n='1'>{A}</piece><piece n='2'><p>{B}</p></piece></all>"
    assert "--element" in read("a.xml", text)[0].message
    assert [(item.id, item.text) for item in read("a.xml", text, element="piece", id_field="n")] == [("1", A), ("2", B)]


@pytest.mark.parametrize("body", ["<news><article>&a;</article></news>", "<rss><item><title>&a;</title></item></rss>"])
@pytest.mark.parametrize("entity", ['SYSTEM "private.txt"', '"&b;&b;&b;"'])
def test_xml_entities_are_refused(read, body, entity):
    Path("private.txt").write_text(A, encoding="utf-8")
    items = read("a.xml", f'<!DOCTYPE x [<!ENTITY b "b"><!ENTITY a {entity}>]>{body}')
    assert shown(items) == ["a.xml: declares XML entities, which are refused as unsafe"]


def test_a_page_loses_its_furniture(read):
    [item] = read(
        "a.html",
        "<html><head><title>مدرسة جديدة | الصحيفة</title><link rel=canonical href='https://example.com/1'></head><body>"
        f"<nav><a href=/>الرئيسية</a></nav><article><h1>مدرسة جديدة</h1><p>{A}</p><p>{B}</p></article>"
        "<footer>جميع الحقوق محفوظة</footer><script>var a</script></body></html>",
    )
    assert (item.title, item.text.split(), item.source) == ("مدرسة جديدة", f"{A} {B}".split(), "example.com")


def test_a_feed_that_is_cut_short_keeps_its_whole_items(read):
    assert shown(read("a.xml", f"<rss><channel>{ITEMS}<item><title>x")) == [A, B, "a.xml: the feed is cut short"]
    assert is_feed_file("a.xml") and not is_feed_file("missing.xml")


def test_nested_archives(read):
    inner = tarred({"./a.jsonl.bz2": bz2.compress(LINES.encode()), "b.xz": lzma.compress(A.encode("cp1256"))})
    items = read("a.zip", zipped({"__MACOSX/._x": b"\0", "bad.gz": b"\x1f\x8b\x08", "x.tgz": gzip.compress(inner)}))
    assert shown(items) == ["a.zip/bad.gz: is cut short", A, B, A]
    assert items[2].origin == "a.zip/x.tgz/a.jsonl.bz2, line 2"


def test_a_cut_gzip_keeps_what_came_before(read):
    items = read("a.jsonl.gz", gzip.compress(LINES.encode())[:-6])
    assert shown(items) == [A, B, "a.jsonl.gz: is cut short"]


def test_limits(read):
    small = Limits(document_chars=100, expansion_floor=100_000)
    assert "limit of 100 characters" in read("a.txt", A * 100, limits=small)[0].message
    items = read("a.jsonl", line(text=A * 5) + line(text=A * 9000) + line(text=B), limits=small)
    assert [type(item) for item in items] == [Failure, Failure, Document]
    [item] = read("a.zip", zipped({"a": b" " * 2_000_000, "b": A}), limits=Limits(expansion_floor=100_000))
    assert "a.zip: expands past the limit" in item.message
    [item] = read("a.gz", gzip.compress(LINES.encode() * 20_000), limits=small)
    assert "a.gz: expands past the limit" in item.message
    data = A.encode()
    for _ in range(6):
        data = gzip.compress(data)
    assert "nested past the limit of 5" in read("a.gz", data)[0].message


def test_folders(tmp_path):
    (tmp_path / "a").mkdir()
    assert shown(read_source(str(tmp_path), ReadOptions())) == [f"{tmp_path}: is empty: it holds no documents"]
    for name, text in {"b.txt": B, "a/z.txt": A, ".hidden": A, "lexicon.db": A, "lexicon.db-wal": A, "c": ""}.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    (tmp_path / "a" / "up").symlink_to(tmp_path)
    assert shown(read_source(str(tmp_path), ReadOptions())) == [A, B, f"{tmp_path}/c: is empty: it holds no documents"]
    assert shown(read_source("missing.txt", ReadOptions())) == ["missing.txt: no such file or folder"]


@pytest.mark.parametrize("data", [LINES.encode("utf-16"), zipped({"a.jsonl": LINES})])
def test_a_pipe_is_read_without_heavy_imports(data):
    script = (
        "import sys; from lexacq.sources.files import text_to_tag;"
        "sys.stdout.buffer.write(text_to_tag('-', None).encode());"
        "assert not {'lxml', 'httpx', 'feedparser', 'trafilatura', 'openpyxl'} & set(sys.modules)"
    )
    result = subprocess.run([sys.executable, "-c", script], input=data, capture_output=True, check=True)
    assert result.stdout.decode() == f"{A}\n\n{B}"


def test_text_to_tag(tmp_path):
    path, text = tmp_path / "a.gz", f"  [عاجل] {A}\r\n\r\n{B} &amp;\n"
    path.write_bytes(gzip.compress(text.encode("cp1256")))
    assert text_to_tag(str(path), None) == text
    path.write_bytes(line(title="خبر", text=A).encode())
    assert text_to_tag(str(path), None) == f"خبر\n\n{A}"
    with pytest.raises(LexacqError, match="is a folder"):
        text_to_tag(str(tmp_path), None)


def test_damaged_files_never_raise_and_give_storable_documents(read):
    chance = random.Random(5)
    samples = [text.encode() for text in SAMPLES.values()] + [zipped({"a": LINES}), b'{"text": "a\\ud800\\u0000"}']
    for _ in range(400):
        data = bytearray(chance.choice(samples))
        for _ in range(chance.randrange(4)):
            at = chance.randrange(len(data))
            data[at : at + chance.randrange(4)] = chance.randbytes(chance.randrange(3))
        items = read("damaged", bytes(data))
        assert items and all(b"\0" not in text.encode() for text in shown(items))


def test_real_data(shared):
    def documents(path):
        items = list(read_source(str(shared / "data" / path), ReadOptions()))
        assert not any(isinstance(item, Failure) for item in items)
        return [item for item in items if isinstance(item, Document)]

    published, night = documents("news/as-published-2015-07-23.zip"), documents("news/2015-07-23.jsonl.gz")
    assert [(item.text, item.date) for item in published] == [(item.text, item.date) for item in night]
    assert Counter(item.lang for item in documents("feeds")) == {"ar": 12}
    assert documents("feeds/youm7.excerpt.xml")[0].date == datetime(2026, 11, 18, 13)
    for page in (shared / "data" / "pages").glob("*.html"):
        ours, theirs = (set(documents(path)[0].text.split()) for path in (page, page.with_suffix(".txt")))
        assert len(ours & theirs) > 0.75 * len(ours | theirs)
