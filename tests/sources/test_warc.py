import gzip
from datetime import datetime

from lexacq.sources.documents import Skipped
from lexacq.sources.files import Limits

A = "قال الوزير إن الحكومة ستبني مدرسة جديدة."
PAGE = f"<html><body><article><p>{A}</p></article></body></html>"


def record(kind, block, path="a/1", content_type="application/http; msgtype=response", more=""):
    head = f"WARC/1.1\r\nWARC-Type: {kind}\r\nWARC-Date: 2024-03-09T10:00:00Z\r\n{more}"
    head += f"WARC-Target-URI: <https://news.example/{path}>\r\nContent-Type: {content_type}\r\n"
    return f"{head}Content-Length: {len(block)}\r\n\r\n".encode() + block + b"\r\n\r\n"


def response(body=None, headers="Content-Type: text/html", status="200 OK", **labels):
    return record("response", f"HTTP/1.1 {status}\r\n{headers}\r\n\r\n".encode() + (body or PAGE.encode()), **labels)


def test_only_articles_are_taken_from_a_crawl(read):
    packed = gzip.compress(PAGE.encode("cp1256"))
    chunked = b"%x\r\n%s\r\n0\r\n\r\n" % (len(packed), packed)
    headers = "Content-Type: text/html; charset=windows-1256\r\nContent-Encoding: gzip\r\nTransfer-Encoding: chunked"
    records = [
        record("warcinfo", b"software: a", content_type="application/warc-fields"),
        record("request", b"GET /a/1 HTTP/1.1\r\n\r\n", content_type="application/http; msgtype=request"),
        response(bytes(range(256)) * 20, "Content-Type: image/png"),
        response(status="404 Not Found"),
        response(path=""),
        response(chunked, headers, path="2024/03/05/a"),
        record("resource", PAGE.encode(), content_type="text/html"),
        record("conversion", A.encode(), content_type="text/plain"),
    ]
    for data in (b"".join(records), b"".join(map(gzip.compress, records))):
        front_page, *articles = read("crawl", data)
        assert isinstance(front_page, Skipped) and [item.text for item in articles] == [A] * 3
        assert articles[0].url == "https://news.example/2024/03/05/a"
        assert [item.date for item in articles[:2]] == [datetime(2024, 3, 5), datetime(2024, 3, 9, 10)]


def test_a_bad_record_is_named_and_costs_only_itself(read):
    records = [
        response(more="WARC-Truncated: length\r\n"),
        response(gzip.compress(b" " * 100_000), "Content-Type: text/html\r\nContent-Encoding: gzip"),
        response(b"\x28\xb5\x2f\xfd", "Content-Type: text/html\r\nContent-Encoding: zstd"),
        response(),
        response()[:-40],
    ]
    partial, large, packed, good, cut = read("a.warc", b"".join(records), limits=Limits(page_bytes=1000))
    assert partial.message.startswith("a.warc, record 1: is cut short") and "over the limit" in large.message
    assert "zstd" in packed.message and good.text == A and cut.message == "a.warc, record 5: is cut short"


def test_a_damaged_archive_keeps_what_came_before(read):
    good, damaged = read("a.warc", response() + b"nonsense\r\n\r\n")
    assert good.text == A and "damaged after record 1" in damaged.message


def arc_record(url, block, content_type="text/html"):
    return f"{url} 192.0.2.1 20240309100000 {content_type} {len(block)}\n".encode() + block + b"\n"


def test_an_arc_file(read):
    fields = b"URL IP-address Archive-date Content-type Archive-length\n"
    answer = f"HTTP/1.0 200 OK\r\nContent-Type: text/html\r\n\r\n{PAGE}".encode()
    records = [
        arc_record("filedesc://a.arc", b"1 0 Test\n" + fields, "text/plain"),
        arc_record("dns:news.example", b"news.example. 60 IN A 192.0.2.1", "text/dns"),
        arc_record("http://news.example/a/1", answer),
        arc_record("http://news.example/a/2", answer.replace(b"200 OK", b"404 Not Found")),
    ]
    for data in (b"".join(records), b"".join(map(gzip.compress, records))):
        [page] = read("crawl", data)
        assert (page.text, page.url, page.date) == (A, "http://news.example/a/1", datetime(2024, 3, 9, 10))
    [refusal] = read("a.arc", b"filedesc://a.arc 0.0.0.0 20240309100000 text/plain 200 - - 0 a.arc 9\n2 0 Test\n")
    assert "a.arc: is an ARC file of version 2" in refusal.message
