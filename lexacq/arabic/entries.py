"""An entry of the lexicon, as the language stages see it. Seed, learned and guessed words all have this shape."""

from dataclasses import dataclass, fields
from operator import attrgetter
from typing import NamedTuple

NAME_CLASSES = ("PER", "ORG", "LOC", "GEO", "TIME", "PRODUCT", "EVENT", "CATEGORY")
PLACE_CLASSES = frozenset(("LOC", "GEO"))
#: The attributes of each class of name, as Abuleil and Evens have them, and a person's gender.
ATTRIBUTES = {
    "PER": ("gender", "occupation", "organisation", "nationality"),
    "ORG": ("type", "location", "service"),
    "LOC": ("type", "location", "language"),
    "GEO": ("type", "location"),
    "TIME": ("part_of", "located_at"),
    "PRODUCT": ("kind_of", "made_in"),
    "EVENT": ("type", "place", "year", "subject"),
    "CATEGORY": ("type", "related_to"),
}
#: The attributes whose value may itself be a name, and the classes that it may have.
LINKED_ATTRIBUTES = {
    "organisation": ("ORG",),
    "nationality": ("CATEGORY",),
    "language": ("CATEGORY",),
    "location": ("LOC", "GEO"),
    "made_in": ("LOC",),
    "place": ("LOC", "GEO"),
    "related_to": ("LOC", "GEO"),
}
#: The source of every entry that the learner made.
NEWS = "news"
#: The source of the names that the rule files list.
LASTING = "lasting-names"
#: The group of a stem that is no name by itself: a word of a longer name, or رمضان "Ramadan" as a man's name.
NAME_PART = "name-part"
#: The group of a name's spelling that is a common word or phrase too, and so is not trusted alone: الأسد "the lion".
WORDLIKE_NAME = "wordlike-name"
#: The feature of a stem that spells its word in another way. It is no part of a token's features.
VARIANT = "Variant=Yes"
#: The type of a category such as فرنسي "French".
NATIONALITY = "جنسية"
STATUSES = ("seed", "candidate", "learned", "approved", "rejected")
#: The statuses of the entries that tagging uses.
ACCEPTED = ("seed", "learned", "approved")
NOMINAL = frozenset(("NOUN", "ADJ"))
OPEN_CLASS = frozenset(("NOUN", "ADJ", "VERB"))
WORD_CLASSES = (
    *("NOUN", "ADJ", "VERB", "ADV", "ADP", "AUX", "CCONJ", "SCONJ"),
    *("DET", "PRON", "NUM", "PART", "INTJ", "X"),
)


class Stem(NamedTuple):
    """One shape of an entry: كُتُب, the plural of كِتاب "book", takes the groups "bare accusative".

    A noun's or adjective's other spellings are stems with the feature `VARIANT`: بالستي beside باليستي "ballistic".
    """

    form: str  # vowelled where known; an imperfect stem starts with a tatweel that carries its prefix's vowel
    groups: str  # the affix groups that it takes, joined by spaces
    features: str = ""  # what the stem itself says, such as Number=Plur

    @property
    def is_variant(self) -> bool:
        return VARIANT in self.features


@dataclass(slots=True, eq=False)
class Entry:
    """A lemma with its part of speech and stems. Treat it as immutable: tagging shares it between readings."""

    lemma: str
    pos: str
    stems: tuple[Stem, ...] = ()
    gender: str = ""
    root: str = ""
    pattern: str = ""
    inflection: str = ""  # a verb's principal parts, or how a noun makes its plural
    name_class: str = ""
    governs: str = ""  # "noun" or "verb", for a particle
    rule: str = ""  # how a multiword expression is matched; see rules/idioms.tsv
    gloss: str = ""
    source: str = ""
    status: str = "seed"  # one of STATUSES, or "guess" for what no lexicon holds
    commonness: float = 0.0  # natural logarithm of 1 + uses in a billion words of general text
    id: int = 0  # its row, where it comes from a database
    attributes: tuple[tuple[str, str], ...] = ()  # a name's, as in ATTRIBUTES; a snapshot keeps none
    # A snapshot keeps none of these either.
    base_id: int = 0  # the entry that it is derived from: استضاف "to host" for مستضيف "host"
    derivation: str = ""  # what it is of its base or root, such as "active participle"
    vowels_derived: bool = False  # its derivation or pattern gave the lemma its vowels, not a source or a person


#: All that an entry has, in the order of its fields.
entry_values = attrgetter(*(field.name for field in fields(Entry)))
