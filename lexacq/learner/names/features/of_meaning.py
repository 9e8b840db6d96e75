"""What the words of a supposed name mean. It is their sense that tells حزب النور, a party, from حزب الأغلبية."""

from collections.abc import Callable

from lexacq.learner.names.trial import Trial, feature
from lexacq.nn.vectors import DIMENSIONS


@feature
def first_word_in_name_lists(name: Trial) -> float:
    """Some person or place has the word in its name."""
    return name.telling_meanings[0].is_in_name_lists


@feature
def last_word_in_name_lists(name: Trial) -> float:
    """The same of its last word, which a stray one seldom is."""
    return name.telling_meanings[-1].is_in_name_lists


def _vector_component(place: int, at: int) -> Callable[[Trial], float]:
    return lambda name: name.telling_meanings[place].vector[at]


_VECTORS = {
    f"{word}_word_vector_{at}": _vector_component(place, at)
    for place, word in enumerate(("first", "second", "last"))
    for at in range(DIMENSIONS)
}
feature.functions |= _VECTORS
MEANINGS = ("first_word_in_name_lists", "last_word_in_name_lists", *_VECTORS)
