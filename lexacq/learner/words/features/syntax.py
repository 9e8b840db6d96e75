"""What the grammar of its sentences demands of a supposed lemma."""

from collections.abc import Callable
from math import log

from lexacq.learner.words import votes as v
from lexacq.learner.words.analyses import Analysis
from lexacq.learner.words.hypotheses import Hypothesis, feature

#: Agreement is noted wrongly now and then, so a few uses say less than many.
DOUBT = 1.5


def _uses(word: Hypothesis, vote: str, test: Callable[[Analysis], object]) -> float:
    """The documents with a vote, among those of the forms whose analysis passes a test."""
    return sum([form.documents * form.share(vote) for form, analysis in word.members if test(analysis)])


def _lead(word: Hypothesis, vote: str, other: str, test: Callable[[Analysis], object]) -> float:
    """From -1 to 1."""
    own, others = _uses(word, vote, test), _uses(word, other, test)
    return (own - others) / (own + others + DOUBT)


def _is_masculine_singular(analysis: Analysis) -> bool:
    return not analysis.is_verb and not analysis.plural and analysis.ending.group in ("bare", "accusative")


def _is_free_feminine(analysis: Analysis) -> bool:
    """With a clitic on it, the word before says nothing of it."""
    return analysis.is_feminine and not analysis.split.before


@feature
def singular_agrees_as_masculine(word: Hypothesis) -> float:
    """رهاب اجتماعي "social phobia" is a singular, and خصال نادرة "rare qualities" is not."""
    return _lead(word, v.AGREES_AS_HE, v.AGREES_AS_SHE, _is_masculine_singular)


@feature
def singular_agrees_as_plural(word: Hypothesis) -> float:
    """Then it is a plural of people: زبناء جدد "new customers"."""
    return _lead(word, v.AGREES_AS_PLURAL, v.AGREES_AS_HE, _is_masculine_singular)


@feature
def plural_agrees_as_masculine(word: Hypothesis) -> float:
    """Then its supposed broken plural is a word of its own."""
    return _lead(word, v.AGREES_AS_HE, v.AGREES_AS_SHE, lambda analysis: analysis.plural)


@feature
def feminine_opens_phrase(word: Hypothesis) -> float:
    """No attribute follows a preposition or a verb: حذر من الشعبوية "he warned of populism"."""
    uses = log(1 + _uses(word, v.OPENS_PHRASE, _is_free_feminine))
    return uses if word.lemma.spelling.endswith("ة") else -uses


@feature
def feminine_follows_like_noun(word: Hypothesis) -> float:
    """An adjective is as definite as its noun, and a complement seldom is."""
    lead = _lead(word, v.AFTER_LIKE_NOUN, v.AFTER_UNLIKE_NOUN, _is_free_feminine)
    return -lead if word.lemma.spelling.endswith("ة") else lead


@feature
def opens_phrase(word: Hypothesis) -> float:
    """A noun does, and so does a name."""
    return word.share(v.OPENS_PHRASE)


@feature
def follows_like_noun(word: Hypothesis) -> float:
    """An adjective does, and so does a name after its title."""
    return word.share(v.AFTER_LIKE_NOUN)


@feature
def indefinite_uses(word: Hypothesis) -> float:
    """A name takes no indefinite adjective, and a loan does: ديربي مثير "an exciting derby"."""
    return log(1 + word.documents * word.share(v.INDEFINITE))


@feature
def governs_noun(word: Hypothesis) -> float:
    """Nor does a name head a construct: ديربي العاصمة "the capital's derby"."""
    return word.share(v.GOVERNS)


@feature
def before_quoted_name(word: Hypothesis) -> float:
    """It says what kind of thing that is, as a keyword does."""
    return log(1 + word.documents * word.share(v.BEFORE_QUOTED))
