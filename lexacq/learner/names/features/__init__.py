"""What tells a whole name from a common word, a fragment, or a name with a stray word on it, and what tells its class.

No feature asks whether the mentions agree on a class. Those in GROWING rise with the amount of evidence, and no
judge lets them count against a name; the rest are shares, or facts of the words. So more of the same evidence never
makes a name less likely to be learned.
"""

from lexacq.learner.names.features import of_class
from lexacq.learner.names.features.of_evidence import GROWING
from lexacq.learner.names.features.of_meaning import MEANINGS
from lexacq.learner.names.trial import clue, feature

__all__ = ["GROWING", "MEANINGS", "clue", "feature", "of_class"]
