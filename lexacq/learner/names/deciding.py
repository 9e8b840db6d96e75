"""Decides which names a family of spellings holds: one entry for each, with its variants and attributes."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from lexacq.arabic.entries import ATTRIBUTES, NAME_CLASSES, NEWS, Entry, Stem
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.morphology.declension import name_stems
from lexacq.arabic.script.letters import ARTICLE, name_key
from lexacq.arabic.snapshot import Snapshot
from lexacq.learner.commonness import ALSO_A_WORD, learned_commonness
from lexacq.learner.evidence import AttributeValue, Evidence, Proposal, Source, Verdict, witnesses
from lexacq.learner.names import forms as nf
from lexacq.learner.names.listed import ListedNames
from lexacq.learner.names.measures import measure_name
from lexacq.learner.observations import NAME
from lexacq.learner.settings import Thresholds
from lexacq.nn import classifier, weights
from lexacq.tagging.tagger import NAME_LEARNER_FILE, weights_file

#: A surname is one person's short form if at least this share of the articles that spell it out mean that person.
SHORT_FORM_SHARE = 0.8


@dataclass(slots=True, eq=False)
class Name:
    """The spellings of one name."""

    forms: list[Evidence]
    short_forms: list[Evidence] = field(default_factory=list)
    misread: list[Evidence] = field(default_factory=list)  # with a clitic left on, or a first letter taken for one

    @property
    def main(self) -> Evidence:
        """Its commonest spelling; a hamza counts for more than its lack."""
        return min(
            self.forms, key=lambda form: (-form.uses * (2 if form.form != name_key(form.form) else 1), form.form)
        )

    @property
    def votes(self) -> Counter[str]:
        return sum((Counter(form.votes) for form in self.forms[1:]), Counter(self.forms[0].votes))

    @property
    def name_class(self) -> str:
        votes = self.votes
        for form in self.short_forms:
            votes["PER"] += form.votes.get("PER", 0)
        places = {
            "LOC": votes["GEO"] * (votes["LOC"] >= votes["GEO"]),
            "GEO": votes["LOC"] * (votes["LOC"] < votes["GEO"]),
        }
        return max(NAME_CLASSES, key=lambda name_class: votes[name_class] + places.get(name_class, 0))


class NameLearner:
    def __init__(
        self, grammar: Grammar, snapshot: Snapshot, thresholds: Thresholds, rules_only: bool, folder: str | None
    ) -> None:
        model = None if rules_only else weights.load(weights_file(NAME_LEARNER_FILE, folder), ())
        self._grammar, self._model, self._thresholds = grammar, model, thresholds
        self._listed_names = ListedNames(grammar, snapshot)
        self.on_trial: Callable[[str, str, list[float]], None] | None = None

    def decide(self, family: Sequence[Evidence], sources: Mapping[int, Source]) -> Verdict:
        names = _gather(
            sorted((evidence for evidence in family if evidence.kind == NAME), key=lambda evidence: evidence.form)
        )
        attributes = [(evidence, evidence.form.split("\t")) for evidence in family if evidence.kind != NAME]
        verdict = Verdict()
        for name in names:
            forms = name.forms + name.short_forms + name.misread
            votes, seen, main, name_class = name.votes, witnesses(forms), name.main, name.name_class
            if not votes[nf.MENTIONS]:
                continue
            listed = self._listed(name, name_class)
            if not listed and seen < 2 and not votes[nf.ANNOUNCED]:
                continue  # one bare mention: the evidence waits for another
            measures = measure_name(
                name.forms, main, name_class, votes, seen, bool(name.short_forms), sources, self._grammar
            )
            if self.on_trial and not listed:
                self.on_trial(main.form, name_class, measures)
            confidence = (
                classifier.probabilities(self._model, [measures])[0]
                if self._model
                else _by_rule(votes, name_class, seen)
            )
            announced = votes[nf.ANNOUNCED] and nf.UNKNOWN in main.detail
            if not listed and not announced and confidence < self._thresholds.candidate_confidence:
                continue
            spellings = {form.form for form in forms}
            name_class = listed.name_class if listed else name_class
            values = _values(
                [
                    (e, parts)
                    for e, parts in attributes
                    if parts[0] in spellings
                    and parts[2] in ATTRIBUTES[name_class]
                    and (parts[1] == "PER") == (name_class == "PER")
                ],
                sources,
            )
            if name_class == "PER" and " " not in main.form and main.detail != nf.UNKNOWN:
                values = []  # a given name alone may be many people's
            entry = listed or self._entry(name, name_class, values, seen, confidence)
            reason = (
                f"{votes[nf.MENTIONS]} mention{'s' * (votes[nf.MENTIONS] > 1)}, {votes[nf.ANNOUNCED]} after a keyword"
            )
            verdict.proposals.append(
                Proposal(entry, f"{name_key(main.form)}/name", forms, None if listed else confidence, reason, values)
            )
        return verdict

    def _listed(self, name: Name, name_class: str) -> Entry | None:
        """The seed's or a person's entry for this name."""
        forms = sorted(name.forms, key=lambda form: (-form.uses, form.form))
        return self._listed_names.find(forms, name_class)

    def _entry(self, name: Name, name_class: str, values: list[AttributeValue], seen: int, confidence: float) -> Entry:
        main = name.main
        learned = seen >= self._thresholds.witnesses and confidence >= self._thresholds.name_confidence
        spellings = [
            main.form,
            *sorted(form.form for form in name.forms),
            *sorted(form.form for form in name.short_forms),
        ]
        words = main.form.split()
        parts = [
            word
            for word, standing in zip(words, main.detail, strict=False)
            if standing == nf.UNKNOWN and word not in spellings and len(word) > 2
        ]
        commonness = ALSO_A_WORD if len(words) == 1 and main.detail != nf.UNKNOWN else learned_commonness(seen)
        attributes = tuple({value.name: value.value for value in reversed(values)}.items())
        return Entry(
            main.form,
            "PROPN",
            name_stems(spellings) + tuple(Stem(word, "name-part") for word in dict.fromkeys(parts)),
            name_class=name_class,
            source=NEWS,
            status="learned" if learned else "candidate",
            commonness=commonness,
            attributes=tuple(sorted(attributes)),
        )


def _gather(forms: list[Evidence]) -> list[Name]:
    by_key: dict[str, Name] = {}
    for form in forms:
        by_key.setdefault(name_key(form.form), Name([])).forms.append(form)
    if len(by_key) == 1:
        return list(by_key.values())
    uses = {key: sum(form.uses for form in name.forms) for key, name in by_key.items()}
    kept: dict[str, list[Name]] = {}
    for key in sorted(by_key, key=lambda key: (-uses[key], key)):
        name, alike = by_key[key], kept.setdefault(nf.link(key), [])
        if twin := next((other for other in alike if _same_name(other, name)), None):
            twin.forms += name.forms
            by_key[key] = twin
        else:
            alike.append(name)
    names = [name for alike in kept.values() for name in alike]
    absorbed: set[Name] = set()
    for name in reversed(names):
        votes, key = name.votes, name_key(name.main.form)
        if (whole := _misread_as(name, key, votes, by_key)) and whole not in absorbed and whole is not name:
            whole.misread += name.forms + name.misread + name.short_forms
            absorbed.add(name)
        elif (full := _short_for(name, by_key)) and full not in absorbed and full is not name:
            full.short_forms += name.forms + name.short_forms
            full.misread += name.misread
            absorbed.add(name)
    return [name for name in names if name not in absorbed]


def _same_name(one: Name, other: Name) -> bool:
    """Transcriptions of one foreign name. Arabic names a letter apart, such as سلمان and سليمان, are two."""
    first, second = one.main, other.main
    keys = name_key(first.form), name_key(second.form)
    if keys[0].replace(" ", "") == keys[1].replace(" ", ""):
        return True
    if one.name_class != other.name_class and min(one.votes[nf.MENTIONS], other.votes[nf.MENTIONS]) > 2:
        return False
    words = [key.split() for key in keys]
    if len(words[0]) != len(words[1]):
        return False
    for at, (a, b) in enumerate(zip(*words, strict=True)):
        if a != b:
            standings = first.detail[at : at + 1] + second.detail[at : at + 1]
            same_sounds = a.replace("غ", "ج") == b.replace("غ", "ج") and nf.COMMON_WORD not in standings and len(a) > 3
            foreign = (
                nf.UNKNOWN in standings
                and nf.COMMON_WORD not in standings
                and min(len(a), len(b)) > 4
                and not a.startswith(ARTICLE)
            )
            if not same_sounds and not (foreign and nf.vowels_apart(nf.sounds(a), nf.sounds(b))):
                return False
    return True


def _misread_as(name: Name, key: str, votes: Counter[str], by_key: Mapping[str, Name]) -> Name | None:
    """وأذربيجان is أذربيجان under a clitic if that stands alone as often; لينغتون is ولينغتون if it never does."""
    rest = by_key.get(nf.without_proclitic(key))
    if rest and name.main.detail[:1] != nf.LISTED_NAME:
        alone = rest.votes[nf.MENTIONS] - rest.votes[nf.UNDER + key[0]]
        if alone >= votes[nf.MENTIONS] and not any(vote.startswith(nf.UNDER) for vote in votes):
            return rest
    for clitic in "وبلفك":
        if (
            votes[nf.UNDER + clitic] >= 0.9 * votes[nf.MENTIONS] > 0
            and name.main.detail[:1] == nf.UNKNOWN
            and clitic + key in by_key
        ):
            return by_key[clitic + key]
    return None


def _short_for(name: Name, by_key: Mapping[str, Name]) -> Name | None:
    """The one person whom a surname means. A surname that several share belongs to none of them."""
    meant: Counter[Name] = Counter()
    for form in name.forms:
        for vote, count in sorted(form.votes.items()):
            if vote.startswith(nf.SHORT_FOR) and (full := by_key.get(vote.removeprefix(nf.SHORT_FOR))):
                meant[full] += count
    if not meant or (name.name_class != "PER" and name.main.detail not in ("", nf.UNKNOWN)):
        return None
    full, count = meant.most_common(1)[0]
    spelt_out = meant.total() / sum(form.uses for form in name.forms)
    return (
        full if count >= SHORT_FORM_SHARE * meant.total() and spelt_out >= 0.25 and full.name_class == "PER" else None
    )


def _values(attributes: list[tuple[Evidence, list[str]]], sources: Mapping[int, Source]) -> list[AttributeValue]:
    """Each attribute's values, the best-supported first; of two as good, the later."""
    grouped: dict[tuple[str, str], list[tuple[Evidence, str]]] = {}
    for evidence, (_, _, name, value) in attributes:
        grouped.setdefault((name, name_key(value)), []).append((evidence, value))
    values = []
    for (name, _), group in grouped.items():
        postings = [posting for evidence, _ in group for posting in evidence.postings]
        latest = max(postings, key=lambda posting: (*sources[posting.document][1:], posting.start))
        days = sorted(filter(None, (sources[posting.document].day for posting in postings)))
        first, last = (days[0], days[-1]) if days else (None, None)
        value = max(group, key=lambda item: (len(item[0].postings), item[1]))[1]
        values.append(AttributeValue(name, value, witnesses(evidence for evidence, _ in group), first, last, latest))
    return sorted(
        values, key=lambda value: (value.witnesses, value.last_seen or "", value.value, value.name), reverse=True
    )


def _by_rule(votes: Counter[str], name_class: str, seen: int) -> float:
    """Trusts a name as far as its keywords agree on its class, and more with each witness."""
    return round(votes[name_class] / max(1, sum(votes[kind] for kind in NAME_CLASSES)) * (1 - 0.4**seen), 4)
