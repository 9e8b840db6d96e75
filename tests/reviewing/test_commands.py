"""The commands, in real processes."""

import json
import re

import lexacq


def test_a_review_from_the_command_line(cli, small):
    def review(*arguments, code=0, stdin=""):
        result = cli("review", *arguments, "--db", small, stdin=stdin)
        assert result.returncode == code, result.stderr
        return result

    listed = review("queue", "--run", "last").stdout
    assert "سلمى زيتاوي" in listed
    assert all(re.search(r" \d+\.\d{5}$", line) for line in listed.splitlines()[2:]), "worth has no exponent"
    people = review("queue", "--class", "PER", "--ids").stdout
    assert len(review("approve", "-", "--reviewer", "first", stdin=people).stdout.splitlines()) == len(people.split())
    assert "changed by first" in review("reject", "سلمى زيتاوي", "--reviewer", "second", code=1).stderr
    review("add", "تمنراست", "--class", "LOC", "--set", "gloss=a=b")
    review("merge", "تمرناست", "--into", "تمنراست")
    shown = review("show", "تمنراست").stdout
    assert "[تمرناست]" in shown and "gloss: a=b" in shown
    review("split", "تمنراست", "تمرناست")
    assert "FIELD=VALUE" in review("correct", "تمنراست", "--set", "gloss", code=2).stderr
    assert "LOC → GEO" in review("correct", "تمنراست", "--set", "class=GEO").stdout
    assert "GEO → LOC" in review("undo").stdout
    review("comment", "تمنراست", "زنتاكو", "see the atlas")
    rows = json.loads(review("history", "تمنراست", "--json").stdout)
    assert [row["action"] for row in rows] == ["add", "merge", "split", "correct", "undo", "comment"]


def test_the_commands_queue_is_the_librarys(cli, local, small):
    frame = local.queue()
    expected = json.dumps(frame.astype(object).where(frame.notna(), None).to_dict("records"), default=str)
    assert json.loads(cli("review", "queue", "--json", "--db", small).stdout) == json.loads(expected) != []


def test_import_dump_and_restore(cli, small, tmp_path):
    (tmp_path / "bad.txt").write_text("غرناطوس\nGranatus\nزنبرغ\n", encoding="utf-8")
    result = cli("import", tmp_path / "bad.txt", "--class", "LOC", "--dry-run", "--db", small)
    assert (result.returncode, "row 2:" in result.stderr, "غرناطوس" in result.stdout) == (1, True, True)
    (tmp_path / "good.txt").write_text("غرناطوس\n", encoding="utf-8")
    assert json.loads(cli("import", tmp_path / "good.txt", "--class", "LOC", "--json", "--db", small).stdout)["action"]
    assert cli("dump", tmp_path / "dump.gz", "--db", small).returncode == 0
    assert cli("restore", tmp_path / "dump.gz", "--db", tmp_path / "new.db").returncode == 0
    assert lexacq.lookup("غرناطوس", db=tmp_path / "new.db")[0].source == "import"


def test_review_is_still_the_function_once_its_code_is_loaded(small):
    lexacq.Lexicon(small).close()
    assert callable(lexacq.review)
