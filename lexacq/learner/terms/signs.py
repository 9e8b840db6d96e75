"""The signs by which a compound is scored. Each adds its weight, times its value, to the log odds of being a term."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import exp, log

from lexacq.learner.evidence import Evidence
from lexacq.learner.terms import votes as v

#: This and the weights are rounded from a logistic regression on the compounds of training/term-labels.tsv. Those have
#: no plain fragments, so the weight of `inside` is set to sink one.
OFFSET = -1.9
#: More witnesses than this only show that the lexicon is old.
ENOUGH_WITNESSES = 40
#: What is taken for a compound's association where its evidence is from release 0.1.0, which cast no votes.
USUAL_ASSOCIATION = 0.5


@dataclass(frozen=True, slots=True)
class Compound:
    words: int
    witnesses: int
    documents: int
    uses: int
    votes: Counter[str]
    likeness: float  # 0 where rules alone decide

    @classmethod
    def of(cls, family: Sequence[Evidence], witnesses: int, likeness: float) -> "Compound":
        votes: Counter[str] = Counter()
        for form in family:
            votes.update(form.votes)
        documents, uses = sum(len(form.postings) for form in family), sum(form.uses for form in family)
        return cls(len(family[0].form.split()), witnesses, documents, uses, votes, likeness)

    @property
    def association(self) -> float:
        """Dice's coefficient of its first part and its last, within the articles that repeat it."""
        parts = self.votes[v.FIRST_PART] + self.votes[v.LAST_PART]
        return min(1.0, 2 * self.votes[v.USES] / parts) if parts else USUAL_ASSOCIATION

    @property
    def inside(self) -> float:
        """The share of its uses that are part of a name or of one longer phrase: الحرمين الشريفين follows خادم."""
        longer = [count for name, count in self.votes.items() if name.startswith((v.BEFORE, v.AFTER))]
        most = max(self.votes[v.IN_NAME], self.votes[v.UNFINISHED], *longer)
        return min(1.0, most / self.votes[v.USES]) if self.votes[v.USES] else 0.0

    @property
    def confidence(self) -> float:
        log_odds = OFFSET + sum(weight * sign(self) for sign, weight in SIGNS)
        return round(1 / (1 + exp(-log_odds)), 3)


def association(compound: Compound) -> float:
    """An article about a term seldom uses its words apart."""
    return compound.association


def inside(compound: Compound) -> float:
    """Any term has a commonest neighbour. It is a fragment if that is there more often than not."""
    return compound.inside**4


def spread(compound: Compound) -> float:
    """Many writers use it."""
    return log(min(compound.witnesses, ENOUGH_WITNESSES))


def repetition(compound: Compound) -> float:
    """A free phrase is varied when it is needed again; a term is repeated."""
    return log(compound.uses / compound.documents)


def length(compound: Compound) -> float:
    """A third word is mostly a free one, added to a term of two."""
    return compound.words - 2


def likeness(compound: Compound) -> float:
    """See the module of this name."""
    return compound.likeness


SIGNS: tuple[tuple[Callable[[Compound], float], float], ...] = (
    (association, 1.0),
    (inside, -5.0),
    (spread, 0.35),
    (repetition, 0.55),
    (length, -1.2),
    (likeness, 2.3),
)
