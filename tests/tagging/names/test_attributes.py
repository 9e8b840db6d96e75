"""All sentences are model-written."""

import pytest

from lexacq.tagging.names.person_attributes import person_attributes
from lexacq.tagging.names.phrase import Phrases
from lexacq.tagging.names.thing_attributes import thing_attributes


@pytest.fixture
def attributes(tagger):
    def read(sentence, word):
        inner = tagger._tagger
        (batch,) = inner.batches([sentence])
        phrases = Phrases(inner.grammar, inner.snapshot, batch)
        (mention,) = [mention for mention in batch.witnessed if word in phrases.text(mention)]
        reader = person_attributes if mention.name_class == "PER" else thing_attributes
        return dict(reader(phrases, phrases.entry_span(mention)))

    return read


FABIUS = {"occupation": "وزير الخارجية", "nationality": "فرنسي", "gender": "Masc"}


@pytest.mark.parametrize(
    ("sentence", "word", "expected"),
    [
        ("قال وزير الخارجية الفرنسي لوران فابيوس إن الاتفاق قريب.", "فابيوس", FABIUS),
        ("قال لوران فابيوس، وزير الخارجية الفرنسي، إن الاتفاق قريب.", "فابيوس", FABIUS),
        ("قال لوران فابيوس وزير الخارجية الفرنسي إن الاتفاق قريب.", "فابيوس", FABIUS),
        (
            "وصلت المستشارة الألمانية أنجيلا ميركل أمس.",
            "ميركل",
            {"occupation": "مستشارة", "nationality": "ألماني", "gender": "Fem"},
        ),
        (
            "قال نائب الرئيس الأمريكي جو بايدن إنه متفائل.",
            "بايدن",
            {"occupation": "نائب الرئيس", "nationality": "أمريكي", "gender": "Masc"},
        ),
        ("قالت الدكتورة أمل صالح إن العلاج نجح.", "أمل", {"gender": "Fem"}),
        (
            "قال رئيس شركة توشيبا هيساو تاناكا إنه سيستقيل.",
            "تاناكا",
            {"occupation": "رئيس", "organisation": "توشيبا", "gender": "Masc"},
        ),
        # The adjective is the team's, not the coach's.
        (
            "قال مدرب المنتخب السعودي بيرت مارفيك إنه راض.",
            "مارفيك",
            {"occupation": "مدرب", "organisation": "المنتخب السعودي", "gender": "Masc"},
        ),
        ("وصل المتسابق الأخير ماركو بيلانتوني بعد ساعة.", "بيلانتوني", {"occupation": "متسابق", "gender": "Masc"}),
        ("قال الخبير العسكري ماركو بيلانتوني إنه قلق.", "بيلانتوني", {"occupation": "خبير عسكري", "gender": "Masc"}),
        ("قال المدرب الكتالوني ماركو بيلانتوني إنه راض.", "بيلانتوني", {"occupation": "مدرب", "gender": "Masc"}),
        ("حاول المدرب الفرنسي إقناع ماركو بيلانتوني بالبقاء.", "بيلانتوني", {}),
        (
            "قال الوزير الأميركي ماركو بيلانتوني إنه راض.",
            "بيلانتوني",
            {"occupation": "وزير", "nationality": "أمريكي", "gender": "Masc"},
        ),
        ("وقع انفجار في مدينة سوروتش التركية أمس.", "سوروتش", {"type": "مدينة", "location": "تركيا"}),
        ("وصل الوفد إلى العاصمة الفرنسية باريس.", "باريس", {"type": "عاصمة", "location": "فرنسا"}),
        ("وقع الحادث في بلدة تمرناست بمحافظة إدلب أمس.", "تمرناست", {"type": "بلدة", "location": "إدلب"}),
        ("أعلنت شركة زنتاكو للاتصالات نتائجها.", "زنتاكو", {"type": "شركة", "service": "الاتصالات"}),
        ("طرحت الشركة هاتف زنتاكو الصيني في الأسواق.", "زنتاكو", {"kind_of": "هاتف", "made_in": "الصين"}),
    ],
)
def test_attributes_come_from_the_phrase(attributes, sentence, word, expected):
    found = attributes(sentence, word)
    optional = {"organisation"} if word == "مارفيك" else set()  # whether a team is a name is the model's call
    assert {k: v for k, v in found.items() if k not in optional} == {
        k: v for k, v in expected.items() if k not in optional
    }


def test_a_post_after_one_name_is_not_the_next_ones(attributes):
    found = attributes("حضر جون كيري وزير الخارجية، أرنست مونيز وآخرون.", "مونيز")
    assert "occupation" not in found
