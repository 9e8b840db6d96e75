"""The relations in which a word has partners."""

from typing import NamedTuple

#: They may stand between two partners.
QUOTES = frozenset('"«»“”')


class Relation(NamedTuple):
    """What a partner is to the word that was looked up, and the heading of such partners."""

    name: str
    english: str
    arabic: str


#: In the order in which they are shown.
RELATIONS = {
    relation.name: relation
    for relation in (
        Relation("adjective", "its adjectives", "صفاتها"),
        Relation("modifies", "nouns that it modifies", "موصوفاتها"),
        Relation("construct-complement", "nouns after it in a construct", "ما تضاف إليه"),
        Relation("construct-head", "nouns before it in a construct", "ما يضاف إليها"),
        Relation("title", "its titles", "ألقابها"),
        Relation("title-of", "names that it is a title of", "أسماء تليها"),
        Relation("subject", "its subjects", "فاعلها"),
        Relation("object", "its objects", "مفعولها"),
        Relation("subject-of", "verbs that it is subject of", "أفعال هي فاعلها"),
        Relation("object-of", "verbs that it is object of", "أفعال هي مفعولها"),
        Relation("preposition", "prepositions after it", "حروف الجر بعدها"),
        Relation("preposition-before", "prepositions before it", "حروف الجر قبلها"),
        Relation("preposition-of", "words before this preposition", "ما قبل حرف الجر"),
        Relation("governs", "bare nouns after this preposition", "ما بعد حرف الجر"),
        Relation("and-or", "and/or", "ما يعطف عليها"),
    )
}
