"""The features of the context model, by name. A file of weights lists its own, and is scored by those alone."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from lexacq.errors import LexacqError
from lexacq.nn.arrays import multiplier

_DISTANCE = re.compile(r"(?<=partner)\d")


class Around(NamedTuple):
    """A feature of a reading and its surroundings."""

    attributes: str  # the reading's
    neighbours: str  # the attributes of tokens or places, each with its offset

    @cache  # noqa: B019 (there are few, and they last)
    def salt(self, neighbour: str) -> np.uint32:
        """Partners share their weights, however far they stand."""
        return multiplier(self.attributes, *(_DISTANCE.sub("", name) for name in (self.neighbours, neighbour)))


class Pair(NamedTuple):
    """A feature of two neighbouring readings: the attributes of each."""

    left: str
    right: str


@dataclass(frozen=True, slots=True)
class Features:
    static: tuple[str, ...]  # of a reading and its own token, which hold wherever it stands
    around: tuple[Around, ...]
    prior: float  # how much the cascade's own ranking counts before any training

    def stored(self) -> dict[str, np.ndarray]:
        names = [*self.static, *(" @ ".join(feature) for feature in self.around)]
        return {"features": np.array(names), "prior": np.array(self.prior)}

    @classmethod
    def read(cls, arrays: dict[str, np.ndarray], path: Path) -> "Features":
        if "features" not in arrays:
            return GENERAL
        names = arrays["features"].tolist()
        if unknown := sorted(set(names) - set(ARABIC.stored()["features"].tolist())):
            raise LexacqError(f"{path}: these weights have the feature {unknown[0]!r}, which this release lacks")
        around = tuple(Around(*name.split(" @ ")) for name in names if " @ " in name)
        return cls(tuple(name for name in names if " @ " not in name), around, float(arrays["prior"]))


#: Those that serve any language. They are also all that a file has which lists none.
GENERAL = Features(
    (
        *("tag", "morph", "affixes pos", "affixes morph", "evidence pos", "evidence gap", "gap pos"),
        *("evidence cost pos", "evidence affixes", "evidence tag length", "commonness evidence pos"),
        *("pattern evidence pos", "pattern morph"),
        *("lemma", "lemma pos", "lemma morph", "lemma affixes pos", "tail evidence pos"),
        *("attested pos", "attested affixes"),
        *("form tag", "form lemma morph", "class tag", "familiarity evidence tag", "likely tag gap", "names tag"),
        *("start2 tag evidence", "start3 tag evidence", "end2 tag evidence", "end3 tag evidence"),
    ),
    (
        Around("tag", "form-1"),
        Around("tag", "form+1"),
        Around("tag", "class+1"),
        Around("pos", "likely-1 likely-2"),
        Around("pos", "likely+1 likely+2"),
        Around("morph", "likely-2"),
        Around("lemma pos", "form-1"),
        Around("lemma pos", "form+1"),
    ),
    prior=0.125,
)
#: A verb's preposition tells it from one that is spelt alike: ترد على "answers", ترد في "occurs in".
LEMMA_GOVERNMENT = Around("lemma pos", "government+0")
LEMMA_OPENING = Around("lemma pos", "opening+1")
#: So do the three words after it, in any order: يلق ترحيبا "meets a welcome", يلق خطابا "gives a speech".
LEMMA_PARTNERS = tuple(Around("lemma pos", f"partner{distance}+0") for distance in (1, 2, 3))
#: A verb that still waits for its preposition shows a clitic: اتصل فلان ببايدن "so-and-so called Biden".
AWAITED = Around("preposition", "verb+0")
#: A sentence that has no other verb, and is no headline, opens with one: رفع البنك الفائدة "the bank raised the rate".
CLAUSE = Around("left", "clause+0")
#: A nominative after it makes it a verb: دعم الناخبون "the voters backed".
SUBJECT = Around("left", "opens+0 shape+1")
#: Only after لم and its like is a weak verb short.
MOOD = Around("mood", "governor-1")
#: Where a sentence writes its hamzas, a missing one counts.
CARE = Around("fault", "care+0")

ARABIC = Features(
    (
        *GENERAL.static,
        *("letters pos", "letters evidence", "letters tag", "listed tag", "listed pos letters"),
        *("kin pos", "kin affixes pos", "onset tag", "commonness affixes"),
    ),
    (*GENERAL.around, LEMMA_GOVERNMENT, LEMMA_OPENING, *LEMMA_PARTNERS, AWAITED, CLAUSE, SUBJECT, MOOD, CARE),
    prior=0.7,
)
PAIRS = (
    Pair("right", "left"),
    Pair("agreement", "agreement"),
    Pair("state", "left"),
    Pair("lemma pos", "left"),
    Pair("right", "lemma pos"),
)
