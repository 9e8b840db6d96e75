"""A tagged batch as the rules see it: a row of units, each a word, a joined preposition or a whole name."""

from functools import cache, cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from lexacq.arabic.entries import Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.readings import TOKENIZER, Reading
from lexacq.arabic.script.letters import ARTICLE, entry_key, unvowelled
from lexacq.collocating.relations import QUOTES
from lexacq.nn.arrays import Indexes, ranges
from lexacq.tagging.batch import Batch
from lexacq.tagging.chains.arabic import is_nationality
from lexacq.tagging.names.mentions import Mention, name_text
from lexacq.tagging.reading_table import PerReading

Mask = NDArray[np.bool_]

_BITS = (1 << bit for bit in range(62))
NOUN, ADJECTIVE, VERB, NAME, PREPOSITION = (next(_BITS) for _ in range(5))
#: A sentence's edge, or a mark of punctuation.
PAUSE = next(_BITS)
#: It has و or ف before it; it follows و or أو; it has a pronoun after it.
CONJOINED, COORDINATED, HAS_PRONOUN = (next(_BITS) for _ in range(3))
HAS_ARTICLE, FEMININE, MASCULINE, PLURAL, DUAL, NOMINATIVE, OBLIQUE, NUNATED = (next(_BITS) for _ in range(8))
#: Its own form lets it head a construct.
OPEN = next(_BITS)
#: A verb that is perfect; passive; or whose subject is its own ending, or that of the clause before it.
PERFECT, PASSIVE, HAS_SUBJECT = (next(_BITS) for _ in range(3))
#: A person or a title; anything that may act or speak, such as a ministry; a place.
PERSON, AGENT, PLACE = (next(_BITS) for _ in range(3))
#: An adjective that describes a post's holder and not the post; one that ends in ي, and takes no preposition.
OF_HOLDER, RELATIONAL = (next(_BITS) for _ in range(2))
#: From the lists in rules/word-lists.tsv.
TIME, INTRANSITIVE, COPULA, GOVERNED, DETERMINER = (next(_BITS) for _ in range(5))
#: A word that stands for the subject of a verb after it; that opens a clause; that comes before a clause's subject.
PRONOUN, OPENER, SISTER = (next(_BITS) for _ in range(3))
#: Words that no rule sees: quotes and particles before verbs. أو, which only marks the word after it.
_SKIPPED, _OR = (next(_BITS) for _ in range(2))
_HAS_PREPOSITION = next(_BITS)
#: A word's number is kept above its facts, times this.
_WORD = next(_BITS)

NOMINAL = NOUN | NAME
DEFINITE = HAS_ARTICLE | HAS_PRONOUN | NAME
_CLASSES = {"NOUN": NOUN, "ADJ": ADJECTIVE, "VERB": VERB, "PROPN": NAME, "ADP": PREPOSITION}
_NAMES = {"PER": PERSON | AGENT, "ORG": AGENT, "LOC": AGENT | PLACE, "GEO": PLACE, "TIME": TIME}
_KEYWORDS = {"title": PERSON | AGENT, "job": PERSON | AGENT, "organisation": AGENT, "political-place": PLACE}
#: The classes of name whose words are mostly common ones, in their usual relations.
_DESCRIPTIVE = ("ORG", "EVENT")
#: No verb of this pattern takes an object: انكسر "to break".
_REFLEXIVE = "انفعل"
_CLITICS = {"conjunction": CONJOINED, "purpose": HAS_SUBJECT, "preposition": _HAS_PREPOSITION}
_FEATURES = {
    "Definite=Def": HAS_ARTICLE,
    "Gender=Fem": FEMININE,
    "Gender=Masc": MASCULINE,
    "Number=Plur": PLURAL,
    "Number=Dual": DUAL,
    "Aspect=Perf": PERFECT,
    "Voice=Pass": PASSIVE,
    "Person=1": HAS_SUBJECT,
    "Person=2": HAS_SUBJECT,
}
#: The number of no word. A unit that has it is nobody's partner.
NO_WORD = 0


class Units:
    """Parallel arrays. Each sentence ends in a unit that is only a pause."""

    def __init__(self, facts: Indexes, words: Indexes, tokens: Indexes) -> None:
        self.facts, self.words, self.tokens = facts, words, tokens

    def __len__(self) -> int:
        return len(self.facts)

    def have(self, facts: int, but_not: int = 0) -> Mask:
        """Which units have any of `facts`, and none of `but_not`."""
        found: Mask = self.facts & facts > 0
        return found & (self.facts & but_not == 0) if but_not else found

    def lack(self, facts: int) -> Mask:
        return ~self.have(facts)

    def at(self, places: Indexes) -> "Units":
        """Place -1 is the last pause."""
        return Units(self.facts[places], self.words[places], self.tokens[places])

    @cached_property
    def places(self) -> Indexes:
        return np.arange(len(self))

    @cached_property
    def before(self) -> "Units":
        """For each unit, the one before it."""
        return self.at(self.places - 1)

    @cached_property
    def after(self) -> "Units":
        return self.at((self.places + 1) % len(self))

    def last_where(self, mask: Mask) -> Indexes:
        """For each unit, the place of the nearest one that the mask has, itself included."""
        return np.maximum.accumulate(np.where(mask, self.places, -1))


class UnitReader:
    """For one tagger. `vocabulary` has the words by number, each as its lemma, a tab and its part of speech."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._described, self._preposition = PerReading(self._describe), PerReading(self._preposition_of)
        self._lemma = lru_cache(maxsize=1 << 16)(self._describe_lemma)
        self._numbers = {"": NO_WORD}
        self.vocabulary = [""]

    def read(self, batch: Batch) -> tuple[Units, Units]:
        """The sentences, and apart from them the words inside names such as وزارة الصحة "Ministry of Health"."""
        described = batch.values(self._described)
        for match in batch.idioms:
            if match.entry.pos not in _CLASSES or match.entry.pos == "ADP":  # عن طريق "by way of" has no noun in it
                described[match.first : match.last + 1] = 0
        words, facts = np.divmod(described, _WORD)
        tokens = Units(facts, words, np.arange(len(facts)))
        within = _inside(tokens, [m for m in batch.mentions if m.end - m.first > 1 and m.name_class in _DESCRIPTIVE])
        self._make_names(batch, tokens)
        facts[1:] |= COORDINATED * (facts[:-1] & _OR > 0)
        row = self._with_prepositions(batch, tokens)
        row = row.at(np.flatnonzero(row.lack(_SKIPPED)))
        return _paused(row, np.searchsorted(row.tokens, batch.bounds[1:])), within

    def _make_names(self, batch: Batch, tokens: Units) -> None:
        """A name's first token stands for it all. A nationality stays the adjective that it is."""
        names = [m for m in batch.mentions if m.name_class != "CATEGORY" or m.end - m.first > 1]
        firsts, sizes = _places_of(names)
        tokens.facts[firsts] &= CONJOINED | COORDINATED | _HAS_PREPOSITION
        tokens.facts[firsts] |= np.array([NAME | _NAMES.get(name.name_class, 0) for name in names], np.int64)
        tokens.words[firsts] = [self._number(_name_of(name, batch), "PROPN") for name in names]
        tokens.facts[ranges(firsts + 1, sizes - 1)] = _SKIPPED

    def _with_prepositions(self, batch: Batch, tokens: Units) -> Units:
        """A joined preposition becomes a unit before its host, and takes over any conjunction."""
        hosts = np.flatnonzero(tokens.have(_HAS_PREPOSITION))
        words, facts = np.divmod(self._preposition.of(batch.table, batch.numbers[hosts]), _WORD)
        conjunctions = tokens.facts[hosts] & (CONJOINED | COORDINATED)
        tokens.facts[hosts] ^= conjunctions
        return Units(
            np.insert(tokens.facts, hosts, facts | conjunctions),
            np.insert(tokens.words, hosts, words),
            np.insert(tokens.tokens, hosts, hosts),
        )

    def _number(self, lemma: str, pos: str) -> int:
        line = f"{lemma}\t{pos}"
        number = self._numbers.setdefault(line, len(self.vocabulary))
        if number == len(self.vocabulary):
            self.vocabulary.append(line)
        return number

    def _preposition_of(self, reading: Reading, _: str) -> int:
        lemma = reading.split.before[-1].lemma
        is_governed = entry_key(lemma) in self._grammar.lists.governed_prepositions
        return self._number(lemma, "ADP") * _WORD | PREPOSITION | GOVERNED * is_governed

    def _describe(self, reading: Reading, token: str) -> int:
        """A reading's word, above its facts."""
        split, entry, pos, features, _cost, step, _rule, ending, fault = reading
        if step == TOKENIZER:
            return _SKIPPED if token in QUOTES else PAUSE * (pos == "PUNCT")
        if fault == "run-together":
            return 0
        described = self._lemma(entry, pos)
        for clitic in split.before:
            described |= _CLITICS.get(clitic.kind, 0) | COORDINATED * (clitic.form == "و")
        if split.after:
            described |= HAS_PRONOUN
        if described & VERB:
            return described | _verb_facts(features)
        if described & (NOUN | ADJECTIVE):
            has_article = pos == "PROPN" and split.host.startswith(ARTICLE)
            facts = _nominal_facts(features, *((ending.group, ending.suffix) if ending else ("", "")))
            return described | (facts & ~OPEN if has_article or split.after else facts) | HAS_ARTICLE * has_article
        if ending and ending.group.endswith("sister"):
            return described & ~OPENER | (PRONOUN if split.after else SISTER)
        return described & ~_SKIPPED | OPENER if described & _SKIPPED and described & CONJOINED else described  # وقد

    def _describe_lemma(self, entry: Entry, pos: str) -> int:
        kind = _CLASSES.get(entry.pos if pos == "PROPN" and entry.pos in ("NOUN", "ADJ") else pos, 0)
        facts = kind | _listed_facts(entry, kind, self._grammar)
        if not kind or facts & DETERMINER or (entry.source == "rules" and kind != PREPOSITION):
            return facts
        # A word that is learned later keeps the letters that were guessed for it, but may gain vowels.
        is_settled = entry.status == "seed" and kind != NAME
        return self._number(entry.lemma if is_settled else unvowelled(entry.lemma), entry.pos) * _WORD | facts


def _name_of(name: Mention, batch: Batch) -> str:
    if not name.entry:
        return name_text(name, batch.readings, batch.options)
    lemma = unvowelled(name.entry.lemma)
    # The seed's اليمن "Yemen" is يَمَن.
    return ARTICLE + lemma if batch.readings[name.first].split.host == ARTICLE + lemma else lemma


def _listed_facts(entry: Entry, kind: int, grammar: Grammar) -> int:
    lists, key = grammar.lists, entry_key(entry.lemma)
    if kind == VERB:
        is_intransitive = key in lists.intransitive_verbs or unvowelled(entry.pattern) == _REFLEXIVE
        return INTRANSITIVE * is_intransitive | COPULA * (key in lists.copulas)
    if kind == PREPOSITION:
        return GOVERNED * (key in lists.governed_prepositions)
    facts = TIME * (key in lists.time_nouns) | DETERMINER * (key in lists.determiners)
    if kind == ADJECTIVE:
        is_holders = is_nationality(entry) or key in lists.holder_adjectives
        return facts | RELATIONAL * key.endswith("ي") | OF_HOLDER * is_holders
    if kind:
        keyword = grammar.keywords.get(unvowelled(entry.lemma))
        return facts | AGENT * (key in lists.agents) | (_KEYWORDS.get(keyword.kind, 0) if keyword else 0)
    if entry.pos == "CCONJ":
        return _SKIPPED | _OR if key == "او" else OPENER
    is_pronoun = entry.pos == "PRON" or key in lists.relative_pronouns
    return facts | PRONOUN * is_pronoun | _SKIPPED * (key in lists.verb_particles)


def _feature_facts(features: str) -> int:
    return sum({fact for feature, fact in _FEATURES.items() if feature in features})


@cache
def _verb_facts(features: str) -> int:
    facts = _feature_facts(features)
    return facts | HAS_SUBJECT * bool(facts & (PLURAL | DUAL))


@cache
def _nominal_facts(features: str, group: str, suffix: str) -> int:
    facts = _feature_facts(features)
    if group == "accusative":
        return facts | NUNATED | OBLIQUE
    if group.endswith(("dual", "masculine-plural")):
        facts |= OBLIQUE if "ي" in suffix else NOMINATIVE
    return facts | OPEN * (not facts & HAS_ARTICLE and not suffix.endswith("ن"))


def _places_of(names: list[Mention]) -> tuple[Indexes, Indexes]:
    """Each one's first token, and how many it has."""
    firsts = np.array([name.first for name in names], np.intp)
    return firsts, np.array([name.end for name in names], np.intp) - firsts


def _inside(tokens: Units, names: list[Mention]) -> Units:
    """The common words of each name, as a sentence of its own."""
    firsts, sizes = _places_of(names)
    inner = tokens.at(ranges(firsts, sizes))
    inner.words[inner.have(NAME)] = NO_WORD
    inner.facts[inner.have(_HAS_PREPOSITION)] |= CONJOINED  # it is no complement of the word before
    return _paused(inner, np.cumsum(sizes))


def _paused(units: Units, ends: Indexes) -> Units:
    """With a pause at each of these places, and one after them all."""
    ends = np.append(ends, len(units))
    return Units(np.insert(units.facts, ends, PAUSE), *(np.insert(row, ends, 0) for row in (units.words, units.tokens)))
