"""Finds the one name that a surname, an abridged name or an abbreviation stands for."""

from collections import Counter
from collections.abc import Iterator

from lexacq.arabic.script.letters import name_key
from lexacq.learner.names import votes as v
from lexacq.learner.names.classes import guessed_class, is_same_kind, main_class
from lexacq.learner.names.forms import hosts, is_abridged
from lexacq.learner.names.kin import Kin, is_headed
from lexacq.learner.names.name import Family, Name
from lexacq.learner.names.words import NameWords

#: A short form is one name's if that has this share of the evidence for all that it may stand for.
SHORT_FORM_SHARE = 0.7
#: A use beside the full name, in one article, is worth so many articles that have the full name alone.
SAME_ARTICLE = 3
#: A form is short for another only if it has at most so many documents for each of that one's. If it has more, it is
#: the usual name. A person goes by the surname more, and a text defines an abbreviation seldom.
ABRIDGED_RATIO, SURNAME_RATIO, ABBREVIATION_RATIO = 1.5, 8, 20
#: An abbreviation that the news defines only once has at most so many documents.
DEFINED_ONCE = 8
#: A surname that is a word or a given name too needs the full name beside it in this share of its uses.
SPELT_OUT = 0.5


class ShortForms:
    def __init__(self, words: NameWords, family: Family) -> None:
        self._words, self._kin, self._family = words, Kin(words), family
        self._by_stem: dict[str, list[Name]] = {}
        self._by_surname: dict[str, list[Name]] = {}
        for name in family.names() if len(family) > 1 else ():
            if stem := self._kin.stem(name.spelling):
                self._by_stem.setdefault(name_key(stem), []).append(name)
            if name.votes["PER"] and (surname := self._kin.surname(name.spelling)):
                self._by_surname.setdefault(name_key(surname), []).append(name)

    def relatives(self, name: Name) -> list[Name]:
        """The other names with its opening or its surname."""
        if not self._by_stem:
            return []
        stem, last = name_key(self._kin.stem(name.spelling)), name.key.split()[-1]
        by_surname = self._by_surname.get(last, []) if name.votes["PER"] or " " not in name.key else []
        return [other for other in dict.fromkeys(self._by_stem.get(stem, []) + by_surname) if other.key != name.key]

    def abbreviated(self, name: Name) -> Name | None:
        """The name after which the news most often gives this one in brackets."""
        meant = self._named(name, v.STANDS_FOR)
        if not meant:
            return None
        full, count = meant.most_common(1)[0]
        # Once may be chance, since any quoted name may follow another. And a keyword is short for all that it heads.
        most = ABBREVIATION_RATIO * count if count > 1 else DEFINED_ONCE
        first, *rest = self._words.of(name.spelling)
        is_vague = first.is_nationality or (first.keyword is not None and first.is_definite and not rest)
        if name.documents > most or count <= meant.total() / 2 or is_vague:
            return None
        return full if self._class(name) in ("ORG", "PRODUCT") and not self._describes(full) else None

    def _describes(self, name: Name) -> bool:
        """In شركة التكنولوجيا الصينية «هواوي» the first words only say what the second is."""
        head, *rest = self._words.of(name.spelling)
        is_introduced = head.keyword is not None and not head.keyword.inside
        return head.is_nationality or (is_introduced and len(rest) < 3 and bool(rest) and rest[-1].is_nationality)

    def shortened(self, name: Name) -> Name | None:
        """A form that several names share belongs to none of them."""
        beside = self._named(name, v.SHORT_FOR)
        meant = Counter({full: SAME_ARTICLE * count for full, count in beside.items()})
        for full in dict.fromkeys((*beside, *self._fuller(name))):
            meant[full] += full.documents
        if not meant:
            return None
        full = meant.most_common(1)[0][0]
        # The full name may itself be abridged from another, or have a stray word on it.
        agreed = sum(count for other, count in meant.items() if other is full or _overlap(other, full))
        strangers = name.total_under(v.SHORT_FOR) - beside.total()  # bearers who are not of this family
        if agreed < SHORT_FORM_SHARE * (meant.total() + strangers):
            return None
        is_short = self._is_surname_of if self._class(full) == "PER" else self._is_abridged_from
        return full if is_short(name, full, beside[full]) else None

    def _named(self, name: Name, prefix: str) -> Counter[Name]:
        named: Counter[Name] = Counter()
        for key, count in name.under(prefix).items():
            if (other := self._family.find(key)) and other is not name:
                named[other] += count
        return named

    def _fuller(self, name: Name) -> Iterator[Name]:
        words = hosts(name.spelling)
        for other in self.relatives(name):
            if is_abridged(words, hosts(other.spelling)) and (full := self._family.find(other.spelling)):
                yield from [full] if full is not name else []

    def _class(self, name: Name) -> str:
        return main_class(name, self._words)

    def _is_surname_of(self, name: Name, full: Name, beside: int) -> bool:
        words = self._words.of(name.spelling)
        if name.documents > (SURNAME_RATIO if len(words) == 1 else ABRIDGED_RATIO) * full.documents:
            # A house is no stray word, however seldom it is given.
            return name_key(self._kin.stem(full.spelling)) == name.key
        is_person = not name.mentions or self._class(name) == "PER"
        is_spelt_out = beside >= SPELT_OUT * sum(form.uses for form in name.forms)
        if len(words) == 1 and not words[0].is_unknown and words[0].pos:
            return is_person and is_spelt_out
        return is_person or (is_spelt_out and not name.votes[v.KEYWORD + self._class(name)])

    def _is_abridged_from(self, name: Name, full: Name, beside: int) -> bool:
        if name.documents > ABRIDGED_RATIO * full.documents or guessed_class(name) == "PER":
            return False
        own = set(hosts(name.spelling))
        head, *rest = self._words.of(full.spelling)
        extra = [word for word in rest if own.isdisjoint(hosts(word.spelling))]
        if not is_headed([head, *rest]) or not is_same_kind(self._class(name), self._class(full)):
            return False
        # Each state has its own وزارة الدفاع, and a branch is not the whole: جامعة الأزهر بغزة.
        is_local = all(
            word.is_nationality or word.hides_name or word.name_class or not word.spelling.isalpha() for word in extra
        )
        is_states = head.is_keyword_in(self._words.lists.state_bodies)
        return not is_local or (not is_states and all(word.is_nationality for word in extra))


def _overlap(one: Name, other: Name) -> bool:
    first, second = sorted((hosts(one.spelling), hosts(other.spelling)), key=len)
    return is_abridged(first, second)
