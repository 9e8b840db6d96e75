"""Decides which names a family of spellings holds: one entry for each, with its variants and attributes."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.morphology.token_analyser import TokenAnalyser
from lexacq.arabic.script.letters import name_key
from lexacq.arabic.snapshot import Snapshot
from lexacq.learner.evidence import AttributeValue, Evidence, Proposal, Source, Verdict, witnesses
from lexacq.learner.names import votes as v
from lexacq.learner.names.boundaries import Boundaries
from lexacq.learner.names.classes import main_class, other_classes
from lexacq.learner.names.entry import entry_of
from lexacq.learner.names.judges import Judges
from lexacq.learner.names.kin import Kin
from lexacq.learner.names.listed import ListedNames, is_prominent
from lexacq.learner.names.meanings import Meanings
from lexacq.learner.names.misfits import is_never_a_name
from lexacq.learner.names.name import Family, Name
from lexacq.learner.names.short_forms import ShortForms
from lexacq.learner.names.spellings import Spellings
from lexacq.learner.names.trial import Background, Trial
from lexacq.learner.names.values import Statement, attribute_values
from lexacq.learner.names.words import NameWords
from lexacq.learner.observations import NAME
from lexacq.learner.settings import Thresholds
from lexacq.tagging.tagger import NAME_LEARNER_FILE, SHIPPED_WEIGHTS, weights_file

#: An abbreviation is the headword if it has so many times the documents of the name that it stands for: حماس.
USUAL_NAME = 3
#: With so many witnesses a name needs only the threshold's confidence. One that a keyword introduces counts twice.
WELL_ATTESTED = 8
#: A rarer one needs the threshold to a power below one, which is at least this: 0.55 becomes 0.66.
RAREST_POWER = 0.7
#: Below this, the reason warns a reviewer of the class.
DOUBTFUL_CLASS = 0.8
#: By rule, each witness takes this share of the doubt that is left.
WITNESS_TRUST = 0.6


class NameLearner:
    def __init__(
        self,
        grammar: Grammar,
        snapshot: Snapshot,
        thresholds: Thresholds,
        rules_only: bool,
        folder: str | None,
        analyser: TokenAnalyser | None = None,
    ) -> None:
        self._thresholds, self._words = thresholds, NameWords(grammar, snapshot, analyser)
        self._kin, self._listed_names = Kin(self._words), ListedNames(grammar, snapshot, self._words)
        self._spellings, self._boundaries = Spellings(self._words), Boundaries(self._words)
        path = weights_file(NAME_LEARNER_FILE, folder)
        self._judges = None if rules_only else Judges(path)
        # Judges understand only the vectors that they were fitted to.
        meanings = Meanings(None if path.parent == SHIPPED_WEIGHTS else folder)
        self._background = Background(self._words, self._kin, self._listed_names, meanings)

    def decide(self, evidence: Sequence[Evidence], sources: Mapping[int, Source]) -> Verdict:
        statements: dict[str, list[Statement]] = {}
        for statement in [Statement.of(own) for own in evidence if own.kind != NAME]:
            statements.setdefault(statement.spelling, []).append(statement)
        verdict = Verdict()
        for trial in self.trials(evidence, sources):
            said = [statement for form in self._own_forms(trial) for statement in statements.get(form.form, ())]
            verdict.proposals += self._proposals(trial, said)
        return verdict

    def trials(self, evidence: Sequence[Evidence], sources: Mapping[int, Source]) -> list[Trial]:
        """The family's names, once their spellings are joined and their ends mended."""
        family = Family([own for own in evidence if own.kind == NAME])
        self._spellings.join(family)
        if self._boundaries.mend(family):
            self._spellings.join(family)  # a mended name may be another's spelling
        short_forms = ShortForms(self._words, family)

        def trial_of(name: Name) -> Trial:
            return Trial(name, main_class(name, self._words), short_forms.relatives(name), sources, self._background)

        if len(family) > 1:
            self._join_short_forms(family, short_forms, trial_of)
        return [self._classed(trial_of(name)) for name in family.names() if name.mentions]

    def _own_forms(self, trial: Trial) -> list[Evidence]:
        """Those of which what is said is true of it. A person's short form may be others' too: النبي عيسى."""
        name = trial.name
        if trial.name_class != "PER":
            return name.evidence
        telling = [form for form in name.short_forms if " " in form.form or self._words.word(form.form).is_foreign]
        return name.forms + telling + name.misread

    def _classed(self, trial: Trial) -> Trial:
        """A name that nobody has listed goes to the judge of classes, and may then be a listed one after all."""
        if not self._judges or trial.listed or _must_wait(trial):
            return trial
        return self._judges.classed(trial)

    def _join_short_forms(self, family: Family, short_forms: ShortForms, trial_of: Callable[[Name], Trial]) -> None:
        """The longest first, so that a surname finds its bearer's forms already joined."""
        for name in sorted(family.names(), key=lambda name: (-name.key.count(" "), name.key)):
            if family.find(name.spelling) is not name:
                continue
            if full := short_forms.abbreviated(name):
                own, other = trial_of(name).listed, trial_of(full).listed
                if own and (other or own.name_class != "ORG"):
                    continue
                if own or (not other and name.documents >= USUAL_NAME * full.documents):
                    name, full = full, name
            elif (full := short_forms.shortened(name)) is None or trial_of(name).listed:
                continue
            elif name.documents > full.documents and name_key(self._kin.stem(full.spelling)) == name.key:
                name, full = full, name  # he is mostly named without his house
            if full.mentions and self._may_head(full, name, trial_of):
                full.add_short(name)
                family.drop(name, full)

    def _may_head(self, full: Name, short: Name, trial_of: Callable[[Name], Trial]) -> bool:
        """A good name must not be lost to a longer one that has a stray word on it."""
        if not self._judges or not short.mentions:
            return True
        joined = full.copy()
        joined.add_short(short)
        together, alone = trial_of(joined), trial_of(short)
        sureness = self._judged(together)
        return (
            sureness >= self._thresholds.name_confidence
            or sureness >= self._judged(alone)
            or together.listed is not None
        )

    def _judged(self, trial: Trial) -> float:
        return self._judges.confidence(trial) if self._judges else _by_witnesses(trial.witnesses)

    def _proposals(self, trial: Trial, said: list[Statement]) -> Iterator[Proposal]:
        """One for each thing that the name is. A second is filed the uses that show it, and the first all the rest."""
        name, listed = trial.name, trial.listed
        confidence = 1.0 if listed else self._confidence(trial)
        if confidence is None:
            return
        name_class = listed.name_class if listed else trial.name_class
        others = self._other_senses(trial, name_class, said)
        basis = f"{name.key}/name" + (f"/{name_class}" if others and not listed else "")
        values = self._values(trial, name_class, said)
        if listed:  # its misread forms would be taken for its spellings
            yield Proposal(listed, basis, name.forms + name.short_forms, None, _reason(trial), values)
        else:
            is_learned = self._is_learned(trial, trial.witnesses, confidence)
            entry = entry_of(trial, name_class, trial.witnesses, is_learned, values)
            doubt = "; its class is in doubt" if trial.class_confidence < DOUBTFUL_CLASS else ""
            yield Proposal(entry, basis, name.evidence, confidence, _reason(trial) + doubt, values)
        for other, uses in others.items():
            values, seen = self._values(trial, other, said), witnesses(uses)
            sureness = min(confidence, _by_witnesses(seen))
            entry = entry_of(trial, other, seen, self._is_learned(trial, seen, sureness), values)
            reason = f"a keyword makes it {other} in {name.votes[v.KEYWORD + other]} articles; it is {name_class} too"
            yield Proposal(entry, f"{name.key}/name/{other}", uses, sureness, reason, values)

    def _confidence(self, trial: Trial) -> float | None:
        """None if the evidence must wait for more."""
        if _must_wait(trial) or is_never_a_name(trial):
            return None
        confidence = self._judged(trial)
        is_new_word = trial.is_announced and any(word.is_unknown for word in trial.words)
        return confidence if is_new_word or confidence >= self._thresholds.candidate_confidence else None

    def _is_learned(self, trial: Trial, seen: int, confidence: float) -> bool:
        """A rare name loses little by waiting, so it must be sure and of a sure class. A common one is needed now."""
        least = self._thresholds.name_confidence
        if seen < self._thresholds.witnesses or confidence < least:
            return False
        if not self._judges or trial.attestation >= WELL_ATTESTED:
            return True
        needed: float = least ** max(RAREST_POWER, trial.attestation / WELL_ATTESTED)
        return confidence * trial.class_confidence >= needed

    def _other_senses(self, trial: Trial, name_class: str, said: list[Statement]) -> dict[str, list[Evidence]]:
        listed = trial.listed
        if listed and listed.status == "approved" and listed.name_class != trial.name_class:
            return {}  # a person corrected the class
        if name_class == "PER" or (is_prominent(listed) and listed and listed.name_class != "LOC"):
            return {}
        classes = other_classes(trial.name, name_class)
        senses = {other: [own.evidence for own in said if own.name_class == other] for other in classes}
        return {
            other: uses
            for other, uses in senses.items()
            if witnesses(uses) >= self._thresholds.witnesses and not self._listed_names.has(trial.name.spelling, other)
        }

    def _values(self, trial: Trial, name_class: str, said: list[Statement]) -> list[AttributeValue]:
        if name_class == "PER" and len(trial.words) == 1 and not trial.words[0].is_unknown:
            return []  # a given name alone may be many people's
        return attribute_values([statement for statement in said if statement.suits(name_class)], trial.sources)


def _must_wait(trial: Trial) -> bool:
    return trial.witnesses < 2 and not trial.is_announced


def _by_witnesses(seen: int) -> float:
    return round(1 - (1 - WITNESS_TRUST) ** seen, 4)


def _reason(trial: Trial) -> str:
    name = trial.name
    facts = [f"{name.mentions} mention{'s' * (name.mentions > 1)}, {name.votes[v.ANNOUNCED]} after a keyword"]
    if not name.forms:
        facts.append("its ends are those that the corpus nearly always shows")
    if keywords := name.votes[v.KEYWORD + trial.name_class]:
        facts.append(f"a keyword makes it {trial.name_class} in {keywords} article{'s' * (keywords > 1)}")
    return "; ".join(facts)
