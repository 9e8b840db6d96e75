"""Writes out the entry of a word that the learner has settled on."""

from collections import Counter
from dataclasses import dataclass, field

from lexacq.arabic.entries import NEWS, Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.morphology.conjugation import Conjugator, verb_entry
from lexacq.arabic.morphology.declension import plural_kind, regular_stems, variant_stems
from lexacq.arabic.script.letters import fold, unvowelled
from lexacq.learner.commonness import learned_commonness
from lexacq.learner.derivation import accounts
from lexacq.learner.derivation.accounts import Account
from lexacq.learner.derivation.voice import Usage
from lexacq.learner.evidence import Proposal, witnesses
from lexacq.learner.settings import Thresholds
from lexacq.learner.words import votes as v
from lexacq.learner.words.forms import Form
from lexacq.learner.words.hypotheses import Hypothesis, Member
from lexacq.learner.words.plurals import sure_plural
from lexacq.learner.words.reasons import reason
from lexacq.learner.words.weighing import Weigher

#: An adjective has shown its feminine or its plural within so many documents.
INFLECTED_BY = 6
#: A loan takes ات too, and many a name ends in و.
_OF_ADJECTIVES = ("ة", "ون", "ين")
_ADJECTIVES = (accounts.NISBA, accounts.ACTIVE, accounts.PASSIVE, accounts.PARTICIPLE, accounts.ELATIVE)


@dataclass(slots=True)
class Word:
    hypothesis: Hypothesis
    members: list[Member]  # the forms that it keeps
    confidence: float
    variants: list[str] = field(default_factory=list)

    @property
    def spelling(self) -> str:
        return self.hypothesis.lemma.spelling

    @property
    def forms(self) -> list[Form]:
        return [form for form, _ in self.members]

    @property
    def is_loan(self) -> bool:
        account = self.hypothesis.lemma.account
        return not self.hypothesis.lemma.is_verb and (account is None or not account.root)


class EntryWriter:
    def __init__(self, grammar: Grammar, weigher: Weigher, thresholds: Thresholds) -> None:
        self._deriver, self._thresholds = weigher.deriver, thresholds
        self._conjugator = Conjugator(grammar.verb_patterns)

    def proposal(self, word: Word) -> Proposal | None:
        is_verb = word.hypothesis.lemma.is_verb
        account = self._deriver.settled(word.spelling, is_verb, _usage(word.hypothesis))
        if account and _only_ends_as_nisba(word.hypothesis, account):
            account = None
        entry = self._verb(word, account) if is_verb else _nominal(word, account)
        if entry is None:
            return None
        if account:
            entry.root, entry.derivation = account.root, account.description
            entry.base_id = account.base.id if account.base else 0
        entry.vowels_derived = entry.lemma != word.spelling
        evidence = [form.evidence for form in word.forms]
        seen = witnesses(evidence)
        is_learned = seen >= self._thresholds.witnesses and word.confidence >= self._thresholds.word_confidence
        entry.source, entry.status = NEWS, "learned" if is_learned else "candidate"
        entry.commonness = learned_commonness(seen)
        is_doubted = word.confidence < self._thresholds.word_confidence
        why = reason(word.hypothesis, account, word.forms, is_doubted)
        return Proposal(entry, word.hypothesis.basis, evidence, word.confidence, why)

    def _verb(self, word: Word, account: Account | None) -> Entry | None:
        """By its derivation's conjugation; failing that, the one whose stems cover the most forms."""
        if account and account.vowelled and (fitting := self._conjugator.patterns(account.vowelled)):
            return verb_entry(account.vowelled, *fitting[0], vowelled=True)
        hosts = {
            fold(a.split.host[len(a.ending.prefix) : len(a.split.host) - len(a.ending.suffix)]) for _, a in word.members
        }

        def covered(verb: Entry) -> int:
            return len(hosts & {fold(stem.form) for stem in verb.stems if "Act" in stem.features})

        options = [verb_entry(word.spelling, *fit, vowelled=False) for fit in self._conjugator.patterns(word.spelling)]
        verb = max(options, key=covered, default=None)
        if verb:
            verb.root = ""  # unless a derivation gives it, it is a guess
        return verb


def _nominal(word: Word, account: Account | None) -> Entry:
    lemma = account.vowelled if account and account.vowelled else word.spelling
    pos = "ADJ" if _is_adjective(word.hypothesis, account) else "NOUN"
    analyses = [analysis for _, analysis in word.members]
    groups = {analysis.ending.group for analysis in analyses if not analysis.plural}
    both_genders = pos == "ADJ" or (not lemma.endswith("ة") and not groups.isdisjoint(("feminine", "masculine-plural")))
    plurals = sorted(set(map(sure_plural, analyses)) - {""})
    stems = regular_stems(lemma, both_genders, plurals)
    for variant in word.variants:
        stems += variant_stems(variant, both_genders)
    entry = Entry(lemma, pos, stems, gloss=_latin(word.forms) if word.is_loan else "")
    entry.gender = "" if pos == "ADJ" else "Fem" if lemma.endswith("ة") else "Masc"
    entry.pattern = "" if not account else account.pattern if account.vowelled else unvowelled(account.pattern)
    seen = [kind for kind, group in (("ون", "masculine-plural"), ("ات", "feminine-plural")) if group in groups]
    entry.inflection = " ".join(["broken"] * bool(plurals) + seen) or plural_kind(entry.stems)
    return entry


def _only_ends_as_nisba(word: Hypothesis, account: Account) -> bool:
    """سيلفي "selfie" is no nisba of the name سيلفا, since it neither inflects nor stands as one."""
    if account.kind != accounts.NISBA or account.root:
        return False
    is_inflected = any(analysis.ending.suffix in _OF_ADJECTIVES for _, analysis in word.members)
    return not is_inflected and (word.share(v.NOUN_ODDS) > 0 or word.documents >= INFLECTED_BY)


def _is_adjective(word: Hypothesis, account: Account | None) -> bool:
    """A nisba or participle is one, as a dictionary lists it, even where the news uses it for people."""
    lemma = word.lemma.spelling
    if lemma.endswith("ة") or (account and account.kind == accounts.VERBAL_NOUN):
        return False
    if account and account.kind in _ADJECTIVES and account.base:
        return True
    has_feminine = word.part(lambda analysis: analysis.ending.group == "feminine") > 0
    if lemma.endswith("ي") and has_feminine:
        return True
    return word.share(v.NOUN_ODDS) < (0.5 if has_feminine else -1.0)


def _usage(word: Hypothesis) -> Usage:
    return Usage(
        circumstantial=word.part(lambda analysis: analysis.ending.group == "accusative"),
        for_people=word.part(lambda analysis: analysis.ending.group == "masculine-plural"),
    )


def _latin(forms: list[Form]) -> str:
    """The spelling in Latin letters that the news gave most often."""
    counts: Counter[str] = Counter()
    for form in forms:
        counts.update({name: count for name, count in form.evidence.votes.items() if name.startswith(v.LATIN)})
    return min(counts, key=lambda name: (-counts[name], name), default="").removeprefix(v.LATIN)
