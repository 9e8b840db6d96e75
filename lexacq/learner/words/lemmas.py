"""What can be said of a supposed lemma without its uses."""

import re
from functools import cached_property

from lexacq.arabic.entries import NEWS, NOMINAL, Entry
from lexacq.arabic.morphology.declension import has_both_genders
from lexacq.arabic.morphology.token_analyser import FAR_FETCHED, TokenAnalyser
from lexacq.arabic.readings import Reading
from lexacq.arabic.script.letters import ARTICLE, fold, unvowelled
from lexacq.learner.derivation.accounts import ABSTRACT, NISBA, VERBAL_NOUN
from lexacq.learner.derivation.deriver import Deriver
from lexacq.learner.words.forms import UNREAD
from lexacq.nn.arrays import code
from lexacq.tagging.context.spellings import Spellings

#: The cost of a derivation where there is none.
UNDERIVED = 8.0

_BEFORE_NISBA = re.compile("ي?[اة]$")


class Dictionary:
    """All that a lemma is looked up in. A word that the learner had first is still its own to find."""

    def __init__(self, reader: TokenAnalyser, deriver: Deriver, spellings: Spellings | None) -> None:
        self.reader, self.deriver, self.spellings = reader, deriver, spellings
        self.listed_names = set(spellings.listed.tolist()) if spellings else set()

    def entry(self, spelling: str, is_verb: bool) -> Entry | None:
        entries = (entry for entry in self.deriver.bases.spelt(spelling) if entry.source != NEWS)
        return next((e for e in entries if (e.pos == "VERB" if is_verb else e.pos in NOMINAL)), None)

    def owners(self, spelling: str) -> set[str]:
        """The lemmas of which the seed reads it as a form, with no clitic and no liberty."""
        readings = (r for r in self.reader.look_up(spelling) if r.cost <= FAR_FETCHED and r.entry.source != NEWS)
        plain = (r for r in readings if r.split.host == spelling and r.fault in ("", "hamza-dropped"))
        return {unvowelled(reading.lemma) for reading in plain}

    def plural_shape(self, spelling: str) -> float:
        """How much better its letters fit a plural's pattern than a singular's; 0 if they fit no plural's."""
        guesses = self.reader.guesser.nominals(spelling)
        plurals = [guess.cost for guess in guesses if "Plur" in guess.features]
        # A feminine such as حمراء "red" is no lemma either.
        singular = min([guess.cost for guess in guesses if not guess.features], default=UNDERIVED)
        return max(0.0, 1 + singular - min(plurals)) if plurals else 0.0


class Lemma:
    """Most lemmas are dropped before they are judged, so the dearer facts are found only when asked for."""

    def __init__(self, dictionary: Dictionary, spelling: str, is_verb: bool) -> None:
        self._dictionary, self.spelling, self.is_verb = dictionary, spelling, is_verb
        #: The likeliest derivation.
        self.account = next(iter(dictionary.deriver.accounts(spelling, is_verb)), None)
        self.derivation_cost = self.account.cost if self.account else UNDERIVED
        #: The seed's, if it has this word after all.
        self.entry = dictionary.entry(spelling, is_verb)

    @property
    def has_feminine(self) -> bool:
        """A verbal noun has none, so تغريدة "tweet" is a word beside تغريد, not a form of it."""
        if self.spelling.endswith(("ة", "ي")) or self.is_verb:
            return True
        if self.entry:
            namesakes = self._dictionary.deriver.bases.spelt(self.spelling)
            return any(entry.pos == "ADJ" or has_both_genders(entry) for entry in namesakes)
        return self.account is None or self.account.kind != VERBAL_NOUN or len(self.spelling) < 5

    def may_have_plural(self, plural: str) -> bool:
        """Not one that is another word of the seed's. Nor has a nisba one, or a new verbal noun such as فلترة."""
        if owners := self._dictionary.owners(plural):
            return self.spelling in owners
        if plural.endswith("ه") and self.spelling.endswith("ة"):
            return False  # the two only share a key
        kind = self.account.kind if self.account and not self.entry else ""
        return kind not in (NISBA, ABSTRACT) and not (kind == VERBAL_NOUN and self.spelling.endswith("ة"))

    @cached_property
    def is_plural_of_known(self) -> bool:
        singulars = () if self.is_verb else self._dictionary.reader.guesser.singulars(self.spelling)
        return len(self.spelling) > 3 and any(self._dictionary.entry(singular, False) for singular in singulars)

    def plural_shape(self, spelling: str) -> float:
        """Of itself, or of its supposed plural."""
        return 0.0 if self.is_verb or not spelling else self._dictionary.plural_shape(spelling)

    @property
    def has_known_nisba(self) -> bool:
        stem = _BEFORE_NISBA.sub("", self.spelling)
        return not self.is_verb and stem + "ي" != self.spelling and bool(self._dictionary.entry(stem + "ي", False))

    @property
    def is_listed_name(self) -> bool:
        key = fold(self.spelling)
        return not self._dictionary.listed_names.isdisjoint((code(key), code(ARTICLE + key)))

    @property
    def name_letters(self) -> float:
        """How much likelier its letters are as a name's than as a word's."""
        spellings, key = self._dictionary.spellings, fold(self.spelling)
        return spellings.words.cost(key) - spellings.names.cost(key) if spellings else 0.0

    @property
    def word_letters(self) -> float:
        """How unlikely they are as a word's, for each letter."""
        spellings = self._dictionary.spellings
        return spellings.words.cost(fold(self.spelling)) / (len(self.spelling) + 1) if spellings else 0.0

    @property
    def cost_as_word(self) -> float:
        return min([UNREAD, *(reading.cost for reading in self._readings if reading.pos != "PROPN")])

    @property
    def cost_as_name(self) -> float:
        return min([UNREAD, *(reading.cost for reading in self._readings if reading.pos == "PROPN")])

    @cached_property
    def _readings(self) -> list[Reading]:
        return [reading for reading in self._dictionary.reader.look_up(self.spelling) if reading.entry.source != NEWS]
