"""Takes a name's ends from the corpus: what nearly always follows or precedes it belongs to it."""

from collections import Counter

from lexacq.learner.names import votes as v
from lexacq.learner.names.classes import guessed_class
from lexacq.learner.names.forms import is_plausible
from lexacq.learner.names.kin import Kin, is_headed
from lexacq.learner.names.name import Family, Name
from lexacq.learner.names.words import NameWords

#: The share of a name's mentions that is "nearly always".
NEARLY_ALWAYS = 0.75
#: Fewer documents may agree by retelling one story, so the longer spelling must then have been found whole too.
#: Few kinds of word are noted before a name, so those agree by chance less often.
AGREEING_AFTER, AGREEING_BEFORE = 3, 2
#: A cut form that stood alone so many times is a short form as well.
STOOD_ALONE = 2


class Boundaries:
    def __init__(self, words: NameWords) -> None:
        self._words, self._kin = words, Kin(words)

    def mend(self, family: Family) -> bool:
        """Whether any name was cut short."""
        is_mended = False
        for name in sorted(family.names(), key=lambda name: (name.key.count(" "), name.key)):
            if not name.mentions or guessed_class(name) == "PER":
                continue
            for longer, count in (*self._continued(name), *self._preceded(name)):
                fewest = AGREEING_BEFORE if longer.endswith(name.spelling) else AGREEING_AFTER
                is_sure = name.documents >= fewest and is_plausible(longer)
                whole = family.find_or_add(longer) if is_sure else family.find(longer)
                if whole and whole is not name:
                    whole.add_misread(name)
                    is_telling = longer.endswith(name.spelling) and self._words.of(name.spelling)[0].is_unknown
                    if is_telling or name.mentions - count >= STOOD_ALONE:
                        whole.misread = [form for form in whole.misread if form not in name.forms]
                        whole.short_forms += name.forms
                    family.drop(name, whole)
                    is_mended = True
                    break
        return is_mended

    def _continued(self, name: Name) -> list[tuple[str, int]]:
        """Only a spelling whose evidence is sure to be in this family, or two families would make one entry."""
        words, count = usual_continuation(name)
        while words and self._is_waiting(words[-1]):
            words.pop()
        if not words:
            return []
        longer = " ".join((name.spelling, *words))
        if (stem := self._kin.stem(name.spelling)) and stem == self._kin.stem(longer):
            return [(longer, count)]
        is_linked = len(words) == 1 and self._words.word(words[0]).is_unknown
        return [(f"{name.spelling} {words[0]}", count)] if is_linked else []

    def _preceded(self, name: Name) -> list[tuple[str, int]]:
        if name.under(v.KEYWORD) or is_headed(self._words.of(name.spelling)):
            return []  # a town is a name apart from its prison, however seldom it is named alone
        usual = name.under(v.PRECEDED).most_common(1)
        return [(f"{word} {name.spelling}", count) for word, count in usual if count >= NEARLY_ALWAYS * name.mentions]

    def _is_waiting(self, spelling: str) -> bool:
        """A common noun without the article waits for its complement: لحقوق "for the rights of"."""
        word = self._words.word(spelling)
        return bool(word.pos) and not word.is_definite


def usual_continuation(name: Name) -> tuple[list[str], int]:
    """The words that nearly always follow a name, and how often the first did."""
    continuations = [(text.split(), count) for text, count in name.under(v.FOLLOWED).items()]
    usual: list[str] = []
    first_count = 0
    while True:
        following: Counter[str] = Counter()
        for words, count in continuations:
            if words[: len(usual)] == usual and len(words) > len(usual):
                following[words[len(usual)]] += count
        if not following or max(following.values()) < NEARLY_ALWAYS * name.mentions:
            return usual, first_count
        word, count = following.most_common(1)[0]
        usual.append(word)
        first_count = first_count or count
