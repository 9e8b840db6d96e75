"""What tells a slip for a common word from a word or name that happens to be one letter from it."""

from math import log

from lexacq.learner.features import Features
from lexacq.learner.words import votes as v
from lexacq.learner.words.forms import Form
from lexacq.learner.words.slips import ADDED, ALIKE, DOUBLED, DROPPED, SWAPPED, Slip

#: Of a form that has a `slip`.
SLIP_FEATURES = feature = Features[Form]()


def _slip(form: Form) -> Slip:
    assert form.slip is not None
    return form.slip


@feature
def expected_slips(form: Form) -> float:
    """The right word's frequency times the rate of this slip."""
    return _slip(form).odds


@feature
def frequency_of_word(form: Form) -> float:
    """Only common words are misspelt often enough to be seen."""
    return _slip(form).uses


@feature
def frequency_of_form(form: Form) -> float:
    """A slip stays rare."""
    return log(form.documents)


@feature
def repeated_in_document(form: Form) -> float:
    """A writer makes a slip once, and uses a word again."""
    return log(form.evidence.uses / form.documents)


@feature
def outlets(form: Form) -> float:
    """A spelling that many outlets share is a usage."""
    return log(len(form.outlets))


@feature
def word_fits_contexts(form: Form) -> float:
    """A slip stands where its word would."""
    return form.share(v.FITS_SLIP)


@feature
def word_in_document(form: Form) -> float:
    """The writer gets it right elsewhere in the article."""
    return form.share(v.BESIDE_SLIP)


@feature
def length(form: Form) -> float:
    """Every short word has neighbours."""
    return min(len(form.spelling), 10)


@feature
def letters_swapped(form: Form) -> float:
    """Real words are seldom each other's anagrams, or a doubled letter apart."""
    return _slip(form).edit.kind in (SWAPPED, DOUBLED)


@feature
def like_letter(form: Form) -> float:
    """It has a letter that looks or sounds like the right one, or lies beside it on the keyboard."""
    return _slip(form).edit.kind == ALIKE


@feature
def letter_dropped(form: Form) -> float:
    """The commonest slip."""
    return _slip(form).edit.kind == DROPPED


@feature
def long_vowel(form: Form) -> float:
    """Derivation adds and drops long vowels too."""
    edit = _slip(form).edit
    return edit.kind in (ADDED, DROPPED) and edit.letters in "اوي"


@feature
def word_is_name(form: Form) -> float:
    """One letter from a name is, as a rule, another name."""
    return _slip(form).entry.pos == "PROPN"


@feature
def own_derivation(form: Form) -> float:
    """A slip is seldom a well-formed word."""
    return form.derivation_cost


@feature
def own_reading(form: Form) -> float:
    """Nor is it a rare form of a known one."""
    return form.known_cost


@feature
def in_names(form: Form) -> float:
    """How often the tagger took it for a name."""
    return form.share(v.AS_NAME)


@feature
def contexts_of_names(form: Form) -> float:
    """How often its contexts did."""
    return form.context("name")
