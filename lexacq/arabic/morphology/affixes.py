"""Cuts inflectional affixes off a host."""

from collections.abc import Iterable, Sequence
from functools import reduce
from operator import or_
from zlib import crc32

from lexacq.arabic.grammar.affixes import Ending
from lexacq.arabic.script.letters import fold


def group_bits(groups: Iterable[str]) -> int:
    """Two sets of affix groups have none in common if these have no bit in common."""
    return reduce(or_, (1 << crc32(group.encode()) % 60 for group in groups), 0)


class Frame:
    """The endings that look alike once written: ت before a stem is both "she" and "you"."""

    __slots__ = ("endings", "groups", "merged", "prefix", "refuses", "suffix")

    def __init__(self, endings: Sequence[Ending], merged: bool) -> None:
        self.endings = tuple(endings)
        self.groups = group_bits(ending.group for ending in endings)
        self.merged = merged  # the suffix's first letter is the stem's last too
        self.prefix, self.suffix = endings[0].prefix, endings[0].suffix[merged:]
        #: The classes of clitic that none of the endings accepts.
        self.refuses = ~reduce(or_, (ending.takes for ending in endings))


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
        self._cuts: dict[tuple[str, str, int], list[tuple[slice, Frame]]] = {}
        self._tails = {
            suffix[at:] for suffixes in table.values() for suffix in suffixes for at in range(len(suffix) + 1)
        }
        self._longest_prefix = max(map(len, table))
        self._heads = {prefix[:at] for prefix in table for at in range(len(prefix) + 1)}

    def cuts(self, key: str, classes: int = 0) -> list[tuple[slice, Frame]]:
        """Each way to see affixes on a host's key, as where the stem is and what stands around it.

        Some ending of each accepts clitics of these classes. The answer depends on the two ends alone, so a cut may
        leave no stem; callers check.
        """
        tails, tail = self._tails, key[-2:]
        if tail in tails:
            tail = key[-self._longest_suffix :]
        while tail not in tails:
            tail = tail[1:]
        head = key[: self._longest_prefix]
        while head not in self._heads:
            head = head[:-1]
        found = self._cuts.get(ends := (head, tail, classes))
        if found is None:
            found = self._cuts[ends] = [
                (slice(len(prefix), frame.merged - length or None), frame)
                for prefix in self._prefixes.get(head[:1], [""])
                if head.startswith(prefix)
                for length in range(len(tail) + 1)
                for frame in self._frames[prefix].get(tail[len(tail) - length :], ())
                if not classes & frame.refuses
            ]
        return found


def _frames(endings: list[Ending]) -> list[Frame]:
    merging = [ending for ending in endings if ending.merges]
    return [Frame(endings, False), *([Frame(merging, True)] if merging else [])]
