"""Every output format, on plain and on hostile input."""

import json
import subprocess
import sys
import unicodedata
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexacq.tagging.output.rows import as_json, unit_rows
from lexacq.tagging.output.tokenizations import MODELS
from tests.tracing import untraced

PLAIN = "وللرجل رأي آخر. زار وزير الخارجية مدينة وهران."
WORDS = "و ب ل ال لل س ف ه ها ي ني ة ى ء آ ا ااا كتب قال السيد مدينة عبد لا ما مما كانون الثاني وزير خارجية http://"
PIECES = [
    *WORDS.split(),
    *"\u064e\u0651\u064b\u0654\u0670ـﻻﷲﷺ\ufc5e\ufe70\ufcf2\ufd3cکیۀٶ\u08a0\u0301\u200f\u200d\ufeff\u202e",
    *".؟،«»_#|=-1٢²aé@😀\ufe0f",
    *"\t\n\r\x00\x0b\x1c\x85\xa0\u2028\u3000",
    *[" "] * 12,
]
ODD = st.lists(st.sampled_from(PIECES), max_size=25).map("".join) | st.text(max_size=20)
HOSTILE = [
    "# text = مزيف\n1\tكلمة\t_",
    "_ __ | a=b",
    "قال\tالوزير\x00ذلك\x0b\x1c\x85\u2028ثم\xa0\u3000سكت\r",
    "\u064eقال \u0651 ـ ﹰ ﷺ ﷻ ﱞب e\u0301 \u0301 . \u0301 =\u0338",
    "وا\u0654مير ب\u0651\u064eها وﻻيزال \u202eوبكرته\u202c",
    "كانون\u200f الثاني كانون \u200f الثاني",
    "و" * 500,
    "ولبها" * 40 + " جمي" + "ي" * 100 + "ل",
]


def validate(conllu, tmp_path):
    path = tmp_path / "tagged.conllu"
    path.write_text(conllu, encoding="utf-8", newline="")
    command = [Path(sys.executable).with_name("udvalidate"), "--lang", "ar", "--level", "1", path]
    with untraced():
        result = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    assert result.returncode == 0, result.stderr


def test_conllu_is_valid_whatever_the_text(either, tmp_path):
    texts = [PLAIN, *HOSTILE]

    @settings(max_examples=300)
    @given(ODD)
    def collect(text):
        texts.append(text)

    collect()
    validate(
        "".join(either.tag("\n".join(texts), lines=lines, lang="ar").to_conllu() for lines in (False, True)), tmp_path
    )


def test_conllu_lines(rules_tagger):
    assert rules_tagger.tag("وللرجل.").to_conllu().split("\n") == [
        "# sent_id = 1",
        "# text = وللرجل.",
        "1-3\tوللرجل\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No",
        "1\tو\tوَ\tCCONJ\t_\t_\t_\t_\t_\t_",
        "2\tل\tلِ\tADP\t_\t_\t_\t_\t_\t_",
        "3\tالرجل\tرَجُل\tNOUN\t_\tDefinite=Def|Gender=Masc|Number=Sing\t_\t_\t_\t_",
        "4\t.\t.\tPUNCT\t_\t_\t_\t_\t_\t_",
        "",
        "",
    ]


def check(tagger, text):
    tagged = tagger.tag(text, lang="ar")
    at, between = 0, ""
    for token in tagged.tokens:
        assert at <= token.start < token.end and text[token.start : token.end] == token.text
        assert [word.start for word in token.words] + [token.end] == [token.start] + [w.end for w in token.words]
        assert all(word.start <= word.end and word.form and word.lemma for word in token.words)
        assert token.readings and (token.confidence is None or 0 <= token.confidence <= 1)
        between, at = between + text[at : token.start], token.end
    assert all(c.isspace() or unicodedata.category(c) in ("Cc", "Cf", "Cn") for c in between + text[at:])
    for sentence in tagged:
        assert json.loads(as_json(sentence))["text"] == text[sentence.start : sentence.end]
        assert unit_rows(sentence)
    assert tagged.to_conllu().count("# sent_id = ") >= len(tagged)
    assert isinstance(tagged._repr_html_(), str)
    assert [item.token for item in tagger.explain(text)] == tagged.tokens
    for model in MODELS:
        for cuts in (cuts for sentence in tagger.tokenize(text, model=model, filtered=False) for cuts in sentence):
            assert cuts.text == text[cuts.start : cuts.end] and cuts.tokenizations


@settings(max_examples=120)
@given(text=ODD)
def test_no_string_crashes_and_offsets_give_back_the_input(either, text):
    check(either, text)


@pytest.mark.parametrize("text", ["", "\ud800 قال\udfff", *HOSTILE], ids=range(len(HOSTILE) + 2))
def test_nor_do_these(either, text):
    check(either, text)


def test_the_data_frame(either):
    frame = either.tag(PLAIN).to_frame()
    assert list(frame.loc[0, ["sentence", "token", "words", "start", "end"]]) == [0, "وللرجل", "و+ل+الرجل", 0, 6]
    assert list(frame["sentence"]) == [0] * 4 + [1] * 6
    assert list(frame["expression"]).count("وزير الخارجية") == 2
    assert list(either.tag("").to_frame().columns) == list(frame.columns)


def test_html_keeps_text_as_text(rules_tagger):
    assert "<b>" not in rules_tagger.tag('قال <b> www.example.org/"onclick=x')._repr_html_()


def test_the_command_writes_what_the_library_does(cli, tagger):
    assert cli("tag", stdin=PLAIN).stdout == tagger.tag(PLAIN).to_conllu()


def test_json_lines(cli):
    text = "\n".join([PLAIN, *HOSTILE[3:]])
    records = [json.loads(line) for line in cli("tag", "--format", "jsonl", stdin=text).stdout.split("\n") if line]
    assert [text[word["start"] : word["end"]] for word in records[0]["tokens"][0]["words"]] == ["و", "ل", "لرجل"]
    assert [unit["lemma"] for unit in records[1]["expressions"]] == ["وزير الخارجية"]
    assert all(text[t["start"] : t["end"]] == t["text"] for record in records for t in record["tokens"])


def test_the_table_has_an_expression_on_one_row(cli):
    result = cli("tag", "--format", "table", "--rules-only", stdin="\n".join([PLAIN, *HOSTILE[3:], "[/bold] \x1b[2J"]))
    assert result.returncode == 0 and "\x1b" not in result.stdout
    assert any("وزير الخارجية" in line and "idiom" in line for line in result.stdout.splitlines())


def test_empty_missing_and_foreign_input(cli):
    assert "empty" in cli("tag", stdin=" \n").stderr
    missing = cli("tag", "missing.txt")
    assert missing.returncode == 1 and "missing.txt" in missing.stderr
    assert "no Arabic" in cli("tag", "--rules-only", stdin="Привет, мир").stderr


def test_the_parts_of_a_long_text_join_to_the_whole(tagger, monkeypatch):
    monkeypatch.setattr("lexacq.tagging.tagger.BATCH_TOKENS", 8)
    text = "وصل الوفد إلى وهران. ثم غادرها مساء أمس. وعاد الوزير إلى مكتبه."
    parts, whole = list(tagger.tag_in_parts(text)), tagger.tag(text)
    assert len(parts) == 3
    assert "".join(part.to_conllu() for part in parts) == whole.to_conllu()
    assert "".join(part.to_jsonl() for part in parts) == whole.to_jsonl()
