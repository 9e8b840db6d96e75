"""Cuts text into sentences of tokens."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import accumulate, compress, count

from lexacq.arabic.script.letters import spelling
from lexacq.arabic.tokenizer.tokens import SPACED_TOKEN

#: News often runs a whole paragraph on with commas. Past this many tokens, ؛ ends a sentence; past twice as many, ،.
LONG_SENTENCE = 80
#: The letters of a dotted abbreviation are written as words of at most so many letters.
LONGEST_LETTER_NAME = 3

_LINE = re.compile("[^\n\r\v\f\x1c-\x1e\x85\u2028\u2029]+")
_USER_LINE = re.compile("[^\n]+")
STOPS = frozenset(".!?؟…۔")
_PAUSES = {"؛": LONG_SENTENCE, ";": LONG_SENTENCE, "،": 2 * LONG_SENTENCE, ",": 2 * LONG_SENTENCE}
_OPENERS = frozenset("«“([{\"'‘")
_CLOSERS = frozenset("»”)]}\"'’")
_BREAKS = STOPS | _PAUSES.keys()


@dataclass(frozen=True, slots=True)
class Segment:
    """The tokens of one sentence, and where each starts in the text."""

    text: str  # the whole text, not only this sentence
    tokens: list[str]
    starts: list[int]

    @property
    def end(self) -> int:
        return self.starts[-1] + len(self.tokens[-1])


def segments(text: str, abbreviations: Collection[str] = (), lines: bool = False) -> Iterator[Segment]:
    """A line break always ends a sentence. With `lines`, nothing else does."""
    for line in (_USER_LINE if lines else _LINE).finditer(text):
        pieces = SPACED_TOKEN.split(line[0])  # a gap, a space and a token in turn
        tokens = pieces[2::3]
        starts = list(accumulate(map(len, pieces), initial=line.start()))[2:-1:3]
        first = 0
        for end in () if lines else _ends(tokens, starts, abbreviations):
            yield Segment(text, tokens[first:end], starts[first:end])
            first = end
        if first < len(tokens):
            yield Segment(text, tokens[first:], starts[first:])


def _ends(tokens: list[str], starts: list[int], abbreviations: Collection[str]) -> Iterator[int]:
    first = 0
    for at in compress(count(), map(_BREAKS.__contains__, tokens)):
        if at <= first:
            continue
        if tokens[at] in _PAUSES:
            if at - first < _PAUSES[tokens[at]]:
                continue
        elif tokens[at] == "." and _is_abbreviation(tokens, starts, at, first, abbreviations):
            continue
        end = at + 1
        while end < len(tokens) and (tokens[end][0] in STOPS or _closes(tokens, starts, end)):
            end += 1
        if end < len(tokens) and tokens[end] in _PAUSES:  # «لماذا؟»، goes on
            continue
        if _is_embedded(tokens, first, at, end):
            continue
        first = end
        yield end


def _closes(tokens: list[str], starts: list[int], at: int) -> bool:
    """A straight quote after a space opens the next sentence instead."""
    touches = starts[at] == starts[at - 1] + len(tokens[at - 1])
    return tokens[at] in _CLOSERS and (touches or tokens[at] not in "\"'")


def _is_embedded(tokens: list[str], first: int, stop: int, end: int) -> bool:
    """Whether a question or cry is quoted within a sentence: سأل "هل انتهت؟" ثم غادر "he asked ..., then left"."""
    closer = tokens[end - 1]
    if tokens[stop] not in "؟?!" or end == stop + 1 or closer not in _CLOSERS:
        return False
    opening = next((at for at in range(stop - 1, first - 1, -1) if tokens[at] in _OPENERS), first)
    # After a colon the quotation is the rest of its sentence, unless a conjunction visibly carries that on.
    return opening > first and (tokens[opening - 1] != ":" or tokens[end : end + 1] == ["ثم"])


def _is_abbreviation(tokens: list[str], starts: list[int], stop: int, first: int, listed: Collection[str]) -> bool:
    word, following = spelling(tokens[stop - 1]), "".join(tokens[stop + 1 : stop + 2])
    previous = tokens[stop - 2] if stop - 2 >= first else " "
    if word.isdigit():
        # The number of a list item, or a decimal point that a direction mark has parted from its digits.
        return stop - 1 == first or following.isdigit()
    if not word[:1].isalpha():
        return False
    touches_next = bool(following) and starts[stop + 1] == starts[stop] + 1
    if touches_next and following.isalpha() and max(len(word), len(following)) <= LONGEST_LETTER_NAME:
        return True  # inside د.ك or سي.إن.إن
    if word in listed:
        return word.isascii() or previous not in listed  # an initial, and not the last letter of بي بي سي "BBC"
    if word in ("ود", "لد"):  # د. "Dr" under a clitic
        return True
    is_unit = previous == "." and stop - 4 >= first and tokens[stop - 4][-1].isdigit()  # 50 د.ك. "50 dinars"
    if is_unit:
        return not following.startswith("و")
    is_letter = len(word) == 1 or (word.isascii() and "." in word and len(word) < 6)
    return is_letter and not previous[-1].isdigit()  # 2015 م. ends its sentence
