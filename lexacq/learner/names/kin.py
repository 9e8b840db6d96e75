"""The spellings that a name must be weighed with, whatever its articles say.

Each is reached through words that belong to few names. None is reached through a given name, or through an opening
such as المجلس الوطني "the National Council", which would chain thousands of names into one family.
"""

import re
from collections.abc import Sequence
from functools import lru_cache

from lexacq.arabic.script.letters import ARTICLE, name_key
from lexacq.learner.names.forms import link, without_proclitic
from lexacq.learner.names.words import NameWords, Word

_CACHED = 1 << 16
#: A name, the father's, and then only more fathers and a house. A family name makes another man of him.
_ANCESTRY = re.compile(r"((?:عبد )?\w+ (?:بن|بنت) (?:عبد )?\w+)(?: بن (?:عبد )?\w+)*(?: ال \w+)?").fullmatch
_HOUSE = name_key("آل")


class Kin:
    def __init__(self, words: NameWords) -> None:
        self._words, self._lists = words, words.lists
        self.stem = lru_cache(_CACHED)(self._stem)

    def links(self, name: str, is_person: bool) -> set[str]:
        others = [self.stem(name), self.without_clitic(name), self.without_head(name), self.singular(name)]
        others.append(self.surname(name) if is_person else self.without_article(name))
        return {link(text) for text in (name, *others) if text}

    def _stem(self, name: str) -> str:
        """The opening that its longer and shorter forms share; "" if it is only the opening of many names.

        After a keyword it runs to the first telling word: حزب الأصالة for حزب الأصالة والمعاصرة. A person's name is
        its own stem, but for its house (آل سعود) and its grandfathers.
        """
        words = self._words.of(name)
        if len(words) > 1 and words[1].spelling.startswith("لل") and not is_headed(words):
            return " ".join(name.split()[:2])
        if not is_headed(words):
            return _without_ancestry(name)
        if self._is_one_states(name):
            return name.removeprefix(ARTICLE)
        for at, word in enumerate(words[1:], 1):
            if not self._is_vague(word):
                return " ".join(name.split()[: at + 1]).removeprefix(ARTICLE)
        return ""

    def without_clitic(self, name: str) -> str:
        """بسيدي قاسم may be سيدي قاسم. A word that the seed reads whole has no clitic."""
        if not (rest := without_proclitic(name)):
            return ""
        first = self._words.word(name.split()[0])
        return rest if first.is_unknown or first.clitics else ""

    def without_article(self, name: str) -> str:
        """الفيفا is فيفا. A common word keeps its article."""
        rest = name.removeprefix(ARTICLE)
        if rest == name or len(rest.split()[0]) < 3:
            return ""
        words = self._words.of(name)
        return "" if words[0].pos and not is_headed(words) else rest

    def without_head(self, name: str) -> str:
        """حلف الناتو is also called الناتو. One common word is no name without its head: حزب العمال."""
        head, *rest = self._words.of(name)
        if not rest or head.keyword is None or head.is_definite or head.is_keyword("title", "job"):
            return ""
        is_doubled = rest[0].is_keyword("event") and head.is_keyword("event") and len(rest) > 1  # بطولة كأس آسيا
        if head.keyword.inside and not head.is_keyword_in(self._lists.dropped_heads) and not is_doubled:
            return ""
        return name.partition(" ")[2] if len(rest) > 1 or rest[0].is_unknown else ""

    def nominative(self, name: str) -> str:
        """الحوثيين is الحوثيون."""
        return self.singular(name) + "ون" if name.endswith("ين") and self.singular(name) else ""

    def singular(self, name: str) -> str:
        """A group goes by its nisba in either number: الحوثيون "the Houthis" are جماعة الحوثي."""
        is_plural = name.startswith(ARTICLE) and name.endswith(("يين", "يون")) and " " not in name
        return name[:-2] if is_plural else ""

    def surname(self, name: str) -> str:
        """A person's last word, if few can bear it. Those with the article are mostly tribes' and towns'."""
        *given, last = self._words.of(name)
        is_rare = last.is_unknown and not last.is_definite and len(last.spelling) > 3
        return last.spelling if given and is_rare else ""

    def may_be_surname(self, ending: str, person: str) -> bool:
        """A father's name, a house or a compound given name ends too many people's names to be weighed with them."""
        own, keys = name_key(ending).split(), name_key(person).split()
        if keys[-len(own) - 1] in self._lists.name_links and self._words.of(ending)[0].is_given_name:
            return False
        return len(own) == 1 or any(word.is_unknown or word.is_common for word in self._words.of(ending)[1:])

    def may_be_abridged(self, name: str, fuller: str) -> bool:
        """An opening such as المجلس الوطني is short for too many names, and so is a body that each state has."""
        return is_headed(self._words.of(name)) and bool(self.stem(name)) and not self._is_one_states(fuller)

    def _is_one_states(self, name: str) -> bool:
        head, *rest = self._words.of(name)
        return len(rest) == 2 and rest[1].is_nationality and head.is_keyword_in(self._lists.state_bodies)

    def _is_vague(self, word: Word) -> bool:
        """Whether a word, after a keyword, does little to say which one is meant."""
        if word.is_nationality or word.is_keyword("title", "event") or word.key in self._lists.name_links:
            return True
        is_given_name = word.is_given_name and not word.is_definite
        return is_given_name or word.lemma in self._lists.scope_adjectives or word.pos == "ADP"


def _without_ancestry(name: str) -> str:
    """محمد بن سلمان بن عبدالعزيز آل سعود gives محمد بن سلمان."""
    keys = name_key(name).split()
    if len(keys) > 3 and (lineage := _ANCESTRY(" ".join(keys))):
        return lineage[1]
    return " ".join(keys[: keys.index(_HOUSE, 2)]) if _HOUSE in keys[2:] else name


def is_headed(words: Sequence[Word]) -> bool:
    """Whether a name of several words opens with a keyword that says what it is: جامعة القاهرة."""
    head = words[0]
    return len(words) > 1 and head.keyword is not None and not head.is_keyword("title", "job")
