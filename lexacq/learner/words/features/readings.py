"""What the tagger, the seed and the model of slips make of a supposed lemma's forms."""

from math import log

from lexacq.learner.words import votes as v
from lexacq.learner.words.forms import KNOWN, UNREAD
from lexacq.learner.words.hypotheses import Hypothesis, feature
from lexacq.learner.words.slips import ALIKE

#: Minus the odds of a slip that is as good as never made.
UNHEARD_OF = 12.0


@feature
def in_names(word: Hypothesis) -> float:
    """The tagger found it in a name, by the rest of the article too."""
    return word.share(v.AS_NAME)


@feature
def in_long_names(word: Hypothesis) -> float:
    """The tagger takes many a loan for a name by itself. Beside a name's other words it is more often right."""
    return word.share(v.IN_LONG_NAME)


@feature
def in_names_of_people(word: Hypothesis) -> float:
    """A loan that passes for a name is a product's or a body's, as a rule."""
    return word.share(v.IN_PERSON)


@feature
def in_names_of_places(word: Hypothesis) -> float:
    """Districts and villages have Arabic patterns, and take the article."""
    return word.share(v.IN_PLACE)


@feature
def in_doubtful_names(word: Hypothesis) -> float:
    """The tagger finds no class for a loan that it takes for a name."""
    return word.share(v.AS_NAME) - word.share(v.SURE_NAME) if word.share(v.SURE_NAME) else 0.0


@feature
def in_announced_names(word: Hypothesis) -> float:
    """A keyword said that a name would come."""
    return word.share(v.ANNOUNCED)


@feature
def uses_outside_names(word: Hypothesis) -> float:
    """A word that is also a name still has uses of its own."""
    return log(1 + word.documents * max(0.0, 1 - word.share(v.AS_NAME)))


@feature
def tagged_as_its_type(word: Hypothesis) -> float:
    """The tagger took it for a verb, or for a noun or adjective, as supposed."""
    return word.share("VERB") if word.lemma.is_verb else word.share("NOUN") + word.share("ADJ")


@feature
def tagged_as_adjective(word: Hypothesis) -> float:
    """The tagger's answer to what the contexts were asked."""
    return word.share("ADJ")


@feature
def tagged_as_known(word: Hypothesis) -> float:
    """The tagger preferred a rare reading of the seed's."""
    return word.share(KNOWN)


@feature
def behind_known_adjective(word: Hypothesis) -> float:
    """The seed reads its forms well as an adjective's, and only those uses that suit a noun were counted."""
    return word.mean(lambda form: form.evidence.detail == v.ADJECTIVE)


@feature
def uses_for_known_adjective(word: Hypothesis) -> float:
    """Contexts mislead now and then, so a common adjective has a few such uses by chance."""
    adjectives = [form.known.entry for form in word.forms if form.known and form.evidence.detail == v.ADJECTIVE]
    return 2 * log(word.documents) - adjectives[0].commonness / 2 if adjectives else 0.0


@feature
def cost_as_known(word: Hypothesis) -> float:
    """How far-fetched the seed's readings of its forms are."""
    return word.mean(lambda form: form.known_cost)


@feature
def dearest_as_known(word: Hypothesis) -> float:
    """One form that the seed cannot read is enough."""
    return max([form.known_cost for form in word.forms])


@feature
def unread_forms(word: Hypothesis) -> float:
    """Several such forms are more than chance."""
    return log(1 + sum([form.known_cost == UNREAD for form in word.forms]))


@feature
def known_words_needed(word: Hypothesis) -> float:
    """One new word is a simpler account than several rare ones."""
    return log(1 + len({form.known.entry for form in word.forms if form.known}))


@feature
def commonness_of_known(word: Hypothesis) -> float:
    """A common word has rare forms."""
    return word.mean(lambda form: form.known.entry.commonness if form.known else 0.0)


@feature
def known_fits_contexts(word: Hypothesis) -> float:
    """The seed's reading is a verb where the contexts want one, or is none where they do not."""
    return word.mean(
        lambda form: 0.0 if not form.known else (2 * form.context("verb") - 1) * (1 if form.known.pos == "VERB" else -1)
    )


@feature
def known_as_name(word: Hypothesis) -> float:
    """The seed reads it as a name."""
    return word.mean(lambda form: form.known is not None and form.known.pos == "PROPN")


@feature
def known_with_rare_clitics(word: Hypothesis) -> float:
    """Clitics can make a known word of almost any short one."""
    return word.mean(lambda form: min(form.known.split.cost, 12) if form.known else 0.0)


def _with_fault(word: Hypothesis, *faults: str) -> float:
    return word.mean(lambda form: form.known is not None and form.known.fault.startswith(faults))


@feature
def known_with_unlisted_ending(word: Hypothesis) -> float:
    """تغريدة "tweet" can be read as تغريد with an ending that it does not take."""
    return _with_fault(word, "unlisted")


@feature
def known_if_respelt(word: Hypothesis) -> float:
    """It is a known word but for a hamza or dots."""
    return _with_fault(word, "hamza", "dot", "inner")


@feature
def known_if_parted(word: Hypothesis) -> float:
    """It is two known words, or one that is stretched."""
    return _with_fault(word, "run-together", "stretched")


@feature
def slip_chance(word: Hypothesis) -> float:
    """Its forms are slips for common words."""
    return word.mean(lambda form: form.slip_chance)


@feature
def least_slip_chance(word: Hypothesis) -> float:
    """One form that is no slip speaks for the rest."""
    return min([form.slip_chance for form in word.forms])


@feature
def expected_slips(word: Hypothesis) -> float:
    """How often writers would make its forms by mistake, whatever else speaks for them."""
    return word.mean(lambda form: max(0.0, form.slip.odds + UNHEARD_OF) if form.slip else 0.0)


@feature
def slips_of_like_letters(word: Hypothesis) -> float:
    """A dot or a sound apart from a common word, a slip is often well-formed: باهض for باهظ "exorbitant"."""
    return word.mean(lambda form: form.slip.uses if form.slip and form.slip.edit.kind == ALIKE else 0.0)


@feature
def right_word_in_document(word: Hypothesis) -> float:
    """The writer also uses the word that it may be a slip for."""
    return word.share(v.BESIDE_SLIP)


@feature
def slips_for_one_word(word: Hypothesis) -> float:
    """تنفيد, التنفيد and تنفيدها are all the same slip for the same word."""
    slips = [(form.slip.entry, form.slip.edit) for form in word.forms if form.slip]
    return log(max(map(slips.count, slips), default=1)) * word.mean(lambda form: form.slip_chance)
