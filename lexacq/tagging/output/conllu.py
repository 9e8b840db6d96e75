"""Writes CoNLL-U. Names and expressions are marked in MISC, so that every word keeps its line."""

import re
from functools import lru_cache
from itertools import chain

import numpy as np

from lexacq.arabic.grammar.clitics import Clitic
from lexacq.arabic.readings import Reading
from lexacq.arabic.script.letters import INVISIBLE, normalized
from lexacq.nn.arrays import Indexes, picked, ranges
from lexacq.tagging.batch import Batch
from lexacq.tagging.chains.chains import Chains
from lexacq.tagging.reading_table import PerReading, ReadingTable

_NO_SPACE = "SpaceAfter=No"
#: What may stand before a line's ID: the MISC of the line above.
_MISC = ("_\n", f"{_NO_SPACE}\n")
_UNUSUAL_GAP = re.compile(rf"[^\S ]|  |[{INVISIBLE}\x00-\x1f\x7f-\x9f]")
#: A reading's lines are given by where they start, shifted by this many bits, and by how many they are.
_COUNT_BITS = 5


class ConlluWriter:
    """Works on whole batches, since a loop over a million tokens would take as long as tagging them."""

    def __init__(self) -> None:
        self._table: ReadingTable | None = None
        self._bodies: list[str] = []  # lines between ID and MISC
        self._lines = PerReading(self._add_lines)
        self._joints = np.empty((0, 1 << _COUNT_BITS, len(_MISC)), object)

    def render(self, batch: Batch, sentences_before: int, chains_of: str | None) -> str:
        """With `chains_of`, the text's language, chains are written too."""
        if batch.table is not self._table:
            self._table, self._bodies = batch.table, []
        found = batch.values(self._lines)
        counts = found & (1 << _COUNT_BITS) - 1
        words = counts - (counts > 1)  # a token of several words has a range line first
        first_line, before = np.cumsum(counts) - counts, np.cumsum(words) - words
        first_id = before - before[batch.sentence_start_array()] + 1

        numbers = ranges(first_id - (counts > 1), counts)
        spans = np.zeros(len(numbers), np.intp)
        numbers[first_line], spans[first_line] = first_id, words - 1
        texts, joined = _texts(batch)
        misc = np.zeros(len(numbers) + 1, np.intp)  # of the line above each
        misc[first_line + 1] = joined
        # What stands between two lines' bodies is one piece, since joining costs by the piece.
        joints = [*self._joint_table(int(numbers.max()))[numbers, spans, misc[:-1]].tolist(), _MISC[0]]
        first_word = (first_line + (counts > 1)).tolist()
        marks = _marks(batch, first_word, words.tolist())
        if chains_of:
            texts = _with_chains(Chains(batch, chains_of), batch, first_word, first_id.tolist(), marks, texts)
        for line, mark in marks.items():
            joint = joints[line + 1]
            joints[line + 1] = mark + joint[1:] if joint[0] == "_" else f"{mark}|{joint}"
        openings = zip(first_line[batch.bounds[:-1]].tolist(), texts, strict=True)
        for number, (line, text) in enumerate(openings, sentences_before + 1):
            above, _, first = joints[line].rpartition("\n")
            above = f"{above}\n\n" if line else ""
            joints[line] = f"{above}# sent_id = {number}\n# text = {_composed(text)}\n{first}"
        joints[-1] += "\n"

        parts: list[str] = [""] * (2 * len(numbers) + 1)
        parts[::2] = joints
        parts[1::2] = picked(self._bodies, ranges(found >> _COUNT_BITS, counts))
        return "".join(parts)

    def _joint_table(self, highest: int) -> np.ndarray:
        """A MISC and the ID after it, such as "3" or "3-4": by first word, by further words, and by MISC."""
        if highest >= len(self._joints):
            firsts = range(len(self._joints), highest + 100)
            ids = [[f"{first}-{first + more}\t" if more else f"{first}\t" for more in range(10)] for first in firsts]
            rows = np.full((len(firsts), *self._joints.shape[1:]), "", object)
            rows[:, :10] = np.array(_MISC, object) + np.array(ids, object)[:, :, None]
            self._joints = np.concatenate((self._joints, rows))
        return self._joints

    def _add_lines(self, reading: Reading, token: str) -> int:
        (before, host, after, _, _, _), bodies = reading.split, self._bodies
        first, token = len(bodies), _composed(token)
        columns = f"{_composed_lemma(reading.entry.lemma)}\t{reading.pos}\t_\t{reading.features or '_'}\t_\t_\t_\t"
        if before or after:
            bodies.append(f"{token}\t_\t_\t_\t_\t_\t_\t_\t")
            bodies += map(_clitic_line, before)
            bodies.append(f"{_composed(host)}\t{columns}")
            bodies += map(_clitic_line, after)
        else:
            bodies.append(f"{token}\t{columns}")
        return first << _COUNT_BITS | len(bodies) - first


def _composed(text: str) -> str:
    """CoNLL-U demands this normal form."""
    return normalized("NFC", text)


_composed_lemma = lru_cache(maxsize=1 << 15)(_composed)


@lru_cache(maxsize=1 << 8)
def _clitic_line(clitic: Clitic) -> str:
    return _composed(f"{clitic.form}\t{clitic.lemma}\t{clitic.pos}\t_\t{clitic.features or '_'}\t_\t_\t_\t")


def _texts(batch: Batch) -> tuple[list[str], Indexes]:
    """Each sentence's text with single spaces, and for each token whether the next follows without one."""
    starts = np.fromiter(chain.from_iterable(segment.starts for segment in batch.segments), np.intp, len(batch.tokens))
    ends = starts + np.fromiter(map(len, batch.tokens), np.intp, len(starts))
    joined = np.append(starts[1:] == ends[:-1], False)
    lasts = np.array(batch.bounds[1:]) - 1
    joined[lasts] = False
    texts = []
    for segment, first, end in zip(batch.segments, batch.bounds, ends[lasts].tolist(), strict=False):
        text = segment.text[segment.starts[0] : end]
        if ("  " in text or not text.isprintable()) and _UNUSUAL_GAP.search(text):  # the search alone is slow
            gaps = zip(segment.tokens, segment.starts, segment.starts[1:], strict=False)
            touching = [
                not any(map(str.isspace, segment.text[start + len(token) : following]))
                for token, start, following in gaps
            ]
            joined[first : first + len(touching)] = touching
            text = "".join(
                token + " " * (not touches) for token, touches in zip(segment.tokens, [*touching, True], strict=True)
            )
        texts.append(text)
    return texts, joined.astype(np.intp)


def _marks(batch: Batch, first_word: list[int], words: list[int]) -> dict[int, str]:
    """MISC for each line that has any."""
    marks: dict[int, str] = {}

    def mark(first: int, from_word: int, last: int, to_word: int, opening: str, rest: str) -> None:
        for at in range(first, last + 1):
            top = first_word[at]
            for line in range(
                top + (from_word if at == first else 0), top + (to_word + 1 if at == last else words[at])
            ):
                marks[line] = f"{marks[line]}|{opening}" if line in marks else opening
                opening = rest

    for entry, first, from_word, last, to_word in batch.idioms:
        mark(first, from_word, last, to_word, f"MWE={entry.lemma}|MWEPOS={entry.pos}", "InMWE=Yes")
    for mention in batch.mentions:
        before, last = batch.readings[mention.first].split.before, mention.end - 1
        from_word = len(before) - (before[-1].pos == "PROPN") if before else 0
        if last == mention.first and not before and first_word[last] not in marks:  # most are as plain as this
            marks[first_word[last]] = f"NE=B-{mention.name_class}"
            continue
        mark(
            mention.first,
            from_word,
            last,
            len(batch.readings[last].split.before),
            f"NE=B-{mention.name_class}",
            f"NE=I-{mention.name_class}",
        )
    return marks


def _with_chains(
    chains: Chains, batch: Batch, first_word: list[int], first_id: list[int], marks: dict[int, str], texts: list[str]
) -> list[str]:
    """Adds to each host's MISC, since HEAD would promise a whole tree. Returns the texts with a comment after them."""
    commented = []
    for text, first, end in zip(texts, batch.bounds, batch.bounds[1:], strict=False):
        for span in chains.spans(first, end):
            for at in range(span.first, span.end):
                mark = f"Chain={'B' if at == span.first else 'I'}-{span.kind}"
                if (head := chains.heads[at]) >= 0:
                    head_id = first_id[head] + len(batch.readings[head].split.before)
                    mark += f"|ChainHead={head_id}|ChainRel={chains.relation(at)}"
                line = first_word[at] + len(batch.readings[at].split.before)
                marks[line] = f"{marks[line]}|{mark}" if line in marks else mark
        lemmas = " ".join("_".join(compound.lemmas) for compound in chains.compounds.get(first, ()))
        commented.append(f"{text}\n# compounds = {lemmas}" if lemmas else text)
    return commented
