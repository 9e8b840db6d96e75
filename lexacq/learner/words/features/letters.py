"""What a supposed lemma's own letters say of it."""

from lexacq.arabic.script.letters import ARTICLE
from lexacq.learner.derivation import accounts
from lexacq.learner.words.hypotheses import Hypothesis, feature


def _kind(word: Hypothesis) -> str:
    return word.lemma.account.kind if word.lemma.account else ""


@feature
def is_verb(word: Hypothesis) -> float:
    """New verbs are few."""
    return word.lemma.is_verb


@feature
def in_seed(word: Hypothesis) -> float:
    """The seed has the lemma, and lacks only these forms."""
    return word.lemma.entry is not None


@feature
def plural_of_known(word: Hypothesis) -> float:
    """It is itself the plural of a word of the seed's."""
    return word.lemma.is_plural_of_known


@feature
def has_known_nisba(word: Hypothesis) -> float:
    """The seed has an adjective that is made from it: أيديولوجي "ideological" for أيديولوجيا."""
    return word.lemma.has_known_nisba


@feature
def read_as_word(word: Hypothesis) -> float:
    """Its own spelling is a form of a known word: a plural, or a verb's imperative."""
    return word.lemma.cost_as_word


@feature
def read_as_name(word: Hypothesis) -> float:
    """Or it is a name of the seed's."""
    return word.lemma.cost_as_name


@feature
def length(word: Hypothesis) -> float:
    """Short stems are found by chance."""
    return min(len(word.lemma.spelling), 10)


@feature
def short(word: Hypothesis) -> float:
    """The seed has nearly all the words of three letters."""
    return len(word.lemma.spelling.removesuffix("ة")) <= 3


@feature
def listed_name(word: Hypothesis) -> float:
    """A list of people or places has it."""
    return word.lemma.is_listed_name


@feature
def letters_of_a_name(word: Hypothesis) -> float:
    """Its runs of letters are commoner in names than in words."""
    return word.lemma.name_letters


@feature
def strange_letters(word: Hypothesis) -> float:
    """Slips and glued words have runs of letters that words lack."""
    return word.lemma.word_letters


@feature
def cost_of_stem(word: Hypothesis) -> float:
    """By the guesser's patterns and the seed's roots."""
    return min(word.members[0].analysis.stem_cost, 12)


@feature
def cost_of_derivation(word: Hypothesis) -> float:
    """Most real new words are made from a common one in a regular way."""
    return word.derivation_cost


@feature
def underived(word: Hypothesis) -> float:
    """It is a loan, if it is a word."""
    return word.lemma.account is None and not word.is_made_of_new_adjective


@feature
def has_base(word: Hypothesis) -> float:
    """The lexicon has the very word that it is made from."""
    return word.lemma.account is not None and word.lemma.account.is_direct


@feature
def base_is_name(word: Hypothesis) -> float:
    """The nisba of a place is as often a family's name."""
    account = word.lemma.account
    return account is not None and account.base is not None and account.base.pos == "PROPN"


@feature
def base_is_loan(word: Hypothesis) -> float:
    """Loans are young, and the seed lacks many of their derivatives."""
    account = word.lemma.account
    return account is not None and account.base is not None and not account.root and account.base.pos != "PROPN"


@feature
def is_nisba(word: Hypothesis) -> float:
    """The commonest kind of new word."""
    return _kind(word) == accounts.NISBA


@feature
def is_abstract_noun(word: Hypothesis) -> float:
    """Every nisba's feminine could be one."""
    return _kind(word) == accounts.ABSTRACT or word.is_made_of_new_adjective


@feature
def is_participle(word: Hypothesis) -> float:
    """Dictionaries list few of them."""
    return _kind(word) in (accounts.ACTIVE, accounts.PASSIVE)


@feature
def is_verbal_noun(word: Hypothesis) -> float:
    """It often enters the language before its verb."""
    return _kind(word) == accounts.VERBAL_NOUN


@feature
def is_instance_noun(word: Hypothesis) -> float:
    """A verbal noun in ة."""
    return _kind(word) == accounts.INSTANCE


@feature
def is_feminine_of_word(word: Hypothesis) -> float:
    """Mostly an inflection, and no word of its own."""
    return _kind(word) == accounts.FEMININE


@feature
def is_negation(word: Hypothesis) -> float:
    """لا before a noun makes a word, and before a verb only lacks its space."""
    return _kind(word) == accounts.NEGATION


@feature
def has_long_root(word: Hypothesis) -> float:
    """Verbs made from nouns have four radicals."""
    return word.lemma.account is not None and word.lemma.account.pattern.count("ل") > 1


@feature
def ends_in_ta(word: Hypothesis) -> float:
    """Such a noun competes with an adjective for its forms."""
    return word.lemma.spelling.endswith("ة")


@feature
def ends_as_nisba(word: Hypothesis) -> float:
    """ي, whatever it is built on."""
    return word.lemma.spelling.endswith("ي")


@feature
def ends_as_abstract_noun(word: Hypothesis) -> float:
    """ية, whatever it is built on."""
    return word.lemma.spelling.endswith("ية")


@feature
def ends_as_plural(word: Hypothesis) -> float:
    """An ending may have been left on."""
    return word.lemma.spelling.endswith(("ات", "ين", "ون", "وا"))


@feature
def ends_in_vowel(word: Hypothesis) -> float:
    """As foreign names and accusatives do."""
    return word.lemma.spelling.endswith(("ا", "و"))


@feature
def ends_as_misspelt(word: Hypothesis) -> float:
    """ه is put for ة, and ى for ي."""
    return word.lemma.spelling.endswith(("ه", "ى")) and word.lemma.derivation_cost > 0


@feature
def ends_as_pronoun(word: Hypothesis) -> float:
    """One may have been left on."""
    return word.lemma.spelling.endswith(("ها", "هم", "نا", "كم", "ك"))


@feature
def ends_as_science(word: Hypothesis) -> float:
    """Learned loans end in يا, and substances in ين or ول."""
    return len(word.lemma.spelling) > 6 and word.lemma.spelling.endswith(("يا", "ين", "ول", "يد", "وم"))


@feature
def starts_as_clitic(word: Hypothesis) -> float:
    """One may have been left on."""
    return word.lemma.spelling[0] in "وفبلك"


@feature
def starts_as_imperfect(word: Hypothesis) -> float:
    """A noun that does so may be a verb."""
    return word.lemma.spelling[0] in "ين" and not word.lemma.is_verb


@feature
def starts_with_alef(word: Hypothesis) -> float:
    """So do plurals, elatives and first persons."""
    return word.lemma.spelling[0] in "اأإآ"


@feature
def starts_with_mim(word: Hypothesis) -> float:
    """So do participles and nouns of place."""
    return word.lemma.spelling[0] == "م"


@feature
def holds_article(word: Hypothesis) -> float:
    """Two words may have been glued."""
    return ARTICLE in word.lemma.spelling[:-2]
