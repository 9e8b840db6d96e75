"""The signs by which a compound is scored. Each adds its weight, times its value, to the log odds of being a term."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import exp, log
from statistics import fmean

from lexacq.learner.evidence import Evidence
from lexacq.learner.terms import votes as v

#: This and the weights are rounded from a logistic regression on the compounds of training/term-labels.tsv. Those have
#: no plain fragments, so the weight of `inside` is set to sink one.
OFFSET = -1.9
#: More witnesses than this only show that the lexicon is old.
ENOUGH_WITNESSES = 40


@dataclass(frozen=True, slots=True)
class Compound:
    words: int
    ends_in_adjective: bool
    witnesses: int
    uses_in_an_article: float  # of those that repeat it
    votes: Counter[str]
    likeness: float  # 0 where rules alone decide

    @classmethod
    def of(cls, rule: str, family: Sequence[Evidence], witnesses: int, likeness: float) -> "Compound":
        votes: Counter[str] = Counter()
        for form in family:
            votes.update(form.votes)
        uses = fmean([posting.uses for form in family for posting in form.postings])
        return cls(len(rule.split()), rule.endswith("]"), witnesses, uses, votes, likeness)

    @property
    def association(self) -> float:
        """Dice's coefficient of its first part and its last, within the articles that repeat it."""
        parts = self.votes[v.FIRST_PART] + self.votes[v.LAST_PART]
        return min(1.0, 2 * self.votes[v.USES] / max(1, parts))

    @property
    def inside(self) -> float:
        """The share of its uses that are part of a name or of one longer phrase: الحرمين الشريفين follows خادم."""
        longer = [count for name, count in self.votes.items() if name.startswith((v.BEFORE, v.AFTER))]
        most = max(self.votes[v.IN_NAME], self.votes[v.UNFINISHED], *longer)
        return min(1.0, most / self.votes[v.USES])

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
    return log(compound.uses_in_an_article)


def loose_addition(compound: Compound) -> float:
    """A third word that the other two often do without is a free one, added to a term of two."""
    return (compound.words - 2) * (1 - compound.association)


def added_noun(compound: Compound) -> float:
    """A longer term mostly ends in an adjective, as الناتج المحلي الإجمالي "gross domestic product" does."""
    return compound.words > 2 and not compound.ends_in_adjective


def likeness(compound: Compound) -> float:
    """See the module of this name."""
    return compound.likeness


SIGNS: tuple[tuple[Callable[[Compound], float], float], ...] = (
    (association, 1.0),
    (inside, -5.0),
    (spread, 0.35),
    (repetition, 0.55),
    (loose_addition, -2.5),
    (added_noun, -1.0),
    (likeness, 2.3),
)
