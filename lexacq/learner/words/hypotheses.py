"""A supposed lemma with the forms that it could have."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from math import log
from typing import NamedTuple

from lexacq.learner.derivation.suffixed import ON_MISSING
from lexacq.learner.evidence import witnesses
from lexacq.learner.features import Features
from lexacq.learner.words.analyses import Analysis
from lexacq.learner.words.forms import Form
from lexacq.learner.words.lemmas import Lemma
from lexacq.learner.words.votes import NOUN_ODDS

#: What describing a form without a lemma costs, in nats.
FORM_COST = 9.0
#: The log odds that a form which is shaped as a feminine noun is one.
NOUN_SHAPE = 1.5


class Member(NamedTuple):
    form: Form
    analysis: Analysis

    @property
    def noun_odds(self) -> float:
        """Against an adjective, by its contexts and its own shape. Few uses count for less."""
        by_contexts = self.form.share(NOUN_ODDS) / (1 + 1 / self.form.documents)
        return by_contexts + NOUN_SHAPE * self.analysis.shows_feminine_noun


@dataclass(slots=True, eq=False)
class Hypothesis:
    basis: str
    lemma: Lemma
    members: Sequence[Member]  # the commonest first
    #: The other lemmas that claim its commonest form, the best first.
    rivals: Sequence["Hypothesis"] = ()
    #: For a lemma in ية, the nisba whose feminine it may be. It is not among the rivals.
    adjective: "Hypothesis | None" = None
    documents: int = field(init=False)
    merit: float = field(init=False)
    _shares: dict[str, float] | None = field(init=False, default=None)
    _witnesses: int | None = field(init=False, default=None)

    def __post_init__(self) -> None:
        self.documents = sum([form.documents for form, _ in self.members])
        self.merit = _merit(self.lemma, self.members)

    @property
    def forms(self) -> list[Form]:
        return [form for form, _ in self.members]

    @property
    def witnesses(self) -> int:
        if self._witnesses is None:
            self._witnesses = witnesses(form.evidence for form, _ in self.members)
        return self._witnesses

    @property
    def is_made_of_new_adjective(self) -> bool:
        """The seed explains neither خوارزمية "algorithm" nor خوارزمي, but the news has that adjective."""
        if self.lemma.account or self.adjective is None:
            return False
        return self.adjective.part(lambda analysis: not analysis.is_feminine) > 0

    @property
    def derivation_cost(self) -> float:
        return ON_MISSING if self.is_made_of_new_adjective else self.lemma.derivation_cost

    def share(self, vote: str) -> float:
        """The mean of a vote over all its forms' documents."""
        if self._shares is None:
            self._shares = pooled_shares(self.forms)
        return self._shares.get(vote, 0.0)

    def mean(self, measure: Callable[[Form], float]) -> float:
        """Over its forms' documents."""
        return sum([form.documents * measure(form) for form, _ in self.members]) / self.documents

    def part(self, test: Callable[[Analysis], object]) -> float:
        """The share of its forms' documents whose analysis passes a test."""
        return sum([form.documents for form, analysis in self.members if test(analysis)]) / self.documents


#: The modules of the package `features` list theirs here.
feature = Features[Hypothesis]()


def pooled_shares(forms: Sequence[Form]) -> dict[str, float]:
    if len(forms) == 1:
        return forms[0].shares
    documents = sum([form.documents for form in forms])
    shares: dict[str, float] = {}
    for form in forms:
        weight = form.documents / documents
        for vote, share in form.shares.items():
            shares[vote] = shares.get(vote, 0.0) + weight * share
    return shares


def claims(forms: Iterable[Form]) -> dict[str, list[Member]]:
    """The forms that each lemma could have."""
    found: dict[str, list[Member]] = {}
    for form in sorted(forms, key=lambda form: (-form.documents, form.spelling)):
        for analysis in form.analyses:
            found.setdefault(analysis.basis, []).append(Member(form, analysis))
    return found


def _merit(lemma: Lemma, members: Sequence[Member]) -> float:
    """Roughly, how many nats the lemma saves in describing its forms and their contexts."""
    saved = 0.0
    for form, analysis in members:
        verbal = form.context("verb")
        fit = verbal if lemma.is_verb else 1 - verbal
        saved += (1 + log(form.documents)) * (FORM_COST - analysis.cost + log(fit + 0.02))
    first = members[0].analysis
    return saved - min(first.total_cost - first.cost, lemma.derivation_cost - 1.5)
