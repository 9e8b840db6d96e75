"""An immutable view of a lexicon's accepted entries, made for lookup. It costs what is read of it.

It is a few tiers of entries, such as the seed's and then the learned ones. Where order decides between two entries,
that of the tiers comes first.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, TypeVar
from zlib import crc32

from lexacq.arabic import tiers as t
from lexacq.arabic.entries import Entry, Stem
from lexacq.arabic.packing import country_of, unpack
from lexacq.arabic.script.letters import fold, unvowelled
from lexacq.arabic.tiers import Tier
from lexacq.cache.keys import Keys
from lexacq.cache.layer import Layer, encoded
from lexacq.cache.stack import Stack

#: Raise it when the packing or the seed conversion changes, so that cached copies are rebuilt.
LAYOUT = 12
#: An entry's number in a snapshot is its number in its tier, plus so much for each tier before.
_TIER = 1 << 40

_Value = TypeVar("_Value")


class Snapshot:
    def __init__(self, tiers: Iterable[Tier]) -> None:
        self.tiers = tuple(tier for tier in tiers if tier.stack.layers)
        self._stem_keys, self._name_keys = self._keys(t.STEMS), self._keys(t.NAMES)
        self._entries: dict[int, Entry] = {}
        #: The number of each entry that it has handed out.
        self.numbers: dict[Entry, int] = {}
        self._stems: dict[str, list[tuple[Entry, Stem]]] = {}

    @classmethod
    def of(cls, entries: Iterable[Entry]) -> "Snapshot":
        return cls(()).plus(entries)

    def plus(self, entries: Iterable[Entry]) -> "Snapshot":
        """A snapshot with these entries too. Of a rejected one it shows only that it was rejected."""
        return Snapshot((*self.tiers, Tier(t.with_entries(Stack(), dict(enumerate(entries))))))

    @property
    def stem_keys(self) -> Collection[str]:
        """Ask for it anew where speed matters: it becomes a plain set once it has been used enough."""
        return self._stem_keys.quickest

    @cached_property
    def name_keys(self) -> Mapping[str, int]:
        """Names by their words' keys, and every proper beginning of one with -1."""
        return _Lazy(self._name_keys, self._likeliest_name)

    @property
    def name_beginnings(self) -> Collection[str]:
        """The same keys alone. As for `stem_keys`, ask anew."""
        return self._name_keys.quickest

    def begins_longer_name(self, key: str) -> bool:
        return any(item == t.MARK for _, item in self._items(t.NAMES, key))

    @cached_property
    def namesakes(self) -> Mapping[str, list[int]]:
        """For the same keys, the likeliest name that is not learned, and every learned one."""
        return _Lazy(self._name_keys, self._namesakes)

    @cached_property
    def name_parts(self) -> Mapping[str, str]:
        """For a word of a longer name, the classes of such names, learned ones aside: "LOC PER"."""
        return _Lazy(self._keys(t.PARTS), lambda word: " ".join(sorted({i for _, i in self._items(t.PARTS, word)})))

    @cached_property
    def rejected_names(self) -> Collection[str]:
        """The keys of names that a person rejected, each followed by its class."""
        return self._keys(t.REJECTED)

    @cached_property
    def roots(self) -> Collection[str]:
        """Learned entries' aside."""
        return self._keys(t.ROOTS)

    @cached_property
    def countries(self) -> dict[str, list[str]]:
        """For the key of a nationality, its spelling and its country: فرنسي, فرنسا."""
        lasts = {key: self._numbers(t.COUNTRIES, key)[-1] for key in sorted(self._keys(t.COUNTRIES))}
        return {key: [self.entry(last).lemma, country_of(self._packed(last))] for key, last in lasts.items()}

    def entry(self, number: int) -> Entry:
        entry = self._entries.get(number)
        if entry is None:
            entry = self._entries[number] = unpack(self._packed(number))
            self.numbers[entry] = number
        return entry

    def stamp(self, key: str) -> int:
        """A hash of the `stems` with this key, and of their entries' numbers."""
        numbers = sorted(first + int(address.partition(".")[0]) for first, address in self._items(t.STEMS, key))
        return crc32(encoded(" ".join([key, *(f"{number} {self._packed(number)}" for number in numbers)])))

    def changed_keys(self, keys: set[str]) -> set[str]:
        """Those of these keys for which `stems` may give something else than the lowest layer, the seed's, alone."""
        return (keys & self._revised_keys).union(filter(self._later_keys.quickest.__contains__, keys))

    @cached_property
    def _later_keys(self) -> Keys:
        return Keys([tier.stack for tier in self.tiers[1:]], t.STEMS)

    @cached_property
    def _revised_keys(self) -> set[str]:
        """Those that the entries in the first tier's later layers have, or had."""
        layers = self.tiers[0].stack.layers if self.tiers else ()
        numbers = {number for layer in layers[1:] for number in layer.written_keys(t.ENTRIES)}
        versions = (stack.get(t.ENTRIES, n) for stack in (Stack(layers[:1]), Stack(layers)) for n in numbers)
        return {fold(unvowelled(stem.form)) for packed in versions if packed for stem in unpack(packed).stems}

    def stems(self, key: str) -> list[tuple[Entry, Stem]]:
        """Do not change what it returns."""
        if key not in self._stems:
            if key not in self.stem_keys:
                return []
            places = []
            for first, address in self._items(t.STEMS, key):
                number, _, place = address.partition(".")
                places.append((first + int(number), int(place)))
            if len(places) > 1:
                places.sort(key=lambda pair: (self._order(pair[0]), pair[1]))
            self._stems[key] = [(entry := self.entry(number), entry.stems[place]) for number, place in places]
        return self._stems[key]

    def idioms(self) -> list[Entry]:
        numbers = (first + int(number) for first, stack in self._stacks() for number in stack.keys(t.IDIOMS))
        return [self.entry(number) for number in sorted(numbers, key=self._order)]

    def whole_names(self) -> list[str]:
        """The key of every name, in the order of their entries' numbers. It reads them all."""
        found = []
        for first, stack in self._stacks():
            for key, value in stack.whole(t.NAMES).items():
                found += [(first + int(item), key) for item in value.split() if item[0] != t.MARK]
        return list(dict.fromkeys(key for _, key in sorted(found)))

    def layers(self) -> list[tuple[int, Layer]]:
        """For an index that is made from each layer: the layer, and what its entries' numbers start from."""
        return [(first, layer) for first, stack in self._stacks() for layer in stack.layers]

    def accepted(self, numbers: Iterable[int]) -> list[Entry]:
        """In order, those of these entries that no later layer has removed or rejected."""
        present = (number for number in numbers if number in self._entries or self._packed(number))
        entries = map(self.entry, sorted(present, key=self._order))
        return [entry for entry in entries if entry.status != "rejected"]

    def __iter__(self) -> Iterator[Entry]:
        for tier in self.tiers:
            packed = tier.stack.whole(t.ENTRIES)
            entries = (unpack(packed[number]) for number in sorted(packed, key=int))
            accepted = (entry for entry in entries if entry.status != "rejected")
            yield from sorted(accepted, key=_lemma_order) if tier.by_lemma else accepted

    def __reduce__(self) -> tuple[type["Snapshot"], tuple[tuple[Tier, ...]]]:
        return Snapshot, (self.tiers,)

    def _stacks(self) -> Iterator[tuple[int, Stack]]:
        """Each with what its entries' numbers start from."""
        return ((place * _TIER, tier.stack) for place, tier in enumerate(self.tiers))

    def _packed(self, number: int) -> str:
        place, own = divmod(number, _TIER)
        return self.tiers[place].stack.get(t.ENTRIES, str(own))

    def _order(self, number: int) -> tuple[int, Any]:
        place = number // _TIER
        return place, _lemma_order(self.entry(number)) if self.tiers[place].by_lemma else number

    def _items(self, table: str, key: str) -> list[tuple[int, str]]:
        return [(first, item) for first, stack in self._stacks() for item in t.items_of(stack.get(table, key))]

    def _numbers(self, table: str, key: str) -> list[int]:
        numbers = [first + int(item) for first, item in self._items(table, key) if item != t.MARK]
        return sorted(numbers, key=self._order) if len(numbers) > 1 else numbers

    def _keys(self, table: str) -> Keys:
        return Keys([tier.stack for tier in self.tiers], table)

    def _likeliest(self, numbers: Sequence[int]) -> int:
        return numbers[0] if len(numbers) == 1 else max(numbers, key=lambda number: _standing(self.entry(number)))

    def _likeliest_name(self, key: str) -> int:
        return self._likeliest(self._numbers(t.NAMES, key) or [-1])

    def _namesakes(self, key: str) -> list[int]:
        numbers = self._numbers(t.NAMES, key)
        learned = [number for number in numbers if self.entry(number).status == "learned"]
        others = [number for number in numbers if number not in learned]
        return [self._likeliest(others), *learned] if others else learned


class _Lazy(Mapping[str, _Value]):
    """Works out each key's value when it is first asked for."""

    def __init__(self, keys: Keys, value_of: Callable[[str], _Value]) -> None:
        self._keys, self._value_of = keys, value_of
        self._values: dict[str, _Value] = {}

    def get(self, key: str, default: Any = None) -> Any:
        if key not in self._values:
            if key not in self._keys.quickest:
                return default
            self._values[key] = self._value_of(key)
        return self._values[key]

    def __getitem__(self, key: str) -> _Value:
        value: _Value | None = self.get(key)
        if value is None:
            raise KeyError(key)
        return value

    def __contains__(self, key: object) -> bool:
        return key in self._keys.quickest

    def __iter__(self) -> Iterator[str]:
        return iter(sorted(self._keys))

    def __len__(self) -> int:
        return len(self._keys)


def _lemma_order(entry: Entry) -> tuple[str, str, str]:
    return entry.lemma, entry.pos, entry.name_class


def _standing(entry: Entry) -> tuple[bool, bool, float, str]:
    """Of two names that are spelt alike: a person's decision first, then a well-known seed name, then the commoner."""
    return (
        entry.status == "approved",
        entry.status == "seed" and entry.commonness > 5,
        entry.commonness,
        entry.lemma + entry.name_class,
    )
