"""Finds the words of a collection that spell a word of the other script: Tsipras finds تسيبراس, and the reverse.

Words that sound roughly alike are picked out quickly; each is then aligned letter by letter.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache

from lexacq.arabic.script.letters import has_arabic

#: How each Arabic letter of a key is spelt in Latin letters: usually, and after the bar less often. "-" is nothing.
_SPELLINGS = {
    "ا": "a aa ah|e o u i - ha au ea ai", "ب": "b p|v", "ت": "t|th d", "ث": "th|t s z", "ج": "j g dj dg|gu gh ch dsch",
    "ح": "h|ch kh j", "خ": "kh ch|j h k x", "د": "d|dh t", "ذ": "dh th|d z", "ر": "r rh|", "ز": "z s|ts tz c x",
    "س": "s c|z sc x ps", "ش": "sh ch sch|s x c ti sz", "ص": "s|z c", "ض": "d dh|", "ط": "t|th", "ظ": "z dh|d th",
    "ع": "a -|e i o u", "غ": "g gh gu|", "ف": "f v ph|w pf", "ق": "q k c|g qu", "ك": "k c q ck ch qu|g kh",
    "ل": "l|", "م": "m|", "ن": "n|kn gn m", "ه": "h a ah eh|e -", "و": "o u w ou oo|v au ow ew eu wh ue eau -",
    "ي": "i y e ee ie ei ey|a ai ay ea j ae igh -", "ء": "-|a e i o u", "پ": "p|", "ڤ": "v|", "چ": "ch|j g", "گ": "g|",
    "كس": "x|", "كز": "x|", "تش": "ch tch tsch cz|c t", "تس": "z tz|c", "تز": "z|", "يو": "u ew eu|",
    "اي": "i y ei e|a", "او": "o u au ow|", "دج": "j g|", "كو": "qu|",
}  # fmt: skip
#: What it costs to spell a letter the less usual way; to leave out a vowel, an h or a doubled letter; or anything else.
_UNUSUAL, _UNWRITTEN, _WRONG = 0.25, 0.15, 1.0
#: Endings that one language adds to a name: Normans, النورمانيون.
_ENDING = 0.35
_LATIN_ENDINGS = ("s", "es", "ic", "an", "ian", "al", "en", "ische")
_ARABIC_ENDINGS = ("ي", "يه", "يون", "يين", "ات", "يا")
#: So many of the words that sound most alike are aligned.
ALIGNED = 12
#: The least likeness, from 0 to 1, of a transliteration; and how far below the best another may be.
LIKE_ENOUGH, BELOW_THE_BEST = 0.72, 0.14
SHORTEST, LONGEST = 3, 24

_OPTIONS = {
    letters: [
        (spelt.strip("-"), cost)
        for part, cost in zip(spellings.split("|"), (0.0, _UNUSUAL), strict=True)
        for spelt in part.split()
    ]
    for letters, spellings in _SPELLINGS.items()
}
_ROUGH_ARABIC = str.maketrans("ابتثجحخدذرزسشصضطظعغفقكلمنهويءپڤچگ", "abttghkddrssssdtdagfkklmnhuiabfsg")
_ROUGH_LATIN = str.maketrans("pvwjzqceoy", "bfugskkiui")
_LATIN_PAIRS = (("sch", "s"), ("sh", "s"), ("ph", "f"), ("th", "t"), ("kh", "k"), ("gh", "g"), ("ch", "s"), ("x", "ks"))
_SOFT_C, _DOUBLED = re.compile("c(?=[eiy])"), re.compile(r"([a-z])\1")
_VOWELS = str.maketrans("", "", "aiuh")
_IS_WORD = re.compile(
    f"[a-z]{{{SHORTEST},{LONGEST}}}|[{''.join(k for k in _SPELLINGS if len(k) == 1)}]{{{SHORTEST},{LONGEST}}}"
).fullmatch
#: First consonants that one script may write for the other's.
_FIRST = str.maketrans("fgdt", "bkss")
_ALSO = {"s": "k", "k": "s"}


#: A collection's words by their script and first sound: the words, a line each, and likewise their sounds.
Drawers = Mapping[str, Sequence[str]]


def drawers_of(terms: Iterable[str]) -> Drawers:
    words = list(filter(_IS_WORD, terms))
    drawers: dict[str, list[tuple[str, str]]] = {}
    for word, sound in zip(words, _sounds(words), strict=True):
        drawers.setdefault(_drawer(word.isascii(), sound[0].translate(_FIRST)), []).append((word, sound))
    return {name: list(map("\n".join, zip(*pairs, strict=True))) for name, pairs in drawers.items()}


def _drawer(is_latin: bool, first: str) -> str:
    return f"latin {first}" if is_latin else first


class Spellings:
    """A collection's words, arranged by sound."""

    def __init__(self, drawers: Drawers) -> None:
        self._opened = cache(lambda name: [lines.splitlines() for lines in drawers.get(name, ("", ""))])
        self.like = lru_cache(maxsize=1 << 14)(self._like)

    def _like(self, word: str) -> dict[str, float]:
        """The words of the other script that spell this key, with their likeness."""
        if not _IS_WORD(word):
            return {}
        (sound,), arabic = _sounds([word]), has_arabic(word)
        first, near = sound[0].translate(_FIRST), []
        for letter in first + _ALSO.get(first, ""):
            words, sounds = self._opened(_drawer(arabic, letter))
            matches = _nearest(sound, sounds, ALIGNED, 68)
            near += [(score, words[at]) for _, score, at in matches]
        found = {
            other: likeness(word, other) if arabic else likeness(other, word)
            for _, other in sorted(near, reverse=True)[:ALIGNED]
        }
        least = max(LIKE_ENOUGH, max(found.values(), default=0.0) - BELOW_THE_BEST)
        return {other: value for other, value in found.items() if value >= least}

    def variants(self, word: str) -> list[str]:
        """The words of its own script that sound the same, or as good as."""
        if not _IS_WORD(word) or len(word) <= SHORTEST:
            return []
        (sound,) = _sounds([word])
        words, sounds = self._opened(_drawer(word.isascii(), sound[0].translate(_FIRST)))
        return [words[at] for *_, at in _nearest(sound, sounds, 3, 92)]


def _nearest(sound: str, sounds: list[str], most: int, least_score: int) -> list[tuple[str, float, int]]:
    """Each with its score, up to 100, and its place."""
    from rapidfuzz import fuzz, process  # most queries in Arabic never get here

    return process.extract(sound, sounds, scorer=fuzz.ratio, limit=most, score_cutoff=least_score)


def _sounds(words: list[str]) -> list[str]:
    """Each word's consonants, then all its sounds: that counts consonants twice. Done on one string, for speed."""
    text = _SOFT_C.sub("s", "\n".join(words))
    for pair, sound in _LATIN_PAIRS:
        text = text.replace(pair, sound)
    text = _DOUBLED.sub(r"\1", text.translate(_ROUGH_LATIN | _ROUGH_ARABIC))
    return list(map("{} {}".format, text.translate(_VOWELS).split("\n"), text.split("\n"))) if words else []


def likeness(arabic: str, latin: str) -> float:
    """1 where the Latin key is a usual spelling of the Arabic one, and less for each liberty taken."""
    rows, columns = len(arabic) + 1, len(latin) + 1
    skips = [
        _UNWRITTEN if letter in "aeiouh" else 0.0 if letter == latin[at - 1 : at] else _WRONG
        for at, letter in enumerate(latin)
    ]
    skips[0] = max(skips[0], _WRONG / 2)  # Arabic writes a first vowel
    costs = [[99.0] * columns for _ in range(rows)]
    costs[0][0] = 0.0
    for row, line in enumerate(costs):
        options = [
            (costs[row + size], spelt, price)
            for size in (1, 2)
            if row + size < rows
            for spelt, price in _OPTIONS.get(arabic[row : row + size], ())
        ]
        below = costs[row + 1] if row + 1 < rows else None
        for column in range(columns):
            if (cost := line[column]) > 3 * _WRONG:
                continue
            if column < columns - 1:
                line[column + 1] = min(line[column + 1], cost + skips[column])
            if below:
                for at in range(column, min(column + 2, columns)):
                    below[at] = min(below[at], cost + _WRONG)
            for target, spelt, price in options:
                if latin.startswith(spelt, column):
                    # A letter that stands for nothing is a greater liberty than one spelt unusually.
                    total = cost + price * (1 if spelt else 2)
                    target[column + len(spelt)] = min(target[column + len(spelt)], total)
    cost = min(
        costs[-1 - len(one)][-1 - len(other)] + _ENDING * bool(one or other)
        for one in ("", *(e for e in _ARABIC_ENDINGS if arabic.endswith(e) and len(arabic) - len(e) > SHORTEST))
        for other in ("", *(e for e in _LATIN_ENDINGS if latin.endswith(e) and len(latin) - len(e) > SHORTEST))
    )
    return max(0.0, 1 - cost / (0.5 * (len(arabic) + len(latin)) - 1))
