"""Decides which names a family of spellings holds: one entry for each, with its variants and attributes."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from lexacq.arabic.entries import NAME_PART, NEWS, WORDLIKE_NAME, Entry, Stem
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.script.letters import name_key
from lexacq.arabic.snapshot import Snapshot
from lexacq.learner.commonness import learned_commonness
from lexacq.learner.evidence import AttributeValue, Evidence, Proposal, Source, Verdict, witnesses
from lexacq.learner.features import Judge
from lexacq.learner.names import votes as v
from lexacq.learner.names.boundaries import Boundaries
from lexacq.learner.names.classes import is_settled, main_class, other_classes
from lexacq.learner.names.features import feature
from lexacq.learner.names.kin import Kin
from lexacq.learner.names.listed import ListedNames, is_prominent
from lexacq.learner.names.meanings import Meanings
from lexacq.learner.names.misfits import is_never_a_name
from lexacq.learner.names.name import Family, Name
from lexacq.learner.names.short_forms import ShortForms
from lexacq.learner.names.spellings import Spellings
from lexacq.learner.names.stems import name_group, name_parts
from lexacq.learner.names.trial import SHAPES, Trial
from lexacq.learner.names.values import Statement, attribute_values, gloss
from lexacq.learner.names.words import NameWords
from lexacq.learner.observations import NAME
from lexacq.learner.settings import Thresholds
from lexacq.tagging.tagger import NAME_LEARNER_FILE, SHIPPED_WEIGHTS, weights_file

#: An abbreviation is the headword if it has so many times the documents of the name that it stands for: حماس.
USUAL_NAME = 3
#: As a share of a name's articles or mentions.
MOSTLY = 0.5
#: Of the labelled words that keywords vouch for in so many articles, nine in ten are names, whatever else is known.
VOUCHING, VOUCHED = 2, 0.85
#: By rule, each witness takes this share of the doubt that is left.
WITNESS_TRUST = 0.6


class NameLearner:
    def __init__(
        self, grammar: Grammar, snapshot: Snapshot, thresholds: Thresholds, rules_only: bool, folder: str | None
    ) -> None:
        self._thresholds, self._words = thresholds, NameWords(grammar, snapshot)
        self._kin, self._listed_names = Kin(self._words), ListedNames(grammar, snapshot, self._words)
        self._spellings, self._boundaries = Spellings(self._words), Boundaries(self._words)
        path = weights_file(NAME_LEARNER_FILE, folder)
        self._judges = {shape: Judge.load(path, feature, shape) for shape in (() if rules_only else SHAPES)}
        # Judges understand only the vectors that they were fitted to.
        self._meanings = Meanings(None if path.parent == SHIPPED_WEIGHTS else folder)

    def decide(self, evidence: Sequence[Evidence], sources: Mapping[int, Source]) -> Verdict:
        statements: dict[str, list[Statement]] = {}
        for statement in [Statement.of(own) for own in evidence if own.kind != NAME]:
            statements.setdefault(statement.spelling, []).append(statement)
        verdict = Verdict()
        for trial, listed in self.trials(evidence, sources):
            said = [statement for form in trial.name.evidence for statement in statements.get(form.form, ())]
            verdict.proposals += self._proposals(trial, listed, said)
        return verdict

    def trials(self, evidence: Sequence[Evidence], sources: Mapping[int, Source]) -> list[tuple[Trial, Entry | None]]:
        """The family's names, each with the entry that the seed or a person has for it."""
        family = Family([own for own in evidence if own.kind == NAME])
        self._spellings.join(family)
        if self._boundaries.mend(family):
            self._spellings.join(family)  # a mended name may be another's spelling
        short_forms = ShortForms(self._words, family)

        def trial_of(name: Name) -> Trial:
            words = self._words.of(name.spelling)
            is_opening = not self._kin.stem(name.spelling)
            name_class, relatives = main_class(name, self._words), short_forms.relatives(name)
            return Trial(name, words, name_class, relatives, is_opening, sources, self._words.lists, self._meanings)

        if len(family) > 1:
            self._join_short_forms(family, short_forms, trial_of)
        trials = [trial_of(name) for name in family.names() if name.mentions]
        return [(trial, self._listed(trial)) for trial in trials]

    def _join_short_forms(self, family: Family, short_forms: ShortForms, trial_of: Callable[[Name], Trial]) -> None:
        """The longest first, so that a surname finds its bearer's forms already joined."""
        for name in sorted(family.names(), key=lambda name: (-name.key.count(" "), name.key)):
            if family.find(name.spelling) is not name:
                continue
            if full := short_forms.abbreviated(name):
                own, other = self._listed(trial_of(name)), self._listed(trial_of(full))
                if own and (other or own.name_class != "ORG"):
                    continue
                if own or (not other and name.documents >= USUAL_NAME * full.documents):
                    name, full = full, name
            elif (full := short_forms.shortened(name)) is None or self._listed(trial_of(name)):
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
            or self._listed(together) is not None
        )

    def _judged(self, trial: Trial) -> float:
        return self._judges[trial.shape]([trial])[0] if self._judges else _by_witnesses(trial.witnesses)

    def _listed(self, trial: Trial) -> Entry | None:
        name = trial.name
        spellings = [name.spelling, *(form.form for form in sorted(name.forms, key=lambda f: (-f.uses, f.form)))]
        others = other_classes(name, trial.name_class)
        return self._listed_names.find(list(dict.fromkeys(spellings)), trial.name_class, others)

    def _proposals(self, trial: Trial, listed: Entry | None, said: list[Statement]) -> Iterator[Proposal]:
        """One for each thing that the name is. A second is filed the uses that show it, and the first all the rest."""
        name = trial.name
        confidence = 1.0 if listed else self._confidence(trial)
        if confidence is None:
            return
        name_class = listed.name_class if listed else trial.name_class
        others = self._other_senses(trial, listed, name_class, said)
        basis = f"{name.key}/name" + (f"/{name_class}" if others and not listed else "")
        values = self._values(trial, name_class, said)
        if listed:  # its misread forms would be taken for its spellings
            yield Proposal(listed, basis, name.forms + name.short_forms, None, _reason(trial), values)
        else:
            entry = self._entry(trial, name_class, trial.witnesses, confidence, values)
            doubt = "" if is_settled(name, name_class, self._words) else "; its class is in doubt"
            yield Proposal(entry, basis, name.evidence, confidence, _reason(trial) + doubt, values)
        for other, uses in others.items():
            values, seen = self._values(trial, other, said), witnesses(uses)
            sureness = min(confidence, _by_witnesses(seen))
            entry = self._entry(trial, other, seen, sureness, values)
            reason = f"a keyword makes it {other} in {name.votes[v.KEYWORD + other]} articles; it is {name_class} too"
            yield Proposal(entry, f"{name.key}/name/{other}", uses, sureness, reason, values)

    def _confidence(self, trial: Trial) -> float | None:
        """None if the evidence must wait for more."""
        is_announced = trial.name.votes[v.ANNOUNCED] or trial.keywords
        if (trial.witnesses < 2 and not is_announced) or is_never_a_name(trial):
            return None
        confidence = max(self._judged(trial), VOUCHED if self._judges and _is_vouched_for(trial) else 0.0)
        is_new_word = is_announced and any(word.is_unknown for word in trial.words)
        return confidence if is_new_word or confidence >= self._thresholds.candidate_confidence else None

    def _other_senses(
        self, trial: Trial, listed: Entry | None, name_class: str, said: list[Statement]
    ) -> dict[str, list[Evidence]]:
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

    def _entry(
        self, trial: Trial, name_class: str, seen: int, confidence: float, values: list[AttributeValue]
    ) -> Entry:
        name, thresholds = trial.name, self._thresholds
        best_values = {value.name: value.value for value in reversed(values)}
        nominative = self._kin.nominative(name.spelling) if name_class in ("ORG", "CATEGORY") else ""
        lemma = nominative or self._words.respelt(name.spelling)
        whole = dict.fromkeys([lemma, *sorted(form.form for form in name.forms)])
        short = dict.fromkeys(sorted(form.form for form in name.short_forms if form.form not in whole))
        stems = [Stem(form, name_group(self._words.of(form), name_class, form in short)) for form in (*whole, *short)]
        stems += [Stem(part, NAME_PART) for part in name_parts(trial.words) if part not in whole and part not in short]
        is_sure = seen >= thresholds.witnesses and confidence >= thresholds.name_confidence
        is_learned = is_sure and (not self._judges or is_settled(name, name_class, self._words))
        if keyword := _needed_keyword(trial, values):
            lemma = f"{keyword} {lemma}"
            stems.insert(0, Stem(lemma, WORDLIKE_NAME))  # a mention still leaves its keyword out
        return Entry(
            lemma,
            "PROPN",
            tuple(stems),
            name_class=name_class,
            gloss=gloss(name),
            source=NEWS,
            status="learned" if is_learned else "candidate",
            commonness=learned_commonness(seen),
            attributes=tuple(sorted(best_values.items())),
        )


def _is_vouched_for(trial: Trial) -> bool:
    """One word that is no common one, and that keywords introduce: فيروس كوفيد. No name word goes on after it."""
    is_thing = len(trial.words) == 1 and not trial.words[0].is_common and trial.name_class != "PER"
    is_introduced = trial.name.votes[v.KEYWORD + trial.name_class] >= VOUCHING
    return is_thing and is_introduced and trial.share(v.BEFORE_NAME) < MOSTLY


def _needed_keyword(trial: Trial, values: list[AttributeValue]) -> str:
    """A common word that is mostly a name after one keyword is entered with it: منطقة اليورو, حي النزهة."""
    word = trial.words[0]
    if len(trial.words) > 1 or not word.is_everyday or trial.share(v.QUOTED) >= MOSTLY:
        return ""
    usual = next((value for value in values if value.name in ("type", "kind_of")), None)
    return usual.value if usual and usual.witnesses > MOSTLY * trial.witnesses else ""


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
