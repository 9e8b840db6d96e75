"""The learner of names without a database. All texts are model-written, and their people made up."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lexacq
from lexacq.arabic.entries import NAME_PART, WORDLIKE_NAME
from lexacq.arabic.script.letters import unvowelled
from lexacq.learner.evidence import Evidence, Posting, Source
from lexacq.learner.names import votes as v
from lexacq.learner.names.deciding import NameLearner
from lexacq.learner.names.forms import sounds_like
from lexacq.learner.names.kin import Kin
from lexacq.learner.names.listed import ListedNames
from lexacq.learner.names.stems import name_group
from lexacq.learner.names.words import NameWords
from lexacq.learner.observations import ATTRIBUTE, NAME
from lexacq.learner.observer import Observer
from lexacq.training.observed_news import ObservedNews

SOURCES = {number: Source(f"outlet-{number % 3}", "", str(number)) for number in range(10_000)}


@pytest.fixture(scope="module")
def learner(tagger):
    return NameLearner(tagger._tagger.grammar, tagger._tagger.snapshot, lexacq.Thresholds(), False, None)


@pytest.fixture(scope="module")
def words(tagger):
    return NameWords(tagger._tagger.grammar, tagger._tagger.snapshot)


@pytest.fixture(scope="module")
def kin(words):
    return Kin(words)


@pytest.fixture(scope="module")
def observer(tagger):
    return Observer(tagger._tagger)


@pytest.fixture(scope="module")
def read(observer, learner):
    """Takes each text as an article, and returns the proposals."""

    def proposals(texts):
        documents = [lexacq.Document(text, source=f"outlet-{at % 3}") for at, text in enumerate(texts)]
        news = ObservedNews.of(documents, observer.observe(list(texts)))
        families = [family for family in news.families if family[0].kind in (NAME, ATTRIBUTE)]
        return [proposal for family in families for proposal in learner.decide(family, news.sources).proposals]

    return proposals


def seen(form, name_class, documents, start=0, **votes):
    """A form that the model found once, and surely, in each of so many documents. Write `then__X` for then:X."""
    postings = [Posting(start + at, 1, 1 + start + at, 0, 5, 0, 50) for at in range(documents)]
    sure = {v.MENTIONS: 1, v.MODELLED: 1, v.NAMEHOOD: 95, name_class: 95}
    counts = {vote: count * documents for vote, count in sure.items()}
    counts |= {vote.replace("__", ":"): count for vote, count in votes.items()}
    return Evidence(NAME, form, votes=counts, postings=postings)


def variants(entry):
    return {stem.form for stem in entry.stems if stem.groups != NAME_PART} - {entry.lemma}


def entries(proposals):
    return {p.entry.lemma: (p.entry.name_class, variants(p.entry)) for p in proposals if p.entry.status != "seed"}


def test_a_few_keywords_outweigh_any_number_of_guesses(learner):
    (proposal,) = learner.decide([seen("زوفيد", "PER", 5000, keyword__PRODUCT=5)], SOURCES).proposals
    assert (proposal.entry.name_class, proposal.entry.status) == ("PRODUCT", "learned")


def test_mentions_that_disagree_on_the_class_are_no_less_a_name(learner):
    agreed = seen("زويتر", "ORG", 90)
    split = replace(agreed, votes=agreed.votes | {"ORG": 40 * 95, "LOC": 25 * 95, "PRODUCT": 25 * 95})
    first, second = (learner.decide([form], SOURCES).proposals[0] for form in (agreed, split))
    assert (second.entry.status, second.confidence) == ("learned", first.confidence)


def test_a_name_waits_until_enough_speaks_for_its_class(learner):
    def status(documents, **votes):
        form = seen("زويتر", "ORG", documents, ORG=45 * documents, LOC=40 * documents, **votes)
        return learner.decide([form], SOURCES).proposals[0].entry.status

    assert (status(4), status(4, keyword__ORG=2), status(9)) == ("candidate", "learned", "learned")


def test_a_class_is_taken_from_what_the_sentences_say_and_not_only_from_the_guesses(learner):
    guessed = seen("فيكتوريا زولاند", "ORG", 4, ORG=160, PER=120, near__PER=4, **{v.AFTER_NATIONALITY: 4})
    assert entries(learner.decide([guessed], SOURCES).proposals) == {"فيكتوريا زولاند": ("PER", set())}


def test_a_body_named_after_something_does_not_make_that_a_body(learner):
    found = entries(learner.decide([seen("الزمازيغ", "CATEGORY", 400, after__إذاعة=8)], SOURCES).proposals)
    assert found == {"الزمازيغ": ("CATEGORY", set())}


@pytest.mark.parametrize(("part", "expected"), [("الهرسك", True), ("سان جيرمان", True), ("زنتاكو", False)])
def test_a_piece_of_one_of_the_seeds_names_is_known_for_one(tagger, part, expected):
    assert ListedNames(tagger._tagger.grammar, tagger._tagger.snapshot).is_fragment(part) is expected


@settings(max_examples=40)
@given(
    st.sampled_from([("زويتر", "ORG"), ("مجلس الأعيان", "ORG"), ("لوسيان فابرونيه", "PER"), ("الهضبة الشرقية", "LOC")]),
    st.dictionaries(st.sampled_from([v.ANNOUNCED, v.QUOTED, v.BEFORE_NOUN, v.AFTER_NAME, v.PLAIN]), st.integers(0, 3)),
    st.integers(2, 50),
)
def test_more_of_the_same_evidence_never_lowers_confidence(learner, name, votes, times):
    def confidence(factor):
        form = seen(*name, 3 * factor, **{vote: count * factor for vote, count in votes.items()})
        return max((proposal.confidence for proposal in learner.decide([form], SOURCES).proposals), default=0.0)

    assert confidence(times) >= confidence(1)


@pytest.mark.parametrize(
    ("family", "expected"),
    [
        # What nearly always follows belongs to the name, though it was never found whole.
        ([seen("حزب الوفاء", "ORG", 8, then__والمستقبل=8)], {"حزب الوفاء والمستقبل": set()}),
        ([seen("حزب الوفاء", "ORG", 8, then__والمستقبل=2)], {"حزب الوفاء": set()}),
        ([seen("زنتاكو", "ORG", 4, after__جامعة=4)], {"جامعة زنتاكو": {"زنتاكو"}}),
        # A first letter is a clitic only if the rest occurs without it.
        ([seen("بسيدي زنتاك", "LOC", 3), seen("سيدي زنتاك", "LOC", 4, 10)], {"سيدي زنتاك": set()}),
        ([seen("رزنتاك", "LOC", 4, under__ب=4), seen("برزنتاك", "LOC", 2, 10, unclitic=2)], {"برزنتاك": set()}),
        ([seen("لزسبريس", "PER", 4), seen("زسبريس", "ORG", 90, 10)], {"زسبريس": set()}),
        (
            [seen("رافائيل زادال", "PER", 5), seen("رافايل زادال", "PER", 4, 10), seen("زادال", "PER", 9, 20)],
            {"رافائيل زادال": {"رافايل زادال", "زادال"}},
        ),
        # أبو "father of" in any case.
        (
            [seen("أبي حامد الزنتاكي", "PER", 5), seen("أبو حامد الزنتاكي", "PER", 2, 10)],
            {"أبو حامد الزنتاكي": {"أبي حامد الزنتاكي"}},
        ),
        # With and without the article and the keyword.
        (
            [seen("الزاتو", "ORG", 9), seen("زاتو", "ORG", 3, 10), seen("حلف الزاتو", "ORG", 4, 20)],
            {"الزاتو": {"زاتو", "حلف الزاتو"}},
        ),
        (
            [seen("دونالد زرامب", "PER", 9), seen("دونالد زرمب", "PER", 3, 10), seen("زرامب", "PER", 20, 20)],
            {"دونالد زرامب": {"دونالد زرمب", "زرامب"}},
        ),
        (
            [seen("بندر بن عبدالعزيز", "PER", 9), seen("بندر بن عبد العزيز آل سعود", "PER", 3, 10)],
            {"بندر بن عبدالعزيز": {"بندر بن عبد العزيز آل سعود"}},
        ),
        (
            [seen("جبهة الوفاء", "ORG", 3), seen("جبهة الوفاء الفلسطينية", "ORG", 9, 10)],
            {"جبهة الوفاء الفلسطينية": {"جبهة الوفاء"}},
        ),
        # A group has one entry, in the plural and the nominative.
        (
            [seen("الزوثي", "ORG", 9), seen("الزوثيين", "ORG", 5, 10)],
            {"الزوثيون": {"الزوثي", "الزوثيين"}},
        ),
        ([seen("الزمازيغ", "CATEGORY", 9), seen("زمازيغ", "PER", 20, 10)], {"الزمازيغ": {"زمازيغ"}}),
        (
            [seen("بندر بن سلمان", "PER", 9), seen("بندر بن سلمان بن عبدالعزيز", "PER", 3, 10)],
            {"بندر بن سلمان": {"بندر بن سلمان بن عبدالعزيز"}},
        ),
        # Each state has its own.
        (
            [seen("وزارة الدفاع", "ORG", 3), seen("وزارة الدفاع الروسية", "ORG", 9, 10)],
            {"وزارة الدفاع": set(), "وزارة الدفاع الروسية": set()},
        ),
        # As Egyptian papers spell it.
        (
            [seen("البنك الزراعى المصرى", "ORG", 9), seen("البنك الزراعي المصري", "ORG", 2, 10)],
            {"البنك الزراعي المصري": {"البنك الزراعى المصرى"}},
        ),
        ([seen("بنك المصرى الزراعى", "ORG", 5)], {"البنك المصري الزراعي": {"بنك المصرى الزراعى"}}),
    ],
)
def test_one_thing_has_one_whole_entry(learner, family, expected):
    for ordered in (family, family[::-1]):
        found = entries(learner.decide(ordered, SOURCES).proposals)
        assert {lemma: spellings for lemma, (_, spellings) in found.items()} == expected


def test_a_name_that_its_few_articles_all_continue_waits_for_its_rest(learner):
    def status(**votes):
        return learner.decide([seen("مركز زنتاكو للمعارض", "ORG", 2, **votes)], SOURCES).proposals[0].entry.status

    assert (status(), status(then__والمؤتمرات=2)) == ("learned", "candidate")


def test_what_is_said_of_a_common_name_alone_is_not_said_of_its_bearer(learner):
    def said(spelling, value):
        return replace(seen("", "PER", 2), kind=ATTRIBUTE, form=f"{spelling}\tPER\toccupation\t{value}", votes={})

    family = [seen("لوسيان عيسى", "PER", 5), seen("عيسى", "PER", 4, **{"short__لوسيان عيسى": 4})]
    (proposal,) = learner.decide([*family, said("لوسيان عيسى", "وزير"), said("عيسى", "لاعب")], SOURCES).proposals
    assert variants(proposal.entry) == {"عيسى"}
    assert [value.value for value in proposal.values] == ["وزير"]


def test_a_surname_that_is_a_common_word_is_not_trusted_alone(learner):
    family = [seen("رامي الجدار", "PER", 5), seen("الجدار", "PER", 4, **{"short__رامي الجدار": 4})]
    (proposal,) = learner.decide(family, SOURCES).proposals
    assert {stem.form: stem.groups for stem in proposal.entry.stems} == {"رامي الجدار": "name", "الجدار": WORDLIKE_NAME}


@pytest.mark.parametrize(
    ("spelling", "is_trusted"),
    [
        *(("الله", False), ("اليورو", False), ("الاتحاد", False), ("الاميركية", False)),
        *(("الإنترنت", False), ("الانترنت", False), ("الأنترنت", False), ("المقاومة الشعبية", False)),
        *(("زويتر", True), ("الكرملين", True), ("مجلس الأعيان", True)),
    ],
)
def test_no_word_of_the_seeds_is_trusted_alone_however_rare_or_misspelt(words, spelling, is_trusted):
    assert name_group(words.of(spelling), "ORG", is_short=False) == ("name" if is_trusted else WORDLIKE_NAME)


@pytest.mark.parametrize(
    "form",
    [
        seen("الله", "PRODUCT", 50, keyword__PRODUCT=40),
        seen("الله تعالى", "PRODUCT", 50, keyword__PRODUCT=40),
        seen("الإنترنت", "ORG", 50, keyword__ORG=50, announced=50, modelled=0),
        seen("بري لزاليباف", "PER", 5, speaker=5),
        seen("معرض للكتاب", "EVENT", 50),
        seen("الأمم المتحدة للسياحة", "ORG", 50),
    ],
    ids=lambda form: form.form,
)
def test_some_strings_are_never_names(learner, form):
    assert learner.decide([form], SOURCES).proposals == []


def test_headlines_teach_no_speaker_with_his_addressee(read):
    assert entries(read(["الرئيس بري لقاليباف: نرفض العدوان", "بري لقاليباف: لبنان لن يستسلم"])) == {}


def test_a_speaker_who_is_named_in_a_sentence_too_is_a_name(learner):
    assert list(entries(learner.decide([seen("فوزي لزاليباف", "PER", 5, speaker=4)], SOURCES).proposals)) == [
        "فوزي لزاليباف"
    ]


def test_what_a_person_owns_does_not_give_her_its_class(learner):
    (proposal,) = learner.decide([seen("لوسيان فابرونيه", "PER", 60, hint__EVENT=20)], SOURCES).proposals
    assert proposal.entry.name_class == "PER"


def test_a_keyword_that_may_have_an_owner_only_hints_unless_the_name_is_quoted(observer):
    def prefixes(text):
        (sighting,) = [own for own in observer.observe([text])[0].sightings if own.kind == NAME]
        return {vote for vote in sighting.votes if vote.startswith((v.KEYWORD, v.HINT))}

    assert prefixes("طرحت الشركة هاتف زنتاكو في الأسواق.") == {v.HINT + "PRODUCT"}
    assert prefixes("طرحت الشركة هاتف «زنتاكو» في الأسواق.") == {v.KEYWORD + "PRODUCT"}


@pytest.mark.parametrize(
    ("text", "is_place"),
    [("وقع الحادث بجماعة تازنتاكت صباح أمس.", True), ("وتبنت جماعة تازنتاكت الهجوم أمس.", False)],
)
def test_a_group_that_something_happens_in_is_a_commune(observer, text, is_place):
    (sighting,) = [own for own in observer.observe([text])[0].sightings if own.kind == NAME]
    assert (v.KEYWORD + "LOC" in sighting.votes) is is_place


@pytest.mark.parametrize(
    ("text", "name_class"),
    [("نشرت منصة «زنتاكو» تقريرا جديدا.", "ORG"), ("انتشر المقطع على منصة «زنتاكو» أمس.", "PRODUCT")],
)
def test_a_platform_that_acts_is_a_body(observer, text, name_class):
    (sighting,) = [own for own in observer.observe([text])[0].sightings if own.kind == NAME]
    assert [vote for vote in sighting.votes if vote.startswith(v.KEYWORD)] == [v.KEYWORD + name_class]


def test_two_keywords_make_a_name_of_a_word_that_the_model_passed_over(learner):
    (proposal,) = learner.decide([seen("كورونا", "PRODUCT", 2, keyword__PRODUCT=2, modelled=0)], SOURCES).proposals
    assert (proposal.entry.name_class, proposal.entry.status) == ("PRODUCT", "learned")


def test_a_keyword_that_was_left_off_a_body_makes_a_variant(learner):
    form = seen("زنتاكو", "ORG", 9, **{"after__منظمة": 3, "after__مكتب": 3})
    assert entries(learner.decide([form], SOURCES).proposals) == {"زنتاكو": ("ORG", {"منظمة زنتاكو"})}


def test_a_disease_is_a_product_whatever_the_model_guessed(learner):
    assert entries(learner.decide([seen("إنفلونزا الطيور", "EVENT", 30)], SOURCES).proposals) == {
        "إنفلونزا الطيور": ("PRODUCT", set())
    }


def test_a_state_and_its_nationality_are_the_country(learner):
    (proposal,) = learner.decide([seen("الجمهورية الفرنسية", "LOC", 5)], SOURCES).proposals
    assert (proposal.entry.status, unvowelled(proposal.entry.lemma)) == ("seed", "فرنسا")


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("أعلنت حركة المقاومة الإسلامية حماس أمس.", {"حركة المقاومة الإسلامية"}),
        ("درس في كلية الحقوق، بجامعة القاضي عياض، ثم سافر.", {"كلية الحقوق", "جامعة القاضي عياض"}),
        ('وذكر موقع "بي سي ماغازين" أن الهاتف سريع.', {"بي سي ماغازين"}),
        ("وأغلق سوق دبي المالي على ارتفاع.", {"سوق دبي المالي"}),
        ("نشرت جامعة زنتاكو الأمريكية دراسة جديدة.", {"جامعة زنتاكو"}),
        ('ونقلت شبكة "إن بي سي" الأميركية "عن مصادر" أن الاتفاق قريب.', {"إن بي سي"}),
        ("وقال اللاعب الزنتاكوياني لوكاس باريوس إنه سعيد.", {"لوكاس باريوس"}),
    ],
)
def test_a_name_ends_where_its_phrase_does(observer, text, names):
    assert {own.form for own in observer.observe([text])[0].sightings if own.kind == NAME} == names


@pytest.mark.parametrize(("ending", "size"), [("الغامدي", 5), ("بن عبدالله", 1)])
def test_a_surname_ties_its_bearers_together_and_a_fathers_name_does_not(observer, ending, size):
    short = ending.split()[-1]
    texts = [
        f"قال الدكتور {given} {ending} إن العلاج نجح. وأضاف الدكتور {short} أن المريض بخير."
        for given in ("خالد", "سعيد", "فهد", "ناصر")
    ]
    news = ObservedNews.of([lexacq.Document(text) for text in texts], observer.observe(texts))
    assert max(sum(own.kind == NAME for own in family) for family in news.families) == size


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("المجلس الوطني لحقوق الإنسان", "المجلس الوطني للصحافة"),
        ("جامعة الملك فهد", "جامعة الملك خالد"),
        ("محمد علي الزيتاوي", "محمد علي فابرونيه"),
        ("وكالة الأنباء الفرنسية", "وكالة الأنباء الألمانية"),
    ],
)
def test_names_are_not_chained_through_words_that_many_share(kin, one, other):
    assert kin.links(one, True).isdisjoint(kin.links(other, True))


def test_a_virus_is_a_product(read):
    texts = [
        "سجلت البلاد إصابات جديدة بفيروس زوفيد هذا الأسبوع.",
        "وحذر الأطباء من انتشار فيروس زوفيد في الشتاء.",
        "وتراجع الاقتصاد بسبب زوفيد في العام الماضي.",
    ]
    (proposal,) = read(texts)
    assert (proposal.entry.lemma, proposal.entry.name_class) == ("زوفيد", "PRODUCT")
    assert dict(proposal.entry.attributes) == {"kind_of": "فيروس"}


def test_an_abbreviation_joins_the_name_that_it_follows(read):
    texts = [
        "قرر الاتحاد الدولي لكرة الطاولة (زيتاف) تأجيل البطولة.",
        "وفرض الاتحاد الدولي لكرة الطاولة (زيتاف) غرامة على اللاعب.",
    ]
    assert entries(read(texts)) == {"الاتحاد الدولي لكرة الطاولة": ("ORG", {"زيتاف"})}


@pytest.mark.parametrize("title", ["رياح في الوادي", "بلسان الريح"])
def test_what_is_quoted_after_a_keyword_is_the_whole_name(read, title):
    texts = [f"عرضت القناة مسلسل «{title}» مساء أمس.", f"وانتهى تصوير مسلسل «{title}» قبل شهر."]
    assert entries(read(texts)) == {title: ("PRODUCT", set())}


@pytest.mark.parametrize(
    ("phrase", "name"),
    [
        ("جامعة القاضي زنتاكي", "جامعة القاضي زنتاكي"),
        ("جريدة زنتاكو الإلكترونية", "زنتاكو"),
        ("حزب الوفاء والمستقبل المعارض", "حزب الوفاء والمستقبل"),
    ],
)
def test_a_body_has_its_patron_and_no_epithet(read, phrase, name):
    texts = [f"أصدرت {phrase} بيانا أمس.", f"ووصل وفد من {phrase} إلى العاصمة.", f"ولم يصدر عن {phrase} أي تعليق."]
    found = entries(read(texts))
    assert {lemma: name_class for lemma, (name_class, _) in found.items()} == {name: "ORG"}


def test_a_party_is_no_person_whatever_the_model_guessed(learner):
    assert entries(learner.decide([seen("حزب الوفاء الباكستاني", "PER", 5)], SOURCES).proposals) == {
        "حزب الوفاء الباكستاني": ("ORG", set())
    }


def test_a_latin_spelling_is_a_gloss_and_no_part_of_the_name(read):
    texts = ["رفع البنك التجاري الزراعي cab أسعار الفائدة.", "وافتتح البنك التجاري الزراعي cab 12 فرعا جديدا."]
    assert [(p.entry.lemma, p.entry.gloss) for p in read(texts)] == [("البنك التجاري الزراعي", "cab")]


def test_a_common_word_is_entered_with_the_keyword_that_makes_it_a_name(read):
    texts = [
        f"{start} منطقة اليورو {end}."
        for start, end in (
            ("تباطأ النمو في", "هذا العام"),
            ("وارتفع التضخم في", "مجددا"),
            ("وبقيت اليونان في", "رغم الأزمة"),
        )
    ]
    assert "اليورو" not in entries(read(texts))


@pytest.mark.parametrize(
    ("name", "latin", "expected"),
    [("غوغل", "Google", True), ("سي إن إن", "CNN", True), ("فيليبس", "Philips", True), ("زنتاكو", "Reuters", False)],
)
def test_a_latin_spelling_must_sound_like_the_name(name, latin, expected):
    assert sounds_like(name, latin) is expected
