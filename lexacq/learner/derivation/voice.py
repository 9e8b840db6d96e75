"""A participle's voice, where both are spelt alike: مُحَفِّز "motivating" and مُحَفَّز "motivated"."""

from dataclasses import replace
from typing import NamedTuple

from lexacq.arabic.script.vowels import syllables
from lexacq.learner.derivation.accounts import ACTIVE, PARTICIPLE, PASSIVE, Account

#: From this share of its uses on, a usage is the participle's own.
TYPICAL = 0.4


class Usage(NamedTuple):
    """Shares of a word's uses."""

    circumstantial: float = 0.0  # موضحاً "explaining"
    for_people: float = 0.0


def with_one_voice(rivals: list[Account], usage: Usage) -> list[Account]:
    """Where nothing tells the voice, the vowel that shows it is left out. A guess would be right half the time."""
    active, passive = (next((a for a in rivals if a.kind == kind), None) for kind in (ACTIVE, PASSIVE))
    if active is None or passive is None:
        return rivals
    if voice := _voice(active, usage):
        return [account for account in rivals if account.kind == voice or account.kind not in (ACTIVE, PASSIVE)]
    either = replace(
        active,
        kind=PARTICIPLE,
        vowelled=_shared_marks(active.vowelled, passive.vowelled),
        pattern=_shared_marks(active.pattern, passive.pattern),
    )
    return [either, *(account for account in rivals if account.pattern not in (active.pattern, passive.pattern))]


def _voice(active: Account, usage: Usage) -> str:
    verb = active.base if active.is_direct else None
    if verb and not any("Pass" in stem.features for stem in verb.stems):
        return ACTIVE  # it takes no object
    if usage.circumstantial >= TYPICAL:
        return ACTIVE
    # A verb that is made from a noun says what was done to a thing: محوسب "computerised".
    has_long_root = active.pattern.count("ل") > 1
    return PASSIVE if has_long_root and usage.for_people < TYPICAL else ""


def _shared_marks(one: str, other: str) -> str:
    pairs = zip(syllables(one), syllables(other), strict=False)
    return "".join(letter + "".join(m for m in marks if m in others) for (letter, marks), (_, others) in pairs)
