"""A word's typical partners, and the lines that show them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import date
from functools import partial
from os import PathLike
from typing import TYPE_CHECKING

from lexacq.arabic.grammar import load_grammar
from lexacq.collocating import questions
from lexacq.collocating.sketches import Collocation, Sketcher
from lexacq.progress import Progress
from lexacq.store.database import Database
from lexacq.store.location import Where

if TYPE_CHECKING:
    from lexacq.searching.results import Use
    from lexacq.store.digests import Scope


def collocations(
    word: str,
    *,
    db: Where = None,
    pos: str | None = None,
    relation: str | Iterable[str] | None = None,
    since: date | str | None = None,
    until: date | str | None = None,
    source: str | Iterable[str] | None = None,
    limit: int = 10,
    min_count: int | None = None,
    everything: bool = False,
    rules: str | PathLike[str] | None = None,
    progress: Progress | None = None,
) -> list[Collocation]:
    """A word's or name's typical partners by logDice, the best first: at most `limit` in each relation.

    Vowels, or a part of speech as `pos`, tell a lemma from its homographs. A partner must be in two documents unless
    the word is rare; `min_count` asks for so many uses instead. Only the newest 100,000 documents are counted, unless
    `everything` is set.
    """
    word, pos, relations = questions.word(word), questions.part_of_speech(pos), questions.relations(relation)
    questions.check_counts(limit=limit, min_count=min_count)
    scope = questions.scope(since, until, source, everything)
    with _sketcher(db, scope, rules, progress) as sketcher:
        return sketcher.sketch(sketcher.senses(word, pos), relations, limit, min_count)


def collocation_lines(
    word: str,
    partner: str,
    *,
    db: Where = None,
    pos: str | None = None,
    partner_pos: str | None = None,
    relation: str | Iterable[str] | None = None,
    since: date | str | None = None,
    until: date | str | None = None,
    source: str | Iterable[str] | None = None,
    limit: int | None = None,
    everything: bool = False,
    rules: str | PathLike[str] | None = None,
    progress: Progress | None = None,
) -> list[Use]:
    """The concordance lines that `collocations` counted for a partner, the last that was read first.

    A line's `word` runs from the first of the two to the last.
    """
    word, pos, relations = questions.word(word), questions.part_of_speech(pos), questions.relations(relation)
    partner, partner_pos = questions.word(partner), questions.part_of_speech(partner_pos)
    questions.check_counts(limit=limit)
    scope = questions.scope(since, until, source, everything)
    with _sketcher(db, scope, rules, progress) as sketcher:
        return sketcher.lines(sketcher.senses(word, pos), partner, partner_pos, relations, limit)


@contextmanager
def _sketcher(
    db: Where, scope: Scope, rules: str | PathLike[str] | None, progress: Progress | None
) -> Iterator[Sketcher]:
    with Database.open(db) as database:
        sketcher = Sketcher(database, partial(load_grammar, rules))
        sketcher.catch_up(scope, progress or Progress())
        yield sketcher
