"""When the learner proposes an entry, and when it counts one as learned."""

from dataclasses import dataclass, fields

from lexacq.errors import UsageError


@dataclass(frozen=True, slots=True)
class Thresholds:
    """When an entry is proposed, and when it is learned: `ingest(files, thresholds=Thresholds(witnesses=3))`.

    A witness is a document that uses the word in words of its own: all the copies of a story or a footer are one.
    """

    #: One witness cannot tell a word from its writer's slip.
    witnesses: int = 2
    #: The least probability of being right at which a word is learned.
    word_confidence: float = 0.75
    #: The same for a name.
    name_confidence: float = 0.55
    #: Below this a reviewer's time is better spent elsewhere. The evidence is kept, and may yet make an entry.
    candidate_confidence: float = 0.15
    #: Multiword terms are only ever candidates, and need this many witnesses to be one.
    term_witnesses: int = 4
    #: Example sentences kept for an entry.
    examples: int = 3
    #: The least chance of being worth an entry at which a term is proposed. Most recurring phrases are free ones.
    term_confidence: float = 0.5

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if field.type is int and (type(value) is not int or value < 1):
                raise UsageError(f"{field.name} must be a whole number of 1 or more, not {value!r}")
            if field.type is float and (type(value) not in (int, float) or not 0 <= value <= 1):
                raise UsageError(f"{field.name} must be a number from 0 to 1, not {value!r}")
