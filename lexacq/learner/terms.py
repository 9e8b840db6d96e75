"""Proposes recurring multiword terms, for a person to judge."""

from collections.abc import Sequence
from math import log

from lexacq.entries import NEWS, Entry
from lexacq.learner.evidence import Evidence, Proposal, Verdict, witnesses
from lexacq.learner.settings import Thresholds

#: A term's witnesses, as a logarithm, must exceed its words' summed commonness less this. Two words as common as
#: "government" and "new" meet by chance in hundreds of articles; rarer ones that meet four times belong together.
CHANCE = 22.0


def decide(family: Sequence[Evidence], thresholds: Thresholds) -> Verdict:
    seen = witnesses(family)
    main = min(family, key=lambda form: (-form.uses, form.form))
    rule, _, commonness = main.detail.partition("\t")
    if seen < thresholds.term_witnesses or log(seen) < float(commonness) - CHANCE:
        return Verdict()
    entry = Entry(main.form, "NOUN", rule=rule, source=NEWS, status="candidate")
    basis = min(main.links.split("|"))
    return Verdict(
        [Proposal(entry, basis, list(family), None, f"a multiword term, repeated within each of {seen} articles")]
    )
