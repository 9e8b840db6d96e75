import pytest

from lexacq.errors import LexacqError
from lexacq.sources.garbled import ungarble
from lexacq.sources.language import detect_language, settle_language

ARABIC = "قال وزير التعليم إن الحكومة ستبني مدرسة جديدة في كل قرية"
PERSIAN = "دولت اعلام کرد که قیمت نان در سال آینده افزایش نمی‌یابد"


@pytest.mark.parametrize(
    ("text", "lang"),
    [
        (ARABIC, "ar"),
        (ARABIC.replace("ك", "ک").replace("ي", "ی"), "ar"),
        ("ﻗﺎﻝ ﺍﻟﻮﺯﻳﺮ", "ar"),
        ("أطلقت Apple هاتف iPhone Pro Max", "ar"),
        ("زار الوفد مقر شركة گوگل في پاريس", "ar"),
        ("نفط", "ar"),
        (PERSIAN, "fa"),
        (PERSIAN.replace("ک", "ك").replace("ی", "ي"), "fa"),
        ("اين كتاب را از بازار خريدم", "fa"),
        ("آیت الله عبدالله با دبیرکل سازمان بین المللی دیدار کرد", "fa"),
        ("حکومت نے کہا ہے کہ نئے اسکول بنائے جائیں گے", "ur"),
        ("حکومەتی هەرێم بڕیارێکی نوێی دەرکرد", "und"),
        ("The word كتاب is the name of a book", "en"),
        ("le prix du pétrole", "fr"),
        ("¿Quién ganó el partido?", "es"),
        ("Wer hat das Spiel gewonnen?", "de"),
        ("Президент прибыл", "und"),
        ("2024 …", "und"),
        ("", "und"),
    ],
)
def test_detection(text, lang):
    assert detect_language(text) == lang


@pytest.mark.parametrize(
    ("text", "declared", "lang"),
    [
        (PERSIAN, "ar", "fa"),
        (ARABIC, "en-US", "ar"),
        (ARABIC, "Arabic", "ar"),
        ("the price of oil", "ar-SA", "en"),
        ("il prezzo", "it_IT", "it"),
        ("Президент прибыл", "ru", "ru"),
        ("Президент прибыл", "en", "und"),
    ],
)
def test_a_declaration_counts_unless_the_text_belies_it(text, declared, lang):
    assert settle_language(text, declared) == lang


@pytest.mark.parametrize(
    ("written", "read"), [("utf-8", "cp1256"), ("utf-8", "latin-1"), ("cp1256", "cp1252"), ("iso8859-6", "cp1256")]
)
def test_mojibake_is_repaired(written, read):
    assert ungarble(ARABIC.encode(written).decode(read)) == ARABIC


@pytest.mark.parametrize(
    "text",
    [
        ARABIC.encode("cp1256").decode("utf-8", "replace"),
        ARABIC.encode("ascii", "replace").decode(),
        ARABIC.encode().decode("cp1256").replace("„", "?").replace("…", "?"),
        ARABIC.encode("cp1256").decode("iso8859-6", "replace"),
        ARABIC[::-1],
    ],
)
def test_what_cannot_be_repaired_is_refused(text):
    with pytest.raises(LexacqError, match="garbled"):
        ungarble(text)


def test_one_damaged_word_is_blotted_out():
    assert ungarble(f"{ARABIC} الم\ufffdينة") == f"{ARABIC} \ufffd"


@pytest.mark.parametrize("text", [ARABIC, PERSIAN, "«النفط» فقط، لا الغاز؟", "São Paulo, Øresund, déjà vu?"])
def test_sound_text_is_untouched(text):
    assert ungarble(text) == text
