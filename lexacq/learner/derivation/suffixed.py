"""Accounts for words that are a noun and a suffix: the nisba in ي, the abstract noun in ية, and nouns in ة."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from lexacq.arabic.entries import NOMINAL, Entry
from lexacq.arabic.script.letters import ARTICLE, unvowelled
from lexacq.arabic.script.vowels import FATHA, KASRA, SHADDA, SHORT, TANWIN, syllables
from lexacq.learner.derivation.accounts import ABSTRACT, FEMININE, INSTANCE, NISBA, VERBAL_NOUN, Account, base_cost
from lexacq.learner.derivation.bases import Bases, Shape

NISBA_ENDING, FEMININE_ENDING = f"{KASRA}ي{SHADDA}", f"{FATHA}ة"
#: What it costs to build on a plural, on a name, and on a word that the lexicon lacks too.
ON_PLURAL, ON_NAME, ON_MISSING = 0.7, 1.5, 1.5
#: A nisba is seldom made of an adjective.
ON_ADJECTIVE = 1.0
#: A word in ة that only looks like the feminine of another mostly has vowels of its own.
_IN_TA = {ABSTRACT: -0.5, INSTANCE: 0.5, FEMININE: 2.5}
_VERBAL_NOUN_PATTERNS = re.compile("ت|إ|ا|فَعْل$")


class _Joint(NamedTuple):
    """How a base meets the ي of a nisba: توعية "awareness" loses ية and gains و in توعوي."""

    gained: str
    lost: tuple[str, ...]
    cost: float


_JOINTS = (
    _Joint("", ("", "ة"), 0.0),
    _Joint("", ("ا", "يا", "ية", "ى"), 0.7),
    _Joint("و", ("ية", "ى", "ا", "اة", "ي", "ة", ""), 1.0),
    _Joint("او", ("اء", "ا", "ة", "ى", ""), 1.2),
    _Joint("ان", ("", "ة"), 1.5),
    _Joint("ائ", ("اء", "اءة", "اية"), 0.0),
    _Joint("ت", ("ة",), 2.0),
)
_VOWELLED_GAINS = {"و": f"{FATHA}و", "ت": f"{FATHA}ت"}


class _Stem(NamedTuple):
    """What stands before a suffix."""

    vowelled: str  # "" if its vowels are not known
    base: Entry | None
    root: str
    cost: float
    is_direct: bool


class SuffixDeriver:
    def __init__(self, bases: Bases, unsuffixed: Callable[[str], list[Account]]) -> None:
        """`unsuffixed` accounts for a base that the lexicon lacks."""
        self._bases, self._unsuffixed = bases, unsuffixed

    def accounts(self, lemma: str) -> Iterator[Account]:
        if lemma.endswith("ة"):
            yield from self._in_ta(lemma[:-1])
        for ending, kind, suffix in (("ي", NISBA, NISBA_ENDING), ("ية", ABSTRACT, NISBA_ENDING + FEMININE_ENDING)):
            if lemma.endswith(ending) and len(lemma) - len(ending) > 1:
                for stem in self._before_nisba(lemma.removesuffix(ending)):
                    vowelled = stem.vowelled and stem.vowelled + suffix
                    yield Account(kind, stem.base, vowelled, stem.root, "", stem.cost, stem.is_direct)

    def _in_ta(self, letters: str) -> Iterator[Account]:
        """تغريدة "a tweet" from تغريد "twittering"; ذكورية "machismo" from ذكوري."""
        for entry in self._bases.spelt(letters):
            if entry.pos in NOMINAL and TANWIN.isdisjoint(entry.lemma):
                is_nisba = entry.lemma.endswith(f"ي{SHADDA}")
                is_verbal_noun = entry.pos == "NOUN" and _VERBAL_NOUN_PATTERNS.match(entry.pattern)
                kind = ABSTRACT if is_nisba else INSTANCE if is_verbal_noun else FEMININE
                vowelled = _vowels_of(entry.lemma) and entry.lemma + FEMININE_ENDING
                pattern = entry.pattern and entry.pattern + FEMININE_ENDING
                yield Account(kind, entry, vowelled, entry.root, pattern, base_cost(entry) + _IN_TA[kind], True)
        for inner in self._unsuffixed(letters)[:2] if not letters.endswith("ي") else ():
            vowelled = inner.vowelled and inner.vowelled + FEMININE_ENDING
            kind = FEMININE if letters.startswith("م") else INSTANCE
            pattern = inner.pattern + FEMININE_ENDING
            yield Account(kind, inner.base, vowelled, inner.root, pattern, inner.cost + ON_MISSING + (kind == FEMININE))

    def _root(self, base: Entry) -> str:
        """The seed gives none to تلفزة "television", which has a long one."""
        own = self._unsuffixed(unvowelled(base.lemma)) if not base.root and base.pos == "NOUN" else []
        return base.root or next((account.root for account in own if account.kind == VERBAL_NOUN), "")

    def _before_nisba(self, letters: str) -> Iterator[_Stem]:
        for joint in _JOINTS:
            kept = letters.removesuffix(joint.gained)
            if not letters.endswith(joint.gained) or len(kept) < 2 or kept.endswith("ائ"):
                continue
            for lost in joint.lost:
                for stem in self._stems(kept + lost, may_be_missing=not joint.cost):
                    vowelled = stem.vowelled and _cut(stem.vowelled, kept)
                    ends_in_alef = kept.endswith(("ا", "آ"))
                    gained = joint.gained if ends_in_alef else _VOWELLED_GAINS.get(joint.gained, joint.gained)
                    vowelled = vowelled and vowelled + gained
                    # Short stems are found by chance.
                    yield stem._replace(vowelled=vowelled, cost=stem.cost + joint.cost + 1.5 * (len(kept) < 3))

    def _stems(self, letters: str, may_be_missing: bool) -> Iterator[_Stem]:
        lemmas = (e for spelling in (letters, ARTICLE + letters) for e in self._bases.spelt(spelling))
        for form, entry, is_plural in (*(Shape(e.lemma, e) for e in lemmas), *self._bases.plurals(letters)):
            if entry.pos in NOMINAL or entry.pos == "PROPN":
                cost = base_cost(entry) + ON_PLURAL * is_plural
                cost += ON_NAME * (entry.pos == "PROPN") + ON_ADJECTIVE * (entry.pos == "ADJ")
                is_whole = len(unvowelled(form)) == len(letters)
                yield _Stem(_vowels_of(form) if is_whole else "", entry, self._root(entry), cost, True)
        inners = self._unsuffixed(letters) if may_be_missing else []
        for inner in inners:
            if inner.cost == inners[0].cost:  # all the best, so that vowels on which they differ stay open
                yield _Stem(inner.vowelled, inner.base, inner.root, inner.cost + ON_MISSING, False)


def _vowels_of(lemma: str) -> str:
    """The lemma, if its source gave it vowels. Some words need none: طاق."""
    needs_none = all(letter in "اوي" for letter in unvowelled(lemma)[1::2])
    return lemma if needs_none or not SHORT.isdisjoint(lemma) else ""


def _cut(vowelled: str, kept: str) -> str:
    """The letters that are kept. The last loses its vowel, and a hamza there takes the writer's seat."""
    *start, (_, marks) = syllables(vowelled)[: len(kept)]
    return "".join(map("".join, start)) + kept[-1] + SHADDA * (SHADDA in marks)
