"""Cuts inflectional affixes off a host."""

from collections.abc import Sequence

from lexacq.grammar.affixes import Ending
from lexacq.script.letters import fold


class Frame:
    """The endings that look alike once written: ت before a stem is both "she" and "you"."""

    __slots__ = ("_by_groups", "endings", "merged", "takes")

    def __init__(self, endings: Sequence[Ending], merged: bool) -> None:
        self.endings = tuple(endings)
        self.merged = merged  # the suffix's first letter is the stem's last too
        self.takes = 0
        for ending in endings:
            self.takes |= ending.takes
        self._by_groups: dict[str, tuple[Ending, ...]] = {}

    def taken_by(self, groups: str) -> tuple[Ending, ...]:
        """Those that a stem with these groups takes."""
        endings = self._by_groups.get(groups)
        if endings is None:
            names = groups.split()
            endings = self._by_groups[groups] = tuple(ending for ending in self.endings if ending.group in names)
        return endings


class Affixes:
    def __init__(self, endings: Sequence[Ending]) -> None:
        table: dict[str, dict[str, list[Ending]]] = {}
        for ending in endings:
            table.setdefault(fold(ending.prefix), {}).setdefault(fold(ending.suffix), []).append(ending)
        self._frames = {
            prefix: {suffix: _frames(alike) for suffix, alike in suffixes.items()} for prefix, suffixes in table.items()
        }
        self._prefixes = {
            letter: [prefix for prefix in table if prefix[:1] in ("", letter)] for letter in {p[:1] for p in table}
        }
        self._longest_suffix = max(len(ending.suffix) for ending in endings)
        self._cuts: dict[tuple[str, str], list[tuple[int, int, Frame]]] = {}
        self._tails = {suffix[at:] for suffixes in table.values() for suffix in suffixes for at in range(len(suffix))}
        self._longest_prefix = max(map(len, table))

    def cuts(self, key: str) -> list[tuple[int, int, Frame]]:
        """Each way to see affixes on a host's key, as (letters before the stem, letters after it, frame).

        The answer depends on the two ends alone, so a cut may leave no stem; callers check.
        """
        size = 0
        while size < len(key) and key[-size - 1 :] in self._tails:
            size += 1
        ends = (key[: self._longest_prefix] if key[0] in self._prefixes else "", key[len(key) - size :])
        found = self._cuts.get(ends)
        if found is None:
            head, tail = ends
            found = self._cuts[ends] = [
                (len(prefix), length - frame.merged, frame)
                for prefix in self._prefixes.get(head[:1], [""])
                if head.startswith(prefix)
                for length in range(len(tail) + 1)
                for frame in self._frames[prefix].get(tail[len(tail) - length :], ())
            ]
        return found


def _frames(endings: list[Ending]) -> list[Frame]:
    merging = [ending for ending in endings if ending.merges]
    return [Frame(endings, False), *([Frame(merging, True)] if merging else [])]
