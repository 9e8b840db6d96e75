"""Finds text that was once decoded wrongly and saved so, and undoes that where it is certain."""

import re
from contextlib import suppress

from lexacq.errors import LexacqError
from lexacq.sources.codepages import likely_code_pages

LOST = "\N{REPLACEMENT CHARACTER}"
DAMAGED_SHARE = 0.1  # of words; past it the rest cannot be trusted either
# One of these is in every garbled text of more than a word or two. Looking for them is much faster than a pattern.
_SIGNS = LOST + "§„†±¨©ˆٹØÙÃÇÈÊÑáãäâçèêí"
_CP1252_AS_LATIN1 = {ord(char): byte for byte in range(128, 160) if (char := bytes([byte]).decode("cp1252", "ignore"))}
_TRAIL = "\x80-\xbf" + "".join(map(chr, _CP1252_AS_LATIN1))
# "ال" (the article) in UTF-8 reads "ط§ظ„" as Windows-1256 and "Ø§Ù„" as Windows-1252.
_UTF8_AS = {"cp1256": re.compile("[طظ][§„†‡±¨©ˆ¯³¹£¥¬µ´ƒ‚]|ظٹ"), "cp1252": re.compile(f"[ØÙÃ][{_TRAIL}]|â€")}
# "السلام" (peace) in Windows-1256 reads "ÇáÓáÇã" as Windows-1252; in ISO-8859-6, "يوم" (day) reads "êèه" as 1256.
_CODE_PAGE_AS = {"cp1252": re.compile("[Á-í]{4}"), "cp1256": re.compile("[ء-ي][àâçèéê]|[àâçèéê][ء-ي]")}
_DAMAGE = re.compile(
    "|".join([LOST, r"^\W?\?{3,}\W?$", r"[ء-ي]\?+[ء-ي]", *(sign.pattern for sign in _UTF8_AS.values())])
    + "|" + _CODE_PAGE_AS["cp1256"].pattern
)  # fmt: skip
# A letter that only ends words starts them in text saved in visual order; Windows-1256 read as ISO-8859-6 has the
# ending -in wherever ي was.
_MISPLACED = re.compile("^ة[ء-ي]|\N{ARABIC KASRATAN}[ء-ي]")
_WORD = re.compile(r"[^ \t\r\n]+")  # not \S: a no-break space may be half of a garbled letter


def ungarble(text: str) -> str:
    """`text`, repaired if need be. A damaged word becomes U+FFFD, so that its pieces do not pass for words.

    Raises LexacqError if too much is lost.
    """
    head = text[:600]
    if not (
        any(sign in text for sign in _SIGNS) or head.count("?") > 3 or " ة" in head or "\N{ARABIC KASRATAN}" in head
    ):
        return text
    for _ in range(2):  # twice garbled is not rare
        for codec, sign in _UTF8_AS.items():
            if sign.search(text):
                text = _from_utf8(text, codec)
    for codec, sign in _CODE_PAGE_AS.items():
        if _is_common(len(sign.findall(text)), text):
            text = _from_code_page(text, codec)
    if LOST not in text and "?" not in text and not any(sign in text for sign in _SIGNS):
        damaged = set()
    else:
        damaged = {word for word in set(_WORD.findall(text)) if _DAMAGE.search(word)}
    words = _WORD.findall(text if damaged else text[:600])
    bad = sum(
        word in damaged or bool(_MISPLACED.search(word) or _CODE_PAGE_AS["cp1252"].search(word)) for word in words
    )
    if bad and " ال" not in f" {text}":  # Windows-1256 read as ISO-8859-6 has اف for the article
        bad += 2 * sum(word.startswith("اف") for word in words)
    if bad > DAMAGED_SHARE * len(words) and (bad > 1 or len(words) < 3):
        raise LexacqError("the text is garbled: it was saved in a wrong encoding or order; export it again as UTF-8")
    return _WORD.sub(lambda word: LOST if word[0] in damaged else word[0], text) if damaged else text


def _is_common(count: int, text: str) -> bool:
    return count > DAMAGED_SHARE * (text.count(" ") + 1)


def _original_bytes(text: str, codec: str) -> bytes:
    # Through Latin-1, since programs differ on the five bytes that Windows-1252 leaves undefined.
    return text.translate(_CP1252_AS_LATIN1).encode("latin-1") if codec == "cp1252" else text.encode(codec)


def _from_utf8(text: str, codec: str) -> str:
    """Word by word, since a page may garble only a part. Valid UTF-8 does not come about by chance."""

    def repair(word: re.Match[str]) -> str:
        with suppress(UnicodeError):
            return _original_bytes(word[0], codec).decode("utf-8")
        return word[0]

    return _WORD.sub(repair, text)


def _from_code_page(text: str, codec: str) -> str:
    with suppress(UnicodeError):
        data = _original_bytes(text, codec)
        likely = likely_code_pages(data)
        if len(likely) == 1:
            return data.decode(likely[0])
    return text
