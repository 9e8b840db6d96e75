"""An immutable copy of a lexicon's accepted entries, made for lookup and for loading fast.

Entries stay packed as strings until a word needs them, so that a process starts without building 100,000 objects.
"""

import contextlib
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from lexacq import cached_json
from lexacq.arabic.entries import NATIONALITY, Entry, Stem
from lexacq.arabic.script.letters import fold, name_key, unvowelled
from lexacq.resources import cache_folder

#: Raise it when the packing or the seed conversion changes, so that cached copies are rebuilt.
LAYOUT = 11
#: Snapshots of one family (a lexicon, or the seed) kept in the cache; a notebook may still be using an older one.
KEPT_IN_CACHE = 3

_FIELD, _STEM, _PART = "\x1f", "\x1e", "\x1d"
_SEPARATORS = str.maketrans(_FIELD + _STEM + _PART, "   ")


class Snapshot:
    def __init__(self, tables: dict[str, Any]) -> None:
        self._tables = tables
        self._packed: list[str] = tables["entries"]
        #: For each stem's key, its entries and stems by number: "12.0 845.3".
        self.stem_keys: dict[str, str] = tables["stems"]
        #: Names by their words' keys, and every proper beginning of one with -1.
        self.name_keys: dict[str, int] = tables["names"]
        #: Where a learned name shares its key with other names, the numbers of them all.
        self.namesakes: dict[str, list[int]] = tables["namesakes"]
        #: For a word of a longer name, the classes of such names, learned ones aside: "LOC PER".
        self.name_parts: dict[str, str] = tables["parts"]
        #: The keys of names that a person rejected, each followed by its class.
        self.rejected_names: frozenset[str] = frozenset(tables["rejected"])
        #: For the key of a nationality, its spelling and its country: فرنسي, فرنسا.
        self.countries: dict[str, list[str]] = tables["countries"]
        self.roots: frozenset[str] = frozenset(tables["roots"])
        self._entries: dict[int, Entry] = {}

    @classmethod
    def of(cls, entries: Iterable[Entry]) -> "Snapshot":
        return cls(
            {
                "entries": [],
                "stems": {},
                "names": {},
                "namesakes": {},
                "parts": {},
                "roots": [],
                "idioms": [],
                "rejected": [],
                "countries": {},
            }
        ).plus(entries)

    def plus(self, entries: Iterable[Entry]) -> "Snapshot":
        """A snapshot with these entries too. Of a rejected one it keeps only that it was rejected."""
        tables = {name: table.copy() for name, table in self._tables.items()}
        packed, stems, names, parts = tables["entries"], tables["stems"], tables["names"], tables["parts"]
        roots = set(self.roots)
        for entry in entries:
            whole_names = [
                name_key(unvowelled(stem.form))
                for stem in entry.stems
                if entry.name_class and stem.groups != "name-part"
            ]
            if entry.status == "rejected":
                tables["rejected"] += [f"{key} {entry.name_class}" for key in whole_names]
                continue
            number = len(packed)
            packed.append(_pack(entry))
            if entry.rule:
                tables["idioms"].append(number)
            if entry.root and entry.status != "learned":
                roots.add(entry.root)
            if ("type", NATIONALITY) in entry.attributes and (country := dict(entry.attributes).get("related_to")):
                tables["countries"][fold(entry.lemma)] = [entry.lemma, country]
            for place, stem in enumerate(entry.stems):
                key = fold(unvowelled(stem.form))
                if " " not in key:
                    stems[key] = f"{stems[key]} {number}.{place}" if key in stems else f"{number}.{place}"
            for key in dict.fromkeys(whole_names):
                if entry.status == "learned" and names.get(key, -1) >= 0:
                    tables["namesakes"][key] = [*tables["namesakes"].get(key, [names[key]]), number]
                if names.get(key, -1) < 0 or _standing(entry) > _standing(_unpack(packed[names[key]])):
                    names[key] = number
                if " " in key:
                    _index_parts(key.split(), entry, names, parts)
        return Snapshot(tables | {"roots": sorted(roots)})

    def entry(self, number: int) -> Entry:
        if number not in self._entries:
            self._entries[number] = _unpack(self._packed[number])
        return self._entries[number]

    def stems(self, key: str) -> list[tuple[Entry, Stem]]:
        found = []
        for address in self.stem_keys.get(key, "").split():
            number, _, place = address.partition(".")
            entry = self.entry(int(number))
            found.append((entry, entry.stems[int(place)]))
        return found

    def idioms(self) -> list[Entry]:
        return [self.entry(number) for number in self._tables["idioms"]]

    def has_same_entries(self, other: "Snapshot") -> bool:
        return self._packed == other._packed

    def __iter__(self) -> Iterator[Entry]:
        return map(_unpack, self._packed)

    def __reduce__(self) -> tuple[type["Snapshot"], tuple[dict[str, Any]]]:
        return Snapshot, (self._tables,)


def cached(family: str, version: str, build: Callable[[], Snapshot]) -> Snapshot:
    """The snapshot from the cache folder, or built and put there. A cache that cannot be used only costs time."""
    path = cache_folder() / f"{family}.{LAYOUT}.{version}.json"
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
        return Snapshot(cached_json.read(path))
    snapshot = build()
    with contextlib.suppress(OSError):
        cached_json.write(path, snapshot._tables)
        cached_json.trim(path.parent.glob(f"{family}.*.json"), KEPT_IN_CACHE)
    return snapshot


def _standing(entry: Entry) -> tuple[bool, bool, float, str]:
    """Of two names that are spelt alike: a person's decision first, then a well-known seed name, then the commoner."""
    return (
        entry.status == "approved",
        entry.status == "seed" and entry.commonness > 5,
        round(entry.commonness, 2),
        entry.lemma + entry.name_class,
    )


def _index_parts(words: list[str], entry: Entry, names: dict[str, int], parts: dict[str, str]) -> None:
    for at, word in enumerate(words):
        if entry.status != "learned" and entry.name_class[:3] not in parts.get(word, ""):
            parts[word] = " ".join(sorted((*parts.get(word, "").split(), entry.name_class[:3])))
        if at:
            names.setdefault(" ".join(words[:at]), -1)


def _pack(e: Entry) -> str:
    stems = _STEM.join(_PART.join(stem) for stem in e.stems)
    texts = (e.gender, e.root, e.pattern, e.inflection, e.name_class, e.governs, e.rule, e.gloss.translate(_SEPARATORS))
    return _FIELD.join((e.lemma, e.pos, stems, *texts, e.source, e.status, f"{e.commonness:.2f}", str(e.id)))


def _unpack(packed: str) -> Entry:
    lemma, pos, stems, gender, root, pattern, inflection, kind, governs, rule, gloss, source, status, common, row = (
        packed.split(_FIELD)
    )
    parsed = tuple([Stem(*stem.split(_PART)) for stem in stems.split(_STEM)]) if stems else ()
    return Entry(
        lemma,
        pos,
        parsed,
        gender,
        root,
        pattern,
        inflection,
        kind,
        governs,
        rule,
        gloss,
        source,
        status,
        float(common),
        int(row),
    )
