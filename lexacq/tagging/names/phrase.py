"""The words around a name, as the attribute rules ask about them."""

from functools import lru_cache
from typing import NamedTuple

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.grammar.phrases import Keyword
from lexacq.arabic.grammar.word_lists import WordLists
from lexacq.arabic.readings import Reading
from lexacq.arabic.script.letters import ARTICLE, key, name_key
from lexacq.arabic.snapshot import Snapshot
from lexacq.arabic.typefinder.phrase_grammar import keyword_of
from lexacq.tagging.batch import Batch
from lexacq.tagging.names.mentions import Mention, name_text

OPENING, CLOSING = frozenset('«"“('), frozenset('»"”)')
#: The kind of keyword that introduces each class of name but persons.
KINDS = {
    "ORG": "organisation",
    "LOC": "political-place",
    "GEO": "natural-place",
    "TIME": "time",
    "PRODUCT": "product",
    "EVENT": "event",
    "CATEGORY": "category",
}
CLASS_OF_KIND = {kind: name_class for name_class, kind in KINDS.items()} | {"title": "PER", "job": "PER"}
#: An attribute and its value.
Pair = tuple[str, str]
_lemma_key = lru_cache(maxsize=1 << 16)(key)


class Introduction(NamedTuple):
    name_class: str
    #: False if the name may as well be the keyword's owner: حملة كلينتون "Clinton's campaign".
    is_firm: bool


def countries_of(grammar: Grammar, snapshot: Snapshot) -> dict[str, list[str]]:
    """`Snapshot.countries`, under every spelling of a nationality."""
    countries = snapshot.countries
    return countries | {own: countries[seeds] for own, seeds in grammar.nationalities.items() if seeds in countries}


def is_homograph(reading: Reading, lists: WordLists) -> bool:
    """Whether it is only spelt like a nationality, which English capitalises: مالي "financial"."""
    return _lemma_key(reading.lemma) in lists.seldom_nationalities and not reading.entry.gloss[:1].isupper()


class Phrases:
    def __init__(self, grammar: Grammar, snapshot: Snapshot, batch: Batch) -> None:
        self._grammar, self._snapshot, self._countries = grammar, snapshot, countries_of(grammar, snapshot)
        self.lists = grammar.lists
        self.batch, self.readings, self.tokens = batch, batch.readings, batch.tokens
        self.names = {at: mention for mention in batch.witnessed for at in range(mention.first, mention.end)}
        self._keywords: dict[int, Keyword | None] = {}

    def keyword(self, at: int, *kinds: str) -> Keyword | None:
        """The token as a keyword, of one of these kinds if any are given, even where it is part of a name."""
        if at not in self._keywords:
            reading = self.readings[at]
            if reading.pos == "PROPN" and reading.entry.pos == "NOUN":
                reading = Reading(reading.split, reading.entry, "NOUN", *reading[3:])
            self._keywords[at] = keyword_of(self._grammar, reading)
        keyword = self._keywords[at]
        return keyword if keyword and (not kinds or keyword.kind in kinds) else None

    def lemma(self, at: int) -> str:
        return _lemma_key(self.readings[at].lemma)

    def is_definite(self, at: int) -> bool:
        return self.readings[at].split.host.startswith(ARTICLE)

    def is_feminine(self, at: int) -> bool:
        return "Gender=Fem" in self.readings[at].features

    def nationality(self, at: int) -> list[str] | None:
        """The adjective's lemma and its country, if the token is one of nationality: فرنسي and فرنسا."""
        reading = self.readings[at]
        if reading.split.classes or not self.is_definite(at) or "Plur" in reading.features:
            return None
        if reading.entry.pos not in ("ADJ", "NOUN") or is_homograph(reading, self.lists):
            return None
        return self._countries.get(self.lemma(at))

    def is_of_a_people(self, at: int) -> bool:
        """A nationality in any form, or a like adjective of a town or a region, which English capitalises."""
        gloss, lemma = self.readings[at].entry.gloss, self.lemma(at)
        return lemma in self._countries or (lemma.endswith("ي") and gloss[:1].isupper())

    def entry_span(self, mention: Mention) -> Mention:
        """The mention without a keyword that only introduces it: نهر النيل "the river Nile" is entered as النيل."""
        first, size = mention.first, mention.end - mention.first
        keyword = self.keyword(first, *KINDS.values()) if size > 1 else None
        if keyword is None or keyword.inside or self.is_definite(first) or self.keyword(first + 1):
            return mention
        if mention.name_class == "PER" and any(r.pos == "PROPN" for r in self.batch.options[first].readings):
            return mention  # a given name that is spelt like a keyword
        if self.is_seed_name(first, mention.end):
            return mention
        after = self.readings[first + 1]
        # In وكالة أنباء الشرق الأوسط, common words make a name only with their keyword.
        common = size > 2 and after.entry.pos in ("NOUN", "ADJ") and not after.is_guess
        first += 1 + (self.tokens[first + 1] in OPENING)
        if common or after.pos == "ADJ" or after.split.classes or first == mention.end:
            return mention
        return Mention(first, mention.end, mention.name_class, mention.confidence, mention.found_by)

    def is_seed_name(self, first: int, end: int) -> bool:
        words = (
            self.readings[first].split.host,
            *(options.spelling for options in self.batch.options[first + 1 : end]),
        )
        letters = name_key(" ".join(words))
        numbers = self._snapshot.namesakes.get(letters, ())
        return any(self._snapshot.entry(number).status == "seed" for number in numbers)

    def introduction(self, span: Mention) -> Introduction | None:
        """The class that the keyword before a name gives it. A firm one does so whatever the model said."""
        start, at = self.batch.sentence_starts[span.first], span.first - 1
        is_quoted = at > start and self.tokens[at] in OPENING
        at -= is_quoted
        if at < start or self.readings[span.first].split.classes:
            return None
        is_described = at > start and self.nationality(at) is not None  # العاصمة الفرنسية باريس
        at -= is_described
        keyword, reading = self.keyword(at), self.readings[at]
        if keyword is None or keyword.inside or "Number=Plur" in reading.features:
            return None
        if self.is_seed_name(at, span.end):
            return None  # قناة السويس is no channel
        name_class = CLASS_OF_KIND[keyword.kind]
        if name_class == "PER":  # الرئيس X is a person, and رئيس X the head of something
            is_title = self.is_definite(at) and not is_quoted and not self.is_definite(span.first)
            return Introduction(name_class, True) if is_title else None
        if name_key(keyword.lemma) in self.lists.communes and self._is_site_of(at, span):
            return Introduction("LOC", True)
        if name_key(keyword.lemma) in self.lists.publishers and self._is_subject(at):
            name_class = "ORG"
        is_loose = self.is_definite(at) != is_described or bool(reading.split.after)
        is_firm = is_quoted or not (is_loose or name_key(keyword.lemma) in self.lists.possessions)
        return Introduction(name_class, is_firm) if is_firm or name_class == span.name_class else None

    def _is_subject(self, at: int) -> bool:
        """A bare feminine noun straight after a verb of that gender mostly is."""
        is_after_verb = at > self.batch.sentence_starts[at] and self.readings[at - 1].pos == "VERB"
        return is_after_verb and self.is_feminine(at - 1) and not self.readings[at].split.before

    def _is_site_of(self, keyword: int, span: Mention) -> bool:
        """The keyword has ب "in" on it, and the name, unlike most groups', is neither quoted nor definite."""
        is_bare = keyword + 1 == span.first and not self.is_definite(span.first) and not self.is_definite(keyword)
        return is_bare and [clitic.form for clitic in self.readings[keyword].split.before][-1:] == ["ب"]

    def is_team(self, span: Mention) -> bool:
        """Towns are feminine, so a supposed one with a masculine nationality is a club: بنفيكا البرتغالي."""
        if span.name_class != "LOC" or span.end == self.batch.sentence_ends[span.first]:
            return False
        is_governed = (
            span.first > self.batch.sentence_starts[span.first] and self.readings[span.first - 1].pos == "NOUN"
        )
        if is_governed or self.keyword(span.first) or span.end + 1 in self.names:
            return False  # the adjective may be another word's
        return self.nationality(span.end) is not None and not self.is_feminine(span.end)

    def text(self, mention: Mention) -> str:
        return name_text(self.entry_span(mention), self.readings, self.batch.options)
