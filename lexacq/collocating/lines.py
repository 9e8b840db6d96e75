"""Finds pairs of words again in their documents, without tagging them."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from lexacq.arabic.script.letters import key, spelling
from lexacq.arabic.tokenizer.sentences import segments
from lexacq.arabic.tokenizer.tokens import TOKEN
from lexacq.collocating.corpus import Span
from lexacq.collocating.relations import QUOTES
from lexacq.store.database import Database
from lexacq.store.documents import StoredDocument, read_documents

#: Documents read at once.
AT_ONCE = 200
_NO_QUOTES = str.maketrans(dict.fromkeys(QUOTES, " "))


class Line(NamedTuple):
    """Offsets count the document's characters."""

    document: StoredDocument
    sentence_start: int
    start: int
    end: int
    sentence_end: int


def lines_at(database: Database, spans: Sequence[Span], abbreviations: frozenset[str]) -> Iterator[Line | None]:
    """A line for each span; None if its document has just gone."""
    for start in range(0, len(spans), AT_ONCE):
        part = spans[start : start + AT_ONCE]
        with database.read() as connection:
            documents = read_documents(connection, {span.document for span in part})
        for span in part:
            yield _line(documents[span.document], span, abbreviations) if span.document in documents else None


def phrases_at(database: Database, spans: Sequence[Span]) -> list[str]:
    """Without vowel marks, or quotes that may close outside them."""
    with database.read() as connection:
        documents = read_documents(connection, {span.document for span in spans})
    return [_phrase(documents[span.document].text, span) if span.document in documents else "" for span in spans]


def _phrase(text: str, span: Span) -> str:
    found = list(islice(TOKEN.finditer(text), span.first, span.last + 1 + span.last_lemma.count(" ")))
    if len(found) <= span.last - span.first:  # the links are another tokenizer's
        return ""
    last = _name_end([token[0] for token in found], span.last - span.first, span.last_lemma)
    return " ".join(spelling(text[found[0].start() : found[last].end()]).translate(_NO_QUOTES).split())


def _line(document: StoredDocument, span: Span, abbreviations: frozenset[str]) -> Line | None:
    passed = 0
    for sentence in segments(document.text, abbreviations):
        tokens, starts = sentence.tokens, sentence.starts
        if span.first < passed + len(tokens):
            last = _name_end(tokens, min(span.last - passed, len(tokens) - 1), span.last_lemma)
            ends = (starts[last] + len(tokens[last]), starts[-1] + len(tokens[-1]))
            return Line(document, starts[0], starts[span.first - passed], *ends)
        passed += len(tokens)
    return None


def _name_end(tokens: list[str], first: int, lemma: str) -> int:
    """The last of the tokens that spell the rest of a name, however it is spaced."""
    rest, last = key(lemma).partition(" ")[2].replace(" ", ""), first
    while last + 1 < len(tokens) and (word := key(tokens[last + 1])) and word in rest:
        rest, last = rest.partition(word)[2], last + 1
    return last
