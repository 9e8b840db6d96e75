"""The votes that a use's own sentence casts. Neighbours are read out of context and without learned entries."""

import re

import numpy as np
from numpy.typing import NDArray

from lexacq.arabic.readings import Reading
from lexacq.arabic.script.letters import ARTICLE
from lexacq.learner.words import votes as v
from lexacq.tagging.batch import Batch

#: The tokens on either side among which unknown words suggest dialect, verse or a foreign phrase.
REACH = 8

_LATIN_IN_BRACKETS = re.compile(r"[\"”»]?\s?[(\[][\"“«]?([A-Za-zÀ-ÿ][A-Za-zÀ-ÿ-]{2,30})[\"”»]?[)\]]")
_OPENING_QUOTES, _CLOSING_QUOTES = frozenset('«"“('), frozenset('»"”)')
_QUOTES = frozenset('«»"“”')
_HAS_ARTICLE = re.compile(f"[وف]?(?:[بك]?{ARTICLE}|لل)").match
#: No adjective follows these as an attribute.
_OPENERS = ("ADP", "SCONJ", "VERB", "PART")


def surroundings(batch: Batch, at: int, is_open: NDArray[np.bool_]) -> dict[str, float]:
    """`is_open` tells for each token whether the seed leaves it in doubt."""
    opening, closing = batch.sentence_starts[at], batch.sentence_ends[at]
    before = batch.tokens[at - 1] if at > opening else ""
    after = batch.tokens[at + 1 : min(closing, at + 7)]
    around = is_open[max(opening, at - REACH) : min(closing, at + REACH + 1)]
    beside = is_open[max(opening, at - 1) : min(closing, at + 2)]
    is_quoted = before in _OPENING_QUOTES and not _CLOSING_QUOTES.isdisjoint(after[:1])
    shares = {
        v.AFTER_NUMBER: float(bool(before) and batch.options[at - 1].best.pos == "NUM"),
        v.QUOTED: float(is_quoted),
        v.BESIDE_UNKNOWN: float(np.count_nonzero(beside) > is_open[at]),
        v.STRANGE_SENTENCE: (np.count_nonzero(around) - is_open[at]) / len(around),
    }
    if latin := _LATIN_IN_BRACKETS.match(" ".join(after).replace("( ", "(").replace(" )", ")")):
        shares[v.LATIN + latin[1]] = 1.0
    is_definite = bool(_HAS_ARTICLE(batch.options[at].spelling))
    previous, following = at - 1 - (before in _QUOTES), at + 1 + is_quoted
    votes = _before(batch.options[previous].best, is_definite) if previous >= opening else [v.OPENS_PHRASE]
    if following < closing:
        votes += _after(batch.options[following].best, is_definite)
        if not is_quoted and following + 1 < closing and _opens_quotation(batch, following):
            votes.append(v.BEFORE_QUOTED)
    return shares | dict.fromkeys(votes, 1.0)


def _before(previous: Reading, is_definite: bool) -> list[str]:
    if previous.is_guess:
        return []
    if previous.pos in _OPENERS:
        return [v.OPENS_PHRASE]
    if previous.pos == "DET":
        return _gender(previous) if is_definite else []
    if previous.pos in ("NOUN", "ADJ"):
        return [v.AFTER_LIKE_NOUN if _is_definite(previous) == is_definite else v.AFTER_UNLIKE_NOUN]
    return []


def _after(following: Reading, is_definite: bool) -> list[str]:
    if following.is_guess or following.split.before:
        return []
    if following.pos == "DET":
        return _gender(following) if is_definite else []
    if following.pos == "ADJ" and _is_definite(following) == is_definite:
        return _gender(following) + [v.INDEFINITE] * (not is_definite)
    is_complement = following.pos == "NOUN" and _is_definite(following) and not is_definite
    return [v.GOVERNS] if is_complement else []


def _gender(agreeing: Reading) -> list[str]:
    """A plural of things takes the feminine singular, as in الخصال التي "the qualities which"."""
    if "Number=Plur" in agreeing.features:
        return [v.AGREES_AS_PLURAL]
    return [v.AGREES_AS_SHE if "Gender=Fem" in agreeing.features else v.AGREES_AS_HE]


def _is_definite(reading: Reading) -> bool:
    return reading.split.host.startswith(ARTICLE) or bool(reading.split.after)


def _opens_quotation(batch: Batch, at: int) -> bool:
    """Papers use the same marks at both ends, so an opening one is told by counting."""
    if batch.tokens[at] not in _QUOTES:
        return False
    earlier = batch.tokens[batch.sentence_starts[at] : at]
    return sum(token in _QUOTES for token in earlier) % 2 == 0
