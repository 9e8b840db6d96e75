"""Looks up the words and roots that a new word may be made from. Learned entries vouch for nothing."""

from functools import lru_cache
from typing import NamedTuple

from lexacq.arabic.entries import NOMINAL, Entry
from lexacq.arabic.script.letters import fold, unvowelled, without_hamza
from lexacq.arabic.script.vowels import FATHA, outline
from lexacq.arabic.snapshot import Snapshot

_CACHED = 1 << 16


class Shape(NamedTuple):
    """A word as another is built on it: its lemma, or a plural."""

    form: str  # vowelled where its source is
    entry: Entry
    is_plural: bool = False


class Bases:
    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot, self.stem_keys = snapshot, snapshot.stem_keys
        self.spelt = lru_cache(_CACHED)(self._spelt)
        self.plurals = lru_cache(_CACHED)(self._plurals)

    def _spelt(self, letters: str) -> list[Entry]:
        """Those with this lemma, the commonest first."""
        key = fold(letters)
        if key not in self.stem_keys and key.removesuffix("ه") not in self.stem_keys:
            return []
        wanted = _loosely(letters)
        entries = dict.fromkeys(e for stem in (key, key.removesuffix("ه")) for e, _ in self._snapshot.stems(stem))
        own = (e for e in entries if e.status != "learned" and _loosely(unvowelled(e.lemma)) == wanted)
        return sorted(own, key=lambda entry: (-entry.commonness, entry.lemma, entry.pos))

    def _plurals(self, letters: str) -> list[Shape]:
        """مفاهيم "concepts" and خدمات "services" as plurals."""
        found = [
            Shape(stem.form, entry, True)
            for entry, stem in self._snapshot.stems(fold(letters))
            if "Plur" in stem.features and "bare" in stem.groups.split()
        ]
        if letters.endswith("ات"):
            found += [
                Shape(f"{stem.form}{FATHA}ات", entry, True)
                for entry, stem in self._snapshot.stems(fold(letters[:-2]))
                if "feminine-plural" in stem.groups.split()
            ]
        own = [shape for shape in found if shape.entry.pos in NOMINAL and shape.entry.status != "learned"]
        return sorted(own, key=lambda shape: (-shape.entry.commonness, shape.form))

    def nominal(self, vowelled: str) -> Entry | None:
        """The noun or adjective with these very vowels."""
        wanted = outline(vowelled)
        nominals = (entry for entry in self.spelt(unvowelled(vowelled)) if entry.pos in NOMINAL)
        return next((entry for entry in nominals if outline(entry.lemma) == wanted), None)

    def root(self, root: str) -> str:
        """The lexicon's root with these letters, or with the other weak letter; "" if it has neither."""
        options = [root]
        if len(root) == 3:
            options += [root[0] + root[1:].replace(one, other) for one, other in ("وي", "يو")]
            options += [root[:-1] + "ي"] * (root[-1] == "ء") + ["و" + root[1:]] * (root[0] == "ي")
        return next((option for option in options if option in self._snapshot.roots), "")


def _loosely(letters: str) -> str:
    """Writers drop the hamza of an alef, and choose its seat elsewhere."""
    return without_hamza(letters).replace("ؤ", "ء").replace("ئ", "ء")
