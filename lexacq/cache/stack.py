"""Layers, each of changes to those beneath it, read as one set of tables. An empty value is a key that is gone."""

import io
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import compress
from zlib import crc32

from lexacq.cache.layer import Content, Layer, Pairs, Table, bits_for, encoded, name_of, write_layer

#: A layer is merged into the one beneath it unless that is so many times larger, so layers stay few.
GROWTH = 4
#: A change pays for merging so many times its own keys, or a few hundredths of a second's worth. A larger merge waits
#: for a larger change, such as a night's, until there are too many layers.
MERGED_PER_KEY, ALWAYS_MERGED, MOST_LAYERS = 200, 20_000, 10
#: The keys that a merge holds in memory.
MERGED_AT_ONCE = 50_000
#: Reading one key costs as much as loading so many, so a table is loaded once its reads have cost as much as that.
KEYS_PER_READ = 8
#: A table with more keys never is, so that memory does not grow with it. The seed's have fewer.
MOST_LOADED = 80_000

Tables = Mapping[str, Mapping[str, str]]
#: Makes a layer of these tables.
Maker = Callable[[Mapping[str, Content]], Layer]


def in_memory(tables: Mapping[str, Content]) -> Layer:
    file = io.BytesIO()
    write_layer(file, tables)
    return Layer(name_of(file), file.getvalue())


class Stack:
    def __init__(self, layers: Sequence[Layer] = ()) -> None:
        self.layers = tuple(layers)  # the oldest first
        self._tables: dict[str, list[Table]] = {}  # the newest first
        for layer in reversed(layers):
            for name, table in layer.tables.items():
                self._tables.setdefault(name, []).append(table)
        self._loaded: dict[str, dict[str, str]] = {}
        #: The reads until each table is loaded. Counting down from 0 never gets there.
        self._patience = {
            name: size // KEYS_PER_READ + 1 if (size := self.most_keys(name)) <= MOST_LOADED else 0
            for name in self._tables
        }

    def get(self, table: str, key: str) -> str:
        if table in self._loaded:
            return self._loaded[table].get(key, "")
        if table not in self._tables:
            return ""
        self._patience[table] -= 1
        if not self._patience[table]:
            self._loaded[table] = self.whole(table)
        sought = encoded(key)
        code = crc32(sought)
        for one in self._tables[table]:
            if (value := one.get(sought, code)) is not None:
                return value
        return ""

    def most_keys(self, table: str) -> int:
        """Without reading them."""
        return sum(one.size for one in self._tables.get(table, ()))

    def keys(self, table: str) -> set[str]:
        found: set[str] = set()
        for one in reversed(self._tables.get(table, ())):
            fields = one.fields()
            keys = fields[::2]
            if found:
                found.difference_update(keys)
            found.update(compress(keys, fields[1::2]))
        return found

    def whole(self, table: str) -> dict[str, str]:
        found: dict[str, str] = {}
        for one in reversed(self._tables.get(table, ())):
            fields = one.fields()
            found.update(zip(fields[::2], fields[1::2], strict=True))
        return {key: value for key, value in found.items() if value} if "" in found.values() else found

    def parts(self, table: str) -> Iterator[dict[str, str]]:
        """As `whole`, in bounded memory."""
        for part in _Merging(self._tables.get(table, ()), is_whole=True):
            yield {key.decode(errors="replace"): value.decode(errors="replace") for key, value in part.items()}

    def changed(self, changes: Tables, make: Maker = in_memory) -> "Stack":
        """With these keys set. It stays as it is."""
        pairs = {name: {encoded(k): encoded(v) for k, v in table.items()} for name, table in changes.items() if table}
        if not pairs:
            return self
        layers = [*self.layers, make({name: Content(len(table), [table]) for name, table in pairs.items()})]
        first = _first_to_merge([layer.keys for layer in layers])
        if first < len(layers) - 1:
            layers[first:] = [make(Stack(layers[first:])._merged(is_whole=first == 0))]
        return Stack(layers)

    def _merged(self, is_whole: bool) -> dict[str, Content]:
        return {name: Content(self.most_keys(name), _Merging(self._tables[name], is_whole)) for name in self._tables}

    def __reduce__(self) -> tuple[type["Stack"], tuple[tuple[Layer, ...]]]:
        return Stack, (self.layers,)


def _first_to_merge(sizes: Sequence[int]) -> int:
    """The layers from this one up become one. The last is the change."""
    affordable, first, merged = max(ALWAYS_MERGED, MERGED_PER_KEY * sizes[-1]), len(sizes) - 1, sizes[-1]
    while first > 0:
        beneath = sizes[first - 1]
        is_due = beneath < GROWTH * merged and merged + beneath <= affordable
        if not is_due and first < MOST_LAYERS:
            break
        first, merged = first - 1, merged + beneath
    return first


class _Merging(Iterable[Pairs]):
    """Tables as one, a part at a time. It can be read again, as it is when the disk turns out to be full."""

    def __init__(self, newest_first: Sequence[Table], is_whole: bool) -> None:
        self._tables, self._is_whole = newest_first[::-1], is_whole

    def __iter__(self) -> Iterator[Pairs]:
        bits = bits_for(sum(table.size for table in self._tables), MERGED_AT_ONCE)
        for number in range(1 << bits):
            part: Pairs = {}
            for table in self._tables:
                part |= table.part(number, bits)
            # With nothing beneath, a key that is gone needs no mark.
            yield {key: value for key, value in part.items() if value} if self._is_whole else part
