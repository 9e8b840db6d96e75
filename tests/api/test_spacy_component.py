"""The component, in real spaCy."""

import os
import pickle
import subprocess
import sys
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lexacq

spacy = pytest.importorskip("spacy")
pytest.importorskip("lexacq.api.spacy_component")

#: Model-written.
TEXT = "وصل الوزير إلى مصر.  والتقى طلاب مدرسته بالقاهرة."


def pipeline(lang="ar", **config):
    nlp = spacy.blank(lang)
    nlp.add_pipe("lexacq", config=config)
    return nlp


def names(doc):
    return [(name.text, name.label_) for name in doc.ents]


@pytest.fixture(scope="module")
def nlp(_isolated):
    return pipeline()


def test_it_annotates_the_original_text(nlp, tagger):
    doc = nlp(TEXT)
    assert doc.text == TEXT
    assert [sentence.text.strip() for sentence in doc.sents] == ["وصل الوزير إلى مصر.", "والتقى طلاب مدرسته بالقاهرة."]
    assert names(doc) == [("مصر", "LOC"), ("القاهرة", "LOC")]
    words = [word for token in tagger.tag(TEXT).tokens for word in token.words]
    assert [(t.idx, t.lemma_, t.pos_, t.morph.to_dict()) for t in doc if not t.is_space] == [
        (word.start, word.lemma, word.pos, word.features) for word in words
    ]
    assert [(t.norm_, t.pos_, t.morph.get("Gender")) for t in doc if t.text == "مدرست"] == [("مدرسة", "NOUN", ["Fem"])]


@given(
    st.lists(st.sampled_from([*" \n\t\u200f\xa0.«ـ😀", "وبكتابه", "للرياض", "ﻟﻸﻣﻢ", "ﻷن", "مِمَّا", "x1"])).map("".join)
)
def test_any_text_stays_as_it_was(nlp, text):
    doc = nlp(text)
    assert doc.text == text
    assert "".join(sentence.text_with_ws for sentence in doc.sents) == text
    assert all(token.pos_ for token in doc)


def test_tokens_can_stay_whole_with_a_lexicon_of_ones_own(small, tmp_path):
    with lexacq.Lexicon(small) as lexicon:
        lexicon.add("قرنطوب", name_class="EVENT")
    pipeline(db=str(small), split_clitics=False, rules_only=True).to_disk(tmp_path / "nlp")
    nlp = spacy.load(tmp_path / "nlp")
    doc = pickle.loads(pickle.dumps(nlp.get_pipe("lexacq")))(nlp.make_doc("احتفل بقرنطوب"))
    assert (names(doc), doc[1].lemma_) == ([("بقرنطوب", "EVENT")], "قرنطوب")


def test_what_came_before_is_kept(nlp):
    doc = nlp.make_doc(TEXT)
    doc.ents = [doc.char_span(15, 18, "TEAM")]
    doc.spans["who"], doc.cats["news"], doc.user_data["id"] = [doc[1:2]], 1.0, 7
    [(doc, context)] = nlp.pipe([(doc, "context")], as_tuples=True)
    assert names(doc) == [("مصر", "TEAM"), ("القاهرة", "LOC")]
    assert (doc.spans["who"][0].text, doc.cats, doc.user_data, context) == ("الوزير", {"news": 1}, {"id": 7}, "context")


def test_it_tags_the_pipelines_language(small):
    doc = pipeline("fr", db=str(small))("Les ministres parlent du projet.")
    assert (doc.text, doc[1].lemma_, doc[2].pos_) == ("Les ministres parlent du projet.", "ministre", "VERB")
    with pytest.raises(lexacq.LexacqError, match="no language 'fa'"):
        pipeline("fa")


@pytest.mark.untraced
def test_spacy_finds_it_by_the_declared_entry_point(pytestconfig, tmp_path):
    project = tomllib.loads((pytestconfig.rootpath / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    record = tmp_path / "lexacq-0.dist-info"
    record.mkdir()
    (record / "METADATA").write_text("Name: lexacq\nVersion: 0\n")
    declared = project["entry-points"]["spacy_factories"]["lexacq"]
    (record / "entry_points.txt").write_text(f"[spacy_factories]\nlexacq = {declared}\n")
    code = f"""
import spacy, sys
nlp = spacy.blank("ar")
assert "lexacq.tagging" not in sys.modules
nlp.add_pipe("lexacq")
assert nlp({TEXT!r}).ents[1].text == "القاهرة"
"""
    path = os.pathsep.join(map(str, (tmp_path, pytestconfig.rootpath)))
    subprocess.run([sys.executable, "-c", code], env=os.environ | {"PYTHONPATH": path}, check=True)
