"""What each spelling of a fold really is: by its label, or by the whole seed where the fold has hidden its word."""

from collections.abc import Collection
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lexacq.arabic.entries import OPEN_CLASS
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.grammar.tables import read_rows
from lexacq.arabic.morphology.token_analyser import DOUBTFUL, FAR_FETCHED, TokenAnalyser
from lexacq.arabic.script.letters import unvowelled
from lexacq.arabic.snapshot import Snapshot
from lexacq.learner.words.analyses import word_basis
from lexacq.learner.words.hypotheses import Hypothesis

LABELS = Path(__file__).with_name("word-labels.tsv")
#: Where an answer comes from: a label; a word that the fold hid; a rare reading that the fold has too.
LABELLED, HIDDEN, RARE = "labelled", "hidden", "rare"
#: The seed's readings that cost at most this much more than its best may each be right.
PLAUSIBLE = 3.0


class Answer(NamedTuple):
    origin: str
    bases: frozenset[str]  # the lemmas that it is a form of; none for a name, a slip or dialect
    is_slip: bool = False


def read_labels() -> dict[str, Answer]:
    """A spelling that is used for two words has a row for each."""
    labels: dict[str, Answer] = {}
    for row in read_rows([LABELS.parent], LABELS.name, "form kind lemma upos root"):
        kind = row.choice("kind", ("word", "name", "typo", "other"))
        bases = [word_basis(unvowelled(row["lemma"]), row["upos"] == "VERB")] if kind == "word" else []
        earlier = labels[row["form"]].bases if row["form"] in labels else frozenset()
        labels[row["form"]] = Answer(LABELLED, earlier.union(bases), kind == "typo")
    return labels


class Answers:
    def __init__(self, grammar: Grammar, seed: Snapshot, held_out: Collection[str]) -> None:
        """A spelling of a lemma whose key is in `held_out` has no answer."""
        self._reader, self._labels, self._held_out = TokenAnalyser(grammar, seed), read_labels(), held_out
        self.of_form = cache(self._of_form)

    def of_word(self, word: Hypothesis, hidden: frozenset[str]) -> tuple[str, bool] | None:
        """Whether a lemma is right, and by what origin, if the answers for its forms tell.

        `hidden` has the lemmas that the fold hid. They are no real gaps, even where their forms have a label.
        """
        answered = [
            (form, answer._replace(origin=HIDDEN) if answer.origin == LABELLED and answer.bases & hidden else answer)
            for form in word.forms
            if (answer := self.of_form(form.spelling))
        ]
        if not answered or self._is_held_out(word.basis):
            return None
        if right := next((answer for _, answer in answered if word.basis in answer.bases), None):
            return right.origin, True
        is_told = 2 * sum([form.documents for form, _ in answered]) >= word.documents
        origins = {answer.origin for _, answer in answered}
        return (LABELLED if LABELLED in origins else answered[0][1].origin, False) if is_told else None

    def _of_form(self, spelling: str) -> Answer | None:
        answer = self._labels.get(spelling) or self._by_seed(spelling)
        return None if answer is None or any(map(self._is_held_out, answer.bases)) else answer

    def _by_seed(self, spelling: str) -> Answer | None:
        readings = self._reader.look_up(spelling)
        if not readings or readings[0].cost >= FAR_FETCHED or (readings[0].fault and readings[0].cost > DOUBTFUL):
            return None
        plausible = (r.entry for r in readings if r.cost <= readings[0].cost + PLAUSIBLE and r.entry.pos in OPEN_CLASS)
        bases = frozenset(word_basis(unvowelled(entry.lemma), entry.pos == "VERB") for entry in plausible)
        return Answer(HIDDEN if readings[0].cost <= DOUBTFUL else RARE, bases)

    def _is_held_out(self, basis: str) -> bool:
        return basis.partition("/")[0] in self._held_out
