"""Gathers the accounts of a lemma, and says what they settle."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache

from lexacq.arabic.entries import NOMINAL, Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.morphology.templates import Radicals, TemplateIndex, fill
from lexacq.arabic.script.letters import unvowelled
from lexacq.arabic.script.vowels import FATHA, KASRA, outline, seat_hamza
from lexacq.arabic.snapshot import Snapshot
from lexacq.learner.derivation.accounts import ELATIVE, NEGATION, PATTERN, PLURAL, Account, base_cost
from lexacq.learner.derivation.bases import Bases
from lexacq.learner.derivation.suffixed import SuffixDeriver
from lexacq.learner.derivation.verbal import VerbalDeriver
from lexacq.learner.derivation.voice import Usage, with_one_voice

#: A noun pattern with a known root.
PATTERN_COST = 3.5
#: A dearer account is a chance fit, and the word a loan.
CREDIBLE = 6.5
#: An account settles the vowels if it is this much cheaper than any that has others.
SETTLED = 0.01
#: Who writes أ seldom means إ.
OTHER_HAMZA = 4.0
#: A noun that exists only in the plural, and the fewest letters before its last.
ONLY_PLURAL, SHORTEST_PLURAL = 2.5, 5
NOT = "لا"
#: Between two vowels a middle weak radical turns into alef, so no new word is حَوَث.
_UNCONTRACTED = re.compile(f".{FATHA}[وي][{FATHA}{KASRA}].({FATHA}ة)?")
_CACHED = 1 << 16


class Deriver:
    def __init__(self, grammar: Grammar, snapshot: Snapshot) -> None:
        self.bases = Bases(snapshot)
        self._verbal = VerbalDeriver(grammar, self.bases)
        self._unsuffixed = lru_cache(_CACHED)(self._without_suffix)
        self._suffixed = SuffixDeriver(self.bases, self._unsuffixed)
        rows = (row for row in grammar.derivatives if row.verbs[0].form != "I")  # plain nouns share those of form I
        derived = {t for row in rows for t in (row.verbal_noun, row.active_participle, row.passive_participle)}
        singulars = (p for p in grammar.noun_patterns if "Plur" not in p.features and p.pattern not in derived)
        self._patterns = TemplateIndex((pattern.pattern, pattern) for pattern in singulars)
        self.accounts = lru_cache(_CACHED)(self._accounts)

    def settled(self, lemma: str, is_verb: bool, usage: Usage) -> Account | None:
        """The best account, with no vowels if another as good has others."""
        accounts = self.accounts(lemma, is_verb)
        if not accounts:
            return None
        rivals = [account for account in accounts if account.cost < accounts[0].cost + SETTLED]
        rivals = with_one_voice(rivals, usage)
        if len({outline(account.vowelled) for account in rivals}) > 1:
            return replace(rivals[0], vowelled="", pattern=unvowelled(rivals[0].pattern))
        return rivals[0]

    def _accounts(self, lemma: str, is_verb: bool) -> list[Account]:
        """The credible ones, the cheapest first."""
        if is_verb:
            accounts = list(self._verbal.verb(lemma))
        else:
            accounts = [*self._unsuffixed(lemma), *self._suffixed.accounts(lemma)]
            accounts += [*self._negations(lemma), *self._plurals(lemma)]
        return _ranked(self._checked(account, lemma) for account in accounts)

    def _checked(self, account: Account, lemma: str) -> Account:
        if {lemma[0], account.vowelled[:1]} == {"أ", "إ"}:
            account = replace(account, cost=account.cost + OTHER_HAMZA)
        # The م of تمركز "to centre" is that of مركز "centre", and no radical.
        if len(account.root) == 4 and account.root[0] == "م" and (noun := self._verbal.noun(account.root)):
            account = replace(account, root=noun.root or account.root)
        return account

    def _without_suffix(self, lemma: str) -> list[Account]:
        return _ranked((*self._verbal.nominal(lemma), *self._by_pattern(lemma)))

    def _by_pattern(self, lemma: str) -> Iterator[Account]:
        for pattern, radicals in self._patterns.match(lemma):
            if root := self.bases.root(fill(pattern.root, radicals)):
                vowelled = seat_hamza(fill(pattern.pattern, radicals))
                if unvowelled(vowelled)[1:] != lemma[1:] or _UNCONTRACTED.fullmatch(vowelled):
                    continue
                if pattern.pos == "ADJ" and lemma.startswith("أ") and (adjective := self._positive(radicals)):
                    yield Account(ELATIVE, adjective, vowelled, root, pattern.pattern, base_cost(adjective) + 2, True)
                yield Account(PATTERN, None, vowelled, root, pattern.pattern, PATTERN_COST)

    def _positive(self, radicals: Radicals) -> Entry | None:
        """رخيص "cheap", of which أرخص is the elative."""
        adjectives = (e for template in ("فعيل", "فاعل", "فعل") for e in self.bases.spelt(fill(template, radicals)))
        return next((entry for entry in adjectives if entry.pos == "ADJ"), None)

    def _negations(self, lemma: str) -> Iterator[Account]:
        """لامساواة "inequality"."""
        rest = lemma.removeprefix(NOT)
        if rest == lemma or len(rest) < 4:
            return
        for entry in self.bases.spelt(rest):
            if entry.pos in NOMINAL:
                yield Account(NEGATION, entry, _negated(entry.lemma), entry.root, "", base_cost(entry), True)
        for inner in self.accounts(rest, False)[:1]:
            vowelled = inner.vowelled and _negated(inner.vowelled)
            yield Account(NEGATION, inner.base, vowelled, inner.root, "", inner.cost + 1)

    def _plurals(self, lemma: str) -> Iterator[Account]:
        """لسانيات "linguistics" and محروقات "fuel" have no singular, and are made as if they had one in ة."""
        if lemma.endswith("ات") and len(lemma) > SHORTEST_PLURAL:
            for inner in self.accounts(lemma.removesuffix("ات") + "ة", False)[:1]:
                vowelled = inner.vowelled and inner.vowelled.removesuffix("ة") + "ات"
                yield Account(PLURAL, inner.base, vowelled, inner.root, "", inner.cost + ONLY_PLURAL)


def _negated(word: str) -> str:
    """A first alef that only carries a vowel loses it."""
    return NOT + ("ا" + word[2:] if word.startswith("ا" + KASRA) else word)


def _ranked(accounts: Iterable[Account]) -> list[Account]:
    credible = (account for account in accounts if account.cost <= CREDIBLE)
    return sorted(credible, key=lambda account: (round(account.cost, 3), account.kind, account.vowelled, account.root))
