import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexacq.errors import LexacqError, UsageError
from lexacq.sources.encoding import decode, decode_blocks, read_text

SENTENCES = [
    "وصل الرئيس إلى القاهرة.",
    "قال محمد إنه سعيد",
    "ارتفعت أسعار النفط، وتراجع الذهب 3%",
    "هل فاز الهلال؟",
    "أعلنت شركة Google عن هاتف جديد",
    "ذَهَبَ الوَلَدُ إِلَى المَدْرَسَةِ",
]
CODECS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1256", "iso8859-6"]


@pytest.mark.parametrize("codec", CODECS)
@pytest.mark.parametrize("declared", [None, "utf-8", "windows-1256", "iso-8859-6", "iso-8859-1", "utf-16", "nonsense"])
def test_a_short_sentence_is_read_whatever_is_declared(codec, declared):
    assert [decode(text.encode(codec), "a.txt", declared=declared) for text in SENTENCES] == SENTENCES


@pytest.mark.parametrize("text", ["Un café à Genève", "Über die Größe", "¿Qué pasó, señor?", "It’s “fine” – £5"])
def test_western_text_is_not_read_as_arabic(text):
    assert decode(text.encode("cp1252"), "a.txt") == text


@pytest.mark.parametrize(
    ("text", "codec"), [("Президент прибыл в столицу", "cp1251"), ("总统今天上午抵达首都并发表讲话", "gbk")]
)
def test_other_scripts_need_a_declaration(text, codec):
    with pytest.raises(LexacqError, match="--encoding"):
        decode(text.encode(codec), "a.txt")
    assert decode(text.encode(codec), "a.txt", declared=codec) == text


def test_ambiguity_is_reported_and_can_be_settled():
    data = "من".encode("cp1256")  # "كل" in ISO-8859-6
    with pytest.raises(LexacqError, match=r"a\.txt.*ambiguous.*--encoding"):
        decode(data, "a.txt")
    assert decode(data, "a.txt", "iso-8859-6") == "كل"
    assert decode(data, "a.txt", declared="windows-1256") == "من"


def test_lines_in_different_encodings_are_each_read():
    data = f"{SENTENCES[0]}\n".encode() + SENTENCES[1].encode("cp1256")
    assert decode(data, "a.txt") == f"{SENTENCES[0]}\n{SENTENCES[1]}"


def test_stray_bytes_do_not_spoil_utf8():
    assert decode(SENTENCES[0].encode() + b" caf\xe9 \xff", "a.txt") == SENTENCES[0] + " café \ufffd"


def test_unreadable_files_are_named(tmp_path):
    (tmp_path / "noise").write_bytes(random.Random(1).randbytes(5000))
    for name, cause in [("noise", "binary"), ("missing", "no such file"), ("", "is a folder")]:
        with pytest.raises(LexacqError, match=cause) as error:
            read_text(tmp_path / name)
        assert str(tmp_path / name) in str(error.value)


def test_a_wrong_encoding_option_is_reported():
    with pytest.raises(UsageError, match="unknown --encoding"):
        decode(b"a", "a.txt", "zlib")
    with pytest.raises(LexacqError, match="is not utf-8"):
        decode(SENTENCES[0].encode("cp1256"), "a.txt", "utf-8")


@settings(max_examples=40, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(CODECS), st.integers(4096, 9000), st.sampled_from(["\n", " ", "\r\n"]))
def test_blocks_may_be_cut_anywhere(codec, size, gap):
    text = gap.join(SENTENCES * 100)
    data = text.encode(codec)
    assert "".join(decode_blocks((data[at : at + size] for at in range(0, len(data), size)), "a.txt")) == text


def test_real_samples(shared):
    folder = shared / "data" / "encodings"
    assert read_text(folder / "sample-arabic-1.txt") == read_text(folder / "sample-arabic.txt")
    for name, codec in [("ude-iso8859_6.txt", "iso8859-6"), ("ude-windows_1256.txt", "cp1256")]:
        assert read_text(folder / name) == (folder / name).read_bytes().decode(codec)
