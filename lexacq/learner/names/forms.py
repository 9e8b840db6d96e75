"""What is recorded of a mention of a name, and which spellings may be one name."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

from lexacq.arabic.script.letters import ARTICLE, has_arabic, name_key
from lexacq.learner.observations import VOTE
from lexacq.tagging.batch import Batch
from lexacq.tagging.names.mentions import BY_MODEL, Mention

# Votes, beside those for each class, which sum the model's confidence. Most count the mentions of which they hold.
MENTIONS, MODELLED, ANNOUNCED, QUOTED = "mentions", "modelled", "announced", "quoted"
BEFORE_NAME, AFTER_NAME, BEFORE_NOUN, AFTER_NOUN = "before-name", "after-name", "before-noun", "after-noun"
SHORT_FOR, UNDER = "short:", "under:"
#: These sum how likely the context model found the last word to be a name, and how common it is as a word.
NAMEHOOD, COMMONNESS = "namehood", "commonness"
#: The detail has a letter for each word: what the seed makes of it.
UNKNOWN, LISTED_NAME, COMMON_WORD, FUNCTION_WORD = "u", "n", "w", "f"
#: Longer strings are descriptions, or two names run together.
LONGEST_NAME = 8
#: Two spellings of a foreign name differ by at most this many long vowels.
VOWELS_APART = 2

# Letters that stand for one foreign sound: سامسونج and سامسونغ, لشبونة and لشبونه.
_SOUNDS = str.maketrans("غقگچپڤطصث", "جججشبفتست")
_INNER_VOWELS = re.compile("(?<=.)[اوي]+(?=.)")
_PROCLITICS = "وبل"


def is_plausible(text: str) -> bool:
    return has_arabic(text) and 2 < len(text) < 80 and text.count(" ") < LONGEST_NAME


def sounds(name: str) -> str:
    """A name's key, with the letters that transcribers choose between made one."""
    return name_key(name).replace("تش", "ش").translate(_SOUNDS).replace(" ", "")


@lru_cache(maxsize=1 << 16)
def link(name: str) -> str:
    """Spellings that may be one name share it."""
    return _INNER_VOWELS.sub("", sounds(name).replace("ه", "ا")) + "/name" if len(name) > 4 else sounds(name) + "/name"


def vowels_apart(one: str, other: str) -> bool:
    """Whether the `sounds` of two spellings that share a link differ only by a few long vowels that one omits."""
    shorter, longer = sorted((word[:-1] + word[-1].replace("ه", "ا") for word in (one, other)), key=len)
    letters = iter(longer)
    return len(longer) - len(shorter) <= VOWELS_APART and all(letter in letters for letter in shorter)


def without_proclitic(name: str) -> str:
    """What is left if the first letter is a clitic after all; "" if it cannot be one."""
    if name[0] not in _PROCLITICS or len(name.split()[0]) < 4:
        return ""
    return "ا" + name[1:] if name.startswith("لل") else name[1:]


def full_names(persons: Iterable[str]) -> dict[str, str]:
    """For the ends of an article's longer names of people, the one name that each is the end of."""
    ends: dict[str, set[str]] = {}
    for name in set(persons):
        words = name_key(name).split()
        for size in (1, 2):
            if len(words) > size:
                ends.setdefault(" ".join(words[-size:]), set()).add(name)
    return {end: min(names) for end, names in ends.items() if len({name_key(name) for name in names}) == 1}


def describe(
    text: str, mention: Mention, span: Mention, batch: Batch, ends: Mapping[str, str]
) -> tuple[str, str, dict[str, int]]:
    """A mention's links, detail and votes. `span` is the mention without a keyword that introduces it."""
    votes = {MENTIONS: 1, mention.name_class: max(1, round(VOTE * mention.confidence))}
    links = {link(text)}
    if rest := without_proclitic(text):
        links.add(link(rest))
    if span is not mention or (mention.trigger and mention.trigger.rule.name_class == mention.name_class):
        votes[ANNOUNCED] = 1
    if span.first > batch.sentence_starts[span.first] and batch.tokens[span.first - 1] in '«"“(':
        votes[QUOTED] = 1
    # A name word that touches the mention suggests that its boundary is wrong.
    if span.end < batch.sentence_ends[span.first] and _is_name_word(batch, span.end):
        votes[BEFORE_NAME] = 1
    elif (
        span.end < batch.sentence_ends[span.first]
        and _is_noun(batch, span.end)
        and not batch.readings[span.end].split.before
    ):
        votes[BEFORE_NOUN] = 1
    clitics = batch.readings[span.first].split.before
    if (
        not clitics
        and mention.first > batch.sentence_starts[span.first]
        and _is_name_word(batch, mention.first - 1, any_clitics=True)
    ):
        votes[AFTER_NAME] = 1
    elif (
        not clitics
        and ANNOUNCED not in votes
        and mention.first > batch.sentence_starts[span.first]
        and _is_noun(batch, mention.first - 1)
    ):
        votes[AFTER_NOUN] = 1
    last = batch.options[span.end - 1]
    shares = [
        (odds, reading.pos == "PROPN")
        for odds, reading in zip(batch.odds(span.end - 1), last.readings, strict=True)
        if reading.entry.status != "learned"
    ]
    votes[NAMEHOOD] = round(
        VOTE * sum([odds for odds, is_name in shares if is_name]) / (sum([odds for odds, _ in shares]) or 1)
    )
    votes[COMMONNESS] = round(
        max([0.0, *(-r.cost for r in last.readings if r.pos != "PROPN" and r.entry.status != "learned")])
    )
    votes[MODELLED] = int(mention.found_by == BY_MODEL)
    if clitics and clitics[-1].kind != "word" and not text.startswith(ARTICLE):
        votes[UNDER + clitics[-1].form] = 1
        links.add(link(clitics[-1].form + text))
    if (mention.name_class == "PER" or batch.options[span.first].is_open) and (full := ends.get(name_key(text))):
        votes[SHORT_FOR + name_key(full)] = 1
        links.add(link(full))
    words = [at for at in range(span.first, span.end) if batch.options[at].spelling[0].isalnum()]
    detail = "".join([_standing(batch, at) * (1 + (batch.options[at].spelling.startswith("عبدال"))) for at in words])
    return "|".join(sorted(links)), detail, {name: count for name, count in votes.items() if count}


def describe_recurrence(text: str, ends: Mapping[str, str]) -> tuple[str, str, dict[str, int]]:
    """As `describe`, for a mention that the model did not find."""
    full = ends.get(name_key(text))
    return (
        ("|".join(sorted({link(text), link(full)})), "", {SHORT_FOR + name_key(full): 1})
        if full
        else (link(text), "", {})
    )


def _is_name_word(batch: Batch, at: int, any_clitics: bool = False) -> bool:
    best = batch.options[at].best
    return (best.pos == "PROPN" or best.is_guess) and (any_clitics or not best.split.classes)


def _is_noun(batch: Batch, at: int) -> bool:
    return batch.readings[at].pos in ("NOUN", "ADJ")


def _standing(batch: Batch, at: int) -> str:
    options = batch.options[at]
    best = options.best
    if best.pos == "PROPN" and not best.is_guess:
        return LISTED_NAME
    if options.is_open:
        return UNKNOWN
    if best.pos not in ("NOUN", "ADJ", "VERB"):
        return FUNCTION_WORD
    return (
        LISTED_NAME
        if any(
            r.pos == "PROPN" and r.entry.status == "seed" and not r.fault and r.cost < best.cost + 4
            for r in options.readings
        )
        else COMMON_WORD
    )
