"""Which words and names a run met in far more articles than the runs before it did."""

from collections import Counter
from dataclasses import dataclass
from math import log

from lexacq.store import entry_queries, runs, usage
from lexacq.store.database import Connection

#: Earlier runs to compare with: a week of nights holds each weekday's own subjects.
BASELINE_RUNS = 7
#: Fewer articles than this are one story, not a trend.
LEAST_DOCUMENTS = 4
#: Common words differ significantly between any two nights, and by little.
LEAST_RATIO = 3.0
#: The G-test's value at p = 0.001; a night tests thousands of entries.
LEAST_SURPRISE = 10.83

_CONTENT = ("NOUN", "ADJ", "VERB", "PROPN")


@dataclass(frozen=True, slots=True)
class Rise:
    lemma: str
    kind: str  # its name class, or else its part of speech
    documents: int
    expected: float  # in a run of this size, at the earlier rate
    surprise: float


def surprise(seen: int, total: int, seen_before: int, total_before: int) -> float:
    """Dunning's log-likelihood ratio for two shares of documents."""

    def likelihood(hits: int, trials: int) -> float:
        return sum(count * log(count / trials) for count in (hits, trials - hits) if count > 0)

    together = likelihood(seen + seen_before, total + total_before)
    return 2 * (likelihood(seen, total) + likelihood(seen_before, total_before) - together)


def rising(connection: Connection, run: int) -> list[Rise] | None:
    """The most surprising first; None if no earlier run read Arabic."""
    sizes = usage.run_sizes(connection, run, BASELINE_RUNS + 1)
    total = sizes.pop(run, 0)
    if not sizes:
        return None
    earlier = usage.documents_by_entry_and_run(connection, sizes)
    tonight = usage.documents_by_entry(connection, run, LEAST_DOCUMENTS)
    # Yesterday's weekday rises every night, as a name and as the word in it.
    times = {_word(entry.key) for entry in entry_queries.of_class(connection, "TIME")}
    relearned = runs.last_relearning(connection, run)
    found = []
    for entry in entry_queries.with_ids(connection, tonight):
        if entry.pos not in _CONTENT or entry.status == "rejected":
            continue
        seen, uses = tonight[entry.id], earlier.get(entry.id, Counter())
        # Uses are counted only once an entry is accepted, so the runs before that say nothing about it.
        accepted = max(entry.learned_run_id or run, relearned)  # `relearn` reads old runs without learned entries
        known_since = 0 if entry.status == "seed" else min([*uses, accepted + 1])
        total_before = sum(size for number, size in sizes.items() if number >= known_since)
        if total_before and _word(entry.key) not in times:
            expected = uses.total() * total / total_before
            score = surprise(seen, total, uses.total(), total_before)
            if seen >= LEAST_RATIO * expected and score >= LEAST_SURPRISE:
                found.append((_word(entry.key), Rise(entry.lemma, entry.kind, seen, expected, score)))
    best: dict[str, Rise] = {}  # a name and the word that it is spelt like are one piece of news
    for word, rise in sorted(found, key=lambda pair: (-pair[1].surprise, pair[1].lemma, pair[1].kind)):
        best.setdefault(word, rise)
    return list(best.values())


def _word(key: str) -> str:
    """Without the article: الجمعة (Friday) gives جمعة."""
    return key.removeprefix("ال")
