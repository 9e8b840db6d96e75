import pytest

import lexacq
from lexacq.arabic.grammar import load_grammar

KEYWORD = "زنتاك\ttitle\tFem\tbefore\tan invented title"


@pytest.mark.parametrize(
    ("name", "row", "cause"),
    [
        ("keywords", "زنتاك\ttitle", "expected 5 tab-separated columns"),
        ("keywords", "زنتاك\trank\t-\tbefore\tx", "kind must be one of title"),
        ("keywords", "mister\ttitle\t-\tbefore\tx", "Arabic script"),
        ("keywords", "صاحب السمو\ttitle\t-\tbefore\tx", "one word"),
        ("clitics", "ح\t3\tfuture\tح\tAUX\t-\tcheap", "cost must be a number"),
        ("clitics", "ح\t3\tfuture\tح\tAUX\t-\tnan", "cost must be a number"),
        ("clitics", "ح\t6\tfuture\tح\tAUX\t-\t1", "slot must be one of"),
        ("clitics", "ح\t3\tfuture\tح\tAUX\tNumber=Many\t1", "Number must be one of"),
        ("clitics", "ح\t3\tfuture\tح\tAUX\tNumber=Sing,Number=Plur\t1", "Number twice"),
        ("clitics", "ح\t3\tfuture\tح\tAUX\tSize=Big\t1", "a feature must be one of"),
        ("affixes", "bare\tnoun\t-\t-\t-\tadverb\t1", "takes must be one of"),
        ("affix-rule-a", "-\t-\tnoun\tمثال", "a prefix or a suffix"),
        ("rewrites", "middle\tت\tة\tx", "side must be one of"),
        ("contractions", "مما\tمن\t0", "words must be two"),
        ("contractions", "مما\tمن/من/ADP/2 ما/ما/DET/2\t0", "add up"),
        ("contractions", "مما\tمن/من/PREP/1 ما/ما/DET/2\t0", "PREP"),
        ("undesired", "بعد\tafter", "clitic\\+host"),
        ("particles", "مش\tPART\t-\tnowhere\t-\t-\tnot", "groups must be one of"),
        ("phrases", "NP\tgoverns:all\t-\t0\tnoun\t-\tx", "trigger must be one of"),
        ("phrases", "PNP\tkeyword:title\t-\t0\tname\t-\tx", "needs a class"),
        ("idioms", "كلمة\tNOUN\tكلمة\t-\tx", "at least two words"),
        ("idioms", "خط ساخن\tNOUN\t[خط ساخن\t-\tx", "neither a word nor"),
        ("nouns", "كتاب\tnoun\tNOUN\t-\tفعل\t-\tx", "must have a ف, ع or ل"),
        ("nouns", "فال\tnoun\tNOUN\t-\tفعل\t-\tx", "a letter that the pattern"),
        ("verbs", "فَعَل\tتَفْعُل\t-\t-\tsound\tverb\tI\tفعل\tx", "must start with ي"),
        ("verbs", "فَعَل\tيفعل\t-\t-\tsound\tverb\tI\tفعل\tx", "and its vowel"),
        ("verbs", "فَعَل\tيَفْعُل\tفُعِل\t-\tsound\tverb\tI\tفعل\tx", "both passives"),
    ],
)
def test_a_wrong_row_is_named_by_file_and_line(tmp_path, name, row, cause):
    (tmp_path / f"{name}.tsv").write_text(f"# a comment\n\n{row}\n", encoding="utf-8")
    with pytest.raises(lexacq.LexacqError, match=rf"{name}\.tsv, line 3: .*{cause}"):
        load_grammar(tmp_path)


@pytest.mark.parametrize(
    "data",
    [
        KEYWORD.encode(),
        f"{KEYWORD}\r\n\t\t\t\t\r\n".encode("utf-8-sig"),
        f"{KEYWORD}\t\t\r".encode("utf-16"),
        f"keyword\tkind\tgender\trole\tgloss\n{KEYWORD}".encode(),
        '"زنتاك"\t title\tFem\tbefore\t'.encode(),
        "\u200fزِنْتاک\u200f\t\u200etitle\tFem\tbefore\t-".encode(),
    ],
)
def test_a_file_as_editors_and_spreadsheets_save_it(tmp_path, data):
    (tmp_path / "keywords.tsv").write_bytes(data)
    assert load_grammar(tmp_path).keywords["زنتاك"].gender == "Fem"


def test_a_legacy_code_page_is_refused(tmp_path):
    (tmp_path / "keywords.tsv").write_bytes(f"# ok\n{KEYWORD}".encode("cp1256"))
    with pytest.raises(lexacq.LexacqError, match="line 2: not UTF-8"):
        load_grammar(tmp_path)


def test_a_wrong_folder(tmp_path):
    with pytest.raises(lexacq.LexacqError, match="no such folder"):
        load_grammar(tmp_path / "missing")
    (tmp_path / "idioms.tsv").mkdir()
    with pytest.raises(lexacq.LexacqError, match=r"idioms\.tsv: cannot"):
        load_grammar(tmp_path)
    (tmp_path / "keyword.tsv").touch()
    with pytest.raises(lexacq.LexacqError, match=r"keyword\.tsv: not the name of a rule file"):
        load_grammar(tmp_path)


def test_the_users_row_wins_and_an_edit_is_seen(tmp_path, monkeypatch):
    built_in = load_grammar()
    monkeypatch.setenv("LEXACQ_RULES", str(tmp_path))
    for kind in ("product", "event"):
        (tmp_path / "keywords.tsv").write_text(f"نهر\t{kind}\t-\tbefore\tx", encoding="utf-8")
        grammar = load_grammar()
        assert grammar.keywords["نهر"].kind == kind
        assert grammar.keywords.keys() == built_in.keywords.keys()
        assert grammar.digest != built_in.digest


def test_a_users_folder_extends_tagging(tmp_path):
    files = {
        "keywords": KEYWORD,
        "clitics": "ح\t3\tfuture\tحَ\tAUX\t-\t4",
        "particles": "مِش\tPART\t-\talone\tPolarity=Neg\t-\tnot",
        "idioms": "قطار بنفسجي\tNOUN\t[قطار] [بنفسجي]\t-\tpurple train\n"
        "كانون الثاني\tNOUN\tكانون الثاني\t-\tthe second stove",
        "abbreviations": "تلف\ttelephone",
    }
    for name, rows in files.items():
        (tmp_path / f"{name}.tsv").write_text(rows, encoding="utf-8")
    text = "الزنتاك زوربيكا مش حيستقبل القطارات البنفسجية تلف. في كانون الثاني"
    [sentence] = lexacq.tag(text, rules=tmp_path, rules_only=True)
    assert (sentence.names[0].text, sentence.names[0].name_class) == ("زوربيكا", "PER")
    assert (sentence[2].pos, sentence[2].features) == ("PART", {"Polarity": "Neg"})
    assert [word.form for word in sentence[3].words] == ["ح", "يستقبل"]
    assert [(unit.lemma, unit.pos) for unit in sentence.expressions] == [
        ("قطار بنفسجي", "NOUN"),
        ("كانون الثاني", "NOUN"),
    ]
