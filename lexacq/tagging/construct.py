"""The one feature that a word's own letters do not show: a noun is definite by construct before another noun."""

import numpy as np

from lexacq.batch import Batch
from lexacq.featurefinder import with_feature
from lexacq.memo import PerReading
from lexacq.readings import Reading

_MAY_HEAD, _MAY_FOLLOW = 1, 2


class ConstructMarker:
    def __init__(self) -> None:
        self._roles = PerReading(_role)
        self._marked = PerReading(
            lambda reading: reading._replace(features=with_feature(reading.features, "Definite", "Cons"))
        )

    def mark(self, batch: Batch) -> None:
        """In وزير الخارجية "the minister of foreign affairs", وزير gets Definite=Cons."""
        readings = batch.readings
        roles = np.array(self._roles.of(readings))
        roles[batch.bounds[:-1]] &= ~_MAY_FOLLOW
        heads = np.flatnonzero((roles[:-1] & _MAY_HEAD > 0) & (roles[1:] & _MAY_FOLLOW > 0)).tolist()
        for at, reading in zip(heads, self._marked.of([readings[at] for at in heads]), strict=True):
            readings[at] = reading


def _role(reading: Reading) -> int:
    ending = reading.ending
    # An ending that shows the word to be free, such as the ا of the indefinite accusative, rules the construct out.
    may_head = (
        reading.pos == "NOUN"
        and "Definite=Ind" in reading.features
        and ending
        and ending.group in ("bare", "feminine", "feminine-plural")
    )
    may_follow = (
        reading.pos in ("NOUN", "PROPN") and not reading.split.before and not (ending and ending.group == "accusative")
    )
    return _MAY_HEAD * bool(may_head) + _MAY_FOLLOW * may_follow
