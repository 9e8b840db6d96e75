"""All sentences are model-written."""

import pytest

from lexacq.arabic.entries import NEWS, WORDLIKE_NAME, Entry, Stem
from lexacq.tagging.names.mentions import name_text
from lexacq.tagging.tagger import Tagger


def learned(name, name_class, commonness=7.0, wordlike=()):
    stems = tuple(
        Stem(form, WORDLIKE_NAME if form in wordlike else "name") for form in dict.fromkeys((name, *wordlike))
    )
    return Entry(name, "PROPN", stems, name_class=name_class, source=NEWS, status="learned", commonness=commonness)


@pytest.fixture(scope="module")
def taught(tagger):
    seed = tagger._tagger
    entries = [
        learned("زوفيد", "PRODUCT"),
        learned("كتوما", "LOC"),
        learned("تورنالا", "LOC"),
        learned("تورنالا", "ORG", 6.0),
        learned("رامي الجدار", "PER", wordlike=["الجدار"]),
        learned("حزب الوفاء والمستقبل", "ORG"),
        learned("الإنترنت", "ORG", 8.0, wordlike=["الإنترنت"]),
        learned("الاتحاد", "ORG", 8.0, wordlike=["الاتحاد"]),
        learned("مريم", "PRODUCT", wordlike=["مريم"]),
    ]
    return Tagger(seed.grammar, seed.snapshot.plus(entries))


@pytest.fixture(scope="module")
def names(taught):
    def find(sentence):
        (batch,) = taught.batches([sentence])
        found = {name_text(mention, batch.readings, batch.options): mention.name_class for mention in batch.mentions}
        return {text.removeprefix("نادي "): name_class for text, name_class in found.items()}  # corpora differ on it

    return find


@pytest.mark.parametrize(
    ("sentence", "name", "name_class"),
    [
        ("وقال زوفيد إن الحياة تغيرت.", "زوفيد", "PRODUCT"),
        ("لا جديد عن زوفيد هذا الأسبوع.", "زوفيد", "PRODUCT"),
        ("أعلنت شركة زوفيد نتائجها.", "زوفيد", "ORG"),  # a sense that the lexicon lacks
        ("وصل الوفد إلى مدينة تورنالا أمس.", "تورنالا", "LOC"),
        ("تعاقد نادي تورنالا مع مدرب جديد.", "تورنالا", "ORG"),
        ("انتقد حزب الوفاء والمستقبل القانون.", "حزب الوفاء والمستقبل", "ORG"),
        ("زاد استخدام الإنترنت في القرى.", "الإنترنت", None),
        ("وقالت السيدة مريم إن الحياة تغيرت.", "مريم", "PER"),
        ("سقط الجدار بعد المطر.", "الجدار", None),
    ],
)
def test_the_lexicon_gives_the_class_and_the_sentence_chooses_among_several(names, sentence, name, name_class):
    assert names(sentence).get(name) == name_class


@pytest.mark.parametrize(
    "sentence", ["فاز الاتحاد على ضيفه بهدفين.", "زاد استخدام الإنترنت في القرى.", "وكان الوزير رجلاً كتوماً جداً."]
)
def test_a_learned_name_does_not_displace_the_word_that_it_is_spelt_like(tagger, taught, sentence):
    def readings(either):
        (batch,) = either.batches([sentence])
        return [(reading.lemma, reading.pos) for reading in batch.readings]

    assert readings(taught) == readings(tagger._tagger)
