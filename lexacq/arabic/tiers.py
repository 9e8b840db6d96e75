"""A tier of a snapshot: numbered entries, and the tables that find them, kept in step entry by entry.

Each table but `ENTRIES` gives a key its items, with a count where several entries gave the same one: "12 845 -*3".
An entry that goes takes away just what it brought, so a tier does not depend on the changes that led to it.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from lexacq.arabic.entries import NAME_PART, Entry
from lexacq.arabic.packing import country_of, pack, unpack
from lexacq.arabic.script.letters import fold, name_key, unvowelled
from lexacq.cache.stack import Maker, Stack, in_memory

ENTRIES = "entries"  # a number: the entry, packed
STEMS = "stems"  # a stem's key: an entry's number and the stem's place in it, as 12.0
NAMES = "names"  # a name's key: an entry's number; a proper beginning of one: `MARK`
PARTS = "parts"  # a word of a longer name that is not learned: the start of its class
COUNTRIES = "countries"  # a nationality's key: its entry's number
IDIOMS, ROOTS, REJECTED = "idioms", "roots", "rejected"  # a number, a root, a name's key and class: `MARK`
MARK = "-"


class Tier(NamedTuple):
    stack: Stack = Stack()
    #: Whether its entries are in the order of their lemmas, since their numbers depend on the order of runs.
    by_lemma: bool = False


def items_of(value: str) -> list[str]:
    return [item.partition("*")[0] for item in value.split()] if "*" in value else value.split()


def with_entries(stack: Stack, entries: Mapping[int, Entry | None], make: Maker = in_memory) -> Stack:
    """Each entry takes the place of the one with its number. None only removes that."""
    packed: dict[str, str] = {}
    gains: dict[tuple[str, str], dict[str, int]] = {}

    def count(number: str, entry: Entry, country: str, gain: int) -> None:
        for table, key, item in _postings(number, entry, country):
            counts = gains.setdefault((table, key), {})
            counts[item] = counts.get(item, 0) + gain

    for number, entry in zip(map(str, entries), entries.values(), strict=True):
        old, new = stack.get(ENTRIES, number), pack(entry) if entry else ""
        if old != new:
            packed[number] = new
            if old:
                count(number, unpack(old), country_of(old), -1)
            if entry:
                count(number, entry, country_of(new), 1)
    changes = {ENTRIES: packed}
    for (table, key), counts in gains.items():
        if any(counts.values()):
            changes.setdefault(table, {})[key] = _summed(stack.get(table, key), counts)
    return stack.changed(changes, make)


def _summed(value: str, counts: dict[str, int]) -> str:
    for held in value.split():
        item, _, times = held.partition("*")
        counts[item] = counts.get(item, 0) + int(times or 1)
    return " ".join([item if times == 1 else f"{item}*{times}" for item, times in sorted(counts.items()) if times])


def _postings(number: str, entry: Entry, country: str) -> Iterator[tuple[str, str, str]]:
    """Each table, key and item that an entry brings. Of a rejected one, only that it was rejected."""
    letters = [unvowelled(stem.form) for stem in entry.stems]
    spelt = zip(letters, entry.stems, strict=True) if entry.name_class else ()
    names = {name_key(form) for form, stem in spelt if stem.groups != NAME_PART}
    if entry.status == "rejected":
        yield from ((REJECTED, f"{key} {entry.name_class}", MARK) for key in names)
        return
    is_learned = entry.status == "learned"
    if entry.rule:
        yield IDIOMS, number, MARK
    if entry.root and not is_learned:
        yield ROOTS, entry.root, MARK
    if country:
        yield COUNTRIES, fold(entry.lemma), number
    for place, key in enumerate(map(fold, letters)):
        if " " not in key:
            yield STEMS, key, f"{number}.{place}"
    for key in names:
        yield NAMES, key, number
        words = key.split() if " " in key else ()
        for at, word in enumerate(words):
            if not is_learned:
                yield PARTS, word, entry.name_class[:3]
            if at:
                yield NAMES, " ".join(words[:at]), MARK
