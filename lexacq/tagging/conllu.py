"""Writes CoNLL-U. Names and expressions are marked in MISC, so that every word keeps its line."""

import unicodedata
from typing import NamedTuple

from lexacq.batch import Batch
from lexacq.memo import PerReading
from lexacq.readings import Reading

_NO_SPACE = "SpaceAfter=No"


class _Lines(NamedTuple):
    """The columns between FORM and MISC of a token that is one word, or those after ID of each of several."""

    single: str
    words: tuple[str, ...]


class ConlluWriter:
    def __init__(self) -> None:
        self._lines = PerReading(_lines)
        self._sentences = 0

    def render(self, batch: Batch) -> str:
        lines, marks = self._lines.of(batch.readings), _marks(batch)
        out: list[str] = []
        at = 0
        for segment in batch.segments:
            self._sentences += 1
            header = len(out)
            out.append("")
            text, written, number = segment.text, [], 1
            for token, start, following in zip(segment.tokens, segment.starts, [*segment.starts[1:], -1], strict=True):
                end = start + len(token)
                spaced = following != end and (
                    following < 0 or text[end] == " " or any(map(str.isspace, text[end:following]))
                )
                written.append(token + " " if spaced else token)
                single, words = lines[at]
                own = marks.get(at)
                if single:
                    misc = (own[0] if spaced else f"{own[0]}|{_NO_SPACE}") if own else "_" if spaced else _NO_SPACE
                    out.append(f"{number}\t{token}\t{single}{misc}\n")
                    number += 1
                else:
                    out.append(
                        f"{number}-{number + len(words) - 1}\t{token}\t_\t_\t_\t_\t_\t_\t_\t{'_' if spaced else _NO_SPACE}\n"
                    )
                    for place, word in enumerate(words):
                        out.append(f"{number}\t{word}{own.get(place, '_') if own else '_'}\n")
                        number += 1
                at += 1
            out[header] = f"# sent_id = {self._sentences}\n# text = {''.join(written).rstrip(' ')}\n"
            out.append("\n")
        return "".join(
            [part if unicodedata.is_normalized("NFC", part) else unicodedata.normalize("NFC", part) for part in out]
        )  # as CoNLL-U demands


def _lines(reading: Reading) -> _Lines:
    split = reading.split
    host = f"{reading.entry.lemma}\t{reading.pos}\t_\t{reading.features or '_'}\t_\t_\t_\t"
    if not split.before and not split.after:
        return _Lines(host, ())
    words = [f"{c.form}\t{c.lemma}\t{c.pos}\t_\t{c.features or '_'}\t_\t_\t_\t" for c in (*split.before, *split.after)]
    words.insert(len(split.before), f"{split.host}\t{host}")
    return _Lines("", tuple(words))


def _marks(batch: Batch) -> dict[int, dict[int, str]]:
    """MISC for each word that has any, by token and then by word."""
    marks: dict[int, dict[int, str]] = {}

    def mark(first: int, first_word: int, last: int, last_word: int, opening: str, rest: str) -> None:
        for at in range(first, last + 1):
            split, own = batch.readings[at].split, marks.setdefault(at, {})
            for word in range(
                first_word if at == first else 0,
                last_word + 1 if at == last else len(split.before) + len(split.after) + 1,
            ):
                own[word] = f"{own[word]}|{opening}" if word in own else opening
                opening = rest

    for match in batch.idioms:
        mark(
            match.first,
            match.first_word,
            match.last,
            match.last_word,
            f"MWE={match.entry.lemma}|MWEPOS={match.entry.pos}",
            "InMWE=Yes",
        )
    for mention in batch.mentions:
        first_word = sum(clitic.pos != "PROPN" for clitic in batch.readings[mention.first].split.before)
        last_word = len(batch.readings[mention.end - 1].split.before)
        mark(
            mention.first,
            first_word,
            mention.end - 1,
            last_word,
            f"NE=B-{mention.name_class}",
            f"NE=I-{mention.name_class}",
        )
    return marks
