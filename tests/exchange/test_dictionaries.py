"""Formats for dictionary editors and pipelines, checked by their schemas and by the real tools."""

import json
import shutil
import subprocess
from uuid import UUID

import pytest
from lxml import etree

import lexacq
from lexacq.arabic.grammar import load_grammar
from lexacq.exchange.paradigms import Paradigms
from lexacq.seed import seed_snapshot
from lexacq.tagging.analysis import Analysis
from tests.derived import BASE, HOST, LOAN, VARIANT, add_derived

WORD = "مُبْتَعَث"
GLOSS = 'a <b> & "c" ]]>'
LEMMAS = ("كِتاب", "مَدْرَسَة", "لُغَة", "مُسْتَشْفَى", "كَتَب", "قال", "سَكَن", "أَكَل", "فِي")
#: Words whose spelling changes where a clitic meets them.
JOINING = ("إِلَى", "مِن", "سِوَى", "اِبْن", "عُضْو", "رَأَى", "مَلْجَأ", "اِلْتِزام", "إِنْسان", "أَعْطَى", "إِيّا")


@pytest.fixture(scope="module")
def source(grown_file, tmp_path_factory):
    """A lexicon and some of its entries: what the sample met, and words of every way of inflecting."""
    db = shutil.copy(grown_file, tmp_path_factory.mktemp("dictionary"))
    add_derived(db)
    with lexacq.Lexicon(db) as lexicon:
        lexicon.correct("مبتعث", lemma=WORD, pos="ADJ", gloss=GLOSS)
        lexicon.reject("زنتاكو")
        lexicon.add("غرناطوس", name_class="LOC")
        lexicon.add("غرناطوس", name_class="ORG")
        lexicon.add("رابطة الانسان القرنطي", name_class="ORG")
        entries = lexicon.table("entries")
    wanted = (
        (entries.frequency > 0)
        | (entries.status == "approved")
        | entries.lemma.isin([*LEMMAS, *JOINING, BASE, HOST, LOAN])
        | (entries.id % 200 == 0)
    )
    return {"db": db, "ids": list(entries.id[wanted])}


@pytest.fixture
def export(source, tmp_path):
    def write(table, format, **filters):
        path = tmp_path / ("out.dic" if format == "hunspell" else f"out.{format}")
        lexacq.export(table, path, format=format, **source | filters)
        return path

    return write


def tool(name):
    return shutil.which(name) or pytest.skip(f"needs {name}")


@pytest.mark.parametrize("filters", [{}, {"ids": []}], ids=["full", "empty"])
def test_each_dictionary_is_valid_under_its_schema(export, shared, filters):
    jsonschema, schemas = pytest.importorskip("jsonschema"), shared / "schemas"
    etree.RelaxNG(file=str(schemas / "lift-0.13.rng")).assertValid(etree.parse(export("entries", "lift", **filters)))
    schema = json.loads((schemas / "dmlex.schema.json").read_bytes())
    jsonschema.validate(json.loads(export("entries", "dmlex", **filters).read_bytes()), schema)
    command = [tool("jing"), schemas / "lex-0.rng", export("entries", "tei", **filters)]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout[:2000]


def test_lift_has_the_whole_entry(export):
    (entry,) = etree.parse(export("words", "lift")).xpath(f"entry[lexical-unit/form/text='{WORD}']")
    assert entry.xpath("sense/grammatical-info/@value | sense/gloss/text/text()") == ["Adjective", GLOSS]
    assert {"مبتعثون", "مبتعثة"} <= set(entry.xpath("variant/form/text/text()"))
    assert "مبتعث" in entry.findtext("sense/example/form/text")
    assert entry.xpath("sense/trait[@name='status']/@value") == ["approved"]


def test_lift_declares_what_it_uses(export):
    tree = etree.parse(export("entries", "lift"))
    declared = {(item.getparent().get("id"), item.get("id")) for item in tree.iterfind("header//range-element")}
    used = {(trait.get("name"), trait.get("value")) for trait in tree.iter("trait")}
    used |= {("grammatical-info", value) for value in tree.xpath("//grammatical-info/@value")}
    used |= {("note-type", value) for value in tree.xpath("//note/@type")}
    used |= {("etymology", value) for value in tree.xpath("//etymology/@type")}
    assert declared == used >= {("status", "approved"), ("name-class", "LOC"), ("gender", "Fem")}
    assert set(tree.xpath("header/fields/field/@tag")) == set(tree.xpath("entry/field/@type")) >= {"root", "pattern"}


def test_lift_guids_outlast_corrections_and_copies(small, grown_file, tmp_path):
    def guids(db, table="entries"):
        lexacq.export(table, tmp_path / "out.lift", db=db, status="learned,approved")
        entries = etree.parse(tmp_path / "out.lift").iterfind("entry")
        return {entry.get("id"): (UUID(entry.get("guid")), UUID(entry.find("sense").get("id"))) for entry in entries}

    first = guids(small)
    distinct = {guid for pair in first.values() for guid in pair}
    assert len(distinct) == 2 * len(first) > 0
    with lexacq.Lexicon(small) as lexicon:
        lexicon.correct("تمرناست", name="تمنغاست", name_class="GEO")
    lexacq.dump(tmp_path / "dump.gz", db=small)
    lexacq.restore(tmp_path / "dump.gz", db=tmp_path / "restored.db")
    assert guids(tmp_path / "restored.db") == first
    assert guids(small, "names").items() < first.items()
    assert distinct.isdisjoint(guid for pair in guids(grown_file).values() for guid in pair)


def test_tei_has_the_whole_entry(export):
    tree = etree.fromstring(export("words", "tei").read_bytes().replace(b"xmlns=", b"ns="))
    (entry,) = tree.xpath(f"//entry[form[@type='lemma']/orth='{WORD}']")
    assert entry.xpath("gramGrp/gram[@type='pos']/text() | sense/cit/form/orth/text()") == ["ADJ", GLOSS]
    assert entry.xpath("form[orth='مبتعثات']/gramGrp/gram[@type='number']/text()") == ["Plur"]
    assert "مبتعث" in entry.findtext("sense/cit/quote")


def test_dmlex_has_the_whole_entry(export):
    entries = json.loads(export("entries", "dmlex").read_bytes())["entries"]
    (entry,) = (entry for entry in entries if entry["headword"] == WORD)
    (sense,) = entry["senses"]
    assert (entry["partsOfSpeech"], sense["headwordTranslations"][0]["text"]) == (["ADJ"], GLOSS)
    assert "مبتعثين" in {form["text"] for form in entry["inflectedForms"]}
    for example in sense["examples"]:
        (marker,) = example["headwordMarkers"]
        assert "مبتعث" in example["text"][marker["startIndex"] : marker["endIndex"]]
    assert [entry["homographNumber"] for entry in entries if entry["headword"] == "غرناطوس"] == ["1", "2"]


def test_lift_links_a_word_to_its_base(export):
    tree = etree.parse(export("words", "lift"))
    host, base, loan = (tree.xpath(f"entry[lexical-unit/form/text='{lemma}']")[0] for lemma in (HOST, BASE, LOAN))
    assert host.xpath("etymology/form/text/text() | relation/@ref") == [BASE, base.get("id")]
    assert host.xpath("trait[@name='derivation' or @name='vowels']/@value") == ["active participle", "derived"]
    assert loan.xpath("variant[not(trait)]/form/text/text()") == [VARIANT]
    alone = etree.parse(export("words", "lift", status="learned"))
    assert (BASE in alone.xpath("//etymology/form/text/text()"), alone.xpath("//relation")) == (True, [])


def test_tei_links_a_word_to_its_base(export):
    tree = etree.fromstring(export("words", "tei").read_bytes().replace(b"xmlns=", b"ns="))
    host, base, loan = (tree.xpath(f"//entry[form[@type='lemma']/orth='{lemma}']")[0] for lemma in (HOST, BASE, LOAN))
    assert host.xpath("etym/lbl/text() | etym/cit/form/orth/text()") == ["active participle", BASE]
    assert host.xpath("etym/xr/ref/@target") == ["#" + base.xpath("@xml:id")[0]]
    assert host.xpath("note[@type='vowels']/text()") == ["derived"]
    assert loan.xpath("form[@type='variant']/orth/text()") == [VARIANT]


def test_dmlex_links_a_word_to_its_base(export):
    resource = json.loads(export("words", "dmlex").read_bytes())
    entries = {entry["headword"]: entry for entry in resource["entries"]}
    (etymology,) = entries[HOST]["etymologies"]
    assert (etymology["description"], etymology["etymons"][0]["etymonUnits"][0]["text"]) == ("active participle", BASE)
    assert "vowels=derived" in entries[HOST]["labels"]
    links = [[member["ref"] for member in relation["members"]] for relation in resource["relations"]]
    assert [entries[BASE]["id"], entries[HOST]["id"]] in links
    assert {"text": VARIANT, "tag": "variant"} in entries[LOAN]["inflectedForms"]


def test_unimorph_has_the_paradigms(export):
    lines = export("words", "unimorph").read_text(encoding="utf-8").splitlines()
    assert all(line.count("\t") == 2 for line in lines)
    assert {
        "كِتاب\tالكتب\tN;PL;MASC;DEF",
        "مَدْرَسَة\tمدرستين\tN;DU;FEM;GEN;INDF",
        f"{WORD}\tمبتعثون\tADJ;PL;MASC;NOM;INDF",
        "قال\tقلت\tV;PST;PFV;1;SG;ACT",
        "قال\tيقولوا\tV;IPFV;SBJV;3;PL;MASC;ACT",
        "قال\tقيل\tV;PST;PFV;3;SG;MASC;PASS",
        "سَكَن\tسكنا\tV;PST;PFV;1;PL;ACT",
        "أَكَل\tآكل\tV;IPFV;1;SG;ACT",
    } <= set(lines)


def test_the_analyser_reads_generated_forms_back():
    grammar = load_grammar()
    snapshot = seed_snapshot(grammar)
    reader, paradigms = Analysis(grammar, snapshot).analyser, Paradigms(grammar.endings)
    for entry in (snapshot.entry(number) for number in range(0, 46_000, 211)):
        for form in paradigms.forms(entry) if " " not in entry.lemma and entry.pos != "PROPN" else ():
            read = reader.analyser.analyse(reader.splitter.splits(form.text))
            assert entry.lemma in {reading.lemma for reading in read}, form.text


def test_hunspell_knows_the_words_under_clitics(export):
    right = "كتاب وبالكتاب للكتب ولمدرستهم بمدارسنا للغة مستشفاه سيكتبونها كتبوها وليقولوا فيها كِتَاب المبتعثات وتمرناست"
    right += " إليه وإليها إلي أبنائها أبناءها أعضاؤها ممن ومما سواه رآه ملجئه لالتزام للالتزام كتبتموه أعطانيه لقال"
    right += " أقال إياه القرنطي ولرابطة ﻓﻲ ﺍﻟﻜﺘﺎﺏ ﻟﻼﻟﺘﺰﺍﻡ"
    wrong = ["الكتابه", "مدرسةهم", "لالكتاب", "سكتاب", "بيكتبون", "كتبواها", "زنتاكو", "قرنطوب"]
    wrong += ["إلاه", "إلىه", "إليي", "فيي", "مستشفيه", "رأاه", "لللغة", "للتزام", "إيا", "الانسان", "بممن"]
    command = [tool("hunspell"), "-i", "utf-8", "-l", "-d", export("entries", "hunspell").with_suffix("")]
    text = " ".join((right, *wrong))
    result = subprocess.run(
        command, input=text, capture_output=True, encoding="utf-8", env={"LC_ALL": "C.UTF-8"}, check=True
    )
    assert (result.stdout.split(), result.stderr) == (wrong, "")


def test_spacy_finds_the_names(export):
    nlp = pytest.importorskip("spacy").blank("ar")
    patterns = export("names", "spacy")
    nlp.add_pipe("entity_ruler").from_disk(patterns.rename(patterns.with_suffix(".jsonl")))
    found = nlp("زارت سلمى زيتاوي شركة زنتاكو في تمرناست، وعادت زيتاوي.").ents
    assert [(name.text, name.label_) for name in found] == [
        ("سلمى زيتاوي", "PER"),
        ("تمرناست", "LOC"),
        ("زيتاوي", "PER"),
    ]
    assert found[0].ent_id_ == found[2].ent_id_
