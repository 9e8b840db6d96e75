"""A spelling's votes, summed over its documents. Their number is bounded, however common the spelling becomes."""

from collections.abc import Mapping

from lexacq.learner.names import votes as v

#: The prefixes that any words may follow.
OPEN_ENDED = (v.FOLLOWED, v.PRECEDED, v.SHORT_FOR, v.STANDS_FOR, v.LATIN)
#: So many of each are told apart, and later ones are summed under the bare prefix. The learner looks for words that
#: stand beside a name in a good share of its mentions, and those come early. No name has half as many in 9M words.
MOST_OF_A_KIND = 500


def add_votes(sums: dict[str, int], votes: Mapping[str, int]) -> None:
    for name, count in votes.items():
        is_doubtful = len(sums) >= MOST_OF_A_KIND and name not in sums and name.startswith(OPEN_ENDED)
        _change(sums, _prefix(name) if is_doubtful and _is_full(sums, _prefix(name)) else name, count)


def remove_votes(sums: dict[str, int], votes: Mapping[str, int]) -> None:
    for name, count in votes.items():
        own = min(count, sums.get(name, 0)) if name.startswith(OPEN_ENDED) else count
        _change(sums, name, -own)
        if own != count and _prefix(name) in sums:
            _change(sums, _prefix(name), own - count)


def _prefix(name: str) -> str:
    return name[: name.index(":") + 1]


def _is_full(sums: Mapping[str, int], prefix: str) -> bool:
    return sum(name.startswith(prefix) and name != prefix for name in sums) >= MOST_OF_A_KIND


def _change(sums: dict[str, int], name: str, change: int) -> None:
    if total := sums.get(name, 0) + change:
        sums[name] = total
    else:  # log odds may cancel out
        sums.pop(name, None)
