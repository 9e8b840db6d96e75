"""Cuts European text into sentences of tokens, as the Universal Dependencies treebanks do."""

import re
from collections.abc import Iterator
from functools import cache

from lexacq.arabic.script.letters import INVISIBLE
from lexacq.arabic.tokenizer.sentences import Segment

_SKIPPED = rf"\s{INVISIBLE}\x00-\x1f\x7f-\x9f"
_LETTERS = r"[^\W_](?:[^\W_]|[\u0300-\u036f\u064b-\u0652]|\u00ad(?=\w))*+"
_ABBREVIATIONS = {
    "en": "Mr Mrs Ms Dr Prof St Jr Sr Inc Corp Co Ltd Gen Gov Sen Rep Capt Lt Col Mt vs Jan Feb Aug Sept Oct Nov Dec",
    "fr": "MM Mme Dr St av apr cf etc",
    "es": "Sr Sra Dr Dra St Ing etc EE UU",
    "de": "Dr Prof St Nr bzw ca usw etc Mio Mrd",
}
_WORDS = {
    "en": rf"(?i:(?:e|re|co|non|anti|pre|post|semi|mid|ex|multi|vice)-(?=[^\W\d]))?{_LETTERS}(?:['’]{_LETTERS})*+",
    "fr": r"(?i:l['’]on\b|c['’]est-à-dire|(?:jusqu|lorsqu|puisqu|quoiqu|qu|[cdjlmnst])['’])"
    r"|(?<=\w)-(?:t-)?(?:ils?|elles?|on|je|nous|vous|ce)\b"
    rf"|{_LETTERS}(?:(?:['’]|-(?!(?:t-)?(?:ils?|elles?|on|je|nous|vous|ce)\b)(?=[^\W\d])){_LETTERS})*+",
    "es": rf"{_LETTERS}(?:['’]{_LETTERS})*+",
    "de": rf"\d\d?\.(?= [^\W\d])|['’]s\b|{_LETTERS}",
}
_LINE = re.compile("[^\n\r\v\f\x1c-\x1e\x85\u2028\u2029]+")
_USER_LINE = re.compile("[^\n]+")
_CLOSERS = frozenset("»”“)]\"'’")


@cache
def token_pattern(lang: str) -> re.Pattern[str]:
    kinds = (
        rf"(?:https?://|www\.)[^{_SKIPPED}<>«»\"“”]*[^{_SKIPPED}<>«»\"“”.,:;!?)\]]",
        r"[A-Za-z0-9][\w.+-]{0,63}+@[A-Za-z0-9-]{1,63}+(?:\.[A-Za-z0-9-]{1,63}+)+",
        r"(?:[^\W\d_]\.){2,9}(?!\w)|[A-Z]\.(?= [A-ZÀ-Ý])",
        rf"(?:{'|'.join(_ABBREVIATIONS[lang].split())})\.",
        r"\d++(?:[.,:/]\d++)++" + (r"|\d{1,3}(?:[ \u00a0\u202f]\d{3}\b)++" if lang == "fr" else ""),
        _WORDS[lang],
        r"\.{2,}+|[!?]{2,}+|-{2,}+|[*=_]{2,}+|''|``|[:;]-?[()](?!\w)",
        rf"[^{_SKIPPED}]\ufe0f?",
    )
    return re.compile("|".join(kinds))


def segments(text: str, lang: str, lines: bool = False) -> Iterator[Segment]:
    """A line break always ends a sentence. With `lines`, nothing else does."""
    for line in (_USER_LINE if lines else _LINE).finditer(text):
        tokens: list[str] = []
        starts: list[int] = []
        stopped = False
        for match in token_pattern(lang).finditer(text, line.start(), line.end()):
            token = match[0]
            closes = stopped and token in _CLOSERS and match.start() == starts[-1] + len(tokens[-1])
            if stopped and not closes and not token[0].islower() and token not in ",;:»":
                yield Segment(text, tokens, starts)
                tokens, starts = [], []
            tokens.append(token)
            starts.append(match.start())
            stopped = not lines and (closes or not token.strip(".!?…"))
        if tokens:
            yield Segment(text, tokens, starts)
