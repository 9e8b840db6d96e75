"""Tells a sentence that says what a word means. Its cues are in rules/reviewing/definitions.tsv."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from lexacq.arabic.grammar.tables import read_rows
from lexacq.arabic.script.letters import ARTICLE, key
from lexacq.resources import data_folder

PLACES = ("before", "after", "link", "genus", "never")
_QUOTES = frozenset("«»“”\"'‘’()[]")
_PAUSES = frozenset("،,:-–—")
#: After these a clause begins: يذكر أن السكري هو "it is said that diabetes is".
_OPENERS = frozenset(map(key, ("أن", "إن", "فإن", "وأن", "وإن", "بأن")))

Words = tuple[str, ...]


class _Around(NamedTuple):
    """The keys of the words on each side of a use, without quotation marks and brackets."""

    before: Words
    own: str
    after: Words  # from the first word on
    is_set_off: bool  # by a comma, a dash or a bracket after it
    is_quoted: bool

    @property
    def is_subject(self) -> bool:
        """What follows رئيس الشركة "the head of the company" may describe either noun, so a clause must begin here."""
        return not self.before or self.before[-1] in _OPENERS or not self.before[-1].isalnum() or self.is_quoted


def defines(tokens: Sequence[str], first: int, end: int, is_new: bool = False) -> bool:
    """Whether the sentence defines what these tokens are. Writers explain a new word or name, and seldom an old one.

    >>> defines("الفلافل وهي عبارة عن حمص مقلي".split(), 0, 1)  # "falafel, which is fried chickpeas"
    True
    >>> defines("رئيس الشركة هو أحد أبنائه".split(), 1, 2)  # "the head of the company is one of his sons"
    False
    """
    before, after = (
        tuple(key(token) for token in side if token not in _QUOTES) for side in (tokens[:first], tokens[end:])
    )
    has_pause = not _PAUSES.isdisjoint(after[:1])
    is_set_off, is_quoted = has_pause or "(" in tokens[end : end + 1], first > 0 and tokens[first - 1] in _QUOTES
    use = _Around(before, key(tokens[first]), after[has_pause:], is_set_off, is_quoted)
    is_glossed = "(" in tokens[end : end + 1] and use.after[:1] in _cues()["genus"]
    return is_glossed or _is_announced(use) or _is_explained(use) or _is_classed(use, is_new)


def _is_announced(use: _Around) -> bool:
    """ما يسمى الربيع العربي "the so-called Arab Spring" does not announce الربيع "spring"."""
    is_whole = not use.after or use.is_set_off or not use.after[0].startswith(ARTICLE)
    openings = (use.before, (*use.before, "ب")) if use.own.startswith("ب") else (use.before,)
    return is_whole and any(words[-len(cue) :] == cue for cue in _cues()["before"] for words in openings)


def _is_explained(use: _Around) -> bool:
    return (use.is_subject or use.is_set_off or use.after[:1] in _cues()["link"]) and any(
        use.after[: len(cue)] == cue for cue in _cues()["after"]
    )


def _is_classed(use: _Around, is_new: bool) -> bool:
    """In قال وهو يضحك "he said, laughing" a verb follows the link, and in وهو ما "which" a particle."""
    if use.after[:1] not in _cues()["link"] or len(use.after) < 3:
        return False
    link, noun = use.after[:2]
    may_be_noun = len(noun) > 2 and noun[0] not in "يت" and (noun,) not in _cues()["never"]
    if (noun,) in _cues()["genus"]:
        return use.is_subject or link.startswith("و")
    return is_new and may_be_noun and use.is_subject


@cache
def _cues() -> dict[str, set[Words]]:
    cues: dict[str, set[Words]] = {place: set() for place in PLACES}
    for row in read_rows([data_folder("rules") / "reviewing"], "definitions.tsv", "place words"):
        cues[row.choice("place", PLACES)].update(tuple(key(cue).split()) for cue in row.arabic("words").split(","))
    return cues
