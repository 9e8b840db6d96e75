"""What the seed makes of each word of a name, out of context. Learned entries do not count."""

from functools import lru_cache
from typing import NamedTuple

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.grammar.phrases import Keyword
from lexacq.arabic.morphology.token_analyser import DOUBTFUL, TokenAnalyser
from lexacq.arabic.readings import Reading
from lexacq.arabic.script.letters import ARTICLE, key
from lexacq.arabic.snapshot import Snapshot
from lexacq.arabic.typefinder.phrase_grammar import keyword_of
from lexacq.tagging.names.phrase import countries_of

#: A word is a listed name if that reading costs at most this much more than its best.
NAME_MARGIN = 4.0
_CACHED = 1 << 16


class Word(NamedTuple):
    spelling: str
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
    def is_unknown(self) -> bool:
        return not self.pos and not self.is_listed and self.spelling.isalpha()

    @property
    def is_nationality(self) -> bool:
        return bool(self.country)

    @property
    def is_common(self) -> bool:
        return bool(self.pos) and not self.is_listed

    @property
    def is_definite(self) -> bool:
        return self.spelling.startswith((ARTICLE, "لل", "وال", "بال"))

    @property
    def is_people(self) -> bool:
        """The plural of a nisba: الأكراد "the Kurds"."""
        return self.is_plural and self.is_definite and self.lemma.endswith("ي")

    def is_keyword(self, *kinds: str) -> bool:
        return self.keyword is not None and self.keyword.kind in kinds


class NameWords:
    def __init__(self, grammar: Grammar, snapshot: Snapshot, analyser: TokenAnalyser | None = None) -> None:
        self._grammar, self._countries = grammar, countries_of(grammar, snapshot)
        self._analyser = analyser or TokenAnalyser(grammar, snapshot)
        self.lists = grammar.lists
        self.word, self.of = lru_cache(_CACHED)(self._word), lru_cache(_CACHED)(self._words)

    def _words(self, name: str) -> tuple[Word, ...]:
        return tuple([self.word(spelling) for spelling in name.split()])

    def respelt(self, name: str) -> str:
        """With the final ي that Egyptian papers write as ى, and a lost article: بنك المصرى gives البنك المصري."""
        name = " ".join(map(self._dotted, name.split()))
        head, *rest = self.of(name)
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
        if not readings:
            return Word(spelling)
        names = [r for r in readings if r.pos == "PROPN" and r.cost < readings[0].cost + NAME_MARGIN]
        name = next((r for r in names if not r.split.before or r.split.before[0].kind == "word"), None)
        word = Word(
            spelling,
            is_listed=name is not None,
            name_class=name.entry.name_class if name else "",
            name_commonness=-name.cost if name else 0.0,
            hides_name=name is None and bool(names),
        )
        common = next((r for r in readings if r.pos != "PROPN" and (r.cost <= DOUBTFUL or _is_nisba_of_name(r))), None)
        if common is None:
            return word
        nationality = self._countries.get(key(common.lemma))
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


def _is_nisba_of_name(reading: Reading) -> bool:
    """The seed has no counts for some, such as الأوروبي "European", and yet no foreign name is spelt so by chance."""
    is_definite = reading.split.host.startswith(ARTICLE) and not reading.fault and not reading.split.after
    return is_definite and reading.entry.pos == "ADJ" and reading.entry.gloss[:1].isupper()
