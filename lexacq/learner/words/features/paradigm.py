"""Which cells of the paradigm were seen. A word fills several; a name or a slip keeps to one."""

from math import log, sqrt

from lexacq.learner.words.analyses import Analysis
from lexacq.learner.words.hypotheses import Hypothesis, feature


@feature
def forms(word: Hypothesis) -> float:
    """Its distinct spellings."""
    return log(len(word.members))


@feature
def endings(word: Hypothesis) -> float:
    """Its distinct inflections, whatever their clitics and article."""
    return log(len({(a.ending.suffix, "" if a.has_article else a.ending.prefix, a.plural) for _, a in word.members}))


@feature
def commonest_form(word: Hypothesis) -> float:
    """The share of the uses that one spelling has."""
    return word.members[0].form.documents / word.documents


@feature
def cost_of_affixes(word: Hypothesis) -> float:
    """A real word is seen mostly in its common forms."""
    return sum([form.documents * analysis.cost for form, analysis in word.members]) / word.documents


@feature
def cheapest_affixes(word: Hypothesis) -> float:
    """At least one form should be a plain one."""
    return min([analysis.cost for _, analysis in word.members])


def _is_citation(analysis: Analysis) -> bool:
    own = analysis.ending.suffix == ("ة" if analysis.lemma.endswith("ة") else "")
    return own and not analysis.plural and (not analysis.is_verb or not analysis.ending.prefix)


@feature
def citation_forms(word: Hypothesis) -> float:
    """The share of its uses that show the lemma itself."""
    return word.part(_is_citation)


@feature
def citation_form_seen(word: Hypothesis) -> float:
    """A lemma that nobody wrote is only inferred."""
    return word.part(_is_citation) > 0


@feature
def with_article(word: Hypothesis) -> float:
    """A foreign name seldom has the article, and a family name always."""
    return word.part(lambda analysis: analysis.has_article)


@feature
def with_and_without_article(word: Hypothesis) -> float:
    """A common noun is seen both ways."""
    share = word.part(lambda analysis: analysis.has_article)
    return sqrt(min(share, 1 - share))


@feature
def with_pronoun(word: Hypothesis) -> float:
    """Names take none, but many end as if they did."""
    return word.part(lambda analysis: analysis.split.after)


@feature
def with_and_without_pronoun(word: Hypothesis) -> float:
    """Then the pronoun is real."""
    return 0 < word.part(lambda analysis: analysis.split.after) < 1


@feature
def always_under_one_clitic(word: Hypothesis) -> float:
    """Then the supposed clitic is its first letter."""
    lasts = {a.split.before[-1].form if a.split.before and not a.has_article else "" for _, a in word.members}
    return log(1 + word.documents) if len(lasts) == 1 and "" not in lasts else 0.0


@feature
def under_clitics(word: Hypothesis) -> float:
    """The share of its uses after a conjunction or preposition."""
    return word.part(lambda analysis: analysis.split.before)


@feature
def feminine_forms(word: Hypothesis) -> float:
    """Of a lemma without ة."""
    return 0.0 if word.lemma.spelling.endswith("ة") else word.part(lambda analysis: analysis.ending.group == "feminine")


@feature
def both_genders(word: Hypothesis) -> float:
    """An adjective has them."""
    return not word.lemma.spelling.endswith("ة") and 0 < word.part(lambda a: a.ending.group == "feminine") < 1


@feature
def plurals_in_at(word: Hypothesis) -> float:
    """The plural of loans, verbal nouns and nouns in ة."""
    return word.part(lambda analysis: analysis.ending.group == "feminine-plural")


@feature
def plurals_in_un(word: Hypothesis) -> float:
    """The plural of words for people, and the end of many names."""
    return word.part(lambda analysis: analysis.ending.group in ("masculine-plural", "dual"))


@feature
def accusatives(word: Hypothesis) -> float:
    """A last ا may be an ending or a part of the word."""
    return word.part(lambda analysis: analysis.ending.group == "accusative")


@feature
def broken_plurals(word: Hypothesis) -> float:
    """Their singulars are guesses."""
    return word.part(lambda analysis: analysis.plural)


@feature
def plural_of_common_word(word: Hypothesis) -> float:
    """The seed lacks many a common word's plural."""
    return word.lemma.entry.commonness * word.part(lambda analysis: analysis.plural) if word.lemma.entry else 0.0


@feature
def both_tenses(word: Hypothesis) -> float:
    """A verb has a perfect and an imperfect."""
    return word.lemma.is_verb and 0 < word.part(lambda analysis: analysis.ending.prefix) < 1


@feature
def third_person_imperfect(word: Hypothesis) -> float:
    """Few other words begin with ي."""
    return word.part(lambda analysis: analysis.ending.prefix == "ي")
