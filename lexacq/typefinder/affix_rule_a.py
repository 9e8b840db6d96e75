"""Step 3: affixes that settle the type."""

from collections.abc import Iterable

from lexacq.grammar.affixes import AffixRule
from lexacq.typefinder.position import Position, Proposal

#: Affixes count only around a stem of this many letters.
SHORTEST_STEM = 2


def propose(position: Position) -> Proposal:
    """ال "the" and ة make a noun; وا "they" makes a verb."""
    rule = first_rule(position.grammar.rule_a, position)
    if rule is None:
        return Proposal(())
    return Proposal([reading for reading in position.guesses if reading.type == rule.type], rule.label)


def first_rule(rules: Iterable[AffixRule], position: Position) -> AffixRule | None:
    words = position.without_conjunction()
    for rule in rules:
        for word in words:
            if word.endswith(rule.suffix) and word.startswith(rule.prefix):
                if len(word) - len(rule.prefix) - len(rule.suffix) >= SHORTEST_STEM:
                    return rule
    return None
