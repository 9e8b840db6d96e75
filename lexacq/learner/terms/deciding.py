"""Decides whether a compound is proposed as a term, and in what form it is cited."""

from collections.abc import Callable, Sequence
from functools import cached_property

from lexacq.arabic.entries import NEWS, Entry
from lexacq.arabic.script.letters import ARTICLE, fold
from lexacq.learner.evidence import Evidence, Proposal, Verdict, witnesses
from lexacq.learner.settings import Thresholds
from lexacq.learner.terms.likeness import TERMS_FILE, Likeness
from lexacq.learner.terms.signs import Compound
from lexacq.learner.terms.votes import USES
from lexacq.nn.vectors import Vectors
from lexacq.tagging.tagger import VECTORS_FILE, weights_file

#: A term is cited in the singular, and without the article, if this share of its uses have it so.
SINGULAR_SHARE, INDEFINITE_SHARE = 0.35, 0.1


class TermLearner:
    def __init__(self, thresholds: Thresholds, rules_only: bool = False, folder: str | None = None) -> None:
        self._thresholds, self._rules_only, self._folder = thresholds, rules_only, folder

    def decide(self, family: Sequence[Evidence]) -> Verdict:
        seen = witnesses(family)
        # Release 0.1.0 cast no votes and noted fragments too, so its evidence only adds to a later run's.
        if seen < self._thresholds.term_witnesses or not any(USES in form.votes for form in family):
            return Verdict()
        cited = citation_form(family)
        compound = Compound.of(_rule(cited), family, seen, 0.0 if self._rules_only else self._likeness(cited.form))
        if (confidence := compound.confidence) < self._thresholds.term_confidence:
            return Verdict()
        entry = Entry(cited.form, "NOUN", rule=_rule_for_all(cited, family), source=NEWS, status="candidate")
        reason = (
            f"a multiword term, repeated within each of {seen} articles; its words' association there is "
            f"{compound.association:.2f}, and {1 - compound.inside:.0%} of its uses are outside a longer phrase or name"
        )
        return Verdict([Proposal(entry, min(cited.links.split("|")), list(family), confidence, reason)])

    @cached_property
    def _likeness(self) -> Likeness:
        vectors = Vectors.load(weights_file(VECTORS_FILE, self._folder))
        return Likeness(weights_file(TERMS_FILE, self._folder), vectors)


def citation_form(family: Sequence[Evidence]) -> Evidence:
    """Always one that was written: سيارة كهربائية "an electric car", but الذكاء الاصطناعي, which no one has bare."""
    forms = _preferring(_is_singular, SINGULAR_SHARE, family)
    forms = _preferring(lambda form: not form.form.startswith(ARTICLE), INDEFINITE_SHARE, forms)
    return min(forms, key=lambda form: (-form.uses, form.form))


def _preferring(is_plain: Callable[[Evidence], bool], share: float, forms: Sequence[Evidence]) -> Sequence[Evidence]:
    plain = list(filter(is_plain, forms))
    return plain if plain and _uses(plain) >= share * _uses(forms) else forms


def _uses(forms: Sequence[Evidence]) -> int:
    return sum(form.uses for form in forms)


def _is_singular(form: Evidence) -> bool:
    """Its head is spelt as its lemma."""
    head, lemma = fold(form.form.split()[0]), fold(_rule(form).split()[0].strip("[]"))
    return head in (lemma, ARTICLE + lemma)


def _rule_for_all(cited: Evidence, family: Sequence[Evidence]) -> str:
    """It takes each word in any of the spellings that were seen: [شركة] الوساطة/وساطة."""
    rules = [rule for form in family if len(rule := _rule(form).split()) == len(_rule(cited).split())]
    return " ".join("/".join(sorted(set(options))) for options in zip(*rules, strict=True))


def _rule(form: Evidence) -> str:
    """Release 0.1.0 kept a number after it."""
    return form.detail.partition("\t")[0]
