"""Matches words against patterns, and fills patterns with roots."""

from collections.abc import Iterable
from functools import lru_cache, reduce
from operator import and_, getitem
from typing import Generic, NamedTuple, TypeVar

from lexacq.arabic.grammar.patterns import radical_places
from lexacq.arabic.script.letters import unvowelled, without_hamza

T = TypeVar("T")
#: A root's letters by number, "" where a weak pattern does not show one. Hamza is always ء.
Radicals = tuple[str, str, str, str]
#: Where a template has its root letters, and which each is.
_Places = tuple[tuple[int, int], ...]

_NEVER_RADICAL = frozenset("اآىة")
_places = lru_cache(maxsize=None)(radical_places)


def fill(template: str, radicals: Radicals) -> str:
    """مَفْعُول with ك, ت and ب gives مَكْتُوب "written". A hamza is left without its seat."""
    letters = list(template)
    for at, radical in _places(template):
        letters[at] = radicals[radical] or radicals[radical - 1]
    return "".join(letters)


class TemplateIndex(Generic[T]):
    """Finds the templates that an unvowelled word fits, without trying each."""

    def __init__(self, templates: Iterable[tuple[str, T]]) -> None:
        layouts: dict[tuple[int, _Places], dict[str, list[T]]] = {}
        for template, value in templates:
            letters = _added(unvowelled(template))
            layouts.setdefault((len(letters), tuple(radical_places(letters))), {}).setdefault(letters, []).append(value)
        shapes: dict[int, list[_Shape[T]]] = {}
        for (length, places), by_letters in layouts.items():
            shapes.setdefault(length, []).extend(_Shape(own, places, values) for own, values in by_letters.items())
        self._by_length = {
            length: (own, [_Allowing([shape.letters[at] for shape in own]) for at in range(length)])
            for length, own in shapes.items()
        }

    def match(self, word: str) -> list[tuple[T, Radicals]]:
        if len(word) not in self._by_length:
            return []
        shapes, allowing = self._by_length[len(word)]
        fitting, found = reduce(and_, map(getitem, allowing, word)), []
        letters = _seatless(word).replace("أ", "ء").replace("إ", "ء") if fitting else ""
        while fitting:
            first = fitting & -fitting
            fitting ^= first
            _, places, values = shapes[first.bit_length() - 1]
            radicals = ["", "", "", ""]
            for at, radical in places:
                if radicals[radical] not in ("", letter := letters[at]):
                    break
                radicals[radical] = letter
            else:
                root = (radicals[0], radicals[1], radicals[2], radicals[3])
                found += [(value, root) for value in values]
        return found


class _Shape(NamedTuple, Generic[T]):
    """Templates that look alike without their vowels."""

    letters: str
    places: _Places
    values: list[T]


class _Allowing(dict[str, int]):
    """For a word's letter at one place, a bit for each shape that allows it there."""

    def __init__(self, own_letters: list[str]) -> None:
        self._own_letters = own_letters

    def __missing__(self, letter: str) -> int:
        is_radical, added = letter not in _NEVER_RADICAL, _added(letter)
        allowed = (is_radical if own in "فعل" else own == added for own in self._own_letters)
        bits = self[letter] = sum(is_allowed << number for number, is_allowed in enumerate(allowed))
        return bits


def _seatless(letters: str) -> str:
    return letters.replace("ؤ", "ء").replace("ئ", "ء")


def _added(letters: str) -> str:
    """A letter that a template adds is compared without its hamza, which writers drop."""
    return without_hamza(_seatless(letters))
