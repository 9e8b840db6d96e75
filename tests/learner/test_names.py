"""All texts are model-written, and their people made up."""

import csv

import lexacq

MINISTER = [
    "قال وزير الخارجية الفرنسي لوسيان فابرونيه إن الاتفاق قريب. وأضاف فابرونيه أن بلاده مستعدة للحوار.",
    "وصل وزير الخارجية الفرنسي لوسيان فابرونيه إلى مدينة سورونتش التركية. والتقى فابرونيه مسؤولين هناك.",
    "شهدت مدينة سورونتش التركية مظاهرة كبيرة، وندد الوزير لوسيان فابرونيه بالعنف.",
]


def test_a_name_gets_its_short_form_and_its_attributes(learn, tmp_path):
    rows = learn(MINISTER, "names")
    assert set(rows) == {"لوسيان فابرونيه", "سورونتش"}
    person, town = rows["لوسيان فابرونيه"], rows["سورونتش"]
    wanted = {
        "class": "PER",
        "status": "learned",
        "variants": "فابرونيه",
        "occupation": "وزير الخارجية",
        "nationality": "فرنسي",
        "gender": "Masc",
    }
    assert {column: person[column] for column in wanted} == wanted
    assert (town["class"], town["type"], town["location"]) == ("LOC", "مدينة", "تركيا")

    def exported(table):
        lexacq.export(table, tmp_path / "table.csv", db=learn.db, status="learned")
        with (tmp_path / "table.csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    (turkey,) = [entry for entry in lexacq.lookup("تركيا", db=learn.db) if entry.name_class == "LOC"]
    assert [row["location_id"] for row in exported("political-places")] == [str(turkey.id)]
    (nationality,) = [row for row in exported("attributes") if row["name"] == "nationality"]
    assert nationality["witnesses"] == "2"
    assert "الفرنسي لوسيان فابرونيه" in nationality["sentence"]
    assert nationality["first_seen"]


def test_a_learned_name_is_recognised_bare_on_a_later_night(learn):
    learn(MINISTER)
    tagged = lexacq.tag("لا جديد عن فابرونيه ولا عن سورونتش.", db=learn.db)
    assert [(name.text, name.name_class) for name in tagged.names] == [("فابرونيه", "PER"), ("سورونتش", "LOC")]
    assert {token.step for token in tagged.tokens if token.pos == "PROPN"} == {"lookup"}


def test_two_people_who_share_a_surname_stay_two(learn):
    texts = [
        "قال المدرب ماركو بيلانتوني إن الفريق جاهز. وأضاف بيلانتوني أن الفوز ممكن.",
        "ويغادر المدرب ماركو بيلانتوني النادي في الصيف. وشكر بيلانتوني الجمهور.",
        "أعلن الوزير جورج بيلانتوني خطة للإسكان. وأوضح بيلانتوني أن التمويل متوفر.",
        "وزار الوزير جورج بيلانتوني المدرسة الجديدة. وأشاد بيلانتوني بالمعلمين.",
    ]
    rows = learn(texts, "names")
    assert [(rows[name]["occupation"], rows[name]["variants"]) for name in ("ماركو بيلانتوني", "جورج بيلانتوني")] == [
        ("مدرب", ""),
        ("وزير", ""),
    ]


def test_transcriptions_of_a_name_are_one_entry(learn):
    texts = [
        "أعلنت شركة زامفونج أرباحا قياسية هذا العام.",
        "وطرحت شركة زامفونج منتجاتها في السوق المحلية.",
        "وقالت شركة زامفونغ إنها ستبني مصنعا جديدا.",
    ]
    rows = learn(texts, "names")
    assert {name: (row["variants"], row["frequency"]) for name, row in rows.items()} == {"زامفونج": ("زامفونغ", "3")}


def test_arabic_names_a_letter_apart_are_two(learn):
    texts = [
        f"{verb} الدكتور {name} {rest}"
        for name in ("سلمان الزيتاوي", "سليمان الزيتاوي")
        for verb, rest in (("قال", "إن العلاج نجح."), ("وافتتح", "المستشفى الجديد أمس."))
    ]
    assert set(learn(texts, "names")) == {"سلمان الزيتاوي", "سليمان الزيتاوي"}


def test_a_name_is_revised_when_the_evidence_turns(learn):
    first = learn(["وصل الوفد إلى مدينة زنتاكو صباح أمس.", "وشهدت مدينة زنتاكو أمطارا غزيرة."], "names")["زنتاكو"]
    endings = [
        "أرباحها السنوية",
        "خطة للتوسع",
        "تسريح مئة عامل",
        "استحواذها على مصنع",
        "تعيين مدير جديد",
        "خفض أسعارها",
        "افتتاح فرع آخر",
    ]
    later = learn([f"أعلنت شركة زنتاكو {ending}." for ending in endings], "names")["زنتاكو"]
    assert (first["class"], later["class"], later["id"]) == ("LOC", "ORG", first["id"])


def test_a_name_that_is_two_things_has_two_entries_until_undone(learn):
    town = [
        "وصل الوفد إلى مدينة زنتاكو صباح أمس.",
        "وشهدت مدينة زنتاكو أمطارا غزيرة.",
        "ويزور السياح مدينة زنتاكو صيفا.",
    ]
    club = ["تعاقد نادي زنتاكو مع مدرب جديد.", "وخسر نادي زنتاكو مباراته الأولى.", "ويدرس نادي زنتاكو بيع ملعبه."]

    def senses():
        return {entry.name_class: entry.id for entry in lexacq.lookup("زنتاكو", db=learn.db)}

    learn(town)
    before = senses()
    learn(club)
    assert senses().keys() == {"LOC", "ORG"}
    assert senses()["LOC"] == before["LOC"]
    lexacq.undo(2, db=learn.db)
    assert senses() == before


def test_the_news_adds_a_spelling_to_a_seed_name_and_a_gloss_to_its_own(learn, tmp_path):
    texts = [
        "حذرت منظمة الصحة العالمية (زوهو) من موجة الحر.",
        "ودعت منظمة الصحة العالمية (زوهو) إلى التطعيم.",
        "أعلنت شركة زامفونج (Zamfong) أرباحا قياسية هذا العام.",
        "وطرحت شركة زامفونج منتجاتها في السوق المحلية.",
    ]
    assert {name: row["gloss"] for name, row in learn(texts, "names").items()} == {"زامفونج": "Zamfong"}
    lexacq.export("names", tmp_path / "seed.csv", db=learn.db, status="seed", min_frequency=1)
    with (tmp_path / "seed.csv").open(encoding="utf-8-sig", newline="") as file:
        (body,) = [row for row in csv.DictReader(file) if "زوهو" in row["variants"].split("، ")]
    assert body["name"] == "منظمة الصحة العالمية"
    assert [(name.text, name.name_class) for name in lexacq.tag("لا جديد عن زوهو.", db=learn.db).names] == [
        ("زوهو", "ORG")
    ]


def test_a_player_s_surname_is_no_entry_of_its_own(learn):
    texts = [
        "فاز اللاعب الإسباني رافاييل نادال بالبطولة أمس. وقال نادال إنه سعيد باللقب.",
        "وتأهل الإسباني رافاييل نادال إلى الدور النهائي. وسيواجه نادال منافسا صعبا يوم الأحد.",
        "وخسر نادال المجموعة الأولى قبل أن يعود في النتيجة.",
        "وأعلن نادال انسحابه من الدورة بسبب الإصابة.",
    ]
    assert {name: row["variants"] for name, row in learn(texts, "names").items()} == {"رافاييل نادال": "نادال"}


def test_a_people_is_entered_in_the_nominative(learn):
    texts = [
        "وقال الأستراليون إن الاتفاق قريب.",
        "ويرى الأستراليون أن الأسعار ارتفعت كثيرا.",
        "وطلبت الحكومة من الأستراليين البقاء في بيوتهم.",
        "ووصل اللاعبون الأستراليون إلى الملعب.",
    ]
    rows = learn(texts, "names")
    assert {name: (row["class"], row["witnesses"]) for name, row in rows.items()} == {"الأستراليون": ("CATEGORY", "3")}


def test_a_town_keeps_the_first_letter_that_it_never_lacks(learn):
    texts = [
        "شهدت مدينة برشيد افتتاح مصنع جديد أمس.",
        "وزار الوزير إقليم برشيد لتفقد المشاريع الفلاحية.",
        "واعتقلت الشرطة في برشيد ثلاثة أشخاص.",
        "ويربط الطريق الجديد بين برشيد والمدن المجاورة.",
    ]
    rows = learn(texts, "names")
    assert {name: (row["class"], row["status"]) for name, row in rows.items()} == {"برشيد": ("LOC", "learned")}
