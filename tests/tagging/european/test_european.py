import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lexacq
from lexacq.errors import UsageError
from lexacq.tagging.european import LANGUAGES, forms
from lexacq.tagging.european.tokens import segments

TREEBANKS = {"en": "en_ewt", "fr": "fr_gsd", "es": "es_gsd", "de": "de_gsd"}


def words(tagger, text, lang):
    return [(word.form, word.lemma, word.pos) for token in tagger.tag(text, lang=lang).tokens for word in token.words]


@pytest.mark.parametrize(
    ("lang", "text", "wanted"),
    [
        (
            "en",
            "They improved the management of water resources.",
            "management_resource_water management_resource resource_water",
        ),
        (
            "fr",
            "Ils améliorent la gestion des ressources en eau.",
            "gestion_ressource_eau gestion_ressource ressource_eau",
        ),
        ("es", "Mejoran la gestión de los recursos de agua.", "gestión_recurso_agua gestión_recurso recurso_agua"),
        ("de", "Wir schützen die Wasserressourcen.", "Ressource_Wasser"),
    ],
)
def test_compounds_are_head_first(tagger, lang, text, wanted):
    tagged = tagger.tag(text)
    assert tagged.lang == lang
    assert [compound.lemma for compound in tagged.compounds] == wanted.split()


@pytest.mark.parametrize(
    ("lang", "text", "word"),
    [
        ("es", "Dame el libro.", ("Da", "dar", "VERB")),
        ("es", "Dame el libro.", ("me", "yo", "PRON")),
        ("es", "Quiere dárselo hoy.", ("lo", "él", "PRON")),
        ("es", "Vamos al centro del pueblo.", ("a", "a", "ADP")),
        ("es", "Vamos al centro del pueblo.", ("de", "de", "ADP")),
        ("es", "Compró una vela blanca.", ("vela", "vela", "NOUN")),
        ("fr", "Il parle au président de l'école.", ("à", "à", "ADP")),
        ("de", "Die Häuser stehen im Wald.", ("Häuser", "Haus", "NOUN")),
        ("en", "The children don’t know.", ("n't", "not", "PART")),
        ("en", "The children don't know.", ("children", "child", "NOUN")),
    ],
)
def test_words(tagger, lang, text, word):
    assert word in words(tagger, text, lang)


def test_sentences_do_not_end_at_abbreviations():
    text = 'Dr. Smith left the U.S. in 2015. "Why?" she asked.\nNo one knew'
    assert [segment.tokens[0] for segment in segments(text, "en")] == ["Dr.", '"', "No"]


@settings(max_examples=40)
@given(st.text("abé'’-. ?1,ßİ\n\u00ad\u200fك😀", max_size=30) | st.text(max_size=12), st.sampled_from(LANGUAGES))
def test_any_text_keeps_its_characters(tagger, text, lang):
    tagged = tagger.tag(text, lang=lang)
    assert all(text[token.start : token.end] == token.text for token in tagged.tokens)
    assert sum(map(str.isalnum, text)) == sum(letter.isalnum() for token in tagged.tokens for letter in token.text)
    assert tagged.to_conllu(chains=True).count("# sent_id") == len(tagged)


def test_the_command_detects_the_language(cli):
    result = cli("tag", "--format", "jsonl", stdin="The minister was in the city.")
    assert (json.loads(result.stdout)["lang"], result.stderr) == ("en", "")
    assert cli("tag", "--lang", "it", stdin="Ciao").returncode == 2


def test_rules_alone_are_for_arabic(rules_tagger):
    with pytest.raises(UsageError, match="only Arabic"):
        rules_tagger.tag("The city", lang="en")


def test_trained_weights_are_used(tmp_path):
    rows = (("The", "DET"), ("cats", "X"), ("sleep", "INTJ"))
    sentence = "".join(f"{n}\t{form}\t{form}\t{pos}\t_\t_\t_\t_\t_\t_\n" for n, (form, pos) in enumerate(rows, 1))
    gold = tmp_path / "odd.conllu"
    gold.write_text(f"{sentence}\n" * 40)
    assert lexacq.train(gold, lang="en", output=tmp_path / "own") == [tmp_path / "own" / "en.npz"]
    assert lexacq.evaluate(gold, lang="en", weights=tmp_path / "own")["upos"] == 100
    assert lexacq.evaluate(gold, lang="en")["upos"] < 50
    assert lexacq.tag("The cats sleep", lang="en", weights=tmp_path / "own").tokens[1].pos == "X"


@pytest.mark.parametrize("lang", LANGUAGES)
def test_parts_of_speech_reach_their_floor(shared, lang):
    assert lexacq.evaluate(shared / "data" / "european" / f"{TREEBANKS[lang]}-ud-test.conllu", lang=lang)["upos"] >= 91


def test_the_cached_forms_are_the_dictionarys(tmp_path, monkeypatch):
    def answers(dictionary):
        return [dictionary.get(word) for word in ("resources", "went", "Paris", "zzxq", "", "\N{BOOKS}")]

    monkeypatch.setenv("LEXACQ_CACHE", str(tmp_path))
    whole = forms.Forms("en")
    expected = answers(whole)
    whole.keep()
    cached = forms.Forms("en")
    assert answers(cached) == expected and expected[:2] == ["resource", "go"] and "zzxq" not in cached
    assert "_whole" not in vars(cached)
