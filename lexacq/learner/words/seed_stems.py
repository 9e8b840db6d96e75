"""Tells which stem a form would add to the seed word that it is filed under. See `learner.added_stems`."""

from collections.abc import Sequence

from lexacq.arabic.entries import NOMINAL, Entry
from lexacq.arabic.script.letters import unvowelled
from lexacq.learner.added_stems import PLURAL, VARIANT
from lexacq.learner.words.analyses import Analysis, FormAnalyser, word_basis
from lexacq.learner.words.loans import is_same_loan
from lexacq.learner.words.plurals import sure_plural


def addition(seed: Entry, analyses: Sequence[Analysis], analyser: FormAnalyser) -> str:
    """Takes the form's analyses. Most forms add nothing."""
    lemma = unvowelled(seed.lemma)
    nominals = [analysis for analysis in analyses if not analysis.is_verb and seed.pos in NOMINAL]
    if own := next((analysis for analysis in nominals if analysis.basis == word_basis(lemma, False)), None):
        plural = sure_plural(own)
        return PLURAL + plural if plural and not analyser.is_listed(own.plural) else ""
    respelt = (a.lemma for a in nominals if not seed.root and not a.plural and is_same_loan(lemma, a.lemma))
    return next((VARIANT + spelling for spelling in respelt), "")
