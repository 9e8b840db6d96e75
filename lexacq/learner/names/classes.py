"""Takes a name's class from the corpus as a whole. Whether it is a name at all is another question."""

from collections import Counter

from lexacq.arabic.entries import NAME_CLASSES, PLACE_CLASSES
from lexacq.arabic.grammar.word_lists import WordLists
from lexacq.arabic.script.letters import name_key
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
#: The keyword that heads a name only settles doubt: a church may be a building or a body.
HEAD_WORTH = 0.25
#: Few papers quote the name of a person, so each quoted mention takes this share off such a guess.
QUOTED_PERSON = 0.5
#: A class is settled by a little more than one keyword or one sure guess. A guess counts by the square of its sureness.
SETTLED = 1.1
#: A second class needs a keyword in so many articles, and in this share of all that have the name.
SECOND_KEYWORDS, SECOND_SHARE = 3, 0.08

# What a name may be that such a keyword heads: a party is no person, and a fair no firm.
_SITES = ("ORG", "LOC", "GEO")
_ALLOWED = {"organisation": _SITES, "political-place": _SITES, "natural-place": _SITES, "event": ("EVENT",)}


def guessed_class(name: Name) -> str:
    """The model's own opinion."""
    return _best({name_class: name.votes.get(name_class, 0) for name_class in NAME_CLASSES})


def main_class(name: Name, reader: NameWords) -> str:
    words, lists = reader.of(name.spelling), reader.lists
    votes, keywords = name.votes, _keywords(name, lists)
    guesses = sum([votes.get(name_class, 0) for name_class in NAME_CLASSES]) / VOTE
    worth = GUESSES_WORTH / (guesses + HALF_WORTH) / VOTE
    scores = {kind: keywords.get(kind, 0) + worth * votes.get(kind, 0) for kind in NAME_CLASSES}
    scores["PER"] -= worth * name.votes["PER"] * QUOTED_PERSON * name.share(v.QUOTED)
    if len(words) == 1 and words[0].is_people:
        scores["CATEGORY"] += GUESSES_WORTH
    head = words[0].keyword
    may_be_person = words[0].is_keyword("time", "natural-place") or not (head and head.inside)  # عيد, سهل
    if head and is_headed(words) and not (may_be_person and guessed_class(name) == "PER"):
        scores[CLASS_OF_KIND[head.kind]] += HEAD_WORTH
        if head.inside:
            allowed = _ALLOWED.get(head.kind, NAME_CLASSES)
            is_body_too = name_key(head.lemma) in lists.standing_meetings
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
    return sum(keywords.get(kind, 0) for kind in alike) + guessed * sureness >= SETTLED


def _keywords(name: Name, lists: WordLists) -> Counter[str]:
    """Some keywords that head a name tell the class of its rest too: منظمة أوكسفام, بلدية وهران."""
    keywords = name.under(v.KEYWORD)
    for word, count in name.under(v.PRECEDED).items():
        if name_key(word) in lists.dropped_heads:
            keywords = keywords + Counter(ORG=count)
        elif name_key(word) in lists.municipalities:
            keywords = keywords + Counter(LOC=count)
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
