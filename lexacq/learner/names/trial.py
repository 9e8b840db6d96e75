"""A supposed name, with all that its features ask about."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from lexacq.arabic.entries import Entry
from lexacq.learner.evidence import Source, witnesses
from lexacq.learner.features import Features
from lexacq.learner.names import votes as v
from lexacq.learner.names.classes import other_classes
from lexacq.learner.names.kin import Kin
from lexacq.learner.names.listed import ListedNames
from lexacq.learner.names.meanings import Meaning, Meanings
from lexacq.learner.names.name import Name
from lexacq.learner.names.words import NameWords
from lexacq.tagging.names.phrase import CLASS_OF_KIND

#: Each has a judge of its own, since what makes a person's name doubtful is usual in a ministry's.
PERSON, WORD, PHRASE = SHAPES = ("person", "word", "phrase")
#: As a share of a name's articles or mentions.
MOSTLY = 0.5


@dataclass(frozen=True, slots=True)
class Background:
    """What is known of words and names apart from the news."""

    words: NameWords
    kin: Kin
    listed: ListedNames
    meanings: Meanings


@dataclass(eq=False)
class Trial:
    name: Name
    name_class: str
    relatives: Sequence[Name]  # the names with its opening or its surname
    sources: Mapping[int, Source]
    background: Background
    #: The probability of its class, where a judge gave it.
    class_confidence: float = 1.0

    def __post_init__(self) -> None:
        self.words = self.background.words.of(self.name.spelling)
        self.lists = self.background.words.lists

    @cached_property
    def listed(self) -> Entry | None:
        """The entry that the seed or a person has for it."""
        name = self.name
        spellings = [name.spelling, *(form.form for form in sorted(name.forms, key=lambda f: (-f.uses, f.form)))]
        others = other_classes(name, self.name_class)
        return self.background.listed.find(list(dict.fromkeys(spellings)), self.name_class, others)

    @property
    def is_opening(self) -> bool:
        """Whether it has only words that open many names: المجلس الوطني."""
        return not self.background.kin.stem(self.name.spelling)

    @property
    def shape(self) -> str:
        if len(self.words) == 1 or (self.name_class == "PER" and self._is_one_known_name):
            return WORD
        return PERSON if self.name_class == "PER" else PHRASE

    @property
    def _is_one_known_name(self) -> bool:
        return len(self.telling_words) < 2 and not (self.words[-1].is_unknown or self.words[-1].clitics)

    @cached_property
    def telling_words(self) -> list[str]:
        """Its keys but for those such as بن, عبد and الدين, which only join or end names."""
        links, tails = self.lists.name_links, self.lists.name_tails
        return [word for word in self.name.key.split() if word not in links and word not in tails]

    @cached_property
    def telling_meanings(self) -> list[Meaning]:
        """Of its first word, its second and its last."""
        words = self.words
        return [self.background.meanings.of(word) for word in (words[0], words[min(1, len(words) - 1)], words[-1])]

    @cached_property
    def witnesses(self) -> int:
        return witnesses(self.name.evidence)

    @cached_property
    def documents(self) -> int:
        return self.name.documents

    @cached_property
    def outlets(self) -> int:
        return len({self.sources[p.document].outlet for form in self.name.evidence for p in form.postings if p.context})

    @cached_property
    def keywords(self) -> int:
        """The articles in which a keyword introduced it."""
        return self.name.under(v.KEYWORD).total() + self.name.under(v.HINT).total()

    @property
    def is_announced(self) -> bool:
        return bool(self.name.votes[v.ANNOUNCED] or self.keywords)

    @property
    def attestation(self) -> int:
        """Its witnesses, with those counted again in which a keyword announced it."""
        return self.witnesses + min(self.witnesses, max(self.keywords, self.name.votes[v.ANNOUNCED]))

    @cached_property
    def heads_before(self) -> Counter[str]:
        """The keywords before it that are mostly part of a name, such as ملعب "stadium", by their class."""
        heads: Counter[str] = Counter()
        for word, count in self.name.under(v.PRECEDED).items():
            if keyword := self.background.words.word(word).keyword:
                heads[CLASS_OF_KIND[keyword.kind]] += count
        return heads

    def share(self, vote: str) -> float:
        return self.name.share(vote)

    def share_under(self, prefix: str) -> float:
        """The same for all the votes that begin so."""
        return self.name.total_under(prefix) / max(1, self.name.mentions)


#: What tells whether it is a name, and what tells its class. Importing the package `features` fills them.
feature: Features[Trial] = Features()
clue: Features[Trial] = Features()
