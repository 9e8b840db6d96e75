"""Sums up what the phrases around a name said of it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from lexacq.arabic.entries import ATTRIBUTES
from lexacq.arabic.script.letters import name_key
from lexacq.learner.evidence import AttributeValue, Evidence, Source, witnesses
from lexacq.learner.names import votes as v
from lexacq.learner.names.classes import is_same_kind
from lexacq.learner.names.name import Name

#: Where a name can have only one true value, a value is dropped if another has so many times its witnesses.
OUTVOTED = 3

_EXCLUSIVE = frozenset(("gender", "nationality", "location", "made_in", "year"))


class Statement(NamedTuple):
    """The evidence for one value of an attribute. The fields before it are those of its form."""

    spelling: str
    name_class: str  # as which the name was read
    attribute: str
    value: str
    evidence: Evidence

    @classmethod
    def of(cls, evidence: Evidence) -> "Statement":
        spelling, name_class, attribute, value = evidence.form.split("\t")
        return cls(spelling, name_class, attribute, value, evidence)

    def suits(self, name_class: str) -> bool:
        """What was said of a town is not true of its club. Of a place in doubt, only its type tells the class."""
        if self.attribute not in ATTRIBUTES[name_class]:
            return False
        return self.name_class == name_class or (self.attribute != "type" and is_same_kind(self.name_class, name_class))


def attribute_values(statements: Iterable[Statement], sources: Mapping[int, Source]) -> list[AttributeValue]:
    """The best-supported first; of two as good, the later."""
    grouped: dict[tuple[str, str], list[Statement]] = {}
    for statement in statements:
        grouped.setdefault((statement.attribute, name_key(statement.value)), []).append(statement)
    values = [_value(group, sources) for group in grouped.values()]
    most = {value.name: value.witnesses for value in sorted(values, key=lambda value: value.witnesses)}
    values = [own for own in values if own.name not in _EXCLUSIVE or OUTVOTED * own.witnesses > most[own.name]]
    return sorted(
        values, key=lambda value: (value.witnesses, value.last_seen or "", value.value, value.name), reverse=True
    )


def gloss(name: Name) -> str:
    """Its commonest Latin spellings, such as a translation and its initials."""
    spellings: dict[str, str] = {}
    for latin, _ in name.under(v.LATIN).most_common():
        spellings.setdefault("".join(filter(str.isalnum, latin.lower())), latin)
    return "; ".join(list(spellings.values())[:2])


def _value(group: Sequence[Statement], sources: Mapping[int, Source]) -> AttributeValue:
    postings = [posting for statement in group for posting in statement.evidence.postings]
    latest = max(postings, key=lambda p: (sources[p.document].day, sources[p.document].digest, p.start))
    days = sorted(filter(None, (sources[posting.document].day for posting in postings)))
    commonest = max(group, key=lambda statement: (statement.evidence.documents, statement.value))
    seen = witnesses(statement.evidence for statement in group)
    return AttributeValue(
        commonest.attribute, commonest.value, seen, min(days, default=None), max(days, default=None), latest
    )
