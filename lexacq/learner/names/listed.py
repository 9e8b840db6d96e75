"""Finds the entry that the seed or a person already has for a name of the news, so that it is not learned again."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from lexacq.arabic.entries import LASTING, NAME_PART, Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.script.letters import ARTICLE, key, name_key
from lexacq.arabic.snapshot import Snapshot
from lexacq.learner.evidence import Evidence
from lexacq.learner.names import forms as nf

#: The commonness of a country or a capital. Such a name keeps its class even where the news uses it for a team.
WELL_KNOWN = 8.0
#: Shorter names are too often one letter from another: غانا "Ghana", جانا.
SHORTEST_RESPELT = 6

_PLACES = frozenset(("LOC", "GEO"))
_KEYWORD_KINDS = ("political-place", "natural-place", "time", "organisation")


class ListedNames:
    def __init__(self, grammar: Grammar, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self._introducers = {
            key(keyword.lemma)
            for keyword in grammar.keywords.values()
            if keyword.kind in _KEYWORD_KINDS and not keyword.inside
        }

    def find(self, forms: Sequence[Evidence], name_class: str) -> Entry | None:
        """The entry of the first spelling that has one; failing that, a lasting name of which one is another form."""
        for form in forms:
            for entry in self._spelt(name_key(form.form)):
                if _stands(entry, name_key(form.form), name_class):
                    return entry
        for form in forms if name_class != "PER" else ():
            for entry in self._varied(form):
                if entry.source == LASTING and _is_of_class(entry, name_class):
                    return entry
        return None

    def _entries(self, *keys: str) -> Iterator[Entry]:
        numbers = (self._snapshot.name_keys.get(letters, -1) for letters in keys)
        return (self._snapshot.entry(number) for number in numbers if number >= 0)

    def _spelt(self, letters: str) -> Iterator[Entry]:
        yield from self._entries(letters)
        for entry in self._entries(letters.removeprefix(ARTICLE)):
            if any(stem.groups == "bare-name" for stem in entry.stems):
                yield entry

    def _varied(self, form: Evidence) -> Iterator[Entry]:
        """With or without the article, after a keyword (دولة قطر), under a clitic, or transcribed another way."""
        letters = name_key(form.form)
        yield from self._entries(letters.removeprefix(ARTICLE), ARTICLE + letters)
        first, _, rest = letters.partition(" ")
        if rest and first.removeprefix(ARTICLE) in self._introducers:
            yield from self._spelt(rest)
        if nf.UNKNOWN in form.detail or rest:
            yield from self._entries(nf.without_proclitic(letters))
        if len(letters) >= SHORTEST_RESPELT and (nf.UNKNOWN in form.detail or rest):
            bare = letters.removeprefix(ARTICLE)
            for other in self._by_link.get(nf.link(bare), ()):
                if nf.vowels_apart(nf.sounds(bare), nf.sounds(other.removeprefix(ARTICLE))):
                    yield from self._entries(other)

    @cached_property
    def _by_link(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for letters, number in self._snapshot.name_keys.items():
            if number >= 0:
                found.setdefault(nf.link(letters.removeprefix(ARTICLE)), []).append(letters)
        return found


def _is_of_class(entry: Entry, name_class: str) -> bool:
    return entry.name_class == name_class or {entry.name_class, name_class} == _PLACES


def _stands(entry: Entry, letters: str, name_class: str) -> bool:
    """Whether the entry is meant although the model may give another class. A town can lend its name to a club."""
    if _is_of_class(entry, name_class) or entry.status == "approved":
        return True
    well_known = entry.commonness > WELL_KNOWN
    if entry.source != LASTING:
        return well_known and " " not in letters and name_class != "PER"
    if name_class == "PER":
        return well_known and not any(stem.groups == NAME_PART and key(stem.form) == letters for stem in entry.stems)
    return well_known or name_class != "ORG"
