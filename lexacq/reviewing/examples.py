"""Chooses the sentences that show an entry best, in the manner of Kilgarriff et al.'s GDEX: each fault costs."""

from collections.abc import Callable, Iterable

from lexacq.arabic.entries import NEWS, NOMINAL, Entry
from lexacq.arabic.script.letters import has_arabic, key
from lexacq.arabic.tokenizer.sentences import STOPS
from lexacq.reviewing.attestations import Attestation, span_of
from lexacq.reviewing.definitions import defines
from lexacq.store.examples import Citation

#: Tokens. A shorter sentence says too little about the word, and a longer one is a paragraph.
SHORTEST, LONGEST = 9, 30
#: Two sentences that share so much of the shorter one's words are one story.
REPRINT = 0.6
#: What it costs an example to come from the outlet of a better one, or to repeat its spelling.
SAME_OUTLET, SAME_SPELLING = 0.6, 0.3
#: A further example is left out if it costs this much more than the best: a fragment, or perhaps a namesake.
MARGIN = 2.8
#: A reviewer sees so many of the uses that taught an entry, however poor they are.
WITNESSES_SHOWN = 2
_CLOSERS = "»”\"')]"
_PAIRS = {"«": "»", "“": "”", "(": ")", "[": "]"}

Fault = Callable[[Attestation], float]
_FAULTS: list[Fault] = []


def fault(function: Fault) -> Fault:
    _FAULTS.append(function)
    return function


@fault
def is_fragment(use: Attestation) -> float:
    """A headline, a caption or a teaser does not end in a full stop, and half a sentence does not follow one."""
    start, end = span_of(use.sentence)
    text = use.document.text
    ending = text[start:end].rstrip(_CLOSERS)
    is_ended = ending[-1:] in STOPS and not ending.endswith(("..", "…"))
    is_begun = text[max(0, start - 3) : start].rstrip(" ")[-1:] not in tuple("،,؛;")
    return 4.0 * (not is_ended) + 4.0 * (not is_begun)


@fault
def has_awkward_length(use: Attestation) -> float:
    size = len(use.sentence.tokens)
    return 0.6 * max(0, SHORTEST - size) + 0.07 * max(0, size - LONGEST)


@fault
def is_cluttered(use: Attestation) -> float:
    """Figures, Latin letters and much punctuation make a list, a score or a dateline."""
    tokens = use.sentence.tokens
    others = sum(not has_arabic(token) for token in tokens) - 1
    return 10.0 * max(0.0, others / len(tokens) - 0.1) + 1.0 * (not has_arabic(tokens[0]) and use.first > 1)


@fault
def is_cut_from_a_quotation(use: Attestation) -> float:
    count = use.sentence.tokens.count
    return 1.0 * (count('"') % 2 == 1 or any(count(opener) != count(closer) for opener, closer in _PAIRS.items()))


@fault
def is_under_a_short_form(use: Attestation) -> float:
    """A surname alone may be another person's."""
    return 5.0 * use.is_short


@fault
def may_be_a_namesake(use: Attestation) -> float:
    return 12.0 * use.doubt


@fault
def carries_on(use: Attestation) -> float:
    """After a full stop, مشيرا إلى "pointing out that" still belongs to the sentence before."""
    opening = key(use.sentence.tokens[0]).removeprefix("و")
    return 2.0 * (len(opening) > 4 and opening.startswith("م") and opening.endswith("ا") and use.first > 0)


def best_examples(entry: Entry, uses: Iterable[Attestation], count: int) -> list[Citation]:
    """One to an article, no two of one story, and none far worse than the best. One that defines the entry is first."""
    costs = [(sum(own(use) for own in _FAULTS), use) for use in uses]
    bar = min((cost for cost, _ in costs), default=0.0) + MARGIN
    defining = [(cost, use) for cost, use in costs if _defines(entry, use) and not is_fragment(use)]
    chosen: list[Attestation] = []
    while costs and len(chosen) < count:
        cost, best = min(costs if chosen else defining or costs, key=lambda pair: pair[0] + _likeness(pair[1], chosen))
        if cost >= bar and len(chosen) >= (WITNESSES_SHOWN if entry.source == NEWS else 1):
            break
        chosen.append(best)
        costs = [(cost, use) for cost, use in costs if use.document.id != best.document.id and not _repeats(use, best)]
    return sorted((cited(entry, use) for use in chosen), key=lambda citation: not citation.defines)


def cited(entry: Entry, use: Attestation) -> Citation:
    document, (opening, closing), (start, end) = use.document, span_of(use.sentence), use.span
    day = "" if document.undated else document.published_at.date().isoformat()
    place = (document.text[opening:closing], start - opening, end - opening)
    return Citation(*place, document.source, day, document.url, document.title, document.id, _defines(entry, use))


def _defines(entry: Entry, use: Attestation) -> bool:
    can_be_defined = entry.pos in (*NOMINAL, "PROPN") and not use.is_short
    return can_be_defined and defines(use.sentence.tokens, use.first, use.end, is_new=entry.source == NEWS)


def _likeness(use: Attestation, chosen: list[Attestation]) -> float:
    same_outlet = any(other.document.source == use.document.source for other in chosen)
    same_spelling = any(other.sentence.tokens[other.first] == use.sentence.tokens[use.first] for other in chosen)
    return SAME_OUTLET * same_outlet + SAME_SPELLING * same_spelling


def _repeats(use: Attestation, other: Attestation) -> bool:
    one, two = (set(map(key, own.sentence.tokens)) for own in (use, other))
    return len(one & two) > REPRINT * min(len(one), len(two))
