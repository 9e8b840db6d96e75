"""Every lemma of which a spelling may be a form, if the lexicon lacks its word."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from lexacq.arabic.grammar.affixes import Ending
from lexacq.arabic.morphology.guesser import LONGEST_VERB, RARE, likely_endings
from lexacq.arabic.morphology.token_analyser import TokenAnalyser
from lexacq.arabic.script.letters import ARTICLE, fold
from lexacq.arabic.tokenizer.clitics import Split
from lexacq.learner.words.loans import loan_link

#: A form keeps at most so many lemmas, and none that costs this much more than its best. Every further one chains
#: more forms into a family, which is decided as a whole.
MOST_LEMMAS, MARGIN = 5, 4.0
#: What a misspelt ending adds to an analysis's cost, and what a broken plural does.
MISSPELT_ENDING, BROKEN_PLURAL = 3.0, 1.0
#: A plural pattern of so many letters is no chance fit, even on a loan: فلاتر "filters".
LONG_PLURAL = 5
#: A stem that costs more than this has no Arabic pattern with a known root.
FOREIGN = 2.0
#: Loans are longer than Arabic stems, so past this cost a letter counts for only this share of its own.
LONG_STEM, LONG_STEM_SHARE = 2.0, 0.6

# التزام "commitment", والد "father" and باليستي "ballistic" only begin as if they had it.
_KEEPS_ARTICLE = re.compile("ال[^ت]|وال...|و?لل|وبال")


class Analysis(NamedTuple):
    """One way for a form to belong to a lemma."""

    lemma: str
    is_verb: bool
    cost: float  # of its clitics and affixes
    stem_cost: float  # of the lemma's letters, as the guesser has it
    split: Split
    ending: Ending
    #: "" for a regular form; else the form's broken plural stem, of which `lemma` is the supposed singular or itself.
    plural: str = ""

    @property
    def basis(self) -> str:
        return word_basis(self.lemma, self.is_verb)

    @property
    def total_cost(self) -> float:
        return self.cost + min(self.stem_cost, LONG_STEM + LONG_STEM_SHARE * (self.stem_cost - LONG_STEM))

    @property
    def is_feminine(self) -> bool:
        return self.ending.group.startswith("feminine")

    @property
    def shows_feminine_noun(self) -> bool:
        """A feminine adjective seldom has a preposition, a pronoun or the plural in ات."""
        is_governed = any(clitic.pos == "ADP" for clitic in self.split.before)
        return self.is_feminine and (is_governed or bool(self.split.after) or self.ending.suffix == "ات")

    @property
    def has_article(self) -> bool:
        return self.ending.prefix == ARTICLE


@lru_cache(maxsize=1 << 17)
def word_basis(lemma: str, is_verb: bool) -> str:
    """Nouns and adjectives are one type here, since the same forms decide between them."""
    return f"{fold(lemma)}/{'V' if is_verb else 'N'}"


def links_of(analyses: list[Analysis]) -> str:
    """Forms that share a link are weighed together."""
    loans = {loan_link(a.lemma) for a in analyses if not a.is_verb and not a.plural and a.stem_cost > FOREIGN}
    return "|".join(sorted({analysis.basis for analysis in analyses} | loans - {""}))


class FormAnalyser:
    def __init__(self, reader: TokenAnalyser) -> None:
        self._splitter, self._affixes, self._guesser = reader.splitter, reader.analyser.affixes, reader.guesser
        self._look_up = reader.look_up

    def is_listed(self, plural: str) -> bool:
        """Whether the lexicon has it already, if only under a namesake of its singular."""
        return any("Plur" in r.features and not r.fault for r in self._look_up(plural))

    def analyses(self, spelling: str) -> list[Analysis]:
        """The cheapest for each lemma, and the cheapest of them first."""
        best: dict[str, Analysis] = {}
        for analysis in sorted(self._all(spelling), key=lambda a: (round(a.total_cost, 2), a.lemma, a.is_verb)):
            best.setdefault(analysis.basis, analysis)
        ranked = list(best.values())
        # The last place may fall between a noun in ة and its masculine, which cost the same.
        is_tied = len(ranked) > MOST_LEMMAS and ranked[MOST_LEMMAS].lemma == ranked[MOST_LEMMAS - 1].lemma + "ة"
        return [a for a in ranked[: MOST_LEMMAS + is_tied] if a.total_cost <= ranked[0].total_cost + MARGIN]

    def _all(self, spelling: str) -> Iterator[Analysis]:
        for split in self._splitter.splits(spelling):
            if split.cost > RARE and any(clitic.cost > RARE for clitic in (*split.before, *split.after)):
                continue
            for place, frame in self._affixes.cuts(fold(split.host), split.classes):
                stem = split.host[place]
                if len(stem) < 2 or "ة" in stem:
                    continue
                fault = 0.0 if split.host.endswith(frame.suffix) else MISSPELT_ENDING
                for ending in likely_endings(frame, split.classes):
                    cost = split.cost + ending.cost + fault
                    if ending.type == "noun":
                        yield from self._nominals(stem, cost, split, ending)
                    elif len(stem) <= LONGEST_VERB:
                        for verb in self._guesser.verbs(stem):
                            if ending.group in verb.groups:
                                yield Analysis(verb.entry.lemma, True, cost, verb.cost, split, ending)
        if (short := self._short(spelling)) is not None:
            yield short

    def _nominals(self, stem: str, cost: float, split: Split, ending: Ending) -> Iterator[Analysis]:
        if not ending.prefix and _KEEPS_ARTICLE.match(stem):
            return
        for lemma, is_weak in _lemmas(stem, ending.group):
            guesses = self._guesser.nominals(lemma)
            singular = min((guess for guess in guesses if "Plur" not in guess.features), key=lambda guess: guess.cost)
            is_doubled = bool(ending.prefix) and singular.cost <= FOREIGN  # الحث "urging"
            if (len(lemma) > 2 or is_doubled) and (not is_weak or lemma.startswith("م") or singular.cost <= FOREIGN):
                yield Analysis(lemma, False, cost + is_weak, singular.cost, split, ending)
        if ending.group in ("bare", "accusative", "feminine"):
            plural = stem + "ة" * (ending.group == "feminine")
            costs = [guess.cost for guess in self._guesser.nominals(plural) if "Plur" in guess.features]
            for lemma in self._guesser.singulars(plural) if costs or len(plural) >= LONG_PLURAL else ():
                stem_cost = min(costs or [guess.cost for guess in self._guesser.nominals(lemma)])
                yield Analysis(lemma, False, cost + BROKEN_PLURAL, stem_cost, split, ending, plural)

    def _short(self, spelling: str) -> Analysis | None:
        """مستوفٍ "fulfilling" is a form of مستوفي, if a verb in ى has that participle."""
        guesses = self._guesser.nominals(spelling + "ي") if spelling.startswith("م") else []
        participles = (guess for guess in guesses if guess.entry.pattern.startswith("م") and guess.cost <= FOREIGN)
        guess = next((guess for guess in participles if guess.entry.root.endswith(("و", "ي"))), None)
        if guess is None:
            return None
        endings = (e for _, frame in self._affixes.cuts(spelling) for e in frame.endings if e.group == "short")
        ending = next(endings, None)
        return Analysis(spelling + "ي", False, ending.cost, guess.cost, Split((), spelling), ending) if ending else None


def _lemmas(stem: str, group: str) -> Iterator[tuple[str, bool]]:
    """The singulars that have this stem before an ending, each with whether the ending hid or changed a weak letter."""
    if group.startswith("feminine"):
        yield stem + "ة", False
    if stem.endswith("ا") and group in ("feminine", "feminine-dual"):
        yield stem[:-1] + "ى", True  # مستقاة "drawn" is from مستقى
    elif stem.endswith(("ائ", "اؤ", "يئ", "وئ")):
        yield stem[:-1] + "ء", False  # the seat belongs to the ending: جزيئات "molecules" is from جزيء
    else:
        yield stem, False
    if group == "masculine-plural" and not stem.endswith("ي"):
        yield stem + "ي", True  # محتفون "celebrating" is from محتفي
    if group in ("dual", "feminine-plural") and stem.endswith("ي"):
        yield stem[:-1] + "ى", True  # مستويات "levels"
    if group == "feminine-plural" and stem.endswith("ي") and len(stem) > 5:
        yield stem + "ا", False  # تكنولوجيات "technologies"
    if group == "feminine-plural" and stem.endswith("وه"):
        yield stem[:-1], False  # سيناريوهات "scenarios"
