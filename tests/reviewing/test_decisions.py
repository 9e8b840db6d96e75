"""Decisions change the next tagging, outlast runs, and can be undone."""

import json
import shutil
from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lexacq
from lexacq import Document, LexacqError

WORD, PLACE, PERSON = "مبتعث", "تمرناست", "سلمى زيتاوي"
LATER = [
    Document("عاد المبتعثون إلى مدينة تمرناست صباحا، وقالت الدكتورة سلمى زيتاوي إن كل مبتعث وصل.", source="x"),
    Document("تنظم الجامعة في مدينة تمرناست لقاء للمبتعثين، وأكدت شركة زنتاكو دعم المبتعثات.", source="y"),
]


def read(db, text):
    """The lemma, part of speech and whether it was guessed, of a text's last token."""
    token = lexacq.tag(text, db=db, rules_only=True).tokens[-1]
    return token.lemma, token.pos, token.guess


def names(db, text):
    return [(name.text, name.name_class) for name in lexacq.tag(text, db=db).names]


def test_a_corrected_lemma_is_used_and_outlasts_runs_and_their_undoing(lexicon, db):
    number = lexicon.entry(WORD).id
    lexicon.correct(WORD, lemma="مُبْتَعَث", gloss="scholarship student")
    before = lexicon.entry(number)
    assert before.status == "approved"
    assert read(db, "وللمبتعثات")[::2] == ("مُبْتَعَث", False)

    lexacq.ingest(LATER, db=db)
    after = lexicon.entry(number)
    assert (after.fields, after.revision) == (before.fields, before.revision)
    assert after.counts["frequency"] > before.counts["frequency"]
    assert list(lexicon.words(contains=WORD).id) == [number]

    for run in (2, 1):
        lexacq.undo(run, db=db)
    assert lexicon.entry(number).fields == before.fields
    assert read(db, "وللمبتعثات")[::2] == ("مُبْتَعَث", False)

    lexicon.undo()
    assert lexicon.entry(number).status == "candidate", "nothing supports it any more"


def test_what_was_rejected_stays_out(lexicon, db):
    lexicon.approve([WORD, PLACE])
    assert not read(db, "المبتعثون")[2]
    assert (PLACE, "LOC") in names(db, "وصل الوزير إلى مدينة تمرناست")
    lexicon.reject([WORD, PLACE])
    lexacq.ingest(LATER, db=db)
    assert read(db, "المبتعثون")[2]
    assert [found.status for found in lexacq.lookup("المبتعثون", db=db)] == ["rejected"]
    assert (PLACE, "LOC") not in names(db, "وصل الوزير إلى مدينة تمرناست")
    assert list(lexicon.words(contains=WORD).status) == list(lexicon.names(contains=PLACE).status) == ["rejected"]


def test_an_undone_decision_gives_the_entry_back_to_the_learner(local, small):
    before = local.entry(PLACE)
    local.undo(local.correct(PLACE, name_class="GEO", gloss="a town"))
    lexacq.ingest(LATER, db=small)
    after = local.entry(PLACE)
    assert (after.status, after.name_class) == ("learned", "LOC")
    assert after.counts["confidence"] != before.counts["confidence"]


def test_a_corrected_class_is_used(local, small):
    local.correct(PLACE, name_class="GEO")
    assert (PLACE, "GEO") in names(small, "وصل الوزير إلى تمرناست أمس")


def test_seed_entries_can_be_judged_too(local, small):
    assert read(small, "صواريخ") == ("صارُوخ", "NOUN", False)
    rockets = local.words(contains="صاروخ")
    local.correct(rockets, gloss="missile")
    assert set(local.words(contains="صاروخ").status) == {"seed"}
    assert lexacq.lookup("صواريخ", db=small)[0].gloss == "missile"
    local.reject(rockets)
    assert read(small, "صواريخ")[2]


@pytest.mark.parametrize(
    ("fields", "text", "lemma", "pos"),
    [
        ({"lemma": "هاشتاق", "pos": "NOUN"}, "وبهاشتاقاتهم", "هاشتاق", "NOUN"),
        ({"lemma": "فسبكة", "pos": "noun"}, "فسبكتها", "فسبكة", "NOUN"),
        ({"lemma": "سيرفر", "pos": "NOUN", "plurals": ["سرافر"]}, "السرافر", "سيرفر", "NOUN"),
        ({"lemma": "سيبراني", "pos": "ADJ"}, "السيبرانيون", "سيبراني", "ADJ"),
        ({"lemma": "فَرْمَت", "pos": "VERB"}, "سيفرمتونها", "فَرْمَت", "VERB"),
        ({"lemma": "استزاف", "pos": "VERB"}, "يستزيفون", "استزاف", "VERB"),
        ({"lemma": "أونلاين", "pos": "ADV"}, "وأونلاين", "أونلاين", "ADV"),
        ({"lemma": "غرناطوس", "class": "LOC", "variants": "غرناطس"}, "وبغرناطس", "غرناطوس", "PROPN"),
        ({"lemma": "زبط", "pos": "VERB", "stems": "زبط: perfect; ـزبط: imperfect Voice=Act"}, "نزبط", "زبط", "VERB"),
    ],
)
def test_an_added_entry_is_known_in_its_forms(local, small, fields, text, lemma, pos):
    local.add(fields)
    assert read(small, text) == (lemma, pos, False)


def test_an_added_expression_is_found_under_clitics(local, small):
    local.add("كتاب أزرق", pos="NOUN")
    assert [unit.lemma for unit in lexacq.tag("عاد بكتاب أزرق", db=small).expressions] == ["كتاب أزرق"]


def test_a_new_part_of_speech_brings_new_stems(local, small):
    local.add("هكر", pos="NOUN")
    local.correct("هكر", pos="VERB", inflection="فَعَل يَفْعِل")
    assert read(small, "يهكرون") == ("هكر", "VERB", False)
    assert read(small, "الهكر")[2]
    assert "ـَهْكِر" in set(local.table("stems", contains="هكر").form)
    local.correct("هكر", name_class="ORG", type="شركة")
    assert local.names(contains="هكر")[["class", "type"]].values.tolist() == [["ORG", "شركة"]]


def test_a_root_stays_while_it_fits_the_lemma(local):
    (number,) = local.add("مهكر", pos="NOUN", root="ه ك ر", pattern="مفعل").ids
    for lemma, expected in (("مهكار", ["هكر", ""]), ("مزربل", ["", ""])):
        local.correct(number, lemma=lemma)
        assert [local.entry(number).fields[name] for name in ("root", "pattern")] == expected


def test_no_vowels_are_invented_for_a_verb(local):
    local.add("هَكَر", pos="VERB")  # its imperfect may have any of three
    assert not any("\N{ARABIC DAMMA}" in form for form in local.table("stems", contains="هكر").form)


def test_inflection_says_which_plurals_there_are(local, small):
    local.add("بلوغر", pos="NOUN", inflection="ون")
    forms = set(local.table("stems", contains="بلوغر").affix_groups.str.split().sum())
    assert "masculine-plural" in forms
    assert "feminine-plural" not in forms
    assert read(small, "البلوغرين")[0] == "بلوغر"


def test_a_respelt_name_keeps_the_spelling_that_the_news_used(local, small):
    local.correct(PLACE, lemma="تمنراست")
    assert read(small, PLACE) == ("تمنراست", "PROPN", False)
    local.add("وزنبرغ", name_class="LOC")
    local.correct("وزنبرغ", lemma="زنبرغ")
    assert local.entry("زنبرغ").fields["variants"] == ""


def test_merging_moves_spellings_and_evidence_for_good(lexicon, db):
    uses = lexicon.entry(PLACE).counts["frequency"]
    lexicon.add("تمنراست", name_class="LOC")
    lexicon.merge(PLACE, into="تمنراست")
    kept = lexicon.entry("تمنراست")
    assert (kept.counts["frequency"], kept.fields["variants"]) == (uses, PLACE)
    assert kept.examples
    assert lexicon.entry(PLACE).merged_into == kept.id
    assert read(db, PLACE)[0] == "تمنراست"
    assert (PLACE, "LOC") in names(db, "وصل الوزير إلى مدينة تمرناست")
    lexacq.ingest(LATER, db=db)
    assert lexicon.entry("تمنراست").counts["frequency"] == uses + 2
    assert list(lexicon.names(contains=PLACE).status) == ["rejected"]


def test_merged_words_share_a_lemma_and_can_be_parted_again(local, small):
    number, lemma = local.entry(WORD).id, read(small, "المبتعثات")[0]
    local.add("مبعوث", pos="ADJ")
    local.merge(WORD, into="مبعوث")
    assert read(small, "المبتعثات")[0] == "مبعوث"
    with pytest.raises(LexacqError, match="was merged into"):
        local.approve(number)
    local.split("مبعوث", WORD, pos=local.entry(number).pos)
    assert read(small, "المبتعثات")[0] == lemma
    assert local.entry(number).status == "approved"
    assert local.entry(number).forms
    assert not local.entry("مبعوث").forms


def test_a_split_variant_takes_its_evidence_along(lexicon, db):
    total = lexicon.entry(PERSON).counts["frequency"]
    lexicon.split(PERSON, "زيتاوي", name_class="ORG")
    person, company = lexicon.entry(PERSON), lexicon.entry("زيتاوي")
    assert (person.fields["variants"], company.name_class) == ("", "ORG")
    assert [form for form, _ in company.forms] == ["زيتاوي"]
    assert person.counts["frequency"] + company.counts["frequency"] == total
    lexacq.ingest(LATER, db=db)
    assert (lexicon.entry(PERSON).fields, lexicon.entry("زيتاوي").fields) == (person.fields, company.fields)


def test_history_says_who_when_and_what_it_was(lexicon):
    before = lexicon.entry(PLACE)
    lexicon.correct(before, gloss="a town", comment="from the atlas")
    lexicon.comment(PLACE, "ask the editor")
    lexicon.undo(1)
    rows = lexicon.history(PLACE)
    assert rows[["action", "reviewer"]].values.tolist() == [[name, "first"] for name in ("correct", "comment", "undo")]
    assert (rows.comment[0], rows.undone_by[0]) == ("from the atlas", 3)
    assert abs(pd.Timestamp.now("UTC").tz_localize(None) - rows.made_at[0]) < pd.Timedelta(hours=1)
    assert json.loads(rows.before[0])["status"] == before.status
    assert "gloss: ∅ → a town" in rows.change[0]


def test_an_undone_addition_leaves_only_its_history(lexicon):
    added = lexicon.add(["هاشتاق", "ريتويت"], pos="NOUN")
    lexicon.undo()
    assert lexicon.words(ids=added.ids).empty
    assert list(lexicon.history(added.ids[0]).change) == ["added as NOUN", "removed"]
    assert lexicon.add("هاشتاق", pos="NOUN").ids[0] not in added.ids


def test_actions_are_undone_in_order_and_once(local):
    first, second = local.approve(PLACE), local.correct(PLACE, gloss="a town")
    with pytest.raises(LexacqError, match=f"undo action {second.action} first"):
        local.undo(first)
    undoing = local.undo(second)
    for action, cause in ((second, "undone already"), (undoing, "itself an undo"), (10**12, "no action")):
        with pytest.raises(LexacqError, match=cause):
            local.undo(action)


STEPS = [
    lambda lexicon, one, _: lexicon.approve(one),
    lambda lexicon, one, other: lexicon.reject([one, other]),
    lambda lexicon, one, _: lexicon.correct(one, lemma="زربول"),
    lambda lexicon, one, _: lexicon.correct(one, pos="NOUN", plurals="زرابيل"),
    lambda lexicon, one, _: lexicon.correct(one, name_class="PER", occupation="كاتب"),
    lambda lexicon, one, other: lexicon.merge(one, into=other),
    lambda lexicon, one, _: lexicon.split(one, (lexicon.entry(one).forms or [("لا", 0)])[-1][0]),
    lambda lexicon, *_: lexicon.add("زربول", pos="NOUN"),
    lambda lexicon, one, _: lexicon.comment(one, "note"),
]


@pytest.mark.untraced
@settings(max_examples=10)
@given(st.lists(st.tuples(st.sampled_from(STEPS), st.integers(0, 3), st.integers(0, 3)), min_size=3, max_size=10))
def test_undoing_any_actions_restores_the_lexicon(small_file, tmp_path_factory, content, steps):
    with lexacq.Lexicon(shutil.copy(small_file, tmp_path_factory.mktemp("undo"))) as lexicon:
        before, done = content(lexicon), 0
        ids = [lexicon.entry(lemma).id for lemma in (WORD, PLACE, PERSON, "صارُوخ")]
        for step, one, other in steps:
            try:
                done += bool(step(lexicon, ids[one], ids[other]).action)
            except LexacqError:
                continue
        for _ in range(done):
            lexicon.undo()
        assert content(lexicon) == before


def test_a_stale_card_or_row_cannot_overwrite(lexicon, db):
    card, rows = lexicon.entry(PLACE), lexicon.names(status="learned")
    with lexacq.Lexicon(db, reviewer="first") as same_name:
        same_name.correct(PLACE, gloss="theirs")
    for stale in (card, rows, rows[rows.name == PLACE].iloc[0]):
        with pytest.raises(LexacqError, match=r"changed by first at .*theirs.* since you saw it"):
            lexicon.reject(stale)
    assert lexicon.names(status="rejected").empty, "a bulk action is all or nothing"
    assert lexicon.reject(card, force=True).action


def test_ones_own_changes_do_not_make_a_frame_stale(local):
    rows = local.names(status="learned")
    local.approve(rows)
    assert len(local.correct(rows, gloss="made up").changes) == len(rows)


def test_overruling_another_reviewer_needs_the_revision(local, small):
    local.reject(PLACE)
    second = lexacq.Lexicon(small, reviewer="second")
    with pytest.raises(LexacqError, match=r"changed by first .* rejected"):
        second.approve(PLACE)
    assert second.correct(PLACE, gloss="another field").action
    assert second.approve(PLACE, revision=second.entry(PLACE).revision).action
    with pytest.raises(LexacqError, match="third has no action"):
        lexacq.Lexicon(small, reviewer="third").undo()


def test_of_simultaneous_reviewers_one_wins(lexicon, db):
    card = lexicon.entry(PLACE)

    def gloss(number):
        with lexacq.Lexicon(db, reviewer=f"reviewer {number}") as own:
            try:
                return own.correct(card, gloss=f"gloss {number}").action
            except LexacqError as error:
                assert "since you saw it" in str(error)

    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(gloss, range(4)))
    assert sum(map(bool, results)) == 1
    assert lexicon.entry(PLACE).fields["gloss"] == f"gloss {results.index(1)}"


@pytest.mark.parametrize(
    ("act", "cause"),
    [
        (lambda x: x.approve(10**12), "no entry #"),
        (lambda x: x.approve("زربول"), "no entry has the lemma"),
        (lambda x: x.approve("ورد"), "several entries; give an id"),
        (lambda x: x.approve(None), "is not an entry"),
        (lambda x: x.approve(x.runs()), "not a table of entries"),
        (lambda x: x.correct(WORD), "name a field"),
        (lambda x: x.correct(WORD, colour="red"), "no field 'colour'"),
        (lambda x: x.correct(WORD, pos="NOM"), "no pos 'NOM'"),
        (lambda x: x.correct(WORD, lemma=" "), "lemma is empty"),
        (lambda x: x.correct(WORD, lemma="<b>كتاب</b>"), "not in Arabic letters"),
        (lambda x: x.correct(WORD, occupation="كاتب"), "have no occupation"),
        (lambda x: x.correct(WORD, pos="VERB", lemma="زربوليات"), "fits no verb pattern"),
        (lambda x: x.correct(WORD, status="seed"), "only lexacq gives"),
        (lambda x: x.correct(WORD, lemma="صارُوخ", pos="NOUN"), "merge the two"),
        (lambda x: x.add("صاروخ", pos="NOUN"), "in the lexicon already"),
        (lambda x: x.add(["زربول", "زربول"], pos="NOUN"), "in the lexicon already"),
        (lambda x: x.add("زربول"), "needs a part of speech"),
        (lambda x: x.merge(WORD, into=WORD), "into itself"),
        (lambda x: x.split(PERSON, "زربول"), "is not a variant"),
        (lambda x: x.comment(WORD, " "), "comment is empty"),
    ],
)
def test_a_bad_action_says_why_and_changes_nothing(local, act, cause):
    with pytest.raises(LexacqError, match=cause):
        act(local)
    assert local.history().empty
