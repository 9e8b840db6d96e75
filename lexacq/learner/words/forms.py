"""A spelling's evidence, unpacked and set beside what the seed makes of the spelling."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import log

from lexacq.arabic.readings import Reading
from lexacq.learner.evidence import Evidence, Source
from lexacq.learner.hidden_word import KINDS
from lexacq.learner.observations import VOTE
from lexacq.learner.words import votes as v
from lexacq.learner.words.analyses import Analysis
from lexacq.learner.words.slips import Slip

#: What a form costs as a known word when the seed cannot read it at all.
UNREAD = 8.0
KNOWN = "known"
_OF_TAGGER = (v.AS_NAME, v.IN_LONG_NAME, v.IN_PERSON, v.IN_PLACE, v.SURE_NAME, v.ANNOUNCED)
_POS_OF_KIND = {"noun": "NOUN", "adjective": "ADJ", "verb": "VERB", "name": v.AS_NAME}


@dataclass(slots=True, eq=False)
class Form:
    evidence: Evidence
    #: The mean of each vote over its uses. The tagger's are also summed by part of speech, and as KNOWN.
    shares: dict[str, float]
    outlets: set[str]
    known: Reading | None = None  # the seed's best
    analyses: list[Analysis] = field(default_factory=list)
    slip: Slip | None = None
    #: The cost of its best analysis's derivation, and the probability that it is `slip`.
    derivation_cost: float = 0.0
    slip_chance: float = 0.0

    @classmethod
    def of(cls, evidence: Evidence, sources: Mapping[int, Source]) -> "Form":
        outlets = {sources[posting.document].outlet for posting in evidence.postings}
        return cls(evidence, _shares(evidence), outlets)

    @property
    def spelling(self) -> str:
        return self.evidence.form

    @property
    def documents(self) -> int:
        return self.evidence.documents

    @property
    def known_cost(self) -> float:
        return min(self.known.cost, UNREAD) if self.known else UNREAD

    def share(self, vote: str) -> float:
        return self.shares.get(vote, 0.0)

    def context(self, kind: str) -> float:
        """How likely its contexts are to hold this one of `hidden_word.KINDS`."""
        return self.shares.get(v.HIDDEN + kind, 0.0)


def _shares(evidence: Evidence) -> dict[str, float]:
    votes, cast = evidence.votes, VOTE * evidence.uses
    asked = sum([votes.get(v.HIDDEN + kind, 0) for kind in KINDS])
    shares: dict[str, float] = {}
    for name, count in sorted(votes.items()):
        if name.startswith(v.AS_KNOWN):
            keys, total = [KNOWN, name[1:]], cast
        elif v.AS_GUESS in name:
            keys, total = [name.partition(v.AS_GUESS)[2]], cast
        else:
            keys, total = [name], cast if name in _OF_TAGGER else asked or cast
        for key in keys:
            shares[key] = shares.get(key, 0.0) + count / total
    return shares if asked else shares | _in_place_of_contexts(shares)


def _in_place_of_contexts(shares: Mapping[str, float]) -> dict[str, float]:
    """Release 0.1.0 and `--rules-only` do not ask the contexts. The tagger's votes stand in, and count for less."""
    kinds = {kind: 0.1 + 0.6 * shares.get(pos, 0.0) for kind, pos in _POS_OF_KIND.items()}
    odds = {
        v.NAME_ODDS: log(kinds["name"] / (1 - kinds["name"])),
        v.NOUN_ODDS: log(kinds["noun"] / kinds["adjective"]),
        v.FITS_SLIP: 0.5,
        v.IN_LONG_NAME: shares.get(v.IN_LONG_NAME, 0.5 * shares.get(v.AS_NAME, 0.0)),
        v.IN_PERSON: shares.get(v.IN_PERSON, 0.5 * shares.get(v.AS_NAME, 0.0)),
    }
    return {v.HIDDEN + kind: share for kind, share in kinds.items()} | odds
