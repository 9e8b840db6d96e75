"""Counts what the corpus as a whole says of a name's class. Spellings are joined by it, and a judge starts from it."""

from collections.abc import Sequence

from lexacq.arabic.entries import NAME_CLASSES, PLACE_CLASSES
from lexacq.arabic.grammar.phrases import Keyword
from lexacq.arabic.script.letters import ARTICLE, name_key
from lexacq.learner.names import votes as v
from lexacq.learner.names.kin import is_headed
from lexacq.learner.names.name import Name
from lexacq.learner.names.words import NameWords, Word
from lexacq.learner.observations import VOTE
from lexacq.tagging.names.phrase import CLASS_OF_KIND

#: All the model's guesses together are worth at most so many articles with a keyword, since it errs alike each time.
GUESSES_WORTH = 4.0
#: With so many sure guesses they have half of that worth.
HALF_WORTH = 7.0
#: An article whose keyword may be followed by its owner is worth this much, and all of them together at most so much.
HINT_WORTH, HINTS_WORTH = 0.5, 1.5
#: A use as the surname of a person whom its article names in full is worth this much.
BEARER_WORTH = 0.5
#: The keyword that heads a name only settles doubt: a church may be a building or a body.
HEAD_WORTH = 0.25
#: Papers quote bodies and works. Each quoted mention takes this share off the guess that it is something else.
SELDOM_QUOTED = {"PER": 0.6, "LOC": 0.4}
#: A head that is often left off tells the class only if it stands before this share of the mentions.
HEAD_DROPPED = 0.1
#: A second class needs a keyword in so many articles, and in this share of all that have the name.
SECOND_KEYWORDS, SECOND_SHARE = 3, 0.08

# What a name may be that such a keyword heads.
_SITES = ("ORG", "LOC", "GEO")
_ALLOWED = {"organisation": _SITES, "political-place": ("LOC", "GEO"), "natural-place": _SITES, "event": ("EVENT",)}


def guessed_class(name: Name) -> str:
    """The model's own opinion."""
    return _best({name_class: name.votes.get(name_class, 0) for name_class in NAME_CLASSES})


def main_class(name: Name, reader: NameWords) -> str:
    if name.known_class is None:
        name.known_class = _main_class(name, reader)
    return name.known_class


def _main_class(name: Name, reader: NameWords) -> str:
    words, lists = reader.of(name.spelling), reader.lists
    votes, keywords = name.votes, _keywords(name, reader)
    guesses = sum([votes.get(name_class, 0) for name_class in NAME_CLASSES]) / VOTE
    worth = GUESSES_WORTH / (guesses + HALF_WORTH) / VOTE
    scores = {kind: keywords.get(kind, 0) + worth * votes.get(kind, 0) for kind in NAME_CLASSES}
    for kind, doubt in SELDOM_QUOTED.items():
        shifted = worth * votes.get(kind, 0) * doubt * name.share(v.QUOTED)
        scores[kind] -= shifted
        if votes.get("ORG", 0) > votes.get("PRODUCT", 0):
            scores["ORG"] += shifted
    if v.SHORTENED in votes and guessed_class(name) == "PER":
        bearers = [count for full, count in name.under(v.SHORT_FOR).items() if full.endswith(name.key)]
        scores["PER"] += BEARER_WORTH * sum(bearers)
    if len(words) == 1 and words[0].is_people:
        scores["CATEGORY"] += GUESSES_WORTH
    if len(words) > 1 and not lists.product_heads.isdisjoint((words[0].key, words[0].key.removeprefix(ARTICLE))):
        scores["PRODUCT"] += GUESSES_WORTH
    if head := _head(name, words):
        scores[CLASS_OF_KIND[head.kind]] += HEAD_WORTH
    allowed = allowed_classes(name, reader)
    return _best({kind: score * (kind in allowed) for kind, score in scores.items()})


def _head(name: Name, words: Sequence[Word]) -> Keyword | None:
    """The keyword that it opens with, unless that is a given name: عيد, سهل."""
    head = words[0].keyword
    if head is None or not is_headed(words):
        return None
    may_be_person = words[0].is_keyword("time", "natural-place") or not head.inside
    return None if may_be_person and guessed_class(name) == "PER" else head


def allowed_classes(name: Name, reader: NameWords) -> Sequence[str]:
    """A party is no person, and a fair no firm."""
    words, lists = reader.of(name.spelling), reader.lists
    head = _head(name, words)
    if head is None or not head.inside:
        return NAME_CLASSES
    allowed = _ALLOWED.get(head.kind, NAME_CLASSES)
    is_body_too = words[0].is_keyword_in(lists.standing_meetings) or words[0].is_keyword_in(lists.site_bodies)
    return (*allowed, "ORG") if is_body_too else allowed


def is_beyond_doubt(name: Name, name_class: str) -> bool:
    """Whether the keywords for its class outweigh any number of guesses."""
    return name.votes[v.KEYWORD + name_class] >= GUESSES_WORTH


def _keywords(name: Name, reader: NameWords) -> dict[str, float]:
    """Some keywords that head a name tell the class of its rest too: منظمة أوكسفام, بلدية وهران."""
    keywords: dict[str, float] = dict(name.under(v.KEYWORD))
    lists = reader.lists
    for kind, count in name.under(v.HINT).items():
        keywords[kind] = keywords.get(kind, 0) + min(HINTS_WORTH, HINT_WORTH * count)
    for word, count in name.under(v.PRECEDED).items():
        # A body that is named after something else keeps its head: إذاعة القرآن الكريم.
        if name_key(word) in lists.dropped_heads and count >= HEAD_DROPPED * name.mentions:
            keywords["ORG"] = keywords.get("ORG", 0) + count
        elif name_key(word) in lists.municipalities:
            keywords["LOC"] = keywords.get("LOC", 0) + count
    return keywords


def other_classes(name: Name, main: str) -> list[str]:
    """What else keywords often say that it is: برشلونة is a city and a club."""
    least = max(SECOND_KEYWORDS, SECOND_SHARE * name.documents)
    often = [kind for kind, count in name.under(v.KEYWORD).items() if count >= least]
    return [kind for kind in often if not is_same_kind(kind, main) and kind != "PER"]


def is_same_kind(one: str, other: str) -> bool:
    return one == other or {one, other} == PLACE_CLASSES


def _best(scores: dict[str, float]) -> str:
    """Doubt between the two kinds of place is no doubt that it is a place."""
    place = "LOC" if scores["LOC"] >= scores["GEO"] else "GEO"
    pooled = scores | {place: scores["LOC"] + scores["GEO"]}
    return max(NAME_CLASSES, key=pooled.__getitem__)
