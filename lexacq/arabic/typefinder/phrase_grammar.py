"""Step 2: noun, verb and proper-noun phrases."""

from collections.abc import Sequence
from typing import NamedTuple

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.grammar.phrases import Keyword, PhraseRule
from lexacq.arabic.readings import Reading
from lexacq.arabic.script.letters import ARTICLE, unvowelled
from lexacq.arabic.typefinder.position import Position, Proposal

#: A trigger yields to a reading of the word itself that is this much cheaper: الوزير وتغريداته names nobody.
#: A particle that governs a verb is surer.
OVERRULED = {"noun": 4.0, "verb": 8.0, "name": 4.0}
#: No phrase rule reaches further back.
REACH = 9


class Trigger(NamedTuple):
    """The rule that the words before a token set off."""

    rule: PhraseRule
    distance: int  # 1 if the trigger is the word just before
    word: str
    gender: str = ""
    keyword: Keyword | None = None

    @property
    def label(self) -> str:
        return f"{self.rule.phrase} after {self.word}"


def propose(position: Position) -> Proposal:
    """After السيدة "Mrs" an unknown word is a woman's name; after لم "did not", a verb."""
    trigger = find_trigger(position.grammar, position.before)
    if trigger is None or not position.guesses:
        return Proposal(())
    ceiling = min(reading.cost for reading in position.guesses) + OVERRULED[trigger.rule.type]
    return Proposal(
        [reading for reading in position.guesses if suits(trigger, reading) and reading.cost <= ceiling], trigger.label
    )


def suits(trigger: Trigger, reading: Reading) -> bool:
    """Whether a reading completes the phrase. A proclitic would start another."""
    wanted = trigger.rule.type
    return not reading.split.before and (reading.type == wanted or (wanted, reading.type) == ("noun", "name"))


def keyword_of(grammar: Grammar, reading: Reading) -> Keyword | None:
    if reading.pos not in ("NOUN", "ADJ"):
        return None
    # Some keywords are filed as the feminine of another word: جمهورية "republic" under جمهوري.
    keyword = grammar.keywords.get(reading.split.host.removeprefix(ARTICLE))
    return keyword or grammar.keywords.get(unvowelled(reading.entry.lemma))


def find_trigger(grammar: Grammar, before: Sequence[Reading]) -> Trigger | None:
    """Looks back from a token, over the words that a rule lets stand between."""
    if not before:
        return None
    last = before[-1]
    if (
        last.entry.governs
        and not last.split.after
        and (rule := grammar.phrase_rules.get(f"governs:{last.entry.governs}"))
    ):
        return Trigger(rule, 1, last.split.host)
    if last.pos not in ("NOUN", "ADJ"):
        return None
    between: set[str] = set()
    for distance, reading in enumerate(reversed(before[-REACH:]), 1):
        keyword = keyword_of(grammar, reading)
        rule = grammar.phrase_rules.get(f"keyword:{keyword.kind}") if keyword else None
        if keyword and rule and distance - 1 <= rule.most and between <= rule.between:
            feminine = "Gender=Fem" in reading.features and "Number=Sing" in reading.features
            gender = "Fem" if feminine and keyword.gender else keyword.gender
            return Trigger(rule, distance, reading.split.host, gender, keyword)
        if reading.pos not in ("NOUN", "ADJ") or reading.split.before:
            return None
        between.add(reading.pos)
    return None
