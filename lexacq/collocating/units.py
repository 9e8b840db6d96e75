"""A tagged batch as the rules see it: a row of units, each a word, a joined preposition or a whole name."""

from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from lexacq.arabic.entries import Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.readings import TOKENIZER, Reading
from lexacq.arabic.script.letters import ARTICLE, entry_key, fold, unvowelled
from lexacq.nn.arrays import Indexes
from lexacq.tagging.batch import Batch
from lexacq.tagging.chains.arabic import word_class
from lexacq.tagging.names.mentions import Mention, name_text
from lexacq.tagging.reading_table import PerReading, ReadingTable

Mask = NDArray[np.bool_]

_BITS = (1 << bit for bit in range(62))
NOUN, ADJECTIVE, VERB, NAME, PREPOSITION, NUMBER = (next(_BITS) for _ in range(6))
#: A sentence's edge, or a mark of punctuation.
PAUSE = next(_BITS)
#: It has و or ف before it; it follows و or أو; it has a pronoun after it.
CONJOINED, COORDINATED, HAS_PRONOUN = (next(_BITS) for _ in range(3))
HAS_ARTICLE, FEMININE, MASCULINE, PLURAL, DUAL, NOMINATIVE, OBLIQUE, NUNATED = (next(_BITS) for _ in range(8))
#: Its own form lets it head a construct.
OPEN = next(_BITS)
#: A verb that is perfect; passive; or whose subject is its own ending, or that of the clause before it.
PERFECT, PASSIVE, HAS_SUBJECT = (next(_BITS) for _ in range(3))
#: A person or a title; anything that may act or speak, such as a ministry; a word that announces a name; a place.
PERSON, AGENT, KEYWORD, PLACE = (next(_BITS) for _ in range(4))
#: An adjective that describes a post's holder and not the post.
OF_HOLDER = next(_BITS)
#: From the lists in rules/word-lists.tsv.
TIME, INTRANSITIVE, COPULA, GOVERNED, DETERMINER = (next(_BITS) for _ in range(5))
#: A word that stands for the subject of a verb after it; that opens a clause; that comes before a clause's subject.
PRONOUN, OPENER, SISTER = (next(_BITS) for _ in range(3))
#: Words that no rule sees: quotes and particles before verbs. أو, which only marks the word after it.
_SKIPPED, _OR = (next(_BITS) for _ in range(2))

NOMINAL = NOUN | NAME
DEFINITE = HAS_ARTICLE | HAS_PRONOUN | NAME
_CLASSES = {"NOUN": NOUN, "ADJ": ADJECTIVE, "VERB": VERB, "PROPN": NAME, "ADP": PREPOSITION, "NUM": NUMBER}
_NAMES = {"PER": PERSON | AGENT, "ORG": AGENT, "LOC": AGENT | PLACE, "GEO": PLACE, "TIME": TIME}
_KEYWORDS = {"title": PERSON | AGENT, "job": PERSON | AGENT, "organisation": AGENT, "political-place": PLACE}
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
_QUOTES = frozenset('"«»“”')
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
        found = self.facts & facts > 0
        return found & (self.facts & but_not == 0) if but_not else found

    def lack(self, facts: int) -> Mask:
        return self.facts & facts == 0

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
        self._grammar, self._table = grammar, ReadingTable()
        self._facts, self._word = PerReading(self._facts_of), PerReading(self._word_of)
        self._preposition = PerReading(self._preposition_of)
        self._listed = lru_cache(maxsize=1 << 16)(self._listed_facts)
        self._numbers = {"": NO_WORD}
        self.vocabulary = [""]

    def read(self, batch: Batch) -> tuple[Units, Units]:
        """The sentences, and apart from them the words inside names such as وزارة الصحة "Ministry of Health"."""
        facts, words, prepositions = map(batch.values, (self._facts, self._word, self._preposition))
        for match in batch.idioms:
            if match.entry.pos not in ("NOUN", "ADJ", "VERB", "PROPN"):  # عن طريق "by way of" has no noun in it
                inside = slice(match.first, match.last + 1)
                facts[inside], words[inside], prepositions[inside] = 0, NO_WORD, NO_WORD
        tokens = np.arange(len(facts))
        described = [m for m in batch.mentions if m.end - m.first > 1 and m.name_class in ("ORG", "EVENT")]
        inner = np.array([at for mention in described for at in range(mention.first, mention.end)], np.intp)
        has_preposition = (prepositions[inner] != NO_WORD) * CONJOINED  # it is no complement of the word before
        within = _paused(
            Units(facts[inner] | has_preposition, np.where(facts[inner] & NAME, NO_WORD, words[inner]), inner),
            np.cumsum([mention.end - mention.first for mention in described], dtype=np.intp),
        )
        for mention in batch.mentions:
            if mention.name_class != "CATEGORY" or not facts[mention.first] & (NOUN | ADJECTIVE):
                self._make_name(batch, mention, facts, words, prepositions)
        facts[1:] |= COORDINATED * (facts[:-1] & _OR > 0)
        # A joined preposition becomes a unit before its host, and takes over any conjunction.
        joined = np.flatnonzero(prepositions != NO_WORD)
        conjunctions = facts[joined] & (CONJOINED | COORDINATED)
        facts[joined] ^= conjunctions
        row = Units(
            np.insert(facts, joined, conjunctions | PREPOSITION | GOVERNED),
            np.insert(words, joined, prepositions[joined]),
            np.insert(tokens, joined, joined),
        )
        row = row.at(np.flatnonzero(row.lack(_SKIPPED)))
        return _paused(row, np.searchsorted(row.tokens, batch.bounds[1:])), within

    def _make_name(self, batch: Batch, mention: Mention, facts: Indexes, words: Indexes, prepositions: Indexes) -> None:
        first, end = mention.first, mention.end
        lemma = mention.entry.lemma if mention.entry else name_text(mention, batch.readings, batch.options)
        lemma = unvowelled(lemma)
        if end - first == 1 and batch.readings[first].split.host == ARTICLE + lemma:
            lemma = ARTICLE + lemma  # the seed's اليمن "Yemen" is يَمَن
        facts[first] = facts[first] & (CONJOINED | COORDINATED) | NAME | _NAMES.get(mention.name_class, 0)
        words[first] = self._number(lemma, "PROPN")
        if end - first > 1:
            facts[first + 1 : end], prepositions[first + 1 : end] = _SKIPPED, NO_WORD

    def _number(self, lemma: str, pos: str) -> int:
        line = f"{lemma}\t{pos}"
        number = self._numbers.setdefault(line, len(self.vocabulary))
        if number == len(self.vocabulary):
            self.vocabulary.append(line)
        return number

    def _word_of(self, reading: Reading, _: str) -> int:
        entry, pos = reading.entry, word_class(reading)
        if reading.step == TOKENIZER or pos not in _CLASSES or reading.fault == "run-together":
            return NO_WORD
        if (entry.source == "rules" and pos != "ADP") or self._listed(entry) & DETERMINER:
            return NO_WORD
        # A word that is learned later keeps the letters that were guessed for it, but may gain vowels.
        is_settled = entry.status == "seed" and pos != "PROPN"
        return self._number(entry.lemma if is_settled else unvowelled(entry.lemma), entry.pos)

    def _preposition_of(self, reading: Reading, _: str) -> int:
        clitics = reading.split.before
        return self._number(clitics[-1].lemma, "ADP") if clitics and clitics[-1].kind == "preposition" else NO_WORD

    def _facts_of(self, reading: Reading, token: str) -> int:
        split, pos = reading.split, word_class(reading)
        if reading.step == TOKENIZER:
            return _SKIPPED if token in _QUOTES else PAUSE if pos == "PUNCT" else NUMBER * (pos == "NUM")
        facts = _CLASSES.get(pos, 0) | self._listed(reading.entry)
        for clitic in split.before:
            if clitic.kind == "conjunction":
                facts |= CONJOINED | COORDINATED * (clitic.form == "و")
            elif clitic.kind == "purpose":
                facts |= HAS_SUBJECT
        if split.after:
            facts |= HAS_PRONOUN
        if facts & VERB:
            facts |= _feature_facts(reading.features)
            return facts & ~(TIME | AGENT | PERSON | KEYWORD) | HAS_SUBJECT * bool(facts & (PLURAL | DUAL))
        if facts & (NOUN | ADJECTIVE):
            return facts & ~(INTRANSITIVE | COPULA) | _nominal_facts(reading)
        return _particle_facts(reading, facts, self._grammar)

    def _listed_facts(self, entry: Entry) -> int:
        lists, key = self._grammar.lists, entry_key(entry.lemma)
        keyword = self._grammar.keywords.get(unvowelled(entry.lemma)) if entry.pos == "NOUN" else None
        is_nationality = entry.pos == "ADJ" and key.endswith("ي") and entry.gloss[:1].isupper()
        return (
            (KEYWORD | _KEYWORDS.get(keyword.kind, 0) if keyword else 0)
            | OF_HOLDER * (is_nationality or key in lists.holder_adjectives)
            | TIME * (key in lists.time_nouns)
            | AGENT * (key in lists.agents)
            | INTRANSITIVE * (key in lists.intransitive_verbs)
            | COPULA * (key in lists.copulas)
            | GOVERNED * (key in lists.governed_prepositions)
            | DETERMINER * (key in lists.determiners)
        )


@lru_cache(maxsize=1 << 12)
def _feature_facts(features: str) -> int:
    return sum({fact for feature, fact in _FEATURES.items() if feature in features})


def _nominal_facts(reading: Reading) -> int:
    facts, ending = _feature_facts(reading.features), reading.ending
    if reading.pos == "PROPN" and reading.split.host.startswith(ARTICLE):
        facts |= HAS_ARTICLE
    suffix = fold(unvowelled(ending.suffix)) if ending else ""
    if ending and ending.group == "accusative":
        return facts | NUNATED | OBLIQUE
    if ending and ending.group.endswith(("dual", "masculine-plural")):
        facts |= OBLIQUE if "ي" in suffix else NOMINATIVE
    return facts | OPEN * (not facts & HAS_ARTICLE and not reading.split.after and not suffix.endswith("ن"))


def _particle_facts(reading: Reading, facts: int, grammar: Grammar) -> int:
    lists, key = grammar.lists, entry_key(reading.lemma)
    facts &= ~(INTRANSITIVE | COPULA)
    if reading.pos == "CCONJ" and key == "او":
        return _SKIPPED | _OR
    if reading.pos in ("AUX", "PART") and key in lists.verb_particles:
        return facts | (OPENER if facts & CONJOINED else _SKIPPED)
    if reading.ending and reading.ending.group.endswith("sister"):
        return facts | (PRONOUN if facts & HAS_PRONOUN else SISTER)
    if reading.pos == "PRON" or key in lists.relative_pronouns:
        return facts | PRONOUN
    return facts | OPENER * (reading.pos == "CCONJ")


def _paused(units: Units, ends: Indexes) -> Units:
    """With a pause at each of these places, and one after them all."""
    ends = np.append(ends, len(units))
    return Units(np.insert(units.facts, ends, PAUSE), *(np.insert(row, ends, 0) for row in (units.words, units.tokens)))
