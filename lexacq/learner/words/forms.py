"""What is recorded of a token that may be a missing word: every lemma that it could have, and what context says."""

import json
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from lexacq.arabic.entries import NEWS, OPEN_CLASS
from lexacq.arabic.morphology.guesser import Guesser
from lexacq.arabic.readings import Reading, TokenReadings
from lexacq.arabic.script.letters import fold
from lexacq.learner.observations import VOTE

#: Votes: for a name, for a reading of the seed's (=NOUN and so on), and for each guessed lemma/POS.
AS_NAME, AS_KNOWN = "name", "="


class Analysis(NamedTuple):
    """One way for a form to belong to a lemma that the lexicon lacks."""

    lemma: str
    pos: str
    cost: float  # of its clitics and affixes alone
    affixes: str  # الـات
    clitics: str  # و+ه
    #: "" for a regular form; else the form's broken plural stem, of which `lemma` is the supposed singular or itself.
    plural: str

    @property
    def basis(self) -> str:
        return word_basis(self.lemma, self.pos)


class Known(NamedTuple):
    """The best that the seed makes of a form."""

    cost: float
    pos: str
    fault: str
    entry_id: int


@lru_cache(maxsize=1 << 17)
def word_basis(lemma: str, pos: str) -> str:
    """Nouns and adjectives are one type here, since the same forms decide between them."""
    return f"{fold(lemma)}/{'V' if pos == 'VERB' else 'N'}"


def describe(readings: Sequence[Reading], guesser: Guesser) -> tuple[str, str]:
    """A form's links and detail."""
    analyses: dict[tuple[str, str], Analysis] = {}
    known = None
    for reading in sorted(readings, key=lambda r: (round(r.cost, 2), r.lemma, r.pos, r.features, r.split.words)):
        if reading.is_guess and reading.pos in OPEN_CLASS and reading.ending:
            for analysis in _analyses(reading, guesser):
                analyses.setdefault((analysis.lemma, analysis.pos), analysis)
        elif known is None and not reading.is_guess and reading.entry.source != NEWS:
            known = Known(round(reading.cost, 1), reading.pos, reading.fault, reading.entry.id)
    links = "|".join(sorted({analysis.basis for analysis in analyses.values()}))
    return links, json.dumps((known, *analyses.values()), ensure_ascii=False, separators=(",", ":"))


def parse(detail: str) -> tuple[Known | None, list[Analysis]]:
    known, *analyses = json.loads(detail)
    return Known(*known) if known else None, list(map(Analysis._make, analyses))


def _analyses(reading: Reading, guesser: Guesser) -> list[Analysis]:
    split, ending = reading.split, reading.ending
    assert ending is not None
    clitics = f"{''.join([c.form for c in split.before])}+{''.join([c.form for c in split.after])}"
    cost = round(split.cost + ending.cost + 3 * bool(reading.fault), 1)
    if reading.pos == "VERB" or "Plur" not in reading.features or ending.group.endswith("plural"):
        return [Analysis(reading.lemma, reading.pos, cost, ending.label, clitics, "")]
    plural = split.host[len(ending.prefix) : len(split.host) - (ending.suffix == "ا")]
    lemmas = (reading.lemma, *guesser.singulars(plural)) if reading.lemma == plural else (reading.lemma,)
    return [Analysis(lemma, "NOUN", cost + 1, ending.label, clitics, plural) for lemma in lemmas]


def votes(options: TokenReadings, odds: Sequence[float]) -> dict[str, int]:
    """The context's probabilities among the readings that do not rest on a learned entry."""
    shares: dict[str, float] = {}
    for reading, share in zip(options.readings, odds, strict=True):
        entry = reading.entry
        if entry.status != "learned":
            name = (
                AS_NAME
                if reading.pos == "PROPN"
                else f"{entry.lemma}/{reading.pos}"
                if entry.status == "guess" or entry.source == NEWS
                else AS_KNOWN + reading.pos
            )
            shares[name] = shares.get(name, 0.0) + share
    total = sum(shares.values())
    return {name: count for name, share in shares.items() if total and (count := round(VOTE * share / total))}
