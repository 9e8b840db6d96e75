"""The rules that link a word to an earlier one. There is no parser, so each keeps to what word order makes sure."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lexacq.collocating import units as u
from lexacq.collocating.units import Mask, Units
from lexacq.nn.arrays import Indexes

#: In place of the earlier word, where a rule finds none.
NONE = -1
#: An adjective may describe any of the last so many nouns of a construct.
DEEPEST = 3


class Row:
    """Units, with the phrases that several rules need."""

    def __init__(self, units: Units) -> None:
        self.word, self.before, self.after = units, units.before, units.after

    def previous(self, mask: Mask) -> Indexes:
        """The unit just before each one that the mask has."""
        return np.where(mask, self.word.places - 1, NONE)

    @cached_property
    def is_joined(self) -> Mask:
        """No conjunction parts it from the word before."""
        return self.word.lack(u.CONJOINED | u.COORDINATED)

    @cached_property
    def is_complement(self) -> Mask:
        is_head = self.before.have(u.OPEN) & self.before.have(u.NOUN | u.ADJECTIVE) | self.before.have(u.DETERMINER)
        return is_head & self.word.have(u.NOMINAL, but_not=u.NUNATED | u.NOMINATIVE) & self.is_joined

    @cached_property
    def is_apposed(self) -> Mask:
        """A name after the description of its bearer."""
        is_described = self.before.have(u.NOUN | u.ADJECTIVE) | self.before.have(u.NAME, but_not=u.PERSON)
        return self.word.have(u.NAME) & is_described & self.is_joined & ~self.is_complement

    @cached_property
    def head(self) -> Indexes:
        """The first word of the noun phrase that each unit is in; the unit itself if it is in none."""
        follows_noun = self.before.have(u.NOMINAL | u.ADJECTIVE)
        describes = self.word.have(u.ADJECTIVE, but_not=u.NUNATED) & follows_noun & self.is_joined
        return self.word.last_where(~(self.is_complement | self.is_apposed | describes))

    @cached_property
    def head_before(self) -> Indexes:
        """That of the phrase which ends just before each unit."""
        return np.roll(self.head, 1)

    @cached_property
    def verb(self) -> Indexes:
        """The verb just before each unit, but for words of time: أعلن أمس الوزير "the minister announced yesterday"."""
        is_aside = self.word.have(u.TIME) | self.word.have(u.PREPOSITION) & self.word.have(u.HAS_PRONOUN)
        last = np.roll(self.word.last_where(~is_aside), 1)
        return np.where(self.word.at(last).have(u.VERB, but_not=u.COPULA | u.PASSIVE), last, NONE)

    @cached_property
    def is_argument(self) -> Mask:
        return self.word.have(u.NOMINAL, but_not=u.TIME) & self.is_joined

    @cached_property
    def has_earlier_subject(self) -> Mask:
        """Of a verb: its subject is in its ending, or stands before it."""
        follows_noun = self.before.have(u.NOMINAL | u.ADJECTIVE, but_not=u.TIME)
        # Not any noun will do: من جهته حذر الرئيس "for his part, the president warned".
        is_topic = self.before.at(self.head_before).have(u.PAUSE | u.SISTER)
        is_relative = self.before.lack(u.DEFINITE) & self.word.lack(u.PERFECT)
        follows_subject = self.before.have(u.PRONOUN) | follows_noun & (is_topic | is_relative)
        # A pronoun may stand for what came before: الذي أعلن عنه الوزير "which the minister announced".
        is_resumed = self.word.have(u.HAS_PRONOUN) | self.after.have(u.PREPOSITION) & self.after.have(u.HAS_PRONOUN)
        return self.word.have(u.HAS_SUBJECT) | follows_subject & self.is_joined & ~is_resumed

    @cached_property
    def opens_clause(self) -> Mask:
        """Of a verb. An imperfect after "and" more often shares the subject of the verb before."""
        is_new = self.before.have(u.PAUSE | u.OPENER)
        is_narrated = self.word.have(u.PERFECT) & self.word.have(u.CONJOINED)
        return (is_new | is_narrated) & self.word.lack(u.HAS_SUBJECT)

    @cached_property
    def cannot_be_subject(self) -> Mask:
        """By its case, or by a gender that its verb does not have."""
        word, verb = self.word, self.word.at(self.verb)
        differs = word.have(u.MASCULINE) & verb.have(u.FEMININE) | word.have(u.FEMININE) & verb.have(u.MASCULINE)
        return word.have(u.OBLIQUE) | differs & word.lack(u.PLURAL | u.DETERMINER)

    @cached_property
    def is_subject(self) -> Mask:
        word, verb = self.word, self.word.at(self.verb)
        opens, has_subject = self.opens_clause[self.verb], self.has_earlier_subject[self.verb]
        has_no_other_role = verb.have(u.INTRANSITIVE | u.HAS_PRONOUN) & ~has_subject
        has_object_next = np.zeros(len(word), bool)
        begins_object = word.have(u.SISTER) | word.have(u.NOUN) & word.have(u.NUNATED)
        has_object_next[self.head_before[begins_object & self.is_joined]] = True
        is_likely = word.have(u.NOMINATIVE) | has_no_other_role | opens & (word.have(u.AGENT) | has_object_next)
        follows_verb: Mask = self.verb != NONE
        return follows_verb & self.is_argument & is_likely & ~self.cannot_be_subject

    @cached_property
    def verb_before_subject(self) -> Indexes:
        """For a unit that follows a verb and its subject, that verb."""
        is_next = self.is_subject[self.head_before] & (self.head == self.word.places)
        return np.where(is_next, self.verb[self.head_before], NONE)


def adjective(row: Row) -> Indexes:
    """أزمة اقتصادية "economic crisis". In a construct it is the nearest noun's that it agrees with."""
    word = row.word
    last_noun = word.last_where(word.lack(u.ADJECTIVE) | ~row.is_joined)
    is_adjective = word.have(u.ADJECTIVE, but_not=u.HAS_PRONOUN) & row.is_joined & ~np.roll(row.is_complement, -1)
    last = word.at(last_noun)
    is_adjective &= last.have(u.NOMINAL) & (last.have(u.DEFINITE) == word.have(u.HAS_ARTICLE))
    found = np.full(len(word), NONE)
    in_reach = is_adjective
    for depth in range(DEEPEST):
        place = np.maximum(last_noun - depth, NONE)
        noun = word.at(place)
        # وزير الدفاع الأمريكي is "the American minister of defence"; مدينة وهران الجزائرية is no Algerian Oran.
        is_holders = word.have(u.OF_HOLDER) & noun.have(u.PERSON)
        is_free = (found == NONE) | is_holders | word.at(found).have(u.NAME)
        found = np.where(in_reach & is_free & _agree(word, noun), place, found)
        in_reach = in_reach & row.is_complement[place]
    return found


def _agree(adjective: Units, noun: Units) -> Mask:
    """A plural of things takes a feminine singular. A name's gender is not known."""
    is_alike: Mask = (adjective.facts ^ noun.facts) & (u.FEMININE | u.DUAL | u.PLURAL | u.NUNATED) == 0
    suits_plural = noun.have(u.PLURAL) & adjective.have(u.FEMININE | u.PLURAL)
    return noun.have(u.NAME, but_not=u.PERSON) | noun.have(u.NOUN) & (is_alike | suits_plural)


def title(row: Row) -> Indexes:
    """الرئيس الأمريكي أوباما "the American president Obama"."""
    head = row.word.at(row.head)
    is_person = row.word.have(u.PERSON) & head.have(u.PERSON) & head.have(u.NOUN)
    is_place = row.word.have(u.PLACE) & head.have(u.PLACE) & head.have(u.HAS_ARTICLE)
    return np.where(row.is_apposed & (is_person | is_place), row.head, NONE)


def construct(row: Row) -> Indexes:
    """سعر النفط "the price of oil"."""
    is_adverbial = row.word.have(u.TIME) & row.word.have(u.NAME)
    return row.previous(row.is_complement & row.before.have(u.NOUN) & ~is_adverbial)


def and_or(row: Row) -> Indexes:
    """الأمن والاستقرار "security and stability": two words of one class and one state, side by side."""
    word, before = row.word, row.before
    differences = word.facts ^ before.facts
    is_alike = differences & (u.NOUN | u.ADJECTIVE | u.VERB | u.NAME | u.HAS_ARTICLE | u.NUNATED) == 0
    # In سعر برميل وحجم الإنتاج "a barrel's price and the volume of output", the second begins a phrase of its own.
    is_stranded = np.roll(row.is_complement, 1) & np.roll(row.is_complement, -1)
    are_nouns = word.have(u.NOUN) & ~is_stranded & (before.lack(u.HAS_PRONOUN) | word.have(u.HAS_PRONOUN))
    are_names = word.have(u.NAME) & (differences & (u.PERSON | u.PLACE | u.TIME) == 0)
    are_adjectives = word.have(u.ADJECTIVE) & (differences & (u.FEMININE | u.PLURAL) == 0)
    are_verbs = word.have(u.VERB) & (differences & (u.PERFECT | u.FEMININE | u.PLURAL) == 0)
    return row.previous(word.have(u.COORDINATED) & is_alike & (are_nouns | are_names | are_adjectives | are_verbs))


def subject(row: Row) -> Indexes:
    """أعلنت الوزارة "the ministry announced"."""
    return np.where(row.is_subject, row.verb, NONE)


def subject_first(row: Row) -> Indexes:
    """إن الأسعار ارتفعت "that prices rose", and a headline's order."""
    word, noun = row.word, row.word.at(row.head_before)
    is_verb = word.have(u.VERB, but_not=u.COPULA | u.PASSIVE) & row.is_joined
    is_topic = row.before.at(row.head_before).have(u.SISTER) & noun.have(u.NOMINAL, but_not=u.TIME)
    agrees = noun.have(u.NAME | u.PLURAL) | (noun.have(u.FEMININE) == word.have(u.FEMININE))
    # After an indefinite noun a verb begins a relative clause; with a pronoun, its object may be what came first.
    is_main = row.before.have(u.DEFINITE) & word.lack(u.HAS_PRONOUN)
    return np.where(is_verb & is_topic & agrees & is_main, row.head_before, NONE)


def direct_object(row: Row) -> Indexes:
    """الذي حقق الفوز "who achieved the win": the verb's subject is elsewhere, or this noun cannot be it."""
    # A relative pronoun need not be the subject: في الوقت الذي أكد الوزير "at the time that the minister stressed".
    may_act = row.word.have(u.AGENT) & row.before.at(row.verb).have(u.PRONOUN)
    is_object = row.has_earlier_subject[row.verb] & ~may_act | row.cannot_be_subject
    takes_one = row.word.at(row.verb).lack(u.INTRANSITIVE | u.HAS_PRONOUN)
    return np.where(row.is_argument & is_object & takes_one & row.word.lack(u.NOMINATIVE), row.verb, NONE)


def object_after_subject(row: Row) -> Indexes:
    """عقد المجلس اجتماعا "the council held a meeting"."""
    verb = row.verb_before_subject
    takes_one = row.word.at(verb).lack(u.INTRANSITIVE | u.HAS_PRONOUN)
    is_thing = row.word.have(u.NOUN, but_not=u.PERSON | u.NOMINATIVE)  # a title only describes the subject again
    return np.where(row.is_argument & is_thing & takes_one, verb, NONE)


def preposition(row: Row) -> Indexes:
    """يعتمد على "depends on", أعرب الوزير عن "the minister expressed", رغبة في "a wish for"."""
    is_preposition = row.word.have(u.PREPOSITION) & row.word.have(u.GOVERNED) & row.is_joined
    # After the last word of a longer phrase it is more often an earlier word's.
    is_own = row.before.have(u.VERB) | row.before.have(u.NOUN | u.ADJECTIVE, but_not=u.TIME | u.RELATIONAL)
    is_own &= ~np.roll(row.is_complement, 1)
    after_subject = np.where(row.before.have(u.NAME | u.AGENT), row.verb_before_subject, NONE)
    return np.where(is_preposition, np.where(after_subject != NONE, after_subject, row.previous(is_own)), NONE)


def adverbial(row: Row) -> Indexes:
    """بسرعة "with speed": a preposition and a bare noun. One before a definite noun tells little of that noun."""
    is_open = row.before.have(u.PREPOSITION, but_not=u.HAS_PRONOUN)
    is_bare = row.word.have(u.NOUN, but_not=u.DEFINITE) & ~np.roll(row.is_complement, -1)
    return row.previous(is_open & is_bare & row.is_joined)


class Rule(NamedTuple):
    find: Callable[[Row], Indexes]
    later: str  # the relation in which the later word is the earlier one's partner
    earlier: str  # and the reverse
    within_names: bool = False


#: The first that finds a word's link decides. Stored links have their rule's place here: see `shelf.LAYOUT`.
RULES = (
    Rule(adjective, "adjective", "modifies", within_names=True),
    Rule(title, "title-of", "title"),
    Rule(construct, "construct-complement", "construct-head", within_names=True),
    Rule(and_or, "and-or", "and-or", within_names=True),
    Rule(subject, "subject", "subject-of"),
    Rule(subject_first, "subject-of", "subject"),
    Rule(direct_object, "object", "object-of"),
    Rule(object_after_subject, "object", "object-of"),
    Rule(preposition, "preposition", "preposition-of"),
    Rule(adverbial, "governs", "preposition-before"),
)


class Found(NamedTuple):
    """For each unit."""

    earlier: Indexes  # the unit that it is linked to, or NONE
    rules: Indexes  # the place in RULES of the rule that did so


def find_links(units: Units, within_names: bool = False) -> Found:
    row, earlier, rules = Row(units), np.full(len(units), NONE), np.zeros(len(units), np.intp)
    for number, rule in enumerate(RULES):
        if rule.within_names or not within_names:
            places = rule.find(row)
            new = np.flatnonzero((places != NONE) & (earlier == NONE))
            earlier[new], rules[new] = places[new], number
    earlier[(units.words == u.NO_WORD) | (units.words[earlier] == u.NO_WORD)] = NONE
    return Found(earlier, rules)
