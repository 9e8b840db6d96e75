import pytest

from lexacq.arabic.entries import Entry, Stem
from lexacq.arabic.grammar.corrections import Correction, read_corrections
from lexacq.arabic.morphology.declension import regular_stems
from lexacq.arabic.script.letters import unvowelled
from lexacq.errors import LexacqError
from lexacq.seed.adjectives import mark_adjectives
from lexacq.seed.corrected import corrected


def noun(lemma, gloss, plurals=(), both_genders=False, commonness=6.0):
    stems = regular_stems(lemma, both_genders, plurals)
    return Entry(lemma, "NOUN", stems, gloss=gloss, source="buckwalter", commonness=commonness)


def test_a_plural_moves_to_its_singular():
    play, game = noun("لَعْب", "playing", ["أَلْعاب"]), noun("لُعْبَة", "game")
    assert corrected([play, game], [Correction("لُعْبَة", "NOUN", ("أَلْعاب",), ("لعب",), 11, "")]) == [play, game]
    assert [stem.form for stem in play.stems] == ["لَعْب"]
    assert (game.stems[-1], game.commonness) == (Stem("أَلْعاب", "bare accusative", "Number=Plur"), 11)


def test_a_noun_in_ta_takes_its_forms_from_the_masculine():
    event = noun("حادِث", "incident", both_genders=True)
    _, made = corrected([event], [Correction("حادِثَة", "NOUN", (), ("حادث",), 9, "")])
    assert (made.gender, made.gloss, made.source) == ("Fem", "incident", "corrections")
    assert "feminine" not in event.stems[0].groups


def test_a_word_that_changes_its_part_of_speech_keeps_its_source_and_plurals():
    (made,) = corrected([noun("جَمِيل", "beautiful", ["جُمَلاء"])], [Correction("جَمِيل", "ADJ", (), ("جميل",), 9, "")])
    assert (made.pos, made.source) == ("ADJ", "buckwalter")
    assert {unvowelled(stem.form) for stem in made.stems} == {"جميل", "جملاء"}


@pytest.mark.parametrize(
    ("row", "cause"),
    [("لعبة\tVERB\t-\t-\t9\t-", "pos must be"), ("لعبة\tNOUN\tgames\t-\t9\t-", "plurals must be Arabic words")],
)
def test_a_wrong_row_is_named(tmp_path, row, cause):
    (tmp_path / "corrections.tsv").write_text(f"# mine\n{row}\n", encoding="utf-8")
    with pytest.raises(LexacqError, match=f"corrections.tsv, line 2: {cause}"):
        list(read_corrections([tmp_path]))


@pytest.mark.parametrize(
    ("lemma", "gloss", "commonness", "pos"),
    [
        ("مُسْتَجِيب", "responsive; answering", 6, "ADJ"),
        ("تايْوانِيّ", "Taiwanese", 11, "ADJ"),
        ("مُتَقاعِد", "retired; pensioner", 6, "NOUN"),
        ("مُسَلْسَل", "serial; series", 11, "NOUN"),
    ],
)
def test_the_gloss_tells_an_untagged_adjective(lemma, gloss, commonness, pos):
    entry = noun(lemma, gloss, both_genders=True, commonness=commonness)
    mark_adjectives([entry])
    assert entry.pos == pos
