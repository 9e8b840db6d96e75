from pathlib import Path

import pytest

from lexacq.arabic.script.letters import unvowelled

STILL_WRONG = {
    "the model prefers another reading": "يوتيوبر لنتفليكس بزيلينسكي لامين باليستيين",
    "a name's class or boundary": "بودكاست هاتريك سيلفي ميتا وكرم وميتا",
}


def cases(name, wrong=None):
    for line in Path(__file__).with_name(name).read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            row = line.split("\t")
            reasons = [reason for reason, tokens in (wrong or {}).items() if row[1] in tokens.split()]
            yield pytest.param(row, id=row[1], marks=[pytest.mark.xfail(reason=r, strict=True) for r in reasons])


@pytest.mark.parametrize("row", [*cases("hard-cases.tsv"), *cases("hard-cases-recent.tsv", STILL_WRONG)])
def test_hard_case(tagger, row):
    sentence, text, words, lemma, pos, name_class = row
    tagged = tagger.tag(sentence)
    token = next(token for token in tagged.tokens if token.text == text)
    assert ("+".join(word.form for word in token.words), token.pos) == (words, pos)
    assert lemma in ("-", unvowelled(token.lemma))
    classes = [name.name_class for name in tagged.names if name.start < token.end and token.start < name.end]
    assert (classes or ["-"]) == [name_class]
