"""Finds tokens: Arabic words, numbers, Latin words, URLs, hashtags, emoji and punctuation."""

import re
import unicodedata

import regex

from lexacq.arabic.script.letters import INVISIBLE, LETTERS, MARKS, STANDARD_LETTERS, TATWEEL

_SKIPPED = rf"\s{INVISIBLE}\x00-\x1f\x7f-\x9f"
_IN_WORD = f"{LETTERS}{MARKS}{TATWEEL}"
_PICTURE = "[\U0001f000-\U0001faff\u2190-\u21ff\u2300-\u23ff\u2600-\u27bf\u2b00-\u2bff]"
_PICTURE_TAIL = "[\ufe0f\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]*"
_FOREIGN = rf"(?:[^\W\d_{_IN_WORD}\ufdfa-\ufdfb]|[\u0300-\u036f])"

# Every alternative either consumes what it scans or gives up within a bounded distance, so time is linear.
_KINDS = {
    "word": f"[{MARKS}{TATWEEL}]{{0,40}}+[{LETTERS}][{_IN_WORD}]*+(?:[{INVISIBLE}]++[{_IN_WORD}]++)*+",
    "url": rf"(?:https?://|www\.)[^{_SKIPPED}<>«»\"“”،؛]*[^{_SKIPPED}<>«»\"“”،؛.,:;!?؟)\]]",
    "address": r"[A-Za-z0-9][A-Za-z0-9._+-]{0,63}+@[A-Za-z0-9-]{1,63}+(?:\.[A-Za-z0-9-]{1,63}+)+",
    "number": r"(?![0-9]\ufe0f?\u20e3)\d++(?:[.,٫٬:]\d++)*+",
    "hashtag": rf"[#@][\w{MARKS}]++",
    "foreign": rf"{_FOREIGN}(?:{_FOREIGN}|[0-9])*+(?:['’.&-]{_FOREIGN}(?:{_FOREIGN}|[0-9])*+)*+",
    "emoji": "[0-9#*]\ufe0f?\u20e3|[\U0001f1e6-\U0001f1ff]{2}|"
    f"{_PICTURE}{_PICTURE_TAIL}(?:\u200d{_PICTURE}{_PICTURE_TAIL})*+",
    "sign": rf"\.{{2,}}+|[{MARKS}{TATWEEL}]++|[^{_SKIPPED}]\ufe0f?",
}
# The first alternative only gets to the commonest case sooner.
TOKEN = re.compile("(" + "|".join((f"[{STANDARD_LETTERS}]++(?= )", *_KINDS.values())) + ")")
#: Taking the space along halves the attempts to match.
SPACED_TOKEN = re.compile(f"( ?+){TOKEN.pattern}")
_NAMED = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _KINDS.items()))
_SYMBOL = regex.compile(r"[\p{S}%٪‰&#@*§\ufdfa-\ufdfb]")


def kind_of(token: str) -> str:
    """word, url, address, number, hashtag, foreign, emoji, symbol or punctuation."""
    match = _NAMED.match(token)
    kind = match.lastgroup if match and match.lastgroup else "sign"
    if kind != "sign":
        return kind
    if _SYMBOL.match(token):
        return "symbol"
    return "punctuation" if token and unicodedata.category(token[0])[0] in "PML" else "symbol"
