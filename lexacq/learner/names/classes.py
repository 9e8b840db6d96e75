"""Takes a name's class from the corpus as a whole. Whether it is a name at all is another question."""

from lexacq.arabic.entries import NAME_CLASSES, PLACE_CLASSES
from lexacq.arabic.grammar.word_lists import WordLists
from lexacq.arabic.script.letters import ARTICLE, name_key
from lexacq.learner.names import votes as v
from lexacq.learner.names.kin import is_headed
from lexacq.learner.names.name import Name
from lexacq.learner.names.words import NameWords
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
#: A class is settled by a little more than one keyword or one sure guess. A guess counts by the square of its sureness.
SETTLED = 1.1
#: What a quoted mention adds to the case for a body.
QUOTE_WORTH = 0.2
#: The model gives these classes to much that it cannot place, so its guess counts for only this share.
LOOSELY_GUESSED = {"EVENT": 0.25, "PRODUCT": 0.5, "CATEGORY": 0.5}
#: A second class needs a keyword in so many articles, and in this share of all that have the name.
SECOND_KEYWORDS, SECOND_SHARE = 3, 0.08

# What a name may be that such a keyword heads: a party is no person, and a fair no firm.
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
    votes, keywords = name.votes, _keywords(name, lists)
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
    head = words[0].keyword
    may_be_person = words[0].is_keyword("time", "natural-place") or not (head and head.inside)  # عيد, سهل
    if head and is_headed(words) and not (may_be_person and guessed_class(name) == "PER"):
        scores[CLASS_OF_KIND[head.kind]] += HEAD_WORTH
        if head.inside:
            allowed = _ALLOWED.get(head.kind, NAME_CLASSES)
            is_body_too = words[0].is_keyword_in(lists.standing_meetings) or words[0].is_keyword_in(lists.site_bodies)
            scores = {kind: scores[kind] * (kind in allowed or (kind == "ORG" and is_body_too)) for kind in scores}
    return _best(scores)


def is_settled(name: Name, name_class: str, reader: NameWords) -> bool:
    """Whether enough speaks for the class. What speaks for others does not count, so more evidence only helps."""
    if is_headed(reader.of(name.spelling)):
        return True
    alike = [kind for kind in NAME_CLASSES if is_same_kind(kind, name_class)]
    keywords, forms = _keywords(name, reader.lists), name.evidence
    guessed = sum(form.votes.get(kind, 0) for form in forms for kind in alike) / VOTE
    sureness = guessed / max(1, sum(form.votes.get(v.MENTIONS, 0) for form in forms))
    by_guesses = LOOSELY_GUESSED.get(name_class, 1.0) * guessed * sureness
    by_quotes = QUOTE_WORTH * name.votes[v.QUOTED] * (name_class == "ORG")
    return sum(keywords.get(kind, 0) for kind in alike) + by_guesses + by_quotes >= SETTLED


def _keywords(name: Name, lists: WordLists) -> dict[str, float]:
    """Some keywords that head a name tell the class of its rest too: منظمة أوكسفام, بلدية وهران."""
    keywords: dict[str, float] = dict(name.under(v.KEYWORD))
    for kind, count in name.under(v.HINT).items():
        keywords[kind] = keywords.get(kind, 0) + min(HINTS_WORTH, HINT_WORTH * count)
    for word, count in name.under(v.PRECEDED).items():
        if name_key(word) in lists.dropped_heads:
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
