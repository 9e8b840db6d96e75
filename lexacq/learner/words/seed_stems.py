"""What the forms filed under a seed word add to it: the plural زبناء to زبون "customer", فوسفاط to فوسفات."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from lexacq.arabic.entries import Entry, Stem
from lexacq.arabic.morphology.declension import has_both_genders, plural_stems, variant_stems
from lexacq.arabic.script.letters import fold, unvowelled
from lexacq.learner.commonness import HIGHEST
from lexacq.learner.words.analyses import Analysis, FormAnalyser, word_basis
from lexacq.learner.words.loans import is_same_loan
from lexacq.learner.words.plurals import sure_plurals

#: What is in fewer documents may be one writer's slip.
FEWEST_DOCUMENTS = 3


def with_added_stems(seed: Entry, forms: Mapping[str, int], analyser: FormAnalyser) -> Entry | None:
    """A learned entry with the seed word's id and only the new stems. `forms` has each spelling's documents."""
    lemma = unvowelled(seed.lemma)
    listed = {fold(unvowelled(stem.form)) for stem in seed.stems}
    plurals: list[tuple[Analysis, int]] = []
    variants: Counter[str] = Counter()
    for form, documents in forms.items():
        nominals = [analysis for analysis in analyser.analyses(form) if not analysis.is_verb]
        own = next((analysis for analysis in nominals if analysis.basis == word_basis(lemma, False)), None)
        respelt = next((a for a in nominals if not a.plural and is_same_loan(lemma, a.lemma)), None)
        if own and not analyser.is_listed(own.plural):
            plurals.append((own, documents))
        elif respelt and not own and not seed.root:
            variants[respelt.lemma] += documents
    stems: list[Stem] = [*plural_stems(sure_plurals(plurals, FEWEST_DOCUMENTS))]
    for variant in sorted(spelling for spelling, documents in variants.items() if documents >= FEWEST_DOCUMENTS):
        stems += variant_stems(variant, seed.pos == "ADJ" or has_both_genders(seed))
    new = tuple(stem for stem in stems if fold(stem.form) not in listed)
    return replace(seed, stems=new, status="learned", commonness=min(seed.commonness, HIGHEST)) if new else None
