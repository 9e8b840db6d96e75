import gzip
import json
import random
from dataclasses import replace
from datetime import UTC, datetime, timedelta, timezone
from pathlib import Path

import pytest

import lexacq
from lexacq import Document, Thresholds
from tests.databases import contents, query

NAME = "رودريغو فالتينيو"  # a footballer whom the last two articles of the sample name


def statuses(db):
    return dict(query(db, "SELECT lemma, status FROM entry WHERE status != 'seed'"))


def test_a_run_learns_and_the_same_documents_again_change_nothing(db, sample, undisturbed):
    first = lexacq.ingest(sample, db=db)
    assert (first.documents, first.duplicates, first.failed) == (9, 0, 0)
    assert {*first.words, *first.names} == {lemma for lemma, status in statuses(db).items() if status == "learned"}
    assert contents(db) == undisturbed
    rows = query(db, "SELECT * FROM entry WHERE frequency > 0 ORDER BY id")
    again = lexacq.ingest(sample, db=db)
    assert (again.documents, again.duplicates, again.new_words, again.new_names) == (0, 9, 0, 0)
    assert query(db, "SELECT * FROM entry WHERE frequency > 0 ORDER BY id") == rows
    assert contents(db) == undisturbed
    assert [(run.id, run.state, run.documents) for run in lexacq.runs(db)] == [(1, "finished", 9), (2, "finished", 0)]


@pytest.mark.untraced
def test_the_order_of_documents_does_not_matter(new_lexicon, documents, small_batches):
    copies = [replace(documents[0], source="sample-z"), replace(documents[1], id="x", text=documents[1].text + " نعم.")]
    results = []
    for seed in range(3):
        mixed = [*documents, *copies]
        random.Random(seed).shuffle(mixed)
        db = new_lexicon()
        assert lexacq.ingest(mixed, db=db).duplicates == 2
        results.append(contents(db))
    assert results[0] == results[1] == results[2]


def test_a_candidate_is_learned_on_a_later_night_and_then_known(db, documents):
    lexacq.ingest(documents[7], db=db)
    assert statuses(db)[NAME] == "candidate"
    assert NAME in lexacq.ingest(documents[8], db=db).names
    assert [found.status for found in lexacq.lookup(NAME, db=db)] == ["learned"]
    lexacq.ingest(Document(f"غاب اللاعب {NAME} عن التدريب أمس."), db=db)
    uses = "SELECT run_id FROM usage JOIN entry ON id = entry_id WHERE lemma = :lemma"
    assert query(db, uses, lemma=NAME) == [(3,)]


def test_copies_count_once(db, documents):
    article = replace(documents[7], url="https://example.com/sport/8")
    lexacq.ingest(article, db=db)
    before = contents(db)
    copies = [
        replace(article, url="http://www.example.com/sport/8/?utm_source=feed"),
        replace(article, url="https://example.org/1", id="", source="other"),
        replace(article, url="https://example.net/1", id="", source="third", text=article.text.replace("قصير", "طويل")),
    ]
    summary = lexacq.ingest(copies, db=db)
    assert (summary.documents, summary.duplicates) == (0, 3)
    assert contents(db) | {"documents": None} == before | {"documents": None}


@pytest.mark.untraced
@pytest.mark.parametrize("identity", [{"url": "https://example.com/sport/8", "id": ""}, {"id": "s8"}])
def test_a_correction_replaces_its_earlier_self(new_lexicon, documents, identity):
    right = replace(documents[7], **identity)
    wrong = replace(right, text=right.text.replace("فالتينيو", "فالطينيو"))
    db, clean = new_lexicon(), new_lexicon()
    lexacq.ingest(wrong, db=db)
    assert "رودريغو فالطينيو" in statuses(db)
    summary = lexacq.ingest(right, db=db)
    assert (summary.documents, summary.replaced) == (1, 1)
    assert lexacq.ingest(wrong, db=db).documents == 0  # a stale file must not undo the correction
    lexacq.ingest(right, db=clean)
    assert contents(db) | {"documents": None} == contents(clean) | {"documents": None}


def test_files_that_number_their_records_alike_do_not_correct_each_other(seeded, documents):
    for document in documents[:2]:
        summary = lexacq.ingest(replace(document, id="1", source=""), db=seeded)
        assert (summary.documents, summary.replaced) == (1, 0)


def test_new_thresholds_decide_every_entry_again(db, sample, undisturbed):
    lexacq.ingest(sample, db=db, thresholds=Thresholds(witnesses=20))
    assert set(statuses(db).values()) == {"candidate"}
    assert NAME in lexacq.ingest(db=db).names
    assert contents(db) == undisturbed
    with pytest.raises(lexacq.LexacqError, match="nothing to read"):
        lexacq.ingest(db=db)


def test_a_dry_run_tells_what_the_real_one_does(db, documents, tmp_path):
    lexacq.ingest(documents[:3], db=db)

    def state():
        return (contents(db), lexacq.runs(db)) if "://" in db else Path(db).read_bytes()

    before = state()
    dry = lexacq.ingest(documents, db=db, dry_run=True, report=tmp_path)
    assert state() == before
    assert NAME in dry.names and NAME in (tmp_path / "dry-run.html").read_text(encoding="utf-8")
    real = lexacq.ingest(documents, db=db)
    assert replace(dry, dry_run=False, report=None, seconds=0) == replace(real, seconds=0)


def test_a_dry_run_creates_no_lexicon(sample, tmp_path, small_seed):
    assert lexacq.ingest(sample, db=tmp_path / "lexicon.db", dry_run=True).words
    assert list(tmp_path.iterdir()) == []


def test_a_programs_documents_are_checked_like_a_files(db):
    noon = datetime(2024, 3, 4, 12, tzinfo=timezone(timedelta(hours=3)))
    long_id = "".join(random.Random(0).choices("ابتثجحخدذرزسشصضطظعغفقكلمنهوي中文", k=3000))
    given = [
        Document("قال\0 الوزير \ud800 إن الحكومة ستبني مدرسة جديدة في كل قرية من قرى الجنوب.", id=long_id, date=noon)
    ]
    summary = lexacq.ingest([*given, Document(" "), Document("كلمة " * 500_000)], db=db)
    assert (summary.documents, summary.skipped, summary.failed) == (1, 1, 1)
    assert str(query(db, "SELECT published_at FROM document")[0][0]).startswith(f"{noon.astimezone(UTC):%Y-%m-%d %H}")
    for sources, options in (([{"text": "نص"}], {}), (given, {"text_column": "x"}), (given, {"jobs": 0}), ([], {})):
        with pytest.raises(lexacq.LexacqError):
            lexacq.ingest(sources, db=db, **options)
    assert len(lexacq.runs(db)) == 1


def test_other_languages_and_garbled_text_teach_nothing(seeded, tmp_path):
    (tmp_path / "news").mkdir()
    for name, text in {
        "fa": "دکتر سلمی زیتاوی گفت که این برنامه برای همه مردم است و پژوهشگران چند روز دیگر می‌آیند.",
        "ur": "ڈاکٹر سلمی زیتاوی نے کہا ہے کہ یہ منصوبہ سب لوگوں کے لیے ہے اور کام جلد شروع ہوگا۔",
        "en": "The minister said that the government will build a school in every village.",
        "lost": "قال ال\ufffd\ufffdزير إن ال\ufffdكومة ست\ufffdني مد\ufffdسة جديدة",
    }.items():
        (tmp_path / "news" / f"{name}.txt").write_text(text, encoding="utf-8")
    summary = lexacq.ingest(tmp_path / "news", db=seeded, thresholds=Thresholds(witnesses=1))
    assert (summary.documents, summary.not_arabic, summary.failed) == (3, 3, 1)
    assert query(seeded, "SELECT * FROM evidence") == []


def test_every_encoding_gives_the_same_document_and_tokens(cli, seeded, tmp_path):
    text = "قال الوزير إن الحكومة ستبني مدرسة جديدة."
    (folder := tmp_path / "news").mkdir()
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1256", "iso-8859-6"):
        (folder / f"{encoding}.txt").write_bytes(text.encode(encoding))
    declared = f'<?xml version="1.0" encoding="iso-8859-6"?><news><article><text>{text}</text></article></news>'
    (folder / "wrongly.xml").write_bytes(declared.encode("cp1256"))
    summary = lexacq.ingest(folder, db=seeded)
    assert (summary.documents, summary.duplicates, summary.failed) == (1, 6, 0)
    assert query(seeded, "SELECT text FROM document") == [(text,)]
    names = ("utf-8.txt", "utf-16-le.txt", "iso-8859-6.txt", "wrongly.xml")
    [tagged] = {cli("tag", folder / name, "--rules-only", "--db", seeded).stdout for name in names}
    assert "\tمدرسة\t" in tagged


@pytest.mark.parametrize(
    ("text", "code", "message", "documents"),
    [
        ("", 1, "is empty", 0),
        ('{"text": ""}\n', 0, "every record was empty", 0),
        ('{"text": "The minister said that the school is new."}\n', 0, "not in Arabic", 1),
        ('{"text": "قال الوزير."}\n{"text": \n{"text": "وصلت القافلة."}\n', 3, "night.jsonl, line 2", 2),
    ],
)
def test_exit_codes_and_messages(cli, seeded, tmp_path, text, code, message, documents):
    (tmp_path / "night.jsonl").write_text(text, encoding="utf-8")
    result = cli("ingest", "night.jsonl", "--db", seeded, "--json", "--rules-only", cwd=tmp_path)
    assert (result.returncode, json.loads(result.stdout)["documents"]) == (code, documents)
    assert message in result.stderr
    assert {"duplicates", "failed", "tokens", "new_words", "new_names"} <= set(json.loads(result.stdout))


def test_what_is_past_the_limits_is_refused_and_the_rest_is_kept(cli, seeded, tmp_path):
    (folder := tmp_path / "news").mkdir()
    (folder / "bomb.jsonl.gz").write_bytes(gzip.compress(b"\n" * (70 << 20)))
    (folder / "book.txt").write_text("كلمة " * 500_000, encoding="utf-8")
    (folder / "good.txt").write_text("قال الوزير إن الحكومة ستبني مدرسة.", encoding="utf-8")
    result = cli("ingest", folder, "--db", seeded, "--rules-only")
    assert result.returncode == 3 and "1 new document, 2 failures" in result.stdout
    assert result.stderr.count("the limit of") == 2


def test_a_wrong_call_creates_nothing(cli, tmp_path):
    for arguments, code, message in ((["absent.txt"], 1, "absent.txt: no such file"), ([], 2, "feeds add")):
        result = cli("ingest", *arguments, cwd=tmp_path)
        assert result.returncode == code and message in result.stderr
    assert list(tmp_path.iterdir()) == []


def test_standard_input_is_kept_beside_a_missing_file(cli, db):
    result = cli("ingest", "-", "absent.txt", "--db", db, stdin="قال الوزير إن الحكومة ستبني مدرسة.")
    assert result.returncode == 3
    assert "absent.txt" in result.stderr and "Run 1: 1 new document, 1 failure" in result.stdout
    assert cli("runs", "--db", db).stdout.splitlines()[2].split()[:2] == ["1", "finished"]
