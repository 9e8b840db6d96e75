"""Lemmas from simplemma, and what the shape of a lemma's paradigm there says of its part of speech."""

from functools import cache, cached_property
from typing import TYPE_CHECKING

from lexacq.tagging.european.forms import Forms

if TYPE_CHECKING:
    from simplemma import Lemmatizer

#: For each part of speech, endings to swap on a lemma: if the result is a form of it, the lemma inflects as one.
_PARADIGMS = {
    "en": {"VERB": ">ing e>ing >=ing", "ADJ": ">est e>est y>iest >=est", "NOUN": ">s >es y>ies"},
    "fr": {
        "VERB": "er>ait er>eait r>ssait ir>ait re>ait r>ra re>ra",
        "ADJ": ">e >=e f>ve x>se er>ère",
        "NOUN": ">s >x",
    },
    "es": {"VERB": "r>mos", "ADJ": "o>a >a", "NOUN": ">s >es ón>ones"},
    "de": {"VERB": "en>te en>t n>t en>st", "ADJ": ">em e>em", "NOUN": ">s >es >en >n"},
}
#: Endings that derive another word from an adjective: quickly, rapidement.
_DERIVED = {"en": ">ly y>ily le>ly >ally", "fr": ">ment >ement", "es": ">mente o>amente", "de": ">ere"}
#: What may stand between the parts of a German compound.
_JOINTS = ("", "s", "es", "n", "en", "er", "e")
#: Shorter parts are found by chance in many words. Words of three letters, such as Bau, count only in long ones.
SHORTEST_PART = 4
#: No German word is longer, and trying every cut of a longer string would take long.
LONGEST_WORD = 70


class Lemmas:
    def __init__(self, lang: str) -> None:
        self.lang, self.forms = lang, Forms(lang)

    @cached_property
    def _lemmatizer(self) -> "Lemmatizer":
        from simplemma import Lemmatizer
        from simplemma.strategies import DefaultStrategy

        return Lemmatizer(lemmatization_strategy=DefaultStrategy(dictionary_factory=self.forms))

    def lemma(self, word: str) -> str:
        return self._lemmatizer.lemmatize(word, self.lang) if 0 < len(word) <= LONGEST_WORD else word

    def has(self, word: str) -> bool:
        return word.lower() in self.forms or word.capitalize() in self.forms

    def classes(self, lemma: str) -> tuple[str, ...]:
        """The parts of speech that a lemma inflects as; "derives" where it makes an adverb as adjectives do."""
        found = [
            pos
            for pos, swaps in _PARADIGMS[self.lang].items()
            if any(self.forms.get(form) == lemma for form in _swapped(lemma, swaps))
        ]
        derives = any(form in self.forms for form in _swapped(lemma, _DERIVED[self.lang]))
        return (*found, "derives") if derives else tuple(found)

    def parts(self, noun: str) -> tuple[str, ...]:
        """The lemmas in a German compound, head first: Wasserressourcen gives Ressource and Wasser."""
        if len(noun) > LONGEST_WORD:
            return ()
        shortest = SHORTEST_PART - (len(noun) > 2 * SHORTEST_PART)
        cuts = []
        for at in range(shortest, len(noun) - shortest + 1):
            head = self.forms.get(noun[at:].capitalize(), "")
            if head[:1].isupper() and "NOUN" in self.classes(head) and (first := self._modifier(noun[:at], shortest)):
                cuts.append((len(first) == 1, min(at, len(noun) - at), -at, (head, *first)))
        if not cuts:
            return ()
        head, *rest = max(cuts)[-1]
        return tuple(part for word in (head, *rest) for part in (len(word) > 9 and self.parts(word)) or (word,))

    def _modifier(self, letters: str, shortest: int) -> tuple[str, ...]:
        stems = [letters.removesuffix(joint) for joint in _JOINTS if letters.endswith(joint)]
        for stem in stems:
            if len(stem) >= shortest:
                for form in (stem.capitalize(), stem.lower(), stem.capitalize() + "e", stem.lower() + "en"):
                    if (lemma := self.forms.get(form)) and len(lemma) >= shortest and self.classes(lemma):
                        return (lemma,)
        return self.parts(letters) if 2 * SHORTEST_PART <= len(letters) <= LONGEST_WORD // 3 else ()


@cache
def lemmas_of(lang: str) -> Lemmas:
    return Lemmas(lang)


def _swapped(lemma: str, swaps: str) -> list[str]:
    """ "y>ies" swaps an ending, and "=" doubles the last letter."""
    pairs = (swap.split(">") for swap in swaps.split())
    return [lemma.removesuffix(old) + new.replace("=", lemma[-1:]) for old, new in pairs if lemma.endswith(old)]
