import re
from string import Formatter

from hypothesis import given
from hypothesis import strategies as st
from lxml import html

from lexacq.arabic.entries import ATTRIBUTES, STATUSES
from lexacq.resources import PACKAGE
from lexacq.templates import render
from lexacq.wording import KINDS, Wording

OVERRIDE = "\N{RIGHT-TO-LEFT OVERRIDE}"


@given(st.lists(st.sampled_from(["<b>", "</bdi>", "&amp;", '"', "{{ 1 }}", "كتاب", " ", "a", OVERRIDE])).map("".join))
def test_a_value_stays_text_and_cannot_turn_its_line_around(text):
    line = html.fromstring(f"<p>[{render('message.html', text=text)}]</p>")
    assert line.text_content() == f"[{text.replace(OVERRIDE, '')}]"
    assert all(child.tag == "bdi" and child.text.startswith("كتاب") for child in line)


def test_every_control_has_its_arabic_with_the_same_blanks():
    folders = (PACKAGE / name for name in ("templates", "reviewing", "web"))
    files = [path for folder in folders for path in folder.rglob("*") if path.suffix in (".html", ".js", ".py")]
    said = {text for path in files for text in re.findall(r'(?:\b_|say)\("([^"]+)"', path.read_text(encoding="utf-8"))}
    said |= {*KINDS.values(), *STATUSES, *(name.replace("_", " ") for names in ATTRIBUTES.values() for name in names)}
    phrases = Wording("ar").phrases
    assert len(said) > 100 and said - phrases.keys() == set()
    for pair in phrases.items():
        english, arabic = ({blank for _, blank, _, _ in Formatter().parse(text) if blank} for text in pair)
        assert english == arabic, pair
