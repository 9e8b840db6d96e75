"""Measures how well a supposed lemma explains the forms that were seen."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import log

from lexacq.entries import Entry
from lexacq.learner import word_forms
from lexacq.learner.evidence import Evidence, witnesses
from lexacq.learner.word_forms import AS_KNOWN, AS_NAME, Analysis, Known
from lexacq.morphology.guesser import Guesser, StemGuess
from lexacq.morphology.reader import Reader
from lexacq.script.letters import fold
from lexacq.snapshot import Snapshot

#: What a form costs as a known word when the seed cannot read it at all.
UNREAD = 8.0
_LETTERS = "ابتثجحخدذرزسشصضطظعغفقكلمنهويء"
# Letters that differ by dots, or lie side by side on the keyboard.
_CONFUSABLE = (
    "بتثني",
    "جحخ",
    "دذ",
    "رز",
    "سش",
    "صض",
    "طظ",
    "عغ",
    "فق",
    "ضظ",
    "ذز",
    "ضص",
    "صث",
    "ثق",
    "فغ",
    "عه",
    "هخ",
    "سي",
    "بل",
    "لا",
    "ات",
    "نم",
    "مك",
    "كط",
    "ءي",
    "ءو",
    "ءا",
    "وز",
)
_NEIGHBOURS = {
    letter: {other for group in _CONFUSABLE if letter in group for other in group} - {letter} for letter in _LETTERS
}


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


class Measurer:
    def __init__(self, snapshot: Snapshot, reader: Reader) -> None:
        self._snapshot, self._reader = snapshot, reader
        self._guesser: Guesser = reader.guesser
        self.near_miss = lru_cache(maxsize=1 << 14)(self._near_miss)

    def shape(self, lemma: str, pos: str, plural: bool = False) -> StemGuess | None:
        """The guesser's account of a lemma: its pattern, root and cost."""
        if pos == "VERB":
            options = [guess for guess in self._guesser.verbs(lemma) if "perfect" in guess.groups]
        else:
            options = [guess for guess in self._guesser.nominals(lemma) if ("Plur" in guess.features) == plural]
            options = [guess for guess in options if guess.entry.pos == pos] or options
        return min(options, key=lambda guess: guess.cost, default=None)

    def measure(self, basis: str, members: Sequence[Member], rival: float, rival_forms: int) -> list[float]:
        """`rival` and `rival_forms` are the merit and size of the best other lemma that claims one of these forms."""
        first = members[0][1]
        lemma, verb = first.lemma, first.pos == "VERB"
        total = sum([form.weight for form, _ in members])

        def share(values: Iterator[float]) -> float:
            return sum([form.weight * value for (form, _), value in zip(members, values, strict=True)]) / total

        affixes = [a.affixes for _, a in members]
        before, after = zip(*(a.clitics.split("+") for _, a in members), strict=True)
        plurals = [bool(a.plural) for _, a in members]
        shape = self.shape(lemma, first.pos, all(plurals) and first.plural == lemma)
        as_plural = None if verb else self.shape(lemma, "NOUN", plural=True)
        rule = shape.rule if shape else ""
        costs = [form.known.cost if form.known else UNREAD for form, _ in members]
        faults = [form.known.fault if form.known else "" for form, _ in members]
        uses, seen = sum([form.uses for form, _ in members]), witnesses(form.evidence for form, _ in members)
        near = self.near_miss(fold(lemma).removesuffix("ه")) if seen > 1 else (0.0, 0.0, 0.0, None)
        own = self._own_reading(lemma, verb)
        citation = ("ـ", "الـ", "ـة", "الـة") if not verb else ("ـ",)
        merit = self.merit(members)
        return [
            verb, lemma.endswith("ة"), lemma.endswith(("ي", "ية")), lemma.endswith(("ا", "و", "ه", "ى")), lemma.endswith(("ات", "ين", "ون", "ان", "ت")),
            lemma.startswith("ال"), lemma[0] in "وفبلك", lemma[0] in "يتنس", lemma[0] in "اأإ", lemma[0] == "م",
            min(len(lemma), 9), len(lemma) <= 3,
            log(len(members)), log(len(set(affixes))), log(len(set(before))), log(len(set(after))), log(uses), log(max(seen, 1)), seen < 2,
            share(a.startswith("ال") for a in affixes), any(a.startswith("ال") for a in affixes), any(not a.startswith("ال") for a in affixes),
            share(map(bool, after)), share(map(bool, before)), all(after), all(before) and len(set(before)) == 1,
            share(a in citation and not plural for a, plural in zip(affixes, plurals, strict=True)),
            any(a in citation and not plural for a, plural in zip(affixes, plurals, strict=True)),
            share(a.endswith("ة") for a in affixes), share(a.endswith("ات") for a in affixes), share(a.endswith(("ون", "ين")) for a in affixes),
            share(a.endswith("ا") for a in affixes), any(a.endswith("ـ") for a in affixes) and any(a.endswith("ة") for a in affixes),
            share(iter(plurals)), all(plurals), min(as_plural.cost - (shape.cost if shape else 0), 6) if as_plural else 6, bool(as_plural and "known" in as_plural.rule),
            verb and any(a[0] == "ـ" for a in affixes), verb and any(a[0] == "ي" for a in affixes), verb and any(a[0] == "ت" for a in affixes), verb and any(a == "ـت" for a in affixes),
            share(a.cost for _, a in members), min([a.cost for _, a in members]),
            min(shape.cost, 10) if shape else 10, rule.startswith("pattern"), rule.startswith("nisba of") and "pattern" not in rule, rule.startswith("feminine"),
            rule in ("pattern فعل", "pattern فعلل", "pattern فعلة", "pattern فع"), bool(shape and shape.entry.root in self._snapshot.roots),
            share(f.votes.get(basis, 0.0) for f, _ in members), max([f.votes.get(basis, 0.0) for f, _ in members]),
            share(f.votes.get(AS_NAME, 0.0) for f, _ in members), sum([f.uses * f.votes.get(AS_NAME, 0.0) for f, _ in members]) / uses,
            share(f.votes.get("known", 0.0) for f, _ in members), share(f.votes.get("VERB", 0.0) for f, _ in members), share(f.votes.get("ADJ", 0.0) for f, _ in members),
            share(iter(costs)), max(costs), log(1 + sum(cost == UNREAD for cost in costs)), log(len({f.known.entry_id for f, _ in members if f.known}) + 1),
            share(cost - a.cost for cost, (_, a) in zip(costs, members, strict=True)),
            share(fault == "unlisted-ending" for fault in faults), share(fault in ("run-together", "stretched") for fault in faults),
            share(fault not in ("", "unlisted-ending", "run-together", "stretched") for fault in faults),
            share(f.known is not None and f.known.pos == "PROPN" for f, _ in members),
            *near[:3], *own,
            max(-12.0, min(12.0, merit - rival)), log(len(members) / rival_forms) if rival_forms else 1.0,
        ]  # fmt: skip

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
            + [head + letter + tail for head, tail in cuts for letter in _LETTERS],
            [head + letter + tail[1:] for head, tail in cuts[:-1] for letter in sorted(_NEIGHBOURS.get(tail[0], ()))],
        )
        keys, best = self._snapshot.stem_keys, []
        for options in slips:
            entries = [
                entry
                for option in options
                if option in keys and option != stem
                for entry, _ in self._snapshot.stems(option)
                if entry.status != "learned"
            ]
            best.append(max(entries, key=lambda entry: entry.commonness, default=None))
        swapped, resized, alike = (entry.commonness if entry else 0.0 for entry in best)
        return swapped, resized, alike, max(filter(None, best), key=lambda entry: entry.commonness, default=None)
