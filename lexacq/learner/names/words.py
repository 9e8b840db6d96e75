"""What the seed makes of each word of a name, out of context. Learned entries do not count."""

from functools import lru_cache
from typing import NamedTuple

from lexacq.arabic.entries import NOMINAL
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.grammar.phrases import Keyword
from lexacq.arabic.morphology.spelling import FAULT_COSTS
from lexacq.arabic.morphology.token_analyser import DOUBTFUL, FAR_FETCHED, TokenAnalyser
from lexacq.arabic.readings import Reading
from lexacq.arabic.script.letters import ARTICLE, key, name_key
from lexacq.arabic.snapshot import Snapshot
from lexacq.arabic.typefinder.phrase_grammar import keyword_of
from lexacq.tagging.names.phrase import countries_of, is_homograph

#: A word is a listed name if that reading costs at most this much more than its best.
NAME_MARGIN = 4.0
#: A name of the seed's that has no class and is this common serves as a word: يورو "euro", الله "God".
EVERYDAY = 10.0
#: أبو "father of" in its three cases.
FATHER_OF = frozenset(map(name_key, ("أبو", "أبي", "أبا")))
_CACHED = 1 << 16
_WITH_ARTICLE = (ARTICLE, "لل", "وال", "بال")


class Word(NamedTuple):
    spelling: str
    key: str
    #: Whether the seed has it neither as a name nor as a common word beyond doubt.
    is_unknown: bool
    is_definite: bool
    #: Whether the seed reads it as a noun or an adjective, however rare, with no clitics that could be chance.
    is_plain: bool = False
    #: Whether that reading has an English gloss, as the words of news have and those of classical dictionaries lack.
    is_glossed: bool = False
    #: Of its likeliest reading as a common word; "" if it has none beyond doubt.
    pos: str = ""
    lemma: str = ""  # as a key
    commonness: float = 0.0
    clitics: str = ""  # those before it
    has_pronoun: bool = False
    is_plural: bool = False
    keyword: Keyword | None = None
    country: str = ""  # if it is a nationality
    #: Whether the seed has it as a name, and of what class. People's given and family names have none.
    is_listed: bool = False
    name_class: str = ""
    #: Whether it is one of the seed's names under a clitic: وتركيا.
    hides_name: bool = False
    name_commonness: float = 0.0

    @property
    def is_foreign(self) -> bool:
        return self.is_unknown and not self.is_plain

    @property
    def is_given_name(self) -> bool:
        """Or a family name: the seed lists both without a class."""
        return self.is_listed and not self.name_class

    @property
    def is_nationality(self) -> bool:
        return bool(self.country)

    @property
    def is_common(self) -> bool:
        return bool(self.pos) and not self.is_listed

    @property
    def is_everyday(self) -> bool:
        return bool(self.pos) or (self.is_given_name and self.name_commonness > EVERYDAY)

    @property
    def is_people(self) -> bool:
        """The plural of a nisba: الأكراد "the Kurds"."""
        return self.is_plural and self.is_definite and self.lemma.endswith("ي")

    def is_keyword(self, *kinds: str) -> bool:
        return self.keyword is not None and self.keyword.kind in kinds

    def is_keyword_in(self, listed: frozenset[str]) -> bool:
        return self.keyword is not None and name_key(self.keyword.lemma) in listed


class NameWords:
    def __init__(self, grammar: Grammar, snapshot: Snapshot, analyser: TokenAnalyser | None = None) -> None:
        self._grammar, self._countries = grammar, countries_of(grammar, snapshot)
        self._analyser = analyser or TokenAnalyser(grammar, snapshot)
        self.lists = grammar.lists
        self.word, self.of = lru_cache(_CACHED)(self._word), lru_cache(_CACHED)(self._words)

    def _words(self, name: str) -> tuple[Word, ...]:
        return tuple([self.word(spelling) for spelling in name.split()])

    def respelt(self, name: str) -> str:
        """With the final ي that Egyptian papers write as ى, and a lost article: بنك المصرى gives البنك المصري.

        أبو "father of" is put in the nominative.
        """
        name = " ".join(map(self._dotted, name.split()))
        head, *rest = self.of(name)
        if rest and head.key in FATHER_OF and rest[0].key != "بن":  # أبي بن كعب is called Ubayy
            return " ".join(("أبو", *name.split()[1:]))
        if rest and head.keyword and head.keyword.inside and not head.is_definite and rest[0].is_nationality:
            agrees = head.spelling.endswith("ة") == rest[0].spelling.endswith("ة") and not rest[0].is_plural
            return ARTICLE + name if agrees and len(rest) > 1 and rest[1].pos == "ADJ" else name
        return name

    def _dotted(self, word: str) -> str:
        is_suspect = word.endswith("ى") and self.word(word).is_definite  # a given name may end so: سلمى
        if not is_suspect or any(not reading.fault for reading in self._readings(word)[:1]):
            return word
        dotted = word[:-1] + "ي"
        return dotted if any(not reading.fault for reading in self._readings(dotted)[:1]) else word

    def _readings(self, spelling: str) -> list[Reading]:
        found = self._analyser.look_up(spelling) if spelling.isalpha() else []
        return [reading for reading in found if reading.entry.status != "learned"]

    def _word(self, spelling: str) -> Word:
        readings = self._readings(spelling)
        letters, is_definite = name_key(spelling), spelling.startswith(_WITH_ARTICLE)
        if not readings:
            return Word(spelling, letters, spelling.isalpha(), is_definite)
        names = [r for r in readings if r.pos == "PROPN" and r.cost < readings[0].cost + NAME_MARGIN]
        name = next((r for r in names if not r.split.before or r.split.before[0].kind == "word"), None)
        common = next((r for r in readings if r.pos != "PROPN" and (r.cost <= DOUBTFUL or _is_nisba_of_name(r))), None)
        word = Word(
            spelling,
            letters,
            is_unknown=name is None and common is None,
            is_definite=is_definite,
            is_plain=_is_plain(readings[0]),
            is_glossed=bool(readings[0].entry.gloss),
            is_listed=name is not None,
            name_class=name.entry.name_class if name else "",
            name_commonness=-name.cost if name else 0.0,
            hides_name=name is None and bool(names),
        )
        if common is None:
            return word
        nationality = None if is_homograph(common, self.lists) else self._countries.get(key(common.lemma))
        return word._replace(
            pos=common.pos,
            lemma=key(common.lemma),
            commonness=-common.cost,
            clitics="".join(clitic.form for clitic in common.split.before),
            has_pronoun=bool(common.split.after),
            is_plural="Plur" in common.features,
            keyword=self._keyword(spelling, common),
            country=nationality[1] if nationality and common.split.host.startswith(ARTICLE) else "",
        )

    def _keyword(self, spelling: str, likeliest: Reading) -> Keyword | None:
        if keyword := self._grammar.keywords.get(spelling.removeprefix(ARTICLE)):
            return keyword
        return None if likeliest.split.classes else keyword_of(self._grammar, likeliest)


def _is_plain(reading: Reading) -> bool:
    has_article = reading.ending is not None and reading.ending.prefix == ARTICLE
    cost = reading.cost - FAULT_COSTS[reading.fault] * reading.fault.startswith("hamza")
    return reading.pos in NOMINAL and cost < FAR_FETCHED and (has_article or not reading.split.classes)


def _is_nisba_of_name(reading: Reading) -> bool:
    """The seed has no counts for some, such as الأوروبي "European", and yet no foreign name is spelt so by chance."""
    is_spelt_so = reading.fault in ("", "hamza-dropped") and not reading.split.after
    is_definite = is_spelt_so and reading.split.host.startswith(ARTICLE)
    return is_definite and reading.entry.pos == "ADJ" and reading.entry.gloss[:1].isupper()
