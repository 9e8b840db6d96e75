"""Measures how well a supposed lemma explains the forms that were seen."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import log

from lexacq.arabic.entries import Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.morphology.guesser import Guesser, StemGuess
from lexacq.arabic.morphology.token_analyser import TokenAnalyser
from lexacq.arabic.script.letters import fold
from lexacq.arabic.snapshot import Snapshot
from lexacq.learner.evidence import Evidence, witnesses
from lexacq.learner.words import forms as word_forms
from lexacq.learner.words.forms import AS_KNOWN, AS_NAME, Analysis, Known

#: What a form costs as a known word when the seed cannot read it at all.
UNREAD = 8.0
_ENDINGS = (("ة",), ("ي", "ية"), ("ية",), ("ا", "و", "ه", "ى"), ("ات", "ين", "ون", "ان", "ت"))
_ANY_LETTERS = ("pattern فعل", "pattern فعلل", "pattern فعلة", "pattern فع")
_LETTERS = "ابتثجحخدذرزسشصضطظعغفقكلمنهويء"


@dataclass(slots=True, eq=False)
class Form:
    """A form's evidence, unpacked."""

    evidence: Evidence
    known: Known | None
    analyses: list[Analysis]
    uses: int
    weight: float  # a tenth use says less than the first
    votes: dict[str, float]  # as shares: by basis, and for "name", "known" and each part of speech

    @classmethod
    def of(cls, evidence: Evidence) -> "Form":
        known, analyses = word_forms.parse(evidence.detail)
        total = sum(evidence.votes.values()) or 1
        shares: dict[str, float] = {}
        for name, count in sorted(evidence.votes.items()):
            lemma, _, pos = name.partition("/")
            keys = (
                (name,)
                if name == AS_NAME
                else ("known", name[1:])
                if name[0] == AS_KNOWN
                else (word_forms.word_basis(lemma, pos), pos)
            )
            for key in keys:
                shares[key] = shares.get(key, 0.0) + count / total
        uses = evidence.uses
        return cls(evidence, known, analyses, uses, 1 + log(uses), shares)


Member = tuple[Form, Analysis]


def _of_form(basis: str, form: Form, analysis: Analysis) -> tuple[float, ...]:
    """What is averaged over a lemma's forms."""
    affixes, votes, known = analysis.affixes, form.votes, form.known
    cost, fault = (known.cost, known.fault) if known else (UNREAD, "")
    return (
        *(affixes[:2] == "ال", analysis.clitics[0] != "+", analysis.clitics[-1] != "+", bool(analysis.plural)),
        *(
            _is_citation(analysis),
            affixes[-1] == "ة",
            affixes[-2:] == "ات",
            affixes[-2:] in ("ون", "ين"),
            affixes[-1] == "ا",
        ),
        *(
            votes.get(basis, 0.0),
            votes.get(AS_NAME, 0.0),
            votes.get("known", 0.0),
            votes.get("VERB", 0.0),
            votes.get("ADJ", 0.0),
        ),
        *(analysis.cost, cost, known is not None and known.pos == "PROPN"),
        *(fault == "unlisted-ending", fault in ("run-together", "stretched"), fault[:3] in ("ham", "dot", "inn")),
    )


def _is_citation(analysis: Analysis) -> bool:
    return analysis.affixes in ("ـ", "الـ", "ـة", "الـة") and not analysis.plural


def _of_paradigm(analyses: Sequence[Analysis]) -> list[float]:
    """Which cells of the paradigm were seen. A word fills several; a name or a slip keeps to one."""
    affixes = {analysis.affixes for analysis in analyses}
    before, after = (set(side) for side in zip(*(analysis.clitics.split("+") for analysis in analyses), strict=True))
    firsts, lasts = {affix[0] for affix in affixes}, {affix[-1] for affix in affixes}
    verb = analyses[0].pos == "VERB"
    return [
        *(
            log(len(analyses)),
            log(len(affixes)),
            log(len(before)),
            log(len(after)),
            "" not in after,
            len(before) == 1 and "" not in before,
        ),
        *(
            "ا" in firsts,
            "ـ" in firsts,
            lasts >= {"ـ", "ة"},
            any(map(_is_citation, analyses)),
            all(a.plural for a in analyses),
        ),
        *(verb and "ـ" in firsts, verb and "ي" in firsts, verb and "ت" in firsts, verb and "ـت" in affixes),
        min([analysis.cost for analysis in analyses]),
    ]


def _of_evidence(basis: str, forms: Sequence[Form], seen: int) -> list[float]:
    uses = sum([form.uses for form in forms])
    costs = [form.known.cost if form.known else UNREAD for form in forms]
    return [
        *(log(uses), log(max(seen, 1)), seen < 2, max([form.votes.get(basis, 0.0) for form in forms])),
        sum([form.uses * form.votes.get(AS_NAME, 0.0) for form in forms]) / uses,
        *(
            max(costs),
            log(1 + costs.count(UNREAD)),
            log(1 + len({form.known.entry_id for form in forms if form.known})),
        ),
    ]


class Measurer:
    def __init__(self, grammar: Grammar, snapshot: Snapshot) -> None:
        reader = TokenAnalyser(grammar, snapshot)
        self._confusable = grammar.confusable_letters
        self._snapshot, self._reader = snapshot, reader
        self._guesser: Guesser = reader.guesser
        self.shape = lru_cache(maxsize=1 << 16)(self._shape)
        self.near_miss = lru_cache(maxsize=1 << 14)(self._near_miss)

    def _shape(self, lemma: str, pos: str, plural: bool = False) -> StemGuess | None:
        """The guesser's account of a lemma: its pattern, root and cost."""
        if pos == "VERB":
            options = [guess for guess in self._guesser.verbs(lemma) if "perfect" in guess.groups]
        else:
            options = [guess for guess in self._guesser.nominals(lemma) if ("Plur" in guess.features) == plural]
            options = [guess for guess in options if guess.entry.pos == pos] or options
        return min(options, key=lambda guess: guess.cost, default=None)

    def measure(self, basis: str, members: Sequence[Member], lead: float, rival_forms: int) -> list[float]:
        """`lead` is its merit over the best other lemma that claims one of the forms; `rival_forms` is that one's size.

        The order is that of the weights in learner.npz.
        """
        forms, analyses = [form for form, _ in members], [analysis for _, analysis in members]
        total = sum([form.weight for form in forms])
        rows = [
            [form.weight / total * value for value in _of_form(basis, form, analysis)] for form, analysis in members
        ]
        means = rows[0] if len(rows) == 1 else list(map(sum, zip(*rows, strict=True)))
        seen = witnesses(form.evidence for form in forms)
        return [
            *means,
            *_of_paradigm(analyses),
            *_of_evidence(basis, forms, seen),
            *self._of_lemma(analyses[0], all(analysis.plural for analysis in analyses), seen),
            max(-12.0, min(12.0, lead)),
            log(len(members) / rival_forms) if rival_forms else 1.0,
        ]

    def _of_lemma(self, first: Analysis, only_plural: bool, seen: int) -> list[float]:
        lemma, verb = first.lemma, first.pos == "VERB"
        shape = self.shape(lemma, first.pos, only_plural and first.plural == lemma)
        plural = None if verb else self.shape(lemma, "NOUN", True)
        near = self.near_miss(fold(lemma).removesuffix("ه"))[:3] if seen > 1 else (0.0, 0.0, 0.0)
        rule, cost = (shape.rule, min(shape.cost, 10)) if shape else ("", 10)
        return [
            *(verb, min(len(lemma), 9), len(lemma) <= 3, lemma.startswith("ال")),
            *map(lemma.endswith, _ENDINGS),
            *(lemma[0] in letters for letters in ("وفبلك", "يتنس", "اأإ", "م")),
            *(cost, rule.startswith("pattern"), rule.startswith("feminine"), rule in _ANY_LETTERS),
            rule.startswith("nisba of") and "pattern" not in rule,
            shape is not None and shape.entry.root in self._snapshot.roots,
            *((min(plural.cost - cost, 6), "known" in plural.rule, plural.cost < 1) if plural else (6, False, False)),
            *near,
            # Every short word has neighbours. A long one that has a neighbour and no derivation is a slip for it.
            *(max(near) * (len(lemma) > 5), max(near) * (len(lemma) > 4 and cost > 1), near[1] * (cost > 1)),
            *self._own_reading(lemma, verb),
        ]

    def merit(self, members: Sequence[Member]) -> float:
        """Roughly, how many nats the lemma saves in describing its forms."""
        first = members[0][1]
        shape = self.shape(first.lemma, first.pos, all(a.plural == a.lemma for _, a in members))
        return sum([form.weight * (9.0 - analysis.cost) for form, analysis in members]) - (shape.cost if shape else 10)

    def _own_reading(self, lemma: str, verb: bool) -> tuple[float, float, float]:
        """How the seed reads the lemma itself: as this type of word, as a name, as anything."""
        readings = [
            r for r in self._reader.analyser.analyse(self._reader.splitter.splits(lemma)) if r.entry.status != "learned"
        ]
        same = [r for r in readings if r.type == ("verb" if verb else "noun") and not r.split.classes]
        names = [r for r in readings if r.pos == "PROPN"]
        return tuple(min([UNREAD, *(r.cost for r in group)]) for group in (same, names, readings))  # type: ignore[return-value]

    def _near_miss(self, stem: str) -> tuple[float, float, float, Entry | None]:
        """The commonness of the commonest word one slip away: letters swapped, a letter more or less, a like letter."""
        cuts = [(stem[:at], stem[at:]) for at in range(len(stem) + 1)]
        slips = (
            [head + tail[1] + tail[0] + tail[2:] for head, tail in cuts[:-2]],
            [head + tail[1:] for head, tail in cuts[:-1]]
            + [f"{head}{letter}{tail}" for head, tail in cuts for letter in _LETTERS if len(stem) > 3],
            [head + letter + tail[1:] for head, tail in cuts[:-1] for letter in self._confusable.get(tail[0], ())],
        )
        keys, best = self._snapshot.stem_keys, []
        for options in slips:
            entries = [
                entry
                for option in filter(keys.__contains__, options)
                if option != stem
                for entry, _ in self._snapshot.stems(option)
                if entry.status != "learned"
            ]
            best.append(max(entries, key=lambda entry: entry.commonness, default=None))
        swapped, resized, alike = (entry.commonness if entry else 0.0 for entry in best)
        return swapped, resized, alike, max(filter(None, best), key=lambda entry: entry.commonness, default=None)
