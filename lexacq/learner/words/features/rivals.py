"""A supposed lemma against the others that its commonest form could have."""

from math import log

from lexacq.learner.words.forms import UNREAD
from lexacq.learner.words.hypotheses import Hypothesis, feature

#: A singular that the news has counts as a word of the seed's that is this common.
SEEN = 9.0


@feature
def lead_over_rival(word: Hypothesis) -> float:
    """How much better it describes its forms than the best of them does its own."""
    return max(-10.0, min(10.0, word.merit - word.rivals[0].merit)) if word.rivals else 10.0


@feature
def best_of_rivals(word: Hypothesis) -> float:
    """None describes its forms better."""
    return not word.rivals or word.merit >= word.rivals[0].merit


@feature
def forms_against_rivals(word: Hypothesis) -> float:
    """The right lemma explains the most forms."""
    return log(len(word.members) / max([len(rival.members) for rival in word.rivals], default=1))


@feature
def documents_against_rivals(word: Hypothesis) -> float:
    """And the most uses."""
    return log(word.documents / max([rival.documents for rival in word.rivals], default=word.documents))


@feature
def derivation_against_rivals(word: Hypothesis) -> float:
    """How much likelier its derivation is than any of theirs."""
    return min([rival.lemma.derivation_cost for rival in word.rivals], default=UNREAD) - word.lemma.derivation_cost


@feature
def rival_is_its_singular(word: Hypothesis) -> float:
    """How common the seed's word is of which it may be the plural, or how often the news has that singular."""
    singulars = [rival for rival in word.rivals if any(a.plural == word.lemma.spelling for _, a in rival.members)]
    return max([rival.lemma.entry.commonness if rival.lemma.entry else SEEN for rival in singulars], default=0.0)


@feature
def masculine_share_of_adjective(word: Hypothesis) -> float:
    """An adjective's masculine is about as common as its feminine. If it is far rarer, the feminines are a noun's."""
    return word.adjective.part(lambda analysis: not analysis.is_feminine) if word.adjective else 0.0


@feature
def adjective_is_known(word: Hypothesis) -> float:
    """The seed has the adjective, and lacks only its feminine."""
    return word.adjective is not None and word.adjective.lemma.entry is not None


@feature
def rival_is_known(word: Hypothesis) -> float:
    """The seed has one of them, and lacks only this form of it."""
    return any(rival.lemma.entry for rival in word.rivals)


@feature
def shaped_as_plural(word: Hypothesis) -> float:
    """Some patterns make only plurals, so زبناء "customers" is no lemma, while دخان "smoke" may be."""
    return word.lemma.plural_shape(word.lemma.spelling)


@feature
def form_shaped_as_plural(word: Hypothesis) -> float:
    """The same for its commonest form, if that is its supposed plural."""
    return word.lemma.plural_shape(word.members[0].analysis.plural)
