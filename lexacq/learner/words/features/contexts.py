"""How much evidence a supposed lemma has, and what its contexts say with the word hidden."""

from math import log, sqrt

from lexacq.learner.words import votes as v
from lexacq.learner.words.hypotheses import Hypothesis, feature

#: More witnesses than this tell no more: a common word's wrong lemmas have as many as its right one.
MANY = 10


@feature
def witnesses(word: Hypothesis) -> float:
    """A word recurs."""
    return log(min(max(word.witnesses, 1), MANY))


@feature
def one_witness(word: Hypothesis) -> float:
    """Most of what is seen once is a slip."""
    return word.witnesses < 2


@feature
def two_witnesses(word: Hypothesis) -> float:
    """Two writers may well make one slip."""
    return word.witnesses == 2


@feature
def repeated_in_document(word: Hypothesis) -> float:
    """An article repeats the names of its subject."""
    return log(sum([form.evidence.uses for form in word.forms]) / word.documents)


@feature
def outlets(word: Hypothesis) -> float:
    """One outlet's spelling may be one writer's habit."""
    return log(len(set().union(*(form.outlets for form in word.forms))))


@feature
def contexts_of_names(word: Hypothesis) -> float:
    """It stands where names do."""
    return word.share(v.HIDDEN + "name")


@feature
def name_odds(word: Hypothesis) -> float:
    """The same as log odds, in which one telling context counts for much."""
    return word.share(v.NAME_ODDS)


@feature
def weight_of_name_odds(word: Hypothesis) -> float:
    """Many contexts that agree are surer than few."""
    return word.share(v.NAME_ODDS) * log(1 + min(word.witnesses, MANY))


@feature
def least_like_a_name(word: Hypothesis) -> float:
    """One form may be a surname while another is a word."""
    return min([form.share(v.NAME_ODDS) / (1 + 1 / form.documents) for form in word.forms])


@feature
def contexts_of_its_type(word: Hypothesis) -> float:
    """A verb stands where verbs do, and a noun or adjective elsewhere."""
    verbal = word.share(v.HIDDEN + "verb")
    return verbal if word.lemma.is_verb else 1 - verbal - word.share(v.HIDDEN + "name")


@feature
def contexts_of_adjectives(word: Hypothesis) -> float:
    """It follows nouns and agrees with them."""
    return word.share(v.HIDDEN + "adjective")


@feature
def sure_uses_as_word(word: Hypothesis) -> float:
    """Some contexts admit no name, and a few of those outweigh many that admit anything."""
    return log(1 + min(word.documents, MANY) * (word.share(v.SURELY_NOUN) + word.share(v.SURELY_ADJECTIVE)))


def _noun_odds_of_feminines(word: Hypothesis) -> float:
    members = [member for member in word.members if member.analysis.is_feminine]
    documents = sum([member.form.documents for member in members])
    return sum([member.form.documents * member.noun_odds for member in members]) / (documents + 0.5)


@feature
def feminine_lemma_used_as_noun(word: Hypothesis) -> float:
    """شعبوية "populism" is a lemma if it stands where nouns do."""
    return _noun_odds_of_feminines(word) if word.lemma.spelling.endswith("ة") else 0.0


@feature
def feminine_forms_used_as_noun(word: Hypothesis) -> float:
    """Then شعبوي "populist" is not its lemma."""
    if word.lemma.spelling.endswith("ة"):
        return 0.0
    return _noun_odds_of_feminines(word) * word.part(lambda analysis: analysis.is_feminine)


def _towards_lemma(word: Hypothesis, sign_of_noun: float) -> float:
    """What shows a feminine noun speaks for a lemma in ة, and against one without."""
    return sign_of_noun if word.lemma.spelling.endswith("ة") else -sign_of_noun


@feature
def surest_feminine_noun(word: Hypothesis) -> float:
    """A noun's uses may all be in one of the forms that it shares with an adjective."""
    odds = [member.noun_odds for member in word.members if member.analysis.is_feminine]
    return _towards_lemma(word, max([0.0, *odds]))


def _sure_feminines(word: Hypothesis, vote: str) -> float:
    uses = sum([form.documents * form.share(vote) for form, analysis in word.members if analysis.is_feminine])
    return _towards_lemma(word, log(1 + uses)) if word.lemma.spelling.endswith(("ي", "ة")) else 0.0


@feature
def sure_uses_as_noun(word: Hypothesis) -> float:
    """A few show that there is a noun in ة, however many uses the adjective has."""
    return _sure_feminines(word, v.SURELY_NOUN)


@feature
def sure_uses_as_adjective(word: Hypothesis) -> float:
    """And the reverse."""
    return _sure_feminines(word, v.SURELY_ADJECTIVE)


@feature
def feminine_forms_of_noun(word: Hypothesis) -> float:
    """They have what an adjective's seldom have."""
    share = word.part(lambda analysis: analysis.shows_feminine_noun)
    return _towards_lemma(word, sqrt(share)) if word.lemma.spelling.endswith(("ي", "ة")) else 0.0


@feature
def own_forms_of_noun(word: Hypothesis) -> float:
    """How many spellings would be the noun's if an adjective took the rest."""
    nouns = [member for member in word.members if member.analysis.is_feminine and member.noun_odds > 0]
    return log(1 + len(nouns)) if word.lemma.spelling.endswith("ة") else 0.0


@feature
def masculine_uses(word: Hypothesis) -> float:
    """Whatever its feminines are, these need a lemma without ة."""
    return log(1 + word.documents * word.part(lambda analysis: not analysis.is_feminine))


@feature
def after_numbers(word: Hypothesis) -> float:
    """A unit is counted."""
    return word.share(v.AFTER_NUMBER)


@feature
def quoted(word: Hypothesis) -> float:
    """Brands and dialect stand in quotation marks."""
    return word.share(v.QUOTED)


@feature
def beside_unknown_words(word: Hypothesis) -> float:
    """A piece of a foreign name or phrase does."""
    return word.share(v.BESIDE_UNKNOWN)


@feature
def in_strange_sentences(word: Hypothesis) -> float:
    """Dialect and verse have many unknown words."""
    return word.share(v.STRANGE_SENTENCE)


@feature
def nisba_among_names(word: Hypothesis) -> float:
    """A family name is the one form with the article and no ending, and follows a name."""
    bare = [form for form, a in word.members if a.ending.group == "bare" and word.lemma.spelling.endswith("ي")]
    return sum([form.documents * (form.context("name") + form.share(v.AS_NAME)) for form in bare]) / word.documents
