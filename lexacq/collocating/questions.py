"""Checks what a caller asks about collocations, from the library, the command line or the web."""

from collections.abc import Iterable
from datetime import date

from lexacq.arabic.script.letters import has_arabic
from lexacq.collocating.relations import RELATIONS
from lexacq.errors import UsageError
from lexacq.store.digests import Scope
from lexacq.store.filters import Filters

PARTS_OF_SPEECH = ("NOUN", "ADJ", "VERB", "PROPN", "ADP")
#: Unless all are asked for, only the newest so many documents are counted: 30M words, which take about a second.
MOST_DOCUMENTS = 100_000


def word(text: str) -> str:
    text = " ".join(text.encode("utf-8", "ignore").decode().replace("\0", " ").split())
    if not has_arabic(text):
        raise UsageError(f"collocations are kept for Arabic words and names, and {text!r} is none")
    return text


def part_of_speech(pos: str | None) -> str | None:
    if pos and pos.upper() not in PARTS_OF_SPEECH:
        raise UsageError(f"no part of speech {pos!r} has collocations; use one of {', '.join(PARTS_OF_SPEECH)}")
    return pos.upper() if pos else None


def relations(names: str | Iterable[str] | None) -> list[str]:
    """All, if none is named."""
    wanted = _listed(names)
    for name in wanted:
        if name not in RELATIONS:
            raise UsageError(f"no relation {name!r}; use one of {', '.join(RELATIONS)}")
    return [name for name in RELATIONS if not wanted or name in wanted]


def check_counts(**counts: int | None) -> None:
    for name, count in counts.items():
        if count is not None and count < 1:
            raise UsageError(f"{name} must be 1 or more, not {count}")


def scope(
    since: date | str | None = None,
    until: date | str | None = None,
    source: str | Iterable[str] | None = None,
    everything: bool = False,
) -> Scope:
    days = Filters.of({"since": since or None, "until": until or None})
    return Scope(days.since, days.until, tuple(_listed(source)), None if everything else MOST_DOCUMENTS)


def _listed(names: str | Iterable[str] | None) -> list[str]:
    return list(filter(None, [names] if isinstance(names, str) else names or ()))
