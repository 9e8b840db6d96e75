"""Measures how much a supposed name looks like a whole name of its class."""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import log

from lexacq.arabic.entries import NAME_CLASSES
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.script.letters import ARTICLE, name_key
from lexacq.learner.evidence import Evidence, Source
from lexacq.learner.names import forms as nf
from lexacq.learner.observations import VOTE

_PLACES = ("LOC", "GEO")


def measure_name(
    forms: Sequence[Evidence],
    main: Evidence,
    name_class: str,
    votes: Counter[str],
    seen: int,
    has_short_form: bool,
    sources: Mapping[int, Source],
    grammar: Grammar,
) -> list[float]:
    """The order is that of the weights in learner.npz."""
    mentions, words = votes[nf.MENTIONS], main.form.split()
    standing = max([form.detail for form in forms]) or nf.UNKNOWN
    person, place, body, single = name_class == "PER", name_class in _PLACES, name_class == "ORG", len(words) == 1
    own = votes["LOC"] + votes["GEO"] if place else votes[name_class]
    sureness = own / (VOTE * mentions)
    keywords = [
        grammar.keywords.get(bare) or grammar.keywords.get(bare.removesuffix("ة"))
        for bare in (word.removeprefix(ARTICLE) for word in words)
    ]
    head = keywords[0]
    common = standing.count(nf.COMMON_WORD) / len(standing)
    outlets = len({sources[posting.document].outlet for form in forms for posting in form.postings})
    under = max([count for vote, count in votes.items() if vote.startswith(nf.UNDER)], default=0)

    def share(vote: str) -> float:
        return votes[vote] / mentions

    finders = [
        *(sureness, sureness**4, own / max(1, sum([votes[kind] for kind in NAME_CLASSES])), share(nf.MODELLED)),
        *(share(nf.ANNOUNCED), share(nf.ANNOUNCED) * single, votes[nf.ANNOUNCED] > 0, share(nf.QUOTED)),
        *(log(max(seen, 1)), log(max(seen, 1)) * single, seen < 2, log(outlets), has_short_form),
    ]
    boundaries = [
        *(share(nf.BEFORE_NAME) * person, share(nf.BEFORE_NAME) * (not person), share(nf.AFTER_NAME)),
        *(share(nf.BEFORE_NOUN), share(nf.AFTER_NOUN), share(nf.AFTER_NOUN) * person, under / mentions),
        main.form[0] == "و" and standing[0] == nf.UNKNOWN,
        main.form.startswith(("وال", "بال", "لل")),
        name_key(words[-1]) in grammar.lists.name_links or name_key(words[0]) in ("بن", "بنت"),
        standing[-1] == nf.FUNCTION_WORD,
        nf.FUNCTION_WORD in standing,
        not single and standing[-1] == nf.COMMON_WORD and not words[-1].startswith((ARTICLE, "لل", "وال")),
        any(word.startswith(("وال", "بال")) for word in words[1:]),
        any(not word.isalpha() for word in words),
        len(words) > 4 and not person,
    ]
    letters = [
        *(person, body, place, name_class == "EVENT", name_class == "PRODUCT"),
        *(
            single,
            single and person,
            single and standing == nf.COMMON_WORD,
            single and person and standing == nf.LISTED_NAME,
        ),
        *(
            share(nf.NAMEHOOD) / VOTE * single,
            share(nf.NAMEHOOD) / VOTE * person,
            share(nf.COMMONNESS) * single,
            share(nf.COMMONNESS) * person,
        ),
        *(min(len(main.form), 8), common * person, common * place, common * body, nf.UNKNOWN in standing),
        person and standing[0] == nf.COMMON_WORD,
        person and not single and words[0].startswith(ARTICLE),
        not person and len(words) == 2 and common == 1 and words[0].startswith(ARTICLE),
        not single and not person and standing[0] == nf.COMMON_WORD and not keywords[0],
        not person and not single and head is not None and head.inside,
        not single and head is not None and not head.inside,
        bool(keywords[0]) and single,
        any(keywords[1:]) and not person,
        bool(keywords[-1]) and not single,
    ]
    return [*finders, *boundaries, *letters]
