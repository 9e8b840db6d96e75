"""All sentences are model-written."""

import pytest

from lexacq.arabic.script.letters import unvowelled


@pytest.mark.parametrize(
    ("text", "token", "words", "lemma", "pos"),
    [
        ("يعاني الشباب من البطالة.", "الشباب", "الشباب", "شباب", "NOUN"),
        ("حاولوا إقناعه دون جدوى.", "جدوى", "جدوى", "جدوى", "NOUN"),
        ("يحب الأطفال هذه الألعاب كثيرا.", "الألعاب", "الألعاب", "لعبة", "NOUN"),
        ("في هذا الكتاب نجد أمثلة كثيرة.", "نجد", "نجد", "وجد", "VERB"),
        ("سافرت مع عائلتي إلى الجنوب.", "عائلتي", "عائلة+ي", "عائلة", "NOUN"),
        ("ارتفع سعر النفط ومشتقاته.", "ومشتقاته", "و+مشتقات+ه", "مشتق", "NOUN"),
        ("سجل فرناندو توريس هدفين.", "توريس", "توريس", "توريس", "PROPN"),
        ("رحم الله الفقيد.", "الله", "الله", "الله", "PROPN"),
    ],
)
def test_a_common_spelling_gets_its_usual_reading(tagger, text, token, words, lemma, pos):
    found = next(t for t in tagger.tag(text).tokens if t.text == token)
    assert ("+".join(word.form for word in found.words), unvowelled(found.lemma), found.pos) == (words, lemma, pos)


def test_a_persons_name_neither_ends_in_a_link_nor_is_a_rank(tagger):
    names = tagger.tag("قال اللواء الركن خالد بن سعيد أبو ساق إن الطريق آمن.").names
    assert [name.text for name in names] == ["خالد بن سعيد أبو ساق"]
