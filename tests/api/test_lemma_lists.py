import pytest

from lexacq.api.lemma_lists import read_lemmas


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ('lemma;pos\r\n"غَرَّد";VERB\r\n"عبد  الله";PROPN\r\n', "utf-16"),
        ("# كلمات\nغرد، فعل\nعبد الله؛ علم\n", "utf-8-sig"),
        ("\x1b[32mغرد\x1b[0m\tVERB\nعبد الله\0\tPROPN\n", "utf-8"),
    ],
)
def test_lists_as_people_save_them(tmp_path, text, encoding):
    (tmp_path / "lemmas.txt").write_bytes(text.encode(encoding))
    assert read_lemmas(tmp_path / "lemmas.txt") == ["غرد", "عبد الله"]
