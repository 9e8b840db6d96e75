"""Reads dictionaries: TSV, Open Multilingual Wordnet tab files, and FreeDict's files for dictd."""

import gzip
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from lexacq.arabic.script.letters import has_arabic
from lexacq.errors import LexacqError, UsageError
from lexacq.sources.cells import line_cells
from lexacq.sources.encoding import os_reason, read_text
from lexacq.tagging.european import LANGUAGE_NAMES

#: The "language" of a wordnet's synsets.
WORDNET = "wn"
FREEDICT_FOLDER = Path("/usr/share/dictd")
#: The ISO 639-3 codes by which FreeDict and the wordnets name languages.
LONG_CODES = {"ar": "ara", "en": "eng", "fr": "fra", "es": "spa", "de": "deu"}

_CODES = {
    name: code for code, long_code in LONG_CODES.items() for name in (code, long_code, LANGUAGE_NAMES[code].lower())
} | {"arb": "ar", "fre": "fr", "ger": "de"}
_SYNSET = re.compile(r"\d{8}-[nvars]")
_FREEDICT = re.compile(r"(.*?([a-z]{3})-([a-z]{3}))(?:\.index|\.dict|\.dict\.dz)")
_BASE64 = {
    digit: value for value, digit in enumerate("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/")
}
_MARKUP = re.compile(r"<[^>]*>|\[[^\]]*\]|\{[^}]*\}|(?<!\S)/[^/]*/|^\s*\d+\.\s|\b(?:sth|sb|etw|jdn|jdm|jds|jd)\.")
_NOT_A_TRANSLATION = re.compile(r'\s+(?:"|see:|Synonyms?:|Antonyms?:|Note:)')
_LINE_END = re.compile("\r\n?|\n")
_ALTERNATIVES = re.compile("[,;،؛]")

Pair = tuple[str, str, str, str]  # a language and a word, then another language and its word


@dataclass(frozen=True, slots=True)
class DictionaryFile:
    name: str
    pairs: Iterator[Pair]


def read_dictionary(path: Path, langs: str | None = None, encoding: str | None = None) -> DictionaryFile:
    """`langs` names a TSV file's columns, as "es-en", where it has no header that does."""
    from lexacq.sources.records import storable  # with all the readers of documents, which a search does not need

    if not path.exists() and (FREEDICT_FOLDER / f"{path}.index").is_file():
        path = FREEDICT_FOLDER / f"{path}.index"
    if match := _FREEDICT.fullmatch(path.name):
        source, target = (_language(code, path) for code in match.groups()[1:])
        return DictionaryFile(match[1], _freedict(path.with_name(match[1]), source, target, encoding))
    lines = _LINE_END.split(storable(read_text(path, encoding)))
    if any(_SYNSET.match(line.lstrip('" ')) for line in lines[:50]):
        return DictionaryFile(path.name, _wordnet(path, _rows(lines), langs))
    return DictionaryFile(path.name, _table(path, _rows(lines), langs))


def _language(name: str, path: Path) -> str:
    if (code := _CODES.get(name.strip().lower())) is None:
        raise LexacqError(f"{path}: search has no language {name!r}; it has {', '.join(LANGUAGE_NAMES)}")
    return code


def _rows(lines: list[str]) -> list[list[str]]:
    """Cells by tabs; by semicolons or commas where most lines have no tab, as a spreadsheet saves them."""
    head = [line for line in lines[:50] if line.strip() and not line.startswith("#")]
    with_gap = {gap: sum(gap in line for line in head) for gap in "\t;,"}
    gap = "\t" if 2 * with_gap["\t"] >= max(with_gap.values()) else max(";,", key="".join(head).count)
    # The lines of one cell are alternatives. A lone quotation mark cannot swallow rows, since those have gaps.
    broken_cell = re.compile(f'(?<![^{gap}\\n])"[^"{gap}\\n]*+\\n[^"{gap}]*+"(?![^{gap}\\n])')
    text = broken_cell.sub(lambda cell: cell[0].replace("\n", "،"), "\n".join(lines))
    return [[cell.strip() for cell in line_cells(line, gap)] for line in text.split("\n")]


def _wordnet(path: Path, rows: list[list[str]], langs: str | None) -> Iterator[Pair]:
    header = next((row for row in rows if len(row) > 1 and row[0].startswith("#")), ["", ""])
    for row in rows:
        if len(row) >= 3 and _SYNSET.fullmatch(row[0]):
            prefix, _, kind = row[1].lower().rpartition(":") if row[1].count(":") < 2 else ("", "", "")
            if kind == "lemma":
                if not (name := prefix or langs or header[1]):
                    raise LexacqError(f"{path}: it does not name its language; give it, as in --langs es")
                # Satellite adjectives are "s" in some wordnets and "a" in others.
                yield _language(name, path), row[2].replace("_", " "), WORDNET, row[0].replace("s", "a")


def _table(path: Path, rows: list[list[str]], langs: str | None) -> Iterator[Pair]:
    numbered = [(number, row) for number, row in enumerate(rows, 1) if any(row) and not row[0].startswith("#")]
    for place, (_, row) in enumerate(numbered[:5]):  # a title may stand above the header
        columns = [(at, _CODES[cell.lower()]) for at, cell in enumerate(row) if cell.lower() in _CODES]
        if len(columns) >= 2 and (place == 0 or not langs):
            numbered = numbered[place + 1 :]
            break
    else:
        if not langs or langs.count("-") != 1:
            raise UsageError(
                f"{path}: expected a header that names two languages, such as es<TAB>en; "
                "or give them, as in --langs es-en"
            )
        filled = [at for at, cell in enumerate(numbered[0][1] if numbered else ()) if cell] or [0]
        source, target = (_language(code, path) for code in langs.split("-"))
        columns = [(filled[0], source), (max(filled[-1], filled[0] + 1), target)]
    (first, source), *others = columns
    for at, lang in columns:
        words = [row[at] for _, row in numbered[:200] if at < len(row) and row[at]]
        if words and (lang == "ar") != (2 * sum(map(has_arabic, words)) > len(words)):
            raise LexacqError(
                f"{path}: column {at + 1} is not {LANGUAGE_NAMES[lang]}; check the order of the languages"
            )
    for _, row in numbered:
        for at, target in others:
            for word in _ALTERNATIVES.split(row[at]) if max(at, first) < len(row) else ():
                yield source, row[first], target, word


def _freedict(base: Path, source: str, target: str, encoding: str | None) -> Iterator[Pair]:
    """`encoding` is the index's. Its offsets count the bytes of the entries, which are in UTF-8."""
    index, packed = Path(f"{base}.index"), Path(f"{base}.dict.dz")
    try:
        data = gzip.decompress(packed.read_bytes()) if packed.exists() else Path(f"{base}.dict").read_bytes()
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise LexacqError(f"{packed}: it is damaged, or no dictd dictionary") from None
    except OSError as error:
        raise LexacqError(f"{packed}: {os_reason(error)}") from None
    places = set()
    for number, line in enumerate(_LINE_END.split(read_text(index, encoding or "utf-8")), 1):
        if line.strip() and not line.startswith(("00database", "00-database")):
            try:
                start, size = map(_number, line.rstrip().split("\t")[1:3])
            except (KeyError, ValueError):
                raise LexacqError(f"{index}, line {number}: expected a headword, an offset and a length") from None
            if not (_is_between_lines(data, start) and _is_between_lines(data, start + size)):
                raise LexacqError(
                    f"{index}, line {number}: it points at no entry of the dictionary beside it; "
                    "that one is of another edition, or was saved again with other line ends or another encoding"
                )
            places.add((start, size))
    for start, size in sorted(places):
        head, *lines = data[start : start + size].decode("utf-8", "replace").split("\n")
        headword = _MARKUP.sub(" ", head)
        for line in lines:
            if not _NOT_A_TRANSLATION.match(line):
                for word in _ALTERNATIVES.split(_MARKUP.sub(" ", line)):
                    yield source, headword, target, word


def _is_between_lines(data: bytes, offset: int) -> bool:
    return offset in (0, len(data)) or data[offset - 1 : offset] == b"\n"


def _number(digits: str) -> int:
    value = 0
    for digit in digits:
        value = 64 * value + _BASE64[digit]
    return value
