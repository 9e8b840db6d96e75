"""What the other names of its article say of a name."""

from collections.abc import Sequence

from lexacq.arabic.script.letters import name_key
from lexacq.learner.names import votes as v
from lexacq.learner.names.forms import hosts, is_abridged
from lexacq.learner.names.spans import Found

#: A name is compared with so many of its article's that open with the same word. Only a directory has more.
MOST_COMPARED = 50


class Article:
    def __init__(self, found: Sequence[Found]) -> None:
        self._classes = {name_key(name.text): name.span.name_class for name in found}
        self._by_end: dict[str, dict[str, str]] = {}  # people's names by their last word, and by their last two
        self._by_head: dict[str, dict[str, str]] = {}  # all by their first word
        self._tails: set[str] = set()  # the ends of the other names
        for text, name_class in dict.fromkeys(
            [(name.text, name.span.name_class) for name in found if " " in name.text]
        ):
            letters = name_key(text)
            words = letters.split()
            for size in (1, 2):
                if name_class == "PER" and len(words) > size:
                    self._by_end.setdefault(" ".join(words[-size:]), {}).setdefault(letters, text)
            if name_class != "PER":
                self._tails.update(" ".join(words[start:]) for start in range(1, len(words)))
            self._by_head.setdefault(hosts(text)[0], {}).setdefault(letters, text)

    def bearers(self, text: str) -> list[str]:
        """The people whose names end in these words."""
        return list(self._by_end.get(name_key(text), {}).values())

    def fuller(self, text: str) -> list[str]:
        """The names that open with the same word and have all the others too: اتحاد الشغل and الاتحاد العام للشغل."""
        words = hosts(text)
        others = list(self._by_head.get(words[0], {}).values())[:MOST_COMPARED]
        return [other for other in others if is_abridged(words, hosts(other))]

    def parts(self, text: str) -> dict[str, int]:
        """The votes of a string that is part of another of the article's names, or holds one: ترمب الحمائية."""
        words, votes = name_key(text).split(), {v.ENDS_ANOTHER: int(name_key(text) in self._tails)}
        if len(words) == 1:
            return votes
        openings = [" ".join(words[:end]) for end in range(1, len(words))]
        votes |= {v.OPENS_WITH + self._classes[opening]: 1 for opening in openings if opening in self._classes}
        endings = (" ".join(words[start:]) for start in range(1, len(words) - 1))
        return votes | {
            v.BEGINS_WITH_NAME: int(any(opening in self._classes or opening in self._by_end for opening in openings)),
            v.ENDS_WITH_NAME: int(any(ending in self._classes for ending in endings)),
        }
