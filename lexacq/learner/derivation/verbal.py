"""Accounts for verbs, verbal nouns and participles, which a verb's form turns into one another."""

from collections.abc import Iterator
from typing import NamedTuple

from lexacq.arabic.entries import NOMINAL, Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.grammar.patterns import Derivatives
from lexacq.arabic.morphology.conjugation import is_regular
from lexacq.arabic.morphology.templates import Radicals, TemplateIndex, fill
from lexacq.arabic.script.letters import unvowelled
from lexacq.arabic.script.vowels import DAMMA, KASRA, SUKUN, seat_hamza
from lexacq.learner.derivation.accounts import ACTIVE, PASSIVE, VERB, VERBAL_NOUN, Account, base_cost
from lexacq.learner.derivation.bases import Bases

# What an account costs, beside its base or its row of derivations.tsv, if the lexicon lacks the verb and has instead:
#: another word of that verb;
SIBLING = 1.5
#: a noun that gave the verb its letters;
DENOMINAL = 2.5
#: only words of that root;
ROOT_ALONE = 2.5
#: nothing. New roots of four letters are made every year, and of three hardly ever.
NEW_LONG_ROOT, NEW_ROOT = 5.0, 9.0


class _Slot(NamedTuple):
    row: Derivatives
    kind: str
    template: str


def _slots(row: Derivatives) -> list[_Slot]:
    templates = {VERBAL_NOUN: row.verbal_noun, ACTIVE: row.active_participle, PASSIVE: row.passive_participle}
    return [_Slot(row, kind, template) for kind, template in templates.items() if template]


class VerbalDeriver:
    def __init__(self, grammar: Grammar, bases: Bases) -> None:
        self._bases = bases
        self._nominals = TemplateIndex((slot.template, slot) for row in grammar.derivatives for slot in _slots(row))
        perfects = (_Slot(row, VERB, row.verbs[0].perfect) for row in grammar.derivatives)
        self._verbs = TemplateIndex((slot.template, slot) for slot in perfects)

    def nominal(self, lemma: str) -> Iterator[Account]:
        yield from self._accounts(self._nominals, lemma)

    def verb(self, lemma: str) -> Iterator[Account]:
        yield from self._accounts(self._verbs, lemma)

    def _accounts(self, index: TemplateIndex[_Slot], lemma: str) -> Iterator[Account]:
        # After a kasra a first و turns into ي: استيهام "fantasy" is of the root وهم.
        spellings = [lemma.replace("آ", "ءا"), *(lemma.replace(a, b, 1) for a, b in (("إي", "إو"), ("استي", "استو")))]
        for spelling in dict.fromkeys(spellings):
            for slot, radicals in index.match(spelling):
                if is_regular(slot.row.verbs[0], radicals) and (account := self._account(slot, radicals, lemma)):
                    yield account

    def _account(self, slot: _Slot, radicals: Radicals, lemma: str) -> Account | None:
        row, vowelled = slot.row, _made(slot.template, radicals)
        if unvowelled(vowelled)[1:] != lemma[1:]:
            return None

        def account(base: Entry | None, root: str, cost: float, is_direct: bool = False) -> Account:
            is_settled = slot.kind != VERB or (row.verbs[0].form != "I")
            return Account(slot.kind, base, vowelled if is_settled else "", root, slot.template, cost, is_direct)

        root = fill(row.verbs[0].root, radicals)
        if slot.kind != VERB and (verb := self._verb(row, radicals)):
            return account(verb, verb.root or root, base_cost(verb), True)
        if slot.kind != VERB and row.verbs[0].form == "I" and slot.template == row.verbal_noun:
            return None  # without its verb, it is any plain noun
        siblings = (self._bases.nominal(_made(other.template, radicals)) for other in _slots(row) if other != slot)
        if sibling := max(filter(None, siblings), key=lambda entry: entry.commonness, default=None):
            return account(sibling, sibling.root or root, base_cost(sibling) + SIBLING + row.cost / 2)
        if len(root) == 4 and (root[2] in "وي" or root[0] == "ت"):
            return None  # تذييل "footnote" has a pattern's letters, not a long root's
        if _lacks_its_change(row, root):
            return None
        if len(root) == 4 and (noun := self.noun(root)):
            # A verb that takes a noun's whole shape has a root of its own: قولب "to mould" from قالب, unlike رقمن.
            is_whole = "ا" in noun.lemma
            return account(noun, root if is_whole else noun.root or root, base_cost(noun) + DENOMINAL + row.cost)
        if known := self._bases.root(root):
            return account(None, known, ROOT_ALONE + row.cost)
        if len(root) == 4 and (root[0] in "وي" or root[1] == "ي"):
            return None  # such letters are a loan's long vowels: تيشرت "T-shirt"
        return account(None, root, (NEW_LONG_ROOT if len(root) == 4 else NEW_ROOT) + row.cost)

    def _verb(self, row: Derivatives, radicals: Radicals) -> Entry | None:
        perfects = {pattern.perfect for pattern in row.verbs}
        verbs = (e for e in self._bases.spelt(unvowelled(_made(row.verbs[0].perfect, radicals))) if e.pos == "VERB")
        return max((verb for verb in verbs if verb.pattern in perfects), key=lambda e: e.commonness, default=None)

    def noun(self, root: str) -> Entry | None:
        """The noun whose letters make a long root: منهج gives منهج, نموذج gives نمذج, and رقم gives رقمن."""
        first, second, third, last = list(root)
        seated = root.replace("ء", "ؤ")
        spellings = [root, seated, seated + "ة", root + "ة"]
        spellings += [root[:at] + vowel + root[at:] for at in (2, 3) for vowel in "اوي"]
        if last == "ن":
            spellings.append(root[:3])
        if second == "و":
            spellings += [f"{first}ا{third}{last}", f"{first}ا{third}و{last}", first + third + last]
        nouns = (e for letters in spellings for e in self._bases.spelt(letters) if e.pos in NOMINAL)
        return max(nouns, key=lambda entry: entry.commonness, default=None)


def _lacks_its_change(row: Derivatives, root: str) -> bool:
    """A first weak radical merges with the ت of form VIII, so موتيل "motel" is no participle."""
    return row.verbs[0].form == "VIII" and row.verbs[0].root[0] == "ف" and root[0] in "وي"


def _made(template: str, radicals: Radicals) -> str:
    word = fill(template, radicals).replace(f"{KASRA}و{SUKUN}", f"{KASRA}ي")
    return seat_hamza(word.replace(f"{DAMMA}و{SUKUN}", f"{DAMMA}و"))
