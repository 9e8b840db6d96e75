"""The one feature that a word's own letters do not show: a noun is definite by construct before another noun."""

import numpy as np

from lexacq.arabic.featurefinder import with_feature
from lexacq.arabic.readings import Reading, with_features
from lexacq.tagging.batch import Batch
from lexacq.tagging.reading_table import PerReading, PerShape, ReadingTable

_MAY_HEAD, _MAY_FOLLOW = 1, 2
# Any other ending shows the word to be free, as the ا of the indefinite accusative does, or in construct already.
_OPEN_ENDINGS = frozenset(("bare", "feminine", "feminine-plural"))


class ConstructMarker:
    def __init__(self) -> None:
        self._roles = PerShape(_role)
        self._marked = PerReading(self._mark)
        self._table = ReadingTable()

    def mark(self, batch: Batch) -> None:
        """In وزير الخارجية "the minister of foreign affairs", وزير gets Definite=Cons."""
        self._table = batch.table
        roles = batch.values(self._roles)
        roles[batch.bounds[:-1]] &= ~_MAY_FOLLOW
        heads = np.flatnonzero((roles[:-1] & _MAY_HEAD > 0) & (roles[1:] & _MAY_FOLLOW > 0))
        batch.renumber(heads, self._marked.of(batch.table, batch.numbers[heads]))

    def _mark(self, reading: Reading, token: str) -> int:
        return self._table.added(with_features(reading, with_feature(reading.features, "Definite", "Cons")), token)


def _role(reading: Reading) -> int:
    split, _entry, pos, features, _cost, _step, _rule, ending, _fault = reading
    if pos != "NOUN" or ending is None:
        # A definite adjective cannot describe an indefinite noun, so there it serves as a noun.
        return _MAY_FOLLOW * (not split.before and (pos == "PROPN" or (pos == "ADJ" and "Definite=Def" in features)))
    may_head = "Definite=Ind" in features and ending.group in _OPEN_ENDINGS
    return _MAY_HEAD * may_head + _MAY_FOLLOW * (not split.before and ending.group != "accusative")
