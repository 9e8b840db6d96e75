"""Builds the names model's profiles of words and pairs, from lists of names and from labelled raw text."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from lexacq.nn.arrays import Codes, code
from lexacq.tagging.names.model import CLASSES
from lexacq.tagging.names.profiles import FORM, HOST, SCALE, Table, pair_codes
from lexacq.training.fit_names import Example

#: A name as the keys of its words.
ListedName = tuple[str, ...]

#: One use tells nothing that the model does not see for itself.
FEWEST_USES = 2
#: A pair is kept if it lies within a name at least this often. Above each further share it is a step more regular.
PAIR_SHARES = (0.2, 0.5, 0.8)
#: A pair that was seen so often is well attested.
MANY_USES = 6
#: A pair's lists are the bits of a signed byte, so further lists share them.
_LIST_BITS = 7
_WHOLE, _FIRST, _LATER = _POSITIONS = range(3)


def listed_words(lists: Sequence[Sequence[ListedName]]) -> Table:
    """No list says what it is a list of: the model finds that out from the annotated names."""
    counts: Counter[tuple[int, int]] = Counter()
    for number, names in enumerate(lists):
        for name in names:
            for at, word in enumerate(name):
                position = _WHOLE if len(name) == 1 else _LATER if at else _FIRST
                counts[code(word), number * len(_POSITIONS) + position] += 1
    words, columns = np.array(list(counts)).T
    codes, which = np.unique(words.astype(np.uint32), return_inverse=True)
    rows = np.zeros((len(codes), len(lists) * len(_POSITIONS)), np.int8)
    rows[which, columns] = SCALE // 2 + np.log2(list(counts.values()))
    return Table(codes, rows)


def listed_pairs(lists: Sequence[Sequence[ListedName]]) -> Table:
    found = [
        (code(first), code(second), 1 << number % _LIST_BITS)
        for number, names in enumerate(lists)
        for name in names
        for first, second in pairwise(name)
    ]
    if not found:
        return Table.empty()
    firsts, seconds, bits = np.array(found, np.uint32).T
    codes, which = np.unique(pair_codes(firsts, seconds), return_inverse=True)
    rows = np.zeros(len(codes), np.int8)
    np.bitwise_or.at(rows, which, bits.astype(np.int8))
    return Table(codes, rows[:, None])


def corpus_words(taught: Sequence[Example], token_codes: Codes) -> Table:
    """A word's clear uses, such as after a title, then speak for it where it stands bare."""
    tokens = np.concatenate([example.tokens for example in taught])
    labels = np.concatenate([example.labels for example in taught])
    by_token = _sums(tokens, labels, len(token_codes))
    # A token counts for its own form and for its host, so that a name has a profile under any clitic.
    forms, hosts = token_codes[:, FORM], token_codes[:, HOST]
    codes, which = np.unique(np.concatenate((forms, hosts[forms != hosts])), return_inverse=True)
    totals = _sums(which, np.concatenate((by_token, by_token[forms != hosts])), len(codes))
    uses = np.rint(totals.sum(axis=1, keepdims=True))
    kept = uses[:, 0] >= FEWEST_USES
    # The root lets a rare use as a name show; the added use makes a few uses say less than many.
    shares = np.sqrt(totals[kept] / (uses[kept] + 1))
    rows = np.column_stack((shares * SCALE, np.minimum(np.log2(uses[kept]), SCALE)))
    return Table(codes[kept], np.rint(rows).astype(np.int8)) if kept.any() else Table.empty()


def corpus_pairs(taught: Sequence[Example], token_codes: Codes) -> Table:
    firsts = np.concatenate([example.tokens[:-1] for example in taught])
    seconds = np.concatenate([example.tokens[1:] for example in taught])
    continuing = np.concatenate([example.labels[1:, -len(CLASSES) :] for example in taught])
    codes, which, uses = np.unique(
        pair_codes(token_codes[firsts, HOST], token_codes[seconds, FORM]), return_inverse=True, return_counts=True
    )
    by_class = _sums(which, continuing, len(codes))
    regularity = np.digitize(by_class.sum(axis=1) / uses, PAIR_SHARES)
    kinds = (by_class.argmax(axis=1) * (len(PAIR_SHARES) + 1) + regularity) * 2 + (uses >= MANY_USES)
    kept = (uses >= FEWEST_USES) & (regularity > 0)
    return Table(codes[kept], kinds[kept, None].astype(np.int8)) if kept.any() else Table.empty()


def _sums(groups: np.ndarray, rows: np.ndarray, size: int) -> NDArray[np.float64]:
    return np.column_stack([np.bincount(groups, column, size) for column in rows.T])
