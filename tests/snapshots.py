"""Compares snapshots, which have no equality of their own."""

from lexacq.arabic.packing import pack


def described(snapshot):
    """All that can be read of it, without the numbers that it gives its entries."""

    def entries(numbers):
        return [pack(snapshot.entry(number)) for number in numbers if number >= 0]

    assert all(key in snapshot.stem_keys for key in snapshot.stem_keys) and "?" not in snapshot.stem_keys
    return {
        "entries": list(map(pack, snapshot)),
        "stems": {key: [(pack(entry), stem) for entry, stem in snapshot.stems(key)] for key in snapshot.stem_keys},
        "names": {key: entries([number, *snapshot.namesakes[key]]) for key, number in snapshot.name_keys.items()},
        "whole names": snapshot.whole_names(),
        "parts": dict(snapshot.name_parts),
        "rejected": set(snapshot.rejected_names),
        "roots": set(snapshot.roots),
        "countries": snapshot.countries,
        "idioms": list(map(pack, snapshot.idioms())),
    }
