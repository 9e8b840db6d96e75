"""An account of how a word is made."""

from dataclasses import dataclass

from lexacq.arabic.entries import Entry

VERBAL_NOUN, ACTIVE, PASSIVE = "verbal noun", "active participle", "passive participle"
#: Both voices are spelt alike, and nothing tells which is meant.
PARTICIPLE = "participle"
VERB = "verb"
NISBA, ABSTRACT, INSTANCE, FEMININE = "nisba", "abstract noun", "instance noun", "feminine"
NEGATION, ELATIVE, PLURAL = "negation", "elative", "plural"
#: A word that only has a noun pattern.
PATTERN = "pattern"


@dataclass(frozen=True, slots=True)
class Account:
    """مستضيف "host" is the active participle of استضاف, and so is مُسْتَضِيف of the root ضيف."""

    kind: str
    base: Entry | None  # the nearest word of the lexicon that it comes from
    vowelled: str  # "" where nothing settles the vowels
    root: str
    pattern: str
    cost: float  # how unlikely the account is; under 0 it is all but certain
    #: Whether `base` is what it is the `kind` of. If not, the word between them is missing too.
    is_direct: bool = False

    @property
    def description(self) -> str:
        """As an entry records it."""
        if self.kind == PATTERN or (self.kind == VERB and not self.base):
            return ""
        if self.kind == VERB:
            return "verb from a noun"
        return f"{self.kind} of a derivative" if self.base and not self.is_direct else self.kind


def base_cost(base: Entry) -> float:
    """New words are made from common ones."""
    return 1.0 - 0.3 * base.commonness
