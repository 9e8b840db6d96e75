"""All texts are model-written."""

from pathlib import Path

import pytest

import lexacq
from lexacq.arabic.script.letters import unvowelled

TWEET = [
    "نشر الوزير تغريدة عن المشروع الجديد صباح اليوم.",
    "وأثارت التغريدة جدلا واسعا بين المتابعين في البلاد.",
    "حذف اللاعب تغريدته بعد ساعات من المباراة الأخيرة.",
    "وجاءت التغريدات مؤيدة للقرار الذي صدر أمس.",
    "كتب النائب في تغريدة له أن القانون يحتاج إلى تعديل.",
    "ورد المتحدث على التغريدة ببيان قصير مساء أمس.",
    "وأعلن النادي الخبر بتغريدة نشرها على حسابه الرسمي.",
]
FIRST_AID = [
    "وصلت السيارة الإسعافية إلى مكان الحادث خلال دقائق.",
    "افتتحت الهيئة مركزا إسعافيا جديدا على الطريق السريع.",
    "وقدم الطاقم الإسعافي العلاج للمصابين في الموقع.",
]
SYNCHRONISE = [
    "وتموضعت القوات على التلال المحيطة بالمدينة فجر اليوم.",
    "ومن المتوقع أن يتموضع الجيش قرب الحدود الشمالية.",
    "وبدأت الكتائب تتموضع في مواقعها الجديدة بعد الهدنة.",
    "وقال الضابط إن جنوده تموضعوا خلف النهر منذ أسبوع.",
]


def learned(rows):
    return {lemma: row for lemma, row in rows.items() if row["status"] == "learned"}


def test_the_forms_of_a_word_make_one_entry(learn):
    rows = learned(learn(TWEET + FIRST_AID + SYNCHRONISE))
    assert {lemma: row["pos"] for lemma, row in rows.items()} == {"تغريدة": "NOUN", "إسعافي": "ADJ", "تموضع": "VERB"}
    tweet = rows["تغريدة"]
    assert (tweet["gender"], tweet["root"], tweet["pattern"], tweet["inflection"]) == ("Fem", "غرد", "تَفْعِيلَة", "ات")
    assert (tweet["lemma"], tweet["derivation"], tweet["base"]) == ("تَغْرِيدَة", "instance noun", "تَغْرِيد")
    assert tweet["reason"].startswith("instance noun of تَغْرِيد; 4 forms (")
    assert tweet["example"] in TWEET
    assert [rows["إسعافي"][count] for count in ("frequency", "documents", "witnesses", "outlets")] == ["3"] * 4
    assert rows["تموضع"]["inflection"] == "تَفَعْلَل يَتَفَعْلَل"


def test_a_learned_word_is_looked_up_in_forms_never_seen(learn):
    learn(FIRST_AID + SYNCHRONISE)
    tokens = lexacq.tag("وبالإسعافيين سيتموضعون هناك.", db=learn.db).tokens
    assert [(token.lemma, token.step) for token in tokens[:2]] == [("إِسْعافِيّ", "lookup"), ("تَمَوْضَع", "lookup")]


def test_a_broken_plural_is_linked_to_its_singular(learn):
    rows = learned(
        learn(
            [
                "اصطاد البحارة هامورا كبيرا قرب الساحل الشرقي.",
                "وارتفع سعر الهامور في السوق خلال الأسبوع الماضي.",
                "وتتكاثر الهوامير في المياه الدافئة خلال الربيع.",
                "ويفضل الزبائن لحم الهامور على غيره من الأسماك.",
                "وباع الصياد ثلاثة هوامير بسعر مرتفع.",
            ]
        )
    )
    assert list(rows) == ["هامور"]
    assert rows["هامور"]["plurals"] == "هوامير"


def test_slips_clitics_and_names_are_kept_out(learn):
    texts = []
    for one, other in (
        ("قال المسؤول أمس", "في الاجتماع"),
        ("وذكر التقرير الجديد", "خلال العام"),
        ("وأكد البيان الختامي", "بعد الجلسة"),
    ):
        texts.append(
            f"{one} إن الخطة التى أقرتها الحكومه ضد العنف أوالتمييز ستبدأ {other}. "
            f"ووصل الوزير إلى مدينة تمرناست {other}."
        )
    assert learned(learn(texts)) == {}


def filed(db):
    with lexacq.Lexicon(db) as lexicon:
        forms = lexicon.table("forms")
    return dict(zip(forms.form, map(unvowelled, forms.lemma), strict=True))


def test_a_slip_is_filed_under_its_word(learn):
    texts = [
        "ونوقشت خطة الحكمومة الجديدة طويلا، وأصدرت الحكومة بيانا.",
        "وطالب النواب بتشكيل الحكمومة المقبلة قبل نهاية الشهر.",
    ]
    assert learn(texts) == {}
    assert filed(learn.db)["الحكمومة"] == "حكومة"


def test_a_broken_plural_joins_its_singular_in_the_seed(learn, tmp_path):
    texts = [
        "واشتكى الزبناء من ارتفاع الأسعار في المتاجر الكبرى.",
        "وتقدم الشركة خدماتها لفائدة الزبناء في كل المدن.",
        "وقال التاجر إن عدد زبناء المحل تراجع هذا العام.",
        "ويسمح التطبيق للزبناء بدفع الفواتير من بيوتهم.",
    ]
    assert learned(learn(texts)) == {}
    assert filed(learn.db)["الزبناء"] == "زبون"
    with lexacq.Lexicon(learn.db) as lexicon:
        words = lexicon.table("words")
        [customer] = words[words.plurals.fillna("").str.contains("زبناء")].itertuples()
        assert unvowelled(customer.lemma) == "زبون"
        assert "زبناء" in unvowelled(str(lexicon.entry(customer.id).paradigm))
    for format, file in (("lift", "words.lift"), ("hunspell", "words.dic")):
        lexacq.export("words", tmp_path / file, db=learn.db, format=format, ids=[customer.id])
        assert "زبناء" in unvowelled((tmp_path / file).read_text(encoding="utf-8"))
    sentence = "يهتم التاجر بزبنائه."
    token = lexacq.tag(sentence, db=learn.db).tokens[2]
    assert (unvowelled(token.lemma), token.step) == ("زبون", "lookup")
    lexacq.undo(1, db=learn.db)
    assert lexacq.tag(sentence, db=learn.db).tokens[2].step != "lookup"


def test_a_word_of_the_seed_s_becomes_no_other_s_plural(learn):
    texts = [
        "وأمر القاضي بمصادرة البضائع وبإتلافهما في اليوم نفسه.",
        "وقررت البلدية سحب المنتجين فإتلافهما أمام الناس.",
        "وهدد المفتش بحجز الشحنتين ولإتلافهما موعد قريب.",
        "وضبطت الجمارك حاويتين وأوصت بإتلافهما فورا.",
    ]
    learn(texts)
    assert unvowelled(lexacq.tag("من أجل إتلاف الأدلة", db=learn.db).tokens[2].lemma) == "إتلاف"
    assert "تلف" not in filed(learn.db).values()


def test_a_loan_s_other_spelling_joins_the_seed_s(learn):
    texts = [
        "وارتفعت صادرات الفوسفاط خلال العام الماضي.",
        "وتنتج البلاد كميات كبيرة من الفوسفاط والحديد.",
        "وافتتح الوزير منجما جديدا للفوسفاط في الجنوب.",
        "ويستخدم الفوسفاط في صناعة الأسمدة.",
        "وتصدر الشركة فوسفاطا عالي الجودة إلى أوروبا.",
    ]
    assert learned(learn(texts)) == {}
    [token] = lexacq.tag("وبالفوسفاط", db=learn.db).tokens
    assert (unvowelled(token.lemma), token.step) == ("فوسفات", "lookup")


def test_a_noun_is_found_behind_a_known_adjective(learn):
    adjectives = ["ويقوم الجيش على نظام تراتبي صارم.", "وانتقد الباحث البنية الطبقية والتراتبية للمجتمع."]
    nouns = [
        "ودعا الضابط إلى احترام التراتبية في المؤسسة العسكرية.",
        "وتقوم الإدارة على تراتبية صارمة منذ عقود.",
        "ولا مكان للتراتبية في الشركات الناشئة.",
        "وحذر الكاتب من تراتبية جديدة بين المواطنين.",
        "ويشكو الموظفون من التراتبية ومن بطء القرار.",
        "ورفض النائب فرض تراتبية بين اللغات الرسمية.",
        "وتحدث الباحث عن تراتبية القوانين في الدستور.",
    ]
    rows = learned(learn(adjectives + nouns))
    assert {lemma: row["pos"] for lemma, row in rows.items()} == {"تراتبية": "NOUN"}
    assert {"تراتبية", "التراتبية"} <= filed(learn.db).keys()
    assert "والتراتبية" not in filed(learn.db)


def test_a_form_under_two_clitics_joins_its_noun(learn):
    texts = [
        "وتسعى الحكومة إلى رقمنة الخدمات خلال عامين.",
        "وقال الوزير إن الرقمنة خفضت الكلفة.",
        "ووعد المدير بتحسين المداخل، وبرقمنة التذاكر أيضا.",
    ]
    assert list(learn(texts)) == ["رقمنة"]
    assert filed(learn.db)["وبرقمنة"] == "رقمنة"


def test_a_family_name_is_no_nisba(learn):
    titles = ["وقال المدرب وليد", "وأكد الوزير محمد", "وصرح الدكتور خالد", "وأوضح الكاتب سعيد"]
    endings = ["إن الفريق جاهز.", "أن الخطة ناجحة.", "بأن العلاج متاح.", "أن الرواية طويلة."]
    assert learned(learn([f"{title} الإسعافي {end}" for title, end in zip(titles, endings, strict=True)])) == {}


def test_a_noun_and_an_adjective_that_share_forms_are_two_entries(learn):
    texts = [
        "وحذر الباحث من صعود المكتبوية في الإدارات الحكومية.",
        "وتعاني البلاد من المكتبوية منذ سنوات طويلة.",
        "ولا مكان للمكتبوية في الدولة الحديثة كما قال الوزير.",
        "واتهمت الصحيفة الحكومة بالمكتبوية والتردد.",
        "ودعا النائب إلى محاربة المكتبوية بكل الوسائل.",
        "وكتب الناقد مقالا عن المكتبوية وأضرارها على الاقتصاد.",
        "ويرى الخبراء أن المكتبوية تعطل المشاريع الكبرى.",
        "وأصبحت المكتبوية عقبة أمام الاستثمار في البلاد.",
        "وانتقد التقرير الأسلوب المكتبوي في إدارة الأزمة.",
        "ويسود تفكير مكتبوي في معظم الوزارات.",
        "ورفض العمال اتخاذ إجراءات مكتبوية جديدة.",
        "واتخذ المدير قرارا مكتبويا أغضب الموظفين.",
        "وهاجم الكاتب النظام المكتبوي في الجامعات.",
    ]
    rows = learned(learn(texts))
    assert {lemma: row["pos"] for lemma, row in rows.items()} == {"مكتبوية": "NOUN", "مكتبوي": "ADJ"}
    assert (filed(learn.db)["المكتبوية"], filed(learn.db)["مكتبوية"]) == ("مكتبوية", "مكتبوي")


def test_a_loan_is_one_bare_entry_with_its_spellings_and_its_latin(learn):
    texts = [
        "ويستخدم المصنع الزانتوفيل (xanthophyll) في تلوين الأغذية.",
        "وترتفع نسبة الزانتوفيل في أوراق النبات خلال الخريف.",
        "وتحتوي الذرة على كمية كبيرة من الزانتوفيل والحديد.",
        "ويحتاج الجسم للزانتوفيل من أجل سلامة العين.",
        "وتدرس الجامعة الزانتوفيلات الموجودة في الطحالب.",
        "وقال الطبيب إن نقص الزنتوفيل يضعف البصر.",
        "ويستخرج الزنتوفيل من الزهور الصفراء عادة.",
    ]
    rows = learned(learn(texts))
    assert list(rows) == ["زانتوفيل"]
    loan = rows["زانتوفيل"]
    assert (loan["lemma"], loan["root"], loan["variants"], loan["gloss"]) == ("زانتوفيل", "", "زنتوفيل", "xanthophyll")
    assert lexacq.tag("وبالزنتوفيل", db=learn.db).tokens[0].lemma == "زانتوفيل"


def test_thresholds_are_settings(learn):
    assert learn(FIRST_AID, thresholds=lexacq.Thresholds(witnesses=4))["إسعافي"]["status"] == "candidate"
    with pytest.raises(lexacq.LexacqError, match="word_confidence must be a number from 0 to 1"):
        lexacq.Thresholds(word_confidence=80)


def test_a_word_gathers_evidence_across_nights_without_vouching_for_itself(learn, seeded_file, tmp_path):
    assert learn(FIRST_AID[:1])["إسعافي"]["status"] == "candidate"
    assert learn(FIRST_AID[1:])["إسعافي"]["status"] == "learned"
    more = ["ويشمل البرنامج تدريبا إسعافيا للمعلمين في المدارس.", "وتعمل الخدمات الإسعافية على مدار الساعة في المنطقة."]
    later = learn(more)["إسعافي"]
    lexacq.undo(3, db=learn.db)
    lexacq.undo(2, db=learn.db)
    at_once = learn(FIRST_AID[1:] + more)["إسعافي"]
    assert float(later["confidence"]) == pytest.approx(float(at_once["confidence"]), abs=0.02)


def test_text_copied_from_a_pdf_teaches_nothing(seeded):
    summary = lexacq.ingest(Path(__file__).with_name("pdf-copied.jsonl"), db=seeded)
    assert (summary.documents, summary.new_words, summary.new_names) == (5, 0, 0)


def test_a_well_formed_slip_is_filed_and_no_candidate(learn):
    texts = [
        "وبدأ تنفيد الخطة في الشهر الماضي، ويستمر تنفيذ المشاريع عامين.",
        "وطالب النواب بالإسراع في تنفيد القانون الجديد بعد تأخر تنفيذ الاتفاق.",
    ]
    assert learn(texts) == {}
    assert filed(learn.db)["تنفيد"] == "تنفيذ"


def test_a_loan_that_ends_as_a_nisba_does_has_no_vowels(learn):
    texts = [
        "والتقط اللاعب سيلفي مع الجمهور بعد المباراة.",
        "وانتشرت ظاهرة السيلفي بين الشباب في السنوات الأخيرة.",
        "ومنعت إدارة المتحف عصا السيلفي داخل القاعات.",
        "ونشرت الممثلة سيلفيات كثيرة على حسابها.",
        "وحذر الأطباء من إدمان السيلفي وآثاره النفسية.",
        "واحتفل الفائزون بسيلفي جماعي أمام المنصة.",
        "ويحب السياح هذا السيلفي الذي يظهر فيه البرج.",
    ]
    row = learn(texts)["سيلفي"]
    assert (row["lemma"], row["base"]) == ("سيلفي", "")
