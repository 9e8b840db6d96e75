"""Decides which lemmas explain a family of forms: تغريدة, تغريدات and تغريدته are one noun, "tweet"."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from math import log

from lexacq.arabic.entries import NEWS, NOMINAL, Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.morphology.token_analyser import FAR_FETCHED
from lexacq.learner.evidence import Evidence, Source, Verdict, witnesses
from lexacq.learner.settings import Thresholds
from lexacq.learner.words import votes as v
from lexacq.learner.words.entries import EntryWriter, Word
from lexacq.learner.words.forms import KNOWN, Form
from lexacq.learner.words.hypotheses import Hypothesis, Member, claims
from lexacq.learner.words.loans import is_same_loan, loan_link, respellings
from lexacq.learner.words.seed_stems import addition
from lexacq.learner.words.weighing import Judges, Weigher, weigh_slips

#: Of the lemmas that claim a form, only so many of the best are judged. A form in one document gets one,
#: and its twin.
SHORTLIST = 3
#: A spelling that the tagger finds in names this often is one, unless several contexts say otherwise.
NAME_SHARE, SEVERAL, CONTEXTS_OF_NAMES = 0.9, 3, 0.5
#: From this probability on, a form is filed under a word of the seed's.
LIKELY = 0.5
#: A form that proved to be neither a word nor a name is a slip from this probability on.
LIKELY_SLIP = 0.25
#: As a share of a spelling's uses.
MOSTLY = 0.8
#: A loan is at least this many times as common as a slip for it.
RARER = 4


class WordLearner:
    def __init__(self, grammar: Grammar, weigher: Weigher, judges: Judges | None, thresholds: Thresholds) -> None:
        """Without judges, as with `--rules-only`, a plain rule gives the confidence."""
        self._weigher, self._judges, self._thresholds = weigher, judges or Judges(None, None), thresholds
        self._writer = EntryWriter(grammar, weigher, thresholds)
        #: Training collects what is judged.
        self.on_trials: Callable[[list[Hypothesis]], None] | None = None

    def decide(self, family: Sequence[Evidence], sources: Mapping[int, Source]) -> Verdict:
        verdict = Verdict()
        forms = self.examined(family, sources)
        taken: set[Form] = set()
        filed: list[tuple[Form, Entry]] = []
        for word in self._with_joined_loans(self.words(forms)):
            if entry := word.hypothesis.lemma.entry or self._known_loan(word):
                if word.confidence < LIKELY or word.hypothesis.documents < 2:
                    continue
                filed += [(form, entry) for form in word.forms]
            elif _is_likelier_slip(word):
                continue
            elif proposal := self._writer.proposal(self._with_own_forms(word)):
                verdict.proposals.append(proposal)
            taken.update(word.forms)
        filed += [(form, right) for form in forms if form not in taken and (right := _meant(form))]
        verdict.filed = [(form.evidence, entry.id) for form, entry in filed]
        additions = ((form.spelling, addition(entry, form.analyses, self._weigher.forms)) for form, entry in filed)
        verdict.additions = {spelling: stem for spelling, stem in additions if stem}
        return verdict

    def examined(self, family: Sequence[Evidence], sources: Mapping[int, Source]) -> list[Form]:
        """Its forms, or none if nothing suggests a word."""
        forms = [Form.of(evidence, sources) for evidence in sorted(family, key=lambda evidence: evidence.form)]
        if not any(map(may_be_word, forms)):
            return []
        self._weigher.examine(forms)
        if self._judges.slip:
            weigh_slips(forms, self._judges.slip)
        return forms

    def words(self, forms: list[Form]) -> list[Word]:
        """Takes the likeliest lemma, gives it its forms, and goes on with the forms that are left."""
        supposed = (self._weigher.hypothesis(basis, members) for basis, members in claims(forms).items())
        left = {hypothesis.basis: hypothesis for hypothesis in supposed if hypothesis}
        confidences: dict[str, float] = {}
        words: list[Word] = []
        while True:
            trials = [hypothesis for hypothesis in _shortlisted(left) if hypothesis.basis not in confidences]
            confidences |= zip([trial.basis for trial in trials], self._confidences(trials), strict=True)
            chosen = list(self._chosen(left, confidences))
            if not chosen:
                return words
            words += chosen
            taken = {form for word in chosen for form in word.forms}
            twins = {_twin(word.hypothesis.basis) for word in chosen}
            for word in chosen:
                del left[word.hypothesis.basis], confidences[word.hypothesis.basis]
            for basis, hypothesis in list(left.items()):
                members = [member for member in hypothesis.members if member.form not in taken]
                if len(members) < len(hypothesis.members):
                    confidence = confidences.pop(basis, None)
                    del left[basis]
                    if members and (rest := self._weigher.hypothesis(basis, members)):
                        left[basis] = rest
                        # Its forms were picked for favouring it, so they would judge it wrongly.
                        if confidence is not None and basis in twins:
                            confidences[basis] = confidence

    def _chosen(self, left: Mapping[str, Hypothesis], confidences: Mapping[str, float]) -> Iterator[Word]:
        """One round's. Whatever ranks lower than another lemma of the same form waits for the next."""

        def rank(basis: str) -> tuple[float, str]:
            # Between two that are both likely, the one that explains more: a lemma, not its plural.
            return -confidences[basis] * (1 + 0.1 * log(len(left[basis].members))), basis

        disputed: set[Form] = set()
        for basis in sorted(confidences, key=rank):
            hypothesis, confidence = left[basis], confidences[basis]
            if disputed.isdisjoint(hypothesis.forms) and self._is_candidate(hypothesis, confidence):
                members, twin = hypothesis.members, _twin(basis)
                if twin in confidences and confidences[twin] >= self._thresholds.candidate_confidence:
                    members = _own_part(hypothesis, left[twin], confidences[twin])
                yield Word(hypothesis, list(members), _against_rivals(hypothesis, confidences))
            disputed.update(hypothesis.forms)

    def _is_candidate(self, word: Hypothesis, confidence: float) -> bool:
        """What the seed cannot read at all, and is neither a name nor a slip, is one however doubtful."""
        is_unexplained = not word.lemma.entry and all(
            form.known is None and form.share(v.AS_NAME) < LIKELY and form.slip_chance < LIKELY_SLIP
            for form in word.forms
        )
        is_best = not word.rivals or word.merit >= word.rivals[0].merit
        return confidence >= self._thresholds.candidate_confidence or (is_unexplained and is_best)

    def _confidences(self, trials: list[Hypothesis]) -> list[float]:
        if self.on_trials:
            self.on_trials(trials)
        return self._judges.word(trials) if self._judges.word and trials else list(map(_by_rule, trials))

    def _with_joined_loans(self, words: list[Word]) -> list[Word]:
        """A loan is judged again on all its spellings."""
        joined = _joined_loans(words)
        for word in joined:
            if word.variants:
                alone = word.hypothesis
                whole = Hypothesis(alone.basis, alone.lemma, word.members, alone.rivals)
                word.confidence = max(word.confidence, *self._confidences([whole]))
        return joined

    def _with_own_forms(self, word: Word) -> Word:
        """Without the spellings that are something else where they stand: the surname الصنهاجي beside الصنهاجية."""
        own = [member for member in word.members if not _is_another(member.form)]
        is_enough = witnesses(member.form.evidence for member in own) >= self._thresholds.witnesses
        return replace(word, members=own) if is_enough else word

    def _known_loan(self, word: Word) -> Entry | None:
        """The seed's entry for a loan that the news transcribes another way."""
        if not word.is_loan or word.confidence < LIKELY or not loan_link(word.spelling):
            return None
        bases = self._weigher.deriver.bases
        keys = respellings(word.spelling, bases.stem_keys)
        spellings = (key[:-1] + "ة" if word.spelling.endswith("ة") else key for key in keys)
        entries = (entry for spelling in spellings for entry in bases.spelt(spelling))
        loans = [entry for entry in entries if entry.pos in NOMINAL and not entry.root and entry.source != NEWS]
        return max(loans, key=lambda entry: (entry.commonness, entry.lemma), default=None)


def may_be_word(form: Form) -> bool:
    """A quick test. Most spellings are a name, or one use of a rare known word."""
    if form.share(v.AS_NAME) >= NAME_SHARE:
        return form.documents >= SEVERAL and form.context("name") < CONTEXTS_OF_NAMES
    return form.documents > 1 or form.share(KNOWN) + form.share(v.AS_NAME) < NAME_SHARE


def _shortlisted(left: Mapping[str, Hypothesis]) -> Iterator[Hypothesis]:
    """Those that are worth judging, each with its rivals set."""
    claimants: dict[Form, list[Hypothesis]] = {}
    for hypothesis in sorted(left.values(), key=lambda hypothesis: (-hypothesis.merit, hypothesis.basis)):
        for form in hypothesis.forms:
            claimants.setdefault(form, []).append(hypothesis)
    for hypothesis in left.values():
        forms = hypothesis.forms
        # Something must be amiss with the seed's account of the forms, or they must be too many for a rare word.
        is_needed = hypothesis.documents > 2 or any(form.known_cost > FAR_FETCHED for form in forms)
        places = SHORTLIST if hypothesis.documents > 1 else 1
        best = {claimant.basis for form in forms[:SHORTLIST] for claimant in claimants[form][:places]}
        is_among_best = hypothesis.basis in best or (places == 1 and _twin(hypothesis.basis) in best)
        if is_needed and is_among_best and any(map(may_be_word, forms)):
            # A noun in ة and its adjective may both be right, so the adjective's further forms are nothing against it.
            adjective = left.get(_twin(hypothesis.basis)) if hypothesis.lemma.spelling.endswith("ية") else None
            hypothesis.rivals = [rival for rival in claimants[forms[0]] if rival not in (hypothesis, adjective)]
            hypothesis.adjective = adjective
            yield hypothesis


def _against_rivals(word: Hypothesis, confidences: Mapping[str, float]) -> float:
    """Each lemma is judged alone, but of two that claim the same forms only one is right: خصال or its singular."""
    own, key = confidences[word.basis], word.basis.partition("/")[0]
    if word.lemma.entry:
        return own  # no new word is made, so it is enough to be the likelier
    other = 0.0
    for rival in word.rivals:
        may_coexist = rival.basis == _twin(word.basis) or rival.basis.partition("/")[0] == key
        if not may_coexist and set(word.forms) <= set(rival.forms):
            other = max(other, confidences.get(rival.basis, 0.0))
    other = min(other, own)
    return round(own * (1 - other) / (1 - own * other), 4) if other < 1 else LIKELY


def _twin(basis: str) -> str:
    """The adjective شعبوي "populist" for the noun شعبوية "populism", and the reverse."""
    key, _, kind = basis.partition("/")
    return f"{key[:-1] if key.endswith('ه') else key + 'ه'}/{kind}"


def _own_part(word: Hypothesis, twin: Hypothesis, twin_confidence: float) -> Sequence[Member]:
    """Of the forms that a noun in ة shares with an adjective, each keeps those whose contexts favour it."""
    side = 1 if word.lemma.spelling.endswith("ة") else -1
    shared = set(twin.forms)
    own = [member for member in word.members if member.form not in shared or side * member.noun_odds > 0]
    if twin_confidence >= LIKELY and len(own) == len(word.members) > 1 and not shared.isdisjoint(word.forms):
        # Their uses are mixed in every form, and an entry must have one.
        own.remove(min((m for m in own if m.form in shared), key=lambda m: side * m.noun_odds))
    return own or word.members


def _joined_loans(words: list[Word]) -> list[Word]:
    """Each loan under its commonest spelling that is likely a word."""
    kept: list[Word] = []
    for word in sorted(words, key=lambda w: (w.confidence < LIKELY, -w.hypothesis.documents, w.hypothesis.basis)):
        mains = (main for main in kept if main.is_loan and main.confidence >= LIKELY) if word.is_loan else ()
        if main := next((main for main in mains if _is_respelt(main, word)), None):
            main.members += word.members
            # One writer's spelling may be a slip.
            if witnesses(form.evidence for form in word.forms) > 1 and is_same_loan(main.spelling, word.spelling):
                main.variants.append(word.spelling)
        else:
            kept.append(word)
    return kept


def _is_respelt(main: Word, other: Word) -> bool:
    """As another transcription, or as a slip that has a long vowel in the wrong place."""
    is_rare = RARER * other.hypothesis.documents <= main.hypothesis.documents
    is_jumbled = loan_link(other.spelling) == loan_link(main.spelling) and sorted(other.spelling) == sorted(
        main.spelling
    )
    return is_same_loan(main.spelling, other.spelling) or (is_rare and is_jumbled)


def _is_another(form: Form) -> bool:
    """A surname, part of a longer name, or a stray use of a word of the seed's."""
    is_surname = form.spelling.endswith("ي") and form.share(v.IN_PERSON) >= MOSTLY
    return is_surname or form.share(v.IN_LONG_NAME) >= MOSTLY or (form.documents == 1 and form.share(KNOWN) >= MOSTLY)


def _is_likelier_slip(word: Word) -> bool:
    """Then its forms are filed under the right word, and no reviewer is asked about it."""
    are_slips = all(form.slip_chance >= LIKELY for form in word.forms)
    return are_slips and word.confidence < LIKELY and any(map(_meant, word.forms))


def _meant(form: Form) -> Entry | None:
    """The entry of which a form that makes no new word is a misspelling or an unlisted inflection."""
    if form.share(v.AS_NAME) > LIKELY or form.documents < 2:
        return None
    if form.slip and form.slip_chance >= LIKELY_SLIP and form.slip.entry.pos != "PROPN":
        return form.slip.entry
    is_faulty = form.known and form.known.fault not in ("", "run-together")
    return form.known.entry if form.known and is_faulty and form.share(KNOWN) > LIKELY else None


def _by_rule(word: Hypothesis) -> float:
    """Trusts the best lemma as far as the cascade guessed its type for its forms, and as far as those forms vary."""
    if word.rivals and word.merit < word.rivals[0].merit:
        return 0.0
    if word.adjective and word.merit <= word.adjective.merit:
        return 0.0  # only contexts can show that there is a noun as well
    own_type = word.share("VERB") if word.lemma.is_verb else word.share("NOUN") + word.share("ADJ")
    variety = len({(analysis.ending.label, analysis.split.after) for _, analysis in word.members})
    return round(max(0.0, own_type - word.share(KNOWN)) * (1 - 0.45**variety), 4)
