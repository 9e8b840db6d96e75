"""Decides which lemmas explain a family of forms: تغريدة, تغريدات and تغريدته are one noun, "tweet"."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from math import log
from operator import attrgetter

from lexacq.arabic.entries import NEWS, Entry
from lexacq.arabic.morphology.conjugation import Conjugator, verb_entry
from lexacq.arabic.morphology.declension import plural_kind, regular_stems
from lexacq.arabic.morphology.token_analyser import FAR_FETCHED
from lexacq.arabic.script.letters import fold
from lexacq.learner.commonness import learned_commonness
from lexacq.learner.evidence import Evidence, Proposal, Verdict, witnesses
from lexacq.learner.observations import VOTE
from lexacq.learner.settings import Thresholds
from lexacq.learner.words.forms import AS_NAME
from lexacq.learner.words.measures import Form, Measurer, Member
from lexacq.nn import classifier
from lexacq.nn.weights import Weights

#: Of the lemmas that claim a form, only so many of the best are measured in full.
SHORTLIST = 3
#: A form is filed as a misspelling of a word at least this common, if it is at least this long.
TYPO_COMMONNESS, TYPO_LENGTH = 9.0, 6
#: A lemma is a name if each form has this share of its uses inside names. One that is never inflected needs less, since
#: bare headlines give too little context to find a name every time: ياحون in بيت ياحون, a village.
NAME_SHARE, LONE_FORM_NAME_SHARE = 0.9, 0.8


@dataclass(frozen=True, slots=True)
class Trial:
    """A lemma as it was measured. Training collects these."""

    basis: str
    members: Sequence[Member]
    measures: list[float]


class WordLearner:
    def __init__(
        self, measurer: Measurer, conjugator: Conjugator, model: Weights | None, thresholds: Thresholds
    ) -> None:
        """Without a model, as with `--rules-only`, a plain rule gives the confidence."""
        self._measurer, self._conjugator, self._model, self._thresholds = measurer, conjugator, model, thresholds
        self.on_trial: Callable[[Trial], None] | None = None

    def decide(self, family: Sequence[Evidence]) -> Verdict:
        """Takes the likeliest lemma, gives it its forms, and goes on with the forms that are left."""
        verdict = Verdict()
        if len(family) == 1 and not _may_be_word(family[0]):
            return verdict
        forms = [Form.of(evidence) for evidence in sorted(family, key=lambda evidence: evidence.form)]
        claims = _claims(forms)
        merits = {basis: self._measurer.merit(members) for basis, members in claims.items()}
        scored: dict[str, tuple[float, Trial]] = {}
        taken: set[Form] = set()
        while claims:
            if trials := list(self._trials(claims, merits, scored)):
                scored |= {
                    trial.basis: (sure, trial) for trial, sure in zip(trials, self._confidences(trials), strict=True)
                }
            # Between two that are both likely, the one that explains more: a lemma, not its plural or its feminine.
            ranked = sorted(
                scored.values(), key=lambda pair: (-pair[0] * (1 + 0.1 * log(len(pair[1].members))), pair[1].basis)
            )
            before, disturbed = len(taken), set[Form]()
            for confidence, trial in ranked:
                own = {form for form, _ in trial.members}
                if (confidence >= self._thresholds.candidate_confidence or _is_unexplained(trial)) and own.isdisjoint(
                    disturbed
                ):
                    verdict.proposals += filter(None, [self._proposal(trial, confidence)])
                    taken |= own
                disturbed |= own  # whatever ranks lower and shares a form waits for the next round
            if len(taken) == before:
                break
            for basis, members in list(claims.items()):
                left = [member for member in members if member[0] not in taken]
                if len(left) < len(members):
                    scored.pop(basis, None)
                    del claims[basis]
                    if _is_seen(left):
                        claims[basis], merits[basis] = left, self._measurer.merit(left)
        verdict.filed = [
            (form.evidence, target) for form in forms if form not in taken and (target := self._variant_of(form))
        ]
        return verdict

    def _trials(
        self, claims: dict[str, list[Member]], merits: dict[str, float], done: Collection[str]
    ) -> Iterator[Trial]:
        claimants: dict[Form, list[str]] = {}
        for basis in sorted(claims, key=lambda basis: (-merits[basis], basis)):
            for form, _ in claims[basis]:
                claimants.setdefault(form, []).append(basis)
        for basis, members in claims.items():
            if basis in done or not _is_worth_trying(members):
                continue
            places = 1 if len(members) == 1 and len(members[0][0].evidence.postings) == 1 else SHORTLIST
            if any(basis in claimants[form][:places] or form.votes.get(basis, 0.0) > 0.3 for form, _ in members):
                rivals = {other for form, _ in members for other in claimants[form][:2]} - {basis}
                rival = max(sorted(rivals), key=merits.__getitem__, default=None)
                standing = (merits[basis] - merits[rival], len(claims[rival])) if rival else (99.0, 0)
                trial = Trial(basis, members, self._measurer.measure(basis, members, *standing))
                if self.on_trial:
                    self.on_trial(trial)
                yield trial

    def _confidences(self, trials: list[Trial]) -> list[float]:
        if self._model:
            return classifier.probabilities(self._model, [trial.measures for trial in trials])
        return [_by_rule(trial) for trial in trials]

    def _proposal(self, trial: Trial, confidence: float) -> Proposal | None:
        members = trial.members
        lemma = _spelling(members)
        entry = self._verb(lemma, members) if members[0][1].pos == "VERB" else self._nominal(lemma, members)
        if entry is None:
            return None
        forms = [form.evidence for form, _ in members]
        seen = witnesses(forms)
        learned = seen >= self._thresholds.witnesses and confidence >= self._thresholds.word_confidence
        entry.source, entry.status, entry.commonness = (
            NEWS,
            "learned" if learned else "candidate",
            learned_commonness(seen),
        )
        shape = self._measurer.shape(lemma, entry.pos)
        shown = "، ".join(form.evidence.form for form, _ in sorted(members, key=lambda member: -member[0].uses)[:5])
        build = shape.rule if shape and shape.rule else "no Arabic pattern"
        reason = f"{len(members)} form{'s' * (len(members) > 1)} ({shown}); {build}"
        return Proposal(entry, trial.basis, forms, confidence, reason)

    def _nominal(self, lemma: str, members: Sequence[Member]) -> Entry:
        votes = {pos: sum(form.weight * form.votes.get(pos, 0.0) for form, _ in members) for pos in ("NOUN", "ADJ")}
        inflects = not lemma.endswith("ة") and any(
            a.affixes.endswith(("ة", "ون", "ين")) and not a.plural for _, a in members
        )
        may_be_adjective = any(
            a.pos == "ADJ" and fold(a.lemma) == fold(lemma) for form, _ in members for a in form.analyses
        )
        pos = "ADJ" if may_be_adjective and votes["ADJ"] + 0.5 * lemma.endswith("ي") > votes["NOUN"] else "NOUN"
        plurals = sorted({a.plural for _, a in members if a.plural and fold(a.plural) != fold(lemma)})
        only_plural = all(a.plural for _, a in members)
        shape = self._measurer.shape(lemma, pos, only_plural)
        entry = Entry(lemma, pos, regular_stems(lemma, pos == "ADJ" or (inflects and may_be_adjective), plurals))
        entry.gender = (
            "" if pos == "ADJ" else "Fem" if lemma.endswith("ة") or (shape and "Fem" in shape.features) else "Masc"
        )
        if shape and shape.rule and shape.cost < 2:  # a pattern whose root no other word has is likely chance
            entry.root, entry.pattern = shape.entry.root, shape.entry.pattern
        seen = [
            kind
            for kind, endings in (("ون", ("ون", "ين")), ("ات", ("ات",)))
            if any(a.affixes.endswith(endings) for _, a in members)
        ]
        entry.inflection = " ".join(["broken"] * bool(plurals) + seen) or plural_kind(entry.stems)
        return entry

    def _verb(self, lemma: str, members: Sequence[Member]) -> Entry | None:
        """The conjugation whose stems cover the most forms."""
        wanted = {fold(_stem(form.evidence.form, a.clitics, a.affixes)) for form, a in members}
        options = [verb_entry(lemma, *option, vowelled=False) for option in self._conjugator.patterns(lemma)]
        if not options:
            return None
        verb = max(options, key=lambda e: len(wanted & {fold(stem.form) for stem in e.stems if "Act" in stem.features}))
        shape = self._measurer.shape(lemma, "VERB")
        if shape and shape.entry.pattern == verb.pattern:
            verb.root = shape.entry.root
        return verb

    def _variant_of(self, form: Form) -> int:
        """The entry of which a form that makes no new word is an inflection or a misspelling, or 0."""
        if form.votes.get(AS_NAME, 0.0) > 0.5 or len(form.evidence.postings) < 2:
            return 0
        if form.known:
            return (
                form.known.entry_id
                if form.known.fault and form.known.fault != "run-together" and form.votes.get("known", 0.0) > 0.5
                else 0
            )
        best = max(form.analyses, key=lambda analysis: form.votes.get(analysis.basis, 0.0))
        near = (
            self._measurer.near_miss(fold(best.lemma).removesuffix("ه"))[3] if len(best.lemma) >= TYPO_LENGTH else None
        )
        return near.id if near and near.commonness >= TYPO_COMMONNESS and near.pos != "PROPN" else 0


def _may_be_word(evidence: Evidence) -> bool:
    """A quick test of a form that has no kin. Most are a name, or a use or two of a rare known word."""
    guessed = sum([count for name, count in evidence.votes.items() if "/" in name])
    return guessed > 0.1 * VOTE * len(evidence.postings) or (
        len(evidence.postings) > 1 and AS_NAME not in evidence.votes
    )


def _is_unexplained(trial: Trial) -> bool:
    """What the seed cannot read at all, and context takes for this word, is a candidate however doubtful."""
    return all(form.known is None and form.votes.get(trial.basis, 0.0) > 0.5 for form, _ in trial.members)


def _is_worth_trying(members: Sequence[Member]) -> bool:
    """Something must be amiss with the seed's account of the forms, or they must be too many for a rare word."""
    name_share = NAME_SHARE if len(members) > 1 else LONE_FORM_NAME_SHARE
    if all(form.votes.get(AS_NAME, 0.0) >= name_share for form, _ in members):
        return False
    return (
        any(form.known is None or form.known.cost > FAR_FETCHED for form, _ in members)
        or sum([len(form.evidence.postings) for form, _ in members]) > 2
    )


def _claims(forms: list[Form]) -> dict[str, list[Member]]:
    """The forms that each lemma could have, each by its cheapest analysis; regular and common forms first."""
    claims: dict[str, dict[Form, Member]] = {}
    for form in sorted(forms, key=lambda form: -form.uses):
        for analysis in sorted(form.analyses, key=attrgetter("cost")):
            claims.setdefault(analysis.basis, {}).setdefault(form, (form, analysis))
    listed = (
        (basis, sorted(members.values(), key=lambda member: bool(member[1].plural)))
        for basis, members in claims.items()
    )
    return {basis: members for basis, members in listed if _is_seen(members)}


def _is_seen(members: Sequence[Member]) -> bool:
    """A singular that is only inferred from a broken plural would be an invented word."""
    return any(not analysis.plural or analysis.plural == analysis.lemma for _, analysis in members)


def _by_rule(trial: Trial) -> float:
    """Trusts a lemma as far as the cascade chose it for its forms, and as far as those forms vary."""
    total = sum(form.uses for form, _ in trial.members)
    chosen = sum(form.uses * form.votes.get(trial.basis, 0.0) for form, _ in trial.members) / total
    variety = len({(a.affixes, a.clitics.partition("+")[2]) for _, a in trial.members})
    return round(chosen * (1 - 0.45**variety), 4)


def _spelling(members: Sequence[Member]) -> str:
    """The writers' own spelling. A hamza that even a few of them write is real, except in افتعال and its kin."""
    counts: Counter[str] = Counter()
    for form, analysis in members:
        counts[analysis.lemma] += form.uses * (3 if analysis.lemma[0] in "أإآ" else 1)
    lemma = min(counts, key=lambda spelling: (-counts[spelling], spelling))
    if lemma.endswith(("ائ", "اؤ", "يئ", "وئ")) and members[0][1].pos != "VERB":
        lemma = lemma[:-1] + "ء"  # the seat belongs to the ending: جزيئات "molecules" is from جزيء
    base = lemma.removesuffix("ة").removesuffix("ي")
    infixed = base[1:3] == "ست" if len(base) == 7 else len(base) == 6 and (base[1] == "ن" or base[2] == "ت")
    return "ا" + lemma[1:] if lemma[0] in "أإ" and infixed and base[-2] == "ا" else lemma


def _stem(form: str, clitics: str, affixes: str) -> str:
    before, _, after = clitics.partition("+")
    prefix, _, suffix = affixes.partition("ـ")
    return form[len(before) + len(prefix) : len(form) - len(after) - len(suffix) + (bool(after) and suffix == "وا")]
