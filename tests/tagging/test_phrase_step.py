import pytest


@pytest.mark.parametrize(
    ("sentence", "pos", "rule"),
    [
        ("لم يزغبط", "VERB", "VP after لم"),
        ("لن تزغبط", "VERB", "VP after لن"),
        ("قالت السيدة زنتاكو", "PROPN", "PNP after"),
    ],
)
def test_the_phrase_grammar_proposes_and_is_credited(either, sentence, pos, rule):
    token = either.tag(sentence).tokens[-1]
    assert (token.pos, token.step) == (pos, "phrase")
    assert token.rule.startswith(rule)


def test_it_is_not_credited_with_a_known_word_or_across_sentences(tagger):
    assert tagger.tag("لم يذهب").tokens[-1].step == "lookup"
    assert tagger.tag("لم\nيزغبط").tokens[-1].step != "phrase"


def test_a_guessed_verb_keeps_all_its_letters(tagger):
    assert tagger.tag("لم يزغبط الرجل.").tokens[1].lemma == "زغبط"
