import json

import pytest

A = "قال الوزير إن الحكومة ستبني مدرسة جديدة. "


@pytest.mark.parametrize(
    ("name", "data", "found"),
    [
        ("a.xml", '<wire><key content="R"/><key content="POL"/></wire>', '"R", "POL", which are not articles; <key>'),
        ("a.xml", "<menu><item>رياضة</item><item>أخبار العالم</item></menu>", '"رياضة", "أخبار العالم"'),
        ("a.xml", f"<wire><item>{A}</item><copy>{A * 9}</copy></wire>", "most of its text is outside"),
        ("a.csv", f"article,words\n17,{A}\n18,{A}\n", '"17", "18"'),
        ("a.json", json.dumps([{"content": "text/html", "words": A}]), '"text/html"'),
        ("a.json", json.dumps([{"summary": A, "paras": [A * 5, A * 5]}]), "a longer text in 'paras'"),
        ("a.csv", f"content,details\nتقرير,{A * 3}\n", "a longer text in 'details'"),
    ],
)
def test_a_wrong_guess_is_refused_with_what_it_found(read, name, data, found):
    [item] = read(name, data)
    assert item.message.startswith(name) and found in item.message and "--text-field" in item.message


def test_the_users_word_is_not_doubted(read):
    assert read("a.xml", "<menu><item>رياضة</item></menu>", element="item")[0].text == "رياضة"
    assert read("a.json", json.dumps({"summary": A, "paras": A * 10}), text_field="summary")[0].text == A.strip()


def test_a_text_that_an_api_cut_loses_its_half_word(read):
    [item] = read("a.json", json.dumps({"content": f"{A}وقال الوز… [+90 chars]", "description": "قال الو..."}))
    assert item.text == f"{A}وقال"
