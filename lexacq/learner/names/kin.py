"""The spellings that a name must be weighed with, whatever its articles say.

Each is reached through words that belong to few names. None is reached through a given name, or through an opening
such as المجلس الوطني "the National Council", which would chain thousands of names into one family.
"""

from collections.abc import Sequence

from lexacq.arabic.script.letters import ARTICLE, name_key
from lexacq.learner.names.forms import link, without_proclitic
from lexacq.learner.names.words import NameWords, Word

_HOUSE = name_key("آل")


class Kin:
    def __init__(self, words: NameWords) -> None:
        self._words, self._lists = words, words.lists

    def links(self, name: str, is_person: bool) -> set[str]:
        others = [self.stem(name), self.without_clitic(name), self.without_head(name), self.without_article(name)]
        others.append(self.nominative(name))
        if is_person:
            others.append(self.surname(name))
        return {link(text) for text in (name, *others) if text}

    def stem(self, name: str) -> str:
        """The opening that its longer and shorter forms share; "" if it is only the opening of many names.

        After a keyword it runs to the first telling word: حزب الأصالة for حزب الأصالة والمعاصرة. A person's name is
        its own stem, but for its house: آل سعود.
        """
        words = self._words.of(name)
        if len(words) > 1 and words[1].spelling.startswith("لل") and not is_headed(words):
            return " ".join(name.split()[:2])
        if not is_headed(words):
            keys = name_key(name).split()
            return " ".join(keys[: keys.index(_HOUSE, 2)]) if _HOUSE in keys[2:] else name
        for at, word in enumerate(words[1:], 1):
            if not self._is_vague(word):
                return " ".join(name.split()[: at + 1]).removeprefix(ARTICLE)
        return ""

    def without_clitic(self, name: str) -> str:
        """بسيدي قاسم may be سيدي قاسم. A word that the seed reads whole has no clitic."""
        rest = without_proclitic(name)
        first = self._words.word(name.split()[0])
        return rest if first.is_unknown or first.clitics else ""

    def without_article(self, name: str) -> str:
        """الفيفا is فيفا. A common word keeps its article."""
        rest = name.removeprefix(ARTICLE)
        if rest == name or len(rest.split()[0]) < 3:
            return ""
        first = self._words.word(name.split()[0])
        return "" if first.pos and not is_headed(self._words.of(name)) else rest

    def without_head(self, name: str) -> str:
        """حلف الناتو is also called الناتو. One common word is no name without its head: حزب العمال."""
        head, *rest = self._words.of(name)
        if not rest or head.keyword is None or head.is_definite or head.is_keyword("title", "job"):
            return ""
        is_doubled = rest[0].is_keyword("event") and head.is_keyword("event") and len(rest) > 1  # بطولة كأس آسيا
        if head.keyword.inside and name_key(head.keyword.lemma) not in self._lists.dropped_heads and not is_doubled:
            return ""
        return name.partition(" ")[2] if len(rest) > 1 or rest[0].is_unknown else ""

    def nominative(self, name: str) -> str:
        """الحوثيين is الحوثيون."""
        is_oblique = name.startswith(ARTICLE) and name.endswith("يين") and " " not in name
        return name.removesuffix("ين") + "ون" if is_oblique else ""

    def surname(self, name: str) -> str:
        """A person's last word, if few can bear it. Those with the article are mostly tribes' and towns'."""
        *given, last = self._words.of(name)
        is_rare = last.is_unknown and not last.is_definite and len(last.spelling) > 3
        return last.spelling if given and is_rare else ""

    def _is_vague(self, word: Word) -> bool:
        """Whether a word, after a keyword, does little to say which one is meant."""
        if (
            word.is_nationality
            or word.is_keyword("title", "event")
            or name_key(word.spelling) in self._lists.name_links
        ):
            return True
        is_given_name = word.is_listed and not word.name_class and not word.is_definite
        return is_given_name or word.lemma in self._lists.scope_adjectives or word.pos == "ADP"


def is_headed(words: Sequence[Word]) -> bool:
    """Whether a name of several words opens with a keyword that says what it is: جامعة القاهرة."""
    head = words[0]
    return len(words) > 1 and head.keyword is not None and not head.is_keyword("title", "job")
