"""The sentences are model-written."""

import pytest

from lexacq.arabic.grammar import load_grammar
from lexacq.arabic.script.letters import unvowelled
from lexacq.collocating.collector import LinkCollector
from lexacq.collocating.links import REACH
from lexacq.collocating.rules import RULES
from lexacq.store.database import Database
from lexacq.store.snapshots import load_snapshot
from lexacq.tagging.tagger import Tagger


@pytest.fixture(scope="module")
def links_in(seeded_file):
    grammar = load_grammar()
    with Database.open(seeded_file) as database:
        tagger, collector = Tagger(grammar, load_snapshot(database, grammar)), LinkCollector(grammar)

    def links_in(text):
        """Each as the earlier word, what the later one is to it, and the later one."""
        for batch in tagger.batches([text]):
            collector.read(batch)
        (found,) = collector.take(1)
        lemmas = [unvowelled(found.vocabulary[word].split("\t")[0]) for word in found.words]
        links = enumerate(found.links.tolist())
        return {f"{lemmas[at - link % REACH]} {RULES[link // REACH].later} {lemmas[at]}" for at, link in links if link}

    return links_in


@pytest.mark.parametrize(
    ("text", "present", "absent"),
    [
        ("تواجه البلاد أزمة اقتصادية خانقة.", "أزمة adjective خانق", "اقتصادي adjective خانق"),
        ("تحدث عن أسعار النفط المرتفعة.", "سعر adjective مرتفع", "نفط adjective مرتفع"),
        ("تحدث عن سعر النفط الخام.", "نفط adjective خام", "سعر adjective خام"),
        ("اجتمع مع وزير الدفاع الفرنسي.", "وزير adjective فرنسي", "دفاع adjective فرنسي"),
        ("قال إن الوضع خطير في تلك المدينة الكبيرة.", "مدينة adjective كبير", "وضع adjective خطير"),
        ("تحدث عن ارتفاع سعر الذهب.", "سعر construct-complement ذهب", "ارتفاع construct-complement ذهب"),
        ("أعلنت وزارة الصحة نتائج الفحص.", "وزارة construct-complement صحة", "صحة construct-complement نتيجة"),
        ("وصل إلى جنوب اليمن.", "جنوب construct-complement اليمن", "وصل object جنوب"),
        ("قال الرئيس الأمريكي باراك أوباما إنه متفائل.", "رئيس title-of باراك أوباما", "قال object رئيس"),
        ("دعا إلى الأمن والاستقرار.", "أمن and-or استقرار", "دعا subject أمن"),
        ("يمكن السفر بالقطار أو الطائرة.", "قطار and-or طائرة", "سفر and-or طائرة"),
        ("تحدث عن الاقتصاد وتطوير التعليم.", "تطوير construct-complement تعليم", "اقتصاد and-or تطوير"),
        ("وارتفعت الأسعار في السوق.", "ارتفع subject سعر", "ارتفع object سعر"),
        ("وأعلن أمس الوزير أن العمل مستمر.", "أعلن subject وزير", "أعلن subject أمس"),
        ("تحدث عن الأحداث التي تشهدها المنطقة.", "شهد subject منطقة", "شهد object منطقة"),
        ("قال إن الأسعار ارتفعت كثيرا.", "سعر subject-of ارتفع", "ارتفع object كثير"),
        ("هنأ الفريق الذي حقق الفوز.", "حقق object فوز", "حقق subject فوز"),
        ("تحدث عن المشروع الذي أعلن عنه الفائز.", "أعلن preposition عن", "أعلن object فائز"),
        ("وأكد أهمية التعاون.", "أكد object أهمية", "أكد subject أهمية"),
        ("وعقد المجلس اجتماعا طويلا.", "عقد object اجتماع", "عقد subject اجتماع"),
        ("من جهته حذر الوزير من الخطر الكبير.", "خطر adjective كبير", "حذر object وزير"),
        ("وأعرب الوزير عن أمله.", "أعرب preposition عن", "وزير preposition عن"),
        ("رحب بالقرار.", "رحب preposition ب", "رحب object قرار"),
        ("انتشر الخبر بسرعة.", "ب governs سرعة", "خبر construct-complement سرعة"),
        ("وصلت الرسالة الجديدة عن طريق البريد.", "رسالة adjective جديد", "طريق construct-complement بريد"),
        ("تحدث عن أزمة كبيرة في مدينة\nجديدة هي الفكرة", "أزمة adjective كبير", "مدينة adjective جديد"),
    ],
)
def test_links(links_in, text, present, absent):
    links = links_in(text)
    assert present in links
    assert absent not in links


@pytest.mark.parametrize("text", ["", "...", "hello 12", "«»", "و"])
def test_a_text_without_words_has_none(links_in, text):
    assert links_in(text) == set()


def test_a_link_fits_its_byte():
    assert len(RULES) * REACH <= 256
