"""The learner as a whole."""

from collections.abc import Mapping, Sequence

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.snapshot import Snapshot
from lexacq.learner.evidence import Evidence, Source, Verdict
from lexacq.learner.names.deciding import NameLearner
from lexacq.learner.observations import TERM, WORD
from lexacq.learner.repeated_lines import without_repeated_lines
from lexacq.learner.settings import Thresholds
from lexacq.learner.terms.deciding import TermLearner
from lexacq.learner.words.deciding import WordLearner
from lexacq.learner.words.seed_reader import SeedReader
from lexacq.learner.words.weighing import Judges, Weigher


class Learner:
    def __init__(
        self,
        grammar: Grammar,
        base: Snapshot,
        thresholds: Thresholds,
        rules_only: bool = False,
        folder: str | None = None,
    ) -> None:
        """`base` has no learned entries, which are evidence for nothing. `folder` has a user's weights."""
        weigher, judges = Weigher(grammar, base, rules_only, folder), None if rules_only else Judges.load(folder)
        self.words = WordLearner(grammar, weigher, judges, thresholds)
        self.names = NameLearner(grammar, base, thresholds, rules_only, folder, weigher.reader)
        self.terms = TermLearner(thresholds, rules_only, folder)
        self._seed = SeedReader(weigher.reader)

    def decide(self, family: Sequence[Evidence], sources: Mapping[int, Source]) -> Verdict:
        """A pure function of one family of evidence; see `families`."""
        originals = {without_repeated_lines(evidence, sources): evidence for evidence in family}
        telling = [evidence for evidence in originals if evidence.postings]
        verdict = self._weigh(telling, sources) if telling else Verdict()
        for proposal in verdict.proposals:  # an entry's counts are those of the corpus, repeated lines included
            proposal.forms = [originals[evidence] for evidence in proposal.forms]
        verdict.filed = [(originals[evidence], entry) for evidence, entry in verdict.filed]
        return verdict

    def _weigh(self, family: Sequence[Evidence], sources: Mapping[int, Source]) -> Verdict:
        if family[0].kind == WORD:
            return self._decide_words(family, sources)
        if family[0].kind == TERM:
            return self.terms.decide(family)
        return self.names.decide(family, sources)

    def _decide_words(self, family: Sequence[Evidence], sources: Mapping[int, Source]) -> Verdict:
        """Evidence from before an update of the seed is none for a new word, if the seed has come to read it."""
        entries = {evidence: self._seed.entry_of(evidence) for evidence in family}
        verdict = self.words.decide([evidence for evidence in family if entries[evidence] is None], sources)
        # A name has evidence of its own kind, which would count the same uses.
        verdict.filed += [(evidence, e.id) for evidence, e in entries.items() if e and e.pos != "PROPN"]
        return verdict
