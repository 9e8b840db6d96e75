"""How common a learned entry counts as, on the scale of `Entry.commonness`."""

from math import log

#: One witness makes it about 150 uses in a billion words: rare, but well ahead of any guess.
ONE_WITNESS = 5.0
#: The news that taught a word overstates it, and a learned word must not displace the seed's common ones.
HIGHEST = 8.0
#: In steps, so that one more witness seldom changes the entry, and with it the snapshot.
STEP = 0.5


def learned_commonness(witnesses: int) -> float:
    return min(ONE_WITNESS + log(max(witnesses, 1)), HIGHEST) // STEP * STEP
