"""Which supposed broken plurals are sure enough to be written into an entry, where tagging would trust them."""

from collections import Counter
from collections.abc import Iterable

from lexacq.learner.words.analyses import LONG_PLURAL, Analysis

#: Duals and many names end so.
_LIKE_DUAL = "ان"


def sure_plurals(uses: Iterable[tuple[Analysis, int]], fewest_documents: int) -> list[str]:
    """`uses` has each form's analysis with its documents."""
    counts: Counter[str] = Counter()
    for analysis, documents in uses:
        if _shows_plural(analysis):
            counts[_cited(analysis.plural)] += documents
    return sorted(plural for plural, documents in counts.items() if documents >= fewest_documents)


def _shows_plural(analysis: Analysis) -> bool:
    """A short one is as often a word of its own, and إتلاف "destroying" is not أتلاف."""
    plural = analysis.plural
    is_distinct = len(plural) >= LONG_PLURAL and not plural.startswith("إ") and not plural.endswith(_LIKE_DUAL)
    # Before a pronoun its ة would be the ت that ends any past verb.
    return is_distinct and plural in analysis.split.host and not (plural.endswith("ة") and analysis.split.after)


def _cited(plural: str) -> str:
    """With the hamza that a writer dropped, and without the seat that a pronoun gave the last one."""
    plural = "أ" + plural[1:] if plural.startswith("ا") else plural
    return plural[:-1] + "ء" if plural.endswith(("ائ", "اؤ")) else plural
