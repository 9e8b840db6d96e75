"""Text that must teach nothing. All texts are model-written."""

import lexacq

FIRST_AID = "إِسْعافِيّ"

BODIES = [
    "ارتفعت أسعار النفط في الأسواق العالمية أمس بعد أسبوع من التراجع المستمر وسط قلق المستثمرين.",
    "هطلت أمطار غزيرة على المناطق الجنوبية ليلا وأغلقت السلطات بعض الطرق حتى الصباح التالي.",
    "فاز الفريق الأول في مباراته الودية الأخيرة بثلاثة أهداف أمام جمهور كبير ملأ المدرجات.",
    "افتتحت الجامعة مكتبة جديدة تضم آلاف الكتب والمخطوطات وتستقبل الطلاب طوال أيام الأسبوع.",
]
FOOTER = "يصدر التقرير الإسعافي المدير العام سمير زنتاكوف كل صباح."


def articles(texts):
    return [lexacq.Document(text, source="outlet") for text in texts]


def proposed(db):
    with lexacq.Lexicon(db) as lexicon:
        words, names = (lexicon.table(table, status=("candidate", "learned")) for table in ("words", "names"))
    return {*words.lemma, *names.name}


def test_a_line_under_every_article_teaches_nothing_even_across_runs(seeded):
    documents = articles(f"{body}\n{FOOTER}" for body in BODIES)
    lexacq.ingest(documents[:2], db=seeded)
    before = proposed(seeded)
    assert {FIRST_AID, "سمير زنتاكوف"} <= before  # two articles may only be quoting
    run = lexacq.ingest(documents[2:], db=seeded).run
    assert proposed(seeded) == set()
    lexacq.undo(run, db=seeded)
    assert proposed(seeded) == before


def test_a_word_of_the_footer_is_still_learned_from_other_uses(seeded):
    uses = [
        "أطلقت الوزارة حملة إسعافية في المدارس.",
        "ويستمر البرنامج الإسعافي حتى نهاية الشهر.",
        "قدم الطبيب درسا إسعافيا للأمهات في القرية.",
    ]
    summary = lexacq.ingest(articles([*(f"{body}\n{FOOTER}" for body in BODIES), *uses]), db=seeded)
    assert FIRST_AID in summary.words


def test_glued_words_teach_nothing_and_their_neighbours_still_do(seeded):
    texts = [
        "تراجعسعر الدولار اليوم، وقال الدكتور سمير زنتاكوفوزير المالية إن الحكومةالجديدة أطلقت حملة إسعافية.",
        "وتراجعسعر الذهب أمس فيالبنك المركزي، ويستمر البرنامج الإسعافي كما قال الدكتور سمير زنتاكوفوزير المالية.",
        "كما تراجعسعر النفط فيالبنك المركزي بينما ارتفعتأسعار القمح، وقدم الطبيب درسا إسعافيا للأمهات.",
        "وارتفعتأسعار السكر بعد أن تراجعسعر الجنيه في نهاية التعاملات.",
    ]
    lexacq.ingest(articles(texts), db=seeded)
    entries = proposed(seeded)
    assert FIRST_AID in entries
    assert not [entry for entry in entries for glue in ("عسعر", "تأسعار", "فوزير", "يالبنك") if glue in entry]


def test_names_that_split_by_chance_are_kept(seeded):
    names = ["بلومبرج", "الشربيني"]
    texts = [
        f"وقال الوزير أحمد {name} إن الأسعارالجديدة ثابتة. {body}" for name, body in zip(names, BODIES, strict=False)
    ]
    lexacq.ingest(articles(texts), db=seeded)
    assert {"أحمد بلومبرج", "أحمد الشربيني"} <= proposed(seeded)
