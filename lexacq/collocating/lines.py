"""Finds pairs of words again in their documents, without tagging them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lexacq.arabic.script.letters import key, spelling
from lexacq.arabic.tokenizer.sentences import segments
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

    @property
    def phrase(self) -> str:
        """Without vowel marks, or quotes that may close outside it."""
        return " ".join(spelling(self.document.text[self.start : self.end]).translate(_NO_QUOTES).split())


def lines_at(database: Database, spans: Sequence[Span], abbreviations: frozenset[str]) -> Iterator[Line | None]:
    """A line for each span; None if its document has just gone."""
    for start in range(0, len(spans), AT_ONCE):
        part = spans[start : start + AT_ONCE]
        with database.read() as connection:
            documents = read_documents(connection, {span.document for span in part})
        for span in part:
            yield _line(documents[span.document], span, abbreviations) if span.document in documents else None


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
