"""Finds the entry that the seed or a person already has for a name of the news, so that it is not learned again."""

from collections.abc import Collection, Iterator, Sequence
from functools import cached_property

from lexacq.arabic.entries import LASTING, NAME_PART, Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.script.letters import ARTICLE, key, name_key
from lexacq.arabic.snapshot import Snapshot
from lexacq.learner.names import forms as nf
from lexacq.learner.names.classes import is_same_kind
from lexacq.learner.names.words import NameWords

#: The commonness of a country or a capital. Such a name keeps its class even where the news uses it for a team.
WELL_KNOWN = 8.0
#: Shorter names are too often one letter from another: غانا "Ghana", جانا.
SHORTEST_RESPELT = 6

_KEYWORD_KINDS = ("political-place", "natural-place", "time", "organisation")


def is_prominent(entry: Entry | None) -> bool:
    """Whether it is a seed name that no evidence could make the learner doubt."""
    return entry is not None and entry.status == "seed" and entry.source == LASTING and entry.commonness > WELL_KNOWN


class ListedNames:
    def __init__(self, grammar: Grammar, snapshot: Snapshot, words: NameWords | None = None) -> None:
        self._snapshot, self._words = snapshot, words or NameWords(grammar, snapshot)
        self._introducers = grammar.lists.dropped_heads | {
            key(keyword.lemma)
            for keyword in grammar.keywords.values()
            if keyword.kind in _KEYWORD_KINDS and not keyword.inside
        }

    def find(self, spellings: Sequence[str], name_class: str, others: Collection[str] = ()) -> Entry | None:
        """The entry of the first spelling that has one; failing that, a name of which one is another form.

        `others` are the classes of the name's other senses, whose entries are not this one's.
        """
        for spelling in spellings:
            for entry in self._spelt(name_key(spelling)):
                is_other = entry.status == "approved" and entry.name_class in others
                if not is_other and _stands(entry, name_key(spelling), name_class):
                    return entry
        for spelling in spellings:
            for entry in self._varied(spelling, name_class):
                is_firm = entry.source == LASTING or " " in entry.lemma or name_class == "ORG"
                if is_firm and entry.status == "seed" and is_same_kind(entry.name_class, name_class):
                    return entry
        return None

    def has(self, spelling: str, name_class: str) -> bool:
        return any(is_same_kind(entry.name_class, name_class) for entry in self._spelt(name_key(spelling)))

    def is_fragment(self, name: str) -> bool:
        """Whether it is only the start or the end of one of the seed's names: الهرسك, سان جيرمان."""
        wholes = self._by_part.get(name_key(name), ())
        return any(entry.status == "seed" for entry in self._entries(*wholes))

    @cached_property
    def _by_part(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for letters in self._wholes:
            words = letters.split()
            for at in range(1, len(words)):
                ending = " ".join(words[at:])
                for part in {" ".join(words[:at]), ending, ending.removeprefix("و")}:
                    found.setdefault(part, []).append(letters)
        return found

    @cached_property
    def _wholes(self) -> list[str]:
        return self._snapshot.whole_names()

    def _entries(self, *keys: str) -> Iterator[Entry]:
        numbers = (self._snapshot.name_keys.get(letters, -1) for letters in keys)
        return (self._snapshot.entry(number) for number in numbers if number >= 0)

    def _spelt(self, letters: str) -> Iterator[Entry]:
        yield from self._entries(letters)
        for entry in self._entries(letters.removeprefix(ARTICLE)):
            if any(stem.groups == "bare-name" for stem in entry.stems):
                yield entry

    def _varied(self, spelling: str, name_class: str) -> Iterator[Entry]:
        """With or without the article, with a keyword (دولة قطر, الدولة القطرية), under a clitic, or respelt."""
        if name_class == "PER":
            return
        letters, words = name_key(spelling), self._words.of(spelling)
        yield from self._entries(letters.removeprefix(ARTICLE), ARTICLE + letters)
        first, _, rest = letters.partition(" ")
        if rest and first.removeprefix(ARTICLE) in self._introducers:
            yield from (entry for entry in self._spelt(rest) if entry.source == LASTING)
        if len(words) == 2 and words[0].is_definite and words[0].is_keyword_in(self._words.lists.states):
            yield from self._entries(name_key(words[1].country))
        if rest or not (words[0].pos or words[0].is_listed):
            yield from self._entries(nf.without_proclitic(letters))
        if len(letters) >= SHORTEST_RESPELT and not all(word.pos for word in words):
            bare = letters.removeprefix(ARTICLE)
            for other in self._by_link.get(nf.link(bare), ()):
                if nf.vowels_apart(nf.sounds(bare), nf.sounds(other.removeprefix(ARTICLE))):
                    yield from self._entries(other)

    @cached_property
    def _by_link(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for letters in self._wholes:
            found.setdefault(nf.link(letters.removeprefix(ARTICLE)), []).append(letters)
        return found


def _stands(entry: Entry, letters: str, name_class: str) -> bool:
    """Whether the entry is meant although the model may give another class. A town can lend its name to a club."""
    if is_same_kind(entry.name_class, name_class) or entry.status == "approved":
        return True
    well_known = entry.commonness > WELL_KNOWN
    if entry.source != LASTING:
        return well_known and " " not in letters and name_class != "PER"
    if name_class == "PER":
        return well_known and not any(stem.groups == NAME_PART and key(stem.form) == letters for stem in entry.stems)
    return well_known or name_class != "ORG"
