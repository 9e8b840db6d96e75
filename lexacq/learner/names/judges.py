"""The trained judges of a supposed name: one of its class, and one for each shape of whether it is a name at all."""

from copy import copy
from dataclasses import replace
from pathlib import Path

from lexacq.arabic.entries import NAME_CLASSES
from lexacq.arabic.script.letters import ARTICLE
from lexacq.learner.features import Judge, Sorter
from lexacq.learner.names import votes as v
from lexacq.learner.names.boundaries import usual_continuation
from lexacq.learner.names.classes import allowed_classes, is_beyond_doubt, is_same_kind
from lexacq.learner.names.features import clue, feature
from lexacq.learner.names.trial import MOSTLY, PHRASE, SHAPES, Trial

#: The part of the file of weights that holds the judge of classes.
CLASSES = "class"
#: Of the labelled words that keywords vouch for in so many articles, nine in ten are names, whatever else is known.
VOUCHING, VOUCHED = 2, 0.85
#: Of the labelled phrases that the same words nearly always follow, half are whole, however sure their judge is.
CUT_SHORT = 0.5


class Judges:
    def __init__(self, path: Path) -> None:
        self._of_shape = {shape: Judge.load(path, feature, shape) for shape in SHAPES}
        self._sorter = Sorter.load(path, clue, CLASSES)

    def classed(self, trial: Trial) -> Trial:
        return classed(trial, self._sorter)

    def confidence(self, trial: Trial) -> float:
        judged = self._of_shape[trial.shape]([trial])[0]
        if _is_cut_short(trial):
            return min(judged, CUT_SHORT)
        return max(judged, VOUCHED) if _is_vouched_for(trial) else judged


def classed(trial: Trial, sorter: Sorter[Trial]) -> Trial:
    """With its likeliest class. Doubt between the two kinds of place is no doubt that it is a place."""
    if not _is_in_doubt(trial):
        return trial
    allowed = allowed_classes(trial.name, trial.background.words)
    shares = {own: share for own, share in zip(NAME_CLASSES, sorter(trial), strict=True) if own in allowed}
    pooled = {own: sum([share for other, share in shares.items() if is_same_kind(own, other)]) for own in shares}
    best = max(shares, key=lambda own: (pooled[own], shares[own]))
    judged = copy(trial) if best == trial.name_class else replace(trial, name_class=best)  # a copy keeps its caches
    judged.class_confidence = pooled[best] / (sum(shares.values()) or 1)
    keywords = trial.name.under(v.KEYWORD)
    if keywords[best] == keywords.total() >= VOUCHING:
        judged.class_confidence = max(judged.class_confidence, VOUCHED)
    return judged


def _is_in_doubt(trial: Trial) -> bool:
    """There is no doubt of what keywords have settled, nor of a person whose name opens with a given name."""
    is_plain_person = trial.name_class == "PER" and len(trial.words) > 1 and trial.words[0].is_given_name
    return not is_plain_person and not is_beyond_doubt(trial.name, trial.name_class)


def _is_cut_short(trial: Trial) -> bool:
    """Too few articles agree on its rest to mend it: مركز قطر للمعارض, then والمؤتمرات. An adjective is no rest."""
    if trial.shape != PHRASE or trial.name.mentions < 2:
        return False
    rest, _ = usual_continuation(trial.name)
    return bool(rest) and not rest[0].startswith(ARTICLE)


def _is_vouched_for(trial: Trial) -> bool:
    """One word that is no common one, and that keywords introduce: فيروس كوفيد. No name word goes on after it."""
    word = trial.words[0]
    is_own = not word.is_common or bool(word.clitics)  # no clitic comes between a keyword and its name: مدينة برشيد
    is_thing = len(trial.words) == 1 and is_own and trial.name_class != "PER"
    is_introduced = trial.name.votes[v.KEYWORD + trial.name_class] >= VOUCHING
    return is_thing and is_introduced and trial.share(v.BEFORE_NAME) < MOSTLY
