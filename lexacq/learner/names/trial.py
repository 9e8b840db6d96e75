"""A supposed name, with all that its features ask about."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from lexacq.arabic.grammar.word_lists import WordLists
from lexacq.learner.evidence import Source, witnesses
from lexacq.learner.features import Features
from lexacq.learner.names import votes as v
from lexacq.learner.names.meanings import Meaning, Meanings
from lexacq.learner.names.name import Name
from lexacq.learner.names.words import Word

#: Each has a judge of its own, since what makes a person's name doubtful is usual in a ministry's.
PERSON, WORD, PHRASE = SHAPES = ("person", "word", "phrase")


@dataclass(eq=False)
class Trial:
    name: Name
    words: Sequence[Word]
    name_class: str
    relatives: Sequence[Name]  # the names with its opening or its surname
    is_opening: bool  # it has only words that open many names: المجلس الوطني
    sources: Mapping[int, Source]
    lists: WordLists
    meanings: Meanings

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
        return [self.meanings.of(word) for word in (words[0], words[min(1, len(words) - 1)], words[-1])]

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

    def share(self, vote: str) -> float:
        return self.name.share(vote)


#: Importing the package `features` fills it.
feature: Features[Trial] = Features()
