"""Finds peoples, which the names model leaves as words. They are evidence for an entry, and no mentions in tagging."""

import numpy as np

from lexacq.arabic.readings import Reading
from lexacq.arabic.script.letters import ARTICLE, unvowelled
from lexacq.learner.names.spans import PUNCTUATED_CONFIDENCE
from lexacq.learner.notes import Scene
from lexacq.tagging.names.mentions import BY_KEYWORD, Mention
from lexacq.tagging.reading_table import PerReading


class Peoples:
    def __init__(self) -> None:
        self._is_people = PerReading(_is_people)

    def find(self, scene: Scene) -> list[Mention]:
        """Each plural of a nationality that describes no noun: الأتراك "the Turks"."""
        batch, found = scene.batch, []
        for at in np.flatnonzero(batch.values(self._is_people)).tolist():
            is_free = at == batch.sentence_starts[at] or batch.readings[at - 1].pos in ("VERB", "ADP", "SCONJ")
            if is_free and not scene.in_name[at]:
                found.append(Mention(at, at + 1, "CATEGORY", PUNCTUATED_CONFIDENCE, BY_KEYWORD))
        return found


def _is_people(reading: Reading, _: str) -> bool:
    """English capitalises such a word."""
    if reading.pos != "NOUN" or reading.entry.status != "seed" or not reading.split.host.startswith(ARTICLE):
        return False
    is_nisba = unvowelled(reading.lemma).endswith("ي") and reading.entry.gloss[:1].isupper()
    return is_nisba and "Gender=Masc|Number=Plur" in reading.features
