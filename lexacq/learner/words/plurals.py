"""Which supposed broken plurals are sure enough to be written into an entry, where tagging would trust them."""

from lexacq.learner.words.analyses import LONG_PLURAL, Analysis

#: Duals and many names end so.
_LIKE_DUAL = "ان"


def sure_plural(analysis: Analysis) -> str:
    """As an entry cites it; "" if the form shows none."""
    return _cited(analysis.plural) if _shows_plural(analysis) else ""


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
